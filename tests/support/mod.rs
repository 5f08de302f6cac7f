//! What the solver's tests share. Each test file uses a part of it.
#![allow(dead_code)]

use proptest::test_runner::{Config, RngSeed};
use rayleigh_channel::{Case, Report, Simulation};

pub const ELEMENTS: [&str; 2] = ["taylor-hood", "crouzeix-raviart"];
pub const SIDES: [&str; 3] = ["periodic-pinned", "periodic", "open"];

/// A case from text such as `nx=2 start=impulsive`.
pub fn case(text: &str) -> Case {
    let pairs: Vec<_> = text.split_whitespace().map(|pair| pair.split_once('=').unwrap()).collect();
    Case::default().with_text(&pairs).unwrap()
}

/// The simulation of `case(text)` at its last step.
pub fn run(text: &str) -> Simulation {
    let mut simulation = Simulation::new(&case(text)).unwrap();
    while simulation.step() < simulation.case().steps {
        simulation.advance().unwrap_or_else(|error| panic!("{text}: {error}"));
    }
    simulation
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |peak, value| {
        assert!(value.is_finite());
        value.abs().max(peak)
    })
}

pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    largest(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The velocities and L2 figures of a report: everything that is promised to 1e-8.
pub fn velocity_figures(report: &Report) -> Vec<f64> {
    let norms = report.trace.iter().flat_map(|row| [row.l2_error, row.l2_norm]);
    norms.chain(report.nodes.u.iter().chain(&report.nodes.v).copied()).collect()
}

/// The same cases on every run. PROPTEST_CASES asks for more of them.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |text| text.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1851), failure_persistence: None, ..Config::default() }
}
