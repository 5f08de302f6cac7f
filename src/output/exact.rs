//! The exact solution at the points that a file lists.

use crate::Simulation;
use crate::element::Field;
use crate::measure::norms;
use crate::physics::{Function, Places, Table};

/// It is evaluated at the same local coordinates along s₁ and along s₂, in every cell.
pub(super) struct ExactInCells {
    local: &'static [f64],
    /// In the order of `Field::ALL`.
    tables: [Option<Table>; 5],
    /// An enclosed flow's pressure has no level of its own. This gives the exact one the mean of
    /// the computed one, so that their difference is the error.
    offset: f64,
}

impl ExactInCells {
    pub fn new(simulation: &Simulation, local: &'static [f64]) -> Self {
        let (physics, flow) = (simulation.physics(), simulation.present());
        let table = |function: &Function, places: &Places| {
            let mut table = function.at_places(places);
            table.at_time(simulation.time());
            table
        };
        let offset = |p| norms::pressure_offset(flow, &table(p, flow.domain.gauss_places()));
        let pressure = physics.exact_of(Field::Pressure).filter(|_| flow.space.is_enclosed());
        let places = flow.domain.places(local);
        Self {
            local,
            tables: Field::ALL.map(|field| Some(table(physics.exact_of(field)?, &places))),
            offset: pressure.map_or(0.0, offset),
        }
    }

    /// `None` if that field's exact solution is not known.
    pub fn value(&self, field: Field, cell: usize, s: [f64; 2]) -> Option<f64> {
        let value = self.read(self.tables[field as usize].as_ref()?, cell, s);
        Some(if field == Field::Pressure { value + self.offset } else { value })
    }

    fn read(&self, table: &Table, cell: usize, s: [f64; 2]) -> f64 {
        let [a, b] = s.map(|s| self.local.partition_point(|&known| known < s));
        table.nth((cell * self.local.len() + b) * self.local.len() + a)
    }
}
