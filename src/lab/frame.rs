//! The arrays that one step's pictures are drawn from.
//!
//! A frame is the length of each [`Part`], then the parts. What no instrument asks for is empty,
//! and a value in a body is NaN.

use serde::Serialize;

use super::channel::height_of;
use super::line::value;
use super::observation::Observation;
use super::tracers::PARTICLES;
use super::{heat, layout, theory};
use crate::element::Field;
use crate::galerkin::Flow;
use crate::mesh::Boundary;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Part {
    /// Each of the layout's fields at each point; p is 0 where no pressure is stored.
    Nodes,
    /// The same at each station, x running fastest, unless those are the first points.
    Stations,
    /// The layout's `points` now, if the mesh moves.
    Points,
    /// The layout's `walls` now, if they move.
    Walls,
    /// On each body, along x and y.
    Forces,
    /// The y of the profile's nodes. Each parabola has three, and shares its ends.
    Heights,
    /// The probed field at those: the present level, then the older ones that BDF remembers.
    Profiles,
    /// Its exact values at those, or NaN.
    ExactAtNodes,
    /// The same at the layout's curve heights.
    Exact,
    /// The solution of this run's own start, at the same heights.
    Series,
    /// The x of each, and its share of the gap.
    Particles,
    /// The samples of each cell in turn.
    Field,
    /// How far each side has slid.
    Slid,
    /// Places along the middle of the gap, and v there.
    MiddleX,
    MiddleV,
    /// Heights at half the length, and u there.
    MiddleY,
    MiddleU,
    Stream,
    /// On the same grid: 1 at the centre of each weak eddy, and 0 at its edge.
    Eddies,
    /// On the same grid again.
    Temperatures,
    /// The mean on each body, unless they are insulated.
    BodyTemperatures,
    /// The dye's.
    Labels,
}

impl Part {
    pub const ALL: [Self; 22] = [
        Self::Nodes,
        Self::Stations,
        Self::Points,
        Self::Walls,
        Self::Forces,
        Self::Heights,
        Self::Profiles,
        Self::ExactAtNodes,
        Self::Exact,
        Self::Series,
        Self::Particles,
        Self::Field,
        Self::Slid,
        Self::MiddleX,
        Self::MiddleV,
        Self::MiddleY,
        Self::MiddleU,
        Self::Stream,
        Self::Eddies,
        Self::Temperatures,
        Self::BodyTemperatures,
        Self::Labels,
    ];
}

impl Observation<'_> {
    pub fn frame(&self) -> Vec<f32> {
        let mut frame = vec![0.0; Part::ALL.len()];
        for (n, part) in Part::ALL.into_iter().enumerate() {
            let start = frame.len();
            self.append(part, &mut frame);
            frame[n] = (frame.len() - start) as f32;
        }
        frame
    }

    pub fn append(&self, part: Part, frame: &mut Vec<f32>) {
        let (simulation, channel, markers) =
            (self.simulation, self.channel, &self.timeline.markers);
        let (flow, moves) = (self.shown(), simulation.meshing().walls.are_moving());
        let (space, exact) = (flow.space, simulation.physics().exact_of(self.probed));
        let [_, expected_u] = theory::exact_and_expected_u(simulation);
        let (x, [level, upright]) = (self.probe[0], channel.centre_lines());
        let line = channel.upright_line(x);
        let profile =
            |u, shares: &[f64]| theory::profile(u, x, &self.heights(x, shares), simulation.time());
        let curve = |u| profile(u, &layout::curve_heights(simulation));
        match part {
            Part::Nodes => {
                let pressures = self.node_pressures();
                for &node in &space.node_of {
                    let value = |field| flow.values[space.dof(field, node)] as f32;
                    frame.extend(space.fields.nodal().map(value).chain([pressures[node] as f32]));
                }
            }
            Part::Stations if simulation.has_bodies() => {
                for &location in channel.station_locations() {
                    let value = |field| value(flow, field, location) as f32;
                    frame.extend(space.fields.nodal().map(value).chain([0.0]));
                }
            }
            Part::Points if moves => append(frame, flow.domain.mesh.points.as_flattened()),
            Part::Walls if moves => append(frame, &channel.walls(simulation, flow.domain)),
            Part::Forces => {
                for body in 0..simulation.physics().shape.bodies.len() {
                    append(frame, &simulation.force_on(Boundary::Body(body)).unwrap_or_default());
                }
            }
            Part::Heights => append(frame, &self.heights(x, &line.along)),
            Part::Profiles => {
                let older = simulation.state.history.levels().take(simulation.case().bdf).skip(1);
                for values in [flow.values].into_iter().chain(older) {
                    append(frame, &line.values(Flow { values, ..flow }, self.probed));
                }
            }
            Part::ExactAtNodes => append(frame, &profile(exact, &line.along)),
            Part::Exact => append(frame, &curve(exact)),
            Part::Series if self.has_series => append(frame, &curve(expected_u)),
            Part::Particles => append(frame, markers.tracers.places[..PARTICLES].as_flattened()),
            Part::Field => frame.extend(&self.field),
            Part::Slid => append(frame, &markers.tracers.slid),
            Part::MiddleX => append(frame, &level.along),
            Part::MiddleV => append(frame, &level.values(flow, Field::V)),
            Part::MiddleY => append(frame, &self.heights(channel.size()[0] / 2.0, &upright.along)),
            Part::MiddleU => append(frame, &upright.values(flow, Field::U)),
            Part::Stream => self.stream.iter().for_each(|it| append(frame, &it.samples)),
            Part::Eddies => frame.extend(self.stream.iter().flat_map(|it| &it.eddies)),
            Part::Temperatures if self.has_isotherms => {
                append(frame, &channel.paths(simulation).values(flow, Field::Temperature));
            }
            Part::BodyTemperatures => append(frame, &heat::body_temperatures(simulation, flow)),
            Part::Labels => markers.dye.iter().for_each(|dye| dye.append_labels(frame)),
            Part::Stations | Part::Points | Part::Walls | Part::Series | Part::Temperatures => {}
        }
    }

    /// The y of some shares of the gap at one x.
    fn heights(&self, x: f64, shares: &[f64]) -> Vec<f64> {
        let walls = self.walls_at(x);
        shares.iter().map(|&share| height_of(walls, share)).collect()
    }
}

fn append(frame: &mut Vec<f32>, values: &[f64]) {
    frame.extend(values.iter().map(|&value| value as f32));
}
