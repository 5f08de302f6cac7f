//! The same, between curved and moving walls, round bodies, and on refined meshes.

use super::*;
use crate::mesh::Location;

const CYLINDER: &str = "sides=open lx=3 nx=12 ny=5 top_u=0 left_u=6y(1-y) \
    bodies=circle(0.8,0.5,0.15) re=40 re_st=40 dt=0.1";
const WAVE: &str = "sides=periodic lx=2 nx=16 ny=4 top_y=1+0.3sin(pi(x-t)) dt=0.05";
const HANGING: &str = "sides=periodic nx=4 ny=4 refine=2step(0.3-x)step(y-0.45)";

fn in_cylinder([x, y]: [f64; 2], share: f64) -> bool {
    (x - 0.8).hypot(y - 0.5) < share * 0.15
}

/// Between y = 0 and 2, u = y (2 − y) and ψ = y² − y³/3.
#[test]
fn the_stream_function_is_that_of_poiseuille_flow_on_any_mesh() {
    let flow = "sides=periodic nx=3 ny=3 top_y=2 force_x=2 re_st=0";
    for mesh in ["", "refine=2step(0.3-x)step(y-1)"] {
        let miss = |([_, share], psi): ([f64; 2], f64)| {
            psi - (2.0 * share).powi(2) * (1.0 - 2.0 * share / 3.0)
        };
        let samples = stream(&run(&format!("{flow} {mesh}"), None, 1));
        assert!(worst(samples.into_iter().map(miss)) < 1e-6, "{mesh}");
    }
}

/// The flux is 1, and half of it passes each side of the cylinder.
#[test]
fn walls_and_bodies_are_streamlines() {
    let timeline = run(&format!("{CYLINDER} element=cr").replace("re_st=40", "re_st=0"), None, 1);
    for ([x, y], psi) in stream(&timeline) {
        assert!(y.fract() != 0.0 || (psi - y).abs() < 1e-3, "{psi} at {x}, {y}");
        assert!(!in_cylinder([x, y], 1.03) || (psi - 0.5).abs() < 3e-3, "{psi} at {x}, {y}");
    }
}

#[test]
fn specks_stay_out_of_a_body_and_dye_goes_round_it() {
    let mut timeline = run(CYLINDER, Some(Label::X), 0);
    for step in 0..=12 {
        visit(&mut timeline, step);
        assert!(!timeline.tracers().iter().any(|&point| in_cylinder(point, 0.99)), "{step}");
    }
    // Beside it all the fluid has been replaced, while just behind it some has hardly moved.
    let moved =
        labels(&timeline).into_iter().map(|([x, y], label)| ([3.0 * x, y], 3.0 * (x - label)));
    for ([x, y], way) in moved {
        assert!((x - 0.97).abs() > 0.01 || (y - 0.5).abs() > 0.02 || way < 0.2, "{way}");
        assert!((x - 0.8).abs() > 0.05 || (y - 0.2).abs() > 0.03 || way > 1.0);
    }
}

/// The flow is symmetric, so all the fluid that passes under the cylinder came from the lower half.
#[test]
fn no_dye_crosses_the_dividing_streamline() {
    let steady = CYLINDER.replace("re_st=40 dt=0.1", "re_st=0 dt=0.03");
    for ([x, y], label) in labels(&run(&steady, Some(Label::Y), 40)) {
        assert!(y > 0.45 || label < 0.501, "{label} at {x}, {y}");
    }
}

/// The centre of each weak eddy, from the lowest up, with ψ there.
fn weak_eddies(timeline: &Timeline) -> Vec<([f64; 2], f64)> {
    let samples = stream(timeline).into_iter().zip(part(timeline, STREAMLINES, Part::Eddies));
    samples.filter(|(_, share)| *share == 1.0).map(|(sample, _)| sample).collect()
}

/// In a corner of angle 2α, ψ goes as r^λ, where sin 2α(λ − 1) = (1 − λ) sin 2α (Moffatt, 1964).
/// Here λ = 8.792 + 4.054i. So from one eddy to the next r falls 2.17 times, and ψ 909 times.
#[test]
fn a_wedge_shows_moffatts_eddies_and_no_others() {
    let wedge = "sides=open re=0 re_st=0 top_u=1 left_u=0 right_u=0 \
        bodies=polygon(-0.1,-0.1,0.5,-0.1,0.5,0.02,0.2,1.1,-0.1,1.1);\
        polygon(1.1,-0.1,0.5,-0.1,0.5,0.02,0.8,1.1,1.1,1.1)";
    for (mesh, count) in
        [("nx=16 ny=24", 3), ("nx=16 ny=24 element=cr", 3), ("nx=16 ny=24 refine=2step(0.2-y)", 4)]
    {
        let eddies = weak_eddies(&run(&format!("{wedge} {mesh}"), None, 1));
        assert_eq!(eddies.len(), count, "{mesh}: {eddies:?}");
        for (([x, y], psi), ([_, above], next)) in eddies.iter().zip(&eddies[1..]) {
            let [size, strength] = [(above - 0.02) / (y - 0.02), -next / psi];
            assert!((x - 0.5).abs() < 0.01 && (size / 2.17 - 1.0).abs() < 0.15, "{eddies:?}");
            assert!((strength / 909.0).ln().abs() < 0.5, "{mesh}: {eddies:?}");
        }
    }
}

