//! The residual of `weak_form`, arranged for speed.
//!
//! The shapes and the Gauss rule are products of one-dimensional ones, so a cell is interpolated
//! along x and then along y, and tested in the reverse order. Every operation acts on u and v
//! together.

use std::array::from_fn;

use super::element::{MAX_PRESSURES, PressureValue};
use super::quadrature::{GAUSS_POINTS, GAUSS_WEIGHTS, OUTER_POINT};
use super::weak_form::Equations;
use super::{Flow, Space};
use crate::simd::{Pair, pair, transpose};

type Three = [Pair; 3];

/// Fills in one residual for every value of the flow, pinned or not.
pub fn residual(equations: &Equations, flow: Flow, residual: &mut [f64]) {
    let Flow { space, values } = flow;
    let (nodes, past) = (values.as_chunks::<2>().0, equations.past.as_chunks::<2>().0);
    let monomials = pressure_monomials(space.element);
    residual.fill(0.0);

    for (row, pressures) in space.cell_pressures.chunks(space.mesh.nx).enumerate() {
        let [width, height] = space.mesh.cell_size(row);
        let weights: [Three; 3] = from_fn(|a| {
            from_fn(|b| Pair::splat(GAUSS_WEIGHTS[a] * GAUSS_WEIGHTS[b] * width * height / 4.0))
        });
        let (per_x, per_y) = (Pair::splat(2.0 / width), Pair::splat(2.0 / height));
        let (re, re_st) = (Pair::splat(equations.re), Pair::splat(equations.re_st));
        let present_weight = Pair::splat(equations.present_weight);
        let drift = equations.re_st * equations.mesh_stretch;
        let drift_y = GAUSS_POINTS.map(|s| drift * (space.mesh.y[2 * row + 1] + s * height / 2.0));

        for (column, pressures) in pressures.iter().enumerate() {
            let numbers = cell_nodes(space, column, row);
            let u = gather(nodes, &numbers);
            let past = gather(past, &numbers);
            let u_along = [interpolate(u[0]), interpolate(u[1]), interpolate(u[2])];
            let slope_along = [differentiate(u[0]), differentiate(u[1]), differentiate(u[2])];
            let past_along = [interpolate(past[0]), interpolate(past[1]), interpolate(past[2])];

            // p = (p₀ + p₁ s₁) + (p₂ + p₃ s₁) s₂, held as (p₀, p₂) and (p₁, p₃).
            let (mut p_even, mut p_odd) = (Pair::ZERO, Pair::ZERO);
            for (&number, [even, odd]) in pressures.iter().zip(&monomials) {
                p_even += *even * values[number];
                p_odd += *odd * values[number];
            }

            let mut by_value = [[Pair::ZERO; 3]; 3];
            let mut by_slope = [[Pair::ZERO; 3]; 3];
            let (mut flux_even, mut flux_odd) = (Pair::ZERO, Pair::ZERO);
            thrice(
                #[inline(always)]
                |a| {
                    let u = interpolate(column_of(&u_along, a));
                    let du_dy = differentiate(column_of(&u_along, a));
                    let du_dx = interpolate(column_of(&slope_along, a));
                    let past = interpolate(column_of(&past_along, a));
                    let [p_mean, p_slope] = (p_even + p_odd * GAUSS_POINTS[a]).to_array();
                    let p =
                        [p_mean - OUTER_POINT * p_slope, p_mean, p_mean + OUTER_POINT * p_slope];
                    let drift_x =
                        drift * (space.mesh.x[2 * column + 1] + GAUSS_POINTS[a] * width / 2.0);

                    let [mut inertia, mut stress_x, mut stress_y] = [[Pair::ZERO; 3]; 3];
                    let mut divergence = [0.0; 3];
                    thrice(
                        #[inline(always)]
                        |b| {
                            let weight = weights[a][b];
                            let (du_dx, du_dy) = (du_dx[b] * per_x, du_dy[b] * per_y);
                            let (grad_u, grad_v) = transpose(du_dx, du_dy);
                            let carrier = re * u[b] - pair(drift_x, drift_y[b]);
                            let (carrier_x, carrier_y) = transpose(carrier, carrier);
                            let du_dt = present_weight * u[b] + past[b];
                            inertia[b] =
                                weight * (re_st * du_dt + carrier_x * du_dx + carrier_y * du_dy);
                            stress_x[b] = weight * per_x * (du_dx + grad_u - pair(p[b], 0.0));
                            stress_y[b] = weight * per_y * (du_dy + grad_v - pair(0.0, p[b]));
                            divergence[b] =
                                weight.to_array()[0] * (du_dx.to_array()[0] + du_dy.to_array()[1]);
                        },
                    );

                    by_value[a] = test(inertia, stress_y);
                    by_slope[a] = test_values(stress_x);
                    let [below, middle, above] = divergence;
                    let flux = pair(below + middle + above, OUTER_POINT * (above - below));
                    flux_even += flux;
                    flux_odd += flux * GAUSS_POINTS[a];
                },
            );

            let momentum = residual.as_chunks_mut::<2>().0;
            thrice(
                #[inline(always)]
                |j| {
                    let shares = test(column_of(&by_value, j), column_of(&by_slope, j));
                    thrice(
                        #[inline(always)]
                        |i| {
                            let node = &mut momentum[numbers[j][i]];
                            *node = (Pair::from(*node) + shares[i]).to_array();
                        },
                    );
                },
            );
            for (&number, [even, odd]) in pressures.iter().zip(&monomials) {
                residual[number] -= (*even * flux_even + *odd * flux_odd).reduce_add();
            }
        }
    }
}

