//! Turns the periodic solver into one for a pinned seam or for open sides.
//!
//! A channel with ends is the periodic one, cut open along its seam and held there. The periodic
//! solution y is nearly what is wanted, and a few extra unknowns z make up the difference:
//!
//! | extra unknown | its shape (in F) | its load (in B) | its equation |
//! |---|---|---|---|
//! | a *reaction*, for each velocity that an end prescribes | none | 1 on that value | the value does not change |
//! | a *jump* across the seam, for each free value at an open end | 1 on that value | the forces of that shape | the end's own residual is met |
//! | the pressure's *level*, if a traction at an end sets it | 1 on every pressure | none | the net flux is met |
//!
//! With A the periodic operator,
//!
//! ```text
//! [ A   B ] [ y ]   [  r  ]
//! [ Bᵀ  D ] [ z ] = [ Fᵀr ],     solution = y + F z.
//! ```
//!
//! Eliminating y leaves the small dense Schur complement D − Bᵀ A⁻¹ B, which is factorised once.
//! So a solve is one periodic solve to find z, and another, with z's loads, to find y.

use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::periodic::Periodic;
use super::{has_free_level, is_wall_velocity};
use crate::element::{DofKind, Field};
use crate::galerkin::CellMatrix;
use crate::mesh::GridCell;
use crate::problem::Sides;
use crate::rectangle::Lattice;

/// A sparse vector, as (degree of freedom, coefficient).
type Sparse = Vec<(usize, f64)>;

/// One extra unknown: its columns of F and of B.
#[derive(Default)]
struct Extra {
    shape: Sparse,
    load: Sparse,
}

pub struct Seam {
    extras: Vec<Extra>,
    /// Each row and column of the complement is multiplied by its scale: forces, velocities and
    /// pressures differ by many orders of magnitude.
    scales: Vec<f64>,
    complement: LU<f64, Dyn, Dyn>,
    trial: Vec<f64>,
}

impl Seam {
    /// `None` if the sides are plainly periodic.
    #[inline(never)]
    pub fn new(
        lattice: &Lattice,
        row_matrices: &[CellMatrix],
        periodic: &mut Periodic,
    ) -> Option<Self> {
        if lattice.sides == Sides::Periodic {
            return None;
        }
        let extras = extras(lattice, row_matrices);
        let size = extras.len();
        let mut trial = vec![0.0; lattice.space.dof_count()];
        let mut complement = DMatrix::zeros(size, size);
        for (column, extra) in extras.iter().enumerate() {
            trial.fill(0.0);
            add(&mut trial, 1.0, &extra.load);
            let direct: Vec<f64> = extras.iter().map(|other| dot(&other.shape, &trial)).collect();
            periodic.solve(&mut trial);
            for (row, other) in extras.iter().enumerate().skip(column) {
                let entry = direct[row] - dot(&other.load, &trial);
                (complement[(row, column)], complement[(column, row)]) = (entry, entry);
            }
        }

        let scales = equilibrate(&mut complement);
        Some(Self { extras, scales, complement: complement.lu(), trial })
    }

    #[inline(never)]
    pub fn solve(&mut self, periodic: &mut Periodic, vector: &mut [f64]) {
        self.trial.copy_from_slice(vector);
        periodic.solve(&mut self.trial);
        let mut amounts = DVector::from_fn(self.extras.len(), |k, _| {
            let Extra { shape, load } = &self.extras[k];
            self.scales[k] * (dot(shape, vector) - dot(load, &self.trial))
        });
        if !self.complement.solve_mut(&mut amounts) {
            // Singular. The iteration sees the NaN, and turns to another method.
            amounts.fill(f64::NAN);
        }

        let amount = |k: usize| self.scales[k] * amounts[k];
        for (k, extra) in self.extras.iter().enumerate() {
            add(vector, -amount(k), &extra.load);
        }
        periodic.solve(vector);
        for (k, extra) in self.extras.iter().enumerate() {
            add(vector, amount(k), &extra.shape);
        }
    }
}

