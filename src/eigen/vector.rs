//! A long vector, real or complex.

use num_complex::Complex64;

use crate::simd::{add_scaled, dot};

/// The parts are kept apart, so that a real vector costs no more than a `Vec<f64>`.
#[derive(Clone, Debug, Default)]
pub struct Vector {
    pub re: Vec<f64>,
    /// Empty if the vector is real.
    pub im: Vec<f64>,
}

impl Vector {
    pub fn real(re: Vec<f64>) -> Self {
        Self { re, im: Vec::new() }
    }

    pub fn is_real(&self) -> bool {
        self.im.is_empty()
    }

    pub fn at(&self, index: usize) -> Complex64 {
        Complex64::new(self.re[index], self.im.get(index).copied().unwrap_or(0.0))
    }

    /// The image under a real linear map.
    pub fn map(&self, mut linear: impl FnMut(&[f64]) -> Vec<f64>) -> Self {
        Self {
            re: linear(&self.re),
            im: if self.is_real() { Vec::new() } else { linear(&self.im) },
        }
    }

    /// Σ conj(selfᵢ) otherᵢ
    pub fn dot(&self, other: &Self) -> Complex64 {
        Complex64::new(
            dot(&self.re, &other.re) + dot(&self.im, &other.im),
            dot(&self.re, &other.im) - dot(&self.im, &other.re),
        )
    }

    pub fn norm(&self) -> f64 {
        (dot(&self.re, &self.re) + dot(&self.im, &self.im)).sqrt()
    }

    pub fn add_scaled(&mut self, scale: Complex64, other: &Self) {
        if scale.im != 0.0 || !other.is_real() {
            self.im.resize(self.re.len(), 0.0);
        }
        add_scaled(&mut self.re, scale.re, &other.re);
        add_scaled(&mut self.im, scale.re, &other.im);
        if scale.im != 0.0 {
            add_scaled(&mut self.re, -scale.im, &other.im);
            add_scaled(&mut self.im, scale.im, &other.re);
        }
    }

    pub fn times(&self, scale: Complex64) -> Self {
        let mut product = Self::real(vec![0.0; self.re.len()]);
        product.add_scaled(scale, self);
        product
    }

    /// Scales it to length 1, and gives the length that it had.
    pub fn normalise(&mut self) -> f64 {
        let norm = self.norm();
        let scale = if norm > 0.0 { norm.recip() } else { 0.0 };
        self.re.iter_mut().chain(&mut self.im).for_each(|entry| *entry *= scale);
        norm
    }

    /// Takes away its component along a unit vector, and gives that.
    pub fn project_out(&mut self, unit: &Self) -> Complex64 {
        let component = unit.dot(self);
        self.add_scaled(-component, unit);
        component
    }

    /// The first of its largest entries, so that rounding does not choose between mirror images.
    pub fn peak(&self) -> Complex64 {
        let entries = || (0..self.re.len()).map(|index| self.at(index));
        let largest = entries().map(|entry| entry.norm_sqr()).fold(0.0, f64::max);
        entries().find(|entry| entry.norm_sqr() >= 0.999 * largest).unwrap_or_default()
    }

    /// A real vector in the span of this and its conjugate. The conjugate gives another.
    pub fn real_combination(&self) -> Self {
        let Self { mut re, im } = self.times(self.peak().inv());
        add_scaled(&mut re, 1.0, &im);
        Self::real(re)
    }
}
