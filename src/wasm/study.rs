//! Studies, and fits to a series of figures.

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::json;
use super::run::Run;
use crate::case::Wall;
use crate::measure::fit;
use crate::study::figures::{FIGURES, Figure, Trace};
use crate::study::parameter::Parameter;
use crate::study::snapshot::Snapshot;
use crate::{Problem, study};

#[wasm_bindgen]
extern "C" {
    /// A number goes to it as it is. `Function::call1` would box it by an import whose name differs
    /// between the two wasm files.
    #[wasm_bindgen(typescript_type = "(share: number) => unknown")]
    pub type Listener;

    #[wasm_bindgen(method, catch)]
    fn call(listener: &Listener, this: &JsValue, share: f64) -> Result<JsValue, JsValue>;
}

/// Runs any study. It stops if `progress` returns false or throws. `partial` is given JSON.
#[cfg(feature = "whole-wasm")]
#[wasm_bindgen(js_name = runStudy)]
pub fn run_study(
    name: &str,
    case: &str,
    options: &str,
    progress: &Listener,
    partial: Option<Function>,
) -> Result<String, JsError> {
    let case = Problem::from_json(case)?;
    let goes_on = &mut |share: f64| {
        let answer = progress.call(&JsValue::NULL, share);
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

/// The whole table, as a list of `Figure`.
#[wasm_bindgen(js_name = figureTable)]
pub fn figure_table() -> Result<String, JsError> {
    json(&FIGURES)
}

/// The names of the figures that a case has.
#[wasm_bindgen(js_name = figuresOf)]
pub fn figures_of(case: &str) -> Result<Vec<String>, JsError> {
    let figures = Figure::all_of(&Problem::from_json(case)?)?;
    Ok(figures.iter().map(|figure| figure.name.to_owned()).collect())
}

/// A figure that is fitted to a run's rows.
#[wasm_bindgen(js_name = figureOfRows)]
pub fn figure_of_rows(
    name: &str,
    omega: f64,
    is_sine: bool,
    t: Vec<f64>,
    l2_error: Vec<f64>,
    probe_u: Vec<f64>,
    probe_exact: Vec<f64>,
) -> Option<f64> {
    let (wall, probe) = (if is_sine { Wall::Sin } else { Wall::Cos }, [probe_u, probe_exact]);
    Figure::find(name)?.over(&Trace { omega, wall, t, l2_error, probe, drag: vec![], lift: vec![] })
}

#[cfg(feature = "whole-wasm")]
#[wasm_bindgen]
impl Run {
    /// The present step's `Snapshot`, for a `SnapshotRequest`.
    pub fn snapshot(&self, request: &str) -> Result<String, JsError> {
        json(&Snapshot::of(self.timeline.simulation(), &serde_json::from_str(request)?))
    }
}

/// The numbers of a case that a study can vary, as a list of `Parameter`.
#[wasm_bindgen(js_name = parametersOf)]
pub fn parameters_of(case: &str) -> Result<String, JsError> {
    json(&Parameter::all_of(&Problem::from_json(case)?))
}

/// The case at one point of a sweep.
#[wasm_bindgen(js_name = withParameter)]
pub fn with_parameter(case: &str, name: &str, value: f64) -> Result<String, JsError> {
    let case = Problem::from_json(case)?;
    json(&Parameter::find(&case, name)?.set(&case, value)?)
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
