//! L2 norms, by the same 3 × 3 Gauss rule as the equations.

use crate::fem::line::interpolate;
use crate::fem::quadrature::{GAUSS_POINTS, GAUSS_WEIGHTS, square};
use crate::fem::{Cell, Flow, Mesh};
use crate::physics::Table;
use crate::simd::{Pair, pair};

/// A function of y, at the three Gauss heights of each row of cells.
pub fn at_gauss_heights<T>(mesh: &Mesh, profile: impl Fn(f64) -> T) -> Vec<[T; 3]> {
    let at = |row, s| profile(mesh.position(Cell { column: 0, row }, [0.0, s])[1]);
    (0..mesh.ny).map(|row| GAUSS_POINTS.map(|s| at(row, s))).collect()
}

/// ‖u − (U, 0)‖, for a profile U given at the Gauss heights.
pub fn distance(flow: Flow, profile: &[[f64; 3]]) -> f64 {
    squared_distance(flow, |_, j| pair(profile.as_flattened()[j], 0.0)).sqrt()
}

/// ‖u − U‖, for U given at the Gauss points.
pub(crate) fn distance_from(flow: Flow, [u, v]: [&Table; 2]) -> f64 {
    if u.varies().x || v.varies().x {
        squared_distance(flow, |i, j| pair(u.get(i, j), v.get(i, j))).sqrt()
    } else {
        squared_distance(flow, |_, j| pair(u.get(0, j), v.get(0, j))).sqrt()
    }
}

/// ½ ∫ |u|²
pub(crate) fn energy(flow: Flow) -> f64 {
    squared_distance(flow, |_, _| Pair::ZERO) / 2.0
}

/// `other` takes the column and the row of a Gauss point.
#[inline(never)]
fn squared_distance(flow: Flow, other: impl Fn(usize, usize) -> Pair) -> f64 {
    let mesh = &flow.space.mesh;
    let mut integral = 0.0;
    for row in 0..mesh.ny {
        let mut squares = Pair::ZERO;
        let [below, middle, above] =
            [0, 1, 2].map(|j| flow.along_row(2 * row + j).map(interpolate));
        for (column, ((below, middle), above)) in below.zip(middle).zip(above).enumerate() {
            for a in 0..3 {
                let velocity = interpolate([below[a], middle[a], above[a]]);
                let square = |b: usize| {
                    let error = velocity[b] - other(3 * column + a, 3 * row + b);
                    error * error * GAUSS_WEIGHTS[b]
                };
                squares += (square(0) + square(1) + square(2)) * GAUSS_WEIGHTS[a];
            }
        }
        let [width, height] = mesh.cell_size(row);
        integral += squares.reduce_add() * width * height / 4.0;
    }
    integral
}

/// ‖U‖, for a profile given at the Gauss heights.
pub fn norm(mesh: &Mesh, profile: &[[f64; 3]]) -> f64 {
    squared_norm(mesh, 1, |_, j| [profile.as_flattened()[j], 0.0]).sqrt()
}

/// ‖U‖, for U given at the Gauss points.
pub(crate) fn norm_of(mesh: &Mesh, [u, v]: [&Table; 2]) -> f64 {
    let columns = if u.varies().x || v.varies().x { 3 * mesh.nx } else { 1 };
    squared_norm(mesh, columns, |i, j| [u.get(i, j), v.get(i, j)]).sqrt()
}

/// ∫ |U|², from every column of Gauss points, or from one that stands for all.
fn squared_norm(mesh: &Mesh, columns: usize, field: impl Fn(usize, usize) -> [f64; 2]) -> f64 {
    let column_integral = |i: usize| {
        let row_integral = |row: usize| {
            let square = |b: usize| field(i, 3 * row + b).map(|u| GAUSS_WEIGHTS[b] * u * u);
            let squares: f64 = (0..3).flat_map(square).sum();
            squares * mesh.lx * mesh.cell_size(row)[1] / 2.0
        };
        let share = if columns == 1 { 1.0 } else { GAUSS_WEIGHTS[i % 3] / (2 * mesh.nx) as f64 };
        share * (0..mesh.ny).map(row_integral).sum::<f64>()
    };
    (0..columns).map(column_integral).sum()
}

/// ‖p − P‖, for P given at the Gauss points. An enclosed flow's pressure has no level of its
/// own, so there the mean of the difference is taken out.
pub(crate) fn pressure_distance(flow: Flow, exact: &Table) -> f64 {
    let (space, mesh) = (flow.space, &flow.space.mesh);
    let shapes: Vec<Vec<f64>> =
        square().map(|(s, _)| space.element.iter().map(|q| (q.shape)(s)).collect()).collect();
    let integral = |of: &dyn Fn(f64) -> f64| {
        let in_cell = |cell: Cell| {
            let at_point = |(n, shapes): (usize, &Vec<f64>)| {
                let terms = shapes.iter().zip(space.pressures_of(cell));
                let p: f64 = terms.map(|(shape, &number)| shape * flow.values[number]).sum();
                let (a, b) = (n % 3, n / 3);
                GAUSS_WEIGHTS[a]
                    * GAUSS_WEIGHTS[b]
                    * of(p - exact.get(3 * cell.column + a, 3 * cell.row + b))
            };
            let [width, height] = mesh.cell_size(cell.row);
            shapes.iter().enumerate().map(at_point).sum::<f64>() * width * height / 4.0
        };
        mesh.cells().map(in_cell).sum::<f64>()
    };
    let level = space.pinned_pressure.map_or(0.0, |_| integral(&|error| error) / mesh.lx);
    integral(&|error| (error - level).powi(2)).sqrt()
}
