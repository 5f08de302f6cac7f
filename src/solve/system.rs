//! One step's nonlinear equations, whole.

use std::f64::consts::PI;
use std::rc::Rc;

use super::frontal::Dissection;
use super::scaling::Scaling;
use super::{Accelerator, LinearSolver};
use crate::element::{Field, Fields};
use crate::galerkin::{
    CellMatrix, Derivative, Domain, Equations, Flow, Form, Loads, Space, kernel,
};
use crate::simd::largest;

/// All that the equations of a step are made from.
#[derive(Clone)]
pub struct StepEquations {
    pub form: Form,
    pub domain: Rc<Domain>,
    pub loads: Rc<Loads>,
    /// As in [`Equations`].
    pub present_weight: f64,
    pub past: Vec<f64>,
    /// A solution vector with the step's Dirichlet values.
    pub values: Vec<f64>,
}

impl StepEquations {
    /// For all fields together.
    pub fn system<'a>(&'a self, space: &'a Space) -> System<'a> {
        let Self { form, present_weight, .. } = *self;
        let (fields, past, loads) = (space.fields, &self.past, &self.loads);
        let equations = Equations { form, fields, present_weight, past, loads };
        System { equations, domain: &self.domain, space, accelerator: None, uses_kernels: true }
    }
}

#[derive(Clone, Copy)]
pub struct System<'a> {
    pub equations: Equations<'a>,
    pub domain: &'a Rc<Domain>,
    pub space: &'a Space,
    pub accelerator: Option<&'a dyn Accelerator>,
    /// Without them, everything comes from the form as it is written to be read.
    pub uses_kernels: bool,
}

impl<'a> System<'a> {
    pub fn flow(&self, values: &'a [f64]) -> Flow<'a> {
        Flow { domain: self.domain, space: self.space, values }
    }

    /// With this share of Re and Ra.
    pub fn with_share(&self, share: f64) -> Self {
        let form = self.equations.form.with_share(share);
        Self { equations: Equations { form, ..self.equations }, ..*self }
    }

    /// The residual of every degree of freedom that is not constrained, fixed ones too.
    pub fn residual(&self, values: &[f64], residual: &mut [f64]) {
        let (equations, flow) = (&self.equations, self.flow(values));
        if self.suits_kernels() {
            self.kernel_residuals(flow, residual);
        } else {
            equations.cell_residuals(flow, residual);
        }
        equations.finish_residual(flow, residual);
    }

    fn kernel_residuals(&self, flow: Flow, residual: &mut [f64]) {
        let equations = &self.equations;
        if !equations.fields.has(Field::U) {
            residual.fill(0.0);
        } else if !self.accelerator.is_some_and(|it| it.cell_residuals(equations, flow, residual)) {
            kernel::cell_residuals(equations, flow, residual);
        }
        for field in Field::SCALARS.into_iter().filter(|&field| equations.fields.has(field)) {
            kernel::add_transport(equations, flow, field, residual);
            if equations.fields.has(Field::U) {
                kernel::add_force(&equations.form, flow, field, (1.0, flow.values), residual);
            }
        }
    }

    /// A cell's part of a derivative of the residual, over `Space::condensed_dofs_of` that cell.
    pub fn cell_matrix(&self, derivative: Derivative, values: &[f64], cell: usize) -> CellMatrix {
        let (equations, flow) = (&self.equations, self.flow(values));
        let has_kernel = derivative == Derivative::Newton && equations.fields == Fields::PLANE_FLOW;
        let matrix = if has_kernel && self.suits_kernels() {
            kernel::cell_jacobian(equations, flow, cell)
        } else {
            equations.cell_matrix(derivative, flow, cell)
        };
        self.space.constraints.condense_matrix(self.space.dofs_of(cell, equations.fields), matrix)
    }

    /// An order in which to eliminate the unknowns of those matrices.
    pub fn dissection(&self) -> Dissection {
        Dissection::new(self, &Scaling::new(self))
    }

    /// Turns a residual into the change of the whole vector that would cause it.
    pub fn solve(&self, matrix: &mut dyn LinearSolver, residual: &mut [f64]) {
        matrix.solve(residual);
        self.space.constraints.distribute(residual);
        if let Some(level) = self.space.pressure_datum.map(|datum| residual[datum]) {
            self.space.add_to_pressure(residual, -level);
        }
    }

    pub(super) fn suits_kernels(&self) -> bool {
        self.uses_kernels && kernel::suits(&self.equations.form, self.space)
    }

    /// What multiplies a field in its own time derivative: ReSt or PeSt, times BDF's weight.
    pub fn mass(&self, field: Field) -> f64 {
        self.equations.form.transport(field).storage * self.equations.present_weight
    }

    /// Whether they have no time derivative, and may have several solutions.
    pub fn is_steady_and_nonlinear(&self) -> bool {
        let Equations { form, fields, .. } = &self.equations;
        let is_nonlinear = form.momentum.advection > 0.0 || form.is_buoyant();
        fields.has(Field::U) && is_nonlinear && fields.nodal().all(|field| self.mass(field) == 0.0)
    }

    /// Whether every matrix has this step's own pressure gradient. The pressure enters linearly,
    /// so then its error does not reach the next iterate, and it needs no care.
    pub fn has_fixed_gradient(&self) -> bool {
        (self.accelerator.is_some() || !self.domain.is_moving())
            && !self.equations.form.is_stabilised()
    }

    /// About the most by which advection can outweigh mass and viscosity, at any wavelength. It
    /// is 0 where there is no Stokes iteration for that to trouble.
    pub fn advection_strength(&self, values: &[f64]) -> f64 {
        if self.accelerator.is_none() {
            return 0.0;
        }
        let (numbers, [velocities, _]) =
            (self.equations.form.momentum, self.space.spans(self.equations.fields));
        let drift = numbers.storage * largest(self.domain.velocities.as_flattened());
        let speed = numbers.advection * largest(&values[velocities]) + drift;
        speed / (2.0 * (self.mass(Field::U) + PI * PI).sqrt())
    }
}
