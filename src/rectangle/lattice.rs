//! The numbering of `galerkin::Space` on a rectangle, seen as columns and rows.

use std::rc::Rc;

use super::kernel::{Monomials, pressure_monomials};
use crate::element::line::Three;
use crate::element::{DofKind, Field, Fields};
use crate::galerkin::{Dof, Space};
use crate::mesh::{Grid, GridCell};
use crate::problem::Sides;
use crate::simd::Pair;

/// A degree of freedom at the node in column `i` and row `j`.
#[derive(Clone, Copy)]
pub struct LatticeDof {
    pub field: Field,
    pub kind: DofKind,
    pub i: usize,
    pub j: usize,
}

pub struct Lattice {
    pub mesh: Grid,
    pub sides: Sides,
    pub space: Rc<Space>,
    /// Those of the flow: a temperature is not accelerated.
    pub fields: Fields,
    /// Columns of nodes with degrees of freedom of their own.
    pub columns: usize,
    pub monomials: Monomials,
}

impl Lattice {
    pub fn new(mesh: Grid, sides: Sides, space: Rc<Space>) -> Self {
        let columns = 2 * mesh.nx + usize::from(sides == Sides::Open);
        let (fields, monomials) =
            (space.fields.without(Field::Temperature), pressure_monomials(space.element.pressure));
        Self { mesh, sides, fields, space, columns, monomials }
    }

    pub fn describe(&self, dof: usize) -> LatticeDof {
        let Dof { field, kind, node } = self.space.describe(dof);
        LatticeDof { field, kind, i: node % self.columns, j: node / self.columns }
    }

    /// The degrees of freedom of the flow.
    pub fn dofs(&self) -> impl Iterator<Item = usize> {
        self.space.spans(self.fields).into_iter().flatten()
    }

    pub fn is_dirichlet(&self, dof: usize) -> bool {
        self.space.owner(dof).is_some()
    }

    /// The node in column `i` and row `j`.
    pub fn node(&self, i: usize, j: usize) -> usize {
        j * self.columns + if i == self.columns { 0 } else { i }
    }

    /// The velocities in row `j` of the nodes, three for each cell.
    #[inline(always)]
    pub fn along_row<'a>(
        &self,
        values: &'a [f64],
        j: usize,
    ) -> impl Iterator<Item = Three> + use<'a> {
        let nodes = &values.as_chunks::<2>().0[self.node(0, j)..][..self.columns];
        nodes.as_chunks().0.iter().enumerate().map(|(column, &[left, middle])| {
            // Past the last periodic node comes the first again.
            let right = nodes.get(2 * column + 2).unwrap_or(&nodes[0]);
            [Pair::from(left), Pair::from(middle), Pair::from(*right)]
        })
    }

    /// A cell's degrees of freedom, in the order of its matrix.
    pub fn dofs_of(&self, cell: GridCell) -> impl Iterator<Item = usize> + Clone {
        self.space.dofs_of(cell.row * self.mesh.nx + cell.column, self.fields)
    }
}
