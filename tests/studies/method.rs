//! The inf-sup constant, a step's matrices, and its iterations.

use nalgebra::{DMatrix, DVector};
use serde_json::{Value, json};

use crate::support::{problem, run};
use crate::{assert_near, refusal, study};

const CAVITY: &str = "sides=open top_u=1 left_u=0 right_u=0 steady=true";

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|value| value.as_f64().unwrap()).collect()
}

fn dense(sparse: &Value) -> DMatrix<f64> {
    let size = sparse["size"].as_u64().unwrap() as usize;
    let [rows, columns, values] = ["rows", "columns", "values"].map(|name| numbers(&sparse[name]));
    let mut matrix = DMatrix::zeros(size, size);
    (0..values.len()).for_each(|k| matrix[(rows[k] as usize, columns[k] as usize)] += values[k]);
    matrix
}

fn vector(list: &Value) -> DVector<f64> {
    numbers(list).into()
}

fn places_of(matrices: &Value, field: &str) -> Vec<usize> {
    let fields = matrices["unknowns"]["field"].as_array().unwrap();
    (0..fields.len()).filter(|&n| fields[n] == field).collect()
}

/// The constants are those of a dense solve of the whole spectrum, by a separate program.
#[test]
fn the_five_pairs_have_their_known_constants_and_spurious_modes() {
    let known = [
        (0, [0.474783, 0.462548, 0.455387]),
        (0, [0.506306, 0.484952, 0.471520]),
        (1, [0.367598, 0.215900, 0.114818]),
        (7, [0.191957, 0.110087, 0.056301]),
        (7, [0.097786, 0.050254, 0.025293]),
    ];
    let series = study("inf-sup-series", &problem(""), json!({"on_square": true}));
    for (pair, (spurious, constants)) in known.into_iter().enumerate() {
        for (mesh, constant) in constants.into_iter().enumerate() {
            let point = &series["points"][5 * (mesh + 1) + pair];
            assert_eq!(
                (&point["spurious"], &point["cells"]),
                (&json!(spurious), &json!(16 << (2 * mesh)))
            );
            assert_near(&point["constant"], constant, 6e-7);
        }
    }
}

#[test]
fn the_constant_is_the_meshs_alone_whatever_the_flow_and_its_ends() {
    for flow in ["", "sides=periodic top_temp=1", CAVITY, "element=q1-q1 stabilise=pspg"] {
        let constant = if flow.contains("q1") { 0.191957 } else { 0.474783 };
        let found = study("inf-sup", &problem(&format!("{flow} nx=4 ny=4")), json!({}));
        assert_near(&found["constant"], constant, 6e-7);
    }
    let split = study("inf-sup", &problem("nx=2 ny=2 refine=1 element=cr"), json!({}));
    assert_near(&split["constant"], 0.506306, 6e-7);
    assert!(refusal("inf-sup", &problem("nx=33 ny=32"), json!({})).contains("up to 1024 cells"));
}

#[test]
fn stable_pairs_stay_so_on_any_mesh() {
    for shape in ["refine=x<0.3", "sides=open bodies=circle(0.5,0.5,0.2)", "geometry=axisymmetric"]
    {
        for element in ["th", "cr"] {
            let case = problem(&format!("nx=4 ny=4 element={element} {shape}"));
            let found = study("inf-sup", &case, json!({}));
            assert_eq!(found["spurious"], 0, "{shape}");
            assert_near(&found["constant"], 0.45, 0.25);
        }
    }
}

#[test]
fn the_first_spurious_mode_is_a_chequerboard_and_with_no_free_velocity_all_are_spurious() {
    for element in ["q1-p0", "q1-q1"] {
        let case = problem(&format!("nx=6 ny=6 element={element}"));
        let mode =
            numbers(&study("inf-sup", &case, json!({"modes": true}))["modes"]["spurious"][0]);
        let corner = |cell: usize| {
            mode[9 * cell] * if (cell + cell / 6).is_multiple_of(2) { 1.0 } else { -1.0 }
        };
        assert!(
            [8, 14, 15, 20, 21].iter().all(|&cell| corner(cell) * corner(7) > 0.1),
            "{element}"
        );
    }
    let strip = study("inf-sup", &problem("sides=open nx=1 ny=5 element=q1-q1"), json!({}));
    assert_eq!((&strip["spurious"], &strip["constant"]), (&json!(11), &Value::Null));
}

