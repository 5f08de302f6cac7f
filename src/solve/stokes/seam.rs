//! Turns the periodic solver into one for a pinned seam or for open sides.
//!
//! Both differ from the periodic problem by a few extra unknowns z: the force that holds v = 0
//! at each seam node and, with open sides, the jump of each value across the seam and the level
//! of the pressure. With A the periodic operator,
//!
//! ```text
//! [ A   B ] [ y ]   [  r  ]
//! [ Bᵀ  D ] [ z ] = [ Fᵀr ],     solution = y + F z,
//! ```
//!
//! and z follows from the small dense Schur complement D − Bᵀ A⁻¹ B.

use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::periodic::Periodic;
use crate::case::Sides;
use crate::fem::weak_form::CellMatrix;
use crate::fem::{Cell, Quantity, Space};

/// A sparse vector, as (number of the value, coefficient).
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
        space: &Space,
        row_matrices: &[CellMatrix],
        pressure_levels: &[usize],
        periodic: &mut Periodic,
    ) -> Option<Self> {
        if space.sides == Sides::Periodic {
            return None;
        }
        let holding_force =
            |j| Extra { load: vec![(2 * space.node(0, j) + 1, 1.0)], ..Extra::default() };
        let mut extras: Vec<Extra> = (1..2 * space.mesh.ny).map(holding_force).collect();
        if space.sides == Sides::Open {
            extras.extend(jumps(space, row_matrices));
            // A constant pressure exerts no force on a periodic flow, so it has no load.
            let shape = pressure_levels.iter().map(|&number| (number, 1.0)).collect();
            extras.push(Extra { shape, ..Extra::default() });
        }

        let size = extras.len();
        let mut trial = vec![0.0; space.value_count()];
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

/// One unknown for each free value at x = lx, with the forces that it alone exerts.
fn jumps(space: &Space, row_matrices: &[CellMatrix]) -> impl Iterator<Item = Extra> {
    let is_free = |number: &usize| space.pinned_velocities.binary_search(number).is_err();
    let is_at_end = |number: &usize| space.sites[*number].i == 2 * space.mesh.nx;
    (0..space.value_count()).filter(is_at_end).filter(is_free).map(move |number| {
        let site = space.sites[number];
        debug_assert_ne!(site.quantity, Quantity::V);
        let mut load = Sparse::new();
        for (row, matrix) in
            row_matrices.iter().enumerate().skip(site.j.saturating_sub(1) / 2).take(2)
        {
            let numbers = space.values_of(Cell { column: space.mesh.nx - 1, row });
            if let Some(local) = numbers.clone().position(|other| other == number) {
                let forces = numbers.zip(matrix.column(local).into_iter().copied());
                load.extend(forces.filter(|(other, _)| is_free(other)));
            }
        }
        Extra { shape: vec![(number, 1.0)], load }
    })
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
    sparse.iter().map(|&(number, coefficient)| coefficient * dense[number]).sum()
}

fn add(dense: &mut [f64], amount: f64, sparse: &Sparse) {
    for &(number, coefficient) in sparse {
        dense[number] += amount * coefficient;
    }
}
