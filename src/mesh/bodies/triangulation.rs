//! Covers what is still uncovered with triangles.

use super::front::Front;
use super::grid::Grid;
use super::plane::{Bounds, cross, dot, foot, length, minus, mix, segments_cross};
use super::sizes::{SLACK, Sizes};
use super::{Block, Failure};
use crate::mesh::Point;

/// The least distance from a new point to the front and to other points, in wanted sizes.
const ROOM: f64 = 0.55;

/// Halves the grid's misfits until they are small enough, and keeps the corners that have room.
#[inline(never)]
pub fn scatter(
    front: &mut Front,
    mut misfits: Vec<Block>,
    grid: &Grid,
    sizes: &Sizes,
) -> Result<Vec<usize>, Failure> {
    let (channel, mut kept) = (grid.channel, Vec::<usize>::new());
    let most = channel.region.most_cells;
    let mut next = 0;
    while let Some(&[low, high]) = misfits.get(next) {
        next += 1;
        let (middle, [width, height]) = (mix(low, high, 0.5), minus(high, low));
        let (centre, extent) =
            (channel.point(middle), [width, height * channel.width_at(middle[0])]);
        let scaled = |point: Point, by: [f64; 2]| [point[0] / by[0], point[1] / by[1]];
        let room = |point: Point, by: [f64; 2], least: f64| {
            front.edges.iter().all(|&edge| {
                let segment = front.segment(edge).map(|end| scaled(minus(end, point), by));
                Bounds::of(&segment).gap(&Bounds::of(&[[0.0; 2]])) > least
                    || length(foot(segment, [0.0; 2])) > least
            })
        };
        if room(centre, extent, 1.0) && !front.is_uncovered(centre) {
            continue;
        }
        // Every inner corner is the lowest of one block.
        let corner = channel.point(low);
        let wanted = grid.wanted(sizes, corner);
        let wanted = [0, 1].map(|axis| wanted[axis].min(extent[axis]));
        let is_apart = |&k: &usize| length(scaled(minus(front.points[k], corner), wanted)) > ROOM;
        if kept.iter().rev().all(is_apart)
            && room(corner, wanted, ROOM)
            && front.is_uncovered(corner)
        {
            kept.push(front.add_point(corner));
        }
        let size = SLACK * sizes.at(centre);
        let cuts = [0, 1].map(|axis| match extent[axis] > size {
            true => vec![low[axis], middle[axis], high[axis]],
            false => vec![low[axis], high[axis]],
        });
        for y in cuts[1].windows(2).filter(|_| extent[0].max(extent[1]) > size) {
            misfits.extend(cuts[0].windows(2).map(|x| [[x[0], y[0]], [x[1], y[1]]]));
        }
        if 3 * kept.len() + 4 * front.patches.len() > most || misfits.len() > 4 * most {
            return Err(Failure::TooManyCells);
        }
    }
    Ok(kept)
}

/// The constrained Delaunay triangulation of the front and some points inside it. Each edge takes
/// the point that sees it under the widest angle, of those that the front does not hide.
#[inline(never)]
pub fn triangulate(front: &mut Front, mut points: Vec<usize>) -> Result<(), Failure> {
    points.extend(front.edges.iter().map(|edge| edge[0]));
    let most = front.patches.len() + 3 * points.len();
    let mut hidden = Vec::new();
    while let Some(&[a, b]) = front.edges.last() {
        let [from, to] = front.segment([a, b]);
        let (mut least, mut apex) = (f64::MAX, None);
        for &k in &points {
            let (first, second) = (minus(from, front.points[k]), minus(to, front.points[k]));
            let (sine, cosine) = (cross(first, second), dot(first, second));
            if sine > 1e-9 * cosine.abs() && cosine < least * sine && !hidden.contains(&k) {
                (least, apex) = (cosine / sine, Some(k));
            }
        }
        let Some(apex) = apex.filter(|_| front.patches.len() < most && hidden.len() < 200) else {
            return Err(Failure::Tangled(vec![[from, to]]));
        };
        let tip = front.points[apex];
        let bounds = Bounds::of(&[from, to, tip]);
        let hides = |&edge: &[usize; 2]| {
            let segment = front.segment(edge);
            Bounds::of(&segment).gap(&bounds) <= 0.0
                && [from, to, mix(from, to, 0.5)]
                    .iter()
                    .any(|&end| edge != [a, b] && segments_cross(segment, [end, tip]))
        };
        if front.edges.iter().any(hides) {
            hidden.push(apex);
        } else {
            front.lay(&[a, b, apex]);
            hidden.clear();
        }
    }
    Ok(())
}
