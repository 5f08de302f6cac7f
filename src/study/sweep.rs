//! A flow's figures at each of several values of one number.

use serde::Serialize;
use serde_json::value::RawValue;

use super::parameter::Parameter;
use super::{Named, Options, Progress, Study, figures, json, measure, stability};
use crate::simulation::steady_case;
use crate::solve::Work;
use crate::{Error, Problem, Simulation};

pub(super) const STUDY: Study =
    Study { name: "sweep", options: &["key", "values", "probe", "stability"], run };

const MOST_VALUES: usize = 200;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Sweep {
    case: Problem,
    key: String,
    /// One for each value, in their order.
    rows: Vec<SweepRow>,
}

/// It has either `figures` or an `error`.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct SweepRow {
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "Record<string, number | null>"))]
    figures: Option<Named<Option<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    /// If a steady flow is not the one that grows from creeping flow.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    /// What its run cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    work: Option<Work>,
}

/// Solves one point after another.
struct Sweeper {
    probe: [f64; 2],
    has_stability: bool,
    /// The last steady flow, which the next starts from.
    previous: Option<Simulation>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let missing = |name, example| {
        Error::InvalidCase(format!("A sweep needs the option {name}, such as {example}."))
    };
    let key: Option<String> = options.get("key", "the name of a number")?;
    let parameter = Parameter::find(case, &key.ok_or_else(|| missing("key", "re"))?)?;
    let values = values_of(options)?.ok_or_else(|| missing("values", "[10, 20, 40]"))?;
    let has_stability = options.get("stability", "true or false")?.unwrap_or(false);
    let mut sweeper = Sweeper { probe: measure::probe_of(options)?, has_stability, previous: None };

    let mut sweep = Sweep { case: case.clone(), key: parameter.name.clone(), rows: Vec::new() };
    for (n, &value) in values.iter().enumerate() {
        let span = [n, n + 1].map(|done| done as f64 / values.len() as f64);
        let point = progress.part(span, |it| sweeper.solve(&parameter.set(case, value)?, it))?;
        let failed = |error: Error| SweepRow { error: Some(error.explained()), ..<_>::default() };
        sweep.rows.push(SweepRow { value, ..point.unwrap_or_else(failed) });
        progress.publish(&sweep);
    }
    Ok(json(&sweep))
}

/// Each is read from its own digits, so that it comes back to the last bit.
fn values_of(options: &Options) -> Result<Option<Vec<f64>>, Error> {
    let number = |text: &RawValue| text.get().parse().ok().filter(|it: &f64| it.is_finite());
    let is_valid = |texts: &Vec<Box<RawValue>>| {
        (1..=MOST_VALUES).contains(&texts.len()) && texts.iter().all(|text| number(text).is_some())
    };
    let texts =
        options.get_if("values", &format!("a list of 1 to {MOST_VALUES} numbers"), is_valid)?;
    Ok(texts.map(|texts| texts.iter().filter_map(|text| number(text)).collect()))
}

impl Sweeper {
    fn solve(&mut self, case: &Problem, progress: &mut Progress) -> Result<SweepRow, Error> {
        let steady = self.has_stability.then(|| steady_case(case)).transpose()?;
        let share = if steady.is_some() { 0.5 } else { 1.0 };
        let mut row = progress.part([0.0, share], |progress| {
            let mut run = progress.start_near(case, self.previous.as_mut())?;
            let figures = Some(figures::of_run(&mut run, self.probe, progress)?);
            let (warning, work) = (run.warning(), Some(run.work()));
            if case.is_steady() {
                self.previous = Some(run);
            }
            Ok(SweepRow { figures, warning, work, ..<_>::default() })
        })??;
        let Some(steady) = steady else { return Ok(row) };
        let least_stable = progress.part([share, 1.0], |progress| {
            let flow = match self.previous.take() {
                Some(solved) if case.is_steady() => solved,
                mut previous => progress.start_near(&steady, previous.as_mut())?,
            };
            stability::least_stable(self.previous.insert(flow), progress)
        })??;
        if let Some(Named(figures)) = &mut row.figures {
            figures.push(("growth", Some(least_stable.growth)));
            figures.push(("frequency", Some(least_stable.frequency)));
        }
        Ok(row)
    }
}
