//! Divergence-free disturbances that a case adds to the flow.

use crate::case::{Case, Stir};
use crate::simulation::disturbances;

/// The `vortex` of a case: one pair of counter-rotating rolls that fills the channel.
#[deprecated = "a `Simulation` adds its case's `vortex`"]
pub fn vortex(case: &Case, point: [f64; 2]) -> [f64; 2] {
    disturbances::vortex(case, point)
}

/// The pair of eddies that a spoon leaves.
#[deprecated = "a `Simulation` adds its case's `stirs`"]
pub fn stir(case: &Case, stir: &Stir, point: [f64; 2]) -> [f64; 2] {
    disturbances::stir(case, stir, point)
}
