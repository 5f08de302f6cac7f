//! Integrates the form over the cells, into the residual and the Jacobian of a step.
//!
//! The Jacobian is never summed whole: the linear solvers take it cell by cell.

mod jacobian;
mod points;

pub use jacobian::{CellMatrix, Derivative, TrialPair};
use points::CellPair;

use super::loads::LoadedEdge;
use super::{Flow, Form, Loads, Space};
use crate::element::line::weighted_sum;
use crate::element::quadrature::GAUSS_POINTS;
use crate::element::shape::quadratics;
use crate::element::square::{self, Nine, ZEROS};
use crate::element::{Field, Fields};
use crate::mesh::CELL_EDGES;
use crate::simd::{Pair, add_scaled, pair};

/// The equations of one time step, in which a field's rate is `present_weight` · field + `past`.
#[derive(Clone, Copy)]
pub struct Equations<'a> {
    pub form: Form,
    /// Those whose equations these are. The others count as given.
    pub fields: Fields,
    pub present_weight: f64,
    /// The history's share of the rate, for each nodal degree of freedom. Steady equations have
    /// none, and no weight.
    pub past: &'a [f64],
    pub loads: &'a Loads,
}

impl Equations<'_> {
    /// The integrals over the cells: one for each degree of freedom, fixed or not.
    #[inline(never)]
    pub fn cell_residuals(&self, flow: Flow, residual: &mut [f64]) {
        residual.fill(0.0);
        let mut cells = CellPair::ZERO;
        // For each field: what multiplies ψ, and what multiplies ∂ψ/∂s₁ and ∂ψ/∂s₂.
        let mut integrands = [(ZEROS, [ZEROS; 2]); 5];
        let fields: Vec<Field> = self.fields.iter().collect();
        for two in flow.domain.cell_pairs() {
            cells.read(self, flow, two);
            self.evaluate(&cells, &mut integrands);
            for &field in &fields {
                let (plain, sloped) = &integrands[field as usize];
                let shares = match field == Field::Pressure && !self.form.pspg {
                    true => square::test_values(plain),
                    false => square::test(plain, sloped),
                };
                flow.space.add_to_cells(residual, field, two, &shares);
            }
        }
    }

    #[inline(never)]
    fn evaluate(&self, cells: &CellPair, integrands: &mut [(Nine, [Nine; 2]); 5]) {
        for n in 0..9 {
            let ([[s1_x, s1_y], [s2_x, s2_y]], volume) = (cells.gradients[n], cells.volumes[n]);
            let at_point = self.form.integrands(self.fields, cells.point(n));
            for k in 0..5 {
                if self.fields.has(Field::ALL[k]) {
                    let (it, (plain, [along, across])) = (&at_point[k], &mut integrands[k]);
                    let (psi_x, psi_y) = (it.psi_x * volume, it.psi_y * volume);
                    plain.as_flattened_mut()[n] = it.psi * volume;
                    along.as_flattened_mut()[n] = psi_x * s1_x + psi_y * s1_y;
                    across.as_flattened_mut()[n] = psi_x * s2_x + psi_y * s2_y;
                }
            }
        }
    }

    /// Turns the integrals over the cells into the whole residual, with the constraints condensed.
    pub fn finish_residual(&self, flow: Flow, residual: &mut [f64]) {
        let Flow { space, values, .. } = flow;
        for loaded in self.loads.edges.iter().filter(|it| self.fields.has(it.field)) {
            let dof = |n: usize| space.dof(loaded.field, space.cell_nodes[loaded.edge.cell][n]);
            for (row, column, entry) in exchange_entries(loaded) {
                residual[dof(row)] += entry * values[dof(column)];
            }
        }
        if !self.loads.vector.is_empty() {
            for span in space.spans(self.fields) {
                add_scaled(&mut residual[span.clone()], -1.0, &self.loads.vector[span]);
            }
        }
        space.constraints.condense(residual);
    }
}

/// ∮ B ψₙ ψₘ of a Robin condition, each with the places of n and m in the cell.
fn exchange_entries(loaded: &LoadedEdge) -> impl Iterator<Item = (usize, usize, f64)> {
    let places = CELL_EDGES[loaded.edge.edge];
    loaded.exchange.into_iter().flat_map(move |weights| {
        let shapes = GAUSS_POINTS.map(quadratics);
        (0..9).map(move |k| {
            let entry = (0..3).map(|a| weights[a] * shapes[a][k / 3] * shapes[a][k % 3]).sum();
            (places[k / 3], places[k % 3], entry)
        })
    })
}

impl Space {
    /// Adds two cells' integrals against the nine biquadratics to a field's entries. A cell that is
    /// named twice counts once.
    #[inline(always)]
    pub(super) fn add_to_cells(
        &self,
        sums: &mut [f64],
        field: Field,
        [a, b]: [usize; 2],
        shares: &Nine,
    ) {
        let counted = pair(1.0, f64::from(a != b));
        let mut add = |first: usize, second: usize, share: Pair| {
            let [to_first, to_second] = (share * counted).to_array();
            sums[first] += to_first;
            sums[second] += to_second;
        };
        if field == Field::Pressure {
            let (first, second) = (&self.cell_pressures[a], &self.cell_pressures[b]);
            for (k, shape) in self.pressure_at_nodes.iter().enumerate() {
                add(first[k], second[k], against(shape, shares));
            }
        } else {
            let (first, second) = (&self.cell_nodes[a], &self.cell_nodes[b]);
            for n in 0..9 {
                add(
                    self.dof(field, first[n]),
                    self.dof(field, second[n]),
                    shares.as_flattened()[n],
                );
            }
        }
    }
}

/// From integrals against the nine biquadratics to that against a shape with these nodal values.
#[inline(always)]
fn against(shape: &[f64; 9], [below, middle, above]: &Nine) -> Pair {
    let [a, b, c, d, e, f, g, h, i] = *shape;
    weighted_sum(*below, [a, b, c])
        + weighted_sum(*middle, [d, e, f])
        + weighted_sum(*above, [g, h, i])
}
