//! The page's own parts: dye, the stream function, shape functions and the kinds of side.

use std::f64::consts::PI;

use super::Timeline;
use super::dof_count::DofCount;
use super::dye::{Dye, Label};
use super::frame::Part;
use super::layout::Layout;
use super::observation::{Instruments, Observation, ROW_COLUMNS};
use super::scalars::Scalar;
use super::shape_function::{ShapeFunction, ValueKind};
use super::sides::{self, SideKind::*};
use crate::Problem;
use crate::element::Field;

mod fields;
mod shaped;

const STREAMLINES: Instruments = Instruments {
    field: None,
    probe: [0.5; 2],
    probed: Field::U,
    isotherms: false,
    series: false,
    dye: None,
    streamlines: true,
    difference: false,
};

/// The run of keys such as `flow=cavity nx=8` at a step, carrying some dye or none.
fn run(text: &str, dye: Option<Label>, step: usize) -> Timeline {
    let pairs: Vec<_> = text.split_whitespace().filter_map(|pair| pair.split_once('=')).collect();
    let mut timeline = Timeline::of(&Problem::default().with_text(&pairs).unwrap()).unwrap();
    timeline.set_dye(dye);
    visit(&mut timeline, step);
    timeline
}

fn visit(timeline: &mut Timeline, step: usize) {
    while !timeline.approach(step, step).unwrap() {}
}

/// Each point of the dye's grid, as fractions of the channel, with its label.
fn labels(timeline: &Timeline) -> Vec<([f64; 2], f64)> {
    let [columns, rows] = Dye::grid(timeline.channel());
    let mut labels = Vec::new();
    timeline.markers.dye.as_ref().unwrap().append_labels(&mut labels);
    let place = |n: usize| {
        [(n % columns) as f64 / (columns - 1) as f64, (n / columns) as f64 / (rows - 1) as f64]
    };
    labels.iter().enumerate().map(|(n, &label)| (place(n), label.into())).collect()
}

fn worst(values: impl IntoIterator<Item = f64>) -> f64 {
    crate::simd::largest(&values.into_iter().collect::<Vec<_>>())
}

fn figure(timeline: &Timeline, instruments: Instruments, name: &str) -> f64 {
    Observation::new(timeline, instruments).row()
        [ROW_COLUMNS.iter().position(|&it| it == name).unwrap()]
}

fn part(timeline: &Timeline, instruments: Instruments, part: Part) -> Vec<f64> {
    let mut values = Vec::new();
    Observation::new(timeline, instruments).append(part, &mut values);
    values.into_iter().map(f64::from).collect()
}

fn layout(timeline: &Timeline) -> Layout {
    Layout::new(timeline.simulation(), timeline.channel())
}

/// Each of the stream function's samples: its x and its share of the gap, and ψ.
fn stream(timeline: &Timeline) -> Vec<([f64; 2], f64)> {
    let [x, y] = layout(timeline).stream_grid;
    let places = y.iter().flat_map(|&y| x.iter().map(move |&x| [x, y]));
    places.zip(part(timeline, STREAMLINES, Part::Stream)).collect()
}

fn shape_function(timeline: &Timeline, kind: ValueKind, point: [f64; 2]) -> ShapeFunction {
    let flow = timeline.simulation().present();
    ShapeFunction::nearest(flow.domain, flow.space, kind, point)
}

fn assert_count_adds_up(count: DofCount) {
    let velocities =
        count.dirichlet_on_walls + count.dirichlet_on_sides + count.dirichlet_on_bodies;
    let taken = count.shared + count.hanging + velocities + count.pressure_datums;
    assert_eq!(count.velocities + count.pressures - taken, count.unknowns);
}

#[test]
fn couette_flow_shears_stripes_through_a_seam_or_an_open_end() {
    for (keys, pace) in [("sides=periodic", 1.0), ("sides=open", 1.0), ("re=20", 2.0)] {
        let timeline = run(&format!("omega=0 lx=2 dt=0.25 {keys}"), Some(Label::X), 12);
        let miss = |([x, y], label): ([f64; 2], f64)| label - (x - pace * 3.0 * y / 2.0);
        assert!(worst(labels(&timeline).into_iter().map(miss)) < 1e-4, "{keys}");
    }
}

