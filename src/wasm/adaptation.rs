//! Rounds of adaptation, a step at a time, so that a worker is never long out of reach.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::json;
use super::run::{Run, failure};
use crate::{Problem, Round};

#[wasm_bindgen]
pub struct Adaptation(pub(super) crate::Adaptation);

#[derive(Serialize, Tsify)]
pub struct AdaptationProgress {
    /// The runs that have ended.
    rounds: Vec<Round>,
    /// The round of the newest mesh, and how far its run has come.
    newest: usize,
    step: usize,
    /// Why there can be no further round.
    stop: Option<String>,
}

#[wasm_bindgen]
impl Adaptation {
    /// Only a case that sets `adapt` can go on to further rounds.
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str) -> Result<Adaptation, js_sys::Error> {
        Problem::from_json(case)
            .and_then(|it| crate::Adaptation::of(&it))
            .map(Self)
            .map_err(failure)
    }

    /// Solves one step at most, and tells whether that round's mesh, or the last, is now known.
    pub fn approach(&mut self, round: usize) -> Result<bool, js_sys::Error> {
        let is_there = |it: &crate::Adaptation| it.round() >= round || it.stopped_early().is_some();
        if !is_there(&self.0) {
            self.0.advance().map_err(failure)?;
        }
        Ok(is_there(&self.0))
    }

    /// Ends the newest round with the estimates of a run on its mesh, and tells whether it could.
    #[wasm_bindgen(js_name = learnFrom)]
    pub fn learn_from(&mut self, run: &Run) -> Result<bool, js_sys::Error> {
        self.0.learn_from(run.timeline.simulation()).map_err(failure)
    }

    /// Its `AdaptationProgress`.
    pub fn progress(&self) -> Result<String, JsError> {
        json(&AdaptationProgress {
            rounds: self.0.rounds().to_vec(),
            newest: self.0.round(),
            step: self.0.simulation().step(),
            stop: self.0.stopped_early().map(str::to_owned),
        })
    }

    /// Each cell's estimate in a round that has ended.
    pub fn estimates(&self, round: usize) -> Vec<f64> {
        self.0.estimates(round).unwrap_or_default().to_vec()
    }
}
