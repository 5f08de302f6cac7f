//! Figures read off a flow, or off a series of them.

pub(crate) mod coefficients;
pub(crate) mod estimate;
pub mod fields;
pub mod fit;
pub(crate) mod forces;
pub(crate) mod gauge;
pub mod norms;
pub(crate) mod wake;
