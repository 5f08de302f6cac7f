//! Studies, and fits to a series of figures.

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::json;
use crate::measure::fit;
use crate::{Problem, study};

/// Runs any study. It stops if `progress` returns false or throws. `partial` is given JSON.
#[wasm_bindgen(js_name = runStudy)]
pub fn run_study(
    name: &str,
    case: &str,
    options: &str,
    progress: &Function,
    partial: Option<Function>,
) -> Result<String, JsError> {
    let case = Problem::from_json(case)?;
    let goes_on = &mut |share: f64| {
        let answer = progress.call1(&JsValue::NULL, &share.into());
        answer.is_ok_and(|answer| answer.as_bool() != Some(false))
    };
    Ok(match partial {
        None => study::run(name, &case, options, goes_on),
        Some(partial) => {
            let publish = &mut |json: &str| drop(partial.call1(&JsValue::NULL, &json.into()));
            study::run_with_partial_results(name, &case, options, goes_on, publish)
        }
    }?)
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
