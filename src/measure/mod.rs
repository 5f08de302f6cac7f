//! Figures read off a flow, or off a series of them.

pub(crate) mod coefficients;
pub(crate) mod comparison;
pub(crate) mod estimate;
pub mod fields;
pub mod fit;
pub mod norms;
pub(crate) mod nusselt;
pub(crate) mod outlet;
pub(crate) mod wake;
