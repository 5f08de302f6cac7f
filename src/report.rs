//! The result of a whole run.

use serde::Serialize;

use crate::solve::Work;
use crate::{Case, Error, Figures, Problem, Simulation, TraceRow};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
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

/// The same as a [`Report`], for a case that may have formulas.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Outcome {
    #[serde(rename = "case")]
    pub problem: Problem,
    pub unknowns: usize,
    pub trace: Vec<Figures>,
    pub nodes: Nodes,
    pub cell_pressure: Vec<f64>,
    pub work: Work,
}

/// The last step at every node position, x running fastest.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Nodes {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub u: Vec<f64>,
    pub v: Vec<f64>,
}

impl Report {
    pub fn new(simulation: &Simulation, trace: Vec<TraceRow>) -> Self {
        let (mesh, flow) = (simulation.mesh(), simulation.flow());
        let mut nodes = Nodes::default();
        for (i, j) in mesh.nodes() {
            let [u, v] = flow.node_velocity(i, j);
            nodes.x.push(mesh.x[i]);
            nodes.y.push(mesh.y[j]);
            nodes.u.push(u);
            nodes.v.push(v);
        }
        Self {
            case: simulation.case().clone(),
            unknowns: simulation.unknowns(),
            trace,
            nodes,
            cell_pressure: mesh.cells().map(|cell| flow.pressure_in(cell, [0.0; 2])).collect(),
            work: simulation.work(),
        }
    }
}

impl Outcome {
    pub fn new(simulation: &Simulation, trace: Vec<Figures>) -> Self {
        let Report { unknowns, nodes, cell_pressure, work, .. } =
            Report::new(simulation, Vec::new());
        Self { problem: simulation.problem().clone(), unknowns, trace, nodes, cell_pressure, work }
    }
}

impl Simulation {
    /// Runs on to the case's last step.
    pub fn finish(mut self) -> Result<Report, Error> {
        let trace = self.trace_to_end(Self::trace_row)?;
        Ok(Report::new(&self, trace))
    }

    /// The same, for a problem with formulas.
    pub fn outcome(mut self) -> Result<Outcome, Error> {
        let trace = self.trace_to_end(Self::figures)?;
        Ok(Outcome::new(&self, trace))
    }

    fn trace_to_end<Row>(&mut self, row: fn(&Self) -> Row) -> Result<Vec<Row>, Error> {
        let mut trace = vec![row(self)];
        while self.step() < self.case().steps {
            self.advance()?;
            trace.push(row(self));
        }
        Ok(trace)
    }
}

impl Problem {
    /// Runs it from start to end.
    pub fn simulate(&self) -> Result<Outcome, Error> {
        Simulation::of(self)?.outcome()
    }
}

/// Runs a case from start to end.
pub fn simulate(case: &Case) -> Result<Report, Error> {
    Simulation::new(case)?.finish()
}
