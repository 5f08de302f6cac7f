//! What a study must know of a flow before it can choose its runs.

use std::f64::consts::TAU;

use crate::element::{Field, Fields};
use crate::lab::sides;
use crate::mesh::Side;
use crate::physics::{ExactSolution, Physics};
use crate::{Case, Error, Problem};

/// Fractions of the channel's length and gap, at which no symmetry puts a zero.
const SAMPLES: [f64; 4] = [0.113, 0.371, 0.643, 0.907];

pub(super) struct Subject {
    /// With nothing added to the exact solution.
    pub problem: Problem,
    pub is_parallel: bool,
    /// How long each run lasts, unless the exact solution is steady.
    pub duration: Option<f64>,
    /// Whether there is an exact solution for an impulsive start.
    pub knows_start_from_rest: bool,
}

impl Subject {
    pub fn of(given: &Problem) -> Result<Self, Error> {
        let case = Case { vortex: 0.0, stirs: Vec::new(), ..given.case().clone() };
        let mut problem = given.with_case(case.clone());
        if problem.has_formulas() {
            let mut added = vec![("initial_u", ""), ("initial_v", ""), ("mode", "")];
            let others = [
                ("exact_w", "initial_w"),
                ("exact_temp", "initial_temp"),
                ("exact_temp", "added_temp"),
            ]
            .into_iter();
            added.extend(others.filter_map(|(exact, key)| given.formula(exact).map(|_| (key, ""))));
            problem = problem.with_text(&added)?;
        }
        let physics = Physics::new(&problem)?;
        let Some(exact) = &physics.exact else {
            let reason = "A convergence study measures the error, and so needs an exact \
                          solution. This flow has none.";
            return Err(Error::InvalidCase(reason.to_owned()));
        };
        // A parallel flow's ends are joined, which would lose any condition on them.
        let mut end_keys = [Side::Left, Side::Right].into_iter().flat_map(Side::keys);
        let has_own_ends = end_keys.any(|key| problem.formula(key).is_some());
        Ok(Self {
            is_parallel: sides::is_parallel(&physics)
                && !has_own_ends
                && physics.fields == Fields::PLANE_FLOW,
            duration: duration(&physics, &case).filter(|_| !problem.is_steady()),
            knows_start_from_rest: exact.from_rest.is_some() || sets_off_from_rest(exact, &case),
            problem,
        })
    }
}

/// One period if there is one; or else the case's own first steps.
fn duration(physics: &Physics, case: &Case) -> Option<f64> {
    let exact = physics.exact.as_ref()?;
    let period = (case.omega > TAU / 100.0).then(|| TAU / case.omega);
    let others = [Field::W, Field::Temperature].into_iter().filter_map(|it| physics.exact_of(it));
    let first_steps = case.steps.clamp(10, 40) as f64 * case.dt;
    if others.into_iter().any(|part| part.varies.t) {
        return Some(first_steps);
    }
    if exact.from_rest.is_some() {
        return period.or(Some(1.0));
    }
    let repeats = |&period: &f64| {
        let [first, second] = [0.3, 1.3].map(|turns| sample(exact, case, turns * period));
        first.iter().zip(second).all(|(a, b)| (a - b).abs() <= 1e-9 * (a.abs() + b.abs()))
    };
    let is_unsteady = exact.velocity.iter().chain(&exact.pressure).any(|part| part.varies.t);
    is_unsteady.then(|| period.filter(repeats).unwrap_or(first_steps))
}

/// Whether a stated solution is at rest at t = 0, and moves later.
pub(super) fn sets_off_from_rest(exact: &ExactSolution, case: &Case) -> bool {
    let is_stated_and_unsteady =
        exact.from_rest.is_none() && exact.velocity.iter().any(|part| part.varies.t);
    is_stated_and_unsteady && sample(exact, case, 0.0).iter().all(|value| value.abs() < 1e-12)
}

/// The exact u and v at some points inside the channel.
fn sample(exact: &ExactSolution, case: &Case, t: f64) -> Vec<f64> {
    let points = SAMPLES.into_iter().zip(SAMPLES.into_iter().cycle().skip(1));
    let at = |(x, y)| exact.velocity.each_ref().map(|part| part.at([x * case.lx, y], t));
    points.flat_map(at).collect()
}
