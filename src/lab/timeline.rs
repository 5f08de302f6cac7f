//! A run that can be visited at any step, in bounded memory.
//!
//! It keeps a few checkpoints and steps forward from the nearest one. A step reached that way
//! is the same, to the last bit, as in a straight run.

use super::carrier::Carrier;
use super::dye::{Dye, Label};
use super::tracers::Tracers;
use crate::case::Stir;
use crate::fem::Flow;
use crate::simulation::{State, step_of};
use crate::{Case, Error, Problem, Simulation};

const CHECKPOINT_BUDGET_BYTES: usize = 24 << 20;
const FEWEST_CHECKPOINTS: usize = 5;
const MOST_CHECKPOINTS: usize = 64;

#[derive(Clone)]
struct Checkpoint {
    state: State,
    cargo: Cargo,
}

/// What the flow carries along.
#[derive(Clone)]
pub(super) struct Cargo {
    pub tracers: Tracers,
    pub dye: Option<Dye>,
}

pub struct Timeline {
    simulation: Simulation,
    pub(super) cargo: Cargo,
    /// In order of step, from step 0.
    checkpoints: Vec<Checkpoint>,
}

impl Timeline {
    pub fn new(case: &Case) -> Result<Self, Error> {
        Self::of(&Problem::from(case.clone()))
    }

    /// The run of a case that may have formulas.
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        let simulation = Simulation::of(problem)?;
        let cargo = Cargo { tracers: Tracers::new(problem.case().lx), dye: None };
        let checkpoints =
            vec![Checkpoint { state: simulation.state.clone(), cargo: cargo.clone() }];
        Ok(Self { simulation, cargo, checkpoints })
    }

    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    pub fn tracers(&self) -> &[[f64; 2]] {
        &self.cargo.tracers.points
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
        Case { stirs: stirs.to_vec(), ..case.clone() }.validate()?;

        self.simulation.restart_with(stirs);
        self.checkpoints.retain(|checkpoint| checkpoint.state.step < first_change.max(1));
        self.checkpoints[0].state = self.simulation.state.clone();
        self.restore(0);
        Ok(())
    }

    /// New dye has to be carried from the start, so the later checkpoints go.
    pub(crate) fn set_dye(&mut self, label: Option<Label>) {
        if label == self.cargo.dye.as_ref().map(|dye| dye.label) {
            return;
        }
        let dye = label.map(|label| Dye::new(label, self.simulation.mesh().lx));
        if dye.is_some() {
            self.checkpoints.truncate(1);
            self.restore(0);
        }
        for checkpoint in &mut self.checkpoints {
            checkpoint.cargo.dye.clone_from(&dye);
        }
        self.cargo.dye = dye;
    }

    /// Moves towards `target` by one solved step at most, and tells whether it has arrived.
    /// Checkpoints are kept densest around `focus`, the step most likely to be revisited.
    pub fn approach(&mut self, target: usize, focus: usize) -> Result<bool, Error> {
        let nearest = self.checkpoints_up_to(target) - 1;
        if !(self.checkpoints[nearest].state.step..=target).contains(&self.simulation.step()) {
            self.restore(nearest);
        }
        if self.simulation.step() < target {
            let before = self.simulation.state.history.clone();
            self.simulation.advance()?;
            let after = self.simulation.flow();
            let before = Flow { values: before.present(), ..after };
            let case = self.simulation.case();
            self.cargo.tracers.advance(&Carrier { before, after, dt: case.dt });
            if let Some(dye) = &mut self.cargo.dye {
                dye.advance(&Carrier { before, after, dt: dye.label.pace(case) * case.dt });
            }
            self.save(focus);
        }
        Ok(self.simulation.step() == target)
    }

    fn checkpoints_up_to(&self, step: usize) -> usize {
        self.checkpoints.partition_point(|checkpoint| checkpoint.state.step <= step)
    }

    fn restore(&mut self, index: usize) {
        Checkpoint { state: self.simulation.state, cargo: self.cargo } =
            self.checkpoints[index].clone();
    }

    fn save(&mut self, focus: usize) {
        let state = self.simulation.state.clone();
        let bytes = state.history.bytes() + self.cargo.dye.as_ref().map_or(0, Dye::bytes);
        let room = (CHECKPOINT_BUDGET_BYTES / bytes).clamp(FEWEST_CHECKPOINTS, MOST_CHECKPOINTS);
        let newest = self.checkpoints_up_to(state.step);
        self.checkpoints.insert(newest, Checkpoint { state, cargo: self.cargo.clone() });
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
