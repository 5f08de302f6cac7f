//! Bessel functions of whole order and complex argument, which flows in pipes bring in.
//!
//! All come from exp(−|Re z|) Iₙ(z), which neither overflows nor cancels.

use std::f64::consts::TAU;

use num_complex::Complex64;

/// The greatest order that a formula may ask for. The work can grow as its square.
pub const MAX_ORDER: i32 = 1000;

/// Within this, the power series' first term is exact to rounding.
const TINY: f64 = 1e-8;

/// Beyond this, and beyond n²/2, the terms of Hankel's expansion fall steadily to rounding.
const FAR: f64 = 25.0;
const MOST_HANKEL_TERMS: u32 = 50;

/// The recurrence is scaled down whenever it grows past this.
const HUGE: f64 = 1e100;

/// Jₙ(z) = iⁿ Iₙ(−iz)
pub fn bessel_j(n: i32, z: Complex64) -> Complex64 {
    let turn = |z: Complex64| Complex64::new(-z.im, z.re);
    (0..n.rem_euclid(4)).fold(bessel_i(n, -turn(z)), |value, _| turn(value))
}

pub fn bessel_i(n: i32, z: Complex64) -> Complex64 {
    // In halves, since exp(|Re z|) overflows before Iₙ does.
    let half = (z.re.abs() / 2.0).exp();
    scaled_bessel_i(n, z) * half * half
}

/// exp(−|Re z|) Iₙ(z)
pub(crate) fn scaled_bessel_i(n: i32, z: Complex64) -> Complex64 {
    let (order, size) = (n.unsigned_abs(), z.norm());
    if !size.is_finite() {
        f64::NAN.into()
    } else if z.re < 0.0 {
        scaled_bessel_i(n, -z) * parity(order)
    } else if size < TINY {
        (1..=order).fold((-z.re).exp().into(), |term, k| term * z / f64::from(2 * k))
    } else if size >= FAR.max(f64::from(order).powi(2) / 2.0) {
        hankel_expansion(order, z)
    } else {
        miller_recurrence(order, z)
    }
}

/// Iₙ(z) √(2πz) = eᶻ Σ (−1)ᵏ aₖ/zᵏ ± i (−1)ⁿ e⁻ᶻ Σ aₖ/zᵏ, with the sign of Im z, for Re z ≥ 0.
fn hankel_expansion(n: u32, z: Complex64) -> Complex64 {
    let (mut term, mut growing, mut decaying) = (Complex64::ONE, Complex64::ONE, Complex64::ONE);
    let reciprocal = z.inv();
    for k in 1..=MOST_HANKEL_TERMS {
        let above = 4.0 * f64::from(n).powi(2) - f64::from(2 * k - 1).powi(2);
        term *= reciprocal * above / f64::from(8 * k);
        growing += term * parity(k);
        decaying += term;
        if term.l1_norm() < 1e-17 {
            break;
        }
    }
    let phase = Complex64::cis(z.im);
    let weight = Complex64::I * z.im.signum() * parity(n) * (-2.0 * z.re).exp();
    (phase * growing + weight * phase.conj() * decaying) / (TAU * z).sqrt()
}

/// Iₖ₋₁ = (2k/z) Iₖ + Iₖ₊₁ is stable downwards, so it forgets an arbitrary start far above n and
/// |z|. Its scale follows from I₀ + 2 I₁ + 2 I₂ + … = eᶻ.
fn miller_recurrence(n: u32, z: Complex64) -> Complex64 {
    let start = f64::from(n).max(z.norm()) + 14.0 * z.norm().cbrt() + 10.0;
    let reciprocal = z.inv();
    let [mut above, mut wanted, mut sum] = [Complex64::ZERO; 3];
    let mut value = Complex64::ONE;
    for k in (1..=start as u32).rev() {
        sum += 2.0 * value;
        (above, value) = (value, f64::from(2 * k) * reciprocal * value + above);
        if k - 1 == n {
            wanted = value;
        }
        if value.l1_norm() > HUGE {
            [above, value, wanted, sum] = [above, value, wanted, sum].map(|it| it / HUGE);
        }
    }
    wanted / (sum + value) * Complex64::cis(z.im)
}

/// (−1)ⁿ
fn parity(n: u32) -> f64 {
    if n.is_multiple_of(2) { 1.0 } else { -1.0 }
}
