//! Stepping through a case, and telling how it went.

use rayleigh_channel::case::{ElementKind, Start, format_number};
use rayleigh_channel::{Case, Outcome, Problem, Simulation};

use crate::failure::Failure;
use crate::results_folder::ResultsFolder;
use crate::terminal;

pub fn solve(
    problem: &Problem,
    mut folder: Option<&mut ResultsFolder>,
) -> Result<Outcome, Failure> {
    let case = problem.case();
    let progress = terminal::progress_bar(element_name(case), case.steps);
    let mut simulation = Simulation::of(problem)?;
    let mut trace = Vec::with_capacity(case.steps + 1);
    loop {
        trace.push(simulation.figures());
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
    Ok(Outcome::new(&simulation, trace))
}

pub fn summary(report: &Outcome) -> String {
    let case = report.problem.case();
    let last = report.trace.last().expect("a trace begins with step 0");
    let start = match case.start {
        Start::Exact if last.l2_error.is_some() => "exact",
        _ => "impulsive",
    };
    let figures = [
        ("L2 error", last.l2_error),
        ("L2 norm of the exact solution", last.l2_norm),
        ("pressure error", last.pressure_error),
        ("kinetic energy", last.energy),
    ];
    let figures: Vec<_> = figures
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name} {:.6e}", value?)))
        .collect();
    // Twelve figures hide the rounding in steps × dt.
    let time = format!("{:.11e}", last.t).parse().unwrap_or(last.t);
    format!(
        "{element}, {start} start, {nx} × {ny} elements, {unknowns} unknowns\n\
         Step {steps}, t = {time}: {figures}\n",
        element = element_name(case),
        nx = case.nx,
        ny = case.ny,
        unknowns = report.unknowns,
        steps = case.steps,
        time = format_number(time),
        figures = figures.join(", "),
    )
}

fn element_name(case: &Case) -> &'static str {
    match case.element {
        ElementKind::TaylorHood => "Taylor–Hood",
        ElementKind::CrouzeixRaviart => "Crouzeix–Raviart",
    }
}
