//! Dye, as a label that every bit of fluid keeps: the x at which it started, or its share
//! of the gap there.
//!
//! A label is smooth where a dye's edge is not, so it can be carried with little blur. The page
//! dyes the fluid whose labels lie in certain bands, and those have sharp edges at any size.
//!
//! A step is semi-Lagrangian: each point of a grid over the straightened channel takes the label
//! from where its fluid was a step ago. That is stable however many cells the fluid crosses.

use std::rc::Rc;

use serde::Deserialize;

use super::advection::Advection;
use super::body_mask::{nearest_fluid, points_at_bodies};
use super::channel::StraightChannel;
use super::spline::Spline;

/// About how many points hold a label.
const POINTS: f64 = 45_000.0;

/// Paths are followed from every so-many-th point, and a spline fills in the rest.
const FINER: usize = 3;

/// A longer or taller channel is drawn stretched, so its grid is stretched too.
const LONGEST: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Label {
    X,
    Y,
    /// x, carried as the tracers are. Their line of dye is drawn from it.
    Thread,
}

impl Label {
    fn axis(self) -> usize {
        usize::from(self == Self::Y)
    }
}

/// The grid from side to side, along x or along y.
struct Span {
    end: f32,
    is_periodic: bool,
    /// Whether fluid passes through the near side, and the far one.
    open: [bool; 2],
}

impl Span {
    /// Where a place is within the channel, and how far beyond an open side of it.
    #[inline(always)]
    fn split(&self, place: f32) -> (f32, f32) {
        if place >= 0.0 && place <= self.end {
            return (place, 0.0);
        }
        let laps = if self.is_periodic { (place / self.end).floor() } else { 0.0 };
        let within = (place - laps * self.end).max(0.0).min(self.end);
        (within, if self.open[usize::from(place > 0.0)] { place - within } else { 0.0 })
    }
}

/// A spline through the shifts, which keeps each label between those of the four points round it
/// (Bermejo and Staniforth's limiter). A plain one overshoots, and would make dye from nothing.
struct BoundedSpline {
    spline: Spline,
    shifts: Vec<f32>,
    grid: [usize; 2],
    axis: usize,
}

impl BoundedSpline {
    fn through(dye: &Dye, is_periodic: bool) -> Self {
        let spline = Spline::through(&dye.shifts, dye.grid[0], is_periodic);
        Self { spline, shifts: dye.shifts.clone(), grid: dye.grid, axis: dye.label.axis() }
    }

    #[inline(always)]
    fn at(&self, [x, y]: [f32; 2]) -> f32 {
        let [columns, rows] = self.grid;
        let (i, j) = ((x as usize).min(columns - 2), (y as usize).min(rows - 2));
        let corners = &self.shifts[j * columns + i..][..columns + 2];
        // The two corners before the place along the label's axis, and the two beyond it.
        let (near, far, past) = match self.axis {
            0 => ([0, columns], [1, columns + 1], x - i as f32),
            _ => ([0, 1], [columns, columns + 1], y - j as f32),
        };
        let [a, b] = [corners[near[0]] - past, corners[near[1]] - past];
        let [c, d] = [corners[far[0]] + 1.0 - past, corners[far[1]] + 1.0 - past];
        let lesser = |a: f32, b: f32| if a < b { a } else { b };
        let greater = |a: f32, b: f32| if a > b { a } else { b };
        let least = lesser(lesser(a, b), lesser(c, d));
        let most = greater(greater(a, b), greater(c, d));
        lesser(greater(self.spline.at(x, y), least), most)
    }
}

#[derive(Clone)]
pub struct Dye {
    pub label: Label,
    grid: [usize; 2],
    /// The points whose paths are all followed, since no spline could fill those in.
    beside_bodies: Rc<[usize]>,
    /// The points that no fluid reaches, each with a point of the fluid that is about the nearest.
    in_bodies: Rc<[[usize; 2]]>,
    /// The label less the point's own x or y, in grid spacings. Unlike x, this is periodic.
    shifts: Vec<f32>,
}

impl Dye {
    /// The columns and rows of points, from side to side.
    pub fn grid(channel: &StraightChannel) -> [usize; 2] {
        let aspect = channel.aspect().clamp(1.0 / LONGEST, LONGEST);
        [aspect, 1.0 / aspect].map(|share| FINER * ((POINTS * share).sqrt() as usize / FINER) + 1)
    }

