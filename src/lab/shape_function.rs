//! The shape function of one value: the field that is 1 in that value and 0 in all the other free
//! ones. Hanging values follow it, so it stays continuous.

use serde::{Deserialize, Serialize};

use super::dof_count::stores_velocity;
use super::scalars::local_coordinates;
use crate::element::{DofKind, Field};
use crate::galerkin::{Domain, Flow, Space};
use crate::mesh::Point;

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
    /// The point of the node that stores the value.
    pub point: usize,
    /// The points whose hanging values follow it.
    pub followers: Vec<usize>,
    /// One for each cell that shares the value, or a follower. In all others the function is 0.
    pub pieces: Vec<Piece>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    pub cell: usize,
    /// On a square grid over the cell, s₁ running fastest.
    pub samples: Vec<f64>,
}

impl ShapeFunction {
    /// For the unconstrained degree of freedom of this kind that is nearest to a point.
    pub fn nearest(domain: &Domain, space: &Space, kind: ValueKind, [x, y]: Point) -> Self {
        let wanted = match kind {
            ValueKind::Velocity => (Field::U, DofKind::Value),
            ValueKind::Pressure => (Field::Pressure, DofKind::Value),
            ValueKind::SlopeX => (Field::Pressure, DofKind::SlopeX),
            ValueKind::SlopeY => (Field::Pressure, DofKind::SlopeY),
        };
        // A node on the seam has two points.
        let mut distances = vec![f64::INFINITY; space.point_of.len()];
        for (point, &node) in domain.mesh.points.iter().zip(&space.node_of) {
            distances[node] = distances[node].min((point[0] - x).abs() + (point[1] - y).abs());
        }
        let distance = |&number: &usize| distances[space.describe(number).node];
        let is_candidate = |&n: &usize| {
            (space.describe(n).field, space.describe(n).kind) == wanted && !space.constraints.has(n)
        };
        let candidates = (0..space.dof_count()).filter(is_candidate);
        let Some(number) = candidates.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            return Self::nearest(domain, space, ValueKind::Pressure, [x, y]);
        };

        let mut values = vec![0.0; space.dof_count()];
        values[number] = 1.0;
        space.constraints.distribute(&mut values);
        let (flow, local) = (Flow { domain, space, values: &values }, local_coordinates(SAMPLES));
        let sharing = domain
            .cells()
            .filter(|&cell| space.dofs_of(cell, space.fields).any(|n| values[n] != 0.0));
        let pieces = sharing.map(|cell| {
            let sample = |n: usize| {
                let s = [local[n % SAMPLES], local[n / SAMPLES]];
                // One of the two is 0 everywhere.
                flow.velocity_in(cell, s)[0] + flow.pressure_in(cell, s)
            };
            Piece { cell, samples: (0..SAMPLES * SAMPLES).map(sample).collect() }
        });
        let point_of = |number| space.point_of[space.describe(number).node];
        let followers = (0..values.len()).filter(|&n| n != number && values[n] != 0.0);
        let stores = stores_velocity(space);
        let followers =
            followers.filter(|&n| stores[space.describe(n).node]).map(point_of).collect();
        Self { kind, point: point_of(number), followers, pieces: pieces.collect() }
    }
}
