//! The mesh where it is at one time, with all that an integral over it needs.

use std::cell::OnceCell;

use crate::element::quadrature::{GAUSS_POINTS, SQUARE_WEIGHTS};
use crate::element::square::{self, Nine};
use crate::mesh::{Grid, GridCell, Location, Locator, Mesh, Point};
use crate::physics::Places;
use crate::simd::{Pair, cross, pair, swapped};

/// A cell's map at one point.
#[derive(Clone, Copy, Default)]
pub struct Metric {
    /// ∇s₁ and ∇s₂
    pub gradients: [Pair; 2],
    /// The determinant of the Jacobian: true area over local area.
    pub area: f64,
}

impl Metric {
    /// From ∂x/∂s₁ and ∂x/∂s₂.
    #[inline(always)]
    pub fn new([along, across]: [Pair; 2]) -> Self {
        let area = cross(along, across);
        let turn = pair(1.0, -1.0) * (1.0 / area);
        Self { gradients: [swapped(across) * turn, -swapped(along) * turn], area }
    }

    /// From a field's derivatives along s₁ and s₂ to those along x and y.
    #[inline(always)]
    pub fn slopes(&self, [along, across]: [Pair; 2]) -> [Pair; 2] {
        let [[s1_x, s1_y], [s2_x, s2_y]] =
            [self.gradients[0].to_array(), self.gradients[1].to_array()];
        [along * s1_x + across * s2_x, along * s1_y + across * s2_y]
    }
}

pub struct Domain {
    pub mesh: Mesh,
    /// The velocity ẋ of each point, or none if the mesh is at rest.
    pub velocities: Vec<Point>,
    /// For each cell, at each Gauss point.
    pub metrics: Vec<[Metric; 9]>,
    /// The same mesh, if it is columns and rows. Formulas and searches are quicker on those.
    grid: Option<Grid>,
    locator: OnceCell<Locator>,
    gauss_places: OnceCell<Places>,
}

impl Domain {
    #[inline(never)]
    pub fn new(mesh: Mesh, velocities: Vec<Point>, grid: Option<Grid>) -> Self {
        let mut metrics = vec![[Metric::default(); 9]; mesh.cells.len()];
        for (cell, metrics) in metrics.iter_mut().enumerate() {
            let [along, across] = square::slopes(&mesh.offsets(cell));
            for (n, metric) in metrics.iter_mut().enumerate() {
                *metric = Metric::new([along.as_flattened()[n], across.as_flattened()[n]]);
            }
        }
        let (locator, gauss_places) = Default::default();
        Self { mesh, velocities, metrics, grid, locator, gauss_places }
    }

    pub fn cells(&self) -> std::ops::Range<usize> {
        0..self.mesh.cells.len()
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    pub fn is_moving(&self) -> bool {
        !self.velocities.is_empty()
    }

    /// The velocities of a cell's nodes, if the mesh moves.
    #[inline(always)]
    pub fn cell_velocities(&self, cell: usize) -> Option<Nine> {
        if !self.is_moving() {
            return None;
        }
        Some(square::gather(&self.velocities, &self.mesh.cells[cell]))
    }

    /// The point of a cell with local coordinates `s` in −1..1.
    pub fn position(&self, cell: usize, s: [f64; 2]) -> Point {
        match &self.grid {
            Some(grid) => {
                grid.position(GridCell { column: cell % grid.nx, row: cell / grid.nx }, s)
            }
            None => self.mesh.position(cell, s),
        }
    }

    /// The map at any point of a cell.
    pub fn metric(&self, cell: usize, s: [f64; 2]) -> Metric {
        Metric::new(square::slopes_at(&self.mesh.offsets(cell), s))
    }

    /// The area that each of a cell's Gauss points stands for.
    #[inline(always)]
    pub fn weights(&self, cell: usize) -> [f64; 9] {
        let mut weights = SQUARE_WEIGHTS;
        weights.iter_mut().zip(&self.metrics[cell]).for_each(|(weight, at)| *weight *= at.area);
        weights
    }

    /// The integral of a function of the cell and of its Gauss point, 0 to 8.
    pub fn integral(&self, integrand: &dyn Fn(usize, usize) -> f64) -> f64 {
        let in_cell = |cell| -> f64 {
            self.weights(cell)
                .iter()
                .enumerate()
                .map(|(n, weight)| weight * integrand(cell, n))
                .sum()
        };
        self.cells().map(in_cell).sum()
    }

    pub fn area(&self) -> f64 {
        self.integral(&|_, _| 1.0)
    }

    /// Nine to a cell.
    pub fn gauss_places(&self) -> &Places {
        self.gauss_places.get_or_init(|| self.places(&GAUSS_POINTS))
    }

    /// The points with each two of these local coordinates, s₁ running fastest, cell after cell.
    pub fn places(&self, local: &[f64]) -> Places {
        self.tensor_places(local, local)
    }

    /// The same, with one list for s₁ and another for s₂.
    pub fn tensor_places(&self, along: &[f64], across: &[f64]) -> Places {
        let (columns, rows) = (along.len(), across.len());
        let in_cell = || (0..columns * rows).map(|n| [n % columns, n / columns]);
        let Some(grid) = &self.grid else {
            let of =
                |cell| in_cell().map(move |[a, b]| self.mesh.position(cell, [along[a], across[b]]));
            return Places::scattered(&self.cells().flat_map(of).collect::<Vec<_>>());
        };
        let mut crossings = Vec::with_capacity(self.cells().len() * columns * rows);
        for cell in grid.cells() {
            let crossing = |[a, b]: [usize; 2]| [columns * cell.column + a, rows * cell.row + b];
            crossings.extend(in_cell().map(|place| crossing(place).map(|index| index as u32)));
        }
        let ([x, _], [_, y]) = (grid.places(along), grid.places(across));
        Places::crossings(x, y, crossings)
    }

    /// Some of the mesh's own points.
    #[inline(never)]
    pub fn node_places(&self, points: &[usize]) -> Places {
        let Some(grid) = &self.grid else {
            return Places::scattered(
                &points.iter().map(|&n| self.mesh.points[n]).collect::<Vec<_>>(),
            );
        };
        let columns = grid.x.len();
        let crossings: Vec<_> =
            points.iter().map(|n| [(n % columns) as u32, (n / columns) as u32]).collect();
        // A formula need have no value at the far end of a periodic channel.
        let used = crossings.iter().fold(0, |used, crossing| used.max(crossing[0] as usize + 1));
        Places::crossings(grid.x[..used].to_vec(), grid.y.clone(), crossings)
    }

    /// Where a point of the fluid is.
    pub fn find(&self, point: Point) -> Option<Location> {
        match self.grid {
            Some(_) => Some(self.locate(point)).filter(|location| location.is_inside),
            None => self.locator().find(&self.mesh, point),
        }
    }

    /// The same, but a point outside the fluid is moved to the boundary, which is slow.
    #[inline]
    pub fn locate(&self, point: Point) -> Location {
        let Some(grid) = &self.grid else { return self.locator().nearest(&self.mesh, point) };
        let (cell, s) = grid.locate(point);
        let is_inside = (0.0..=grid.lx).contains(&point[0]) && (0.0..=1.0).contains(&point[1]);
        Location { cell: cell.row * grid.nx + cell.column, s, is_inside }
    }

    fn locator(&self) -> &Locator {
        self.locator.get_or_init(|| Locator::new(&self.mesh))
    }
}