#[test]
fn dye_makes_a_whole_turn_in_long_steps_and_comes_back() {
    let turning = "sides=open nx=2 ny=2 dt=0.0625 exact_u=2pi(0.5-y) exact_v=2pi(x-0.5) \
        top_u=exact_u top_v=exact_v bottom_u=exact_u bottom_v=exact_v \
        left_u=exact_u left_v=exact_v right_u=exact_u right_v=exact_v re=1e-3 re_st=1e-3";
    let inside = |([x, y], _): &([f64; 2], f64)| (x - 0.5).hypot(y - 0.5) < 0.4;
    let timeline = run(turning, Some(Label::Y), 16);
    let misses = labels(&timeline).into_iter().filter(inside).map(|([_, y], label)| label - y);
    assert!(worst(misses) < 1e-3);
}

#[test]
fn a_rolled_up_layer_keeps_its_area_and_is_revisited_exactly() {
    let mut timeline = run("flow=shear-layer nx=16 ny=12 dt=0.05", Some(Label::Y), 40);
    let rolled = labels(&timeline);
    let dyed = || rolled.iter().filter(|(_, label)| *label < 0.25);
    assert!((dyed().count() as f64 / rolled.len() as f64 - 0.25).abs() < 0.01);
    assert!(rolled.iter().any(|([_, y], label)| *y > 0.7 && *label < 0.5));

    let mut late = run("flow=shear-layer nx=16 ny=12 dt=0.05", None, 10);
    late.set_dye(Some(Label::Y));
    visit(&mut late, 7);
    visit(&mut timeline, 7);
    assert!(labels(&timeline) == labels(&late));
}

#[test]
fn dye_survives_any_pace_and_makes_no_new_labels_in_a_box() {
    let timeline = run("re=1 re_st=1e-12 nx=1 ny=2 lx=0.01", Some(Label::X), 3);
    assert!(labels(&timeline).iter().all(|(_, label)| label.is_finite()));
    let timeline = run("flow=cavity nx=6 ny=6 re=100 re_st=100", Some(Label::X), 12);
    assert!(worst(labels(&timeline).iter().map(|(_, label)| label - 0.5)) < 0.5 + 1e-6);
}

#[test]
fn layers_are_fresh_at_an_inflow() {
    let timeline = run("flow=kovasznay nx=4 ny=4 dt=0.1", Some(Label::Y), 20);
    let entering = |([x, y], _): &([f64; 2], f64)| *x == 0.0 && (y - 0.5).abs() > 0.35;
    let misses = labels(&timeline).into_iter().filter(entering).map(|([_, y], label)| label - y);
    assert!(worst(misses) < 0.05);
}

#[test]
fn specks_stay_in_a_cavity_and_do_not_gather_at_an_outflow() {
    for flow in ["flow=cavity nx=6 ny=6 re=100 re_st=100 dt=0.1", "flow=kovasznay nx=4 ny=4"] {
        let timeline = run(flow, None, 60);
        let (lx, specks) = (timeline.simulation().case().lx, &timeline.tracers()[..240]);
        assert!(specks.iter().all(|[x, y]| (0.0..=lx).contains(x) && (0.0..=1.0).contains(y)));
        assert!(specks.iter().filter(|[x, _]| *x > 0.98 * lx).count() < 15, "{flow}");
    }
}

#[test]
fn the_stream_function_is_that_of_taylor_and_green() {
    let timeline = run("flow=taylor-green nx=16 ny=8 grading=2", None, 0);
    let miss = |([x, y], psi): ([f64; 2], f64)| psi - (PI * x).sin() * (PI * y).sin() / PI;
    assert!(worst(stream(&timeline).into_iter().map(miss)) < 2e-4);
}

/// The eddy is some ten thousand times weaker than the main one, and turns the other way.
#[test]
fn the_stream_function_finds_a_cavitys_corner_eddy() {
    let timeline = run("flow=cavity nx=32 ny=32 re=100 re_st=0", None, 1);
    let samples = part(&timeline, STREAMLINES, Part::Stream);
    let lower_half = &samples[..samples.len() / 2];
    let main = samples.iter().fold(0.0, |least: f64, psi| least.min(*psi));
    let corner = lower_half.iter().fold(0.0, |most: f64, psi| most.max(*psi));
    assert!((main + 0.1035).abs() < 5e-4 && (1.2e-5..1.4e-5).contains(&corner), "{main} {corner}");
}

