//! The stirs and the dabs of warmth that join a run on its way.

use super::start::disturb;
use super::walls::Walls;
use super::{Simulation, disturbances};
use crate::element::Field;
use crate::galerkin::Domain;
use crate::mesh::Boundary;
use crate::physics::dabs::Dab;
use crate::problem::{Case, Problem, Stir};

/// The walls' slopes are taken over this share of the channel's length, to each side.
const NUDGE: f64 = 1e-6;

/// The step at which a stir joins the flow.
pub fn step_of(stir: &Stir, case: &Case) -> usize {
    (stir.t / case.dt).round() as usize
}

impl Simulation {
    /// Adds those of the present step. A steady flow takes none.
    pub(super) fn add_stirs(&mut self) {
        let (case, is_steady) = (self.problem.case(), self.problem.is_steady());
        for stir in
            case.stirs.iter().filter(|it| step_of(it, case) == self.state.step && !is_steady)
        {
            // They are those of the solved step, which the stir is no part of.
            self.reactions();
            let (t, domain) = (self.time(), &self.state.domain);
            let mesh = &domain.mesh;
            let mut velocities = between_walls(case, stir, &self.motion.meshing.walls, domain, t);
            for edge in mesh.boundary.iter().filter(|edge| matches!(edge.name, Boundary::Body(_))) {
                mesh.nodes_of(edge).into_iter().for_each(|point| velocities[point] = [0.0; 2]);
            }
            disturb(&self.space, &mut self.state.history, &|point| velocities[point]);
        }
        for dab in self.physics.dabs.clone() {
            if dab.step(self.case()) == self.state.step && !is_steady {
                self.add_dab(dab);
            }
        }
    }

    fn add_dab(&mut self, dab: Dab) {
        self.reactions();
        let (case, space) = (self.problem.case(), &self.space);
        let heights = self.motion.meshing.walls.at(&[dab.place[0] * case.lx], self.time());
        let walls = heights.map_or([0.0, 1.0], |heights| heights[0]);
        let mut values = vec![0.0; space.dof_count()];
        for (node, &point) in space.point_of.iter().enumerate() {
            let dof = space.dof(Field::Temperature, node);
            if space.owner(dof).is_none() {
                values[dof] = dab.at(case, walls, self.state.domain.mesh.points[point]);
            }
        }
        space.constraints.distribute(&mut values);
        self.state.history.add_to_all(&values);
    }

    /// Goes back to step 0 as a problem that differs only in its dabs, which are these.
    pub(crate) fn restart_with_dabs(&mut self, problem: Problem, dabs: Vec<Dab>) {
        (self.problem, self.physics.dabs) = (problem, dabs);
        self.restart_with(&self.case().stirs.clone());
    }
}

/// The rectangle's stir at each point. Its stream function is stretched with the gap, so it still
/// has no divergence, and fades towards the walls wherever they are. In a pipe it is a ring.
fn between_walls(
    case: &Case,
    stir: &Stir,
    walls: &Walls,
    domain: &Domain,
    t: f64,
) -> Vec<[f64; 2]> {
    let mesh = &domain.mesh;
    let around = |x: f64| [-NUDGE, 0.0, NUDGE].map(|by| (x + by * case.lx).clamp(0.0, case.lx));
    let places = mesh.points.iter().map(|point| point[0]).chain([stir.x * case.lx]);
    let x: Vec<f64> = places.flat_map(around).collect();
    let heights = walls.at(&x, t).unwrap_or_else(|_| vec![[0.0, 1.0]; x.len()]);
    let [bottom, top] = heights[x.len() - 2];
    let stir = Stir { u: stir.u * (top - bottom), ..*stir };
    let girth = domain.girth(bottom + stir.y * (top - bottom));
    let velocity = |(n, point): (usize, &[f64; 2])| {
        let (x, heights) = (&x[3 * n..], &heights[3 * n..]);
        let gap = heights[1][1] - heights[1][0];
        // On a pipe's axis the velocity is a limit.
        let y = if domain.is_axisymmetric() { point[1].max(1e-9) } else { point[1] };
        let share = (y - heights[1][0]) / gap;
        let level = |[bottom, top]: [f64; 2]| bottom + share * (top - bottom);
        let slope = (level(heights[2]) - level(heights[0])) / (x[2] - x[0]);
        let [u, v] = disturbances::stir(case, &stir, [point[0], share]);
        let spread = girth / domain.girth(y);
        [u / gap * spread, (v + slope * u / gap) * spread]
    };
    mesh.points.iter().enumerate().map(velocity).collect()
}
