//! The terms of the weak form that do not depend on the flow. They are its right-hand side:
//!
//! ```text
//! momentum:  ∫ f ψ + ∮ traction ψ            continuity:  −∫ q · outflow / area
//! ```
//!
//! The last spreads what the nodal values of an enclosed flow leave of its net flux.

use super::line::{Side, Three};
use super::quadrature::{self, GAUSS_POINTS};
use super::{Flow, Space};
use crate::case::Refusal;
use crate::physics::{Condition, Edge, Physics, Table};
use crate::simd::{Pair, pair};

pub(crate) struct Loads {
    force: Option<[Table; 2]>,
    /// An edge, a component, and its traction at the edge's Gauss points.
    tractions: Vec<(Edge, usize, Table)>,
    has_leftover_flux: bool,
    /// One for each value of the flow, or none if all are zero.
    vector: Vec<f64>,
    /// Whether the momentum terms in `vector` hold for every time.
    is_settled: bool,
}

impl Loads {
    pub fn new(physics: &Physics, space: &Space) -> Self {
        let mesh = &space.mesh;
        let [x, y] = mesh.places(&GAUSS_POINTS);
        let force = (!physics.force.iter().all(|f| f.is_zero()))
            .then(|| physics.force.each_ref().map(|f| f.on(&x, &y)));
        let (mut tractions, mut is_crossed) = (Vec::new(), false);
        for (edge, component) in Edge::ALL.into_iter().flat_map(|edge| [(edge, 0), (edge, 1)]) {
            match physics.condition(edge, component) {
                Condition::Traction(traction) if !traction.is_zero() => {
                    let along = [&y, &x][edge.normal()];
                    tractions.push((edge, component, edge.tabulate(traction, along, mesh.lx)));
                }
                // An end's v crosses the walls too, at the corners.
                Condition::Velocity(u) if edge.normal() == 0 || component == 1 => {
                    is_crossed |= !u.is_zero();
                }
                _ => {}
            }
        }
        let has_leftover_flux = is_crossed && physics.is_enclosed();
        let is_loaded = force.is_some() || !tractions.is_empty() || has_leftover_flux;
        let vector = vec![0.0; if is_loaded { space.value_count() } else { 0 }];
        Self { force, tractions, has_leftover_flux, vector, is_settled: !is_loaded }
    }

    pub fn vector(&self) -> &[f64] {
        &self.vector
    }

    /// Brings them to time `t`, for a flow that has that time's prescribed velocities.
    #[inline(never)]
    pub fn update(&mut self, t: f64, flow: Flow) -> Result<(), Refusal> {
        let space = flow.space;
        if !self.is_settled {
            self.vector.fill(0.0);
            let nodes = self.vector[..space.velocity_count()].as_chunks_mut().0;
            if let Some([along, across]) = &mut self.force {
                add_force(nodes, space, [along.checked_at(t)?, across.checked_at(t)?]);
            }
            for (edge, component, traction) in &mut self.tractions {
                add_traction(nodes, space, *edge, *component, traction.checked_at(t)?);
            }
            let tractions = self.tractions.iter().map(|(.., traction)| traction);
            self.is_settled = !self.force.iter().flatten().chain(tractions).any(|f| f.varies().t);
        }
        if self.has_leftover_flux {
            spread(&mut self.vector, space, net_outflow(flow));
        }
        Ok(())
    }
}

/// ∫ f ψ, along x and then along y.
#[inline(never)]
fn add_force(nodes: &mut [[f64; 2]], space: &Space, [f_x, f_y]: [&Table; 2]) {
    for cell in space.mesh.cells() {
        let [along, across] = space.mesh.cell_size(cell.row).map(Side::new);
        let f = |a, b| {
            let (i, j) = (3 * cell.column + a, 3 * cell.row + b);
            pair(f_x.get(i, j), f_y.get(i, j))
        };
        let lines: [Three; 3] = [0, 1, 2].map(|b| along.test_values([f(0, b), f(1, b), f(2, b)]));
        for i in 0..3 {
            for (j, share) in across.test_values(lines.map(|line| line[i])).into_iter().enumerate()
            {
                let node = &mut nodes[space.node(2 * cell.column + i, 2 * cell.row + j)];
                *node = (Pair::from(*node) + share).to_array();
            }
        }
    }
}

/// ∮ traction ψ, over one edge.
#[inline(never)]
fn add_traction(
    nodes: &mut [[f64; 2]],
    space: &Space,
    edge: Edge,
    component: usize,
    traction: &Table,
) {
    for (k, (side_nodes, length)) in space.sides_on(edge).enumerate() {
        let at_points = [0, 1, 2].map(|a| Pair::splat(traction.along(3 * k + a)));
        for (node, share) in side_nodes.into_iter().zip(Side::new(length).test_values(at_points)) {
            nodes[node][component] += share.to_array()[0];
        }
    }
}

/// ∮ u·n. Simpson's rule is exact for the parabolas on the edges.
#[inline(never)]
fn net_outflow(flow: Flow) -> f64 {
    let through = |edge: Edge| {
        let flux = flow.space.sides_on(edge).map(|(nodes, length)| {
            let [a, b, c] = nodes.map(|node| flow.values[2 * node + edge.normal()]);
            length * (a + 4.0 * b + c) / 6.0
        });
        flux.sum::<f64>()
    };
    (through(Edge::Top) - through(Edge::Bottom)) + (through(Edge::Right) - through(Edge::Left))
}

/// −∫ q · outflow / area
#[inline(never)]
fn spread(vector: &mut [f64], space: &Space, outflow: f64) {
    vector[space.velocity_count()..].fill(0.0);
    for (k, q) in space.element.iter().enumerate() {
        let mean: f64 = quadrature::square().map(|(s, weight)| weight * (q.shape)(s) / 4.0).sum();
        for cell in space.mesh.cells() {
            let [width, height] = space.mesh.cell_size(cell.row);
            vector[space.pressures_of(cell)[k]] -= mean * width * height * outflow / space.mesh.lx;
        }
    }
}
