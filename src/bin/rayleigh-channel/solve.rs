//! Stepping through a case, and telling how it went.

use rayleigh_channel::case::{ElementKind, Start, format_number};
use rayleigh_channel::{Case, Report, Simulation};

use crate::failure::Failure;
use crate::results_folder::ResultsFolder;
use crate::terminal;

pub fn solve(case: &Case, mut folder: Option<&mut ResultsFolder>) -> Result<Report, Failure> {
    let progress = terminal::progress_bar(element_name(case), case.steps);
    let mut simulation = Simulation::new(case)?;
    let mut trace = Vec::with_capacity(case.steps + 1);
    loop {
        trace.push(simulation.trace_row());
        if let Some(folder) = &mut folder {
            folder.record(&simulation)?;
        }
        if simulation.step() == case.steps {
            break;
        }
        simulation.advance()?;
        progress.inc(1);
    }
    if let Some(folder) = folder {
        folder.finish(&simulation)?;
    }
    Ok(Report::new(&simulation, trace))
}

pub fn summary(report: &Report) -> String {
    let case = &report.case;
    let last = report.trace.last().expect("a trace begins with step 0");
    let start = match case.start {
        Start::Exact => "exact",
        Start::Impulsive => "impulsive",
    };
    // Twelve figures hide the rounding in steps × dt.
    let time = format!("{:.11e}", last.t).parse().unwrap_or(last.t);
    format!(
        "{element}, {start} start, {nx} × {ny} elements, {unknowns} unknowns\n\
         Step {steps}, t = {time}: L2 error {error:.6e}, L2 norm of the exact solution {norm:.6e}\n",
        element = element_name(case),
        nx = case.nx,
        ny = case.ny,
        unknowns = report.unknowns,
        steps = case.steps,
        time = format_number(time),
        error = last.l2_error,
        norm = last.l2_norm,
    )
}

fn element_name(case: &Case) -> &'static str {
    match case.element {
        ElementKind::TaylorHood => "Taylor–Hood",
        ElementKind::CrouzeixRaviart => "Crouzeix–Raviart",
    }
}
