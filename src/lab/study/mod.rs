//! A convergence study: the error at one time, or else a figure of the flow, as the mesh or the
//! time step is halved.

pub(crate) mod errors;
pub(crate) mod settling;
pub(crate) mod splitting;
mod subject;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use errors::{FinalErrors, final_errors};
use subject::Subject;

#[allow(deprecated)]
pub use crate::attic::study::{final_error, plan};
use crate::case::{Sides, Start};
use crate::exact::Exact;
use crate::{Case, Error, Problem};

/// Each sweep halves its spacing this many times.
const HALVINGS: u32 = 4;

/// The largest time step that a case may have. Two of them settle a steady flow.
const ENDLESS_DT: f64 = 1000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Refined {
    Space,
    Time,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sweep {
    pub refined: Refined,
    /// Whether the other spacing is the given case's own, and so sets a floor. If not, it is
    /// as fine as a quick study can afford.
    pub has_floor: bool,
    /// The mean element height, or the time step, of each case.
    pub spacings: Vec<f64>,
    pub cases: Vec<Case>,
}

/// The runs that show how fast a problem's error falls.
///
/// ```
/// use rayleigh_channel::Problem;
/// use rayleigh_channel::lab::study::{Plan, final_errors};
///
/// let plan = Plan::of(&Problem::flow("kovasznay")?)?;
/// let error = |n: usize| final_errors(&plan.problem.with_case(plan.sweeps[0].cases[n].clone()));
/// assert!(error(2)?.velocity < error(1)?.velocity / 6.0);
/// # Ok::<(), rayleigh_channel::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// The formulas of every run, with the numbers of the first.
    pub problem: Problem,
    /// Space and time, then the same two with floors. A steady flow has only the first.
    pub sweeps: Vec<Sweep>,
    /// Whether nothing varies along x, so that only the rows are refined.
    pub is_parallel: bool,
    /// When the error is taken. A steady solution has no such time.
    pub time: Option<f64>,
    /// For each sweep's cases: how often every cell is split. Empty if the cases say it all.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) splits: Vec<Vec<usize>>,
}

impl Plan {
    /// The vortex, the stirs and the initial velocity are left out, since the exact solution
    /// knows nothing of them. A problem with no exact solution is refused, and so is one with a
    /// shape, whose finer meshes no [`Case`] can describe.
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        if problem.has_shape() {
            let reason = "This plan refines by nx and ny, so it needs the plain rectangle: no \
                          shaped wall, body or refinement.";
            return Err(Error::InvalidCase(reason.to_owned()));
        }
        let subject = Subject::of(problem)?;
        let sweeps = sweeps_of(&subject);
        Ok(Self {
            problem: subject.problem.with_case(sweeps[0].cases[0].clone()),
            sweeps,
            is_parallel: subject.is_parallel,
            time: subject.duration,
            splits: Vec::new(),
        }
        .at_the_time_of(problem))
    }

    /// The page's study of any problem. It leaves out `adapt`, and its runs are `errors::started`.
    pub(crate) fn of_any(given: &Problem) -> Result<Self, Error> {
        let problem = given.with_text(&[("adapt", "")])?;
        if problem.has_exact_solution() && !problem.has_shape() {
            Self::of(&problem)
        } else {
            Ok(splitting::plan(&problem)?.at_the_time_of(given))
        }
    }

    /// A steady problem takes its formulas at its own last time, so every run must keep that.
    fn at_the_time_of(mut self, given: &Problem) -> Self {
        if given.is_steady() {
            let Case { dt, steps, .. } = *given.case();
            for case in self.sweeps.iter_mut().flat_map(|sweep| &mut sweep.cases) {
                (case.dt, case.steps) = (dt, steps);
            }
            self.problem = self.problem.with_case(self.sweeps[0].cases[0].clone());
        }
        self
    }
}

