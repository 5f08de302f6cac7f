//! L2 norms, by the same 3 × 3 Gauss rule as the equations.

#[allow(deprecated)]
pub use crate::attic::norms::*;
use crate::element::quadrature::SQUARE_WEIGHTS;
use crate::element::{Field, square};
use crate::galerkin::Flow;
use crate::physics::Table;
use crate::simd::{Pair, pair};

/// ‖u − U‖ and ‖U‖, in the plane, for U given at the Gauss points.
pub(crate) fn error_and_norm(flow: Flow, [u, v]: [&Table; 2]) -> [f64; 2] {
    squares(flow, |cell| [u.in_cell(cell), v.in_cell(cell)]).map(f64::sqrt)
}

/// ½ ∫ |u|²
pub(crate) fn energy(flow: Flow) -> f64 {
    let swirl =
        if flow.space.has(Field::W) { field_error_and_norm(flow, Field::W, None)[0] } else { 0.0 };
    (squares(flow, |_| [[0.0; 9]; 2])[0] + swirl * swirl) / 2.0
}

/// ‖f − F‖ and ‖F‖ for one field. With no F, that is 0.
pub(crate) fn field_error_and_norm(flow: Flow, field: Field, exact: Option<&Table>) -> [f64; 2] {
    let mut sums = Pair::ZERO;
    for cell in flow.domain.cells() {
        let values = square::values(&flow.in_cells(field, [cell; 2]));
        let exact = exact.map_or([0.0; 9], |table| table.in_cell(cell));
        for (n, weight) in flow.domain.weights(cell).into_iter().enumerate() {
            let both = values.as_flattened()[n] * pair(1.0, 0.0) - Pair::splat(exact[n]);
            sums += both * both * weight;
        }
    }
    sums.sqrt().to_array()
}

/// ∫ |u − U|² and ∫ |U|². `other` gives the two parts of U at a cell's Gauss points.
#[inline(never)]
fn squares(flow: Flow, other: impl Fn(usize) -> [[f64; 9]; 2]) -> [f64; 2] {
    let (mut errors, mut sizes) = (Pair::ZERO, Pair::ZERO);
    for (cell, metrics) in flow.domain.metrics.iter().enumerate() {
        let (velocities, [u, v]) = (square::values(&flow.cell_velocities(cell)), other(cell));
        for (n, (&velocity, metric)) in velocities.as_flattened().iter().zip(metrics).enumerate() {
            let (exact, weight) = (pair(u[n], v[n]), SQUARE_WEIGHTS[n] * metric.volume);
            errors += (velocity - exact) * (velocity - exact) * weight;
            sizes += exact * exact * weight;
        }
    }
    [errors.reduce_add(), sizes.reduce_add()]
}

/// The mean of p − P, for P given at the Gauss points.
pub(crate) fn pressure_offset(flow: Flow, exact: &Table) -> f64 {
    let error = |cell, n| flow.gauss_pressure(cell, n) - exact.nth(9 * cell + n);
    flow.domain.integral(&error) / flow.domain.volume()
}

/// ‖p − P‖. An enclosed flow's pressure has no level of its own, so there the mean of the
/// difference is taken out.
pub(crate) fn pressure_distance(flow: Flow, exact: &Table) -> f64 {
    let level = if flow.space.is_enclosed() { pressure_offset(flow, exact) } else { 0.0 };
    let square = |cell, n| (flow.gauss_pressure(cell, n) - exact.nth(9 * cell + n) - level).powi(2);
    flow.domain.integral(&square).sqrt()
}
