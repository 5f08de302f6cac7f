//! The matrices that stand in for a step's Jacobian, each made when it is first needed.

use std::rc::Rc;

use super::frontal::{Dissection, Entry, Factors};
use super::scaling::Scaling;
use super::{Failure, LinearSolver, StepEquations, System, Work};
use crate::galerkin::{Derivative, Domain, Equations, Loads};

/// The equations and the solution at which a Jacobian is taken.
pub fn linearisation(system: &System, values: &[f64]) -> Rc<StepEquations> {
    let Equations { form, present_weight, past, loads, .. } = system.equations;
    // Stabilisation weighs the whole residual, so its derivative needs the history too.
    let past = if form.is_stabilised() { past.to_vec() } else { Vec::new() };
    let (edges, sources) = (loads.edges.clone(), loads.sources.clone());
    let loads = Rc::new(Loads { vector: Vec::new(), edges, sources });
    let (domain, values) = (system.domain.clone(), values.to_vec());
    Rc::new(StepEquations { form, domain, loads, present_weight, past, values })
}

enum Jacobian {
    Single(Factors<f32>),
    Double(Factors<f64>),
}

/// Only a cache: it never changes a result.
pub struct Matrices {
    pub scaling: Rc<Scaling>,
    stokes: Option<Box<dyn LinearSolver>>,
    /// The mesh that the order of elimination is planned on, wherever it has moved since.
    first_domain: Rc<Domain>,
    plan: Option<Rc<Dissection>>,
    jacobian: Option<Jacobian>,
    linearised_at: Option<Rc<StepEquations>>,
}

impl Matrices {
    pub fn new(system: &System, first_domain: &Rc<Domain>) -> Self {
        let scaling = Scaling::new(&System { domain: first_domain, ..*system }).into();
        let first_domain = first_domain.clone();
        Self {
            scaling,
            stokes: None,
            first_domain,
            plan: None,
            jacobian: None,
            linearised_at: None,
        }
    }

    /// Mass, viscosity and pressure, in double precision.
    pub fn stokes(
        &mut self,
        system: &System,
        work: &mut Work,
    ) -> Result<&mut dyn LinearSolver, Failure> {
        let domain = &self.first_domain.clone();
        let stokes = System { domain, ..system.with_share(0.0) };
        let solver = match self.stokes.take().or_else(|| system.accelerator?.stokes_solver(&stokes))
        {
            Some(solver) => solver,
            None => {
                let mut factors = Factors::<f64>::new(self.plan(system))?;
                factorise(&mut factors, &stokes, &vec![0.0; system.space.dof_count()], work)?;
                Box::new(factors)
            }
        };
        Ok(self.stokes.insert(solver).as_mut())
    }

    /// In single precision, unless the system does without the kernels or has a penalty.
    #[inline(never)]
    pub fn jacobian(
        &mut self,
        system: &System,
        point: &Rc<StepEquations>,
        work: &mut Work,
    ) -> Result<&mut dyn LinearSolver, Failure> {
        let is_double = !system.uses_kernels || system.equations.form.penalty > 0.0;
        let held = self.jacobian.take().filter(|it| matches!(it, Jacobian::Double(_)) == is_double);
        let is_current =
            self.linearised_at.take().is_some_and(|at| Rc::ptr_eq(&at, point)) && held.is_some();
        let factors = match held {
            Some(factors) => factors,
            None if is_double => Jacobian::Double(Factors::new(self.plan(system))?),
            None => Jacobian::Single(Factors::new(self.plan(system))?),
        };
        let factors = self.jacobian.insert(factors);
        if !is_current {
            let mut then = point.system(system.space);
            (then.equations.fields, then.uses_kernels) =
                (system.equations.fields, system.uses_kernels);
            match factors {
                Jacobian::Single(factors) => factorise(factors, &then, &point.values, work)?,
                Jacobian::Double(factors) => factorise(factors, &then, &point.values, work)?,
            }
        }
        self.linearised_at = Some(point.clone());
        Ok(match factors {
            Jacobian::Single(factors) => factors,
            Jacobian::Double(factors) => factors,
        })
    }

    fn plan(&mut self, system: &System) -> &Rc<Dissection> {
        let first = System { domain: &self.first_domain, ..*system };
        self.plan.get_or_insert_with(|| Dissection::new(&first, &self.scaling).into())
    }
}

fn factorise<T: Entry<Exact = f64>>(
    factors: &mut Factors<T>,
    system: &System,
    values: &[f64],
    work: &mut Work,
) -> Result<(), Failure> {
    work.factorisations += 1;
    factors.factorise(&|cell| system.cell_matrix(Derivative::Newton, values, cell))
}
