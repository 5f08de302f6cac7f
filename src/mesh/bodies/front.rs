//! The front: the edges between what is covered with patches and the fluid that is still uncovered.

use super::plane::{Bounds, cross, minus, mix, passes_right, sides};
use crate::mesh::Point;

pub struct Front {
    pub points: Vec<Point>,
    /// Each has the uncovered fluid on its left.
    pub edges: Vec<[usize; 2]>,
    /// Triangles and quadrilaterals, anticlockwise.
    pub patches: Vec<Vec<usize>>,
}

impl Front {
    pub fn add_point(&mut self, point: Point) -> usize {
        self.points.push(point);
        self.points.len() - 1
    }

    pub fn segment(&self, [a, b]: [usize; 2]) -> [Point; 2] {
        [self.points[a], self.points[b]]
    }

    /// Moves the front past an anticlockwise outline.
    pub fn pass(&mut self, outline: &[usize]) {
        for [a, b] in sides(outline) {
            match self.edges.iter().rposition(|&edge| edge == [a, b]) {
                Some(k) => drop(self.edges.swap_remove(k)),
                None => self.edges.push([b, a]),
            }
        }
    }

    pub fn lay(&mut self, patch: &[usize]) {
        self.pass(patch);
        self.patches.push(patch.to_vec());
    }

    pub fn is_uncovered(&self, point: Point) -> bool {
        self.edges.iter().filter(|&&edge| passes_right(self.segment(edge), point)).count() % 2 == 1
    }

    /// Whether a convex patch keeps clear of these edges, by `margin` of its own size. It may
    /// share corners and sides with them.
    pub fn is_clear(&self, patch: [usize; 4], edges: &[[usize; 2]], margin: f64) -> bool {
        let corners = patch.map(|k| self.points[k]);
        let bounds = Bounds::of(&corners);
        let [width, height] = minus(bounds.high, bounds.low);
        edges.iter().all(|&edge| {
            let [a, b] = self.segment(edge);
            if Bounds::of(&[a, b]).gap(&bounds) > margin * (width + height) {
                return true;
            }
            match edge.map(|end| patch.contains(&end)) {
                [true, true] => sides(&patch).any(|side| side == edge),
                [true, false] => {
                    !reaches(corners, [mix(a, b, 0.5), b], margin / 4.0)
                        && !reaches(corners, [mix(a, b, 1e-3), b], 0.0)
                }
                [false, true] => {
                    !reaches(corners, [mix(a, b, 0.5), a], margin / 4.0)
                        && !reaches(corners, [mix(b, a, 1e-3), a], 0.0)
                }
                [false, false] => !reaches(corners, [a, b], margin),
            }
        })
    }
}

/// Whether any of a segment is left after clipping it to each side, moved out by the margin.
fn reaches(corners: [Point; 4], segment: [Point; 2], margin: f64) -> bool {
    let (mut enters, mut leaves) = (0.0, 1.0);
    for k in 0..4 {
        let depth =
            |point| cross(minus(corners[(k + 1) % 4], corners[k]), minus(point, corners[k]));
        let extra = margin * depth(mix(corners[(k + 2) % 4], corners[(k + 3) % 4], 0.5));
        let [first, last] = segment.map(|end| depth(end) + extra);
        match (first < 0.0, last < 0.0) {
            (true, true) => return false,
            (true, false) => enters = f64::max(enters, first / (first - last)),
            (false, true) => leaves = f64::min(leaves, first / (first - last)),
            (false, false) => {}
        }
    }
    enters <= leaves
}
