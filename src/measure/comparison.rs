//! The exact solution at the Gauss points, ready to be compared with.

use std::rc::Rc;

use super::norms;
use crate::element::Field;
use crate::galerkin::{Domain, Flow};
use crate::physics::{Function, Physics, Table};
use crate::problem::Refusal;

pub(crate) struct Comparison {
    /// In the order of `Field::ALL`.
    exact: [Option<Function>; 5],
    domain: Rc<Domain>,
    tables: [Option<Table>; 5],
}

impl Comparison {
    pub fn new(physics: &Physics, domain: &Rc<Domain>) -> Self {
        Self::of(Field::ALL.map(|field| physics.exact_of(field).cloned()), domain)
    }

    fn of(exact: [Option<Function>; 5], domain: &Rc<Domain>) -> Self {
        let table = |it: &Option<Function>| Some(it.as_ref()?.at_places(domain.gauss_places()));
        Self { tables: exact.each_ref().map(table), exact, domain: domain.clone() }
    }

    /// Follows the mesh, if that has moved.
    pub fn on(&mut self, domain: &Rc<Domain>) -> &mut Self {
        if !Rc::ptr_eq(&self.domain, domain) {
            *self = Self::of(self.exact.clone(), domain);
        }
        self
    }

    /// Refuses an exact solution that has no value somewhere at this time.
    pub fn check(&mut self, t: f64) -> Result<(), Refusal> {
        self.tables.iter_mut().flatten().try_for_each(|table| table.checked_at(t).map(drop))
    }

    /// ‖u − U‖ and ‖U‖, swirl included.
    pub fn velocity(&mut self, flow: Flow, t: f64) -> Option<[f64; 2]> {
        let [Some(u), Some(v), ..] = &mut self.tables else { return None };
        let in_plane = norms::error_and_norm(flow, [u.at_time(t), v.at_time(t)]);
        let swirl = self.nodal(Field::W, flow, t);
        Some(swirl.map_or(in_plane, |swirl| [0, 1].map(|k| in_plane[k].hypot(swirl[k]))))
    }

    /// The same for one nodal field.
    pub fn nodal(&mut self, field: Field, flow: Flow, t: f64) -> Option<[f64; 2]> {
        let exact = self.tables[field as usize].as_mut()?.at_time(t);
        Some(norms::field_error_and_norm(flow, field, Some(exact)))
    }

    pub fn pressure_error(&mut self, flow: Flow, t: f64) -> Option<f64> {
        let exact = self.tables[Field::Pressure as usize].as_mut()?;
        Some(norms::pressure_distance(flow, exact.at_time(t)))
    }
}
