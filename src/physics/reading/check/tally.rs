//! Sums that should be 0, and how far from it they may be.

use super::Flaw;
use super::fluid::Event;
use crate::formula::Probe;

/// A sum up to this share of the largest that its terms become is taken for 0.
const TOLERANCE: f64 = 1e-6;
/// So is any sum up to this: terms that are all rounding have no size to compare with.
const ROUNDING: f64 = 1e-10;

/// For a sum of terms of this size.
pub fn allowance(size: f64) -> f64 {
    TOLERANCE * size + ROUNDING
}

/// Along a straight line, the integral of a vector whose first `split` terms make its x part; that
/// of the terms' sizes; and how far Gauss's rule of three points is from Simpson's.
pub fn work(vector: &mut Probe, split: usize, from: Event, to: Event) -> [f64; 3] {
    let reach = 0.15f64.sqrt();
    let [start, first, middle, last, end] =
        [0.0, 0.5 - reach, 0.5, 0.5 + reach, 1.0].map(|share| {
            let terms = vector.at([0, 1, 2].map(|n| from[n] + share * (to[n] - from[n])));
            terms.iter().enumerate().fold([0.0; 2], |[sum, size], (n, term)| {
                let axis = usize::from(n >= split);
                let part = term * (to[axis] - from[axis]);
                [sum + part, size + part.abs()]
            })
        });
    let gauss = |n: usize| (5.0 * (first[n] + last[n]) + 8.0 * middle[n]) / 18.0;
    [gauss(0), gauss(1), (gauss(0) - (start[0] + 4.0 * middle[0] + end[0]) / 6.0).abs()]
}

/// The worst sum of an equation's terms, and the largest that they have been.
pub struct Tally {
    miss: f64,
    at: Event,
    size: f64,
}

impl Tally {
    pub fn new(size: f64) -> Self {
        Self { miss: 0.0, at: [0.0; 3], size }
    }

    pub fn widen(&mut self, size: f64) {
        if size.is_finite() {
            self.size = self.size.max(size.abs());
        }
    }

    /// A place where a term has no value says nothing.
    pub fn add(&mut self, terms: &[f64], at: Event) {
        let miss = terms.iter().sum::<f64>().abs();
        self.widen(terms.iter().map(|term| term.abs()).sum());
        if miss.is_finite() && miss > self.miss {
            (self.miss, self.at) = (miss, at);
        }
    }

    pub fn flaw(&self, what: &str) -> Option<Flaw> {
        let Self { miss, at, size } = *self;
        (miss > allowance(size)).then(|| Flaw::new(what, miss, at))
    }
}
