//! What the page is given: timelines, stirs, fields, tracers and the count of unknowns.

#![allow(deprecated)]

mod support;

use std::panic::{AssertUnwindSafe, catch_unwind};

use rayleigh_channel::case::Stir;
use rayleigh_channel::lab::{Instruments, Layout, Observation, Timeline};
use rayleigh_channel::measure::fields::{self, Field};
use rayleigh_channel::measure::fit;
use rayleigh_channel::{Problem, swirl};
use support::{ELEMENTS, SIDES, case, largest, run};

const STIRRED: &str = "sides=periodic re=100 re_st=100 stirs=0.1_0.5_0.5_1_0.5~0.5_0.9_0.4_-1_1";

fn visit(timeline: &mut Timeline, step: usize) -> Vec<f64> {
    while !timeline.approach(step, step).unwrap() {}
    [timeline.simulation().flow().values, timeline.tracers().as_flattened()].concat()
}

fn straight_to(text: &str, step: usize) -> Vec<f64> {
    visit(&mut Timeline::new(&case(text)).unwrap(), step)
}

#[test]
fn a_timeline_revisits_any_step_exactly_with_few_checkpoints() {
    let mut timeline = Timeline::new(&case(STIRRED)).unwrap();
    for step in [400, 3, 250, 0, 21, 401, 20] {
        assert_eq!(visit(&mut timeline, step), straight_to(STIRRED, step));
        assert!(timeline.checkpoint_count() <= 64);
    }
}

#[test]
fn stirring_a_run_under_way_equals_a_run_stirred_from_the_start() {
    let mut timeline = Timeline::new(&case("sides=periodic re=100 re_st=100")).unwrap();
    let (stirs, unstirred) = (case(STIRRED).stirs, visit(&mut timeline, 40));
    for count in [1, 2] {
        timeline.set_stirs(&stirs[..count]).unwrap();
        assert_ne!(visit(&mut timeline, 40), unstirred);
    }
    assert_eq!(visit(&mut timeline, 40), straight_to(STIRRED, 40));
    timeline.set_stirs(&[]).unwrap();
    assert_eq!(visit(&mut timeline, 40), unstirred);
}

#[test]
fn a_stir_has_no_divergence_and_respects_the_boundaries() {
    for sides in SIDES {
        let case = case(&format!("sides={sides}"));
        let stir = Stir { t: 0.0, x: 0.2, y: 0.8, u: 1.0, v: -2.0 };
        let at = |x, y| swirl::stir(&case, &stir, [x, y]);
        assert!(largest([at(0.2, 0.8)[0] - 1.0, at(0.2, 0.8)[1] + 2.0]) < 1e-12);
        assert_eq!(largest(at(0.2, 1.0)), 0.0);
        assert_eq!(at(0.0, 0.8)[1] == 0.0, sides != "periodic");

        let divergence = |n| {
            let (x, y, h) = ((n as f64 * 0.7549).fract(), (n as f64 * 0.5698).fract(), 1e-6);
            (at(x + h, y)[0] - at(x - h, y)[0] + at(x, y + h)[1] - at(x, y - h)[1]) / (2.0 * h)
        };
        assert!(largest((1..500).map(divergence)) < 1e-6, "{sides}");
    }
}

#[test]
fn fields_of_couette_flow_are_its_formulas() {
    let couette = run("omega=0 steps=2");
    let range = |field| {
        let samples = fields::sample(&couette, field).into_iter();
        samples.fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(value), high.max(value)))
    };
    assert_eq!(
        [Field::U, Field::Speed, Field::Vorticity].map(range),
        [(0.0, 1.0), (0.0, 1.0), (-1.0, -1.0)]
    );
    assert_eq!([Field::V, Field::Pressure, Field::Error, Field::Flux].map(range), [(0.0, 0.0); 4]);
}

#[test]
fn only_the_crouzeix_raviart_pressure_jumps() {
    let [smooth, jumpy] = ELEMENTS.map(|element| {
        let run = run(&format!("element={element} vortex=1 steps=3"));
        let [along, _] = fields::samples_per_cell(run.mesh());
        let samples = fields::sample(&run, Field::Pressure);
        assert_eq!(fields::largest_pressure_jump(run.flow()) > 0.0, element == "crouzeix-raviart");
        largest(samples.chunks(5 * along).map(|row| f64::from(row[along] - row[along - 1])))
    });
    assert!(smooth < 1e-6 && jumpy > 0.1, "{smooth} {jumpy}");
}

