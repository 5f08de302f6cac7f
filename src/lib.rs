//! Flow in a two-dimensional channel with an oscillating wall, by finite elements.
//!
//! A [`Case`] says what to simulate. [`simulate`] runs it to the end, and a [`Simulation`] runs
//! it one step at a time.
//!
//! ```
//! use rayleigh_channel::{Case, simulate};
//!
//! let report = simulate(&Case { nx: 2, ny: 20, ..Case::default() })?;
//! assert!(report.trace.iter().all(|row| row.l2_error < 2e-3));
//! # Ok::<(), rayleigh_channel::Error>(())
//! ```

pub mod case;
mod error;
pub mod exact;
pub mod fem;
pub mod lab;
pub mod measure;
pub mod output;
mod report;
mod simd;
mod simulation;
pub mod solve;
pub mod swirl;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use case::Case;
pub use error::Error;
pub use report::{Nodes, Report, simulate};
pub use simulation::{Simulation, TraceRow};
