//! A whole run, for callers that want its progress and a way to stop it.

use super::{Options, Progress, Study, json};
use crate::{Error, Outcome, Problem};

pub(super) const STUDY: Study = Study { name: "simulate", options: &[], run };

fn run(case: &Problem, _: &Options, progress: &mut Progress) -> Result<String, Error> {
    let mut simulation = progress.start(case)?;
    let (steps, mut trace) = (simulation.last_step(), vec![simulation.figures()]);
    while simulation.step() < steps {
        simulation.advance()?;
        trace.push(simulation.figures());
        progress.report(simulation.step() as f64 / steps as f64)?;
    }
    let mut outcome = Outcome::new(&simulation, trace);
    // To draw a field one needs the cells, even those of a rectangle.
    outcome.cells = Some(simulation.cells().to_vec());
    Ok(json(&outcome))
}
