//! The Jacobian without its terms that join the swirl to the other fields.
//!
//! While the fluid turns little in a step those terms are small, and two matrices are far cheaper
//! to factorise than one that holds both.

use std::rc::Rc;

use super::matrices::Matrices;
use super::{Failure, LinearSolver, StepEquations, System, Work};
use crate::element::{Field, Fields};
use crate::galerkin::Domain;
use crate::simd::add_scaled;

/// Only a cache, as `Matrices` is.
pub struct SwirlApart {
    first_domain: Rc<Domain>,
    blocks: [Option<Matrices>; 2],
}

/// Each block solves for its own fields, and gives zero for the rest.
pub struct BlockDiagonal<'a>([&'a mut dyn LinearSolver; 2]);

impl SwirlApart {
    pub fn new(first_domain: &Rc<Domain>) -> Self {
        Self { first_domain: first_domain.clone(), blocks: [None, None] }
    }

    pub fn suits(system: &System) -> bool {
        system.equations.fields.has(Field::W) && system.uses_kernels && system.mass(Field::W) > 0.0
    }

    pub fn jacobian(
        &mut self,
        system: &System,
        point: &Rc<StepEquations>,
        work: &mut Work,
    ) -> Result<BlockDiagonal<'_>, Failure> {
        let Self { first_domain, blocks: [others, swirl] } = self;
        let [mut of_others, mut of_swirl] = [*system; 2];
        of_others.equations.fields = system.equations.fields.without(Field::W);
        of_swirl.equations.fields = Fields::only(Field::W);
        let others = others.get_or_insert_with(|| Matrices::new(&of_others, first_domain));
        let swirl = swirl.get_or_insert_with(|| Matrices::new(&of_swirl, first_domain));
        Ok(BlockDiagonal([
            others.jacobian(&of_others, point, work)?,
            swirl.jacobian(&of_swirl, point, work)?,
        ]))
    }
}

impl LinearSolver for BlockDiagonal<'_> {
    fn solve(&mut self, residual: &mut [f64]) {
        let mut other = residual.to_vec();
        self.0[0].solve(residual);
        self.0[1].solve(&mut other);
        add_scaled(residual, 1.0, &other);
    }
}
