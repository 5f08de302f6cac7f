//! Where the mesh is at each step, and how fast it moves there.

use std::rc::Rc;

use super::meshing::Meshing;
use crate::galerkin::Domain;
use crate::mesh::{Mesh, Point};
use crate::physics::Physics;
use crate::problem::{Case, Problem, Refusal};
use crate::solve::bdf_weights;

pub struct Motion {
    pub meshing: Meshing,
    /// At step 0.
    pub first: Rc<Domain>,
    /// Whether the walls' formulas hold before t = 0 too, as they do for an exact start.
    has_past: bool,
    is_steady: bool,
}

impl Motion {
    pub fn new(meshing: Meshing, problem: &Problem, physics: &Physics) -> Result<Self, Refusal> {
        let mesh = meshing.mesh_at(super::time_of(problem, 0))?;
        let first = domain(&meshing, mesh, Vec::new(), physics.is_axisymmetric);
        let has_past =
            physics.fields.nodal().any(|it| physics.start_of(it, problem.case().start).is_some());
        Ok(Self { meshing, first, has_past, is_steady: problem.is_steady() })
    }

    pub fn is_moving(&self) -> bool {
        self.meshing.walls.are_moving() && !self.is_steady
    }

    /// ẋ is the BDF formula, applied to the positions. Its weights sum to zero, so a mesh at rest
    /// has no velocity, unless its positions before t = 0 were left at zero.
    #[inline(never)]
    pub fn domain_at(&self, case: &Case, step: usize) -> Result<Rc<Domain>, Refusal> {
        let is_unset = |back: usize| back > step && !case.position_history;
        if step == 0 || self.is_steady || !(self.is_moving() || is_unset(case.bdf)) {
            return Ok(self.first.clone());
        }
        let mesh = self.meshing.mesh_at(step as f64 * case.dt)?;
        let mut velocities = vec![[0.0; 2]; mesh.points.len()];
        for (back, weight) in bdf_weights(case.bdf).iter().enumerate().skip(1) {
            let then = if is_unset(back) {
                vec![[0.0; 2]; mesh.points.len()]
            } else {
                self.points_at(case, step as f64 - back as f64)?
            };
            let places = then.as_flattened().iter().zip(mesh.points.as_flattened());
            for (velocity, (then, now)) in velocities.as_flattened_mut().iter_mut().zip(places) {
                *velocity += weight * (then - now) / case.dt;
            }
        }
        Ok(domain(&self.meshing, mesh, velocities, self.first.is_axisymmetric()))
    }

    /// Before t = 0 the mesh is held where it starts, unless it has a past.
    pub fn points_at(&self, case: &Case, step: f64) -> Result<Vec<Point>, Refusal> {
        let is_held = step < 0.0 && !(self.has_past && case.position_history);
        self.meshing.points_at(if is_held { 0.0 } else { step * case.dt })
    }
}

fn domain(meshing: &Meshing, mesh: Mesh, velocities: Vec<Point>, is_pipe: bool) -> Rc<Domain> {
    let plane = Domain::new(mesh, velocities, meshing.grid().cloned());
    if is_pipe { plane.revolved() } else { plane }.into()
}
