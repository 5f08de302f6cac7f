//! What the pictures show of the exact solution, if there is one.

use std::f64::consts::TAU;

use crate::Simulation;
use crate::element::Field;
use crate::physics::Function;

/// Only the oscillating wall has a known start from rest, a decay rate and a layer to zoom to.
pub fn is_tutorial(simulation: &Simulation) -> bool {
    simulation.physics().exact.as_ref().is_some_and(|exact| exact.from_rest.is_some())
}

/// The exact u, and that of the run's own start.
pub fn exact_and_expected_u(simulation: &Simulation) -> [Option<&Function>; 2] {
    let (exact, start) = (simulation.physics().exact.as_ref(), simulation.case().start);
    [exact.map(|exact| &exact.velocity[0]), exact.map(|exact| &exact.after(start)[0])]
}

/// A function at some heights above one x. Without a function they are NaN.
pub fn profile(function: Option<&Function>, x: f64, heights: &[f64], t: f64) -> Vec<f64> {
    let Some(function) = function else { return vec![f64::NAN; heights.len()] };
    let mut table = function.on(&[x], heights);
    let table = table.at_time(t);
    (0..heights.len()).map(|j| table.get(0, j)).collect()
}

/// The amplitude of the exact u, if that is one profile swinging at the frequency ω. Else empty.
pub fn envelope(simulation: &Simulation, heights: &[f64]) -> Vec<f64> {
    if is_tutorial(simulation) {
        return heights.iter().map(|&y| simulation.exact().amplitude(y).norm()).collect();
    }
    let ([u, _], omega) = (exact_and_expected_u(simulation), simulation.case().omega);
    if omega == 0.0 || !u.is_some_and(|u| u.varies.t && !u.varies.x) {
        return Vec::new();
    }
    let at_phase = |phase: f64| profile(u, 0.0, heights, phase / omega);
    let (cosines, sines) = (at_phase(0.0), at_phase(TAU / 4.0));
    let swings = [1.0, 4.0, 17.0].into_iter().all(|phase: f64| {
        let swing = cosines.iter().zip(&sines).map(|(a, b)| a * phase.cos() + b * phase.sin());
        swing.zip(at_phase(phase)).all(|(swing, u)| (swing - u).abs() <= 1e-9 * (1.0 + u.abs()))
    });
    let amplitudes = cosines.iter().zip(&sines).map(|(a, b)| (a * a + b * b).sqrt());
    amplitudes.filter(|_| swings).collect()
}

/// The L2 distance between the exact solution and that of the run's own start.
pub fn transient(simulation: &Simulation) -> f64 {
    let [Some(exact), Some(expected)] = exact_and_expected_u(simulation) else { return 0.0 };
    let domain = &simulation.state.domain;
    let mut tables = [exact, expected].map(|u| u.at_places(domain.gauss_places()));
    let [exact, expected] = tables.each_mut().map(|table| table.at_time(simulation.time()));
    domain
        .integral(&|cell, n| (exact.nth(9 * cell + n) - expected.nth(9 * cell + n)).powi(2))
        .sqrt()
}

/// The present flow's vector, less the exact velocity at each node.
pub fn difference(simulation: &Simulation) -> Option<Vec<f64>> {
    let (physics, flow) = (simulation.physics(), simulation.present());
    physics.exact.as_ref()?;
    let (places, mut values) =
        (flow.domain.node_places(&flow.space.point_of), flow.values.to_vec());
    for field in [Field::U, Field::V, Field::W] {
        let Some(function) = physics.exact_of(field) else { continue };
        let mut table = function.at_places(&places);
        let table = table.at_time(simulation.time());
        for node in 0..flow.space.point_of.len() {
            values[flow.space.dof(field, node)] -= table.nth(node);
        }
    }
    flow.space.constraints.distribute(&mut values);
    Some(values)
}
