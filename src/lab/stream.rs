//! The stream function ψ, with u = ∂ψ/∂y, v = −∂ψ/∂x and ψ = 0 at the lower left corner.
//! In a pipe it is Stokes's, with y u and y v in place of u and v.
//!
//! It is sampled on a grid in the straightened channel, and a body counts as fluid at rest.
//!
//! A computed flow is not quite free of divergence, so an integral depends a little on its path,
//! and the more so the faster the fluid that it crosses. Here it is taken inwards from each side,
//! and the path through the slowest fluid counts most. So the walls are streamlines, and ψ keeps
//! its relative accuracy in a corner whose eddies are a million million times weaker than the rest.

use super::channel::{StraightChannel, height_of};
use super::{eddies, sides};
use crate::Simulation;
use crate::element::{Field, square};
use crate::galerkin::Flow;
use crate::mesh::{GridCell, Location};
use crate::simd::{Pair, cross, largest, pair};

/// The samples are about this many intervals apart across a square channel.
const INTERVALS: f64 = 96.0;
const INTERVALS_AMONG_BODIES: f64 = 128.0;

/// The velocity has a kink at a body's surface, so an interval that meets it is cut in pieces.
const PIECES: usize = 12;

/// If ψ varies less than this share of its range on a body, no fluid is blown through it.
const LEAK: f64 = 0.02;

/// The uncertainty of a path that has crossed no moving fluid. It only keeps its weight finite.
const CERTAIN: f64 = 1e-60;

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
    pub is_periodic: bool,
    /// With x running fastest. Nothing, in a body.
    pub samples: Vec<Option<Location>>,
    /// The samples just inside a body, each with the nearest point of its surface.
    skin: Vec<(usize, Location)>,
    /// The share of its cell that each sample stands for.
    pub cell_shares: Vec<f32>,
    /// For each sample, half-way to the next along x, and along η.
    middles: [Vec<Option<Location>>; 2],
    /// For the intervals that meet a body: the axis, the first sample, and each piece's middle.
    cuts: Vec<(usize, usize, Vec<Location>)>,
    /// For each body, the samples in it.
    covered: Vec<Vec<usize>>,
}

/// The way from one sample to the next.
#[derive(Clone, Copy, Default)]
pub struct Interval {
    /// ∫ (u dy − v dx)
    pub flux: f64,
    /// About ∫ |u| ds. The flux's error is in proportion to it.
    pub uncertainty: f64,
}

/// For each sample, the interval to the next along x, and along η.
pub type Intervals = [Vec<Interval>; 2];

/// A weighted mean of several paths' values of ψ.
#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    weight: f64,
}

impl Mean {
    fn add(&mut self, psi: f64, weight: f64) {
        (self.sum, self.weight) = (self.sum + weight * psi, self.weight + weight);
    }

    fn value(self) -> f64 {
        self.sum / self.weight
    }
}

