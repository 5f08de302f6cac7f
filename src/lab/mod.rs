//! What the page asks of the solver: any step of a run, ready to draw, and convergence studies.
//!
//! A [`Timeline`] visits the steps. The page is told a run's `layout` once, and an `observation`
//! of each step: a row of figures, and a `frame` of arrays. What the flow carries, and all that is
//! sampled on a grid, lives in the straightened `channel`.

// Only the wasm's bindings use the page's own parts.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod advection;
mod bins;
mod body_mask;
pub(crate) mod channel;
mod dof_count;
mod dye;
mod eddies;
pub(crate) mod frame;
pub(crate) mod heat;
pub(crate) mod layout;
mod line;
pub(crate) mod observation;
pub(crate) mod scalars;
pub(crate) mod shape_function;
mod sides;
mod spline;
mod stream;
pub mod study;
#[cfg(test)]
mod tests;
mod theory;
mod timeline;
pub(crate) mod tracers;

pub use timeline::Timeline;

#[allow(deprecated)]
pub use crate::attic::lab::{Census, FrameParts, Instruments, Layout, Observation, ROW_COLUMNS};
