//! Which matrix a step iterates with, from what the last steps cost.
//!
//! With an accelerator the Stokes operator is free, and good while advection is weak. A Jacobian is
//! good for a few steps, until the flow has moved on. Costs are counted in iterations, never timed,
//! so a run repeats itself.

use std::rc::Rc;

use super::{StepEquations, System};

/// The iterations that a step takes with a Jacobian that is new.
const FRESH_STEP: f64 = 6.0;

/// As a Jacobian ages, each step takes about this many times the iterations of the last.
const GROWTH: f64 = 1.2;

/// The share of its peak strength that advection is credited with a step later.
const FADING: f64 = 0.95;

/// What a factorisation costs, in iterations, as measured from 250 to 10,000 cells.
fn factorisation_cost(system: &System) -> f64 {
    match system.accelerator {
        Some(accelerator) => accelerator.factorisation_cost(),
        None => 12.0 + 0.2 * (system.domain.cells().len() as f64).sqrt(),
    }
}

/// A step that expects to need more iterations than this is better off with a new Jacobian.
pub fn patience(system: &System) -> f64 {
    factorisation_cost(system) + FRESH_STEP
}

/// It is part of a run's state, as its history is.
#[derive(Clone, Default)]
pub struct Strategy {
    /// Where the Jacobian in use was taken. Without one, it is the Stokes operator.
    pub jacobian: Option<Rc<StepEquations>>,
    /// Whether the swirl or the temperature has proved to need one matrix with the flow.
    pub joins_fields: bool,
    /// The steps with the present matrix, their iterations, and those of the last.
    steps: f64,
    iterations: f64,
    last: f64,
    /// The strength of advection at which the Stokes operator was last given up.
    too_strong: f64,
    /// Its peak over the last steps, so that a wall that turns does not count as calm.
    recent_strength: f64,
    /// By how many iterations the Stokes operator has lately been the dearer choice.
    excess: f64,
}

impl Strategy {
    /// Goes back to the Stokes operator if advection has died down since that was given up.
    pub fn relax(&mut self, strength: f64) {
        self.recent_strength = strength.max(FADING * self.recent_strength);
        if self.jacobian.is_some() && self.recent_strength < self.too_strong / 3.0 {
            *self = Self::default();
        }
    }

    /// Whether a new Jacobian would pay for itself.
    pub fn wants_jacobian(&self, system: &System) -> bool {
        let cost = factorisation_cost(system);
        match self.jacobian {
            // Iterations beyond what a Jacobian would take on average have added up to its price.
            None => self.excess > cost,
            // The next step would cost more than the mean since the factorisation, that included.
            Some(_) => self.steps > 0.0 && GROWTH * self.last * self.steps > cost + self.iterations,
        }
    }

    /// Half the steps that the present matrix has served.
    pub fn half_life(&self) -> usize {
        self.steps as usize / 2
    }

    /// `strength` is that of advection now, or 0 if there is no Stokes operator to go back to.
    pub fn adopt(&mut self, point: Rc<StepEquations>, strength: f64) {
        let too_strong = if self.jacobian.is_some() { self.too_strong } else { strength };
        let recent_strength = self.recent_strength.max(strength);
        let joins_fields = self.joins_fields;
        *self = Self {
            jacobian: Some(point),
            joins_fields,
            too_strong,
            recent_strength,
            ..Self::default()
        };
    }

    /// From the iterations of a step with new, separate matrices, if that was solved.
    pub fn judge_fields_apart(&mut self, iterations: Option<usize>) {
        self.joins_fields = iterations.is_none_or(|count| count as f64 > 2.0 * FRESH_STEP);
    }

    pub fn record_step(&mut self, iterations: usize, system: &System) {
        self.last = iterations as f64;
        self.steps += 1.0;
        self.iterations += self.last;
        // The mean cost of a step, when a Jacobian lasts four.
        let usual = 2.0 * FRESH_STEP + factorisation_cost(system) / 4.0;
        self.excess = (self.excess + self.last - usual).max(0.0);
    }
}
