//! L2 norms, by the same 3 × 3 Gauss rule as the equations.

use crate::fem::line::interpolate;
use crate::fem::quadrature::{GAUSS_POINTS, GAUSS_WEIGHTS};
use crate::fem::{Cell, Flow, Mesh};
use crate::simd::{Pair, pair};

/// A function of y, at the three Gauss heights of each row of cells.
pub fn at_gauss_heights<T>(mesh: &Mesh, profile: impl Fn(f64) -> T) -> Vec<[T; 3]> {
    let at = |row, s| profile(mesh.position(Cell { column: 0, row }, [0.0, s])[1]);
    (0..mesh.ny).map(|row| GAUSS_POINTS.map(|s| at(row, s))).collect()
}

/// ‖u − (U, 0)‖, for a profile U given at the Gauss heights.
pub fn distance(flow: Flow, profile: &[[f64; 3]]) -> f64 {
    let mesh = &flow.space.mesh;
    let mut integral = 0.0;
    for (row, profile) in profile.iter().enumerate() {
        let mut squares = Pair::ZERO;
        let [below, middle, above] =
            [0, 1, 2].map(|j| flow.along_row(2 * row + j).map(interpolate));
        for ((below, middle), above) in below.zip(middle).zip(above) {
            for a in 0..3 {
                let velocity = interpolate([below[a], middle[a], above[a]]);
                let square = |b: usize| {
                    let error = velocity[b] - pair(profile[b], 0.0);
                    error * error * GAUSS_WEIGHTS[b]
                };
                squares += (square(0) + square(1) + square(2)) * GAUSS_WEIGHTS[a];
            }
        }
        let [width, height] = mesh.cell_size(row);
        integral += squares.reduce_add() * width * height / 4.0;
    }
    integral.sqrt()
}

/// ‖U‖, for a profile given at the Gauss heights.
pub fn norm(mesh: &Mesh, profile: &[[f64; 3]]) -> f64 {
    let row_integral = |(row, profile): (usize, &[f64; 3])| {
        let squares: f64 =
            profile.iter().zip(GAUSS_WEIGHTS).map(|(u, weight)| weight * u * u).sum();
        squares * mesh.lx * mesh.cell_size(row)[1] / 2.0
    };
    profile.iter().enumerate().map(row_integral).sum::<f64>().sqrt()
}
