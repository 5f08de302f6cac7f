//! `rayleigh-channel run`: one case, from a file and flags.

use super::arguments::RunOptions;
use super::failure::Failure;
use super::results_folder::ResultsFolder;
use super::solve::{solve, summary};
use super::terminal;

pub fn run(options: &RunOptions) -> Result<(), Failure> {
    let problem = options.case.problem()?;

    let open = |path| ResultsFolder::open(path, &problem, &options.formats);
    let mut folder = options.out.as_deref().map(open).transpose()?;
    if let Some(folder) = folder.as_mut().filter(|_| options.has_decimal_commas) {
        folder.use_decimal_commas();
    }
    let report = solve(&problem, folder.as_mut())?;
    let written = folder.map(ResultsFolder::publish).transpose()?.unwrap_or_default();

    if options.json {
        let json = serde_json::to_string(&report).expect("a report holds only text and numbers");
        terminal::print(&(json + "\n"))
    } else {
        terminal::print(&(summary(&report) + &written))
    }
}
