//! The study of a flow that is shaped, or has no exact solution: one coarse mesh, with every cell
//! split again and again. Meshes made afresh would differ in more than their size.

use super::subject::Subject;
use super::{ENDLESS_DT, Plan, Refined, Sweep};
use crate::case::{MAX_ELEMENTS, Start};
use crate::mesh::Boundary;
use crate::mesh::Side;
use crate::physics::{Condition, Physics, Shape};
use crate::simulation::Meshing;
use crate::{Case, Error, Problem, Simulation};

/// Three meshes give an order, and a fourth checks it.
const MESHES: usize = 4;

/// The cells × steps of the finest run: a few seconds' work, on the rectangle and on any other mesh.
const WORK: [usize; 2] = [240_000, 80_000];

/// A long run is cut short, rather than denied a mesh of this size.
const FINE_ENOUGH: usize = 2600;

const FEWEST_STEPS: usize = 5;
const MOST_STEPS: usize = 200;

/// Against an exact solution, every run lasts as long as this many of the case's steps.
const EXACT_STEPS: usize = 10;

pub(super) fn plan(given: &Problem) -> Result<Plan, Error> {
    let physics = Physics::new(given)?;
    let (problem, own, fine) = if physics.exact.is_some() {
        against_exact(given, &physics)?
    } else {
        let is_steady = given.is_steady() || is_steady(given.case(), &physics);
        let steps = if is_steady { 1 } else { given.case().steps };
        let own = Case { steps: steps.clamp(1, MOST_STEPS), ..given.case().clone() };
        (given.clone(), (!is_steady).then(|| own.clone()), own)
    };
    let work = WORK[usize::from(given.has_shape())];
    let most = (work / fine.steps).clamp(FINE_ENOUGH, MAX_ELEMENTS);
    let ([nx, ny], cells) = coarsened(&fine, &physics.shape, most >> (2 * (MESHES - 1)))?;
    let fits =
        |&splits: &usize| cells << (2 * splits) <= if splits < 3 { MAX_ELEMENTS } else { most };
    let splits: Vec<usize> = (0..=MESHES).take_while(fits).collect();
    let finest = splits.len() - 1;
    if finest == 0 {
        return Err(Error::InvalidCase(format!(
            "A study splits every cell in four. Even this flow's coarsest mesh has {cells} cells, \
             so that would pass the limit of {MAX_ELEMENTS}."
        )));
    }

    let affordable = (work / (cells << (2 * finest))).max(FEWEST_STEPS);
    let shortened = |case: Case| {
        let steps = if physics.exact.is_some() { case.steps } else { case.steps.min(affordable) };
        Case { nx, ny, steps, ..case }
    };
    let (fine, own) = (shortened(fine), own.map(shortened));
    let mut plan = Plan {
        problem: problem.with_case(fine.clone()),
        sweeps: vec![Sweep {
            refined: Refined::Space,
            has_floor: false,
            spacings: splits.iter().map(|splits| 1.0 / (ny << splits) as f64).collect(),
            cases: vec![fine; splits.len()],
        }],
        is_parallel: false,
        time: own.as_ref().map(|own| own.steps as f64 * own.dt),
        splits: vec![splits],
    };
    if let Some(own) = own {
        let halved =
            |n| Case { steps: own.steps << n, dt: own.dt / (1 << n) as f64, ..own.clone() };
        let cases: Vec<Case> = (0..MESHES).map(halved).collect();
        let spacings = cases.iter().map(|case| case.dt).collect();
        plan.sweeps.push(Sweep { refined: Refined::Time, has_floor: false, spacings, cases });
        // The mesh's error would hide the time step's, but drops out of a difference.
        let coarser = if physics.exact.is_some() { 0 } else { 2 };
        plan.splits.push(vec![finest.saturating_sub(coarser); MESHES]);
    }
    Ok(plan)
}

