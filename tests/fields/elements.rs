//! The unstable pairs, and stabilisation.

use crate::support::{largest, problem, run};

#[test]
fn poiseuille_flow_stays_exact_when_it_is_stabilised() {
    let flow =
        "sides=open lx=2 nx=3 ny=3 re=500 top_u=0 left_u=exact_u exact_u=4y(1-y) exact_p=8(2-x)";
    for (element, stabilise) in [("q2-q2", "supg-pspg"), ("th", "supg-pspg"), ("cr", "supg")] {
        let text = format!("{flow} steady=true refine=x*y element={element} stabilise={stabilise}");
        let row = run(&text).figures();
        assert!(row.l2_error.unwrap() < 1e-9 && row.pressure_error.unwrap() < 1e-7, "{element}");
    }
}

#[test]
fn stabilised_pairs_have_their_orders_on_curved_cells() {
    let flow = "sides=periodic re=10 steady=true top_y=1+0.15sin(2πx) nx=4 ny=2 stabilise=supg-pspg \
                define=s=sin(2πx)cos(2y)/5 exact_u=diff(s,y) exact_v=-diff(s,x) exact_p=y*cos(2πx) \
                top_u=exact_u top_v=exact_v bottom_u=exact_u bottom_v=exact_v \
                force_x=manufactured force_y=manufactured";
    for (element, level, expected) in [("q1-q1", 2, 2.0), ("q2-q2", 1, 3.0)] {
        let error = |level: usize| {
            run(&format!("{flow} element={element} refine={level}+(x<0.5)"))
                .figures()
                .l2_error
                .unwrap()
        };
        let order = (error(level) / error(level + 1)).log2();
        println!("{element}: order {order:.3}");
        assert!((order - expected).abs() < 0.2, "{element}: {order}");
    }
}

#[test]
fn supg_takes_the_wiggles_out_of_a_thermal_layer() {
    let flow = "sides=open steady=true nx=10 ny=2 re=0 pe=100 left_u=1 top_u=1 bottom_u=1";
    let undershoot = |stabilise: &str| {
        let layer = problem(&format!("{flow} left_temp=0 right_temp=1 stabilise={stabilise}"));
        largest(layer.simulate().unwrap().temp.unwrap().into_iter().map(|theta| theta.min(0.0)))
    };
    assert!((undershoot("none") - 0.22).abs() < 0.005, "{}", undershoot("none"));
    assert!(undershoot("supg") < 1e-9);
}

#[test]
fn every_pair_solves_on_every_mesh() {
    let channel = "sides=open lx=2 nx=8 ny=4 re=5 steps=2 top_u=0 left_u=4y(1-y) left_temp=y top_temp=0 ra=50";
    for mesh in ["bodies=circle(1,0.5,0.15) refine=x<0.7", "top_y=1+0.1sin(πx)sin(t) refine=2x*y/3"]
    {
        let energy =
            |pair: &str| run(&format!("{channel} {mesh} {pair}")).figures().energy.unwrap();
        let stable = energy("element=th");
        for pair in ["q1-p0", "q1-q1", "q2-q2", "q1-q1 stabilise=pspg", "q2-q2 stabilise=supg-pspg"]
        {
            let found = energy(&format!("element={pair}"));
            assert!((found / stable - 1.0).abs() < 0.25, "{mesh} {pair}: {found}, {stable}");
        }
    }
}

#[test]
fn the_estimate_of_a_bilinear_flow_is_near_its_error() {
    let flow =
        "element=q1-q1 stabilise=pspg steady=true top_u=0 exact_u=sin(πy) force_x=manufactured";
    let round =
        problem(&format!("{flow} nx=2 ny=12 adapt=0")).simulate().unwrap().rounds.unwrap()[0];
    assert!((round.estimate / round.l2_error.unwrap() - 1.0).abs() < 0.15, "{round:?}");
}
