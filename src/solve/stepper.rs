//! Takes a run from one step to the next.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::Serialize;

use super::fields_apart::FieldsApart;
use super::iteration::Iteration;
use super::matrices::Matrices;
use super::step::{Ahead, Step};
use super::strategy::Strategy;
use super::{Accelerator, Failure, History, StepEquations};
use crate::element::{Field, Fields};
use crate::galerkin::{Domain, Loads, Reactions, Space};
use crate::simd::largest;

/// A flow this large has blown up, and its norms would soon overflow.
const BLOWN_UP: f64 = 1e30;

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
    /// Where the mesh is at this step.
    pub domain: Rc<Domain>,
    pub history: History,
    /// Those that the present solution was solved for. A start has none.
    pub loads: Option<Rc<Loads>>,
    /// What passes through the boundaries, once it has been asked for.
    pub reactions: OnceCell<Rc<Reactions>>,
    /// The share of Re and Ra at which a steady solve lost its branch and went on to another.
    pub lost_branch: Option<f64>,
    /// One for each system of a step.
    strategies: [Strategy; 2],
}

impl State {
    pub fn new(domain: Rc<Domain>, history: History) -> Self {
        let (loads, reactions, lost_branch, strategies) = Default::default();
        Self { step: 0, domain, history, loads, reactions, lost_branch, strategies }
    }

    /// A new start, which goes on with this state's Jacobians for as long as they serve.
    pub fn restarted(&self, domain: Rc<Domain>, history: History) -> Self {
        Self { strategies: self.strategies.clone(), ..Self::new(domain, history) }
    }
}

pub struct Unsolved {
    pub failure: Failure,
    /// As a state's.
    pub lost_branch: Option<f64>,
}

pub struct Stepper {
    pub method: Method,
    pub work: Work,
    accelerator: Option<Box<dyn Accelerator>>,
    first_domain: Rc<Domain>,
    /// One for each system of a step, as the strategies are.
    matrices: [Option<Matrices>; 2],
    fields_apart: FieldsApart,
    iteration: Iteration,
}

impl Stepper {
    pub fn new(domain: &Rc<Domain>, accelerator: Option<Box<dyn Accelerator>>) -> Self {
        let (method, work, matrices, iteration) = Default::default();
        Self {
            method,
            work,
            accelerator,
            first_domain: domain.clone(),
            matrices,
            fields_apart: FieldsApart::new(domain),
            iteration,
        }
    }

    /// Takes over the factors of steady equations that differ from its own only in their numbers.
    pub fn inherit(&mut self, other: &mut Self) {
        self.matrices = std::mem::take(&mut other.matrices);
    }

    /// The size of the residual at each iteration since this was last called.
    pub fn take_log(&mut self) -> Vec<f64> {
        self.iteration.log.replace(Vec::new()).unwrap_or_default()
    }

    /// Solves the equations, and makes that the state's present; or leaves the state as it is.
    #[inline(never)]
    pub fn solve(
        &mut self,
        space: &Space,
        state: &mut State,
        mut equations: StepEquations,
        ahead: Ahead,
    ) -> Result<(), Unsolved> {
        // A temperature that does not act on the flow is solved after it, alone.
        let systems = if space.has(Field::Temperature) && !equations.form.is_buoyant() {
            &[space.fields.without(Field::Temperature), Fields::only(Field::Temperature)][..]
        } else {
            &[space.fields]
        };
        let (mut strategies, mut lost_branch) = (state.strategies.clone(), state.lost_branch);
        let mut values = std::mem::take(&mut equations.values);
        for ((&fields, strategy), matrices) in
            systems.iter().zip(&mut strategies).zip(&mut self.matrices)
        {
            let mut system = equations.system(space);
            (system.equations.fields, system.uses_kernels) = (fields, self.method == Method::Fast);
            let is_accelerated = system.uses_kernels && !fields.has(Field::Temperature);
            system.accelerator = self.accelerator.as_deref().filter(|_| is_accelerated);
            let mut step = Step {
                matrices: matrices
                    .get_or_insert_with(|| Matrices::new(&system, &self.first_domain)),
                fields_apart: &mut self.fields_apart,
                iteration: &mut self.iteration,
                work: &mut self.work,
                lost_branch: &mut lost_branch,
                strategy,
                ahead,
            };
            let outcome = step.solve(&system, &state.history, &values);
            values = outcome.map_err(|failure| Unsolved { failure, lost_branch })?;
        }
        if largest(&values) >= BLOWN_UP {
            return Err(Unsolved { failure: Failure::Diverged, lost_branch });
        }
        state.history.push(values);
        (state.domain, state.loads) = (equations.domain, Some(equations.loads));
        (state.strategies, state.lost_branch, state.reactions) =
            (strategies, lost_branch, OnceCell::new());
        Ok(())
    }
}
