//! Validation: each key's own limits, then the rules that tie keys together.

use super::{Case, ElementKind, KEYS, Sides};
use crate::Error;

/// The limit on nx·ny.
pub const MAX_ELEMENTS: usize = 10_000;

/// Keys whose values are each allowed, but not together.
pub(super) struct Conflict {
    pub keys: &'static [&'static str],
    pub message: String,
}

impl Case {
    /// Refuses a value outside its limits, and values that cannot go together.
    pub fn validate(&self) -> Result<(), Error> {
        KEYS.iter().try_for_each(|key| key.check(self)).map_err(Error::InvalidCase)?;
        match self.conflict() {
            Some(conflict) => Err(Error::InvalidCase(conflict.message)),
            None => Ok(()),
        }
    }

    pub(super) fn conflict(&self) -> Option<Conflict> {
        let Self { nx, ny, .. } = *self;
        let elements = nx * ny;
        if elements > MAX_ELEMENTS {
            return Some(Conflict {
                keys: &["nx", "ny"],
                message: format!(
                    "nx × ny may be at most {MAX_ELEMENTS} elements, not {nx} × {ny} = {elements}."
                ),
            });
        }
        let singular =
            elements == 1 && self.element == ElementKind::TaylorHood && self.sides == Sides::Open;
        singular.then(|| Conflict {
            keys: &["element", "nx", "ny", "sides"],
            message: "One Taylor–Hood element with open sides is singular: it leaves the pressure \
                      undetermined. Raise nx or ny, or change element or sides."
                .to_owned(),
        })
    }
}
