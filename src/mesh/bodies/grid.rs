//! The background grid of patches: upright columns, and rows that follow the walls.

use super::channel::Channel;
use super::curve::{Curve, TOUCHING};
use super::faults::THINNEST;
use super::fluid_boundary::{FluidBoundary, Piece};
use super::plane::{equal_shares, minus};
use super::sizes::{Band, Fit, Sizes};
use super::{Failure, Region};
use crate::mesh::Point;

pub struct Grid<'a> {
    pub channel: &'a Channel<'a>,
    /// The x of each upright line, and the level of each of the others.
    pub lines: [Vec<f64>; 2],
}

/// The axis, and the x or level along it, if a straight piece could be a line of the grid.
pub fn line_of(channel: &Channel, piece: &Piece) -> Option<(usize, f64)> {
    let places = [0.0, 0.21, 0.5, 0.73, 1.0].map(|share| channel.levelled(piece.at(share)));
    let is_fixed =
        |&axis: &usize| places.iter().all(|it| (it[axis] - places[0][axis]).abs() < 1e-9);
    let axis = (0..2).find(is_fixed).filter(|_| !matches!(piece.curve, Curve::Round(_)))?;
    Some((axis, places[0][axis]))
}

impl<'a> Grid<'a> {
    #[inline(never)]
    pub fn new(
        channel: &'a Channel<'a>,
        boundary: &FluidBoundary,
        fits: &[Fit],
        sizes: &mut Sizes,
    ) -> Result<Self, Failure> {
        let region = channel.region;
        let mut fixed = [vec![0.0, region.lx], vec![0.0, 1.0]];

        for body in (0..fits.len()).filter(|&body| fits[body] == Fit::Grid) {
            for (axis, at) in boundary.of_body(body).filter_map(|piece| line_of(channel, piece)) {
                let room = room(&fixed[axis], at);
                if room > THINNEST / 2.0 {
                    fixed[axis].push(at);
                    // A thin row or column should not stand beside a very wide one.
                    let size = room * (10.0 * sizes.turn).max(2.0);
                    sizes.bands[axis].push(Band { span: [at; 2], size, growth: [1.0; 2] });
                }
            }
        }
        let size = |axis: usize, at: f64| line_spacing(region, &sizes.bands[axis], axis, at);
        for fit in fits {
            let Fit::OGrid { block, .. } = fit else { continue };
            for (k, &at) in block.as_flattened().iter().enumerate() {
                if room(&fixed[k % 2], at) > 0.5 * size(k % 2, at) {
                    fixed[k % 2].push(at);
                }
            }
        }
        let mut lines = [vec![0.0], vec![0.0]];
        for axis in 0..2 {
            fixed[axis].sort_unstable_by(f64::total_cmp);
            for pair in fixed[axis].windows(2) {
                let (mut at, end, mut count) = (pair[0], pair[1], 0.0);
                let mut measured = vec![[at, count]];
                while at < end {
                    let next = (at + size(axis, at) / 6.0).min(end);
                    count += (next - at) / size(axis, (at + next) / 2.0);
                    at = next;
                    measured.push([at, count]);
                    if measured.len() > 2 * region.most_cells + 100 {
                        return Err(Failure::TooManyCells);
                    }
                }
                lines[axis].extend(equal_shares(&measured, 1));
                lines[axis].push(end);
            }
        }
        // Bodies may cover most of the grid, so only a vast one is refused here.
        if (lines[0].len() - 1).saturating_mul(lines[1].len() - 1) > 2 * region.most_cells {
            return Err(Failure::TooManyCells);
        }
        Ok(Self { channel, lines })
    }

    /// Patches along x and y.
    pub fn counts(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.lines[axis].len() - 1)
    }

    pub fn point(&self, [i, j]: [usize; 2]) -> Point {
        self.channel.point([self.lines[0][i], self.lines[1][j]])
    }

    /// The column or row that holds this x or level.
    pub fn interval(&self, axis: usize, at: f64) -> usize {
        let lines = &self.lines[axis];
        lines.partition_point(|&line| line <= at).clamp(1, lines.len() - 1) - 1
    }

    pub fn nearest_line(&self, axis: usize, at: f64) -> usize {
        let (lines, k) = (&self.lines[axis], self.interval(axis, at));
        k + usize::from(lines[k + 1] - at < at - lines[k])
    }

    /// The two lines that cross at this very point.
    pub fn crossing_at(&self, point: Point) -> Option<[usize; 2]> {
        let place = self.channel.levelled(point);
        let crossing = [0, 1].map(|axis| self.nearest_line(axis, place[axis]));
        minus(self.point(crossing), point).iter().all(|it| it.abs() < TOUCHING).then_some(crossing)
    }

    /// The width and height of the patch at a point.
    pub fn spacing(&self, point: Point) -> [f64; 2] {
        let place = self.channel.levelled(point);
        let [width, height] = [0, 1].map(|axis| {
            let k = self.interval(axis, place[axis]);
            self.lines[axis][k + 1] - self.lines[axis][k]
        });
        [width, height * self.channel.width_at(point[0])]
    }

    /// The width and height that a patch at this point should have.
    pub fn wanted(&self, sizes: &Sizes, point: Point) -> [f64; 2] {
        let size = sizes.at(point);
        self.spacing(point).map(|spacing| spacing.min(size))
    }
}

/// The distance to the nearest line.
fn room(lines: &[f64], at: f64) -> f64 {
    lines.iter().fold(f64::MAX, |least, line| least.min((line - at).abs()))
}

/// The size of a patch along one axis, at this x or level.
fn line_spacing(region: &Region, bands: &[Band], axis: usize, at: f64) -> f64 {
    let mut least = match axis {
        0 => 2.0 * region.lx / region.nx as f64,
        _ => 2.0 * row_height(region.grading, at) / region.ny as f64,
    };
    let shifts: &[f64] =
        if axis == 0 && region.is_periodic { &[0.0, region.lx, -region.lx] } else { &[0.0] };
    for Band { span, size, growth } in bands {
        for shift in shifts {
            let [before, after] = [span[0] - at - shift, at + shift - span[1]];
            least = least.min(size + (before * growth[0]).max(after * growth[1]).max(0.0));
        }
    }
    least
}

/// As a share of the mean. Heights in a geometric series fall linearly with the level.
fn row_height(grading: f64, level: f64) -> f64 {
    if grading < 1.0 + 1e-9 {
        return 1.0;
    }
    (grading - (grading - 1.0) * level) * libm::log(grading) / (grading - 1.0)
}
