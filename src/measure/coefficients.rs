//! The speed U and the length D that turn the force on the bodies into coefficients.

use std::f64::consts::{PI, TAU};

use serde::Serialize;

use crate::Error;
use crate::case::{Case, Problem};
use crate::mesh::bodies::{self, Body, Region, Solid};
use crate::mesh::{Boundary, Point, Side};
use crate::physics::{Function, Physics, Places, Readings};
use crate::problem::{MAX_ELEMENTS, Refusal, Sides};

/// A speed that varies is looked at this often over the run, and its largest value counts.
const TIMES: usize = 480;
/// The parts into which a boundary is cut.
const PANELS: usize = 32;
/// A lower speed is rounding.
const AT_REST: f64 = 1e-9;
/// So is a narrower gap.
const TOUCHING: f64 = 1e-9;

/// What U is the speed of. The first of these that moves gives it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SpeedSource {
    /// The key `speed_scale`.
    Typed,
    /// The mean over the open part of an end, as in Schäfer and Turek's benchmark.
    Inflow,
    Wall,
    /// The bodies' surfaces.
    Surface,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ForceScale {
    /// Bodies that overlap count as one.
    pub bodies: usize,
    /// D: `length_scale`, or else the largest of their diameters, as the fluid meets them.
    pub diameter: f64,
    /// How many bodies reach an end, and how many a wall. Fluid does not surround those, so the
    /// drag or the lift depends on the level of the pressure.
    pub meeting: [usize; 2],
    /// None if Re = 0, or if no speed is prescribed: a force then has no coefficient.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Coefficients | null"))]
    pub coefficients: Option<Coefficients>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Coefficients {
    /// U.
    pub speed: f64,
    pub source: SpeedSource,
    /// Re · U · D.
    pub reynolds: f64,
    /// A: in the plane it is D, and in a pipe the area that the solid shows to the stream.
    pub area: f64,
    /// 2 / (Re · U² · A), since forces are in viscous units.
    pub per_force: f64,
    /// The Strouhal number of a unit frequency. Fluid at speed U goes U · Re / ReSt in unit time.
    pub per_frequency: f64,
}

impl ForceScale {
    /// None if the problem has no bodies.
    pub fn of(problem: &Problem) -> Result<Option<Self>, Error> {
        let (case, physics) = (problem.case(), Physics::new(problem)?);
        let solids = solids(case, &physics)?;
        let sizes = solids.iter().map(|solid| diameter_and_area(problem, solid));
        let Some(largest) = sizes.max_by(|a, b| a[0].total_cmp(&b[0])) else { return Ok(None) };
        let typed = |key| {
            problem.formula(key)?;
            Some(Readings::of(problem).get(key)?.function.at([0.0; 2], 0.0))
        };
        let [diameter, area] = match typed("length_scale") {
            Some(diameter) if problem.is_axisymmetric() => [diameter, PI * diameter.powi(2) / 4.0],
            Some(diameter) => [diameter; 2],
            None => largest,
        };
        let speed = typed("speed_scale").map(|speed| (speed, SpeedSource::Typed));
        let speed = speed.or_else(|| reference_speed(problem, &physics, &solids));
        let coefficients = speed.filter(|_| case.re > 0.0).map(|(speed, source)| Coefficients {
            speed,
            source,
            reynolds: case.re * speed * diameter,
            area,
            per_force: 2.0 / (case.re * speed * speed * area),
            per_frequency: case.re_st / case.re * diameter / speed,
        });
        let meeting = [
            solids.iter().filter(|solid| solid.meets_end).count(),
            solids.iter().filter(|solid| solid.meets_wall && !problem.is_axisymmetric()).count(),
        ];
        Ok(Some(Self { bodies: solids.len(), diameter, meeting, coefficients }))
    }
}

/// In a pipe, a solid is a ring, unless it lies on the axis and so has a second half beyond it.
fn diameter_and_area(problem: &Problem, solid: &Solid) -> [f64; 2] {
    if !problem.is_axisymmetric() {
        return [solid.diameter; 2];
    }
    let radii = || solid.surface.iter().map(|[_, y]| *y);
    match [radii().fold(f64::INFINITY, f64::min), radii().fold(0.0, f64::max)] {
        [inner, _] if inner < TOUCHING => [2.0 * solid.diameter, PI * solid.diameter.powi(2)],
        [inner, outer] => [solid.diameter, TAU * (inner + outer) / 2.0 * solid.diameter],
    }
}

/// The bodies as the fluid meets them: joined, and cut off at the sides.
pub(crate) fn solids(case: &Case, physics: &Physics) -> Result<Vec<Solid>, Refusal> {
    let bodies = &physics.shape.bodies[..];
    if bodies.is_empty() {
        return Ok(Vec::new());
    }
    let walls = &|x: &[f64]| {
        let mut walls = Side::WALLS.map(|wall| physics.shape.wall(wall).on(x, &[0.0]));
        let [bottom, top] = walls.each_mut().map(|heights| heights.at_time(0.0));
        (0..x.len()).map(|n| [bottom.get(n, 0), top.get(n, 0)]).collect()
    };
    let &Case { lx, nx, ny, grading, .. } = case;
    let (is_periodic, most_cells) = (case.sides != Sides::Open, MAX_ELEMENTS);
    bodies::solids(&Region { lx, nx, ny, grading, is_periodic, walls, bodies, most_cells })
        .map_err(|fault| Refusal::of(&["bodies"], fault.message))
}

fn reference_speed(
    problem: &Problem,
    physics: &Physics,
    solids: &[Solid],
) -> Option<(f64, SpeedSource)> {
    let case = problem.case();
    let height = |wall, x| physics.shape.wall(wall).at([x, 0.0], 0.0);
    let inflow = |end, x, inward: f64| {
        let Some(u) = physics.velocity_on(Boundary::Side(end), 0) else { return 0.0 };
        let gap = Side::WALLS.map(|wall| height(wall, x));
        let (points, mut weights) = opening(x, inward, gap, &physics.shape.bodies);
        if problem.is_axisymmetric() {
            weights.iter_mut().zip(&points).for_each(|(weight, [_, y])| *weight *= y);
        }
        let flux = |values: &[f64]| values.iter().zip(&weights).map(|(u, w)| u * w).sum::<f64>();
        largest(case, [u, &Function::default()], &points, &|[u, _]| {
            inward * flux(u) / weights.iter().sum::<f64>()
        })
    };
    let fastest = |name, points: &[Point]| {
        let given = [0, 1].map(|k| physics.velocity_on(name, k).cloned().unwrap_or_default());
        largest(case, given.each_ref(), points, &|[u, v]| {
            u.iter().zip(v).map(|(u, v)| (u * u + v * v).sqrt()).fold(0.0, f64::max)
        })
    };
    let sliding = |wall| {
        let x = (0..=PANELS).map(|n| case.lx * n as f64 / PANELS as f64);
        fastest(Boundary::Side(wall), &x.map(|x| [x, height(wall, x)]).collect::<Vec<_>>())
    };
    let surface: Vec<Point> = solids.iter().flat_map(|solid| solid.surface.clone()).collect();
    let moving = |speed: f64, source| (speed > AT_REST).then_some((speed, source));
    moving(
        inflow(Side::Left, 0.0, 1.0).max(inflow(Side::Right, case.lx, -1.0)),
        SpeedSource::Inflow,
    )
    .or_else(|| moving(sliding(Side::Bottom).max(sliding(Side::Top)), SpeedSource::Wall))
    .or_else(|| moving(fastest(Boundary::Body(0), &surface), SpeedSource::Surface))
}

/// The largest that `measure` makes of a velocity at these points, during the run.
fn largest(
    case: &Case,
    velocity: [&Function; 2],
    points: &[Point],
    measure: &dyn Fn(&[Vec<f64>; 2]) -> f64,
) -> f64 {
    let times = if velocity.iter().any(|part| part.varies.t) { TIMES } else { 0 };
    let places = Places::scattered(points);
    let mut tables = velocity.map(|part| part.at_places(&places));
    (0..=times).fold(0.0, |most, n| {
        let t = case.steps as f64 * case.dt * n as f64 / TIMES as f64;
        most.max(measure(&tables.each_mut().map(|table| {
            let table = table.at_time(t);
            (0..points.len()).map(|point| table.nth(point)).collect()
        })))
    })
}

/// Gauss points and weights on the parts of an end that no body covers.
fn opening(x: f64, inward: f64, gap: [f64; 2], bodies: &[Body]) -> (Vec<Point>, Vec<f64>) {
    // Just inside, so that a box whose side lies along the end counts as covering it.
    let inside = x + TOUCHING * inward;
    let mut cuts = gap.to_vec();
    for outline in bodies.iter().map(Body::outline) {
        for (a, b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            if (a[0] < inside) != (b[0] < inside) {
                let y = a[1] + (b[1] - a[1]) * (inside - a[0]) / (b[0] - a[0]);
                let y = y.max(gap[0]).min(gap[1]);
                cuts.insert(cuts.partition_point(|&cut| cut < y), y);
            }
        }
    }
    let (mut points, mut weights) = (Vec::new(), Vec::new());
    for part in cuts.windows(2) {
        if bodies.iter().any(|body| body.contains([inside, (part[0] + part[1]) / 2.0])) {
            continue;
        }
        let half = (part[1] - part[0]) / (2 * PANELS) as f64;
        for middle in (0..PANELS).map(|panel| part[0] + half * (2 * panel + 1) as f64) {
            points.extend([-1.0, 1.0].map(|side| [x, middle + side * half / 3f64.sqrt()]));
            weights.extend([half; 2]);
        }
    }
    (points, weights)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scale(texts: &[(&str, &str)]) -> ForceScale {
        let circle = Problem::default().with_text(&[("bodies", "circle(0.5, 0.5, 0.1)")]).unwrap();
        ForceScale::of(&circle.with_text(texts).unwrap()).unwrap().unwrap()
    }

    fn assert_speed(texts: &[(&str, &str)], speed: f64, source: SpeedSource) {
        let found = scale(texts).coefficients.unwrap();
        assert!((found.speed - speed).abs() < 1e-8, "{texts:?}: {found:?}");
        assert_eq!(found.source, source);
    }

    #[test]
    fn the_benchmark_has_its_published_reynolds_number() {
        let found = scale(&[
            ("sides", "open"),
            ("lx", "5"),
            ("top_u", "0"),
            ("left_u", "6y(1-y)"),
            ("bodies", "circle(0.2/0.41, 0.2/0.41, 0.05/0.41)"),
            ("re", "410"),
            ("re_st", "820"),
        ]);
        let Coefficients { reynolds, per_force, per_frequency, .. } = found.coefficients.unwrap();
        assert!((reynolds - 100.0).abs() < 1e-9 && (per_force - 0.02).abs() < 1e-12);
        assert!((per_frequency - 0.2 / 0.41).abs() < 1e-12);
    }

    #[test]
    fn an_inflow_is_averaged_over_its_opening_at_its_strongest() {
        let open = ("sides", "open");
        assert_speed(&[open, ("right_u", "-12y(1-y)")], 2.0, SpeedSource::Inflow);
        assert_speed(&[open, ("left_u", "6y(1-y) sin(pi t)")], 1.0, SpeedSource::Inflow);
        assert_speed(&[open, ("left_u", "y"), ("top_y", "3 - x")], 1.5, SpeedSource::Inflow);
        let step = ("bodies", "box(0, -1, 0.5, 0.3)");
        assert_speed(&[open, ("left_u", "y"), step], 0.65, SpeedSource::Inflow);
    }

    #[test]
    fn without_an_inflow_a_wall_or_a_surface_gives_the_speed() {
        assert_speed(&[], 1.0, SpeedSource::Wall);
        let cavity = [("sides", "open"), ("left_u", "0"), ("right_u", "0"), ("top_u", "-3")];
        assert_speed(&cavity, 3.0, SpeedSource::Wall);
        let spin = [("top_u", "0"), ("body_u", "5(0.5 - y)"), ("body_v", "5(x - 0.5)")];
        assert_speed(&spin, 0.5, SpeedSource::Surface);
    }

    #[test]
    fn the_diameter_is_that_of_the_solid_as_the_fluid_meets_it() {
        for (bodies, diameter, count, meeting) in [
            ("box(1, 0, 1.2, 0.3)", 0.3, 1, [0, 1]),
            ("box(1, -1, 1.2, 0.3)", 0.3, 1, [0, 1]),
            ("box(1, 0, 1.2, 0.2); box(1, 0.1, 1.2, 0.3)", 0.3, 1, [0, 1]),
            ("box(1, 0.3, 1.2, 0.5); box(1, 0.5, 1.2, 0.7)", 0.4, 1, [0, 0]),
            ("circle(1, -0.3, 0.5)", 0.2, 1, [0, 1]),
            ("circle(1, 0.4, 0.1); circle(1.03, 0.55, 0.1)", 0.35, 1, [0, 0]),
            ("circle(1, 0.3, 0.1); circle(1, 0.7, 0.15)", 0.3, 2, [0, 0]),
            ("aerofoil(12, 1, 0.5, 0.8, 0); circle(1.3, 0.5, 0.01)", 0.8, 1, [0, 0]),
            ("box(-1, -1, 0.5, 0.4)", 0.4, 1, [1, 1]),
            ("box(-1, -1, 4, 0.4)", 3.0, 1, [1, 1]),
        ] {
            let found = scale(&[("sides", "open"), ("lx", "3"), ("bodies", bodies)]);
            assert!((found.diameter - diameter).abs() < 1e-9, "{bodies}: {found:?}");
            assert_eq!((found.bodies, found.meeting), (count, meeting), "{bodies}");
        }
    }

    #[test]
    fn a_hidden_part_of_a_surface_gives_no_speed() {
        let rib = [("top_u", "0"), ("bodies", "box(0.4, -5, 0.6, 0.3)"), ("body_u", "y")];
        assert_speed(&rib, 0.3, SpeedSource::Surface);
    }

    #[test]
    fn some_forces_have_no_coefficient() {
        assert_eq!(scale(&[("re", "0")]).coefficients, None);
        assert_eq!(scale(&[("top_u", "0"), ("force_x", "8")]).coefficients, None);
        assert_eq!(ForceScale::of(&Problem::default()).unwrap(), None);
    }
}