/// The start is the first guess, so a formula for it moves the guess. The history moves too, and
/// takes the mass matrix's share out of the Jacobian.
#[test]
fn the_jacobian_is_the_derivative_of_the_residual() {
    for flow in [
        "",
        "element=cr refine=x<0.4",
        "element=q1-q1 stabilise=supg-pspg top_y=1+0.1sin(2πx)",
        "element=q2-q2 bottom_temp=1 ra=900",
    ] {
        let at = |size: f64| {
            let gap = if flow.contains("top_y") { "y(1+0.1sin(2πx)-y)" } else { "y(1-y)" };
            let start = format!("initial_u={gap}(3+({size})cos(2πx)) initial_v=({size})y*{gap}");
            let case =
                format!("sides=periodic nx=3 ny=2 re=40 top_u=0 steps=1 dt=0.1 bdf=1 {start}");
            study("matrices", &problem(&format!("{case} {flow}")), json!({}))
        };
        let (middle, [before, after]) = (at(0.5), [0.4999, 0.5001].map(at));
        let change = |name: &str| vector(&after[name]) - vector(&before[name]);
        let derivative = dense(&middle["jacobian"]) - dense(&middle["mass"]) / 0.1;
        let miss = (derivative * change("guess") - change("residual")).amax();
        assert!(change("residual").amax() > 1e-5, "{flow}");
        assert!(miss < 1e-6 * change("residual").amax(), "{flow}: {miss}");
    }
}

/// Without advection the equations are linear, so Newton's first step is the whole solve.
#[test]
fn a_solve_of_the_jacobian_gives_newtons_first_step() {
    for flow in ["steps=3", "steps=2 element=cr sides=open", &format!("{CAVITY} refine=y>0.6")] {
        let text = format!("nx=3 ny=3 re=0 {flow}");
        let (found, solved) = (study("matrices", &problem(&text), json!({})), run(&text));
        let step = dense(&found["jacobian"]).lu().solve(&vector(&found["residual"])).unwrap();
        let next = vector(&found["guess"]) - &step;
        assert!(next.len() == solved.unknowns() && step.amax() > 1e-3);
        let [x, y] = ["x", "y"].map(|name| numbers(&found["unknowns"][name]));
        for (k, field) in ["u", "v"].into_iter().enumerate() {
            for n in places_of(&found, field) {
                assert!((next[n] - solved.velocity_at([x[n], y[n]]).unwrap()[k]).abs() < 1e-8);
            }
        }
    }
}

#[test]
fn the_mass_matrices_integrate_what_the_elements_hold() {
    // u = y(1 − y) has the square 1/30 for each unit of length. Re stands in for ReSt = 0.
    let found = study("matrices", &problem("sides=open lx=2 re=7 re_st=0 left_u=free"), json!({}));
    let y = numbers(&found["unknowns"]["y"]);
    let square = |matrix: &str, field: &str, value: fn(f64) -> f64| {
        let mut values = DVector::zeros(y.len());
        places_of(&found, field).into_iter().for_each(|n| values[n] = value(y[n]));
        values.dot(&(dense(&found[matrix]) * &values))
    };
    assert!((square("mass", "u", |y| y * (1.0 - y)) - 7.0 * 2.0 / 30.0).abs() < 1e-12);
    assert!((square("pressure_mass", "p", |y| y) - 2.0 / 3.0).abs() < 1e-12);
    assert_eq!(square("mass", "p", |_| 1.0), 0.0);
}

#[test]
fn matrix_market_files_count_from_one_and_lose_no_digit() {
    let case = problem("nx=2 ny=2 steps=2");
    let jacobian = dense(&study("matrices", &case, json!({}))["jacobian"]);
    let files = study("matrices", &case, json!({"matrix_market": true}));
    let text = files["files"][0]["text"].as_str().unwrap();
    assert!(text.starts_with("%%MatrixMarket matrix coordinate real general\n"));
    let row = |line: &str| line.split(' ').map(|it| it.parse().unwrap()).collect::<Vec<f64>>();
    let rows: Vec<_> = text.lines().filter(|line| !line.starts_with('%')).map(row).collect();
    assert_eq!(rows[0], [jacobian.nrows(), jacobian.nrows(), rows.len() - 1].map(|n| n as f64));
    let mut read = &jacobian * 0.0;
    rows[1..].iter().for_each(|it| read[(it[0] as usize - 1, it[1] as usize - 1)] = it[2]);
    assert_eq!(read, jacobian);
    assert!(refusal("matrices", &case, json!({"step": 3})).contains("from 1 to 2"));
}

