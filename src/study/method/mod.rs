//! Studies of the method itself: its matrices, its iterations and the stability of its elements.

pub(super) mod inf_sup;
pub(super) mod iterations;
mod lanczos;
pub(super) mod matrices;
mod pressure_modes;
mod sparse;
pub(super) mod sparsity;
mod unknowns;

use super::{Options, Progress};
use crate::galerkin::{CellMatrix, Domain, Space};
use crate::solve::Failure;
use crate::{Error, Problem, Simulation};

/// The run on its last mesh. A steady one is not solved, so its equations can be seen even if
/// they are too hard.
fn unsolved(case: &Problem, progress: &mut Progress) -> Result<Simulation, Error> {
    case.validate_numbers()?;
    if !case.is_steady() {
        return progress.start(case);
    }
    if case.rounds().unwrap_or(0) == 0 {
        return Ok(Simulation::of_valid_case(case)?);
    }
    let adapted = progress.start(case)?;
    Ok(Simulation::on(adapted.meshing().clone(), case, adapted.physics().clone())?)
}

/// The run just before it solves the option `step`, or else its last; and that step. A steady
/// problem has only step 0.
fn before_step(
    case: &Problem,
    options: &Options,
    progress: &mut Progress,
) -> Result<(Simulation, usize), Error> {
    let [first, last] = if case.is_steady() { [0, 0] } else { [1, case.case().steps.max(1)] };
    let accepts = format!("a whole number from {first} to {last}");
    let step = options.get_if("step", &accepts, |step| (first..=last).contains(step))?;
    let (mut simulation, step) = (unsolved(case, progress)?, step.unwrap_or(last));
    while simulation.step() + 1 < step {
        simulation.advance()?;
        progress.report(simulation.step() as f64 / step as f64)?;
    }
    Ok((simulation, step))
}

/// ∫ q q′ over a cell, for each two of its pressure's shapes.
fn pressure_mass(domain: &Domain, space: &Space, cell: usize) -> CellMatrix {
    let (count, weights) = (space.element.pressure.len(), domain.weights(cell));
    CellMatrix::from_fn(count, count, |a, b| {
        weights.iter().zip(&space.pressure_shapes).map(|(weight, q)| weight * q[a] * q[b]).sum()
    })
}

/// For drawing: the x and y of each cell's nine nodes.
fn cell_points(domain: &Domain) -> Vec<f32> {
    let mesh = &domain.mesh;
    mesh.cells.as_flattened().iter().flat_map(|&n| mesh.points[n].map(|it| it as f32)).collect()
}

fn failure_to_factorise(failure: Failure) -> Error {
    match failure {
        Failure::OutOfMemory => Error::OutOfMemory,
        Failure::Diverged => Error::InvalidCase("This mesh's matrix cannot be factorised.".into()),
    }
}
