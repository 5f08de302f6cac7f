//! The steady flow: of the solutions that the equations may have, the one that is reached by
//! raising Re and Ra from 0.
//!
//! Each stage solves for a greater share of both, from the stages before. It is accepted only if
//! its corrections contract from the start, which a leap to another branch does not. The first
//! tries the whole way, and often gets there.

use super::iteration::Goal;
use super::matrices::linearisation;
use super::step::Step;
use super::{Failure, System};
use crate::element::Field;
use crate::simd::add_scaled;

const MOST_STAGES: usize = 80;

/// Strides are chosen so that a stage's second correction is about this share of its first.
const AIMED_CONTRACTION: f64 = 0.25;

/// Of the share that has been reached. So short a stride fails only where the branch turns back.
const SHORTEST_STRIDE: f64 = 2e-3;

/// A stage on the way need only be good enough to start the next from.
const STAGE: Goal = Goal::Approach(0.02);

/// A solution, for a share of Re and Ra.
pub struct Stage {
    pub share: f64,
    pub values: Vec<f64>,
}

impl Step<'_> {
    /// The steady flow at Re = Ra = 0, roughly. `given` has its Dirichlet values.
    pub fn creeping_flow(&mut self, system: &System, given: &[f64]) -> Result<Stage, Failure> {
        let (system, mut values) = (system.with_share(0.0), given.to_vec());
        // The flow is linear, and then so is the temperature that it advects.
        for _ in 0..1 + usize::from(system.equations.fields.has(Field::Temperature)) {
            let matrix = match system.accelerator {
                Some(_) => self.matrices.stokes(&system, self.work)?,
                None => {
                    self.matrices.jacobian(&system, &linearisation(&system, &values), self.work)?
                }
            };
            let mut correction = vec![0.0; values.len()];
            self.work.iterations += 1;
            system.residual(&values, &mut correction);
            system.solve(matrix, &mut correction);
            add_scaled(&mut values, -1.0, &correction);
        }
        Ok(Stage { share: 0.0, values })
    }

    /// Follows the branch as far as it can: to the share 1, unless it turns back before.
    pub fn follow_branch(&mut self, system: &System, mut last: Stage) -> Result<Stage, Failure> {
        let (mut earlier, mut stride) = (None, 1.0_f64);
        for stage in 0..MOST_STAGES {
            stride = stride.min(1.0 - last.share);
            let share = if last.share + 1.2 * stride >= 1.0 { 1.0 } else { last.share + stride };
            let goal = if share == 1.0 { Goal::NearbySolution } else { STAGE };
            let guess = predict(earlier.as_ref(), &last, share);
            let renews = stage > 0 || system.accelerator.is_none();
            let outcome = self.iterate(&system.with_share(share), &|| guess.clone(), goal, renews);
            let room = AIMED_CONTRACTION / self.iteration.contraction();
            match outcome {
                Ok(values) if share == 1.0 => return Ok(Stage { share, values }),
                Ok(values) => {
                    earlier = Some(std::mem::replace(&mut last, Stage { share, values }));
                    stride *= (1.3 * room.sqrt()).clamp(0.8, 4.0);
                }
                Err(Failure::Diverged) if stride > SHORTEST_STRIDE * last.share.max(1e-9) => {
                    stride *= room.clamp(if earlier.is_none() { 0.05 } else { 0.2 }, 0.5);
                }
                Err(Failure::Diverged) => break,
                Err(failure) => return Err(failure),
            }
        }
        Ok(last)
    }
}

/// Along the secant through the last two stages. Away from 0 a flow changes with the logarithm of
/// Re or Ra, more nearly than in proportion.
fn predict(earlier: Option<&Stage>, last: &Stage, share: f64) -> Vec<f64> {
    let mut guess = last.values.clone();
    if let Some(earlier) = earlier {
        let scale = |share: f64| (share + 0.3 * last.share).ln();
        let reach = (scale(share) - scale(last.share)) / (scale(last.share) - scale(earlier.share));
        for (guess, earlier) in guess.iter_mut().zip(&earlier.values) {
            *guess += reach * (*guess - earlier);
        }
    }
    guess
}
