//! A vector of values, read as velocity and pressure fields.

use nalgebra::SMatrix;

use super::line::{Three, weighted_sum};
use super::{Cell, Space, shape};
use crate::simd::Pair;

#[derive(Clone, Copy)]
pub struct Flow<'a> {
    pub space: &'a Space,
    pub values: &'a [f64],
}

impl<'a> Flow<'a> {
    pub fn node_velocity(&self, i: usize, j: usize) -> [f64; 2] {
        self.values.as_chunks().0[self.space.node(i, j)]
    }

    /// The velocities in row `j` of the nodes, three for each cell.
    #[inline(always)]
    pub(crate) fn along_row(&self, j: usize) -> impl Iterator<Item = Three> + use<'a> {
        let space = self.space;
        let nodes = &self.values.as_chunks::<2>().0[space.node(0, j)..][..space.columns];
        nodes.as_chunks().0.iter().enumerate().map(|(column, &[left, middle])| {
            // Past the last periodic node comes the first again.
            let right = nodes.get(2 * column + 2).unwrap_or(&nodes[0]);
            [Pair::from(left), Pair::from(middle), Pair::from(*right)]
        })
    }

    /// The velocity of local node `n` as column `n`.
    pub fn cell_velocities(&self, cell: Cell) -> SMatrix<f64, 2, 9> {
        let node = |n| self.node_velocity(2 * cell.column + n % 3, 2 * cell.row + n / 3);
        std::array::from_fn::<_, 9, _>(node).into()
    }

    pub fn velocity_in(&self, cell: Cell, s: [f64; 2]) -> [f64; 2] {
        weighted_sum(self.across_cell(cell, shape::quadratics(s[1])), shape::quadratics(s[0]))
            .to_array()
    }

    /// For each of a cell's three columns of nodes, a weighted sum of its velocities.
    #[inline(always)]
    pub(crate) fn across_cell(&self, cell: Cell, weights: [f64; 3]) -> Three {
        let node = |i, j| Pair::from(self.node_velocity(2 * cell.column + i, 2 * cell.row + j));
        let column = |i| weighted_sum([node(i, 0), node(i, 1), node(i, 2)], weights);
        [column(0), column(1), column(2)]
    }

    pub fn velocity_at(&self, point: [f64; 2]) -> [f64; 2] {
        let (cell, s) = self.space.mesh.locate(point);
        self.velocity_in(cell, s)
    }

    pub fn pressure_in(&self, cell: Cell, s: [f64; 2]) -> f64 {
        let terms = self.space.element.iter().zip(self.space.pressures_of(cell));
        terms.map(|(value, &number)| self.values[number] * (value.shape)(s)).sum()
    }
}
