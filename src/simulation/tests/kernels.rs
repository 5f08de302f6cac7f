//! The Jacobian against differences of the residual, and every fast kernel against the form.

use std::rc::Rc;

use crate::element::{Field, Fields};
use crate::galerkin::{Derivative, Flow, Space, kernel};
use crate::mesh::Grid;
use crate::physics::Physics;
use crate::simd::{add_scaled, largest};
use crate::solve::{StepEquations, System};
use crate::{Problem, Simulation, rectangle};

const MESHES: [&str; 3] = [
    "grading=3 position_history=false",
    "top_y=1+0.2sin(2π(x-3t)) refine=2.5x*y",
    "bodies=circle(0.4,0.5,0.15) refine=x<0.4",
];

fn problem(text: &str) -> Problem {
    let pairs: Vec<_> = text.split_whitespace().map(|it| it.split_once('=').unwrap()).collect();
    let numbers = [("nx", "3"), ("ny", "3"), ("re", "70"), ("re_st", "9")];
    Problem::default().with_text(&numbers).unwrap().with_text(&pairs).unwrap()
}

/// Calls `check` with the first step's equations, and a history and a solution of no pattern.
fn with_noise(text: &str, check: impl Fn(System, &[f64])) {
    let mut simulation = Simulation::of(&problem(text)).unwrap();
    let equations = simulation.equations_of(1).unwrap();
    let Flow { space, .. } = simulation.present();
    let noise = |seed: f64| {
        let mut values: Vec<f64> =
            (0..space.dof_count()).map(|n| (seed * (n * n) as f64).sin()).collect();
        space.constraints.distribute(&mut values);
        values
    };
    println!("{text}");
    check(StepEquations { past: noise(0.7), ..equations }.system(space), &noise(1.0));
}

fn residual(system: &System, values: &[f64]) -> Vec<f64> {
    let mut residual = vec![f64::NAN; values.len()];
    system.residual(values, &mut residual);
    residual
}

fn product(system: &System, derivative: Derivative, values: &[f64], vector: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; values.len()];
    for cell in system.domain.cells() {
        let matrix = system.cell_matrix(derivative, values, cell);
        let dofs = system.space.condensed_dofs_of(cell, system.equations.fields);
        assert_eq!(matrix.shape(), (dofs.len(), dofs.len()));
        for (a, &row) in dofs.iter().enumerate() {
            product[row] +=
                dofs.iter().enumerate().map(|(b, &n)| matrix[(a, b)] * vector[n]).sum::<f64>();
        }
    }
    product
}

fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    let misses: Vec<f64> = actual.iter().zip(expected).map(|(a, b)| a - b).collect();
    let share = largest(&misses) / largest(expected);
    assert!(share < tolerance, "{share:e}");
}

#[test]
fn the_kernels_agree_with_the_form() {
    let heat = "ra=900 pe=30 pe_st=4 top_temp=exchange(2+x,1)";
    let flows = [
        String::new(),
        "geometry=axisymmetric".to_owned(),
        format!("{heat} up=50"),
        format!("{heat} geometry=axisymmetric top_w=1"),
    ];
    for (mesh, flow) in MESHES.iter().flat_map(|mesh| flows.iter().map(move |flow| (mesh, flow))) {
        for element in ["th", "cr"] {
            with_noise(&format!("{mesh} {flow} element={element}"), |mut fast, values| {
                assert!(kernel::suits(&fast.equations.form, fast.space));
                let plain = |fast| System { uses_kernels: false, ..fast };
                assert_close(&residual(&fast, values), &residual(&plain(fast), values), 1e-12);
                if fast.space.has(Field::Temperature) {
                    fast.equations.fields = Fields::only(Field::Temperature);
                    assert_close(&residual(&fast, values), &residual(&plain(fast), values), 1e-12);
                }
                fast.equations.fields = Fields::PLANE_FLOW;
                for cell in fast.domain.cells() {
                    let [fast, plain] = [fast, plain(fast)]
                        .map(|it| it.cell_matrix(Derivative::Newton, values, cell));
                    assert_close(fast.as_slice(), plain.as_slice(), 1e-12);
                }
            });
        }
    }
}

