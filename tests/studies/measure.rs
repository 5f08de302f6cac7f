use std::f64::consts::PI;

use rayleigh_channel::Problem;
use serde_json::{Value, json};

use crate::support::{ELEMENTS, largest, problem};
use crate::{assert_near, column, refusal, study};

const CREEPING: &str = "sides=open top_u=0 re=0 re_st=0 steps=1";
const GAP: f64 = 0.41;

fn figures(case: &Problem) -> Value {
    study("measure", case, json!({}))["figures"].take()
}

fn flow(id: &str, changes: &[(&str, &str)]) -> Problem {
    Problem::flow(id).unwrap().with_text(changes).unwrap()
}

/// How far a column is from a function of x and y.
fn miss(result: &Value, name: &str, expected: impl Fn(f64, f64) -> f64) -> f64 {
    let [x, y, values] = ["x", "y", name].map(|name| column(result, name));
    largest((0..x.len()).map(|n| values[n] - expected(x[n], y[n])))
}

#[test]
fn poiseuille_flow_has_its_shear_flow_rate_and_pressure_drop() {
    for element in ELEMENTS {
        let case = problem(&format!("{CREEPING} lx=2 nx=3 ny=2 left_u=6y(1-y) element={element}"));
        for (wall, y) in [("bottom", 0.0), ("top", 1.0)] {
            let result = study("measure", &case, json!({"wall": wall, "count": 7}));
            assert!(miss(&result, "shear", |_, _| 6.0) < 1e-7);
            assert!(miss(&result, "p", |x, _| 12.0 * (2.0 - x)) < 1e-7);
            assert!(miss(&result, "s", |x, _| x) + miss(&result, "y", |_, _| y) < 1e-12);
            assert_near(&result["samples"]["x"][3], 1.0, 1e-12);
            assert_near(&result["figures"]["flow_rate"], 1.0, 1e-9);
            assert_near(&result["figures"]["pressure_drop"], 24.0, 1e-7);
            assert!(result["figures"]["reattachment"].is_null());
        }
        let across = study("measure", &case, json!({"line": [0, 0, 2, 1]}));
        assert_eq!(column(&across, "x").len(), 101);
        assert!(miss(&across, "u", |_, y| 6.0 * y * (1.0 - y)) < 1e-8);
        assert!(miss(&across, "vorticity", |_, y| 12.0 * y - 6.0) < 1e-7);
        assert!(miss(&across, "psi", |_, y| y * y * (3.0 - 2.0 * y)) < 1e-8);
    }
}

#[test]
fn the_stream_function_counts_what_is_blown_through_the_bottom() {
    // A stagnation point's flow, ψ = xy + x, is held exactly.
    let given = ["top", "bottom", "left", "right"].map(|it| format!("{it}_u=x {it}_v=-y-1"));
    let case = problem(&format!("sides=open re=0 re_st=0 steps=1 nx=2 ny=2 {}", given.join(" ")));
    let result = study("measure", &case, json!({"line": [0.1, 0.9, 1, 0]}));
    assert!(miss(&result, "psi", |x, y| x * y + x) < 1e-9);
}

#[test]
fn the_h1_error_is_of_second_order() {
    let error = |n: &str| {
        let case = flow("kovasznay", &[("nx", n), ("ny", n), ("re_st", "0"), ("steps", "1")]);
        figures(&case)["h1_error"].as_f64().unwrap()
    };
    assert_near(&json!((error("12") / error("24")).log2()), 2.0, 0.05);

    // Still fluid misses u = sin(πy) by its whole gradient.
    let still = problem("top_u=0 exact_u=sin(pi*y) start=impulsive steps=1 ny=8");
    assert_near(&figures(&still)["h1_error"], PI / 2_f64.sqrt(), 1e-6);
}

