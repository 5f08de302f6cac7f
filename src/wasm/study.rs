//! Convergence studies, and fits to a series of figures.

use wasm_bindgen::prelude::*;

use super::json;
use crate::Problem;
use crate::lab::study;
use crate::measure::fit;

#[wasm_bindgen(js_name = planStudy)]
pub fn plan_study(case: &str) -> Result<String, JsError> {
    json(&study::Plan::of(&Problem::from_json(case)?)?)
}

#[wasm_bindgen(js_name = finalErrors)]
pub fn final_errors(case: &str) -> Result<String, JsError> {
    json(&study::final_errors(&Problem::from_json(case)?)?)
}

#[wasm_bindgen(js_name = fitOrder)]
pub fn fit_order(spacings: &[f64], errors: &[f64]) -> Option<f64> {
    fit::order(spacings, errors)
}

#[wasm_bindgen(js_name = fitDecayRate)]
pub fn fit_decay_rate(times: &[f64], sizes: &[f64]) -> Option<f64> {
    fit::decay_rate(times, sizes)
}

#[wasm_bindgen(js_name = fitOscillation)]
pub fn fit_oscillation(times: &[f64], signal: &[f64], omega: f64) -> Result<String, JsError> {
    json(&fit::oscillation(times, signal, omega))
}
