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
    json(&outcome_of(case)?)
}

/// The same, but the columns of a mesh follow the text, where they are empty: x, y, u, v and the
/// cells' pressures. Writing and reading them takes as long as a few iterations.
#[cfg(feature = "whole-wasm")]
#[wasm_bindgen(
    js_name = simulateInParts,
    unchecked_return_type = "[string, ...Float64Array[]]"
)]
pub fn simulate_in_parts(case: &str) -> Result<Vec<JsValue>, JsError> {
    let mut outcome = outcome_of(case)?;
    let crate::Nodes { x, y, u, v } = std::mem::take(&mut outcome.nodes);
    let columns = [x, y, u, v, std::mem::take(&mut outcome.cell_pressure)];
    let columns = columns.iter().map(|column| js_sys::Float64Array::from(&column[..]).into());
    Ok(std::iter::once(json(&outcome)?.into()).chain(columns).collect())
}

#[cfg(feature = "whole-wasm")]
fn outcome_of(case: &str) -> Result<crate::Outcome, JsError> {
    Problem::from_json(case)?.simulate().map_err(|error| JsError::new(&error.explained()))
}
