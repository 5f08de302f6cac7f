//! The residual of u, v and p, arranged for speed.
//!
//! For each cell it takes the flow to the Gauss points, finds the force and the stress there, and
//! tests those against the shapes. u and v go through every operation together.

use super::PRESSURES;
use crate::element::quadrature::SQUARE_WEIGHTS;
use crate::element::square::{self, Nine, ZEROS};
use crate::galerkin::form::Transport;
use crate::galerkin::{Equations, Flow};
use crate::simd::{Pair, pair, transpose};

/// As `Equations::cell_residuals`, for a flow on which no swirl or temperature acts.
#[inline(never)]
pub fn cell_residuals(equations: &Equations, flow: Flow, residual: &mut [f64]) {
    residual.fill(0.0);
    let add_cell =
        if equations.form.is_axisymmetric { add_cell::<true> } else { add_cell::<false> };
    flow.domain.cells().for_each(|cell| add_cell(equations, flow, cell, residual));
}

/// Re u − ReSt ẋ at the Gauss points.
#[inline(always)]
pub(super) fn advecting_velocity(
    numbers: Transport,
    flow: Flow,
    cell: usize,
    velocities: &Nine,
) -> Nine {
    let mut nodal = *velocities;
    nodal.as_flattened_mut().iter_mut().for_each(|u| *u = *u * numbers.advection);
    if let Some(mesh) = flow.domain.cell_velocities(cell) {
        for (u, &mesh) in nodal.as_flattened_mut().iter_mut().zip(mesh.as_flattened()) {
            *u -= mesh * numbers.storage;
        }
    }
    square::values(&nodal)
}

#[inline(never)]
fn add_cell<const IS_PIPE: bool>(
    equations: &Equations,
    flow: Flow,
    cell: usize,
    residual: &mut [f64],
) {
    let (space, metrics) = (flow.space, &flow.domain.metrics[cell]);
    let velocities = flow.cell_velocities(cell);
    // What multiplies ψ, and what multiplies ∂ψ/∂s₁ and ∂ψ/∂s₂.
    let (mut forces, mut stresses) = (ZEROS, [ZEROS; 2]);
    if equations.form.momentum.storage > 0.0 && !equations.past.is_empty() {
        let mut rates = Flow { values: equations.past, ..flow }.cell_velocities(cell);
        for (rate, &u) in rates.as_flattened_mut().iter_mut().zip(velocities.as_flattened()) {
            *rate = (*rate + u * equations.present_weight) * equations.form.momentum.storage;
        }
        forces = square::values(&rates);
    }
    let advecting = advecting_velocity(equations.form.momentum, flow, cell, &velocities);
    let [du_ds1, du_ds2] = square::slopes(&velocities);
    let at_points = if IS_PIPE { square::values(&velocities) } else { ZEROS };
    let dofs = &space.cell_pressures[cell];
    let pressure = |k: usize| flow.values[dofs[k]];
    let pressures = [pair(pressure(0), pressure(1)), pair(pressure(2), pressure(3))];

    let mut divergences = [Pair::ZERO; PRESSURES / 2];
    for (n, (metric, &[q0, q1, q2, q3, ..])) in
        metrics.iter().zip(&space.pressure_shapes).enumerate()
    {
        let at = |nine: &Nine| nine.as_flattened()[n];
        let [du_dx, du_dy] = metric.slopes([at(&du_ds1), at(&du_ds2)]);
        let (a_x, a_y) = transpose(at(&advecting), at(&advecting));
        let shapes = [pair(q0, q1), pair(q2, q3)];
        let p = (shapes[0] * pressures[0] + shapes[1] * pressures[1]).reduce_add();
        let mut force = at(&forces) + a_x * du_dx + a_y * du_dy;
        let mut divergence = du_dx.to_array()[0] + du_dy.to_array()[1];
        if IS_PIPE {
            let stretching = at(&at_points).to_array()[1] * metric.per_radius;
            force += pair(0.0, (2.0 * stretching - p) * metric.per_radius);
            divergence += stretching;
        }
        forces.as_flattened_mut()[n] = force * metric.volume;

        let (grad_u, grad_v) = transpose(du_dx, du_dy);
        let stress_x = (du_dx + grad_u - pair(p, 0.0)) * metric.volume;
        let stress_y = (du_dy + grad_v - pair(0.0, p)) * metric.volume;
        for (stress, gradient) in stresses.iter_mut().zip(metric.gradients) {
            let (along_x, along_y) = transpose(gradient, gradient);
            stress.as_flattened_mut()[n] = stress_x * along_x + stress_y * along_y;
        }

        let weighted = divergence * metric.volume * SQUARE_WEIGHTS[n];
        divergences =
            [divergences[0] + shapes[0] * weighted, divergences[1] + shapes[1] * weighted];
    }

    let shares = square::test(&forces, &stresses);
    square::scatter(residual.as_chunks_mut().0, &space.cell_nodes[cell], &shares);
    for k in 0..PRESSURES {
        residual[dofs[k]] -= divergences[k / 2].to_array()[k % 2];
    }
}