pub struct Stream {
    /// ψ on the `grid`, x running fastest.
    pub samples: Vec<f64>,
    /// On the same grid: 1 at the centre of each weak eddy, 0 at its edge, and no more outside.
    pub eddies: Vec<f32>,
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
        let mut counts = vec![0.0; channel.domain.cells().len()];
        samples.iter().flatten().for_each(|at| counts[at.cell] += 1.0);
        let cell_shares =
            samples.iter().map(|at| at.map_or(0.0, |at| 1.0 / counts[at.cell])).collect();
        let is_by_fluid = |&n: &usize| {
            let columns_round = [n.wrapping_sub(1), n, n + 1];
            let round =
                columns_round.map(|n| [n.wrapping_sub(columns), n, n.wrapping_add(columns)]);
            samples[n].is_none()
                && round.as_flattened().iter().any(|&n| samples.get(n).is_some_and(Option::is_some))
        };
        let nearest = |n: usize| (n, channel.domain.locate(place(n).to_array()));
        let has_heat = simulation.physics().heat.is_some();
        let skin = (0..count).filter(|n| has_heat && is_by_fluid(n)).map(nearest).collect();
        let is_periodic = channel.is_periodic;
        Self { grid: [x, y], is_periodic, samples, skin, cell_shares, middles, cuts, covered }
    }

    pub fn columns(&self) -> usize {
        self.grid[0].len()
    }

    /// A field on the grid, for its contours. It goes on into the bodies, where they are hidden.
    pub fn values(&self, flow: Flow, field: Field) -> Vec<f64> {
        let mut locations = self.samples.clone();
        self.skin.iter().for_each(|&(n, location)| locations[n] = Some(location));
        let mut last = 0.0;
        let value = |location: Option<Location>| {
            last = location.map_or(last, |at| flow.value_in(field, at.cell, at.s));
            last
        };
        locations.into_iter().map(value).collect()
    }

    /// `flow` is on the simulation's present mesh.
    pub fn stream(&self, channel: &StraightChannel, simulation: &Simulation, flow: Flow) -> Stream {
        let walls = channel.walls_at(simulation, flow.domain, &self.grid[0]);
        let intervals = self.intervals(flow, &walls);
        let mut known = self.on_sides(&intervals);
        let mut means = self.inwards(&intervals, &known);
        if !self.covered.is_empty() {
            self.level_bodies(&means, &mut known);
            means = self.inwards(&intervals, &known);
        }
        let value = |(known, mean): (Option<f64>, Mean)| known.unwrap_or(mean.value());
        let samples: Vec<f64> = known.into_iter().zip(means).map(value).collect();
        let eddies = match sides::stays_parallel(simulation) {
            // Any would come of an uneven mesh.
            true => vec![0.0; samples.len()],
            false => eddies::weak(self, &samples, &intervals),
        };
        Stream { samples, eddies }
    }

    /// ψ round the outside of the channel. Joined ends are not outside.
    fn on_sides(&self, [along, up]: &Intervals) -> Vec<Option<f64>> {
        let (columns, count) = (self.columns(), self.samples.len());
        let mut known = vec![None; count];
        let mut follow = |intervals: &[Interval], from: usize, to: usize, stride, mut psi: f64| {
            known[from] = Some(psi);
            for n in (from..to).step_by(stride) {
                psi += intervals[n].flux;
                known[n + stride] = Some(psi);
            }
            psi
        };
        let (lower_right, upper_left) = (columns - 1, count - columns);
        let through: f64 = up[..upper_left].iter().step_by(columns).map(|it| it.flux).sum();
        let at_right = follow(along, 0, lower_right, 1, 0.0);
        if !self.is_periodic {
            follow(up, 0, upper_left, columns, 0.0);
            follow(up, lower_right, count - 1, columns, at_right);
        }
        follow(along, upper_left, count - 1, 1, through);
        known
    }

    /// Integrates along every row and column, both ways, starting afresh wherever ψ is known.
    fn inwards(&self, [along, up]: &Intervals, known: &[Option<f64>]) -> Vec<Mean> {
        let (columns, count) = (self.columns(), known.len());
        let mut means = vec![Mean::default(); count];
        let mut visit = |path: &mut Option<Interval>, n: usize, next: Interval, sign: f64| {
            *path = known[n].map(|flux| Interval { flux, uncertainty: CERTAIN }).or(*path);
            let Some(Interval { flux, uncertainty }) = path else { return };
            means[n].add(*flux, 1.0 / (*uncertainty * *uncertainty));
            *flux += sign * next.flux;
            *uncertainty += next.uncertainty;
        };
        let rows = (0..count).step_by(columns).map(|first| (along, first, 1, columns));
        let uprights = (0..columns).map(|first| (up, first, columns, count / columns));
        for (intervals, first, stride, length) in rows.chain(uprights) {
            let (mut forth, mut back) = (None, None);
            for k in 0..length {
                let [n, opposite] = [k, length - 1 - k].map(|k| first + k * stride);
                visit(&mut forth, n, intervals[n], 1.0);
                visit(&mut back, opposite, intervals[opposite.saturating_sub(stride)], -1.0);
            }
        }
        means
    }

    /// Gives each body one value, so that it is a streamline as the walls are.
    fn level_bodies(&self, means: &[Mean], known: &mut [Option<f64>]) {
        let allowed = LEAK * largest(&means.iter().map(|it| it.value()).collect::<Vec<_>>());
        for covered in &self.covered {
            let mut whole = Mean::default();
            covered.iter().for_each(|&n| whole.add(means[n].value(), means[n].weight));
            if covered.iter().all(|&n| (means[n].value() - whole.value()).abs() <= allowed) {
                covered.iter().for_each(|&n| known[n] = Some(whole.value()));
            }
        }
    }

    /// By Simpson's rule.
    fn intervals(&self, flow: Flow, walls: &[[f64; 2]]) -> Intervals {
        let [x, y] = &self.grid;
        let (columns, count) = (x.len(), self.samples.len());
        let velocity = |at: &Option<Location>| match at {
            Some(at) => square::value_at(&flow.cell_velocities(at.cell), at.s),
            None => Pair::ZERO,
        };
        let at_samples: Vec<Pair> = self.samples.iter().map(velocity).collect();
        let point = |i: usize, j: usize| pair(x[i], height_of(walls[i], y[j]));
        let (is_pipe, mut cuts) = (flow.domain.is_axisymmetric(), self.cuts.iter().peekable());
        [(0, 1), (1, columns)].map(|(axis, stride)| {
            let mut intervals = vec![Interval::default(); count];
            for j in 0..y.len() - axis {
                for i in 0..columns + axis - 1 {
                    let n = j * columns + i;
                    let (from, to) = (point(i, j), point(i + 1 - axis, j + axis));
                    let [near, far] =
                        [from, to].map(|it| if is_pipe { it.to_array()[1] } else { 1.0 });
                    let middle = (near + far) / 2.0;
                    let mean = match cuts.next_if(|cut| (cut.0, cut.1) == (axis, n)) {
                        Some((.., pieces)) => pieces.iter().fold(Pair::ZERO, |sum, &at| {
                            sum + velocity(&Some(at)) * (middle / PIECES as f64)
                        }),
                        None => {
                            let ends = at_samples[n] * near + at_samples[n + stride] * far;
                            (ends + velocity(&self.middles[axis][n]) * (4.0 * middle)) * (1.0 / 6.0)
                        }
                    };
                    let way = to - from;
                    let uncertainty = mean.abs().reduce_add() * way.abs().reduce_add();
                    intervals[n] = Interval { flux: cross(mean, way), uncertainty };
                }
            }
            intervals
        })
    }
}
