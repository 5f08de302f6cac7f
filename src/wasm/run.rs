//! The runs that the page shows.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::adaptation::Adaptation;
use super::json;
use crate::case::Stir;
use crate::galerkin::{Domain, Space};
use crate::lab::Timeline;
use crate::lab::layout::Layout;
use crate::lab::observation::{Instruments, Observation};
use crate::lab::shape_function::ShapeFunction;
use crate::mesh::{Constraint, Mesh};
use crate::output::csv;
use crate::physics::Physics;
use crate::{Error, Problem};

/// A run that the page can visit at any step.
#[wasm_bindgen]
pub struct Run {
    pub(super) timeline: Timeline,
    instruments: Instruments,
}

/// All of a case that may change while its run lives. Reading no more compiles no formula.
#[derive(Deserialize)]
struct Stirred {
    stirs: Vec<Stir>,
    #[serde(default)]
    added_temp: String,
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
    /// A case with `adapt` takes all its rounds here. The page takes them through `of_round`.
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str) -> Result<Run, js_sys::Error> {
        let timeline =
            Problem::from_json(case).and_then(|it| Timeline::of(&it)).map_err(failure)?;
        Ok(Self { timeline, instruments: Instruments::default() })
    }

    /// The run on the mesh of a round that has been reached, or else on the newest.
    #[wasm_bindgen(js_name = ofRound)]
    pub fn of_round(adaptation: &Adaptation, round: usize) -> Result<Run, js_sys::Error> {
        let simulation = adaptation.0.simulation_of(round).map_err(failure)?;
        Ok(Self { timeline: Timeline::from(simulation), instruments: Default::default() })
    }

    pub fn layout(&self) -> Result<String, JsError> {
        json(&Layout::new(self.timeline.simulation(), self.timeline.channel()))
    }

    /// Takes the stirs and dabs of `case`, and the instruments that `read` will use. Dye shows only in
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
        let Stirred { stirs, added_temp } = serde_json::from_str(case)?;
        self.timeline.set_stirs(&stirs)?;
        Ok(self.timeline.set_dabs(&added_temp)?)
    }

    /// Solves one step at most, and tells whether the run is now at `target`.
    pub fn approach(&mut self, target: usize, focus: usize) -> Result<bool, js_sys::Error> {
        self.timeline.approach(target, focus).map_err(failure)
    }

    /// The `Caveat` about a steady flow, or null.
    pub fn caveat(&self) -> Result<String, JsError> {
        let caveat = self.timeline.simulation().caveat();
        json(&caveat.map(|it| Caveat { keys: it.keys, message: it.message }))
    }

    /// The present step's profile at this fraction of the channel's length.
    #[wasm_bindgen(js_name = profileCsv)]
    pub fn profile_csv(&self, along: f64) -> String {
        let simulation = self.timeline.simulation();
        csv::profile(simulation, along * simulation.case().lx)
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

/// Why a steady flow may not be the one that was meant.
#[derive(Serialize, Tsify)]
pub struct Caveat {
    keys: Vec<&'static str>,
    message: String,
}

/// Why a run has stopped.
#[derive(Serialize, Tsify)]
pub struct Stop {
    kind: StopKind,
    /// The keys to blame, the likeliest first.
    keys: Vec<&'static str>,
    message: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum StopKind {
    /// A formula has no value, or the conditions conflict.
    Refused,
    NotConverged,
    SteadyNotConverged,
    OutOfMemory,
}

/// An error named "Stopped", whose `stop` is a `Stop` as JSON.
pub(super) fn failure(error: Error) -> js_sys::Error {
    let stop = Stop {
        kind: match error {
            Error::InvalidCase(_) => StopKind::Refused,
            Error::NotConverged { dt, .. } if dt.is_finite() => StopKind::NotConverged,
            Error::NotConverged { .. } => StopKind::SteadyNotConverged,
            Error::OutOfMemory => StopKind::OutOfMemory,
        },
        keys: error.cause().map(|cause| cause.keys).unwrap_or_default(),
        message: error.explained(),
    };
    let thrown = js_sys::Error::new(&stop.message);
    thrown.set_name("Stopped");
    let stop = serde_json::to_string(&stop).expect("it holds only text");
    js_sys::Reflect::set(&thrown, &"stop".into(), &stop.into()).expect("an error is an object");
    thrown
}

/// The shape function of the value stored nearest to a point. The mesh is given as a layout has
/// it, since an adapted one cannot be made again without solving.
#[wasm_bindgen(js_name = shapeFunction)]
pub fn shape_function(
    element: &str,
    kind: &str,
    point: &[f64],
    points: &[f64],
    cells: &[usize],
    node_numbers: &[usize],
    hanging: &[usize],
) -> Result<String, JsError> {
    let (points, cells) = (points.as_chunks().0.to_vec(), cells.as_chunks().0.to_vec());
    let mut mesh = Mesh { points, cells, ..Mesh::default() };
    let mut owners = vec![None; node_numbers.len()];
    for (node, &number) in node_numbers.iter().enumerate() {
        let partner = *owners[number].get_or_insert(node);
        mesh.constraints
            .extend((partner != node).then_some(Constraint::Periodic { node, partner }));
    }
    for &[node, near, middle, far] in hanging.as_chunks().0 {
        mesh.constraints.push(Constraint::Hanging { node, edge: [near, middle, far] });
    }
    let physics = Physics::new(&Problem::default().with_element(serde_json::from_str(element)?))
        .map_err(Error::from)?;
    let space = Space::new(&mesh, &physics);
    let (domain, kind) = (Domain::new(mesh, Vec::new(), None), serde_json::from_str(kind)?);
    json(&ShapeFunction::nearest(&domain, &space, kind, [point[0], point[1]]))
}
