//! Whether a steady flow is stable: the rightmost eigenvalues of its small disturbances.

mod onset;
mod shapes;

pub(super) use onset::STUDY as ONSET;
use serde::Serialize;
use shapes::ModeShape;

use super::{Options, Progress, Study, json};
use crate::eigen::{Eigenpair, Spectrum};
use crate::simulation::{MOST_MODES, steady_case};
use crate::{Error, Problem, Simulation};

pub(super) const STUDY: Study = Study { name: "stability", options: &["count", "shapes"], run };

const USUAL_COUNT: usize = 6;

/// Of max(1, |σ|). An eigenvalue that is known less well is pointed out.
const ACCURACY: f64 = 1e-6;

/// About the share of the time that the steady solve takes.
const STEADY_SHARE: f64 = 0.2;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Stability {
    case: Problem,
    /// Those of greatest growth, in that order. A conjugate pair is listed once.
    eigenvalues: Vec<Eigenvalue>,
    /// Up to this frequency, none with a greater growth than the last is missing.
    frequency_limit: f64,
    /// Whether the search went beyond every frequency that the mesh can carry.
    finished: bool,
    /// Why the list cannot be fully trusted, if it cannot.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    work: SearchWork,
}

/// A disturbance that varies as exp(σt).
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct Eigenvalue {
    /// Re σ.
    pub growth: f64,
    /// Im σ, in radians per unit time.
    pub frequency: f64,
    /// An estimate of the error in σ, as an eigenvalue of the discrete problem.
    uncertainty: f64,
    /// False if the mode varies so much within cells that it may be the mesh's own.
    resolved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<ModeShape>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct SearchWork {
    factorisations: usize,
    solves: usize,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let accepts = format!("a whole number from 1 to {MOST_MODES}");
    let count = options.get_if("count", &accepts, |count| (1..=MOST_MODES).contains(count))?;
    let count = count.unwrap_or(USUAL_COUNT);
    let has_shapes = options.get("shapes", "true or false")?.unwrap_or(false);

    let flow = progress.part([0.0, STEADY_SHARE], |it| it.start(&steady_case(case)?))??;
    let spectrum = progress
        .part([STEADY_SHARE, 1.0], |it| flow.spectrum(count, &mut |at| it.report(at)))??;
    let described = |pair| Eigenvalue {
        shape: has_shapes.then(|| ModeShape::new(&flow, pair)),
        ..Eigenvalue::new(&flow, pair)
    };
    Ok(json(&Stability {
        case: case.clone(),
        eigenvalues: spectrum.pairs.iter().map(described).collect(),
        frequency_limit: spectrum.frequency_limit,
        finished: spectrum.is_finished,
        warning: spectrum.shortfall().or_else(|| flow.warning()).or_else(|| sensitivity(&spectrum)),
        work: SearchWork { factorisations: spectrum.factorisations, solves: spectrum.solves },
    }))
}

/// The eigenvalue of greatest growth. A search that does not finish is an error.
pub(super) fn least_stable(
    flow: &Simulation,
    progress: &mut Progress,
) -> Result<Eigenvalue, Error> {
    let pair = flow.eigenpair(1, &mut |share| progress.report(share))?;
    Ok(Eigenvalue::new(flow, &pair))
}

impl Eigenvalue {
    fn new(flow: &Simulation, pair: &Eigenpair) -> Self {
        Self {
            growth: pair.value.re,
            frequency: pair.value.im,
            uncertainty: pair.error,
            resolved: shapes::is_resolved(flow, &flow.relative_mode(pair)),
            shape: None,
        }
    }
}

fn sensitivity(spectrum: &Spectrum) -> Option<String> {
    let is_rough = |pair: &Eigenpair| pair.error > ACCURACY * pair.value.norm().max(1.0);
    let place = spectrum.pairs.iter().position(is_rough)? + 1;
    Some(format!(
        "Eigenvalue {place} is so sensitive to rounding that it is known only roughly. That is \
         usual where a stream carries disturbances down a long channel."
    ))
}
