//! Studies, and fits to a series of figures.

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::json;
use crate::lab::study::{Plan, errors, settling, splitting};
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

#[wasm_bindgen(js_name = planStudy)]
pub fn plan_study(case: &str) -> Result<String, JsError> {
    json(&Plan::of_any(&Problem::from_json(case)?)?)
}

/// The `LastStep` of a case, with every cell split this often.
#[wasm_bindgen(js_name = finalErrors)]
pub fn final_errors(case: &str, splits: Option<usize>) -> Result<String, JsError> {
    json(&errors::last_step(&Problem::from_json(case)?, splits.unwrap_or(0))?)
}

#[wasm_bindgen(js_name = affordableSplits)]
pub fn affordable_splits(case: &str) -> Result<usize, JsError> {
    Ok(splitting::affordable_splits(&Problem::from_json(case)?)?)
}

/// The `Settling` of a figure, whose spacing is halved from each value to the next.
#[wasm_bindgen(js_name = fitSettling)]
pub fn fit_settling(values: &[f64]) -> Result<String, JsError> {
    json(&settling::settling(values))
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
