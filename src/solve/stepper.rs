//! One implicit time step: the cheapest method first, then surer ones.

use serde::Serialize;

use super::history::bdf_weights;
use super::iteration::Iteration;
use super::sparse_lu::SparseLu;
use super::{Failure, History, LinearSolver, System, newton, stokes};
use crate::case::Case;
use crate::fem::weak_form::Equations;
use crate::fem::{Flow, Space};
use crate::simd::largest;

/// A flow this large has blown up, and its norms would soon overflow.
const BLOWN_UP: f64 = 1e30;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Iterates with the constant Stokes operator, and turns to Newton only when that stalls.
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

#[derive(Default)]
pub struct Stepper {
    pub method: Method,
    pub work: Work,
    /// Factorised by the first step that needs it.
    stokes: Option<Box<dyn LinearSolver>>,
    iteration: Iteration,
    past: Vec<f64>,
}

impl Stepper {
    /// The flow at `step`, from the history before it. Nothing else affects the result, so a
    /// run that is resumed from a stored history repeats itself to the last bit.
    pub fn solve(
        &mut self,
        case: &Case,
        space: &Space,
        history: &History,
        step: usize,
        prescribed: Vec<f64>,
        loads: &[f64],
    ) -> Result<Vec<f64>, Failure> {
        let weights = bdf_weights(case.bdf);
        let velocities = space.velocity_count();
        self.past.resize(velocities, 0.0);
        history.combine(weights[1..].iter().map(|weight| weight / case.dt), &mut self.past);
        let equations = Equations {
            re: case.re,
            re_st: case.re_st,
            present_weight: weights[0] / case.dt,
            past: &self.past,
            mesh_stretch: mesh_stretch(case, step),
        };
        let system = System { equations, space, loads };
        let guess = |is_extrapolated: bool| {
            let mut values = prescribed.clone();
            if is_extrapolated {
                history.extrapolate(&mut values[..velocities]);
                space.pinned_velocities.iter().for_each(|&n| values[n] = prescribed[n]);
            }
            values
        };

        let work = &mut self.work;
        if self.method == Method::Fast {
            let mut iterate = |matrix: &mut dyn LinearSolver, work: &mut Work| {
                let mut values = guess(true);
                self.iteration.solve(&system, matrix, &mut values, work).map(|()| values)
            };
            let stokes = match &mut self.stokes {
                Some(stokes) => stokes,
                unset => unset.insert(stokes::factorise(&equations, space, work)?),
            };
            let solved = iterate(stokes.as_mut(), work).or_else(|_| {
                let flow = Flow { space, values: &guess(true) };
                iterate(&mut SparseLu::of_jacobian(&equations, flow, work)?, work)
            });
            if solved != Err(Failure::Diverged) {
                return solved.and_then(bounded);
            }
        }
        let mut values = guess(false);
        match newton::solve(&system, &mut values, work) {
            Err(Failure::Diverged) if case.re_st == 0.0 => {
                values = prescribed;
                newton::continue_in_re(&system, &mut values, work)?;
            }
            outcome => outcome?,
        }
        bounded(values)
    }
}

fn bounded(values: Vec<f64>) -> Result<Vec<f64>, Failure> {
    if largest(&values) < BLOWN_UP { Ok(values) } else { Err(Failure::Diverged) }
}

/// BDF applied to a node's position x, over x. The weights sum to zero, so a mesh at rest has
/// no velocity, unless the levels before t = 0 were left at zero.
fn mesh_stretch(case: &Case, step: usize) -> f64 {
    if case.position_history || step >= case.bdf {
        return 0.0;
    }
    bdf_weights(case.bdf)[..=step].iter().sum::<f64>() / case.dt
}
