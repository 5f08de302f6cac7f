//! One step's nonlinear equations, whole.

use std::f64::consts::PI;

use crate::fem::weak_form::Equations;
use crate::fem::{Flow, Space, assembly, kernel};
use crate::simd::{add_scaled, largest};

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

    /// About the most by which convection can outweigh mass and viscosity, at any wavelength.
    pub fn convection_strength(&self, values: &[f64]) -> f64 {
        let Equations { re, re_st, present_weight, mesh_stretch, .. } = self.equations;
        let drift = re_st * mesh_stretch.abs() * self.space.mesh.lx.max(1.0);
        let carrier = re * largest(&values[..self.space.velocity_count()]) + drift;
        carrier / (2.0 * (re_st * present_weight + PI * PI).sqrt())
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