#[test]
fn the_sparsity_holds_the_jacobian_and_dissection_fills_least() {
    let case = problem("sides=open nx=3 ny=3 steps=1 element=cr refine=x<0.3 vortex=1 top_temp=1");
    let jacobian = dense(&study("matrices", &case, json!({}))["jacobian"]);
    let found = study("sparsity", &case, json!({}));
    let (fields, blocks) = (&found["unknowns"]["field"], found["blocks"].as_array().unwrap());
    let mut pattern = &jacobian * 0.0;
    for cell in found["cells"].as_array().unwrap().iter().map(numbers) {
        for (a, b) in cell.iter().flat_map(|&a| cell.iter().map(move |&b| (a as usize, b as usize)))
        {
            pattern[(a, b)] = f64::from(blocks.contains(&json!([fields[a], fields[b]])));
        }
    }
    assert_eq!(pattern.component_mul(&jacobian), jacobian);
    assert_near(&found["entries"], pattern.sum(), 0.0);
    assert!(!blocks.contains(&json!(["p", "p"])) && !blocks.contains(&json!(["u", "temp"])));

    let fill = |order| {
        let found = study("sparsity", &problem("nx=16 ny=16"), json!({ "order": order }));
        found["factor_entries"].as_f64().unwrap()
    };
    assert!(fill("solver") < fill("node") && 4.0 * fill("node") < fill("field"));
}

/// A square's bilinear Laplacian has 2/3 on its diagonal, half from each direction. The stress
/// doubles one of them.
#[test]
fn an_element_matrix_is_the_textbooks() {
    let case = problem("nx=3 ny=3 re=0 re_st=0 element=q1-p0");
    let found = study("cell-matrix", &case, json!({"step": 1, "cell": 1}));
    assert_eq!(found["labels"]["field"], json!(["u", "u", "u", "u", "v", "v", "v", "v", "p"]));
    assert_eq!(found["is_fixed"].as_array().unwrap().iter().filter(|it| **it == true).count(), 4);
    assert_near(&found["rows"][0][0], 1.0, 1e-12);
    assert_near(&found["rows"][8][0], 1.0 / 6.0, 1e-12);
}

/// Newton's, Picard's and the lab's: each one's residuals, and whether it converged.
fn histories(text: &str) -> [(Vec<f64>, bool); 3] {
    let found = study("iterations", &problem(text), json!({}));
    [0, 1, 2]
        .map(|k| &found["histories"][k])
        .map(|it| (numbers(&it["residuals"]), it["converged"] == true))
}

#[test]
fn newtons_digits_double_and_picards_grow_evenly() {
    let [newton, picard, lab] = histories(&format!("{CAVITY} nx=8 ny=8 re=100"));
    assert!(newton.1 && picard.1 && lab.1 && lab.0[lab.0.len() - 1] < 1e-8);
    let order = |residuals: &[f64], span: usize| {
        let last = residuals.iter().rposition(|&it| it > 1e-13).unwrap();
        let [a, b, c] = [2, 1, 0].map(|back| residuals[last - span * back].ln());
        (c - b) / (b - a)
    };
    assert!((order(&newton.0, 1) - 2.0).abs() < 0.3, "{newton:?}");
    assert!((order(&picard.0, 4) - 1.0).abs() < 0.2, "{picard:?}");
    assert!(picard.0.len() > 2 * newton.0.len());
    let [newton, picard, _] = histories("re=0 steps=2");
    assert_eq!((newton.0.len(), picard.0.len()), (2, 2), "a linear step takes one iteration");
}

#[test]
fn from_rest_at_a_high_re_newton_fails_and_picard_gets_there() {
    let [newton, picard, lab] = histories(&format!("{CAVITY} nx=16 ny=16 re=1000"));
    assert_eq!([newton.1, picard.1, lab.1], [false, true, true], "{newton:?} {picard:?}");
    assert!(picard.0[picard.0.len() - 1] < 1e-11, "an uneven fall is no stall");
}
