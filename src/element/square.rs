//! The shapes and the Gauss rule of the whole square, one direction after the other.
//!
//! That takes a third of the arithmetic of a sum over nine nodes at each of nine points.

use super::line::{Interval, Three, interpolate, weighted_sum};
use super::shape::{quadratic_slopes, quadratics};
use crate::simd::Pair;

/// Values at the nine nodes, or at the nine Gauss points, row by row.
pub type Nine = [Three; 3];

pub const ZEROS: Nine = [[Pair::ZERO; 3]; 3];

/// `array::from_fn` for three, which is sure to be inlined.
macro_rules! three {
    (|$k:ident| $value:expr) => {
        [
            {
                let $k = 0;
                $value
            },
            {
                let $k = 1;
                $value
            },
            {
                let $k = 2;
                $value
            },
        ]
    };
}

/// The pairs of a list that a cell's nodes name.
#[inline(always)]
pub fn gather(list: &[[f64; 2]], nodes: &[usize; 9]) -> Nine {
    three!(|j| three!(|i| Pair::from(list[nodes[3 * j + i]])))
}

#[inline(always)]
pub fn scatter(list: &mut [[f64; 2]], nodes: &[usize; 9], shares: &Nine) {
    for (&node, &share) in nodes.iter().zip(shares.as_flattened()) {
        list[node] = (Pair::from(list[node]) + share).to_array();
    }
}

#[inline(always)]
fn turned(rows: Nine) -> Nine {
    three!(|i| three!(|j| rows[j][i]))
}

/// The value at any point of the square.
#[inline(always)]
pub fn value_at(nodal: &Nine, s: [f64; 2]) -> Pair {
    let along = quadratics(s[0]);
    weighted_sum(three!(|j| weighted_sum(nodal[j], along)), quadratics(s[1]))
}

/// The derivatives along s₁ and s₂ at any point of the square.
#[inline(always)]
pub fn slopes_at(nodal: &Nine, s: [f64; 2]) -> [Pair; 2] {
    let rows = |weights| three!(|j| weighted_sum(nodal[j], weights));
    [
        weighted_sum(rows(quadratic_slopes(s[0])), quadratics(s[1])),
        weighted_sum(rows(quadratics(s[0])), quadratic_slopes(s[1])),
    ]
}

/// From the nodes to the Gauss points.
#[inline(always)]
pub fn values(nodal: &Nine) -> Nine {
    let columns = turned(three!(|j| interpolate(nodal[j])));
    turned(three!(|a| interpolate(columns[a])))
}

/// From the nodes to the derivatives along s₁ and s₂ at the Gauss points.
#[inline(always)]
pub fn slopes(nodal: &Nine) -> [Nine; 2] {
    let values = turned(three!(|j| interpolate(nodal[j])));
    let slopes = turned(three!(|j| Interval::LOCAL.differentiate(nodal[j])));
    [
        turned(three!(|a| interpolate(slopes[a]))),
        turned(three!(|a| Interval::LOCAL.differentiate(values[a]))),
    ]
}

/// ∫ f ψₙ over the square, for the nine shapes.
#[inline(always)]
pub fn test_values(f: &Nine) -> Nine {
    let columns = turned(three!(|b| Interval::LOCAL.test_values(f[b])));
    turned(three!(|i| Interval::LOCAL.test_values(columns[i])))
}

/// ∫ (f ψₙ + g₁ ∂ψₙ/∂s₁ + g₂ ∂ψₙ/∂s₂) over the square, for the nine shapes.
#[inline(always)]
pub fn test(f: &Nine, [g1, g2]: &[Nine; 2]) -> Nine {
    let plain = turned(three!(|b| Interval::LOCAL.test(f[b], g1[b])));
    let sloped = turned(three!(|b| Interval::LOCAL.test_values(g2[b])));
    turned(three!(|i| Interval::LOCAL.test(plain[i], sloped[i])))
}

/// From the nodes to the second derivatives at the Gauss points: along s₁s₁, s₁s₂ and s₂s₂.
pub fn second_derivatives(nodal: &Nine) -> [Nine; 3] {
    let bend = |[left, middle, right]: Three| (left - middle) + (right - middle);
    let (along, across) = (interpolate(nodal.map(bend)), interpolate(turned(*nodal).map(bend)));
    let slopes = turned(three!(|j| Interval::LOCAL.differentiate(nodal[j])));
    [
        three!(|b| [along[b]; 3]),
        turned(three!(|a| Interval::LOCAL.differentiate(slopes[a]))),
        [across; 3],
    ]
}
