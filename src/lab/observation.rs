//! One step of a run, measured for the page.

use serde::Deserialize;

use super::channel::{StraightChannel, height_of};
use super::dye::Label;
use super::line::velocity;
use super::stream::Stream;
use super::{Timeline, layout, theory};
use crate::Simulation;
use crate::case::Start;
use crate::element::DofKind;
use crate::galerkin::Flow;
use crate::measure::fields::{self, Scalar};
use crate::measure::norms;
use crate::mesh::Point;
use crate::simd::largest;

/// Evenly spaced heights in one column of the space–time picture.
const SPACE_TIME_HEIGHTS: usize = 200;

/// A body's layers trail far into the fluid, and would hide its wake. So among bodies, the
/// interior's size is at most this many times its root mean square.
const PEAK_OVER_MEAN: f32 = 3.5;

/// The names of the figures in a row, in order. From `shown_velocity` on, they set the scales.
pub const ROW_COLUMNS: [&str; 22] = [
    "t",
    "l2_error",
    "discretisation_error",
    "transient",
    "probe_u",
    "probe_exact",
    "peak_velocity",
    "peak_pressure",
    "peak_jump",
    "peak_flux",
    "peak_field",
    "energy",
    "pressure_error",
    "drag",
    "lift",
    "shown_velocity",
    "inner_field",
    "stream_range",
    "least_u",
    "most_u",
    "middle_v",
    "peak_force",
];

/// What to measure, beyond the figures that every step has.
#[derive(Clone, Copy, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Instruments {
    pub field: Option<Scalar>,
    /// As shares of the channel's length and of the gap there. Profiles are taken at its x.
    pub probe: [f64; 2],
    /// Whether a start from rest is also compared with its own series solution.
    pub series: bool,
    pub dye: Option<Label>,
    pub streamlines: bool,
    /// Whether the pictures show the flow less its exact solution.
    pub difference: bool,
}

pub struct Observation<'a> {
    pub(super) timeline: &'a Timeline,
    pub(super) simulation: &'a Simulation,
    pub(super) channel: &'a StraightChannel,
    /// In the straightened channel.
    pub(super) probe: Point,
    pub(super) has_series: bool,
    /// The flow less its exact solution, if that is what the pictures are to show.
    difference: Option<Vec<f64>>,
    pub(super) field: Vec<f32>,
    pub(super) stream: Option<Stream>,
}

impl<'a> Observation<'a> {
    pub fn new(timeline: &'a Timeline, instruments: Instruments) -> Self {
        let (simulation, channel) = (timeline.simulation(), timeline.channel());
        let is_from_rest = simulation.case().start == Start::Impulsive;
        let difference = instruments.difference.then(|| theory::difference(simulation)).flatten();
        let sample = |field| fields::in_cells(simulation, field, difference.as_deref());
        let mut observation = Self {
            timeline,
            simulation,
            channel,
            probe: [instruments.probe[0] * simulation.case().lx, instruments.probe[1]],
            has_series: instruments.series && is_from_rest && theory::is_tutorial(simulation),
            field: instruments.field.map_or_else(Vec::new, sample),
            difference,
            stream: None,
        };
        if instruments.streamlines {
            let stream = channel.paths(simulation).stream(channel, simulation, observation.shown());
            observation.stream = Some(stream);
        }
        observation
    }

    /// The flow that the pictures show. The row's first figures are always of the whole flow.
    pub(super) fn shown(&self) -> Flow<'_> {
        let flow = self.simulation.present();
        Flow { values: self.difference.as_deref().unwrap_or(flow.values), ..flow }
    }

    /// The figures that `ROW_COLUMNS` names. One that the flow does not have is NaN.
    pub fn row(&self) -> [f64; ROW_COLUMNS.len()] {
        let (simulation, flow, shown) = (self.simulation, self.simulation.present(), self.shown());
        let figures = simulation.figures();
        let known = |figure: Option<f64>| figure.unwrap_or(f64::NAN);
        let (mut discretisation_error, mut transient) = (known(figures.l2_error), 0.0);
        if self.has_series {
            discretisation_error = simulation.discretisation_error();
            transient = theory::transient(simulation);
        }
        let [x, share] = self.probe;
        let at_probe = self.channel.find(self.probe);
        let exact = at_probe
            .and_then(|_| simulation.exact_velocity([x, height_of(self.walls_at(x), share)]));
        let stream = self.stream.iter().flat_map(|stream| &stream.samples);
        let [least_psi, most_psi] = extent(stream.copied());
        let [least_u, most_u] = extent(shown.velocities().iter().step_by(2).copied());
        let forces = (0..simulation.physics().shape.bodies.len())
            .filter_map(|body| simulation.force_on(crate::mesh::Boundary::Body(body)))
            .map(|[x, y]| x.hypot(y));
        let middle_v = self.channel.centre_lines()[0].velocities(shown, 1);
        let interior = if self.field.is_empty() { &[] } else { self.channel.interior() };
        let [peak, mean] = fields::sizes_of(&self.field, interior);
        let inner_field =
            if simulation.has_bodies() { peak.min(PEAK_OVER_MEAN * mean) } else { peak };
        [
            figures.t,
            known(figures.l2_error),
            discretisation_error,
            transient,
            velocity(flow, at_probe)[0],
            known(exact.map(|[u, _]| u)),
            largest(flow.velocities()),
            largest(&self.node_pressures()),
            fields::largest_jump(flow, self.channel.joints(flow.space)),
            flow.domain.cells().fold(0.0, |peak, cell| flow.net_flux(cell).abs().max(peak)),
            fields::largest_of(&self.field).into(),
            figures.energy.unwrap_or_else(|| norms::energy(flow)),
            known(figures.pressure_error),
            known(figures.drag.flatten()),
            known(figures.lift.flatten()),
            largest(shown.velocities()),
            inner_field.into(),
            most_psi - least_psi,
            least_u,
            most_u,
            middle_v.into_iter().fold(0.0, |peak, v| v.abs().max(peak)),
            forces.fold(0.0, f64::max),
        ]
    }

    /// u from the layout's `space_time_bottom` to its upper bound, at the middles of equal strips.
    /// It is NaN where there is no fluid.
    pub fn space_time_column(&self) -> Vec<f32> {
        let (x, channel) = (self.probe[0], self.channel);
        let range = [layout::space_time_bottom(self.simulation, channel), channel.bounds[1]];
        let [bottom, top] = self.walls_at(x);
        let u = |n| {
            let y = height_of(range, (n as f64 + 0.5) / SPACE_TIME_HEIGHTS as f64);
            let share = (y - bottom) / (top - bottom);
            let location = channel.find([x, share]).filter(|_| (0.0..=1.0).contains(&share));
            velocity(self.shown(), location)[0] as f32
        };
        (0..SPACE_TIME_HEIGHTS).map(u).collect()
    }

    pub(super) fn walls_at(&self, x: f64) -> [f64; 2] {
        self.channel.walls_at(self.simulation, &self.simulation.state.domain, &[x])[0]
    }

    /// The pressure that each node stores, or 0.
    pub(super) fn node_pressures(&self) -> Vec<f64> {
        let Flow { space, values, .. } = self.simulation.present();
        let mut pressures = vec![0.0; space.point_of.len()];
        for (number, &p) in values.iter().enumerate().skip(space.nodal_count()) {
            let site = space.describe(number);
            if site.kind == DofKind::Value {
                pressures[site.node] = p;
            }
        }
        pressures
    }
}

/// The least and the most of some values and 0.
fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([0.0; 2], |[least, most], value| [value.min(least), value.max(most)])
}
