//! The key `steady`, and solves that must converge or say that they did not.

use rayleigh_channel::Simulation;
use rayleigh_channel::solve::Method;

use crate::support::{ELEMENTS, gap, problem, run};

const CAVITY: &str = "sides=open top_u=1 left_u=0 right_u=0";

#[test]
fn a_steady_flow_is_where_a_run_settles_and_has_one_row() {
    let flow =
        "sides=open left_u=0 right_u=0 top_u=min(t,1) re=50 re_st=5 nx=5 ny=5 dt=0.25 steps=60";
    let steady = problem(&format!("{flow} steady=true")).simulate().unwrap();
    assert!(gap(&steady.nodes.u, &run(flow).nodes().u) < 1e-8);
    assert_eq!(steady.trace.iter().map(|row| row.t).collect::<Vec<_>>(), [15.0]);
    assert_eq!(steady.problem.case().re_st, 5.0);

    let risen = problem("steady=true top_y=1+min(t,1) top_u=1 exact_u=y/2").simulate().unwrap();
    assert!(risen.trace[0].l2_error.unwrap() < 1e-9 && risen.nodes.y.last() == Some(&2.0));
}

#[test]
fn a_steady_flow_whose_conditions_still_change_is_refused() {
    for (text, key) in [
        ("", "top_u"),
        ("dt=1 steps=3", "top_u"),
        ("top_u=1 force_y=tanh(t)", "force_y"),
        ("top_y=1+t/10", "top_y"),
        ("top_u=1 top_temp=exchange(t,1)", "top_temp"),
    ] {
        let refusal = problem(&format!("steady=true {text}")).simulate().unwrap_err().to_string();
        assert!(refusal.contains(&format!("{key} still changes")), "{refusal}");
    }
}

#[test]
fn cells_a_million_times_smaller_do_not_change_the_flow() {
    for element in ELEMENTS {
        let flow = format!("{CAVITY} nx=8 ny=8 re=100 re_st=0 steps=1 element={element}");
        let plain = run(&flow);
        for splits in ["1,0,7", "1,0,14", "1,0,20", "0,0,20", "0.3,0,20"] {
            let split = run(&format!("{flow} splits={splits}"));
            let ratio = split.figures().energy.unwrap() / plain.figures().energy.unwrap();
            assert!((ratio - 1.0).abs() < 2e-3, "{element} {splits}: {ratio}");
            let work = split.work();
            assert!(work.factorisations <= 5, "{element} {splits}: {work:?}");
        }
    }
}

#[test]
fn a_linear_problem_converges_at_any_speed() {
    for mesh in ["", "element=cr", "top_y=1+0.1sin(πx)^2", "element=cr refine=2x*y"] {
        for time in ["re_st=0", "re_st=10"] {
            let flow = |speed: f64| {
                format!(
                    "sides=open left_u=0 right_u=0 re=0 steps=2 bottom_u={speed} top_u=0 {mesh} {time}"
                )
            };
            let fast: Vec<f64> = run(&flow(1e9)).nodes().u.iter().map(|u| u / 1e9).collect();
            assert!(gap(&fast, &run(&flow(1.0)).nodes().u) < 1e-8, "{mesh} {time}");
        }
    }
}

#[test]
fn a_layer_at_rest_is_reached_in_one_stage_on_either_side_of_its_onset() {
    for ra in [1500, 1800, 6000] {
        let layer = "sides=periodic lx=6 nx=18 ny=5 top_u=0 re=1 pe=1 top_temp=0 bottom_temp=1";
        let simulation = run(&format!("{layer} steady=true ra={ra}"));
        assert!(simulation.figures().energy.unwrap() < 1e-15 && simulation.warning().is_none());
        assert!(simulation.work().factorisations <= 3, "{ra}: {:?}", simulation.work());
    }
}

#[test]
fn a_layer_at_rest_is_found_however_near_its_onset() {
    let layer = "sides=open top_u=0 left_u=0 right_u=0 left_v=free right_v=free re=1 nx=6 ny=6";
    let nearest = (0..12).map(|n| 1710.66823 + 2e-5 * f64::from(n));
    for ra in [1710.0, 1710.66, 1710.668, 1710.6683].into_iter().chain(nearest) {
        let simulation = run(&format!("{layer} bottom_temp=1 top_temp=0 steady=true ra={ra}"));
        assert!(
            simulation.figures().energy.unwrap() < 1e-8 && simulation.warning().is_none(),
            "{ra}"
        );
    }
}

/// On so coarse a mesh the branch turns back, which no finer one does.
#[test]
fn a_branch_that_is_lost_is_told_of() {
    let solved = |re: u32| problem(&format!("{CAVITY} nx=3 ny=4 steady=true re={re}")).simulate();
    assert_eq!(solved(400).unwrap().warning, None);
    // Just beyond the turn there is no solution nearby, and further on there is another branch.
    let told = [solved(550).unwrap_err().explained(), solved(850).unwrap().warning.unwrap()];
    assert!(told.iter().all(|it| it.contains("was lost near Re = 4")), "{told:?}");
}

#[test]
fn both_methods_keep_to_one_smooth_branch_under_a_travelling_wall() {
    for mesh in
        ["nx=4 ny=3 grading=3.925 splits=0.99,0.5,3", "nx=4 ny=2 grading=2", "nx=5 ny=2 element=cr"]
    {
        for re in (50..=70).step_by(4) {
            let case = problem(&format!(
                "sides=periodic re_st=0 steps=1 top_y=1+0.2sin(2π(x-t)) {mesh} re={re}"
            ));
            let [fast, plain] = [Method::Fast, Method::Newton].map(|method| {
                Simulation::of(&case).unwrap().with_method(method).outcome().unwrap()
            });
            assert!(gap(&fast.nodes.u, &plain.nodes.u) < 1e-8, "{mesh} {re}");
        }
    }
}
