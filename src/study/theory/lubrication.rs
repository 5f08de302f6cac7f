//! Lubrication theory: each slice of a slender gap carries the flow of a straight channel of its
//! own width h. If its walls slide at U₀ and U₁, and it carries the flux Q,
//!
//! dp/dx = 6 (U₀ + U₁) / h² − 12 Q / h³.

use crate::case::Sides;
use crate::mesh::{Boundary, Side};
use crate::physics::Places;
use crate::study::figures::{PROBE, Step};
use crate::study::sampling::{Place, walls_at};
use crate::{Problem, Simulation};

const SLICES: usize = 1000;

/// A plane gap with open ends, whose walls are shaped, and which nothing else disturbs.
pub fn suits(case: &Problem) -> bool {
    let has = |key| case.formula(key).is_some();
    case.case().sides == Sides::Open
        && !case.is_axisymmetric()
        && (has("top_y") || has("bottom_y"))
        && !["bodies", "force_x", "top_v", "bottom_v"].into_iter().any(has)
}

/// The integrals of dp/dx from x = 0 to the end of each slice: the walls' part, and that of a unit
/// flux. Nothing, if a wall slips.
fn rises(run: &Simulation) -> Option<Vec<[f64; 2]>> {
    let (physics, width) = (run.physics(), run.case().lx / SLICES as f64);
    let x: Vec<f64> = (0..SLICES).map(|n| (n as f64 + 0.5) * width).collect();
    let [bottom, top] = Side::WALLS.map(|wall| {
        let mut heights = physics.shape.wall(wall).on(&x, &[0.0]);
        let heights = heights.at_time(run.time());
        let points: Vec<_> = (0..SLICES).map(|n| [x[n], heights.get(n, 0)]).collect();
        let mut u =
            physics.velocity_on(Boundary::Side(wall), 0)?.at_places(&Places::scattered(&points));
        let u = u.at_time(run.time());
        Some((0..SLICES).map(|n| (points[n][1], u.nth(n))).collect::<Vec<_>>())
    });
    let mut rises = vec![[0.0; 2]];
    for ((low, lower_u), (high, upper_u)) in bottom?.into_iter().zip(top?) {
        let (h, [sliding, carrying]) = (high - low, rises[rises.len() - 1]);
        let slopes = [6.0 * (lower_u + upper_u) / h.powi(2), -12.0 / h.powi(3)];
        rises.push([sliding + width * slopes[0], carrying + width * slopes[1]]);
    }
    Some(rises)
}

/// From end to end, at this flux.
pub fn drop(run: &Simulation, flux: f64) -> Option<f64> {
    let is_plain = !run.problem().is_axisymmetric() && !run.has_bodies();
    let [sliding, carrying] = rises(run).filter(|_| is_plain)?[SLICES];
    Some(-(sliding + flux * carrying))
}

/// At each x. The theory takes from the flow only its mean pressure at the outlet, and its flux
/// or else its pressure drop, whichever the ends prescribe.
pub fn pressures(run: &Simulation, x: &[f64]) -> Option<Vec<f64>> {
    let (physics, lx, step) = (run.physics(), run.case().lx, Step::of(run, PROBE));
    let moves = Side::WALLS.into_iter().any(|wall| physics.shape.is_moving(wall));
    let rises = (suits(run.problem()) && !moves).then(|| rises(run))??;
    let [sliding, carrying] = rises[SLICES];
    let flux = if physics.is_pushed(Side::Left) && physics.is_pushed(Side::Right) {
        -(step.pressure_drop() + sliding) / carrying
    } else {
        step.flow_rate()
    };
    let [bottom, top] = walls_at(run, lx);
    let outlet = Place::in_fluid(run, [lx, (bottom + top) / 2.0])?.pressure();
    let rise = |n: usize| rises[n][0] + flux * rises[n][1];
    let at = |x: &f64| {
        let slices = (x / lx).clamp(0.0, 1.0) * SLICES as f64;
        let n = (slices as usize).min(SLICES - 1);
        outlet - rise(SLICES) + rise(n) + (slices - n as f64) * (rise(n + 1) - rise(n))
    };
    Some(x.iter().map(at).collect())
}
