//! The form again, written out by hand for the commonest case: a flow with a stable pair, and no
//! swirl, heat or stabilisation. It is tested against the form.

mod jacobian;
mod residual;

pub use jacobian::cell_jacobian;
pub use residual::cell_residuals;

use super::{Equations, Space};
use crate::element::Fields;

/// The kernels hold no more pressure shapes than this.
pub const PRESSURES: usize = 4;

/// Whether the equations have only inertia, stress and continuity, with a pair that the kernels hold.
pub fn is_plain_flow(Equations { form, fields, .. }: &Equations, space: &Space) -> bool {
    *fields == Fields::PLANE_FLOW && space.element.is_inf_sup_stable && !form.is_stabilised()
}
