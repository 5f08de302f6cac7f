//! Aerofoil sections of unit chord, with the nose at the origin and a closed tail.

use super::plane::{area, distance, minus, mix, plus, segments_cross, sides, times};
use crate::mesh::Point;

/// On each surface of a table, with the nose and the tail.
const FEWEST_POINTS: usize = 5;
/// A table's points are kept this far apart: at the nose, and more by this at the tail. Between
/// closer ones, the rounding of their digits would show as ripples.
const SPACING: [f64; 2] = [0.001, 0.015];

#[derive(Clone, Debug, PartialEq)]
pub enum Section {
    /// By its four digits.
    Naca(u16),
    Table(Spline),
}

/// The natural cubic spline from the tail, over the upper surface, and back along the lower.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    pub points: Vec<Point>,
    /// The length of the polygon up to each point, and the second derivatives by that length.
    knots: Vec<f64>,
    second_derivatives: Vec<Point>,
    nose: usize,
    /// In per cent of the chord.
    thickness: f64,
}

impl Section {
    /// The point about `root`² along it, on the upper surface if `root` > 0.
    pub fn at(&self, root: f64) -> Point {
        match self {
            Self::Naca(digits) => naca(*digits, root),
            Self::Table(spline) => spline.at(root),
        }
    }

    /// In per cent of the chord.
    pub fn thickness(&self) -> f64 {
        match self {
            Self::Naca(digits) => f64::from(digits % 100),
            Self::Table(spline) => spline.thickness,
        }
    }
}

fn naca(digits: u16, root: f64) -> Point {
    let camber = f64::from(digits / 1000) / 100.0;
    let crest = f64::from(digits / 100 % 10) / 10.0;
    let thickness = f64::from(digits % 100) / 100.0;
    let x = root * root;
    let powers = x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x)));
    let half = 5.0 * thickness * (0.2969 * root + root.signum() * powers);
    let span = if x < crest { crest } else { 1.0 - crest };
    let past = (x - crest) / span;
    let (height, slope) = (camber * (1.0 - past * past), -2.0 * camber * past / span);
    plus([x, height], times(half / (1.0 + slope * slope).sqrt(), [-slope, 1.0]))
}

impl Spline {
    /// Through a table in Selig's or Lednicer's order, of any chord. A blunt tail is closed.
    pub fn through(table: &[Point]) -> Result<Self, &'static str> {
        let [upper, lower] = surfaces(&round_the_nose(table))?;
        let points: Vec<Point> = upper.iter().rev().chain(&lower[1..]).copied().collect();
        let mut knots = vec![0.0];
        for pair in points.windows(2) {
            knots.push(knots[knots.len() - 1] + distance(pair[0], pair[1]));
        }
        let second_derivatives = second_derivatives(&knots, &points);
        let nose = upper.len() - 1;
        let mut spline = Self { points, knots, second_derivatives, nose, thickness: 0.0 };

        let outline: Vec<Point> = (-64..64).map(|k| spline.at(f64::from(k) / 64.0)).collect();
        let edges: Vec<_> = sides(&outline).collect();
        if edges.iter().any(|&one| edges.iter().any(|&other| segments_cross(one, other))) {
            return Err("This aerofoil's surfaces cross. Check the order of its points.");
        }
        if outline.iter().any(|point| point[1].abs() > 0.5) {
            return Err("These points lie too far from the chord for an aerofoil. Use a polygon.");
        }
        let heights = (1..64).map(|k| outline[64 + k][1] - outline[64 - k][1]);
        spline.thickness = 100.0 * heights.fold(0.0, f64::max);
        Ok(spline)
    }

    fn at(&self, root: f64) -> Point {
        // Along a NACA section the length grows so, which crowds even steps at the nose.
        let share = root.abs() * ((root * root + 0.03) / 1.03).sqrt();
        let (knots, last) = (&self.knots, self.knots.len() - 1);
        let tail = if root > 0.0 { 0.0 } else { knots[last] };
        let length = knots[self.nose] + share * (tail - knots[self.nose]);
        let k = knots.partition_point(|&knot| knot <= length).clamp(1, last);
        let step = knots[k] - knots[k - 1];
        let s = (length - knots[k - 1]) / step;
        let cubic = |s: f64, k: usize| {
            times(s * (s * s - 1.0) * step * step / 6.0, self.second_derivatives[k])
        };
        plus(mix(self.points[k - 1], self.points[k], s), plus(cubic(1.0 - s, k - 1), cubic(s, k)))
    }
}

