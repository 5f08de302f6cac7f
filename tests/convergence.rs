//! The solver against the mathematics: orders of accuracy, decay rates and conservation.

#![allow(deprecated)]

mod support;

use rayleigh_channel::case::GALLERY;
use rayleigh_channel::lab::study::{self, Plan, Refined};
use rayleigh_channel::measure::{fields, fit};
use rayleigh_channel::{Problem, Simulation};
use support::{ELEMENTS, case, largest, problem, run};

/// The order that the last three runs of a study's floorless sweep show.
fn observed_order(text: &str, refined: Refined) -> f64 {
    let sweeps = study::plan(&case(text));
    let sweep = sweeps.iter().find(|sweep| sweep.refined == refined && !sweep.has_floor).unwrap();
    let errors: Vec<f64> =
        sweep.cases[2..].iter().map(|case| study::final_error(case).unwrap()).collect();
    fit::order(&sweep.spacings[2..], &errors).unwrap()
}

/// The orders of velocity and pressure between a sweep's run `n` and the one before. There is
/// none where the elements hold the solution exactly.
fn orders_at(plan: &Plan, sweep: usize, n: usize) -> [Option<f64>; 2] {
    let [coarse, fine] = [n - 1, n].map(|n| {
        let run = plan.problem.with_case(plan.sweeps[sweep].cases[n].clone());
        let errors = study::final_errors(&run).unwrap();
        [Some(errors.velocity), errors.pressure].map(|error| error.filter(|&error| error > 1e-10))
    });
    [0, 1].map(|k| Some((coarse[k]? / fine[k]?).log2()))
}

fn plan_of(id: &str, changes: &[(&str, &str)]) -> Option<Plan> {
    Plan::of(&Problem::flow(id).unwrap().with_text(changes).unwrap()).ok()
}

fn check_gallery_in_space(run: usize) {
    let (mut studied, mut held_exactly) = (0, Vec::new());
    for (flow, element) in GALLERY.iter().flat_map(|flow| ELEMENTS.map(|it| (flow.id, it))) {
        let Some(plan) = plan_of(flow, &[("element", element)]) else { continue };
        let [velocity, pressure] = orders_at(&plan, 0, run);
        println!("{flow}, {element}: {velocity:?}, {pressure:?}");
        // Where the pressure's error drives the velocity's, coarse meshes gain more than h³.
        assert!(velocity.is_none_or(|order| (2.85..4.2).contains(&order)), "{flow}, {element}");
        assert!(pressure.is_none_or(|order| order > 1.85), "{flow}, {element}");
        assert_eq!(pressure.is_some(), plan.problem.formula("exact_p").is_some());
        studied += 1;
        held_exactly.extend(velocity.is_none().then_some((flow, element)));
    }
    assert_eq!(studied, 18);
    let [th, cr] = ELEMENTS;
    let poiseuille = "tollmien-schlichting";
    assert_eq!(held_exactly, [("still-water", cr), (poiseuille, th), (poiseuille, cr)]);
}

#[test]
fn the_gallery_converges_in_space() {
    check_gallery_in_space(3);
}

#[test]
#[ignore = "slow"]
fn the_gallery_converges_on_the_finest_meshes() {
    check_gallery_in_space(4);
}

fn check_gallery_in_time(bdf: usize) {
    for flow in GALLERY {
        let order = bdf.to_string();
        let mut changes = vec![("start", "exact"), ("bdf", &order)];
        if flow.id == "taylor-green" {
            // The gallery's vortices decay so slowly that the mesh hides the time step's error.
            changes.extend([("re", "1"), ("re_st", "1"), ("dt", "0.005"), ("steps", "20")]);
        }
        let plan = plan_of(flow.id, &changes).filter(|plan| plan.time.is_some());
        let Some(plan) = plan else { continue };
        let order = orders_at(&plan, 1, if plan.is_parallel { 3 } else { 2 })[0].unwrap();
        println!("{}, BDF{bdf}: {order}", flow.id);
        assert!((order - bdf as f64).abs() < 0.3, "{}, BDF{bdf}: {order}", flow.id);
    }
}

#[test]
fn the_gallery_converges_in_time() {
    check_gallery_in_time(2);
}

#[test]
#[ignore = "slow"]
fn the_gallery_converges_in_time_with_other_formulas() {
    [1, 3].into_iter().for_each(check_gallery_in_time);
}

