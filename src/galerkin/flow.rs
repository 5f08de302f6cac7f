//! A solution vector, read as fields.

use super::form::{self, Sample, Stress};
use super::{Domain, Space};
use crate::element::Field;
use crate::element::square::{self, Nine, ZEROS};
use crate::mesh::{Location, Point};
use crate::simd::pair;

#[derive(Clone, Copy)]
pub struct Flow<'a> {
    pub domain: &'a Domain,
    pub space: &'a Space,
    pub values: &'a [f64],
}

impl<'a> Flow<'a> {
    /// (u, v), node by node: the head of the vector.
    pub fn velocities(&self) -> &'a [f64] {
        &self.values[..2 * self.space.point_of.len()]
    }

    /// (u, v) at one of the mesh's points.
    pub fn point_velocity(&self, point: usize) -> [f64; 2] {
        self.values.as_chunks().0[self.space.node_of[point]]
    }

    /// A nodal field at one of the mesh's points.
    pub fn point_value(&self, field: Field, point: usize) -> f64 {
        self.values[self.space.dof(field, self.space.node_of[point])]
    }

    /// (u, v) at a cell's nodes.
    #[inline(always)]
    pub fn cell_velocities(&self, cell: usize) -> Nine {
        square::gather(self.values.as_chunks().0, &self.space.cell_nodes[cell])
    }

    /// One field at the nodes of two cells, side by side. A field that is not there is zero.
    pub fn in_cells(&self, field: Field, cells: [usize; 2]) -> Nine {
        match field {
            Field::Pressure => self.pressure_in_cells(cells, &self.space.pressure_at_nodes),
            _ if self.space.has(field) => self.nodal_in_cells(field, cells),
            _ => ZEROS,
        }
    }

    #[inline(always)]
    pub(super) fn nodal_in_cells(&self, field: Field, [first, second]: [usize; 2]) -> Nine {
        let (Self { space, values, .. }, mut nine) = (self, ZEROS);
        let (a, b) = (&space.cell_nodes[first], &space.cell_nodes[second]);
        for n in 0..9 {
            nine.as_flattened_mut()[n] =
                pair(values[space.dof(field, a[n])], values[space.dof(field, b[n])]);
        }
        nine
    }

    /// Two cells' pressures, at the nine places at which `shapes` has each shape function.
    #[inline(always)]
    pub(super) fn pressure_in_cells(
        &self,
        [first, second]: [usize; 2],
        shapes: &[[f64; 9]],
    ) -> Nine {
        let (a, b, mut nine) =
            (&self.space.cell_pressures[first], &self.space.cell_pressures[second], ZEROS);
        for (k, shape) in shapes.iter().enumerate() {
            let both = pair(self.values[a[k]], self.values[b[k]]);
            (0..9).for_each(|n| nine.as_flattened_mut()[n] += both * shape[n]);
        }
        nine
    }

    /// At the point of a cell with local coordinates `s`.
    pub fn value_in(&self, field: Field, cell: usize, s: [f64; 2]) -> f64 {
        square::value_at(&self.in_cells(field, [cell; 2]), s).to_array()[0]
    }

    pub fn gradient_in(&self, field: Field, cell: usize, s: [f64; 2]) -> [f64; 2] {
        let local = square::slopes_at(&self.in_cells(field, [cell; 2]), s);
        self.domain.metric(cell, s).slopes(local).map(|slope| slope.to_array()[0])
    }

    pub fn stress_in(&self, cell: usize, s: [f64; 2]) -> Stress<f64> {
        let radius = self.domain.position(cell, s)[1];
        let mut fields = Field::ALL.map(|field| {
            let [dx, dy] = self.gradient_in(field, cell, s);
            Sample { value: self.value_in(field, cell, s), dx, dy, ..Sample::default() }
        });
        let per_radius = match self.domain.is_axisymmetric() {
            true if radius > 0.0 => radius.recip(),
            // On the axis v and w vanish, so v/y is ∂v/∂y and w/y is ∂w/∂y.
            true => {
                fields[1..3].iter_mut().for_each(|field| field.value = field.dy);
                1.0
            }
            false => 0.0,
        };
        form::stress(&fields, per_radius)
    }

    /// What a Neumann condition would give for a nodal field: σ·n or ∂θ/∂n.
    pub fn normal_flux(&self, field: Field, cell: usize, s: [f64; 2], normal: Point) -> f64 {
        let stress = || self.stress_in(cell, s);
        let [along_x, along_y] = match field {
            Field::U => [stress().xx, stress().xy],
            Field::V => [stress().xy, stress().yy],
            Field::W => [stress().xw, stress().yw],
            _ => self.gradient_in(field, cell, s),
        };
        along_x * normal[0] + along_y * normal[1]
    }

    pub fn velocity_in(&self, cell: usize, s: [f64; 2]) -> [f64; 2] {
        square::value_at(&self.cell_velocities(cell), s).to_array()
    }

    /// Outside the fluid, it is that on the boundary nearby.
    pub fn velocity_at(&self, point: Point) -> [f64; 2] {
        let Location { cell, s, .. } = self.domain.locate(point);
        self.velocity_in(cell, s)
    }

    pub fn pressure_in(&self, cell: usize, s: [f64; 2]) -> f64 {
        let terms = self.space.element.pressure.iter().zip(self.space.pressures_of(cell));
        terms.map(|(it, &dof)| self.values[dof] * (it.shape)(s)).sum()
    }

    /// The pressure at a cell's Gauss point, 0 to 8.
    #[inline(always)]
    pub fn gauss_pressure(&self, cell: usize, point: usize) -> f64 {
        let terms = self.space.pressure_shapes[point].iter().zip(self.space.pressures_of(cell));
        terms.map(|(shape, &dof)| shape * self.values[dof]).sum()
    }

    pub fn mean_pressure(&self) -> f64 {
        self.domain.integral(&|cell, n| self.gauss_pressure(cell, n)) / self.domain.volume()
    }

    /// ∮ u·n round a cell, which is ∫ ∇·u over it.
    pub fn net_flux(&self, cell: usize) -> f64 {
        let nodal = self.cell_velocities(cell);
        let (velocities, [along, across]) = (square::values(&nodal), square::slopes(&nodal));
        let (metrics, weights) = (&self.domain.metrics[cell], self.domain.weights(cell));
        let share = |n: usize| {
            let ([s1, s2], at) = (metrics[n].gradients, |nine: &Nine| nine.as_flattened()[n]);
            let radial = at(&velocities).to_array()[1] * metrics[n].per_radius;
            weights[n] * ((at(&along) * s1 + at(&across) * s2).reduce_add() + radial)
        };
        (0..9).map(share).sum()
    }
}
