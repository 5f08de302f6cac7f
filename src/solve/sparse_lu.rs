//! The assembled Jacobian, factorised by a general sparse solver.

use faer::MatMut;
use faer::linalg::solvers::Solve;
use faer::sparse::SparseColMat;
use faer::sparse::linalg::LuError;
use faer::sparse::linalg::solvers::Lu;

use super::{Failure, LinearSolver, Work};
use crate::fem::weak_form::Equations;
use crate::fem::{Flow, assembly};

pub struct SparseLu {
    factors: Lu<u32, f64>,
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
        let (size, velocities) = (flow.values.len(), flow.space.velocity_count());
        let mut entries = assembly::jacobian(equations, flow);

        // A velocity's size is its row's largest velocity entry. A pressure's is then the
        // diagonal of the Schur complement, roughly.
        let mut sizes = vec![0.0_f64; size];
        for entry in &entries {
            let (row, column) = (entry.row as usize, entry.col as usize);
            if row == column || row.max(column) < velocities {
                sizes[row] = sizes[row].max(entry.val.abs());
            }
        }
        for entry in &entries {
            let (row, column) = (entry.row as usize, entry.col as usize);
            if row >= velocities && column < velocities {
                sizes[row] += entry.val * entry.val / sizes[column];
            }
        }
        let mut scales: Vec<f64> = sizes.iter().map(|size| size.sqrt().recip()).collect();
        for entry in &mut entries {
            entry.val *= scales[entry.row as usize] * scales[entry.col as usize];
            if !entry.val.is_finite() {
                return Err(Failure::Diverged);
            }
        }
        for number in flow.space.pinned() {
            scales[number] = 0.0;
        }

        let matrix = SparseColMat::try_new_from_triplets(size, size, &entries)
            .map_err(|_| Failure::OutOfMemory)?;
        drop(entries);
        match matrix.sp_lu() {
            Ok(factors) => Ok(Self { factors, scales }),
            Err(LuError::SymbolicSingular { .. }) => Err(Failure::Diverged),
            Err(LuError::Generic(_)) => Err(Failure::OutOfMemory),
        }
    }

    fn scale(&self, vector: &mut [f64]) {
        for (entry, scale) in vector.iter_mut().zip(&self.scales) {
            *entry *= scale;
        }
    }
}

impl LinearSolver for SparseLu {
    fn solve(&mut self, residual: &mut [f64]) {
        self.scale(residual);
        let size = residual.len();
        self.factors.solve_in_place(MatMut::from_column_major_slice_mut(residual, size, 1));
        self.scale(residual);
    }
}
