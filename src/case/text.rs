//! Setting keys from typed text.

use super::{ElementPair, FORMULA_KEYS, KEYS, Key, Problem, gallery};
use crate::Error;
use crate::problem::formulas;
use crate::words::{nearest, quote, trim};

impl Problem {
    /// This problem with some keys set from typed text, validated once all are set. Empty text
    /// unsets a formula. With a `flow`, the other keys change that flow in place of this problem.
    pub fn with_text(&self, pairs: &[(&str, &str)]) -> Result<Problem, Error> {
        if pairs.iter().any(|(name, _)| gallery::is_key(name)) {
            return self.with_changes(pairs);
        }
        self.edited(pairs, Vocabulary::Problem)?.validated()
    }

    /// Like [`with_text`](Self::with_text), but `define` changes only the names that it gives.
    pub fn with_changes(&self, pairs: &[(&str, &str)]) -> Result<Problem, Error> {
        let edited = self.edited(pairs, Vocabulary::Problem)?;
        edited.with_definitions_of(&self.base_for(pairs, Vocabulary::Problem)?)?.validated()
    }

    /// What these keys change: the flow that they name, or else this problem.
    pub(super) fn base_for(
        &self,
        pairs: &[(&str, &str)],
        vocabulary: Vocabulary,
    ) -> Result<Self, Error> {
        let flow = pairs.iter().find(|(name, _)| vocabulary.is_flow(name));
        flow.map_or_else(|| Ok(self.clone()), |(_, id)| Self::flow(id))
    }

    /// Not yet validated as a whole.
    pub(crate) fn edited(
        &self,
        pairs: &[(&str, &str)],
        vocabulary: Vocabulary,
    ) -> Result<Self, Error> {
        let edit = || {
            let mut draft = Draft::new(self.clone());
            for (_, id) in pairs.iter().filter(|(name, _)| vocabulary.is_flow(name)) {
                draft.begin_with(id)?;
            }
            for (name, text) in pairs.iter().filter(|(name, _)| !vocabulary.is_flow(name)) {
                draft.set(vocabulary.known(name)?, text)?;
            }
            Ok(draft.problem)
        };
        edit().map_err(Error::InvalidCase)
    }

    pub(crate) fn validated(self) -> Result<Self, Error> {
        self.validate().map(|()| self)
    }
}

/// The keys that a reader takes: a `Case` has no room for formulas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    Case,
    Problem,
}

impl Vocabulary {
    pub(super) fn is_flow(self, name: &str) -> bool {
        self == Self::Problem && gallery::is_key(name)
    }

    pub(super) fn find(self, name: &str) -> Option<AnyKey> {
        match (Key::find(name), self) {
            (Some(Key { name: "element", .. }), Self::Problem) => Some(AnyKey::Element),
            (Some(key), _) => Some(AnyKey::Plain(key)),
            (None, Self::Problem) => formulas::position(name).map(AnyKey::Formula),
            (None, Self::Case) => None,
        }
    }

    /// The key of this name, or a message that lists the keys.
    pub(super) fn known(self, name: &str) -> Result<AnyKey, String> {
        self.find(name).ok_or_else(|| {
            let mut names: Vec<_> = KEYS.iter().map(|key| key.name).collect();
            if self == Self::Problem {
                names.extend(FORMULA_KEYS.iter().map(|key| key.name).chain(["flow"]));
            }
            let guess = nearest(name, names.iter().copied()).unwrap_or_default();
            let list = names.join(", ");
            format!("Unknown key {}. The keys are {list}. The nearest is {guess}.", quote(name))
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum AnyKey {
    Plain(&'static Key),
    /// A problem has more of them than a case.
    Element,
    /// A place in `FORMULA_KEYS`.
    Formula(usize),
}

impl AnyKey {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain(key) => key.name,
            Self::Element => "element",
            Self::Formula(index) => FORMULA_KEYS[index].name,
        }
    }

    pub fn is_stirs(self) -> bool {
        matches!(self, Self::Plain(key) if key.is_stirs())
    }

    /// Whether it holds free text, and not a number or a choice.
    pub fn is_formula(self) -> bool {
        matches!(self, Self::Formula(index) if FORMULA_KEYS[index].setting.is_none())
    }

    pub fn text(self, problem: &Problem) -> String {
        match self {
            Self::Plain(key) => key.text(&problem.case),
            Self::Element => problem.element().name().to_owned(),
            Self::Formula(index) => problem.formulas.0[index].clone(),
        }
    }

    /// A formula is only kept here. It can be read once its definitions are known.
    pub fn set(self, problem: &mut Problem, text: &str) -> Result<(), String> {
        match self {
            Self::Plain(key) => key.set(&mut problem.case, text)?,
            Self::Element => *problem = problem.with_element(ElementPair::read(trim(text))?),
            Self::Formula(index) => {
                problem.formulas.0[index] = match (FORMULA_KEYS[index].setting, trim(text)) {
                    (Some(setting), text) if !text.is_empty() => setting.read(self.name(), text)?,
                    (_, text) => text.to_owned(),
                };
            }
        }
        Ok(())
    }
}

/// A problem being filled in, which notices a key that is given two different values.
pub(super) struct Draft {
    pub problem: Problem,
    /// The keys set so far, in order.
    pub given: Vec<AnyKey>,
    /// The gallery's flow that they change.
    pub flow: Option<&'static str>,
}

impl Draft {
    pub fn new(problem: Problem) -> Self {
        Self { problem, given: Vec::new(), flow: None }
    }

    /// Takes a flow of the gallery, before any other key is set.
    pub fn begin_with(&mut self, id: &str) -> Result<(), String> {
        let flow = gallery::find(id)?;
        match self.flow {
            Some(first) if first != flow.id => return Err(given_twice("flow", first, flow.id)),
            Some(_) => {}
            None => (self.problem, self.flow) = (flow.problem(), Some(flow.id)),
        }
        Ok(())
    }

    pub fn has(&self, key: AnyKey) -> bool {
        self.given.iter().any(|given| given.name() == key.name())
    }

    /// A refusal leaves the draft as it was.
    pub fn set(&mut self, key: AnyKey, text: &str) -> Result<(), String> {
        if !self.has(key) {
            key.set(&mut self.problem, text)?;
            self.given.push(key);
            return Ok(());
        }
        let mut repeat = Problem::default();
        key.set(&mut repeat, text)?;
        let (first, second) = (key.text(&self.problem), key.text(&repeat));
        if first == second { Ok(()) } else { Err(given_twice(key.name(), &first, &second)) }
    }
}

pub(super) fn given_twice(name: &str, first: &str, second: &str) -> String {
    format!("{name} is given twice, as {} and as {}.", quote(first), quote(second))
}