#[test]
fn the_cylinder_has_schaefer_and_turek_s_figures() {
    let case = flow("cylinder", &[("re", "82"), ("re_st", "0"), ("steps", "1")]);
    let [front, back, centre] = [0.15, 0.25, 0.2].map(|x| [x / GAP, 0.2 / GAP]);
    let result = study("measure", &case, json!({"points": [front, back, centre, [-0.01, 0.5]]}));
    let (p, figures) = (column(&result, "p"), &result["figures"]);
    // Their pressure is in units of ρU², with U = 0.2; ours is in viscous units.
    assert_near(&json!((p[0] - p[1]) * 0.04 / 82.0), 0.11752, 0.01 * 0.11752);
    assert!(p[2].is_nan() && p[3].is_nan());
    assert_near(&figures["wake_length"], 0.0847 / GAP, 0.03 * 0.0847 / GAP);
    assert_near(&figures["drag_coefficient"], 5.5795, 0.005);
    assert_near(&figures["body_reynolds"], 20.0, 1e-9);
    assert!(figures.get("strouhal").is_none() && figures.get("l2_error").is_none());

    // The pressure and the shear round the body add up to its drag.
    let round = study("measure", &case, json!({"wall": "body", "count": 721}));
    let [x, y, s, p, shear] = ["x", "y", "s", "p", "shear"].map(|name| column(&round, name));
    assert!((x[0] - front[0]).abs() < 1e-4 && y[1] > y[0] && shear[90] > 0.0);
    assert_near(&json!(s[720]), PI * 0.1 / GAP, 1e-4);
    let pull = |n: usize| p[n] * (y[n + 1] - y[n - 1]) + shear[n] * (x[n + 1] - x[n - 1]);
    let drag = (1..720).map(pull).sum::<f64>() / 2.0 + p[0] * (y[1] - y[0]);
    assert_near(&figures["drag"], drag, 0.02 * drag);
}

#[test]
fn a_place_on_a_body_s_true_outline_is_in_the_fluid() {
    let case = problem(&format!("{CREEPING} lx=2 nx=6 ny=3 left_u=1 bodies=circle(1,0.5,0.2)"));
    let ring = |radius: f64| -> Vec<_> {
        let at = |turn: f64| [1.0 + radius * turn.cos(), 0.5 + radius * turn.sin()];
        (0..50).map(|n| at(0.37 * f64::from(n))).collect()
    };
    assert!(largest(column(&study("measure", &case, json!({"points": ring(0.2)})), "u")) < 1e-2);
    let inside = column(&study("measure", &case, json!({"points": ring(0.199)})), "u");
    assert!(inside.iter().all(|u| u.is_nan()));
}

#[test]
fn the_flow_over_a_step_lands_where_its_shear_turns() {
    let changes = [("re", "100"), ("re_st", "0"), ("steps", "1"), ("nx", "24"), ("ny", "8")];
    let result = study("measure", &flow("step", &changes), json!({"wall": "bottom", "count": 601}));
    let (x, shear, figures) = (column(&result, "x"), column(&result, "shear"), &result["figures"]);
    assert!(shear[..100].iter().all(|it| it.is_nan()) && (x[50] - 0.5).abs() < 1e-12);
    let last_reversed = x[shear.iter().rposition(|&it| it < 0.0).unwrap()];
    assert_near(&figures["reattachment"], last_reversed + 0.005, 0.005);
    assert_near(&figures["wake_length"], last_reversed - 0.995, 0.005);
    // Armaly, Durst, Pereira and Schönung (1983) measured about 3 heights at their Re = 100.
    assert_near(&figures["eddy_length"], 3.0, 0.15);
}

#[test]
fn the_tutorial_s_wave_has_the_swing_and_the_lag_of_theory() {
    let case = problem("nx=1 ny=20 dt=0.005 steps=200 bdf=3");
    let figures = &study("measure", &case, json!({"probe": [0.5, 0.8]}))["figures"];
    let k = num_complex::Complex64::new(0.0, 20.0 * PI).sqrt();
    let wave = (0.8 * k).sinh() / k.sinh();
    assert_near(&figures["swing"], wave.norm(), 1e-4);
    assert_near(&figures["lag"], -wave.arg().to_degrees(), 0.05);
    assert!(figures.get("drag").is_none() && figures.get("pressure_drop").is_none());
}

#[test]
fn typed_scales_set_the_coefficients() {
    let text = "sides=open top_u=0 re=10 re_st=0 steps=1 lx=2 nx=6 ny=3 left_u=1 \
                bodies=circle(1,0.5,0.2) define=d=0.25 length_scale=2d speed_scale=3";
    let figures = figures(&problem(text));
    let drag = figures["drag"].as_f64().unwrap();
    assert_near(&figures["drag_coefficient"], 2.0 * drag / (10.0 * 9.0 * 0.5), 1e-9);
    assert_near(&figures["body_reynolds"], 15.0, 1e-9);
}

#[test]
fn bad_places_are_refused() {
    for (options, words) in [
        (json!({"wall": "floor"}), "wall accepts top, bottom"),
        (json!({"wall": "body"}), "has no body"),
        (json!({"wall": "top", "line": [0, 0, 1, 1]}), "only one of"),
        (json!({"line": [0, 0, 1]}), "line accepts four numbers"),
        (json!({"points": [0.5, 0.5]}), "points accepts a list"),
        (json!({"wall": "top", "count": 1}), "count accepts a whole number from 2"),
        (json!({"count": 5}), "needs one of those"),
    ] {
        let message = refusal("measure", &Problem::default(), options);
        assert!(message.contains(words), "{message}");
    }
}
