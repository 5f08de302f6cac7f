//! One step of a run, measured and packed for the page.

use serde::{Deserialize, Serialize};

use super::tracers::{DYE_POINTS, PARTICLES};
use super::{Timeline, layout, theory};
use crate::Simulation;
use crate::case::Start;
use crate::fem::{Flow, Quantity};
use crate::measure::fields::{self, Field};
use crate::measure::norms;
use crate::simd::largest;

/// Evenly spaced heights in one column of the space–time picture.
const SPACE_TIME_HEIGHTS: usize = 200;

/// The names of the figures in a row, in order.
pub const ROW_COLUMNS: [&str; 11] = [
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
];

/// What to measure, beyond the figures that every step has.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Instruments {
    pub field: Option<Field>,
    /// As fractions of the channel's length and gap. Profiles are taken at its x.
    pub probe: [f64; 2],
    /// Whether a start from rest is also compared with its own series solution.
    pub series: bool,
}

/// The lengths of a frame's parts, in order. The field's samples follow, if there is a field.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FrameParts {
    /// (u, v, p) at each node position; p is 0 where no pressure is stored.
    pub nodes: usize,
    /// u at each row of nodes: the present level, then the older ones that BDF remembers.
    pub profiles: usize,
    /// The exact u at each row of nodes, or NaN.
    pub exact_at_nodes: usize,
    /// The exact u at the layout's curve heights.
    pub exact: usize,
    /// The solution of this run's own start, at the same heights.
    pub series: usize,
    /// (x, y) of each.
    pub particles: usize,
    pub dye: usize,
}

impl FrameParts {
    pub(super) fn of(simulation: &Simulation) -> Self {
        let mesh = simulation.mesh();
        Self {
            nodes: 3 * mesh.x.len() * mesh.y.len(),
            profiles: simulation.case().bdf * mesh.y.len(),
            exact_at_nodes: mesh.y.len(),
            exact: layout::CURVE_POINTS,
            series: layout::CURVE_POINTS,
            particles: 2 * PARTICLES,
            dye: 2 * DYE_POINTS,
        }
    }
}

pub struct Observation<'a> {
    timeline: &'a Timeline,
    simulation: &'a Simulation,
    probe: [f64; 2],
    has_series: bool,
    /// The flow less its exact solution, if that is what the pictures are to show.
    difference: Option<Vec<f64>>,
    pub(super) field: Vec<f32>,
}

impl<'a> Observation<'a> {
    pub fn new(timeline: &'a Timeline, instruments: Instruments) -> Self {
        Self::showing(timeline, instruments, false)
    }

    pub(super) fn showing(
        timeline: &'a Timeline,
        instruments: Instruments,
        is_difference: bool,
    ) -> Self {
        let simulation = timeline.simulation();
        let is_from_rest = simulation.case().start == Start::Impulsive;
        let difference = if is_difference { theory::difference(simulation) } else { None };
        let sample = |field| fields::sample_less_exact(simulation, field, difference.as_deref());
        Self {
            timeline,
            simulation,
            probe: [instruments.probe[0] * simulation.mesh().lx, instruments.probe[1]],
            has_series: instruments.series && is_from_rest && theory::is_tutorial(simulation),
            field: instruments.field.map_or_else(Vec::new, sample),
            difference,
        }
    }

    /// The flow that the pictures show. The row's figures are always of the whole flow.
    pub(super) fn shown(&self) -> Flow<'_> {
        let flow = self.simulation.flow();
        Flow { values: self.difference.as_deref().unwrap_or(flow.values), ..flow }
    }

    /// The figures that `ROW_COLUMNS` names.
    #[inline(never)]
    pub fn row(&self) -> [f64; ROW_COLUMNS.len()] {
        let (simulation, flow) = (self.simulation, self.simulation.flow());
        let trace = simulation.trace_row();
        let (mut discretisation_error, mut transient) = (trace.l2_error, 0.0);
        if self.has_series {
            let mesh = simulation.mesh();
            let (wall, t) = (simulation.exact(), trace.t);
            let difference = |y| wall.from_rest(y, t) - wall.periodic(y, t);
            discretisation_error = simulation.discretisation_error();
            transient = norms::norm(mesh, &norms::at_gauss_heights(mesh, difference));
        }
        let peak_pressure = self.stored_pressures().fold(0.0, |peak, (_, p)| p.abs().max(peak));
        [
            trace.t,
            trace.l2_error,
            discretisation_error,
            transient,
            flow.velocity_at(self.probe)[0],
            simulation.exact_velocity(self.probe).map_or(f64::NAN, |[u, _]| u),
            largest(&flow.values[..flow.space.velocity_count()]),
            peak_pressure,
            fields::largest_pressure_jump(flow),
            fields::largest_net_flux(flow),
            fields::largest_of(&self.field).into(),
        ]
    }

    /// The parts that `FrameParts` lists, then the field.
    #[inline(never)]
    pub fn frame(&self) -> Vec<f32> {
        let (simulation, flow) = (self.simulation, self.shown());
        let mesh = simulation.mesh();
        let mut pressures = vec![0.0; flow.space.velocity_count() / 2];
        for (node, p) in self.stored_pressures() {
            pressures[node] = p;
        }
        let nodes = mesh.nodes().flat_map(|(i, j)| {
            let [u, v] = flow.node_velocity(i, j);
            [u, v, pressures[flow.space.node(i, j)]]
        });
        let older = simulation.state.history.levels().skip(1).take(simulation.case().bdf - 1);
        let profiles = [flow.values].into_iter().chain(older).flat_map(|values| {
            mesh.y.iter().map(move |&y| Flow { values, ..flow }.velocity_at([self.probe[0], y])[0])
        });
        let [exact_u, expected_u] = theory::exact_and_expected_u(simulation);
        let heights = [&mesh.y[..], &layout::curve_heights(simulation)].concat();
        let profile = |u, heights| theory::profile(u, self.probe[0], heights, simulation.time());
        let exact = profile(exact_u, &heights);

        let mut frame = Vec::new();
        append(&mut frame, nodes);
        append(&mut frame, profiles);
        append(&mut frame, exact.iter().copied());
        if self.has_series {
            append(&mut frame, profile(expected_u, &heights[mesh.y.len()..]).into_iter());
        } else {
            append(&mut frame, exact[mesh.y.len()..].iter().copied());
        }
        append(&mut frame, self.timeline.tracers().as_flattened().iter().copied());
        frame.extend(&self.field);
        frame
    }

    /// u from the layout's `space_time_bottom` to the upper wall, at the middles of equal strips.
    pub fn space_time_column(&self) -> Vec<f32> {
        let bottom = layout::space_time_bottom(self.simulation);
        let height = |n| bottom + (1.0 - bottom) * (n as f64 + 0.5) / SPACE_TIME_HEIGHTS as f64;
        let u = |n| self.shown().velocity_at([self.probe[0], height(n)])[0] as f32;
        (0..SPACE_TIME_HEIGHTS).map(u).collect()
    }

    /// Each node that stores a pressure, with that pressure.
    fn stored_pressures(&self) -> impl Iterator<Item = (usize, f64)> {
        let Flow { space, values } = self.simulation.flow();
        let stored = space.sites.iter().zip(values).skip(space.velocity_count());
        let pressures = stored.filter(|(site, _)| site.quantity == Quantity::Pressure);
        pressures.map(|(site, &p)| (space.node(site.i, site.j), p))
    }
}

pub(super) fn append(frame: &mut Vec<f32>, values: impl Iterator<Item = f64>) {
    values.for_each(|value| frame.push(value as f32));
}
