//! Turns the periodic solver into one for a pinned seam or for open sides.
//!
//! Both differ from the periodic problem by a few extra unknowns z: the force that holds each
//! velocity that an end prescribes and, with open sides, the jump of each free value across the seam
//! and the level of the pressure. With A the periodic operator,
//!
//! ```text
//! [ A   B ] [ y ]   [  r  ]
//! [ Bᵀ  D ] [ z ] = [ Fᵀr ],     solution = y + F z,
//! ```
//!
//! and z follows from the small dense Schur complement D − Bᵀ A⁻¹ B.

use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::periodic::Periodic;
use super::{has_free_level, is_wall_velocity};
use crate::case::Sides;
use crate::fem::weak_form::CellMatrix;
use crate::fem::{Cell, Space};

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
        let ends = |j, component| [0, 2 * space.mesh.nx].map(|i| 2 * space.node(i, j) + component);
        let pairs = (0..space.mesh.y.len()).flat_map(|j| [ends(j, 0), ends(j, 1)]);
        let pairs = pairs.filter(|&[left, _]| !is_wall_velocity(space, space.sites[left]));
        let (mut extras, mut loose) = (Vec::new(), Vec::new());
        for [left, right] in pairs {
            let [is_left_held, is_right_held] = [left, right].map(|n| space.is_pinned_velocity(n));
            if is_left_held || is_right_held {
                let held = if is_left_held { left } else { right };
                extras.push(Extra { load: vec![(held, 1.0)], ..Extra::default() });
            }
            match (is_left_held, is_right_held) {
                (_, false) if left != right => loose.push(right),
                (false, true) => loose.push(left),
                _ => {}
            }
        }
        let is_at_end = |&number: &usize| space.sites[number].i == 2 * space.mesh.nx;
        loose.extend(pressure_levels.iter().copied().filter(is_at_end));
        extras.extend(loose.into_iter().map(|number| jump(space, row_matrices, number)));
        if space.pinned_pressure.is_none() && has_free_level(space) {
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

/// The unknown for a free value at one end, with the forces that it alone exerts.
fn jump(space: &Space, row_matrices: &[CellMatrix], number: usize) -> Extra {
    let site = space.sites[number];
    let column = if site.i == 0 { 0 } else { space.mesh.nx - 1 };
    let mut load = Sparse::new();
    for (row, matrix) in row_matrices.iter().enumerate().skip(site.j.saturating_sub(1) / 2).take(2)
    {
        let numbers = space.values_of(Cell { column, row });
        if let Some(local) = numbers.clone().position(|other| other == number) {
            let forces = numbers.zip(matrix.column(local).into_iter().copied());
            load.extend(forces.filter(|&(other, _)| !space.is_pinned_velocity(other)));
        }
    }
    Extra { shape: vec![(number, 1.0)], load }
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
