//! Each cell's error, judged from the computed flow alone.
//!
//! A cell holds any parabola exactly, so its error is led by the cubic term that it lacks:
//! (u‴/6) s (s² − 1) along each of its two directions s. A cell knows only u″. But so do its
//! neighbours, and their difference gives u‴. A bilinear cell lacks (u″/2) (s² − 1), and finds u″
//! from u′ in the same way.

use crate::element::Field;
use crate::element::square::{self, Nine};
use crate::galerkin::{Flow, Space};
use crate::mesh::CELL_EDGES;
use crate::simd::{Pair, largest, pair};

/// The mean of (s (s² − 1) / 6)², by the Gauss rule that measures the true error too.
const CUBIC: f64 = 0.16 / 3.0 / 36.0;

/// The same for ((s² − 1) / 2)².
const QUADRATIC: f64 = 8.0 / 15.0 / 4.0;

/// The cells that are split hold this share of the squared estimate…
const BULK: f64 = 0.75;

/// …but they are at least this share of all cells, so that a singular corner, which no splitting
/// cures, cannot take a whole round for itself.
const FEWEST: f64 = 0.1;

/// A temperature with a smaller range is even, but for the solver's own error.
const EVEN: f64 = 1e-6;

/// Estimates this close are equal, so that a symmetric flow keeps a symmetric mesh.
const TIE: f64 = 1e-4;

pub(crate) struct Estimator {
    /// For each cell: the cells beyond its edges, each with that edge's place in `CELL_EDGES`.
    neighbours: Vec<Vec<(usize, usize)>>,
}

/// A cell at its centre. Each list is for s₁s₁, s₁s₂ and s₂s₂.
struct Centre {
    /// ∂x/∂s₁ and ∂x/∂s₂, and ∇s₁ and ∇s₂.
    directions: [Pair; 2],
    gradients: [Pair; 2],
    /// The second derivatives of position.
    curving: [Pair; 3],
    /// The field's derivatives along x and y.
    slopes: [Pair; 2],
    /// Its second derivatives, along straight lines in those directions.
    bends: [Pair; 3],
}

impl Estimator {
    pub fn new(space: &Space) -> Self {
        let mut neighbours = vec![Vec::new(); space.cell_nodes.len()];
        let hangs = |(cell, edge): (usize, usize)| {
            space.is_hanging(space.cell_nodes[cell][CELL_EDGES[edge][1]])
        };
        for cells in space.edges() {
            for &own in &cells {
                let beyond = cells.iter().filter(|&&it| it != own && !(hangs(it) && hangs(own)));
                neighbours[own.0].extend(beyond.map(|&(other, _)| (other, own.1)));
            }
        }
        Self { neighbours }
    }