/// The velocity at a cell's Gauss points, as `[a][b]` for point `a` along x and `b` along y.
#[inline(always)]
pub fn velocity_at_gauss_points(flow: Flow, column: usize, row: usize) -> [Three; 3] {
    let u = gather(flow.values.as_chunks().0, &cell_nodes(flow.space, column, row));
    let along = [interpolate(u[0]), interpolate(u[1]), interpolate(u[2])];
    [
        interpolate(column_of(&along, 0)),
        interpolate(column_of(&along, 1)),
        interpolate(column_of(&along, 2)),
    ]
}

/// Each pressure shape's coefficients of (1, s₂) and of (s₁, s₁s₂); zero for an unused place.
fn pressure_monomials(element: &[PressureValue]) -> [[Pair; 2]; MAX_PRESSURES] {
    from_fn(|k| {
        let at = |s1, s2| element.get(k).map_or(0.0, |value| (value.shape)([s1, s2]));
        let along_s2 = |s1| pair(at(s1, 0.0), at(s1, 1.0) - at(s1, 0.0));
        [along_s2(0.0), along_s2(1.0) - along_s2(0.0)]
    })
}

/// A loop of three that is sure to be unrolled, so that its arrays can live in registers.
#[inline(always)]
fn thrice(mut body: impl FnMut(usize)) {
    body(0);
    body(1);
    body(2);
}

#[inline(always)]
fn cell_nodes(space: &Space, column: usize, row: usize) -> [[usize; 3]; 3] {
    let (left, right) = (space.node(2 * column, 2 * row), space.node(2 * column + 2, 2 * row));
    let shifted = |by: usize| [left + by, left + 1 + by, right + by];
    [shifted(0), shifted(space.columns), shifted(2 * space.columns)]
}

#[inline(always)]
fn gather(nodes: &[[f64; 2]], numbers: &[[usize; 3]; 3]) -> [Three; 3] {
    let mut gathered = [[Pair::ZERO; 3]; 3];
    thrice(
        #[inline(always)]
        |j| {
            thrice(
                #[inline(always)]
                |i| gathered[j][i] = nodes[numbers[j][i]].into(),
            );
        },
    );
    gathered
}

#[inline(always)]
fn column_of(grid: &[Three; 3], k: usize) -> Three {
    [grid[0][k], grid[1][k], grid[2][k]]
}

/// From three nodal values to the parabola's values at the Gauss points.
#[inline(always)]
fn interpolate([left, middle, right]: Three) -> Three {
    let even = middle + ((left - middle) + (right - middle)) * 0.3;
    let odd = (right - left) * (OUTER_POINT / 2.0);
    [even - odd, middle, even + odd]
}

/// From three nodal values to the parabola's slopes at the Gauss points.
#[inline(always)]
fn differentiate([left, middle, right]: Three) -> Three {
    let slope = (right - left) * 0.5;
    let bend = ((left - middle) + (right - middle)) * OUTER_POINT;
    [slope - bend, slope, slope + bend]
}

/// Σ f ψₙ over the Gauss points, for the three shapes: the transpose of `interpolate`.
#[inline(always)]
fn test_values(f: Three) -> Three {
    let outer = f[0] + f[2];
    let (even, odd) = (outer * 0.3, (f[2] - f[0]) * (OUTER_POINT / 2.0));
    [even - odd, f[1] + outer * 0.4, even + odd]
}

/// Σ (f ψₙ + g ψₙ′) over the Gauss points, for the three shapes.
#[inline(always)]
fn test(f: Three, g: Three) -> Three {
    let outer = f[0] + f[2];
    let even = outer * 0.3 + (g[2] - g[0]) * OUTER_POINT;
    let odd = (f[2] - f[0]) * (OUTER_POINT / 2.0) + (g[0] + g[1] + g[2]) * 0.5;
    [even - odd, f[1] + outer - even - even, even + odd]
}
