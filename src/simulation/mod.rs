//! A problem in, steps out: mesh, start, conditions and loads, step, measure.

mod adaptation;
pub(crate) mod disturbances;
mod divergence;
mod meshing;
mod modes;
mod motion;
mod outcome;
mod readings;
mod row;
mod start;
mod steady;
mod stirring;
#[cfg(test)]
mod tests;
mod walls;

use std::any::Any;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub use adaptation::{Adaptation, Round};
pub(crate) use meshing::Meshing;
pub(crate) use modes::{MOST_MODES, steady_case, with_inertia};
use motion::Motion;
pub use outcome::{Nodes, Outcome};
pub use row::Figures;
pub(crate) use stirring::step_of;

use crate::element::Field;
use crate::exact::Exact;
use crate::galerkin::{Dirichlet, Domain, Flow, Form, LoadTables, Space};
use crate::measure::comparison::Comparison;
use crate::physics::{Function, Physics};
use crate::problem::{Case, Problem, Refusal, Stir};
pub(crate) use crate::solve::State;
use crate::solve::{Failure, Method, StepEquations, Stepper, Unsolved, Work, bdf_weights};
use crate::{Error, rectangle};

/// A run of a problem, one step at a time. It may go on past the problem's `steps`. That of a
/// `steady` problem is solved when it is made, and its steps change nothing.
///
/// ```
/// use rayleigh_channel::{Problem, Simulation};
///
/// let mut simulation = Simulation::of(&Problem::default())?;
/// while simulation.time() < 0.5 {
///     simulation.advance()?;
/// }
/// let [u, _] = simulation.velocity_at([0.5, 0.7]).unwrap();
/// let [exact_u, _] = simulation.exact_velocity([0.5, 0.7]).unwrap();
/// assert!((u - exact_u).abs() < 0.01);
/// # Ok::<(), rayleigh_channel::Error>(())
/// ```
pub struct Simulation {
    problem: Problem,
    physics: Physics,
    motion: Motion,
    space: Rc<Space>,
    form: Form,
    dirichlet: Dirichlet,
    loads: LoadTables,
    /// It remembers the exact solution at the last time that was asked for.
    comparison: RefCell<Comparison>,
    exact: Exact,
    pub(crate) stepper: Stepper,
    /// Step 0, before any stir.
    start: State,
    pub(crate) state: State,
    /// How the mesh came to be, if the problem sets `adapt`.
    record: Option<adaptation::Record>,
    /// If the problem sets `mode`.
    base_flow: Option<modes::BaseFlow>,
    /// Where the deprecated `flow` keeps the numbering that it lends out.
    pub(crate) for_attic: OnceCell<Box<dyn Any>>,
}

