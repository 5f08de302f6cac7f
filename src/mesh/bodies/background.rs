//! Lays the grid's own patches wherever they fit, and sets aside a block for each O-grid.

use super::front::Front;
use super::grid::Grid;
use super::o_grid::OGrid;
use super::plane::mix;
use super::sizes::{Fit, SLACK, Sizes};
use super::{Block, Failure};

/// Returns the O-grids, and the grid's patches that did not fit.
#[inline(never)]
pub fn lay_grid(
    front: &mut Front,
    fits: &[Fit],
    grid: &Grid,
    sizes: &Sizes,
) -> Result<(Vec<OGrid>, Vec<Block>), Failure> {
    let [columns, rows] = grid.counts();
    let place = |[i, j]: [usize; 2]| j * (columns + 1) + i;
    let mut points = vec![usize::MAX; (columns + 1) * (rows + 1)];
    let mut obstacles = Vec::new();
    for &edge in &front.edges {
        let crossings = front.segment(edge).map(|end| grid.crossing_at(end));
        if let Some(crossing) = crossings[0] {
            points[place(crossing)] = edge[0];
        }
        let [Some(a), Some(b)] = crossings else {
            obstacles.push(edge);
            continue;
        };
        if a[0].abs_diff(b[0]) + a[1].abs_diff(b[1]) != 1 {
            obstacles.push(edge);
        }
    }
    for (k, point) in points.iter_mut().enumerate().filter(|(_, point)| **point == usize::MAX) {
        *point = front.add_point(grid.point([k % (columns + 1), k / (columns + 1)]));
    }
    let patch = |[i, j]: [usize; 2]| {
        [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(|corner| points[place(corner)])
    };

    let (mut is_free, mut misfits) = (vec![false; points.len()], Vec::new());
    for [i, j] in (0..rows).flat_map(|j| (0..columns).map(move |i| [i, j])) {
        let [a, b, c, d] = patch([i, j]).map(|k| front.points[k]);
        let centre = mix(mix(a, b, 0.5), mix(c, d, 0.5), 0.5);
        let is_clear = front.is_clear(patch([i, j]), &obstacles, 0.4);
        if is_clear && !front.is_uncovered(centre) {
            continue;
        }
        if is_clear && (b[0] - a[0]).max(d[1] - a[1]) <= SLACK * sizes.at(centre) {
            is_free[place([i, j])] = true;
        } else {
            misfits
                .push([[i, j], [i + 1, j + 1]].map(|[i, j]| [grid.lines[0][i], grid.lines[1][j]]));
        }
    }

    let mut o_grids = Vec::new();
    for (body, fit) in fits.iter().enumerate() {
        let Fit::OGrid { block, .. } = fit else { continue };
        let [[left, low], [right, high]] =
            block.map(|corner| [0, 1].map(|axis| grid.nearest_line(axis, corner[axis])));
        for j in low..high {
            for i in left..right {
                if !std::mem::take(&mut is_free[place([i, j])]) {
                    return Err(Failure::OGrid(body));
                }
            }
        }
        if left >= right || low >= high {
            return Err(Failure::OGrid(body));
        }
        let (mut outline, [mut i, mut j]) = (Vec::new(), [left, low]);
        for _ in 0..2 * (right - left + high - low) {
            outline.push(points[place([i, j])]);
            if j == low && i < right {
                i += 1
            } else if i == right && j < high {
                j += 1
            } else if i > left {
                i -= 1
            } else {
                j -= 1
            }
        }
        front.pass(&outline);
        o_grids.push(OGrid { body, outline });
    }
    for k in (0..is_free.len()).filter(|&k| is_free[k]) {
        front.lay(&patch([k % (columns + 1), k / (columns + 1)]));
    }
    Ok((o_grids, misfits))
}
