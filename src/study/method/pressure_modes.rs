//! The pressures that the velocity feels least: the lowest modes of B A⁻¹ Bᵀ q = λ Q q, with the
//! velocity held at 0 all round.
//!
//! They are the greatest of (B A⁻¹ Bᵀ + εQ)⁻¹ Q, which is one solve of a sparse saddle point:
//!
//! ```text
//! [ A   Bᵀ ] [ u ]   [  0  ]
//! [ B  −εQ ] [ p ] = [ −Qq ]
//! ```

use std::array::from_fn;
use std::rc::Rc;

use super::lanczos::Lanczos;
use super::sparse::Sparse;
use super::unknowns::Unknowns;
use super::{failure_to_factorise, pressure_mass};
use crate::element::quadrature;
use crate::element::shape::{quadratic_slopes, quadratics};
use crate::element::{Field, Fields};
use crate::galerkin::{CellMatrix, Domain, Form, Loads, Space};
use crate::mesh::{Constraint, Mesh};
use crate::simd::{add_scaled, dot};
use crate::solve::frontal::Factors;
use crate::solve::{LinearSolver, StepEquations};
use crate::study::Progress;
use crate::{Error, Simulation};

/// ε. Every λ lies between 0 and 1.
const SHIFT: f64 = 1e-6;

/// A smaller λ is 0.
const ZERO: f64 = 1e-13;

/// A pressure, at each cell's nine nodes.
pub type Mode = Vec<[f64; 9]>;

pub struct PressureModes {
    /// Those with λ = 0, but for the constant.
    pub spurious: Vec<Mode>,
    /// The least other λ and its mode, unless the velocity feels no pressure at all.
    pub least: Option<(f64, Mode)>,
}

/// On the mesh of t = 0.
pub fn pressure_modes(run: &Simulation, progress: &mut Progress) -> Result<PressureModes, Error> {
    let domain = Domain::new(with_separate_ends(&run.first_domain().mesh), Vec::new(), None);
    let domain = Rc::new(if run.problem().is_axisymmetric() { domain.revolved() } else { domain });
    let space = &held_all_round(&domain.mesh, run);
    let (flow, pressure) = (Fields::PLANE_FLOW, Fields::only(Field::Pressure));
    let (unknowns, pressures) =
        (Unknowns::by_field(space, flow), Unknowns::by_field(space, pressure));
    let velocities = unknowns.count() - pressures.count();

    let condensed = |fields, cell, matrix| {
        let matrix = space.constraints.condense_matrix(space.dofs_of(cell, fields), matrix);
        (space.condensed_dofs_of(cell, fields), matrix)
    };
    let saddle_of = |cell| condensed(flow, cell, saddle_point(&domain, space, cell));
    let mass_of = |cell| condensed(pressure, cell, pressure_mass(&domain, space, cell));
    let saddle = Sparse::assemble(&unknowns, domain.cells().map(saddle_of));
    let mass = Sparse::assemble(&pressures, domain.cells().map(mass_of));
    let mut factors = factors_for(&domain, space, run)?;
    factors.factorise(&|cell| saddle_of(cell).1).map_err(failure_to_factorise)?;

    // The second solve mends the digits that pivots as small as ε lose.
    let mut solve = |weighted: &[f64]| {
        let mut solution = vec![0.0; unknowns.count()];
        for _ in 0..2 {
            let mut residual = saddle.times(&solution);
            add_scaled(&mut residual[velocities..], 1.0, weighted);
            let mut change = unknowns.scatter(&residual);
            factors.solve(&mut change);
            add_scaled(&mut solution, -1.0, &unknowns.gather(&change));
        }
        solution
    };

    let mut constant = vec![0.0; space.dof_count()];
    space.add_to_pressure(&mut constant, 1.0);
    let mut search = Lanczos::new(&mass, pressures.gather(&constant));
    let mut modes = PressureModes { spurious: Vec::new(), least: None };
    while let Some([q, weighted]) = search.next(&mut |it| solve(it).split_off(velocities)) {
        // λ is |∇u|² over |p|², which has none of the cancellation of 1/θ − ε.
        let mut u = solve(weighted);
        let p = u[velocities..].to_vec();
        u[velocities..].fill(0.0);
        let eigenvalue = dot(&u, &saddle.times(&u)) / dot(&p, &mass.times(&p));
        let mode = at_nodes(space, pressures.scatter(q));
        if eigenvalue > ZERO {
            modes.least = Some((eigenvalue, mode));
            break;
        }
        modes.spurious.push(mode);
        progress.report(1.0 - 8.0 / (8.0 + modes.spurious.len() as f64))?;
    }
    Ok(modes)
}

