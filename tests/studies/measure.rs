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
            assert_near(&result["figures"]["wall_shear"], 6.0, 1e-7);
            assert_near(&result["figures"][format!("force_x_{wall}")], 12.0, 1e-7);
            assert_near(&result["figures"][format!("force_y_{wall}")], 48.0 * (y - 0.5), 1e-7);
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
fn so_has_hagen_poiseuille_flow_in_a_pipe() {
    let case = problem(&format!("{CREEPING} geometry=axisymmetric lx=2 nx=3 ny=2 left_u=2(1-y^2)"));
    let result = study("measure", &case, json!({"wall": "top"}));
    assert!(miss(&result, "shear", |_, _| 4.0) < 1e-7);
    assert!(miss(&result, "psi", |_, _| 0.5) < 1e-8);
    let figures = &result["figures"];
    assert_near(&figures["flow_rate"], PI, 1e-9);
    assert_near(&figures["pressure_drop"], 16.0, 1e-7);
    assert_near(&figures["force_x_top"], 16.0 * PI, 1e-6);
    assert!(figures.get("force_x_bottom").is_none() && figures.get("reattachment").is_none());
}

#[test]
fn circular_couette_flow_has_its_torque() {
    // Between radii a and b, the torque on the inner cylinder is −4π Ω a²b² / (b² − a²).
    let torque = |a: f64, b: f64| -4.0 * PI * (a * b).powi(2) / (b * b - a * a);
    let annulus = "geometry=axisymmetric sides=periodic top_u=0 steady=true nx=2 ny=8";
    let walls = figures(&problem(&format!("{annulus} bottom_y=0.5 bottom_w=0.5")));
    assert_near(&walls["torque_bottom"], torque(0.5, 1.0), 1e-4);
    assert_near(&walls["torque_top"], -torque(0.5, 1.0), 1e-4);
    let rod = figures(&problem(&format!("{annulus} bodies=box(-1,-1,2,0.5) body_w=y")));
    assert_near(&rod["torque"], torque(0.5, 1.0), 1e-3);

    // In the plane the outer cylinder lies beyond the channel, whose sides have its flow.
    let sides = ["top", "bottom", "left", "right", "body"];
    let given = sides.map(|it| format!("{it}_u=exact_u {it}_v=exact_v")).join(" ");
    let plane = problem(&format!(
        "sides=open re=0 steady=true nx=8 ny=8 bodies=circle(0.4,0.55,0.2) {given} \
         define=spin=(1/((x-0.4)^2+(y-0.55)^2)-1)/24 exact_u=-spin*(y-0.55) exact_v=spin*(x-0.4)"
    ));
    assert_near(&figures(&plane)["torque"], torque(0.2, 1.0), 1e-3);
}

#[test]
fn still_water_turns_a_body_about_no_axis_through_its_centroid() {
    let lopsided = "bodies=polygon(0.2,0.2,0.8,0.3,0.3,0.7) force_y=-100";
    let case = problem(&format!("{CREEPING} left_u=0 right_u=0 nx=5 ny=5 {lopsided}"));
    let result = study("measure", &case, json!({}));
    assert_near(&result["bodies"][0]["lift"], 100.0 * 0.145, 1e-6);
    assert_near(&result["figures"]["torque"], 0.0, 1e-6);
}

#[test]
fn a_sphere_s_coefficient_is_on_its_frontal_area() {
    let case = problem(
        "geometry=axisymmetric sides=open lx=8 nx=24 ny=4 left_u=1 top_u=1 re=0.001 steady=true \
         bodies=circle(4,0,0.5)",
    );
    // Stokes's 24 / Re, times Haberman and Sayre's factor for a tube of twice its radius.
    let figures = figures(&case);
    assert_near(&figures["body_reynolds"], 0.001, 1e-12);
    assert_near(&figures["drag_coefficient"], 24e3 * 5.947, 0.005 * 24e3 * 5.947);
    assert_near(&figures["wake_length"], 0.0, 0.0);
    assert!(figures.get("lift_coefficient").is_none());
}

#[test]
fn graetz_s_nusselt_numbers_come_from_the_wall_s_samples() {
    for (duct, pipe, known) in [
        ("left_u=6y(1-y) bottom_temp=1", false, 7.541),
        ("left_u=2(1-y^2) geometry=axisymmetric", true, 3.657),
    ] {
        let case = problem(&format!(
            "sides=open top_u=0 re=1 pe=100 steady=true lx=70 nx=70 ny=12 left_temp=0 top_temp=1 {duct}"
        ));
        let wall = study("measure", &case, json!({"wall": "top", "count": 3}));
        let across = study("measure", &case, json!({"line": [35, 0, 35, 1], "count": 401}));
        let [y, u, temp] = ["y", "u", "temp"].map(|name| column(&across, name));
        let flux = |n: usize| u[n] * if pipe { y[n] } else { 1.0 };
        let bulk =
            (0..401).map(|n| flux(n) * temp[n]).sum::<f64>() / (0..401).map(flux).sum::<f64>();
        let nusselt = column(&wall, "heat_flux")[1] * 2.0 / (1.0 - bulk);
        assert_near(&json!(nusselt), known, 0.01 * known);
        assert_near(&wall["figures"]["nusselt"], known, 0.01 * known);
    }
}

#[test]
fn the_bearing_s_pressure_is_that_of_lubrication_theory() {
    let result = study("measure", &flow("bearing", &[]), json!({"wall": "bottom"}));
    // Reynolds's solution for a plane pad, whose gap falls from 1 to `outlet`.
    let (length, outlet) = (20.0, 0.5);
    let theory = |x: f64, _| {
        let gap = 1.0 - (1.0 - outlet) * x / length;
        6.0 * length * (1.0 - gap) * (gap - outlet) / (gap * gap * (1.0 - outlet * outlet))
    };
    assert!(miss(&result, "p", theory) < 0.02 * largest(column(&result, "p")));
    assert_near(&result["figures"]["flow_rate"], outlet / (1.0 + outlet), 1e-3);
}

#[test]
fn the_plate_s_shear_is_near_blasius_s() {
    let case = flow("plate", &[]);
    let result = study("measure", &case, json!({"wall": "bottom", "count": 11}));
    let [x, shear] = ["x", "shear"].map(|name| column(&result, name));
    for n in 6..11 {
        assert_near(&json!(shear[n] / (case.case().re / (x[n] - 0.5)).sqrt()), 0.332, 0.05 * 0.332);
    }
}

#[test]
fn each_of_the_wedge_s_eddies_is_smaller_by_moffatt_s_factor() {
    let result =
        study("measure", &flow("wedge", &[]), json!({"line": [0.5, 1, 0.5, 0], "count": 2001}));
    let [y, u] = ["y", "u"].map(|name| column(&result, name));
    let centres: Vec<f64> = (1..2000).filter(|&n| u[n - 1] * u[n] < 0.0).map(|n| y[n]).collect();
    // The root of sin 2αp + p sin 2α = 0 for this half-angle α has the imaginary part 4.0543.
    let ratio = (PI / 4.0543).exp();
    for n in 1..4 {
        assert_near(&json!((centres[n] - 0.02) / (centres[n + 1] - 0.02)), ratio, 0.03 * ratio);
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
