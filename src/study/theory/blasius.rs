//! The boundary layer on a flat plate: u = U f′(η), with η = y √(Re U / x) and 2f‴ + f f″ = 0.
//! Here x is the distance from the plate's edge.

use crate::Simulation;
use crate::mesh::{Boundary, Side};
use crate::study::sampling::outline::zero_between;

/// Beyond this η, f′ is 1 to rounding.
const OUTSIDE: f64 = 12.0;
const STEPS: usize = 600;

/// The places at which the bottom's speed is looked at.
const CHECKS: usize = 16;

pub struct Layer {
    /// U
    speed: f64,
    re: f64,
    /// The x at which the plate begins.
    edge: f64,
    /// f, f′ and f″ at even steps of η.
    profile: Vec<[f64; 3]>,
}

impl Layer {
    /// If the flow is a uniform stream under no wall, over a flat bottom that is still from some
    /// edge on. Before that edge, the bottom moves with the stream.
    pub fn of(run: &Simulation) -> Option<Self> {
        let (physics, re) = (run.physics(), run.case().re);
        let given = |side, k| physics.velocity_on(Boundary::Side(side), k);
        let inflow = given(Side::Left, 0).filter(|u| u.varies == Default::default())?;
        let speed = inflow.at([0.0; 2], 0.0);
        let (floor, lx) = (given(Side::Bottom, 0)?, run.case().lx);
        let sliding = |x| floor.at([x, 0.0], run.time());
        let edge = zero_between([0.0, lx], sliding);
        let mut places = (0..CHECKS).map(|n| lx * (n as f64 + 0.5) / CHECKS as f64);
        let is_plate = given(Side::Bottom, 1)?.is_zero()
            && sliding(lx) == 0.0
            && places.all(|x| sliding(x) == if x < edge { speed } else { 0.0 });
        let is_open_above = given(Side::Top, 1).is_none();
        let is_plain = ["bodies", "bottom_y", "force_x", "geometry"]
            .iter()
            .all(|key| matches!(run.problem().formula(key), None | Some("plane")));
        (speed > 0.0 && re > 0.0 && is_plate && is_open_above && is_plain).then(|| Self {
            speed,
            re,
            edge,
            profile: profile(),
        })
    }

    pub fn shear(&self, x: f64) -> f64 {
        self.speed * self.profile[0][2] * self.per_height(x)
    }

    pub fn velocities(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        let velocity = |(&x, &y): (&f64, &f64)| {
            let (eta, step) = (y.max(0.0) * self.per_height(x), OUTSIDE / STEPS as f64);
            let below = (eta / step) as usize;
            let Some(&known) = self.profile.get(below).filter(|_| x > self.edge) else {
                return self.speed;
            };
            self.speed * advanced(known, eta - below as f64 * step)[1]
        };
        x.iter().zip(y).map(velocity).collect()
    }

    /// η / y. It is NaN before the edge.
    fn per_height(&self, x: f64) -> f64 {
        (self.re * self.speed / (x - self.edge)).sqrt()
    }
}

/// If f(η) solves the equation, so does c f(cη). So one trial with f″(0) = 1 gives the true f″(0).
fn profile() -> Vec<[f64; 3]> {
    let from_wall = |curvature| -> Vec<[f64; 3]> {
        let next = |&known: &[f64; 3]| Some(advanced(known, OUTSIDE / STEPS as f64));
        std::iter::successors(Some([0.0, 0.0, curvature]), next).take(STEPS).collect()
    };
    from_wall(from_wall(1.0)[STEPS - 1][1].powf(-1.5))
}

/// One step of the classical Runge–Kutta method.
fn advanced(start: [f64; 3], step: f64) -> [f64; 3] {
    let rate = |by: [f64; 3], share: f64| {
        let [f, slope, curvature] = [0, 1, 2].map(|k| start[k] + share * step * by[k]);
        [slope, curvature, -0.5 * f * curvature]
    };
    let first = rate([0.0; 3], 0.0);
    let second = rate(first, 0.5);
    let third = rate(second, 0.5);
    let fourth = rate(third, 1.0);
    [0, 1, 2].map(|k| start[k] + step / 6.0 * (first[k] + 2.0 * (second[k] + third[k]) + fourth[k]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_profile_has_howarth_s_values() {
        let layer = Layer { speed: 1.0, re: 1.0, edge: 0.0, profile: profile() };
        assert!((layer.shear(1.0) - 0.332_057_336).abs() < 1e-8);
        let found = layer.velocities(&[1.0; 4], &[1.0, 3.0, 5.0, 50.0]);
        for (found, known) in found.into_iter().zip([0.32979, 0.84605, 0.99155, 1.0]) {
            assert!((found - known).abs() < 2e-5, "{found}");
        }
    }
}
