mod audit;
mod random;

use std::f64::consts::{PI, TAU};

use super::patch_mesh::least_sine;
use super::plane::{distance, minus};
use super::{Body, Region, Section, ShapeFault, Spline, mesh};
use crate::mesh::{Boundary, Mesh, Side};

#[derive(Clone, Debug)]
pub struct Setting {
    pub bodies: Vec<Body>,
    pub lx: f64,
    pub nx: usize,
    pub ny: usize,
    pub grading: f64,
    pub is_periodic: bool,
    /// The amplitude of the bottom wall, and twice that of the top.
    pub wave: f64,
}

impl Setting {
    fn of(bodies: &[Body]) -> Self {
        let bodies = bodies.to_vec();
        Self { bodies, lx: 3.0, nx: 18, ny: 10, grading: 1.0, is_periodic: false, wave: 0.0 }
    }

    /// The mesh, once it has passed every check.
    pub fn audited(&self) -> Result<Mesh, ShapeFault> {
        let Self { lx, nx, ny, grading, is_periodic, wave, ref bodies } = *self;
        let heights = |&x: &f64| {
            let phase = TAU * x / lx;
            [wave * libm::sin(phase), 1.0 + wave / 2.0 * libm::cos(2.0 * phase)]
        };
        let walls = &|places: &[f64]| places.iter().map(heights).collect();
        let region = Region { lx, nx, ny, grading, is_periodic, walls, bodies, most_cells: 10_000 };
        let _shown = ShownOnPanic(self);
        mesh(&region).inspect(|mesh| audit::audit(&region, mesh))
    }
}

struct ShownOnPanic<'a>(&'a Setting);

impl Drop for ShownOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{:?}", self.0);
        }
    }
}

fn circle(x: f64, y: f64, radius: f64) -> Body {
    Body::Circle { centre: [x, y], radius }
}

fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> Body {
    Body::Box { from: [x0, y0], to: [x1, y1] }
}

fn polygon(numbers: &[f64]) -> Body {
    Body::Polygon(numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect())
}

fn aerofoil(digits: u16, degrees: f64) -> Body {
    Body::Aerofoil { section: Section::Naca(digits), nose: [0.7, 0.5], chord: 0.6, degrees }
}

fn meshed(bodies: &[Body]) -> Mesh {
    Setting::of(bodies).audited().unwrap()
}

/// The shorter diagonal of the smallest cell, and the longer of the largest.
fn size_range(mesh: &Mesh) -> [f64; 2] {
    let diagonals = mesh.cells.iter().flat_map(|cell| {
        [[0, 8], [2, 6]].map(|[a, b]| distance(mesh.points[cell[a]], mesh.points[cell[b]]))
    });
    diagonals.fold([f64::MAX, 0.0], |[least, most], size| [least.min(size), most.max(size)])
}

#[test]
fn areas_are_those_of_geometry() {
    let ellipse = Body::Ellipse { centre: [1.0, 0.5], half_axes: [0.3, 0.1], degrees: 30.0 };
    let round_ellipse = Body::Ellipse { centre: [1.0, 0.5], half_axes: [0.2; 2], degrees: 9.0 };
    // Two circles through each other's centres share a lens.
    let lens = 0.04 * (2.0 * PI / 3.0 - 0.75_f64.sqrt());
    // The integral of the thickness polynomial.
    let section = 1.2 * (0.2969 / 1.5 - 0.1260 / 2.0 - 0.3516 / 3.0 + 0.2843 / 4.0 - 0.1036 / 5.0);
    for (bodies, solid) in [
        (vec![], 0.0),
        (vec![circle(1.0, 0.5, 0.2)], PI * 0.04),
        (vec![circle(1.0, 0.0, 0.3)], PI * 0.045),
        (vec![circle(0.0, 1.0, 0.4)], PI * 0.04),
        (vec![circle(1.0, 0.205, 0.2)], PI * 0.04),
        (vec![circle(1.0, 0.5, 0.2), circle(1.2, 0.5, 0.2)], PI * 0.08 - lens),
        (vec![circle(1.0, 0.5, 0.2), circle(1.0, 0.5, 0.2), circle(1.0, 0.5, 0.1)], PI * 0.04),
        (vec![ellipse], PI * 0.03),
        (vec![circle(1.0, 0.5, 0.2), round_ellipse], PI * 0.04),
        (vec![circle(1.0, 0.5, 0.2), block(1.0, 0.3, 1.5, 0.7)], PI * 0.02 + 0.2),
        (vec![aerofoil(12, 10.0)], section * 0.36),
        (vec![block(0.0, 0.0, 1.0, 0.5)], 0.5),
        (vec![block(1.0, 0.5, -1.0, -1.0), block(1.0, 0.0, 2.0, 0.25)], 0.75),
        (vec![polygon(&[1.0, 0.2, 2.0, 0.2, 1.5, 0.5, 2.0, 0.8, 1.0, 0.8])], 0.45),
        (vec![polygon(&[1.2, 0.5, 1.0, 0.7, 0.8, 0.5, 1.0, 0.3, 1.2, 0.49999999999999994])], 0.08),
        (vec![polygon(&[1.0, 0.0, 1.5, 0.4, 2.0, 0.0, 1.0, 0.0])], 0.2),
    ] {
        let area = audit::area(&meshed(&bodies));
        assert!((area - (3.0 - solid)).abs() < 2e-5, "{bodies:?}: {area}");
    }
}

