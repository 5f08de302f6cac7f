//! Keeps rounding errors from growing in a flow that does not vary along x.
//!
//! Where advection is strong, the Stokes iteration multiplies whatever varies along x. In a
//! parallel flow that is only rounding, but a few iterations would raise it to a disturbance that
//! takes dozens more to remove. Every iteration still finds the whole two-dimensional correction.

use crate::rectangle::Lattice;
use crate::simd::largest;

/// Of the largest velocity. It is far below what the iteration resolves.
const ROUNDING: f64 = 1e-12;

/// If no row of nodes varies by more than rounding, makes each exactly even.
#[inline(never)]
pub fn smooth_along_x(lattice: &Lattice, values: &mut [f64]) {
    let velocities = &mut values[..2 * lattice.space.point_of.len()];
    let rows = || velocities.as_chunks::<2>().0.chunks(lattice.columns);
    let noise = ROUNDING * rows().map(|row| largest(&row[0])).fold(0.0, f64::max);
    let is_even = |row: &[[f64; 2]]| {
        row.iter().all(|[u, v]| (u - row[0][0]).abs() + (v - row[0][1]).abs() <= noise)
    };
    if rows().all(is_even) {
        for row in velocities.as_chunks_mut::<2>().0.chunks_mut(lattice.columns) {
            row.fill(row[0]);
        }
    }
}
