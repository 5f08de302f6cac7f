//! A step's matrices and residual at its first guess: the solution of the step before, with the new
//! Dirichlet values. Newton's first step solves J d = −r.

use serde::Serialize;

use super::sparse::{Sparse, SparseMatrix, vector_to_matrix_market};
use super::unknowns::{UnknownLabels, Unknowns};
use super::{before_step, pressure_mass};
use crate::element::{Field, Fields};
use crate::galerkin::Derivative;
use crate::simulation::with_inertia;
use crate::solve::{StepEquations, System};
use crate::study::{Options, Progress, Study, json};
use crate::{Error, Problem};

pub(in crate::study) const STUDY: Study =
    Study { name: "matrices", options: &["step", "matrix_market"], run };

pub(in crate::study) const OF_CELL: Study =
    Study { name: "cell-matrix", options: &["step", "cell"], run: run_for_cell };

/// All are over the same unknowns, field after field.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Matrices {
    case: Problem,
    step: usize,
    unknowns: UnknownLabels,
    /// The unknowns' values, at which the rest are taken.
    guess: Vec<f64>,
    residual: Vec<f64>,
    jacobian: SparseMatrix,
    /// The derivative of the residual by the rates of change.
    mass: SparseMatrix,
    pressure_mass: SparseMatrix,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct MatrixFiles {
    case: Problem,
    files: Vec<MatrixFile>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct MatrixFile {
    name: &'static str,
    text: String,
}

/// One cell's part of the Jacobian, with its constraints condensed.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct ElementMatrix {
    case: Problem,
    step: usize,
    cell: usize,
    labels: UnknownLabels,
    /// The row and column of a fixed degree of freedom are not assembled.
    is_fixed: Vec<bool>,
    rows: Vec<Vec<f64>>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let wants_files = options.get("matrix_market", "true or false")?.unwrap_or(false);
    let (mut simulation, step) = before_step(case, options, progress)?;
    let equations = simulation.equations_of(step)?;
    let (space, domain) = (simulation.present().space, &equations.domain);
    let (system, unknowns) = (equations.system(space), Unknowns::by_field(space, space.fields));

    let assemble = |system: &System, derivative| {
        let of_cell = |cell| {
            let dofs = space.condensed_dofs_of(cell, space.fields);
            (dofs, system.cell_matrix(derivative, &equations.values, cell))
        };
        Sparse::assemble(&unknowns, domain.cells().map(of_cell)).into()
    };
    let pressure_masses = domain.cells().map(|cell| {
        let dofs = space.dofs_of(cell, Fields::only(Field::Pressure));
        let matrix = space.constraints.condense_matrix(dofs, pressure_mass(domain, space, cell));
        (space.condensed_dofs_of(cell, Fields::only(Field::Pressure)), matrix)
    });
    let with_storage = StepEquations { form: with_inertia(equations.form), ..equations.clone() };
    let mut residual = vec![0.0; space.dof_count()];
    system.residual(&equations.values, &mut residual);
    let result = Matrices {
        case: case.clone(),
        step,
        unknowns: UnknownLabels::of(&unknowns.dofs, domain, space),
        guess: unknowns.gather(&equations.values),
        residual: unknowns.gather(&residual),
        jacobian: assemble(&system, Derivative::Newton),
        mass: assemble(&with_storage.system(space), Derivative::Mass),
        pressure_mass: Sparse::assemble(&unknowns, pressure_masses).into(),
    };
    Ok(if wants_files { json(&files_of(result)) } else { json(&result) })
}

fn files_of(it: Matrices) -> MatrixFiles {
    let about = |name| format!("{name} of step {}. unknowns.csv names its rows.", it.step);
    let files = [
        ("jacobian.mtx", it.jacobian.to_matrix_market(&about("The Jacobian"))),
        ("mass.mtx", it.mass.to_matrix_market(&about("The mass matrix"))),
        ("pressure_mass.mtx", it.pressure_mass.to_matrix_market(&about("The pressure's mass"))),
        ("residual.mtx", vector_to_matrix_market(&it.residual, &about("The first residual"))),
        ("guess.mtx", vector_to_matrix_market(&it.guess, &about("The first guess"))),
        ("unknowns.csv", it.unknowns.to_csv()),
    ];
    MatrixFiles { case: it.case, files: files.map(|(name, text)| MatrixFile { name, text }).into() }
}

fn run_for_cell(
    case: &Problem,
    options: &Options,
    progress: &mut Progress,
) -> Result<String, Error> {
    let (mut simulation, step) = before_step(case, options, progress)?;
    let equations = simulation.equations_of(step)?;
    let (space, cells) = (simulation.present().space, equations.domain.cells());
    let accepts = format!("a whole number from 0 to {}", cells.end - 1);
    let cell = options.get_if("cell", &accepts, |cell| cells.contains(cell))?.unwrap_or(0);

    let matrix = equations.system(space).cell_matrix(Derivative::Newton, &equations.values, cell);
    let dofs = space.condensed_dofs_of(cell, space.fields);
    Ok(json(&ElementMatrix {
        case: case.clone(),
        step,
        cell,
        labels: UnknownLabels::of(&dofs, &equations.domain, space),
        is_fixed: dofs.iter().map(|&dof| space.fixed().any(|fixed| fixed == dof)).collect(),
        rows: matrix.row_iter().map(|row| row.iter().copied().collect()).collect(),
    }))
}
