//! The discretisation as version 1 showed it: a rectangle's columns and rows.
//!
//! The solver now works on any mesh, and keeps that to itself. Read a run through
//! [`Simulation::nodes`](crate::Simulation::nodes), `cells`, `velocity_at` and `pressure_at`.

pub mod element;
mod flow;
mod mesh;
mod space;
pub mod weak_form;

pub use flow::Flow;
pub use mesh::{Cell, Mesh};
pub use space::{Quantity, Site, Space};

pub mod quadrature {
    /// √(3/5).
    pub const OUTER_POINT: f64 = 0.774_596_669_241_483_4;
    pub const GAUSS_POINTS: [f64; 3] = [-OUTER_POINT, 0.0, OUTER_POINT];
    pub const GAUSS_WEIGHTS: [f64; 3] = [5.0 / 9.0, 8.0 / 9.0, 5.0 / 9.0];

    /// The 3 × 3 rule on the square, as (point, weight).
    pub fn square() -> impl Iterator<Item = ([f64; 2], f64)> {
        (0..9)
            .map(|n| [n % 3, n / 3])
            .map(|[i, j]| ([GAUSS_POINTS[i], GAUSS_POINTS[j]], GAUSS_WEIGHTS[i] * GAUSS_WEIGHTS[j]))
    }
}

pub mod shape {
    use nalgebra::SMatrix;

    /// The three quadratics that are 1 at one of s = −1, 0, 1 and 0 at the others.
    pub const fn quadratics(s: f64) -> [f64; 3] {
        [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]
    }

    pub const fn quadratic_slopes(s: f64) -> [f64; 3] {
        [s - 0.5, -2.0 * s, s + 0.5]
    }

    /// ψₙ(s), for the nine nodes.
    pub fn values(s: [f64; 2]) -> SMatrix<f64, 9, 1> {
        let [along, across] = s.map(quadratics);
        SMatrix::from_fn(|n, _| along[n % 3] * across[n / 3])
    }

    /// ∇ψₙ(s) as row `n`, in a cell of the given width and height.
    pub fn gradients(s: [f64; 2], [width, height]: [f64; 2]) -> SMatrix<f64, 9, 2> {
        let ([along, across], [along_slope, across_slope]) =
            (s.map(quadratics), s.map(quadratic_slopes));
        SMatrix::from_fn(|n, direction| match direction {
            0 => along_slope[n % 3] * across[n / 3] * (2.0 / width),
            _ => along[n % 3] * across_slope[n / 3] * (2.0 / height),
        })
    }
}

pub mod assembly {
    use super::Flow;
    use super::weak_form::Equations;

    /// Fills in one residual for every value of the flow, pinned or not.
    #[deprecated = "a `Simulation` solves its own equations"]
    pub fn residual(equations: &Equations, flow: Flow, residual: &mut [f64]) {
        residual.fill(0.0);
        for cell in flow.space.mesh.cells() {
            let local = equations.cell_residual(flow, cell);
            flow.space.values_of(cell).zip(&local).for_each(|(n, share)| residual[n] += share);
        }
    }
}

pub mod kernel {
    pub use super::assembly::residual;
}
