//! The numbering of a flow's values, and which of them are not free.
//!
//! A flow is one vector: (u, v) node by node, then the pressure values. Periodic partners are one
//! node with two points, so they share their values. A hanging node has values in the vector, but
//! they only follow those of its coarse edge.

use super::hanging::Hanging;
use crate::element::quadrature;
use crate::element::{MAX_PRESSURES, PressureValue, Quantity, pressure_values};
use crate::mesh::{Boundary, CELL_EDGES, CellNodes, Constraint, Mesh};
use crate::physics::Physics;
use crate::problem::ElementKind;

/// A value's name: a quantity at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub quantity: Quantity,
    pub node: usize,
}

pub struct Space {
    pub element: &'static [PressureValue],
    /// Each pressure shape at each Gauss point; zero for an unused place.
    pub pressure_shapes: [[f64; MAX_PRESSURES]; 9],
    /// The node of each of the mesh's points. Node n's u is value 2n, and its v the next.
    pub node_of: Vec<usize>,
    /// The point of each node. Of two partners, it is the one at x = 0.
    pub point_of: Vec<usize>,
    pub cell_nodes: Vec<CellNodes>,
    /// The numbers of each cell's pressure values.
    pub cell_pressures: Vec<[usize; MAX_PRESSURES]>,
    /// The site of each pressure value.
    pressure_sites: Vec<Site>,
    pub hanging: Hanging,
    /// The numbers of the velocity values that the boundary fixes, in order.
    pub pinned_velocities: Vec<usize>,
    /// The number of the value that fixes the pressure level, unless a traction does.
    pub pinned_pressure: Option<usize>,
}

impl Space {
    #[inline(never)]
    pub fn new(mesh: &Mesh, element: ElementKind, physics: &Physics) -> Self {
        let (node_of, point_of) = number_nodes(mesh);
        let element = pressure_values(element);
        let mut space = Self {
            element,
            pressure_shapes: shapes_at_gauss_points(element),
            cell_nodes: mesh.cells.iter().map(|cell| cell.map(|point| node_of[point])).collect(),
            node_of,
            point_of,
            cell_pressures: Vec::new(),
            pressure_sites: Vec::new(),
            hanging: Hanging::default(),
            pinned_velocities: Vec::new(),
            pinned_pressure: None,
        };
        let levels = space.number_pressures();
        space.hanging = Hanging::new(mesh, &space.node_of, &levels, space.value_count());
        space.pin(mesh, physics, &levels);
        space
    }

    /// Numbers them as the cells come to them. It gives the pressure that each node stores.
    #[inline(never)]
    fn number_pressures(&mut self) -> Vec<Option<usize>> {
        let mut numbered = vec![[None; 3]; self.point_of.len()];
        for nodes in &self.cell_nodes {
            let mut numbers = [0; MAX_PRESSURES];
            for (value, number) in self.element.iter().zip(&mut numbers) {
                let (quantity, node) = (value.quantity, nodes[value.place()]);
                let slot = quantity as usize - Quantity::Pressure as usize;
                *number = *numbered[node][slot].get_or_insert_with(|| {
                    self.pressure_sites.push(Site { quantity, node });
                    2 * self.point_of.len() + self.pressure_sites.len() - 1
                });
            }
            self.cell_pressures.push(numbers);
        }
        numbered.into_iter().map(|[level, ..]| level).collect()
    }

    #[inline(never)]
    fn pin(&mut self, mesh: &Mesh, physics: &Physics, levels: &[Option<usize>]) {
        let mut is_pinned = vec![false; self.velocity_count()];
        for edge in &mesh.boundary {
            for component in (0..2).filter(|&k| physics.velocity_on(edge.name, k).is_some()) {
                for point in mesh.nodes_of(edge) {
                    is_pinned[2 * self.node_of[point] + component] = true;
                }
            }
        }
        let is_fixed = |&number: &usize| is_pinned[number] && !self.hanging.has(number);
        self.pinned_velocities = (0..is_pinned.len()).filter(is_fixed).collect();

        // A body may cover the only side that is under a traction, so the mesh decides.
        let is_pushed = |name| matches!(name, Boundary::Side(side) if physics.is_pushed(side));
        if !mesh.boundary.iter().any(|edge| is_pushed(edge.name)) {
            let corners = mesh.boundary.iter().map(|edge| mesh.nodes_of(edge)[0]);
            let origin = corners.reduce(|a, b| if mesh.points[b] < mesh.points[a] { b } else { a });
            let at_origin = origin.and_then(|point| levels[self.node_of[point]]);
            self.pinned_pressure = at_origin.or(Some(self.cell_pressures[0][0]));
        }
    }

