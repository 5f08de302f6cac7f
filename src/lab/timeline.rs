//! A run that can be visited at any step, in bounded memory.
//!
//! It keeps a few checkpoints and steps forward from the nearest one. A step reached that way
//! is the same, to the last bit, as in a straight run.

use std::cell::OnceCell;

use super::advection::{Advection, pace};
use super::channel::{StraightChannel, height_of};
use super::dye::{Dye, Label};
use super::tracers::Tracers;
use crate::case::{Stir, Vocabulary};
use crate::galerkin::Flow;
use crate::physics::dabs;
use crate::simd::largest;
use crate::simulation::{State, step_of};
use crate::{Case, Error, Problem, Simulation};

const CHECKPOINT_BUDGET_BYTES: usize = 24 << 20;
/// A checkpoint of a moving mesh keeps its own points and metrics.
const BYTES_PER_MOVING_CELL: usize = 700;
/// How far the fastest fluid of a steady flow goes in a step, in a channel of length 1.
const STEADY_STRIDE: f64 = 0.04;
/// A slower flow is rounding, which must not be magnified into motion.
const STILL: f64 = 1e-8;
const FEWEST_CHECKPOINTS: usize = 5;
const MOST_CHECKPOINTS: usize = 64;

#[derive(Clone)]
struct Checkpoint {
    state: State,
    markers: Markers,
}

/// What the flow carries along.
#[derive(Clone)]
pub(super) struct Markers {
    pub tracers: Tracers,
    pub dye: Option<Dye>,
}

pub struct Timeline {
    simulation: Simulation,
    channel: StraightChannel,
    pub(super) markers: Markers,
    /// The tracers in the true channel, once they have been asked for at this step.
    tracer_points: OnceCell<Vec<[f64; 2]>>,
    /// In order of step, from step 0.
    checkpoints: Vec<Checkpoint>,
}

/// A steady flow has no time step, so its markers go at a pace that the eye can follow.
fn steady_marker_dt(simulation: &Simulation) -> f64 {
    let fastest = largest(simulation.present().velocities());
    let stride = STEADY_STRIDE * simulation.case().lx.max(1.0).sqrt();
    if fastest > STILL { stride / fastest } else { 0.0 }
}

