//! Solve, estimate, mark, refine: and then the same run again, on the finer mesh.

use serde::Serialize;

use super::{Meshing, Simulation};
use crate::measure::estimate::{self, Estimator};
use crate::physics::DEEPEST;
use crate::problem::MAX_ELEMENTS;
use crate::{Error, Problem};

/// A smaller estimate is the solver's own error, and says nothing of the mesh.
const NOISE: f64 = 1e-9;

/// One run of an adaptation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Round {
    pub cells: usize,
    pub unknowns: usize,
    /// Of the L2 error that the mesh causes, as a root mean square over the run's steps.
    pub estimate: f64,
    /// At the last step, if there is an exact solution.
    pub l2_error: Option<f64>,
    /// At the last step, if there are bodies.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drag: Option<f64>,
}

/// What a simulation knows of the adaptation that it belongs to.
#[derive(Default)]
pub(super) struct Record {
    /// The earlier runs, and its own once it has reached its last step.
    rounds: Vec<Round>,
    round: usize,
    estimator: Option<Estimator>,
    /// The sum of each cell's squared estimates over this many steps, and the last of those.
    squares: Vec<f64>,
    steps: usize,
    pub stop: Option<String>,
}

/// The rounds that a problem's `adapt` asks for, a step at a time, so that a caller can show
/// their progress and stop them.
///
/// ```
/// use rayleigh_channel::{Adaptation, Problem};
///
/// let mut adaptation = Adaptation::of(&Problem::default().with_text(&[("adapt", "2")])?)?;
/// while !adaptation.is_finished() {
///     adaptation.advance()?;
/// }
/// let rounds = adaptation.finish()?.outcome()?.rounds.unwrap();
/// assert!(rounds[2].estimate < rounds[0].estimate / 4.0);
/// # Ok::<(), rayleigh_channel::Error>(())
/// ```
pub struct Adaptation {
    /// The run on the newest mesh.
    simulation: Simulation,
    /// For each run that has ended: its mesh, and each cell's estimate.
    earlier: Vec<(Meshing, Vec<f64>)>,
    rounds: Vec<Round>,
    stop: Option<String>,
}

