//! The same, with heat, in pipes and with swirl.

use super::*;
use crate::lab::heat::ThermalKind;

const POISEUILLE: &str = "geometry=axisymmetric sides=periodic nx=2 ny=3 top_u=0 force_x=4 re_st=0";

/// u = 1 − y², so ψ = y²/2 − y⁴/4.
#[test]
fn a_pipe_has_stokess_stream_function() {
    let timeline = run(POISEUILLE, None, 1);
    let miss = |([_, y], psi): ([f64; 2], f64)| psi - (y * y / 2.0 - y.powi(4) / 4.0);
    assert!(worst(stream(&timeline).into_iter().map(miss)) < 1e-7);
    assert_eq!(layout(&timeline).sides, [Axis, Periodic, Wall, Periodic]);
}

/// The flow is steady, so fluid keeps its ψ. At the inlet that is y²/2.
#[test]
fn dye_and_specks_follow_the_stream_tubes_round_a_sphere() {
    let sphere = "geometry=axisymmetric sides=open lx=3 nx=12 ny=6 left_u=1 top_u=1 \
        bodies=circle(1.5,0,0.4) re=0 re_st=0 dt=0.05";
    let mut timeline = run(sphere, Some(Label::Y), 1);
    let samples = stream(&timeline);
    let psi_at = |[x, y]: [f64; 2]| {
        let distance = |at: &[f64; 2]| (at[0] - x).hypot(at[1] - y);
        samples.iter().min_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0))).unwrap().1
    };
    let before = timeline.tracers().to_vec();
    visit(&mut timeline, 15);
    let upstream = before.iter().zip(timeline.tracers()).filter(|(from, _)| from[0] < 1.2);
    assert!(worst(upstream.map(|(&from, &to)| psi_at(from) - psi_at(to))) < 0.015);
    visit(&mut timeline, 50);
    let over_it = |([x, y], _): &([f64; 2], f64)| (x - 0.5).abs() < 0.002 && *y > 0.5;
    let labels = labels(&timeline).into_iter().filter(over_it);
    let misses: Vec<_> = labels.map(|([x, y], at)| at * at / 2.0 - psi_at([3.0 * x, y])).collect();
    assert!(misses.len() > 20 && worst(misses) < 0.01);
}

/// Conduction alone has a Nusselt number of 1 across a box, whatever its shape and temperatures.
#[test]
fn conduction_has_the_nusselt_numbers_of_theory() {
    use ThermalKind::{Fixed, Insulated};
    let still = "sides=open lx=2 nx=4 ny=4 top_u=0 left_u=0 right_u=0 re=0 re_st=0";
    let annulus = "geometry=axisymmetric bottom_y=1 top_y=2 bottom_temp=1 top_temp=0";
    for (keys, boundary, name, nusselt) in [
        ("left_temp=30 right_temp=20", 3, "heat_left", 1.0),
        ("top_y=3 bottom_temp=5 top_temp=1", 0, "heat_bottom", 1.0),
        // The wall and the fluid are equal resistances.
        ("bottom_temp=exchange(1,7) top_temp=0", 0, "heat_bottom", 0.5),
        (annulus, 0, "heat_bottom", 1.0 / 2f64.ln()),
    ] {
        let timeline = run(&format!("{still} {keys}"), None, 1);
        let scales = layout(&timeline).heat.unwrap().nusselt.unwrap();
        let found = figure(&timeline, STREAMLINES, name) * scales.per_heat[boundary];
        assert!((found - nusselt).abs() < 1e-4, "{keys}: {found}");
    }
    let heat = layout(&run(&format!("{still} left_temp=3 heat_source=1"), None, 0)).heat.unwrap();
    assert_eq!(heat.kinds, [Some(Insulated), Some(Insulated), Some(Insulated), Some(Fixed), None]);
    assert_eq!(heat.given, Some([3.0; 2]));
}

/// Graetz's, for a wall of fixed temperature, and 48/11 for a fixed flux.
#[test]
fn a_duct_has_the_textbooks_local_nusselt_number() {
    let duct = "sides=open lx=12 nx=24 ny=12 top_u=0 re=0 re_st=0 left_temp=0";
    let pipe = "geometry=axisymmetric left_u=2(1-y^2)";
    for (keys, nusselt) in [
        (format!("{pipe} pe=30 top_temp=1"), 3.657),
        (format!("{pipe} pe=15 top_temp=flux(1)"), 48.0 / 11.0),
        ("left_u=6y(1-y) pe=60 top_temp=1 bottom_temp=1".into(), 7.541),
    ] {
        let downstream = Instruments { probe: [0.75, 0.5], ..Default::default() };
        let found = figure(&run(&format!("{duct} {keys}"), None, 1), downstream, "local_nusselt");
        assert!((found / nusselt - 1.0).abs() < 0.01, "{keys}: {found}");
    }
}

