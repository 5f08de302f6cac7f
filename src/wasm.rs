//! The JavaScript bindings. Records cross as JSON text, whose TypeScript types are generated
//! from the Rust ones; arrays of numbers cross as typed arrays.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::case::{KEYS, Key, MAX_FILE_BYTES, parse_number};
use crate::lab::{Instruments, Layout, Observation, ROW_COLUMNS, Timeline, study};
use crate::measure::fit;
use crate::output::{Format, OutputFile, Recorder, csv};
use crate::{Case, Error, Simulation};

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

#[derive(Serialize, Tsify)]
pub struct KeyInfo {
    name: String,
    meaning: String,
    accepts: String,
}

/// The limits and names that the page must agree with.
#[derive(Serialize, Tsify)]
pub struct Catalogue {
    keys: Vec<KeyInfo>,
    max_steps: f64,
    max_file_bytes: usize,
    row_columns: Vec<String>,
}

#[wasm_bindgen]
pub fn catalogue() -> Result<String, JsError> {
    let describe = |key: &Key| KeyInfo {
        name: key.name.into(),
        meaning: key.meaning.into(),
        accepts: key.accepts(),
    };
    json(&Catalogue {
        keys: KEYS.iter().map(describe).collect(),
        max_steps: Key::find("steps").and_then(Key::range).map_or(0.0, |[_, max]| max),
        max_file_bytes: MAX_FILE_BYTES,
        row_columns: ROW_COLUMNS.map(String::from).into(),
    })
}

#[derive(Serialize, Tsify)]
pub struct LinkContents {
    case: Case,
    view: Vec<(String, String)>,
    problems: Vec<String>,
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(text: &str, view_keys: Vec<String>) -> Result<String, JsError> {
    let view_keys: Vec<&str> = view_keys.iter().map(String::as_str).collect();
    let link = Case::from_link(text, &view_keys);
    json(&LinkContents { case: link.case, view: link.view, problems: link.problems })
}

#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(case: &str) -> Result<String, JsError> {
    Ok(Case::from_json(case)?.to_link())
}

#[wasm_bindgen(js_name = readCaseFile)]
pub fn read_case_file(bytes: &[u8]) -> Result<String, JsError> {
    json(&Case::from_file_bytes(bytes)?)
}

#[wasm_bindgen(js_name = writeCaseFile)]
pub fn write_case_file(case: &str) -> Result<String, JsError> {
    Ok(Case::from_json(case)?.to_file_text())
}

/// The case with each of `keys` set from its typed text.
#[wasm_bindgen(js_name = editCase)]
pub fn edit_case(case: &str, keys: Vec<String>, texts: Vec<String>) -> Result<String, JsError> {
    let pairs: Vec<_> =
        keys.iter().zip(&texts).map(|(key, text)| (key.as_str(), text.as_str())).collect();
    json(&Case::from_json(case)?.with_text(&pairs)?)
}

#[wasm_bindgen(js_name = parseNumber)]
pub fn parse_typed_number(text: &str) -> Result<f64, JsError> {
    parse_number(text).map_err(|why| JsError::new(&why))
}

#[wasm_bindgen(js_name = planStudy)]
pub fn plan_study(case: &str) -> Result<String, JsError> {
    json(&study::plan(&Case::from_json(case)?))
}

#[wasm_bindgen(js_name = finalError)]
pub fn final_error(case: &str) -> Result<f64, JsError> {
    Ok(study::final_error(&Case::from_json(case)?)?)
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

/// A run that the page can visit at any step.
#[wasm_bindgen]
pub struct Run {
    timeline: Timeline,
    instruments: Instruments,
}

/// One step's measurements. A part that was not asked for is absent.
#[wasm_bindgen(getter_with_clone)]
pub struct Reading {
    pub row: js_sys::Float64Array,
    pub frame: Option<js_sys::Float32Array>,
    pub column: Option<js_sys::Float32Array>,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str) -> Result<Run, JsError> {
        let timeline = Timeline::new(&Case::from_json(case)?)?;
        Ok(Self { timeline, instruments: Instruments::default() })
    }

    pub fn layout(&self) -> Result<String, JsError> {
        json(&Layout::new(self.timeline.simulation()))
    }

    /// Takes the stirs of `case`, and the instruments that `read` will use.
    pub fn prepare(&mut self, case: &str, instruments: &str) -> Result<(), JsError> {
        self.instruments = serde_json::from_str(instruments)?;
        Ok(self.timeline.set_stirs(&Case::from_json(case)?.stirs)?)
    }

    /// Solves one step at most, and tells whether the run is now at `target`.
    pub fn approach(&mut self, target: usize, focus: usize) -> Result<bool, js_sys::Error> {
        self.timeline.approach(target, focus).map_err(|error| {
            let thrown = js_sys::Error::new(&error.to_string());
            thrown.set_name(if error == Error::OutOfMemory {
                "OutOfMemory"
            } else {
                "NotConverged"
            });
            thrown
        })
    }

    /// The present step's profile at this fraction of the channel's length.
    #[wasm_bindgen(js_name = profileCsv)]
    pub fn profile_csv(&self, along: f64) -> String {
        let simulation = self.timeline.simulation();
        csv::profile(simulation, along * simulation.mesh().lx)
    }

    pub fn step(&self) -> usize {
        self.timeline.simulation().step()
    }

    pub fn read(&self, with_frame: bool, with_column: bool) -> Reading {
        let observation = Observation::new(&self.timeline, self.instruments);
        Reading {
            row: observation.row().as_slice().into(),
            frame: with_frame.then(|| observation.frame().as_slice().into()),
            column: with_column.then(|| observation.space_time_column().as_slice().into()),
        }
    }
}

/// A run that is written to result files as it goes.
#[wasm_bindgen]
pub struct Recording {
    simulation: Simulation,
    recorder: Recorder,
}

#[wasm_bindgen(typescript_custom_section)]
const FILES: &str = "export type Files = [name: string, bytes: Uint8Array][];";

fn to_js(files: Vec<OutputFile>) -> js_sys::Array {
    let entry = |OutputFile { name, bytes }| {
        js_sys::Array::of2(&JsValue::from(name), &js_sys::Uint8Array::from(bytes.as_slice()))
    };
    files.into_iter().map(entry).collect()
}

#[wasm_bindgen]
impl Recording {
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str, format: &str) -> Result<Recording, JsError> {
        let formats: Vec<_> =
            Format::ALL.into_iter().filter(|known| known.name() == format).collect();
        let simulation = Simulation::new(&Case::from_json(case)?)?;
        Ok(Self { simulation, recorder: Recorder::new(&formats) })
    }

    /// Runs on to `step`, and gives its files. Call it for each step from 0.
    #[wasm_bindgen(unchecked_return_type = "Files")]
    pub fn record(&mut self, step: usize) -> Result<js_sys::Array, JsError> {
        while self.simulation.step() < step {
            self.simulation.advance()?;
        }
        Ok(to_js(self.recorder.record(&self.simulation)))
    }

    /// The files that cover the whole run.
    #[wasm_bindgen(unchecked_return_type = "Files")]
    pub fn finish(self) -> js_sys::Array {
        to_js(self.recorder.finish(&self.simulation))
    }
}
