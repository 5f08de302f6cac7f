//! The JavaScript bindings. Records cross as JSON text, whose TypeScript types are generated
//! from the Rust ones; arrays of numbers cross as typed arrays.

mod adaptation;
mod bodies;
mod case;
mod curve;
mod formulas;
#[cfg(feature = "whole-wasm")]
mod recording;
mod run;
mod study;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Problem;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn json(value: &impl Serialize) -> Result<String, JsError> {
    Ok(serde_json::to_string(value)?)
}

fn pairs<'a>(keys: &'a [String], texts: &'a [String]) -> Vec<(&'a str, &'a str)> {
    keys.iter().zip(texts).map(|(key, text)| (key.as_str(), text.as_str())).collect()
}

/// Runs a case to its end, and gives its `Outcome`.
#[cfg(feature = "whole-wasm")]
#[wasm_bindgen]
pub fn simulate(case: &str) -> Result<String, JsError> {
    let outcome = Problem::from_json(case)?.simulate();
    json(&outcome.map_err(|error| JsError::new(&error.explained()))?)
}
