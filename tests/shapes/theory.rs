//! What theory says of curved, moving and hanging meshes.

use proptest::prelude::*;
use rayleigh_channel::lab::Timeline;
use rayleigh_channel::solve::Method;
use rayleigh_channel::{Outcome, Simulation};

use crate::support::{ELEMENTS, SIDES, gap, largest, problem, run, seeded};

fn outcome(text: &str) -> Outcome {
    problem(text).simulate().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn assert_same(a: &Outcome, b: &Outcome, text: &str) {
    let velocity = gap(&a.nodes.u, &b.nodes.u).max(gap(&a.nodes.v, &b.nodes.v));
    let pressure =
        gap(&a.cell_pressure, &b.cell_pressure) / largest(b.cell_pressure.clone()).max(1.0);
    assert!(velocity < 1e-8 && pressure < 1e-6, "{text}: {velocity:e}, {pressure:e}");
    assert_eq!(a.unknowns, b.unknowns, "{text}");
}

#[test]
fn a_flow_turned_or_mirrored_gives_the_same_figures() {
    for element in ELEMENTS {
        let energy = |lid: &str| {
            let walls = ["top_u", "left_u", "right_u"].into_iter().filter(|key| !lid.contains(key));
            let walls: String = walls.map(|key| format!(" {key}=0")).collect();
            let numbers = "sides=open re=200 re_st=0 steps=1 nx=6 ny=6";
            run(&format!("{numbers} element={element} {lid}{walls}")).figures().energy.unwrap()
        };
        let usual = energy("top_u=1");
        for side in ["top_u", "bottom_u", "left_v", "right_v"] {
            for speed in [1, -1] {
                let turned = energy(&format!("{side}={speed}"));
                assert!(
                    (turned / usual - 1.0).abs() < 1e-8,
                    "{side}={speed}: {turned}, not {usual}"
                );
            }
        }
    }
}

#[test]
fn on_a_rectangle_the_general_path_equals_the_fast_one() {
    let flows = [
        "vortex=0.5 re=100 re_st=100 grading=3",
        "vortex=1.2 re=1000 re_st=1000 start=impulsive",
        "position_history=false bdf=3 stirs=0.05_0.4_0.5_1_0.5",
        "re_st=0 re=60 force_x=9sin(2πx)y force_y=x top_v=free top_u=free start=impulsive steps=1",
    ];
    for (flow, element, sides) in flows.into_iter().flat_map(|flow| {
        ELEMENTS.into_iter().flat_map(move |element| SIDES.map(|sides| (flow, element, sides)))
    }) {
        let steps = if flow.contains("steps") { "" } else { "steps=4" };
        let text = format!("nx=5 ny=4 element={element} sides={sides} {flow} {steps} exact_u=y");
        // A typed wall, however flat, makes it a general mesh.
        assert_same(&outcome(&format!("{text} bottom_y=0")), &outcome(&text), &text);
    }
}

#[test]
fn poiseuille_flow_is_exact_with_hanging_nodes_on_the_seam() {
    for (element, sides) in ELEMENTS.into_iter().flat_map(|it| SIDES.map(|sides| (it, sides))) {
        for refine in ["3(x<0.2)(y>0.5)", "4x*x*y", "2(x>0.8)"] {
            let flow = "top_u=0 force_x=8 exact_u=4y(1-y) exact_p=0 nx=3 ny=3 re_st=0 steps=1";
            let text =
                format!("{flow} start=impulsive element={element} sides={sides} refine={refine}");
            let figures = run(&text).figures();
            assert!(
                figures.l2_error.unwrap() < 1e-10 && figures.pressure_error.unwrap() < 1e-8,
                "{text}"
            );
        }
    }
}

#[test]
fn a_moving_curved_hanging_mesh_has_order_three() {
    let flow = "sides=periodic re=10 re_st=10 bdf=4 dt=0.005 steps=10 \
                top_y=1+0.15sin(2π(x-t)) bottom_y=0.1cos(2πx)sin(3t) \
                define=s=sin(2πx)cos(2y+t)/5 exact_u=diff(s,y) exact_v=-diff(s,x) exact_p=y*cos(2πx) \
                top_u=exact_u top_v=exact_v bottom_u=exact_u bottom_v=exact_v \
                force_x=manufactured force_y=manufactured nx=4 ny=2";
    for element in ELEMENTS {
        let error = |level: usize| {
            let text = format!("{flow} element={element} refine={level}+(x<0.5)");
            run(&text).figures().l2_error.unwrap()
        };
        let order = (error(1) / error(2)).log2();
        println!("moving, curved and hanging, {element}: order {order:.3}");
        assert!((order - 3.0).abs() < 0.2, "{element}: {order}");
    }
}

#[test]
fn no_crouzeix_raviart_cell_leaks_on_any_mesh() {
    let channel = "sides=open lx=2 nx=6 ny=3 steps=3 left_u=6y(1-y) refine=2(x>0.7)(x<1.4)(y>0.4)";
    let leak = |element: &str| {
        let text = format!("{channel} top_y=1+0.2sin(2x)sin(9t) element={element}");
        largest(run(&text).net_fluxes())
    };
    assert!(leak("cr") < 1e-11 && leak("th") > 1e-5);
}

#[test]
fn a_wall_that_rises_draws_in_what_it_makes_room_for() {
    // The fluid moves at Re/ReSt times u, so the flux of u is ReSt/Re times the area's rate.
    let simulation = run("sides=open lx=2 re=5 re_st=10 steps=4 left_u=0 top_y=1+0.3t");
    let height = 1.0 + 0.3 * simulation.time();
    let strips = (0..2000).map(|n| height * (f64::from(n) + 0.5) / 2000.0);
    let outflow: f64 = strips.map(|y| simulation.velocity_at([2.0, y]).unwrap()[0]).sum();
    assert!((outflow * height / 2000.0 + 2.0 * 0.3 * 2.0).abs() < 1e-5, "{outflow}");
}

#[test]
fn a_moving_refined_run_resumed_from_a_checkpoint_repeats_itself() {
    let text = "sides=periodic lx=2 nx=5 ny=3 re=300 re_st=300 vortex=1 steps=150 \
                top_y=1+0.3sin(π(x-t)) refine=x<0.5 stirs=1_0.5_0.5_1_0";
    let mut straight = Simulation::of(&problem(text)).unwrap();
    let mut nodes = vec![straight.nodes()];
    while straight.step() < 150 {
        straight.advance().unwrap();
        nodes.push(straight.nodes());
    }
    let mut timeline = Timeline::of(&problem(text)).unwrap();
    for step in [150, 37, 0, 41, 120, 3, 149] {
        while !timeline.approach(step, 150).unwrap() {}
        assert!(timeline.simulation().nodes() == nodes[step], "step {step}");
    }
}

#[test]
fn both_methods_keep_to_the_steady_flow_that_grows_from_creeping_flow() {
    // So coarse a mesh has a second solution near Re = 69, with 3% more energy.
    let flow = "sides=periodic nx=4 ny=3 grading=3.925 re_st=0 bdf=1 steps=1 \
                top_y=1+0.2sin(2π(x-t)) splits=0.99,0.5,3";
    for method in [Method::Fast, Method::Newton] {
        let [below, between, above] = [64, 69, 74].map(|re| {
            let case = problem(&format!("{flow} re={re}"));
            let mut simulation = Simulation::of(&case).unwrap().with_method(method);
            simulation.advance().unwrap();
            simulation.figures().energy.unwrap()
        });
        assert!((2.0 * between / (below + above) - 1.0).abs() < 2e-3, "{method:?}: {between}");
    }
}

fn mixtures() -> impl Strategy<Value = String> {
    let one_of = |texts: &'static [&'static str]| prop::sample::select(texts);
    let numbers = (one_of(&ELEMENTS), one_of(&SIDES), 1..5, 2..5, 1..5, 0.0..60.0, 1.0..4.0);
    let shapes = (
        one_of(&[
            "",
            "top_y=1+0.2sin(2πx)",
            "top_y=1+0.2sin(2π(x-t))",
            "bottom_y=0.1cos(2πx)sin(7t)",
        ]),
        one_of(&["", "refine=2.9x*y", "refine=3(x<0.3)(y<0.4)", "splits=0.99,0.5,3", "refine=1"]),
        one_of(&[
            "re_st=0",
            "re_st=20",
            "re_st=20 position_history=false",
            "re_st=5 start=impulsive",
        ]),
        one_of(&["", "vortex=0.7", "force_x=20sin(2πx)y force_y=9x", "stirs=0.025_0.5_0.5_1_1"]),
    );
    (numbers, shapes).prop_map(|((element, sides, nx, ny, bdf, re, grading), (wall, mesh, time, push))| {
        // A wall carries the fluid at ReSt/Re times its own speed.
        let (re, nx) = (10.0 + re, if wall.is_empty() { nx } else { nx + 3 });
        format!(
            "element={element} sides={sides} nx={nx} ny={ny} bdf={bdf} re={re} grading={grading} \
             steps=3 {wall} {mesh} {time} {push}"
        )
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_fast_methods_agree_with_newtons_on_random_mixtures(text in mixtures()) {
        let by = |method| Simulation::of(&problem(&text)).unwrap().with_method(method).outcome();
        let Ok(plain) = by(Method::Newton) else { return Err(TestCaseError::reject("too violent")) };
        assert_same(&by(Method::Fast).unwrap(), &plain, &text);
    }
}
