//! The arithmetic. Real operands take the real path, which is faster and keeps ∞ from turning
//! into NaN: erfc(y/0) is 0.

use num_complex::Complex64;

use super::error_function::{erf, erfc};

/// An imaginary part up to this share of the value, or of 1, is rounding.
const ROUNDING: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Operation {
    Add, Subtract, Multiply, Divide, Power, Negate,
    Sin, Cos, Tan, Sinh, Cosh, Tanh, Exp, Ln, Sqrt, Abs, Sign, Erf, Erfc,
    Min, Max, Mod, Step, Real, Imag,
}

use Operation::*;

#[rustfmt::skip]
pub(super) const FUNCTIONS: [(&str, Operation); 19] = [
    ("sin", Sin), ("cos", Cos), ("tan", Tan), ("sinh", Sinh), ("cosh", Cosh), ("tanh", Tanh),
    ("exp", Exp), ("ln", Ln), ("sqrt", Sqrt), ("abs", Abs), ("sign", Sign), ("erf", Erf),
    ("erfc", Erfc), ("min", Min), ("max", Max), ("mod", Mod), ("step", Step), ("real", Real),
    ("imag", Imag),
];

/// The value, if it is real to rounding.
pub(crate) fn as_real(z: Complex64) -> Option<f64> {
    (z.im.abs() <= ROUNDING * z.re.abs().max(1.0)).then_some(z.re)
}

impl Operation {
    pub(super) fn function(name: &str) -> Option<Self> {
        FUNCTIONS.iter().find(|(known, _)| *known == name).map(|&(_, function)| function)
    }

    /// Empty for an operator.
    pub(super) fn name(self) -> &'static str {
        FUNCTIONS.iter().find(|(_, function)| *function == self).map_or("", |(name, _)| name)
    }

    /// An operation of one operand ignores `b`.
    #[inline(always)]
    pub(super) fn apply(self, a: Complex64, b: Complex64) -> Complex64 {
        match self {
            Add => a + b,
            Subtract => a - b,
            Multiply if a.im == 0.0 && b.im == 0.0 => (a.re * b.re).into(),
            Multiply => a * b,
            Real => a.re.into(),
            _ if a.im == 0.0 && b.im == 0.0 => self.of_reals(a.re, b.re),
            _ => self.of_complexes(a, b),
        }
    }

    #[inline(never)]
    fn of_reals(self, a: f64, b: f64) -> Complex64 {
        Complex64::from(match self {
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Add | Subtract | Multiply | Real => return self.apply(a.into(), b.into()),
            Sqrt if a < 0.0 => return Complex64::new(0.0, (-a).sqrt()),
            Ln if a < 0.0 => return Complex64::from(a).ln(),
            Power if a < 0.0 && b.fract() != 0.0 => return power(a.into(), b.into()),
            Power if b == 2.0 => a * a,
            Power => a.powf(b),
            Divide => a / b,
            Negate => -a,
            Sin => a.sin(),
            Cos => a.cos(),
            Tan => a.tan(),
            Sinh => a.sinh(),
            Cosh => a.cosh(),
            Tanh => a.tanh(),
            Exp => a.exp(),
            Ln => a.ln(),
            Sqrt => a.sqrt(),
            Abs => a.abs(),
            Sign => f64::from(i8::from(a > 0.0) - i8::from(a < 0.0)),
            Erf => libm::erf(a),
            Erfc => libm::erfc(a),
            Min => a.min(b),
            Max => a.max(b),
            Mod => a - b * (a / b).floor(),
            Step => f64::from(u8::from(a >= 0.0)),
            Imag => 0.0,
        })
    }

    #[inline(never)]
    fn of_complexes(self, a: Complex64, b: Complex64) -> Complex64 {
        let i = Complex64::I;
        match self {
            Add | Subtract | Multiply | Real => self.apply(a, b),
            Divide => quotient(a, b),
            Power => power(a, b),
            Negate => -a,
            Sin => -i * (i * a).sinh(),
            Cos => (i * a).cosh(),
            Tan => -i * tanh(i * a),
            Sinh => a.sinh(),
            Cosh => a.cosh(),
            Tanh => tanh(a),
            Exp => a.exp(),
            Ln => a.ln(),
            Sqrt => a.sqrt(),
            Abs => a.norm().into(),
            Erf => erf(a),
            Erfc => erfc(a),
            Imag => a.im.into(),
            // Complex numbers have no order.
            Sign | Min | Max | Mod | Step => match as_real(a).zip(as_real(b)) {
                Some((a, b)) => self.of_reals(a, b),
                None => f64::NAN.into(),
            },
        }
    }
}

/// Scaled first, since sinh(ky)/sinh(k) has parts whose squares overflow.
fn quotient(a: Complex64, b: Complex64) -> Complex64 {
    let size = b.re.abs().max(b.im.abs());
    (a / size) / (b / size)
}

fn power(base: Complex64, exponent: Complex64) -> Complex64 {
    if exponent.im == 0.0 && exponent.re.fract() == 0.0 && exponent.re.abs() <= 64.0 {
        base.powi(exponent.re as i32)
    } else if base == Complex64::ZERO && exponent.re > 0.0 {
        base
    } else {
        (exponent * base.ln()).exp()
    }
}

fn tanh(z: Complex64) -> Complex64 {
    // Beyond this it is ±1 to rounding, and sinh would soon overflow.
    if z.re.abs() > 20.0 { z.re.signum().into() } else { z.sinh() / z.cosh() }
}
