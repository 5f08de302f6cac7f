//! Where a uniform grid over the straightened channel meets the bodies.

use super::channel::{StraightChannel, body_edges};

/// In spacings of the grid.
const NEAR: usize = 3;

/// Fluid this close to a surface hardly moves, and a point there would keep its first label as a
/// speck. So it counts as part of the body.
const SKIN: [[f64; 2]; 4] = [[-0.5, 0.0], [0.5, 0.0], [0.0, -0.5], [0.0, 0.5]];

/// The points of a grid that are in the fluid near a body, and those in one.
pub fn points_at_bodies(
    channel: &StraightChannel,
    grid: [usize; 2],
    spacing: [f64; 2],
) -> [Vec<usize>; 2] {
    let mut is_near = vec![false; grid[0] * grid[1]];
    for [start, middle, end] in body_edges(&channel.domain.mesh) {
        let [columns, rows] = [0, 1].map(|k| {
            let [a, b, c] = [start[k], middle[k], end[k]].map(|at| (at / spacing[k]) as usize);
            a.min(b).min(c).saturating_sub(NEAR)..(a.max(b).max(c) + NEAR + 2).min(grid[k])
        });
        rows.for_each(|j| columns.clone().for_each(|i| is_near[j * grid[0] + i] = true));
    }
    let (mut lists, mut is_solid) = ([Vec::new(), Vec::new()], false);
    for (n, &is_near) in is_near.iter().enumerate() {
        let [i, j] = [n % grid[0], n / grid[0]];
        // Along a row, only a point near a surface can differ from the one before.
        if is_near || i == 0 {
            let is_in_body = |[right, up]: [f64; 2]| {
                let place = [(i as f64 + right) * spacing[0], (j as f64 + up) * spacing[1]];
                channel.find(place).is_none()
            };
            is_solid = is_in_body([0.0; 2]);
            if is_near && !is_solid && SKIN.iter().any(|&offset| is_in_body(offset)) {
                lists[1].push(n);
                continue;
            }
        }
        if is_solid || is_near {
            lists[usize::from(is_solid)].push(n);
        }
    }
    lists
}

/// Each point `inside` a body, with the one `beside` it that the fewest steps lead to.
pub fn nearest_fluid(beside: &[usize], inside: &[usize], grid: [usize; 2]) -> Vec<[usize; 2]> {
    let mut is_waiting = vec![false; grid[0] * grid[1]];
    inside.iter().for_each(|&n| is_waiting[n] = true);
    let mut reached: Vec<_> = beside.iter().map(|&n| [n, n]).collect();
    let mut next = 0;
    while let Some(&[n, source]) = reached.get(next) {
        let [left, right] = [n % grid[0] > 0, n % grid[0] + 1 < grid[0]].map(usize::from);
        for neighbour in [n - left, n + right, n.wrapping_sub(grid[0]), n + grid[0]] {
            if is_waiting.get_mut(neighbour).is_some_and(std::mem::take) {
                reached.push([neighbour, source]);
            }
        }
        next += 1;
    }
    reached.split_off(beside.len())
}
