//! The whole Jacobian, factorised by nested dissection of the mesh.
//!
//! The mesh is halved again and again, down to single cells. On the way back up, two halves are
//! summed into one dense *front*, and the values that no cell outside touches are eliminated.
//! A general sparse LU cannot know this order, and needs several times the memory.

mod front;

use std::ops::Range;

use self::front::{Block, Factors};
use super::{Failure, LinearSolver, Work};
use crate::case::Sides;
use crate::fem::weak_form::{CellMatrix, Equations};
use crate::fem::{Cell, Flow, Space};

/// A rectangle of cells.
#[derive(Clone)]
struct Patch {
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Patch {
    fn of(Cell { column, row }: Cell) -> Self {
        Self { columns: column..column + 1, rows: row..row + 1 }
    }

    /// The smallest patch that holds both.
    fn with(&self, other: &Self) -> Self {
        let hull = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        Self { columns: hull(&self.columns, &other.columns), rows: hull(&self.rows, &other.rows) }
    }

    fn holds(&self, other: &Self) -> bool {
        let both = self.with(other);
        both.columns == self.columns && both.rows == self.rows
    }

    /// The two sides of the shortest cut. A periodic ring must be cut twice to fall apart.
    fn halves(&self, space: &Space) -> Option<[Self; 2]> {
        let (width, height) = (self.columns.len(), self.rows.len());
        let cuts = if space.sides != Sides::Open && width == space.mesh.nx { 2 } else { 1 };
        let split = |Range { start, end }| [start..(start + end) / 2, (start + end) / 2..end];
        if height > 1 && cuts * height >= width {
            Some(split(self.rows.clone()).map(|rows| Self { rows, ..self.clone() }))
        } else {
            (width > 1).then(|| {
                split(self.columns.clone()).map(|columns| Self { columns, ..self.clone() })
            })
        }
    }
}

pub struct SparseLu {
    /// In the order of elimination.
    fronts: Vec<Factors>,
    /// Each row and column is multiplied by its scale, so that pivoting compares like with like.
    scales: Vec<f64>,
}

impl SparseLu {
    pub fn of_jacobian(
        equations: &Equations,
        flow: Flow,
        work: &mut Work,
    ) -> Result<Self, Failure> {
        work.factorisations += 1;
        let space = flow.space;
        let matrices: Vec<_> =
            space.mesh.cells().map(|cell| equations.cell_jacobian(flow, cell)).collect();
        let mut reach: Vec<Option<Patch>> = vec![None; space.value_count()];
        for cell in space.mesh.cells() {
            for number in space.values_of(cell) {
                let own = Patch::of(cell);
                reach[number] =
                    Some(reach[number].as_ref().map_or(own.clone(), |so_far| so_far.with(&own)));
            }
        }
        for number in space.pinned() {
            reach[number] = None;
        }

        let mut dissection = Dissection {
            space,
            lu: Self { fronts: Vec::new(), scales: scales(space, &matrices) },
            places: vec![[0; 2]; space.value_count()],
            matrices,
            reach,
        };
        let whole = Patch { columns: 0..space.mesh.nx, rows: 0..space.mesh.ny };
        let is_singular = !dissection.eliminate(&whole)?.rows.is_empty();
        if is_singular { Err(Failure::Diverged) } else { Ok(dissection.lu) }
    }
}

impl LinearSolver for SparseLu {
    fn solve(&mut self, residual: &mut [f64]) {
        let mut reduced: Vec<f64> =
            residual.iter().zip(&self.scales).map(|(r, scale)| r * scale).collect();
        let mut scratch = Vec::new();
        for front in &self.fronts {
            front.forward(&mut reduced, &mut scratch);
        }
        residual.fill(0.0);
        for front in self.fronts.iter().rev() {
            front.backward(&reduced, residual, &mut scratch);
        }
        for (change, scale) in residual.iter_mut().zip(&self.scales) {
            *change *= scale;
        }
    }
}

struct Dissection<'a> {
    space: &'a Space,
    matrices: Vec<CellMatrix>,
    /// For each free value, the patch of the cells that touch it.
    reach: Vec<Option<Patch>>,
    /// For each value, its row and column in the front that is being summed.
    places: Vec<[usize; 2]>,
    lu: SparseLu,
}

impl Dissection<'_> {
    /// Eliminates what it can inside a patch, and gives the equations of the values that are left.
    fn eliminate(&mut self, patch: &Patch) -> Result<Block, Failure> {
        let parts = match patch.halves(self.space) {
            Some([first, second]) => vec![self.eliminate(&first)?, self.eliminate(&second)?],
            None => {
                vec![self.cell_block(Cell { column: patch.columns.start, row: patch.rows.start })]
            }
        };
        let is_inside =
            |number: usize| self.reach[number].as_ref().is_some_and(|reach| patch.holds(reach));
        let front = Block::sum(parts, is_inside, &mut self.places)?;
        let inside = front.rows.iter().take_while(|&&number| is_inside(number)).count();
        let (factors, rest) = front.eliminate(inside)?;
        self.lu.fronts.push(factors);
        Ok(rest)
    }

    fn cell_block(&self, cell: Cell) -> Block {
        let matrix = &self.matrices[cell.row * self.space.mesh.nx + cell.column];
        let scales = &self.lu.scales;
        let numbers = self.space.values_of(cell).enumerate();
        let free: Vec<_> = numbers.filter(|&(_, number)| self.reach[number].is_some()).collect();
        let row_of = |&(a, row): &(usize, usize)| {
            free.iter().map(move |&(b, column)| matrix[(a, b)] * scales[row] * scales[column])
        };
        let rows: Vec<usize> = free.iter().map(|&(_, number)| number).collect();
        Block { entries: free.iter().flat_map(row_of).collect(), columns: rows.clone(), rows }
    }
}

/// One over the root of each value's size. A velocity's size is its row's largest velocity
/// entry, and a pressure's is roughly the diagonal of the Schur complement.
fn scales(space: &Space, matrices: &[CellMatrix]) -> Vec<f64> {
    let mut sizes = vec![0.0_f64; space.value_count()];
    for (cell, matrix) in space.mesh.cells().zip(matrices) {
        let local: [f64; 18] = std::array::from_fn(|a| matrix.fixed_view::<1, 18>(a, 0).amax());
        for (a, number) in space.values_of(cell).enumerate() {
            sizes[number] += match local.get(a) {
                Some(&size) => size,
                None => (0..18).map(|b| matrix[(a, b)].powi(2) / local[b]).sum(),
            };
        }
    }
    sizes.iter().map(|size| size.sqrt().recip()).collect()
}
