//! Telling an earlier run's files, which a new run replaces, from the user's own.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use super::case::read_file;
use crate::Problem;
use crate::output::{FileKind, Format, with_decimal_commas};

/// The names of the earlier results in a folder.
///
/// Fails if the new run would write over anything else. The one file of the user's that may have
/// a result's name is a `case.json` that holds the very case being run: it can stay as it is.
pub fn find(folder: &Path, problem: &Problem, formats: &[Format]) -> io::Result<Vec<String>> {
    let mut candidates = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        candidates.extend(FileKind::of(&name).map(|(kind, step)| (name, kind, step)));
    }
    let is_result = |name: &str, kind: FileKind| {
        let opens_with = |opening: &str| begins_with(&folder.join(name), opening);
        let is_csv = kind.format == Some(Format::Csv);
        kind.beginnings()
            .any(|usual| opens_with(usual) || (is_csv && opens_with(&with_decimal_commas(usual))))
    };
    // A saved case looks just like a run's, but a run's is never alone.
    let holds_a_run =
        candidates.iter().any(|(name, kind, _)| *kind != FileKind::CASE && is_result(name, *kind));

    let last_step = if problem.is_steady() { 0 } else { problem.case().steps };
    let mut results = Vec::new();
    for (name, kind, step) in candidates {
        let path = folder.join(&name);
        let will_be_written =
            step <= last_step && kind.format.is_none_or(|format| formats.contains(&format));
        if holds_a_run && is_result(&name, kind) {
            results.push(name);
        } else if will_be_written && !(kind == FileKind::CASE && holds_case(&path, problem)) {
            return Err(io::Error::other(format!(
                "its {name} is not an earlier result, and would be lost. \
                 Move it, or choose another folder"
            )));
        }
    }
    Ok(results)
}

/// False for a folder or a link, which no run makes.
fn begins_with(path: &Path, opening: &str) -> bool {
    let mut start = vec![0; opening.len()];
    path.symlink_metadata().is_ok_and(|metadata| metadata.is_file())
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == opening.as_bytes()
}

fn holds_case(path: &Path, problem: &Problem) -> bool {
    path.is_file() && read_file(path, &Problem::default()).is_ok_and(|(held, _)| held == *problem)
}
