//! The exact solution at the points that a file lists.

use crate::Simulation;
use crate::fem::Cell;
use crate::physics::Table;

/// It is evaluated at the same local coordinates along x and along y, in every cell.
pub(super) struct ExactInCells {
    local: &'static [f64],
    velocity: [Table; 2],
    pressure: Option<Table>,
}

impl ExactInCells {
    /// `None` if the flow has no exact solution.
    pub fn new(simulation: &Simulation, local: &'static [f64]) -> Option<Self> {
        let exact = simulation.physics().exact.as_ref()?;
        let [x, y] = simulation.mesh().places(local);
        let table = |function: &crate::physics::Function| {
            let mut table = function.on(&x, &y);
            table.at_time(simulation.time());
            table
        };
        let (velocity, pressure) =
            (exact.velocity.each_ref().map(table), exact.pressure.as_ref().map(table));
        Some(Self { local, velocity, pressure })
    }

    pub fn velocity(&self, cell: Cell, s: [f64; 2]) -> [f64; 2] {
        self.velocity.each_ref().map(|table| self.read(table, cell, s))
    }

    pub fn pressure(&self, cell: Cell, s: [f64; 2]) -> Option<f64> {
        self.pressure.as_ref().map(|table| self.read(table, cell, s))
    }

    fn read(&self, table: &Table, cell: Cell, s: [f64; 2]) -> f64 {
        let [a, b] = s.map(|s| self.local.partition_point(|&known| known < s));
        table.get(cell.column * self.local.len() + a, cell.row * self.local.len() + b)
    }
}
