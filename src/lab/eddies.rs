//! The eddies that are too weak to hold evenly spaced streamlines.
//!
//! An eddy is a peak or a pit of the stream function, out to its last closed streamline. Each is
//! scaled by its own depth, so Moffatt's eddies in a corner all show, however fast they weaken.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::stream::{Intervals, Paths};

/// As shares of the stream function's range: a deeper eddy has streamlines of its own, and a
/// shallower one is rounding.
const DEEPEST: f64 = 1.0 / 12.0;
const SHALLOWEST: f64 = 1e-14;

/// A ripple on ψ that is smaller than this share of ψ itself is the solver's own error.
const RIPPLE: f64 = 1e-6;

/// A peak that rises from this far up the main eddy is only its second core.
const SECOND_CORE: f64 = 0.75;

/// A smaller eddy has no shape to draw.
const FEWEST_SAMPLES: usize = 5;

/// An eddy that covers fewer cells is not resolved, and may be a wiggle of the mesh's making.
const FEWEST_CELLS: f32 = 0.7;

/// The differences of ψ miss the computed fluxes by about 1% in a well resolved eddy, by a half in
/// one that has only four cells, and by as much as the fluxes themselves in the mesh's wiggles.
const MISMATCH: f64 = 0.55;

/// A sample, in order of ψ, or of −ψ round a pit.
#[derive(PartialEq)]
struct Height(f64, usize);

impl Eq for Height {}

impl Ord for Height {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Height {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

struct Eddy {
    /// Its centre comes first.
    samples: Vec<usize>,
    /// ψ on its last closed streamline.
    edge: f64,
    /// Whether it ends at a saddle that leads to a higher peak, and not at a wall.
    spills: bool,
}

struct Search<'a> {
    paths: &'a Paths,
    psi: &'a [f64],
    /// For each sample, the last centre from which it was reached.
    reached_from: Vec<usize>,
}

/// For each sample: 1 at the centre of a weak eddy, 0 at its edge, and no more outside.
pub fn weak(paths: &Paths, psi: &[f64], intervals: &Intervals) -> Vec<f32> {
    let [least, most] = psi.iter().fold([0.0; 2], |[a, b], &psi| [psi.min(a), psi.max(b)]);
    let mut search = Search { paths, psi, reached_from: vec![usize::MAX; psi.len()] };
    let mut eddies = Vec::new();
    for centre in 0..psi.len() {
        let Some(sign) = search.sign_of_extremum(centre) else { continue };
        let Some(eddy) = search.round(centre, sign, DEEPEST * (most - least)) else { continue };
        let noise = (SHALLOWEST * (most - least)).max(RIPPLE * eddy.edge.abs());
        let is_clear = (psi[centre] - eddy.edge).abs() > noise;
        let cells: f32 = eddy.samples.iter().map(|&n| paths.cell_shares[n]).sum();
        let is_large = eddy.samples.len() >= FEWEST_SAMPLES && cells >= FEWEST_CELLS;
        let extreme = if sign > 0.0 { most } else { least };
        let is_main_core =
            || psi.iter().position(|&it| it == extreme).is_some_and(|n| search.is_interior(n));
        if eddy.spills && eddy.edge / extreme > SECOND_CORE && is_main_core() {
            continue;
        }
        // One row alone is the crest of a ridge, in a parallel flow.
        let has_height =
            eddy.samples.iter().any(|n| n / paths.columns() != centre / paths.columns());
        if is_clear && has_height && is_large && search.is_true(&eddy, intervals) {
            eddies.push(eddy);
        }
    }

    // An eddy with two centres is drawn once, whole.
    eddies.sort_unstable_by_key(|eddy| std::cmp::Reverse(eddy.samples.len()));
    let mut shares = vec![0.0; psi.len()];
    for Eddy { samples, edge, .. } in eddies {
        if shares[samples[0]] > 0.0 {
            continue;
        }
        let share = |n: usize| ((psi[n] - edge) / (psi[samples[0]] - edge)) as f32;
        // The samples just outside place its outer lines smoothly.
        for n in samples.iter().flat_map(|&n| search.neighbours(n)) {
            shares[n] = if shares[n] > 0.0 { shares[n] } else { share(n).clamp(-1.0, 0.0) };
        }
        samples.iter().for_each(|&n| shares[n] = share(n));
    }
    if paths.is_periodic {
        shares.chunks_mut(paths.columns()).for_each(|row| row[row.len() - 1] = row[0]);
    }
    shares
}

impl Search<'_> {
    /// In the fluid and off the sides. Of two joined ends, the left one stands for both.
    fn is_interior(&self, n: usize) -> bool {
        let columns = self.paths.columns();
        let is_between_ends =
            n % columns < columns - 1 && (self.paths.is_periodic || !n.is_multiple_of(columns));
        (columns..self.psi.len() - columns).contains(&n)
            && is_between_ends
            && self.paths.samples[n].is_some()
    }

