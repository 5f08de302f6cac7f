//! The version that saved cases and links carry.

use super::number::parse_number;
use super::words::{quote, same_name};

/// The version written, and the newest that can be read. Text with none is of version 1.
pub const FORMAT_VERSION: u32 = 1;

pub(super) fn is_key(name: &str) -> bool {
    same_name(name, "version")
}

pub(super) fn check(text: &str) -> Result<(), String> {
    match parse_number(text) {
        Ok(version) if version == f64::from(FORMAT_VERSION) => Ok(()),
        Ok(version) if version > f64::from(FORMAT_VERSION) => Err(format!(
            "This case has version {}, from a newer Rayleigh Channel. \
             This one reads version {FORMAT_VERSION}.",
            quote(text)
        )),
        _ => Err(format!("version accepts {FORMAT_VERSION}, not {}.", quote(text))),
    }
}
