//! One point of a study: a whole run, and its figures at the end.

use serde::Serialize;

use super::splitting::split_everywhere;
use super::subject::sets_off_from_rest;
use crate::case::Start;
use crate::physics::Physics;
use crate::{Case, Error, Problem, Simulation};

/// The L2 errors at a run's last step, and what they cost.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FinalErrors {
    /// Against the solution of the run's own start, where that is known.
    pub velocity: f64,
    /// If the problem has an `exact_p`.
    pub pressure: Option<f64>,
    pub unknowns: usize,
}

/// Runs a problem to its end. A solution that sets off from rest is not smooth at t = 0, so an
/// exact start joins it half-way.
pub fn final_errors(problem: &Problem) -> Result<FinalErrors, Error> {
    let simulation = finished(joined(problem, &Simulation::of)?)?;
    Ok(FinalErrors {
        velocity: simulation.discretisation_error(),
        pressure: simulation.figures().pressure_error,
        unknowns: simulation.unknowns(),
    })
}

/// The run at the step from which its error counts, with every cell split this often.
pub(crate) fn started(problem: &Problem, splits: usize) -> Result<Simulation, Error> {
    joined(problem, &|problem| split_everywhere(problem, splits))
}

fn joined(
    problem: &Problem,
    start: &dyn Fn(&Problem) -> Result<Simulation, Error>,
) -> Result<Simulation, Error> {
    let case = problem.case();
    let is_joined = |exact: &_| {
        case.start == Start::Exact && !problem.is_steady() && sets_off_from_rest(exact, case)
    };
    let Some(exact) = Physics::new(problem)?.exact.filter(is_joined) else { return start(problem) };
    let mut simulation =
        start(&problem.with_case(Case { start: Start::Impulsive, ..case.clone() }))?;
    simulation.join_at(case.steps / 2, &exact.velocity)?;
    Ok(simulation)
}

pub(super) fn finished(mut simulation: Simulation) -> Result<Simulation, Error> {
    while simulation.step() < simulation.case().steps {
        simulation.advance()?;
    }
    Ok(simulation)
}
