//! A whole Jacobian, factorised front by front in the order of a nested dissection of the mesh.
//!
//! A general sparse LU cannot know that order, and needs several times the memory. With its
//! pivots first, a front leaves three factors, and hands on what remains of its border:
//!
//! ```text
//! [ A  B ]      N = −A⁻¹,   C,   X = N B;      D + C X
//! [ C  D ]
//! ```

mod bisection;
mod complex;
mod dissection;
mod tiles;

use std::cell::Cell;
use std::rc::Rc;

use nalgebra::DMatrix;

pub use self::dissection::Dissection;
use self::dissection::{Front, NOWHERE};
pub use self::tiles::Entry;
use self::tiles::{Columns, Tile, add_product, invert_and_negate, next_product, row_start};
use super::{Failure, LinearSolver};

/// In `f32` it is twice as fast and half as large, and good for a preconditioner.
pub struct Factors<T> {
    plan: Rc<Dissection>,
    /// N and C of each front in turn, then X of each on the way back: a solve reads straight through.
    tiles: Vec<Tile<T>>,
    /// A vector in the order of elimination, and room for one front's part of it.
    ordered: Vec<[T; 4]>,
    part: Vec<[T; 4]>,
}

/// A hard step on a fine mesh spends its memory here, so it may be refused. Asking first,
/// and then for zeros, is quicker than filling what was granted.
fn zeros<T: Entry>(length: usize) -> Result<Vec<Tile<T>>, Failure> {
    let mut trial = Vec::<Tile<T>>::new();
    trial.try_reserve_exact(length).map_err(|_| Failure::OutOfMemory)?;
    drop(std::hint::black_box(trial));
    Ok(vec![Tile::default(); length])
}

impl<T: Entry> Factors<T> {
    /// Room for the factors, which `factorise` fills.
    pub fn new(plan: &Rc<Dissection>) -> Result<Self, Failure> {
        Ok(Self {
            tiles: zeros(plan.fronts.iter().flat_map(Front::storage).sum())?,
            ordered: vec![Default::default(); plan.length()],
            part: vec![
                Default::default();
                2 * plan.fronts.iter().map(Front::width).max().unwrap_or(0)
            ],
            plan: plan.clone(),
        })
    }

    /// `matrix_of` gives each cell's matrix, with its constraints condensed.
    #[inline(never)]
    pub fn factorise(
        &mut self,
        matrix_of: &dyn Fn(usize) -> DMatrix<T::Exact>,
    ) -> Result<(), Failure> {
        let mut storage = &mut self.tiles[..];
        // The fronts whose borders have not been taken over yet.
        let mut waiting: Vec<(&Front, Vec<Tile<T>>)> = Vec::new();
        for front in &self.plan.fronts {
            let width = front.width();
            let mut sum = zeros(width * width)?;
            for (cell, places) in &front.cells {
                add_cell(&mut sum, width, &matrix_of(*cell), places);
            }
            let halves = if front.cells.is_empty() { 2 } else { 0 };
            for (half, tiles) in waiting.drain(waiting.len() - halves..) {
                add_border(&mut sum, width, half, &tiles);
            }
            let [outward, back] = front.storage();
            let (left, rest) = storage.split_at_mut(outward);
            let x;
            (storage, x) = rest.split_at_mut(rest.len() - back);
            eliminate(front, &mut sum, left, x).ok_or(Failure::Diverged)?;
            waiting.push((front, sum));
        }
        Ok(())
    }
}

#[inline(never)]
fn add_cell<T: Entry>(
    sum: &mut [Tile<T>],
    width: usize,
    matrix: &DMatrix<T::Exact>,
    places: &[u32],
) {
    let entries = sum.as_flattened_mut().as_flattened_mut();
    // What has no place goes beyond the end.
    let start =
        |&row: &u32| if row == NOWHERE { entries.len() } else { row_start(row as usize, width) };
    let starts: Vec<usize> = places.iter().map(start).collect();
    for (&column, source) in places.iter().zip(matrix.as_slice().chunks_exact(places.len())) {
        if column != NOWHERE {
            let entries = &mut entries[4 * column as usize..];
            for (&start, &value) in starts.iter().zip(source) {
                if let Some(entry) = entries.get_mut(start) {
                    *entry = *entry + T::rounded(value);
                }
            }
        }
    }
}

