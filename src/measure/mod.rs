//! Figures read off a flow.

pub mod norms;