    pub fn new(label: Label, channel: &StraightChannel) -> Self {
        let grid = Self::grid(channel);
        let [beside, inside] = points_at_bodies(channel, grid, spacing(channel, grid));
        let (in_bodies, beside_bodies) =
            (nearest_fluid(&beside, &inside, grid).into(), beside.into());
        Self { label, grid, beside_bodies, in_bodies, shifts: vec![0.0; grid[0] * grid[1]] }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.shifts.as_slice())
    }

    /// The labels as fractions of the channel's length or gap, x running fastest.
    pub fn append_labels(&self, frame: &mut Vec<f32>) {
        let axis = self.label.axis();
        let spacing = 1.0 / (self.grid[axis] - 1) as f32;
        for (j, row) in self.shifts.chunks(self.grid[0]).enumerate() {
            let label = |(i, shift)| ([i, j][axis] as f32 + shift) * spacing;
            frame.extend(row.iter().enumerate().map(label));
        }
    }

    pub fn advance(&mut self, advection: &Advection, dt: f64) {
        let ([columns, _], axis) = (self.grid, self.label.axis());
        let is_periodic = advection.channel.is_periodic;
        let old = BoundedSpline::through(self, is_periodic);
        let [ways_x, ways_y] = self.ways_back(advection, dt);
        let open = advection.open_sides;
        let spans = [0, 1].map(|k| Span {
            end: (self.grid[k] - 1) as f32,
            is_periodic: k == 0 && is_periodic,
            open: open[k],
        });

        let ways = ways_x.chunks(columns).zip(ways_y.chunks(columns));
        for (j, (row, (ways_x, ways_y))) in self.shifts.chunks_mut(columns).zip(ways).enumerate() {
            for (i, (shift, (dx, dy))) in row.iter_mut().zip(ways_x.iter().zip(ways_y)).enumerate()
            {
                let here = [i as f32, j as f32];
                let (x, past_x) = spans[0].split(here[0] + dx);
                let (y, past_y) = spans[1].split(here[1] + dy);
                // Stripes carry on beyond the side that they move through, but fluid that comes
                // in along them is freshly dyed.
                let (moved, is_fresh) = match axis {
                    0 => (x + past_x - here[0], past_y != 0.0),
                    _ => (y + past_y - here[1], past_x != 0.0 && !is_periodic),
                };
                *shift = if is_fresh { moved } else { moved + old.at([x, y]) };
            }
        }
        // A jump at a body's surface would fray the dye, so the fluid's labels go on into it.
        let index = |n: usize| [n % columns, n / columns][axis] as f32;
        for &[n, near] in self.in_bodies.iter() {
            self.shifts[n] = self.shifts[near] + index(near) - index(n);
        }
    }

    /// For each point, the way to where its fluid was: along x and along y, in grid spacings.
    fn ways_back(&self, advection: &Advection, dt: f64) -> [Vec<f32>; 2] {
        let spacing = spacing(advection.channel, self.grid);
        let way_back = advection.way_back(dt);
        let way_from = |i: usize, j: usize| {
            let [dx, dy] = way_back([i as f64 * spacing[0], j as f64 * spacing[1]]);
            [(dx / spacing[0]) as f32, (dy / spacing[1]) as f32]
        };
        let [columns, rows] = self.grid.map(|count| count.div_ceil(FINER));
        let mut ways = [Vec::new(), Vec::new()];
        for n in 0..columns * rows {
            let [dx, dy] = way_from(FINER * (n % columns), FINER * (n / columns));
            ways[0].push(dx);
            ways[1].push(dy);
        }
        let is_periodic = advection.channel.is_periodic;
        let mut ways =
            ways.map(|way| Spline::through(&way, columns, is_periodic).refined::<FINER>());
        for &n in self.beside_bodies.iter() {
            [ways[0][n], ways[1][n]] = way_from(n % self.grid[0], n / self.grid[0]);
        }
        ways
    }
}

fn spacing(channel: &StraightChannel, grid: [usize; 2]) -> [f64; 2] {
    [0, 1].map(|axis| channel.size()[axis] / (grid[axis] - 1) as f64)
}