impl Simulation {
    /// The run at its start. If the problem asks for rounds of adaptation, they come first: an
    /// [`Adaptation`] takes those a step at a time.
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        let mut adaptation = Adaptation::of(problem)?;
        while !adaptation.is_finished() {
            adaptation.advance()?;
        }
        adaptation.finish()
    }

    /// The run on the problem's first mesh, before any adaptation. Nothing is solved yet.
    pub(crate) fn of_valid_case(problem: &Problem) -> Result<Self, Refusal> {
        let physics = Physics::new(problem)?;
        let meshing = Meshing::new(problem.case(), &physics.shape)?;
        Self::on(meshing, problem, physics)
    }

    pub(crate) fn on(
        meshing: Meshing,
        problem: &Problem,
        physics: Physics,
    ) -> Result<Self, Refusal> {
        let (case, motion) = (problem.case(), Motion::new(meshing, problem, &physics)?);
        let domain = &motion.first;
        let is_one_stable_cell = domain.cells().len() == 1 && physics.element.is_inf_sup_stable;
        case.conflict(is_one_stable_cell).map_or(Ok(()), Err)?;
        physics.check_on(problem, &domain.mesh)?;
        physics.check_radii(&domain.mesh, time_of(problem, 0))?;
        let (space, form) =
            (Rc::new(Space::new(&domain.mesh, &physics)), Form::new(case, &physics));
        let grid = motion.meshing.grid();
        let accelerator =
            grid.and_then(|grid| rectangle::accelerator(grid, case.sides, &space, &form));
        let start = State::new(domain.clone(), start::history(problem, &physics, &motion, &space)?);
        let mut simulation = Self {
            problem: problem.clone(),
            dirichlet: Dirichlet::new(&physics, domain, &space),
            loads: LoadTables::new(&physics, domain, &space),
            comparison: Comparison::new(&physics, domain).into(),
            exact: Exact::new(case),
            stepper: Stepper::new(domain, accelerator),
            record: problem.rounds().map(|_| adaptation::Record::default()),
            for_attic: OnceCell::new(),
            base_flow: None,
            state: start.clone(),
            start,
            physics,
            motion,
            space,
            form,
        };
        simulation.restart_with(&case.stirs);
        // What the first solve would refuse is refused before anything is solved or written.
        if problem.is_steady() {
            simulation.check_is_settled()?;
            simulation.equations_of(0)?;
        } else if case.steps > 0 {
            simulation.equations_of(1)?;
        }
        simulation.comparison.borrow_mut().on(&simulation.state.domain).check(simulation.time())?;
        Ok(simulation)
    }

    pub fn with_method(mut self, method: Method) -> Self {
        self.stepper.method = method;
        self
    }

    /// Takes one step. After an error the simulation is still at its last good step.
    pub fn advance(&mut self) -> Result<(), Error> {
        if self.problem.is_steady() {
            self.state.step += 1;
            return Ok(());
        }
        self.solve(self.step() + 1)?;
        self.add_stirs();
        self.record_estimates();
        Ok(())
    }

    /// Makes the solution of a step the present one.
    fn solve(&mut self, step: usize) -> Result<(), Error> {
        let equations = self.equations_of(step)?;
        let (case, time) = (self.problem.case(), time_of(&self.problem, step));
        let ahead = &|steps| {
            let motion = Some(&self.motion).filter(|motion| motion.is_moving() && steps > 0)?;
            motion.domain_at(case, step + steps).ok()
        };
        match self.stepper.solve(&self.space, &mut self.state, equations, ahead) {
            Ok(()) => self.state.step = step,
            Err(Unsolved { failure: Failure::Diverged, lost_branch }) => {
                return Err(self.not_converged(step, time, lost_branch));
            }
            Err(Unsolved { failure: Failure::OutOfMemory, .. }) => return Err(Error::OutOfMemory),
        }
        Ok(())
    }

    /// Evaluates all that is given for the next step, or for step 0 of a steady problem. Its
    /// `values` are the present solution, with that step's Dirichlet values.
    pub(crate) fn equations_of(&mut self, step: usize) -> Result<StepEquations, Refusal> {
        let time = time_of(&self.problem, step);
        let (domain, space) = (self.motion.domain_at(self.case(), step)?, &*self.space);
        if self.motion.is_moving() {
            self.physics.check_radii(&domain.mesh, time)?;
            self.dirichlet = Dirichlet::new(&self.physics, &domain, space);
            self.loads = LoadTables::new(&self.physics, &domain, space);
        }
        let mut values = self.state.history.present().to_vec();
        self.dirichlet.impose(time, &mut values)?;
        space.constraints.distribute(&mut values);
        let loads = self.loads.at(time, Flow { domain: &domain, space, values: &values })?;
        self.comparison.borrow_mut().on(&domain).check(time)?;
        let (present_weight, past) = self.rate(0);
        Ok(StepEquations { form: self.form, domain, loads, present_weight, past, values })
    }

    /// The equations that the present solution solves, with that as their `values`. A start has none.
    pub(crate) fn solved_equations(&self) -> Option<StepEquations> {
        let (loads, domain) = (self.state.loads.clone()?, self.state.domain.clone());
        let ((present_weight, past), values) =
            (self.rate(1), self.state.history.present().to_vec());
        Some(StepEquations { form: self.form, domain, loads, present_weight, past, values })
    }

    /// The BDF formula, as the weight of the new level and the sum over the others. Those begin
    /// after the `skipped` newest.
    fn rate(&self, skipped: usize) -> (f64, Vec<f64>) {
        if self.problem.is_steady() {
            return (0.0, Vec::new());
        }
        let mut weights = bdf_weights(self.case().bdf).iter().map(|weight| weight / self.case().dt);
        let present = weights.next().unwrap_or_default();
        (present, self.state.history.combine(weights, skipped, self.space.nodal_count()))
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

    pub(crate) fn meshing(&self) -> &Meshing {
        &self.motion.meshing
    }

    /// The mesh at t = 0.
    pub(crate) fn first_domain(&self) -> &Domain {
        &self.motion.first
    }

    /// The flow of the present step, on the mesh of the present step.
    pub(crate) fn present(&self) -> Flow<'_> {
        let State { domain, history, .. } = &self.state;
        Flow { domain, space: &self.space, values: history.present() }
    }

    pub fn step(&self) -> usize {
        self.state.step
    }

    pub fn time(&self) -> f64 {
        time_of(&self.problem, self.state.step)
    }

    /// The step at which the problem's run ends: 0 if it is steady.
    pub fn last_step(&self) -> usize {
        if self.problem.is_steady() { 0 } else { self.case().steps }
    }

    pub fn work(&self) -> Work {
        self.stepper.work
    }

    /// Goes back to step 0 with other stirs, keeping the mesh and the factorised operator.
    pub(crate) fn restart_with(&mut self, stirs: &[Stir]) {
        self.problem.set_stirs(stirs);
        self.state = self.start.clone();
        self.add_stirs();
        self.record_estimates();
    }

    /// Goes to a later step, with this velocity and the exact swirl and temperature at every level.
    pub(crate) fn join_at(&mut self, step: usize, velocity: &[Function; 2]) -> Result<(), Refusal> {
        let (case, motion) = (self.problem.case(), &self.motion);
        let given = |field: Field| velocity.get(field as usize).or(self.physics.exact_of(field));
        let history = start::levels(case, &given, motion, &self.space, step)?;
        self.state = State::new(motion.domain_at(case, step)?, history);
        self.state.step = step;
        Ok(())
    }
}

/// A steady problem stays at its run's last time.
fn time_of(problem: &Problem, step: usize) -> f64 {
    let case = problem.case();
    case.dt * if problem.is_steady() { case.steps } else { step } as f64
}