/// The undisturbed problem, its first case in time unless it is steady, and its case in space.
fn against_exact(
    given: &Problem,
    physics: &Physics,
) -> Result<(Problem, Option<Case>, Case), Error> {
    let Subject { problem, duration, knows_start_from_rest, .. } = Subject::of(given)?;
    let smooth = Case { start: Start::Exact, position_history: true, ..problem.case().clone() };
    let moves = Side::WALLS.into_iter().any(|wall| physics.shape.is_moving(wall));
    if given.is_steady() || (duration.is_none() && !moves) {
        return Ok((problem, None, Case { bdf: 1, steps: 2, dt: ENDLESS_DT, ..smooth }));
    }
    let start = if knows_start_from_rest { given.case().start } else { Start::Exact };
    let own = Case { start, steps: EXACT_STEPS / 2, dt: 2.0 * smooth.dt, ..smooth.clone() };
    Ok((problem, Some(own), Case { bdf: 4, steps: 4 * EXACT_STEPS, dt: smooth.dt / 4.0, ..smooth }))
}

/// Whether every step is the same problem.
fn is_steady(case: &Case, physics: &Physics) -> bool {
    let condition_varies = |name, field| match physics.condition(name, field) {
        Condition::Dirichlet(given) | Condition::Neumann(given) => given.varies.t,
        Condition::Robin { coefficient, ambient } => coefficient.varies.t || ambient.varies.t,
        Condition::Periodic => false,
    };
    let varies = |field| {
        physics.source(field).varies.t
            || Boundary::KINDS.into_iter().any(|name| condition_varies(name, field))
    };
    case.re_st == 0.0
        && physics.heat.is_none_or(|heat| heat.pe_st == 0.0)
        && !Side::WALLS.into_iter().any(|wall| physics.shape.is_moving(wall))
        && !physics.fields.nodal().any(varies)
}

/// Halves nx and ny until the mesh has no more cells than are wanted, or can lose no more.
fn coarsened(case: &Case, shape: &Shape, wanted: usize) -> Result<([usize; 2], usize), Error> {
    let cells_with = |[nx, ny]: [usize; 2]| -> Result<usize, Error> {
        Ok(Meshing::new(&Case { nx, ny, ..case.clone() }, shape)?.mesh_at(0.0)?.cells.len())
    };
    let mut counts = [case.nx, case.ny];
    let mut cells = cells_with(counts)?;
    while cells > wanted {
        let halved = counts.map(|count| if count > 2 { count.div_ceil(2) } else { count });
        match cells_with(halved) {
            Ok(fewer) if fewer < cells => (counts, cells) = (halved, fewer),
            _ => break,
        }
    }
    Ok((counts, cells))
}

/// How often the problem's own mesh can be split for a comparison with its adaptation.
pub(crate) fn affordable_splits(problem: &Problem) -> Result<usize, Error> {
    let meshing = Meshing::new(problem.case(), &Physics::new(problem)?.shape)?;
    let (cells, work) = (meshing.levels().len(), WORK[usize::from(meshing.grid().is_none())]);
    let fits = |&splits: &usize| {
        let cells = cells << (2 * splits);
        cells <= MAX_ELEMENTS && (splits == 1 || cells * problem.case().steps <= work)
    };
    Ok((1..).take_while(fits).count())
}

/// A run on the problem's first mesh, with every cell split this often. The rectangle takes more
/// rows and columns instead, and so keeps its fast solver.
pub(crate) fn split_everywhere(problem: &Problem, splits: usize) -> Result<Simulation, Error> {
    let (case, physics) = (problem.case(), Physics::new(problem)?);
    let too_many = || Error::InvalidCase(format!("That is more than {MAX_ELEMENTS} cells."));
    let mut meshing = Meshing::new(case, &physics.shape)?;
    if meshing.grid().is_some() {
        let finer = Case { nx: case.nx << splits, ny: case.ny << splits, ..case.clone() };
        if finer.nx * finer.ny > MAX_ELEMENTS {
            return Err(too_many());
        }
        return Simulation::of_valid_case(&problem.with_case(finer))?.started();
    }
    for _ in 0..splits {
        meshing =
            meshing.with_split(&vec![true; meshing.levels().len()]).map_err(|_| too_many())?;
    }
    Simulation::on(meshing, problem, physics)?.started()
}
