//! One implicit time step: the cheapest method first, then surer ones.

use serde::Serialize;

use super::history::bdf_weights;
use super::iteration::{Iteration, Progress};
use super::matrices::{Linearisation, Matrices};
use super::strategy::{Strategy, patience};
use super::{Failure, History, System, newton};
use crate::case::Case;
use crate::fem::Space;
use crate::fem::weak_form::Equations;
use crate::simd::largest;

/// A flow this large has blown up, and its norms would soon overflow.
const BLOWN_UP: f64 = 1e30;

/// A step takes at most this many new Jacobians before it turns to damped Newton.
const MOST_JACOBIANS: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Iterates with the Stokes operator or a recent Jacobian, and turns to Newton if both stall.
    #[default]
    Fast,
    Newton,
}

/// What the solver has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Work {
    /// Nonlinear iterations, each with one residual and one linear solve.
    pub iterations: usize,
    /// Sparse factorisations of the whole Jacobian.
    pub factorisations: usize,
}

/// All that a run needs to carry on from one step. Nothing else affects the next one, so a run
/// that is resumed from a stored state repeats itself to the last bit.
#[derive(Clone)]
pub struct State {
    pub step: usize,
    pub history: History,
    strategy: Strategy,
}

impl State {
    pub fn new(history: History) -> Self {
        Self { step: 0, history, strategy: Strategy::default() }
    }
}

#[derive(Default)]
pub struct Stepper {
    pub method: Method,
    pub work: Work,
    matrices: Option<Matrices>,
    iteration: Iteration,
    past: Vec<f64>,
}

impl Stepper {
    /// Moves `state` on by a step, or leaves it as it is. `prescribed` is the present flow with
    /// the new time's prescribed velocities.
    #[inline(never)]
    pub fn advance(
        &mut self,
        case: &Case,
        space: &Space,
        state: &mut State,
        prescribed: Vec<f64>,
        loads: &[f64],
    ) -> Result<(), Failure> {
        let weights = bdf_weights(case.bdf);
        self.past.resize(space.velocity_count(), 0.0);
        state.history.combine(weights[1..].iter().map(|weight| weight / case.dt), &mut self.past);
        let equations = Equations {
            re: case.re,
            re_st: case.re_st,
            present_weight: weights[0] / case.dt,
            past: &self.past,
            mesh_stretch: mesh_stretch(case, state.step + 1),
        };
        let system = System { equations, space, loads };
        let mut step = Step {
            matrices: self.matrices.get_or_insert_with(|| Matrices::new(&system)),
            iteration: &mut self.iteration,
            work: &mut self.work,
            strategy: state.strategy.clone(),
            system,
        };
        let guess = || {
            let mut values = prescribed.clone();
            state.history.extrapolate(&mut values[..space.velocity_count()]);
            space.pinned_velocities.iter().for_each(|&n| values[n] = prescribed[n]);
            values
        };
        let iterated = match self.method {
            Method::Fast => step.iterate(&guess),
            Method::Newton => Err(Failure::Diverged),
        };
        let values = match iterated {
            Err(Failure::Diverged) => step.by_newton(prescribed)?,
            outcome => outcome?,
        };
        if largest(&values) >= BLOWN_UP {
            return Err(Failure::Diverged);
        }
        (state.step, state.strategy) = (state.step + 1, step.strategy);
        state.history.push(values);
        Ok(())
    }
}

struct Step<'a> {
    system: System<'a>,
    strategy: Strategy,
    matrices: &'a mut Matrices,
    iteration: &'a mut Iteration,
    work: &'a mut Work,
}

impl Step<'_> {
    /// Begins with the matrix that the last steps call for, and takes a new Jacobian whenever
    /// that is cheaper than going on.
    #[inline(never)]
    fn iterate(&mut self, guess: &dyn Fn() -> Vec<f64>) -> Result<Vec<f64>, Failure> {
        let (system, mesh) = (self.system, &self.system.space.mesh);
        let mut values = guess();
        if self.strategy.jacobian.is_some() {
            self.strategy.relax(system.convection_strength(&values));
        }
        let mut is_fresh = self.strategy.wants_jacobian(mesh);
        for _ in 0..MOST_JACOBIANS {
            if is_fresh {
                self.linearise(&values);
            }
            let matrix = match &self.strategy.jacobian {
                Some(point) => self.matrices.jacobian(&system, point, self.work)?,
                None => self.matrices.stokes(&system, self.work)?,
            };
            let before = self.work.iterations;
            match self.iteration.solve(&system, matrix, patience(mesh), &mut values, self.work) {
                Progress::Solved => {
                    self.strategy.record_step(self.work.iterations - before, mesh);
                    return Ok(values);
                }
                Progress::Slow => {}
                Progress::Lost if is_fresh => break,
                Progress::Lost => values = guess(),
            }
            is_fresh = true;
        }
        Err(Failure::Diverged)
    }

    #[inline(never)]
    fn by_newton(&mut self, start: Vec<f64>) -> Result<Vec<f64>, Failure> {
        let system = self.system;
        let mut factors = self.matrices.exact_factors(&system)?;
        let mut values = start.clone();
        match newton::solve(&system, &mut factors, &mut values, self.work) {
            Err(Failure::Diverged) if system.equations.re_st == 0.0 => {
                values = start;
                newton::continue_in_re(&system, &mut factors, &mut values, self.work)?;
            }
            outcome => outcome?,
        }
        self.linearise(&values);
        Ok(values)
    }

    #[inline(never)]
    fn linearise(&mut self, values: &[f64]) {
        let System { equations, space, .. } = self.system;
        let velocities = values[..space.velocity_count()].to_vec();
        let point = Linearisation { velocities, mesh_stretch: equations.mesh_stretch };
        self.strategy.adopt(point, self.system.convection_strength(values));
    }
}

/// BDF applied to a node's position x, over x. The weights sum to zero, so a mesh at rest has
/// no velocity, unless the levels before t = 0 were left at zero.
fn mesh_stretch(case: &Case, step: usize) -> f64 {
    if case.position_history || step >= case.bdf {
        return 0.0;
    }
    bdf_weights(case.bdf)[..=step].iter().sum::<f64>() / case.dt
}
