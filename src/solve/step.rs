//! Solves one system of a step: the cheapest method first, then surer ones.

use std::rc::Rc;

use super::continuation::Stage;
use super::fields_apart::FieldsApart;
use super::iteration::{Goal, Iteration, Progress};
use super::matrices::{Matrices, linearisation};
use super::strategy::{Strategy, patience};
use super::{Failure, History, LinearSolver, System, Work};
use crate::galerkin::Domain;

/// A step takes at most this many new Jacobians before it turns to damped Newton.
const MOST_JACOBIANS: usize = 5;

/// Where a moving mesh will be, so many steps later.
pub type Ahead<'a> = &'a dyn Fn(usize) -> Option<Rc<Domain>>;

pub struct Step<'a> {
    pub ahead: Ahead<'a>,
    pub strategy: &'a mut Strategy,
    pub matrices: &'a mut Matrices,
    pub fields_apart: &'a mut FieldsApart,
    pub iteration: &'a mut Iteration,
    pub work: &'a mut Work,
    /// The share of Re and Ra at which the branch of steady flows was lost, if it was.
    pub lost_branch: &'a mut Option<f64>,
}

/// Turns to the next method, unless the last one succeeded or failed for want of memory.
fn or_else<T>(
    outcome: Result<T, Failure>,
    next: impl FnOnce() -> Result<T, Failure>,
) -> Result<T, Failure> {
    if matches!(outcome, Err(Failure::Diverged)) { next() } else { outcome }
}

impl Step<'_> {
    /// `given` is the present solution, with the new time's Dirichlet values.
    pub fn solve(
        &mut self,
        system: &System,
        history: &History,
        given: &[f64],
    ) -> Result<Vec<f64>, Failure> {
        let guess = || extrapolate(system, history, given);
        if system.is_steady_and_nonlinear() {
            let outcome = match history.is_at_rest() {
                true => Err(Failure::Diverged),
                false => self.iterate(system, &guess, Goal::NearbySolution, false),
            };
            let values = or_else(outcome, || self.by_continuation(system, given))?;
            return if system.uses_kernels {
                Ok(values)
            } else {
                self.by_plain_newton(system, &values)
            };
        }
        let outcome = match system.uses_kernels {
            true => or_else(self.iterate(system, &guess, Goal::Solution, false), || {
                let near = self.by_newton(system, given)?;
                self.iterate(system, &|| near.clone(), Goal::Solution, true)
            }),
            false => Err(Failure::Diverged),
        };
        or_else(outcome, || self.by_plain_newton(system, given))
    }

    fn by_continuation(&mut self, system: &System, given: &[f64]) -> Result<Vec<f64>, Failure> {
        let plain = System { accelerator: None, uses_kernels: false, ..*system };
        let mut follow = |system| {
            self.creeping_flow(system, given).and_then(|it| self.follow_branch(system, it))
        };
        let Stage { share, values } = match follow(system) {
            // It may have been single precision that failed, and not the branch.
            Ok(Stage { share: ..1.0, .. }) | Err(Failure::Diverged) if system.uses_kernels => {
                follow(&plain)?
            }
            outcome => outcome?,
        };
        if share == 1.0 {
            return Ok(values);
        }
        *self.lost_branch = Some(share);
        or_else(self.by_plain_newton(system, &values), || self.by_plain_newton(system, given))
    }

    /// Begins with a new Jacobian, or with the matrix that the last steps call for. It takes a new
    /// one whenever that is cheaper than going on.
    #[inline(never)]
    pub fn iterate(
        &mut self,
        system: &System,
        guess: &dyn Fn() -> Vec<f64>,
        mut goal: Goal,
        renews: bool,
    ) -> Result<Vec<f64>, Failure> {
        let mut values = guess();
        if self.strategy.jacobian.is_some() {
            self.strategy.relax(system.advection_strength(&values));
        }
        let has_matrix = system.accelerator.is_some() || self.strategy.jacobian.is_some();
        let renews = renews || !system.uses_kernels;
        let mut is_fresh = renews || !has_matrix || self.strategy.wants_jacobian(system);
        // A Jacobian lasts longer if it is taken where the mesh will be half-way through its life.
        let mut later =
            if is_fresh && !renews { (self.ahead)(self.strategy.half_life()) } else { None };
        let (scaling, first_goal) = (self.matrices.scaling.clone(), goal);
        for _ in 0..MOST_JACOBIANS {
            let is_present = is_fresh && later.is_none();
            if is_fresh {
                self.linearise(system, &values, later.take());
            }
            let is_apart = self.strategy.jacobian.is_some()
                && !self.strategy.joins_fields
                && FieldsApart::suits(system);
            let mut blocks;
            let matrix: &mut dyn LinearSolver = match &self.strategy.jacobian {
                Some(point) if is_apart => {
                    blocks = self.fields_apart.jacobian(system, point, self.work)?;
                    &mut blocks
                }
                Some(point) => self.matrices.jacobian(system, point, self.work)?,
                None => self.matrices.stokes(system, self.work)?,
            };
            let (before, limits) = (self.work.iterations, (goal, patience(system)));
            let progress =
                self.iteration.solve(system, (matrix, &scaling), limits, &mut values, self.work);
            let iterations = self.work.iterations - before;
            if is_apart && is_present {
                self.strategy
                    .judge_fields_apart(matches!(progress, Progress::Solved).then_some(iterations));
            }
            match progress {
                Progress::Solved => {
                    self.strategy.record_step(iterations, system);
                    return Ok(values);
                }
                Progress::Slow if goal == Goal::NearbySolution => goal = Goal::Solution,
                Progress::Slow => {}
                Progress::Lost if is_present && !is_apart => break,
                Progress::Lost => (values, goal) = (guess(), first_goal),
            }
            is_fresh = true;
        }
        Err(Failure::Diverged)
    }

    fn by_plain_newton(&mut self, system: &System, guess: &[f64]) -> Result<Vec<f64>, Failure> {
        let plain = System { accelerator: None, uses_kernels: false, ..*system };
        let values = self.by_newton(&plain, guess)?;
        self.linearise(system, &values, None);
        Ok(values)
    }

    fn linearise(&mut self, system: &System, values: &[f64], later: Option<Rc<Domain>>) {
        let then = System { domain: later.as_ref().unwrap_or(system.domain), ..*system };
        self.strategy.adopt(linearisation(&then, values), system.advection_strength(values));
    }
}

/// The first guess: the system's fields, carried on from the last steps.
fn extrapolate(system: &System, history: &History, given: &[f64]) -> Vec<f64> {
    let (space, mut values) = (system.space, given.to_vec());
    let [nodal, pressures] = space.spans(system.equations.fields);
    history.extrapolate(nodal.start, &mut values[nodal]);
    if !system.has_fixed_gradient() {
        history.extrapolate(pressures.start, &mut values[pressures]);
    }
    space.dirichlet.iter().for_each(|&(dof, _)| values[dof] = given[dof]);
    space.constraints.distribute(&mut values);
    values
}