#[inline(never)]
fn add_border<T: Entry>(sum: &mut [Tile<T>], width: usize, half: &Front, tiles: &[Tile<T>]) {
    let [pivots, border] = half.widths();
    // The rows of a band are interleaved, so they share their slice.
    let entries = Cell::from_mut(sum.as_flattened_mut().as_flattened_mut()).as_slice_of_cells();
    for (places, band) in
        half.onward.chunks(4).zip(tiles.chunks((pivots + border).max(1)).skip(pivots))
    {
        // A row of padding holds zeros, so it may be added anywhere.
        let mut rows = [entries; 4];
        for (lane, row) in rows.iter_mut().enumerate() {
            let place = places.get(lane).map_or(0, |&place| place as usize);
            *row = &entries[row_start(place, width)..][..16 * width - 3];
        }
        for (&column, source) in half.onward.iter().zip(band[pivots..].as_flattened()) {
            for lane in 0..4 {
                let entry = &rows[lane][4 * column as usize];
                entry.set(entry.get() + source[lane]);
            }
        }
    }
}

fn eliminate<T: Entry>(
    front: &Front,
    sum: &mut [Tile<T>],
    left: &mut [Tile<T>],
    x: &mut [Tile<T>],
) -> Option<()> {
    let [pivots, border] = front.widths();
    let stride = pivots + border;
    for (kept, row) in left.chunks_mut(pivots.max(1)).zip(sum.chunks(stride.max(1))) {
        kept.copy_from_slice(&row[..pivots]);
    }
    let (n, c) = left.split_at_mut(pivots * pivots);
    invert_and_negate(n, &front.weights)?;
    if border > 0 {
        let (b, d) = sum[pivots..].split_at_mut(pivots * stride);
        x.fill(Tile::default());
        add_product(
            Columns { tiles: x, stride: border },
            n,
            Columns { tiles: b, stride },
            [front.weights.len(), border],
        );
        add_product(
            Columns { tiles: d, stride },
            c,
            Columns { tiles: x, stride: border },
            [front.weights.len(), border],
        );
    }
    Some(())
}

impl<T: Entry<Exact = f64>> LinearSolver for Factors<T> {
    fn solve(&mut self, residual: &mut [f64]) {
        self.substitute(residual);
    }
}

impl<T: Entry> Factors<T> {
    /// With N in place of A⁻¹ every product is added, and the solution comes out negated.
    #[inline(never)]
    pub fn substitute(&mut self, residual: &mut [T::Exact]) {
        let Self { plan, tiles, ordered, part } = self;
        ordered.fill(Default::default());
        for &[dof, place] in &plan.unknowns {
            ordered.as_flattened_mut()[place as usize] = T::rounded(residual[dof as usize]);
        }

        let mut tiles = &tiles[..];
        for front in &plan.fronts {
            let (pivots, own) = (&mut ordered[front.pivots.clone()], front.pivots.len());
            let (given, found) = part.split_at_mut(own);
            for (given, pivot) in given.iter_mut().zip(&mut *pivots) {
                *given = std::mem::take(pivot);
            }
            for (pivot, found) in pivots.iter_mut().zip(&mut *found) {
                *pivot = next_product(&mut tiles, given).into();
                *found = *pivot;
            }
            let entries = ordered.as_flattened_mut();
            for places in front.padded_border() {
                let shares: [T; 4] = next_product(&mut tiles, &found[..own]).into();
                for lane in 0..4 {
                    let entry = &mut entries[places[lane] as usize];
                    *entry = *entry + shares[lane];
                }
            }
        }
        for front in plan.fronts.iter().rev() {
            let (known, entries) = (&mut part[..front.widths()[1]], ordered.as_flattened());
            for (known, places) in known.iter_mut().zip(front.padded_border()) {
                for lane in 0..4 {
                    known[lane] = entries[places[lane] as usize];
                }
            }
            for pivot in &mut ordered[front.pivots.clone()] {
                *pivot = (T::Four::from(*pivot) + next_product(&mut tiles, known)).into();
            }
        }

        residual.fill(Default::default());
        for &[dof, place] in &plan.unknowns {
            residual[dof as usize] = (-ordered.as_flattened()[place as usize]).exact();
        }
    }
}
