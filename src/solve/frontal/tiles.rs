//! Dense matrices in tiles of 4 × 4, in single or double precision, or complex.
//!
//! A tile is four columns, and a column is one SIMD vector. A matrix is its tiles, row by row.

use std::ops::{Add, AddAssign, Div, Mul, Neg};

use wide::{f32x4, f64x4};

pub trait Entry: Copy + Default + AddAssign + Neg<Output = Self> + Div<Output = Self> {
    /// The same kind of number, in double precision.
    type Exact: nalgebra::Scalar + Copy + Default + From<f64>;
    type Four: Copy
        + From<[Self; 4]>
        + Into<[Self; 4]>
        + Add<Output = Self::Four>
        + Mul<Self, Output = Self::Four>;

    fn rounded(value: Self::Exact) -> Self;

    fn exact(self) -> Self::Exact;

    /// What pivots are compared by.
    fn size(self) -> f64;
}

impl Entry for f32 {
    type Exact = f64;
    type Four = f32x4;

    fn rounded(value: f64) -> Self {
        value as f32
    }

    fn exact(self) -> f64 {
        self.into()
    }

    fn size(self) -> f64 {
        self.abs().into()
    }
}

impl Entry for f64 {
    type Exact = f64;
    type Four = f64x4;

    fn rounded(value: f64) -> Self {
        value
    }

    fn exact(self) -> f64 {
        self
    }

    fn size(self) -> f64 {
        self.abs()
    }
}

pub type Tile<T> = [[T; 4]; 4];

/// Where a row begins among the numbers of a matrix that is `width` tiles wide. Its entry in
/// column j is 4 j further on.
#[inline(always)]
pub fn row_start(row: usize, width: usize) -> usize {
    16 * width * (row / 4) + row % 4
}

/// Some columns of tiles, from the first one of the slice, in a matrix that is `stride` wide.
pub struct Columns<Tiles> {
    pub tiles: Tiles,
    pub stride: usize,
}

/// C += A B, where A is `inner` tiles wide, and B and C are `width`.
pub fn add_product<T: Entry>(
    c: Columns<&mut [Tile<T>]>,
    a: &[Tile<T>],
    b: Columns<&[Tile<T>]>,
    [inner, width]: [usize; 2],
) {
    if inner == 0 || width == 0 {
        return;
    }
    let mut rows = c.tiles.chunks_mut(c.stride).map(|row| &mut row[..width]).zip(a.chunks(inner));
    while let Some((c, a)) = rows.next() {
        match rows.next() {
            Some((next_c, next_a)) => add_rows([c, next_c], [a, next_a], &b),
            None => add_rows([c], [a], &b),
        }
    }
}

/// Two rows of tiles at once keep eight sums in registers, and use each entry of B twice.
#[inline(never)]
fn add_rows<T: Entry, const ROWS: usize>(
    c: [&mut [Tile<T>]; ROWS],
    a: [&[Tile<T>]; ROWS],
    b: &Columns<&[Tile<T>]>,
) {
    for column in 0..c[0].len() {
        let mut sums = [[T::Four::from([T::default(); 4]); 4]; ROWS];
        for (k, (first, last)) in a[0].iter().zip(a[ROWS - 1]).enumerate() {
            let (a, b) = ([first, last], &b.tiles[k * b.stride + column]);
            for n in 0..4 {
                for j in 0..4 {
                    for row in 0..ROWS {
                        sums[row][j] = sums[row][j] + T::Four::from(a[row][n]) * b[j][n];
                    }
                }
            }
        }
        for row in 0..ROWS {
            for (entries, sum) in c[row][column].iter_mut().zip(sums[row]) {
                *entries = (T::Four::from(*entries) + sum).into();
            }
        }
    }
}

/// y += A x, for the A that begins the slice.
#[inline(never)]
pub fn add_to_vector<T: Entry>(y: &mut [[T; 4]], a: &[Tile<T>], x: &[[T; 4]]) {
    for (n, y) in y.iter_mut().enumerate() {
        let mut sums = [T::Four::from([T::default(); 4]); 4];
        for (tile, x) in a[n * x.len()..][..x.len()].iter().zip(x) {
            for j in 0..4 {
                sums[j] = sums[j] + T::Four::from(tile[j]) * x[j];
            }
        }
        *y = (T::Four::from(*y) + (sums[0] + sums[1]) + (sums[2] + sums[3])).into();
    }
}

/// Replaces a square matrix by minus its inverse, by Gauss–Jordan elimination. It has one row and
/// column for each of `weights`, which make the entries of a row comparable as pivots. `None` if
/// it is singular.
#[inline(never)]
pub fn invert_and_negate<T: Entry>(matrix: &mut [Tile<T>], weights: &[f64]) -> Option<()> {
    let (size, width) = (weights.len(), weights.len().div_ceil(4));
    // Four rows after four rows, each as its columns.
    let bands = matrix.as_flattened_mut();
    let (mut weights, mut swaps) = (weights.to_vec(), vec![0; size]);
    let mut multipliers = vec![T::default(); size];
    for k in 0..size {
        for (multiplier, column) in multipliers.iter_mut().zip(&mut bands[4 * width * (k / 4)..]) {
            *multiplier = -std::mem::take(&mut column[k % 4]);
        }
        let (mut best, mut largest) = (k, 0.0);
        for (j, (&entry, weight)) in multipliers.iter().zip(&weights).enumerate().skip(k) {
            if entry.size() * weight > largest {
                (best, largest) = (j, entry.size() * weight);
            }
        }
        if largest == 0.0 {
            return None;
        }
        swaps[k] = best;
        weights.swap(k, best);
        multipliers.swap(k, best);
        let inverse = T::rounded((-1.0).into()) / multipliers[k];
        bands[4 * width * (k / 4) + best][k % 4] = T::rounded(1.0.into());
        for band in bands.chunks_exact_mut(4 * width) {
            band.swap(k, best);
            let pivot_column = T::Four::from(band[k]) * inverse;
            for (column, &multiplier) in band.iter_mut().zip(&multipliers) {
                *column = (T::Four::from(*column) + pivot_column * multiplier).into();
            }
            band[k] = pivot_column.into();
        }
    }
    let entries = bands.as_flattened_mut();
    for (k, &other) in swaps.iter().enumerate().rev().filter(|&(k, &other)| k != other) {
        let [row, other] = [row_start(k, width), row_start(other, width)];
        (0..size).for_each(|j| entries.swap(row + 4 * j, other + 4 * j));
    }
    entries.iter_mut().for_each(|entry| *entry = -*entry);
    Some(())
}
