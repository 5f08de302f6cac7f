//! Newton's method, plainly: assemble, factorise, correct. It is the last resort for a hard
//! step, and the reference that the faster iteration is tested against.

use super::sparse_lu::SparseLu;
use super::{Failure, LinearSolver, Work};
use crate::fem::weak_form::Equations;
use crate::fem::{Flow, Space, assembly};
use crate::simd::{add_scaled, dot, largest};

const MAX_ITERATIONS: usize = 25;
const TOLERANCE: f64 = 1e-11;

/// A correction this small that no longer shrinks is the rounding error of a stiff problem.
const ROUNDING_FLOOR: f64 = 1e-8;

const DAMPINGS: [f64; 6] = [1.0, 0.5, 0.25, 0.125, 0.0625, 0.03125];

/// Improves the guess in `values` until it solves the equations.
#[inline(never)]
pub fn solve(
    equations: &Equations,
    space: &Space,
    values: &mut [f64],
    work: &mut Work,
) -> Result<(), Failure> {
    let velocities = space.velocity_count();
    let length = |correction: &[f64]| dot(&correction[..velocities], &correction[..velocities]);

    for _ in 0..MAX_ITERATIONS {
        work.iterations += 1;
        let mut jacobian = SparseLu::of_jacobian(equations, Flow { space, values }, work)?;
        let mut correction_at = |values: &[f64]| {
            let mut correction = vec![0.0; values.len()];
            assembly::residual(equations, Flow { space, values }, &mut correction);
            jacobian.solve(&mut correction);
            correction
        };
        let correction = correction_at(values);
        if !largest(&correction).is_finite() {
            break;
        }
        let size = largest(&correction[..velocities]);

        // Far from the solution a whole step may overshoot. A step is taken only if the next
        // correction, by the same Jacobian, would be shorter.
        let damping = DAMPINGS.into_iter().find(|&damping| {
            let mut trial = values.to_vec();
            add_scaled(&mut trial, -damping, &correction);
            length(&correction_at(&trial)) < (1.0 - damping / 2.0) * length(&correction)
        });
        if size <= TOLERANCE || (size <= ROUNDING_FLOOR && damping != Some(1.0)) {
            add_scaled(values, -1.0, &correction);
            return Ok(());
        }
        add_scaled(values, -damping.ok_or(Failure::Diverged)?, &correction);
    }
    Err(Failure::Diverged)
}
