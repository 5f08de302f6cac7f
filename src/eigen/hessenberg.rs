//! The small dense eigenproblem that Arnoldi's method leaves.

use nalgebra::{DMatrix, Schur};
use num_complex::Complex64;

const QR_STEPS_PER_ROW: usize = 30;

/// Column j holds its j + 2 entries, down to the subdiagonal. The last lies below the square.
#[derive(Default)]
pub struct Hessenberg {
    pub columns: Vec<Vec<Complex64>>,
}

pub struct Eigenvector {
    /// Of length 1.
    pub entries: Vec<Complex64>,
    /// By how much a change in the matrix may be magnified in the eigenvalue.
    pub condition: f64,
}

impl Hessenberg {
    fn at(&self, row: usize, column: usize) -> Complex64 {
        self.columns[column].get(row).copied().unwrap_or_default()
    }

    pub fn subdiagonal(&self) -> impl DoubleEndedIterator<Item = f64> {
        self.columns.iter().enumerate().map(|(j, column)| column[j + 1].re)
    }

    /// The length of the longest column.
    pub fn norm(&self) -> f64 {
        let square = |column: &Vec<Complex64>| column.iter().map(Complex64::norm_sqr).sum();
        self.columns.iter().map(square).fold(0.0, f64::max).sqrt()
    }

    /// `None` if the QR iteration does not converge.
    pub fn eigenvalues(&self) -> Option<Vec<Complex64>> {
        let size = self.columns.len();
        let (tolerance, steps) = (4.0 * f64::EPSILON, QR_STEPS_PER_ROW * size);
        let values = if self.columns.iter().flatten().all(|entry| entry.im == 0.0) {
            let matrix = DMatrix::from_fn(size, size, |i, j| self.at(i, j).re);
            Schur::try_new(matrix, tolerance, steps)?.complex_eigenvalues()
        } else {
            let matrix = DMatrix::from_fn(size, size, |i, j| self.at(i, j));
            Schur::try_new(matrix, tolerance, steps)?.unpack().1.diagonal()
        };
        values.iter().all(|value| value.is_finite()).then(|| values.as_slice().to_vec())
    }

    pub fn eigenvector(&self, value: Complex64) -> Eigenvector {
        let (size, least_pivot) = (self.columns.len(), f64::EPSILON * self.norm());
        let shifted = |i, j| if i == j { self.at(i, j) - value } else { self.at(i, j) };
        let entries = null_vector(size, &shifted, least_pivot);
        // Reflected in its other diagonal the matrix is Hessenberg again, and left becomes right.
        let left = null_vector(size, &|i, j| shifted(size - 1 - j, size - 1 - i), least_pivot);
        let overlap: Complex64 = left.iter().rev().zip(&entries).map(|(a, b)| a * b).sum();
        Eigenvector { entries, condition: overlap.norm().recip() }
    }
}

/// One step of inverse iteration, for a Hessenberg matrix that is singular but for rounding.
fn null_vector(
    size: usize,
    entry: &dyn Fn(usize, usize) -> Complex64,
    least_pivot: f64,
) -> Vec<Complex64> {
    let row_from = |row, first| (first..size).map(|column| entry(row, column)).collect::<Vec<_>>();
    let (mut upper, mut pivot_row) = (Vec::with_capacity(size), row_from(0, 0));
    for k in 0..size {
        let mut next = if k + 1 < size { row_from(k + 1, k) } else { vec![Complex64::ZERO] };
        if next[0].norm_sqr() > pivot_row[0].norm_sqr() {
            std::mem::swap(&mut next, &mut pivot_row);
        }
        if pivot_row[0].norm() < least_pivot {
            pivot_row[0] = least_pivot.into();
        }
        let multiplier = next[0] / pivot_row[0];
        let rest = next.iter().zip(&pivot_row).skip(1).map(|(a, b)| a - multiplier * b).collect();
        upper.push(std::mem::replace(&mut pivot_row, rest));
    }
    let mut solution = vec![Complex64::ZERO; size];
    for (k, row) in upper.iter().enumerate().rev() {
        let known: Complex64 = row.iter().zip(&solution[k..]).skip(1).map(|(a, x)| a * x).sum();
        solution[k] = (least_pivot - known) / row[0];
    }
    let norm = solution.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
    solution.iter().map(|entry| entry / norm).collect()
}
