use std::f64::consts::PI;

use super::errors::{finished, started};
use super::settling::{Settling, Trend, settling};
use super::splitting::affordable_splits;
use super::{Plan, final_errors};
use crate::case::MAX_ELEMENTS;
use crate::{Problem, Simulation};

const CYLINDER: &str = "sides=open lx=2.2/0.41 top_u=0 left_u=6y(1-y) nx=22 ny=4 re=82 re_st=0 \
                        bodies=circle(0.2/0.41,0.2/0.41,0.05/0.41) steps=1";

fn problem(text: &str) -> Problem {
    let pairs: Vec<_> = text.split_whitespace().filter_map(|it| it.split_once('=')).collect();
    Problem::default().with_text(&pairs).unwrap()
}

/// The first runs of a sweep.
fn runs(plan: &Plan, sweep: usize, count: usize) -> Vec<Simulation> {
    let cases = plan.sweeps[sweep].cases.iter().zip(&plan.splits[sweep]).take(count);
    cases
        .map(|(case, &n)| {
            finished(started(&plan.problem.with_case(case.clone()), n).unwrap()).unwrap()
        })
        .collect()
}

fn energy_of(runs: &[Simulation]) -> Settling {
    settling(&runs.iter().map(|run| run.figures().energy.unwrap()).collect::<Vec<_>>())
}

#[test]
fn a_power_law_gives_back_its_order_and_limit() {
    for (order, size) in [(1.0, 3.0), (1.544, -0.2), (4.0, 50.0)] {
        let values = [1.0, 0.5, 0.25, 0.125].map(|h: f64| 7.0 + size * h.powf(order));
        let found = settling(&values);
        assert_eq!(found.trend, Trend::Asymptotic);
        assert!((found.order.unwrap() - order).abs() < 1e-12);
        assert!((found.limit.unwrap() - 7.0).abs() < 1e-12);
        assert_eq!(settling(&values[..3]).trend, Trend::Unconfirmed);
    }
}

#[test]
fn figures_that_follow_no_such_law_are_not_extrapolated() {
    for (values, trend) in [
        (&[1.0][..], Trend::TooFew),
        (&[1.0, 2.0], Trend::TooFew),
        (&[1.0, 2.0, 1.9], Trend::Swinging),
        (&[1.0, 2.0, 3.0, 4.0], Trend::Unsettled),
        (&[1.0, 1.0, 2.0], Trend::Unsettled),
    ] {
        assert_eq!(settling(values), Settling { trend, order: None, limit: None });
    }
    assert_eq!(settling(&[0.0, 16.0, 24.0, 24.5]).trend, Trend::Drifting);
    assert_eq!(settling(&[30.0, 16.0, 24.0, 24.5]).trend, Trend::Drifting);
    assert_eq!(settling(&[5151.0, 101.0, 1.0, 0.0]).trend, Trend::Drifting);
    assert_eq!(settling(&[3e-17, -1e-16]).trend, Trend::Constant);
}

#[test]
fn a_steady_energy_settles_at_fourth_order_on_its_true_value() {
    // The force drives u = sin(πy), whose energy is 1/4.
    for mesh in ["", "refine=x<0.5"] {
        let text = "sides=periodic top_u=0 force_x=pi^2*sin(pi*y) re_st=0 nx=2 ny=2";
        let plan = Plan::of_any(&problem(&format!("{text} {mesh}"))).unwrap();
        assert_eq!((plan.time, plan.sweeps.len()), (None, 1));
        let runs = runs(&plan, 0, 4);
        assert!(runs.windows(2).all(|pair| pair[1].cells().len() == 4 * pair[0].cells().len()));
        let found = energy_of(&runs);
        assert_eq!(found.trend, Trend::Asymptotic, "{mesh}: {found:?}");
        assert!((found.order.unwrap() - 4.0).abs() < 0.1, "{mesh}: {found:?}");
        let miss = |energy: Option<f64>| (energy.unwrap() - 0.25).abs();
        assert!(miss(found.limit) < miss(runs[3].figures().energy) / 10.0, "{mesh}: {found:?}");
    }
}

