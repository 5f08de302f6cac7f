//! The mesh where it is at one time, with all that an integral over it needs.

use std::cell::OnceCell;
use std::f64::consts::TAU;

use crate::element::quadrature::{GAUSS_POINTS, GAUSS_WEIGHTS, SQUARE_WEIGHTS};
use crate::element::shape::quadratics;
use crate::element::square::{self, Nine};
use crate::mesh::{BoundaryEdge, Grid, GridCell, Location, Locator, Mesh, Point};
use crate::physics::Places;
use crate::simd::{Pair, cross, pair, swapped};

/// A cell's map at one point.
#[derive(Clone, Copy, Default)]
pub struct Metric {
    /// ∇s₁ and ∇s₂
    pub gradients: [Pair; 2],
    /// The determinant of the Jacobian, which is true area over local area; in a pipe, times 2πy.
    pub volume: f64,
    /// 1/y in a pipe, and 0 in the plane.
    pub per_radius: f64,
}

impl Metric {
    /// From ∂x/∂s₁ and ∂x/∂s₂.
    #[inline(always)]
    pub fn new([along, across]: [Pair; 2]) -> Self {
        let area = cross(along, across);
        let turn = pair(1.0, -1.0) * (1.0 / area);
        Self {
            gradients: [swapped(across) * turn, -swapped(along) * turn],
            volume: area,
            per_radius: 0.0,
        }
    }

    /// From a field's derivatives along s₁ and s₂ to those along x and y.
    #[inline(always)]
    pub fn slopes(&self, [along, across]: [Pair; 2]) -> [Pair; 2] {
        let [[s1_x, s1_y], [s2_x, s2_y]] =
            [self.gradients[0].to_array(), self.gradients[1].to_array()];
        [along * s1_x + across * s2_x, along * s1_y + across * s2_y]
    }
}

/// A Gauss point of a boundary edge.
#[derive(Clone, Copy)]
pub struct EdgePoint {
    pub position: Point,
    /// In its cell.
    pub s: [f64; 2],
    /// The shapes of the edge's three nodes.
    pub shapes: [f64; 3],
    /// Of length 1, and out of the fluid.
    pub normal: Point,
    /// The length that it stands for; in a pipe, times 2πy.
    pub area: f64,
}

pub struct Domain {
    pub mesh: Mesh,
    /// The velocity ẋ of each point, or none if the mesh is at rest.
    pub velocities: Vec<Point>,
    /// For each cell, at each Gauss point.
    pub metrics: Vec<[Metric; 9]>,
    is_axisymmetric: bool,
    /// The same mesh, if it is columns and rows. Formulas and searches are quicker on those.
    grid: Option<Grid>,
    locator: OnceCell<Locator>,
    gauss_places: OnceCell<Places>,
}

impl Domain {
    pub fn new(mesh: Mesh, velocities: Vec<Point>, grid: Option<Grid>) -> Self {
        let mut metrics = vec![[Metric::default(); 9]; mesh.cells.len()];
        for (cell, metrics) in metrics.iter_mut().enumerate() {
            let [along, across] = square::slopes(&mesh.offsets(cell));
            for (n, metric) in metrics.iter_mut().enumerate() {
                *metric = Metric::new([along.as_flattened()[n], across.as_flattened()[n]]);
            }
        }
        let (locator, gauss_places) = Default::default();
        Self { mesh, velocities, metrics, is_axisymmetric: false, grid, locator, gauss_places }
    }

    /// The solid that it makes when it is turned about the x axis.
    pub fn revolved(mut self) -> Self {
        for (nodes, metrics) in self.mesh.cells.iter().zip(&mut self.metrics) {
            let positions = square::values(&square::gather(&self.mesh.points, nodes));
            for (metric, position) in metrics.iter_mut().zip(positions.as_flattened()) {
                let radius = position.to_array()[1];
                (metric.volume, metric.per_radius) = (metric.volume * TAU * radius, radius.recip());
            }
        }
        Self { is_axisymmetric: true, ..self }
    }

    pub fn is_axisymmetric(&self) -> bool {
        self.is_axisymmetric
    }

    /// What an integral weighs a point at this y with: 2πy in a pipe, and 1 in the plane.
    pub fn girth(&self, y: f64) -> f64 {
        if self.is_axisymmetric { TAU * y } else { 1.0 }
    }

    /// The cells, two at a time. The last of an odd count is named twice.
    pub fn cell_pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.cells().step_by(2).map(|cell| [cell, (cell + 1).min(self.mesh.cells.len() - 1)])
    }

    pub fn edge_points(&self, edge: &BoundaryEdge) -> [EdgePoint; 3] {
        let nodes = self.mesh.nodes_of(edge).map(|node| self.mesh.points[node]);
        [0, 1, 2].map(|a| {
            let along = GAUSS_POINTS[a];
            let (position, [dx, dy]) = Mesh::along_edge(&nodes, along);
            let length = (dx * dx + dy * dy).sqrt();
            EdgePoint {
                position,
                s: [[along, -1.0], [1.0, along], [-along, 1.0], [-1.0, -along]][edge.edge],
                shapes: quadratics(along),
                normal: [dy / length, -dx / length],
                area: GAUSS_WEIGHTS[a] * length * self.girth(position[1]),
            }
        })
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

    /// The volume that each of a cell's Gauss points stands for.
    #[inline(always)]
    pub fn weights(&self, cell: usize) -> [f64; 9] {
        let mut weights = SQUARE_WEIGHTS;
        weights.iter_mut().zip(&self.metrics[cell]).for_each(|(weight, at)| *weight *= at.volume);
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

    pub fn volume(&self) -> f64 {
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
