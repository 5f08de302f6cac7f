//! Specks and a line of dye that the flow carries. What leaves at one side returns at the other.

use super::advection::Advection;
use super::channel::StraightChannel;
use crate::mesh::Point;

pub const PARTICLES: usize = 240;
pub const DYE_POINTS: usize = 320;

/// The dye starts near the seam, so that even the tutorial's small swing carries it across.
const DYE_START: f64 = 0.9;

/// The steps of the R2 sequence, which scatters points evenly with no visible pattern.
const SCATTER: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];

/// So many places are tried for a fresh start, before the middle of a cell is taken.
const TRIES: usize = 16;

#[derive(Clone)]
pub struct Tracers {
    /// In the straightened channel: the particles, then the dye from the lower wall to the upper.
    pub places: Vec<Point>,
    /// How far the middle of each side has slid along x or η: bottom, right, top and left.
    pub slid: [f64; 4],
}

impl Tracers {
    pub fn new(channel: &StraightChannel) -> Self {
        let particles = (1..=PARTICLES).map(|n| SCATTER.map(|step| (n as f64 * step).fract()));
        let dye = (0..DYE_POINTS).map(|n| [DYE_START, n as f64 / (DYE_POINTS - 1) as f64]);
        let places = particles.chain(dye).map(|[x, y]| [x * channel.size()[0], y]);
        Self { places: places.map(|place| in_fluid(channel, place)).collect(), slid: [0.0; 4] }
    }

    /// Moves over one time step by Heun's method, from the flows at its two ends.
    pub fn advance(&mut self, advection: &Advection, dt: f64, has_bodies: bool) {
        let (channel, size) = (advection.channel, advection.channel.size());
        let moved = |place: Point, velocity: Point| {
            let mut place = [0, 1].map(|axis| place[axis] + dt * velocity[axis]);
            for (axis, length) in size.into_iter().enumerate() {
                let laps = (place[axis] / length).floor();
                let is_open = advection.open_sides[axis][usize::from(laps > 0.0)];
                if (0.0..=length).contains(&place[axis]) || !is_open {
                    place[axis] = place[axis].clamp(0.0, length);
                    continue;
                }
                place[axis] -= laps * length;
                // Where no fluid comes in at the other side, it starts afresh somewhere else.
                let is_seam = axis == 0 && channel.is_periodic;
                if !is_seam && laps * advection.velocity(1, place)[axis] <= 0.0 {
                    return elsewhere(size, place);
                }
            }
            place
        };
        for place in &mut self.places {
            let first = advection.velocity(0, *place);
            let second = advection.velocity(1, [0, 1].map(|axis| place[axis] + dt * first[axis]));
            *place = moved(*place, [0, 1].map(|k| (first[k] + second[k]) / 2.0));
            if has_bodies {
                *place = in_fluid(channel, *place);
            }
        }
        let middles = [[size[0] / 2.0, 0.0], [size[0], 0.5], [size[0] / 2.0, 1.0], [0.0, 0.5]];
        for (side, middle) in middles.into_iter().enumerate() {
            let speeds = [0, 1].map(|level| advection.velocity(level, middle)[side % 2]);
            self.slid[side] += dt * (speeds[0] + speeds[1]) / 2.0;
        }
    }
}

fn elsewhere(size: [f64; 2], [x, y]: Point) -> Point {
    [0, 1].map(|k| size[k] * (1e4 * (x + y).abs() * SCATTER[k]).fract())
}

/// A speck that is in a body starts afresh.
fn in_fluid(channel: &StraightChannel, mut place: Point) -> Point {
    for _ in 0..TRIES {
        if channel.find(place).is_some() {
            return place;
        }
        place = elsewhere(channel.size(), [place[0], place[1] + SCATTER[0]]);
    }
    let mesh = &channel.domain.mesh;
    mesh.centre((place[1] * (mesh.cells.len() - 1) as f64) as usize)
}
