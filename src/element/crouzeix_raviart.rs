//! Crouzeix–Raviart, Q2–P1disc: each cell has a plane of pressure of its own. The constant is
//! one of its test functions, so each cell conserves mass exactly.

use super::{DofKind, Element, PressureShape};

const CENTRE: [usize; 2] = [1, 1];

pub static CROUZEIX_RAVIART: Element = Element {
    degree: 2,
    pressure: &[
        PressureShape::at(CENTRE, |_| 1.0),
        PressureShape { kind: DofKind::SlopeX, node: CENTRE, shape: |[s1, _]| s1 },
        PressureShape { kind: DofKind::SlopeY, node: CENTRE, shape: |[_, s2]| s2 },
    ],
    is_inf_sup_stable: true,
};
