//! Makes free patches as square as it can, by cutting them anew and by moving their corners.

use super::patch_mesh::{EdgeMap, PatchMesh, sine};
use super::plane::{distance, minus, plus, times};
use crate::mesh::Point;

/// What a triangle costs beyond its angles, since it splits into three kites.
const TRIANGLE: f64 = 1.2;

/// Zero for a right angle, and ever steeper towards a straight or a folded one.
fn skew(sine: f64) -> f64 {
    const FLAT: f64 = 0.02;
    if sine > FLAT { 1.0 / sine - 1.0 } else { (2.0 * FLAT - sine) / (FLAT * FLAT) - 1.0 }
}

impl PatchMesh<'_> {
    fn cost(&self, patch: &[usize]) -> f64 {
        let mut cost = if patch.len() == 3 { TRIANGLE } else { 0.0 };
        let (mut before, mut corner) = (patch[patch.len() - 2], patch[patch.len() - 1]);
        for &after in patch {
            let skew = skew(sine(self.points[before], self.points[corner], self.points[after]));
            // Smoothing cannot mend an angle on the boundary.
            cost += if self.is_movable[corner] { skew } else { 2.0 * skew };
            (before, corner) = (corner, after);
        }
        cost
    }

    /// The patches from the `first` on are free.
    #[inline(never)]
    pub fn recombine(&mut self, first: usize) {
        for _ in 0..3 {
            self.recut(first);
            self.smooth(2);
        }
    }

    /// Joins pairs of patches, from the `first` on, and cuts them again where that costs less.
    fn recut(&mut self, first: usize) {
        let mut free = self.patches.split_off(first);
        for _ in 0..6 {
            let owners = EdgeMap::of_patches(self.points.len(), &free);
            let mut offers = Vec::new();
            for (own, patch) in free.iter().enumerate() {
                for k in 0..patch.len() {
                    let [a, b] = [patch[k], patch[(k + 1) % patch.len()]];
                    let Some(other) = owners.get([b, a]).filter(|&other| other > own) else {
                        continue;
                    };
                    let mut joined = from_corner(patch, b);
                    joined.pop();
                    joined.extend(from_corner(&free[other], a));
                    joined.pop();
                    let (cost, parts) = self.best_cut(&joined);
                    let change = cost - self.cost(patch) - self.cost(&free[other]);
                    if change < -1e-6 {
                        offers.push((change, [own, other], parts));
                    }
                }
            }
            let mut is_changed = vec![false; free.len()];
            offers.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (_, pair, parts) in &mut offers {
                if !pair.iter().any(|&patch| is_changed[patch]) {
                    for (&patch, part) in pair.iter().zip(parts) {
                        (free[patch], is_changed[patch]) = (std::mem::take(part), true);
                    }
                }
            }
            free.retain(|patch| !patch.is_empty());
            if offers.is_empty() {
                break;
            }
        }
        self.patches.append(&mut free);
    }

    /// Of an outline with four to six corners. The second part may be empty.
    fn best_cut(&self, outline: &[usize]) -> (f64, [Vec<usize>; 2]) {
        let count = outline.len();
        let mut best = (f64::MAX, Default::default());
        if (1..count).any(|k| outline[..k].contains(&outline[k])) {
            return best;
        } else if count == 4 {
            best = (self.cost(outline), [outline.to_vec(), Vec::new()]);
        }
        let (twice, reach) = (outline.repeat(2), count / 2);
        for k in 0..if count == 5 { 5 } else { reach } {
            let parts = [&twice[k..=k + reach], &twice[k + reach..=k + count]];
            let cost = self.cost(parts[0]) + self.cost(parts[1]);
            if cost < best.0 {
                best = (cost, parts.map(<[usize]>::to_vec));
            }
        }
        best
    }

    /// Moves each movable point towards the mean of its neighbours, unless that skews its patches.
    /// Where they are still badly skewed, it searches for a better place.
    #[inline(never)]
    pub fn smooth(&mut self, sweeps: usize) {
        let owners = EdgeMap::of_patches(self.points.len(), &self.patches);
        for _ in 0..sweeps {
            for point in 0..self.points.len() {
                let edges = owners.leaving(point);
                if !self.is_movable[point] || edges.is_empty() {
                    continue;
                }
                let (start, count) = (self.points[point], edges.len() as f64);
                let (mut pull, mut shortest) = ([0.0; 2], f64::MAX);
                for &[neighbour, _] in edges {
                    pull = plus(pull, minus(self.points[neighbour], start));
                    shortest = shortest.min(distance(self.points[neighbour], start));
                }
                let mut cost = self.cost_round(edges);
                let mut try_step = |step: Point, allowance: f64, cost: &mut f64| {
                    let before = self.points[point];
                    self.points[point] = plus(before, step);
                    match self.cost_round(edges) {
                        moved if moved < *cost + allowance => *cost = moved,
                        _ => self.points[point] = before,
                    }
                };
                try_step(times(0.7 / count, pull), 0.1 * cost, &mut cost);
                for share in [0.2, 0.07] {
                    for direction in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
                        if cost > 2.5 {
                            try_step(times(share * shortest, direction), -0.1, &mut cost);
                        }
                    }
                }
            }
        }
    }

    fn cost_round(&self, edges: &[[usize; 2]]) -> f64 {
        let patches = edges.iter().map(|&[_, patch]| &self.patches[patch]);
        patches.map(|it| self.cost(it) - if it.len() == 3 { TRIANGLE } else { 0.0 }).sum()
    }
}

fn from_corner(patch: &[usize], corner: usize) -> Vec<usize> {
    let k = patch.iter().position(|&other| other == corner).unwrap_or(0);
    [&patch[k..], &patch[..k]].concat()
}
