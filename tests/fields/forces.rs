//! A body on a wall takes its own load, and none of the wall's.

use crate::support::{ELEMENTS, run};

fn force(text: &str) -> [f64; 2] {
    let row = run(text).figures();
    [row.drag, row.lift].map(|it| it.flatten().unwrap())
}

#[test]
fn a_rib_under_still_water_is_pressed_down_by_its_width_times_the_pressure() {
    let water = "sides=open lx=3 top_u=0 left_u=0 right_u=traction(-100) re=0 re_st=0 steps=1";
    for element in ["th", "cr", "q1-q1 stabilise=pspg"] {
        let [drag, lift] = force(&format!("{water} element={element} bodies=box(1,0,1.2,0.3)"));
        assert!(drag.abs() < 1e-7 && (lift + 20.0).abs() < 1e-7, "{element}: {drag}, {lift}");
    }
}

#[test]
fn a_bump_in_a_stream_has_the_lift_of_a_far_finer_mesh() {
    let stream = "sides=open lx=3 nx=18 ny=10 top_u=0 left_u=6y(1-y) re=20 re_st=0 steps=1";
    let [_, lift] = force(&format!("{stream} bodies=circle(1,0,0.2)"));
    assert!((lift + 5.75).abs() < 0.02, "{lift}");
}

#[test]
fn a_rib_in_a_periodic_channel_has_one_force_wherever_it_stands() {
    for element in ELEMENTS {
        let channel = format!(
            "sides=periodic lx=2 nx=12 ny=6 top_u=0 force_x=8 re=0 steady=true element={element}"
        );
        let [near, far] =
            [0.3, 1.5].map(|x| force(&format!("{channel} bodies=box({x},0,{},0.3)", x + 0.2)));
        // Creeping flow past a symmetric rib has no lift, when the pressure's mean is 0.
        assert!(near[1].abs() < 0.02 && far[1].abs() < 0.02, "{near:?} {far:?}");
        assert!((near[0] / far[0] - 1.0).abs() < 0.01, "{near:?} {far:?}");
    }
}

#[test]
fn a_stir_is_no_part_of_its_steps_force() {
    let flow = "sides=open lx=2 nx=8 ny=4 top_u=0 left_u=1 bodies=circle(1,0.5,0.15) steps=2";
    assert_eq!(force(flow), force(&format!("{flow} stirs=0.05_0.3_0.5_1_1")));
}
