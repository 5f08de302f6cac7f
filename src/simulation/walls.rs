//! The heights of the two walls, and the checks that they leave a channel between them.

use crate::mesh::Side;
use crate::physics::{Function, Shape};
use crate::problem::{Case, Refusal, Sides};

/// The gap is measured at this many places, then ever more closely round the narrowest.
const SAMPLES: usize = 256;
const CLOSER_SAMPLES: usize = 16;
const CLOSER_LOOKS: usize = 4;

/// A narrower gap is closed.
const TOUCHING: f64 = 1e-6;

/// The ends of a periodic channel may differ in height by this much.
const ROUNDING: f64 = 1e-9;

/// Further out, a cell's size would be lost in the rounding of its position.
const FURTHEST: f64 = 1e4;

#[derive(Clone)]
pub struct Walls {
    heights: [Function; 2],
    lx: f64,
    is_periodic: bool,
    /// Those of the typed heights.
    pub keys: Vec<&'static str>,
}

impl Walls {
    pub fn new(case: &Case, shape: &Shape) -> Self {
        let typed = Side::WALLS.into_iter().rev().filter(|&wall| shape.is_typed(wall));
        Self {
            heights: Side::WALLS.map(|wall| shape.wall(wall)),
            lx: case.lx,
            is_periodic: case.sides != Sides::Open,
            keys: typed.map(Shape::key).collect(),
        }
    }

    pub fn are_plain(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn are_moving(&self) -> bool {
        self.heights.iter().any(|height| height.varies.t)
    }

    /// The lower and the upper wall's height at each x.
    pub fn at(&self, x: &[f64], t: f64) -> Result<Vec<[f64; 2]>, Refusal> {
        let [mut bottom, mut top] = self.heights.each_ref().map(|height| height.on(x, &[0.0]));
        let (bottom, top) = (bottom.checked_at(t)?, top.checked_at(t)?);
        Ok((0..x.len()).map(|i| [bottom.get(i, 0), top.get(i, 0)]).collect())
    }

    /// Refuses walls that touch or cross, and periodic ends that do not match.
    pub fn check(&self, t: f64) -> Result<(), Refusal> {
        let (mut range, mut samples) = ([0.0, self.lx], SAMPLES);
        for look in 0..=CLOSER_LOOKS {
            let place = |n: usize| range[0] + (range[1] - range[0]) * (n as f64 / samples as f64);
            let x: Vec<f64> = (0..=samples).map(place).collect();
            let heights = self.at(&x, t)?;
            if look == 0 {
                self.check_ends([heights[0], heights[samples]], t)?;
            }
            let narrowest = self.check_gaps(&x, &heights, t)?;
            range = [x[narrowest.saturating_sub(1)], x[(narrowest + 1).min(samples)]];
            samples = CLOSER_SAMPLES;
        }
        Ok(())
    }

    /// Gives the index of the narrowest gap, unless that is closed.
    pub fn check_gaps(&self, x: &[f64], heights: &[[f64; 2]], t: f64) -> Result<usize, Refusal> {
        let gap = |n: usize| heights[n][1] - heights[n][0];
        let narrowest =
            (0..x.len()).reduce(|a, b| if gap(b) < gap(a) { b } else { a }).unwrap_or(0);
        let place = |n: usize| format!("at x = {:.4}, t = {}", x[n], t as f32);
        let is_far = |pair: &[f64; 2]| pair.iter().any(|height| height.abs() > FURTHEST);
        let reason = if gap(narrowest) < TOUCHING {
            let [bottom, top] = heights[narrowest].map(|height| format!("{height:.4}"));
            format!(
                "The walls touch or cross {}: bottom_y is {bottom} and top_y is {top} there.",
                place(narrowest)
            )
        } else if let Some(n) = heights.iter().position(is_far) {
            format!("top_y and bottom_y must stay within ±{FURTHEST}, and do not {}.", place(n))
        } else {
            return Ok(narrowest);
        };
        Err(Refusal::of(&self.keys, reason))
    }

    fn check_ends(&self, [left, right]: [[f64; 2]; 2], t: f64) -> Result<(), Refusal> {
        let differs = |&k: &usize| self.is_periodic && (left[k] - right[k]).abs() > ROUNDING;
        let Some(k) = (0..2).rev().find(differs) else { return Ok(()) };
        let key = Shape::key(Side::WALLS[k]);
        let reason = format!(
            "Periodic ends must have the same heights. But at t = {}, {key} is {:.10} at x = 0 \
             and {:.10} at x = lx. Make it repeat over lx, or set sides: open.",
            t as f32, left[k], right[k]
        );
        Err(Refusal::of(&[key, "sides", "lx"], reason))
    }
}
