//! The O-grid of a curved body that stands alone: rings of cells, from its outline to a block of
//! the grid.

use std::f64::consts::TAU;

use super::boundary_edges::CurveEdge;
use super::channel::Channel;
use super::curve::Curve;
use super::fluid_boundary::FluidBoundary;
use super::joukowski::{JoukowskiMap, Polar};
use super::patch_mesh::PatchMesh;
use super::plane::{Bounds, degrees_inside, minus, plus, times, turned};
use super::sizes::Sizes;
use super::{Block, Body, Region};
use crate::mesh::{Boundary, Point};

/// The depth of a cell over its length: in the innermost ring, and in the outermost.
const DEPTHS: [f64; 2] = [0.5, 1.0];
/// The most that a radial line may bend round the body, in turns.
const MOST_BEND: f64 = 0.025;
/// Rings beyond this share of the O-grid's depth are smoothed into the grid.
const MOVABLE_FROM: f64 = 0.3;

pub struct OGrid {
    pub body: usize,
    /// Of its block, anticlockwise.
    pub outline: Vec<usize>,
}

/// A block for this body and the size of the patches round it, if it can have an O-grid.
pub fn block(
    channel: &Channel,
    boundary: &FluidBoundary,
    sizes: &Sizes,
    body: usize,
) -> Option<(Block, f64)> {
    // The radius under Joukowski's map, and a factor on the count of radial lines for a sharp nose.
    let (radius, sharpness) = match channel.region.bodies[body] {
        Body::Circle { radius, .. } => (radius, 1.0),
        Body::Ellipse { half_axes: [a, b], .. } => ((a + b) / 2.0, 0.25 * (a / b).max(b / a)),
        Body::Aerofoil { ref section, chord, .. } => (0.28 * chord, 20.0 / section.thickness()),
        _ => return None,
    };
    let own = boundary.of_body(body).next().filter(|piece| piece.ends[0] == piece.ends[1])?;
    let (Bounds { low, high }, x) = (own.bounds, own.bounds.centre()[0]);
    let mut margin = radius.max(0.25 * channel.width - radius);
    for other in &boundary.pieces {
        if matches!(other.name, Boundary::Body(other) if other != body) {
            margin = margin.min(other.bounds.gap(&own.bounds) / 2.0);
        }
    }
    let [bottom, top] = channel.walls_at(x);
    let rooms = [low[0], low[1] - bottom, channel.region.lx - high[0], top - high[1]];
    let least = rooms.iter().fold(margin, |a, &b| a.min(b));
    let margin = margin.min(2.5 * least);
    let girth = 2.0 * (high[0] - low[0] + high[1] - low[1]) + 8.0 * margin;
    let spacing = sizes.near.min(girth * sizes.turn / TAU / sharpness.clamp(1.0, 2.0));
    // A block reaches a side that it would nearly reach.
    let [left, below, right, above] =
        rooms.map(|room| if room < margin + 0.6 * spacing { room } else { margin });
    let level = |y| channel.levelled([x, y])[1];
    let block = [[low[0] - left, level(low[1] - below)], [high[0] + right, level(high[1] + above)]];
    (least > 0.3 * radius).then_some((block, spacing))
}

impl OGrid {
    /// Adds its cells to a patch mesh that has been split, and tells whether they follow the body.
    #[inline(never)]
    pub fn lay<'a>(&self, region: &Region<'a>, patch_mesh: &mut PatchMesh<'a>) -> bool {
        let body = &region.bodies[self.body];
        let (map, count) = (JoukowskiMap::new(body), self.outline.len());
        let mut outer: Vec<Polar> = Vec::new();
        for &point in &self.outline {
            let last = outer.last().map_or(0.0, |last| last[0]);
            outer.push(map.polar(patch_mesh.points[point], last));
        }
        let mut angles = evened_angles(&outer);
        let has_tail = matches!(body, Body::Aerofoil { .. });
        let tail = has_tail.then(|| aim_at(&mut angles, map.start()));
        let mut inner: Vec<_> = angles.iter().map(|&angle| map.on_outline(angle)).collect();
        if let Some(tail) = tail {
            inner[tail].0 = inner[tail].0.round();
        }
        let depths: Vec<f64> = (0..count).map(|k| outer[k][1] - inner[k].1[1]).collect();
        if !depths.iter().all(|&depth| depth > 0.0) {
            return false;
        }
        let mean = depths.iter().sum::<f64>() / count as f64;
        let shares = shares(DEPTHS.map(|depth| depth / count as f64 / mean));

