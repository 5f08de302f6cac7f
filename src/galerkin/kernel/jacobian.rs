//! The Jacobian of u, v and p, arranged for speed.
//!
//! A column is the residual's response to one shape ψ in u, or in v. So it is found as a residual
//! is: the response of the force and the stress at each Gauss point, tested against all shapes.

use super::PRESSURES;
use super::residual::advecting_velocity;
use crate::element::quadrature::{GAUSS_POINTS, SQUARE_WEIGHTS};
use crate::element::shape::{quadratic_slopes, quadratics};
use crate::element::square::{self, ZEROS};
use crate::galerkin::{CellMatrix, Equations, Flow};
use crate::simd::{Pair, pair, transpose};

/// Node m's shape at Gauss point n, and its two local derivatives.
#[inline(always)]
fn shape(m: usize, n: usize) -> [f64; 3] {
    const fn table() -> [[[f64; 3]; 9]; 9] {
        let mut table = [[[0.0; 3]; 9]; 9];
        let mut k = 0;
        while k < 81 {
            let (m, n) = (k / 9, k % 9);
            let (s1, s2) = (GAUSS_POINTS[n % 3], GAUSS_POINTS[n / 3]);
            let (along, across) = (quadratics(s1)[m % 3], quadratics(s2)[m / 3]);
            let slopes = (quadratic_slopes(s1)[m % 3], quadratic_slopes(s2)[m / 3]);
            table[m][n] = [along * across, slopes.0 * across, along * slopes.1];
            k += 1;
        }
        table
    }
    static SHAPES: [[[f64; 3]; 9]; 9] = table();
    SHAPES[m][n]
}

/// A cell's u come first, then its v, then its pressures.
const FIRST_PRESSURE: usize = 18;

/// As `Equations::cell_matrix`, for Newton's method.
#[inline(never)]
pub fn cell_jacobian(equations: &Equations, flow: Flow, cell: usize) -> CellMatrix {
    let (metrics, numbers) = (&flow.domain.metrics[cell], equations.form.momentum);
    let mass = numbers.storage * equations.present_weight;
    let velocities = flow.cell_velocities(cell);
    let advecting = advecting_velocity(numbers, flow, cell, &velocities);
    let [du_ds1, du_ds2] = square::slopes(&velocities);
    // At each Gauss point, times its volume: Re ∂u/∂x and Re ∂u/∂y.
    let mut gradients = [[Pair::ZERO; 2]; 9];
    for (n, metric) in metrics.iter().enumerate() {
        let scale = numbers.advection * metric.volume;
        gradients[n] =
            metric.slopes([du_ds1.as_flattened()[n] * scale, du_ds2.as_flattened()[n] * scale]);
    }

    let size = FIRST_PRESSURE + flow.space.element.pressure.len();
    let mut matrix = CellMatrix::zeros(size, size);
    let entries = matrix.as_mut_slice();
    for m in 0..9 {
        // For ψ in u, and for ψ in v.
        let (mut forces, mut stresses) = ([ZEROS; 2], [[ZEROS; 2]; 2]);
        let mut divergences = [Pair::ZERO; PRESSURES];
        for (n, (metric, shapes)) in metrics.iter().zip(&flow.space.pressure_shapes).enumerate() {
            let ([psi, psi_1, psi_2], [s1, s2]) = (shape(m, n), metric.gradients);
            let grad_psi = (s1 * psi_1 + s2 * psi_2) * metric.volume;
            let advected = (advecting.as_flattened()[n] * grad_psi).reduce_add();
            let transport = mass * psi * metric.volume + advected;
            // In a pipe, v stretches the ring of fluid that it is in.
            let stretching = psi * metric.per_radius * metric.volume;
            let hoop = 2.0 * stretching * metric.per_radius;
            forces[0].as_flattened_mut()[n] = gradients[n][0] * psi + pair(transport, 0.0);
            forces[1].as_flattened_mut()[n] = gradients[n][1] * psi + pair(0.0, transport + hoop);
            for (k, &gradient) in metric.gradients.iter().enumerate() {
                let through = (grad_psi * gradient).reduce_add();
                let (along_x, along_y) = transpose(gradient, gradient);
                stresses[0][k].as_flattened_mut()[n] = pair(through, 0.0) + grad_psi * along_x;
                stresses[1][k].as_flattened_mut()[n] = pair(0.0, through) + grad_psi * along_y;
            }
            let divergence = grad_psi + pair(0.0, stretching);
            for k in 0..PRESSURES {
                divergences[k] -= divergence * (shapes[k] * SQUARE_WEIGHTS[n]);
            }
        }
        for component in 0..2 {
            let velocity = 9 * component + m;
            let shares = square::test(&forces[component], &stresses[component]);
            let column = &mut entries[velocity * size..][..FIRST_PRESSURE];
            for n in 0..9 {
                [column[n], column[9 + n]] = shares.as_flattened()[n].to_array();
            }
            for (pressure, divergence) in (FIRST_PRESSURE..size).zip(divergences) {
                entries[velocity * size + pressure] = divergence.to_array()[component];
                entries[pressure * size + velocity] = divergence.to_array()[component];
            }
        }
    }
    matrix
}
