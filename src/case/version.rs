//! The version that saved cases and links carry.

use super::Vocabulary;
use crate::number::parse_number;
use crate::words::{quote, same_name};

/// The version of a case without formulas. Text that names no version is read as well.
pub const FORMAT_VERSION: u32 = 1;

/// The version of a case with formulas, in the rectangle.
pub const FORMULA_FORMAT_VERSION: u32 = 2;

/// The version of a case that shapes its channel or its mesh.
pub const SHAPE_FORMAT_VERSION: u32 = 3;

/// The version of a case with heat, a pipe, another element, stabilisation or a study's keys. It
/// is the newest that a [`Problem`](super::Problem) can be read from.
pub const FIELD_FORMAT_VERSION: u32 = 4;

pub(super) fn is_key(name: &str) -> bool {
    same_name(name, "version")
}

/// Whether this version was written by releases that misread some formulas.
pub(super) fn predates_refusals(text: &str) -> bool {
    parse_number(text).is_ok_and(|version| version <= f64::from(SHAPE_FORMAT_VERSION))
}

pub(super) fn check(text: &str, vocabulary: Vocabulary) -> Result<(), String> {
    let (newest, readable) = match vocabulary {
        Vocabulary::Case => (FORMAT_VERSION, "1"),
        Vocabulary::Problem => (FIELD_FORMAT_VERSION, "1, 2, 3 or 4"),
    };
    match parse_number(text) {
        Ok(version) if (1..=newest).any(|known| version == f64::from(known)) => Ok(()),
        Ok(version) if version > f64::from(newest) => {
            let is_problem = version <= f64::from(FIELD_FORMAT_VERSION);
            Err(format!(
                "This case has version {}, from a newer Rayleigh Channel. \
                 This one reads version {readable}.{}",
                quote(text),
                if is_problem { " Read it as a Problem, which holds formulas." } else { "" }
            ))
        }
        _ => Err(format!("version accepts {readable}, not {}.", quote(text))),
    }
}
