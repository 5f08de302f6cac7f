//! Solves a step's equations with one fixed matrix in place of the Jacobian.
//!
//! The residual is always that of the full equations, so the matrix decides only how fast the
//! iteration converges, never what it converges to.

use super::anderson::Anderson;
use super::scaling::Scaling;
use super::{LinearSolver, System, Work};
use crate::element::Field;
use crate::simd::{add_scaled, largest};

/// Bounds on the last correction, which is still applied. They keep whole runs well within the
/// promised 1e-8 in velocity and 1e-6 in pressure.
const TOLERANCE: f64 = 5e-10;
const PRESSURE_TOLERANCE: f64 = 1e-7;

/// A correction cannot be told from rounding below this share of the solution's size.
const RESOLUTION: f64 = 1e-12;

/// At this share of the tolerance a correction is rounding error, and the pressure gets no better.
const ROUNDING: f64 = 2e-5;

/// The equations' imbalance may be this many times the tolerance.
const SLACK: f64 = 2000.0;

/// At this share of the tolerance an imbalance is rounding error.
const RESIDUAL_ROUNDING: f64 = 4e-4;

/// The rate of convergence is judged over this many iterations.
const MEMORY: usize = 5;

/// The first corrections of a steady solve must shrink to these shares of the very first.
const CONTRACTION: [f64; 4] = [0.5, 0.3, 0.18, 0.11];

/// Factors in single precision may turn this share of a pressure's correction into velocity.
const PRESSURE_ROUNDING: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Solution,
    /// The one that lies near the guess. Corrections that shrink fast from the start show that
    /// there is such a solution, and no other beside it.
    NearbySolution,
    /// The same, but only until the correction is down to this share of the first.
    Approach(f64),
}

pub enum Progress {
    Solved,
    /// The values are better than they were, but another matrix would finish sooner.
    Slow,
    Lost,
}

/// The size of a correction that is small enough, for a solution like this.
pub fn tolerance(system: &System, values: &[f64]) -> f64 {
    let [nodal, pressures] = system.space.spans(system.equations.fields);
    let pushed = 1e-3 * largest(&values[pressures]) / (1.0 + system.mass(Field::U));
    // A penalty makes the matrix all but singular.
    let looseness = if system.equations.form.penalty > 0.0 { 10.0 } else { 1.0 };
    looseness * TOLERANCE.max(RESOLUTION * largest(&values[nodal]).max(pushed))
}

pub fn is_balanced(imbalance: f64, tolerance: f64) -> bool {
    imbalance <= SLACK * tolerance
}

#[derive(Default)]
pub struct Iteration {
    anderson: Anderson,
    correction: Vec<f64>,
    /// The size of each correction of the last solve.
    sizes: Vec<f64>,
    /// If it is there, it gains the residual's imbalance at every iteration.
    pub log: Option<Vec<f64>>,
}

impl Iteration {
    /// Improves the guess in `values` until it meets the goal, or until it expects to need more
    /// than `patience` further iterations.
    #[inline(never)]
    pub fn solve(
        &mut self,
        system: &System,
        (matrix, scaling): (&mut dyn LinearSolver, &Scaling),
        (goal, patience): (Goal, f64),
        values: &mut [f64],
        work: &mut Work,
    ) -> Progress {
        let [nodal, pressures] = system.space.spans(system.equations.fields);
        let magnifying = system.accelerator.filter(|_| system.advection_strength(values) > 1.0);
        let smooth = |values: &mut [f64]| magnifying.map(|it| it.remove_rounding(values));
        let (mut enough, mut is_first_steady) = (TOLERANCE, goal != Goal::Solution);
        self.correction.resize(values.len(), 0.0);
        self.anderson.restart(system.accelerator.is_some());
        self.sizes.clear();

        loop {
            work.iterations += 1;
            smooth(values);
            system.residual(values, &mut self.correction);
            let imbalance = scaling.imbalance(&self.correction);
            self.log.iter_mut().for_each(|log| log.push(imbalance));
            system.solve(matrix, &mut self.correction);
            add_scaled(values, -1.0, &self.correction);

            let size = largest(&self.correction[nodal.clone()]);
            // After a change of the pressure alone, the rest of the correction is its rounding
            // error. The next one undoes that, which is no sign of a nonlinearity.
            if std::mem::take(&mut is_first_steady)
                && size < PRESSURE_ROUNDING * largest(&self.correction[pressures.clone()])
            {
                continue;
            }
            self.sizes.push(size);
            if !size.is_finite() {
                return Progress::Lost;
            }
            // Most steps end sooner, and only a large correction changes the solution's size.
            if self.sizes.len() == 3 || size > 1.0 {
                enough = tolerance(system, values);
            }
            if size <= enough && is_balanced(imbalance, enough) {
                let bound = PRESSURE_TOLERANCE * largest(&values[pressures.clone()]).max(1.0);
                let is_settled = size <= ROUNDING * enough
                    || largest(&self.correction[pressures.clone()]) <= bound;
                if is_settled && bound.is_finite() {
                    smooth(values);
                    return Progress::Solved;
                }
            }
            let strays = |share: &f64| size > (share * self.sizes[0]).max(SLACK * enough);
            // At a bifurcation the Jacobian is singular, and turns even rounding errors into
            // corrections. If the equations are met, double precision can do no better.
            let is_met = imbalance <= enough * if strays(&0.5) { 1.0 } else { RESIDUAL_ROUNDING };
            if goal != Goal::Solution && !system.uses_kernels && is_met {
                add_scaled(values, 1.0, &self.correction);
                return Progress::Solved;
            }
            let limit = CONTRACTION.get(self.sizes.len().wrapping_sub(2));
            if goal != Goal::Solution && limit.is_some_and(strays) {
                return Progress::Lost;
            }
            let mixes_pressure = !system.has_fixed_gradient() && !pressures.is_empty();
            let mixed = nodal.start..if mixes_pressure { pressures.end } else { nodal.end };
            self.anderson.accelerate(&mut values[mixed], &self.correction[nodal.clone()]);

            if matches!(goal, Goal::Approach(share) if size <= share * self.sizes[0]) {
                return Progress::Solved;
            }
            if self.is_too_slow(patience, enough) {
                return if size < self.sizes[0] / 2.0 { Progress::Slow } else { Progress::Lost };
            }
        }
    }

    /// The share of the first correction that the second was, in the last solve.
    pub fn contraction(&self) -> f64 {
        match self.sizes[..] {
            [first, second, ..] => second / first,
            [first] if first.is_finite() => 0.0,
            _ => f64::INFINITY,
        }
    }

    fn is_too_slow(&self, patience: f64, enough: f64) -> bool {
        let least = |sizes: &[f64]| sizes.iter().fold(f64::INFINITY, |a, &b| a.min(b));
        let Some(before) = self.sizes.len().checked_sub(MEMORY).filter(|&count| count > 0) else {
            return false;
        };
        let (earlier, best) = (least(&self.sizes[..before]), least(&self.sizes));
        // With the velocity settled, the pressure may need another digit.
        let (gained, lacking) = ((earlier / best).ln(), (best / enough).max(10.0).ln());
        gained * patience <= lacking * MEMORY as f64 || best == 0.0
    }
}
