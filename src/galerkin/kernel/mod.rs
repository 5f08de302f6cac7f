//! The form again, written out by hand for the commonest case: a stable pair, and no
//! stabilisation. It is tested against the form.

mod jacobian;
mod residual;
mod transport;

pub use jacobian::cell_jacobian;
pub use residual::cell_residuals;
pub use transport::{add_force, add_transport};

use super::{Form, Space};

/// The kernels hold no more pressure shapes than this.
pub const PRESSURES: usize = 4;

/// Whether the kernels have every term of this form, and room for this pair.
pub fn suits(form: &Form, space: &Space) -> bool {
    space.element.is_inf_sup_stable && !form.is_stabilised()
}
