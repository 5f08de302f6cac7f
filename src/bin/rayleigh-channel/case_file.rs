//! Fetching a case from a file, or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rayleigh_channel::Problem;
use rayleigh_channel::case::MAX_FILE_BYTES;

use crate::failure::Failure;

/// `base` with the file's keys.
pub fn read_case(path: &Path, base: &Problem) -> Result<Problem, Failure> {
    let bytes = read_to_limit(path)
        .map_err(|error| Failure::BadInput(format!("Cannot read {path:?}: {error}.")))?;
    base.with_file_bytes(&bytes).map_err(|error| Failure::BadInput(format!("In {path:?}: {error}")))
}

/// One byte past the limit is enough to have a huge file refused.
fn read_to_limit(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
