//! Newton's method: factorise, correct, and take only as much of the correction as helps.
//!
//! With the kernels it brings a hard step near enough for the iteration to finish. Without them it
//! is the last resort, and the reference that everything faster is tested against.

use super::iteration::{is_balanced, tolerance};
use super::matrices::linearisation;
use super::step::Step;
use super::{Failure, System};
use crate::simd::{add_scaled, dot, largest};

const MAX_ITERATIONS: usize = 25;

/// Of the iteration's tolerance: a correction that ends it, and one that does if it no longer
/// shrinks, since it is the rounding error of a stiff problem.
const CONVERGED: f64 = 0.02;
const ROUNDING_FLOOR: f64 = 20.0;

/// Of the solution's size. After a correction this small, one Jacobian will do to the end.
const NEAR: f64 = 0.02;

const DAMPINGS: [f64; 6] = [1.0, 0.5, 0.25, 0.125, 0.0625, 0.03125];

impl Step<'_> {
    pub fn by_newton(&mut self, system: &System, guess: &[f64]) -> Result<Vec<f64>, Failure> {
        let ([nodal, _], mut values) =
            (system.space.spans(system.equations.fields), guess.to_vec());
        let length =
            |correction: &[f64]| dot(&correction[nodal.clone()], &correction[nodal.clone()]);
        let scaling = self.matrices.scaling.clone();

        for _ in 0..MAX_ITERATIONS {
            self.work.iterations += 1;
            let jacobian =
                self.matrices.jacobian(system, &linearisation(system, &values), self.work)?;
            let mut correction_at = |values: &[f64]| {
                let mut correction = vec![0.0; values.len()];
                system.residual(values, &mut correction);
                let imbalance = scaling.imbalance(&correction);
                system.solve(jacobian, &mut correction);
                (correction, imbalance)
            };
            let (correction, imbalance) = correction_at(&values);
            self.iteration.log.iter_mut().for_each(|log| log.push(imbalance));
            if !largest(&correction).is_finite() {
                break;
            }
            let (size, enough) = (largest(&correction[nodal.clone()]), tolerance(system, &values));

            // Far from the solution a whole step may overshoot. A step is taken only if the next
            // correction, by the same Jacobian, would be shorter.
            let damping = DAMPINGS.into_iter().find(|&damping| {
                let mut trial = values.clone();
                add_scaled(&mut trial, -damping, &correction);
                length(&correction_at(&trial).0) < (1.0 - damping / 2.0) * length(&correction)
            });
            let is_whole = damping == Some(1.0);
            let is_near =
                system.uses_kernels && is_whole && size <= NEAR * largest(&values[nodal.clone()]);
            let is_small = size <= enough * if is_whole { CONVERGED } else { ROUNDING_FLOOR };
            let share = if is_small { 1.0 } else { damping.ok_or(Failure::Diverged)? };
            add_scaled(&mut values, -share, &correction);
            if is_near || (is_small && is_balanced(imbalance, ROUNDING_FLOOR * enough)) {
                return Ok(values);
            }
        }
        Err(Failure::Diverged)
    }
}
