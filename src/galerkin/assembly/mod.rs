//! Integrates the form over the cells, into the residual and the Jacobian of a step.
//!
//! The Jacobian is never summed whole: the linear solvers take it cell by cell.

mod jacobian;
mod points;

pub use jacobian::{CellMatrix, Derivative, TrialPair};
use points::CellPair;

use super::loads::LoadedEdge;
use super::{Flow, Form, Loads, Space};
use crate::element::quadrature::GAUSS_POINTS;
use crate::element::shape::quadratics;
use crate::element::square::{self, Nine, ZEROS};
use crate::element::{Field, Fields};
use crate::mesh::CELL_EDGES;
use crate::simd::{Pair, add_scaled};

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
        let mut cells = CellPair::default();
        // For each field: what multiplies ψ, and what multiplies ∂ψ/∂s₁ and ∂ψ/∂s₂.
        let mut integrands = [(ZEROS, [ZEROS; 2]); 5];
        for pair in flow.domain.cell_pairs() {
            cells.read(self, flow, pair);
            self.evaluate(&cells, &mut integrands);
            for field in self.fields.iter() {
                let (plain, sloped) = &integrands[field as usize];
                flow.space.add_to_cells(residual, field, pair, &square::test(plain, sloped));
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
    /// From integrals against the nine biquadratics to those against a field's own shapes.
    #[inline(always)]
    fn against_shapes(&self, field: Field, shares: &Nine) -> [Pair; 9] {
        let (shares, mut own) = (shares.as_flattened(), [Pair::ZERO; 9]);
        if field == Field::Pressure {
            for (sum, shape) in own.iter_mut().zip(&self.pressure_at_nodes) {
                (0..9).for_each(|n| *sum += shares[n] * shape[n]);
            }
        } else {
            own.copy_from_slice(shares);
        }
        own
    }

    /// Adds two cells' integrals to a field's entries. A cell that is named twice counts once.
    #[inline(always)]
    pub(super) fn add_to_cells(
        &self,
        sums: &mut [f64],
        field: Field,
        cells: [usize; 2],
        shares: &Nine,
    ) {
        let shares = self.against_shapes(field, shares);
        for lane in 0..if cells[0] == cells[1] { 1 } else { 2 } {
            if field == Field::Pressure {
                for (&dof, share) in self.pressures_of(cells[lane]).iter().zip(&shares) {
                    sums[dof] += share.as_array_ref()[lane];
                }
            } else {
                for (&node, share) in self.cell_nodes[cells[lane]].iter().zip(&shares) {
                    sums[self.dof(field, node)] += share.as_array_ref()[lane];
                }
            }
        }
    }
}
