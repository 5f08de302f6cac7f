//! The residual on a rectangle at rest, at twice the speed of the general kernel.
//!
//! Every shape is a function of x times one of y, and so is the Gauss rule. So the work for a row
//! of cells is done in three passes, and nothing that two cells share is done twice:
//!
//! ```text
//!    ●───×───●───×─ …     1. Along x: each row of nodes ● is interpolated to its crossings ×
//!        ┆       ┆           with the upright lines of Gauss points.
//!        ○       ○        2. Along y: each upright line takes its three crossings to its three
//!        ┆       ┆           Gauss points ○, finds the forces there, and tests them along y.
//!    ●───×───●───×─ …     3. Along x: each row of nodes tests what its crossings now hold.
//! ```

use std::array::from_fn;
use std::f64::consts::TAU;

use super::Lattice;
use crate::element::line::{Interval, Three, interpolate};
use crate::element::quadrature::{GAUSS_POINTS, OUTER_POINT};
use crate::element::{MAX_SHAPES, PressureShape};
use crate::galerkin::Equations;
use crate::galerkin::kernel::PRESSURES;
use crate::simd::{Pair, pair, swapped, transpose};

/// Where a row of nodes meets a line of Gauss points: the flow, and the forces tested along y.
#[derive(Clone, Copy, Default)]
struct Crossing {
    u: Pair,
    du_dx: Pair,
    /// ReSt ∂u/∂t
    acceleration: Pair,
    /// What multiplies ψ, and what multiplies ∂ψ/∂x.
    force: Pair,
    stress: Pair,
}

/// What a line of Gauss points has besides. Each pair is a multiple of 1 and one of s₂.
#[derive(Clone, Copy, Default)]
struct Upright {
    pressure: Pair,
    divergence: Pair,
}

/// As the general kernel's `cell_residuals`.
#[inline(never)]
pub fn cell_residuals(
    equations: &Equations,
    lattice: &Lattice,
    values: &[f64],
    residual: &mut [f64],
) {
    let mesh = &lattice.mesh;
    let along = Interval::new(mesh.cell_size(0)[0]);
    let monomials = &lattice.monomials;
    let mut rows: [Vec<[Crossing; 3]>; 3] = from_fn(|_| blank_row(mesh.nx));
    let mut uprights = blank_uprights(mesh.nx);
    residual.fill(0.0);

    interpolate_row(equations, lattice, values, along, 0, &mut rows[0]);
    for (row, pressures) in lattice.space.cell_pressures.chunks(mesh.nx).enumerate() {
        interpolate_row(equations, lattice, values, along, 2 * row + 1, &mut rows[1]);
        interpolate_row(equations, lattice, values, along, 2 * row + 2, &mut rows[2]);
        interpolate_pressures(values, monomials, pressures, &mut uprights);
        let (re, heights) =
            (equations.form.momentum.advection, [mesh.y[2 * row], mesh.y[2 * row + 2]]);
        let balance =
            if equations.form.is_axisymmetric { balance_row::<true> } else { balance_row::<false> };
        balance(re, heights, &mut rows, uprights.as_flattened_mut());
        test_divergence(along, monomials, pressures, &uprights, residual);
        test_row(lattice, along, 2 * row, &rows[0], residual);
        test_row(lattice, along, 2 * row + 1, &rows[1], residual);
        rows.swap(0, 2);
    }
    test_row(lattice, along, 2 * mesh.ny, &rows[0], residual);
}

#[inline(never)]
fn blank_row(cells: usize) -> Vec<[Crossing; 3]> {
    vec![Default::default(); cells]
}

#[inline(never)]
fn blank_uprights(cells: usize) -> Vec<[Upright; 3]> {
    vec![Default::default(); cells]
}

pub type Monomials = [[Pair; 2]; PRESSURES];

/// Each pressure shape's multiples of (1, s₂) and of (s₁, s₁s₂); zero for an unused place.
pub fn pressure_monomials(element: &[PressureShape]) -> Monomials {
    from_fn(|k| {
        let at = |s1, s2| element.get(k).map_or(0.0, |value| (value.shape)([s1, s2]));
        let along_s2 = |s1| pair(at(s1, 0.0), at(s1, 1.0) - at(s1, 0.0));
        [along_s2(0.0), along_s2(1.0) - along_s2(0.0)]
    })
}

/// The first pass.
#[inline(never)]
fn interpolate_row(
    equations: &Equations,
    lattice: &Lattice,
    values: &[f64],
    along: Interval,
    j: usize,
    row: &mut [[Crossing; 3]],
) {
    let Equations { form, present_weight, past, .. } = *equations;
    let (re_st, past) = if past.is_empty() { (0.0, values) } else { (form.momentum.storage, past) };
    let nodes = lattice.along_row(values, j).zip(lattice.along_row(past, j));
    for (crossings, (u, past)) in row.iter_mut().zip(nodes) {
        let rate = |n: usize| (u[n] * present_weight + past[n]) * re_st;
        let acceleration = interpolate([rate(0), rate(1), rate(2)]);
        let (du_dx, u) = (along.differentiate(u), interpolate(u));
        for a in 0..3 {
            crossings[a] = Crossing {
                u: u[a],
                du_dx: du_dx[a],
                acceleration: acceleration[a],
                ..Crossing::default()
            };
        }
    }
}

