//! Anderson acceleration of an iteration x ← x − c(x).
//!
//! Of all mixtures of the last few iterates, it takes the one whose correction c would be
//! smallest. On a linear problem this is GMRES.

use nalgebra::{SMatrix, SVector};

use crate::simd::{Pair, add_combination, dot};

/// An accelerator's Stokes operator needs this many changes remembered. A Jacobian does as well with few.
const WINDOW: usize = 24;
const SHORT_WINDOW: usize = 8;

/// Keeps the normal equations solvable when the remembered changes are nearly dependent.
const RIDGE: f64 = 1e-12;

/// Two vectors of one iteration, or their change from one iteration to the next.
#[derive(Default)]
struct Record {
    correction: Vec<f64>,
    iterate: Vec<f64>,
}

#[derive(Default)]
pub struct Anderson {
    window: usize,
    calls: usize,
    last: Record,
    changes: Vec<Record>,
    /// The inner products of the changes of the correction.
    gram: SMatrix<f64, WINDOW, WINDOW>,
}

impl Anderson {
    /// Forgets the iterates, but keeps their memory for the next ones.
    pub fn restart(&mut self, is_accelerated: bool) {
        (self.window, self.calls) = (if is_accelerated { WINDOW } else { SHORT_WINDOW }, 0);
    }

    /// Improves `iterate`, to which `correction` has just been applied.
    #[inline(never)]
    pub fn accelerate(&mut self, iterate: &mut [f64], correction: &[f64]) {
        self.calls += 1;
        if self.calls == 1 {
            correction.clone_into(&mut self.last.correction);
            (*iterate).clone_into(&mut self.last.iterate);
            return;
        }
        let (count, slot) = ((self.calls - 1).min(self.window), (self.calls - 2) % self.window);
        if slot == self.changes.len() {
            self.changes.push(Record::default());
        }
        record_change(&mut self.changes[slot].correction, &mut self.last.correction, correction);
        record_change(&mut self.changes[slot].iterate, &mut self.last.iterate, iterate);

        let mut mixture = SVector::<f64, WINDOW>::zeros();
        for (k, change) in self.changes[..count].iter().enumerate() {
            let product = dot(&change.correction, &self.changes[slot].correction);
            (self.gram[(k, slot)], self.gram[(slot, k)]) = (product, product);
            mixture[k] = dot(&change.correction, correction);
        }
        self.gram[(slot, slot)] *= 1.0 + RIDGE;

        let Some(factors) = self.gram.view((0, 0), (count, count)).cholesky() else {
            self.calls = 0;
            return;
        };
        factors.solve_mut(&mut mixture.rows_mut(0, count));
        let mut terms = [(0.0, &[][..]); WINDOW];
        for k in 0..count {
            terms[k] = (-mixture[k], &self.changes[k].iterate);
        }
        add_combination(iterate, &terms[..count]);
    }
}

#[inline(never)]
fn record_change(change: &mut Vec<f64>, last: &mut [f64], new: &[f64]) {
    change.resize(new.len(), 0.0);
    let is_odd = new.len() % 2 == 1;
    let (changes, lasts) = (change.as_chunks_mut().0, last.as_chunks_mut().0);
    for ((change, last), &new) in changes.iter_mut().zip(lasts).zip(new.as_chunks::<2>().0) {
        (*change, *last) = ((Pair::from(new) - Pair::from(*last)).to_array(), new);
    }
    if let ([.., change], [.., last], &[.., new]) = (&mut change[..], last, new)
        && is_odd
    {
        (*change, *last) = (new - *last, new);
    }
}
