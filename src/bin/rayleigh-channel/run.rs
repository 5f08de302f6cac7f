//! `rayleigh-channel run`: one case, from a file and flags.

use crate::arguments::RunOptions;
use crate::case_file::read_case;
use crate::failure::Failure;
use crate::results_folder::ResultsFolder;
use crate::solve::{solve, summary};
use crate::terminal;

pub fn run(options: &RunOptions) -> Result<(), Failure> {
    let base = options.case_file.as_deref().map(read_case).transpose()?.unwrap_or_default();
    let overrides: Vec<_> =
        options.overrides.iter().map(|(key, text)| (*key, text.as_str())).collect();
    let case = base.with_text(&overrides)?;

    let open = |path| ResultsFolder::open(path, &case, &options.formats);
    let mut folder = options.out.as_deref().map(open).transpose()?;
    let report = solve(&case, folder.as_mut())?;
    let written = folder.map(ResultsFolder::publish).transpose()?.unwrap_or_default();

    if options.json {
        let json = serde_json::to_string(&report).expect("a report holds only names and numbers");
        terminal::print(&(json + "\n"))
    } else {
        terminal::print(&(summary(&report) + &written))
    }
}
