//! Finds the cell that holds a point, among those whose boxes touch the point's bin.

use super::{CELL_EDGES, Mesh, Point};

/// Local coordinates this far beyond ±1 are only rounding.
const SLACK: f64 = 1e-7;

const BINS_PER_CELL: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Location {
    pub cell: usize,
    /// Local coordinates, in −1..1.
    pub s: [f64; 2],
    /// If not, the point is in a body or beyond a side, and this is a place on the boundary near it.
    pub is_inside: bool,
}

pub struct Locator {
    origin: Point,
    bins: [usize; 2],
    bins_per_length: [f64; 2],
    /// The least and greatest x and y of each cell.
    boxes: Vec<[Point; 2]>,
    /// The cells of bin n are those from `starts[n]` to `starts[n + 1]`.
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl Locator {
    pub fn new(mesh: &Mesh) -> Self {
        let [origin, end] = mesh.bounds();
        let size = [end[0] - origin[0], end[1] - origin[1]];
        let count = BINS_PER_CELL * mesh.cells.len() as f64;
        let bins = [size[0] / size[1], size[1] / size[0]]
            .map(|aspect| (count * aspect).sqrt().clamp(1.0, count) as usize);
        let mut locator = Self {
            origin,
            bins,
            bins_per_length: [0, 1].map(|k| bins[k] as f64 / size[k]),
            boxes: (0..mesh.cells.len()).map(|cell| box_of(mesh, cell)).collect(),
            starts: Vec::new(),
            cells: Vec::new(),
        };
        let mut ends = vec![0; bins[0] * bins[1] + 1];
        (0..mesh.cells.len()).for_each(|cell| locator.bins_of(cell, &mut |bin| ends[bin] += 1));
        (1..ends.len()).for_each(|bin| ends[bin] += ends[bin - 1]);
        let mut cells = vec![0; ends[ends.len() - 1] as usize];
        for cell in 0..mesh.cells.len() {
            locator.bins_of(cell, &mut |bin| {
                ends[bin] -= 1;
                cells[ends[bin] as usize] = cell as u32;
            });
        }
        (locator.starts, locator.cells) = (ends, cells);
        locator
    }

    /// The cell and local coordinates of a point in the fluid.
    pub fn find(&self, mesh: &Mesh, point: Point) -> Option<Location> {
        let [i, j] = self.bin_at(point);
        let bin = j * self.bins[0] + i;
        let cells = &self.cells[self.starts[bin] as usize..self.starts[bin + 1] as usize];
        cells.iter().map(|&cell| cell as usize).find_map(|cell| {
            let [low, high] = self.boxes[cell];
            let is_near = (0..2).all(|k| (low[k]..=high[k]).contains(&point[k]));
            is_near.then(|| within(mesh, cell, point)).filter(|location| location.is_inside)
        })
    }

    /// The same, but a point outside the fluid is moved to the boundary.
    pub fn nearest(&self, mesh: &Mesh, point: Point) -> Location {
        self.find(mesh, point).unwrap_or_else(|| {
            let (mut cell, mut least) = (0, f64::INFINITY);
            for edge in &mesh.boundary {
                for [x, y] in mesh.nodes_of(edge).map(|node| mesh.points[node]) {
                    let distance = (x - point[0]).powi(2) + (y - point[1]).powi(2);
                    if distance < least {
                        (cell, least) = (edge.cell, distance);
                    }
                }
            }
            Location { is_inside: false, ..within(mesh, cell, point) }
        })
    }

    fn bin_at(&self, point: Point) -> [usize; 2] {
        let along = |k: usize| ((point[k] - self.origin[k]) * self.bins_per_length[k]) as usize;
        [along(0).min(self.bins[0] - 1), along(1).min(self.bins[1] - 1)]
    }

    fn bins_of(&self, cell: usize, visit: &mut dyn FnMut(usize)) {
        let [low, high] = self.boxes[cell].map(|corner| self.bin_at(corner));
        for j in low[1]..=high[1] {
            (low[0]..=high[0]).for_each(|i| visit(j * self.bins[0] + i));
        }
    }
}

fn within(mesh: &Mesh, cell: usize, point: Point) -> Location {
    let s = mesh.local_coordinates(cell, point);
    let is_inside = s.iter().all(|s| s.abs() <= 1.0 + SLACK);
    Location { cell, s: s.map(|s| s.clamp(-1.0, 1.0)), is_inside }
}

/// A parabola lies within the triangle of its ends and of the point where their tangents meet.
fn box_of(mesh: &Mesh, cell: usize) -> [Point; 2] {
    let (mut low, mut high) = (mesh.centre(cell), mesh.centre(cell));
    for places in CELL_EDGES {
        let [start, middle, end] = places.map(|place| mesh.points[mesh.cells[cell][place]]);
        for k in 0..2 {
            let apex = 2.0 * middle[k] - (start[k] + end[k]) / 2.0;
            (low[k], high[k]) = (low[k].min(start[k]).min(apex), high[k].max(start[k]).max(apex));
        }
    }
    let margin = [0, 1].map(|k| SLACK * (high[k] - low[k]));
    [[low[0] - margin[0], low[1] - margin[1]], [high[0] + margin[0], high[1] + margin[1]]]
}
