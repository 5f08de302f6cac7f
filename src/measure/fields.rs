//! Scalar fields to colour the channel with. They are sampled cell by cell, so jumps survive.

use serde::Deserialize;

use crate::Simulation;
use crate::fem::{Cell, Flow, Mesh, shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Field {
    U,
    V,
    Speed,
    Vorticity,
    /// Less its mean, since the two elements pin its level at different points.
    Pressure,
    /// The distance of the velocity from the time-periodic solution.
    Error,
    /// The net flux out of each cell.
    Flux,
}

impl Field {
    /// Smaller values are within the solver's own error, and would only show a false pattern.
    fn noise(self) -> f64 {
        match self {
            Self::U | Self::V | Self::Speed | Self::Error => 1e-8,
            Self::Vorticity | Self::Pressure => 1e-6,
            Self::Flux => 1e-12,
        }
    }
}

/// How many samples a cell gets along x and along y, its edges included.
pub fn samples_per_cell(mesh: &Mesh) -> [usize; 2] {
    [mesh.nx, mesh.ny].map(|cells| (96 / cells + 1).clamp(3, 9))
}

/// The field on a grid of `samples_per_cell` points in every cell, x running fastest across
/// the whole channel.
pub fn sample(simulation: &Simulation, field: Field) -> Vec<f32> {
    let (mesh, flow) = (simulation.mesh(), simulation.flow());
    let [along, across] = samples_per_cell(mesh);
    let local = |n: usize, count: usize| 2.0 * n as f64 / (count - 1) as f64 - 1.0;
    let mean_pressure = if field == Field::Pressure { mean_pressure(flow) } else { 0.0 };
    let mut samples = Vec::with_capacity(mesh.nx * along * mesh.ny * across);

    for (row, b) in (0..mesh.ny).flat_map(|row| (0..across).map(move |b| (row, b))) {
        let s2 = local(b, across);
        let exact = match field {
            Field::Error => {
                simulation.exact_u(mesh.position(Cell { column: 0, row }, [0.0, s2])[1])
            }
            _ => 0.0,
        };
        let shapes = |a| {
            let s = [local(a, along), s2];
            (s, shape::values(s), shape::gradients(s, mesh.cell_size(row)))
        };
        let points: Vec<_> = (0..along).map(shapes).collect();
        for cell in (0..mesh.nx).map(|column| Cell { column, row }) {
            let nodal = flow.cell_velocities(cell);
            let flux = if field == Field::Flux { net_flux(flow, cell) } else { 0.0 };
            samples.extend(points.iter().map(|(s, psi, grad_psi)| {
                let value = match field {
                    Field::U => (nodal * psi).x,
                    Field::V => (nodal * psi).y,
                    Field::Speed | Field::Error => {
                        let velocity = nodal * psi;
                        ((velocity.x - exact).powi(2) + velocity.y.powi(2)).sqrt()
                    }
                    Field::Vorticity => {
                        let grad_u = nodal * grad_psi;
                        grad_u[(1, 0)] - grad_u[(0, 1)]
                    }
                    Field::Pressure => flow.pressure_in(cell, *s) - mean_pressure,
                    Field::Flux => flux,
                };
                if value.abs() < field.noise() { 0.0 } else { value as f32 }
            }));
        }
    }
    samples
}

/// A bilinear pressure's mean over a cell is its value at the centre.
fn mean_pressure(flow: Flow) -> f64 {
    let mesh = &flow.space.mesh;
    let share = |cell: Cell| flow.pressure_in(cell, [0.0; 2]) * mesh.cell_size(cell.row)[1];
    mesh.cells().map(share).sum::<f64>() / mesh.nx as f64
}

/// The largest difference between two neighbours' pressures. It is at an end of their edge.
pub fn largest_pressure_jump(flow: Flow) -> f64 {
    let mut largest: f64 = 0.0;
    for cell in flow.space.mesh.cells() {
        let Cell { column, row } = cell;
        for end in [-1.0, 1.0] {
            if column > 0 {
                let left = flow.pressure_in(Cell { column: column - 1, row }, [1.0, end]);
                largest = largest.max((flow.pressure_in(cell, [-1.0, end]) - left).abs());
            }
            if row > 0 {
                let below = flow.pressure_in(Cell { column, row: row - 1 }, [end, 1.0]);
                largest = largest.max((flow.pressure_in(cell, [end, -1.0]) - below).abs());
            }
        }
    }
    largest
}

/// ∮ u·n round a cell. Simpson's rule is exact for the parabolas on its edges.
pub fn net_flux(flow: Flow, cell: Cell) -> f64 {
    let nodal = flow.cell_velocities(cell);
    let [width, height] = flow.space.mesh.cell_size(cell.row);
    let through = |k: usize| {
        height * (nodal[(0, 3 * k + 2)] - nodal[(0, 3 * k)])
            + width * (nodal[(1, 6 + k)] - nodal[(1, k)])
    };
    (through(0) + 4.0 * through(1) + through(2)) / 6.0
}

/// The worst leak of any cell.
pub fn largest_net_flux(flow: Flow) -> f64 {
    flow.space.mesh.cells().fold(0.0, |peak, cell| net_flux(flow, cell).abs().max(peak))
}
