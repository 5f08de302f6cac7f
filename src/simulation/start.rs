//! The solution at t = 0 and before it.

use super::disturbances;
use super::motion::Motion;
use crate::element::Field;
use crate::galerkin::Space;
use crate::mesh::Point;
use crate::physics::{Function, Physics, Places, Table};
use crate::problem::{Case, Problem, Refusal};
use crate::solve::History;

/// A formula for each nodal field that is not zero.
type Given<'a> = &'a dyn Fn(Field) -> Option<&'a Function>;

/// Every level that BDF needs, before any stir. A steady problem has no start, and is at rest.
pub fn history(
    problem: &Problem,
    physics: &Physics,
    motion: &Motion,
    space: &Space,
) -> Result<History, Refusal> {
    let case = problem.case();
    if problem.is_steady() {
        return Ok(History::new([vec![0.0; space.dof_count()]].into_iter()));
    }
    let mut history = levels(case, &|field| physics.start_of(field, case.start), motion, space, 0)?;
    if case.vortex != 0.0 {
        let points = &motion.first.mesh.points;
        let vortex = |point: usize| disturbances::vortex(case, points[point]);
        let in_pipe = |point: usize| disturbances::vortex_ring(case, points[point]);
        disturb(space, &mut history, if physics.is_axisymmetric { &in_pipe } else { &vortex });
    }
    if space.fields.nodal().any(|field| !physics.initial(field).is_zero()) {
        let places = motion.first.node_places(&space.point_of);
        let mut tables = tabulate(space, &|field| Some(physics.initial(field)), &places);
        history.add_to_all(&interpolate(space, &mut tables, 0.0)?);
    }
    Ok(history)
}

/// The given fields at a step and at those before it, each where the nodes then were.
pub fn levels(
    case: &Case,
    given: Given,
    motion: &Motion,
    space: &Space,
    step: usize,
) -> Result<History, Refusal> {
    let mut tables = tabulate(space, given, &motion.first.node_places(&space.point_of));
    let mut levels = Vec::new();
    for back in 0..case.bdf {
        let then = step as f64 - back as f64;
        if motion.is_moving() {
            let points = motion.points_at(case, then)?;
            let nodes: Vec<Point> = space.point_of.iter().map(|&point| points[point]).collect();
            tables = tabulate(space, given, &Places::scattered(&nodes));
        }
        // A run that is joined on its way has no time before its start.
        let then = if step > 0 { then.max(0.0) } else { then };
        levels.push(interpolate(space, &mut tables, then * case.dt)?);
    }
    Ok(History::new(levels.into_iter()))
}

/// Adds a velocity, given for each of the mesh's points, to every level.
pub fn disturb(space: &Space, history: &mut History, velocity: &dyn Fn(usize) -> [f64; 2]) {
    let mut values = vec![0.0; space.dof_count()];
    for (both, &point) in values.as_chunks_mut().0.iter_mut().zip(&space.point_of) {
        *both = velocity(point);
    }
    space.constraints.distribute(&mut values);
    history.add_to_all(&values);
}

fn tabulate(space: &Space, given: Given, places: &Places) -> Vec<(Field, Table)> {
    let table = |field| Some((field, given(field).filter(|it| !it.is_zero())?.at_places(places)));
    space.fields.nodal().filter_map(table).collect()
}

/// A solution vector with these values at its nodes, and no pressure.
fn interpolate(space: &Space, tables: &mut [(Field, Table)], t: f64) -> Result<Vec<f64>, Refusal> {
    let mut values = vec![0.0; space.dof_count()];
    for (field, table) in tables {
        let table = table.checked_at(t)?;
        (0..space.point_of.len())
            .for_each(|node| values[space.dof(*field, node)] = table.nth(node));
    }
    space.constraints.distribute(&mut values);
    Ok(values)
}
