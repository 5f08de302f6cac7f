//! Degrees of freedom that are sums of others: at a hanging node, so that the fields stay
//! continuous where fine cells meet a coarse one, and between the corners of a bilinear element.
//!
//! If all are T times the unconstrained ones, the equations of those are Tᵀr = 0, and their
//! Jacobian is TᵀJT. `distribute` applies T, `condense` Tᵀ, and `condense_matrix` both to one cell.

use super::CellMatrix;

const UNCONSTRAINED: u32 = u32::MAX;

/// Degrees of freedom, each with its coefficient.
type Terms = Vec<(usize, f64)>;

#[derive(Default)]
pub struct Constraints {
    /// Each constrained degree of freedom, and the unconstrained ones that it is the sum of.
    lines: Vec<(usize, Terms)>,
    /// For each degree of freedom, its place in that list. It ends with the last that has one.
    places: Vec<u32>,
}

impl Constraints {
    /// Of two lines for one degree of freedom the first holds. Their terms may be constrained too.
    pub fn new(lines: Vec<(usize, Terms)>) -> Self {
        let mut given = Self::default();
        for (dof, terms) in lines {
            given.places.resize(given.places.len().max(dof + 1), UNCONSTRAINED);
            if !given.has(dof) {
                given.places[dof] = given.lines.len() as u32;
                given.lines.push((dof, terms));
            }
        }
        let resolved = |&(dof, _): &(usize, Terms)| {
            let mut sum = Terms::new();
            given.expand(dof, 1.0, &mut sum);
            (dof, sum)
        };
        Self { lines: given.lines.iter().map(resolved).collect(), ..given }
    }

    /// Adds a multiple of a degree of freedom to a sum of unconstrained ones.
    pub fn expand(&self, dof: usize, coefficient: f64, sum: &mut Terms) {
        match (self.terms(dof), sum.iter_mut().find(|term| term.0 == dof)) {
            ([], Some(term)) => term.1 += coefficient,
            ([], None) => sum.push((dof, coefficient)),
            (terms, _) => {
                terms.iter().for_each(|term| self.expand(term.0, coefficient * term.1, sum));
            }
        }
    }

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    pub fn has(&self, dof: usize) -> bool {
        !self.terms(dof).is_empty()
    }

    /// What a degree of freedom is the sum of: nothing, unless it is constrained.
    #[inline]
    pub fn terms(&self, dof: usize) -> &[(usize, f64)] {
        let line = self.places.get(dof).and_then(|&place| self.lines.get(place as usize));
        line.map_or(&[], |(_, terms)| terms)
    }

    /// Sets the constrained entries from the others.
    pub fn distribute(&self, values: &mut [f64]) {
        for (dof, terms) in &self.lines {
            values[*dof] = terms.iter().map(|&(other, share)| share * values[other]).sum();
        }
    }

    /// Hands the residuals of the constrained entries to the others.
    pub fn condense(&self, residual: &mut [f64]) {
        for (dof, terms) in &self.lines {
            let own = std::mem::take(&mut residual[*dof]);
            terms.iter().for_each(|&(other, share)| residual[other] += share * own);
        }
    }

    /// The unconstrained degrees of freedom that a cell's depend on.
    pub fn condense_dofs(&self, dofs: Vec<usize>) -> Vec<usize> {
        if !dofs.iter().any(|&dof| self.has(dof)) {
            return dofs;
        }
        let mut sum = Terms::new();
        dofs.into_iter().for_each(|dof| self.expand(dof, 1.0, &mut sum));
        sum.into_iter().map(|term| term.0).collect()
    }

    /// A cell's matrix over `dofs`, as one over `condense_dofs` of them.
    pub fn condense_matrix(
        &self,
        dofs: impl Iterator<Item = usize> + Clone,
        matrix: CellMatrix,
    ) -> CellMatrix {
        if self.lines.is_empty() || !dofs.clone().any(|dof| self.has(dof)) {
            return matrix;
        }
        // The entries of T, as row, column and coefficient.
        let (mut kept, mut entries) = (Vec::new(), Vec::new());
        for (local, dof) in dofs.enumerate() {
            let itself = [(dof, 1.0)];
            for &(other, share) in if self.has(dof) { self.terms(dof) } else { &itself } {
                let place = kept.iter().position(|&it| it == other).unwrap_or_else(|| {
                    kept.push(other);
                    kept.len() - 1
                });
                entries.push((local, place, share));
            }
        }
        let transposed_product = |matrix: CellMatrix| {
            let (rows, mut product) =
                (matrix.nrows(), CellMatrix::zeros(kept.len(), matrix.nrows()));
            for &(local, place, share) in &entries {
                let column = &matrix.as_slice()[local * rows..][..rows];
                let row = product.as_mut_slice()[place..].iter_mut().step_by(kept.len());
                row.zip(column).for_each(|(sum, entry)| *sum += share * entry);
            }
            product
        };
        transposed_product(transposed_product(matrix))
    }
}
