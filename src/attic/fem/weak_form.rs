//! The Navier–Stokes equations on one cell of a rectangle.

use nalgebra::{Matrix2, SMatrix, SVector, Vector2};

use super::element::MAX_PRESSURES;
use super::{Cell, Flow, quadrature, shape};

/// A cell's 18 velocity values come first, then its pressures.
const FIRST_PRESSURE: usize = 18;
const CELL_VALUES: usize = FIRST_PRESSURE + MAX_PRESSURES;

pub type CellVector = SVector<f64, CELL_VALUES>;
pub type CellMatrix = SMatrix<f64, CELL_VALUES, CELL_VALUES>;

/// The equations of one time step, in which ∂u/∂t = `present_weight` · u + `past`.
#[derive(Clone, Copy)]
#[deprecated = "a `Simulation` solves its own equations"]
pub struct Equations<'a> {
    pub re: f64,
    pub re_st: f64,
    pub present_weight: f64,
    /// The history's share of ∂u/∂t, for each velocity value.
    pub past: &'a [f64],
    /// The mesh seems to move with ẋ = `mesh_stretch` · x.
    pub mesh_stretch: f64,
}

/// The flow and the shape functions at one Gauss point.
struct Point {
    s: [f64; 2],
    weight: f64,
    psi: SVector<f64, 9>,
    grad_psi: SMatrix<f64, 9, 2>,
    u: Vector2<f64>,
    grad_u: Matrix2<f64>,
    advection: Vector2<f64>,
}

impl Equations<'_> {
    pub fn cell_residual(&self, flow: Flow, cell: Cell) -> CellVector {
        let past = Flow { values: self.past, ..flow }.cell_velocities(cell);
        let mut residual = CellVector::zeros();
        for Point { s, weight, psi, grad_psi, u, grad_u, advection } in self.points(flow, cell) {
            let inertia = self.re_st * (self.present_weight * u + past * psi) + grad_u * advection;
            let stress =
                grad_u + grad_u.transpose() - flow.pressure_in(cell, s) * Matrix2::identity();
            for n in 0..9 {
                let momentum = inertia * psi[n] + stress * grad_psi.row(n).transpose();
                residual.fixed_rows_mut::<2>(2 * n).axpy(weight, &momentum, 1.0);
            }
            for (k, q) in flow.space.element.iter().enumerate() {
                residual[FIRST_PRESSURE + k] -= weight * (q.shape)(s) * grad_u.trace();
            }
        }
        residual
    }

    /// The derivative of `cell_residual` with respect to the cell's values.
    pub fn cell_jacobian(&self, flow: Flow, cell: Cell) -> CellMatrix {
        let (mut jacobian, identity) = (CellMatrix::zeros(), Matrix2::identity());
        for Point { s, weight, psi, grad_psi, grad_u, advection, .. } in self.points(flow, cell) {
            let grad = |n: usize| grad_psi.row(n).transpose();
            for m in 0..9 {
                let transport = self.re_st * self.present_weight * psi[m] + advection.dot(&grad(m));
                let inertia = transport * identity + self.re * psi[m] * grad_u;
                for n in 0..9 {
                    let viscous = grad(m).dot(&grad(n)) * identity + grad(m) * grad(n).transpose();
                    let mut block = jacobian.fixed_view_mut::<2, 2>(2 * n, 2 * m);
                    block += weight * (inertia * psi[n] + viscous);
                }
            }
            for (k, q) in flow.space.element.iter().enumerate() {
                for velocity in 0..FIRST_PRESSURE {
                    let divergence = weight * (q.shape)(s) * grad_psi[(velocity / 2, velocity % 2)];
                    jacobian[(FIRST_PRESSURE + k, velocity)] -= divergence;
                    jacobian[(velocity, FIRST_PRESSURE + k)] -= divergence;
                }
            }
        }
        jacobian
    }

    fn points(&self, flow: Flow, cell: Cell) -> impl Iterator<Item = Point> {
        let (mesh, velocities) = (&flow.space.mesh, flow.cell_velocities(cell));
        let size = mesh.cell_size(cell.row);
        quadrature::square().map(move |(s, weight)| {
            let (psi, grad_psi) = (shape::values(s), shape::gradients(s, size));
            let (u, grad_u) = (velocities * psi, velocities * grad_psi);
            let mesh_velocity = self.mesh_stretch * Vector2::from(mesh.position(cell, s));
            let advection = self.re * u - self.re_st * mesh_velocity;
            Point {
                s,
                weight: weight * size[0] * size[1] / 4.0,
                psi,
                grad_psi,
                u,
                grad_u,
                advection,
            }
        })
    }
}
