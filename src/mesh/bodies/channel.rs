//! The walls, tabulated. A point's level runs from 0 on the bottom wall to 1 on the top.

use super::Region;
use super::plane::mix;
use crate::mesh::Point;

pub struct Channel<'a> {
    pub region: &'a Region<'a>,
    /// [bottom, top], at even steps along x.
    pub heights: Vec<[f64; 2]>,
    /// The mean distance between the walls.
    pub width: f64,
}

impl<'a> Channel<'a> {
    pub fn new(region: &'a Region<'a>) -> Self {
        let steps = (8 * region.nx).max(1024);
        let places: Vec<f64> = (0..=steps).map(|k| k as f64 / steps as f64 * region.lx).collect();
        let heights = (region.walls)(&places);
        let width = heights.iter().map(|[low, high]| high - low).sum::<f64>() / places.len() as f64;
        Self { region, heights, width }
    }

    pub fn is_flat(&self, wall: usize) -> bool {
        self.heights.iter().all(|heights| heights[wall] == self.heights[0][wall])
    }

    pub fn walls_at(&self, x: f64) -> [f64; 2] {
        let steps = self.heights.len() - 1;
        let place = (x / self.region.lx).clamp(0.0, 1.0) * steps as f64;
        let step = (place as usize).min(steps - 1);
        mix(self.heights[step], self.heights[step + 1], place - step as f64)
    }

    pub fn width_at(&self, x: f64) -> f64 {
        let [bottom, top] = self.walls_at(x);
        top - bottom
    }

    /// From [x, level] to [x, y].
    pub fn point(&self, [x, level]: Point) -> Point {
        let [bottom, top] = self.walls_at(x);
        [x, bottom + level * (top - bottom)]
    }

    /// From [x, y] to [x, level].
    pub fn levelled(&self, [x, y]: Point) -> Point {
        let [bottom, top] = self.walls_at(x);
        [x, (y - bottom) / (top - bottom)]
    }

    /// By the walls' own formulas, not the table.
    pub fn true_walls_at(&self, x: f64) -> [f64; 2] {
        (self.region.walls)(&[x.clamp(0.0, self.region.lx)])[0]
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        let [bottom, top] = self.true_walls_at(x);
        0.0 < x && x < self.region.lx && bottom < y && y < top
    }
}
