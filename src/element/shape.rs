//! The biquadratic shape functions of the velocity and of position. Local node `n` is in
//! column `n % 3` and row `n / 3` of its cell.

/// The three quadratics that are 1 at one of s = −1, 0, 1 and 0 at the others.
#[inline(always)]
pub const fn quadratics(s: f64) -> [f64; 3] {
    [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]
}

#[inline(always)]
pub const fn quadratic_slopes(s: f64) -> [f64; 3] {
    [s - 0.5, -2.0 * s, s + 0.5]
}