#[test]
fn steps_ribs_and_trenches_get_a_plain_grid() {
    let mesh =
        meshed(&[block(0.0, 0.0, 1.0, 0.4), block(1.5, -1.0, 4.0, 0.4), block(2.0, 0.5, 2.1, 1.0)]);
    for cell in &mesh.cells {
        let [along, across] = [2, 6].map(|k| minus(mesh.points[cell[k]], mesh.points[cell[0]]));
        assert!(along[1].abs() < 1e-12 && across[0].abs() < 1e-12);
    }

    let names: Vec<_> = mesh.boundary.iter().map(|edge| edge.name).collect();
    assert!((0..3).all(|body| names.contains(&Boundary::Body(body))));
    assert!(names.contains(&Boundary::Side(Side::Bottom)));
}

#[test]
fn an_aerofoil_has_a_mesh_at_every_angle() {
    for (degrees, digits) in (-25..=25).step_by(2).zip([12, 2412, 4415].into_iter().cycle()) {
        let body = aerofoil(digits, f64::from(degrees));
        let tail = body.outline()[0];
        assert!(meshed(&[body]).points.iter().any(|&point| distance(point, tail) < 1e-12));
    }
}

#[test]
fn far_cells_follow_nx_and_ny_and_all_others_scale_with_them() {
    for body in [circle(0.7, 0.5, 0.1), block(0.0, 0.0, 0.7, 0.5), circle(0.7, 0.0, 0.3)] {
        let [coarse, fine] = [1, 2].map(|times| {
            let setting = Setting {
                nx: 18 * times,
                ny: 10 * times,
                ..Setting::of(std::slice::from_ref(&body))
            };
            size_range(&setting.audited().unwrap())
        });
        let far = distance([3.0 / 18.0, 0.1], [0.0; 2]);
        assert!((0.7..1.3).contains(&(coarse[1] / far)) && coarse[0] < 0.4 * far, "{coarse:?}");
        assert!(fine[0] < 0.7 * coarse[0] && fine[1] < 0.7 * coarse[1], "{coarse:?}, {fine:?}");
    }
}

#[test]
fn a_rib_may_straddle_the_seam_if_both_ends_have_it() {
    let bodies = [block(0.0, 0.0, 0.3, 0.4), block(2.7, 0.0, 3.0, 0.4), circle(0.15, 0.7, 0.14)];
    let periodic = |bodies| Setting { is_periodic: true, ..Setting::of(bodies) }.audited();
    assert!(periodic(&bodies).is_ok());
    assert!(periodic(&bodies[1..]).unwrap_err().message.starts_with("Body 1 (box) reaches an end"));
}

#[test]
fn refusals_name_the_body_and_the_cause() {
    let many_corners = (0..401).map(|k| [f64::from(k) / 400.0, f64::from(k % 2)]).collect();
    for (second, words) in [
        (polygon(&[1.0, 0.2, 2.0, 0.8, 2.0, 0.2, 1.0, 0.7]), "crosses or touches itself"),
        (polygon(&[1.0, 0.2, 1.5, 0.5, 2.0, 0.8]), "crosses or touches itself"),
        (block(-1.0, -1.0, 4.0, 2.0), "no fluid"),
        (block(1.0, 0.0, 1.5, 1.0), "cuts the fluid in two"),
        (circle(1.5, 0.5, 0.6), "cuts the fluid in two"),
        (circle(1.5, 0.2, 0.2), "and the bottom wall leave a gap too thin"),
        (circle(1.5, 0.7999, 0.2), "and the top wall leave a gap too thin"),
        (circle(0.7001, 0.5, 0.1), "and body 1 (circle) leave a gap too thin"),
        (circle(1.5, 2.0, 0.5), "outside the channel"),
        (block(3.0, 0.0, 4.0, 1.0), "outside the channel"),
        (block(1.0, 0.2, 1.0, 0.8), "too small or too thin"),
        (circle(f64::NAN, 0.5, 0.1), "too large or too far"),
        (circle(1.5, 0.5, 1e300), "too large or too far"),
        (polygon(&[1.0, 0.0011, 2.9, 0.0012, 2.0, 0.5]), "limit of 10000 cells"),
        (Body::Polygon(many_corners), "too many corners"),
    ] {
        let name = format!("Body 2 ({}) ", second.name());
        let fault =
            Setting::of(&[circle(0.5, 0.5, 0.1), second]).audited().map(drop).expect_err(words);
        assert_eq!(fault.body, Some(1), "{fault:?}");
        assert!(fault.message.starts_with(&name) && fault.message.contains(words), "{fault:?}");
    }
}

