//! Where the Jacobian has entries, and where its factors do. It is told cell by cell, since a fine
//! mesh has millions: two unknowns have an entry if they share a cell and their fields are coupled.

use serde::{Deserialize, Serialize};

use super::unknowns::{UnknownLabels, Unknowns, name_of};
use super::{cell_points, unsolved};
use crate::element::Field;
use crate::galerkin::Derivative;
use crate::solve::System;
use crate::solve::frontal::Dissection;
use crate::study::{Options, Progress, Study, json};
use crate::{Error, Problem};

pub(in crate::study) const STUDY: Study = Study { name: "sparsity", options: &["order"], run };

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
enum UnknownOrder {
    Field,
    Node,
    /// As the solver eliminates them, by nested dissection.
    Solver,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Sparsity {
    case: Problem,
    order: UnknownOrder,
    unknowns: UnknownLabels,
    /// The unknowns of each cell.
    cells: Vec<Vec<usize>>,
    /// The x and y of each cell's nine nodes.
    cell_points: Vec<f32>,
    /// The fields of each block that is not empty: that of its rows, and that of its columns.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[string, string][]"))]
    blocks: Vec<[&'static str; 2]>,
    entries: usize,
    /// How many entries L and U take together: the fronts', or else the envelope's.
    factor_entries: f64,
    /// In the solver's order only.
    fronts: Vec<DenseFront>,
    /// In the other orders: each row's first column. Elimination fills all between that and the
    /// diagonal, at most.
    envelope: Vec<usize>,
}

/// Its pivots are eliminated together, and fill their rows and columns as far as its border.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct DenseFront {
    first: usize,
    pivots: usize,
    border: Vec<usize>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let order = options.get("order", "field, node or solver")?.unwrap_or(UnknownOrder::Field);
    let mut simulation = unsolved(case, progress)?;
    let equations = simulation.equations_of(usize::from(!case.is_steady()))?;
    let (space, domain) = (simulation.present().space, simulation.first_domain());
    let system = equations.system(space);

    let mut dofs = Unknowns::by_field(space, space.fields).dofs;
    let mut fronts = Vec::new();
    match order {
        UnknownOrder::Field => {}
        UnknownOrder::Node => dofs.sort_by_key(|&dof| space.describe(dof).node),
        UnknownOrder::Solver => (dofs, fronts) = elimination(&system.dissection()),
    }
    let unknowns = Unknowns::new(space, dofs);
    let of_cell = |cell| space.condensed_dofs_of(cell, space.fields).into_iter();
    let cells: Vec<Vec<usize>> = domain
        .cells()
        .map(|cell| of_cell(cell).filter_map(|dof| unknowns.place_of(dof)).collect())
        .collect();

    let blocks = blocks(&system);
    let fields: Vec<Field> = unknowns.dofs.iter().map(|&dof| space.describe(dof).field).collect();
    let mut is_coupled = [[false; 5]; 5];
    blocks.iter().for_each(|&[row, column]| is_coupled[row as usize][column as usize] = true);
    let (entries, mut envelope) =
        scan(&cells, fields.len(), |a, b| is_coupled[fields[a] as usize][fields[b] as usize]);
    let factor_entries = if order == UnknownOrder::Solver {
        envelope.clear();
        fronts.iter().map(|it| (it.pivots * (it.pivots + 2 * it.border.len())) as f64).sum()
    } else {
        envelope.iter().enumerate().map(|(row, first)| (2 * (row - first) + 1) as f64).sum()
    };
    Ok(json(&Sparsity {
        case: case.clone(),
        order,
        unknowns: UnknownLabels::of(&unknowns.dofs, domain, space),
        cells,
        cell_points: cell_points(domain),
        blocks: blocks.iter().map(|block| block.map(name_of)).collect(),
        entries,
        factor_entries,
        fronts,
        envelope,
    }))
}

/// The degrees of freedom in the order of elimination, and the fronts in that numbering.
fn elimination(plan: &Dissection) -> (Vec<usize>, Vec<DenseFront>) {
    // The plan pads each front to a multiple of four.
    let is_eliminated = |&dof: &usize| (plan.order[dof] as usize) < 4 * plan.length();
    let mut dofs: Vec<usize> = (0..plan.order.len()).filter(is_eliminated).collect();
    dofs.sort_by_key(|&dof| plan.order[dof]);
    let unpadded = |place: usize| dofs.partition_point(|&dof| (plan.order[dof] as usize) < place);
    let fronts = plan.fronts.iter().map(|front| DenseFront {
        first: unpadded(4 * front.pivots.start),
        pivots: front.weights.len(),
        border: front.border().iter().map(|&place| unpadded(place as usize)).collect(),
    });
    let fronts = fronts.collect();
    (dofs, fronts)
}

/// The pairs of fields that are coupled, as a cell's matrix shows for a flow with no zeros in it.
fn blocks(system: &System) -> Vec<[Field; 2]> {
    let space = system.space;
    let values: Vec<f64> = (0..space.dof_count()).map(|dof| 1.5 + libm::sin(dof as f64)).collect();
    let matrix = system.cell_matrix(Derivative::Newton, &values, 0);
    let dofs = space.condensed_dofs_of(0, space.fields);
    let mut blocks = Vec::new();
    for (column, entries) in dofs.iter().zip(matrix.column_iter()) {
        let rows = dofs.iter().zip(&entries).filter(|(_, entry)| **entry != 0.0);
        blocks.extend(rows.map(|(row, _)| [row, column].map(|&dof| space.describe(dof).field)));
    }
    blocks.sort();
    blocks.dedup();
    blocks
}

/// The count of entries, and the first column of each row or first row of each column.
fn scan(
    cells: &[Vec<usize>],
    size: usize,
    is_coupled: impl Fn(usize, usize) -> bool,
) -> (usize, Vec<usize>) {
    let mut cells_of = vec![Vec::new(); size];
    for cell in cells {
        cell.iter().for_each(|&unknown| cells_of[unknown].push(cell));
    }
    let (mut entries, mut envelope) = (0, (0..size).collect::<Vec<_>>());
    let mut last_row = vec![usize::MAX; size];
    for (row, cells) in cells_of.into_iter().enumerate() {
        for &column in cells.into_iter().flatten() {
            if std::mem::replace(&mut last_row[column], row) != row && is_coupled(row, column) {
                entries += 1;
                envelope[row.max(column)] = envelope[row.max(column)].min(row.min(column));
            }
        }
    }
    (entries, envelope)
}
