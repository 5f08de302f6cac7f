//! The flow at t = 0 and before it, and the stirs that join it later.

use crate::case::{Case, Refusal, Start, Stir};
use crate::fem::Space;
use crate::physics::{Function, Physics, Table};
use crate::solve::History;
use crate::swirl;

/// Every level that BDF needs, before any stir.
pub fn history(case: &Case, physics: &Physics, space: &Space) -> Result<History, Refusal> {
    let on_nodes = |velocity: &[Function; 2]| {
        velocity.each_ref().map(|part| part.on(&space.mesh.x[..space.columns], &space.mesh.y))
    };
    let exact = physics.exact.as_ref().filter(|_| case.start == Start::Exact);
    let mut velocity = on_nodes(&exact.map(|exact| exact.velocity.clone()).unwrap_or_default());
    let level = |steps_back: usize| nodal(space, &mut velocity, -(steps_back as f64) * case.dt);
    let levels: Vec<_> = (0..case.bdf).map(level).collect::<Result<_, _>>()?;

    let mut history = History::new(levels.into_iter());
    if case.vortex != 0.0 {
        disturb(space, &mut history, &|point| swirl::vortex(case, point));
    }
    if !physics.initial.iter().all(Function::is_zero) {
        history.add_to_all(&nodal(space, &mut on_nodes(&physics.initial), 0.0)?);
    }
    Ok(history)
}

/// The step at which a stir joins the flow.
pub fn step_of(stir: &Stir, case: &Case) -> usize {
    (stir.t / case.dt).round() as usize
}

#[inline(never)]
pub fn add_stirs(case: &Case, space: &Space, step: usize, history: &mut History) {
    for stir in case.stirs.iter().filter(|stir| step_of(stir, case) == step) {
        disturb(space, history, &|point| swirl::stir(case, stir, point));
    }
}

/// A flow's vector with these velocities, and no pressure.
pub fn nodal(space: &Space, [u, v]: &mut [Table; 2], t: f64) -> Result<Vec<f64>, Refusal> {
    // Adding zero turns −0 into 0.
    let (u, v) = (u.checked_at(t + 0.0)?, v.checked_at(t + 0.0)?);
    let mut values = vec![0.0; space.value_count()];
    let nodes = values[..space.velocity_count()].as_chunks_mut::<2>().0;
    for (j, row) in nodes.chunks_mut(space.columns).enumerate() {
        for (i, node) in row.iter_mut().enumerate() {
            *node = [u.get(i, j), v.get(i, j)];
        }
    }
    Ok(values)
}

#[inline(never)]
fn disturb(space: &Space, history: &mut History, velocity: &dyn Fn([f64; 2]) -> [f64; 2]) {
    let mut values = vec![0.0; space.value_count()];
    space.add_velocity(&mut values, velocity);
    history.add_to_all(&values);
}
