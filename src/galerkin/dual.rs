//! The numbers that the form is evaluated with. A dual number carries its own derivatives through
//! every operation, so the Jacobian is never written out by hand.

use std::ops::{Add, Mul, Neg, Sub};

use super::form::Scalar;
use crate::simd::{Pair, pair};

impl Scalar for f64 {
    const ZERO: Self = 0.0;

    fn inverse_root(self) -> Self {
        self.sqrt().recip()
    }
}

/// Two cells at once.
impl Scalar for Pair {
    const ZERO: Self = Pair::ZERO;

    #[inline(always)]
    fn inverse_root(self) -> Self {
        Pair::ONE / self.sqrt()
    }
}

/// A value, and its derivatives by four variables.
#[derive(Clone, Copy)]
pub struct Dual {
    pub value: f64,
    pub slopes: [Pair; 2],
}

impl Dual {
    #[inline(always)]
    pub fn vary(&mut self, [a, b, c, d]: [f64; 4]) {
        self.slopes = [pair(a, b), pair(c, d)];
    }

    /// A function of it, given that function's value and derivative: the chain rule.
    #[inline(always)]
    fn chain(self, value: f64, derivative: f64) -> Self {
        Self { value, slopes: [self.slopes[0] * derivative, self.slopes[1] * derivative] }
    }
}

impl Scalar for Dual {
    const ZERO: Self = Self { value: 0.0, slopes: [Pair::ZERO; 2] };

    #[inline(always)]
    fn inverse_root(self) -> Self {
        let root = self.value.inverse_root();
        self.chain(root, -0.5 * root / self.value)
    }
}

impl Add for Dual {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.slopes, other.slopes);
        Self { value: self.value + other.value, slopes: [a + c, b + d] }
    }
}

impl Sub for Dual {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.slopes, other.slopes);
        Self { value: self.value - other.value, slopes: [a - c, b - d] }
    }
}

impl Neg for Dual {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Dual {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self.chain(self.value * factor, factor)
    }
}

impl Mul for Dual {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self * other.value + other.chain(0.0, self.value)
    }
}
