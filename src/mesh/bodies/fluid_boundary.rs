//! The fluid's boundary: what is left of the walls, ends and outlines once the bodies are joined
//! and cut out of the channel.
//!
//! Every curve is cut wherever it meets another. A piece stays if there is fluid on its left.

use super::channel::Channel;
use super::curve::{Curve, TOUCHING, intersections};
use super::faults::{SHORTEST, spelt};
use super::plane::{
    Bounds, area, degrees_inside, distance, foot, left_of, minus, plus, sides, times, unit,
};
use super::{Body, ShapeFault};
use crate::mesh::{Boundary, Point, Side};

/// A sharper wedge of fluid counts as a gap that is too thin.
const SHARPEST_DEGREES: f64 = 2.0;
/// Of one curve with another. It keeps a refusal quick.
const MOST_INTERSECTIONS: usize = 10_000;

pub struct FluidBoundary<'a> {
    pub corners: Vec<Point>,
    pub pieces: Vec<Piece<'a>>,
}

/// A smooth part of the boundary, with the fluid on its left.
pub struct Piece<'a> {
    pub name: Boundary,
    pub curve: Curve<'a>,
    pub span: [f64; 2],
    /// Among the boundary's corners.
    pub ends: [usize; 2],
    /// The piece that starts where this one ends, and the fluid's angle there.
    pub next: usize,
    pub degrees_at_end: f64,
    pub trace: Vec<Point>,
    pub bounds: Bounds,
    longest_step: f64,
}

impl Piece<'_> {
    /// The t at this share of the span.
    pub fn t(&self, share: f64) -> f64 {
        self.span[0] + share * (self.span[1] - self.span[0])
    }

    pub fn at(&self, share: f64) -> Point {
        self.curve.at(self.t(share))
    }

    pub fn direction(&self, share: f64) -> Point {
        unit(minus(self.at((share + 1e-4).min(1.0)), self.at((share - 1e-4).max(0.0))))
    }

    /// A later share, at most `step` further on.
    pub fn advance(&self, share: f64, step: f64) -> f64 {
        let longest = if let Curve::Line(_) = self.curve { 0.25 } else { 1.0 / 64.0 };
        let (point, mut by) = (self.at(share), f64::min(longest, 1.0 - share));
        for _ in 0..8 {
            let reached = distance(point, self.at(share + by));
            if reached <= step {
                break;
            }
            by *= 0.9 * step / reached;
        }
        if share + by > 1.0 - 1e-12 { 1.0 } else { share + by }
    }

    pub fn length(&self) -> f64 {
        self.trace.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
    }

    /// Its nearest point within `reach`, and its direction there.
    pub fn nearest(&self, point: Point, mut reach: f64) -> Option<(Point, Point)> {
        let (mut nearest, mut k) = (None, 0);
        while k + 1 < self.trace.len() {
            let step = [self.trace[k], self.trace[k + 1]];
            let foot = foot(step, point);
            let away = distance(foot, point);
            if away < reach {
                (nearest, reach) = (Some((foot, minus(step[1], step[0]))), away);
            }
            k += 1 + ((away - reach) / self.longest_step).min(1e6) as usize;
        }
        nearest.map(|(foot, along)| (foot, unit(along)))
    }
}

impl<'a> FluidBoundary<'a> {
    pub fn new(channel: &'a Channel<'a>) -> Result<Self, ShapeFault> {
        let region = channel.region;
        let mut boundary = Self { corners: Vec::new(), pieces: Vec::new() };
        let bodies = region.bodies;
        let is_repeat = |k: usize| bodies[..k].iter().any(|other| bodies[k].coincides_with(other));
        let is_repeat: Vec<bool> = (0..bodies.len()).map(is_repeat).collect();
        let mut is_in_channel = is_repeat.clone();
        for piece in
            boundary.cut(&curves(channel, &is_repeat)).map_err(|at| region.too_many_cells(at))?
        {
            // Not the very middle, which symmetry may put on another outline.
            let (point, inwards) = (piece.curve.exactly_at(piece.t(0.47)), piece.direction(0.47));
            let beside = |side: f64| plus(point, times(side * 3.0 * TOUCHING, left_of(inwards)));
            let mut borders_fluid = true;
            for (index, body) in region.bodies.iter().enumerate() {
                let is_own = piece.name == Boundary::Body(index);
                if is_own {
                    borders_fluid &= channel.contains(beside(1.0));
                    is_in_channel[index] |= channel.contains(beside(-1.0));
                } else if !is_repeat[index] && body.contains(beside(1.0)) {
                    borders_fluid = false;
                    is_in_channel[index] |= matches!(piece.name, Boundary::Side(_));
                }
            }
            let is_duplicate = |other: &Piece| {
                other.ends == piece.ends && distance(other.at(0.5), piece.at(0.5)) < SHORTEST
            };
            if borders_fluid && !boundary.pieces.iter().any(is_duplicate) {
                boundary.pieces.push(piece);
            }
        }
        if let Some(body) = is_in_channel.iter().position(|&is_in| !is_in) {
            return Err(region.fault(body, "lies outside the channel."));
        }
        if boundary.pieces.is_empty() {
            let centre = channel.point([region.lx / 2.0, 0.5]);
            let body = region.bodies.iter().position(|body| body.contains(centre));
            return Err(region.fault(body.unwrap_or(0), "leaves no fluid in the channel."));
        }
        boundary.link(channel)?;
        boundary.check_is_connected(channel)?;
        if region.is_periodic {
            boundary.check_seam(channel)?;
        }
        Ok(boundary)
    }

