//! The keys of a problem that hold a number or a choice, and that may be left unset.

use serde::ser::SerializeMap;

use crate::number::{format_number, parse_number};
use crate::words::{quote, same_name};

/// For each value, its name and then its other spellings.
pub(super) type Spellings = &'static [&'static [&'static str]];

const SWITCH: Spellings = &[&["true", "yes", "on", "1"], &["false", "no", "off", "0"]];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Setting {
    Number { min: f64, max: f64 },
    Count { max: usize },
    Choice(Spellings),
    Switch,
}

impl Setting {
    /// As a phrase: "a whole number from 0 to 10".
    pub fn accepts(self) -> String {
        match self {
            Self::Number { min, max } => {
                format!("a number from {} to {}", format_number(min), format_number(max))
            }
            Self::Count { max } => format!("a whole number from 0 to {max}"),
            Self::Choice(spellings) => {
                let names: Vec<_> = spellings.iter().map(|names| names[0]).collect();
                let (others, last) = names.split_at(names.len() - 1);
                format!("{} or {}", others.join(", "), last[0])
            }
            Self::Switch => Self::Choice(SWITCH).accepts(),
        }
    }

    /// The one spelling in which a typed value is kept.
    pub fn read(self, key: &str, text: &str) -> Result<String, String> {
        let accepts = || format!("{key} accepts {}", self.accepts());
        let number = || parse_number(text).map_err(|why| format!("{}, but {why}.", accepts()));
        let value = match self {
            Self::Number { min, max } => {
                Some(number()? + 0.0).filter(|it| (min..=max).contains(it)).map(format_number)
            }
            Self::Count { max } => {
                let value = number()?;
                (0..=max).find(|&count| count as f64 == value).map(|count| count.to_string())
            }
            Self::Choice(spellings) => spellings
                .iter()
                .find(|names| names.iter().any(|name| same_name(name, text)))
                .map(|names| names[0].to_owned()),
            Self::Switch => return Self::Choice(SWITCH).read(key, text),
        };
        value.ok_or_else(|| format!("{}, not {}.", accepts(), quote(text)))
    }

    /// Writes a value that `read` gave, as a number or a boolean if it is one.
    pub fn write<M: SerializeMap>(
        self,
        map: &mut M,
        key: &str,
        text: &str,
    ) -> Result<(), M::Error> {
        match (self, text.parse::<f64>()) {
            (Self::Number { .. }, Ok(number)) => map.serialize_entry(key, &number),
            (Self::Count { .. }, Ok(count)) => map.serialize_entry(key, &(count as usize)),
            (Self::Switch, _) => map.serialize_entry(key, &(text == "true")),
            _ => map.serialize_entry(key, text),
        }
    }
}