#[inline(never)]
fn interpolate_pressures(
    values: &[f64],
    monomials: &Monomials,
    pressures: &[[usize; MAX_SHAPES]],
    uprights: &mut [[Upright; 3]],
) {
    for (dofs, uprights) in pressures.iter().zip(uprights) {
        let (mut even, mut odd) = (Pair::ZERO, Pair::ZERO);
        for (&dof, monomial) in dofs.iter().zip(monomials) {
            even += monomial[0] * values[dof];
            odd += monomial[1] * values[dof];
        }
        for (upright, s) in uprights.iter_mut().zip(GAUSS_POINTS) {
            upright.pressure = even + odd * s;
        }
    }
}

/// The second pass.
#[inline(never)]
fn balance_row<const IS_PIPE: bool>(
    re: f64,
    [bottom, top]: [f64; 2],
    rows: &mut [Vec<[Crossing; 3]>; 3],
    uprights: &mut [Upright],
) {
    let across = Interval::new(top - bottom);
    let girths = GAUSS_POINTS.map(|s| TAU * (bottom + top + s * (top - bottom)) / 2.0);
    let [below, middle, above] = rows.each_mut().map(|row| row.as_flattened_mut());

    for (((below, middle), above), upright) in below.iter_mut().zip(middle).zip(above).zip(uprights)
    {
        let nodal = [below.u, middle.u, above.u];
        let (u, du_dy) = (interpolate(nodal), across.differentiate(nodal));
        let du_dx = interpolate([below.du_dx, middle.du_dx, above.du_dx]);
        let acceleration =
            interpolate([below.acceleration, middle.acceleration, above.acceleration]);
        let (mean, slope) = transpose(upright.pressure, upright.pressure);
        let p = [mean - slope * OUTER_POINT, mean, mean + slope * OUTER_POINT];

        let [mut inertia, mut stress_x, mut stress_y, mut divergence]: [Three; 4] =
            Default::default();
        for b in 0..3 {
            let advecting = u[b] * re;
            let (a_x, a_y) = transpose(advecting, advecting);
            let (grad_u, grad_v) = transpose(du_dx[b], du_dy[b]);
            inertia[b] = acceleration[b] + a_x * du_dx[b] + a_y * du_dy[b];
            stress_x[b] = du_dx[b] + grad_u - p[b] * pair(1.0, 0.0);
            stress_y[b] = du_dy[b] + grad_v - p[b] * pair(0.0, 1.0);
            divergence[b] = du_dx[b] + swapped(du_dy[b]);
            if IS_PIPE {
                // The terms in 1/y lose that against the weight 2πy.
                let hoop = u[b] * pair(0.0, 2.0 * TAU * TAU / girths[b]) - p[b] * pair(0.0, TAU);
                inertia[b] = inertia[b] * girths[b] + hoop;
                (stress_x[b], stress_y[b]) = (stress_x[b] * girths[b], stress_y[b] * girths[b]);
                divergence[b] = divergence[b] * girths[b] + swapped(u[b]) * TAU;
            }
        }

        let [mean, slope] = across.moments(divergence);
        upright.divergence = transpose(mean, slope).0;
        let (force, stress) = (across.test(inertia, stress_y), across.test_values(stress_x));
        // The lowest nodes already hold their share from the cells below.
        (below.force, below.stress) = (below.force + force[0], below.stress + stress[0]);
        (middle.force, middle.stress) = (force[1], stress[1]);
        (above.force, above.stress) = (force[2], stress[2]);
    }
}

#[inline(never)]
fn test_divergence(
    along: Interval,
    monomials: &Monomials,
    pressures: &[[usize; MAX_SHAPES]],
    uprights: &[[Upright; 3]],
    residual: &mut [f64],
) {
    for (dofs, [left, middle, right]) in pressures.iter().zip(uprights) {
        let [even, odd] = along.moments([left.divergence, middle.divergence, right.divergence]);
        for (&dof, monomial) in dofs.iter().zip(monomials) {
            residual[dof] -= (monomial[0] * even + monomial[1] * odd).reduce_add();
        }
    }
}

/// The third pass.
#[inline(never)]
fn test_row(
    lattice: &Lattice,
    along: Interval,
    j: usize,
    row: &[[Crossing; 3]],
    residual: &mut [f64],
) {
    let nodes = &mut residual.as_chunks_mut::<2>().0[lattice.node(0, j)..][..lattice.columns];
    let mut from_left = Pair::ZERO;
    for ([left, middle], [a, b, c]) in nodes.as_chunks_mut().0.iter_mut().zip(row) {
        let shares = along.test([a.force, b.force, c.force], [a.stress, b.stress, c.stress]);
        (*left, *middle) = ((from_left + shares[0]).to_array(), shares[1].to_array());
        from_left = shares[2];
    }
    let last = &mut nodes[2 * lattice.mesh.nx % lattice.columns];
    *last = (Pair::from(*last) + from_left).to_array();
}
