//! The map from the reference square to a cell. It uses the velocity's nine shape functions.

use super::{Mesh, Point};
use crate::element::square::{self, Nine};
use crate::simd::{Pair, cross};

const MOST_ITERATIONS: usize = 12;

/// Newton's method has found the local coordinates when they move less than this.
const SETTLED: f64 = 1e-9;

/// A little outside its square a cell's map is still one to one. Further out it may fold.
const REACH: f64 = 1.25;

impl Mesh {
    /// A cell's nodes, seen from its centre, so that a small cell loses no digits.
    #[inline(always)]
    pub fn offsets(&self, cell: usize) -> Nine {
        let mut nodal = square::gather(&self.points, &self.cells[cell]);
        let centre = nodal[1][1];
        nodal.as_flattened_mut().iter_mut().for_each(|point| *point -= centre);
        nodal
    }

    pub fn centre(&self, cell: usize) -> Point {
        self.points[self.cells[cell][4]]
    }

    /// The point of a cell with local coordinates `s` in −1..1.
    pub fn position(&self, cell: usize, s: [f64; 2]) -> Point {
        (square::value_at(&self.offsets(cell), s) + Pair::from(self.centre(cell))).to_array()
    }

    /// The position and dx/ds at `s` in −1..1 along an edge. What is straight stays exactly so.
    pub fn along_edge(points: &[Point; 3], s: f64) -> (Point, Point) {
        let [start, middle, end] = points.map(Pair::from);
        let (slope, bend) = ((end - start) * 0.5, ((start - middle) + (end - middle)) * 0.5);
        ((middle + (slope + bend * s) * s).to_array(), (slope + bend * (2.0 * s)).to_array())
    }

    /// The local coordinates of a point. For one outside the cell, one of them is beyond ±1.
    pub fn local_coordinates(&self, cell: usize, point: Point) -> [f64; 2] {
        let (nodal, target) =
            (self.offsets(cell), Pair::from(point) - Pair::from(self.centre(cell)));
        let mut s = [0.0; 2];
        for _ in 0..MOST_ITERATIONS {
            let (miss, [along, across]) =
                (target - square::value_at(&nodal, s), square::slopes_at(&nodal, s));
            let area = cross(along, across);
            if area <= 0.0 {
                break;
            }
            let step = [cross(miss, across) / area, cross(along, miss) / area];
            let next = [0, 1].map(|k| (s[k] + step[k]).clamp(-REACH, REACH));
            let moved = (next[0] - s[0]).abs() + (next[1] - s[1]).abs();
            s = next;
            if moved < SETTLED {
                break;
            }
        }
        s
    }

    /// The cells whose Jacobian is not positive at a corner or a Gauss point.
    pub fn folded_cells(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| {
            let (nodal, mut is_sound) = (self.offsets(cell), true);
            let [along, across] = square::slopes(&nodal);
            for (&along, &across) in along.as_flattened().iter().zip(across.as_flattened()) {
                is_sound &= cross(along, across) > 0.0;
            }
            for corner in [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]] {
                let [along, across] = square::slopes_at(&nodal, corner);
                is_sound &= cross(along, across) > 0.0;
            }
            !is_sound
        })
    }
}
