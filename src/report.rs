//! The result of a whole run.

use serde::Serialize;

use crate::solve::Work;
use crate::{Case, Error, Simulation, TraceRow};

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

impl Simulation {
    /// Runs on to the case's last step.
    pub fn finish(mut self) -> Result<Report, Error> {
        let mut trace = vec![self.trace_row()];
        while self.step() < self.case().steps {
            self.advance()?;
            trace.push(self.trace_row());
        }
        Ok(Report::new(&self, trace))
    }
}

/// Runs a case from start to end.
pub fn simulate(case: &Case) -> Result<Report, Error> {
    Simulation::new(case)?.finish()
}
