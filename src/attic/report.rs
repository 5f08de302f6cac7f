//! The result of a case without formulas.

use serde::Serialize;

use crate::solve::Work;
use crate::{Case, Error, Figures, Nodes, Outcome, Simulation};

/// How far one step is from the exact solution U, or NaN if there is none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[deprecated = "use `Figures`"]
pub struct TraceRow {
    pub t: f64,
    /// ‖u − U‖
    pub l2_error: f64,
    /// ‖U‖
    pub l2_norm: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[deprecated = "use `Outcome`"]
pub struct Report {
    pub case: Case,
    pub unknowns: usize,
    /// One row for each step, from t = 0.
    pub trace: Vec<TraceRow>,
    pub nodes: Nodes,
    /// The last step's pressure at each element's centre.
    pub cell_pressure: Vec<f64>,
    pub work: Work,
}

const NO_ROOM: &str = "A Report has no room for this problem's formulas. Ask for an Outcome.";

impl Report {
    /// Its `case` has only the problem's numbers.
    ///
    /// # Panics
    /// If the problem shapes its channel, since `nodes` would mean nothing without its cells; or
    /// if it has a key of format version 4.
    pub fn new(simulation: &Simulation, trace: Vec<TraceRow>) -> Self {
        super::refuse_newer(simulation.problem());
        assert!(!simulation.problem().has_shape(), "{NO_ROOM}");
        Self { trace, ..Self::of(Outcome::new(simulation, Vec::new())) }
    }

    fn of(Outcome { problem, unknowns, trace, nodes, cell_pressure, work, .. }: Outcome) -> Self {
        let trace = trace.into_iter().map(row_of).collect();
        Self { case: problem.case().clone(), unknowns, trace, nodes, cell_pressure, work }
    }
}

fn row_of(Figures { t, l2_error, l2_norm, .. }: Figures) -> TraceRow {
    TraceRow { t, l2_error: l2_error.unwrap_or(f64::NAN), l2_norm: l2_norm.unwrap_or(f64::NAN) }
}

impl Simulation {
    /// Runs on to the case's last step. A problem with formulas is refused.
    #[deprecated = "use `outcome`"]
    pub fn finish(self) -> Result<Report, Error> {
        if self.problem().has_formulas() {
            return Err(Error::InvalidCase(NO_ROOM.to_owned()));
        }
        self.outcome().map(Report::of)
    }

    #[deprecated = "use `figures`"]
    pub fn trace_row(&self) -> TraceRow {
        row_of(self.figures())
    }
}

/// Runs a case from start to end.
#[deprecated = "use `Problem::simulate`"]
pub fn simulate(case: &Case) -> Result<Report, Error> {
    Simulation::new(case)?.finish()
}
