//! What passes through each boundary: the force on the fluid, and the heat conducted into it.
//!
//! The equation of a Dirichlet node is not solved. What it leaves over is ∮ ψ σ·n, or ∮ ψ ∂θ/∂n.
//! That is an order more accurate than an integral of the computed gradient, and it balances
//! exactly. Through a Neumann or Robin boundary passes what its condition says.

use super::{Flow, Loads};
use crate::element::Field;
use crate::mesh::{Boundary, Point, Side};
use crate::physics::{Condition, Physics};

#[derive(Clone, Copy, Default)]
pub struct Reaction {
    /// For each of `Field::NODAL`.
    pub flux: [f64; 4],
    /// The force's moment: about the axis in a pipe, and anticlockwise about the origin in the plane.
    pub moment: f64,
}

/// The four sides', then each body's.
pub struct Reactions(Vec<Reaction>);

impl Reactions {
    /// `residual` is the flow's, loads included.
    pub fn new(physics: &Physics, flow: Flow, loads: &Loads, residual: &[f64]) -> Self {
        let Flow { domain, space, .. } = flow;
        let mut reactions = vec![Reaction::default(); Side::ALL.len() + physics.shape.bodies.len()];
        let mut add = |name, field: Field, [x, y]: Point, flux: f64| {
            let reaction = &mut reactions[place(name)];
            let arms =
                if domain.is_axisymmetric() { [0.0, 0.0, y, 0.0] } else { [-y, x, 0.0, 0.0] };
            reaction.flux[field as usize] += flux;
            reaction.moment += arms[field as usize] * flux;
        };
        let position = |dof| domain.mesh.points[space.point_of[space.describe(dof).node]];
        for &(dof, owner) in &space.dirichlet {
            add(owner, space.describe(dof).field, position(dof), residual[dof]);
        }

        // A node that two Dirichlet boundaries share holds some of each one's load. The part of the
        // boundary that does not own it is found from the gradient, and handed back.
        let mut is_shared = vec![false; space.point_of.len()];
        let mut first_name = vec![None; space.point_of.len()];
        for edge in &domain.mesh.boundary {
            for node in domain.mesh.nodes_of(edge).map(|point| space.node_of[point]) {
                is_shared[node] |= *first_name[node].get_or_insert(edge.name) != edge.name;
            }
        }
        for edge in &domain.mesh.boundary {
            let nodes = domain.mesh.nodes_of(edge).map(|point| space.node_of[point]);
            let is_dirichlet = |&field: &Field| {
                matches!(physics.condition(edge.name, field), Condition::Dirichlet(_))
            };
            let fields =
                space.fields.nodal().filter(|_| is_shared[nodes[0]] || is_shared[nodes[2]]);
            for field in fields.filter(is_dirichlet) {
                let mut shares = Vec::new();
                for point in domain.edge_points(edge) {
                    let flux =
                        point.area * flow.normal_flux(field, edge.cell, point.s, point.normal);
                    for (node, shape) in nodes.into_iter().zip(point.shapes) {
                        space.constraints.expand(space.dof(field, node), shape * flux, &mut shares);
                    }
                }
                for (dof, share) in shares {
                    if let Some(owner) = space.owner(dof).filter(|&owner| owner != edge.name) {
                        add(owner, field, position(dof), -share);
                        add(edge.name, field, position(dof), share);
                    }
                }
            }
        }

        for loaded in &loads.edges {
            let points = domain.mesh.nodes_of(&loaded.edge);
            for (a, at) in domain.edge_points(&loaded.edge).into_iter().enumerate() {
                let terms = points.into_iter().zip(at.shapes);
                let value: f64 =
                    terms.map(|(point, shape)| shape * flow.point_value(loaded.field, point)).sum();
                let lost = loaded.exchange.map_or(0.0, |exchange| exchange[a] * value);
                add(loaded.edge.name, loaded.field, at.position, loaded.flux[a] - lost);
            }
        }
        Self(reactions)
    }

    pub fn of(&self, name: Boundary) -> Reaction {
        self.0[place(name)]
    }
}

fn place(name: Boundary) -> usize {
    match name {
        Boundary::Side(side) => side as usize,
        Boundary::Body(body) => Side::ALL.len() + body,
    }
}
