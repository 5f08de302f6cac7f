//! A run shows a flow, and a study answers a question about it. Studies stand on the solver,
//! which knows nothing of them.
//!
//! The page, the program and the packages all come in by [`run`].
//!
//! ```
//! use rayleigh_channel::{Problem, study};
//!
//! let json = study::run("converge", &Problem::default(), r#"{"refine": "space"}"#, &mut |_| true)?;
//! let result: serde_json::Value = serde_json::from_str(&json).unwrap();
//! let order = result["series"][0]["orders"]["l2_error"]["slope"].as_f64().unwrap();
//! assert!((order - 3.0).abs() < 0.05);
//! # Ok::<(), rayleigh_channel::Error>(())
//! ```

mod converge;
pub(crate) mod figures;
mod measure;
mod method;
mod options;
pub(crate) mod parameter;
mod progress;
mod sampling;
mod simulate;
#[cfg(target_arch = "wasm32")]
pub(crate) mod snapshot;
mod stability;
mod sweep;
mod theory;
mod uniform;

use options::Options;
use progress::Progress;
use serde::{Serialize, Serializer};

use crate::words::{listed, quote, same_name};
use crate::{Error, Problem};

const STUDIES: &[Study] = &[
    converge::STUDY,
    measure::STUDY,
    method::inf_sup::STUDY,
    method::inf_sup::SERIES,
    method::iterations::STUDY,
    method::matrices::STUDY,
    method::matrices::OF_CELL,
    method::sparsity::STUDY,
    simulate::STUDY,
    stability::STUDY,
    stability::ONSET,
    sweep::STUDY,
    uniform::STUDY,
];

struct Study {
    name: &'static str,
    /// The names of its options. Any other is refused before it runs.
    options: &'static [&'static str],
    /// Gives the result as [`json`].
    run: fn(&Problem, &Options, &mut Progress) -> Result<String, Error>,
}

/// Runs the study of this name. Its options are a JSON object, or empty. So is its result, which
/// holds the `case`.
///
/// `progress` is told the share that is done, from 0 to 1. If it returns false, the study ends
/// with an error.
pub fn run(
    name: &str,
    case: &Problem,
    options_json: &str,
    progress: &mut dyn FnMut(f64) -> bool,
) -> Result<String, Error> {
    start(name, case, options_json, &mut Progress::new(progress, None))
}

/// The same as [`run`], but a study of many runs also hands its result so far to `partial`.
pub fn run_with_partial_results(
    name: &str,
    case: &Problem,
    options_json: &str,
    progress: &mut dyn FnMut(f64) -> bool,
    partial: &mut dyn FnMut(&str),
) -> Result<String, Error> {
    start(name, case, options_json, &mut Progress::new(progress, Some(partial)))
}

fn start(
    name: &str,
    case: &Problem,
    options_json: &str,
    progress: &mut Progress,
) -> Result<String, Error> {
    let study = STUDIES.iter().find(|study| same_name(study.name, name)).ok_or_else(|| {
        let names = listed(STUDIES.iter().map(|study| study.name), "and");
        Error::InvalidCase(format!("There is no study {}. There are {names}.", quote(name)))
    })?;
    let options = Options::read(study, options_json)?;
    progress.report(0.0)?;
    let result = (study.run)(case, &options, progress)?;
    progress.report(1.0)?;
    Ok(result)
}

/// Values by name. As JSON it is an object, in this order.
struct Named<T>(Vec<(&'static str, T)>);

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

fn json(result: &impl Serialize) -> String {
    serde_json::to_string(result).expect("a result holds only text and numbers")
}
