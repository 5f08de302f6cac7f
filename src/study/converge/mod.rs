//! The convergence study: whole runs on finer and finer meshes, and with shorter and shorter
//! steps. With an exact solution it gives each error's order, and otherwise each figure's limit.

mod orders;

use std::collections::BTreeMap;

use orders::{ERRORS, Order};
use serde::Serialize;

use super::{Options, Progress, Study, json};
use crate::case::Start;
use crate::lab::study::settling::{Settling, settling};
use crate::lab::study::{Plan, Refined, errors};
use crate::{Case, Error, Problem, Simulation};

pub(super) const STUDY: Study = Study { name: "converge", options: &["refine", "elements"], run };

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Convergence {
    case: Problem,
    /// When the figures are taken. A steady flow has no such time.
    time: Option<f64>,
    /// Whether nothing varies along x, so that only the rows are refined.
    is_parallel: bool,
    /// Whether each mesh splits every cell of the one before, instead of having a new nx and ny.
    splits_cells: bool,
    series: Vec<Series>,
}

/// Runs that differ only in one spacing, which is halved from each to the next.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Series {
    refined: Refined,
    /// Whether the other spacing is the case's own, and so sets a floor.
    has_floor: bool,
    /// That of the first run.
    case: Problem,
    /// The mean element height, or the time step, of every run that is planned.
    spacings: Vec<f64>,
    /// Those that are done, coarsest first.
    runs: Vec<SeriesRun>,
    /// For each error that the flow has.
    orders: BTreeMap<String, Order>,
    /// For each other figure.
    limits: BTreeMap<String, Settling>,
    /// Why the order in time is below that of the BDF formula, if the start is to blame.
    note: Option<String>,
    #[serde(skip)]
    planned: Vec<PlannedRun>,
    /// For each error, the part that the other spacing leaves, once that has been measured.
    #[serde(skip)]
    floors: Option<FigureValues>,
}

type FigureValues = BTreeMap<String, f64>;

#[derive(Clone)]
struct PlannedRun {
    problem: Problem,
    splits: usize,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct SeriesRun {
    spacing: f64,
    /// 0 if the run failed, like `unknowns`.
    cells: usize,
    unknowns: usize,
    /// At the last step. `l2_error` is against the solution of the run's own start.
    figures: BTreeMap<String, f64>,
    /// Why it failed. A mesh too coarse, or a step too long, may fail where the next will not.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let mut study = Convergence::planned(case, options)?;
    progress.publish(&study);

    // The coarse runs of every series come first, so that a chart fills in evenly.
    let mut queue: Vec<(usize, usize)> = (study.series.iter().enumerate())
        .flat_map(|(s, series)| (0..series.planned.len()).map(move |n| (n, s)))
        .collect();
    queue.sort_unstable();
    let cost = |&(n, _): &(usize, usize)| 3_f64.powi(n as i32);
    let (total, mut done) = (queue.iter().map(cost).sum::<f64>(), 0.0);
    for entry @ &(_, s) in &queue {
        let span = [done, done + cost(entry) / total];
        progress.part(span, |progress| study.series[s].advance(progress))??;
        done = span[1];
        progress.publish(&study);
    }
    Ok(json(&study))
}

impl Convergence {
    fn planned(case: &Problem, options: &Options) -> Result<Self, Error> {
        let is_spacing = |name: &String| ["space", "time"].contains(&name.as_str());
        let refine = options.get_if("refine", "space or time", is_spacing)?;
        let only = refine.map(|name| if name == "space" { Refined::Space } else { Refined::Time });
        let is_short = |names: &Vec<String>| (1..=5).contains(&names.len());
        let plans = match options.get_if("elements", "a list of 1 to 5 elements", is_short)? {
            None => vec![Plan::of_any(case)?],
            Some(names) => (names.iter())
                .map(|name| Plan::of_any(&case.with_text(&[("element", name)])?))
                .collect::<Result<_, _>>()?,
        };
        let series: Vec<Series> = (plans.iter())
            .flat_map(|plan| (0..plan.sweeps.len()).map(|n| Series::planned(plan, n)))
            .filter(|series| only.is_none_or(|only| series.refined == only && !series.has_floor))
            .collect();
        if series.is_empty() {
            let reason = "This flow is steady, so it has no time step to refine.";
            return Err(Error::InvalidCase(reason.to_owned()));
        }
        let Plan { time, is_parallel, ref splits, .. } = plans[0];
        Ok(Self { case: case.clone(), time, is_parallel, splits_cells: !splits.is_empty(), series })
    }
}

impl Series {
    fn planned(plan: &Plan, index: usize) -> Self {
        let sweep = &plan.sweeps[index];
        let planned: Vec<PlannedRun> = (sweep.cases.iter().enumerate())
            .map(|(n, case)| PlannedRun {
                problem: plan.problem.with_case(case.clone()),
                splits: plan.splits.get(index).map_or(0, |splits| splits[n]),
            })
            .collect();
        Self {
            refined: sweep.refined,
            has_floor: sweep.has_floor,
            case: planned[0].problem.clone(),
            spacings: sweep.spacings.clone(),
            runs: Vec::new(),
            orders: BTreeMap::new(),
            limits: BTreeMap::new(),
            note: None,
            // Nothing but the mesh makes an error in a steady flow.
            floors: plan.time.is_none().then(BTreeMap::new),
            planned,
        }
    }