/// Without the constraints that reach across a periodic seam.
fn with_separate_ends(mesh: &Mesh) -> Mesh {
    let mut is_on_boundary = vec![false; mesh.points.len()];
    mesh.boundary
        .iter()
        .flat_map(|edge| mesh.nodes_of(edge))
        .for_each(|n| is_on_boundary[n] = true);
    let mut mesh = mesh.clone();
    mesh.constraints
        .retain(|it| matches!(*it, Constraint::Hanging { node, .. } if !is_on_boundary[node]));
    mesh
}

fn held_all_round(mesh: &Mesh, run: &Simulation) -> Space {
    let mut space = Space::new(mesh, run.physics());
    let mut held = Vec::new();
    for edge in &mesh.boundary {
        for node in mesh.nodes_of(edge).map(|point| space.node_of[point]) {
            held.extend(Field::IN_PLANE.map(|field| (space.dof(field, node), edge.name)));
        }
    }
    held.retain(|it| !space.constraints.has(it.0));
    held.sort_by_key(|it| it.0);
    held.dedup_by_key(|it| it.0);
    (space.dirichlet, space.pressure_datum) = (held, None);
    space
}

/// The saddle point has the pattern and the sizes of steady, penalised Stokes equations.
fn factors_for(
    domain: &Rc<Domain>,
    space: &Space,
    run: &Simulation,
) -> Result<Factors<f64>, Error> {
    let mut form = Form::new(run.case(), run.physics());
    form.penalty = SHIFT;
    let (domain, loads, past, values) = (domain.clone(), Loads::default().into(), vec![], vec![]);
    let stokes = StepEquations { form, domain, loads, present_weight: 0.0, past, values };
    let mut system = stokes.system(space);
    system.equations.fields = Fields::PLANE_FLOW;
    Factors::new(&Rc::new(system.dissection())).map_err(failure_to_factorise)
}

/// A cell's part: over u and v at its nine nodes, and then its pressures. A pipe adds the hoop terms.
fn saddle_point(domain: &Domain, space: &Space, cell: usize) -> CellMatrix {
    let count = space.element.pressure.len();
    let mut matrix = CellMatrix::zeros(18 + count, 18 + count);
    for (n, ((s, _), weight)) in quadrature::square().zip(domain.weights(cell)).enumerate() {
        let (metric, values, slopes) =
            (domain.metrics[cell][n], s.map(quadratics), s.map(quadratic_slopes));
        let gradients: [[f64; 2]; 9] = from_fn(|k| {
            let [s1, s2] = metric.gradients;
            let (i, j) = (k % 3, k / 3);
            (s1 * (slopes[0][i] * values[1][j]) + s2 * (values[0][i] * slopes[1][j])).to_array()
        });
        let hoop: [f64; 9] = from_fn(|k| values[0][k % 3] * values[1][k / 3] * metric.per_radius);
        for (a, [dx, dy]) in gradients.into_iter().enumerate() {
            for (b, other) in gradients.iter().enumerate() {
                let laplacian = dx * other[0] + dy * other[1];
                matrix[(a, b)] += weight * laplacian;
                matrix[(9 + a, 9 + b)] += weight * (laplacian + hoop[a] * hoop[b]);
            }
            for (k, q) in space.pressure_shapes[n][..count].iter().enumerate() {
                for (row, divergence) in [(a, dx), (9 + a, dy + hoop[a])] {
                    matrix[(row, 18 + k)] -= weight * q * divergence;
                    matrix[(18 + k, row)] -= weight * q * divergence;
                }
            }
        }
    }
    let shift = pressure_mass(domain, space, cell) * -SHIFT;
    matrix.view_mut((18, 18), (count, count)).copy_from(&shift);
    matrix
}

fn at_nodes(space: &Space, mut values: Vec<f64>) -> Mode {
    space.constraints.distribute(&mut values);
    let in_cell = |cell| {
        let terms = || space.pressures_of(cell).iter().zip(&space.pressure_at_nodes);
        from_fn(|n| terms().map(|(&dof, shape)| values[dof] * shape[n]).sum())
    };
    (0..space.cell_nodes.len()).map(in_cell).collect()
}
