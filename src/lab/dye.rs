//! Dye, as a label that every bit of fluid keeps: the x or the y at which it started.
//!
//! A label is smooth where a dye's edge is not, so it can be carried with little blur. The page
//! dyes the fluid whose labels lie in certain bands, and those have sharp edges at any size.
//!
//! A step is semi-Lagrangian: each point of a grid takes the label from where its fluid was a
//! step ago. That is stable however many cells the fluid crosses.

use serde::Deserialize;

use super::carrier::Carrier;
use super::spline::Spline;
use crate::Case;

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

    /// How far the label moves in unit time, at unit velocity.
    pub fn pace(self, &Case { re, re_st, .. }: &Case) -> f64 {
        // ReSt ∂/∂t + Re u·∇ follows the fluid, unless one of its terms is missing.
        if self != Self::Thread && re > 0.0 && re_st > 0.0 { re / re_st } else { 1.0 }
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
        let within = (place - laps * self.end).clamp(0.0, self.end);
        (within, if self.open[usize::from(place > 0.0)] { place - within } else { 0.0 })
    }
}

#[derive(Clone)]
pub struct Dye {
    pub label: Label,
    grid: [usize; 2],
    /// The label less the point's own x or y, in grid spacings. Unlike x, this is periodic.
    shifts: Vec<f32>,
}

impl Dye {
    /// The columns and rows of points, from side to side of a channel of this length.
    pub fn grid(lx: f64) -> [usize; 2] {
        let aspect = lx.clamp(1.0 / LONGEST, LONGEST);
        [aspect, 1.0 / aspect].map(|share| FINER * ((POINTS * share).sqrt() as usize / FINER) + 1)
    }

    pub fn new(label: Label, lx: f64) -> Self {
        let grid = Self::grid(lx);
        Self { label, grid, shifts: vec![0.0; grid[0] * grid[1]] }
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

    #[inline(never)]
    pub fn advance(&mut self, carrier: &Carrier) {
        let ([columns, _], axis) = (self.grid, self.label.axis());
        let is_periodic = carrier.is_periodic();
        let old = Spline::through(&self.shifts, columns, is_periodic);
        let [ways_x, ways_y] = self.ways_back(carrier);
        let open = carrier.open_sides();
        let spans = [0, 1].map(|k| Span {
            end: (self.grid[k] - 1) as f32,
            is_periodic: k == 0 && is_periodic,
            open: open[k],
        });
        let (is_closed, end) = (open[axis] == [false; 2], spans[axis].end);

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
                *shift = if is_fresh { moved } else { moved + old.at(x, y) };
                // A spline overshoots, but between two walls there are no other labels to be had.
                if is_closed && !(0.0..=end).contains(&(here[axis] + *shift)) {
                    *shift = (here[axis] + *shift).clamp(0.0, end) - here[axis];
                }
            }
        }
    }

    /// For each point, the way to where its fluid was: along x and along y, in grid spacings.
    fn ways_back(&self, carrier: &Carrier) -> [Vec<f32>; 2] {
        let size = [carrier.after.space.mesh.lx, 1.0];
        let spacing = [0, 1].map(|axis| size[axis] / (self.grid[axis] - 1) as f64);
        let [columns, rows] = self.grid.map(|count| count.div_ceil(FINER));
        let way_back = carrier.way_back();
        let mut ways = [Vec::new(), Vec::new()];
        for n in 0..columns * rows {
            let point = [n % columns, n / columns];
            let way = way_back([0, 1].map(|axis| (FINER * point[axis]) as f64 * spacing[axis]));
            for axis in 0..2 {
                ways[axis].push((way[axis] / spacing[axis]) as f32);
            }
        }
        ways.map(|way| Spline::through(&way, columns, carrier.is_periodic()).refined::<FINER>())
    }
}
