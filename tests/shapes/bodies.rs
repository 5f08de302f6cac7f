//! Flow past bodies: Schäfer and Turek's cylinder, and what theory says of forces and orders.

use rayleigh_channel::{Error, Outcome};

use crate::support::{problem, run, try_problem};

/// The gallery's `cylinder` is their channel, in units of its height and of the mean inflow.
const DIAMETER: f64 = 0.1 / 0.41;
const STEADY: &str = "sides=open top_u=0 left_u=6y(1-y) re_st=0 steps=1";

fn outcome(text: &str) -> Outcome {
    problem(text).simulate().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Drag and lift at each step after the start.
fn forces(text: &str) -> Vec<[f64; 2]> {
    let trace = outcome(text).trace;
    trace[1..].iter().map(|row| [row.drag, row.lift].map(|it| it.flatten().unwrap())).collect()
}

fn steady_coefficients(mesh: &str) -> [f64; 2] {
    let [drag, lift] = forces(&format!("flow=cylinder re=82 re_st=0 steps=1 {mesh}"))[0]
        .map(|force| 2.0 * force / (82.0 * DIAMETER));
    println!("steady cylinder {mesh}: drag {drag:.6}, lift {lift:.6}");
    [drag, lift]
}

#[test]
fn the_steady_cylinder_has_the_published_drag_and_lift() {
    let [drag, lift] = steady_coefficients("");
    assert!((5.57..5.59).contains(&drag) && (0.0104..0.0110).contains(&lift));
    let [finer_drag, finer_lift] = steady_coefficients("nx=48 ny=20");
    assert!((finer_drag / 5.579535 - 1.0).abs() < 2e-4 && (0.0104..0.0110).contains(&finer_lift));
    assert!((finer_drag - 5.579535).abs() < (drag - 5.579535).abs());
}

/// The step and the height of each peak, from the parabola through the three values round it.
fn peaks(values: &[f64]) -> Vec<[f64; 2]> {
    let tops = values.windows(3).zip(1..).filter(|(it, _)| it[0] < it[1] && it[1] >= it[2]);
    let peak = |(it, step): (&[f64], u32)| {
        let (slope, bend) = ((it[2] - it[0]) / 2.0, it[0] - 2.0 * it[1] + it[2]);
        [f64::from(step) - slope / bend, it[1] - slope * slope / (2.0 * bend)]
    };
    tops.map(peak).collect()
}

#[test]
#[ignore = "slow"]
fn the_vortex_street_has_the_published_frequency_and_peaks() {
    let dt = problem("flow=cylinder").case().dt;
    let forces = forces("flow=cylinder steps=400");
    let [drags, lifts] = [0, 1].map(|axis| {
        let coefficient = |force: &[f64; 2]| 2.0 * force[axis] / (410.0 * DIAMETER);
        peaks(&forces[330..].iter().map(coefficient).collect::<Vec<_>>())
    });
    let strouhal = DIAMETER / (dt * (lifts[1][0] - lifts[0][0]));
    let [drag, lift] = [drags, lifts].map(|it| it.iter().fold(0.0, |most, peak| peak[1].max(most)));
    println!("vortex street: Strouhal number {strouhal:.4}, peak drag {drag:.4}, lift {lift:.4}");
    assert!((0.295..0.305).contains(&strouhal));
    // FeatFlow's figures.
    assert!((drag / 3.227 - 1.0).abs() < 0.01 && (lift / 0.986 - 1.0).abs() < 0.04);
}

#[test]
fn a_manufactured_flow_round_a_circle_has_order_three() {
    let sides = ["top", "bottom", "left", "right", "body"];
    let sides = sides.map(|side| format!("{side}_u=exact_u {side}_v=exact_v")).join(" ");
    let flow = format!(
        "sides=open re=10 re_st=0 steps=1 nx=3 ny=3 bodies=circle(0.45,0.5,0.2) {sides} \
         define=s=sin(4x)cos(3y+1)/4 exact_u=diff(s,y) exact_v=-diff(s,x) exact_p=y*cos(2x) \
         force_x=manufactured force_y=manufactured"
    );
    for element in ["th", "cr"] {
        let errors = [1, 2].map(|level| {
            run(&format!("{flow} element={element} refine={level}")).figures().l2_error.unwrap()
        });
        let order = (errors[0] / errors[1]).log2();
        println!("round a circle, {element}: order {order:.3}");
        assert!((order - 3.0).abs() < 0.2, "{element}: {order}");
    }
}

#[test]
fn overlapping_bodies_feel_the_force_on_their_union() {
    let force = |bodies| forces(&format!("{STEADY} lx=2 nx=10 ny=6 re=20 bodies={bodies}"))[0];
    let whole = force("box(0.6,0.3,1,0.55)");
    let parts = force("box(0.6,0.3,0.9,0.55);box(0.7,0.3,1,0.55);circle(0.8,0.4,0.05)");
    // The meshes differ.
    assert!((0..2).all(|k| (whole[k] - parts[k]).abs() < 0.02 * whole[0]), "{whole:?}, {parts:?}");
}

#[test]
fn a_body_in_still_water_is_lifted_by_the_weight_that_it_displaces() {
    let pi = std::f64::consts::PI;
    for (bodies, area) in [
        ("ellipse(0.5,0.5,0.3,0.1,30)", pi * 0.03),
        ("polygon(0.3,0.3,0.7,0.3,0.5,0.5,0.7,0.7,0.3,0.7)", 0.12),
        ("circle(0.4,0.5,0.2);box(0.4,0.3,0.8,0.7)", pi * 0.02 + 0.16),
    ] {
        let [drag, lift] =
            forces(&format!("top_u=0 re_st=0 steps=1 force_y=-10 bodies={bodies}"))[0];
        assert!(drag.abs() < 1e-4 && (lift - 10.0 * area).abs() < 1e-4, "{bodies}: {drag}, {lift}");
    }
}

#[test]
fn refining_keeps_nodes_on_the_outline() {
    let round = outcome(&format!("{STEADY} nx=3 ny=3 refine=2(x<0.5) bodies=circle(0.5,0.5,0.2)"));
    let radii = round.nodes.x.iter().zip(&round.nodes.y).map(|(x, y)| (x - 0.5).hypot(y - 0.5));
    let near: Vec<f64> = radii.filter(|&radius| radius < 0.201).collect();
    assert!(near.len() > 64 && near.iter().all(|radius| (radius - 0.2).abs() < 1e-12));

    // A run is refused if any cell folds.
    for bodies in ["aerofoil(4412,0.6,0.6,0.6,20)", "circle(1,0,0.3);ellipse(1,0.3,0.3,0.05,10)"] {
        let text = format!("{STEADY} lx=2 nx=6 ny=4 re=1 bodies={bodies}");
        let [coarse, fine] = ["0", "x>0.55"].map(|it| forces(&format!("{text} refine={it}"))[0]);
        assert!((fine[0] / coarse[0] - 1.0).abs() < 0.03, "{bodies}: {coarse:?}, {fine:?}");
    }
}

#[test]
fn bad_bodies_are_refused_by_name() {
    for (text, words) in [
        ("bodies=circle(0.5,0.5,0.6)", "Body 1 (circle) cuts the fluid in two"),
        ("bodies=circle(0.5,0.5,0.1);box(2,0,3,1)", "Body 2 (box) lies outside the channel"),
        ("bodies=circle(0.5,0.1,0.1)", "Body 1 (circle) and the bottom wall leave a gap too thin"),
        ("bodies=box(0,0,0.5,0.5)", "Body 1 (box) reaches an end of the channel"),
        ("bodies=polygon(.2,.2,.8,.8,.8,.2,.2,.7)", "Body 1 (polygon) crosses or touches itself"),
        ("bodies=circle(0.5,0.5,0.1) nx=100 ny=100", "limit of 10000 cells"),
        ("bodies=circle(0.5,0.5)", "circle(x, y, r) takes 3 numbers"),
        ("bodies=circle(0.5,0.5,t)", "must be a constant"),
    ] {
        match try_problem(text).and_then(|problem| problem.simulate()) {
            Err(Error::InvalidCase(message)) => assert!(message.contains(words), "{message}"),
            other => panic!("{text} was not refused: {:?}", other.map(|it| it.unknowns)),
        }
    }
}

#[test]
fn a_jump_in_a_wall_is_not_blamed_on_a_body() {
    for (shape, words) in [
        ("nx=18 top_y=1+0.5(x>1)(x<2)", "top_y jumps"),
        ("nx=40 ny=20 top_y=1+0.5(x>1)(x<2)", "top_y jumps"),
        ("nx=18 bottom_y=-0.3floor(x)", "bottom_y jumps, or is too steep to mesh, near x = 3.00"),
    ] {
        let text = format!("sides=open lx=3 top_u=0 steps=0 bodies=circle(2.4,0.15,0.08) {shape}");
        let refusal = crate::support::try_problem(&text).and_then(|it| it.simulate()).unwrap_err();
        assert!(refusal.to_string().starts_with(words), "{shape}: {refusal}");
    }
}
