//! How large the patches should be. A patch is later split into cells of half its size.
//!
//! Sources ask for a size at a point, and the size may grow steadily away from them. Bands ask
//! the same of the grid's columns or rows. One number, `turn`, scales them all.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::channel::Channel;
use super::curve::Curve;
use super::faults::{SHORTEST, THINNEST};
use super::fluid_boundary::{FluidBoundary, Piece};
use super::plane::{Bounds, cross, distance, dot, left_of, length, minus, mix, sides, unit};
use super::{Block, ShapeFault};
use crate::mesh::{Boundary, Point, Side};

/// How much longer than the wanted size a patch may be before it is halved.
pub const SLACK: f64 = 1.45;
/// At a corner that juts into the fluid, as a share of the size along its body.
const AT_CORNER: f64 = 0.45;
/// How fast columns and rows widen away from a band, and columns behind a body, in `turn`s.
const ALONG_GRID: f64 = 1.6;
const IN_WAKE: f64 = 0.12;
/// Sources that come one after another lie close together, and are searched in runs this long.
const RUN: usize = 24;

/// How the mesh meets a body.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// Its edges are lines of the grid.
    Grid,
    /// An O-grid fills this block of the grid, whose patches should have this size.
    OGrid { block: Block, spacing: f64 },
    /// Layers follow its outline, and free patches join them to the grid.
    Layers,
}

/// A range of x or of levels that asks for a size.
#[derive(PartialEq)]
pub struct Band {
    pub span: [f64; 2],
    pub size: f64,
    /// Before the span and after it.
    pub growth: [f64; 2],
}

pub struct Sizes<'a> {
    channel: &'a Channel<'a>,
    /// The angle that a patch spans on a circle. Sizes also grow at this rate with distance.
    pub turn: f64,
    /// Of the grid beside a body.
    pub near: f64,
    sources: Vec<(Point, f64)>,
    /// For each run of sources, a size at its first point that would allow no more than they do.
    floors: Vec<f64>,
    pub bands: [Vec<Band>; 2],
}

impl<'a> Sizes<'a> {
    /// `caution` is 1, or less for a finer mesh than usual.
    pub fn new(channel: &'a Channel<'a>, scale: f64) -> Self {
        let region = channel.region;
        let far = [region.lx / channel.width / region.nx as f64, 1.0 / region.ny as f64];
        let turn = scale * (3.4 * (far[0] * far[1]).sqrt()).min(FRAC_PI_4);
        let near = 0.31 * turn * channel.width;
        Self {
            channel,
            turn,
            near,
            sources: Vec::new(),
            floors: Vec::new(),
            bands: Default::default(),
        }
    }

    /// What the sources allow. The grid may be finer.
    pub fn at(&self, point: Point) -> f64 {
        let region = self.channel.region;
        let period = if region.is_periodic { region.lx } else { f64::MAX };
        let rise = |source: Point| {
            let [x, y] = minus(point, source).map(f64::abs);
            self.turn * length([if period - x < x { period - x } else { x }, y])
        };
        let mut least = f64::MAX;
        // The first pass tries one source of each run, so that the second can skip most runs.
        for most in [1, RUN] {
            for (run, &floor) in self.sources.chunks(RUN).zip(&self.floors) {
                if floor + rise(run[0].0) < least {
                    for &(source, size) in run.iter().take(most) {
                        let allowed = size + rise(source);
                        least = if allowed < least { allowed } else { least };
                    }
                }
            }
        }
        least
    }

    pub fn ask(&mut self, point: Point, size: f64) {
        if size < 0.95 * self.at(point) {
            let run = self.sources.len() / RUN;
            self.sources.push((point, size));
            self.floors.resize(run + 1, size);
            let fall = self.turn * distance(point, self.sources[run * RUN].0);
            self.floors[run] = self.floors[run].min(size - fall);
        }
    }

