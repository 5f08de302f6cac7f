//! The stream function ψ, with u = ∂ψ/∂y, v = −∂ψ/∂x and ψ = 0 at the origin.
//!
//! A computed flow is not quite free of divergence, so an integral depends a little on its path.
//! Here it is taken inwards from each side, and the nearest side counts most. So the walls are
//! streamlines, and the leak at a lid's corners does not drown the faint eddies in the others.

use crate::fem::{Cell, Flow, Mesh};

/// The samples are about this many intervals apart across a square channel.
const INTERVALS: f64 = 96.0;

/// The x of each column of samples, and the y of each row. They include the cells' edges.
pub fn grid(mesh: &Mesh) -> [Vec<f64>; 2] {
    let [along, across] = parts_per_cell(mesh);
    [(&mesh.x, along), (&mesh.y, across)].map(|(nodes, parts)| {
        let at = |n| {
            let (cell, s) = place(n, parts);
            nodes[2 * cell + 1] + s * (nodes[2 * cell + 1] - nodes[2 * cell])
        };
        (0..=nodes.len() / 2 * parts).map(at).collect()
    })
}

fn parts_per_cell(mesh: &Mesh) -> [usize; 2] {
    let stretch = mesh.lx.clamp(0.25, 4.0).sqrt();
    [INTERVALS * stretch / mesh.nx as f64, INTERVALS / stretch / mesh.ny as f64]
        .map(|parts| parts.ceil() as usize)
}

/// The cell that sample `n` of a line ends a part of, and the sample's local coordinate there.
fn place(n: usize, parts: usize) -> (usize, f64) {
    let cell = n.saturating_sub(1) / parts;
    (cell, 2.0 * (n - cell * parts) as f64 / parts as f64 - 1.0)
}

/// ψ on the `grid`, x running fastest.
pub fn sample(flow: Flow) -> Vec<f32> {
    let mesh = &flow.space.mesh;
    let [x, y] = grid(mesh);
    let (columns, rows) = (x.len(), y.len());
    let (up, along) = (integrals(flow, 1), integrals(flow, 0));
    let up = |i: usize, j: usize| up[i * rows + j];
    let along = |i: usize, j: usize| -along[j * columns + i];
    let (right, top) = (columns - 1, rows - 1);
    let has_ends = flow.space.columns == mesh.x.len();
    let nearness = |distance: f64| 1.0 / (distance * distance + 1e-18);

    let mut samples = Vec::with_capacity(columns * rows);
    for (i, j) in (0..rows).flat_map(|j| (0..columns).map(move |i| (i, j))) {
        let from_each_side = [
            (y[j], along(i, 0) + up(i, j)),
            (1.0 - y[j], up(0, top) + along(i, top) - up(i, top) + up(i, j)),
            (x[i], up(0, j) + along(i, j)),
            (mesh.lx - x[i], along(right, 0) + up(right, j) - along(right, j) + along(i, j)),
        ];
        let (mut sum, mut total) = (0.0, 0.0);
        for (distance, psi) in &from_each_side[..if has_ends { 4 } else { 2 }] {
            (sum, total) = (sum + nearness(*distance) * psi, total + nearness(*distance));
        }
        samples.push((sum / total) as f32);
    }
    samples
}

/// ∫ v dx along each row of the grid (`axis` 0), or ∫ u dy up each column, line after line.
fn integrals(flow: Flow, axis: usize) -> Vec<f64> {
    let mesh = &flow.space.mesh;
    let (parts, cells) = (parts_per_cell(mesh), [mesh.nx, mesh.ny]);
    let mut integrals = Vec::new();
    for line in 0..=cells[1 - axis] * parts[1 - axis] {
        let (beside, offset) = place(line, parts[1 - axis]);
        let mut so_far = 0.0;
        integrals.push(so_far);
        for n in 0..cells[axis] {
            let [column, row] = if axis == 0 { [n, beside] } else { [beside, n] };
            let [first, middle, last] = [-1.0, 0.0, 1.0].map(|s| {
                let s = if axis == 0 { [s, offset] } else { [offset, s] };
                flow.velocity_in(Cell { column, row }, s)[1 - axis]
            });
            let (start, half) = (so_far, mesh.cell_size(row)[axis] / 2.0);
            let (slope, bend) = ((last - first) / 2.0, (first + last) / 2.0 - middle);
            for part in 1..=parts[axis] {
                let (_, s) = place(part, parts[axis]);
                let area = middle * (s + 1.0) + slope * (s * s - 1.0) / 2.0;
                so_far = start + half * (area + bend * (s * s * s + 1.0) / 3.0);
                integrals.push(so_far);
            }
        }
    }
    integrals
}
