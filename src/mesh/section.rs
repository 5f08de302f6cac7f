//! Where an upright line crosses the mesh.

use super::{CELL_EDGES, Mesh, Point};

/// Of a cell's size.
const ROUNDING: f64 = 1e-9;

impl Mesh {
    /// The heights, from the lowest, at which the line at `x` meets a cell's edge or one of the two
    /// lines through its middle nodes. On a rectangle they are those of the rows of nodes.
    pub fn heights_at(&self, x: f64) -> Vec<f64> {
        let [low, high] = self.bounds();
        let x = x.clamp(low[0], high[0]);
        let mut heights = Vec::new();
        for nodes in &self.cells {
            for places in CELL_EDGES.into_iter().chain([[3, 4, 5], [1, 4, 7]]) {
                heights.extend(crossing(places.map(|place| self.points[nodes[place]]), x));
            }
        }
        heights.sort_unstable_by(f64::total_cmp);
        heights.dedup_by(|a, b| (*a - *b).abs() <= 1e-3 * ROUNDING * (high[1] - low[1]));
        heights
    }
}

/// The height at `x` of the parabola through three points, if its ends lie to either side.
fn crossing(mut points: [Point; 3], x: f64) -> Option<f64> {
    if points[0][0] > points[2][0] {
        points.reverse();
    }
    let [start, _, end] = points;
    let margin = ROUNDING * ((end[0] - start[0]) + (end[1] - start[1]).abs());
    if end[0] - start[0] <= margin || x < start[0] - margin || x > end[0] + margin {
        return None;
    }
    let (mut before, mut after) = (-1.0, 1.0);
    for _ in 0..52 {
        let middle = (before + after) / 2.0;
        if Mesh::along_edge(&points, middle).0[0] < x { before = middle } else { after = middle }
    }
    Some(Mesh::along_edge(&points, after).0[1])
}