    /// Asks for half the size of an edge or a cell's diagonal.
    pub fn untangle(&mut self, [a, b]: [Point; 2]) {
        let (middle, size) = (mix(a, b, 0.5), (distance(a, b) / 2.0).max(SHORTEST));
        self.ask(middle, size);
        // Beside a steep wall, it is the columns that must be narrower.
        let [before, after] = [-size, size].map(|by| self.channel.walls_at(middle[0] + by));
        let slope = distance(before, after) / (2.0 * size);
        if slope > 1.0 {
            self.ask_of_grid(0, [middle; 2], size / slope.min(3.0));
        }
    }

    pub fn too_many_cells(&self) -> ShapeFault {
        let finest = |a: (Point, f64), &b: &(Point, f64)| if b.1 < a.1 { b } else { a };
        let (point, _) = self.sources.iter().fold(([0.0; 2], f64::MAX), finest);
        self.channel.region.too_many_cells(point)
    }

    /// Asks for `size` along one axis between two points.
    pub fn ask_of_grid(&mut self, axis: usize, ends: [Point; 2], size: f64) {
        let [from, to] = ends.map(|end| self.channel.levelled(end)[axis]);
        let unit = [1.0, self.channel.width_at((ends[0][0] + ends[1][0]) / 2.0)][axis];
        let (span, growth) = ([from.min(to), from.max(to)], [ALONG_GRID * self.turn; 2]);
        let band = Band { span, size: size / unit, growth };
        if self.bands[axis].last() != Some(&band) {
            self.bands[axis].push(band);
        }
    }

    pub fn follow(&mut self, boundary: &FluidBoundary, fits: &[Fit]) -> Result<(), ShapeFault> {
        self.follow_walls();
        for (body, &fit) in fits.iter().enumerate() {
            let surface: Vec<Point> =
                boundary.of_body(body).flat_map(|it| it.trace.clone()).collect();
            if surface.is_empty() {
                continue;
            }
            let outline = self.channel.region.bodies[body].outline();
            let radius = sides(&outline).map(|[a, b]| distance(a, b)).sum::<f64>() / TAU;
            let along = (radius * self.turn).min(self.near);
            let (mut bounds, mut beside) = (Bounds::of(&surface), self.near);
            if let Fit::OGrid { block, spacing } = fit {
                let x = bounds.centre()[0];
                [bounds.low, bounds.high] =
                    block.map(|corner| [corner[0], self.channel.point([x, corner[1]])[1]]);
                beside = spacing;
            }
            let (Bounds { low, high }, x) = (bounds, bounds.centre()[0]);
            self.ask_of_grid(1, [[x, low[1]], [x, high[1]]], beside);
            // Along a long step, only the corners need narrow columns.
            let start = if fit == Fit::Grid { high } else { low };
            self.ask_of_grid(0, [start, high], beside);
            let growth = [ALONG_GRID, IN_WAKE].map(|growth| growth * self.turn);
            self.bands[0].push(Band {
                span: [high[0]; 2],
                size: beside.max(0.7 * self.near),
                growth,
            });
            for piece in boundary.of_body(body).filter(|_| !matches!(fit, Fit::OGrid { .. })) {
                self.follow_ends(boundary, piece, fit, along);
                self.follow_piece(boundary, piece, fits, along)?;
            }
        }
        Ok(())
    }

    /// Narrows the columns where a wall bends sharply.
    fn follow_walls(&mut self) {
        let (region, heights) = (self.channel.region, &self.channel.heights);
        let (step, far) = (region.lx / (heights.len() - 1) as f64, region.lx / region.nx as f64);
        for k in (4..heights.len() - 4).step_by(4) {
            for wall in [0, 1] {
                let points = [k - 4, k, k + 4].map(|k| [k as f64 * step, heights[k][wall]]);
                let size = (radius_through(points) * self.turn).max(far.min(self.near) / 2.0);
                if size < 2.0 * far {
                    self.ask_of_grid(0, [points[1]; 2], size);
                }
            }
        }
    }