        let (first, rings) = (patch_mesh.points.len(), shares.len());
        if count * rings > region.most_cells {
            return false;
        }
        for (k, &(turn, [angle, log])) in inner.iter().enumerate() {
            // Each line leaves squarely and at nearly the common pace, so inner rings stay true.
            let pace = (mean * depths[k]).sqrt().min(1.3 * depths[k]);
            for &s in &shares {
                let bend = s * s * (3.0 - 2.0 * s) * (outer[k][0] - angle);
                let polar = [angle + bend, log + s * (1.0 - s) * pace + s * s * depths[k]];
                let point = if s == 0.0 { body.at(turn) } else { map.point(polar) };
                patch_mesh.add_point(point, s > MOVABLE_FROM);
            }
        }
        let node = |k: usize, ring: usize| match ring == rings {
            true => self.outline[k % count],
            false => first + k % count * rings + ring,
        };
        let (first_cell, mut is_good) = (patch_mesh.patches.len(), true);
        for k in 0..count {
            let turns = [inner.get(k + 1).map_or(inner[0].0 + 1.0, |it| it.0), inner[k].0];
            patch_mesh.boundary_edges.push(CurveEdge {
                ends: [node(k + 1, 0), node(k, 0)],
                name: Boundary::Body(self.body),
                curve: Curve::Round(body),
                span: turns.map(|turn| -turn),
            });

            for ring in 0..rings {
                let cell = [[k, ring], [k, ring + 1], [k + 1, ring + 1], [k + 1, ring]];
                patch_mesh.patches.push(cell.map(|[k, ring]| node(k, ring)).to_vec());
            }
            let [a, b, c]: [Point; 3] = [0, 1, 2].map(|step| patch_mesh.points[node(k + step, 0)]);
            let is_tail = tail == Some((k + 1) % count);
            is_good &=
                is_tail || (125.0..235.0).contains(&degrees_inside(minus(b, a), minus(c, b)));
        }
        if let Some(tail) = tail {
            let cells = [tail, tail + count - 1].map(|k| first_cell + k % count * rings);
            open_tail(patch_mesh, cells);
        }
        is_good
    }
}

/// Two cells at a sharp tail would each have a nearly straight angle, so a third goes between
/// them. They are the innermost cells above and below the tail's radial line.
fn open_tail(patch_mesh: &mut PatchMesh, [above, below]: [usize; 2]) {
    let (tail, end) = (patch_mesh.patches[above][0], patch_mesh.patches[above + 1][1]);
    let (upper, lower) = (patch_mesh.patches[above][1], patch_mesh.points.len());
    let (origin, radial) =
        (patch_mesh.points[tail], minus(patch_mesh.points[end], patch_mesh.points[tail]));
    let beside = |degrees| plus(origin, times(0.3, turned(radial, degrees)));
    patch_mesh.points[upper] = beside(55.0);
    patch_mesh.add_point(beside(-55.0), true);
    patch_mesh.patches[below][2] = lower;
    patch_mesh.patches[below + 1][3] = lower;
    patch_mesh.patches.push(vec![tail, lower, end, upper]);
    for cell in [above + 1, below + 1] {
        patch_mesh.patches[cell].iter().for_each(|&point| patch_mesh.is_movable[point] = true);
    }
}

/// Where each radial line meets the body: towards the block's point, but more evenly spread.
fn evened_angles(outer: &[Polar]) -> Vec<f64> {
    let count = outer.len() as f64;
    let lead = |k: usize| outer[k][0] - k as f64 / count;
    let mean = (0..outer.len()).map(lead).sum::<f64>() / count;
    let widest = (0..outer.len()).fold(0.0, |widest: f64, k| widest.max((lead(k) - mean).abs()));
    let evened = (MOST_BEND / widest).min(1.0);
    (0..outer.len()).map(|k| outer[k][0] - evened * (lead(k) - mean)).collect()
}

/// Turns all radial lines until the nearest has this angle, and returns which that is.
fn aim_at(angles: &mut [f64], target: f64) -> usize {
    let miss = |angle: f64| angle - target - (angle - target).round();
    let is_nearer = |a: usize, b: usize| miss(angles[a]).abs() < miss(angles[b]).abs();
    let nearest = (0..angles.len()).fold(0, |best, k| if is_nearer(k, best) { k } else { best });
    let by = miss(angles[nearest]);
    angles.iter_mut().for_each(|angle| *angle -= by);
    nearest
}

/// The shares of a radial line at which rings start, for rings from about `first` to `last` deep.
fn shares([first, last]: [f64; 2]) -> Vec<f64> {
    let (ratio, growth) = (last / first, libm::log(last / first));
    let rings = (growth / (last - first)).round().clamp(2.0, 500.0);
    let start = |ring| (libm::exp(growth * ring as f64 / rings) - 1.0) / (ratio - 1.0);
    (0..rings as usize).map(start).collect()
}