    /// The eight round an interior sample.
    fn neighbours(&self, n: usize) -> [usize; 8] {
        let columns = self.paths.columns();
        let (i, period) = (n % columns, columns - 1);
        let left = if i == 0 { n + period - 1 } else { n - 1 };
        let right = if i + 1 == period && self.paths.is_periodic { n - i } else { n + 1 };
        let below = [left, n, right].map(|n| n - columns);
        let above = [left, n, right].map(|n| n + columns);
        [left, right, below[0], below[1], below[2], above[0], above[1], above[2]]
    }

    /// 1 at a peak, and −1 at a pit.
    fn sign_of_extremum(&self, n: usize) -> Option<f64> {
        let (psi, columns) = (self.psi, self.paths.columns());
        let rise = psi[n] - psi.get(n + columns)?;
        let is_turning = rise * (psi[n] - psi[n.checked_sub(columns)?]) >= 0.0 && rise != 0.0;
        let is_lower = |other: usize| rise * (psi[n] - psi[other]) >= 0.0;
        (is_turning && self.is_interior(n) && self.neighbours(n).into_iter().all(is_lower))
            .then(|| rise.signum())
    }

    /// Lowers a level from the centre until it meets a wall, spills over to a higher peak, or
    /// joins up round a periodic channel.
    fn round(&mut self, centre: usize, sign: f64, deepest: f64) -> Option<Eddy> {
        let peak = sign * self.psi[centre];
        let mut front = BinaryHeap::from([Height(peak, centre)]);
        let (mut samples, mut level, mut inside) = (Vec::new(), peak, 0);
        let columns = self.paths.columns();
        let (mut is_spanned, mut spanned) = (vec![false; columns], 0);
        let mut spills = false;
        self.reached_from[centre] = centre;
        while let Some(Height(height, n)) = front.pop() {
            if height < level {
                (level, inside) = (height, samples.len());
            }
            if peak - level > deepest {
                return None;
            }
            spanned += usize::from(!std::mem::replace(&mut is_spanned[n % columns], true));
            spills = height > peak && self.is_interior(n);
            if height > peak || !self.is_interior(n) || spanned == columns - 1 {
                break;
            }
            samples.push(n);
            for next in self.neighbours(n) {
                if std::mem::replace(&mut self.reached_from[next], centre) != centre {
                    front.push(Height(sign * self.psi[next], next));
                }
            }
        }
        samples.truncate(inside);
        Some(Eddy { samples, edge: sign * level, spills })
    }

    /// Whether the fluid goes round it. Else it comes of the flow's slight divergence.
    fn is_true(&self, eddy: &Eddy, intervals: &Intervals) -> bool {
        let (mut misses, mut fluxes) = (0.0, 0.0);
        for &n in &eddy.samples {
            for (intervals, stride) in intervals.iter().zip([1, self.paths.columns()]) {
                let flux = intervals[n].flux;
                misses += (self.psi[n + stride] - self.psi[n] - flux).powi(2);
                fluxes += flux * flux;
            }
        }
        misses < MISMATCH * MISMATCH * fluxes
    }
}
