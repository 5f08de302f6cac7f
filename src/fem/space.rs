//! The numbering of a flow's values, and which of them the boundary conditions pin.
//!
//! A flow is one vector: (u, v) node by node, then the pressure values. Periodic partner nodes
//! have the same number, so they share values while the mesh keeps their positions apart.

use super::element::{MAX_PRESSURES, PressureValue, pressure_values};
use super::{Cell, Mesh};
use crate::case::{Case, Sides};
use crate::physics::{Edge, Physics};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    U,
    V,
    Pressure,
    PressureSlopeX,
    PressureSlopeY,
}

/// A value's name: a quantity at the node in column `i` and row `j`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub quantity: Quantity,
    pub i: usize,
    pub j: usize,
}

pub struct Space {
    pub mesh: Mesh,
    pub sides: Sides,
    pub element: &'static [PressureValue],
    /// Columns of nodes with values of their own.
    pub columns: usize,
    /// The site of each value.
    pub sites: Vec<Site>,
    /// The numbers of each cell's pressure values.
    pub cell_pressures: Vec<[usize; MAX_PRESSURES]>,
    /// The numbers of the velocity values that the walls and sides fix.
    pub pinned_velocities: Vec<usize>,
    /// The number of the value that fixes the pressure level, unless a traction does.
    pub pinned_pressure: Option<usize>,
}

impl Space {
    /// With the conditions of the oscillating wall.
    pub fn new(case: &Case) -> Self {
        Self::under(case, &Physics::of_tutorial(case))
    }

    pub(crate) fn under(case: &Case, physics: &Physics) -> Self {
        let mesh = Mesh::new(case);
        let element = pressure_values(case.element);
        let columns = 2 * mesh.nx + usize::from(case.sides == Sides::Open);
        let nodes = columns * mesh.y.len();
        let mut sites: Vec<Site> = (0..nodes)
            .flat_map(|n| {
                [Quantity::U, Quantity::V].map(|quantity| Site {
                    quantity,
                    i: n % columns,
                    j: n / columns,
                })
            })
            .collect();

        let mut numbered = vec![[None; 3]; nodes];
        let mut cell_pressures = vec![[0; MAX_PRESSURES]; mesh.nx * mesh.ny];
        for (cell, numbers) in mesh.cells().zip(&mut cell_pressures) {
            for (value, number) in element.iter().zip(numbers) {
                let (i, j) =
                    ((2 * cell.column + value.node[0]) % columns, 2 * cell.row + value.node[1]);
                let slot = value.quantity as usize - Quantity::Pressure as usize;
                *number = *numbered[j * columns + i][slot].get_or_insert_with(|| {
                    sites.push(Site { quantity: value.quantity, i, j });
                    sites.len() - 1
                });
            }
        }

        let is_pinned = |Site { quantity, i, j }: Site| {
            let is_on = [j == 0, j == 2 * mesh.ny, i == 0, i == 2 * mesh.nx];
            let mut edges = Edge::ALL.into_iter().zip(is_on);
            edges.any(|(edge, is_on)| is_on && physics.prescribes(edge, quantity as usize))
        };
        Self {
            pinned_velocities: (0..2 * nodes).filter(|&n| is_pinned(sites[n])).collect(),
            pinned_pressure: physics.is_enclosed().then_some(cell_pressures[0][0]),
            sides: case.sides,
            mesh,
            element,
            columns,
            sites,
            cell_pressures,
        }
    }

    /// The length of a flow's vector, pinned values included.
    pub fn value_count(&self) -> usize {
        self.sites.len()
    }

    /// How many values at the head of the vector are velocities.
    pub fn velocity_count(&self) -> usize {
        2 * self.columns * self.mesh.y.len()
    }

    pub fn pinned(&self) -> impl Iterator<Item = usize> {
        self.pinned_velocities.iter().copied().chain(self.pinned_pressure)
    }

    pub(crate) fn is_pinned_velocity(&self, number: usize) -> bool {
        self.pinned_velocities.binary_search(&number).is_ok()
    }

    pub fn unknowns(&self) -> usize {
        self.value_count() - self.pinned().count()
    }

    /// The number of the node in column `i` and row `j`. Its u is value 2n, and its v the next.
    pub fn node(&self, i: usize, j: usize) -> usize {
        j * self.columns + if i == self.columns { 0 } else { i }
    }

    /// The numbers of the nodes along an edge, each once, with their places along it.
    pub(crate) fn nodes_on(&self, edge: Edge) -> impl Iterator<Item = (usize, f64)> {
        let places = [&self.mesh.y[..], &self.mesh.x[..self.columns]][edge.normal()];
        places.iter().enumerate().map(move |(n, &place)| (self.node_on(edge, n), place))
    }

    /// The cells' sides along an edge: the numbers of their three nodes, and their lengths.
    pub(crate) fn sides_on(&self, edge: Edge) -> impl Iterator<Item = ([usize; 3], f64)> {
        let places = [&self.mesh.y, &self.mesh.x][edge.normal()];
        (0..places.len() - 1).step_by(2).map(move |n| {
            ([n, n + 1, n + 2].map(|n| self.node_on(edge, n)), places[n + 2] - places[n])
        })
    }

    fn node_on(&self, edge: Edge, n: usize) -> usize {
        match edge {
            Edge::Bottom => self.node(n, 0),
            Edge::Top => self.node(n, 2 * self.mesh.ny),
            Edge::Left => self.node(0, n),
            Edge::Right => self.node(2 * self.mesh.nx, n),
        }
    }

    pub fn pressures_of(&self, cell: Cell) -> &[usize] {
        &self.cell_pressures[cell.row * self.mesh.nx + cell.column][..self.element.len()]
    }

    /// The numbers of a cell's values in local order: (u, v) at its nine nodes, then pressures.
    pub fn values_of(&self, cell: Cell) -> impl Iterator<Item = usize> + Clone {
        let velocities = (0..18).map(move |local| {
            let n = local / 2;
            2 * self.node(2 * cell.column + n % 3, 2 * cell.row + n / 3) + local % 2
        });
        velocities.chain(self.pressures_of(cell).iter().copied())
    }

    /// Adds a velocity field to a flow's vector, at the nodes.
    pub fn add_velocity(&self, values: &mut [f64], field: impl Fn([f64; 2]) -> [f64; 2]) {
        let nodes = values[..self.velocity_count()].as_chunks_mut::<2>().0;
        for (row, &y) in nodes.chunks_mut(self.columns).zip(&self.mesh.y) {
            for (node, &x) in row.iter_mut().zip(&self.mesh.x) {
                let [u, v] = field([x, y]);
                *node = [node[0] + u, node[1] + v];
            }
        }
    }

    /// Sets every pinned velocity: the upper wall slides, and the rest are zero.
    #[deprecated = "a `Simulation` imposes its own conditions"]
    pub fn impose_boundary(&self, values: &mut [f64], wall_velocity: f64) {
        for &number in &self.pinned_velocities {
            let Site { quantity, j, .. } = self.sites[number];
            values[number] = if quantity == Quantity::U && j > 0 { wall_velocity } else { 0.0 };
        }
    }
}
