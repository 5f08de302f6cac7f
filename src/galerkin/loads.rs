//! The terms of the weak form that do not depend on the solution. They are its right-hand side:
//!
//! ```text
//! a nodal field:  ∫ source ψ + ∮ flux ψ            continuity:  −∫ q · outflow / volume
//! ```
//!
//! The flux is that of a Neumann condition, such as a traction. A Robin condition gives the flux
//! B (F − θ), so it has a term on the left too. The last load spreads what the nodal values of an
//! enclosed flow leave of its net flux.

use std::rc::Rc;

use super::{Domain, Flow, Space};
use crate::element::Field;
use crate::element::line::weighted_sum;
use crate::element::square::{self, ZEROS};
use crate::mesh::{Boundary, BoundaryEdge, Side};
use crate::physics::{Condition, Physics, Places, Table};
use crate::problem::Refusal;
use crate::simd::Pair;

/// The loads of one time.
#[derive(Clone, Default)]
pub struct Loads {
    /// One for each degree of freedom, or none if all are zero.
    pub vector: Vec<f64>,
    /// The Neumann and Robin conditions, by cell.
    pub edges: Vec<LoadedEdge>,
    /// For stabilisation: each nodal field's source at each cell's Gauss points, unless it is zero.
    pub sources: [Vec<[f64; 9]>; 4],
}

/// An edge through which a field's flux is `flux` − `exchange` · field. Each is given at the edge's
/// Gauss points, times the area that those stand for.
#[derive(Clone)]
pub struct LoadedEdge {
    pub edge: BoundaryEdge,
    pub field: Field,
    pub flux: [f64; 3],
    pub exchange: Option<[f64; 3]>,
}

/// One field's condition on one boundary, at the Gauss points of its edges.
struct EdgeTables {
    field: Field,
    edges: Vec<BoundaryEdge>,
    /// The flux, or the F of a Robin condition.
    given: Table,
    exchange: Option<Table>,
}

/// The formulas of the loads, ready to be evaluated on one domain.
pub struct LoadTables {
    sources: Vec<(Field, Table)>,
    boundaries: Vec<EdgeTables>,
    keeps_sources: bool,
    /// ∫ q / volume for each pressure shape, if there can be a flux to spread.
    spreading: Vec<f64>,
    /// The last, if only the spread flux can change.
    settled: Option<Rc<Loads>>,
}

impl LoadTables {
    pub fn new(physics: &Physics, domain: &Domain, space: &Space) -> Self {
        let (mut sources, mut boundaries) = (Vec::new(), Vec::new());
        for field in space.fields.nodal() {
            if !physics.source(field).is_zero() {
                sources.push((field, physics.source(field).at_places(domain.gauss_places())));
            }
            for name in Boundary::KINDS {
                let (given, exchange) = match physics.condition(name, field) {
                    Condition::Neumann(flux) if !flux.is_zero() => (flux, None),
                    Condition::Robin { ambient, coefficient } => (ambient, Some(coefficient)),
                    _ => continue,
                };
                let mut edges = domain.mesh.boundary.clone();
                edges.retain(|edge| edge.name.is_like(name));
                let points = edges.iter().flat_map(|edge| domain.edge_points(edge));
                let places = Places::scattered(&points.map(|it| it.position).collect::<Vec<_>>());
                let (given, exchange) =
                    (given.at_places(&places), exchange.map(|it| it.at_places(&places)));
                if !edges.is_empty() {
                    boundaries.push(EdgeTables { field, edges, given, exchange });
                }
            }
        }
        let has_leftover_flux = space.is_enclosed() && physics.may_be_crossed();
        Self {
            sources,
            boundaries,
            keeps_sources: physics.stabilisation.supg || physics.stabilisation.pspg,
            spreading: if has_leftover_flux { spreading(domain, space) } else { Vec::new() },
            settled: None,
        }
    }

    pub fn tables(&mut self) -> impl Iterator<Item = &mut Table> {
        let on_edges = self.boundaries.iter_mut();
        let on_edges = on_edges.flat_map(|it| [&mut it.given].into_iter().chain(&mut it.exchange));
        self.sources.iter_mut().map(|(_, table)| table).chain(on_edges)
    }

