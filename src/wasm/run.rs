//! The runs that the page shows.

use wasm_bindgen::prelude::*;

use super::json;
use crate::fem::Space;
use crate::lab::Timeline;
use crate::lab::page::{PageInstruments, PageLayout, PageObservation};
use crate::lab::shape_function::ShapeFunction;
use crate::output::csv;
use crate::{Error, Problem};

/// A run that the page can visit at any step.
#[wasm_bindgen]
pub struct Run {
    timeline: Timeline,
    instruments: PageInstruments,
}

/// One step's measurements. A part that was not asked for is absent.
#[wasm_bindgen]
pub struct Reading {
    #[wasm_bindgen(skip)]
    pub row: js_sys::Float64Array,
    #[wasm_bindgen(skip)]
    pub frame: Option<js_sys::Float32Array>,
    #[wasm_bindgen(skip)]
    pub column: Option<js_sys::Float32Array>,
}

// None of these can fail. But the V8 of Node 20 can crash in an optimised call that returns a
// lone object, and a `Result` is returned as three values.
#[wasm_bindgen]
impl Reading {
    #[wasm_bindgen(getter)]
    pub fn row(&self) -> Result<js_sys::Float64Array, JsError> {
        Ok(self.row.clone())
    }

    #[wasm_bindgen(getter)]
    pub fn frame(&self) -> Result<Option<js_sys::Float32Array>, JsError> {
        Ok(self.frame.clone())
    }

    #[wasm_bindgen(getter)]
    pub fn column(&self) -> Result<Option<js_sys::Float32Array>, JsError> {
        Ok(self.column.clone())
    }
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str) -> Result<Run, js_sys::Error> {
        let timeline =
            Problem::from_json(case).and_then(|it| Timeline::of(&it)).map_err(failure)?;
        Ok(Self { timeline, instruments: PageInstruments::default() })
    }

    pub fn layout(&self) -> Result<String, JsError> {
        json(&PageLayout::new(self.timeline.simulation()))
    }

    /// Takes the stirs of `case`, and the instruments that `read` will use. Dye shows only in
    /// frames, so a run gets none until it is asked for those.
    pub fn prepare(
        &mut self,
        case: &str,
        instruments: &str,
        with_frames: bool,
    ) -> Result<(), JsError> {
        self.instruments = serde_json::from_str(instruments)?;
        if with_frames || self.instruments.dye.is_none() {
            self.timeline.set_dye(self.instruments.dye);
        }
        Ok(self.timeline.set_stirs(&Problem::from_json(case)?.case().stirs)?)
    }

    /// Solves one step at most, and tells whether the run is now at `target`.
    pub fn approach(&mut self, target: usize, focus: usize) -> Result<bool, js_sys::Error> {
        self.timeline.approach(target, focus).map_err(failure)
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
        let observation = PageObservation::new(&self.timeline, self.instruments);
        Reading {
            row: observation.row().as_slice().into(),
            frame: with_frame.then(|| observation.frame().as_slice().into()),
            column: with_column.then(|| observation.space_time_column().as_slice().into()),
        }
    }
}

/// An error whose name tells the page that the run has stopped, and why.
fn failure(error: Error) -> js_sys::Error {
    let thrown = js_sys::Error::new(&error.to_string());
    thrown.set_name(match error {
        Error::OutOfMemory => "OutOfMemory",
        Error::InvalidCase(_) => "Refused",
        _ => "NotConverged",
    });
    thrown
}

/// The shape function of the value stored nearest to a place, given as fractions of the channel.
#[wasm_bindgen(js_name = shapeFunction)]
pub fn shape_function(case: &str, kind: &str, x: f64, y: f64) -> Result<String, JsError> {
    let space = Space::new(Problem::from_json(case)?.case());
    json(&ShapeFunction::nearest(&space, serde_json::from_str(kind)?, [x * space.mesh.lx, y]))
}
