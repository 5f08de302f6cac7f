//! Newton's method, plainly: assemble, factorise, correct. It is the last resort for a hard
//! step, and the reference that the faster iteration is tested against.

use super::frontal::Factors;
use super::{Failure, LinearSolver, System, Work};
use crate::fem::weak_form::Equations;
use crate::simd::{add_scaled, dot, largest};

const MAX_ITERATIONS: usize = 25;
const TOLERANCE: f64 = 1e-11;

/// A correction this small that no longer shrinks is the rounding error of a stiff problem.
const ROUNDING_FLOOR: f64 = 1e-8;

const MOST_STAGES: usize = 30;

const DAMPINGS: [f64; 6] = [1.0, 0.5, 0.25, 0.125, 0.0625, 0.03125];

/// Improves the guess in `values` until it solves the equations.
#[inline(never)]
pub fn solve(
    system: &System,
    jacobian: &mut Factors<f64>,
    values: &mut [f64],
    work: &mut Work,
) -> Result<(), Failure> {
    let velocities = system.space.velocity_count();
    let length = |correction: &[f64]| dot(&correction[..velocities], &correction[..velocities]);

    for _ in 0..MAX_ITERATIONS {
        work.iterations += 1;
        jacobian
            .factorise(&|cell| system.equations.cell_jacobian(system.flow(values), cell), work)?;
        let mut correction_at = |values: &[f64]| {
            let mut correction = vec![0.0; values.len()];
            system.plain_residual(values, &mut correction);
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

/// For a steady flow that Newton's method cannot reach from the guess: it raises Re from zero in
/// stages, each from the solution of the last.
pub fn continue_in_re(
    system: &System,
    jacobian: &mut Factors<f64>,
    values: &mut [f64],
    work: &mut Work,
) -> Result<(), Failure> {
    let goal = system.equations.re;
    let (mut reached, mut stride) = (0.0, 0.0);
    for _ in 0..MOST_STAGES {
        let re = goal.min(reached + stride);
        let mut trial = values.to_vec();
        match solve(
            &System { equations: Equations { re, ..system.equations }, ..*system },
            jacobian,
            &mut trial,
            work,
        ) {
            Ok(()) => {
                values.copy_from_slice(&trial);
                if re == goal {
                    return Ok(());
                }
                (reached, stride) = (re, if re == 0.0 { goal / 4.0 } else { 1.5 * stride });
            }
            // So short a stride fails only where the branch of solutions turns back.
            Err(Failure::Diverged) if stride > reached / 50.0 => stride /= 3.0,
            Err(failure) => return Err(failure),
        }
    }
    Err(Failure::Diverged)
}
