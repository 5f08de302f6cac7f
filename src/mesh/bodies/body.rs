//! The solid shapes, and their true outlines.

use std::f64::consts::{PI, TAU};

use super::Section;
use super::faults::SHORTEST;
use super::plane::{area, bisect, distance, dot, encloses, minus, mix, plus, sides, times, turned};
use crate::mesh::Point;

/// Points that draw a curved outline of unit radius or less.
const OUTLINE_POINTS: usize = 128;

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    Circle {
        centre: Point,
        radius: f64,
    },
    /// Turned anticlockwise.
    Ellipse {
        centre: Point,
        half_axes: [f64; 2],
        degrees: f64,
    },
    /// By two opposite corners.
    Box {
        from: Point,
        to: Point,
    },
    /// Its corners, in either direction.
    Polygon(Vec<Point>),
    /// A positive angle lifts the nose.
    Aerofoil {
        section: Section,
        nose: Point,
        chord: f64,
        degrees: f64,
    },
}

impl Body {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Circle { .. } => "circle",
            Self::Ellipse { .. } => "ellipse",
            Self::Box { .. } => "box",
            Self::Polygon(_) => "polygon",
            Self::Aerofoil { .. } => "aerofoil",
        }
    }

    /// The point of the true outline half-way between two nearby points of it that have no
    /// corner between them.
    pub fn between(&self, a: Point, b: Point) -> Point {
        if !self.is_curved() {
            return mix(a, b, 0.5);
        }
        let (from, to) = (self.turn_of(a), self.turn_of(b));
        let to = to - (to - from).round();
        let is_nearer_b = |turn| {
            let point = self.at(turn);
            distance(point, b) < distance(point, a)
        };
        self.at(bisect(from, to, &is_nearer_b))
    }

    pub fn contains(&self, point: Point) -> bool {
        match *self {
            Self::Circle { centre, radius } => distance(point, centre) < radius,
            Self::Ellipse { centre, half_axes: [a, b], degrees } => {
                let [x, y] = turned(minus(point, centre), -degrees);
                distance([x / a, y / b], [0.0; 2]) < 1.0
            }
            Self::Aerofoil { nose, chord, degrees, .. } => {
                let [x, y] = times(1.0 / chord, turned(minus(point, nose), degrees));
                (-0.5..1.5).contains(&x) && y.abs() < 0.75 && encloses(&self.outline(), point)
            }
            _ => encloses(&self.outline(), point),
        }
    }

    /// Anticlockwise, and fine enough to draw smoothly.
    pub fn outline(&self) -> Vec<Point> {
        let mut corners = match *self {
            Self::Box { from, to } => vec![from, [to[0], from[1]], to, [from[0], to[1]]],
            Self::Polygon(ref corners) => corners.clone(),
            _ => {
                let count = self.outline_points();
                (0..count).map(|k| self.at(k as f64 / count as f64)).collect()
            }
        };
        if area(&corners) < 0.0 {
            corners.reverse();
        }
        corners
    }

    /// The D of a force coefficient: the diameter, the chord, or else the extent across the stream.
    pub fn diameter(&self) -> f64 {
        match *self {
            Self::Circle { radius, .. } => 2.0 * radius,
            Self::Aerofoil { chord, .. } => chord,
            Self::Ellipse { half_axes: [a, b], degrees, .. } => {
                let [cos, sin] = turned([1.0, 0.0], degrees);
                2.0 * distance([a * sin, b * cos], [0.0; 2])
            }
            _ => {
                let heights = self.outline().into_iter().map(|corner| corner[1]);
                heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min)
            }
        }
    }

    /// The outline without repeated points, such as a polygon's first one typed again at its end.
    pub(super) fn corners(&self) -> Vec<Point> {
        let outline = self.outline();
        let is_repeat = |&[a, b]: &[Point; 2]| distance(a, b) < SHORTEST;
        sides(&outline).filter(|side| !is_repeat(side)).map(|[corner, _]| corner).collect()
    }

    /// More for a vast body, of which the channel holds only a shallow arc.
    pub(super) fn outline_points(&self) -> usize {
        let radius = match *self {
            Self::Circle { radius, .. } => radius,
            Self::Ellipse { half_axes: [a, b], .. } => a.max(b),
            _ => 1.0,
        };
        OUTLINE_POINTS * (radius.sqrt().ceil() as usize).clamp(1, 32)
    }

    /// Whether two curved bodies are one shape, however they were typed.
    pub(super) fn coincides_with(&self, other: &Self) -> bool {
        let is_shared = |k| {
            let point = self.at(f64::from(k) / 7.0);
            distance(other.at(other.turn_of(point)), point) < SHORTEST / 10.0
        };
        self.is_curved() && other.is_curved() && (0..7).all(is_shared)
    }

    pub(super) fn is_curved(&self) -> bool {
        !matches!(self, Self::Box { .. } | Self::Polygon(_))
    }

    /// A curved outline, anticlockwise, after this share of a turn. An aerofoil starts at its tail.
    pub(super) fn at(&self, turn: f64) -> Point {
        let (sin, cos) = libm::sincos(TAU * turn);
        match *self {
            Self::Circle { centre, radius } => plus(centre, [radius * cos, radius * sin]),
            Self::Ellipse { centre, half_axes: [a, b], degrees } => {
                plus(centre, turned([a * cos, b * sin], degrees))
            }
            Self::Aerofoil { ref section, nose, chord, degrees } => {
                let root = libm::cos(PI * (turn - turn.floor()));
                plus(nose, turned(times(chord, section.at(root)), -degrees))
            }
            _ => [f64::NAN; 2],
        }
    }

    /// The inverse of `at`.
    pub(super) fn turn_of(&self, point: Point) -> f64 {
        let angle = |[x, y]: Point| libm::atan2(y, x) / TAU;
        match *self {
            Self::Circle { centre, .. } => angle(minus(point, centre)),
            Self::Ellipse { centre, half_axes: [a, b], degrees } => {
                let [x, y] = turned(minus(point, centre), -degrees);
                angle([x / a, y / b])
            }
            // The two surfaces come close at the tail, so each is searched alone.
            _ => {
                let [upper, lower] = [0.0, 0.5].map(|start| self.nearest_turn(point, start));
                let miss = |turn| distance(self.at(turn), point);
                if miss(upper) <= miss(lower) { upper } else { lower }
            }
        }
    }

    /// Within the half turn from `start`.
    fn nearest_turn(&self, point: Point, start: f64) -> f64 {
        let step = 1.0 / 64.0;
        let turns = (0..=32).map(|k| start + step * f64::from(k));
        let misses = turns.map(|turn| (distance(self.at(turn), point), turn));
        let (_, near) = misses.fold((f64::MAX, start), |a, b| if b.0 < a.0 { b } else { a });
        let recedes = |turn: f64| {
            let ahead = self.at((turn + 1e-6).min(start + 0.5));
            let behind = self.at((turn - 1e-6).max(start));
            dot(minus(ahead, behind), minus(self.at(turn), point)) > 0.0
        };
        bisect((near - step).max(start), (near + step).min(start + 0.5), &recedes)
    }
}
