//! What the solver's tests share. Each test file uses a part of it.
#![allow(dead_code, deprecated)]

pub mod solved;

use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use rayleigh_channel::{Case, Problem, Report, Simulation};

pub const ELEMENTS: [&str; 2] = ["taylor-hood", "crouzeix-raviart"];
pub const SIDES: [&str; 3] = ["periodic-pinned", "periodic", "open"];

fn pairs(text: &str) -> Vec<(&str, &str)> {
    text.split_whitespace().map(|pair| pair.split_once('=').unwrap()).collect()
}

/// A case from text such as `nx=2 start=impulsive`.
pub fn case(text: &str) -> Case {
    Case::default().with_text(&pairs(text)).unwrap()
}

/// The same with formulas, or its refusal.
pub fn try_problem(text: &str) -> Result<Problem, rayleigh_channel::Error> {
    Problem::default().with_text(&pairs(text))
}

pub fn problem(text: &str) -> Problem {
    try_problem(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The simulation of `problem(text)` at its last step.
pub fn run(text: &str) -> Simulation {
    let mut simulation = Simulation::of(&problem(text)).unwrap();
    while simulation.step() < simulation.last_step() {
        simulation.advance().unwrap_or_else(|error| panic!("{text}: {error}"));
    }
    simulation
}

/// Says that the test was skipped, if there is none.
pub fn reference_folder() -> Option<PathBuf> {
    let folder = std::env::var_os("RAYLEIGH_REFERENCE").map(PathBuf::from);
    if folder.is_none() {
        println!("skipped: RAYLEIGH_REFERENCE is unset");
    }
    folder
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
