//! A square sparse matrix, summed from the cells' own. The solver itself never needs one.

use std::fmt::Write;

use serde::Serialize;

use super::unknowns::Unknowns;
use crate::galerkin::CellMatrix;

/// For each row: its columns, in order, with their entries.
pub struct Sparse(Vec<Vec<(usize, f64)>>);

/// The entries that are not 0, row after row. Rows and columns count from 0.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SparseMatrix {
    size: usize,
    rows: Vec<usize>,
    columns: Vec<usize>,
    values: Vec<f64>,
}

impl Sparse {
    /// Each cell's matrix comes with its degrees of freedom. Those that are not unknowns drop out.
    pub fn assemble(
        unknowns: &Unknowns,
        cells: impl Iterator<Item = (Vec<usize>, CellMatrix)>,
    ) -> Self {
        let mut rows = vec![Vec::<(usize, f64)>::new(); unknowns.count()];
        for (dofs, matrix) in cells {
            let place = |(local, &dof)| Some((local, unknowns.place_of(dof)?));
            let places: Vec<(usize, usize)> = dofs.iter().enumerate().filter_map(place).collect();
            for &(a, row) in &places {
                let row = &mut rows[row];
                for &(b, column) in places.iter().filter(|it| matrix[(a, it.0)] != 0.0) {
                    match row.binary_search_by_key(&column, |entry| entry.0) {
                        Ok(k) => row[k].1 += matrix[(a, b)],
                        Err(k) => row.insert(k, (column, matrix[(a, b)])),
                    }
                }
            }
        }
        Self(rows)
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        self.0.iter().map(|row| row.iter().map(|&(k, entry)| entry * vector[k]).sum()).collect()
    }
}

impl From<Sparse> for SparseMatrix {
    fn from(Sparse(by_row): Sparse) -> Self {
        let (rows, columns, values) = Default::default();
        let mut matrix = Self { size: by_row.len(), rows, columns, values };
        for (row, entries) in by_row.into_iter().enumerate() {
            for (column, value) in entries.into_iter().filter(|entry| entry.1 != 0.0) {
                matrix.rows.push(row);
                matrix.columns.push(column);
                matrix.values.push(value);
            }
        }
        matrix
    }
}

impl SparseMatrix {
    pub fn to_matrix_market(&self, comment: &str) -> String {
        let (size, count) = (self.size, self.values.len());
        let mut text = format!(
            "%%MatrixMarket matrix coordinate real general\n% {comment}\n{size} {size} {count}\n"
        );
        for ((row, column), value) in self.rows.iter().zip(&self.columns).zip(&self.values) {
            let _ = writeln!(text, "{} {} {value:e}", row + 1, column + 1);
        }
        text
    }
}

pub fn vector_to_matrix_market(vector: &[f64], comment: &str) -> String {
    let head =
        format!("%%MatrixMarket matrix array real general\n% {comment}\n{} 1\n", vector.len());
    [head].into_iter().chain(vector.iter().map(|value| format!("{value:e}\n"))).collect()
}
