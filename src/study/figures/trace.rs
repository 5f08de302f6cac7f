//! The figures that need a run's history: how it swings, decays or grows.

use std::f64::consts::TAU;

use crate::case::Wall;
use crate::measure::fit::{self, Oscillation};

/// A computed wave may lead by this many degrees where the true one is in step.
const MOST_LEAD: f64 = 10.0;

/// A smaller swing has no phase to speak of.
const LEAST_SWING: f64 = 1e-8;

/// A growth rate has settled if those of its two halves differ by less than this share.
const STEADINESS: f64 = 0.15;

/// Less growth than this, over the fitted stretch, is no instability.
const LEAST_E_FOLDS: f64 = 0.05;

const LEAST_STEPS: usize = 8;

/// One value for each step. What a flow does not have is NaN.
pub struct Trace {
    pub omega: f64,
    pub wall: Wall,
    pub t: Vec<f64>,
    pub l2_error: Vec<f64>,
    /// u at the probe, and the exact u there.
    pub probe: [Vec<f64>; 2],
    pub drag: Vec<f64>,
    pub lift: Vec<f64>,
}

/// Which of the probe's two signals.
#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    Computed,
    Exact,
}

impl Trace {
    /// Over the last period of ω.
    pub fn swing(&self, signal: Signal) -> Option<Oscillation> {
        let dt = self.t.get(1)? - self.t[0];
        let from = self.t.len().saturating_sub((TAU / self.omega / dt).round() as usize);
        let wave =
            fit::oscillation(&self.t[from..], &self.probe[signal as usize][from..], self.omega);
        wave.filter(|wave| wave.amplitude.is_finite())
    }

    /// In degrees. A phase is known only to a whole turn, so it is given on that of the exact one.
    pub fn lag(&self, signal: Signal) -> Option<f64> {
        let wave = self.swing(signal).filter(|wave| wave.amplitude > LEAST_SWING)?;
        let degrees = wave.lag.to_degrees() - if self.wall == Wall::Sin { 90.0 } else { 0.0 };
        let exact = (signal == Signal::Computed).then(|| self.lag(Signal::Exact)).flatten();
        Some(degrees - 360.0 * ((degrees - exact.unwrap_or(180.0 - MOST_LEAD)) / 360.0).round())
    }

    /// Of the L2 error, over the second half of the run.
    pub fn decay_rate(&self) -> Option<f64> {
        let from = self.t.len().div_ceil(2);
        fit::decay_rate(&self.t[from..], &self.l2_error[from..])
    }

    /// The σ of an L2 error that grows as exp(σt) in the last third of the run.
    pub fn growth_rate(&self) -> Option<f64> {
        let last = self.t.len().checked_sub(1)?;
        let (first, end) = (last - last / 3, last + 1);
        let middle = first + (end - first) / 2;
        let rate = |from, to| Some(-fit::decay_rate(&self.t[from..to], &self.l2_error[from..to])?);
        let whole = rate(first, end).filter(|_| end - first >= LEAST_STEPS)?;
        let grows = whole * (self.t[last] - self.t[first]) > LEAST_E_FOLDS;
        let is_steady = (rate(first, middle)? - rate(middle, end)?).abs() < STEADINESS * whole;
        (grows && is_steady).then_some(whole)
    }
}
