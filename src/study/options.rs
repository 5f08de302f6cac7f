//! A study's options: a JSON object, whose faults are refused by name.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::Study;
use crate::Error;
use crate::words::{listed, quote, trim};

pub(super) struct Options<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Options<'a> {
    pub fn read(study: &Study, json: &'a str) -> Result<Self, Error> {
        let (name, json) = (study.name, if trim(json).is_empty() { "{}" } else { json });
        let given: BTreeMap<String, &RawValue> = serde_json::from_str(json).map_err(|_| {
            let text = quote(json);
            Error::InvalidCase(format!("The options of {name} are a JSON object, not {text}."))
        })?;
        if let Some(unknown) = given.keys().find(|key| !study.options.contains(&key.as_str())) {
            let known = match study.options {
                [] => "none".to_owned(),
                names => listed(names.iter().copied(), "and"),
            };
            let unknown = quote(unknown);
            return Err(Error::InvalidCase(format!(
                "{name} has no option {unknown}. It has {known}."
            )));
        }
        Ok(Self(given))
    }

    /// An option's value, unless it is left out or null. `accepts` ends "NAME accepts …".
    pub fn get<T: DeserializeOwned>(&self, name: &str, accepts: &str) -> Result<Option<T>, Error> {
        self.get_if(name, accepts, |_| true)
    }

    /// The same, for a value that must also pass a check.
    pub fn get_if<T: DeserializeOwned>(
        &self,
        name: &str,
        accepts: &str,
        is_valid: impl Fn(&T) -> bool,
    ) -> Result<Option<T>, Error> {
        let Some(text) = self.0.get(name).map(|value| value.get()) else { return Ok(None) };
        match serde_json::from_str::<Option<T>>(text) {
            Ok(value) if value.as_ref().is_none_or(is_valid) => Ok(value),
            _ => Err(Error::InvalidCase(format!(
                "{name} accepts {accepts}, not {}.",
                quote(text.trim_matches('"'))
            ))),
        }
    }
}
