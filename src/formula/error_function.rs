//! The error function of a complex number, which the start of an oscillating wall brings in.

use std::f64::consts::FRAC_2_SQRT_PI;

use num_complex::Complex64;

/// Nearer than this to the imaginary axis the power series loses two digits at most. Further
/// away the continued fraction converges.
const NEAR_AXIS: f64 = 1.5;
const FRACTION_DEPTH: u32 = 120;

/// Enough for any z whose erf does not overflow.
const MOST_TERMS: u32 = 2500;

pub fn erf(z: Complex64) -> Complex64 {
    if z.re.abs() < NEAR_AXIS { series(z) } else { 1.0 - erfc(z) }
}

pub fn erfc(z: Complex64) -> Complex64 {
    if z.re.abs() < NEAR_AXIS {
        1.0 - series(z)
    } else if z.re < 0.0 {
        2.0 - continued_fraction(-z)
    } else {
        continued_fraction(z)
    }
}

/// erf z = (2/√π) Σ (−1)ⁿ z²ⁿ⁺¹ / (n! (2n + 1))
fn series(z: Complex64) -> Complex64 {
    let (mut term, mut sum) = (z, z);
    for n in (1..MOST_TERMS).map(f64::from) {
        term *= -z * z / n;
        sum += term / (2.0 * n + 1.0);
        if term.l1_norm() <= 1e-17 * sum.l1_norm() || !sum.is_finite() {
            break;
        }
    }
    sum * FRAC_2_SQRT_PI
}

/// erfc z = (exp(−z²)/√π) / (z + ½/(z + 1/(z + 1½/(z + …)))), for Re z > 0.
fn continued_fraction(z: Complex64) -> Complex64 {
    let below = (1..=FRACTION_DEPTH).rev().fold(z, |below, n| z + f64::from(n) / 2.0 / below);
    (-z * z).exp() * (FRAC_2_SQRT_PI / 2.0) / below
}