    fn follow_ends(&mut self, boundary: &FluidBoundary, piece: &Piece, fit: Fit, along: f64) {
        let (corner, next) = (boundary.corners[piece.ends[1]], &boundary.pieces[piece.next]);
        let jut = ((piece.degrees_at_end - 190.0) / 80.0).clamp(0.0, 1.0);
        let size = along * (1.0 - jut * (1.0 - AT_CORNER));
        if fit != Fit::Grid {
            self.ask(corner, size.min(SLACK * piece.length().min(next.length())));
            let before = boundary.pieces.iter().find(|other| other.ends[1] == piece.ends[0]);
            self.ask(boundary.corners[piece.ends[0]], SLACK * before.unwrap_or(piece).length());
        } else if jut > 0.0 {
            // Its fine rows and columns cross the whole channel, so a small body gets fewer.
            let size = size * (self.near / along).sqrt();
            (0..2).for_each(|axis| self.ask_of_grid(axis, [corner; 2], size));
        }
    }

    /// Walks along a piece, and asks for what its bends and the gaps beside it need.
    fn follow_piece(
        &mut self,
        boundary: &FluidBoundary,
        piece: &Piece,
        fits: &[Fit],
        along: f64,
    ) -> Result<(), ShapeFault> {
        let region = self.channel.region;
        let is_on_grid = |piece: &Piece| match piece.name {
            Boundary::Body(body) => fits[body] == Fit::Grid,
            Boundary::Side(_) => true,
        };
        let per_gap = (1.8 * self.turn).min(1.0);
        let mut share: f64 = 0.0;
        for _ in 0..4 * region.most_cells {
            let point = piece.at(share);
            let (mut size, mut step) = (if is_on_grid(piece) { f64::MAX } else { along }, along);
            if let Curve::Round(_) = piece.curve {
                let middle = share.clamp(1e-3, 1.0 - 1e-3);
                let radius = radius_through([-1e-3, 0.0, 1e-3].map(|by| piece.at(middle + by)));
                size = size.min(radius.max(THINNEST / 20.0) * (1.3 * self.turn).min(FRAC_PI_4));
            }
            if let Some((across, other)) = gap(boundary, piece, share, self.near / per_gap) {
                let width = distance(point, across);
                if width < THINNEST * 0.99 {
                    return Err(region.thin_gap([piece.name, other.name], point));
                }
                let is_seam = region.is_periodic
                    && matches!(other.name, Boundary::Side(Side::Left | Side::Right));
                let wanted = width * if is_seam { 1.0 } else { per_gap };
                if is_on_grid(piece) && is_on_grid(other) && matches!(other.curve, Curve::Line(_)) {
                    let [x, y] = minus(across, point).map(f64::abs);
                    self.ask_of_grid(usize::from(y > x), [point, across], 0.6 * wanted);
                } else {
                    size = size.min(wanted);
                    self.ask(across, wanted);
                }
            }
            if size < f64::MAX {
                self.ask(point, size);
                step = step.min(size);
            }
            if share == 1.0 {
                return Ok(());
            }
            // There are about two sources for each cell's edge on the boundary, at most.
            if self.sources.len() > region.most_cells {
                break;
            }
            share = piece.advance(share, step / 2.0);
        }
        Err(self.too_many_cells())
    }
}

/// The nearest point within `reach` that faces this one across the fluid. A neighbouring piece
/// makes a wedge, not a gap.
fn gap<'a>(
    boundary: &'a FluidBoundary<'a>,
    piece: &Piece,
    share: f64,
    mut reach: f64,
) -> Option<(Point, &'a Piece<'a>)> {
    let (point, normal) = (piece.at(share), left_of(piece.direction(share)));
    let (here, mut nearest) = (Bounds::of(&[point]), None);
    for other in &boundary.pieces {
        if other.bounds.gap(&here) < reach
            && !other.ends.iter().any(|end| piece.ends.contains(end))
            && let Some((across, direction)) = other.nearest(point, reach)
        {
            let sight = unit(minus(across, point));
            let facing = [dot(sight, normal), -dot(sight, left_of(direction))];
            if facing[0].min(facing[1]) > 0.0 && facing[0] + facing[1] > 0.8 {
                (nearest, reach) = (Some((across, other)), distance(across, point));
            }
        }
    }
    nearest
}

fn radius_through([a, b, c]: [Point; 3]) -> f64 {
    distance(a, b) * distance(b, c) * distance(c, a) / (2.0 * cross(minus(b, a), minus(c, b)).abs())
}
