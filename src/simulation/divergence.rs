//! What to tell of a step that did not converge.

use super::Simulation;
use crate::Error;
use crate::mesh::{Boundary, Side};
use crate::problem::Refusal;

/// Fluid that enters an outlet at less than this share of its fastest outflow does no harm.
const BACKFLOW: f64 = 0.02;

impl Simulation {
    pub(super) fn not_converged(&self, step: usize, time: f64) -> Error {
        let has_inertia = self.case().re_st > 0.0
            || self.physics.heat.is_some_and(|it| it.ra != 0.0 && it.pe_st > 0.0);
        let is_steady = self.problem.is_steady() || !has_inertia;
        let dt = if is_steady { f64::INFINITY } else { self.case().dt };
        let error = Error::NotConverged { step, time, dt };
        let outlet = Side::ALL.into_iter().find(|&side| self.has_backflow(side));
        let cause = outlet.map_or(Refusal::of(&[], error.to_string()), |side| {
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

    /// Whether fluid leaves by this side under a traction, and some of it comes back in.
    fn has_backflow(&self, side: Side) -> bool {
        let flow = self.present();
        let (mesh, name) = (&flow.domain.mesh, Boundary::Side(side));
        let outward = if matches!(side, Side::Right | Side::Top) { 1.0 } else { -1.0 };
        let (mut net, mut most_out, mut most_in) = (0.0, 0.0_f64, 0.0_f64);
        for edge in mesh.boundary.iter().filter(|edge| edge.name == name) {
            let points = mesh.nodes_of(edge);
            let [a, b, c] = points.map(|point| outward * flow.point_velocity(point)[side.normal()]);
            let [from, _, to] = points.map(|point| mesh.points[point]);
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            net += (a + 4.0 * b + c) * length * flow.domain.girth((from[1] + to[1]) / 2.0);
            (most_out, most_in) = (most_out.max(a.max(b).max(c)), most_in.max(-a.min(b).min(c)));
        }
        self.physics.is_pushed(side) && net > 0.0 && most_in > BACKFLOW * most_out
    }
}
