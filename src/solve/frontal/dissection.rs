//! The order of elimination, which depends only on the mesh and its conditions.
//!
//! The mesh is halved again and again, down to a few cells. On the way back up, two halves are
//! summed into one dense *front*, and the values that no cell outside touches are eliminated.

use std::ops::Range;

use crate::case::Sides;
use crate::fem::weak_form::CellMatrix;
use crate::fem::{Cell, Quantity, Space};

/// Smaller patches cost more in book-keeping than they save in arithmetic. It also keeps out
/// patches of one cell, whose velocities cannot determine a Taylor–Hood pressure.
const LEAF_CELLS: usize = 4;

/// The place of a pinned value, which is in no front.
pub const NOWHERE: u32 = u32::MAX;

/// A rectangle of cells.
#[derive(Clone, PartialEq)]
struct Patch {
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Patch {
    fn cells(&self) -> impl Iterator<Item = Cell> {
        self.rows
            .clone()
            .flat_map(|row| self.columns.clone().map(move |column| Cell { column, row }))
    }

    /// The two sides of the shortest cut. A periodic ring must be cut twice to fall apart.
    fn halves(&self, space: &Space) -> Option<[Self; 2]> {
        let (width, height) = (self.columns.len(), self.rows.len());
        let cuts = if space.sides != Sides::Open && width == space.mesh.nx { 2 } else { 1 };
        let split = |Range { start, end }| [start..(start + end) / 2, (start + end) / 2..end];
        if width * height <= LEAF_CELLS {
            None
        } else if cuts * height >= width {
            Some(split(self.rows.clone()).map(|rows| Self { rows, ..self.clone() }))
        } else {
            Some(split(self.columns.clone()).map(|columns| Self { columns, ..self.clone() }))
        }
    }
}

/// A front's places are its pivots and then its border, each padded to whole tiles.
pub struct Front {
    /// What is summed into it: each cell with the places of its values, or else two earlier fronts.
    pub cells: Vec<(Cell, Vec<u32>)>,
    /// For each pivot, one over the root of its size, so that pivoting compares like with like.
    pub weights: Vec<f64>,
    /// Where its pivots lie in the order of elimination, in fours.
    pub pivots: Range<usize>,
    /// Where each value of its border lies in that order.
    pub border: Vec<u32>,
    /// The places of those values in the front that takes over its border.
    pub onward: Vec<u32>,
}

impl Front {
    /// The widths of its pivots and of its border, in tiles.
    pub fn widths(&self) -> [usize; 2] {
        [self.pivots.len(), self.border.len().div_ceil(4)]
    }

    pub fn width(&self) -> usize {
        self.pivots.len() + self.border.len().div_ceil(4)
    }

    /// How many tiles its factors take: those for the way out, and those for the way back.
    pub fn storage(&self) -> [usize; 2] {
        let [pivots, border] = self.widths();
        [pivots * (pivots + border), pivots * border]
    }
}

pub struct Dissection {
    /// Each comes after its two halves.
    pub fronts: Vec<Front>,
    /// For each value of the flow, where it lies in the order of elimination.
    pub order: Vec<u32>,
}

impl Dissection {
    /// `row_matrices` holds a cell's Stokes operator for each row, and only sets the weights.
    #[inline(never)]
    pub fn new(space: &Space, row_matrices: &[CellMatrix]) -> Self {
        let mut cells_left = vec![0; space.value_count()];
        for cell in space.mesh.cells() {
            space.values_of(cell).for_each(|number| cells_left[number] += 1);
        }
        space.pinned().for_each(|number| cells_left[number] = 0);
        let order = vec![NOWHERE; space.value_count()];
        let mut planner = Planner {
            space,
            whole: Patch { columns: 0..space.mesh.nx, rows: 0..space.mesh.ny },
            weights: weights(space, row_matrices),
            cell_counts: cells_left,
            places: order.clone(),
            plan: Self { fronts: Vec::new(), order },
        };
        planner.dissect(&planner.whole.clone());
        let mut plan = planner.plan;
        for number in plan.fronts.iter_mut().flat_map(|front| &mut front.border) {
            *number = plan.order[*number as usize];
        }
        plan
    }

