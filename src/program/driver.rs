//! The driver of oomph-lib's tutorial: its problem, solved with each element in turn.

use std::path::Path;

use super::failure::Failure;
use super::results_folder::ResultsFolder;
use super::solve::{solve, summary};
use super::terminal;
use crate::case::{ElementKind, Start};
use crate::output::Format;
use crate::{Case, Problem};

const RUNS: [(ElementKind, &str); 2] =
    [(ElementKind::CrouzeixRaviart, "RESLT_CR"), (ElementKind::TaylorHood, "RESLT_TH")];

const SHORT_RUN_STEPS: usize = 5;

pub fn run(long: bool, impulsive: bool) -> Result<(), Failure> {
    let tutorial = Case::default();
    let steps = if long { tutorial.steps } else { SHORT_RUN_STEPS };
    let start = if impulsive { Start::Impulsive } else { Start::Exact };

    let mut solved = Vec::new();
    for (element, path) in RUNS {
        let problem = Problem::from(Case { element, start, steps, ..tutorial.clone() });
        let mut folder = ResultsFolder::open(Path::new(path), &problem, &[Format::Tecplot])?;
        let report = solve(&problem, Some(&mut folder))?;
        solved.push((report, folder));
    }
    // Neither folder changes until both runs are whole.
    let mut summaries = Vec::new();
    for (report, folder) in solved {
        summaries.push(summary(&report) + &folder.publish()?);
    }
    terminal::print(&summaries.join("\n"))
}
