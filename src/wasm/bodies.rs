//! Bodies as the page handles them: their text and outlines, and the forces on them.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::{json, pairs};
use crate::case::Vocabulary;
use crate::measure::{coefficients, wake};
use crate::mesh::Side;
use crate::physics::{Physics, Readings, Shape};
use crate::{Error, Problem};

#[derive(Serialize, Tsify)]
pub struct TypedBody {
    #[tsify(type = r#""circle" | "ellipse" | "box" | "polygon" | "aerofoil""#)]
    name: &'static str,
    /// Its part of the text of `bodies`, in code points.
    place: [usize; 2],
    /// Its arguments, and their parts of the text.
    values: Vec<f64>,
    places: Vec<[usize; 2]>,
    /// Whether its points are a table. An aerofoil's first value is then their count.
    has_table: bool,
    /// Anticlockwise.
    outline: Vec<[f64; 2]>,
}

/// The `TypedBody` list of a case with each of `keys` set from its typed text. Nothing is meshed.
#[wasm_bindgen(js_name = readBodies)]
pub fn read_bodies(case: &str, keys: Vec<String>, texts: Vec<String>) -> Result<String, JsError> {
    let problem = Problem::from_json(case)?.edited(&pairs(&keys, &texts), Vocabulary::Problem)?;
    let read = Shape::typed_bodies(&problem, &mut Readings::of(&problem)).map_err(Error::from)?;
    let typed = read.into_iter().map(|it| TypedBody {
        name: it.name,
        place: [it.place.start, it.place.end],
        values: it.arguments.iter().map(|(value, _)| *value).collect(),
        places: it.arguments.iter().map(|(_, place)| [place.start, place.end]).collect(),
        has_table: it.has_table,
        outline: it.body.outline(),
    });
    json(&typed.collect::<Vec<_>>())
}

/// The `PastedBody` that a text holds, or null if it is something else.
#[wasm_bindgen(js_name = readPastedBody)]
pub fn read_pasted_body(text: &str) -> Result<String, JsError> {
    json(&Shape::pasted_body(text).map_err(|reason| JsError::new(&reason))?)
}

/// The heights of the lower and the upper wall at each x in turn, at t = 0.
#[wasm_bindgen(js_name = wallHeights)]
pub fn wall_heights(case: &str, x: &[f64]) -> Result<Vec<f64>, JsError> {
    let shape = Physics::new(&Problem::from_json(case)?).map_err(Error::from)?.shape;
    let walls = Side::WALLS.map(|wall| shape.wall(wall));
    Ok(x.iter().flat_map(|&x| walls.each_ref().map(|wall| wall.at([x, 0.0], 0.0))).collect())
}

/// A case's `ForceScale`, or null.
#[wasm_bindgen(js_name = forceScale)]
pub fn force_scale(case: &str) -> Result<String, JsError> {
    json(&coefficients::ForceScale::of(&Problem::from_json(case)?)?)
}

/// The `Cycle` of a run's forces, or null.
#[wasm_bindgen(js_name = fitCycle)]
pub fn fit_cycle(times: &[f64], drag: &[f64], lift: &[f64]) -> Result<String, JsError> {
    json(&wake::cycle(times, drag, lift))
}
