//! A case in, steps out.

use std::cell::RefCell;

use serde::Serialize;

use crate::case::{Case, Problem, Refusal, Stir};
use crate::exact::Exact;
use crate::fem::{Conditions, Flow, Loads, Mesh, Space};
use crate::measure::gauge::{Figures, Gauge, Reference};
use crate::measure::norms;
use crate::physics::Physics;
pub(crate) use crate::solve::State;
use crate::solve::{Failure, History, Method, Stepper, Work};
pub(crate) use crate::start::step_of;
use crate::{Error, start};

/// How far one step is from the exact solution U, or NaN if there is none. These are true norms,
/// not squares.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TraceRow {
    pub t: f64,
    /// ‖u − U‖
    pub l2_error: f64,
    /// ‖U‖
    pub l2_norm: f64,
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
    problem: Problem,
    physics: Physics,
    space: Space,
    conditions: Conditions,
    loads: Loads,
    /// It remembers the exact solution at the last time that was asked for.
    gauge: Option<RefCell<Gauge>>,
    exact: Exact,
    stepper: Stepper,
    /// The levels of step 0, before any stir.
    start: History,
    pub(crate) state: State,
}

impl Simulation {
    pub fn new(case: &Case) -> Result<Self, Error> {
        Self::of(&Problem::from(case.clone()))
    }

    /// A run of a case that may have formulas.
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        problem.case().validate()?;
        Ok(Self::of_valid_case(problem)?)
    }

    pub(crate) fn of_valid_case(problem: &Problem) -> Result<Self, Refusal> {
        let (case, physics) = (problem.case(), Physics::new(problem)?);
        let space = Space::under(case, &physics);
        let start = start::history(case, &physics, &space)?;
        let mut simulation = Self {
            problem: problem.clone(),
            conditions: Conditions::new(&physics, &space),
            loads: Loads::new(&physics, &space),
            gauge: physics.exact.as_ref().map(|exact| Gauge::new(exact, &space.mesh).into()),
            exact: Exact::new(case),
            stepper: Stepper::default(),
            state: State::new(start.clone()),
            start,
            physics,
            space,
        };
        simulation.restart_with(&case.stirs);
        // What the first step would refuse is refused before anything is solved or written.
        if case.steps > 0 {
            simulation.prepare(case.dt)?;
        }
        simulation.check_exact(0.0)?;
        Ok(simulation)
    }

    pub fn with_method(mut self, method: Method) -> Self {
        self.stepper.method = method;
        self
    }

    /// Takes one step. After an error the simulation is still at its last good step.
    pub fn advance(&mut self) -> Result<(), Error> {
        let step = self.state.step + 1;
        let (time, dt) = (step as f64 * self.case().dt, self.case().dt);
        let prescribed = self.prepare(time)?;
        let (case, space) = (self.problem.case(), &self.space);
        self.stepper
            .advance(case, space, &mut self.state, prescribed, self.loads.vector())
            .map_err(|failure| match failure {
                Failure::Diverged => Error::NotConverged { step, time, dt },
                Failure::OutOfMemory => Error::OutOfMemory,
            })?;
        start::add_stirs(case, space, step, &mut self.state.history);
        Ok(())
    }

    /// Evaluates all that is given for a time. It gives the present flow with that time's
    /// prescribed velocities.
    fn prepare(&mut self, time: f64) -> Result<Vec<f64>, Refusal> {
        let mut values = self.state.history.present().to_vec();
        self.conditions.impose(time, &mut values)?;
        self.loads.update(time, Flow { space: &self.space, values: &values })?;
        self.check_exact(time)?;
        Ok(values)
    }

    fn check_exact(&mut self, time: f64) -> Result<(), Refusal> {
        self.gauge.as_mut().map_or(Ok(()), |gauge| gauge.get_mut().check(time))
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn case(&self) -> &Case {
        self.problem.case()
    }

    pub(crate) fn physics(&self) -> &Physics {
        &self.physics
    }

    pub fn step(&self) -> usize {
        self.state.step
    }

    pub fn time(&self) -> f64 {
        self.state.step as f64 * self.case().dt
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

    /// The theory of the oscillating wall for this case's numbers, whatever its formulas are.
    pub fn exact(&self) -> &Exact {
        &self.exact
    }

    /// The exact solution at the present time, if there is one.
    pub fn exact_velocity(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        Some(
            self.physics
                .exact
                .as_ref()?
                .velocity
                .each_ref()
                .map(|part| part.at(point, self.time())),
        )
    }

    /// The exact solution's u at the present time, half-way along the channel; or NaN.
    pub fn exact_u(&self, y: f64) -> f64 {
        self.exact_velocity([self.mesh().lx / 2.0, y]).map_or(f64::NAN, |[u, _]| u)
    }

    /// The same for this run's own start: the series, for the oscillating wall from rest.
    pub fn expected_u(&self, y: f64) -> f64 {
        let expected = self.physics.exact.as_ref().map(|exact| exact.after(self.case().start));
        expected.map_or(f64::NAN, |[u, _]| u.at([self.mesh().lx / 2.0, y], self.time()))
    }

    /// The L2 distance from the solution of this run's own start, where that is known: the
    /// error with the physical transient taken out.
    pub fn discretisation_error(&self) -> f64 {
        let Some(exact) = &self.physics.exact else { return f64::NAN };
        let mut expected = Reference::new(exact.after(self.case().start), self.mesh());
        norms::distance_from(self.flow(), expected.at_time(self.time()))
    }

    pub fn trace_row(&self) -> TraceRow {
        let [l2_error, l2_norm] = self.error_and_norm().unwrap_or([f64::NAN; 2]);
        TraceRow { t: self.time(), l2_error, l2_norm }
    }

    /// The trace's row with all that the problem has, and without what it has not.
    pub fn figures(&self) -> Figures {
        let (t, flow, norms) = (self.time(), self.flow(), self.error_and_norm());
        Figures {
            t,
            l2_error: norms.map(|[error, _]| error),
            l2_norm: norms.map(|[_, norm]| norm),
            energy: self.problem.has_formulas().then(|| norms::energy(flow)),
            pressure_error: self
                .gauge
                .as_ref()
                .and_then(|it| it.borrow_mut().pressure_error(flow, t)),
        }
    }

    fn error_and_norm(&self) -> Option<[f64; 2]> {
        Some(self.gauge.as_ref()?.borrow_mut().error_and_norm(self.flow(), self.time()))
    }

    /// Goes back to t = 0 with other stirs, keeping the factorised operator.
    pub(crate) fn restart_with(&mut self, stirs: &[Stir]) {
        self.problem.set_stirs(stirs);
        self.state = State::new(self.start.clone());
        start::add_stirs(self.problem.case(), &self.space, 0, &mut self.state.history);
    }
}
