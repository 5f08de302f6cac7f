//! The value of a number at which a steady flow gives way.
//!
//! It is walked towards from one end of the range, so that each flow starts from a nearby one, and
//! then closed in on. Every point has a whole search of its own: the leading mode may change.

use std::f64::consts::TAU;

use serde::Serialize;

use super::least_stable;
use crate::measure::coefficients::ForceScale;
use crate::simulation::steady_case;
use crate::study::parameter::Parameter;
use crate::study::{Options, Progress, Study, json};
use crate::{Error, Problem, Simulation};

pub(in crate::study) const STUDY: Study =
    Study { name: "onset", options: &["key", "from", "to"], run };

/// The range is walked in so many strides.
const STRIDES: usize = 4;

const MOST_POINTS: usize = 40;

/// Of the value: the most by which a line and a parabola may differ. The parabola is far better.
const TOLERANCE: f64 = 3e-6;

/// Of the growths at the ends of the first bracket.
const NEARLY_ZERO: f64 = 0.01;

/// Of the value: how far from a point that failed the next try is.
const ASIDE: f64 = 1e-4;

/// About how many points an onset takes, for telling its progress.
const USUAL_POINTS: f64 = 7.0;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Onset {
    case: Problem,
    key: String,
    /// Where the greatest growth is 0. It is NaN, or null, in a result that is not yet whole.
    value: f64,
    frequency: f64,
    /// For a body: the Strouhal number of that frequency, and the body's own Reynolds number.
    #[serde(skip_serializing_if = "Option::is_none")]
    strouhal: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    body_reynolds: Option<f64>,
    /// Whether the mesh resolves the mode that sets in.
    resolved: bool,
    /// Every value that was tried, in order of size.
    points: Vec<OnsetPoint>,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct OnsetPoint {
    value: f64,
    growth: f64,
    frequency: f64,
}

struct Finder<'a, 'b> {
    parameter: Parameter,
    progress: &'a mut Progress<'b>,
    onset: Onset,
    /// The last steady flow, which the next starts from.
    flow: Option<Simulation>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let missing = |name| {
        let example = r#"as in key: "re", from: 100, to: 400"#;
        Error::InvalidCase(format!("An onset needs the option {name}, {example}."))
    };
    let key: Option<String> = options.get("key", "the name of a number")?;
    let parameter = Parameter::find(case, &key.ok_or_else(|| missing("key"))?)?;
    let end = |name| options.get::<f64>(name, "a number")?.ok_or_else(|| missing(name));
    let (from, to, key) = (end("from")?, end("to")?, parameter.name.clone());
    if from == to {
        return Err(Error::InvalidCase("An onset needs from and to to differ.".to_owned()));
    }
    // A key that takes only whole numbers refuses the last.
    for value in [from, to, from + (to - from) / TAU] {
        parameter.set(case, value)?;
    }

    let (value, frequency, strouhal, body_reynolds) = (f64::NAN, f64::NAN, None, None);
    let (case, resolved, points) = (case.clone(), true, Vec::new());
    let onset = Onset { case, key, value, frequency, strouhal, body_reynolds, resolved, points };
    let mut finder = Finder { parameter, progress, onset, flow: None };
    let bracket = finder.walk(from, to)?;
    let OnsetPoint { value, frequency, .. } = finder.close_in(bracket)?;

    let mut onset = Onset { value, frequency, ..finder.onset };
    let scale = ForceScale::of(&finder.parameter.set(&onset.case, value)?)?;
    if let Some(body) = scale.and_then(|scale| scale.coefficients).filter(|_| frequency > 0.0) {
        // With ReSt = 0, disturbances have Re in its place.
        let per_frequency = match body.per_frequency {
            0.0 => scale.map_or(0.0, |scale| scale.diameter) / body.speed,
            given => given,
        };
        onset.strouhal = Some(per_frequency * frequency / TAU);
        onset.body_reynolds = Some(body.reynolds);
    }
    Ok(json(&onset))
}

impl Finder<'_, '_> {
    /// The first two neighbours whose growths differ in sign.
    fn walk(&mut self, from: f64, to: f64) -> Result<[OnsetPoint; 2], Error> {
        let mut last = self.try_value(from)?;
        for stride in 1..=STRIDES {
            let share = stride as f64 / STRIDES as f64;
            let next = self.try_value(match to / from {
                _ if stride == STRIDES => to,
                ratio if ratio > 0.0 && ratio.is_finite() => from * ratio.powf(share),
                _ => from + share * (to - from),
            })?;
            if (last.growth > 0.0) != (next.growth > 0.0) {
                return Ok([last, next]);
            }
            last = next;
        }
        let (key, count) = (&self.onset.key, STRIDES + 1);
        let verdict = if last.growth > 0.0 { "unstable" } else { "stable" };
        Err(Error::InvalidCase(format!(
            "The flow is {verdict} at all {count} values of {key} that were tried from {from} to \
             {to}, so no onset was found. Try another range."
        )))
    }

    /// Interpolates through the latest points, but halves the bracket when that does not help.
    fn close_in(&mut self, mut bracket: [OnsetPoint; 2]) -> Result<OnsetPoint, Error> {
        let first_width = (bracket[1].value - bracket[0].value).abs();
        let small = NEARLY_ZERO * bracket[0].growth.abs().max(bracket[1].growth.abs());
        let (mut latest, mut corrections) = (bracket.to_vec(), [f64::INFINITY; 2]);
        while self.onset.points.len() < MOST_POINTS {
            let (last, [a, b]) = (latest[latest.len() - 1], bracket.map(|end| end.value));
            let [secant, mut value] =
                [2, 3].map(|count| crossing(&latest[latest.len().saturating_sub(count)..]));
            let correction = (value - last.value).abs();
            let error = if latest.len() > 2 { (value - secant).abs() } else { correction };
            let tolerance = TOLERANCE * last.value.abs().max(1e-3 * first_width);
            if error <= tolerance && last.growth.abs() <= small {
                return Ok(OnsetPoint { value, ..self.along_branch(&latest, value) });
            }
            if !((value - a) * (value - b) < 0.0 && correction < corrections[0] / 2.0) {
                value = (a + b) / 2.0;
            }
            // Where a symmetry breaks, the least asymmetry of the mesh keeps the growth from 0.
            let is_blurred = bracket.iter().all(|end| end.growth.abs() <= small);
            if is_blurred && (value == (a + b) / 2.0 || (a - b).abs() <= tolerance) {
                return Ok(OnsetPoint { value: crossing(&bracket), ..last });
            }
            if (a - b).abs() <= tolerance {
                break;
            }
            corrections = [corrections[1], (value - last.value).abs()];
            // At the onset itself the steady equations may be too nearly singular to solve.
            let aside = value
                + (ASIDE * value).abs().min((a - b).abs() / 4.0).copysign((a + b) / 2.0 - value);
            let point = self.try_value(value).or_else(|_| self.try_value(aside))?;
            bracket[usize::from((point.growth > 0.0) != (bracket[0].growth > 0.0))] = point;
            latest.push(point);
        }
        let [before, after] = bracket.map(|end| end.growth as f32);
        Err(Error::InvalidCase(format!(
            "At {} = {} the growth jumps from {before} to {after}, and is never 0. The mesh or the \
             steady flow changes abruptly there.",
            self.onset.key, bracket[0].value as f32
        )))
    }

    /// The last point, with its frequency carried on to a value close by.
    fn along_branch(&self, latest: &[OnsetPoint], value: f64) -> OnsetPoint {
        let [.., before, last] = *latest else { unreachable!("a bracket has two ends") };
        let change = last.frequency - before.frequency;
        let is_same_mode = change.abs() < 0.1 * last.frequency;
        let slope = if is_same_mode { change / (last.value - before.value) } else { 0.0 };
        OnsetPoint { frequency: last.frequency + slope * (value - last.value), ..last }
    }

    fn try_value(&mut self, value: f64) -> Result<OnsetPoint, Error> {
        let Self { parameter, progress, onset, flow } = self;
        let done = onset.points.len();
        let span = [done, done + 1].map(|n| (1.5 * n as f64 / USUAL_POINTS).tanh());
        let found = progress.part(span, |progress| {
            let case = steady_case(&parameter.set(&onset.case, value)?)?;
            let next = progress.start_near(&case, flow.as_mut())?;
            least_stable(flow.insert(next), progress)
        })?;
        let eigenvalue = found.map_err(|error| match error {
            Error::InvalidCase(_) if done == 0 => error,
            _ => Error::InvalidCase(format!(
                "At {} = {}: {}",
                onset.key,
                value as f32,
                error.explained()
            )),
        })?;
        let point =
            OnsetPoint { value, growth: eigenvalue.growth, frequency: eigenvalue.frequency };
        onset.points.insert(onset.points.partition_point(|it| it.value < value), point);
        onset.resolved = eigenvalue.resolved;
        progress.publish(onset);
        Ok(point)
    }
}

/// The value at which the growth is 0, by Lagrange's polynomial for the value in terms of the growth.
fn crossing(points: &[OnsetPoint]) -> f64 {
    let term = |(n, point): (usize, &OnsetPoint)| {
        let others = points.iter().enumerate().filter(|&(m, _)| m != n);
        others.fold(point.value, |term, (_, it)| term * it.growth / (it.growth - point.growth))
    };
    points.iter().enumerate().map(term).sum()
}
