//! Seeded random mixtures of conditions and loads: the fast method against Newton's.

mod support;

use proptest::prelude::*;
use proptest::sample::select;
use rayleigh_channel::solve::Method;
use rayleigh_channel::{Error, Outcome, Problem, Simulation};
use support::{ELEMENTS, SIDES, gap, largest, seeded};

const VALUES: [&str; 6] = ["0", "0", "0.5", "x*y - 0.3", "sin(3t + x)*cos(2y)", "y(1 - y) + t"];

/// No net flux crosses a side, so that an enclosed flow is accepted.
const THROUGH_WALL: [&str; 2] = ["0", "0.3sin(2pi x/lx)*cos(t)"];
const THROUGH_END: [&str; 2] = ["0", "(y^5 - 1/6)*(1 + t)"];

fn condition(velocities: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop_oneof![
        1 => Just(String::new()),
        3 => select(velocities).prop_map(String::from),
        1 => Just("free".to_owned()),
        1 => select(&VALUES[..]).prop_map(|value| format!("traction({value})")),
    ]
}

prop_compose! {
    /// As keys and their texts. Some meshes are tall enough for the frontal Stokes solver.
    fn mixtures()(
        element in select(&ELEMENTS[..]), sides in prop_oneof![select(&SIDES[..]), Just("open")],
        (nx, ny) in prop_oneof![9 => (1..8usize, 2..7usize), 1 => (Just(1usize), 9..12usize)],
        lx in 0.5..3.0, grading in 1.0..4.0, bdf in 1..=4usize,
        share in 0.0..0.6, re_st in prop_oneof![3 => 5.0..100.0, 1 => Just(0.0)],
        walls in [condition(&VALUES), condition(&THROUGH_WALL), condition(&VALUES), condition(&THROUGH_WALL)],
        ends in [condition(&THROUGH_END), condition(&VALUES), condition(&THROUGH_END), condition(&VALUES)],
        others in prop::array::uniform4(select(&VALUES[..])),
    ) -> Vec<(&'static str, String)> {
        // With much more convection, fluid that enters under a traction can run away, or have
        // two steady states.
        let re = share * f64::max(re_st, 0.2);
        let numbers = [nx as f64, ny as f64, lx, grading, bdf as f64, re, re_st, 5.0];
        let names = ["nx", "ny", "lx", "grading", "bdf", "re", "re_st", "steps"];
        let mut keys = vec![("element", element.to_owned()), ("sides", sides.to_owned())];
        keys.extend(names.into_iter().zip(numbers.map(|number| number.to_string())));
        keys.extend(["top_u", "top_v", "bottom_u", "bottom_v"].into_iter().zip(walls));
        keys.extend(["left_u", "left_v", "right_u", "right_v"].into_iter().zip(ends).filter(|_| sides == "open"));
        keys.extend(["force_x", "force_y", "initial_u", "initial_v"].into_iter().zip(others.map(String::from)));
        keys
    }
}

fn accepted(keys: &[(&str, String)], changes: &[(&str, &str)]) -> Result<Problem, TestCaseError> {
    let pairs: Vec<_> = keys.iter().map(|(key, text)| (*key, text.as_str())).collect();
    match Problem::default().with_text(&pairs).and_then(|problem| problem.with_text(changes)) {
        Err(Error::InvalidCase(why)) if why.contains("nothing holds") => {
            Err(TestCaseError::reject(why))
        }
        problem => Ok(problem?),
    }
}

fn velocities(outcome: &Outcome) -> Vec<f64> {
    [&outcome.nodes.u[..], &outcome.nodes.v].concat()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_fast_method_agrees_with_newton(keys in mixtures()) {
        let problem = accepted(&keys, &[])?;
        let Ok(plain) = Simulation::of(&problem)?.with_method(Method::Newton).outcome() else {
            return Err(TestCaseError::reject("too hard for Newton"));
        };
        let fast = problem.simulate()?;
        prop_assert!(gap(&velocities(&fast), &velocities(&plain)) < 1e-8);
        let scale = largest(plain.cell_pressure.clone()).max(1.0);
        prop_assert!(gap(&fast.cell_pressure, &plain.cell_pressure) < 1e-6 * scale);
    }

    /// One iteration solves a linear step and one confirms it, with no Jacobian.
    #[test]
    fn every_mixture_is_on_the_fast_path(keys in mixtures()) {
        let work = accepted(&keys, &[("re", "0")])?.simulate()?.work;
        prop_assert!(work.iterations <= 2 * 5 + 1 && work.factorisations <= 1, "{work:?}");
    }

    #[test]
    fn a_link_and_a_file_hold_the_whole_problem(keys in mixtures()) {
        let problem = accepted(&keys, &[("define", "a = 2π·x;\nb = min(a, 1.)")])?;
        let link = problem.to_link();
        prop_assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "=&%_-./".contains(c)));
        for delivered in [link.clone(), format!("({}).", link.replace('&', "&amp;")), link.replace('%', "%25")] {
            let read = Problem::from_link(&delivered, &[]);
            prop_assert_eq!((&read.problem, read.faults), (&problem, vec![]));
        }
        prop_assert_eq!(Problem::from_json(&problem.to_file_text())?, problem);
    }
}
