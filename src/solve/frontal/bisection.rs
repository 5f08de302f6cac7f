//! Halves a patch of cells along a short cut, on any mesh.
//!
//! The cells are lined up in several ways: along x, along y, along the diagonals, and in the mesh's
//! own order, which follows curved walls. Each line-up is swept once, counting the edges that a cut
//! after each cell would cross. On a rectangle this finds the straight cut across the shorter side.

use std::ops::Range;

use crate::galerkin::Space;
use crate::mesh::Mesh;

/// The directions of the line-ups. With none, the cells keep the mesh's own order.
const DIRECTIONS: [[f64; 2]; 5] = [[1.0, 1e-7], [1e-7, 1.0], [1.0, 0.999], [1.0, -0.999], [0.0; 2]];

/// Neither half has less than this share of the cells.
const LEAST_SHARE: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Outside,
    First,
    Second,
}

pub struct Bisector {
    /// As `Space::edges` gives them.
    edges: Vec<Vec<(usize, usize)>>,
    neighbours: Vec<Vec<usize>>,
    /// A patch is the same range of every line-up.
    line_ups: Vec<Vec<usize>>,
    parts: Vec<Part>,
}

impl Bisector {
    pub fn new(mesh: &Mesh, space: &Space) -> Self {
        let count = mesh.cells.len();
        let (edges, mut neighbours) = (space.edges(), vec![Vec::new(); count]);
        for cells in &edges {
            for &(cell, _) in cells {
                neighbours[cell].extend(cells.iter().map(|it| it.0).filter(|&other| other != cell));
            }
        }
        let line_up = |[along, up]: [f64; 2]| {
            let depth = |cell| along * mesh.centre(cell)[0] + up * mesh.centre(cell)[1];
            let mut cells: Vec<(f64, usize)> = (0..count).map(|cell| (depth(cell), cell)).collect();
            cells.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            cells.into_iter().map(|(_, cell)| cell).collect()
        };
        let line_ups = DIRECTIONS.into_iter().map(line_up).collect();
        Self { edges, neighbours, line_ups, parts: vec![Part::Outside; count] }
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.parts.len()
    }

    pub fn cells(&self, patch: Range<usize>) -> &[usize] {
        &self.line_ups[0][patch]
    }

    pub fn cells_on_edge(&self, middle: usize) -> &[(usize, usize)] {
        &self.edges[middle]
    }

    #[inline(never)]
    pub fn halve(&mut self, patch: Range<usize>) -> [Range<usize>; 2] {
        let (mut cheapest, mut best, mut size) = (f64::INFINITY, 0, patch.len() / 2);
        for line_up in 0..self.line_ups.len() {
            let (cost, count) = self.best_cut(line_up, patch.clone());
            if cost < cheapest {
                (cheapest, best, size) = (cost, line_up, count);
            }
        }
        let Self { line_ups, parts, .. } = self;
        for (n, &cell) in line_ups[best][patch.clone()].iter().enumerate() {
            parts[cell] = if n < size { Part::First } else { Part::Outside };
        }
        let mut sorted = vec![0; patch.len()];
        for line_up in line_ups.iter_mut() {
            let mut next = [0, size];
            for &cell in &line_up[patch.clone()] {
                let place = &mut next[usize::from(parts[cell] != Part::First)];
                sorted[*place] = cell;
                *place += 1;
            }
            line_up[patch.clone()].copy_from_slice(&sorted);
        }
        line_ups[0][patch.clone()].iter().for_each(|&cell| parts[cell] = Part::Outside);
        [patch.start..patch.start + size, patch.start + size..patch.end]
    }

    /// The cost of the best cut of one line-up, and how many cells come before it. An uneven cut
    /// must be shorter to be as good.
    fn best_cut(&mut self, line_up: usize, patch: Range<usize>) -> (f64, usize) {
        let cells = &self.line_ups[line_up][patch];
        cells.iter().for_each(|&cell| self.parts[cell] = Part::Second);
        let (mut crossed, mut best) = (0.0, (f64::INFINITY, 0));
        for (n, &cell) in cells.iter().enumerate() {
            let share = (n + 1) as f64 / cells.len() as f64;
            if share > 1.0 - LEAST_SHARE {
                break;
            }
            self.parts[cell] = Part::First;
            for &other in &self.neighbours[cell] {
                crossed += match self.parts[other] {
                    Part::Outside => 0.0,
                    Part::First => -1.0,
                    Part::Second => 1.0,
                };
            }
            let cost = crossed / (share * (1.0 - share));
            if share >= LEAST_SHARE && cost < best.0 {
                best = (cost, n + 1);
            }
        }
        best
    }
}
