//! Formulas in x, y and t, as people type them. Nothing here knows about flows.
//!
//! Text becomes `tokens`, and the `parser` makes a `tree` of them. A [`Scope`] holds the names,
//! and turns each tree into steps of arithmetic. A [`Grid`] takes those steps at many points.

mod error_function;
mod grid;
#[cfg(any(test, target_arch = "wasm32"))]
mod mathml;
mod names;
mod operations;
mod parser;
mod scope;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

use std::ops::Range;

pub(crate) use grid::Grid;
pub(crate) use operations::as_real;
pub(crate) use scope::{Definition, Formula, Scope, Varies};
pub(crate) use tree::Tree;

/// Characters in one formula, and in a whole list of definitions.
pub(crate) const MAX_LENGTH: usize = 2_000;
pub(crate) const MAX_DEFINITIONS_LENGTH: usize = 10_000;
pub(crate) const MAX_DEFINITIONS: usize = 200;
/// Brackets, signs and powers inside one another.
pub(crate) const MAX_NESTING: usize = 64;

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
