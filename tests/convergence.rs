//! The solver against the mathematics: orders of accuracy, decay rates and conservation.

mod support;

use rayleigh_channel::Simulation;
use rayleigh_channel::lab::study::{self, Refined};
use rayleigh_channel::measure::{fields, fit};
use support::{ELEMENTS, case, largest, run};

/// The order that the last three runs of a study's floorless sweep show.
fn observed_order(text: &str, refined: Refined) -> f64 {
    let sweeps = study::plan(&case(text));
    let sweep = sweeps.iter().find(|sweep| sweep.refined == refined && !sweep.has_floor).unwrap();
    let errors: Vec<f64> =
        sweep.cases[2..].iter().map(|case| study::final_error(case).unwrap()).collect();
    fit::order(&sweep.spacings[2..], &errors).unwrap()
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
