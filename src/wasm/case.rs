//! Reading, editing and writing cases.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::{json, pairs};
use crate::Problem;
use crate::case::any_json;
use crate::case::{
    FORMULA_KEYS, FormulaKey, GALLERY, KEYS, Key, MAX_FILE_BYTES, MAX_ROUNDS, parse_number,
};
use crate::formula::Scope;
use crate::lab::observation::ROW_COLUMNS;

#[derive(Serialize, Tsify)]
pub struct KeyInfo {
    name: String,
    meaning: String,
    accepts: String,
}

#[derive(Serialize, Tsify)]
pub struct FormulaKeyInfo {
    #[tsify(type = "FormulaKey")]
    name: &'static str,
    meaning: &'static str,
    unset: &'static str,
}

/// The limits and names that the page must agree with.
#[derive(Serialize, Tsify)]
pub struct Catalogue {
    keys: Vec<KeyInfo>,
    formula_keys: Vec<FormulaKeyInfo>,
    /// The id of each flow of the gallery, and the text of its case file.
    gallery: Vec<(String, String)>,
    max_steps: f64,
    max_rounds: usize,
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
        formula_keys: FORMULA_KEYS
            .iter()
            .map(|&FormulaKey { name, meaning, unset, .. }| FormulaKeyInfo { name, meaning, unset })
            .collect(),
        gallery: GALLERY.iter().map(|flow| (flow.id.into(), flow.file.into())).collect(),
        max_steps: Key::find("steps").and_then(Key::range).map_or(0.0, |[_, max]| max),
        max_rounds: MAX_ROUNDS,
        max_file_bytes: MAX_FILE_BYTES,
        row_columns: ROW_COLUMNS.map(String::from).into(),
    })
}

#[derive(Serialize, Tsify)]
pub struct LinkContents {
    case: Problem,
    view: Vec<(String, String)>,
    problems: Vec<String>,
    /// On formulas of an older link that were put in brackets.
    notes: Vec<String>,
    /// The gallery's flow that the link named.
    flow: Option<&'static str>,
    /// The keys and texts of the formulas that were left out.
    refused_formulas: Vec<(&'static str, String)>,
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(text: &str, view_keys: Vec<String>) -> Result<String, JsError> {
    let view_keys: Vec<&str> = view_keys.iter().map(String::as_str).collect();
    let link = Problem::from_link(text, &view_keys);
    json(&LinkContents {
        case: link.problem,
        view: link.view,
        problems: link.faults,
        notes: link.notes,
        flow: link.flow,
        refused_formulas: link.refused_formulas,
    })
}

#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(case: &str) -> Result<String, JsError> {
    Ok(Problem::from_json(case)?.to_link())
}

#[wasm_bindgen(js_name = readCaseFile)]
pub fn read_case_file(bytes: &[u8]) -> Result<String, JsError> {
    json(&Problem::from_file_bytes(bytes)?)
}

/// On formulas of an older file that `readCaseFile` puts in brackets.
#[wasm_bindgen(js_name = caseFileNotes)]
pub fn case_file_notes(bytes: &[u8]) -> Result<Vec<String>, JsError> {
    Ok(Problem::default().with_file_and_notes(bytes)?.1)
}

#[wasm_bindgen(js_name = writeCaseFile)]
pub fn write_case_file(case: &str) -> Result<String, JsError> {
    Ok(Problem::from_json(case)?.to_file_text())
}

/// The case with each of `keys` set from its typed text.
#[wasm_bindgen(js_name = editCase)]
pub fn edit_case(case: &str, keys: Vec<String>, texts: Vec<String>) -> Result<String, JsError> {
    json(&Problem::from_json(case)?.with_text(&pairs(&keys, &texts))?)
}

#[wasm_bindgen(js_name = parseNumber)]
pub fn parse_typed_number(text: &str) -> Result<f64, JsError> {
    parse_number(text).map_err(|why| JsError::new(&why))
}

/// The value of a formula of numbers alone, such as `sqrt(2)/2`.
#[wasm_bindgen(js_name = evaluateConstant)]
pub fn evaluate_constant(text: &str) -> Result<f64, JsError> {
    Scope::new(&[]).constant(text).map_err(|fault| JsError::new(&fault.message))
}

/// Nothing, if the bytes are not Unicode text.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Option<String> {
    any_json::decode(bytes)
}

#[wasm_bindgen(js_name = jsonParts)]
pub fn json_parts(text: &str) -> Result<String, JsError> {
    json(&any_json::parts(text).map_err(|why| JsError::new(&why))?)
}

#[wasm_bindgen(js_name = nearestName)]
pub fn nearest_name(word: &str, names: Vec<String>) -> Option<String> {
    crate::words::nearest(word, names.iter().map(String::as_str)).map(String::from)
}
