//! The figures of a flow: the numbers that a readout shows, a lesson quotes, or a sweep plots.

mod reversed_flow;
mod step;
mod table;
mod trace;

use serde::Serialize;
pub use step::Step;
pub use table::FIGURES;
pub use trace::Trace;

use super::{Named, Progress};
use crate::measure::coefficients::ForceScale;
use crate::measure::wake::{self, Cycle};
use crate::physics::Physics;
use crate::{Error, Problem, Simulation};

/// As shares of the channel's length, and of the gap there.
pub const PROBE: [f64; 2] = [0.5, 0.7];

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Figure {
    pub name: &'static str,
    pub label: &'static str,
    /// What lesson files call it. They hold these names, so none may change.
    pub in_lessons: &'static str,
    #[serde(skip)]
    is_had_by: fn(&Subject) -> bool,
    #[serde(skip)]
    source: Source,
}

enum Source {
    Step(fn(&Step) -> Option<f64>),
    Trace(fn(&Trace) -> Option<f64>),
    /// The forces' last period, once they repeat.
    Cycle(fn(&Cycle, &Step) -> Option<f64>),
    /// No run gives it.
    Elsewhere,
}

/// What decides the figures that a flow has.
struct Subject<'a> {
    case: &'a Problem,
    physics: &'a Physics,
    has_coefficients: bool,
}

impl Figure {
    /// Those that a run of this case gives.
    pub fn all_of(case: &Problem) -> Result<Vec<&'static Self>, Error> {
        let has_coefficients = ForceScale::of(case)?.is_some_and(|it| it.coefficients.is_some());
        let subject = Subject { case, physics: &Physics::new(case)?, has_coefficients };
        Ok(FIGURES.iter().filter(|figure| (figure.is_had_by)(&subject)).collect())
    }

    #[cfg(target_arch = "wasm32")]
    pub fn find(name: &str) -> Option<&'static Self> {
        FIGURES.iter().find(|figure| figure.name == name)
    }

    /// Its value, if one step gives that.
    pub fn at(&self, step: &Step) -> Option<f64> {
        let Source::Step(value) = self.source else { return None };
        value(step)
    }

    /// Its value, if the trace alone gives that.
    pub fn over(&self, trace: &Trace) -> Option<f64> {
        let Source::Trace(value) = self.source else { return None };
        value(trace)
    }
}

/// Runs to the last step, and gives every figure that the flow has. One with no value is null.
pub(super) fn of_run(
    run: &mut Simulation,
    probe: [f64; 2],
    progress: &mut Progress,
) -> Result<Named<Option<f64>>, Error> {
    let (figures, case) = (Figure::all_of(run.problem())?, run.case());
    let needs_trace = figures.iter().any(|figure| !matches!(figure.source, Source::Step(_)));
    let [t, l2_error, computed, exact, drag, lift] = Default::default();
    let mut trace = Trace {
        omega: case.omega,
        wall: case.wall,
        t,
        l2_error,
        probe: [computed, exact],
        drag,
        lift,
    };
    progress.watch(run, |run| {
        if needs_trace {
            record(&Step::of(run, probe), &mut trace);
        }
    })?;

    let (step, cycle) = (Step::of(run, probe), wake::cycle(&trace.t, &trace.drag, &trace.lift));
    let value = |figure: &Figure| match figure.source {
        Source::Cycle(value) => value(&cycle?, &step),
        _ => figure.at(&step).or_else(|| figure.over(&trace)),
    };
    Ok(Named(figures.into_iter().map(|figure| (figure.name, value(figure))).collect()))
}

fn record(step: &Step, trace: &mut Trace) {
    let (row, [computed, exact]) = (step.row(), step.probe());
    let [to_computed, to_exact] = &mut trace.probe;
    for (column, value) in [
        (&mut trace.t, Some(row.t)),
        (&mut trace.l2_error, row.l2_error),
        (to_computed, computed),
        (to_exact, exact),
        (&mut trace.drag, row.drag.flatten()),
        (&mut trace.lift, row.lift.flatten()),
    ] {
        column.push(value.unwrap_or(f64::NAN));
    }
}
