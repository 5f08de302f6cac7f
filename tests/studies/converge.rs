use rayleigh_channel::Problem;
use serde_json::{Value, json};

use crate::support::problem;
use crate::{assert_near, study};

const FOLLOWING: &str = "force_x=manufactured force_y=manufactured top_u=exact_u top_v=exact_v \
                         bottom_u=exact_u bottom_v=exact_v";

fn vortex(in_time: &str) -> Problem {
    problem(&format!(
        "sides=open exact_u=sin(pi*x)*cos(pi*y)*{in_time} exact_v=-cos(pi*x)*sin(pi*y)*{in_time} \
         left_u=exact_u left_v=exact_v right_u=exact_u right_v=exact_v {FOLLOWING}"
    ))
}

fn series(case: &Problem, refine: &str) -> Value {
    study("converge", case, json!({"refine": refine}))["series"][0].take()
}

fn reason(order: &Value) -> &str {
    order["reason"].as_str().unwrap_or_default()
}

#[test]
fn runs_on_the_mesh_s_floor_are_left_out_of_the_order_in_time() {
    let order = &series(&vortex("cos(t)"), "time")["orders"]["l2_error"];
    assert_near(&order["slope"], 2.0, 0.15);
    assert!(reason(order).contains("mesh's error"), "{order}");
}

#[test]
fn runs_on_the_time_step_s_floor_are_left_out_of_the_order_in_space() {
    let order = &series(&vortex("cos(2pi*t)"), "space")["orders"]["l2_error"];
    assert_near(&order["slope"], 3.0, 0.05);
    assert!(reason(order).contains("time step's error"), "{order}");
}

#[test]
fn an_error_that_is_hidden_has_no_slope_but_a_reason() {
    let manual = problem(&format!(
        "sides=periodic define=psi=sin(2pi*x)*exp(y)*cos(t) exact_u=diff(psi,y) \
         exact_v=-diff(psi,x) exact_p=y*cos(2pi*x) {FOLLOWING}"
    ));
    let orders = &series(&manual, "time")["orders"];
    for order in [&orders["l2_error"], &orders["pressure_error"]] {
        assert!(
            order["slope"].is_null() && reason(order).contains("mesh's error hides"),
            "{order}"
        );
    }
}

#[test]
fn a_sudden_start_is_blamed_for_the_order_that_it_costs() {
    let sudden = series(&problem("start=impulsive"), "time");
    assert_near(&sudden["orders"]["l2_error"]["slope"], 1.0, 0.15);
    assert!(sudden["note"].as_str().unwrap().contains("sudden start"));
    let smooth = series(&problem("start=impulsive wall=sin"), "time");
    assert_near(&smooth["orders"]["l2_error"]["slope"], 2.0, 0.15);
    assert!(smooth["note"].is_null());
}

#[test]
fn with_no_exact_solution_a_figure_has_a_limit() {
    // The force drives u = sin(πy), whose energy is 1/4.
    let case = problem("sides=periodic top_u=0 force_x=pi^2*sin(pi*y) re_st=0 nx=2 ny=2");
    let result = study("converge", &case, json!({"elements": ["th", "cr"]}));
    assert_eq!(result["case"]["force_x"], "pi^2*sin(pi*y)");
    assert_eq!(result["series"][1]["case"]["element"], "crouzeix-raviart");
    assert_near(&result["series"][1]["limits"]["energy"]["limit"], 0.25, 1e-8);
}

#[test]
fn a_steady_temperature_and_swirl_in_a_pipe_are_of_third_order() {
    let case = problem(
        "geometry=axisymmetric sides=periodic steady=true top_u=0 exact_w=y*cos(y) top_w=exact_w \
         exact_temp=cos(2pi*x)*cos(y) top_temp=exact_temp heat_source=manufactured \
         force_y=manufactured force_w=manufactured",
    );
    let result = study("converge", &case, json!({}));
    assert!(result["time"].is_null() && result["series"][1].is_null());
    for error in ["l2_error", "temp_error"] {
        assert_near(&result["series"][0]["orders"][error]["slope"], 3.0, 0.1);
    }
}
