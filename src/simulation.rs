//! A case in, steps out.

use num_complex::Complex64;
use serde::Serialize;

use crate::case::{Case, Start, Stir};
use crate::exact::Exact;
use crate::fem::{Flow, Mesh, Space};
use crate::measure::norms;
use crate::solve::{Failure, History, Method, Stepper, Work};
use crate::{Error, swirl};

/// How far one step is from the time-periodic solution U. These are true norms, not squares.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TraceRow {
    pub t: f64,
    /// ‖u − U‖
    pub l2_error: f64,
    /// ‖U‖
    pub l2_norm: f64,
}

/// All that a run needs to carry on from one step.
#[derive(Clone)]
pub(crate) struct State {
    pub step: usize,
    pub history: History,
}

/// A run of a case, one step at a time. It may go on past the case's `steps`.
///
/// ```
/// use rayleigh_channel::{Case, Simulation};
///
/// let mut simulation = Simulation::new(&Case::default())?;
/// while simulation.time() < 0.5 {
///     simulation.advance()?;
/// }
/// let [u, _] = simulation.flow().velocity_at([0.5, 0.7]);
/// assert!((u - simulation.exact_u(0.7)).abs() < 0.01);
/// # Ok::<(), rayleigh_channel::Error>(())
/// ```
pub struct Simulation {
    case: Case,
    space: Space,
    exact: Exact,
    /// The exact solution's amplitude at the Gauss heights.
    amplitudes: Vec<[Complex64; 3]>,
    stepper: Stepper,
    pub(crate) state: State,
}

impl Simulation {
    pub fn new(case: &Case) -> Result<Self, Error> {
        case.validate()?;
        let (space, exact) = (Space::new(case), Exact::new(case));
        Ok(Self {
            case: case.clone(),
            amplitudes: norms::at_gauss_heights(&space.mesh, |y| exact.amplitude(y)),
            stepper: Stepper::default(),
            state: initial_state(case, &space),
            space,
            exact,
        })
    }

    pub fn with_method(mut self, method: Method) -> Self {
        self.stepper.method = method;
        self
    }

    /// Takes one step. After an error the simulation is still at its last good step.
    pub fn advance(&mut self) -> Result<(), Error> {
        let step = self.state.step + 1;
        let (time, dt) = (step as f64 * self.case.dt, self.case.dt);
        let wall_velocity = self.exact.wall_velocity(time);
        let values = self
            .stepper
            .solve(&self.case, &self.space, &self.state.history, step, wall_velocity)
            .map_err(|failure| match failure {
                Failure::Diverged => Error::NotConverged { step, time, dt },
                Failure::OutOfMemory => Error::OutOfMemory,
            })?;
        self.state.step = step;
        self.state.history.push(values);
        add_stirs(&self.case, &self.space, &mut self.state);
        Ok(())
    }

    pub fn case(&self) -> &Case {
        &self.case
    }

    pub fn step(&self) -> usize {
        self.state.step
    }

    pub fn time(&self) -> f64 {
        self.state.step as f64 * self.case.dt
    }

    pub fn mesh(&self) -> &Mesh {
        &self.space.mesh
    }

    pub fn unknowns(&self) -> usize {
        self.space.unknowns()
    }

    pub fn work(&self) -> Work {
        self.stepper.work
    }

    pub fn flow(&self) -> Flow<'_> {
        Flow { space: &self.space, values: self.state.history.present() }
    }

    pub fn exact(&self) -> &Exact {
        &self.exact
    }

    /// The time-periodic solution at the present time.
    pub fn exact_u(&self, y: f64) -> f64 {
        self.exact.periodic(y, self.time())
    }

    /// The exact solution for this run's own start: the series, if that is from rest.
    pub fn expected_u(&self, y: f64) -> f64 {
        match self.case.start {
            Start::Exact => self.exact_u(y),
            Start::Impulsive => self.exact.from_rest(y, self.time()),
        }
    }

    /// The L2 distance from `expected_u`: the error with the physical transient taken out.
    pub fn discretisation_error(&self) -> f64 {
        norms::distance(self.flow(), &norms::at_gauss_heights(self.mesh(), |y| self.expected_u(y)))
    }

    pub fn trace_row(&self) -> TraceRow {
        let phase = self.exact.phase(self.time());
        let profile: Vec<_> =
            self.amplitudes.iter().map(|row| row.map(|a| (phase * a).re)).collect();
        TraceRow {
            t: self.time(),
            l2_error: norms::distance(self.flow(), &profile),
            l2_norm: norms::norm(self.mesh(), &profile),
        }
    }

    /// Goes back to t = 0 with other stirs, keeping the factorised operator.
    pub(crate) fn restart_with(&mut self, stirs: &[Stir]) {
        self.case.stirs = stirs.to_vec();
        self.state = initial_state(&self.case, &self.space);
    }
}

/// The step at which a stir joins the flow.
pub(crate) fn step_of(stir: &Stir, case: &Case) -> usize {
    (stir.t / case.dt).round() as usize
}

fn initial_state(case: &Case, space: &Space) -> State {
    let exact = Exact::new(case);
    let level = |steps_back: usize| {
        let mut values = vec![0.0; space.value_count()];
        if case.start == Start::Exact {
            let t = -(steps_back as f64) * case.dt;
            let rows = values.as_chunks_mut::<2>().0.chunks_mut(space.columns);
            for (row, &y) in rows.zip(&space.mesh.y) {
                row.fill([exact.periodic(y, t), 0.0]);
            }
        }
        values
    };
    let mut state = State { step: 0, history: History::new((0..case.bdf).map(level)) };
    if case.vortex != 0.0 {
        disturb(space, &mut state, |point| swirl::vortex(case, point));
    }
    add_stirs(case, space, &mut state);
    state
}

fn add_stirs(case: &Case, space: &Space, state: &mut State) {
    for stir in &case.stirs {
        if step_of(stir, case) == state.step {
            disturb(space, state, |point| swirl::stir(case, stir, point));
        }
    }
}

#[inline(never)]
fn disturb(space: &Space, state: &mut State, velocity: impl Fn([f64; 2]) -> [f64; 2]) {
    let mut values = vec![0.0; space.value_count()];
    space.add_velocity(&mut values, velocity);
    state.history.add_to_all(&values);
}
