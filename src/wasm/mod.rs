//! The JavaScript bindings. Records cross as JSON text, whose TypeScript types are generated
//! from the Rust ones; arrays of numbers cross as typed arrays.

mod case;
mod recording;
mod run;
mod study;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Case;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn json(value: &impl Serialize) -> Result<String, JsError> {
    Ok(serde_json::to_string(value)?)
}

/// Runs a case to its end, and gives its `Report`.
#[wasm_bindgen]
pub fn simulate(case: &str) -> Result<String, JsError> {
    json(&crate::simulate(&Case::from_json(case)?)?)
}
