//! The stream function ψ, with u = ∂ψ/∂y, v = −∂ψ/∂x and ψ = 0 at the lower left corner.
//!
//! It is sampled on a grid in the straightened channel, and a body counts as fluid at rest.
//!
//! A computed flow is not quite free of divergence, so an integral depends a little on its path.
//! Here it is taken inwards from each side, and the nearest side counts most. So the walls are
//! streamlines, and the leak at a lid's corners does not drown the faint eddies in the others.

use super::channel::{StraightChannel, height_of};
use crate::Simulation;
use crate::element::square;
use crate::galerkin::Flow;
use crate::mesh::{GridCell, Location, Point};
use crate::simd::{Pair, cross, pair};

/// The samples are about this many intervals apart across a square channel.
const INTERVALS: f64 = 96.0;
const INTERVALS_AMONG_BODIES: f64 = 128.0;

/// The velocity has a kink at a body's surface, so an interval that meets it is cut in pieces.
const PIECES: usize = 12;

/// If ψ varies less than this share of its range on a body, no fluid is blown through it.
const LEAK: f32 = 0.02;

/// The x of each column of samples, and the η of each row. They include the stations' edges.
pub fn grid(channel: &StraightChannel, has_bodies: bool) -> [Vec<f64>; 2] {
    let stations = &channel.stations;
    let intervals = if has_bodies { INTERVALS_AMONG_BODIES } else { INTERVALS };
    let stretch = channel.aspect().clamp(0.25, 4.0).sqrt();
    [(stations.nx, stretch, 0), (stations.ny, 1.0 / stretch, 1)].map(|(cells, stretch, axis)| {
        let parts = (intervals * stretch / cells as f64).ceil() as usize;
        let at = |n: usize| {
            let cell = n.saturating_sub(1) / parts;
            let s = 2.0 * (n - cell * parts) as f64 / parts as f64 - 1.0;
            let [column, row] = if axis == 0 { [cell, 0] } else { [0, cell] };
            stations.position(GridCell { column, row }, [s; 2])[axis]
        };
        (0..=cells * parts).map(at).collect()
    })
}

/// The ways from each sample to the next, located once.
pub struct Paths {
    grid: [Vec<f64>; 2],
    samples: Vec<Option<Location>>,
    /// For each sample, half-way to the next along x, and along η.
    middles: [Vec<Option<Location>>; 2],
    /// For the intervals that meet a body: the axis, the first sample, and each piece's middle.
    cuts: Vec<(usize, usize, Vec<Location>)>,
    /// For each body, the samples in it.
    covered: Vec<Vec<usize>>,
}

pub struct Stream {
    /// ψ on the `grid`, x running fastest.
    pub samples: Vec<f32>,
    /// ψ on each body. It is NaN if that is not one value, or the body is too small to tell.
    pub on_bodies: Vec<f32>,
}

impl Paths {
    pub fn new(channel: &StraightChannel, simulation: &Simulation) -> Self {
        let bodies = &simulation.physics().shape.bodies;
        let [x, y] = grid(channel, !bodies.is_empty());
        let (columns, count) = (x.len(), x.len() * y.len());
        let place = |n: usize| Pair::from([x[n % columns], y[n / columns]]);
        let samples: Vec<_> = (0..count).map(|n| channel.find(place(n).to_array())).collect();
        let (mut middles, mut cuts) = ([vec![None; count], vec![None; count]], Vec::new());
        for (axis, stride) in [(0, 1), (1, columns)] {
            for n in (0..count - stride).filter(|n| axis == 1 || n % columns < columns - 1) {
                let way = place(n + stride) - place(n);
                let at = |share: f64| (place(n) + way * share).to_array();
                middles[axis][n] = channel.find(at(0.5));
                let found = [samples[n], middles[axis][n], samples[n + stride]];
                if matches!(found.iter().flatten().count(), 1 | 2) {
                    let shares = (0..PIECES).map(|k| (k as f64 + 0.5) / PIECES as f64);
                    cuts.push((
                        axis,
                        n,
                        shares.filter_map(|share| channel.find(at(share))).collect(),
                    ));
                }
            }
        }
        let walls = channel.walls_at(simulation, simulation.first_domain(), &x);
        let mut covered = vec![Vec::new(); bodies.len()];
        for n in (0..count).filter(|&n| samples[n].is_none()) {
            let point = [x[n % columns], height_of(walls[n % columns], y[n / columns])];
            if let Some(body) = bodies.iter().position(|body| body.contains(point)) {
                covered[body].push(n);
            }
        }
        Self { grid: [x, y], samples, middles, cuts, covered }
    }