#[test]
fn a_study_refines_what_the_flow_needs() {
    let shape = |id| {
        let plan = plan_of(id, &[]).unwrap();
        let [first, second, ..] = &plan.sweeps[0].cases[..] else { panic!("{id}") };
        (second.nx / first.nx, second.ny / first.ny, plan.sweeps.len())
    };
    assert_eq!(shape("womersley"), (1, 2, 4));
    assert_eq!(shape("taylor-green"), (2, 2, 4));
    assert_eq!(shape("kovasznay"), (2, 2, 1));
    assert_eq!(shape("tollmien-schlichting"), (1, 2, 1));
    let refusal = Plan::of(&Problem::flow("cavity").unwrap()).unwrap_err();
    assert!(refusal.to_string().contains("needs an exact solution"));
}

#[test]
fn a_study_leaves_out_every_disturbance() {
    let plan = Plan::of(&problem("vortex=1 initial_u=y initial_v=x stirs=0_0.5_0.5_1_0")).unwrap();
    assert_eq!(plan.problem, study::plan(&case("")).remove(0).cases.remove(0).into());
}

#[test]
fn a_sudden_start_is_first_order_in_time() {
    let order = orders_at(&plan_of("sudden-start", &[]).unwrap(), 1, 3)[0].unwrap();
    assert!((order - 1.0).abs() < 0.15, "{order}");
}

#[test]
fn the_order_in_space_is_three() {
    for element in ELEMENTS {
        let order = observed_order(&format!("element={element}"), Refined::Space);
        assert!((order - 3.0).abs() < 0.05, "{element}: {order}");
    }
}

#[test]
fn the_order_in_space_is_three_for_a_vortex_too() {
    for element in ELEMENTS {
        let vortex = |n| {
            run(&format!(
                "element={element} sides=periodic vortex=0.5 nx={n} ny={n} dt=0.01 steps=8"
            ))
        };
        let finest = vortex(64);
        // Points that are never nodes, where the error would be smaller than its norm.
        let points =
            (0..900).map(|n| [(n as f64 * 0.754_877_7).fract(), (n as f64 * 0.569_840_3).fract()]);
        let error = |n| {
            let coarse = vortex(n);
            let at =
                |point| coarse.flow().velocity_at(point)[1] - finest.flow().velocity_at(point)[1];
            points.clone().map(|point| at(point).powi(2)).sum::<f64>().sqrt()
        };
        let order = (error(8) / error(16)).log2();
        assert!((order - 3.0).abs() < 0.3, "{element}: {order}");
    }
}

#[test]
fn the_order_in_time_is_that_of_the_formula() {
    for bdf in 1..=4 {
        let order = observed_order(&format!("bdf={bdf}"), Refined::Time);
        assert!((order - bdf as f64).abs() < 0.05, "BDF{bdf}: {order}");
    }
}

#[test]
fn the_run_from_rest_converges_to_its_series() {
    // The wall's velocity jumps at t = 0 for the cosine, and only kinks for the sine.
    for (wall, expected) in [("cos", 1.0), ("sin", 2.0)] {
        let order = observed_order(&format!("start=impulsive wall={wall}"), Refined::Time);
        assert!((order - expected).abs() < 0.15, "{wall}: {order}");
    }
    for (steps, expected) in [(40, "3.9e-3"), (80, "1.6e-3"), (160, "7.5e-4")] {
        let run = run(&format!("start=impulsive nx=1 ny=40 dt=1/{steps} steps={steps}"));
        let error = |(j, &y)| run.flow().node_velocity(0, j)[0] - run.expected_u(y);
        assert_eq!(
            format!("{:.1e}", largest(run.mesh().y.iter().enumerate().map(error))),
            expected
        );
    }
}

#[test]
fn a_vortex_decays_at_the_stokes_rate() {
    for element in ELEMENTS {
        let text =
            "re=0 re_st=1 omega=0 wall=sin sides=periodic lx=pi vortex=1 nx=12 ny=12 dt=0.0005";
        let mut simulation = Simulation::new(&case(&format!("{text} element={element}"))).unwrap();
        let (mut times, mut sizes) = (Vec::new(), Vec::new());
        while simulation.time() < 0.3 {
            simulation.advance().unwrap();
            times.push(simulation.time());
            sizes.push(simulation.trace_row().l2_error);
        }
        let rate = fit::decay_rate(&times[400..], &sizes[400..]).unwrap();
        println!("{element}: {rate}");
        assert!((rate / 37.254959 - 1.0).abs() < 1e-3);
    }
}

#[test]
fn every_crouzeix_raviart_element_conserves_mass() {
    let leak = |element, sides| {
        let text = format!(
            "vortex=0.5 re=100 re_st=100 nx=6 ny=8 steps=20 element={element} sides={sides}"
        );
        fields::largest_net_flux(run(&text).flow())
    };
    for sides in support::SIDES {
        assert!(leak("cr", sides) < 1e-14, "{sides}");
    }
    // oomph-lib's figure for the same case.
    assert_eq!(format!("{:.1e}", leak("th", "periodic")), "7.3e-3");
}
