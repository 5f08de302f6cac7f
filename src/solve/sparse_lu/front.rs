//! Gaussian elimination of some of the values in a dense block of equations.

use crate::simd::{add_scaled, dot, largest};
use crate::solve::Failure;

/// A pivot must be this share of its row's largest entry. A row with none waits for a larger
/// front, as an enclosed patch's pressure level must.
const THRESHOLD: f64 = 1e-3;

/// Entries are scaled to about 1, so a smaller pivot is what rounding left of a zero.
const NEGLIGIBLE: f64 = 1e-30;

/// A square block: the numbers of its equations and of its values, and its entries row by row.
pub struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub entries: Vec<f64>,
}

/// The L and U of the first `pivots` rows and columns of a block.
pub struct Factors {
    pivots: usize,
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// The pivot rows, whole: L left of the diagonal, and U from there on.
    top: Vec<f64>,
    /// L in the other rows.
    left: Vec<f64>,
}

/// Fronts are what a hard step on a fine mesh spends its memory on, so they may be refused.
fn reserved(length: usize) -> Result<Vec<f64>, Failure> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(length).map_err(|_| Failure::OutOfMemory)?;
    Ok(vector)
}

impl Block {
    /// Sums blocks, with the numbers that `goes_first` picks in front. `places` is scratch.
    pub fn sum(
        parts: Vec<Block>,
        goes_first: impl Fn(usize) -> bool,
        places: &mut [[usize; 2]],
    ) -> Result<Self, Failure> {
        let mut merged = |axis: usize| {
            let mut numbers: Vec<usize> = Vec::new();
            for is_first in [true, false] {
                for &number in parts.iter().flat_map(|part| [&part.rows, &part.columns][axis]) {
                    let is_new = numbers.get(places[number][axis]) != Some(&number);
                    if is_new && goes_first(number) == is_first {
                        places[number][axis] = numbers.len();
                        numbers.push(number);
                    }
                }
            }
            numbers
        };
        let (rows, columns) = (merged(0), merged(1));
        let size = rows.len();
        let mut entries = reserved(size * size)?;
        entries.resize(size * size, 0.0);
        for part in parts {
            let targets: Vec<usize> =
                part.columns.iter().map(|&number| places[number][1]).collect();
            for (&number, source) in part.rows.iter().zip(part.entries.chunks(targets.len().max(1)))
            {
                let row = &mut entries[places[number][0] * size..][..size];
                for (&target, entry) in targets.iter().zip(source) {
                    row[target] += entry;
                }
            }
        }
        Ok(Self { rows, columns, entries })
    }

    /// Pivots within the first `candidates` rows and columns, and gives the block that remains.
    pub fn eliminate(mut self, candidates: usize) -> Result<(Factors, Block), Failure> {
        let size = self.rows.len();
        // How many pivots each row has had subtracted.
        let mut progress = vec![0; size];
        let mut pivots = 0;
        for row in 0..candidates {
            self.reduce(row, 0, pivots);
            progress[row] = pivots;
            let entries = &self.entries[row * size..][..size];
            let by_size = |&a: &usize, &b: &usize| entries[a].abs().total_cmp(&entries[b].abs());
            let best = (pivots..candidates).max_by(by_size).unwrap_or(pivots);
            if entries[best].abs() > NEGLIGIBLE.max(THRESHOLD * largest(&entries[pivots..])) {
                self.move_to_diagonal(row, best, pivots);
                progress.swap(row, pivots);
                pivots += 1;
            }
        }
        for (row, &done) in progress.iter().enumerate().skip(pivots) {
            self.reduce(row, done, pivots);
        }

        let others = size - pivots;
        let (mut top, mut left, mut rest) =
            (reserved(pivots * size)?, reserved(others * pivots)?, reserved(others * others)?);
        top.extend(&self.entries[..pivots * size]);
        for row in pivots..size {
            let (multipliers, remainder) = self.entries[row * size..][..size].split_at(pivots);
            left.extend(multipliers);
            rest.extend(remainder);
        }
        let Self { rows, columns, .. } = self;
        let block = Block {
            rows: rows[pivots..].to_vec(),
            columns: columns[pivots..].to_vec(),
            entries: rest,
        };
        Ok((Factors { pivots, rows, columns, top, left }, block))
    }

    fn move_to_diagonal(&mut self, row: usize, column: usize, place: usize) {
        let size = self.rows.len();
        self.rows.swap(row, place);
        self.columns.swap(column, place);
        if row != place {
            let (above, below) = self.entries.split_at_mut(row * size);
            above[place * size..][..size].swap_with_slice(&mut below[..size]);
        }
        if column != place {
            self.entries.chunks_mut(size).for_each(|entries| entries.swap(column, place));
        }
    }

    /// Subtracts pivot rows `from..to` from a later row, and leaves the multipliers in its head.
    /// Four go in one pass over the row, which memory would otherwise hold up.
    fn reduce(&mut self, row: usize, from: usize, to: usize) {
        let size = self.rows.len();
        let (above, below) = self.entries.split_at_mut(row * size);
        let (row, pivot_row) = (&mut below[..size], |k: usize| &above[k * size..][..size]);
        for first in (from..to).step_by(4) {
            let end = (first + 4).min(to);
            for k in first..end {
                row[k] /= pivot_row(k)[k];
                let multiplier = row[k];
                add_scaled(&mut row[k + 1..end], -multiplier, &pivot_row(k)[k + 1..]);
            }
            let (head, tail) = row.split_at_mut(end);
            let source = |k: usize| &pivot_row(first + k)[end..];
            match head[first..] {
                [0.0, 0.0, 0.0, 0.0] => {}
                [a, b, c, d] => {
                    let sources = source(0).iter().zip(source(1)).zip(source(2)).zip(source(3));
                    for (entry, (((w, x), y), z)) in tail.iter_mut().zip(sources) {
                        *entry -= (a * w + b * x) + (c * y + d * z);
                    }
                }
                ref fewer => {
                    for (k, multiplier) in fewer.iter().enumerate() {
                        add_scaled(tail, -multiplier, source(k));
                    }
                }
            }
        }
    }
}

impl Factors {
    /// Applies L⁻¹ to a vector that is indexed by equation.
    pub fn forward(&self, vector: &mut [f64], known: &mut Vec<f64>) {
        let (size, pivots) = (self.rows.len(), self.pivots);
        known.clear();
        for (k, &number) in self.rows.iter().enumerate() {
            if k < pivots {
                vector[number] -= dot(&self.top[k * size..][..k], known);
                known.push(vector[number]);
            } else {
                vector[number] -= dot(&self.left[(k - pivots) * pivots..][..pivots], known);
            }
        }
    }

    /// Finds the pivots' values, once the later fronts have put the others in `solution`.
    pub fn backward(&self, reduced: &[f64], solution: &mut [f64], known: &mut Vec<f64>) {
        let size = self.rows.len();
        known.clear();
        known.extend(self.columns.iter().map(|&number| solution[number]));
        for k in (0..self.pivots).rev() {
            let row = &self.top[k * size..][..size];
            known[k] = (reduced[self.rows[k]] - dot(&row[k + 1..], &known[k + 1..])) / row[k];
            solution[self.columns[k]] = known[k];
        }
    }
}
