//! Fields and fluxes on a rectangle's columns and rows.

use serde::Deserialize;

use super::fem::{Cell, Flow, Mesh};
use crate::Simulation;
use crate::lab::scalars::{self, Scalar};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Field {
    U,
    V,
    Speed,
    Vorticity,
    /// Less its mean, since the two elements pin its level at different points.
    Pressure,
    /// The distance of the velocity from the exact solution, or from rest if there is none.
    Error,
    /// The net flux out of each cell.
    Flux,
}

impl Field {
    pub(super) fn scalar(self) -> Scalar {
        match self {
            Self::U => Scalar::U,
            Self::V => Scalar::V,
            Self::Speed => Scalar::Speed,
            Self::Vorticity => Scalar::Vorticity,
            Self::Pressure => Scalar::Pressure,
            Self::Error => Scalar::Error,
            Self::Flux => Scalar::Flux,
        }
    }
}

/// How many samples a cell gets along x and along y, its edges included.
#[deprecated = "use `Simulation::velocity_at` and `pressure_at`"]
pub fn samples_per_cell(mesh: &Mesh) -> [usize; 2] {
    [mesh.nx, mesh.ny].map(scalars::count_among)
}

/// The field on a grid of `samples_per_cell` points in every cell, x running fastest across
/// the whole channel.
///
/// # Panics
/// If the mesh is not a plain rectangle.
#[deprecated = "use `Simulation::velocity_at` and `pressure_at`"]
pub fn sample(simulation: &Simulation, field: Field) -> Vec<f32> {
    in_rows(simulation.mesh(), &scalars::in_cells(simulation, field.scalar(), None))
}

/// From samples that go cell after cell.
pub(super) fn in_rows(mesh: &Mesh, samples: &[f32]) -> Vec<f32> {
    let [along, across] = samples_per_cell(mesh);
    let lines = samples.chunks(mesh.nx * along * across).flat_map(|row| {
        (0..across).flat_map(move |line| row.chunks(along).skip(line).step_by(across))
    });
    lines.flatten().copied().collect()
}

/// The largest difference between two neighbours' pressures. It is at an end of their edge.
#[deprecated = "use `Simulation::pressure_at`"]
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
#[deprecated = "use `Simulation::net_fluxes`"]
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
#[deprecated = "use `Simulation::net_fluxes`"]
pub fn largest_net_flux(flow: Flow) -> f64 {
    flow.space.mesh.cells().fold(0.0, |peak, cell| net_flux(flow, cell).abs().max(peak))
}
