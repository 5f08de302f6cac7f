//! What the page asks of the solver: any step of a run, ready to draw, and convergence studies.

mod layout;
mod observation;
pub mod study;
mod timeline;
mod tracers;

pub use layout::{Census, Layout};
pub use observation::{FrameParts, Instruments, Observation, ROW_COLUMNS};
pub use timeline::Timeline;
