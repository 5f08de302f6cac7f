//! The figures of one step: its energy, and its distance from the exact solution.

use serde::Serialize;

use super::norms;
use crate::case::Refusal;
use crate::fem::quadrature::GAUSS_POINTS;
use crate::fem::{Flow, Mesh};
use crate::physics::{ExactSolution, Function, Table};

/// One row of a problem's trace. The norms are true ones, not squares.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Figures {
    pub t: f64,
    /// ‖u − U‖, if there is an exact solution U.
    pub l2_error: Option<f64>,
    /// ‖U‖
    pub l2_norm: Option<f64>,
    /// ½ ∫ |u|², if the problem has formulas.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<f64>,
    /// ‖p − exact_p‖, less its mean if the flow is enclosed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pressure_error: Option<f64>,
}

/// A velocity field at the Gauss points.
pub(crate) struct Reference([Table; 2]);

impl Reference {
    pub fn new(velocity: &[Function; 2], mesh: &Mesh) -> Self {
        let [x, y] = mesh.places(&GAUSS_POINTS);
        Self(velocity.each_ref().map(|component| component.on(&x, &y)))
    }

    pub fn at_time(&mut self, t: f64) -> [&Table; 2] {
        self.0.each_mut().map(|table| table.at_time(t))
    }
}

/// The exact solution, ready for comparing.
pub(crate) struct Gauge {
    velocity: Reference,
    pressure: Option<Table>,
}

impl Gauge {
    pub fn new(exact: &ExactSolution, mesh: &Mesh) -> Self {
        let [x, y] = mesh.places(&GAUSS_POINTS);
        let pressure = exact.pressure.as_ref().map(|pressure| pressure.on(&x, &y));
        Self { velocity: Reference::new(&exact.velocity, mesh), pressure }
    }

    /// Refuses an exact solution that has no value somewhere at this time.
    pub fn check(&mut self, t: f64) -> Result<(), Refusal> {
        let mut tables = self.velocity.0.iter_mut().chain(&mut self.pressure);
        tables.try_for_each(|table| table.checked_at(t).map(drop))
    }

    /// ‖u − U‖ and ‖U‖
    pub fn error_and_norm(&mut self, flow: Flow, t: f64) -> [f64; 2] {
        let exact = self.velocity.at_time(t);
        [norms::distance_from(flow, exact), norms::norm_of(&flow.space.mesh, exact)]
    }

    pub fn pressure_error(&mut self, flow: Flow, t: f64) -> Option<f64> {
        Some(norms::pressure_distance(flow, self.pressure.as_mut()?.at_time(t)))
    }
}
