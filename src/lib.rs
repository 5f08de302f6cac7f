//! Viscous flow in a channel, by finite elements.
//!
//! A [`Problem`] says what to solve: by default, a channel with an oscillating wall. A
//! [`Simulation`] runs it a step at a time, and an [`Outcome`] is the result of a whole run.
//!
//! ```
//! use rayleigh_channel::Problem;
//!
//! let outcome = Problem::default().with_text(&[("nx", "2"), ("ny", "20")])?.simulate()?;
//! assert!(outcome.trace.iter().all(|row| row.l2_error < Some(2e-3)));
//! # Ok::<(), rayleigh_channel::Error>(())
//! ```

#![cfg_attr(not(feature = "whole-wasm"), allow(dead_code, unused_imports))]

mod attic;
pub mod case;
mod eigen;
mod element;
mod error;
pub mod exact;
mod formula;
mod galerkin;
pub mod lab;
pub mod measure;
mod mesh;
mod number;
pub mod output;
mod physics;
mod problem;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod program;
mod rectangle;
mod simd;
mod simulation;
pub mod solve;
pub mod study;

#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

#[allow(deprecated)]
pub use attic::{Report, TraceRow, fem, simulate, swirl};
pub use case::{Case, Problem};
pub use error::Error;
pub use simulation::{Adaptation, Figures, Nodes, Outcome, Round, Simulation};
