//! A number of a case that a study varies: a key, or a name that `define` gives a number.

use std::ops::Range;

use serde::Serialize;

use crate::case::{FORMULA_KEYS, FormulaKey, KEYS, Key, format_number, parse_number};
use crate::physics::Readings;
use crate::words::{listed, quote, trim};
use crate::{Error, Problem};

/// These hold a list, never one number.
const LISTS: [&str; 4] = ["define", "bodies", "splits", "added_temp"];

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Parameter {
    pub name: String,
    /// Its value in the case, if it is set.
    value: Option<f64>,
    is_whole: bool,
    /// For a defined name: the characters of `define` that hold its number.
    #[serde(skip)]
    place: Option<Range<usize>>,
}

impl Parameter {
    /// The defined names, then the keys that hold a number in this case.
    pub fn all_of(case: &Problem) -> Vec<Self> {
        let definitions = Readings::of(case).definitions.into_iter().filter_map(|it| {
            let value = Some(it.tree.plain_number()?);
            Some(Self { name: it.name, value, is_whole: false, place: Some(it.place) })
        });
        let names = KEYS.iter().map(|key| key.name).chain(FORMULA_KEYS.iter().map(|key| key.name));
        let keys = names.filter_map(|name| Self::of_key(case, name).ok());
        definitions.chain(keys.filter(|key| key.value.is_some() || key.is_of_heat(case))).collect()
    }

    pub fn find(case: &Problem, name: &str) -> Result<Self, Error> {
        let (name, refuse) = (trim(name), |reason| Err(Error::InvalidCase(reason)));
        let definition = Readings::of(case).definitions.into_iter().rfind(|it| it.name == name);
        match (definition, Self::of_key(case, name)) {
            (Some(_), Ok(key)) if key.name == name => refuse(format!(
                "{name} is both a key and a name in define. Call the definition something else."
            )),
            (Some(it), _) => match it.tree.plain_number() {
                None => {
                    refuse(format!("define gives {name} a formula. Only a number can be varied."))
                }
                value => Ok(Self { name: it.name, value, is_whole: false, place: Some(it.place) }),
            },
            (None, Ok(key)) => Ok(key),
            (None, Err(why)) => {
                let all = Self::all_of(case);
                let names = listed(all.iter().map(|it| it.name.as_str()), "and");
                refuse(format!("{} {why}. This case's numbers are {names}.", quote(name)))
            }
        }
    }

    fn of_key(case: &Problem, name: &str) -> Result<Self, &'static str> {
        let (name, accepts, text) = match (Key::find(name), FormulaKey::find(name)) {
            (Some(key), _) => (key.name, Some(key.accepts()), Some(key.text(case.case()))),
            (_, Some(key)) => (key.name, key.accepts(), case.formula(key.name).map(str::to_owned)),
            _ => return Err("is no key, and no name in define"),
        };
        let takes = |words| accepts.as_ref().is_some_and(|accepts| accepts.starts_with(words));
        let takes_number = takes("a number") || takes("a whole number");
        if LISTS.contains(&name) || (accepts.is_some() && !takes_number) {
            return Err("does not hold a number");
        }
        let value = text.map(|text| parse_number(&text)).transpose();
        let value = value.map_err(|_| "holds a formula here, not a number")?;
        Ok(Self { name: name.to_owned(), value, is_whole: takes("a whole number"), place: None })
    }

    fn is_of_heat(&self, case: &Problem) -> bool {
        case.has_temperature() && ["pe", "ra"].contains(&self.name.as_str())
    }

    /// The case with this value. A new Re keeps ReSt / Re, unless Re was 0.
    pub fn set(&self, case: &Problem, value: f64) -> Result<Problem, Error> {
        let (text, numbers) = (format_number(value), case.case());
        if let Some(place) = self.place.clone() {
            let mut letters: Vec<char> =
                case.formula("define").unwrap_or_default().chars().collect();
            let old: String = letters[place.clone()].iter().collect();
            letters.splice(place, old.replacen(old.trim(), &text, 1).chars());
            return case.with_text(&[("define", &String::from_iter(letters))]);
        }
        if self.name == "re" && numbers.re > 0.0 && value != numbers.re {
            let re_st = format_number(value * (numbers.re_st / numbers.re));
            return case.with_text(&[("re", &text), ("re_st", &re_st)]);
        }
        case.with_text(&[(&self.name, &text)])
    }
}
