//! The numbering of a flow's values on a rectangle: (u, v) node by node, then the pressures.

use std::collections::BTreeMap;

use super::element::{MAX_PRESSURES, PressureValue, pressure_values};
use super::{Cell, Mesh};
use crate::case::{Case, Sides};

/// What a value of a flow stands for.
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
    #[deprecated = "a `Simulation` numbers its own values"]
    pub fn new(case: &Case) -> Self {
        Self::with_conditions(case, &|_| None)
    }

    /// `is_traction` tells of a side's key, if that is set.
    pub(in crate::attic) fn with_conditions(
        case: &Case,
        is_traction: &dyn Fn(&str) -> Option<bool>,
    ) -> Self {
        let (mesh, sides) = (Mesh::new(case), case.sides);
        let columns = 2 * mesh.nx + usize::from(sides == Sides::Open);
        let nodes = (0..columns * mesh.y.len()).map(|n| (n % columns, n / columns));
        let mut sites: Vec<Site> = nodes
            .flat_map(|(i, j)| [Quantity::U, Quantity::V].map(|quantity| Site { quantity, i, j }))
            .collect();

        let is_held = |key: &str| {
            let by_default = match key {
                "left_u" | "right_u" => false,
                "left_v" | "right_v" => sides != Sides::Periodic,
                _ => true,
            };
            is_traction(key).map_or(by_default, |is_traction| !is_traction)
        };
        let is_pinned = |&number: &usize| {
            let Site { i, j, .. } = sites[number];
            let boundary = [
                (j == 0, ["bottom_u", "bottom_v"]),
                (j == 2 * mesh.ny, ["top_u", "top_v"]),
                (i == 0, ["left_u", "left_v"]),
                (i == 2 * mesh.nx, ["right_u", "right_v"]),
            ];
            boundary.iter().any(|(is_on, keys)| *is_on && is_held(keys[number % 2]))
        };
        let pinned_velocities = (0..sites.len()).filter(is_pinned).collect();
        let is_enclosed = ["bottom_v", "top_v"].into_iter().all(is_held)
            && (sides != Sides::Open || ["left_u", "right_u"].into_iter().all(is_held));
        let pinned_pressure = is_enclosed.then_some(sites.len());

        let (element, mut numbers) = (pressure_values(case.element), BTreeMap::new());
        let mut cell_pressures = vec![[0; MAX_PRESSURES]; mesh.nx * mesh.ny];
        for (Cell { column, row }, pressures) in mesh.cells().zip(&mut cell_pressures) {
            for (&PressureValue { quantity, node: [i, j], .. }, number) in
                element.iter().zip(pressures)
            {
                let site = Site { quantity, i: (2 * column + i) % columns, j: 2 * row + j };
                *number = *numbers.entry(site).or_insert_with(|| {
                    sites.push(site);
                    sites.len() - 1
                });
            }
        }
        Self {
            mesh,
            sides,
            element,
            columns,
            sites,
            cell_pressures,
            pinned_velocities,
            pinned_pressure,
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

    /// The number of the node in column `i` and row `j`. Its u is value 2n, and its v the next.
    pub fn node(&self, i: usize, j: usize) -> usize {
        j * self.columns + if i == self.columns { 0 } else { i }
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

    pub fn pinned(&self) -> impl Iterator<Item = usize> {
        self.pinned_velocities.iter().copied().chain(self.pinned_pressure)
    }

    #[deprecated = "use `Simulation::unknowns`"]
    pub fn unknowns(&self) -> usize {
        self.value_count() - self.pinned().count()
    }

    /// Adds a velocity field to a flow's vector, at the nodes.
    #[deprecated = "set `initial_u` and `initial_v`"]
    pub fn add_velocity(&self, values: &mut [f64], field: impl Fn([f64; 2]) -> [f64; 2]) {
        let nodes = values[..self.velocity_count()].as_chunks_mut::<2>().0;
        for (n, node) in nodes.iter_mut().enumerate() {
            let [u, v] = field([self.mesh.x[n % self.columns], self.mesh.y[n / self.columns]]);
            *node = [node[0] + u, node[1] + v];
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
