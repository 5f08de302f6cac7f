//! What stays only because it was released. Each item is re-exported at its old path, names its
//! successor, and is a thin wrapper. No other module uses any of it.
//!
//! Most of it sees the mesh as columns and rows. Where a problem has more than it can hold, it
//! refuses; it never answers for another problem.

#![allow(deprecated)]

pub mod case;
pub mod fem;
pub mod fields;
mod files;
pub mod lab;
pub mod norms;
mod report;
mod simulation;
pub mod study;
pub mod swirl;

pub use report::{Report, TraceRow, simulate};

/// Nothing here knows of heat, pipes, other elements or steady solves.
fn refuse_newer(problem: &crate::Problem) {
    assert!(
        problem.version() < 4,
        "This deprecated item knows no key of format version 4. Ask for an Outcome."
    );
}