    /// Does the next run, and fits all that are done. It fails only if the study is stopped.
    fn advance(&mut self, progress: &mut Progress) -> Result<(), Error> {
        let (spacing, next) = (self.spacings[self.runs.len()], &self.planned[self.runs.len()]);
        self.runs.push(match progress.part([0.0, 0.8], |progress| next.run(progress))? {
            Ok(run) => SeriesRun {
                spacing,
                cells: run.cells().len(),
                unknowns: run.unknowns(),
                figures: figures_of(&run),
                error: None,
            },
            Err(error) => SeriesRun { spacing, error: Some(error.to_string()), ..<_>::default() },
        });
        if self.is_done() && !self.has_floor && self.floors.is_none() && self.bends() {
            self.floors = progress.part([0.8, 1.0], |progress| self.measure_floors(progress))?.ok();
        }
        self.fit();
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.runs.len() == self.planned.len()
    }

    /// Of the finest good runs in a row: across a failed one, the spacing is not halved.
    fn good_runs(&self) -> &[SeriesRun] {
        let mut stretches = self.runs.split(|run| run.error.is_some());
        stretches.rfind(|runs| !runs.is_empty()).unwrap_or_default()
    }

    fn values_of(&self, figure: &str) -> Vec<f64> {
        self.good_runs().iter().filter_map(|run| run.figures.get(figure).copied()).collect()
    }

    fn bends(&self) -> bool {
        ERRORS.iter().any(|error| error.bends(&self.values_of(error.name)))
    }

    /// Repeats the finest run with the *other* spacing doubled. If that one's error is of order p,
    /// it grows 2ᵖ times, and the change in the whole error shows how large it was.
    fn measure_floors(&self, progress: &mut Progress) -> Result<FigureValues, Error> {
        let Some(finest) = self.runs.iter().rposition(|run| run.error.is_none()) else {
            return Ok(FigureValues::new());
        };
        let coarser = figures_of(&self.planned[finest].coarser(self.refined).run(progress)?);
        let is_bilinear = self.case.element().name().starts_with("q1");
        let floor = |error: &orders::ErrorKind| {
            let order = match self.refined {
                Refined::Space => self.case.case().bdf as i32,
                Refined::Time => error.order_in_space - i32::from(is_bilinear),
            };
            let [fine, coarse] =
                [&self.runs[finest].figures, &coarser].map(|it| it.get(error.name));
            let squared = (coarse?.powi(2) - fine?.powi(2)).abs() / (4_f64.powi(order) - 1.0);
            Some((error.name.to_owned(), squared.sqrt()))
        };
        Ok(ERRORS.iter().filter_map(floor).collect())
    }

    fn fit(&mut self) {
        let names = self.good_runs().iter().take(1).flat_map(|run| run.figures.keys().cloned());
        for name in names.collect::<Vec<_>>() {
            if let Some(error) = ERRORS.iter().find(|error| error.name == name) {
                self.orders.insert(name, error.order_in(self));
            } else {
                let limit = settling(&self.values_of(&name));
                self.limits.insert(name, limit);
            }
        }
        self.note = self.blame_on_the_start();
    }

    fn blame_on_the_start(&self) -> Option<String> {
        let Case { bdf, start, .. } = *self.case.case();
        let (order, cause) = match self.orders.get("l2_error") {
            Some(order) => (order.slope.filter(|_| start == Start::Impulsive)?, "is"),
            None => (self.limits.get("energy")?.order?, "may be"),
        };
        let is_lost = self.refined == Refined::Time && self.is_done() && order < bdf as f64 - 0.5;
        is_lost.then(|| {
            format!(
                "BDF{bdf} has order {bdf} only if the flow is smooth in time. The cause {cause} \
                 the sudden start: a jump at t = 0 leaves order 1, and a kink order 2."
            )
        })
    }
}

impl PlannedRun {
    fn run(&self, progress: &mut Progress) -> Result<Simulation, Error> {
        progress.finish(errors::started(&self.problem, self.splits)?)
    }

    /// The same run, with the spacing that is not `refined` doubled.
    fn coarser(&self, refined: Refined) -> Self {
        let (mut case, mut splits) = (self.problem.case().clone(), self.splits);
        match refined {
            Refined::Space => (case.steps, case.dt) = (case.steps / 2, 2.0 * case.dt),
            Refined::Time if splits > 0 => splits -= 1,
            Refined::Time => [case.nx, case.ny] = [case.nx, case.ny].map(|n| n.div_ceil(2).max(2)),
        }
        Self { problem: self.problem.with_case(case), splits }
    }
}

fn figures_of(run: &Simulation) -> FigureValues {
    let figures = run.figures();
    let values = [
        ("l2_error", figures.l2_error.map(|_| run.discretisation_error())),
        ("pressure_error", figures.pressure_error),
        ("temp_error", figures.temp_error),
        ("energy", figures.energy),
        ("drag", figures.drag.flatten()),
    ];
    values.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::study::settling::Trend;

    #[test]
    fn no_order_is_taken_across_a_run_that_failed() {
        let trend_if_failed = |failed: usize| {
            let mut series = Series::planned(&Plan::of(&Problem::default()).unwrap(), 0);
            for (n, &spacing) in series.spacings.iter().enumerate() {
                let figures = [("energy".to_owned(), 3.0 + spacing * spacing)].into();
                let error = (n == failed).then(String::new);
                series.runs.push(SeriesRun { spacing, figures, error, ..<_>::default() });
            }
            series.fit();
            series.limits["energy"].trend
        };
        let trends = [Trend::Asymptotic, Trend::TooFew, Trend::Asymptotic];
        assert_eq!([0, 2, 4].map(trend_if_failed), trends);
    }
}
