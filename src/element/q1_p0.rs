//! Q1–P0: a bilinear velocity, and one pressure for each cell. On a grid the velocity cannot feel
//! a chequerboard of pressures, so nothing keeps one out of the solution.

use super::{Element, PressureShape};

pub static Q1_P0: Element = Element {
    degree: 1,
    pressure: &[PressureShape::at([1, 1], |_| 1.0)],
    is_inf_sup_stable: false,
};
