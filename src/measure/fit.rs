//! Least-squares fits. Each gives `None` when the data cannot decide it.

use nalgebra::{Matrix3, Vector3};
use serde::Serialize;

/// An error below this is rounding, and says nothing about a rate.
const ROUNDING: f64 = 1e-13;

/// The rate σ of `sizes` ∝ exp(−σ t).
pub fn decay_rate(times: &[f64], sizes: &[f64]) -> Option<f64> {
    log_slope(times, sizes).map(|slope| -slope)
}

/// The order p of `errors` ∝ hᵖ.
pub fn order(spacings: &[f64], errors: &[f64]) -> Option<f64> {
    log_slope(&spacings.iter().map(|h| h.ln()).collect::<Vec<_>>(), errors)
}

fn log_slope(x: &[f64], sizes: &[f64]) -> Option<f64> {
    if sizes.iter().any(|&size| size < ROUNDING) {
        return None;
    }
    let mean = x.iter().sum::<f64>() / x.len() as f64;
    let rise: f64 = x.iter().zip(sizes).map(|(x, size)| (x - mean) * size.ln()).sum();
    let run: f64 = x.iter().map(|x| (x - mean).powi(2)).sum();
    Some(rise / run).filter(|slope| slope.is_finite())
}

/// A signal `mean` + `amplitude` · cos(ωt − `lag`).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Oscillation {
    pub amplitude: f64,
    /// In radians, from −π/4 up to 7π/4: fluid follows a wall, and hardly ever leads it.
    pub lag: f64,
}

pub fn oscillation(times: &[f64], signal: &[f64], omega: f64) -> Option<Oscillation> {
    let (mut normal, mut projection) = (Matrix3::zeros(), Vector3::zeros());
    for (t, value) in times.iter().zip(signal) {
        let basis = Vector3::new((omega * t).cos(), (omega * t).sin(), 1.0);
        normal += basis * basis.transpose() / times.len() as f64;
        projection += basis * *value / times.len() as f64;
    }
    if normal.determinant() < 1e-6 {
        return None;
    }
    let parts = normal.try_inverse()? * projection;
    let lead = std::f64::consts::FRAC_PI_4;
    let lag = (parts.y.atan2(parts.x) + lead).rem_euclid(std::f64::consts::TAU) - lead;
    Some(Oscillation { amplitude: parts.x.hypot(parts.y), lag })
}
