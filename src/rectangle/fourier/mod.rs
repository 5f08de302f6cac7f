//! The part of the Jacobian that never changes: mass, viscosity and pressure.
//!
//! It is the same in every column of cells, so with periodic sides a Fourier transform along x
//! splits it into one small banded system for each wavenumber (`periodic`, `waves`). The other
//! sides differ from that only along the seam (`seam`). This holds for any flow, parallel or not.

mod banded;
mod periodic;
mod seam;
mod transform;
mod waves;

use self::periodic::Periodic;
use self::seam::Seam;
use crate::element::Field;
use crate::galerkin::CellMatrix;
use crate::problem::Sides;
use crate::rectangle::{Lattice, LatticeDof};
use crate::solve::LinearSolver;

/// In a mesh this much taller than wide, the seam's dense system costs more than a sparse LU.
const TALL_MESH: usize = 8;

/// Whether the lower and the upper wall have a Dirichlet condition for a velocity.
fn held_by_walls(lattice: &Lattice, field: Field) -> [bool; 2] {
    [0, 2 * lattice.mesh.ny]
        .map(|j| lattice.is_dirichlet(lattice.space.dof(field, lattice.node(1, j))))
}

/// Whether the periodic operator leaves the level of the pressure free.
fn has_free_level(lattice: &Lattice) -> bool {
    held_by_walls(lattice, Field::V) == [true; 2]
}

/// Whether a degree of freedom lies on a wall that prescribes it all along.
fn is_wall_velocity(lattice: &Lattice, LatticeDof { field, j, .. }: LatticeDof) -> bool {
    let is_on_wall = j == 0 || j == 2 * lattice.mesh.ny;
    is_on_wall && field != Field::Pressure && held_by_walls(lattice, field)[j.min(1)]
}

pub struct Fourier {
    periodic: Periodic,
    seam: Option<Seam>,
    dirichlet: Vec<usize>,
}

impl Fourier {
    /// Whether this is the way to solve it. If not, it is factorised like a Jacobian.
    pub fn suits(lattice: &Lattice, has_mass: bool) -> bool {
        let Lattice { mesh, sides, fields, .. } = lattice;
        let is_tall = *sides != Sides::Periodic && mesh.ny > TALL_MESH * mesh.nx;
        // With no mass and no wall to hold it, the periodic flow could drift, or spin about its
        // axis: only its ends hold it.
        let is_held = |field| {
            let [bottom, top] = held_by_walls(lattice, field);
            top || (bottom && field != Field::W)
        };
        !is_tall && (has_mass || fields.nodal().all(is_held))
    }

    /// `row_matrices` holds a cell's operator for each row of cells.
    pub fn new(lattice: &Lattice, row_matrices: &[CellMatrix]) -> Self {
        let mut periodic = Periodic::new(lattice, row_matrices);
        let dirichlet = lattice.space.dirichlet.iter().map(|it| it.0).collect();
        Self { seam: Seam::new(lattice, row_matrices, &mut periodic), periodic, dirichlet }
    }
}

impl LinearSolver for Fourier {
    fn solve(&mut self, residual: &mut [f64]) {
        self.dirichlet.iter().for_each(|&dof| residual[dof] = 0.0);
        match &mut self.seam {
            Some(seam) => seam.solve(&mut self.periodic, residual),
            None => self.periodic.solve(residual),
        }
        self.dirichlet.iter().for_each(|&dof| residual[dof] = 0.0);
    }
}
