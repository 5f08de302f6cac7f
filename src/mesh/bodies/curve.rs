//! The smooth curves that may bound the fluid, and where they meet.

use super::Body;
use super::channel::Channel;
use super::plane::{Bounds, cross, distance, dot, foot, length, minus, mix};
use crate::mesh::Point;

/// Points nearer than this are one point.
pub const TOUCHING: f64 = 1e-7;

/// Each runs from t = 0 to 1, with the fluid on its left.
#[derive(Clone, Copy)]
pub enum Curve<'a> {
    Line([Point; 2]),
    /// The bottom (0) or the top (1).
    Wall(&'a Channel<'a>, usize),
    Round(&'a Body),
}

impl Curve<'_> {
    pub fn at(&self, t: f64) -> Point {
        match *self {
            Self::Line([_, to]) if t == 1.0 => to,
            Self::Line([from, to]) => mix(from, to, t),
            Self::Wall(channel, wall) => {
                let x = channel.region.lx * if wall == 0 { t } else { 1.0 - t };
                [x, channel.walls_at(x)[wall]]
            }
            Self::Round(body) => body.at(-t),
        }
    }

    /// A wall's table is good enough for all but the points where it meets a body.
    pub fn exactly_at(&self, t: f64) -> Point {
        let [x, y] = self.at(t);
        [x, if let Self::Wall(channel, wall) = self { channel.true_walls_at(x)[*wall] } else { y }]
    }

    /// Points at even steps of t, close enough to stand for the curve.
    pub fn trace(&self, [from, to]: [f64; 2]) -> Vec<Point> {
        let steps = match self {
            Self::Line(_) => 0.0,
            Self::Wall(channel, _) => (channel.heights.len() - 1) as f64,
            Self::Round(body) => (2.0 * body.outline_points() as f64).max(16.0 / (to - from)),
        };
        let steps = (steps * (to - from)).ceil().max(1.0);
        (0..=steps as usize).map(|k| self.at(from + (to - from) * (k as f64 / steps))).collect()
    }

    /// The t of an edge's middle node: half-way along x on a wall, else as far from both ends.
    pub fn middle(&self, [from, to]: [f64; 2]) -> f64 {
        let mut t = (from + to) / 2.0;
        if let Self::Round(_) = self {
            let ends = [self.at(from), self.at(to)];
            for _ in 0..3 {
                let point = self.at(t);
                let [behind, ahead] = ends.map(|end| distance(end, point));
                t += (ahead - behind) / (ahead + behind) * (to - from) / 2.0;
            }
        }
        t
    }
}

/// The t on each of two curves, wherever they cross or touch. Each comes with its whole trace.
pub fn intersections(curves: [&Curve; 2], traces: [&[Point]; 2]) -> Vec<[f64; 2]> {
    let near = |own: usize| -> Vec<usize> {
        let (trace, other) = (traces[own], Bounds::of(traces[1 - own]));
        let is_near = |&k: &usize| Bounds::of(&trace[k..k + 2]).gap(&other) <= TOUCHING;
        (0..trace.len() - 1).filter(is_near).collect()
    };
    let steps = traces.map(|trace| (trace.len() - 1) as f64);
    let (firsts, seconds) = (near(0), near(1));
    let mut found = Vec::new();
    for i in firsts {
        let first = [traces[0][i], traces[0][i + 1]];
        let bounds = Bounds::of(&first);
        for &j in &seconds {
            let second = [traces[1][j], traces[1][j + 1]];
            if Bounds::of(&second).gap(&bounds) > TOUCHING {
                continue;
            }
            for [s, u] in segment_intersections(first, second) {
                let rough = [(i as f64 + s) / steps[0], (j as f64 + u) / steps[1]];
                found.push(polish(curves, rough, steps));
            }
        }
    }
    found
}

fn segment_intersections(first: [Point; 2], second: [Point; 2]) -> Vec<[f64; 2]> {
    let share_on = |[a, b]: [Point; 2], point| {
        let is_on = distance(foot([a, b], point), point) <= TOUCHING;
        is_on.then(|| (distance(a, point) / distance(a, b)).min(1.0))
    };
    let mut found = Vec::new();
    for end in 0..2 {
        found.extend(share_on(second, first[end]).map(|share| [end as f64, share]));
        found.extend(share_on(first, second[end]).map(|share| [share, end as f64]));
    }
    let shares = lines_meet(first, second);
    if found.is_empty() && shares.iter().all(|share| (0.0..=1.0).contains(share)) {
        found.push(shares);
    }
    found
}

/// The shares along two segments at which their lines meet.
fn lines_meet([a, b]: [Point; 2], [c, d]: [Point; 2]) -> [f64; 2] {
    let (first, second, apart) = (minus(b, a), minus(d, c), minus(c, a));
    [cross(apart, second), cross(apart, first)].map(|moment| moment / cross(first, second))
}

/// Newton's method, from where the traces meet to where the curves do.
fn polish(curves: [&Curve; 2], rough: [f64; 2], steps: [f64; 2]) -> [f64; 2] {
    const STEP: f64 = 1e-7;
    let mut t = rough;
    for _ in 0..8 {
        let chords = [0, 1].map(|k| [t[k], t[k] + STEP].map(|t| curves[k].exactly_at(t)));
        let miss = minus(chords[0][0], chords[1][0]);
        let is_straight = curves.iter().all(|curve| matches!(curve, Curve::Line(_)));
        if is_straight || dot(miss, miss) < 1e-28 {
            break;
        }
        let shares = lines_meet(chords[0], chords[1]);
        t = [0, 1].map(|k| t[k] + STEP * shares[k]);
        let strayed = length([0, 1].map(|k| (t[k] - rough[k]) * steps[k]));
        if strayed.is_nan() || strayed > 2.0 {
            return rough;
        }
    }
    let is_closed = |k: usize| matches!(curves[k], Curve::Round(_));
    [0, 1].map(|k| if is_closed(k) { t[k] - t[k].floor() } else { t[k].clamp(0.0, 1.0) })
}
