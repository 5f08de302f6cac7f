//! The order of an error: its slope on log–log axes, fitted only where that slope means something.
//!
//! An error has a part from the mesh and a part from the time step. Refining one leaves the other
//! as a floor, and a slope through points on the floor is the order of neither.

use serde::Serialize;

use super::Series;
use crate::lab::study::Refined;
use crate::measure::fit;

/// Coarse runs have not settled to their order, so a slope is fitted to this many fine ones.
const FITTED_RUNS: usize = 3;

/// A run is clear of the floor if its error is this many times as large.
const CLEARANCE: f64 = 4.0;

/// Three points lie on a straight line if their two slopes differ by no more than this.
const STRAIGHT: f64 = 0.1;

/// If they differ by more than this, the slope is not yet the order.
const UNSETTLED: f64 = 0.3;

/// An error that falls with less slope than this has levelled off.
const LEVEL: f64 = 0.5;

pub(super) struct ErrorKind {
    pub name: &'static str,
    /// With biquadratic elements.
    pub order_in_space: i32,
    /// Below this it is only rounding.
    rounding: f64,
}

pub(super) const ERRORS: [ErrorKind; 3] = [
    ErrorKind { name: "l2_error", order_in_space: 3, rounding: 1e-11 },
    ErrorKind { name: "pressure_error", order_in_space: 2, rounding: 1e-8 },
    ErrorKind { name: "temp_error", order_in_space: 3, rounding: 1e-11 },
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(super) enum OrderFinding {
    Fitted,
    /// Even the coarsest run has only rounding.
    Exact,
    /// The errors come down to rounding too soon.
    Rounding,
    /// Too few runs are done, or too many failed.
    TooFew,
    /// The other spacing's error hides this one's.
    Floor,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct Order {
    finding: OrderFinding,
    /// Against the spacing.
    pub slope: Option<f64>,
    /// Against the count of unknowns.
    slope_by_unknowns: Option<f64>,
    /// The spacings of the runs that were fitted.
    fitted: Vec<f64>,
    /// The error that the other spacing leaves, if the runs come near it.
    floor: Option<f64>,
    /// Why there is no slope, or what to beware of in it.
    reason: Option<String>,
}

/// The slopes between the last three errors, whose spacing is halved from each to the next.
fn last_slopes(errors: &[f64]) -> Option<[f64; 2]> {
    let [.., coarse, middle, fine] = *errors else { return None };
    Some([(coarse / middle).log2(), (middle / fine).log2()])
}

impl ErrorKind {
    /// Whether the errors leave a straight, falling line, as they do near a floor.
    pub fn bends(&self, errors: &[f64]) -> bool {
        let is_bent = |[before, last]: [f64; 2]| (before - last).abs() > STRAIGHT || last < LEVEL;
        errors.iter().all(|&error| error > self.rounding)
            && last_slopes(errors).is_some_and(is_bent)
    }

    pub fn order_in(&self, series: &Series) -> Order {
        let (runs, errors) = (series.good_runs(), series.values_of(self.name));
        let [own, other] = match series.refined {
            Refined::Space => ["mesh's", "time step's"],
            Refined::Time => ["time step's", "mesh's"],
        };
        let without_slope = |finding, floor, reason: String| Order {
            finding,
            slope: None,
            slope_by_unknowns: None,
            fitted: Vec::new(),
            floor,
            reason: Some(reason),
        };
        if errors[0] < self.rounding {
            let reason = "The elements hold this solution exactly.".to_owned();
            return without_slope(OrderFinding::Exact, None, reason);
        }
        if series.has_floor {
            let is_level = last_slopes(&errors).is_some_and(|[_, last]| last.abs() < LEVEL);
            let floor = errors.last().copied().filter(|_| is_level);
            let reason = format!("These runs keep the {other} error, so they give no order.");
            return without_slope(OrderFinding::Floor, floor, reason);
        }

        let measured = series.floors.as_ref().and_then(|floors| floors.get(self.name).copied());
        let least = measured.map_or(0.0, |floor| CLEARANCE * floor);
        let clear = errors.iter().take_while(|&&error| error > least && error > 1e-13).count();
        let floor = measured.filter(|_| errors.get(clear).is_some_and(|&error| error <= least));
        // Until the floor has been measured, a line that bends may be on it.
        let is_in_doubt = !series.is_done() && series.floors.is_none() && self.bends(&errors);
        if clear < FITTED_RUNS || is_in_doubt {
            let (finding, reason) = if floor.is_some() {
                let reason = format!("The {other} error hides the {own}, so there is no slope.");
                (OrderFinding::Floor, reason)
            } else if clear < errors.len() {
                (OrderFinding::Rounding, "The error comes down to rounding.".to_owned())
            } else {
                (OrderFinding::TooFew, "A slope needs three good runs in a row.".to_owned())
            };
            return without_slope(finding, floor, reason);
        }

        let (runs, errors) =
            (&runs[clear - FITTED_RUNS..clear], &errors[clear - FITTED_RUNS..clear]);
        let fitted: Vec<f64> = runs.iter().map(|run| run.spacing).collect();
        let unknowns: Vec<f64> = runs.iter().map(|run| run.unknowns as f64).collect();
        let reason = match last_slopes(errors) {
            _ if floor.is_some() => {
                Some(format!("The slope leaves out runs near the {other} error."))
            }
            Some([before, last]) if (before - last).abs() > UNSETTLED => {
                Some(format!("The slope has not settled: it goes from {before:.1} to {last:.1}."))
            }
            _ => None,
        };
        Order {
            finding: OrderFinding::Fitted,
            slope: fit::order(&fitted, errors),
            slope_by_unknowns: fit::order(&unknowns, errors)
                .filter(|_| series.refined == Refined::Space),
            fitted,
            floor,
            reason,
        }
    }
}
