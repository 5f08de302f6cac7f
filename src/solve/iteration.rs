//! Solves a step's equations with one fixed matrix in place of the Jacobian.
//!
//! The residual is always that of the full equations, so the matrix decides only how fast the
//! iteration converges, never what it converges to.

use super::anderson::Anderson;
use super::{Failure, LinearSolver, System, Work};
use crate::simd::{add_scaled, largest};

/// Bounds on the last correction, which is still applied. They keep whole runs well within the
/// promised 1e-8 in velocity and 1e-6 in pressure.
const VELOCITY_TOLERANCE: f64 = 5e-10;
const PRESSURE_TOLERANCE: f64 = 1e-7;

/// A velocity correction this small is rounding error, and the pressure can get no better.
const ROUNDING: f64 = 1e-14;

/// Gives up when this many iterations have not halved the correction.
const PATIENCE: usize = 16;

#[derive(Default)]
pub struct Iteration {
    anderson: Anderson,
    correction: Vec<f64>,
}

impl Iteration {
    /// Improves the guess in `values` until it solves the equations.
    #[inline(never)]
    pub fn solve(
        &mut self,
        system: &System,
        matrix: &mut dyn LinearSolver,
        values: &mut [f64],
        work: &mut Work,
    ) -> Result<(), Failure> {
        let space = system.space;
        let velocities = space.velocity_count();
        // The alternative is a factorisation, which is worth more iterations on a larger mesh.
        let budget = 60 + 8 * space.mesh.nx.min(space.mesh.ny);
        let (mut milestone, mut deadline) = (f64::INFINITY, PATIENCE);
        self.correction.resize(values.len(), 0.0);
        self.anderson.restart();

        for count in 0..budget {
            work.iterations += 1;
            system.residual(values, &mut self.correction);
            matrix.solve(&mut self.correction);
            add_scaled(values, -1.0, &self.correction);

            let (velocity_change, pressure_change) = self.correction.split_at(velocities);
            let size = largest(velocity_change);
            if size <= VELOCITY_TOLERANCE {
                let pressure_bound = PRESSURE_TOLERANCE * largest(&values[velocities..]).max(1.0);
                let is_settled = size <= ROUNDING || largest(pressure_change) <= pressure_bound;
                if is_settled && pressure_bound.is_finite() {
                    return Ok(());
                }
            }
            if size < milestone / 2.0 {
                (milestone, deadline) = (size, count + PATIENCE);
            } else if count == deadline || !size.is_finite() {
                break;
            }
            // The pressure enters linearly, so its error does not reach the next iterate.
            self.anderson.accelerate(&mut values[..velocities], velocity_change);
        }
        Err(Failure::Diverged)
    }
}
