//! What the time-stepper remembers, and the backward differentiation formulas that read it.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::simd::{Pair, add_combination, add_scaled, largest};

/// BDF needs four levels at most. The rest sharpen the first guess of each step.
const DEPTH: usize = 10;

/// The order of the first guess is judged from about this many values.
const SAMPLES: usize = 32;

/// The weights of dt ∂u/∂t = Σ wₖ uⁿ⁺¹⁻ᵏ, newest level first, for orders 1 to 4.
pub fn bdf_weights(order: usize) -> &'static [f64] {
    const WEIGHTS: [&[f64]; 4] = [
        &[1.0, -1.0],
        &[3.0 / 2.0, -2.0, 1.0 / 2.0],
        &[11.0 / 6.0, -3.0, 3.0 / 2.0, -1.0 / 3.0],
        &[25.0 / 12.0, -4.0, 3.0, -4.0 / 3.0, 1.0 / 4.0],
    ];
    WEIGHTS[order - 1]
}

/// The flow at the last few steps, newest first. Copies share their levels, so they are cheap.
#[derive(Clone)]
pub struct History {
    levels: VecDeque<Arc<Vec<f64>>>,
}

impl History {
    pub fn new(levels: impl Iterator<Item = Vec<f64>>) -> Self {
        Self { levels: levels.map(Arc::new).collect() }
    }

    pub fn present(&self) -> &[f64] {
        &self.levels[0]
    }

    pub fn levels(&self) -> impl Iterator<Item = &[f64]> {
        self.levels.iter().map(|level| level.as_slice())
    }

    /// The memory that a full history of this size holds, if it shares nothing.
    pub fn bytes(&self) -> usize {
        DEPTH * size_of_val(self.present())
    }

    pub fn is_at_rest(&self) -> bool {
        largest(self.present()) == 0.0
    }

    pub fn push(&mut self, values: Vec<f64>) {
        self.levels.truncate(DEPTH - 1);
        self.levels.push_front(Arc::new(values));
    }

    /// Adds the same values to every level, as if they had always been there.
    pub fn add_to_all(&mut self, values: &[f64]) {
        for level in &mut self.levels {
            add_scaled(Arc::make_mut(level).as_mut_slice(), 1.0, values);
        }
    }

    /// The weighted sum of the first `length` entries of the levels, but for the newest `skipped`.
    #[inline(never)]
    pub fn combine(
        &self,
        weights: impl Iterator<Item = f64>,
        skipped: usize,
        length: usize,
    ) -> Vec<f64> {
        let mut sum = vec![0.0; length];
        for (weight, level) in weights.zip(self.levels().skip(skipped)) {
            add_scaled(&mut sum, weight, level);
        }
        sum
    }

    /// Guesses the next level's values from `first` on, as far as `guess` is long, by the
    /// polynomial through the newest levels.
    #[inline(never)]
    pub fn extrapolate(&self, first: usize, guess: &mut [f64]) {
        let (count, mut weight) = (self.smooth_levels(first, guess.len()), -1.0);
        guess.fill(0.0);
        let mut terms = [(0.0, &[][..]); DEPTH];
        for (k, level) in (1..=count).zip(self.levels()) {
            weight *= -((count + 1 - k) as f64) / k as f64;
            terms[k - 1] = (weight, &level[first..]);
        }
        add_combination(guess, &terms[..count]);
    }

    /// How many levels the guess should use. The k-th backward difference is the error that a
    /// guess from k levels would have made one step ago, so the smallest difference decides.
    #[inline(never)]
    fn smooth_levels(&self, first: usize, length: usize) -> usize {
        let nodes: Vec<&[[f64; 2]]> =
            self.levels().map(|level| level[first..].as_chunks().0).collect();
        let mut errors = [Pair::ZERO; DEPTH];
        // An odd stride does not stay in one column of nodes.
        for n in (0..length / 2).step_by((length / SAMPLES) | 1) {
            let mut differences = [Pair::ZERO; DEPTH];
            for (difference, level) in differences.iter_mut().zip(&nodes) {
                *difference = level[n].into();
            }
            for (order, error) in errors.iter_mut().enumerate().skip(1) {
                for k in 0..DEPTH - order {
                    differences[k] -= differences[k + 1];
                }
                *error += differences[0].abs();
            }
        }
        let errors = errors.map(Pair::reduce_add);
        (1..nodes.len()).min_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(1)
    }
}