    pub fn of_body(&self, body: usize) -> impl Iterator<Item = &Piece<'a>> {
        self.pieces.iter().filter(move |piece| piece.name == Boundary::Body(body))
    }

    /// The piece of the other end of the channel that spans the same heights.
    pub fn across_seam(&self, piece: &Piece) -> Option<usize> {
        self.pieces.iter().position(|other| {
            let is_level = |end: usize| {
                let heights = [piece.ends[end], other.ends[1 - end]].map(|k| self.corners[k][1]);
                (heights[0] - heights[1]).abs() < SHORTEST / 10.0
            };
            matches!(other.name, Boundary::Side(Side::Left | Side::Right))
                && is_level(0)
                && is_level(1)
        })
    }

    fn corner(&mut self, point: Point) -> usize {
        let is_same = |&corner: &Point| distance(corner, point) <= 2.0 * TOUCHING;
        self.corners.iter().position(is_same).unwrap_or_else(|| {
            self.corners.push(point);
            self.corners.len() - 1
        })
    }

    /// It fails, at the last of them, if the curves meet too often.
    fn cut(&mut self, curves: &[(Boundary, Curve<'a>)]) -> Result<Vec<Piece<'a>>, Point> {
        let traces: Vec<_> = curves.iter().map(|(_, curve)| curve.trace([0.0, 1.0])).collect();
        let bounds: Vec<_> = traces.iter().map(|trace| Bounds::of(trace)).collect();
        // For each curve, the t and the corner of each cut.
        let mut cuts = vec![Vec::new(); curves.len()];
        for (k, (_, curve)) in curves.iter().enumerate() {
            if !matches!(curve, Curve::Round(Body::Circle { .. } | Body::Ellipse { .. })) {
                cuts[k].extend([0.0, 1.0].map(|t| (t, self.corner(curve.at(t)))));
            }
        }
        let mut intersections_left = MOST_INTERSECTIONS;
        for (j, (name, second)) in curves.iter().enumerate().skip(4) {
            for (i, (other, first)) in curves[..j].iter().enumerate() {
                if name == other || bounds[i].gap(&bounds[j]) > TOUCHING {
                    continue;
                }
                for [s, t] in intersections([first, second], [&traces[i], &traces[j]]) {
                    let corner = self.corner(first.exactly_at(s));
                    cuts[i].push((s, corner));
                    cuts[j].push((t, corner));
                    intersections_left -= 1;
                    if intersections_left == 0 {
                        return Err(self.corners[corner]);
                    }
                }
            }
        }
        let mut pieces = Vec::new();
        for (&(name, curve), mut cuts) in curves.iter().zip(cuts) {
            if cuts.is_empty() {
                cuts.push((0.0, self.corner(curve.at(0.0))));
            }
            cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let Curve::Round(_) = curve {
                cuts.push((cuts[0].0 + 1.0, cuts[0].1));
            }
            for pair in cuts.windows(2) {
                let (span, ends) = ([pair[0].0, pair[1].0], [pair[0].1, pair[1].1]);
                if ends[0] != ends[1] || span[1] - span[0] > 0.5 {
                    let trace = curve.trace(span);
                    let steps = trace.windows(2).map(|pair| distance(pair[0], pair[1]));
                    pieces.push(Piece {
                        name,
                        curve,
                        span,
                        ends,
                        next: 0,
                        degrees_at_end: 180.0,
                        bounds: Bounds::of(&trace),
                        longest_step: steps.fold(0.0, f64::max),
                        trace,
                    });
                }
            }
        }
        Ok(pieces)
    }

    /// Exactly one piece must arrive at each corner, and one leave it.
    fn link(&mut self, channel: &Channel) -> Result<(), ShapeFault> {
        for k in 0..self.pieces.len() {
            let piece = &self.pieces[k];
            let (corner, point) = (piece.ends[1], self.corners[piece.ends[1]]);
            let with_end = |end: usize| -> Vec<usize> {
                (0..self.pieces.len()).filter(|&k| self.pieces[k].ends[end] == corner).collect()
            };
            let (leaving, arriving) = (with_end(0), with_end(1));
            let (&[next], 1) = (&leaving[..], arriving.len()) else {
                let names = leaving.iter().chain(&arriving).map(|&k| self.pieces[k].name);
                let other = names.fold(piece.name, |a, b| if b == piece.name { a } else { b });
                return Err(channel.region.thin_gap([piece.name, other], point));
            };
            let degrees = degrees_inside(piece.direction(1.0), self.pieces[next].direction(0.0));
            if degrees < SHARPEST_DEGREES && next != k {
                return Err(channel.region.thin_gap([piece.name, self.pieces[next].name], point));
            }
            if piece.length() < SHORTEST {
                let rest = format!(
                    "makes an edge too short to mesh, near {}. Move it a little.",
                    spelt(point)
                );
                return Err(channel.region.fault_near(point, &rest));
            }
            (self.pieces[k].next, self.pieces[k].degrees_at_end) = (next, degrees);
        }
        Ok(())
    }

    /// The boundary runs anticlockwise round each part of the fluid, and clockwise round each hole.
    fn check_is_connected(&self, channel: &Channel) -> Result<(), ShapeFault> {
        let mut is_seen = vec![false; self.pieces.len()];
        let (mut parts, mut smallest) = (0, (f64::MAX, 0));
        for first in 0..self.pieces.len() {
            let (mut k, mut outline, mut last_body) = (first, Vec::new(), 0);
            while !std::mem::replace(&mut is_seen[k], true) {
                outline.extend_from_slice(&self.pieces[k].trace);
                if let Boundary::Body(body) = self.pieces[k].name {
                    last_body = last_body.max(body);
                }
                k = self.pieces[k].next;
            }
            let area = area(&outline);
            if area > 0.0 {
                parts += 1;
                smallest = if area < smallest.0 { (area, last_body) } else { smallest };
            }
        }
        let rest =
            "cuts the fluid in two. Leave a way past it, or fill the part that it shuts off.";
        if parts > 1 { Err(channel.region.fault(smallest.1, rest)) } else { Ok(()) }
    }

    fn check_seam(&self, channel: &Channel) -> Result<(), ShapeFault> {
        let region = channel.region;
        let is_end =
            |piece: &&Piece| matches!(piece.name, Boundary::Side(Side::Left | Side::Right));
        let mut ends = self.pieces.iter().filter(is_end);
        if ends.clone().next().is_some() && ends.all(|piece| self.across_seam(piece).is_some()) {
            return Ok(());
        }
        let overhang = |body: &Body| {
            let Bounds { low, high } = Bounds::of(&body.outline());
            low[0].min(region.lx - high[0])
        };
        let overhangs = region.bodies.iter().map(overhang).enumerate();
        let rest = "reaches an end of the channel, and periodic ends must match. Move it inside, \
                    give the other end the same shape, or use sides: open.";
        Err(match overhangs.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((body, overhang)) if overhang < SHORTEST => {
                ShapeFault { is_at_seam: true, ..region.fault(body, rest) }
            }
            _ => ShapeFault {
                body: None,
                message: "Periodic ends need the same heights.".into(),
                is_at_seam: true,
            },
        })
    }
}

/// The four sides, then the bodies' outlines.
fn curves<'a>(channel: &'a Channel<'a>, is_repeat: &[bool]) -> Vec<(Boundary, Curve<'a>)> {
    let (lx, bodies) = (channel.region.lx, channel.region.bodies);
    let [left, right] = [0.0, lx].map(|x| channel.walls_at(x).map(|y| [x, y]));
    let wall = |wall, ends| match channel.is_flat(wall) {
        true => Curve::Line(ends),
        false => Curve::Wall(channel, wall),
    };
    let mut curves = vec![
        (Boundary::Side(Side::Bottom), wall(0, [left[0], right[0]])),
        (Boundary::Side(Side::Top), wall(1, [right[1], left[1]])),
        (Boundary::Side(Side::Left), Curve::Line([left[1], left[0]])),
        (Boundary::Side(Side::Right), Curve::Line(right)),
    ];
    for (index, body) in bodies.iter().enumerate() {
        let name = Boundary::Body(index);
        if is_repeat[index] {
            continue;
        } else if body.is_curved() {
            curves.push((name, Curve::Round(body)));
        } else {
            curves.extend(sides(&body.corners()).map(|[a, b]| (name, Curve::Line([b, a]))));
        }
    }
    curves
}
