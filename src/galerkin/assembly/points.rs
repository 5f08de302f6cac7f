//! From the nodes to the Gauss points, for two cells at once: one in each half of a `Pair`.

use super::Equations;
use crate::element::Field;
use crate::element::square::{self, Nine, ZEROS};
use crate::galerkin::Flow;
use crate::galerkin::form::{GaussPoint, Sample};
use crate::simd::{Pair, pair, transpose};

/// Each list is for the nine Gauss points. What a problem does not need stays zero.
pub struct CellPair {
    /// ∇s₁ and ∇s₂
    pub gradients: [[[Pair; 2]; 2]; 9],
    pub volumes: [Pair; 9],
    /// ∇²s₁ and ∇²s₂, by which the mapping's curvature enters a Laplacian.
    pub curvatures: [[Pair; 2]; 9],
    /// ∇s₁·∇s₁, 2 ∇s₁·∇s₂ and ∇s₂·∇s₂
    pub products: [[Pair; 3]; 9],
    points: [GaussPoint<Pair>; 9],
}

impl CellPair {
    pub const ZERO: Self = Self {
        gradients: [[[Pair::ZERO; 2]; 2]; 9],
        volumes: [Pair::ZERO; 9],
        curvatures: [[Pair::ZERO; 2]; 9],
        products: [[Pair::ZERO; 3]; 9],
        points: [GaussPoint::ZERO; 9],
    };

    #[inline(always)]
    pub fn point(&self, n: usize) -> &GaussPoint<Pair> {
        &self.points[n]
    }

    #[inline(never)]
    pub fn read(&mut self, equations: &Equations, flow: Flow, cells: [usize; 2]) {
        let Equations { form, fields, .. } = *equations;
        let (first, second) = (&flow.domain.metrics[cells[0]], &flow.domain.metrics[cells[1]]);
        for n in 0..9 {
            for k in 0..2 {
                self.gradients[n][k] =
                    transpose(first[n].gradients[k], second[n].gradients[k]).into();
            }
            self.volumes[n] = pair(first[n].volume, second[n].volume);
            self.points[n].per_radius = pair(first[n].per_radius, second[n].per_radius);
        }
        if flow.domain.is_moving() {
            let [a, b] = cells.map(|cell| flow.domain.cell_velocities(cell).unwrap_or(ZEROS));
            for (k, nodal) in side_by_side(&a, &b).iter().enumerate() {
                self.set(&square::values(nodal), |point| &mut point.mesh_velocity[k]);
            }
        }
        if form.is_stabilised() {
            self.read_for_stabilisation(equations, flow, cells);
        }
        for field in Field::NODAL {
            if fields.has(field) {
                self.read_nodal(equations, flow, field, cells);
            } else if field <= Field::V {
                // The flow is given, and only advects.
                let values = square::values(&flow.nodal_in_cells(field, cells));
                self.set(&values, |point| &mut point.advecting[field as usize]);
            }
        }
        if fields.has(Field::Pressure) {
            let (nodal, k) = (
                flow.pressure_in_cells(cells, &flow.space.pressure_at_nodes),
                Field::Pressure as usize,
            );
            self.set(&square::values(&nodal), |point| &mut point.fields[k].value);
            if form.is_stabilised() {
                self.set_derivatives(k, &nodal);
            }
        }
    }

    #[inline(never)]
    fn read_nodal(&mut self, equations: &Equations, flow: Flow, field: Field, cells: [usize; 2]) {
        let (nodal, k) = (flow.nodal_in_cells(field, cells), field as usize);
        let values = square::values(&nodal);
        let past = Flow { values: equations.past, ..flow };
        let past = if past.values.is_empty() {
            ZEROS
        } else {
            square::values(&past.nodal_in_cells(field, cells))
        };
        for n in 0..9 {
            let (point, value) = (&mut self.points[n], values.as_flattened()[n]);
            point.fields[k].value = value;
            point.fields[k].dt = value * equations.present_weight + past.as_flattened()[n];
            if let Some(advecting) = point.advecting.get_mut(k) {
                *advecting = value;
            }
        }
        self.set_derivatives(k, &nodal);
        if equations.form.is_stabilised() {
            let ([along, across], bends) =
                (square::slopes(&nodal), square::second_derivatives(&nodal));
            for n in 0..9 {
                let [of_s1, of_s2] = self.curvatures[n];
                let curved = along.as_flattened()[n] * of_s1 + across.as_flattened()[n] * of_s2;
                self.points[n].fields[k].laplacian = self.local_laplacian(&bends, n) + curved;
            }
        }
    }

    #[inline(always)]
    fn set_derivatives(&mut self, k: usize, nodal: &Nine) {
        let [along, across] = square::slopes(nodal);
        for n in 0..9 {
            let [[s1_x, s1_y], [s2_x, s2_y]] = self.gradients[n];
            let (along, across) = (along.as_flattened()[n], across.as_flattened()[n]);
            let Sample { dx, dy, .. } = &mut self.points[n].fields[k];
            (*dx, *dy) = (along * s1_x + across * s2_x, along * s1_y + across * s2_y);
        }
    }

    fn read_for_stabilisation(&mut self, equations: &Equations, flow: Flow, cells: [usize; 2]) {
        let [a, b] = cells.map(|cell| flow.domain.mesh.offsets(cell));
        let [x, y] = side_by_side(&a, &b).map(|nodal| square::second_derivatives(&nodal));
        for n in 0..9 {
            let [[s1_x, s1_y], [s2_x, s2_y]] = self.gradients[n];
            self.points[n].metric =
                [s1_x * s1_x + s2_x * s2_x, s1_x * s1_y + s2_x * s2_y, s1_y * s1_y + s2_y * s2_y];
            let mixed = (s1_x * s2_x + s1_y * s2_y) * 2.0;
            self.products[n] = [s1_x * s1_x + s1_y * s1_y, mixed, s2_x * s2_x + s2_y * s2_y];
            // They follow from ∇²x = ∇²y = 0.
            let (of_x, of_y) = (self.local_laplacian(&x, n), self.local_laplacian(&y, n));
            self.curvatures[n] = [-(of_x * s1_x + of_y * s1_y), -(of_x * s2_x + of_y * s2_y)];
        }
        for (k, source) in equations.loads.sources.iter().enumerate() {
            if let (Some(a), Some(b)) = (source.get(cells[0]), source.get(cells[1])) {
                (0..9).for_each(|n| self.points[n].sources[k] = pair(a[n], b[n]));
            }
        }
    }

    /// The part of a Laplacian that comes from the second derivatives along s₁ and s₂.
    #[inline(always)]
    fn local_laplacian(&self, [first, mixed, second]: &[Nine; 3], n: usize) -> Pair {
        let [a, b, c] = self.products[n];
        first.as_flattened()[n] * a + mixed.as_flattened()[n] * b + second.as_flattened()[n] * c
    }

    #[inline(always)]
    fn set(&mut self, values: &Nine, place: impl Fn(&mut GaussPoint<Pair>) -> &mut Pair) {
        for n in 0..9 {
            *place(&mut self.points[n]) = values.as_flattened()[n];
        }
    }
}

/// From two cells' vectors to their x parts and their y parts.
#[inline(always)]
fn side_by_side(first: &Nine, second: &Nine) -> [Nine; 2] {
    let [mut x, mut y] = [ZEROS; 2];
    for n in 0..9 {
        (x.as_flattened_mut()[n], y.as_flattened_mut()[n]) =
            transpose(first.as_flattened()[n], second.as_flattened()[n]);
    }
    [x, y]
}
