//! Lanczos's method, for the greatest eigenvalues of an operator that is symmetric in the inner
//! product xᵀQy. Each eigenvector is kept out of the search for the next, so none is missed,
//! however many share an eigenvalue.

use nalgebra::DMatrix;

use super::sparse::Sparse;
use crate::simd::{add_scaled, dot};

/// Of the eigenvalue: the residual of a vector that has converged. The eigenvalue's own error is
/// about the square of this.
const TOLERANCE: f64 = 1e-8;
const MOST_ITERATIONS: usize = 240;

/// Of length 1, with Q times itself.
type Unit = [Vec<f64>; 2];

pub struct Lanczos<'a> {
    mass: &'a Sparse,
    found: Vec<Unit>,
    seed: u64,
}

impl<'a> Lanczos<'a> {
    /// The search stays at right angles to an eigenvector that is `known`.
    pub fn new(mass: &'a Sparse, known: Vec<f64>) -> Self {
        let mut search = Self { mass, found: Vec::new(), seed: 1 };
        search.found.push(search.orthonormal(known, &[]).1);
        search
    }

    /// The eigenvector of the greatest eigenvalue that is left, if any is. `operator` takes Qx.
    pub fn next(&mut self, operator: &mut dyn FnMut(&[f64]) -> Vec<f64>) -> Option<&Unit> {
        let size = self.found[0][0].len();
        let most = Some(size - self.found.len()).filter(|&left| left > 0)?.min(MOST_ITERATIONS);
        let start = (0..size).map(|_| self.random()).collect();
        let mut basis = vec![self.orthonormal(start, &[]).1];
        let (mut diagonal, mut beside) = (Vec::new(), Vec::new());
        let weights = loop {
            let (count, [_, weighted]) = (basis.len(), &basis[basis.len() - 1]);
            let image = operator(weighted);
            diagonal.push(dot(&image, weighted));
            let (length, next) = self.orthonormal(image, &basis);
            let is_last = count == most || length <= TOLERANCE * diagonal[0];
            if is_last || count <= 8 || count.is_multiple_of(8) {
                let (value, weights) = greatest_of_tridiagonal(&diagonal, &beside);
                if is_last || length * weights[count - 1].abs() <= TOLERANCE * value {
                    break weights;
                }
            }
            beside.push(length);
            basis.push(next);
        };
        let mut vector = vec![0.0; size];
        basis.iter().zip(weights).for_each(|([unit, _], it)| add_scaled(&mut vector, it, unit));
        self.found.push(self.orthonormal(vector, &[]).1);
        self.found.last()
    }

    /// What is left of a vector beside the eigenvectors and a basis: its length and its direction.
    fn orthonormal(&self, mut vector: Vec<f64>, basis: &[Unit]) -> (f64, Unit) {
        // A second pass removes the rounding errors of the first.
        for [unit, weighted] in (0..2).flat_map(|_| self.found.iter().chain(basis)) {
            let share = dot(&vector, weighted);
            add_scaled(&mut vector, -share, unit);
        }
        let weighted = self.mass.times(&vector);
        let mut unit = [vector, weighted];
        let length = dot(&unit[0], &unit[1]).max(0.0).sqrt();
        unit.iter_mut().flatten().for_each(|it| *it /= length);
        (length, unit)
    }

    /// From −½ to ½, and the same in every run: Knuth's linear congruential generator.
    fn random(&mut self) -> f64 {
        self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.seed >> 11) as f64 / (1u64 << 53) as f64 - 0.5
    }
}

fn greatest_of_tridiagonal(diagonal: &[f64], beside: &[f64]) -> (f64, Vec<f64>) {
    let entry = |a: usize, b: usize| match a.abs_diff(b) {
        0 => diagonal[a],
        1 => beside[a.min(b)],
        _ => 0.0,
    };
    let eigen = DMatrix::from_fn(diagonal.len(), diagonal.len(), entry).symmetric_eigen();
    let (k, value) = eigen.eigenvalues.argmax();
    (value, eigen.eigenvectors.column(k).iter().copied().collect())
}
