//! A timeline's layout, rows and frames, as columns and rows of nodes.
//!
//! All but [`Timeline::new`] panic if the mesh is not a plain rectangle, or if the problem has a
//! key of format version 4.

use serde::{Deserialize, Serialize};

use super::fields::in_rows;
use crate::lab::channel::StraightChannel;
use crate::lab::frame::Part;
use crate::lab::tracers::{DYE_POINTS, PARTICLES};
use crate::lab::{Timeline, layout, observation};
use crate::measure::fields::Field;
use crate::{Case, Error, Simulation};

impl Timeline {
    #[deprecated = "use `Timeline::of`"]
    pub fn new(case: &Case) -> Result<Self, Error> {
        Self::of(&case.clone().into())
    }
}

/// The names of the figures in a row, in order.
#[deprecated = "use `Simulation::figures`"]
pub const ROW_COLUMNS: [&str; 11] = *observation::ROW_COLUMNS.first_chunk().unwrap();

#[derive(Clone, Debug, Serialize)]
#[deprecated = "use `Simulation::nodes`, `cells`, `unknowns` and `exact`"]
pub struct Layout {
    /// The columns and rows of nodes.
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// For each node position, x running fastest: its number, which periodic partners share.
    pub node_numbers: Vec<usize>,
    /// For each node number: how many pressure values it stores.
    pub pressure_counts: Vec<u8>,
    /// For each node number: the sum of 1 if u is pinned, 2 if v is, and 4 if the pressure is.
    pub pins: Vec<u8>,
    pub census: Census,
    pub curve_heights: Vec<f64>,
    /// The amplitude of the time-periodic solution at the curve heights, if there is one.
    pub envelope: Vec<f64>,
    /// Absent when infinite, or when the flow has none.
    pub layer_thickness: Option<f64>,
    pub transient_decay_rate: Option<f64>,
    pub space_time_bottom: f64,
    pub frame_parts: FrameParts,
    pub samples_per_cell: [usize; 2],
}

/// The count of unknowns, itemised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[deprecated = "use `Simulation::unknowns`"]
pub struct Census {
    /// Two at every node position.
    pub velocities: usize,
    pub pressures: usize,
    /// Of all those, the ones at x = lx that are their periodic partners' values.
    pub shared: usize,
    pub pinned_on_walls: usize,
    pub pinned_on_sides: usize,
    pub pinned_pressures: usize,
    pub unknowns: usize,
}

/// The lengths of a frame's parts, in order. The field's samples follow, if there is a field.
#[derive(Clone, Copy, Debug, Serialize)]
#[deprecated = "use `Simulation::nodes` and `Timeline::tracers`"]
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

impl Layout {
    pub fn new(simulation: &Simulation) -> Self {
        let mesh = simulation.mesh();
        let all = layout::Layout::new(simulation, &StraightChannel::new(simulation));
        Self {
            census: Census {
                velocities: all.dof_count.velocities,
                pressures: all.dof_count.pressures,
                shared: all.dof_count.shared,
                pinned_on_walls: all.dof_count.dirichlet_on_walls,
                pinned_on_sides: all.dof_count.dirichlet_on_sides,
                pinned_pressures: all.dof_count.pressure_datums,
                unknowns: all.dof_count.unknowns,
            },
            frame_parts: FrameParts {
                nodes: 3 * all.node_numbers.len(),
                profiles: simulation.case().bdf * mesh.y.len(),
                exact_at_nodes: mesh.y.len(),
                exact: layout::CURVE_POINTS,
                series: layout::CURVE_POINTS,
                particles: 2 * PARTICLES,
                dye: 2 * DYE_POINTS,
            },
            x: all.x,
            y: all.y,
            node_numbers: all.node_numbers,
            pressure_counts: all.pressure_counts,
            pins: all.pins,
            curve_heights: all.curve_heights,
            envelope: all.envelope,
            layer_thickness: all.layer_thickness,
            transient_decay_rate: all.transient_decay_rate,
            space_time_bottom: all.space_time_bottom,
            samples_per_cell: all.samples_per_cell,
        }
    }
}

/// What to measure, beyond the figures that every step has.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[deprecated = "use `Simulation::figures` and `velocity_at`"]
pub struct Instruments {
    pub field: Option<Field>,
    /// As fractions of the channel's length and gap. Profiles are taken at its x.
    pub probe: [f64; 2],
    /// Whether a start from rest is also compared with its own series solution.
    pub series: bool,
}

#[deprecated = "use `Simulation::figures`, `nodes` and `velocity_at`"]
pub struct Observation<'a> {
    timeline: &'a Timeline,
    mesh: &'a super::fem::Mesh,
    all: observation::Observation<'a>,
}

impl<'a> Observation<'a> {
    pub fn new(timeline: &'a Timeline, Instruments { field, probe, series }: Instruments) -> Self {
        let mesh = timeline.simulation().mesh();
        let field = field.map(Field::scalar);
        let instruments = observation::Instruments { field, probe, series, ..Default::default() };
        Self { timeline, mesh, all: observation::Observation::new(timeline, instruments) }
    }

    /// The figures that `ROW_COLUMNS` names.
    pub fn row(&self) -> [f64; ROW_COLUMNS.len()] {
        let row = self.all.row();
        std::array::from_fn(|n| row[n])
    }

    /// The parts that `FrameParts` lists, then the field.
    pub fn frame(&self) -> Vec<f32> {
        let part = |part| {
            let mut values = Vec::new();
            self.all.append(part, &mut values);
            values
        };
        let [exact, series] = [Part::Exact, Part::Series].map(part);
        let series = if series.is_empty() { exact.clone() } else { series };
        let tracers = self.timeline.tracers().as_flattened().iter().map(|&at| at as f32).collect();
        let head = [Part::Nodes, Part::Profiles, Part::ExactAtNodes].map(part).concat();
        [head, exact, series, tracers, in_rows(self.mesh, &part(Part::Field))].concat()
    }

    /// u from the layout's `space_time_bottom` to the upper wall, at the middles of equal strips.
    pub fn space_time_column(&self) -> Vec<f32> {
        self.all.space_time_column()
    }
}