    /// The length of the order of elimination, in fours.
    pub fn length(&self) -> usize {
        self.fronts.last().map_or(0, |front| front.pivots.end)
    }
}

struct Planner<'a> {
    space: &'a Space,
    whole: Patch,
    weights: Vec<f64>,
    /// How many cells touch each value; zero for a pinned one.
    cell_counts: Vec<u8>,
    /// For each value, its place in the front that is being planned.
    places: Vec<u32>,
    plan: Dissection,
}

/// A value's number, and how many cells of a patch touch it.
type Touched = (usize, u8);

impl Planner<'_> {
    /// Plans a patch's fronts. It gives the index of the last, and the values that are left.
    fn dissect(&mut self, patch: &Patch) -> (usize, Vec<Touched>) {
        let space = self.space;
        let (mut halves, mut cells, mut touched) = (Vec::new(), Vec::new(), Vec::new());
        for half in patch.halves(space).into_iter().flatten() {
            let (index, left) = self.dissect(&half);
            halves.push(index);
            touched.extend(left);
        }
        if halves.is_empty() {
            cells.extend(patch.cells());
            let numbers = cells.iter().flat_map(|&cell| space.values_of(cell));
            touched.extend(numbers.filter(|&n| self.cell_counts[n] > 0).map(|n| (n, 1)));
        }
        let (mut pivots, mut border): (Vec<_>, Vec<_>) =
            self.merge(touched).into_iter().partition(|&(n, count)| count == self.cell_counts[n]);

        // Held by its border, a patch leaves the level of a pressure that is all its own open.
        let is_level = |&(number, _): &Touched| space.sites[number].quantity == Quantity::Pressure;
        if *patch != self.whole && !border.iter().any(is_level) {
            border.extend(pivots.iter().rposition(is_level).map(|index| pivots.remove(index)));
        }

        let (first, width) = (self.plan.length(), pivots.len().div_ceil(4));
        for (place, &(number, _)) in pivots.iter().enumerate() {
            (self.places[number], self.plan.order[number]) =
                (place as u32, (4 * first + place) as u32);
        }
        for (place, &(number, _)) in border.iter().enumerate() {
            self.places[number] = (4 * width + place) as u32;
        }
        for index in halves {
            let half = &mut self.plan.fronts[index];
            half.onward = half.border.iter().map(|&number| self.places[number as usize]).collect();
        }
        let with_places = |cell| (cell, space.values_of(cell).map(|n| self.places[n]).collect());
        self.plan.fronts.push(Front {
            cells: cells.into_iter().map(with_places).collect(),
            weights: pivots.iter().map(|&(number, _)| self.weights[number]).collect(),
            pivots: first..first + width,
            // These are numbers of values until the whole order is known.
            border: border.iter().map(|&(number, _)| number as u32).collect(),
            onward: Vec::new(),
        });
        (self.plan.fronts.len() - 1, border)
    }

    /// Lists each value once, with the sum of its counts.
    fn merge(&mut self, touched: Vec<Touched>) -> Vec<Touched> {
        let mut merged: Vec<Touched> = Vec::with_capacity(touched.len());
        for (number, count) in touched {
            match merged.get_mut(self.places[number] as usize).filter(|entry| entry.0 == number) {
                Some(entry) => entry.1 += count,
                None => {
                    self.places[number] = merged.len() as u32;
                    merged.push((number, count));
                }
            }
        }
        merged
    }
}

/// A velocity's size is its diagonal entry, and a pressure's is roughly that of the Schur
/// complement.
fn weights(space: &Space, row_matrices: &[CellMatrix]) -> Vec<f64> {
    let mut sizes = vec![0.0_f64; space.value_count()];
    for cell in space.mesh.cells() {
        let matrix = &row_matrices[cell.row];
        for (a, number) in space.values_of(cell).enumerate() {
            sizes[number] += match a {
                ..18 => matrix[(a, a)],
                _ => (0..18).map(|b| matrix[(a, b)].powi(2) / matrix[(b, b)]).sum(),
            };
        }
    }
    sizes.iter().map(|size| size.sqrt().recip()).collect()
}
