//! Taylor–Hood, Q2–Q1: a continuous bilinear pressure, with its nodes at the corners.

use super::{Element, PressureShape};

pub static TAYLOR_HOOD: Element =
    Element { degree: 2, pressure: BILINEAR, is_inf_sup_stable: true };

pub(super) const BILINEAR: &[PressureShape] = &[
    PressureShape::at([0, 0], |[s1, s2]| (1.0 - s1) * (1.0 - s2) / 4.0),
    PressureShape::at([2, 0], |[s1, s2]| (1.0 + s1) * (1.0 - s2) / 4.0),
    PressureShape::at([0, 2], |[s1, s2]| (1.0 - s1) * (1.0 + s2) / 4.0),
    PressureShape::at([2, 2], |[s1, s2]| (1.0 + s1) * (1.0 + s2) / 4.0),
];
