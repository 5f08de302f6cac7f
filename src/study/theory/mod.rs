//! Classical approximations, to lay over a computed flow.

// Only the page lays them over a cut.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

pub mod blasius;
pub mod lubrication;

use super::sampling::{Path, Samples, Surface};
use crate::Simulation;
use crate::mesh::Side;

/// The name of a theory that suits the flow, and its values of a field at the samples.
pub fn along(
    path: &Path,
    samples: &Samples,
    field: &str,
    run: &Simulation,
) -> Option<(&'static str, Vec<f64>)> {
    let (x, y) = (samples.column("x"), samples.column("y"));
    let is_on = |side| matches!(path, Path::Wall(wall) if *wall == Surface::Side(side));
    if let Some(layer) = blasius::Layer::of(run) {
        let values = match field {
            "u" | "speed" if !is_on(Side::Bottom) => layer.velocities(&x, &y),
            "shear" if is_on(Side::Bottom) => x.iter().map(|&x| layer.shear(x)).collect(),
            _ => return None,
        };
        return Some(("Blasius", values));
    }
    let pressures = (field == "p").then(|| lubrication::pressures(run, &x)).flatten();
    pressures.map(|values| ("lubrication theory", values))
}
