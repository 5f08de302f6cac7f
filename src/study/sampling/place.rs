//! A point of the fluid, and the fields there.

use super::outline::distance;
use crate::Simulation;
use crate::element::square;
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

    /// ∇u and ∇v
    pub fn gradients(&self) -> [[f64; 2]; 2] {
        let local = square::slopes_at(&self.flow.cell_velocities(self.cell), self.s);
        let [dx, dy] =
            self.flow.domain.metric(self.cell, self.s).slopes(local).map(|it| it.to_array());
        [[dx[0], dy[0]], [dx[1], dy[1]]]
    }

    pub fn vorticity(&self) -> f64 {
        let [[_, u_y], [v_x, _]] = self.gradients();
        v_x - u_y
    }

    /// σ·n
    pub fn traction(&self, [x, y]: Point) -> [f64; 2] {
        let ([[u_x, u_y], [v_x, v_y]], p) = (self.gradients(), self.pressure());
        [(2.0 * u_x - p) * x + (u_y + v_x) * y, (u_y + v_x) * x + (2.0 * v_y - p) * y]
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
