//! Complex entries, for J + σM.

use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::tiles::Entry;
use crate::simd::{Pair, pair, swapped};

#[derive(Clone, Copy)]
pub struct FourComplex([Pair; 4]);

impl Entry for Complex64 {
    type Exact = Self;
    type Four = FourComplex;

    fn rounded(value: Self) -> Self {
        value
    }

    fn exact(self) -> Self {
        self
    }

    fn size(self) -> f64 {
        self.l1_norm()
    }
}

impl From<[Complex64; 4]> for FourComplex {
    #[inline(always)]
    fn from([a, b, c, d]: [Complex64; 4]) -> Self {
        Self([pair(a.re, a.im), pair(b.re, b.im), pair(c.re, c.im), pair(d.re, d.im)])
    }
}

impl From<FourComplex> for [Complex64; 4] {
    #[inline(always)]
    fn from(FourComplex([a, b, c, d]): FourComplex) -> Self {
        let number = |parts: Pair| Complex64::new(parts.to_array()[0], parts.to_array()[1]);
        [number(a), number(b), number(c), number(d)]
    }
}

impl Add for FourComplex {
    type Output = Self;

    #[inline(always)]
    fn add(self, Self([e, f, g, h]): Self) -> Self {
        let Self([a, b, c, d]) = self;
        Self([a + e, b + f, c + g, d + h])
    }
}

impl Mul<Complex64> for FourComplex {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Complex64) -> Self {
        let Self([a, b, c, d]) = self;
        Self([times(a, factor), times(b, factor), times(c, factor), times(d, factor)])
    }
}

#[inline(always)]
fn times(parts: Pair, factor: Complex64) -> Pair {
    parts * factor.re + swapped(parts) * pair(-factor.im, factor.im)
}
