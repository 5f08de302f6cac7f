//! One step, solved three times: by Newton's method, by Picard's, and as the lab does it.

use std::rc::Rc;

use serde::Serialize;

use super::{before_step, failure_to_factorise};
use crate::galerkin::Derivative;
use crate::simd::{add_scaled, largest};
use crate::solve::frontal::Factors;
use crate::solve::{Failure, Scaling, System};
use crate::study::{Options, Progress, Study, json};
use crate::{Error, Problem};

pub(in crate::study) const STUDY: Study = Study { name: "iterations", options: &["step"], run };

/// Each method's name, its matrix, and the most iterations that it is given.
const METHODS: [(&str, Derivative, usize); 2] =
    [("newton", Derivative::Newton, 30), ("picard", Derivative::Picard, 200)];

/// Of the solution's size: a residual that ends an iteration, and one that does if it no longer
/// falls, since it is rounding error.
const CONVERGED: f64 = 1e-12;
const ROUNDING_FLOOR: f64 = 1e-8;

/// Picard's residual falls unevenly, so it is compared with that of so many iterations before.
const MEMORY: usize = 4;

/// Of the first residual.
const BLOWN_UP: f64 = 1e8;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Iterations {
    case: Problem,
    step: usize,
    histories: Vec<IterationHistory>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct IterationHistory {
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""newton" | "picard" | "lab""#))]
    method: &'static str,
    /// Before the first iteration and after each: the largest residual, with each equation scaled
    /// by its diagonal, so that it is about a change of velocity.
    residuals: Vec<f64>,
    converged: bool,
    /// Of the whole Jacobian, or of Picard's matrix.
    factorisations: usize,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let (mut simulation, step) =
        progress.part([0.0, 0.4], |it| before_step(case, options, it))??;
    let equations = simulation.equations_of(step)?;
    let mut result = Iterations { case: case.clone(), step, histories: Vec::new() };
    for (method, span) in METHODS.into_iter().zip([[0.4, 0.5], [0.5, 0.9]]) {
        let system = equations.system(simulation.present().space);
        let solve = |it: &mut Progress| iterate(&system, method, equations.values.clone(), it);
        result.histories.push(progress.part(span, solve)??);
        progress.publish(&result);
    }

    let before = simulation.work().factorisations;
    let (mut residuals, outcome) = simulation.residuals_of_solve(step);
    let converged = match outcome {
        Err(Error::NotConverged { .. }) => false,
        outcome => outcome.map(|()| true)?,
    };
    residuals.retain(|it| it.is_finite());
    if converged {
        let (flow, system) = (simulation.present(), equations.system(simulation.present().space));
        let mut residual = vec![0.0; flow.values.len()];
        system.residual(flow.values, &mut residual);
        residuals.push(Scaling::new(&system).imbalance(&residual));
    }
    let factorisations = simulation.work().factorisations - before;
    result.histories.push(IterationHistory { method: "lab", residuals, converged, factorisations });
    Ok(json(&result))
}

/// The textbook's iteration: a new matrix each time, and the whole of each correction.
fn iterate(
    system: &System,
    (method, derivative, most): (&'static str, Derivative, usize),
    mut values: Vec<f64>,
    progress: &mut Progress,
) -> Result<IterationHistory, Error> {
    let mut history =
        IterationHistory { method, residuals: Vec::new(), converged: false, factorisations: 0 };
    let (scaling, plan) = (Scaling::new(system), Rc::new(system.dissection()));
    let mut factors = Factors::<f64>::new(&plan).map_err(failure_to_factorise)?;
    let mut residual = vec![0.0; values.len()];
    loop {
        system.residual(&values, &mut residual);
        if !residual.iter().all(|it| it.is_finite()) {
            return Ok(history);
        }
        let now = scaling.imbalance(&residual);
        history.residuals.push(now);
        let size = largest(&values[..system.space.nodal_count()]);
        let has_stalled = history.residuals.iter().nth_back(MEMORY).is_some_and(|&it| now >= it);
        history.converged = now <= size * if has_stalled { ROUNDING_FLOOR } else { CONVERGED };
        let is_lost = now > BLOWN_UP * history.residuals[0];
        if history.converged || is_lost || history.factorisations == most {
            return Ok(history);
        }

        progress.report(history.factorisations as f64 / most as f64)?;
        history.factorisations += 1;
        match factors.factorise(&|cell| system.cell_matrix(derivative, &values, cell)) {
            Err(Failure::Diverged) => return Ok(history),
            outcome => outcome.map_err(failure_to_factorise)?,
        }
        system.solve(&mut factors, &mut residual);
        add_scaled(&mut values, -1.0, &residual);
    }
}