impl Timeline {
    /// The run of a problem.
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        Ok(Self::from(Simulation::of(problem)?))
    }

    /// The run of a simulation that is at its start.
    pub(crate) fn from(simulation: Simulation) -> Self {
        debug_assert_eq!(simulation.step(), 0);
        let channel = StraightChannel::new(&simulation);
        let markers = Markers { tracers: Tracers::new(&channel), dye: None };
        let checkpoints =
            vec![Checkpoint { state: simulation.state.clone(), markers: markers.clone() }];
        Self { simulation, channel, markers, tracer_points: OnceCell::new(), checkpoints }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    pub(crate) fn channel(&self) -> &StraightChannel {
        &self.channel
    }

    /// The x and y of each speck that the flow carries.
    pub fn tracers(&self) -> &[[f64; 2]] {
        self.tracer_points.get_or_init(|| {
            let places = &self.markers.tracers.places;
            let x: Vec<f64> = places.iter().map(|place| place[0]).collect();
            let walls = self.channel.walls_at(&self.simulation, &self.simulation.state.domain, &x);
            places
                .iter()
                .zip(walls)
                .map(|(&[x, share], walls)| [x, height_of(walls, share)])
                .collect()
        })
    }

    pub fn checkpoint_count(&self) -> usize {
        self.checkpoints.len()
    }

    /// Changes the stirs, and keeps the steps before the first one that differs.
    pub fn set_stirs(&mut self, stirs: &[Stir]) -> Result<(), Error> {
        let case = self.simulation.case();
        let shared = case.stirs.iter().zip(stirs).take_while(|(old, new)| old == new).count();
        let changed = case.stirs[shared..].iter().chain(&stirs[shared..]);
        let Some(first_change) = changed.map(|stir| step_of(stir, case)).min() else {
            return Ok(());
        };
        let stirred = Case { stirs: stirs.to_vec(), ..case.clone() };
        self.simulation.problem().with_case(stirred).validate_numbers()?;

        self.simulation.restart_with(stirs);
        self.keep_before(first_change);
        Ok(())
    }

    /// The same for the text of `added_temp`, in a run that has a temperature.
    pub(crate) fn set_dabs(&mut self, text: &str) -> Result<(), Error> {
        let (old, new) = (&self.simulation.physics().dabs, dabs::read(text)?);
        let shared = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
        let changed = old[shared..].iter().chain(&new[shared..]);
        if let Some(first_change) = changed.map(|dab| dab.step(self.simulation.case())).min() {
            let problem =
                self.simulation.problem().edited(&[("added_temp", text)], Vocabulary::Problem)?;
            self.simulation.restart_with_dabs(problem, new);
            self.keep_before(first_change);
        }
        Ok(())
    }

    /// Forgets the steps from this one on, once the simulation has gone back to its start.
    fn keep_before(&mut self, first_change: usize) {
        self.checkpoints.retain(|checkpoint| checkpoint.state.step < first_change.max(1));
        self.checkpoints[0].state = self.simulation.state.clone();
        self.restore(0);
    }

    /// New dye has to be carried from the start, so the later checkpoints go.
    pub(crate) fn set_dye(&mut self, label: Option<Label>) {
        if label == self.markers.dye.as_ref().map(|dye| dye.label) {
            return;
        }
        let dye = label.map(|label| Dye::new(label, &self.channel));
        if dye.is_some() {
            self.checkpoints.truncate(1);
            self.restore(0);
        }
        for checkpoint in &mut self.checkpoints {
            checkpoint.markers.dye.clone_from(&dye);
        }
        self.markers.dye = dye;
    }

    /// Moves towards `target` by one solved step at most, and tells whether it has arrived.
    /// Checkpoints are kept densest around `focus`, the step most likely to be revisited.
    pub fn approach(&mut self, target: usize, focus: usize) -> Result<bool, Error> {
        let nearest = self.checkpoints_up_to(target) - 1;
        if !(self.checkpoints[nearest].state.step..=target).contains(&self.simulation.step()) {
            self.restore(nearest);
        }
        if self.simulation.step() < target {
            let before = self.simulation.state.clone();
            self.simulation.advance()?;
            self.carry(&before);
            self.save(focus);
        }
        Ok(self.simulation.step() == target)
    }

    /// Takes the markers through the step that began at `before`.
    fn carry(&mut self, before: &State) {
        let simulation = &self.simulation;
        let space = simulation.present().space;
        let before = Flow { domain: &before.domain, space, values: before.history.present() };
        let advection = Advection::new(&self.channel, simulation, before);
        let (dt, pace) = match simulation.problem().is_steady() {
            true => (steady_marker_dt(simulation), 1.0),
            false => (simulation.case().dt, pace(simulation)),
        };
        // Specks go at the velocity itself, unless they have to keep up with a wall.
        let specks_dt = if simulation.meshing().walls.are_moving() { pace * dt } else { dt };
        self.markers.tracers.advance(&advection, specks_dt, simulation.has_bodies());
        if let Some(dye) = &mut self.markers.dye {
            dye.advance(&advection, if dye.label == Label::Thread { specks_dt } else { pace * dt });
        }
        self.tracer_points.take();
    }

    fn checkpoints_up_to(&self, step: usize) -> usize {
        self.checkpoints.partition_point(|checkpoint| checkpoint.state.step <= step)
    }

    fn restore(&mut self, index: usize) {
        Checkpoint { state: self.simulation.state, markers: self.markers } =
            self.checkpoints[index].clone();
        self.tracer_points.take();
    }

    fn save(&mut self, focus: usize) {
        let state = self.simulation.state.clone();
        let bytes = state.history.bytes()
            + self.markers.dye.as_ref().map_or(0, Dye::bytes)
            + usize::from(state.domain.is_moving())
                * BYTES_PER_MOVING_CELL
                * state.domain.cells().len();
        let room = (CHECKPOINT_BUDGET_BYTES / bytes).clamp(FEWEST_CHECKPOINTS, MOST_CHECKPOINTS);
        let newest = self.checkpoints_up_to(state.step);
        self.checkpoints.insert(newest, Checkpoint { state, markers: self.markers.clone() });
        if self.checkpoints.len() <= room {
            return;
        }
        // The first and the last stay. Of the rest, drop the one that leaves the smallest gap
        // for its distance from the focus.
        let step = |index: usize| self.checkpoints[index].state.step;
        let loss = |index: usize| {
            (step(index + 1) - step(index - 1)) as f64 / (step(index).abs_diff(focus) + 8) as f64
        };
        let spare =
            (1..room).filter(|&index| index != newest).min_by(|&a, &b| loss(a).total_cmp(&loss(b)));
        self.checkpoints.remove(spare.unwrap_or(newest));
    }
}
