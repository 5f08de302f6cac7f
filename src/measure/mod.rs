//! Figures read off a flow, or off a series of them.

pub mod fields;
pub mod fit;
pub(crate) mod gauge;
pub mod norms;
