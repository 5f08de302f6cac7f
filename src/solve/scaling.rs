//! How large each equation is. Cells may differ a millionfold in size, and their equations with them.

use super::System;
use crate::element::quadrature::SQUARE_WEIGHTS;
use crate::element::{DofKind, Field};
use crate::simd::Pair;

/// ∫ ψ² of the three quadratics.
const SQUARES: [f64; 3] = [4.0 / 15.0, 16.0 / 15.0, 4.0 / 15.0];

pub struct Scaling {
    /// For a nodal field, about the diagonal of the Stokes operator; for the pressure, about that
    /// of its Schur complement.
    pub diagonal: Vec<f64>,
    /// What turns each residual into about the change that would cause it. It is 0 for an equation
    /// that is not solved.
    per_residual: Vec<f64>,
    /// Where the pressure has no level of its own, one equation of continuity follows from the
    /// rest, and is left out. In a small cell, the others would hold that pressure too weakly.
    pub redundant: Option<usize>,
}

impl Scaling {
    pub fn new(system: &System) -> Self {
        let (&System { space, domain, .. }, fields) = (system, system.equations.fields);
        let (mut diagonal, mut sizes) =
            (vec![0.0; space.dof_count()], vec![0.0; space.dof_count()]);
        let square = |k: usize| {
            (0..9).map(|n| SQUARE_WEIGHTS[n] * space.pressure_shapes[n][k].powi(2)).sum()
        };
        let pressure_squares: Vec<f64> = (0..space.element.pressure.len()).map(square).collect();
        for (cell, metrics) in domain.metrics.iter().enumerate() {
            let ([s1, s2], volume) = (metrics[4].gradients, metrics[4].volume);
            let diffusion = 4.0 * (s1 * s1 + s2 * s2).reduce_add();
            for field in fields.nodal() {
                let size = volume * (system.mass(field) + diffusion);
                for (n, &node) in space.cell_nodes[cell].iter().enumerate() {
                    diagonal[space.dof(field, node)] += SQUARES[n % 3] * SQUARES[n / 3] * size;
                }
            }
            if fields.has(Field::Pressure) {
                let schur = 0.5 * volume * diffusion / (system.mass(Field::U) + diffusion);
                for (&dof, square) in space.pressures_of(cell).iter().zip(&pressure_squares) {
                    diagonal[dof] += square * schur;
                    sizes[dof] += square * volume * diffusion.sqrt();
                }
            }
        }

        let nodal = space.nodal_count();
        sizes[..nodal].copy_from_slice(&diagonal[..nodal]);
        let is_level = |&dof: &usize| {
            space.describe(dof).kind == DofKind::Value && !space.constraints.has(dof)
        };
        let redundant = space.pressure_datum.map(|datum| {
            let levels = (nodal..space.dof_count()).filter(is_level);
            levels.fold(
                datum,
                |best, dof| if diagonal[dof] > 8.0 * diagonal[best] { dof } else { best },
            )
        });
        space.dirichlet.iter().map(|it| it.0).chain(redundant).for_each(|dof| sizes[dof] = 0.0);
        sizes.iter_mut().filter(|size| **size != 0.0).for_each(|size| *size = size.recip());
        Self { diagonal, per_residual: sizes, redundant }
    }

    /// How far the worst equation is from being met, as a change of velocity or temperature. Unlike
    /// a correction, it does not depend on the matrix, so a bad matrix cannot hide it.
    #[inline(never)]
    pub fn imbalance(&self, residual: &[f64]) -> f64 {
        let ((residuals, last), (scales, last_scale)) =
            (residual.as_chunks::<2>(), self.per_residual.as_chunks::<2>());
        let mut peak = Pair::splat(last.first().map_or(0.0, |it| (it * last_scale[0]).abs()));
        for (&residual, &scale) in residuals.iter().zip(scales) {
            peak = peak.fast_max((Pair::from(residual) * Pair::from(scale)).abs());
        }
        peak.to_array()[0].max(peak.to_array()[1])
    }
}
