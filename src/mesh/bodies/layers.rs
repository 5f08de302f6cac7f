//! Layers of patches that follow an outline, as far as there is room for them.

use super::front::Front;
use super::grid::Grid;
use super::patch_mesh::least_sine;
use super::plane::{degrees_inside, length, minus, plus, times, turned, unit};
use super::sizes::{SLACK, Sizes};

/// A layer's depth over the length of its patches: the first, and the others.
const DEPTHS: [f64; 2] = [0.65, 0.85];

/// `bases` are the edges of the front on which the first layer stands.
#[inline(never)]
pub fn lay_layers(front: &mut Front, mut bases: Vec<[usize; 2]>, grid: &Grid, sizes: &Sizes) {
    let layers = (0.8 / sizes.turn).round().max(1.0) as usize;
    for layer in 0..layers {
        if 4 * (front.patches.len() + bases.len() / 2) > grid.channel.region.most_cells {
            return;
        }
        // For each point, the new points on the rays that leave it, clockwise.
        let mut rays = vec![Vec::new(); front.points.len()];
        for &point in bases.as_flattened() {
            if rays[point].is_empty() {
                rays[point] = cast_rays(front, point, &bases, DEPTHS[layer.min(1)], grid, sizes);
            }
        }
        let mut tops = Vec::new();
        for &[a, b] in &bases {
            let (Some(&above_a), Some(&above_b)) = (rays[a].last(), rays[b].first()) else {
                continue;
            };
            if try_to_lay(front, [a, b, above_b, above_a], grid, sizes) {
                tops.push([above_a, above_b]);
            }
        }
        for &[_, corner] in bases.iter().filter(|[_, b]| bases.iter().any(|[a, _]| a == b)) {
            for pair in rays[corner].windows(2) {
                let [apex, first, second] = [corner, pair[0], pair[1]].map(|k| front.points[k]);
                let reach = plus(minus(first, apex), minus(second, apex));
                let tip = front.add_point(plus(apex, times(0.9, reach)));
                let is_held = front.edges.contains(&[pair[0], corner]);
                if is_held && try_to_lay(front, [corner, pair[1], tip, pair[0]], grid, sizes) {
                    tops.extend([[pair[0], tip], [tip, pair[1]]]);
                }
            }
        }
        bases = tops;
    }
}

/// Parts the uncovered angle at a point into nearly right angles.
fn cast_rays(
    front: &mut Front,
    point: usize,
    bases: &[[usize; 2]],
    depth: f64,
    grid: &Grid,
    sizes: &Sizes,
) -> Vec<usize> {
    let with_end = |end: usize| front.edges.iter().copied().find(|edge| edge[end] == point);
    let (Some(before), Some(after)) = (with_end(1), with_end(0)) else { return Vec::new() };
    let origin = front.points[point];
    let [arriving, leaving] = [before, after].map(|[a, b]| minus(front.points[b], front.points[a]));
    let degrees = degrees_inside(arriving, leaving);
    let parts = (degrees / 90.0).round();
    let base = match [before, after].map(|edge| bases.contains(&edge)) {
        [true, true] => (length(arriving) * length(leaving)).sqrt(),
        [true, false] => length(arriving),
        _ => length(leaving),
    };
    let [width, height] = grid.wanted(sizes, origin);
    let ray = |k: usize| {
        let [x, y] = turned(unit(leaving), degrees * (1.0 - k as f64 / parts));
        let wanted = 1.0 / length([x / width, y / height]);
        // A patch that wraps a corner has rays for sides, so they are nearer to the wanted size.
        let stretch = if parts > 2.0 { 1.15 } else { 1.0 };
        front.add_point(plus(origin, times(stretch * depth * wanted.min(SLACK * base), [x, y])))
    };
    (1..parts as usize).map(ray).collect()
}

fn try_to_lay(front: &mut Front, patch: [usize; 4], grid: &Grid, sizes: &Sizes) -> bool {
    let corners = patch.map(|k| front.points[k]);
    let ([x, y], [width, height]) = (minus(corners[2], corners[3]), grid.wanted(sizes, corners[2]));
    let fits = (0.35..SLACK * 1.1).contains(&length([x / width, y / height]))
        && least_sine(&corners) > 0.6
        && front.is_clear(patch, &front.edges, 0.5);
    if fits {
        front.lay(&patch);
    }
    fits
}
