//! Polar coordinates round a curved body, in which its outline is nearly a circle.
//!
//! They are those of ζ in Joukowski's map, z = centre + ζ + focus² / 4ζ. It keeps angles, so
//! circles and rays become a grid of near squares, which crowd at an ellipse's or aerofoil's ends.

use std::f64::consts::TAU;

use super::Body;
use super::plane::{distance, length, minus, mix, plus, times, turned};
use crate::mesh::Point;

/// Points of the outline in the table. It is even, so that one is at an aerofoil's nose.
const STEPS: usize = 128;

/// The angle in turns, and the logarithm of the radius in the same unit.
pub type Polar = [f64; 2];

pub struct JoukowskiMap<'a> {
    body: &'a Body,
    centre: Point,
    /// From the centre.
    focus: Point,
    /// ζ along the outline, at even shares of a turn, and its angle, which rises.
    outline: Vec<(Point, f64)>,
}

impl<'a> JoukowskiMap<'a> {
    pub fn new(body: &'a Body) -> Self {
        let (centre, focus) = match *body {
            Body::Ellipse { centre, half_axes: [a, b], degrees } => {
                let reach = (a * a - b * b).abs().sqrt();
                (centre, turned(if a > b { [reach, 0.0] } else { [0.0, reach] }, degrees))
            }
            // One focus is the tail, and the other lies half the nose's radius inside the nose.
            Body::Aerofoil { ref section, chord, .. } => {
                let thickness = section.thickness() / 100.0;
                let across = minus(body.at(0.501), body.at(0.499));
                let depth = 0.55 * thickness * thickness * chord / length(across);
                let front = plus(body.at(0.5), times(depth, [-across[1], across[0]]));
                (mix(front, body.at(0.0), 0.5), times(0.5, minus(body.at(0.0), front)))
            }
            _ => (mix(body.at(0.0), body.at(0.5), 0.5), [0.0; 2]),
        };
        let mut map = Self { body, centre, focus, outline: Vec::new() };
        // A cambered outline crosses the line between the foci, so ζ is followed from the nose.
        let mut roots = vec![map.roots(body.at(0.5))[0]; STEPS + 1];
        for away in 1..=STEPS / 2 {
            for (k, last) in
                [(STEPS / 2 + away, STEPS / 2 + away - 1), (STEPS / 2 - away, STEPS / 2 - away + 1)]
            {
                roots[k] = map.root_near(body.at(k as f64 / STEPS as f64), roots[last]);
            }
        }
        let mut angle = 0.0;
        for root in roots {
            angle = polar(root, angle)[0];
            map.outline.push((root, angle));
        }
        map
    }

    /// The angle at which the outline starts.
    pub fn start(&self) -> f64 {
        self.outline[0].1
    }

    /// Of a point well outside the body, with the angle that is nearest to `near`.
    pub fn polar(&self, point: Point, near: f64) -> Polar {
        polar(self.roots(point)[0], near)
    }

    pub fn point(&self, [angle, log]: Polar) -> Point {
        let (radius, direction) = (libm::exp(TAU * log), turned([1.0, 0.0], 360.0 * angle));
        let image = product(product(self.focus, self.focus), [direction[0], -direction[1]]);
        plus(self.centre, plus(times(radius, direction), times(0.25 / radius, image)))
    }

    /// Where the outline has about this angle: the share of its turn, and the coordinates.
    pub fn on_outline(&self, angle: f64) -> (f64, Polar) {
        let whole = (angle - self.start()).floor();
        let k = self.outline.partition_point(|it| it.1 <= angle - whole).clamp(1, STEPS);
        let [(first, from), (second, to)] = [self.outline[k - 1], self.outline[k]];
        let share = (angle - whole - from) / (to - from);
        let turn = whole + ((k - 1) as f64 + share) / STEPS as f64;
        (turn, polar(self.root_near(self.body.at(turn), mix(first, second, share)), angle))
    }

    /// The two ζ of a point, the outer one first.
    fn roots(&self, point: Point) -> [Point; 2] {
        let z = minus(point, self.centre);
        let [x, y] = product(minus(z, self.focus), plus(z, self.focus));
        let [real, imaginary] = [x, -x].map(|x| ((length([x, y]) + x).max(0.0) / 2.0).sqrt());
        let root = [real, imaginary.copysign(y)];
        let [a, b] = [plus(z, root), minus(z, root)].map(|twice| times(0.5, twice));
        if length(a) >= length(b) { [a, b] } else { [b, a] }
    }

    fn root_near(&self, point: Point, near: Point) -> Point {
        let [a, b] = self.roots(point);
        if distance(a, near) <= distance(b, near) { a } else { b }
    }
}

fn polar(root: Point, near: f64) -> Polar {
    let angle = libm::atan2(root[1], root[0]) / TAU;
    [angle - (angle - near).round(), libm::log(length(root)) / TAU]
}

/// Of two complex numbers.
fn product(a: Point, b: Point) -> Point {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}
