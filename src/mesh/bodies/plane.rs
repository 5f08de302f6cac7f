//! Arithmetic on points of the plane.

use crate::mesh::Point;

pub fn plus(a: Point, b: Point) -> Point {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn times(factor: f64, a: Point) -> Point {
    [factor * a[0], factor * a[1]]
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub fn length(a: Point) -> f64 {
    dot(a, a).sqrt()
}

pub fn distance(a: Point, b: Point) -> f64 {
    length(minus(a, b))
}

/// The point that is this share of the way from `a` to `b`.
pub fn mix(a: Point, b: Point, share: f64) -> Point {
    plus(a, times(share, minus(b, a)))
}

/// Turned anticlockwise about the origin.
pub fn turned(a: Point, degrees: f64) -> Point {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    [cos * a[0] - sin * a[1], sin * a[0] + cos * a[1]]
}

/// The sides of a closed polygon.
pub fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = [T; 2]> {
    corners
        .iter()
        .enumerate()
        .map(|(k, &from)| [from, *corners.get(k + 1).or(corners.first()).unwrap_or(&from)])
}

/// Positive if the corners run anticlockwise.
pub fn area(corners: &[Point]) -> f64 {
    sides(corners).map(|[a, b]| cross(minus(a, corners[0]), minus(b, corners[0]))).sum::<f64>()
        / 2.0
}

pub fn encloses(corners: &[Point], point: Point) -> bool {
    sides(corners).filter(|&side| passes_right(side, point)).count() % 2 == 1
}

/// The place between `low` and `high` where `is_past` turns true.
pub fn bisect(mut low: f64, mut high: f64, is_past: &dyn Fn(f64) -> bool) -> f64 {
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        if is_past(middle) { high = middle } else { low = middle }
    }
    (low + high) / 2.0
}

pub fn unit(a: Point) -> Point {
    times(1.0 / length(a), a)
}

/// A quarter turn anticlockwise.
pub fn left_of(a: Point) -> Point {
    [-a[1], a[0]]
}

/// The angle on the left of a path that comes along `before` and leaves along `after`.
pub fn degrees_inside(before: Point, after: Point) -> f64 {
    180.0 - libm::atan2(cross(before, after), dot(before, after)).to_degrees()
}

/// The point of a segment that is nearest to `point`.
pub fn foot([a, b]: [Point; 2], point: Point) -> Point {
    let along = minus(b, a);
    mix(a, b, (dot(minus(point, a), along) / dot(along, along)).clamp(0.0, 1.0))
}

/// Whether each segment has its ends on opposite sides of the other.
pub fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let parts = |from, to, p, q| {
        let along = minus(to, from);
        let (p, q) = (cross(along, minus(p, from)), cross(along, minus(q, from)));
        let rounding = 1e-11 * dot(along, along);
        p.min(q) < -rounding && p.max(q) > rounding
    };
    parts(a, b, c, d) && parts(c, d, a, b)
}

/// Whether a segment crosses the ray that runs from `point` along x.
pub fn passes_right([a, b]: [Point; 2], point: Point) -> bool {
    (a[1] > point[1]) != (b[1] > point[1])
        && point[0] < a[0] + (point[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
}

/// The least upright rectangle round some points.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn of(points: &[Point]) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            for axis in 0..2 {
                low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
                high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
            }
        }
        Self { low, high }
    }

    /// The wider of the gaps along x and y. It is negative if the two overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let along = |k: usize| larger(self.low[k] - other.high[k], other.low[k] - self.high[k]);
        larger(along(0), along(1))
    }

    pub fn centre(&self) -> Point {
        mix(self.low, self.high, 0.5)
    }
}

/// The inner places that part an interval into equal shares of a measure, each share about 1.
/// `measured` holds rising places, each with the measure up to it.
pub fn equal_shares(measured: &[[f64; 2]], fewest: usize) -> Vec<f64> {
    let total = measured[measured.len() - 1][1];
    let count = ((total + 0.6) as usize).max(fewest);
    let mut places = Vec::new();
    for pair in measured.windows(2) {
        let [[from, before], [to, after]] = [pair[0], pair[1]];
        loop {
            let next = total * (places.len() + 1) as f64 / count as f64;
            if places.len() + 1 >= count || next > after || after <= before {
                break;
            }
            places.push(from + (to - from) * (next - before) / (after - before));
        }
    }
    places
}
