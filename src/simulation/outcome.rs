//! The result of a whole run.

use serde::{Serialize, Serializer};

use super::Round;
use crate::element::Field;
use crate::galerkin::Flow;
use crate::measure::outlet::backflow;
use crate::mesh::Side;
use crate::problem::{Refusal, Sides};
use crate::solve::Work;
use crate::{Error, Figures, Problem, Simulation};

/// Less backflow than this, as a share of the outflow, may be the mesh's error.
const LEAST_BACKFLOW: f64 = 0.002;

/// What a run gives. As JSON, it is what the program prints and `simulate` returns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    pub problem: Problem,
    pub unknowns: usize,
    /// One row for each step, from t = 0. A steady problem has one.
    pub trace: Vec<Figures>,
    pub nodes: Nodes,
    /// The swirl at each of the nodes, if the problem has it. In JSON it is one of their columns.
    pub w: Option<Vec<f64>>,
    /// The temperature, likewise.
    pub temp: Option<Vec<f64>>,
    /// For each cell, its nine places in `nodes`, row by row: if the problem shapes its channel.
    pub cells: Option<Vec<[usize; 9]>>,
    /// The last step's pressure at each cell's centre.
    pub cell_pressure: Vec<f64>,
    /// One for each run, if the problem sets `adapt`: the first mesh's, then one for each round.
    pub rounds: Option<Vec<Round>>,
    /// Why there were fewer rounds than it asked for.
    pub stopped_early: Option<String>,
    /// Why a steady flow may not be the one that was meant.
    pub warning: Option<String>,
    /// That of the last run.
    pub work: Work,
}

/// What a run gives.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "Outcome"))]
struct Written<'a> {
    case: &'a Problem,
    unknowns: usize,
    trace: &'a [Figures],
    nodes: NodalFields<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cells: Option<&'a [[usize; 9]]>,
    cell_pressure: &'a [f64],
    #[serde(skip_serializing_if = "Option::is_none")]
    rounds: Option<&'a [Round]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped_early: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<&'a str>,
    work: Work,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct NodalFields<'a> {
    #[serde(flatten)]
    nodes: &'a Nodes,
    #[serde(skip_serializing_if = "Option::is_none")]
    w: Option<&'a [f64]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    temp: Option<&'a [f64]>,
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let written = Written {
            case: &self.problem,
            unknowns: self.unknowns,
            trace: &self.trace,
            nodes: NodalFields {
                nodes: &self.nodes,
                w: self.w.as_deref(),
                temp: self.temp.as_deref(),
            },
            cells: self.cells.as_deref(),
            cell_pressure: &self.cell_pressure,
            rounds: self.rounds.as_deref(),
            stopped_early: self.stopped_early.as_deref(),
            warning: self.warning.as_deref(),
            work: self.work,
        };
        written.serialize(serializer)
    }
}

/// Every node position once, with its velocity. With no bodies and no cell split, x runs fastest.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Nodes {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub u: Vec<f64>,
    pub v: Vec<f64>,
}

impl Outcome {
    pub fn new(simulation: &Simulation, trace: Vec<Figures>) -> Self {
        let (problem, flow) = (simulation.problem(), simulation.present());
        Self {
            problem: problem.clone(),
            unknowns: simulation.unknowns(),
            trace,
            nodes: simulation.nodes(),
            w: simulation.at_nodes(Field::W),
            temp: simulation.at_nodes(Field::Temperature),
            cells: problem.has_shape().then(|| simulation.cells().to_vec()),
            cell_pressure: flow
                .domain
                .cells()
                .map(|cell| flow.pressure_in(cell, [0.0; 2]))
                .collect(),
            rounds: simulation.rounds(),
            stopped_early: simulation.record.as_ref().and_then(|record| record.stop.clone()),
            warning: simulation.caveat().map(|caveat| caveat.message),
            work: simulation.work(),
        }
    }
}

impl Simulation {
    /// Why a steady flow may not be the one that was meant, with the keys that could mend it.
    pub(crate) fn caveat(&self) -> Option<Refusal> {
        if let Some(warning) = self.warning() {
            return Some(Refusal::of(&["nx"], warning));
        }
        let case = self.case();
        let is_steady = self.problem.is_steady() || (case.re_st == 0.0 && case.steps == 1);
        if !is_steady || case.sides != Sides::Open || self.problem.has_exact_solution() {
            return None;
        }
        let flow = self.present();
        let turns_back = |end| backflow(flow, end) > LEAST_BACKFLOW;
        let (end, other, name, key) = match turns_back(Side::Right) {
            true => (Side::Right, Side::Left, "right", "right_u"),
            false => (Side::Left, Side::Right, "left", "left_u"),
        };
        // Fluid that goes on back through the inlet is a counterflow, and no eddy.
        let reversed: Vec<f64> = flow.values.iter().map(|value| -value).collect();
        let passes_through = backflow(Flow { values: &reversed, ..flow }, other);
        let reason = format!(
            "The channel is too short: an eddy reaches the outlet at the {name}, and fluid comes \
             back in there. So the flow depends on where the channel was cut off."
        );
        (self.physics.is_pushed(end) && turns_back(end) && passes_through <= LEAST_BACKFLOW)
            .then(|| Refusal::of(&[key], reason))
    }

    /// Runs on to the problem's last step.
    pub fn outcome(mut self) -> Result<Outcome, Error> {
        let mut trace = vec![self.figures()];
        while self.step() < self.last_step() {
            self.advance()?;
            trace.push(self.figures());
        }
        Ok(Outcome::new(&self, trace))
    }
}

impl Problem {
    /// Runs it from start to end.
    pub fn simulate(&self) -> Result<Outcome, Error> {
        Simulation::of(self)?.outcome()
    }
}