    /// The length of a flow's vector, pinned and hanging values included.
    pub fn value_count(&self) -> usize {
        self.velocity_count() + self.pressure_sites.len()
    }

    /// How many values at the head of the vector are velocities.
    pub fn velocity_count(&self) -> usize {
        2 * self.point_of.len()
    }

    pub fn site(&self, number: usize) -> Site {
        match number.checked_sub(self.velocity_count()) {
            Some(pressure) => self.pressure_sites[pressure],
            None => Site { quantity: [Quantity::U, Quantity::V][number % 2], node: number / 2 },
        }
    }

    pub fn pinned(&self) -> impl Iterator<Item = usize> {
        self.pinned_velocities.iter().copied().chain(self.pinned_pressure)
    }

    pub fn is_enclosed(&self) -> bool {
        self.pinned_pressure.is_some()
    }

    pub fn unknowns(&self) -> usize {
        self.value_count() - self.pinned().count() - self.hanging.count()
    }

    pub fn pressures_of(&self, cell: usize) -> &[usize] {
        &self.cell_pressures[cell][..self.element.len()]
    }

    /// For each node, the cells whose edge it is the middle of, each with the place of that edge in
    /// `CELL_EDGES`. Two fine cells whose nodes hang count as on the coarse cell's edge.
    pub fn edges(&self) -> Vec<Vec<(usize, usize)>> {
        let mut edges = vec![Vec::new(); self.point_of.len()];
        for (cell, nodes) in self.cell_nodes.iter().enumerate() {
            for (edge, middle) in CELL_EDGES.map(|places| nodes[places[1]]).into_iter().enumerate()
            {
                let leader = self.hanging.leaders(2 * middle).get(1);
                edges[leader.map_or(middle, |&(number, _)| number / 2)].push((cell, edge));
            }
        }
        edges
    }

    /// The numbers of a cell's values in local order: (u, v) at its nine nodes, then pressures.
    pub fn values_of(&self, cell: usize) -> impl Iterator<Item = usize> + Clone {
        let nodes = &self.cell_nodes[cell];
        let velocities = (0..18).map(move |local| 2 * nodes[local / 2] + local % 2);
        velocities.chain(self.pressures_of(cell).iter().copied())
    }
}

/// The fields `node_of` and `point_of`.
#[inline(never)]
fn number_nodes(mesh: &Mesh) -> (Vec<usize>, Vec<usize>) {
    let mut owners: Vec<usize> = (0..mesh.points.len()).collect();
    for constraint in &mesh.constraints {
        if let Constraint::Periodic { node, partner } = *constraint {
            owners[node] = partner;
        }
    }
    let (mut numbers, mut point_of) = (vec![0; owners.len()], Vec::with_capacity(owners.len()));
    for (point, _) in owners.iter().enumerate().filter(|&(point, &owner)| point == owner) {
        numbers[point] = point_of.len();
        point_of.push(point);
    }
    (owners.into_iter().map(|owner| numbers[owner]).collect(), point_of)
}

fn shapes_at_gauss_points(element: &[PressureValue]) -> [[f64; MAX_PRESSURES]; 9] {
    let mut table = [[0.0; MAX_PRESSURES]; 9];
    for (shapes, (s, _)) in table.iter_mut().zip(quadrature::square()) {
        shapes.iter_mut().zip(element).for_each(|(shape, value)| *shape = (value.shape)(s));
    }
    table
}