/// The reactions, then the jumps, then the level.
#[inline(never)]
fn extras(lattice: &Lattice, row_matrices: &[CellMatrix]) -> Vec<Extra> {
    let is_level = |&dof: &usize| {
        let described = lattice.space.describe(dof);
        described.field == Field::Pressure && described.kind == DofKind::Value
    };
    let pressure_levels: &[usize] = &lattice.dofs().filter(is_level).collect::<Vec<_>>();
    let right_end = 2 * lattice.mesh.nx;
    let ends = |j, field| [0, right_end].map(|i| lattice.space.dof(field, lattice.node(i, j)));
    let pairs = (0..lattice.mesh.y.len())
        .flat_map(|j| lattice.fields.nodal().map(move |field| ends(j, field)));
    let (mut extras, mut jumping) = (Vec::new(), Vec::new());
    for [left, right] in
        pairs.filter(|&[left, _]| !is_wall_velocity(lattice, lattice.describe(left)))
    {
        let [is_left_held, is_right_held] = [left, right].map(|n| lattice.is_dirichlet(n));
        // The periodic value stands for the end that is held, and the other end jumps from it.
        if is_left_held || is_right_held {
            extras.push(reaction(if is_left_held { left } else { right }));
        }
        match (is_left_held, is_right_held) {
            (_, false) if left != right => jumping.push(right),
            (false, true) => jumping.push(left),
            _ => {}
        }
    }
    jumping.extend(pressure_levels.iter().filter(|&&dof| lattice.describe(dof).i == right_end));
    extras.extend(jumping.into_iter().map(|dof| jump(lattice, row_matrices, dof)));
    if !lattice.space.is_enclosed() && has_free_level(lattice) {
        extras.push(level(pressure_levels));
    }
    extras
}

fn reaction(dof: usize) -> Extra {
    Extra { load: vec![(dof, 1.0)], ..Extra::default() }
}

/// A constant pressure exerts no force on a periodic flow, so it has no load.
fn level(pressure_levels: &[usize]) -> Extra {
    Extra { shape: pressure_levels.iter().map(|&dof| (dof, 1.0)).collect(), ..Extra::default() }
}

/// The unknown for a free value at one end, with the forces that it alone exerts.
fn jump(lattice: &Lattice, row_matrices: &[CellMatrix], dof: usize) -> Extra {
    let described = lattice.describe(dof);
    let column = if described.i == 0 { 0 } else { lattice.mesh.nx - 1 };
    let mut load = Sparse::new();
    for (row, matrix) in
        row_matrices.iter().enumerate().skip(described.j.saturating_sub(1) / 2).take(2)
    {
        let dofs = lattice.dofs_of(GridCell { column, row });
        if let Some(local) = dofs.clone().position(|other| other == dof) {
            let forces = dofs.zip(matrix.column(local).into_iter().copied());
            load.extend(forces.filter(|&(other, _)| !lattice.is_dirichlet(other)));
        }
    }
    Extra { shape: vec![(dof, 1.0)], load }
}

/// Scales a symmetric matrix until the largest entry of every row is near 1 (Ruiz's method).
fn equilibrate(matrix: &mut DMatrix<f64>) -> Vec<f64> {
    let size = matrix.nrows();
    let mut scales = vec![1.0; size];
    for _ in 0..8 {
        let largest = |k| matrix.column(k).amax();
        let factors: Vec<f64> = (0..size).map(|k| largest(k).sqrt().recip()).collect();
        for (column, scale) in scales.iter_mut().enumerate() {
            *scale *= factors[column];
            for (entry, factor) in matrix.column_mut(column).iter_mut().zip(&factors) {
                *entry *= factor * factors[column];
            }
        }
    }
    scales
}

fn dot(sparse: &Sparse, dense: &[f64]) -> f64 {
    sparse.iter().map(|&(dof, coefficient)| coefficient * dense[dof]).sum()
}

fn add(dense: &mut [f64], amount: f64, sparse: &Sparse) {
    for &(dof, coefficient) in sparse {
        dense[dof] += amount * coefficient;
    }
}
