//! Patches that cover the fluid, and their splitting into cells.

use super::boundary_edges::CurveEdge;
use super::o_grid::OGrid;
use super::plane::{cross, distance, dot, length, minus, mix, plus, sides, times};
use crate::mesh::Point;

pub struct PatchMesh<'a> {
    pub points: Vec<Point>,
    /// For each point, whether smoothing may move it.
    pub is_movable: Vec<bool>,
    /// Triangles and quadrilaterals, anticlockwise.
    pub patches: Vec<Vec<usize>>,
    pub boundary_edges: Vec<CurveEdge<'a>>,
    pub o_grids: Vec<OGrid>,
}

/// A number for each of some directed edges.
pub struct EdgeMap(Vec<Vec<[usize; 2]>>);

impl EdgeMap {
    pub fn new(points: usize) -> Self {
        Self(vec![Vec::new(); points])
    }

    /// From each edge to the patch on its left.
    pub fn of_patches(points: usize, patches: &[Vec<usize>]) -> Self {
        let mut map = Self::new(points);
        for (k, patch) in patches.iter().enumerate() {
            sides(patch).for_each(|edge| map.set(edge, k));
        }
        map
    }

    pub fn set(&mut self, [a, b]: [usize; 2], value: usize) {
        self.0[a].push([b, value]);
    }

    pub fn get(&self, [a, b]: [usize; 2]) -> Option<usize> {
        self.0.get(a)?.iter().find(|entry| entry[0] == b).map(|entry| entry[1])
    }

    /// The far end and the number of each edge that leaves a point.
    pub fn leaving(&self, point: usize) -> &[[usize; 2]] {
        &self.0[point]
    }
}

impl PatchMesh<'_> {
    pub fn add_point(&mut self, point: Point, is_movable: bool) -> usize {
        self.points.push(point);
        self.is_movable.push(is_movable);
        self.points.len() - 1
    }

    /// Splits a triangle into three quadrilaterals, and a quadrilateral into four.
    #[inline(never)]
    pub fn split(&mut self) {
        let mut quarters = Vec::new();
        for (ring, centre) in self.add_middles() {
            let count = ring.len();
            let quarter =
                |k: usize| vec![ring[k], ring[k + 1], centre, ring[(k + count - 1) % count]];
            quarters.extend((0..count).step_by(2).map(quarter));
        }
        self.patches = quarters;
    }

    /// Puts a point on every edge and in every patch, and halves the boundary's and O-grids' edges.
    /// Returns each patch's corners and middles in turn, and its centre.
    pub fn add_middles(&mut self) -> Vec<(Vec<usize>, usize)> {
        let mut middles = EdgeMap::new(self.points.len());
        let mut rings = Vec::new();
        for outline in self.patches.iter().chain(self.o_grids.iter().map(|it| &it.outline)) {
            let mut ring = Vec::with_capacity(2 * outline.len());
            for [a, b] in sides(outline) {
                let middle = middles.get([b, a]).unwrap_or_else(|| {
                    self.points.push(mix(self.points[a], self.points[b], 0.5));
                    self.is_movable.push(self.is_movable[a] || self.is_movable[b]);
                    self.points.len() - 1
                });
                middles.set([a, b], middle);
                ring.extend([a, middle]);
            }
            rings.push(ring);
        }
        for (o_grid, ring) in self.o_grids.iter_mut().zip(rings.split_off(self.patches.len())) {
            o_grid.outline = ring;
        }
        self.halve_boundary(&middles);
        let with_centre = |ring: Vec<usize>| {
            // What the corners and the middles weigh in a quadratic map.
            let weights = if ring.len() == 8 { [-0.25, 0.5] } else { [-1.0 / 9.0, 4.0 / 9.0] };
            let (origin, mut offset) = (self.points[ring[0]], [0.0; 2]);
            for (k, &point) in ring.iter().enumerate() {
                offset = plus(offset, times(weights[k % 2], minus(self.points[point], origin)));
            }
            let is_movable = ring.len() == 6 || ring.iter().any(|&k| self.is_movable[k]);
            (ring, self.add_point(plus(origin, offset), is_movable))
        };
        rings.into_iter().map(with_centre).collect()
    }

    /// Moves the boundary's middles onto the true boundary.
    #[inline(never)]
    fn halve_boundary(&mut self, middles: &EdgeMap) {
        let owners = EdgeMap::of_patches(self.points.len(), &self.patches);
        let mut halves = Vec::new();
        for edge in std::mem::take(&mut self.boundary_edges) {
            let Some(middle) = middles.get(edge.ends) else { continue };
            let (t, [a, b]) = (edge.curve.middle(edge.span), edge.ends);
            let point = edge.curve.at(t);
            self.spread(edge.ends, minus(point, self.points[middle]), &owners, middles);
            self.points[middle] = point;
            halves.push(CurveEdge { ends: [a, middle], span: [edge.span[0], t], ..edge });
            halves.push(CurveEdge { ends: [middle, b], span: [t, edge.span[1]], ..edge });
        }
        self.boundary_edges = halves;
    }

    /// Lets the edges behind a bulging one bulge too, ever less, so that thin patches stay whole.
    fn spread(&mut self, mut edge: [usize; 2], bulge: Point, owners: &EdgeMap, middles: &EdgeMap) {
        let centre = |[a, b]: [usize; 2]| mix(self.points[a], self.points[b], 0.5);
        let base = distance(self.points[edge[0]], self.points[edge[1]]);
        if length(bulge) < 1e-12 * base {
            return;
        }
        let mut reach = 5.0 * base.max(length(bulge));
        let (mut behind, mut depth) = (Vec::new(), 0.0);
        while depth < reach && behind.len() < self.patches.len() {
            let Some(patch) = owners.get(edge).map(|k| &self.patches[k]) else {
                reach = depth;
                break;
            };
            if patch.len() == 3 {
                reach = reach.min(depth + base);
                break;
            }
            let k = patch.iter().position(|&corner| corner == edge[0]).unwrap_or(0);
            let opposite = [patch[(k + 2) % 4], patch[(k + 3) % 4]];
            depth += distance(centre(edge), centre(opposite));
            behind.extend(middles.get(opposite).map(|middle| (middle, depth)));
            edge = [opposite[1], opposite[0]];
        }
        for (middle, depth) in behind.into_iter().filter(|&(_, depth)| depth < reach) {
            self.points[middle] = plus(self.points[middle], times(1.0 - depth / reach, bulge));
        }
    }
}

/// The sine of the angle at `corner`, which is negative if the path turns right there.
pub fn sine(before: Point, corner: Point, after: Point) -> f64 {
    let (a, b) = (minus(corner, before), minus(after, corner));
    cross(a, b) / (dot(a, a) * dot(b, b) + f64::MIN_POSITIVE).sqrt()
}

pub fn least_sine(corners: &[Point]) -> f64 {
    let at = |k: usize| corners[k % corners.len()];
    (0..corners.len()).map(|k| sine(at(k), at(k + 1), at(k + 2))).fold(1.0, f64::min)
}
