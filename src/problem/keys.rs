//! The table of keys: what each means, what it accepts, and where it lives in a case.

use super::{Case, ElementKind, Sides, Start, Wall, stirs};
use crate::number::{format_number, parse_number};
use crate::words::{quote, same_name, trim};

/// One key of a case.
pub struct Key {
    pub name: &'static str,
    /// A phrase for a help text or a label.
    pub meaning: &'static str,
    field: Field,
}

enum Field {
    Number {
        min: f64,
        max: f64,
        whole: bool,
        get: fn(&Case) -> f64,
        set: fn(&mut Case, f64),
    },
    Choice {
        /// For each value, its name and then its other spellings.
        spellings: &'static [&'static [&'static str]],
        get: fn(&Case) -> usize,
        set: fn(&mut Case, usize),
    },
    Stirs,
}

macro_rules! number {
    ($field:ident, $min:literal..=$max:literal, $meaning:literal) => {
        Key {
            name: stringify!($field),
            meaning: $meaning,
            field: Field::Number {
                min: $min,
                max: $max,
                whole: false,
                get: |case| case.$field,
                set: |case, value| case.$field = value,
            },
        }
    };
}

macro_rules! count {
    ($field:ident, $min:literal..=$max:literal, $meaning:literal) => {
        Key {
            name: stringify!($field),
            meaning: $meaning,
            field: Field::Number {
                min: $min as f64,
                max: $max as f64,
                whole: true,
                get: |case| case.$field as f64,
                set: |case, value| case.$field = value as usize,
            },
        }
    };
}

macro_rules! choice {
    ($field:ident, [$($value:expr => $spellings:expr),+ $(,)?], $meaning:literal) => {
        Key {
            name: stringify!($field),
            meaning: $meaning,
            field: Field::Choice {
                spellings: &[$(&$spellings),+],
                get: |case| [$($value),+].iter().take_while(|&&v| v != case.$field).count(),
                set: |case, index| case.$field = [$($value),+][index],
            },
        }
    };
}

/// Every key, in the order that files, links and help texts list them.
#[rustfmt::skip]
pub static KEYS: &[Key] = &[
    choice!(element, [
        ElementKind::TaylorHood => ["taylor-hood", "th", "q2-q1"],
        ElementKind::CrouzeixRaviart => ["crouzeix-raviart", "cr", "q2-p1"],
    ], "The finite element"),
    choice!(start, [
        Start::Exact => ["exact"],
        Start::Impulsive => ["impulsive"],
    ], "Start on the exact solution, or from rest"),
    count!(nx, 1..=1000, "Elements along the channel"),
    count!(ny, 1..=1000, "Elements across the gap"),
    number!(lx, 0.01..=100.0, "The channel's length, in gaps"),
    number!(grading, 1.0..=1000.0, "Height of the lowest row of elements over that of the top row"),
    number!(re, 0.0..=1e6, "The Reynolds number"),
    number!(re_st, 0.0..=1e6, "Re times St, the tutorial's Womersley number"),
    number!(omega, 0.0..=1e4, "The wall's angular frequency"),
    choice!(wall, [
        Wall::Cos => ["cos"],
        Wall::Sin => ["sin"],
    ], "The upper wall's velocity, cos ωt or sin ωt"),
    number!(dt, 1e-8..=1000.0, "The time step"),
    count!(steps, 0..=100_000, "The number of time steps"),
    count!(bdf, 1..=4, "The order of the backward difference formula"),
    choice!(sides, [
        Sides::PeriodicPinned => ["periodic-pinned"],
        Sides::Periodic => ["periodic"],
        Sides::Open => ["open"],
    ], "The conditions at the channel's two ends"),
    number!(vortex, -10.0..=10.0, "The strength of a pair of vortices added at the start"),
    choice!(position_history, [
        true => ["true", "yes", "on", "1"],
        false => ["false", "no", "off", "0"],
    ], "Whether the nodes' positions before t = 0 are set"),
    Key { name: "stirs", meaning: "Pushes that add a swirl to the flow", field: Field::Stirs },
];

impl Key {
    /// The key of this name, whatever its letter case and with `-` for `_`.
    pub fn find(name: &str) -> Option<&'static Key> {
        KEYS.iter().find(|key| same_name(key.name, name))
    }

    /// What it accepts, as a phrase: "a whole number from 1 to 4".
    pub fn accepts(&self) -> String {
        match self.field {
            Field::Number { min, max, whole, .. } => {
                let kind = if whole { "whole number" } else { "number" };
                format!("a {kind} from {} to {}", format_number(min), format_number(max))
            }
            Field::Choice { .. } => {
                let names = self.choices();
                let (others, last) = names.split_at(names.len() - 1);
                format!("{} or {}", others.join(", "), last[0])
            }
            Field::Stirs => stirs::accepts(),
        }
    }

    /// The least and the greatest value of a numerical key.
    pub fn range(&self) -> Option<[f64; 2]> {
        match self.field {
            Field::Number { min, max, .. } => Some([min, max]),
            _ => None,
        }
    }

    /// The names that it chooses between; none for a numerical key.
    pub fn choices(&self) -> Vec<&'static str> {
        match self.field {
            Field::Choice { spellings, .. } => spellings.iter().map(|names| names[0]).collect(),
            _ => Vec::new(),
        }
    }

    /// Its value in a case, as text that reads back exactly.
    pub fn text(&self, case: &Case) -> String {
        match self.field {
            Field::Number { get, .. } => format_number(get(case)),
            Field::Choice { spellings, get, .. } => spellings[get(case)][0].to_owned(),
            Field::Stirs => stirs::to_text(&case.stirs),
        }
    }

    /// Sets it from typed text. A refusal leaves the case as it was.
    pub(crate) fn set(&self, case: &mut Case, text: &str) -> Result<(), String> {
        let text = trim(text);
        match self.field {
            Field::Number { set, .. } => {
                let value = parse_number(text).map_err(|why| {
                    format!("{} accepts {}, but {why}.", self.name, self.accepts())
                })?;
                if !self.allows(value) {
                    return Err(self.refusal(text));
                }
                set(case, value);
            }
            Field::Choice { spellings, set, .. } => {
                let index = spellings
                    .iter()
                    .position(|names| names.iter().any(|name| same_name(name, text)));
                set(case, index.ok_or_else(|| self.refusal(text))?);
            }
            Field::Stirs => case.stirs = stirs::from_text(text).collect::<Result<_, _>>()?,
        }
        Ok(())
    }

    /// Refuses its value in a case if that is outside its limits.
    pub(crate) fn check(&self, case: &Case) -> Result<(), String> {
        match self.field {
            Field::Number { get, .. } if !self.allows(get(case)) => {
                Err(self.refusal(&self.text(case)))
            }
            Field::Stirs => stirs::check_all(&case.stirs),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_stirs(&self) -> bool {
        matches!(self.field, Field::Stirs)
    }

    fn allows(&self, value: f64) -> bool {
        matches!(self.field, Field::Number { min, max, whole, .. }
            if (min..=max).contains(&value) && (!whole || value.fract() == 0.0))
    }

    fn refusal(&self, text: &str) -> String {
        format!("{} accepts {}, not {}.", self.name, self.accepts(), quote(text))
    }
}
