//! What stays the same through a run: the mesh, its numbering, and the theory's figures.

use serde::Serialize;

use super::channel::StraightChannel;
use super::dof_count::DofCount;
use super::dye::Dye;
use super::frame::Part;
use super::heat::HeatLayout;
use super::sides::{self, SideKind};
use super::{stream, theory};
use crate::Simulation;
use crate::element::Field;
use crate::mesh::bodies::Body;
use crate::mesh::{Point, Side};
use crate::simd::{Pair, cross};

pub const CURVE_POINTS: usize = 120;

/// The shares of the gap at which exact curves are evaluated. They crowd towards the moving wall,
/// as the flow does. Other flows may have a layer at either wall.
pub(super) fn curve_heights(simulation: &Simulation) -> Vec<f64> {
    let shares = (0..CURVE_POINTS).map(|n| n as f64 / (CURVE_POINTS - 1) as f64);
    if theory::is_tutorial(simulation) {
        shares.map(|share| 1.0 - (1.0 - share).powi(2) * (1.0 - share).sqrt()).collect()
    } else {
        shares.map(|share| share * share * (3.0 - 2.0 * share)).collect()
    }
}

/// The lowest height of the space–time picture. It zooms in on a thin layer, unless a vortex
/// keeps the rest of the channel busy.
pub(super) fn space_time_bottom(simulation: &Simulation, channel: &StraightChannel) -> f64 {
    let depth = 6.0 * simulation.exact().layer_thickness();
    let is_quiet = theory::is_tutorial(simulation) && simulation.case().vortex == 0.0;
    if depth < 0.25 && is_quiet { 1.0 - depth } else { channel.bounds[0] }
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Layout {
    /// Those that the problem solves for, in the order in which a frame has them.
    pub fields: Vec<Field>,
    pub is_axisymmetric: bool,
    pub heat: Option<HeatLayout>,
    /// The x and y of each node position at t = 0.
    pub points: Vec<f64>,
    /// The nine points of each cell, with s₁ running fastest.
    pub cells: Vec<usize>,
    /// How often each cell's ancestors were split.
    pub levels: Vec<usize>,
    /// Each hanging point, then the near end, the middle and the far end of the edge it follows.
    pub hanging: Vec<[usize; 4]>,
    /// For each point: its node's number, which periodic partners share.
    pub node_numbers: Vec<usize>,
    /// For each node number: whether it stores a velocity.
    pub stores_velocity: Vec<bool>,
    /// For each node number: how many pressure values it stores.
    pub pressure_counts: Vec<u8>,
    /// For each node number: a bit for each of the `fields`, which is set if that is fixed there.
    pub pins: Vec<u8>,
    pub dof_count: DofCount,
    /// The stations' columns, and their rows as shares of the gap. A rectangle's are its nodes.
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// The lower and the upper wall's height at t = 0, at evenly spaced x from end to end.
    pub walls: Vec<f64>,
    pub moving_walls: [bool; 2],
    /// The lowest and the highest y of the whole run.
    pub bounds: [f64; 2],
    pub bodies: Vec<BodyOutline>,
    /// Bottom, right, top and left.
    pub sides: [SideKind; 4],
    /// Whether each of those turns about the axis.
    pub turning: [bool; 4],
    /// Whether the mesh is columns and rows between y = 0 and 1.
    pub is_rectangle: bool,
    pub has_exact_solution: bool,
    /// Whether the oscillating wall drives it, and gives its exact solution.
    pub is_tutorial: bool,
    /// Whether the flow is the same at every x, unless it is disturbed.
    pub is_parallel: bool,
    /// Whether it is a square box whose lid slides at u = 1 for ever, with no force.
    pub is_unit_cavity: bool,
    /// As shares of the gap.
    pub curve_heights: Vec<f64>,
    /// The amplitude of the time-periodic solution at the curve heights, if there is one.
    pub envelope: Vec<f64>,
    /// Absent when infinite, or when the flow has none.
    pub layer_thickness: Option<f64>,
    pub transient_decay_rate: Option<f64>,
    pub space_time_bottom: f64,
    /// In the order in which a frame has them.
    pub frame_parts: Vec<Part>,
    /// Of a field, along s₁ and s₂.
    pub samples_per_cell: [usize; 2],
    /// The columns and rows of the dye's labels, evenly spaced over the straightened channel.
    pub dye_grid: [usize; 2],
    /// The x of each column of samples of the stream function or the temperature, and each row's share of the gap.
    pub stream_grid: [Vec<f64>; 2],
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BodyOutline {
    pub name: &'static str,
    /// Anticlockwise. It may reach beyond the channel.
    pub outline: Vec<[f64; 2]>,
    /// Of its area.
    pub centre: [f64; 2],
    /// The D of a force coefficient.
    pub diameter: f64,
}

impl Layout {
    pub fn new(simulation: &Simulation, channel: &StraightChannel) -> Self {
        let (domain, space) = (simulation.first_domain(), simulation.present().space);
        let (mesh, physics, exact) = (&domain.mesh, simulation.physics(), simulation.exact());
        let mut pressure_counts = vec![0; space.point_of.len()];
        let mut pins = pressure_counts.clone();
        for number in space.nodal_count()..space.dof_count() {
            pressure_counts[space.describe(number).node] += 1;
        }
        let fields: Vec<Field> = Field::ALL.into_iter().filter(|&field| space.has(field)).collect();
        for dof in space.fixed().map(|number| space.describe(number)) {
            pins[dof.node] |= 1 << fields.partition_point(|&field| field < dof.field);
        }
        let if_finite = |value: f64| value.is_finite().then_some(value);
        let curve_heights = curve_heights(simulation);
        let is_plain = simulation.meshing().walls.are_plain() && !simulation.has_bodies();
        let envelope = if is_plain { theory::envelope(simulation, &curve_heights) } else { vec![] };
        let is_square = is_plain && simulation.case().lx == 1.0;
        Self {
            fields,
            is_axisymmetric: physics.is_axisymmetric,
            heat: HeatLayout::new(simulation, channel),
            points: mesh.points.as_flattened().to_vec(),
            cells: mesh.cells.as_flattened().to_vec(),
            levels: simulation.meshing().levels(),
            hanging: mesh.hanging_nodes().map(|(point, [a, b, c])| [point, a, b, c]).collect(),
            node_numbers: space.node_of.clone(),
            dof_count: DofCount::new(mesh, space, &pressure_counts),
            stores_velocity: super::dof_count::stores_velocity(space),
            pressure_counts,
            pins,
            x: channel.stations.x.clone(),
            y: channel.stations.y.clone(),
            walls: channel.walls(simulation, domain),
            moving_walls: Side::WALLS.map(|wall| physics.shape.is_moving(wall)),
            bounds: channel.bounds,
            bodies: physics.shape.bodies.iter().map(BodyOutline::new).collect(),
            sides: sides::kinds(simulation),
            turning: sides::turning(physics),
            is_rectangle: is_plain && channel.is_structured,
            has_exact_solution: simulation.problem().has_exact_solution(),
            is_tutorial: theory::is_tutorial(simulation),
            is_parallel: sides::is_parallel(physics),
            is_unit_cavity: is_square && sides::is_driven_cavity(simulation),
            layer_thickness: if_finite(exact.layer_thickness()).filter(|_| !envelope.is_empty()),
            transient_decay_rate: if_finite(exact.transient_decay_rate())
                .filter(|_| theory::is_tutorial(simulation)),
            curve_heights,
            envelope,
            space_time_bottom: space_time_bottom(simulation, channel),
            frame_parts: Part::ALL.to_vec(),
            samples_per_cell: channel.samples_per_cell,
            dye_grid: Dye::grid(channel),
            stream_grid: stream::grid(channel, simulation.has_bodies()),
        }
    }
}

impl BodyOutline {
    fn new(body: &Body) -> Self {
        let outline = body.outline();
        Self { name: body.name(), centre: centroid(&outline), diameter: body.diameter(), outline }
    }
}

fn centroid(outline: &[Point]) -> Point {
    let (mut moment, mut area) = (Pair::ZERO, 0.0);
    for (n, &corner) in outline.iter().enumerate() {
        let (from, to) = (Pair::from(corner), Pair::from(outline[(n + 1) % outline.len()]));
        moment += (from + to) * cross(from, to);
        area += cross(from, to);
    }
    (moment * (1.0 / (3.0 * area))).to_array()
}
