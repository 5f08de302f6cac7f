//! What a mode looks like, and whether the mesh resolves it.

use serde::Serialize;

use crate::Simulation;
use crate::eigen::{Eigenpair, Vector};
use crate::element::Field;
use crate::mesh::CELL_EDGES;

/// The most that a resolved mode's middle nodes differ from the mean of their neighbours, over its
/// size. A wave does so by 1 − cos(π / n), where n is its length in cells: here n is about 2.5.
const ROUGHEST: f64 = 0.7;

/// Shapes are for pictures, so they are rounded to this many parts of their peak.
const LEVELS: f64 = 1e4;

/// A mode z at the mesh's points. The disturbance is the real part of z exp(σt).
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct ModeShape {
    u: ModeField,
    v: ModeField,
    #[serde(skip_serializing_if = "Option::is_none")]
    w: Option<ModeField>,
    #[serde(skip_serializing_if = "Option::is_none")]
    temp: Option<ModeField>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct ModeField {
    /// Its greatest modulus, relative to the steady flow's speed or range of temperature.
    peak: f64,
    /// In units of that peak.
    real: Vec<f64>,
    /// Empty if the mode has no frequency.
    imaginary: Vec<f64>,
}

impl ModeShape {
    pub fn new(flow: &Simulation, pair: &Eigenpair) -> Self {
        let (space, mode) = (flow.present().space, flow.relative_mode(pair));
        let of = |field| {
            let dofs = || space.node_of.iter().map(move |&node| space.dof(field, node));
            let peak = dofs().map(|dof| mode.at(dof).norm()).fold(0.0, f64::max);
            let scale = if peak > 0.0 { LEVELS / peak } else { 0.0 };
            let Vector { re, im } =
                mode.map(|part| dofs().map(|dof| (part[dof] * scale).round() / LEVELS).collect());
            ModeField { peak, real: re, imaginary: im }
        };
        let if_solved = |field| space.has(field).then(|| of(field));
        Self {
            u: of(Field::U),
            v: of(Field::V),
            w: if_solved(Field::W),
            temp: if_solved(Field::Temperature),
        }
    }
}

/// `mode` is relative to the flow, so that its fields can be added.
pub fn is_resolved(flow: &Simulation, mode: &Vector) -> bool {
    let (space, domain) = (flow.present().space, flow.present().domain);
    // Along s₁ and along s₂: the squares of the bends, and of the values.
    let mut sums = [[0.0; 2]; 2];
    for (cell, nodes) in space.cell_nodes.iter().enumerate() {
        let area: f64 = domain.weights(cell).iter().sum();
        for line in CELL_EDGES.into_iter().chain([[3, 4, 5], [1, 4, 7]]) {
            let [bends, values] = &mut sums[usize::from(line[0].abs_diff(line[1]) > 1)];
            for field in space.fields.nodal() {
                let [start, middle, end] =
                    line.map(|place| mode.at(space.dof(field, nodes[place])));
                *bends += area * (middle - (start + end) / 2.0).norm_sqr();
                *values +=
                    area * (start.norm_sqr() + 2.0 * middle.norm_sqr() + end.norm_sqr()) / 4.0;
            }
        }
    }
    sums.iter().all(|[bends, values]| *bends <= ROUGHEST * ROUGHEST * values)
}
