//! The plainest mesh: columns and rows of rectangles.

use super::{Boundary, BoundaryEdge, Constraint, Mesh, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GridCell {
    pub column: usize,
    pub row: usize,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub nx: usize,
    pub ny: usize,
    pub lx: f64,
    /// The 2 nx + 1 columns of nodes.
    pub x: Vec<f64>,
    /// The 2 ny + 1 rows of nodes.
    pub y: Vec<f64>,
}

impl Grid {
    /// Heights form a geometric series. `grading` is the lowest row's over the highest's.
    pub(crate) fn graded([nx, ny]: [usize; 2], lx: f64, grading: f64) -> Self {
        let ratio = grading.powf(-1.0 / (ny.max(2) - 1) as f64);
        let mut y = vec![0.0];
        for row in 0..ny {
            let (bottom, height) = (y[2 * row], ratio.powi(row as i32));
            y.extend([bottom + height / 2.0, bottom + height]);
        }
        let gap = y[2 * ny];
        Self {
            nx,
            ny,
            lx,
            x: (0..=2 * nx).map(|i| lx * (i as f64 / (2 * nx) as f64)).collect(),
            y: y.into_iter().map(|y| y / gap).collect(),
        }
    }

    /// Nodes and cells keep their order: along x first, from the origin.
    pub(crate) fn to_mesh(&self, is_periodic: bool) -> Mesh {
        let (nx, ny, columns) = (self.nx, self.ny, self.x.len());
        let mut mesh = Mesh::default();
        for (j, &y) in self.y.iter().enumerate() {
            mesh.points.extend(self.x.iter().map(|&x| [x, y]));
            if is_periodic {
                mesh.constraints.push(Constraint::Periodic {
                    node: j * columns + 2 * nx,
                    partner: j * columns,
                });
            }
        }
        for (cell, GridCell { column, row }) in self.cells().enumerate() {
            let first = 2 * (row * columns + column);
            mesh.cells.push(std::array::from_fn(|n| first + n / 3 * columns + n % 3));
            let sides = [Side::Bottom, Side::Right, Side::Top, Side::Left];
            let is_on = [row == 0, column == nx - 1, row == ny - 1, column == 0];
            for edge in (0..4).filter(|&edge| is_on[edge]) {
                mesh.boundary.push(BoundaryEdge { cell, edge, name: Boundary::Side(sides[edge]) });
            }
        }
        mesh
    }

    /// In element order: along x first, from the origin.
    pub fn cells(&self) -> impl Iterator<Item = GridCell> + use<> {
        let nx = self.nx;
        (0..nx * self.ny).map(move |n| GridCell { column: n % nx, row: n / nx })
    }

    /// The width and height of the cells in a row.
    #[inline(always)]
    pub fn cell_size(&self, row: usize) -> [f64; 2] {
        [self.lx / self.nx as f64, self.y[2 * row + 2] - self.y[2 * row]]
    }

    /// The point of a cell with local coordinates `s` in −1..1.
    #[inline(always)]
    pub fn position(&self, cell: GridCell, s: [f64; 2]) -> [f64; 2] {
        let between = |nodes: &[f64], n: usize, s: f64| {
            (nodes[2 * n] * (1.0 - s) + nodes[2 * n + 2] * (1.0 + s)) / 2.0
        };
        [between(&self.x, cell.column, s[0]), between(&self.y, cell.row, s[1])]
    }

    /// The x, and the y, of the same local coordinates in every column, and in every row.
    pub(crate) fn places(&self, local: &[f64]) -> [Vec<f64>; 2] {
        let along = |column| {
            local.iter().map(move |&s| self.position(GridCell { column, row: 0 }, [s; 2])[0])
        };
        let across =
            |row| local.iter().map(move |&s| self.position(GridCell { column: 0, row }, [s; 2])[1]);
        [(0..self.nx).flat_map(along).collect(), (0..self.ny).flat_map(across).collect()]
    }

    /// The cell that holds a point, and the point's local coordinates. A point outside the
    /// channel is moved to the boundary.
    pub fn locate(&self, [x, y]: [f64; 2]) -> (GridCell, [f64; 2]) {
        let column = ((x / self.lx * self.nx as f64) as usize).min(self.nx - 1);
        let row =
            (self.y.partition_point(|&node| node <= y).saturating_sub(1) / 2).min(self.ny - 1);
        let [width, height] = self.cell_size(row);
        let s =
            [2.0 * (x - self.x[2 * column + 1]) / width, 2.0 * (y - self.y[2 * row + 1]) / height];
        (GridCell { column, row }, s.map(|s| s.clamp(-1.0, 1.0)))
    }
}
