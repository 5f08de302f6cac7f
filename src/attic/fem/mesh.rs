//! Columns and rows of rectangles.

use crate::Case;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
}

#[derive(Clone, Debug)]
pub struct Mesh {
    pub nx: usize,
    pub ny: usize,
    pub lx: f64,
    /// The 2 nx + 1 columns of nodes.
    pub x: Vec<f64>,
    /// The 2 ny + 1 rows of nodes.
    pub y: Vec<f64>,
}

impl Mesh {
    #[deprecated = "use `Simulation::nodes` and `cells`"]
    pub fn new(&Case { nx, ny, lx, grading, .. }: &Case) -> Self {
        let grid = crate::mesh::Grid::graded([nx, ny], lx, grading);
        Self { nx, ny, lx, x: grid.x, y: grid.y }
    }

    /// The column and row of every node position, x running fastest.
    #[deprecated = "use `Simulation::nodes`"]
    pub fn nodes(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let columns = self.x.len();
        (0..columns * self.y.len()).map(move |n| (n % columns, n / columns))
    }

    /// In element order: along x first, from the origin.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let nx = self.nx;
        (0..nx * self.ny).map(move |n| Cell { column: n % nx, row: n / nx })
    }

    /// The width and height of the cells in a row.
    pub fn cell_size(&self, row: usize) -> [f64; 2] {
        [self.lx / self.nx as f64, self.y[2 * row + 2] - self.y[2 * row]]
    }

    /// The point of a cell with local coordinates `s` in −1..1.
    pub fn position(&self, cell: Cell, s: [f64; 2]) -> [f64; 2] {
        let between = |nodes: &[f64], n: usize, s: f64| {
            (nodes[2 * n] * (1.0 - s) + nodes[2 * n + 2] * (1.0 + s)) / 2.0
        };
        [between(&self.x, cell.column, s[0]), between(&self.y, cell.row, s[1])]
    }

    /// The cell that holds a point, and the point's local coordinates. A point outside the
    /// channel is moved to the boundary.
    pub fn locate(&self, [x, y]: [f64; 2]) -> (Cell, [f64; 2]) {
        let column = ((x / self.lx * self.nx as f64) as usize).min(self.nx - 1);
        let row =
            (self.y.partition_point(|&node| node <= y).saturating_sub(1) / 2).min(self.ny - 1);
        let [width, height] = self.cell_size(row);
        let s =
            [2.0 * (x - self.x[2 * column + 1]) / width, 2.0 * (y - self.y[2 * row + 1]) / height];
        (Cell { column, row }, s.map(|s| s.clamp(-1.0, 1.0)))
    }
}