#[test]
fn halfway_points_lie_on_the_outline() {
    let half = circle(0.0, 0.0, 2.0).between([2.0, 0.0], [0.0, -2.0]);
    assert!(distance(half, [2.0_f64.sqrt(), -(2.0_f64.sqrt())]) < 1e-12);
    let ellipse = Body::Ellipse { centre: [1.0, 0.5], half_axes: [0.1, 0.3], degrees: 70.0 };
    for body in [ellipse, aerofoil(12, 0.0), aerofoil(6409, -20.0)] {
        for [a, b] in super::plane::sides(&body.outline()).flat_map(|[a, b]| [[a, b], [b, a]]) {
            let half = body.between(a, b);
            assert!(audit::miss(&body, half) < 1e-9);
            assert!((distance(a, half) - distance(b, half)).abs() < 1e-9);
            assert!(distance(a, half) < 0.55 * distance(a, b));
        }
    }
}

#[test]
fn a_naca_section_has_the_shape_that_its_digits_say() {
    // 12% thick at 30% of the chord, and cambered by 2% at 40%.
    let section = |digits| Body::Aerofoil {
        section: Section::Naca(digits),
        nose: [0.0; 2],
        chord: 1.0,
        degrees: 0.0,
    };
    assert!(section(12).contains([0.3, 0.0595]) && !section(12).contains([0.3, 0.0605]));
    assert!(section(2402).contains([0.4, 0.029]) && !section(2402).contains([0.4, 0.009]));
    assert!(aerofoil(12, 10.0).outline()[0][1] < 0.5, "a positive angle drops the tail");
    assert_eq!([section(12), block(0.0, 1.0, 5.0, 0.75)].map(|body| body.diameter()), [1.0, 0.25]);
}

/// A NACA section as a file has it: to five places, from the tail round the nose.
fn tabulated(digits: u16, count: i32) -> Vec<[f64; 2]> {
    let point = |k| Section::Naca(digits).at(libm::cos(PI * f64::from(k) / f64::from(count)));
    (0..=count).map(|k| point(k).map(|value| (value * 1e5).round() / 1e5)).collect()
}

#[test]
fn a_tabulated_section_is_the_same_in_every_order_and_follows_its_formula() {
    let selig = tabulated(12, 60);
    let (upper, lower): (Vec<_>, _) = (selig[..=30].iter().rev().copied().collect(), &selig[30..]);
    let lednicer = [&[[31.0, 31.0]], &upper[..], lower].concat();
    let clockwise: Vec<_> = selig.iter().rev().copied().collect();
    let in_per_cent: Vec<_> = selig.iter().map(|point| point.map(|it| 100.0 * it)).collect();
    let blunt: Vec<_> = selig
        .iter()
        .zip(0..)
        .map(|(&[x, y], k)| [x, y + if k < 30 { 0.002 } else { -0.002 } * x * x])
        .collect();
    for table in [&selig, &lednicer, &clockwise, &in_per_cent, &blunt, &tabulated(12, 1000)] {
        let section = Section::Table(Spline::through(table).unwrap());
        assert!((section.thickness() - 12.0).abs() < 0.02);
        assert!(section.at(0.5)[1] > 0.0 && distance(section.at(-1.0), [1.0, 0.0]) < 1e-12);
        let body = Body::Aerofoil { section, nose: [0.7, 0.5], chord: 0.6, degrees: 8.0 };
        let misses = body.outline().into_iter().map(|point| audit::miss(&aerofoil(12, 8.0), point));
        assert!(misses.fold(0.0, f64::max) < 5e-5);
    }
    assert!(Spline::through(&upper).is_err() && Spline::through(&[]).is_err());
}

#[test]
fn a_tabulated_section_needs_about_as_many_cells_as_its_formula() {
    for (digits, count, degrees) in [(2412, 34, 5.0), (6409, 60, -12.0), (4415, 400, 20.0)] {
        let section = Section::Table(Spline::through(&tabulated(digits, count)).unwrap());
        let cells = meshed(&[Body::Aerofoil { section, nose: [0.7, 0.5], chord: 0.6, degrees }]);
        assert!(2 * cells.cells.len() < 3 * meshed(&[aerofoil(digits, degrees)]).cells.len());
    }
}

#[test]
fn half_a_circle_on_the_bottom_gets_no_angle_under_thirty_degrees() {
    for (radius, lx, nx, ny) in
        [(0.5, 8.0, 24, 6), (0.25, 3.0, 18, 10), (0.1, 4.0, 20, 8), (0.8, 6.0, 30, 10)]
    {
        let half = circle(lx / 2.0, 0.0, radius);
        let mesh = Setting { lx, nx, ny, ..Setting::of(&[half]) }.audited().unwrap();
        let sine = |cell: &[usize; 9]| least_sine(&[0, 2, 8, 6].map(|k| mesh.points[cell[k]]));
        let on_body = mesh.boundary.iter().filter(|it| it.name == Boundary::Body(0)).count();
        assert!(on_body >= 12 && mesh.cells.iter().all(|cell| sine(cell) > 0.5), "{radius}");
    }
}
