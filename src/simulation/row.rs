//! The figures of one step.

use serde::Serialize;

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
    /// The force of the fluid on all bodies, along x. It is there if the problem has bodies, but
    /// has no value at t = 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub drag: Option<Option<f64>>,
    /// The same along y.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub lift: Option<Option<f64>>,
    /// The moment of the fluid on all bodies about the axis, likewise, if there is swirl.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub torque: Option<Option<f64>>,
    /// ‖θ − exact_temp‖
    #[serde(skip_serializing_if = "Option::is_none")]
    pub temp_error: Option<f64>,
    /// ∫ ∂θ/∂n, the heat conducted into the fluid through the upper wall. It is there if the
    /// problem has a temperature, but has no value at t = 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub heat_top: Option<Option<f64>>,
    /// Through the lower wall.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub heat_bottom: Option<Option<f64>>,
    /// Through the end at x = 0, unless the ends are joined.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub heat_left: Option<Option<f64>>,
    /// Through the other end.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub heat_right: Option<Option<f64>>,
    /// From all bodies, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number | null"))]
    pub heat_body: Option<Option<f64>>,
}