/// Its Stokes solver is tested by undoing the Stokes operator.
#[test]
fn the_rectangles_accelerator_agrees_with_the_form() {
    use crate::case::Sides::{Open, Periodic, PeriodicPinned};
    let flows = ["", "geometry=axisymmetric", "geometry=axisymmetric top_w=1", "top_temp=1"];
    for (sides, name) in
        [(Periodic, "periodic"), (PeriodicPinned, "periodic-pinned"), (Open, "open")]
    {
        for (flow, element) in flows.iter().flat_map(|flow| [(flow, "th"), (flow, "cr")]) {
            let text = format!("{flow} element={element} sides={name} grading=3 lx=1.7");
            with_noise(&text, |mut plain, values| {
                plain.equations.fields = plain.equations.fields.without(Field::Temperature);
                plain.uses_kernels = false;
                let (form, grid) = (plain.equations.form, Grid::graded([3, 3], 1.7, 3.0));
                let space = Rc::new(Space::new(
                    &plain.domain.mesh,
                    &Physics::new(&problem(&text)).unwrap(),
                ));
                let accelerator = rectangle::accelerator(&grid, sides, &space, &form).unwrap();
                let fast = System { accelerator: Some(&*accelerator), uses_kernels: true, ..plain };
                let mut scratch = vec![0.0; values.len()];
                assert!(accelerator.cell_residuals(
                    &fast.equations,
                    fast.flow(values),
                    &mut scratch
                ));
                assert_close(&residual(&fast, values), &residual(&plain, values), 1e-13);

                let (stokes, mut change) = (plain.with_share(0.0), vec![0.0; values.len()]);
                for span in space.spans(plain.equations.fields) {
                    change[span.clone()].copy_from_slice(&values[span]);
                }
                space.fixed().for_each(|dof| change[dof] = 0.0);
                let mut found = product(&stokes, Derivative::Newton, values, &change);
                stokes.solve(accelerator.stokes_solver(&stokes).unwrap().as_mut(), &mut found);
                assert_close(&found, &change, 1e-10);
            });
        }
    }
}

#[test]
fn every_derivative_agrees_with_differences_of_the_residual() {
    let heat = "ra=900 pe=30 pe_st=4 up=50 top_temp=exchange(2+x,1) heat_source=x force_x=y";
    let forms = [
        "element=cr".to_owned(),
        format!("{heat} element=q1-p0 stabilise=supg"),
        format!("{heat} element=q1-q1 stabilise=pspg"),
        format!("{heat} element=q2-q2 stabilise=supg-pspg"),
        "geometry=axisymmetric top_w=1 top_temp=exchange(3,1) ra=500".to_owned(),
    ];
    for (mesh, form) in MESHES.iter().flat_map(|mesh| forms.iter().map(move |form| (mesh, form))) {
        with_noise(&format!("{mesh} {form}"), |system, values| {
            let mut direction: Vec<f64> = (0..values.len()).map(|n| (n as f64).cos()).collect();
            system.space.constraints.distribute(&mut direction);
            let moved = |vector: &[f64], step: f64| {
                let mut moved = vector.to_vec();
                add_scaled(&mut moved, step, &direction);
                moved
            };
            let difference = |at: &dyn Fn(f64) -> Vec<f64>| -> Vec<f64> {
                at(1e-6).iter().zip(at(-1e-6)).map(|(a, b)| (a - b) / 2e-6).collect()
            };
            let by_values = difference(&|step| residual(&system, &moved(values, step)));
            assert_close(
                &product(&system, Derivative::Newton, values, &direction),
                &by_values,
                1e-7,
            );

            let by_rates = difference(&|step| {
                let (past, mut system) = (moved(system.equations.past, 1e3 * step), system);
                system.equations.past = &past;
                residual(&system, values).iter().map(|it| it / 1e3).collect()
            });
            assert_close(&product(&system, Derivative::Mass, values, &direction), &by_rates, 1e-7);
        });
    }
}

/// With the advecting velocity held, the equations are linear: the matrix gives the residual.
#[test]
fn picards_matrix_times_the_solution_is_its_residual() {
    for form in ["element=th", "geometry=axisymmetric top_w=1 top_temp=1 ra=500"] {
        with_noise(&format!("{} {form}", MESHES[2]), |system, values| {
            let (rest, mut system) = (vec![0.0; values.len()], system);
            system.equations.past = &rest;
            assert_close(
                &product(&system, Derivative::Picard, values, values),
                &residual(&system, values),
                1e-12,
            );
        });
    }
}