/// A rigid turn, w = y, and conduction along the axis, θ = x.
#[test]
fn frames_hold_every_field() {
    let keys = "geometry=axisymmetric sides=open nx=2 ny=2 top_u=0 left_u=0 right_u=0 re=0 re_st=0 \
        top_w=1 left_w=y right_w=y left_temp=0 right_temp=1 exact_temp=x";
    let timeline = run(keys, None, 1);
    let Layout { fields, points, pins, dof_count, turning, stream_grid, .. } = layout(&timeline);
    assert_eq!((fields, turning), (Field::ALL.to_vec(), [false, true, true, true]));
    assert_count_adds_up(dof_count);
    // In the middle of the axis only v and w are pinned.
    assert_eq!(pins[2], 0b00110);
    let nodes = part(&timeline, STREAMLINES, Part::Nodes);
    let misses =
        nodes.chunks(5).zip(points.chunks(2)).flat_map(|(n, p)| [n[2] - p[1], n[3] - p[0]]);
    assert!(worst(misses) < 1e-6);

    let reading =
        |probed| Instruments { probed, probe: [0.25, 0.5], isotherms: true, ..STREAMLINES };
    let [warm, turning] = [Field::Temperature, Field::W].map(reading);
    assert!((figure(&timeline, warm, "probed") - 0.25).abs() < 1e-6);
    assert_eq!(figure(&timeline, warm, "probed_exact"), 0.25);
    let [heights, w] = [Part::Heights, Part::Profiles].map(|it| part(&timeline, turning, it));
    assert!(worst(heights.iter().zip(w).map(|(y, w)| y - w)) < 1e-6);
    let on_grid = part(&timeline, warm, Part::Temperatures);
    assert_eq!(on_grid.len(), stream_grid[0].len() * stream_grid[1].len());
    assert!(worst(on_grid.iter().zip(stream_grid[0].iter().cycle()).map(|(a, x)| a - x)) < 1e-6);
    for field in [Scalar::Swirl, Scalar::Temperature, Scalar::Speed] {
        let peak = figure(&timeline, Instruments { field: Some(field), ..warm }, "peak_field");
        assert!((peak - 1.0).abs() < 1e-6, "{field:?}");
    }
}

/// A dab holds rise · πR²/4 of heat, with R = ¼. An insulated box keeps it, and spreads it evenly.
#[test]
fn a_dab_warms_the_fluid_from_its_step_on() {
    let still = "sides=periodic nx=16 ny=16 top_u=0 pe_st=1 dt=0.5 initial_temp=0";
    let dab = "1,0.95,0.5,8";
    let warmest = |timeline: &Timeline| figure(timeline, STREAMLINES, "most_temp");
    let mut timeline = run(still, None, 5);
    timeline.set_dabs(dab).unwrap();
    let peaks = [1, 2, 12].map(|step| {
        visit(&mut timeline, step);
        warmest(&timeline)
    });
    assert!(peaks[0] == 0.0 && (peaks[1] - 8.0).abs() < 0.1, "{peaks:?}");
    assert!((peaks[2] / (PI / 8.0) - 1.0).abs() < 0.01, "{peaks:?}");
    assert_eq!(warmest(&run(&format!("{still} added_temp={dab}"), None, 12)), peaks[2]);

    for bad in ["1,0.5,0.5", "1,2,0.5,1", "-1,0.5,0.5,1", "0,5,0,5,0,5,1", "x"] {
        let refusal = Problem::default().with_text(&[("added_temp", bad)]).unwrap_err();
        assert!(refusal.to_string().contains("added_temp accepts dabs"), "{bad}: {refusal}");
    }
}

#[test]
fn a_cells_peclet_number_goes_by_its_length_along_the_flow_and_its_degree() {
    let stream = "sides=open nx=5 ny=9 top_u=2 bottom_u=2 left_u=2 re=30 re_st=0";
    for (keys, peclet) in [("", 3.0), ("element=q1-q1", 6.0), ("left_temp=1 pe=100", 10.0)] {
        let timeline = run(&format!("{stream} {keys}"), None, 1);
        let instruments = Instruments { field: Some(Scalar::Peclet), ..Instruments::default() };
        let samples = part(&timeline, instruments, Part::Field);
        assert!(
            !samples.is_empty() && worst(samples.iter().map(|it| it - peclet)) < 1e-4,
            "{keys}"
        );
    }
}

#[test]
fn a_bilinear_pair_counts_only_its_corners() {
    // Three by three corners, and five more where a cell is split, of which two hang.
    let timeline = run("sides=open nx=2 ny=2 element=q1-q1 splits=0.2,0.2,1", None, 0);
    let count = layout(&timeline).dof_count;
    assert_eq!([count.velocities, count.pressures, count.shared, count.hanging], [28, 14, 0, 6]);
    assert_count_adds_up(count);
    assert_eq!(shape_function(&timeline, ValueKind::Velocity, [0.5, 0.5]).followers.len(), 2);
}
