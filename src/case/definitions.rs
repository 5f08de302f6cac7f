//! Changing some of a flow's definitions, and keeping the rest.

use super::Problem;
use crate::Error;
use crate::formula::statements;
use crate::physics::Readings;
use crate::problem::formulas::position;
use crate::words::trim;

impl Problem {
    /// This problem, whose `define` has replaced that of `base`, with the definitions that it left
    /// out put back.
    pub(super) fn with_definitions_of(self, base: &Problem) -> Result<Self, Error> {
        let given = self.formula("define").unwrap_or_default();
        let merged = base.merged_definitions(given);
        if merged == given {
            return Ok(self);
        }
        let mut whole = self.clone();
        whole.formulas.0[position("define").expect("it is a key")] = merged;
        let fault = whole.validate().err();
        match fault.or_else(|| whole.unused_definition(given, base).map(Error::InvalidCase)) {
            None => Ok(whole),
            // It may be a whole case, which needs none of them.
            Some(_) if self.validate().is_ok() => Ok(self),
            Some(fault) => Err(fault),
        }
    }

    /// Its definitions, with each of the `given` in place of its namesake. They keep their order.
    pub(super) fn merged_definitions(&self, given: &str) -> String {
        let (own, changes) = (split(self.formula("define").unwrap_or_default()), split(given));
        let place_of =
            |list: &[String], one: &str| list.iter().position(|it| name(it) == name(one));
        if changes.is_empty() || own.iter().all(|it| place_of(&changes, it).is_some()) {
            return given.to_owned();
        }
        let (mut merged, mut placed) = (Vec::new(), 0);
        for definition in &own {
            match place_of(&changes, definition) {
                None => merged.push(definition.as_str()),
                Some(place) => {
                    merged.extend(changes.iter().take(place + 1).skip(placed).map(String::as_str));
                    placed = placed.max(place + 1);
                }
            }
        }
        merged.extend(changes[placed..].iter().map(String::as_str));
        merged.join("; ")
    }

    /// A new name that nothing uses is most likely a slip for one of those that `base` defines.
    pub(super) fn unused_definition(&self, given: &str, base: &Problem) -> Option<String> {
        let own = split(base.formula("define")?);
        let own: Vec<_> = own.iter().map(|definition| name(definition)).collect();
        let Readings { definitions, formulas, .. } = Readings::of(self);
        let mut trees: Vec<_> = definitions.iter().map(|it| &it.tree).collect();
        trees.extend(formulas.iter().flat_map(|it| it.exchange_tree.iter().chain([&it.tree])));
        let in_bodies = self.formula("bodies").unwrap_or_default();
        let is_used = |name: &str| {
            trees.iter().any(|tree| tree.uses(name))
                || in_bodies.split(|c: char| !c.is_alphabetic()).any(|word| word == name)
        };
        let changes = split(given);
        let mut names = changes.iter().map(|definition| name(definition));
        let unused = names.find(|name| !own.contains(name) && !is_used(name))?;
        Some(format!(
            "define sets {unused}, which no formula uses. The flow defines {}.",
            own.join(", ")
        ))
    }
}

fn split(text: &str) -> Vec<String> {
    let text: Vec<char> = text.chars().collect();
    let parts = statements(&text).into_iter().map(|part| String::from_iter(&text[part]));
    parts.map(|part| trim(&part).to_owned()).filter(|part| !part.is_empty()).collect()
}

fn name(definition: &str) -> &str {
    trim(definition.split([':', '=']).next().unwrap_or_default())
}
