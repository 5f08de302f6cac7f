//! The shape function of one value: the field that is 1 in that value and 0 in all the others.

use serde::{Deserialize, Serialize};

use crate::fem::{Flow, Quantity, Site, Space};

/// Along each side of a cell, its corners included.
const SAMPLES: usize = 33;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ValueKind {
    Velocity,
    Pressure,
    SlopeX,
    SlopeY,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShapeFunction {
    /// An element without slopes gives a pressure instead.
    pub kind: ValueKind,
    /// The column and row of the node that stores the value.
    pub node: [usize; 2],
    /// One for each cell that shares the value. In all others the function is 0.
    pub pieces: Vec<Piece>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    pub column: usize,
    pub row: usize,
    /// On a square grid over the cell, x running fastest.
    pub samples: Vec<f64>,
}

impl ShapeFunction {
    /// For the value of this kind that is stored nearest to a point.
    pub fn nearest(space: &Space, kind: ValueKind, [x, y]: [f64; 2]) -> Self {
        let quantity = match kind {
            ValueKind::Velocity => Quantity::U,
            ValueKind::Pressure => Quantity::Pressure,
            ValueKind::SlopeX => Quantity::PressureSlopeX,
            ValueKind::SlopeY => Quantity::PressureSlopeY,
        };
        let mesh = &space.mesh;
        let distance = |site: &Site| {
            // The first column of a periodic mesh is its last, too.
            let is_last = site.i == 0 && space.columns < mesh.x.len() && x > mesh.lx / 2.0;
            let along = if is_last { mesh.lx } else { mesh.x[site.i] };
            (along - x).abs() + (mesh.y[site.j] - y).abs()
        };
        let candidates = space.sites.iter().enumerate().filter(|(_, s)| s.quantity == quantity);
        let Some((number, site)) =
            candidates.min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))
        else {
            return Self::nearest(space, ValueKind::Pressure, [x, y]);
        };

        let mut values = vec![0.0; space.value_count()];
        values[number] = 1.0;
        let flow = Flow { space, values: &values };
        let sharing = mesh.cells().filter(|&cell| space.values_of(cell).any(|n| n == number));
        let pieces = sharing.map(|cell| {
            let sample = |n: usize| {
                let s =
                    [n % SAMPLES, n / SAMPLES].map(|k| 2.0 * k as f64 / (SAMPLES - 1) as f64 - 1.0);
                // One of the two is 0 everywhere.
                flow.velocity_in(cell, s)[0] + flow.pressure_in(cell, s)
            };
            let samples = (0..SAMPLES * SAMPLES).map(sample).collect();
            Piece { column: cell.column, row: cell.row, samples }
        });
        Self { kind, node: [site.i, site.j], pieces: pieces.collect() }
    }
}