#[test]
fn a_flow_that_does_not_separate_has_no_eddies() {
    for keys in [
        "flow=entry",
        "flow=sudden-start",
        "re=1000 re_st=1000 start=impulsive sides=periodic",
        "flow=aerofoil define=angle=0 re=100 re_st=0",
        &CYLINDER.replace("re=40 re_st=40", "re=0 re_st=0"),
        HANGING,
        &format!("{HANGING} start=impulsive"),
        // Its ridges of ψ run right round the channel.
        "re=1000 re_st=1000 start=impulsive sides=periodic vortex=1e-30",
    ] {
        assert_eq!(weak_eddies(&run(keys, None, 2)), [], "{keys}");
    }
}

/// Fluid keeps its area, however the mesh moves through it.
#[test]
fn dye_keeps_its_area_and_its_walls_under_a_travelling_wave() {
    for numbers in ["re=1 re_st=1", "re=1 re_st=2"] {
        let timeline = run(&format!("{WAVE} {numbers}"), Some(Label::Y), 20);
        let (mut dyed, mut whole, mut furthest) = (0.0, 0.0, 0.0);
        for ([along, share], label) in labels(&timeline) {
            let gap = 1.0 + 0.3 * (PI * (2.0 * along - 1.0)).sin();
            (dyed, whole) = (dyed + gap * f64::from(label < 0.7), whole + gap);
            furthest = (label - share).abs().max(furthest);
            assert!(share.fract() != 0.0 || (label - share).abs() < 1e-3);
        }
        assert!((dyed / whole - 0.7).abs() < 0.01 && furthest > 0.05, "{dyed} {whole} {furthest}");
        let [x, y] = *timeline.tracers().last().unwrap();
        assert!((y - 1.0 - 0.3 * (PI * (x - 1.0)).sin()).abs() < 1e-3);
    }
}

#[test]
fn a_moving_mesh_is_in_every_frame_and_within_its_bounds() {
    let mut timeline =
        run(&format!("{WAVE} steps=400").replace("sin(pi(x-t))", "sin(pi*x)*t/20"), None, 9);
    let [lowest, highest] = layout(&timeline).bounds;
    assert!(lowest == 0.0 && (highest - 1.3).abs() < 1e-3, "{highest}");
    visit(&mut timeline, 4);
    let top = |x: f64| 1.0 + 0.003 * (PI * x).sin();
    let points = part(&timeline, STREAMLINES, Part::Points);
    assert!(worst(points.rchunks(2).take(33).map(|point| point[1] - top(point[0]))) < 1e-6);
    let walls = part(&timeline, STREAMLINES, Part::Walls);
    let x = |n: usize| 2.0 * n as f64 / (walls.len() / 2 - 1) as f64;
    assert!(worst(walls.chunks(2).enumerate().map(|(n, pair)| pair[1] - top(x(n)))) < 1e-5);
}

#[test]
fn a_profile_and_the_probe_leave_out_a_body() {
    let timeline = run(CYLINDER, None, 2);
    let through = Instruments { probe: [0.8 / 3.0, 0.5], ..Default::default() };
    let [heights, u] = [Part::Heights, Part::Profiles].map(|it| part(&timeline, through, it));
    let [gap] = (0..heights.len()).filter(|&n| u[n].is_nan()).collect::<Vec<_>>()[..] else {
        panic!()
    };
    assert!(worst([heights[gap - 1] - 0.35, heights[gap + 1] - 0.65]) < 1e-3);
    let pieces = (1..heights.len()).step_by(2).filter(|&n| n != gap);
    let flux =
        |n: usize| (heights[n + 1] - heights[n - 1]) * (u[n - 1] + 4.0 * u[n] + u[n + 1]) / 6.0;
    assert!((pieces.map(flux).sum::<f64>() - 1.0).abs() < 0.01);
    assert!(figure(&timeline, through, "probe_u").is_nan());
    let column = Observation::new(&timeline, through).space_time_column();
    assert_eq!(column.iter().filter(|u| u.is_nan()).count(), 60);

    let forces = part(&timeline, through, Part::Forces);
    assert!((forces[0] / figure(&timeline, through, "drag") - 1.0).abs() < 1e-6);
    assert!(figure(&run("", None, 1), through, "drag").is_nan());
}

