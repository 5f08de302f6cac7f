//! One step of a run, measured for the page.

use serde::Deserialize;

use super::channel::{StraightChannel, height_of};
use super::dye::Label;
use super::line::value;
use super::scalars::{self, Scalar};
use super::stream::Stream;
use super::{Timeline, heat, layout, theory};
use crate::Simulation;
use crate::case::Start;
use crate::element::{DofKind, Field};
use crate::galerkin::Flow;
use crate::measure::fields;
use crate::measure::norms;
use crate::mesh::{Boundary, Point};
use crate::simd::largest;

/// Evenly spaced heights in one column of the space–time picture.
const SPACE_TIME_HEIGHTS: usize = 200;

/// A body's layers trail far into the fluid, and would hide its wake. So among bodies, the
/// interior's size is at most this many times its root mean square.
const PEAK_OVER_MEAN: f32 = 3.5;

/// The names of the figures in a row, in order. Many only set the pictures' scales.
pub const ROW_COLUMNS: [&str; 34] = [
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
    "disturbance",
    "shown_velocity",
    "inner_field",
    "stream_range",
    "least_probed",
    "most_probed",
    "middle_v",
    "peak_force",
    "probed",
    "probed_exact",
    "least_temp",
    "most_temp",
    "temp_error",
    "heat_bottom",
    "heat_right",
    "heat_top",
    "heat_left",
    "heat_body",
    "local_nusselt",
];

/// What to measure, beyond the figures that every step has.
#[derive(Clone, Copy, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Instruments {
    pub field: Option<Scalar>,
    /// As shares of the channel's length and of the gap there. Profiles are taken at its x.
    pub probe: [f64; 2],
    /// What the probe and the profiles read. It is u if the problem has no such nodal field.
    pub probed: Field,
    /// Whether a start from rest is also compared with its own series solution.
    pub series: bool,
    pub dye: Option<Label>,
    pub streamlines: bool,
    pub isotherms: bool,
    /// Whether the pictures show the flow less its exact solution.
    pub difference: bool,
}

pub struct Observation<'a> {
    pub(super) timeline: &'a Timeline,
    pub(super) simulation: &'a Simulation,
    pub(super) channel: &'a StraightChannel,
    /// In the straightened channel.
    pub(super) probe: Point,
    pub(super) probed: Field,
    pub(super) has_series: bool,
    pub(super) has_isotherms: bool,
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
        let sample = |field| scalars::in_cells(simulation, field, difference.as_deref());
        let fields = simulation.physics().fields;
        let mut observation = Self {
            timeline,
            simulation,
            channel,
            probe: [instruments.probe[0] * simulation.case().lx, instruments.probe[1]],
            probed: fields.nodal().find(|&field| field == instruments.probed).unwrap_or_default(),
            has_isotherms: instruments.isotherms && fields.has(Field::Temperature),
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
        let exact = |field| {
            let function = simulation.physics().exact_of(field).filter(|_| at_probe.is_some());
            known(
                function
                    .map(|it| it.at([x, height_of(self.walls_at(x), share)], simulation.time())),
            )
        };
        let exact_u = exact(Field::U);
        let has_heat = flow.space.has(Field::Temperature);
        let stream = self.stream.iter().flat_map(|stream| &stream.samples);
        let [least_psi, most_psi] = extent(stream.copied().chain([0.0]));
        let at_nodes = |field| {
            let nodes = if flow.space.has(field) { flow.space.point_of.len() } else { 0 };
            (0..nodes).map(move |node| shown.values[flow.space.dof(field, node)])
        };
        let [least_probed, most_probed] = extent(at_nodes(self.probed).chain([0.0]));
        let [least_temp, most_temp] = extent(at_nodes(Field::Temperature));
        let forces = (0..simulation.physics().shape.bodies.len())
            .filter_map(|body| simulation.force_on(Boundary::Body(body)))
            .map(|[x, y]| x.hypot(y));
        let middle_v = self.channel.centre_lines()[0].values(shown, Field::V);
        let interior = if self.field.is_empty() { &[] } else { self.channel.interior() };
        let [peak, mean] = scalars::sizes_of(&self.field, interior);
        let inner_field =
            if simulation.has_bodies() { peak.min(PEAK_OVER_MEAN * mean) } else { peak };
        [
            figures.t,
            known(figures.l2_error),
            discretisation_error,
            transient,
            value(flow, Field::U, at_probe),
            exact_u,
            largest(flow.velocities()),
            largest(&self.node_pressures()),
            fields::largest_jump(flow, self.channel.joints(flow.space)),
            flow.domain.cells().fold(0.0, |peak, cell| flow.net_flux(cell).abs().max(peak)),
            scalars::largest_of(&self.field).into(),
            figures.energy.unwrap_or_else(|| norms::energy(flow)),
            known(figures.pressure_error),
            known(figures.drag.flatten()),
            known(figures.lift.flatten()),
            known(simulation.disturbance()),
            largest(shown.velocities()),
            inner_field.into(),
            most_psi - least_psi,
            least_probed,
            most_probed,
            middle_v.into_iter().fold(0.0, |peak, v| v.abs().max(peak)),
            forces.fold(0.0, f64::max),
            value(flow, self.probed, at_probe),
            if self.probed == Field::U { exact_u } else { exact(self.probed) },
            least_temp,
            most_temp,
            known(figures.temp_error),
            known(figures.heat_bottom.flatten()),
            known(figures.heat_right.flatten()),
            known(figures.heat_top.flatten()),
            known(figures.heat_left.flatten()),
            known(figures.heat_body.flatten()),
            known(has_heat.then(|| heat::local_nusselt(simulation, self.channel, x)).flatten()),
        ]
    }

    /// The probed field from the layout's `space_time_bottom` to its upper bound, at the middles of equal strips.
    /// It is NaN where there is no fluid.
    pub fn space_time_column(&self) -> Vec<f32> {
        let (x, channel) = (self.probe[0], self.channel);
        let range = [layout::space_time_bottom(self.simulation, channel), channel.bounds[1]];
        let [bottom, top] = self.walls_at(x);
        let probed = |n| {
            let y = height_of(range, (n as f64 + 0.5) / SPACE_TIME_HEIGHTS as f64);
            let share = (y - bottom) / (top - bottom);
            let location = channel.find([x, share]).filter(|_| (0.0..=1.0).contains(&share));
            value(self.shown(), self.probed, location) as f32
        };
        (0..SPACE_TIME_HEIGHTS).map(probed).collect()
    }

    pub(super) fn walls_at(&self, x: f64) -> [f64; 2] {
        self.channel.walls_at(self.simulation, &self.simulation.state.domain, &[x])[0]
    }

    /// The pressure that each node stores, or 0.
    pub(super) fn node_pressures(&self) -> Vec<f64> {
        let Flow { space, values, .. } = self.simulation.present();
        let mut pressures = vec![0.0; space.point_of.len()];
        for (number, &p) in values.iter().enumerate().skip(space.nodal_count()) {
            let dof = space.describe(number);
            if dof.kind == DofKind::Value {
                pressures[dof.node] = p;
            }
        }
        pressures
    }
}

/// The least and the most of some values, or NaN if there are none.
fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::NAN; 2], |[least, most], value| [value.min(least), value.max(most)])
}
