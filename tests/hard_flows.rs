//! Flows in which convection is strong. Work is counted, never timed.

#![allow(deprecated)]

mod support;

use rayleigh_channel::Simulation;
use rayleigh_channel::lab::Timeline;
use rayleigh_channel::solve::Method;
use support::{ELEMENTS, SIDES, case, gap, largest, problem, run};

const STIRRED: &str = "start=impulsive sides=periodic re=1000 re_st=1000";

fn assert_agrees_with_newton(text: &str) {
    let fast = problem(text).simulate().unwrap();
    let plain =
        Simulation::of(&problem(text)).unwrap().with_method(Method::Newton).outcome().unwrap();
    let miss = gap(&fast.nodes.u, &plain.nodes.u).max(gap(&fast.nodes.v, &plain.nodes.v));
    let scale = largest(plain.cell_pressure.clone()).max(1.0);
    println!("{text}: velocity {miss:.1e}");
    assert!(miss < 1e-8 && gap(&fast.cell_pressure, &plain.cell_pressure) < 1e-6 * scale, "{text}");
}

fn hard_cases(mesh: &str) -> Vec<String> {
    let flows = ["vortex=2", "vortex=4", "vortex=1 dt=0.1"];
    let with =
        |element| flows.map(|flow| format!("{STIRRED} {mesh} steps=40 {flow} element={element}"));
    ELEMENTS.into_iter().flat_map(with).collect()
}

#[test]
fn a_jacobian_serves_for_several_steps_at_full_accuracy() {
    for text in hard_cases("nx=12 ny=12") {
        let work = run(&text).work();
        assert!(
            work.iterations < 20 * 40 && (1..=24).contains(&work.factorisations),
            "{text}: {work:?}"
        );
        assert_agrees_with_newton(&text);
    }
}

/// Their blocks of the Jacobian are factorised apart. That needs their force on the flow.
#[test]
fn swirl_and_buoyancy_cost_few_iterations_at_full_accuracy() {
    let cavity = "sides=open left_u=0 right_u=0 top_u=0 start=impulsive nx=8 ny=8 steps=20";
    let heated = "re=1.4 re_st=1.4 pe=1 ra=1e5 dt=0.001 left_temp=0.5 right_temp=-0.5";
    let turning = "geometry=axisymmetric re=300 re_st=300 dt=0.1 left_w=y initial_w=y(1-y)";
    for flow in [heated, turning] {
        for mesh in ["element=th top_y=1+0.1x", "element=cr refine=x<0.3"] {
            let text = format!("{cavity} {flow} {mesh}");
            let work = run(&text).work();
            assert!(work.iterations < 10 * 20 && work.factorisations <= 6, "{text}: {work:?}");
            assert_agrees_with_newton(&text);
        }
    }
}

#[test]
#[ignore = "Newton's method takes a minute"]
fn the_benchmarks_hard_cases_agree_with_newton() {
    hard_cases("nx=32 ny=32").iter().for_each(|text| assert_agrees_with_newton(text));
}

#[test]
fn a_parallel_flow_is_no_harder_for_a_large_re() {
    for (element, sides) in
        ELEMENTS.into_iter().flat_map(|element| SIDES.map(|sides| (element, sides)))
    {
        for numbers in
            ["re=1000 re_st=10", "re=1000 re_st=0", "re=1e5 re_st=1 nx=7 ny=24 grading=5"]
        {
            let text = format!("element={element} sides={sides} start=impulsive {numbers}");
            let work = run(&text).work();
            assert!(work.iterations <= 3 * 80 && work.factorisations == 0, "{text}: {work:?}");
        }
    }
    assert_agrees_with_newton("re=1000 re_st=10");
}

#[test]
fn smoothing_away_rounding_spares_the_faintest_real_disturbance() {
    let sway = |vortex: f64| {
        let outcome = problem(&format!("{STIRRED} steps=10 vortex={vortex}")).simulate().unwrap();
        largest(outcome.nodes.v) / vortex
    };
    assert!((sway(1e-9) / sway(1e-5) - 1.0).abs() < 0.01);
}

#[test]
fn a_flow_that_calms_down_goes_back_to_the_stokes_operator() {
    let mut simulation =
        run("sides=periodic top_u=0 nx=8 ny=8 re=300 re_st=100 vortex=4 steps=200");
    let stormy = simulation.work();
    assert!(stormy.factorisations > 1);
    (0..400).for_each(|_| simulation.advance().unwrap());
    assert_eq!(simulation.work().factorisations, stormy.factorisations);
}

#[test]
fn a_hard_run_repeats_itself_from_any_checkpoint() {
    let case = case(&format!("{STIRRED} nx=12 ny=12 vortex=1.5 stirs=1_0.5_0.5_2_1 steps=150"));
    let mut straight = Simulation::new(&case).unwrap();
    let mut flows = vec![straight.flow().values.to_vec()];
    for _ in 0..case.steps {
        straight.advance().unwrap();
        flows.push(straight.flow().values.to_vec());
    }
    assert!(straight.work().factorisations > 10);

    let mut timeline = Timeline::new(&case).unwrap();
    for step in (0..60).map(|n| (150 + 89 * n) % 151) {
        while !timeline.approach(step, 0).unwrap() {}
        assert!(timeline.simulation().flow().values == flows[step], "step {step}");
    }
}
