//! What theory says of flows in a pipe.

use std::f64::consts::PI;

use rayleigh_channel::Simulation;
use rayleigh_channel::solve::Method;

use crate::support::{ELEMENTS, gap, problem, run, try_problem};

const PIPE: &str = "geometry=axisymmetric";

#[test]
fn the_tutorial_in_a_pipe_has_order_three() {
    let error = |ny| {
        run(&format!("{PIPE} nx=2 ny={ny} bdf=4 dt=0.001 steps=50")).figures().l2_error.unwrap()
    };
    let order = (error(16) / error(32)).log2();
    assert!((order - 3.0).abs() < 0.1, "{order}");
    // So thin a layer would overflow I₀.
    assert!(
        run(&format!("{PIPE} re_st=1e6 grading=1000 steps=1")).figures().l2_norm.unwrap() > 0.0
    );
}

#[test]
fn hagen_poiseuille_flow_is_exact_and_has_the_energy_of_the_whole_pipe() {
    for element in ELEMENTS {
        let flow = "top_u=0 force_x=4 exact_u=1-y^2 steady=true nx=3 ny=3 refine=2x*y";
        let row = run(&format!("{PIPE} {flow} element={element}")).figures();
        assert!(row.l2_error.unwrap() < 1e-10 && (row.energy.unwrap() - PI / 6.0).abs() < 1e-10);
    }
}

/// Haberman and Sayre (1958) have 5.97, and later computations 5.947.
#[test]
fn a_sphere_in_a_tube_has_its_known_drag() {
    let tube = "sides=open lx=8 nx=32 ny=6 left_u=1 top_u=1 re=0 steady=true";
    let row = run(&format!("{PIPE} {tube} bodies=circle(4,0,0.5)")).figures();
    let factor = row.drag.flatten().unwrap() / (3.0 * PI);
    assert!((factor / 5.947 - 1.0).abs() < 1e-3, "{factor}");
    assert_eq!(row.lift, Some(Some(0.0)));
}

#[test]
fn a_turning_sphere_in_still_fluid_feels_the_torque_8_pi_a_cubed() {
    let field = "define=s=0.008y/((x-1)^2+y^2)^1.5 top_w=s left_w=s right_w=s body_w=y";
    let flow = "sides=open lx=2 nx=12 ny=6 top_u=0 re=0 steady=true bodies=circle(1,0,0.2)";
    let torque = run(&format!("{PIPE} {flow} {field}")).figures().torque.flatten().unwrap();
    assert!((torque / (-8.0 * PI * 0.008) - 1.0).abs() < 1e-3, "{torque}");
}

#[test]
fn a_vortex_and_a_stir_in_a_pipe_have_no_divergence() {
    for disturbance in ["vortex=1", "stirs=0_0.5_0.5_1_1", "stirs=0_0.5_0.2_1_0"] {
        let leak = |n: usize| {
            let text = format!("{PIPE} {disturbance} sides=periodic steps=0 nx={n} ny={n}");
            run(&text).net_fluxes().iter().map(|flux| flux.abs()).sum::<f64>()
        };
        assert!(leak(40) < leak(10) / 8.0, "{disturbance}: {} {}", leak(40), leak(10));
    }
}

#[test]
fn the_fast_method_agrees_with_newtons_in_a_slow_and_a_fast_spin() {
    for (dt, wall) in [(0.02, ""), (0.02, "top_y=1+0.1sin(2πx)"), (1.0, "top_y=1+0.1sin(2πx)")] {
        let flow =
            "sides=periodic nx=5 ny=5 re=300 re_st=300 top_u=0 top_w=y initial_w=y vortex=0.3";
        let case = problem(&format!("{PIPE} {flow} {wall} dt={dt} steps=6"));
        let [fast, plain] = [Method::Fast, Method::Newton]
            .map(|method| Simulation::of(&case).unwrap().with_method(method).outcome().unwrap());
        assert!(
            gap(&fast.w.unwrap(), &plain.w.unwrap()).max(gap(&fast.nodes.u, &plain.nodes.u)) < 1e-8
        );
    }
}

#[test]
fn what_a_pipe_cannot_be_is_refused() {
    let refusal =
        |text: &str| problem(&format!("{PIPE} {text}")).simulate().unwrap_err().to_string();
    assert!(refusal("bottom_y=0").contains("bottom_y must be above 0"));
    assert!(refusal("sides=open bottom_y=0.1-t").contains("bottom_y must be above 0"));
    // As much enters as leaves in the plane, but not in a pipe.
    assert!(refusal("sides=open top_u=0 left_u=1-y right_u=y").contains("what enters must leave"));
    let spinning = try_problem(&format!("{PIPE} re_st=0 top_w=free")).unwrap_err();
    assert!(spinning.to_string().contains("spinning about the axis"));
}
