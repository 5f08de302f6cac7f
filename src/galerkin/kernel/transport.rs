//! The residual of the swirl or the temperature, and its force on the flow, arranged for speed.
//!
//! Two cells go through every operation together, one in each half of a `Pair`.

use super::residual::advecting_velocity;
use crate::element::Field;
use crate::element::square::{self, ZEROS};
use crate::galerkin::{Equations, Flow, Form};
use crate::simd::{Pair, pair, transpose};

/// Adds the integrals of that field's own equation.
#[inline(never)]
pub fn add_transport(equations: &Equations, flow: Flow, field: Field, residual: &mut [f64]) {
    flow.domain.cell_pairs().for_each(|cells| add_cells(equations, flow, field, cells, residual));
}

#[inline(never)]
fn add_cells(
    equations: &Equations,
    flow: Flow,
    field: Field,
    cells: [usize; 2],
    residual: &mut [f64],
) {
    let (numbers, is_swirl) = (equations.form.transport(field), field == Field::W);
    let nodal = flow.nodal_in_cells(field, cells);
    let past = Flow { values: equations.past, ..flow };
    let past = if past.values.is_empty() { ZEROS } else { past.nodal_in_cells(field, cells) };
    let (values, [along, across]) = (square::values(&nodal), square::slopes(&nodal));
    let radial =
        if is_swirl { square::values(&flow.nodal_in_cells(Field::V, cells)) } else { ZEROS };
    let mut advecting = [ZEROS; 2];
    for (advecting, cell) in advecting.iter_mut().zip(cells) {
        *advecting = advecting_velocity(numbers, flow, cell, &flow.cell_velocities(cell));
    }

    // What multiplies ψ, and what multiplies ∂ψ/∂s₁ and ∂ψ/∂s₂.
    let (mut plain, mut sloped) = (square::values(&past), [ZEROS; 2]);
    let (first, second) = (&flow.domain.metrics[cells[0]], &flow.domain.metrics[cells[1]]);
    for n in 0..9 {
        let at = |nine: &square::Nine| nine.as_flattened()[n];
        let (s1_x, s1_y) = transpose(first[n].gradients[0], second[n].gradients[0]);
        let (s2_x, s2_y) = transpose(first[n].gradients[1], second[n].gradients[1]);
        let (a_x, a_y) = transpose(at(&advecting[0]), at(&advecting[1]));
        let (value, volume) = (at(&values), pair(first[n].volume, second[n].volume));
        let dx = at(&along) * s1_x + at(&across) * s2_x;
        let mut dy = at(&along) * s1_y + at(&across) * s2_y;
        let rate = value * equations.present_weight + at(&plain);
        let mut transport = rate * numbers.storage + a_x * dx + a_y * dy;
        if is_swirl {
            let per_radius = pair(first[n].per_radius, second[n].per_radius);
            let spin = value * per_radius;
            dy -= spin;
            transport += at(&radial) * spin * numbers.advection - dy * per_radius;
        }
        plain.as_flattened_mut()[n] = transport * volume;
        sloped[0].as_flattened_mut()[n] = (dx * s1_x + dy * s1_y) * volume;
        sloped[1].as_flattened_mut()[n] = (dx * s2_x + dy * s2_y) * volume;
    }
    flow.space.add_to_cells(residual, field, cells, &square::test(&plain, &sloped));
}

/// Adds a multiple of the buoyancy, or of the centrifugal force Re w w′/y, to the equations of u and
/// v. `flow` has θ or w, and `turning` has w′.
#[inline(never)]
pub fn add_force(
    form: &Form,
    flow: Flow,
    field: Field,
    (multiple, turning): (f64, &[f64]),
    residual: &mut [f64],
) {
    let direction = if field == Field::W { [0.0, form.momentum.advection] } else { form.buoyancy };
    let direction = Pair::from(direction) * multiple;
    let (sums, turning) = (residual.as_chunks_mut::<2>().0, Flow { values: turning, ..flow });
    for cells in flow.domain.cell_pairs() {
        let (first, second) = (&flow.domain.metrics[cells[0]], &flow.domain.metrics[cells[1]]);
        let mut forces = square::values(&flow.nodal_in_cells(field, cells));
        if field == Field::W {
            let other = match std::ptr::eq(turning.values, flow.values) {
                true => forces,
                false => square::values(&turning.nodal_in_cells(field, cells)),
            };
            for (n, force) in forces.as_flattened_mut().iter_mut().enumerate() {
                *force *= other.as_flattened()[n] * pair(first[n].per_radius, second[n].per_radius);
            }
        }
        for (n, force) in forces.as_flattened_mut().iter_mut().enumerate() {
            *force *= pair(first[n].volume, second[n].volume);
        }
        let shares = square::test_values(&forces);
        for (k, nodes) in flow.space.cell_nodes[cells[0]..=cells[1]].iter().enumerate() {
            for (&node, share) in nodes.iter().zip(shares.as_flattened()) {
                let force = direction * share.as_array_ref()[k];
                sums[node] = (Pair::from(sums[node]) - force).to_array();
            }
        }
    }
}