#[test]
fn tracers_drift_with_the_flow_and_wrap_round_the_seam() {
    let mut timeline = Timeline::new(&case("omega=0")).unwrap();
    let start = timeline.tracers().to_vec();
    visit(&mut timeline, 60);
    for ([x, y], [x0, y0]) in timeline.tracers().iter().zip(start) {
        let miss = x - (x0 + 1.5 * y0);
        assert!((0.0..=1.0).contains(x) && largest([miss - miss.round(), y - y0]) < 1e-9);
    }
}

#[test]
fn the_census_adds_up_and_frames_have_their_stated_parts() {
    for element in ELEMENTS {
        for sides in SIDES {
            let timeline =
                Timeline::new(&case(&format!("element={element} sides={sides} bdf=3"))).unwrap();
            let Layout { census, frame_parts, .. } = Layout::new(timeline.simulation());
            let taken = census.shared
                + census.pinned_on_walls
                + census.pinned_on_sides
                + census.pinned_pressures;
            assert_eq!(census.velocities + census.pressures - taken, census.unknowns);

            let lengths = serde_json::to_value(frame_parts).unwrap();
            let stated: u64 =
                lengths.as_object().unwrap().values().map(|n| n.as_u64().unwrap()).sum();
            assert_eq!(
                Observation::new(&timeline, Instruments::default()).frame().len() as u64,
                stated
            );
        }
    }
}

#[test]
fn fits_recover_their_parameters_or_decline() {
    let times: Vec<f64> = (0..30).map(|n| 0.03 * n as f64).collect();
    let signal: Vec<f64> = times.iter().map(|t| 0.2 + 0.5 * (7.0 * t - 4.0).cos()).collect();
    let wave = fit::oscillation(&times, &signal, 7.0).unwrap();
    assert!(largest([wave.amplitude - 0.5, wave.lag - 4.0]) < 1e-12);
    assert_eq!(fit::oscillation(&times, &signal, 0.0), None);
    assert_eq!(fit::oscillation(&[], &[], 7.0), None);
    assert_eq!(fit::order(&[0.1, 0.05], &[1e-16, 2e-16]), None);
    assert_eq!(fit::decay_rate(&[1.0], &[0.5]), None);
}

#[test]
fn columns_and_rows_are_refused_where_there_are_none_but_tracers_are_true() {
    let problem = Problem::default().with_text(&[("bottom_y", "2"), ("top_y", "3")]).unwrap();
    let timeline = Timeline::of(&problem).unwrap();
    assert!(timeline.tracers().iter().all(|[_, y]| (y - 2.5).abs() <= 0.5 + 1e-12));
    let is_refused = |ask: &dyn Fn()| catch_unwind(AssertUnwindSafe(ask)).is_err();
    assert!(is_refused(&|| drop(Layout::new(timeline.simulation()))));
    assert!(is_refused(&|| drop(Observation::new(&timeline, Instruments::default()))));
    assert!(is_refused(&|| drop(fields::sample(timeline.simulation(), Field::U))));
}

#[test]
fn a_steady_eddy_that_reaches_the_outlet_is_told_of() {
    let warning = |texts: &[(&str, &str)]| {
        let open = [("sides", "open"), ("steady", "true"), ("nx", "12"), ("ny", "6"), ("re", "50")];
        let problem = Problem::default().with_text(&[&open[..], texts].concat()).unwrap();
        problem.simulate().unwrap().warning
    };
    // Behind this step, the eddy is about two step heights long.
    let step = |lx| [("top_u", "0"), ("left_u", "24max(y - 0.5, 0)(1 - y)"), ("lx", lx)];
    assert!(warning(&step("0.6")).unwrap().contains("too short"));
    assert_eq!(warning(&step("4")), None);
    // Couette flow against a pressure gradient runs backwards all along, and has no eddy.
    assert_eq!(warning(&[("top_u", "1"), ("left_u", "y(2y - 1)")]), None);
}

#[test]
fn the_tracers_of_a_steady_flow_keep_one_pace_whatever_its_speed_and_dt() {
    let [slow, fast] = ["top_u=1 dt=0.001", "top_u=500 dt=10"].map(|text| {
        let problem = support::problem(&format!("{text} steady=true nx=2 ny=2"));
        let mut timeline = Timeline::of(&problem).unwrap();
        let before = timeline.tracers().to_vec();
        assert!(timeline.approach(1, 1).unwrap());
        let moved = timeline.tracers().iter().zip(before).filter(|(_, [_, y])| *y > 0.01);
        // In Couette flow, each goes in proportion to its height.
        moved.map(|(now, [x, y])| (now[0] - x).rem_euclid(1.0) / y).collect::<Vec<_>>()
    });
    assert!(slow[0] > 0.01 && largest(slow.iter().chain(&fast).map(|it| it - slow[0])) < 1e-6);
}
