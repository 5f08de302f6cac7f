//! A point of the fluid, and the fields there.

use super::outline::distance;
use crate::Simulation;
use crate::element::Field;
use crate::galerkin::Flow;
use crate::mesh::bodies::Body;
use crate::mesh::{BoundaryEdge, Point, Side};

/// A point this near to the fluid is on its boundary.
const ON_BOUNDARY: f64 = 1e-6;

/// The same for an aerofoil, as a share of its chord: its outline is known only as a polygon.
const ON_AEROFOIL: f64 = 2e-4;

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub flow: Flow<'a>,
    pub cell: usize,
    /// Local coordinates.
    pub s: [f64; 2],
    pub point: Point,
}

impl<'a> Place<'a> {
    pub fn in_mesh(flow: Flow<'a>, point: Point) -> Option<Self> {
        let location = flow.domain.find(point)?;
        Some(Self { flow, cell: location.cell, s: location.s, point })
    }

    /// The cells' parabolas miss a curved boundary by a little. A point in that gap is in the
    /// fluid all the same, and has the values of the nearest place in the mesh.
    pub fn in_fluid(run: &'a Simulation, point: Point) -> Option<Self> {
        let flow = run.present();
        Self::in_mesh(flow, point).or_else(|| {
            is_near_fluid(run, point).then_some(())?;
            let nearest_in = |&BoundaryEdge { cell, .. }: &BoundaryEdge| {
                let s = flow.domain.mesh.local_coordinates(cell, point).map(|s| s.clamp(-1.0, 1.0));
                (distance(flow.domain.position(cell, s), point), Self { flow, cell, s, point })
            };
            let candidates = flow.domain.mesh.boundary.iter().map(nearest_in);
            candidates.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
        })
    }

    pub fn velocity(&self) -> [f64; 2] {
        self.flow.velocity_in(self.cell, self.s)
    }

    pub fn pressure(&self) -> f64 {
        self.flow.pressure_in(self.cell, self.s)
    }

    /// Nothing, for a field that the flow does not have.
    pub fn value(&self, field: Field) -> Option<f64> {
        self.flow.space.has(field).then(|| self.flow.value_in(field, self.cell, self.s))
    }

    pub fn gradient(&self, field: Field) -> [f64; 2] {
        self.flow.gradient_in(field, self.cell, self.s)
    }

    pub fn vorticity(&self) -> f64 {
        self.gradient(Field::V)[0] - self.gradient(Field::U)[1]
    }
}

/// The heights of the lower and the upper wall, now.
pub fn walls_at(run: &Simulation, x: f64) -> [f64; 2] {
    Side::WALLS.map(|wall| run.physics().shape.wall(wall).at([x, 0.0], run.time()))
}

/// By the true walls and outlines.
fn is_near_fluid(run: &Simulation, [x, y]: Point) -> bool {
    let bodies = &run.physics().shape.bodies;
    let reach = bodies.iter().fold(ON_BOUNDARY, |reach, body| match body {
        Body::Aerofoil { chord, .. } => reach.max(ON_AEROFOIL * chord),
        _ => reach,
    });
    let is_fluid = |point @ [x, y]: Point| {
        let is_between = |[bottom, top]: [f64; 2]| bottom < y && y < top;
        (0.0..=run.case().lx).contains(&x)
            && is_between(walls_at(run, x))
            && !bodies.iter().any(|body| body.contains(point))
    };
    let around = (0..9).map(|n| [n % 3 - 1, n / 3 - 1].map(|way| f64::from(way) * reach));
    around.into_iter().any(|[dx, dy]| is_fluid([x + dx, y + dy]))
}