    /// The L2 norm of the error in each cell. A temperature counts in it too, and is scaled up if
    /// its range is less than the velocity's.
    pub fn estimates(&self, flow: Flow) -> Vec<f64> {
        let mut squares = self.squares(flow, &|cell| flow.cell_velocities(cell));
        for field in flow.space.fields.nodal().filter(|field| !Field::IN_PLANE.contains(field)) {
            let values = (0..flow.space.node_of.len()).map(|point| flow.point_value(field, point));
            let range = values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min);
            let is_scaled = field == Field::Temperature && range > EVEN;
            let scale = if is_scaled { (largest(flow.velocities()) / range).max(1.0) } else { 1.0 };
            let scaled = |cell| {
                flow.in_cells(field, [cell; 2]).map(|row| row.map(|it| it * pair(scale, 0.0)))
            };
            squares.iter_mut().zip(self.squares(flow, &scaled)).for_each(|(sum, it)| *sum += it);
        }
        squares.into_iter().map(f64::sqrt).collect()
    }

    /// The square of that norm, for two fields that are given at each cell's nodes.
    #[inline(never)]
    fn squares(&self, flow: Flow, nodal: &dyn Fn(usize) -> Nine) -> Vec<f64> {
        let is_bilinear = flow.space.element.degree == 1;
        let (domain, mesh) = (flow.domain, &flow.domain.mesh);
        let centres: Vec<Centre> =
            domain.cells().map(|cell| Centre::of(flow, cell, &nodal(cell))).collect();
        let period = mesh.is_periodic().then(|| mesh.bounds()[1][0]);
        let estimate = |cell: usize| {
            let (own, mut sums, mut counts) = (&centres[cell], [0.0; 2], [0.0; 2]);
            for &(other, edge) in &self.neighbours[cell] {
                let (k, sign) = [(1, -1.0), (0, 1.0), (1, 1.0), (0, -1.0)][edge];
                let [x, y] =
                    (Pair::from(mesh.centre(other)) - Pair::from(mesh.centre(cell))).to_array();
                let way = Pair::from([period.map_or(x, |lx| x - lx * (x / lx).round()), y]);
                let distance = sign * (way * own.gradients[k]).reduce_add().abs().max(1.0);
                let along = own.directions[k];
                let lacking = if is_bilinear {
                    (centres[other].slope(along) - own.slope(along)) * (1.0 / distance)
                        + own.slope(own.curving[2 * k])
                } else {
                    (centres[other].bend(along, along) - own.bends[2 * k]) * (1.0 / distance)
                        + own.bend(along, own.curving[2 * k]) * 3.0
                };
                (sums[k], counts[k]) =
                    (sums[k] + (lacking * lacking).reduce_add(), counts[k] + 1.0);
            }
            // With no neighbour to compare with, the last derivative may change by all that it is.
            let last = |k: usize| {
                if is_bilinear { own.slope(own.directions[k]) } else { own.bends[2 * k] }
            };
            let alone = |k: usize| (last(k) * last(k)).reduce_add();
            let mean = |k: usize| if counts[k] > 0.0 { sums[k] / counts[k] } else { alone(k) };
            let shape = if is_bilinear { QUADRATIC } else { CUBIC };
            shape * (mean(0) + mean(1)) * domain.weights(cell).iter().sum::<f64>()
        };
        domain.cells().map(estimate).collect()
    }
}

impl Centre {
    fn of(flow: Flow, cell: usize, nodal: &Nine) -> Self {
        let points = flow.domain.mesh.offsets(cell);
        let (metric, curving) = (flow.domain.metrics[cell][4], second_derivatives(&points));
        let [du_dx, du_dy] = metric.slopes(square::slopes_at(nodal, [0.0; 2]));
        let mut bends = second_derivatives(nodal);
        for (bend, [x, y]) in bends.iter_mut().zip(curving.map(Pair::to_array)) {
            *bend -= du_dx * x + du_dy * y;
        }
        let directions = square::slopes_at(&points, [0.0; 2]);
        Self { directions, gradients: metric.gradients, curving, slopes: [du_dx, du_dy], bends }
    }

    /// The field's derivative along a vector.
    fn slope(&self, way: Pair) -> Pair {
        self.slopes[0] * way.to_array()[0] + self.slopes[1] * way.to_array()[1]
    }

    /// Its second derivative along two vectors.
    fn bend(&self, first: Pair, second: Pair) -> Pair {
        let [a, b] = [first, second].map(|way| self.gradients.map(|it| (it * way).reduce_add()));
        self.bends[0] * (a[0] * b[0])
            + self.bends[1] * (a[0] * b[1] + a[1] * b[0])
            + self.bends[2] * (a[1] * b[1])
    }
}

fn second_derivatives(nodal: &Nine) -> [Pair; 3] {
    let [[a, below, b], [left, centre, right], [c, above, d]] = *nodal;
    [left + right - centre * 2.0, (a + d - b - c) * 0.25, below + above - centre * 2.0]
}

/// The estimate for the whole mesh.
pub(crate) fn total(estimates: &[f64]) -> f64 {
    estimates.iter().map(|estimate| estimate * estimate).sum::<f64>().sqrt()
}

/// Marks the cells to split.
pub(crate) fn worst(estimates: &[f64]) -> Vec<bool> {
    let mut sorted = estimates.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted.reverse();
    let mut lacking = BULK * total(estimates).powi(2);
    let bulk = sorted.iter().take_while(|&&estimate| {
        lacking -= estimate * estimate;
        lacking > 0.0
    });
    let last = bulk.count().max((FEWEST * sorted.len() as f64) as usize).min(sorted.len() - 1);
    // Beside the worst, what is a millionth of it is exact.
    let least = (sorted[last] * (1.0 - TIE)).max(1e-6 * sorted[0]);
    estimates.iter().map(|&estimate| estimate >= least).collect()
}
