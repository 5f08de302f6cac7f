//! The Jacobian in blocks: one for the swirl, one for the temperature, and one for u, v and p.
//!
//! While a step is short beside the time in which the fluid turns or overturns, the flow's effect on
//! the other two can wait for the next iteration. The blocks are then far cheaper to factorise than
//! one matrix that holds them all.

use std::rc::Rc;

use super::matrices::Matrices;
use super::{Failure, LinearSolver, StepEquations, System, Work};
use crate::element::{Field, Fields};
use crate::galerkin::{Domain, kernel};
use crate::simd::add_scaled;

/// Only a cache, as `Matrices` is.
pub struct FieldsApart {
    first_domain: Rc<Domain>,
    flow: Option<Matrices>,
    scalars: [Option<Matrices>; 2],
}

/// Block Gauss–Seidel: the flow is corrected last, and feels the force of the other corrections.
pub struct BlockTriangular<'a> {
    system: System<'a>,
    point: &'a StepEquations,
    flow: &'a mut dyn LinearSolver,
    scalars: Vec<(Field, &'a mut dyn LinearSolver)>,
}

impl FieldsApart {
    pub fn new(first_domain: &Rc<Domain>) -> Self {
        Self { first_domain: first_domain.clone(), flow: None, scalars: [None, None] }
    }

    pub fn suits(system: &System) -> bool {
        let nodal = system.equations.fields.nodal();
        let is_unsteady = nodal.clone().all(|field| system.mass(field) > 0.0);
        nodal.count() > 2 && is_unsteady && system.suits_kernels()
    }

    pub fn jacobian<'a>(
        &'a mut self,
        system: &System<'a>,
        point: &'a Rc<StepEquations>,
        work: &mut Work,
    ) -> Result<BlockTriangular<'a>, Failure> {
        let first_domain = &self.first_domain;
        let block = |matrices: &'a mut Option<Matrices>, fields, work: &mut Work| {
            let mut block = *system;
            block.equations.fields = fields;
            let matrices = matrices.get_or_insert_with(|| Matrices::new(&block, first_domain));
            matrices.jacobian(&block, point, work)
        };
        let (flow, mut scalars) = (block(&mut self.flow, Fields::PLANE_FLOW, work)?, Vec::new());
        for (field, matrices) in Field::SCALARS.into_iter().zip(&mut self.scalars) {
            if system.equations.fields.has(field) {
                // All the blocks count as one factorisation.
                scalars.push((field, block(matrices, Fields::only(field), &mut Work::default())?));
            }
        }
        Ok(BlockTriangular { system: *system, point, flow, scalars })
    }
}

impl LinearSolver for BlockTriangular<'_> {
    fn solve(&mut self, residual: &mut [f64]) {
        let System { space, equations, .. } = self.system;
        let mut changes = Vec::new();
        for (field, block) in &mut self.scalars {
            let mut change = residual.to_vec();
            block.solve(&mut change);
            space.constraints.distribute(&mut change);
            // Its force goes to the other side of the equation. That of the swirl is a square.
            let (flow, multiple) =
                (self.system.flow(&change), if *field == Field::W { -2.0 } else { -1.0 });
            kernel::add_force(
                &equations.form,
                flow,
                *field,
                (multiple, &self.point.values),
                residual,
            );
            changes.push(change);
        }
        space.constraints.condense(residual);
        // Each block gives zero for the fields of the others.
        self.flow.solve(residual);
        changes.iter().for_each(|change| add_scaled(residual, 1.0, change));
    }
}
