//! The arithmetic. Real operands take the real path, which is faster and keeps ∞ from turning
//! into NaN: erfc(y/0) is 0.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

use super::bessel::{bessel_i, bessel_j};
use super::error_function::{erf, erfc};

/// An imaginary part up to this share of the value, or of 1, is rounding.
const ROUNDING: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Operation {
    Add, Subtract, Multiply, Divide, Power, Negate,
    Sin, Cos, Tan, Sinh, Cosh, Tanh, Exp, Ln, Sqrt, Abs, Sign, Erf, Erfc,
    Min, Max, Mod, Step, Real, Imag,
    Asin, Acos, Atan, Asinh, Acosh, Atanh, Atan2, Cbrt, Floor, Ceil, Conj, BesselJ, BesselI,
    Less, AtMost, Equal, Unequal,
    /// a·b, but 0 where a is 0, whatever b is.
    Gate,
    /// a/|a|, or 0.
    Direction,
    // The rest are never steps: they are expressed by those above.
    Cot, Sec, Csc, Coth, Sech, Csch, Acot, Asec, Acsc, Acoth, Asech, Acsch,
    Log10, Log2, Hypot, Greater, AtLeast, Where, Diff,
}

use Operation::*;

/// The functions of format version 2. Their names cannot be defined.
#[rustfmt::skip]
pub(super) const FUNCTIONS: [(&str, Operation); 19] = [
    ("sin", Sin), ("cos", Cos), ("tan", Tan), ("sinh", Sinh), ("cosh", Cosh), ("tanh", Tanh),
    ("exp", Exp), ("ln", Ln), ("sqrt", Sqrt), ("abs", Abs), ("sign", Sign), ("erf", Erf),
    ("erfc", Erfc), ("min", Min), ("max", Max), ("mod", Mod), ("step", Step), ("real", Real),
    ("imag", Imag),
];

/// A defined name hides any of these, so that saved cases keep their meaning.
#[rustfmt::skip]
pub(super) const LATER_FUNCTIONS: [(&str, Operation); 31] = [
    ("asin", Asin), ("acos", Acos), ("atan", Atan), ("asinh", Asinh), ("acosh", Acosh),
    ("atanh", Atanh), ("cot", Cot), ("sec", Sec), ("csc", Csc), ("coth", Coth), ("sech", Sech),
    ("csch", Csch), ("acot", Acot), ("asec", Asec), ("acsc", Acsc), ("acoth", Acoth),
    ("asech", Asech), ("acsch", Acsch), ("atan2", Atan2), ("cbrt", Cbrt), ("floor", Floor),
    ("ceil", Ceil), ("conj", Conj), ("log10", Log10), ("log2", Log2), ("hypot", Hypot),
    ("pow", Power), ("where", Where), ("diff", Diff), ("besselj", BesselJ), ("besseli", BesselI),
];

/// The value, if it is real to rounding.
pub(crate) fn as_real(z: Complex64) -> Option<f64> {
    (z.im.abs() <= ROUNDING * z.re.abs().max(1.0)).then_some(z.re)
}

impl Operation {
    pub(super) fn function(name: &str) -> Option<Self> {
        FUNCTIONS.iter().find(|(known, _)| *known == name).map(|&(_, function)| function)
    }

    pub(super) fn later_function(name: &str) -> Option<Self> {
        LATER_FUNCTIONS.iter().find(|(known, _)| *known == name).map(|&(_, function)| function)
    }

    /// Whether commas part its arguments.
    pub(super) fn takes_a_list(self) -> bool {
        matches!(self, Min | Max | Mod | Power | Atan2 | Hypot | Where | Diff | BesselJ | BesselI)
    }

    /// Empty for an operator.
    pub(super) fn name(self) -> &'static str {
        let mut functions = FUNCTIONS.iter().chain(&LATER_FUNCTIONS);
        functions.find(|(_, function)| *function == self).map_or("", |(name, _)| name)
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

    fn of_any(self, a: Complex64) -> Complex64 {
        self.apply(a, a)
    }

    #[inline(never)]
    fn of_reals(self, a: f64, b: f64) -> Complex64 {
        Complex64::from(match self {
            Gate if a == 0.0 => 0.0,
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Add | Subtract | Multiply | Real => return self.apply(a.into(), b.into()),
            Sqrt if a < 0.0 => return Complex64::new(0.0, (-a).sqrt()),
            Ln if a < 0.0 => return Complex64::from(a).ln(),
            Power if a < 0.0 && b.fract() != 0.0 => return power(a.into(), b.into()),
            Asin | Acos | Atanh if a.abs() > 1.0 => return self.of_complexes(a.into(), a.into()),
            Acosh if a < 1.0 => return self.of_complexes(a.into(), a.into()),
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
            Sign | Direction => f64::from(i8::from(a > 0.0) - i8::from(a < 0.0)),
            Erf => libm::erf(a),
            Erfc => libm::erfc(a),
            Min => a.min(b),
            Max => a.max(b),
            Mod => modulo(a, b),
            Step => f64::from(u8::from(a >= 0.0)),
            Imag => 0.0,
            Asin => a.asin(),
            Acos => a.acos(),
            Atan => a.atan(),
            Asinh => a.asinh(),
            Acosh => a.acosh(),
            Atanh => a.atanh(),
            // Adding zero turns −0 into 0, so that the angle is never −π.
            Atan2 => (a + 0.0).atan2(b + 0.0),
            Cbrt => a.cbrt(),
            Floor => a.floor(),
            Ceil => a.ceil(),
            Conj => a,
            BesselJ | BesselI => self.of_complexes(a.into(), b.into()).re,
            Less => f64::from(u8::from(a < b)),
            AtMost => f64::from(u8::from(a <= b)),
            Equal => f64::from(u8::from(a == b)),
            Unequal => f64::from(u8::from(a != b)),
            Gate => a * b,
            _ => unreachable!("the others are never steps"),
        })
    }

    #[inline(never)]
    fn of_complexes(self, a: Complex64, b: Complex64) -> Complex64 {
        let i = Complex64::I;
        let (root, ln) = (|z| Sqrt.of_any(z), |z| Ln.of_any(z));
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
            Conj => a.conj(),
            // The reader has seen to it that the order is whole.
            BesselJ => bessel_j(a.re.round() as i32, b),
            BesselI => bessel_i(a.re.round() as i32, b),
            Direction => a / a.norm(),
            Gate if a == Complex64::ZERO => a,
            Gate => a * b,
            Asin => -i * ln(i * a + root(1.0 - a * a)),
            Acos => FRAC_PI_2 - Asin.of_complexes(a, a),
            Atan => -i * Atanh.of_complexes(i * a, i * a),
            Asinh => ln(a + root(a * a + 1.0)),
            Acosh => ln(a + root(a + 1.0) * root(a - 1.0)),
            Atanh => (ln(1.0 + a) - ln(1.0 - a)) / 2.0,
            // The rest need an order, which complex numbers lack.
            _ => match as_real(a).zip(as_real(b)) {
                Some((a, b)) => self.of_reals(a, b),
                None => f64::NAN.into(),
            },
        }
    }
}

/// With the sign of b.
fn modulo(a: f64, b: f64) -> f64 {
    let quotient = (a / b).floor();
    if quotient.abs() > 1e9 {
        // The product below would lose the remainder's digits.
        return (a % b + b) % b;
    }
    // The other sign is the rounding of a whole multiple, as in mod(1.7, 0.1).
    let rest = a - b * quotient;
    if rest * b.signum() < 0.0 { 0.0 } else { rest }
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
