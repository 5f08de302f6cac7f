//! Formulas in x, y and t, as people type them. Nothing here knows about flows.
//!
//! Text becomes `tokens`. The `dialects` of other programs are put into ours, `names` are looked
//! up, and `ambiguities` are refused. The `parser` makes a `tree` of the
//! rest. A [`Scope`] holds the names, and turns each tree into `steps` of arithmetic, of which a
//! `derivative` is more steps. A [`Grid`] takes those steps at many points.

mod ambiguities;
mod bessel;
mod derivative;
mod dialects;
mod error_function;
mod grid;
#[cfg(any(test, target_arch = "wasm32"))]
mod mathml;
mod names;
mod operations;
mod parser;
#[cfg(any(test, target_arch = "wasm32"))]
mod probe;
mod scope;
mod spelling;
mod steps;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

use std::ops::Range;

pub(crate) use bessel::scaled_bessel_i;
pub(crate) use grid::Grid;
pub(crate) use operations::as_real;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use probe::Probe;
pub(crate) use scope::{Definition, Scope, Wording, statements};
pub(crate) use steps::{Formula, Varies};
pub(crate) use tree::Tree;

/// Characters in one formula, and in a whole list of definitions.
pub(crate) const MAX_LENGTH: usize = 20_000;
pub(crate) const MAX_DEFINITIONS_LENGTH: usize = 100_000;
pub(crate) const MAX_DEFINITIONS: usize = 200;
/// Brackets, signs and powers inside one another.
pub(crate) const MAX_NESTING: usize = 64;
/// The steps that all the derivatives of one scope may take.
pub(crate) const MAX_DERIVATIVE_STEPS: usize = 200_000;

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    /// One or more sentences.
    pub message: String,
    /// In characters, from 0.
    pub place: Range<usize>,
}

impl Fault {
    fn at<T>(place: Range<usize>, message: impl Into<String>) -> Result<T, Self> {
        Err(Self { message: message.into(), place })
    }
}
