//! L D Lᵀ for many real symmetric matrices that share one narrow pattern, with complex
//! right-hand sides. There is no pivoting: the caller's order must be safe.

use std::ops::Range;

use crate::simd::Pair;

/// Matrices are solved this many at a time, so that their chains of dependent operations overlap.
pub const LANES: usize = 3;

pub type Reals = [f64; LANES];
pub type Complexes = [Pair; LANES];

/// Where L has entries, column by column, fill-in included.
pub struct Pattern {
    column_starts: Vec<usize>,
    rows: Vec<u32>,
}

impl Pattern {
    /// For a matrix that couples all the members of each group.
    #[inline(never)]
    pub fn new(size: usize, groups: impl Iterator<Item = Vec<usize>>) -> Self {
        let mut below = vec![Vec::new(); size];
        for group in groups {
            if let Some(&first) = group.iter().min() {
                below[first].extend(group.iter().filter(|&&row| row != first));
            }
        }
        let mut pattern = Self { column_starts: vec![0], rows: Vec::new() };
        for column in 0..size {
            let mut rows: Vec<usize> = std::mem::take(&mut below[column]);
            rows.sort_unstable();
            rows.dedup();
            // Eliminating a column couples all its rows, so the first of them inherits the rest.
            if let Some((&first, rest)) = rows.split_first() {
                below[first].extend(rest);
            }
            pattern.rows.extend(rows.iter().map(|&row| row as u32));
            pattern.column_starts.push(pattern.rows.len());
        }
        pattern
    }

    pub fn size(&self) -> usize {
        self.column_starts.len() - 1
    }

    #[inline(always)]
    fn column(&self, column: usize) -> Range<usize> {
        self.column_starts[column]..self.column_starts[column + 1]
    }

    /// The rows of a column of L, with their entries.
    #[inline(always)]
    fn entries<'a>(
        &'a self,
        lower: &'a [Reals],
        column: usize,
    ) -> impl DoubleEndedIterator<Item = (&'a u32, &'a Reals)> {
        self.rows[self.column(column)].iter().zip(&lower[self.column(column)])
    }

    /// Where a matrix keeps its entry at `row` ≥ `column`: the diagonal is after the rest.
    pub fn slot(&self, row: usize, column: usize) -> usize {
        let below = self.column(column).find(|&entry| self.rows[entry] as usize == row);
        below.unwrap_or(self.rows.len() + column)
    }

    pub fn entry_count(&self) -> usize {
        self.rows.len() + self.size()
    }

    /// Overwrites the matrices with L and the inverse of D.
    #[inline(never)]
    pub fn factorise(&self, matrices: &mut [Reals]) {
        let (lower, diagonal) = matrices.split_at_mut(self.rows.len());
        for column in 0..self.size() {
            let inverse = diagonal[column].map(f64::recip);
            diagonal[column] = inverse;
            let entries = self.column(column);
            for entry in entries.clone() {
                let row = self.rows[entry] as usize;
                let multiplier: Reals = std::array::from_fn(|k| lower[entry][k] * inverse[k]);
                let eliminate = |target: &mut Reals, source: Reals| {
                    for k in 0..LANES {
                        target[k] -= multiplier[k] * source[k];
                    }
                };
                eliminate(&mut diagonal[row], lower[entry]);
                let mut target = self.column_starts[row];
                for source in entry + 1..entries.end {
                    while self.rows[target] != self.rows[source] {
                        target += 1;
                    }
                    let source = lower[source];
                    eliminate(&mut lower[target], source);
                }
                lower[entry] = multiplier;
            }
        }
    }

    #[inline(never)]
    pub fn solve(&self, factors: &[Reals], x: &mut [Complexes]) {
        let (lower, inverse_diagonal) = factors.split_at(self.rows.len());
        for column in 0..self.size() {
            let known = x[column];
            for (&row, multiplier) in self.entries(lower, column) {
                let target = &mut x[row as usize];
                for k in 0..LANES {
                    target[k] -= known[k] * multiplier[k];
                }
            }
        }
        for column in (0..self.size()).rev() {
            let mut sum = x[column];
            for k in 0..LANES {
                sum[k] = sum[k] * inverse_diagonal[column][k];
            }
            // Furthest first: the nearest row was computed last and may not be ready.
            for (&row, multiplier) in self.entries(lower, column).rev() {
                let known = &x[row as usize];
                for k in 0..LANES {
                    sum[k] -= known[k] * multiplier[k];
                }
            }
            x[column] = sum;
        }
    }
}
