//! The rectangle's accelerator.
//!
//! Where the mesh is columns and rows, three things can be done faster: the residual, row by row;
//! the Stokes solve, by a Fourier transform; and keeping a parallel flow parallel. They work on the
//! same solution vector as the general path, and are tested against it.

mod fourier;
mod kernel;
mod lattice;
mod rounding;

use std::rc::Rc;

use fourier::Fourier;
use lattice::{Lattice, LatticeDof};

use crate::element::Field;
use crate::galerkin::{CellMatrix, Derivative, Equations, Flow, Form, Space};
use crate::mesh::Grid;
use crate::problem::Sides;
use crate::solve::{Accelerator, LinearSolver, System};

/// The accelerator for a space on a grid, if its element and its form allow one.
pub fn accelerator(
    grid: &Grid,
    sides: Sides,
    space: &Rc<Space>,
    form: &Form,
) -> Option<Box<dyn Accelerator>> {
    crate::galerkin::kernel::suits(form, space)
        .then(|| Box::new(Lattice::new(grid.clone(), sides, space.clone())) as _)
}

impl Accelerator for Lattice {
    fn cell_residuals(&self, equations: &Equations, flow: Flow, residual: &mut [f64]) -> bool {
        let applies = !flow.domain.is_moving();
        if applies {
            kernel::cell_residuals(equations, self, flow.values, residual);
        }
        applies
    }

    fn stokes_solver(&self, stokes: &System) -> Option<Box<dyn LinearSolver>> {
        if !Fourier::suits(self, stokes.mass(Field::U) > 0.0) {
            return None;
        }
        let (rest, height) = (vec![0.0; self.space.dof_count()], |row| self.mesh.cell_size(row)[1]);
        let is_like_first =
            |row| !stokes.domain.is_axisymmetric() && (height(row) / height(0) - 1.0).abs() < 1e-12;
        let mut rows: Vec<CellMatrix> = Vec::new();
        for row in 0..self.mesh.ny {
            rows.push(match rows.first() {
                Some(first) if is_like_first(row) => first.clone(),
                _ => stokes.cell_matrix(Derivative::Newton, &rest, row * self.mesh.nx),
            });
        }
        Some(Box::new(Fourier::new(self, &rows)))
    }

    fn factorisation_cost(&self) -> f64 {
        14.0 + 0.3 * self.mesh.nx.min(self.mesh.ny) as f64
    }

    fn remove_rounding(&self, values: &mut [f64]) {
        rounding::smooth_along_x(self, values);
    }
}