#[test]
fn a_shape_function_reaches_the_cells_that_share_its_value() {
    use ValueKind::*;
    for (element, kind, place, found, cells) in [
        ("th", Velocity, [0.5, 0.5], Velocity, 4),
        ("th", Velocity, [0.375, 0.5], Velocity, 2),
        ("th", Velocity, [1.0, 0.0], Velocity, 2),
        ("th", SlopeX, [0.45, 0.45], Pressure, 4),
        ("cr", Pressure, [0.45, 0.45], Pressure, 1),
        ("cr", SlopeY, [0.45, 0.45], SlopeY, 1),
    ] {
        let timeline = run(&format!("element={element} nx=4 ny=4"), None, 0);
        let shape = shape_function(&timeline, kind, place);
        assert_eq!((shape.kind, shape.pieces.len()), (found, cells));
        assert!(shape.pieces.iter().all(|piece| worst(piece.samples.clone()) == 1.0));
    }
}

#[test]
fn each_flow_has_its_own_sides_and_its_count_adds_up() {
    for (keys, kinds, is_parallel, swings) in [
        ("sides=open", [Wall, Open, SlidingWall, Open], true, true),
        ("flow=sudden-start", [Wall, Periodic, SlidingWall, Periodic], true, false),
        ("flow=traction", [Wall, Periodic, Pushed, Periodic], true, true),
        ("flow=womersley", [Wall, Periodic, Wall, Periodic], true, true),
        ("flow=entry", [Wall, Open, Wall, Given], false, false),
        ("flow=taylor-green", [SlipWall, Periodic, SlipWall, Periodic], false, false),
        ("flow=oscillating-lid nx=4 ny=4", [Wall, Wall, SlidingWall, Wall], false, false),
    ] {
        let timeline = run(keys, None, 0);
        let physics = timeline.simulation().physics();
        let Layout { dof_count: count, envelope, .. } = layout(&timeline);
        assert_eq!(
            (sides::kinds(timeline.simulation()), sides::is_parallel(physics)),
            (kinds, is_parallel)
        );
        assert_eq!(
            (!envelope.is_empty(), sides::is_driven_cavity(timeline.simulation())),
            (swings, false)
        );
        assert_count_adds_up(count);
    }
}

#[test]
fn the_difference_shows_a_faint_wave_and_leaves_the_rows_figures_alone() {
    let timeline = run("flow=tollmien-schlichting nx=4 ny=8", None, 0);
    let whole = Instruments { field: Some(Scalar::U), ..Default::default() };
    let less = Instruments { difference: true, ..whole };
    assert!((figure(&timeline, whole, "peak_field") - 1.0).abs() < 1e-3);
    assert!((figure(&timeline, less, "peak_field") - 1e-4).abs() < 1e-6);
    assert!((figure(&timeline, less, "energy") - 4.0 * PI / 15.0).abs() < 1e-6);
    assert!(figure(&timeline, less, "pressure_error").is_nan());

    let timeline = run("flow=still-water element=cr nx=16 ny=16", None, 1);
    let pressure = |difference| Instruments { field: Some(Scalar::Pressure), difference, ..whole };
    let [all, error] = [false, true].map(|it| figure(&timeline, pressure(it), "peak_field"));
    assert!(all > 900.0 && error < 2.0, "{all} {error}");
}

#[test]
fn a_thin_wall_layer_does_not_count_as_the_interior() {
    let timeline = run("re=1000 re_st=1000 nx=8 ny=32 vortex=1", None, 0);
    let vorticity = Instruments { field: Some(Scalar::Vorticity), ..Default::default() };
    let [peak, inner] = ["peak_field", "inner_field"].map(|it| figure(&timeline, vorticity, it));
    // At its centres the vortex has 6π.
    assert!(peak > 50.0 && (inner / (6.0 * PI) - 1.0).abs() < 0.2, "{peak} {inner}");
}

/// For u = y² cos t, the force is ReSt ∂u/∂t − ∂²u/∂y², which is −2 at t = 0.
#[test]
fn a_manufactured_force_can_be_coloured() {
    let timeline = run("exact_u=y^2*cos(t) top_u=exact_u force_x=manufactured", None, 0);
    let samples =
        |field| part(&timeline, Instruments { field: Some(field), ..STREAMLINES }, Part::Field);
    assert!(samples(Scalar::ForceX).iter().all(|&force| force == -2.0));
    assert_eq!(worst(samples(Scalar::ForceY)), 0.0);
}
