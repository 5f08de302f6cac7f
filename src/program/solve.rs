//! Stepping through a case, and telling how it went.

use super::adapt::adapted;
use super::failure::Failure;
use super::results_folder::ResultsFolder;
use super::table::Cell;
use super::terminal;
use crate::case::{Start, format_number};
use crate::measure::coefficients::ForceScale;
use crate::{Outcome, Problem, Round};

pub fn solve(
    problem: &Problem,
    mut folder: Option<&mut ResultsFolder>,
) -> Result<Outcome, Failure> {
    let mut simulation = adapted(problem)?;
    let steps = simulation.last_step();
    let progress = terminal::progress_bar(problem.element().title().to_owned(), steps);
    let mut trace = Vec::with_capacity(steps + 1);
    loop {
        trace.push(simulation.figures());
        if let Some(folder) = &mut folder {
            folder.record(&simulation)?;
        }
        if simulation.step() == steps {
            break;
        }
        simulation.advance()?;
        progress.inc(1);
    }
    if let Some(folder) = folder {
        folder.finish(&simulation)?;
    }
    let outcome = Outcome::new(&simulation, trace);
    outcome.warning.iter().for_each(|warning| terminal::note(warning));
    Ok(outcome)
}

pub fn summary(report: &Outcome) -> String {
    let case = report.problem.case();
    let last = report.trace.last().expect("a trace begins with step 0");
    let start = match case.start {
        _ if report.problem.is_steady() => "steady",
        Start::Exact if last.l2_error.is_some() => "exact start",
        _ => "impulsive start",
    };
    let figures = [
        ("L2 error", last.l2_error),
        ("L2 norm of the exact solution", last.l2_norm),
        ("pressure error", last.pressure_error),
        ("temperature error", last.temp_error),
        ("kinetic energy", last.energy),
    ];
    let scale = ForceScale::of(&report.problem).ok().flatten().and_then(|it| it.coefficients);
    let forces = [("drag", "Cd", last.drag), ("lift", "Cl", last.lift)];
    let forces = forces.into_iter().filter_map(|(name, symbol, force)| {
        let force = force.flatten()?;
        let coefficient =
            scale.map(|it| format!(" ({symbol} {})", Cell::Number(force * it.per_force)));
        Some(format!("{name} {force:.6e}{}", coefficient.unwrap_or_default()))
    });
    let others = [
        ("torque", last.torque),
        ("heat through the top", last.heat_top),
        ("heat through the bottom", last.heat_bottom),
        ("heat through the left end", last.heat_left),
        ("heat through the right end", last.heat_right),
        ("heat through the bodies", last.heat_body),
    ];
    let spelt = |(name, value): (&str, Option<f64>)| Some(format!("{name} {:.6e}", value?));
    let others = others.into_iter().filter_map(|(name, value)| spelt((name, value?)));
    let figures: Vec<_> =
        figures.into_iter().filter_map(spelt).chain(forces).chain(others).collect();
    // Twelve figures hide the rounding in steps × dt.
    let time = format!("{:.11e}", last.t).parse().unwrap_or(last.t);
    let when = match report.problem.is_steady() {
        true => "Steady flow".to_owned(),
        false => format!("Step {}, t = {}", case.steps, format_number(time)),
    };
    let elements = match report.cell_pressure.len() {
        cells if cells == case.nx * case.ny => format!("{} × {}", case.nx, case.ny),
        cells => cells.to_string(),
    };
    let rounds: String = report.rounds.iter().flatten().enumerate().map(round_line).collect();
    let stop = report.stopped_early.as_ref().map(|why| format!("{why}\n")).unwrap_or_default();
    format!(
        "{rounds}{stop}{element}, {start}, {elements} elements, {unknowns} unknowns\n\
         {when}: {figures}\n",
        element = report.problem.element().title(),
        unknowns = report.unknowns,
        figures = figures.join(", "),
    )
}

fn round_line((number, round): (usize, &Round)) -> String {
    let Round { cells, unknowns, estimate, l2_error, drag, .. } = round;
    let [error, drag] = [("L2 error", l2_error), ("drag", drag)]
        .map(|(name, value)| value.map(|it| format!(", {name} {it:.6e}")).unwrap_or_default());
    format!(
        "Round {number}: {cells} elements, {unknowns} unknowns, estimate {estimate:.3e}{error}{drag}\n"
    )
}
