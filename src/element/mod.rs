//! The reference square: its shape functions, its Gauss rule, and the elements.
//!
//! An element pairs a degree for the velocity with a list of shape functions for the pressure.
//! Each is one file.

mod crouzeix_raviart;
mod field;
pub mod line;
mod q1_p0;
mod q1_q1;
mod q2_q2;
pub mod quadrature;
pub mod shape;
pub mod square;
mod taylor_hood;

pub use crouzeix_raviart::CROUZEIX_RAVIART;
pub use field::{Field, Fields};
pub use q1_p0::Q1_P0;
pub use q1_q1::Q1_Q1;
pub use q2_q2::Q2_Q2;
pub use taylor_hood::TAYLOR_HOOD;

/// The most degrees of freedom that a field has in one cell.
pub const MAX_SHAPES: usize = 9;

pub struct Element {
    /// Of the velocity and the temperature, in each local coordinate. A bilinear field is a
    /// biquadratic one in which all nodes but the corners are constrained.
    pub degree: usize,
    /// They are at most biquadratic.
    pub pressure: &'static [PressureShape],
    /// Whether the pair meets the inf-sup condition.
    pub is_inf_sup_stable: bool,
}

/// What a degree of freedom says of its field, at its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DofKind {
    Value,
    SlopeX,
    SlopeY,
}

pub struct PressureShape {
    pub kind: DofKind,
    /// The column and row, each 0 to 2, of its node. Cells that share the node share the degree of
    /// freedom, which is what makes a pressure continuous.
    pub node: [usize; 2],
    pub shape: fn([f64; 2]) -> f64,
}

impl PressureShape {
    const fn at(node: [usize; 2], shape: fn([f64; 2]) -> f64) -> Self {
        Self { kind: DofKind::Value, node, shape }
    }

    /// The place of its node in the cell.
    pub fn place(&self) -> usize {
        3 * self.node[1] + self.node[0]
    }
}

impl Element {
    pub fn has_continuous_pressure(&self) -> bool {
        self.pressure.iter().any(|shape| shape.node != [1, 1])
    }
}
