//! One step's nonlinear equations, whole.

use crate::fem::weak_form::Equations;
use crate::fem::{Flow, Space, assembly, kernel};
use crate::simd::add_scaled;

#[derive(Clone, Copy)]
pub struct System<'a> {
    pub equations: Equations<'a>,
    pub space: &'a Space,
    /// The right-hand side. It may be empty, for zero.
    pub loads: &'a [f64],
}

impl<'a> System<'a> {
    pub fn flow(&self, values: &'a [f64]) -> Flow<'a> {
        Flow { space: self.space, values }
    }

    pub fn residual(&self, values: &[f64], residual: &mut [f64]) {
        kernel::residual(&self.equations, self.flow(values), residual);
        add_scaled(residual, -1.0, self.loads);
    }

    /// The same, from the weak form as it is written to be read.
    pub fn plain_residual(&self, values: &[f64], residual: &mut [f64]) {
        assembly::residual(&self.equations, self.flow(values), residual);
        add_scaled(residual, -1.0, self.loads);
    }
}
