//! L2 norms of profiles U(y), on a rectangle.

use super::fem::quadrature::{GAUSS_POINTS, square};
use super::fem::{Cell, Flow, Mesh};

/// A function of y, at the three Gauss heights of each row of cells.
#[deprecated = "use `Simulation::figures`"]
pub fn at_gauss_heights<T>(mesh: &Mesh, profile: impl Fn(f64) -> T) -> Vec<[T; 3]> {
    let at = |row, s| profile(mesh.position(Cell { column: 0, row }, [0.0, s])[1]);
    (0..mesh.ny).map(|row| GAUSS_POINTS.map(|s| at(row, s))).collect()
}

/// ‖u − (U, 0)‖, for a profile U given at the Gauss heights.
#[deprecated = "use `Simulation::figures`"]
pub fn distance(flow: Flow, profile: &[[f64; 3]]) -> f64 {
    distance_from(&flow.space.mesh, profile, &|cell, s| flow.velocity_in(cell, s))
}

/// ‖U‖, for a profile given at the Gauss heights.
#[deprecated = "use `Simulation::figures`"]
pub fn norm(mesh: &Mesh, profile: &[[f64; 3]]) -> f64 {
    distance_from(mesh, profile, &|_, _| [0.0; 2])
}

fn distance_from(
    mesh: &Mesh,
    profile: &[[f64; 3]],
    velocity: &dyn Fn(Cell, [f64; 2]) -> [f64; 2],
) -> f64 {
    let in_cell = |cell: Cell| {
        let [width, height] = mesh.cell_size(cell.row);
        square().enumerate().map(move |(n, (s, weight))| {
            let [u, v] = velocity(cell, s);
            ((u - profile[cell.row][n / 3]).powi(2) + v * v) * weight * width * height / 4.0
        })
    };
    mesh.cells().flat_map(in_cell).sum::<f64>().sqrt()
}
