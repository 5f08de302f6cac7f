//! Measures of flows whose values are known.

use crate::galerkin::Flow;
use crate::measure::fields::{joints, largest_jump};
use crate::measure::outlet::backflow;
use crate::mesh::Side;
use crate::{Problem, Simulation};

fn start(pairs: &[(&str, &str)]) -> Simulation {
    Simulation::of(&Problem::default().with_text(pairs).unwrap()).unwrap()
}

#[test]
fn backflow_counts_only_where_more_leaves_than_enters() {
    for (profile, expected) in [("0.6 - y", 0.4 / 0.6), ("0.4 - y", 0.0)] {
        let simulation = start(&[("sides", "open"), ("grading", "50"), ("exact_u", profile)]);
        assert!((backflow(simulation.present(), Side::Right) - expected).abs() < 1e-12);
    }
}

#[test]
fn a_pressure_that_slopes_in_one_cell_jumps_by_its_slope() {
    let simulation = start(&[("element", "cr")]);
    let flow = simulation.present();
    for slope in [1, 2] {
        let mut values = vec![0.0; flow.values.len()];
        values[flow.space.pressures_of(7)[slope]] = 3.0;
        let joints = joints(&flow.domain.mesh, flow.space);
        assert_eq!(largest_jump(Flow { values: &values, ..flow }, &joints), 3.0);
    }
}

/// So heavy a fluid hardly moves, however wrong its pressure is.
#[test]
fn a_step_goes_on_until_its_pressure_has_settled_too() {
    let water =
        [("top_y", "1"), ("force_y", "1"), ("exact_p", "y"), ("re_st", "1e3"), ("dt", "1e-4")];
    let mut simulation = start(&water);
    simulation.advance().unwrap();
    assert!(simulation.figures().pressure_error.unwrap() < 1e-9);
}