#[test]
fn an_unsteady_energy_settles_at_the_order_of_its_formula() {
    // The mode sin(πy) decays at the rate π²/ReSt.
    let text =
        "sides=periodic top_u=0 initial_u=sin(pi*y) nx=1 ny=2 re_st=10 bdf=1 dt=0.02 steps=10";
    let plan = Plan::of_any(&problem(text)).unwrap();
    assert_eq!(plan.time, Some(0.2));
    let found = energy_of(&runs(&plan, 1, 4));
    assert_eq!(found.trend, Trend::Asymptotic);
    assert!((found.order.unwrap() - 1.0).abs() < 0.03, "{found:?}");
    let energy = 0.25 * (-2.0 * PI * PI * 0.2 / 10.0).exp();
    assert!((found.limit.unwrap() / energy - 1.0).abs() < 1e-4, "{found:?}");
}

#[test]
fn the_error_under_a_moving_wall_is_of_third_order() {
    let moving = problem(
        "sides=open nx=2 ny=2 re=1 re_st=1 dt=0.01 top_y=1+0.1sin(pi*x)*sin(3t) \
         exact_u=sin(2x)*cos(2y) exact_v=-cos(2x)*sin(2y) force_x=manufactured force_y=manufactured \
         top_u=exact_u top_v=exact_v bottom_u=exact_u bottom_v=exact_v left_u=exact_u \
         left_v=exact_v right_u=exact_u right_v=exact_v",
    );
    let plan = Plan::of_any(&moving).unwrap();
    assert_eq!(plan.time, Some(0.1));
    let errors: Vec<f64> = runs(&plan, 0, 3).iter().map(Simulation::discretisation_error).collect();
    assert!(((errors[1] / errors[2]).log2() - 3.0).abs() < 0.15, "{errors:?}");
}

#[test]
fn the_error_on_a_hanging_mesh_has_the_order_of_its_formula() {
    let plan = Plan::of_any(&problem("nx=1 ny=4 refine=y>0.7")).unwrap();
    let errors: Vec<f64> = runs(&plan, 1, 2).iter().map(Simulation::discretisation_error).collect();
    assert!(((errors[0] / errors[1]).log2() - 2.0).abs() < 0.15, "{errors:?}");
}

#[test]
fn one_split_brings_the_cylinder_s_drag_to_the_published_one() {
    let plan = Plan::of_any(&problem(CYLINDER)).unwrap();
    let runs = runs(&plan, 0, 2);
    assert!(runs[0].cells().len() << (2 * plan.splits[0].last().unwrap()) <= MAX_ELEMENTS);
    let coefficient = 2.0 * runs[1].figures().drag.flatten().unwrap() / 20.0;
    assert!((coefficient / 5.579535 - 1.0).abs() < 2e-4, "{coefficient}");
}

#[test]
fn a_study_stays_within_the_limits() {
    for text in ["top_u=1 nx=100 ny=100 steps=5000", "top_u=1 nx=1 ny=1000 re_st=0", "refine=3"] {
        let plan = Plan::of_any(&problem(text)).unwrap();
        let (case, splits) = (plan.problem.case(), plan.splits[0].last().unwrap());
        let cells = Simulation::of(&plan.problem).unwrap().cells().len() << (2 * splits);
        assert!(*splits >= 2 && cells <= MAX_ELEMENTS, "{text}");
        assert!(cells * case.steps <= 250_000, "{text}");
    }
    let refusal = Plan::of_any(&problem("nx=1 ny=2 refine=6")).unwrap_err();
    assert!(refusal.to_string().contains("8192 cells"), "{refusal}");
    assert_eq!(affordable_splits(&problem("nx=8 ny=8 steps=1")), Ok(3));
}

#[test]
fn the_released_plan_refuses_a_shape_and_the_errors_keep_it() {
    let refined = problem("nx=2 ny=4 refine=1 steps=4");
    assert!(Plan::of(&refined).unwrap_err().to_string().contains("plain rectangle"));
    let [split, doubled] =
        [refined, problem("nx=4 ny=8 steps=4")].map(|it| final_errors(&it).unwrap());
    assert_eq!(split.unknowns, doubled.unknowns);
    assert!((split.velocity / doubled.velocity - 1.0).abs() < 1e-6);
}