/// The meshes, as nx and ny, and the counts of steps that a study can afford.
struct Resolutions {
    coarse_mesh: [usize; 2],
    fine_mesh: [usize; 2],
    own_mesh: [usize; 2],
    coarse_steps: usize,
    /// With BDF4, this many steps leave only the error of the mesh.
    fine_steps: usize,
    most_steps: usize,
}

impl Resolutions {
    /// Two columns of elements are enough, so rows and steps are cheap.
    fn across_the_gap(case: &Case, is_steady: bool) -> Self {
        // The coarsest mesh must see the Stokes layer, or the slope would not have settled.
        let layer = if is_steady { 1.0 } else { Exact::new(case).layer_thickness() };
        let rows = ((0.7 / layer).ceil() as usize).clamp(4, 60);
        Self {
            coarse_mesh: [2, rows],
            fine_mesh: [2, (200 * rows).min(1000)],
            own_mesh: [2, case.ny],
            coarse_steps: 10,
            fine_steps: 400,
            most_steps: 2000,
        }
    }

    /// The meshes are the case's own, halved or doubled, so that its elements keep their shape.
    fn both_ways(case: &Case) -> Self {
        let halved_to = |elements: usize| {
            let mut mesh = [case.nx, case.ny].map(|count| count.max(2));
            while mesh[0] * mesh[1] > elements {
                mesh = mesh.map(|count| count.div_ceil(2).max(2));
            }
            mesh
        };
        let coarse_mesh = halved_to(9);
        Self {
            coarse_mesh,
            fine_mesh: coarse_mesh.map(|count| 8 * count),
            own_mesh: halved_to(1024),
            coarse_steps: 5,
            fine_steps: 60,
            most_steps: 60,
        }
    }
}

fn sweeps_of(subject: &Subject) -> Vec<Sweep> {
    let Subject { is_parallel, duration, .. } = *subject;
    let given = subject.problem.case();
    let own = Case {
        sides: if is_parallel { Sides::Periodic } else { given.sides },
        start: if subject.knows_start_from_rest { given.start } else { Start::Exact },
        position_history: true,
        ..given.clone()
    };
    let smooth = Case { start: Start::Exact, bdf: 4, ..own.clone() };
    let Resolutions { coarse_mesh, fine_mesh, own_mesh, coarse_steps, fine_steps, most_steps } =
        if is_parallel {
            Resolutions::across_the_gap(given, duration.is_none())
        } else {
            Resolutions::both_ways(given)
        };

    let with = |base: &Case, [nx, ny]: [usize; 2], steps: usize| {
        let dt = duration.map_or(ENDLESS_DT, |duration| duration / steps as f64);
        Case { nx, ny, steps, dt, ..base.clone() }
    };
    let in_space = |has_floor, base: &Case, steps| {
        let [nx, ny] = coarse_mesh;
        let mesh = |n: usize| [if is_parallel { nx } else { n * nx }, n * ny];
        sweep(Refined::Space, has_floor, &|n| with(base, mesh(n), steps))
    };
    let in_time =
        |has_floor, mesh| sweep(Refined::Time, has_floor, &|n| with(&own, mesh, coarse_steps * n));

    let Some(duration) = duration else {
        return vec![in_space(false, &Case { bdf: 1, ..smooth }, 2)];
    };
    let own_steps = ((duration / given.dt).round() as usize).clamp(1, most_steps);
    vec![
        in_space(false, &smooth, fine_steps),
        in_time(false, fine_mesh),
        in_space(true, &own, own_steps),
        in_time(true, own_mesh),
    ]
}

/// `case_at` takes the factor by which the spacing is divided.
fn sweep(refined: Refined, has_floor: bool, case_at: &dyn Fn(usize) -> Case) -> Sweep {
    let cases: Vec<Case> = (0..=HALVINGS).map(|n| case_at(1 << n)).collect();
    let spacing =
        |case: &Case| if refined == Refined::Space { 1.0 / case.ny as f64 } else { case.dt };
    Sweep { refined, has_floor, spacings: cases.iter().map(spacing).collect(), cases }
}
