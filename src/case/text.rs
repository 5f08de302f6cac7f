//! Setting keys from typed text.

use super::words::quote;
use super::{Case, Key, keys};
use crate::Error;

impl Case {
    /// This case with some keys set from typed text, validated once all are set.
    ///
    /// ```
    /// let case = rayleigh_channel::Case::default().with_text(&[("Re-St", "50"), ("dt", "1/80")])?;
    /// assert_eq!((case.re_st, case.dt), (50.0, 0.0125));
    /// # Ok::<(), rayleigh_channel::Error>(())
    /// ```
    pub fn with_text(&self, pairs: &[(&str, &str)]) -> Result<Case, Error> {
        let mut draft = Draft::new(self.clone());
        for (name, text) in pairs {
            keys::known(name).and_then(|key| draft.set(key, text)).map_err(Error::InvalidCase)?;
        }
        draft.case.validate()?;
        Ok(draft.case)
    }
}

/// A case being filled in, which notices a key that is given two different values.
pub(super) struct Draft {
    pub case: Case,
    /// The keys set so far, in order.
    pub given: Vec<&'static Key>,
}

impl Draft {
    pub fn new(case: Case) -> Self {
        Self { case, given: Vec::new() }
    }

    /// A refusal leaves the draft as it was.
    pub fn set(&mut self, key: &'static Key, text: &str) -> Result<(), String> {
        if !self.given.iter().any(|given| given.name == key.name) {
            key.set(&mut self.case, text)?;
            self.given.push(key);
            return Ok(());
        }
        let mut repeat = Case::default();
        key.set(&mut repeat, text)?;
        let (first, second) = (key.text(&self.case), key.text(&repeat));
        if first == second { Ok(()) } else { Err(given_twice(key.name, &first, &second)) }
    }
}

pub(super) fn given_twice(name: &str, first: &str, second: &str) -> String {
    format!("{name} is given twice, as {} and as {}.", quote(first), quote(second))
}
