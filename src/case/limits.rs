//! Validation: each key's own limits, then the rules that tie keys together.

use super::{Case, ElementKind, KEYS, MAX_ELEMENTS, Problem, Refusal, Sides};
use crate::Error;
use crate::physics::Physics;

impl Case {
    /// Refuses a value outside its limits, and values that cannot go together.
    pub fn validate(&self) -> Result<(), Error> {
        Problem::from(self.clone()).validate_numbers()
    }

    /// Keys whose values are each allowed, but not together. `is_final` tells whether the mesh is
    /// sure to have just nx × ny cells.
    pub(crate) fn conflict(&self, is_final: bool) -> Option<Refusal> {
        let Self { nx, ny, .. } = *self;
        let elements = nx * ny;
        if elements > MAX_ELEMENTS {
            return Some(Refusal::of(
                &["nx", "ny"],
                format!(
                    "nx × ny may be at most {MAX_ELEMENTS} elements, not {nx} × {ny} = {elements}."
                ),
            ));
        }
        let singular =
            elements == 1 && self.element == ElementKind::TaylorHood && self.sides == Sides::Open;
        (singular && is_final).then(|| {
            Refusal::of(
                &["element", "nx", "ny", "sides"],
                "One Taylor–Hood element with open sides is singular: it leaves the pressure \
                      undetermined. Raise nx or ny, or change element or sides."
                    .to_owned(),
            )
        })
    }
}

impl Problem {
    /// Refuses what [`Case::validate`] does, a formula that cannot be read, and conditions that
    /// cannot go together. A formula's values are checked as the run comes to need them.
    pub fn validate(&self) -> Result<(), Error> {
        self.validate_numbers()?;
        Ok(Physics::new(self).map(drop)?)
    }

    pub(crate) fn validate_numbers(&self) -> Result<(), Error> {
        KEYS.iter().try_for_each(|key| key.check(&self.case)).map_err(Error::InvalidCase)?;
        self.numbers_conflict().map_or(Ok(()), |conflict| Err(conflict.into()))
    }

    pub(crate) fn conflict(&self) -> Option<Refusal> {
        self.numbers_conflict().or_else(|| Physics::new(self).err())
    }

    fn numbers_conflict(&self) -> Option<Refusal> {
        let is_final = ["bodies", "refine", "splits"].iter().all(|key| self.formula(key).is_none());
        let is_named_by_case = self.element().is_stable();
        self.case.conflict(is_final && is_named_by_case).or_else(|| self.equations_conflict())
    }
}
