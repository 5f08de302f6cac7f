//! The flow during one time step, as what it carries feels it.

use crate::fem::Flow;
use crate::fem::shape::quadratics;
use crate::simd::{Pair, largest, pair};

/// A slower flow through a side is only rounding.
const SEEPAGE: f64 = 1e-9;

/// One Runge–Kutta step follows the fluid about this far, in gaps.
const STRIDE: f64 = 0.06;
const MOST_STRIDES: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct Carrier<'a> {
    pub before: Flow<'a>,
    pub after: Flow<'a>,
    pub dt: f64,
}

impl Carrier<'_> {
    pub fn is_periodic(&self) -> bool {
        self.after.space.columns < self.after.space.mesh.x.len()
    }

    /// Along x and along y: whether fluid passes through the near side, and the far one.
    pub fn open_sides(&self) -> [[bool; 2]; 2] {
        let mesh = &self.after.space.mesh;
        let crosses = |i, j, axis: usize| {
            [self.before, self.after].iter().any(|f| f.node_velocity(i, j)[axis].abs() > SEEPAGE)
        };
        let (columns, rows) = (mesh.x.len(), mesh.y.len());
        [
            [0, columns - 1].map(|i| self.is_periodic() || (0..rows).any(|j| crosses(i, j, 0))),
            [0, rows - 1].map(|j| (0..columns).any(|i| crosses(i, j, 1))),
        ]
    }

    /// A function that tells how far back along its path the fluid at a point was when the step
    /// began, by the classical Runge–Kutta method.
    pub fn way_back(&self) -> impl Fn([f64; 2]) -> [f64; 2] {
        let fastest = largest(&self.after.values[..self.after.space.velocity_count()]);
        let strides = (fastest * self.dt / STRIDE).ceil().clamp(1.0, MOST_STRIDES);
        let (share, back) = (1.0 / strides, -self.dt / strides);
        move |end| {
            let mut point = Pair::from(end);
            for stride in 0..strides as usize {
                let now = 1.0 - stride as f64 * share;
                let k1 = self.velocity(point, now) * back;
                let k2 = self.velocity(point + k1 * 0.5, now - share / 2.0) * back;
                let k3 = self.velocity(point + k2 * 0.5, now - share / 2.0) * back;
                let k4 = self.velocity(point + k3, now - share) * back;
                point += (k1 + k4 + (k2 + k3) * 2.0) * (1.0 / 6.0);
            }
            (point - Pair::from(end)).to_array()
        }
    }

    /// The velocity a `share` of the way through the step. Beyond a side it is that at the side.
    #[inline(never)]
    fn velocity(&self, point: Pair, share: f64) -> Pair {
        let mesh = &self.after.space.mesh;
        let [mut x, y] = point.to_array();
        if self.is_periodic() && !(0.0..mesh.lx).contains(&x) {
            x -= mesh.lx * (x / mesh.lx).floor();
        }
        let (cell, s) = mesh.locate([x, y]);
        let (along, across) = (quadratics(s[0]), quadratics(s[1]));
        let (mut before, mut after) = (Pair::ZERO, Pair::ZERO);
        for (j, &across) in across.iter().enumerate() {
            for (i, &along) in along.iter().enumerate() {
                let u = 2 * self.after.space.node(2 * cell.column + i, 2 * cell.row + j);
                let (old, new) = (&self.before.values[u..u + 2], &self.after.values[u..u + 2]);
                before += pair(old[0], old[1]) * (along * across);
                after += pair(new[0], new[1]) * (along * across);
            }
        }
        before * (1.0 - share) + after * share
    }
}
