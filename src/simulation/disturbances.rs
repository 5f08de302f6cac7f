//! Divergence-free disturbances that a case adds to the flow.

use std::f64::consts::{PI, TAU};

use crate::problem::{Case, Sides, Stir};

/// How far a stir reaches, unless the channel is too short for that.
const STIR_RADIUS: f64 = 0.35;

/// A stir fades out over this share of its radius beside a wall or a closed seam.
const FADE: f64 = 0.4;

/// The `vortex` of a case: one pair of counter-rotating rolls that fills the channel.
pub fn vortex(case: &Case, [x, y]: [f64; 2]) -> [f64; 2] {
    let k = TAU / case.lx;
    let u = (k * x).cos() * (TAU * y).sin();
    let v = k / PI * (k * x).sin() * (PI * y).sin().powi(2);
    [case.vortex * u, case.vortex * v]
}

/// The same in a pipe, from Stokes's stream function y² (1 − y²)² cos kx.
pub(super) fn vortex_ring(case: &Case, [x, y]: [f64; 2]) -> [f64; 2] {
    let (k, outside) = (TAU / case.lx, 1.0 - y * y);
    let u = (k * x).cos() * outside * (1.0 - 3.0 * y * y);
    let v = k / 2.0 * (k * x).sin() * y * outside * outside;
    [case.vortex * u, case.vortex * v]
}

/// The pair of eddies that a spoon leaves. It is (∂ψ/∂y, −∂ψ/∂x), so it has no divergence, with
/// ψ = (u Δy − v Δx) (1 − r²/R²)³ times a fade towards every boundary that holds v = 0.
pub fn stir(case: &Case, stir: &Stir, [x, y]: [f64; 2]) -> [f64; 2] {
    let radius = STIR_RADIUS.min(case.lx / 2.0);
    let (mut dx, dy) = (x - stir.x * case.lx, y - stir.y);
    if case.sides != Sides::Open {
        dx -= case.lx * (dx / case.lx).round();
    }
    let inside = 1.0 - (dx * dx + dy * dy) / (radius * radius);
    if inside <= 0.0 {
        return [0.0; 2];
    }
    let stream = stir.u * dy - stir.v * dx;
    let bump = inside.powi(3);
    let bump_slope = -6.0 * inside * inside / (radius * radius);
    let psi = stream * bump;
    let psi_x = -stir.v * bump + stream * bump_slope * dx;
    let psi_y = stir.u * bump + stream * bump_slope * dy;

    let (fade_y, fade_y_slope) = fade(y, 1.0, FADE * radius);
    let (fade_x, fade_x_slope) = match case.sides {
        Sides::Periodic => (1.0, 0.0),
        Sides::PeriodicPinned | Sides::Open => fade(x, case.lx, FADE * radius),
    };
    [
        fade_x * (psi_y * fade_y + psi * fade_y_slope),
        -fade_y * (psi_x * fade_x + psi * fade_x_slope),
    ]
}

/// A smooth step, and its slope, from 0 at both ends of 0..`length` to 1 at `width` inside.
fn fade(at: f64, length: f64, width: f64) -> (f64, f64) {
    let (distance, direction) = if at < length / 2.0 { (at, 1.0) } else { (length - at, -1.0) };
    let s = (distance / width).clamp(0.0, 1.0);
    (s * s * (3.0 - 2.0 * s), direction * 6.0 * s * (1.0 - s) / width)
}