    /// `flow` is on the simulation's present mesh.
    pub fn stream(&self, channel: &StraightChannel, simulation: &Simulation, flow: Flow) -> Stream {
        let [x, y] = &self.grid;
        let (columns, right, top) = (x.len(), x.len() - 1, y.len() - 1);
        let has_ends = !channel.is_periodic;
        let [along, up] =
            self.integrals(flow, &channel.walls_at(simulation, flow.domain, x), has_ends);
        let up = |i: usize, j: usize| up[j * columns + i];
        let along = |i: usize, j: usize| along[j * columns + i];
        let nearness = |distance: f64| 1.0 / (distance * distance + 1e-18);
        let to_ends = |&at: &f64| [at, x[right] - at].map(nearness);
        let to_ends: Vec<_> = x.iter().map(to_ends).collect();

        let mut samples = Vec::with_capacity(self.samples.len());
        for (j, &height) in y.iter().enumerate() {
            let [to_bottom, to_top] = [height, 1.0 - height].map(nearness);
            for (i, &[to_left, to_right]) in to_ends.iter().enumerate() {
                let mut sum = to_bottom * (along(i, 0) + up(i, j))
                    + to_top * (up(0, top) + along(i, top) - up(i, top) + up(i, j));
                let mut total = to_bottom + to_top;
                if has_ends {
                    sum += to_left * (up(0, j) + along(i, j))
                        + to_right
                            * (along(right, 0) + up(right, j) - along(right, j) + along(i, j));
                    total += to_left + to_right;
                }
                samples.push((sum / total) as f32);
            }
        }
        let on_bodies =
            self.covered.iter().map(|covered| level_off(&mut samples, covered)).collect();
        Stream { samples, on_bodies }
    }

    /// ∫ (u dy − v dx) to each sample, along its row and up its column, by Simpson's rule.
    /// Without ends, only the walls' rows are wanted.
    fn integrals(&self, flow: Flow, walls: &[[f64; 2]], has_ends: bool) -> [Vec<f64>; 2] {
        let [x, y] = &self.grid;
        let (columns, count) = (x.len(), self.samples.len());
        let velocity = |at: &Option<Location>| match at {
            Some(at) => square::value_at(&flow.cell_velocities(at.cell), at.s),
            None => Pair::ZERO,
        };
        let at_samples: Vec<Pair> = self.samples.iter().map(velocity).collect();
        let point = |i: usize, j: usize| -> Point { [x[i], height_of(walls[i], y[j])] };
        let mut cuts = self.cuts.iter().peekable();
        [(0, 1), (1, columns)].map(|(axis, stride)| {
            let mut sums = vec![0.0; count];
            for j in 0..y.len() - axis {
                let is_wanted = axis == 1 || has_ends || j == 0 || j == y.len() - 1;
                for i in 0..columns + axis - 1 {
                    let n = j * columns + i;
                    let cut = cuts.next_if(|cut| (cut.0, cut.1) == (axis, n));
                    let mean = match cut {
                        _ if !is_wanted => continue,
                        Some((.., pieces)) => pieces.iter().fold(Pair::ZERO, |sum, &at| {
                            sum + velocity(&Some(at)) * (1.0 / PIECES as f64)
                        }),
                        None => {
                            let ends = at_samples[n] + at_samples[n + stride];
                            (ends + velocity(&self.middles[axis][n]) * 4.0) * (1.0 / 6.0)
                        }
                    };
                    let ([x0, y0], [x1, y1]) = (point(i, j), point(i + 1 - axis, j + axis));
                    sums[n + stride] = sums[n] + cross(mean, pair(x1 - x0, y1 - y0));
                }
            }
            sums
        })
    }
}

/// Gives a body's samples their mean, so that it is a streamline as the walls are.
fn level_off(samples: &mut [f32], covered: &[usize]) -> f32 {
    let mean = covered.iter().map(|&n| samples[n]).sum::<f32>() / covered.len() as f32;
    let allowed = LEAK * crate::measure::fields::largest_of(samples);
    if covered.iter().any(|&n| (samples[n] - mean).abs() > allowed) {
        return f32::NAN;
    }
    covered.iter().for_each(|&n| samples[n] = mean);
    mean
}
