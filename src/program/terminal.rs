//! Standard output and standard error. Unlike `println!`, nothing here panics on a closed pipe.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::failure::Failure;

pub fn print(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output
        .write_all(text.as_bytes())
        .and_then(|()| output.flush())
        .map_err(|error| Failure::Run(format!("Cannot write to standard output: {error}.")))
}

pub fn complain(failure: &Failure) {
    // If this fails too, the exit code is all that is left to tell with.
    let _ = writeln!(io::stderr(), "{failure}");
}

pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "note: {text}");
}

/// Draws on standard error, only if that is a terminal, and clears itself when dropped.
pub fn progress_bar(label: String, steps: usize) -> ProgressBar {
    bar("{msg} {wide_bar} step {pos} of {len}, {eta} left", label, steps as u64)
}

/// The same, for work that is not counted in steps.
pub fn share_bar(label: String, parts: u64) -> ProgressBar {
    bar("{msg} {wide_bar} {percent}%, {eta} left", label, parts)
}

fn bar(template: &str, label: String, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    ProgressBar::new(length)
        .with_style(style)
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}
