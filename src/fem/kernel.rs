//! The residual of `weak_form`, arranged for speed.
//!
//! It sweeps up the channel, a row of cells at a time. Each row of nodes is interpolated along x,
//! once for both rows of cells that share it. Each vertical line of three Gauss points is then
//! interpolated along y, given its forces, and tested along y. Last, each row of nodes is tested
//! along x.

use std::array::from_fn;

use super::element::{MAX_PRESSURES, PressureValue};
use super::line::{Side, Three, interpolate};
use super::quadrature::{GAUSS_POINTS, OUTER_POINT};
use super::weak_form::Equations;
use super::{Cell, Flow, Mesh};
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
    x: f64,
    pressure: Pair,
    divergence: Pair,
}

/// Fills in one residual for every value of the flow, pinned or not.
#[inline(never)]
pub fn residual(equations: &Equations, flow: Flow, residual: &mut [f64]) {
    let mesh = &flow.space.mesh;
    let along = Side::new(mesh.cell_size(0)[0]);
    let monomials = pressure_monomials(flow.space.element);
    let mut rows: [Vec<[Crossing; 3]>; 3] = from_fn(|_| blank_row(mesh));
    let mut uprights = uprights(mesh);
    residual.fill(0.0);

    interpolate_row(equations, flow, along, 0, &mut rows[0]);
    for (row, pressures) in flow.space.cell_pressures.chunks(mesh.nx).enumerate() {
        interpolate_row(equations, flow, along, 2 * row + 1, &mut rows[1]);
        interpolate_row(equations, flow, along, 2 * row + 2, &mut rows[2]);
        interpolate_pressures(flow, &monomials, pressures, &mut uprights);
        balance_row(equations, flow, row, &mut rows, uprights.as_flattened_mut());
        test_divergence(along, &monomials, pressures, &uprights, residual);
        test_row(flow, along, 2 * row, &rows[0], residual);
        test_row(flow, along, 2 * row + 1, &rows[1], residual);
        rows.swap(0, 2);
    }
    test_row(flow, along, 2 * mesh.ny, &rows[0], residual);
}

#[inline(never)]
fn blank_row(mesh: &Mesh) -> Vec<[Crossing; 3]> {
    vec![Default::default(); mesh.nx]
}

#[inline(never)]
fn uprights(mesh: &Mesh) -> Vec<[Upright; 3]> {
    let upright = |column, s| Upright {
        x: mesh.position(Cell { column, row: 0 }, [s, 0.0])[0],
        ..Upright::default()
    };
    (0..mesh.nx).map(|column| GAUSS_POINTS.map(|s| upright(column, s))).collect()
}

type Monomials = [[Pair; 2]; MAX_PRESSURES];

/// Each pressure shape's multiples of (1, s₂) and of (s₁, s₁s₂); zero for an unused place.
#[inline(never)]
fn pressure_monomials(element: &[PressureValue]) -> Monomials {
    from_fn(|k| {
        let at = |s1, s2| element.get(k).map_or(0.0, |value| (value.shape)([s1, s2]));
        let along_s2 = |s1| pair(at(s1, 0.0), at(s1, 1.0) - at(s1, 0.0));
        [along_s2(0.0), along_s2(1.0) - along_s2(0.0)]
    })
}

#[inline(never)]
fn interpolate_row(
    equations: &Equations,
    flow: Flow,
    along: Side,
    j: usize,
    row: &mut [[Crossing; 3]],
) {
    let Equations { re_st, present_weight, past, .. } = *equations;
    let past = Flow { values: past, ..flow };
    for ((crossings, u), past) in row.iter_mut().zip(flow.along_row(j)).zip(past.along_row(j)) {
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
    flow: Flow,
    monomials: &Monomials,
    pressures: &[[usize; MAX_PRESSURES]],
    uprights: &mut [[Upright; 3]],
) {
    for (numbers, uprights) in pressures.iter().zip(uprights) {
        let (mut even, mut odd) = (Pair::ZERO, Pair::ZERO);
        for (&number, monomial) in numbers.iter().zip(monomials) {
            even += monomial[0] * flow.values[number];
            odd += monomial[1] * flow.values[number];
        }
        for (upright, s) in uprights.iter_mut().zip(GAUSS_POINTS) {
            upright.pressure = even + odd * s;
        }
    }
}

#[inline(never)]
fn balance_row(
    equations: &Equations,
    flow: Flow,
    row: usize,
    rows: &mut [Vec<[Crossing; 3]>; 3],
    uprights: &mut [Upright],
) {
    let mesh = &flow.space.mesh;
    let across = Side::new(mesh.cell_size(row)[1]);
    let (re, drift) = (equations.re, equations.re_st * equations.mesh_stretch);
    let drift_y = GAUSS_POINTS.map(|s| drift * mesh.position(Cell { column: 0, row }, [0.0, s])[1]);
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
            let carrier = u[b] * re - pair(drift * upright.x, drift_y[b]);
            let (carrier_x, carrier_y) = transpose(carrier, carrier);
            let (grad_u, grad_v) = transpose(du_dx[b], du_dy[b]);
            inertia[b] = acceleration[b] + carrier_x * du_dx[b] + carrier_y * du_dy[b];
            stress_x[b] = du_dx[b] + grad_u - p[b] * pair(1.0, 0.0);
            stress_y[b] = du_dy[b] + grad_v - p[b] * pair(0.0, 1.0);
            divergence[b] = du_dx[b] + swapped(du_dy[b]);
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
    along: Side,
    monomials: &Monomials,
    pressures: &[[usize; MAX_PRESSURES]],
    uprights: &[[Upright; 3]],
    residual: &mut [f64],
) {
    for (numbers, [left, middle, right]) in pressures.iter().zip(uprights) {
        let [even, odd] = along.moments([left.divergence, middle.divergence, right.divergence]);
        for (&number, monomial) in numbers.iter().zip(monomials) {
            residual[number] -= (monomial[0] * even + monomial[1] * odd).reduce_add();
        }
    }
}

#[inline(never)]
fn test_row(flow: Flow, along: Side, j: usize, row: &[[Crossing; 3]], residual: &mut [f64]) {
    let space = flow.space;
    let nodes = &mut residual.as_chunks_mut::<2>().0[space.node(0, j)..][..space.columns];
    let mut from_left = Pair::ZERO;
    for ([left, middle], [a, b, c]) in nodes.as_chunks_mut().0.iter_mut().zip(row) {
        let shares = along.test([a.force, b.force, c.force], [a.stress, b.stress, c.stress]);
        (*left, *middle) = ((from_left + shares[0]).to_array(), shares[1].to_array());
        from_left = shares[2];
    }
    let last = &mut nodes[2 * space.mesh.nx % space.columns];
    *last = (Pair::from(*last) + from_left).to_array();
}
