//! The first mesh with every cell split, again and again: what adaptation is compared with.

use serde::Serialize;

use super::{Options, Progress, Study, json};
use crate::lab::study::splitting::{affordable_splits, split_everywhere};
use crate::{Error, Outcome, Problem, Round};

pub(super) const STUDY: Study = Study { name: "uniform", options: &[], run };

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct UniformRounds {
    case: Problem,
    /// One for each split.
    rounds: Vec<Round>,
    /// Why the first run that is left out failed.
    error: Option<String>,
}

fn run(case: &Problem, _: &Options, progress: &mut Progress) -> Result<String, Error> {
    // With `adapt` set, a run estimates its error as a round does.
    let first = case.with_text(&[("adapt", "0")])?;
    let most = affordable_splits(&first)?;
    let mut result = UniformRounds { case: case.clone(), rounds: Vec::new(), error: None };
    for splits in 1..=most {
        let span = [splits - 1, splits].map(|n| 0.25_f64.powi((most - n) as i32));
        match progress.part(span, |progress| progress.finish(split_everywhere(&first, splits)?))? {
            Ok(run) => {
                result.rounds.extend(Outcome::new(&run, Vec::new()).rounds.into_iter().flatten())
            }
            Err(error) => result.error = result.error.or(Some(error.to_string())),
        }
        progress.publish(&result);
    }
    Ok(json(&result))
}
