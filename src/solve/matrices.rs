//! The matrices that stand in for a step's Jacobian, each made when it is first needed.

use std::rc::Rc;

use super::frontal::{Dissection, Factors};
use super::{Failure, LinearSolver, System, Work, stokes};
use crate::fem::weak_form::{CellMatrix, Equations};
use crate::fem::{Cell, convection};

/// All that a Jacobian depends on, beyond the case.
pub struct Linearisation {
    pub velocities: Vec<f64>,
    pub mesh_stretch: f64,
}

/// Only a cache: it never changes a result.
pub struct Matrices {
    /// A cell's Stokes operator (mass, viscosity and pressure), for each row of cells.
    rows: Vec<CellMatrix>,
    stokes: Option<Box<dyn LinearSolver>>,
    plan: Option<Rc<Dissection>>,
    jacobian: Option<Factors<f32>>,
    linearised_at: Option<Rc<Linearisation>>,
}

impl Matrices {
    #[inline(never)]
    pub fn new(system: &System) -> Self {
        let stokes = Equations { re: 0.0, mesh_stretch: 0.0, ..system.equations };
        let rest = vec![0.0; system.space.velocity_count()];
        let height = |row| system.space.mesh.cell_size(row)[1];
        let mut rows: Vec<CellMatrix> = Vec::new();
        for row in 0..system.space.mesh.ny {
            rows.push(match rows.first() {
                Some(&first) if (height(row) / height(0) - 1.0).abs() < 1e-12 => first,
                _ => stokes.cell_jacobian(system.flow(&rest), Cell { column: 0, row }),
            });
        }
        Self { rows, stokes: None, plan: None, jacobian: None, linearised_at: None }
    }

    #[inline(never)]
    pub fn stokes(
        &mut self,
        system: &System,
        work: &mut Work,
    ) -> Result<&mut dyn LinearSolver, Failure> {
        let solver: Box<dyn LinearSolver> = match self.stokes.take() {
            Some(solver) => solver,
            None if stokes::suits(system) => {
                Box::new(stokes::Fourier::new(system.space, &self.rows))
            }
            None => {
                let mut factors = self.exact_factors(system)?;
                factors.factorise(&|cell| self.rows[cell.row], work)?;
                Box::new(factors)
            }
        };
        Ok(self.stokes.insert(solver).as_mut())
    }

    /// In single precision.
    #[inline(never)]
    pub fn jacobian(
        &mut self,
        system: &System,
        point: &Rc<Linearisation>,
        work: &mut Work,
    ) -> Result<&mut dyn LinearSolver, Failure> {
        let factors = match self.jacobian.take() {
            Some(factors) => factors,
            None => Factors::new(self.plan(system))?,
        };
        let factors = self.jacobian.insert(factors);
        if !self.linearised_at.take().is_some_and(|held| Rc::ptr_eq(&held, point)) {
            let equations = Equations { mesh_stretch: point.mesh_stretch, ..system.equations };
            let matrix_of = |cell: Cell| {
                let mut matrix = self.rows[cell.row];
                convection::add_jacobian(
                    &equations,
                    system.flow(&point.velocities),
                    cell,
                    &mut matrix,
                );
                matrix
            };
            factors.factorise(&matrix_of, work)?;
        }
        self.linearised_at = Some(point.clone());
        Ok(factors)
    }

    /// Room for factors in double precision. They take the place of those in single.
    pub fn exact_factors(&mut self, system: &System) -> Result<Factors<f64>, Failure> {
        (self.jacobian, self.linearised_at) = (None, None);
        Factors::new(self.plan(system))
    }

    fn plan(&mut self, system: &System) -> &Rc<Dissection> {
        self.plan.get_or_insert_with(|| Rc::new(Dissection::new(system.space, &self.rows)))
    }
}
