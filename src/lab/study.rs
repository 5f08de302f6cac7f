//! A convergence study: the error after one period, as the mesh or the time step is halved.

use std::f64::consts::TAU;

use serde::Serialize;

use crate::case::{Sides, Start};
use crate::exact::Exact;
use crate::{Case, Error, Simulation};

/// Each sweep halves its spacing this many times.
const HALVINGS: u32 = 4;

/// With BDF4, this many steps in a period leave only the error of the mesh.
const FINE_STEPS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Refined {
    Space,
    Time,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sweep {
    pub refined: Refined,
    /// Whether the other spacing is the given case's own, and so sets a floor. If not, it is
    /// too fine to matter.
    pub has_floor: bool,
    /// The mean element height, or the time step, of each case.
    pub spacings: Vec<f64>,
    pub cases: Vec<Case>,
}

/// Four sweeps. They leave out the vortex and the stirs, which have no exact solution. What
/// remains does not vary along x, so two periodic columns of elements are enough.
pub fn plan(case: &Case) -> Vec<Sweep> {
    let duration = if case.omega > TAU / 100.0 { TAU / case.omega } else { 1.0 };
    let parallel = Case {
        nx: 2,
        sides: Sides::Periodic,
        vortex: 0.0,
        stirs: Vec::new(),
        position_history: true,
        ..case.clone()
    };
    let with = |base: &Case, ny, steps: usize| Case {
        ny,
        steps,
        dt: duration / steps as f64,
        ..base.clone()
    };
    let smooth = Case { start: Start::Exact, bdf: 4, ..parallel.clone() };
    // The coarsest mesh must see the Stokes layer, or the slope would not have settled.
    let coarse_rows = ((0.7 / Exact::new(case).layer_thickness()).ceil() as usize).clamp(4, 60);
    let own_steps = ((duration / case.dt).round() as usize).clamp(1, 5 * FINE_STEPS);

    let sweep = |refined, has_floor, case_at: &dyn Fn(usize) -> Case| {
        let cases: Vec<Case> = (0..=HALVINGS).map(|n| case_at(1 << n)).collect();
        let spacing =
            |case: &Case| if refined == Refined::Space { 1.0 / case.ny as f64 } else { case.dt };
        Sweep { refined, has_floor, spacings: cases.iter().map(spacing).collect(), cases }
    };
    vec![
        sweep(Refined::Space, false, &|n| with(&smooth, coarse_rows * n, FINE_STEPS)),
        sweep(Refined::Time, false, &|n| with(&parallel, (200 * coarse_rows).min(1000), 10 * n)),
        sweep(Refined::Space, true, &|n| with(&parallel, coarse_rows * n, own_steps)),
        sweep(Refined::Time, true, &|n| with(&parallel, case.ny, 10 * n)),
    ]
}

/// The discretisation error at a case's last step.
pub fn final_error(case: &Case) -> Result<f64, Error> {
    let mut simulation = Simulation::new(case)?;
    for _ in 0..case.steps {
        simulation.advance()?;
    }
    Ok(simulation.discretisation_error())
}