    /// At time `t`, for a flow that has that time's Dirichlet values.
    pub fn at(&mut self, t: f64, flow: Flow) -> Result<Rc<Loads>, Refusal> {
        let mut loads = match self.settled.take() {
            Some(loads) => loads,
            None => self.of_nodal_fields(t, flow)?.into(),
        };
        if !self.spreading.is_empty() {
            let (outflow, first) = (net_outflow(flow), flow.space.nodal_count());
            let spread = self.spreading.iter().map(|share| -share * outflow);
            if !spread.clone().eq(loads.vector[first..].iter().copied()) {
                Rc::make_mut(&mut loads).vector.splice(first.., spread);
            }
        }
        if !self.tables().any(|table| table.varies().t) {
            self.settled = Some(loads.clone());
        }
        Ok(loads)
    }

    #[inline(never)]
    fn of_nodal_fields(&mut self, t: f64, flow: Flow) -> Result<Loads, Refusal> {
        let (Flow { domain, space, .. }, mut loads) = (flow, Loads::default());
        if self.tables().next().is_some() || !self.spreading.is_empty() {
            loads.vector = vec![0.0; space.dof_count()];
        }
        for (field, table) in &mut self.sources {
            let table = table.checked_at(t)?;
            add_source(&mut loads.vector, flow, *field, table);
            if self.keeps_sources {
                loads.sources[*field as usize] =
                    domain.cells().map(|it| table.in_cell(it)).collect();
            }
        }
        for EdgeTables { field, edges, given, exchange } in &mut self.boundaries {
            let given = given.checked_at(t)?;
            let exchange = exchange.as_mut().map(|table| table.checked_at(t)).transpose()?;
            for (k, &edge) in edges.iter().enumerate() {
                let points = domain.edge_points(&edge);
                let exchange =
                    exchange.map(|table| [0, 1, 2].map(|a| points[a].area * table.nth(3 * k + a)));
                let weights = exchange.unwrap_or(points.map(|point| point.area));
                let flux = [0, 1, 2].map(|a| weights[a] * given.nth(3 * k + a));
                for (n, point) in domain.mesh.nodes_of(&edge).into_iter().enumerate() {
                    let share: f64 = (0..3).map(|a| flux[a] * points[a].shapes[n]).sum();
                    loads.vector[space.dof(*field, space.node_of[point])] += share;
                }
                loads.edges.push(LoadedEdge { edge, field: *field, flux, exchange });
            }
        }
        loads.edges.sort_unstable_by_key(|loaded| loaded.edge.cell);
        Ok(loads)
    }
}

/// ∫ source ψ, two cells at a time.
#[inline(never)]
fn add_source(loads: &mut [f64], flow: Flow, field: Field, source: &Table) {
    let Flow { domain, space, .. } = flow;
    for cells in domain.cell_pairs() {
        let (mut weighted, [a, b]) = (ZEROS, cells);
        let (first, second) = (source.in_cell(a), source.in_cell(b));
        let (at_a, at_b) = (&domain.metrics[a], &domain.metrics[b]);
        for (n, both) in weighted.as_flattened_mut().iter_mut().enumerate() {
            *both = Pair::from([first[n] * at_a[n].volume, second[n] * at_b[n].volume]);
        }
        space.add_to_cells(loads, field, cells, &square::test_values(&weighted));
    }
}

/// ∮ u·n. What crosses a periodic seam comes back.
fn net_outflow(flow: Flow) -> f64 {
    let (mesh, is_periodic) = (&flow.domain.mesh, flow.domain.mesh.is_periodic());
    let through = |edge: &BoundaryEdge| -> f64 {
        let nodal = mesh.nodes_of(edge).map(|point| Pair::from(flow.point_velocity(point)));
        let at_points = flow.domain.edge_points(edge).map(|point| {
            let velocity = weighted_sum(nodal, point.shapes);
            point.area * (velocity * Pair::from(point.normal)).reduce_add()
        });
        at_points.iter().sum()
    };
    let is_seam = |name| is_periodic && matches!(name, Boundary::Side(Side::Left | Side::Right));
    mesh.boundary.iter().filter(|edge| !is_seam(edge.name)).map(through).sum()
}

fn spreading(domain: &Domain, space: &Space) -> Vec<f64> {
    let (first, volume) = (space.nodal_count(), domain.volume());
    let mut shares = vec![0.0; space.dof_count() - first];
    for cell in domain.cells() {
        for (weight, shapes) in domain.weights(cell).into_iter().zip(&space.pressure_shapes) {
            for (&dof, q) in space.pressures_of(cell).iter().zip(shapes) {
                shares[dof - first] += weight * q / volume;
            }
        }
    }
    shares
}
