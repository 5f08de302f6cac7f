//! The flow during one time step, mapped to the straightened channel, where it advects the markers.

use std::borrow::Cow;

use super::channel::StraightChannel;
use crate::Simulation;
use crate::element::square;
use crate::galerkin::{Flow, Space};
use crate::mesh::{Boundary, Location, Point, Side};
use crate::simd::{Pair, largest};

/// A slower flow through a side is only rounding.
const ROUNDING: f64 = 1e-9;

/// One Runge–Kutta step follows the fluid about this far, in gaps.
const STRIDE: f64 = 0.06;
const MOST_STRIDES: f64 = 6.0;

pub struct Advection<'a> {
    pub channel: &'a StraightChannel,
    space: &'a Space,
    /// How fast x and η change at each node: before the step, and after it.
    velocities: [Cow<'a, [Point]>; 2],
    /// Along x and along y: whether fluid passes through the near side, and the far one.
    pub open_sides: [[bool; 2]; 2],
}

impl<'a> Advection<'a> {
    /// For the step that led from `before` to the simulation's present.
    pub fn new(channel: &'a StraightChannel, simulation: &'a Simulation, before: Flow<'a>) -> Self {
        let (mesh, space) = (&channel.domain.mesh, before.space);
        let velocities =
            [before, simulation.present()].map(|flow| mapped_velocities(channel, simulation, flow));
        let mut open_sides = [[channel.is_periodic; 2], [false; 2]];
        for edge in &mesh.boundary {
            let Boundary::Side(side) = edge.name else { continue };
            let (axis, is_far) = (side.normal(), matches!(side, Side::Right | Side::Top));
            for node in mesh.nodes_of(edge).map(|point| space.node_of[point]) {
                open_sides[axis][usize::from(is_far)] |=
                    velocities.iter().any(|velocities| velocities[node][axis].abs() > ROUNDING);
            }
        }
        Self { channel, space, velocities, open_sides }
    }

    /// The velocity before the step (`level` 0) or after it. Nothing velocities in a body.
    pub fn velocity(&self, level: usize, place: Point) -> Point {
        self.channel.find(place).map_or([0.0; 2], |at| self.velocity_in(level, at).to_array())
    }

    /// A function that tells how far back along its path the fluid at a place was when the step
    /// began, by the classical Runge–Kutta method.
    pub fn way_back(&self, dt: f64) -> impl Fn(Point) -> Point {
        let fastest = largest(self.velocities[1].as_flattened());
        let strides = (fastest * dt / STRIDE).ceil().clamp(1.0, MOST_STRIDES);
        let (share, back) = (1.0 / strides, -dt / strides);
        move |end| {
            let mut place = Pair::from(end);
            for stride in 0..strides as usize {
                let now = 1.0 - stride as f64 * share;
                let k1 = self.velocity_during(place, now) * back;
                let k2 = self.velocity_during(place + k1 * 0.5, now - share / 2.0) * back;
                let k3 = self.velocity_during(place + k2 * 0.5, now - share / 2.0) * back;
                let k4 = self.velocity_during(place + k3, now - share) * back;
                place += (k1 + k4 + (k2 + k3) * 2.0) * (1.0 / 6.0);
            }
            (place - Pair::from(end)).to_array()
        }
    }

    /// The velocity a `share` of the way through the step. Beyond a side it is that at the side.
    fn velocity_during(&self, place: Pair, share: f64) -> Pair {
        let Some(at) = self.channel.find_roughly(place.to_array()) else { return Pair::ZERO };
        self.velocity_in(0, at) * (1.0 - share) + self.velocity_in(1, at) * share
    }

    #[inline(always)]
    fn velocity_in(&self, level: usize, Location { cell, s, .. }: Location) -> Pair {
        square::value_at(&square::gather(&self.velocities[level], &self.space.cell_nodes[cell]), s)
    }
}

/// How far the fluid moves in unit time, at unit velocity.
pub fn pace(simulation: &Simulation) -> f64 {
    // ReSt ∂/∂t + Re u·∇ follows the fluid, unless one of its terms is missing.
    let case = simulation.case();
    if case.re > 0.0 && case.re_st > 0.0 { case.re / case.re_st } else { 1.0 }
}

/// u, and (u − ẋ)·∇η. On a wall that carries the fluid with it, the second is zero.
fn mapped_velocities<'a>(
    channel: &StraightChannel,
    simulation: &Simulation,
    flow: Flow<'a>,
) -> Cow<'a, [Point]> {
    let (walls, velocities) = (&simulation.meshing().walls, flow.velocities().as_chunks().0);
    if walls.are_plain() {
        return velocities.into();
    }
    let slowness = if walls.are_moving() { 1.0 / pace(simulation) } else { 0.0 };
    let mut mapped = velocities.to_vec();
    for (cell, points) in flow.domain.mesh.cells.iter().enumerate() {
        let straight = channel.domain.mesh.offsets(cell);
        for (place, &point) in points.iter().enumerate() {
            let s = [(place % 3) as f64 - 1.0, (place / 3) as f64 - 1.0];
            let [along, up] = flow.domain.metric(cell, s).slopes(square::slopes_at(&straight, s));
            let rising = flow.domain.velocities.get(point).map_or(0.0, |it| slowness * it[1]);
            let node = flow.space.node_of[point];
            let [u, v] = velocities[node];
            mapped[node][1] = u * along.to_array()[1] + (v - rising) * up.to_array()[1];
        }
    }
    mapped.into()
}
