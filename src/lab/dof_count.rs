//! The count of degrees of freedom, itemised.

use serde::Serialize;

use crate::galerkin::Space;
use crate::mesh::{Boundary, Mesh, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DofCount {
    /// Those of all fields but the pressure, at every point that stores them.
    pub velocities: usize,
    pub pressures: usize,
    /// Of all those, the ones at x = lx that are their periodic partners' values.
    pub shared: usize,
    /// Those that follow a coarser cell's.
    pub hanging: usize,
    pub dirichlet_on_walls: usize,
    pub dirichlet_on_sides: usize,
    pub dirichlet_on_bodies: usize,
    pub pressure_datums: usize,
    pub unknowns: usize,
}

impl DofCount {
    /// `pressure_counts` has how many pressure values each node stores.
    pub fn new(mesh: &Mesh, space: &Space, pressure_counts: &[u8]) -> Self {
        // A corner counts with its body before its wall, and with its wall before its end.
        let mut ranks = vec![0; space.point_of.len()];
        for edge in &mesh.boundary {
            let rank = match edge.name {
                Boundary::Side(Side::Left | Side::Right) => 0,
                Boundary::Side(_) => 1,
                Boundary::Body(_) => 2,
            };
            for node in mesh.nodes_of(edge).map(|point| space.node_of[point]) {
                ranks[node] = rank.max(ranks[node]);
            }
        }
        let mut dirichlet = [0; 3];
        space
            .dirichlet
            .iter()
            .for_each(|&(dof, _)| dirichlet[ranks[space.describe(dof).node]] += 1);
        let (fields, stores) = (space.fields.nodal().count(), stores_velocity(space));
        let velocities = fields * space.node_of.iter().filter(|&&node| stores[node]).count();
        let interpolated = fields * stores.iter().filter(|&&it| !it).count();
        let pressures = space.node_of.iter().map(|&node| usize::from(pressure_counts[node])).sum();
        Self {
            velocities,
            pressures,
            shared: velocities + pressures + interpolated - space.dof_count(),
            hanging: space.constraints.count() - interpolated,
            dirichlet_on_sides: dirichlet[0],
            dirichlet_on_walls: dirichlet[1],
            dirichlet_on_bodies: dirichlet[2],
            pressure_datums: space.pressure_datum.iter().count(),
            unknowns: space.unknowns(),
        }
    }
}

/// For each node. A bilinear element has its velocity only at the corners of cells.
pub fn stores_velocity(space: &Space) -> Vec<bool> {
    let mut stores = vec![space.element.degree > 1; space.point_of.len()];
    for nodes in &space.cell_nodes {
        [0, 2, 6, 8].into_iter().for_each(|corner| stores[nodes[corner]] = true);
    }
    stores
}
