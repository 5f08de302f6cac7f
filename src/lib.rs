//! Flow in a two-dimensional channel with an oscillating wall, by finite elements.

pub mod case;
mod error;

pub use case::Case;
pub use error::Error;
