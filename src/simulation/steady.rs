//! A problem with `steady`: one solve without the time derivatives, at the run's last time.

use super::{Meshing, Simulation};
use crate::mesh::Side;
use crate::physics::Physics;
use crate::problem::Refusal;
use crate::solve::History;
use crate::{Error, Problem};

/// The formulas must have their last time's values at these later times too, in units of dt and
/// of t. No period divides them all.
const LATER: [[f64; 2]; 3] = [[0.381_966, 0.0], [1.0, 0.0], [0.0, 0.618_034]];

/// Of a formula's size: a smaller change is below the solver's accuracy.
const SETTLED: f64 = 1e-8;

impl Simulation {
    /// A steady problem, solved from the solution of one like it. Where they have one mesh, that is
    /// not made again, and `previous` gives up its factors. Any other problem starts afresh.
    pub(crate) fn steady_from(problem: &Problem, previous: &mut Self) -> Result<Self, Error> {
        if !problem.is_steady() || problem.rounds().is_some() {
            return Self::of(problem);
        }
        problem.validate_numbers()?;
        let (physics, case, other) = (Physics::new(problem)?, problem.case(), previous.case());
        let grid = |case: &crate::Case| (case.nx, case.ny, case.lx, case.grading, case.sides);
        let meshing =
            match grid(case) == grid(other) && physics.shape.is_surely(&previous.physics.shape) {
                true => previous.meshing().clone(),
                false => Meshing::new(case, &physics.shape)?,
            };
        let mut simulation = Self::on(meshing, problem, physics)?;
        let [own, other] = [&simulation, &*previous].map(|it| (&it.state.domain.mesh, &it.space));
        let has_same_numbering = own.0.cells == other.0.cells
            && (own.1.fields, &own.1.dirichlet) == (other.1.fields, &other.1.dirichlet)
            && problem.element() == previous.problem.element();
        if has_same_numbering && previous.state.lost_branch.is_none() {
            let has_same_operator = own.0 == other.0
                && previous.problem.is_steady()
                && problem.stabilisation() == previous.problem.stabilisation()
                && problem.is_axisymmetric() == previous.problem.is_axisymmetric()
                && simulation.form.is_buoyant() == previous.form.is_buoyant();
            let history = History::new([previous.present().values.to_vec()].into_iter());
            if has_same_operator {
                simulation.stepper.inherit(&mut previous.stepper);
                simulation.state = previous.state.clone();
            }
            let domain = simulation.motion.first.clone();
            simulation.state = simulation.state.restarted(domain, history);
        }
        simulation.started()
    }

    /// Solves what step 0 needs: a steady problem's flow, or a `mode` and the flow that it disturbs.
    pub(crate) fn started(mut self) -> Result<Self, Error> {
        if self.problem.is_steady() {
            self.solve(0)?;
            self.start = self.state.clone();
            self.record_estimates();
        } else if self.problem.mode() > 0 {
            if cfg!(all(target_arch = "wasm32", not(feature = "whole-wasm"))) {
                return Err(Error::InvalidCase("mode needs the whole wasm.".to_owned()));
            }
            self.start_from_mode()?;
        }
        Ok(self)
    }

    pub(super) fn check_is_settled(&mut self) -> Result<(), Refusal> {
        let (t, dt) = (self.time(), self.case().dt);
        let later = LATER.map(|[steps, time]| t + steps * dt + time);
        let x: Vec<f64> = self.state.domain.mesh.points.iter().map(|point| point[0]).collect();
        let mut walls = Side::WALLS.map(|wall| self.physics.shape.wall(wall).on(&x, &[0.0]));
        let tables = self.dirichlet.tables().chain(self.loads.tables()).chain(&mut walls);
        for table in tables.filter(|table| table.varies().t) {
            if later.into_iter().any(|then| table.changes([t, then], SETTLED)) {
                let key = table.key();
                let reason = format!(
                    "A steady flow needs conditions that have stopped changing, but {key} still \
                     changes at t = {}, the run's last time. Give it a formula without t, or turn \
                     steady off.",
                    t as f32
                );
                return Err(Refusal::of(&[key, "steady"], reason));
            }
        }
        Ok(())
    }

    /// What to tell of a steady flow that was not reached by raising Re and Ra from 0.
    pub fn warning(&self) -> Option<String> {
        let lost = self.branch_lost_at(self.state.lost_branch?);
        let advice = "Check it on a finer mesh, or run the flow in time.";
        Some(format!("{lost} This solution lies on another. {advice}"))
    }

    pub(super) fn branch_lost_at(&self, share: f64) -> String {
        let ra = self.physics.heat.map_or(0.0, |heat| heat.ra);
        let reached = [("Re", self.case().re), ("Ra", ra)].into_iter().filter(|it| it.1 != 0.0);
        let reached: Vec<_> =
            reached.map(|(name, it)| format!("{name} = {}", three_figures(share * it))).collect();
        let place = reached.join(" and ");
        format!("The branch of steady flows that grows from creeping flow was lost near {place}.")
    }
}

fn three_figures(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
