//! The convective part of `weak_form`'s Jacobian, arranged for speed. For shapes ψₙ and ψₘ it is
//! the 2 × 2 block ∫ ψₙ (I a·∇ψₘ + Re ∇u ψₘ), and each shape is a product along x and y.

use std::array::from_fn;

use super::line::{Side, Three, interpolate};
use super::quadrature::GAUSS_POINTS;
use super::shape::{quadratic_slopes, quadratics};
use super::weak_form::{CellMatrix, Equations};
use super::{Cell, Flow};
use crate::simd::{Pair, pair};

/// Adds it to a cell's Stokes operator.
#[inline(never)]
pub fn add_jacobian(equations: &Equations, flow: Flow, cell: Cell, matrix: &mut CellMatrix) {
    let mesh = &flow.space.mesh;
    let [width, height] = mesh.cell_size(cell.row);
    let (along, across) = (Side::new(width), Side::new(height));
    let node =
        |i, j| Pair::from(flow.node_velocity(2 * cell.column + i, 2 * cell.row + j)) * equations.re;
    let rows: [Three; 3] = from_fn(|j| from_fn(|i| node(i, j)));
    let upright = |rows: [Three; 3], a: usize| [rows[0][a], rows[1][a], rows[2][a]];
    let (values, slopes) = (rows.map(interpolate), rows.map(|row| along.differentiate(row)));

    // At the Gauss point [a][b]: the carrier, and Re times the velocity's two derivatives.
    let drift = equations.re_st * equations.mesh_stretch;
    let carrier: [[[f64; 2]; 3]; 3] = from_fn(|a| {
        let u = interpolate(upright(values, a));
        let place = |b| Pair::from(mesh.position(cell, [GAUSS_POINTS[a], GAUSS_POINTS[b]]));
        from_fn(|b| ((u[b] - place(b) * drift) * pair(2.0 / width, 2.0 / height)).to_array())
    });
    let du_dx: [Three; 3] = from_fn(|a| interpolate(upright(slopes, a)));
    let du_dy: [Three; 3] = from_fn(|a| across.differentiate(upright(values, a)));
    let (shapes, shape_slopes) = (GAUSS_POINTS.map(quadratics), GAUSS_POINTS.map(quadratic_slopes));

    for (m, columns) in matrix.data.0[..18].as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let (i, j) = (m % 3, m / 3);
        // How the force at each point changes with this node's u, and with its v.
        let mut forces = [[[Pair::ZERO; 3]; 3]; 2];
        for a in 0..3 {
            for b in 0..3 {
                let psi = shapes[a][i] * shapes[b][j];
                let transport = carrier[a][b][0] * shape_slopes[a][i] * shapes[b][j]
                    + carrier[a][b][1] * shapes[a][i] * shape_slopes[b][j];
                forces[0][b][a] = du_dx[a][b] * psi + pair(transport, 0.0);
                forces[1][b][a] = du_dy[a][b] * psi + pair(0.0, transport);
            }
        }
        for (column, [below, middle, above]) in columns.iter_mut().zip(forces) {
            let lines =
                [along.test_values(below), along.test_values(middle), along.test_values(above)];
            let nodes = column.as_chunks_mut::<2>().0;
            for i in 0..3 {
                let shares = across.test_values(upright(lines, i));
                for j in 0..3 {
                    nodes[3 * j + i] = (Pair::from(nodes[3 * j + i]) + shares[j]).to_array();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Case;
    use crate::fem::Space;

    #[test]
    fn it_completes_the_stokes_operator_to_the_jacobian() {
        let space = Space::new(&Case { nx: 2, ny: 3, lx: 1.7, grading: 3.0, ..Case::default() });
        let values: Vec<_> =
            (0..space.value_count()).map(|n| (n as f64 * n as f64).sin()).collect();
        let flow = Flow { space: &space, values: &values };
        let equations = Equations {
            re: 70.0,
            re_st: 9.0,
            present_weight: 60.0,
            past: &[],
            mesh_stretch: -20.0,
        };
        for cell in space.mesh.cells() {
            let mut matrix =
                Equations { re: 0.0, mesh_stretch: 0.0, ..equations }.cell_jacobian(flow, cell);
            add_jacobian(&equations, flow, cell, &mut matrix);
            assert!((matrix - equations.cell_jacobian(flow, cell)).amax() < 1e-11);
        }
    }
}