/// From the tail and back to it, as Selig lists them. Lednicer gives the counts of the two surfaces'
/// points, and then each surface from the nose.
fn round_the_nose(table: &[Point]) -> Vec<Point> {
    let table = match table {
        [[a, b], rest @ ..] if a.min(*b) > 1.0 && a + b == rest.len() as f64 => rest,
        _ => table,
    };
    let is_receding = table.get(1).is_some_and(|second| second[0] > table[0][0]);
    let turn = (1..table.len()).find(|&k| table[k][0] < table[k - 1][0]).filter(|_| is_receding);
    let Some(turn) = turn else { return table.to_vec() };
    let mut second = table[turn..].to_vec();
    if second[0][0] > second[second.len() - 1][0] {
        second.reverse();
    }
    table[..turn].iter().rev().copied().chain(second).collect()
}

/// The upper and the lower, each from the nose to the same tail.
fn surfaces(points: &[Point]) -> Result<[Vec<Point>; 2], &'static str> {
    const DISORDERED: &str = "An aerofoil's points run from its tail, round its nose at the left, \
                              and back; or along each surface from the nose. Each surface needs 5.";
    let front = (0..points.len()).min_by(|&a, &b| points[a][0].total_cmp(&points[b][0]));
    let front = front.ok_or(DISORDERED)?;
    let chord = points.iter().map(|point| point[0] - points[front][0]).fold(0.0, f64::max);
    let scaled = |point: &Point| times(1.0 / chord, minus(*point, points[front]));
    let mut surfaces: [Vec<Point>; 2] = [
        points[..=front].iter().rev().map(scaled).collect(),
        points[front..].iter().map(scaled).collect(),
    ];
    if area(points) < 0.0 {
        surfaces.swap(0, 1);
    }
    let mut ends = surfaces.each_ref().map(|surface| surface[surface.len() - 1]);
    if !ends.iter().all(|end| end[0] > 0.85) {
        return Err(DISORDERED);
    }
    // Some tables give the tail only once.
    for k in 0..2 {
        if ends[k][0] < ends[1 - k][0] - 2.0 * SPACING[0] {
            ends[k] = ends[1 - k];
            surfaces[k].push(ends[k]);
        }
    }
    let tail = mix(ends[0], ends[1], 0.5);
    let closed = [0, 1].map(|k| {
        let is_apart =
            |a: Point, b| distance(a, b) > SPACING[0] + SPACING[1] * a[0].max(0.0).sqrt();
        let mut kept = vec![[0.0; 2]];
        for &point in &surfaces[k] {
            let point = plus(point, times(point[0] * point[0], minus(tail, ends[k])));
            if is_apart(point, kept[kept.len() - 1]) && is_apart(point, tail) {
                kept.push(point);
            }
        }
        kept.push(tail);
        kept
    });
    if closed.iter().all(|it| it.len() >= FEWEST_POINTS) { Ok(closed) } else { Err(DISORDERED) }
}

/// Those that make the slope continuous, by Thomas's algorithm.
fn second_derivatives(knots: &[f64], points: &[Point]) -> Vec<Point> {
    let step = |k: usize| knots[k + 1] - knots[k];
    let slope = |k: usize| times(1.0 / step(k), minus(points[k + 1], points[k]));
    let (mut values, mut above) = (vec![[0.0; 2]; knots.len()], vec![0.0; knots.len()]);
    for k in 1..knots.len() - 1 {
        let pivot = 2.0 * (step(k - 1) + step(k)) - step(k - 1) * above[k - 1];
        let kink = times(6.0, minus(slope(k), slope(k - 1)));
        values[k] = times(1.0 / pivot, minus(kink, times(step(k - 1), values[k - 1])));
        above[k] = step(k) / pivot;
    }
    for k in (1..knots.len() - 1).rev() {
        values[k] = minus(values[k], times(above[k], values[k + 1]));
    }
    values
}
