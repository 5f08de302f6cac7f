//! Dense matrices in tiles of 4 × 4, in single or double precision, or complex.
//!
//! A tile is four columns, and a column is one SIMD vector. A matrix is its tiles, row by row.

use std::ops::{Add, Div, Mul, Neg};

use wide::{f32x4, f64x4};

pub trait Entry:
    Copy + Default + Add<Output = Self> + Neg<Output = Self> + Div<Output = Self>
{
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

/// C += A B, where A has `inner` columns besides its padding, and B and C are `width` tiles wide.
pub fn add_product<T: Entry>(
    c: Columns<&mut [Tile<T>]>,
    a: &[Tile<T>],
    b: Columns<&[Tile<T>]>,
    [inner, width]: [usize; 2],
) {
    if inner == 0 {
        return;
    }
    let mut panel = vec![Tile::default(); inner.div_ceil(4)];
    for column in 0..width {
        for (k, rows) in panel.iter_mut().enumerate() {
            let [p, q, r, s] = &b.tiles[k * b.stride + column];
            for n in 0..4 {
                rows[n] = [p[n], q[n], r[n], s[n]];
            }
        }
        add_panel(
            &mut c.tiles[column..],
            c.stride,
            a.as_flattened(),
            &panel.as_flattened()[..inner],
        );
    }
}

/// The same for one column of tiles of B, which is given row by row.
#[inline(never)]
fn add_panel<T: Entry>(c: &mut [Tile<T>], stride: usize, mut a: &[[T; 4]], b: &[[T; 4]]) {
    let (mut place, length) = (0, b.len().next_multiple_of(4));
    while a.len() > length {
        let (first, second);
        (first, a) = a.split_at(length);
        (second, a) = a.split_at(length);
        let (upper, lower) = c.split_at_mut(place + stride);
        add_tiles([&mut upper[place], &mut lower[0]], [first, second], b);
        place += 2 * stride;
    }
    if !a.is_empty() {
        add_tiles([&mut c[place]], [a], b);
    }
}

/// Two tiles at once use each entry of B twice, and their sums just fit into the registers.
#[inline(always)]
fn add_tiles<T: Entry, const COUNT: usize>(
    c: [&mut Tile<T>; COUNT],
    a: [&[[T; 4]]; COUNT],
    b: &[[T; 4]],
) {
    let mut sums = [[T::Four::from([T::default(); 4]); 4]; COUNT];
    for k in 0..COUNT {
        for j in 0..4 {
            sums[k][j] = c[k][j].into();
        }
    }
    for ((first, last), row) in a[0].iter().zip(a[COUNT - 1]).zip(b) {
        let a = [*first, *last];
        for j in 0..4 {
            for k in 0..COUNT {
                sums[k][j] = sums[k][j] + T::Four::from(a[k]) * row[j];
            }
        }
    }
    for k in 0..COUNT {
        for j in 0..4 {
            c[k][j] = sums[k][j].into();
        }
    }
}

/// The next row of tiles times a vector. The slice moves on past that row.
#[inline(always)]
pub fn next_product<T: Entry>(tiles: &mut &[Tile<T>], x: &[[T; 4]]) -> T::Four {
    let row;
    (row, *tiles) = tiles.split_at(x.len());
    let mut sums = [T::Four::from([T::default(); 4]); 4];
    for (tile, x) in row.iter().zip(x) {
        for j in 0..4 {
            sums[j] = sums[j] + T::Four::from(tile[j]) * x[j];
        }
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}

/// Replaces a square matrix by minus its inverse, by Gauss–Jordan elimination, four rows at a time.
/// It has one row and column for each of `weights`, which make the entries of a row comparable as
/// pivots. `None` if it is singular.
#[inline(never)]
pub fn invert_and_negate<T: Entry>(matrix: &mut [Tile<T>], weights: &[f64]) -> Option<()> {
    let (size, width) = (weights.len(), weights.len().div_ceil(4));
    let (mut weights, mut swaps) = (weights.to_vec(), Vec::with_capacity(size));
    // A band is four rows, as their columns.
    let bands = matrix.as_flattened_mut();
    for first in (0..size).step_by(4) {
        let (above, rest) = bands.split_at_mut(first * width);
        let (band, below) = rest.split_at_mut(4 * width);
        for k in first..size.min(first + 4) {
            swaps.push(pivot_in_band(&mut band[..size], &mut weights, k)?);
        }
        eliminate_band(above, band, first, &swaps[first..]);
        eliminate_band(below, band, first, &swaps[first..]);
    }
    let minus_one = T::rounded((-1.0).into());
    bands.iter_mut().for_each(|column| *column = (T::Four::from(*column) * minus_one).into());
    for (k, &other) in swaps.iter().enumerate().rev().filter(|&(k, &other)| k != other) {
        let [row, other] = [row_start(k, width), row_start(other, width)];
        (0..size).for_each(|j| bands.as_flattened_mut().swap(row + 4 * j, other + 4 * j));
    }
    Some(())
}

/// The step for row k, within its own band. It gives the column that it swapped with column k.
#[inline(never)]
fn pivot_in_band<T: Entry>(band: &mut [[T; 4]], weights: &mut [f64], k: usize) -> Option<usize> {
    let (lane, mut best, mut largest) = (k % 4, k, 0.0);
    for j in k..band.len() {
        let size = band[j][lane].size() * weights[j];
        if size > largest {
            (best, largest) = (j, size);
        }
    }
    if largest == 0.0 {
        return None;
    }
    weights.swap(k, best);
    band.swap(k, best);
    let (zero, one) = (T::default(), T::rounded(1.0.into()));
    let (inverse, mut scale) = (one / band[k][lane], [zero; 4]);
    let mut multipliers: [T; 4] = (T::Four::from(band[k]) * -inverse).into();
    // Row k is cleared exactly, and then put back scaled.
    (multipliers[lane], scale[lane]) = (-one, inverse);
    let (multipliers, scale) = (T::Four::from(multipliers), T::Four::from(scale));
    band[k] = Default::default();
    band[k][lane] = one;
    for column in band.iter_mut() {
        *column =
            (T::Four::from(*column) + multipliers * column[lane] + scale * column[lane]).into();
    }
    Some(best)
}

/// Takes the steps of one band, from column `first` on, in the other bands.
#[inline(never)]
fn eliminate_band<T: Entry>(others: &mut [[T; 4]], band: &[[T; 4]], first: usize, swaps: &[usize]) {
    for other in others.chunks_exact_mut(band.len()) {
        swaps.iter().enumerate().for_each(|(n, &best)| other.swap(first + n, best));
        let mut take = |n: usize| {
            T::Four::from(std::mem::take(&mut other[first + n])) * T::rounded((-1.0).into())
        };
        let (p, q, r, s) = (take(0), take(1), take(2), take(3));
        for (column, by) in other.iter_mut().zip(band) {
            let change = (p * by[0] + q * by[1]) + (r * by[2] + s * by[3]);
            *column = (T::Four::from(*column) + change).into();
        }
    }
}
