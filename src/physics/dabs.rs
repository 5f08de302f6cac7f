//! The text of `added_temp`: dabs of warmth that join a run on its way, as stirs do.

use crate::number::parse_number;
use crate::problem::{Case, MAX_STIRS, Refusal, Sides};
use crate::words::{quote, trim};

/// How far a dab reaches, as a share of the gap, unless the channel is too short for that.
const RADIUS: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dab {
    pub t: f64,
    /// As shares of the length, and of the gap there.
    pub place: [f64; 2],
    /// Of θ at its centre.
    pub rise: f64,
}

impl Dab {
    /// The step at which it joins the flow.
    pub fn step(&self, case: &Case) -> usize {
        (self.t / case.dt).round() as usize
    }

    /// What it adds at a point: rise · (1 − r²/R²)³. `walls` are their heights at its centre.
    pub fn at(&self, case: &Case, [bottom, top]: [f64; 2], [x, y]: [f64; 2]) -> f64 {
        let radius = (RADIUS * (top - bottom)).min(case.lx / 2.0);
        let mut dx = x - self.place[0] * case.lx;
        if case.sides != Sides::Open {
            dx -= case.lx * (dx / case.lx).round();
        }
        let dy = y - (bottom + self.place[1] * (top - bottom));
        self.rise * (1.0 - (dx * dx + dy * dy) / (radius * radius)).max(0.0).powi(3)
    }
}

/// Reads `t, x, y, rise; t, x, y, rise`, with semicolons or line breaks.
pub(crate) fn read(text: &str) -> Result<Vec<Dab>, Refusal> {
    let refusal = |reason| Refusal::of(&["added_temp"], reason);
    let parts: Vec<_> = text.split([';', '\n']).map(trim).filter(|it| !it.is_empty()).collect();
    if parts.len() > MAX_STIRS {
        let count = parts.len();
        return Err(refusal(format!("added_temp may have at most {MAX_STIRS} dabs, not {count}.")));
    }
    let dab = |part: &str| {
        let numbers: Option<Vec<f64>> = part.split(',').map(|it| parse_number(it).ok()).collect();
        let &[t, x, y, rise] = numbers?.as_slice() else { return None };
        let is_inside = [x, y].iter().all(|share| (0.0..=1.0).contains(share));
        (t >= 0.0 && is_inside && rise.is_finite()).then_some(Dab { t, place: [x, y], rise })
    };
    let unread = |part| {
        refusal(format!(
            "added_temp accepts dabs such as 0.2, 0.5, 0.25, 1: a time, then x and y as shares from \
             0 to 1, then the rise of θ, all with decimal points. Not {}.",
            quote(part)
        ))
    };
    parts.into_iter().map(|part| dab(part).ok_or_else(|| unread(part))).collect()
}
