//! The pressures of the two elements, whose velocity is biquadratic.

use super::Quantity::{self, Pressure, PressureSlopeX, PressureSlopeY};
use crate::problem::ElementKind;

pub const MAX_PRESSURES: usize = 4;

pub struct PressureValue {
    pub quantity: Quantity,
    /// The column and row, each 0 to 2, of the node that stores it.
    pub node: [usize; 2],
    pub shape: fn([f64; 2]) -> f64,
}

const fn at(node: [usize; 2], quantity: Quantity, shape: fn([f64; 2]) -> f64) -> PressureValue {
    PressureValue { quantity, node, shape }
}

const AT_CORNERS: &[PressureValue] = &[
    at([0, 0], Pressure, |[s1, s2]| (1.0 - s1) * (1.0 - s2) / 4.0),
    at([2, 0], Pressure, |[s1, s2]| (1.0 + s1) * (1.0 - s2) / 4.0),
    at([0, 2], Pressure, |[s1, s2]| (1.0 - s1) * (1.0 + s2) / 4.0),
    at([2, 2], Pressure, |[s1, s2]| (1.0 + s1) * (1.0 + s2) / 4.0),
];

const AT_CENTRE: &[PressureValue] = &[
    at([1, 1], Pressure, |_| 1.0),
    at([1, 1], PressureSlopeX, |[s1, _]| s1),
    at([1, 1], PressureSlopeY, |[_, s2]| s2),
];

pub fn pressure_values(kind: ElementKind) -> &'static [PressureValue] {
    match kind {
        ElementKind::TaylorHood => AT_CORNERS,
        ElementKind::CrouzeixRaviart => AT_CENTRE,
    }
}