impl Adaptation {
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        problem.validate_numbers()?;
        let simulation = Simulation::of_valid_case(problem)?;
        Ok(Self { simulation, earlier: Vec::new(), rounds: Vec::new(), stop: None })
    }

    /// Whether the last mesh is known.
    pub fn is_finished(&self) -> bool {
        self.stop.is_some() || self.round() >= self.simulation.problem.rounds().unwrap_or(0)
    }

    /// How often the newest mesh has been refined.
    pub fn round(&self) -> usize {
        self.simulation.record.as_ref().map_or(0, |record| record.round)
    }

    /// The run on the newest mesh, as far as it has come.
    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    /// The runs that have ended.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// Why no further round can be run, once that is so.
    pub fn stopped_early(&self) -> Option<&str> {
        self.stop.as_deref()
    }

    /// Solves one step. After a run's last, it refines the mesh and begins the next run. It may go
    /// on past the rounds that were asked for.
    pub fn advance(&mut self) -> Result<(), Error> {
        let simulation = &mut self.simulation;
        if simulation.step() < simulation.case().steps {
            simulation.advance()?;
        }
        let has_ended = |record: &&Record| record.rounds.len() > record.round;
        let Some(record) =
            simulation.record.as_ref().filter(has_ended).filter(|_| self.stop.is_none())
        else {
            return Ok(());
        };
        let (meshing, estimates) = (simulation.meshing().clone(), record.estimates());
        let rounds = record.rounds.clone();
        match refined(&meshing, &estimates) {
            Ok(finer) => self.simulation = self.run_on(finer, &rounds)?,
            Err(why) => {
                self.stop = Some(format!("Adaptation stopped after round {}: {why}.", record.round))
            }
        }
        self.earlier.push((meshing, estimates));
        self.rounds = rounds;
        Ok(())
    }

    /// The run on the newest mesh, at its start.
    pub fn finish(self) -> Result<Simulation, Error> {
        if self.stop.is_none() && self.simulation.step() == 0 {
            return Ok(self.simulation);
        }
        let mut simulation = self.simulation_of(self.round())?;
        let is_short = self.round() < self.simulation.problem.rounds().unwrap_or(0);
        if let Some(record) = simulation.record.as_mut().filter(|_| is_short) {
            record.stop = self.stop;
        }
        Ok(simulation)
    }

    /// Makes the newest mesh the last, whatever was asked for.
    pub fn stop(&mut self) {
        let reason = format!("Adaptation was stopped after round {}.", self.round());
        self.stop.get_or_insert(reason);
    }

    /// A new run on the mesh of a round that has been reached.
    pub(crate) fn simulation_of(&self, round: usize) -> Result<Simulation, Error> {
        let meshing = self.earlier.get(round).map_or(self.simulation.meshing(), |it| &it.0);
        self.run_on(meshing.clone(), &self.rounds[..round.min(self.round())])
    }

    /// Each cell's estimate over the whole run of a round, once that has ended.
    pub fn estimates(&self, round: usize) -> Option<&[f64]> {
        self.earlier.get(round).map(|(_, estimates)| estimates.as_slice())
    }

    fn run_on(&self, meshing: Meshing, earlier: &[Round]) -> Result<Simulation, Error> {
        let Simulation { problem, physics, .. } = &self.simulation;
        let mut simulation = Simulation::on(meshing, problem, physics.clone())?;
        if let Some(record) = &mut simulation.record {
            record.round = earlier.len();
            record.rounds.splice(..0, earlier.iter().copied());
        }
        Ok(simulation)
    }
}

fn refined(meshing: &Meshing, estimates: &[f64]) -> Result<Meshing, String> {
    let can_split = meshing.levels().into_iter().map(|level| level < DEEPEST);
    let estimates: Vec<f64> =
        estimates.iter().zip(can_split).map(|(&it, can)| it * f64::from(can)).collect();
    if estimate::total(&estimates) < NOISE {
        return Err("the mesh already holds this flow exactly".to_owned());
    }
    let too_many = |_| format!("the next would pass the limit of {MAX_ELEMENTS} cells");
    meshing.with_split(&estimate::worst(&estimates)).map_err(too_many)
}

impl Record {
    fn estimates(&self) -> Vec<f64> {
        self.squares.iter().map(|sum| (sum / self.steps.max(1) as f64).sqrt()).collect()
    }
}

impl Simulation {
    /// Counts each step once, however often it is visited. The start counts only if it is all.
    pub(super) fn record_estimates(&mut self) {
        let Some(mut record) = self.record.take() else { return };
        let (step, last, flow) = (self.step(), self.case().steps, self.present());
        if step == 0 {
            (record.squares, record.steps) = (vec![0.0; flow.domain.cells().len()], 0);
            record.rounds.truncate(record.round);
        }
        if step <= last && (step == record.steps + 1 || last == 0) {
            let estimator = record.estimator.get_or_insert_with(|| Estimator::new(flow.space));
            for (sum, estimate) in record.squares.iter_mut().zip(estimator.estimates(flow)) {
                *sum += estimate * estimate;
            }
            record.steps = step;
            if step == last {
                let (figures, estimate) = (self.figures(), estimate::total(&record.estimates()));
                let (cells, unknowns) = (record.squares.len(), self.unknowns());
                let (l2_error, drag) = (figures.l2_error, figures.drag.flatten());
                record.rounds.push(Round { cells, unknowns, estimate, l2_error, drag });
            }
        }
        self.record = Some(record);
    }

    pub(super) fn rounds(&self) -> Option<Vec<Round>> {
        self.record.as_ref().map(|record| record.rounds.clone())
    }
}
