//! The discretisation in time, and the solution of each step's nonlinear equations.
//!
//! Loops here, in the kernels and in a run's set-up are `#[inline(never)]`. A browser optimises wasm
//! one function at a time, as each gets hot, and a large one keeps the rest waiting.

mod anderson;
mod continuation;
mod fields_apart;
pub(crate) mod frontal;
mod history;
mod iteration;
mod matrices;
mod newton;
mod scaling;
mod step;
mod stepper;
mod strategy;
mod system;

pub(crate) use history::{History, bdf_weights};
pub(crate) use scaling::Scaling;
pub use stepper::{Method, Work};
pub(crate) use stepper::{State, Stepper, Unsolved};
pub(crate) use system::{StepEquations, System};

use crate::galerkin::{Equations, Flow};

/// Why a step's equations were left unsolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Diverged,
    OutOfMemory,
}

/// A factorised matrix.
pub(crate) trait LinearSolver {
    /// Turns a residual into a change that would cause it. Dirichlet values do not change.
    fn solve(&mut self, residual: &mut [f64]);
}

/// What a mesh of a special kind can do faster, for the equations of the flow. With one, a step
/// iterates with the Stokes operator for as long as that pays.
pub(crate) trait Accelerator {
    /// As `kernel::cell_residuals`. It gives false, and does nothing, if it cannot.
    fn cell_residuals(&self, equations: &Equations, flow: Flow, residual: &mut [f64]) -> bool;

    /// A solver for these Stokes equations, if it has a better one than frontal elimination.
    fn stokes_solver(&self, stokes: &System) -> Option<Box<dyn LinearSolver>>;

    /// What a frontal factorisation costs, in iterations.
    fn factorisation_cost(&self) -> f64;

    /// Removes the rounding errors that the Stokes iteration would magnify.
    fn remove_rounding(&self, values: &mut [f64]);
}
