//! A cell's Jacobian, by differentiating the form.
//!
//! At a Gauss point, a shape function φ changes a field by four numbers: φ, ∂φ/∂s₁, ∂φ/∂s₂, and its
//! second derivatives' part of ∇²φ. Dual numbers give the integrands' response to each of the four.
//! A column of the Jacobian is then the response to one φ, integrated as a residual is.

use nalgebra::DMatrix;

use super::points::CellPair;
use super::{Equations, against, exchange_entries};
use crate::element::Field;
use crate::element::square::{self, Nine, ZEROS};
use crate::galerkin::dual::Dual;
use crate::galerkin::form::{GaussPoint, Sample};
use crate::galerkin::{Flow, Space};
use crate::simd::{Pair, pair};

/// Its rows and columns are in the order of `Space::dofs_of`.
pub type CellMatrix = DMatrix<f64>;

/// What the equations are differentiated by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derivative {
    /// The degrees of freedom: the Jacobian of Newton's method.
    Newton,
    /// The same, with the advecting velocity held fixed.
    Picard,
    /// Their rates of change: the mass matrix, times ReSt or PeSt.
    Mass,
}

/// At each Gauss point, for ψ, ∂ψ/∂s₁ and ∂ψ/∂s₂: the derivatives of what multiplies it.
type Response = [[[Pair; 2]; 3]; 9];

/// Two shape functions side by side, at the Gauss points.
pub struct TrialPair {
    values: Nine,
    slopes: [Nine; 2],
    second_derivatives: [Nine; 3],
}

impl TrialPair {
    /// For shape functions that are given by their values at the nodes.
    pub fn all(shapes: &[[f64; 9]]) -> Vec<Self> {
        let of = |two: &[[f64; 9]]| {
            let mut nodal = ZEROS;
            (0..9)
                .for_each(|n| nodal.as_flattened_mut()[n] = pair(two[0][n], two[two.len() - 1][n]));
            let second_derivatives = square::second_derivatives(&nodal);
            Self {
                values: square::values(&nodal),
                slopes: square::slopes(&nodal),
                second_derivatives,
            }
        };
        shapes.chunks(2).map(of).collect()
    }
}

impl Equations<'_> {
    #[inline(never)]
    pub fn cell_matrix(&self, derivative: Derivative, flow: Flow, cell: usize) -> CellMatrix {
        let (space, mut cells) = (flow.space, CellPair::ZERO);
        cells.read(self, flow, [cell; 2]);
        let mut points = [GaussPoint::ZERO; 9];
        (0..9).for_each(|n| hold(cells.point(n), &mut points[n]));

        let first = |field| -> usize {
            self.fields.iter().filter(|&it| it < field).map(|it| space.shape_count(it)).sum()
        };
        let size = self.fields.iter().map(|field| space.shape_count(field)).sum();
        let mut matrix = CellMatrix::zeros(size, size);
        let mut responses = [[[[Pair::ZERO; 2]; 3]; 9]; 5];
        for trial in self.fields.iter() {
            self.respond(derivative, trial, &cells, &mut points, &mut responses);
            for test in self.fields.iter() {
                let corner = &mut matrix.as_mut_slice()[first(trial) * size + first(test)..];
                let bending = self.form.is_stabilised().then_some(&cells.products);
                let block = Block { space, test, trial, size };
                block.integrate(&responses[test as usize], bending, corner);
            }
        }

        let edges = &self.loads.edges[self.loads.edges.partition_point(|it| it.edge.cell < cell)..];
        for loaded in edges.iter().take_while(|it| it.edge.cell == cell) {
            if self.fields.has(loaded.field) && derivative != Derivative::Mass {
                for (row, column, entry) in exchange_entries(loaded) {
                    matrix[(first(loaded.field) + row, first(loaded.field) + column)] += entry;
                }
            }
        }
        matrix
    }

    /// The response of each equation to one field.
    #[inline(never)]
    fn respond(
        &self,
        derivative: Derivative,
        trial: Field,
        cells: &CellPair,
        points: &mut [GaussPoint<Dual>; 9],
        responses: &mut [Response; 5],
    ) {
        let k = trial as usize;
        for (n, point) in points.iter_mut().enumerate() {
            let [[s1_x, s1_y], [s2_x, s2_y]] = cells.gradients[n];
            let [s1_x, s1_y, s2_x, s2_y] = [own(s1_x), own(s1_y), own(s2_x), own(s2_y)];
            let fixed = (point.fields[k], point.advecting);
            let field = &mut point.fields[k];
            if derivative == Derivative::Mass {
                field.dt.vary([1.0, 0.0, 0.0, 0.0]);
            } else {
                let [of_s1, of_s2] = cells.curvatures[n];
                field.value.vary([1.0, 0.0, 0.0, 0.0]);
                field.dt.vary([self.present_weight, 0.0, 0.0, 0.0]);
                field.dx.vary([0.0, s1_x, s2_x, 0.0]);
                field.dy.vary([0.0, s1_y, s2_y, 0.0]);
                field.laplacian.vary([0.0, own(of_s1), own(of_s2), 1.0]);
                if derivative == Derivative::Newton && trial <= Field::W {
                    point.advecting[k] = field.value;
                }
            }
            let (integrands, volume) =
                (self.form.integrands(self.fields, point), own(cells.volumes[n]));
            for test in 0..5 {
                if self.fields.has(Field::ALL[test]) {
                    let it = &integrands[test];
                    responses[test][n] = [
                        (it.psi * volume).slopes,
                        (it.psi_x * (s1_x * volume) + it.psi_y * (s1_y * volume)).slopes,
                        (it.psi_x * (s2_x * volume) + it.psi_y * (s2_y * volume)).slopes,
                    ];
                }
            }
            (point.fields[k], point.advecting) = fixed;
        }
    }
}