/// An isoparametric cell holds any linear flow exactly.
#[test]
fn the_vorticity_of_a_rigid_turn_is_the_same_in_curved_cells() {
    let turning = "sides=open nx=6 ny=6 top_y=1+0.2sin(3x) bodies=circle(0.5,0.5,0.2) \
        exact_u=0.5-y exact_v=x-0.5 body_u=exact_u body_v=exact_v \
        top_u=exact_u top_v=exact_v bottom_u=exact_u bottom_v=exact_v";
    let timeline = run(turning, None, 0);
    let field =
        |field| part(&timeline, Instruments { field: Some(field), ..STREAMLINES }, Part::Field);
    assert!(worst(field(Scalar::Vorticity).into_iter().map(|it| it - 2.0)) < 1e-5);
    assert_eq!(worst(field(Scalar::Error)), 0.0);
}

#[test]
fn the_bins_agree_with_the_search() {
    let timeline = run(CYLINDER, None, 0);
    let channel = timeline.channel();
    for n in 0..5000 {
        let place = [3.0 * (n as f64 * 0.7549).fract(), (n as f64 * 0.5698).fract()];
        let Some(Location { cell, s, .. }) = channel.find_roughly(place) else {
            assert!(in_cylinder(place, 1.001));
            continue;
        };
        let [x, y] = channel.domain.position(cell, s);
        assert!((x - place[0]).hypot(y - place[1]) < 2e-3, "{place:?}");
    }
}

/// A hanging edge has the same values from both sides, across the seam too.
#[test]
fn a_shape_function_is_continuous_across_a_hanging_edge() {
    let timeline = run(HANGING, None, 0);
    let mesh = &timeline.simulation().present().domain.mesh;
    for (_, edge) in mesh.hanging_nodes() {
        for (kind, point) in [(ValueKind::Velocity, edge[1]), (ValueKind::Pressure, edge[0])] {
            let shape = shape_function(&timeline, kind, mesh.points[point]);
            assert!(!shape.followers.is_empty());
            let value = |[x, y]: [f64; 2]| {
                let Location { cell, s, .. } = timeline.channel().find([x, y]).unwrap();
                let [i, j] = s.map(|s| (16.0 * (s + 1.0)).round() as usize);
                let piece = shape.pieces.iter().find(|piece| piece.cell == cell);
                piece.map_or(0.0, |piece| piece.samples[33 * j + i])
            };
            let ([x0, y0], [x1, y1]) = (mesh.points[edge[0]], mesh.points[edge[2]]);
            for share in [0.125, 0.25, 0.375, 0.625, 0.875] {
                let [x, y] = [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
                let [one, other] =
                    [-1e-5, 1e-5].map(|by| value([x + by * (y1 - y0), y - by * (x1 - x0)]));
                let is_velocity = kind == ValueKind::Velocity;
                let expected = if is_velocity { 4.0 * share * (1.0 - share) } else { 1.0 - share };
                assert!(worst([one - expected, other - expected]) < 1e-12, "{x} {y}");
            }
        }
    }
}

#[test]
fn the_count_of_unknowns_adds_up_on_any_mesh() {
    let step = "sides=open lx=3 nx=6 ny=4 bodies=box(0,0,1,0.5) refine=step(1.2-x)";
    for (keys, element) in
        [CYLINDER, WAVE, HANGING, step].into_iter().flat_map(|it| [(it, "th"), (it, "cr")])
    {
        let Layout { dof_count: count, hanging, bodies, .. } =
            layout(&run(&format!("{keys} element={element}"), None, 0));
        assert_count_adds_up(count);
        // Each coarse edge has two nodes that hang, and one Taylor–Hood pressure.
        assert_eq!(count.hanging, hanging.len() / 2 * if element == "th" { 5 } else { 4 });
        assert_eq!(count.dirichlet_on_bodies > 0, !bodies.is_empty());
    }
}

#[test]
fn only_the_crouzeix_raviart_pressure_jumps_on_a_refined_mesh() {
    let [smooth, jumpy] = ["th", "cr"].map(|element| {
        figure(
            &run(&format!("{HANGING} vortex=1 element={element}"), None, 1),
            STREAMLINES,
            "peak_jump",
        )
    });
    assert!(smooth == 0.0 && jumpy > 0.1, "{smooth} {jumpy}");
}

/// Far from the cylinder, the walls' 6 is the most that Poiseuille flow has.
#[test]
fn the_layer_on_a_body_does_not_count_as_the_interior() {
    let timeline = run(&CYLINDER.replace("=40", "=300"), None, 6);
    let vorticity = Instruments { field: Some(Scalar::Vorticity), ..Default::default() };
    let [peak, inner] = ["peak_field", "inner_field"].map(|it| figure(&timeline, vorticity, it));
    assert!(peak > 60.0 && (6.0..20.0).contains(&inner), "{peak} {inner}");
}
