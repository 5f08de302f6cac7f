//! Published figures of convection, and the balance of heat.

use rayleigh_channel::{Figures, Simulation};

use crate::support::{ELEMENTS, problem, run, try_problem};

const BOX: &str = "sides=open top_u=0 left_u=0 right_u=0";

fn total_heat(row: &Figures) -> f64 {
    let sides = [row.heat_top, row.heat_bottom, row.heat_left, row.heat_right, row.heat_body];
    sides.into_iter().flatten().map(Option::unwrap).sum()
}

/// De Vahl Davis (1983) has 1.118, 2.243 and 4.519, and Le Quéré (1991) 8.825.
#[test]
fn the_heated_cavity_has_its_published_nusselt_numbers_unaided() {
    for (ra, nusselt) in [(1e3, 1.118), (1e4, 2.243), (1e5, 4.519), (1e6, 8.825)] {
        let numbers = format!("steady=true nx=24 ny=24 re=1/0.71 pe=1 ra={ra}");
        let simulation = run(&format!("{BOX} {numbers} left_temp=0.5 right_temp=-0.5"));
        let found = simulation.figures().heat_left.flatten().unwrap();
        println!("Ra = {ra}: {found:.4}, {:?}", simulation.work());
        assert!((found / nusselt - 1.0).abs() < 2e-3 && simulation.warning().is_none());
        assert!(simulation.work().factorisations <= 18, "its strides should lengthen");
    }
}

/// Blankenbach and others (1989), case 1a.
#[test]
fn mantle_convection_settles_on_its_published_figures() {
    let slipping =
        "sides=open top_u=free bottom_u=free left_u=0 right_u=0 left_v=free right_v=free";
    let numbers = "re=0 re_st=0 pe=1 pe_st=1 ra=1e4 nx=16 ny=16 dt=0.002 steps=150";
    let heat = "bottom_temp=1 top_temp=0 initial_temp=1-y+0.1cos(πx)sin(πy)";
    let row = run(&format!("{slipping} {numbers} {heat}")).figures();
    let (nusselt, speed) = (row.heat_bottom.flatten().unwrap(), (2.0 * row.energy.unwrap()).sqrt());
    assert!((nusselt / 4.884409 - 1.0).abs() < 2e-4, "{nusselt}");
    assert!((speed / 42.864947 - 1.0).abs() < 2e-4, "{speed}");
}

/// ∫ f over the fluid, by Gauss's rule on each cell of a uniform mesh of the unit square.
fn integral(cells: usize, f: impl Fn([f64; 2]) -> f64) -> f64 {
    let rule = [(-0.6_f64.sqrt(), 5.0), (0.0, 8.0), (0.6_f64.sqrt(), 5.0)];
    let along = || {
        (0..cells).flat_map(|n| rule.map(|(s, w)| ((n as f64 + 0.5 + s / 2.0) / cells as f64, w)))
    };
    let sum: f64 = along()
        .flat_map(|(x, a)| along().map(move |(y, b)| ([x, y], a * b)))
        .map(|(at, w)| w * f(at))
        .sum();
    sum / (18.0 * cells as f64).powi(2)
}

#[test]
fn heat_in_equals_heat_stored_and_carried_out() {
    // Poiseuille flow has no divergence anywhere, so what it carries out is ∮ Pe u θ exactly.
    for (geometry, inflow) in [("plane", "4y(1-y)"), ("axisymmetric", "1-y^2")] {
        let flow = format!(
            "sides=open nx=4 ny=4 re=0 re_st=0 top_u=0 left_u={inflow} geometry={geometry}"
        );
        let heat = "pe=7 pe_st=3 bdf=1 dt=0.1 left_temp=y*t top_temp=1+x right_temp=exchange(2,y) heat_source=5x";
        let mut simulation = Simulation::of(&problem(&format!("{flow} {heat}"))).unwrap();
        let girth = |y: f64| if geometry == "plane" { 1.0 } else { std::f64::consts::TAU * y };
        let stored =
            |it: &Simulation| integral(4, |at| girth(at[1]) * it.temperature_at(at).unwrap());
        for _ in 0..3 {
            let before = stored(&simulation);
            simulation.advance().unwrap();
            let advected = |at| {
                simulation.velocity_at(at).unwrap()[0] * simulation.temperature_at(at).unwrap()
            };
            let carried =
                integral(4, |[_, y]| girth(y) * (advected([1.0, y]) - advected([0.0, y])));
            let gained =
                total_heat(&simulation.figures()) + integral(4, |[x, y]| girth(y) * 5.0 * x);
            let spent = 3.0 * (stored(&simulation) - before) / 0.1 + 7.0 * carried;
            assert!((gained - spent).abs() < 1e-10 * gained.abs(), "{geometry}: {gained}, {spent}");
        }
    }
}

#[test]
fn each_side_of_a_conducting_block_has_its_own_heat() {
    // θ = x + 2y, given all round, so that every corner is shared.
    for element in ["th", "q1-q1"] {
        let sides = "top_temp=x+2y bottom_temp=x+2y left_temp=x+2y right_temp=x+2y";
        let row =
            run(&format!("{BOX} {sides} steady=true lx=3 nx=3 ny=2 element={element}")).figures();
        let found = [row.heat_top, row.heat_bottom, row.heat_left, row.heat_right];
        for (found, expected) in found.into_iter().zip([6.0, -6.0, -1.0, 1.0]) {
            assert!((found.flatten().unwrap() - expected).abs() < 1e-9, "{element}: {found:?}");
        }
    }
}

#[test]
fn a_passive_temperature_leaves_the_flow_as_it_was() {
    for element in ELEMENTS {
        let flow = format!("element={element} vortex=0.5 sides=periodic steps=5");
        let (plain, warm) = (run(&flow), run(&format!("{flow} top_temp=1 bottom_temp=flux(x)")));
        assert!(plain.nodes() == warm.nodes());
        assert!(warm.temperature_at([0.5, 0.9]).unwrap() > 0.1);
        assert_eq!(plain.temperature_at([0.5, 0.9]), None);
    }
}

#[test]
fn adaptation_follows_a_thermal_layer_in_an_exact_flow() {
    let flow =
        "sides=open steady=true nx=4 ny=2 re=0 pe=30 left_u=1 top_u=1 bottom_u=1 left_temp=0";
    let layer = format!("{flow} right_temp=1 exact_temp=(exp(30x)-1)/(exp(30)-1)");
    let error = |rounds| run(&format!("{layer} adapt={rounds}")).figures().temp_error.unwrap();
    assert!(error(3) < error(0) / 30.0, "{} {}", error(3), error(0));
}

#[test]
fn a_steady_temperature_that_nothing_fixes_is_refused() {
    for text in
        ["re_st=0 top_temp=flux(1)", "steady=true top_u=1 heat_source=1 top_temp=exchange(0,1)"]
    {
        assert!(try_problem(text).unwrap_err().to_string().contains("nothing fixes its level"));
    }
    let covered = problem("steady=true sides=open top_u=1 left_temp=1 bodies=box(-1,-1,0.2,2)");
    assert!(covered.simulate().unwrap_err().to_string().contains("nothing fixes its level"));
}
