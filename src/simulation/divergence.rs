//! What to tell of a step that did not converge.

use super::Simulation;
use crate::Error;
use crate::measure::outlet::backflow;
use crate::mesh::Side;
use crate::problem::Refusal;

/// Fluid that enters an outlet at less than this share of its fastest outflow does no harm.
const BACKFLOW: f64 = 0.02;

impl Simulation {
    pub(super) fn not_converged(&self, step: usize, time: f64, lost_branch: Option<f64>) -> Error {
        let has_inertia = self.case().re_st > 0.0
            || self.physics.heat.is_some_and(|it| it.ra != 0.0 && it.pe_st > 0.0);
        let is_steady = self.problem.is_steady() || !has_inertia;
        let dt = if is_steady { f64::INFINITY } else { self.case().dt };
        let error = Error::NotConverged { step, time, dt };
        let mut outlets = Side::ALL.into_iter().filter(|&side| self.physics.is_pushed(side));
        let outlet = outlets.find(|&side| backflow(self.present(), side) > BACKFLOW);
        let lost = lost_branch.map(|share| format!(" {}", self.branch_lost_at(share)));
        let plain = Refusal::of(&[], error.to_string() + &lost.unwrap_or_default());
        let cause = outlet.map_or(plain, |side| {
            let (name, key) = match side {
                Side::Bottom => ("bottom", "bottom_v"),
                Side::Top => ("top", "top_v"),
                Side::Left => ("left", "left_u"),
                Side::Right => ("right", "right_u"),
            };
            let reason = format!(
                "The solver did not converge in step {step} (t = {}). Fluid was flowing back in \
                 through the outlet at the {name} ({key}), where a traction puts no limit on the \
                 energy that it brings. Move the outlet further from the eddies, or lower Re.",
                time as f32
            );
            Refusal::of(&[key], reason)
        });
        error.because_of(cause)
    }
}
