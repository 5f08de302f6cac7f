//! Solve, estimate, mark, refine: and then the same run again, on the finer mesh.

use serde::Serialize;

use super::{Meshing, Simulation};
use crate::measure::estimate::{self, Estimator};
use crate::physics::DEEPEST;
use crate::problem::MAX_ELEMENTS;
use crate::{Case, Error, Problem};

/// A smaller estimate is the solver's own error, and says nothing of the mesh.
const NOISE: f64 = 1e-9;

/// How often a round may split further cells, to mend those that its first splits folded. Each
/// time moves the hanging nodes one row further from the wall.
const MOST_UNFOLDINGS: usize = 60;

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
        let simulation = Simulation::of_valid_case(problem)?.started()?;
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
        if simulation.step() < simulation.last_step() {
            simulation.advance()?;
        }
        let record = self.simulation.record.as_ref().and_then(Record::ended);
        record.map_or(Ok(()), |(rounds, estimates)| self.end_round(rounds, estimates))
    }

    /// Takes the estimates of another run on the newest mesh, if that has ended, so as not to solve
    /// it again. It tells whether it did.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn learn_from(&mut self, run: &Simulation) -> Result<bool, Error> {
        let is_newest = |record: &&Record| record.round == self.round() && self.stop.is_none();
        match run.record.as_ref().filter(is_newest).and_then(Record::ended) {
            Some((rounds, estimates)) => self.end_round(rounds, estimates).map(|()| true),
            None => Ok(false),
        }
    }

    /// Refines the newest mesh, and begins the run on it.
    fn end_round(&mut self, rounds: Vec<Round>, estimates: Vec<f64>) -> Result<(), Error> {
        if self.stop.is_some() {
            return Ok(());
        }
        let meshing = self.simulation.meshing().clone();
        let next =
            refined(&meshing, &estimates, self.simulation.case()).and_then(|finer| {
                match self.run_on(finer, &rounds) {
                    Err(Error::InvalidCase(why)) => {
                        Err(format!("the next mesh is refused. {}", why.trim_end_matches('.')))
                    }
                    run => Ok(run),
                }
            });
        match next {
            Ok(run) => self.simulation = run?,
            Err(why) => {
                self.stop = Some(format!("Adaptation stopped after round {}: {why}.", self.round()))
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
        let mut simulation = Simulation::on(meshing, problem, physics.clone())?.started()?;
        if let Some(record) = &mut simulation.record {
            record.round = earlier.len();
            record.rounds.splice(..0, earlier.iter().copied());
        }
        Ok(simulation)
    }
}

fn refined(meshing: &Meshing, estimates: &[f64], case: &Case) -> Result<Meshing, String> {
    let can_split = meshing.levels().into_iter().map(|level| level < DEEPEST);
    let estimates: Vec<f64> =
        estimates.iter().zip(can_split).map(|(&it, can)| it * f64::from(can)).collect();
    if estimate::total(&estimates) < NOISE {
        return Err("the mesh already holds this flow exactly".to_owned());
    }
    let too_many = |_| format!("the next would pass the limit of {MAX_ELEMENTS} cells");
    let last = if meshing.walls.are_moving() { case.steps } else { 0 };
    let times: Vec<f64> = (0..=last).map(|step| step as f64 * case.dt).collect();
    let mut finer = meshing.with_split(&estimate::worst(&estimates)).map_err(too_many)?;
    for _ in 0..MOST_UNFOLDINGS {
        let Some(marks) = finer.unfolding_marks(&times) else { return Ok(finer) };
        if marks.iter().zip(finer.levels()).any(|(&is_marked, level)| is_marked && level == DEEPEST)
        {
            break;
        }
        finer = finer.with_split(&marks).map_err(too_many)?;
    }
    Err("the next would turn a cell inside out, where the outline bends sharply".to_owned())
}

impl Record {
    /// The rounds so far, and each cell's estimate, once its own run has ended.
    fn ended(&self) -> Option<(Vec<Round>, Vec<f64>)> {
        (self.rounds.len() > self.round).then(|| (self.rounds.clone(), self.estimates()))
    }

    fn estimates(&self) -> Vec<f64> {
        self.squares.iter().map(|sum| (sum / self.steps.max(1) as f64).sqrt()).collect()
    }
}

impl Simulation {
    /// Counts each step once, however often it is visited. The start counts only if it is all.
    pub(super) fn record_estimates(&mut self) {
        let Some(mut record) = self.record.take() else { return };
        let (step, last, flow) = (self.step(), self.last_step(), self.present());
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_that_was_shown_spares_its_round_a_second_solve() {
        let problem = Problem::default().with_text(&[("adapt", "2"), ("steps", "3")]).unwrap();
        let [mut solved, mut taught] = [0, 1].map(|_| Adaptation::of(&problem).unwrap());
        (0..3).for_each(|_| solved.advance().unwrap());
        let mut shown = taught.simulation_of(0).unwrap();
        for step in 1..=3 {
            shown.advance().unwrap();
            assert_eq!(taught.learn_from(&shown).unwrap(), step == 3);
        }
        assert!(!taught.learn_from(&shown).unwrap());
        assert_eq!((taught.round(), taught.rounds()), (1, solved.rounds()));
        assert_eq!(taught.simulation().unknowns(), solved.simulation().unknowns());
    }
}