/// The rows of one field and the columns of another, in a matrix with `size` rows.
struct Block<'a> {
    space: &'a Space,
    test: Field,
    trial: Field,
    size: usize,
}

impl Block<'_> {
    /// `entries` begins at the block's first. `bending` has the cell's `products`, if ∇² matters.
    #[inline(never)]
    fn integrate(
        &self,
        response: &Response,
        bending: Option<&[[Pair; 3]; 9]>,
        entries: &mut [f64],
    ) {
        let Self { space, test, trial, size } = *self;
        let mut sizes = [Pair::ZERO; 3];
        for at_point in response {
            (0..3).for_each(|k| sizes[k] += at_point[k][0].abs() + at_point[k][1].abs());
        }
        // Most fields enter most equations only in part, or not at all.
        let parts = match (sizes[0].reduce_add(), (sizes[1] + sizes[2]).reduce_add()) {
            (0.0, 0.0) => return,
            (_, 0.0) => 1,
            _ => 3,
        };
        let (rows, columns) = (space.shape_count(test), space.shape_count(trial));
        for (index, shapes) in space.trial_pairs(trial).iter().enumerate() {
            let mut integrands = [ZEROS; 3];
            for (k, integrand) in integrands.iter_mut().enumerate().take(parts) {
                for (n, sum) in integrand.as_flattened_mut().iter_mut().enumerate() {
                    let at = |nine: &Nine| nine.as_flattened()[n];
                    let [[a, b], [c, d]] =
                        [response[n][k][0].to_array(), response[n][k][1].to_array()];
                    *sum = at(&shapes.values) * a
                        + at(&shapes.slopes[0]) * b
                        + at(&shapes.slopes[1]) * c;
                    if let Some(products) = bending {
                        let ([p, q, r], [first, mixed, second]) =
                            (products[n], &shapes.second_derivatives);
                        *sum += (at(first) * p + at(mixed) * q + at(second) * r) * d;
                    }
                }
            }
            let [plain, sloped @ ..] = &integrands;
            let shares =
                if parts == 1 { square::test_values(plain) } else { square::test(plain, sloped) };
            let mut tested = shares;
            if test == Field::Pressure {
                for (k, shape) in space.pressure_at_nodes.iter().enumerate() {
                    tested.as_flattened_mut()[k] = against(shape, &shares);
                }
            }
            for column in 2 * index..columns.min(2 * index + 2) {
                for (entry, share) in
                    entries[column * size..][..rows].iter_mut().zip(tested.as_flattened())
                {
                    *entry = share.as_array_ref()[column % 2];
                }
            }
        }
    }
}

/// Both halves hold the same cell.
#[inline(always)]
fn own(both: Pair) -> f64 {
    both.to_array()[0]
}

/// Gives the dual numbers the point's values.
fn hold(point: &GaussPoint<Pair>, dual: &mut GaussPoint<Dual>) {
    let copy = |to: &mut [Dual], from: &[Pair]| {
        to.iter_mut().zip(from).for_each(|(to, &from)| to.value = own(from));
    };
    for (to, &Sample { value, dx, dy, dt, laplacian }) in dual.fields.iter_mut().zip(&point.fields)
    {
        (to.value.value, to.dx.value, to.dy.value) = (own(value), own(dx), own(dy));
        (to.dt.value, to.laplacian.value) = (own(dt), own(laplacian));
    }
    copy(&mut dual.advecting, &point.advecting);
    copy(&mut dual.mesh_velocity, &point.mesh_velocity);
    copy(&mut dual.metric, &point.metric);
    copy(&mut dual.sources, &point.sources);
    dual.per_radius.value = own(point.per_radius);
}
