//! The elements. All have biquadratic velocity, so an element is a list of pressure values.

mod crouzeix_raviart;
mod taylor_hood;

use super::Quantity;
use crate::case::ElementKind;

/// The most pressure values that an element may have. Their shapes are at most bilinear.
pub const MAX_PRESSURES: usize = 4;

pub struct PressureValue {
    pub quantity: Quantity,
    /// The column and row, each 0 to 2, of the node that stores it. Cells that share the node
    /// share the value, which is what makes a pressure continuous.
    pub node: [usize; 2],
    pub shape: fn([f64; 2]) -> f64,
}

/// Where the pressure level must be fixed, the first value of the first cell is pinned.
pub fn pressure_values(kind: ElementKind) -> &'static [PressureValue] {
    match kind {
        ElementKind::TaylorHood => taylor_hood::PRESSURE,
        ElementKind::CrouzeixRaviart => crouzeix_raviart::PRESSURE,
    }
}
