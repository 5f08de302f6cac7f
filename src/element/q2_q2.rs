//! Q2–Q2: velocity and pressure are both biquadratic. It needs PSPG.

use super::shape::quadratics;
use super::{Element, PressureShape};

pub static Q2_Q2: Element = Element {
    degree: 2,
    #[rustfmt::skip]
    pressure: &[
        node::<0, 0>(), node::<1, 0>(), node::<2, 0>(),
        node::<0, 1>(), node::<1, 1>(), node::<2, 1>(),
        node::<0, 2>(), node::<1, 2>(), node::<2, 2>(),
    ],
    is_inf_sup_stable: false,
};

const fn node<const COLUMN: usize, const ROW: usize>() -> PressureShape {
    PressureShape::at([COLUMN, ROW], |[s1, s2]| quadratics(s1)[COLUMN] * quadratics(s2)[ROW])
}
