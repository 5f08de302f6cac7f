//! Specks and a line of dye that the flow carries. What leaves at one side returns at the other.

use super::carrier::Carrier;

pub const PARTICLES: usize = 240;
pub const DYE_POINTS: usize = 320;

/// The dye starts near the seam, so that even the tutorial's small swing carries it across.
const DYE_START: f64 = 0.9;

/// The steps of the R2 sequence, which scatters points evenly with no visible pattern.
const SCATTER: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];

#[derive(Clone)]
pub struct Tracers {
    /// The particles, then the dye from the lower wall to the upper.
    pub points: Vec<[f64; 2]>,
    /// How far the middle of each side has slid along x or y: bottom, right, top and left.
    pub slid: [f64; 4],
}

impl Tracers {
    pub fn new(lx: f64) -> Self {
        let particles = (1..=PARTICLES).map(|n| SCATTER.map(|step| (n as f64 * step).fract()));
        let dye = (0..DYE_POINTS).map(|n| [DYE_START, n as f64 / (DYE_POINTS - 1) as f64]);
        Self { points: particles.chain(dye).map(|[x, y]| [x * lx, y]).collect(), slid: [0.0; 4] }
    }

    /// Moves over one time step by Heun's method, from the flows at its two ends.
    #[inline(never)]
    pub fn advance(&mut self, carrier: &Carrier) {
        let (&Carrier { before, after, dt }, open) = (carrier, carrier.open_sides());
        let lx = after.space.mesh.lx;
        let size = [lx, 1.0];
        let moved = |point: [f64; 2], velocity: [f64; 2]| {
            let mut point = [0, 1].map(|axis| point[axis] + dt * velocity[axis]);
            for (axis, length) in size.into_iter().enumerate() {
                let laps = (point[axis] / length).floor();
                if (0.0..=length).contains(&point[axis]) || !open[axis][usize::from(laps > 0.0)] {
                    point[axis] = point[axis].clamp(0.0, length);
                    continue;
                }
                point[axis] -= laps * length;
                // Where no fluid comes in at the other side, it starts afresh somewhere else.
                let is_seam = axis == 0 && carrier.is_periodic();
                if !is_seam && laps * after.velocity_at(point)[axis] <= 0.0 {
                    return [0, 1].map(|k| {
                        size[k] * (1e4 * (point[0] + point[1]).abs() * SCATTER[k]).fract()
                    });
                }
            }
            point
        };
        for point in &mut self.points {
            let first = before.velocity_at(*point);
            let mut ahead = [0, 1].map(|axis| point[axis] + dt * first[axis]);
            if carrier.is_periodic() {
                ahead[0] -= lx * (ahead[0] / lx).floor();
            }
            let second = after.velocity_at(ahead);
            *point = moved(*point, [0, 1].map(|k| (first[k] + second[k]) / 2.0));
        }
        let middles = [[lx / 2.0, 0.0], [lx, 0.5], [lx / 2.0, 1.0], [0.0, 0.5]];
        for (side, middle) in middles.into_iter().enumerate() {
            let speeds = [before, after].map(|flow| flow.velocity_at(middle)[side % 2]);
            self.slid[side] += dt * (speeds[0] + speeds[1]) / 2.0;
        }
    }
}
