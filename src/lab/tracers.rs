//! Specks and a line of dye that the flow carries. What leaves at one end returns at the other.

use crate::fem::Flow;

pub const PARTICLES: usize = 240;
pub const DYE_POINTS: usize = 320;

/// The dye starts near the seam, so that even the tutorial's small swing carries it across.
const DYE_START: f64 = 0.9;

/// The steps of the R2 sequence, which scatters points evenly with no visible pattern.
const SCATTER: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];

/// The particles, then the dye from the lower wall to the upper.
#[derive(Clone)]
pub struct Tracers(pub Vec<[f64; 2]>);

impl Tracers {
    pub fn new(lx: f64) -> Self {
        let particles = (1..=PARTICLES).map(|n| SCATTER.map(|step| (n as f64 * step).fract()));
        let dye = (0..DYE_POINTS).map(|n| [DYE_START, n as f64 / (DYE_POINTS - 1) as f64]);
        Self(particles.chain(dye).map(|[x, y]| [x * lx, y]).collect())
    }

    /// Moves over one time step by Heun's method, from the flows at its two ends.
    #[inline(never)]
    pub fn advance(&mut self, before: Flow, after: Flow, dt: f64) {
        let lx = after.space.mesh.lx;
        let moved = |[x, y]: [f64; 2], [u, v]: [f64; 2]| {
            let x = x + dt * u;
            [x - lx * (x / lx).floor(), (y + dt * v).clamp(0.0, 1.0)]
        };
        for point in &mut self.0 {
            let first = before.velocity_at(*point);
            let second = after.velocity_at(moved(*point, first));
            *point = moved(*point, [0, 1].map(|k| (first[k] + second[k]) / 2.0));
        }
    }
}
