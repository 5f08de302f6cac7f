//! What stays the same through a run: the mesh, its numbering, and the theory's figures.

use serde::Serialize;

use super::{FrameParts, theory};
use crate::Simulation;
use crate::fem::{Quantity, Space};
use crate::measure::fields;

pub(super) const CURVE_POINTS: usize = 120;

/// Where exact curves are evaluated. They crowd towards the moving wall, as the flow does.
/// Other flows may have a layer at either wall.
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
pub(super) fn space_time_bottom(simulation: &Simulation) -> f64 {
    let depth = 6.0 * simulation.exact().layer_thickness();
    let is_quiet = theory::is_tutorial(simulation) && simulation.case().vortex == 0.0;
    if depth < 0.25 && is_quiet { 1.0 - depth } else { 0.0 }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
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
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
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

impl Layout {
    pub fn new(simulation: &Simulation) -> Self {
        let (space, exact) = (simulation.flow().space, simulation.exact());
        let node_of = |number: usize| space.node(space.sites[number].i, space.sites[number].j);
        let mut pressure_counts = vec![0; space.velocity_count() / 2];
        let mut pins = pressure_counts.clone();
        for number in space.velocity_count()..space.value_count() {
            pressure_counts[node_of(number)] += 1;
        }
        for number in space.pinned() {
            pins[node_of(number)] |= 1 << space.sites[number].quantity as u8;
        }
        let if_finite = |value: f64| value.is_finite().then_some(value);
        let curve_heights = curve_heights(simulation);
        let envelope = theory::envelope(simulation, &curve_heights);
        Self {
            x: space.mesh.x.clone(),
            y: space.mesh.y.clone(),
            node_numbers: space.mesh.nodes().map(|(i, j)| space.node(i, j)).collect(),
            pressure_counts,
            pins,
            census: Census::new(space),
            layer_thickness: if_finite(exact.layer_thickness()).filter(|_| !envelope.is_empty()),
            transient_decay_rate: if_finite(exact.transient_decay_rate())
                .filter(|_| theory::is_tutorial(simulation)),
            curve_heights,
            envelope,
            space_time_bottom: space_time_bottom(simulation),
            frame_parts: FrameParts::of(simulation),
            samples_per_cell: fields::samples_per_cell(&space.mesh),
        }
    }
}

impl Census {
    fn new(space: &Space) -> Self {
        let is_periodic = space.columns < space.mesh.x.len();
        let shared = || space.sites.iter().filter(|site| is_periodic && site.i == 0);
        let shared_pressures = shared().filter(|site| site.quantity >= Quantity::Pressure).count();
        let on_wall = |&&number: &&usize| [0, 2 * space.mesh.ny].contains(&space.sites[number].j);
        let pinned_on_walls = space.pinned_velocities.iter().filter(on_wall).count();
        Self {
            velocities: 2 * space.mesh.nodes().count(),
            pressures: space.value_count() - space.velocity_count() + shared_pressures,
            shared: shared().count(),
            pinned_on_walls,
            pinned_on_sides: space.pinned_velocities.len() - pinned_on_walls,
            pinned_pressures: space.pinned_pressure.iter().count(),
            unknowns: space.unknowns(),
        }
    }
}
