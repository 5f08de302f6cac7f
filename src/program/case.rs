//! The case that a flow of the gallery, a file and flags give between them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::failure::Failure;
use super::terminal;
use crate::Problem;
use crate::case::MAX_FILE_BYTES;

const FOR_SEVERAL: &str = "For several values, use `sweep`.";

pub struct CaseOptions {
    pub file: Option<PathBuf>,
    /// The ids given for a flow of the gallery, which must all be the same.
    pub flows: Vec<String>,
    /// Keys and their typed values.
    pub overrides: Vec<(&'static str, String)>,
}

impl CaseOptions {
    pub fn problem(&self) -> Result<Problem, Failure> {
        let flow: Vec<_> = self.flows.iter().map(|id| ("flow", id.as_str())).collect();
        let mut base = Problem::default().with_text(&flow)?;
        if let Some(path) = &self.file {
            let notes;
            (base, notes) = read_file(path, &base)?;
            notes.iter().for_each(|note| terminal::note(note));
        }
        let all = self.overrides.iter().map(|(key, text)| (*key, text.as_str()));
        let (definitions, mut changes): (Vec<_>, Vec<_>) =
            all.partition(|(key, _)| *key == "define");
        let mut definitions: Vec<_> = definitions.into_iter().map(|(_, text)| text).collect();
        definitions.dedup();
        let definitions = (!definitions.is_empty()).then(|| definitions.join("; "));
        changes.extend(definitions.as_deref().map(|text| ("define", text)));

        let problem = base.with_changes(&changes)?;
        let defined = definitions.iter().flat_map(|text| text.split(';'));
        let mut values = changes.into_iter().chain(defined.filter_map(|it| it.split_once('=')));
        values.try_for_each(|(name, text)| check_comma(name.trim(), text.trim()))?;
        Ok(problem)
    }
}

/// On a command line, `10,20` is as likely to be a list as a number with a decimal comma.
fn check_comma(name: &str, text: &str) -> Result<(), Failure> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let parts = text.trim_start_matches(['-', '+']).split_once(',');
    let Some((whole, rest)) = parts.filter(|&(whole, rest)| is_digits(whole) && is_digits(rest))
    else {
        return Ok(());
    };
    let decimal = text.replace(',', ".");
    if rest.len() > 1 && rest.ends_with('0') && !rest.starts_with('0') {
        let message = format!("{name} takes one number, and {text} looks like two.");
        return Err(Failure::BadInput(format!(
            "{message} For a decimal, write {decimal}. {FOR_SEVERAL}"
        )));
    }
    if whole != "0" && !rest.starts_with('0') {
        terminal::note(&format!("{name} = {text} is read as {decimal}. {FOR_SEVERAL}"));
    }
    Ok(())
}

/// `base` with the file's keys, and the notes on reading them.
pub fn read_file(path: &Path, base: &Problem) -> Result<(Problem, Vec<String>), Failure> {
    let bytes = read_to_limit(path)
        .map_err(|error| Failure::BadInput(format!("Cannot read {path:?}: {error}.")))?;
    base.with_file_and_notes(&bytes)
        .map_err(|error| Failure::BadInput(format!("In {path:?}: {error}")))
}

/// One byte past the limit is enough to have a huge file refused.
fn read_to_limit(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
