//! Whether a typed exact solution solves its problem.
//!
//! Each equation is a list of terms that must add up to 0. The terms are differentiated exactly
//! and taken at places in the fluid and on its boundary, at times spread over the run.

mod fluid;
mod tally;
#[cfg(test)]
mod tests;

use fluid::{Event, Fluid, PLACES_ON_A_SIDE};
use tally::{Tally, allowance, work};

use super::Readings;
use super::equations;
use super::equations::Unknown::{self, Temp, U, V, W};
use crate::formula::{Probe, Scope, Tree};
use crate::physics::bodies;
use crate::problem::{ExactSource, Problem, Sides, Wall};

/// The sides, anticlockwise. Each has its unit normal, pointing out.
const SIDES: [(&str, [&str; 2]); 4] = [
    ("bottom", ["diff(low, x)/hypot(1, diff(low, x))", "-1/hypot(1, diff(low, x))"]),
    ("right", ["1", "0"]),
    ("top", ["-diff(high, x)/hypot(1, diff(high, x))", "1/hypot(1, diff(high, x))"]),
    ("left", ["-1", "0"]),
];
/// For each unknown, what multiplies the normal in its Neumann condition: the viscous stress, or ∇θ.
const FLUXES: [[&str; 2]; 4] = [
    ["2*diff(u, x)", "(diff(u, y) + diff(v, x))"],
    ["(diff(u, y) + diff(v, x))", "2*diff(v, y)"],
    ["diff(w, x)", "(diff(w, y) - w/y)"],
    ["diff(theta, x)", "diff(theta, y)"],
];
/// Each unknown's name in a formula, and at the end of a key.
const NAMES: [&str; 4] = ["u", "v", "w", "theta"];
const SUFFIXES: [&str; 4] = ["u", "v", "w", "temp"];
const EQUATIONS: [&str; 4] =
    ["momentum along x", "momentum along y", "momentum round the axis", "the heat equation"];
const AXIS: &str = "the symmetry on the axis";
const JOINED_ENDS: &str = "the joined ends";

#[derive(Debug, Default)]
pub(crate) struct Verdict {
    pub flaws: Vec<Flaw>,
    /// What could not be checked, each with the reason.
    pub unchecked: Vec<String>,
    /// Its derivatives ran over their limit, so there may be more flaws.
    pub is_too_long: bool,
    /// The velocity would be right with another pressure.
    pub is_pressure_alone: bool,
    /// The keys and texts that make the force and the sides follow the solution. It is empty if
    /// they do already.
    pub remedy: Vec<(String, String)>,
}

#[derive(Debug)]
pub(crate) struct Flaw {
    /// What is not satisfied: "continuity", "momentum along x", "top_u".
    pub what: String,
    /// The largest miss that was found, and where.
    pub miss: f64,
    pub at: Event,
    /// Whether it is the temperature's, and not the flow's.
    pub is_of_heat: bool,
}

impl Flaw {
    fn new(what: &str, miss: f64, at: Event) -> Self {
        Self { what: what.into(), miss, at, is_of_heat: false }
    }
}

pub(crate) fn check(problem: &Problem, readings: &Readings) -> Verdict {
    let states_flow = problem.exact_source() == ExactSource::Typed;
    let states_temp = problem.formula("exact_temp").is_some();
    if !(states_flow || states_temp) || !readings.refusals.is_empty() {
        return Verdict::default();
    }
    let mut check = Check::new(problem, readings);
    let has_pressure = readings.get("exact_p").is_some();
    let mut flaws = if states_flow { check.flaws_of_flow(has_pressure) } else { Vec::new() };
    let is_pressure_alone =
        has_pressure && !flaws.is_empty() && check.flaws_of_flow(false).is_empty();
    if states_temp {
        flaws.extend(check.flaws_of(Temp).into_iter().map(|it| Flaw { is_of_heat: true, ..it }));
    }
    let is_too_long = check.scope.check_size(0..0).is_err();
    let stated = [states_flow, states_flow, states_flow && problem.has_swirl(), states_temp];
    let stated: Vec<_> = Unknown::ALL.into_iter().filter(|&it| stated[it as usize]).collect();
    Verdict {
        flaws,
        unchecked: stated.iter().flat_map(|&unknown| check.unchecked(unknown)).collect(),
        is_too_long,
        is_pressure_alone: is_pressure_alone && !is_too_long,
        remedy: check.remedy(&stated),
    }
}

struct Check<'a> {
    problem: &'a Problem,
    /// It knows the equations' names, the walls' heights low and high, each typed key, and the B
    /// of an exchange as that key with `_rate`.
    scope: Scope,
    fluid: Fluid<'a>,
    readings: &'a Readings,
    /// The largest speed and the largest |θ|, against which misses in them are judged.
    speed: f64,
    warmth: f64,
    inside: Vec<Event>,
}

/// What a side says of an unknown.
struct Given {
    /// What to blame.
    what: String,
    is_neumann: bool,
    formula: String,
}

impl<'a> Check<'a> {
    fn new(problem: &'a Problem, readings: &'a Readings) -> Self {
        let typed_bodies = problem.formula("bodies").unwrap_or_default();
        let bodies = bodies::read(typed_bodies, &mut readings.scope.clone());
        let (zero, one) = (Tree::Number(0.0), Tree::Number(1.0));
        let tree = |key, unset| readings.get(key).map_or(unset, |reading| &reading.tree);
        let mut named = vec![("low", tree("bottom_y", &zero)), ("high", tree("top_y", &one))];
        let typed = || readings.formulas.iter().filter(|it| !it.is_manufactured);
        let rates: Vec<_> = typed()
            .filter_map(|it| Some((format!("{}_rate", it.key), it.exchange_tree.as_ref()?)))
            .collect();
        named.extend(typed().map(|reading| (reading.key, &reading.tree)));
        named.extend(rates.iter().map(|(name, tree)| (name.as_str(), *tree)));
        let mut scope = equations::scope(readings, problem, &named);
        let walls = probe(&mut scope, &["low".into(), "high".into()]);
        let bodies = bodies.unwrap_or_default().into_iter().map(|it| it.body).collect();
        let mut fluid = Fluid { case: problem.case(), walls, bodies, has_axis: problem.has_axis() };
        let inside = fluid.inside();
        let [speed, warmth] = ["hypot(hypot(u, v), w)", "abs(theta)"].map(|size| {
            let mut size = probe(&mut scope, &[size.into()]);
            let sizes = inside.iter().map(|&event| size.at(event)[0]);
            sizes.filter(|size| size.is_finite()).fold(0.0, f64::max)
        });
        Self { problem, scope, fluid, readings, speed, warmth, inside }
    }

    /// Without a pressure, it asks whether any pressure would do.
    fn flaws_of_flow(&mut self, has_pressure: bool) -> Vec<Flaw> {
        let inside = self.inside.clone();
        let mut continuity = vec!["diff(u, x)".into(), "diff(v, y)".into()];
        continuity.extend(self.problem.is_axisymmetric().then(|| "v/y".into()));
        let mut flaws = vec![self.balance(U, "continuity", &continuity, &inside)];
        if has_pressure {
            flaws.extend([U, V].map(|unknown| self.equation(unknown)));
        } else if [U, V].iter().all(|unknown| unknown.missing(self.problem).is_none()) {
            // A pressure can make up the rest only if that has no curl.
            let along_y = self.terms(U).into_iter().map(|term| format!("diff({term}, y)"));
            let along_x = self.terms(V).into_iter().map(|term| format!("-diff({term}, x)"));
            let curl: Vec<_> = along_y.chain(along_x).collect();
            let flaw = self.balance(U, "momentum", &curl, &inside);
            flaws.push(flaw.or_else(|| self.pressure_drop()));
        }
        flaws.extend(self.conditions(&[U, V], has_pressure).into_iter().map(Some));
        flaws.push(self.seam(U, has_pressure));
        let mut flaws: Vec<_> = flaws.into_iter().flatten().collect();
        if self.problem.has_swirl() {
            flaws.extend(self.flaws_of(W));
        }
        let mut named = std::collections::HashSet::new();
        flaws.retain(|flaw| named.insert(flaw.what.clone()));
        flaws
    }

    /// Of an unknown that feels no pressure.
    fn flaws_of(&mut self, unknown: Unknown) -> Vec<Flaw> {
        let mut flaws = Vec::from_iter(self.equation(unknown));
        flaws.extend(self.conditions(&[unknown], true));
        flaws.extend(self.seam(unknown, false));
        flaws
    }

    fn unchecked(&self, unknown: Unknown) -> impl Iterator<Item = String> + use<> {
        let needs = |missing| format!("{} (it needs {missing})", EQUATIONS[unknown as usize]);
        let is_left_out = !self.fluid.bodies.is_empty() && self.on_bodies(unknown).is_none();
        let on_bodies = format!("body_{} (it is not a value)", SUFFIXES[unknown as usize]);
        unknown.missing(self.problem).map(needs).into_iter().chain(is_left_out.then_some(on_bodies))
    }

    fn equation(&mut self, unknown: Unknown) -> Option<Flaw> {
        if unknown.missing(self.problem).is_some() {
            return None;
        }
        let mut terms = self.terms(unknown);
        terms.extend(unknown.pressure_term().map(String::from));
        self.balance(unknown, EQUATIONS[unknown as usize], &terms, &self.inside.clone())
    }

    /// The terms that only the pressure's gradient is left to balance.
    fn terms(&self, unknown: Unknown) -> Vec<String> {
        let source = match self.readings.get(unknown.source_key()) {
            Some(source) if source.is_manufactured => {
                return vec![format!("-{}", unknown.pressure_term().unwrap_or("0"))];
            }
            source => source.map(|source| format!("-{}", source.key)),
        };
        unknown.terms(self.problem).into_iter().map(String::from).chain(source).collect()
    }

    /// Without a pressure, the tractions that feel it are left to `pressure_drop`.
    fn conditions(&mut self, unknowns: &[Unknown], has_pressure: bool) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        for (side, (name, _)) in SIDES.into_iter().enumerate() {
            let places = self.fluid.on_side(side);
            let is_shaped = self.readings.get(&format!("{name}_y")).is_some();
            for &unknown in unknowns {
                let Some(given) = self.given(side, unknown) else { continue };
                let is_normal = unknown as usize != side % 2 || is_shaped;
                if has_pressure || !(given.is_neumann && is_normal) {
                    let terms = condition_terms(side, unknown, &given);
                    flaws.extend(self.balance(unknown, &given.what, &terms, &places));
                }
            }
        }
        let surface = self.fluid.on_bodies();
        for &unknown in unknowns {
            if let Some(given) = self.on_bodies(unknown) {
                let terms = [NAMES[unknown as usize].into(), format!("-{}", given.formula)];
                flaws.extend(self.balance(unknown, &given.what, &terms, &surface));
            }
        }
        flaws
    }

    /// The value on the bodies, if one is prescribed.
    fn on_bodies(&self, unknown: Unknown) -> Option<Given> {
        let key = format!("body_{}", SUFFIXES[unknown as usize]);
        let formula = match self.readings.get(&key) {
            Some(reading) => (!reading.is_traction).then(|| key.clone()),
            None => (unknown != Temp).then(|| "0".into()),
        };
        Some(Given { what: key, is_neumann: false, formula: formula? })
    }

    /// Nothing, at a joined end.
    fn given(&self, side: usize, unknown: Unknown) -> Option<Given> {
        let case = self.problem.case();
        let key = format!("{}_{}", SIDES[side].0, SUFFIXES[unknown as usize]);
        let (is_end, is_axis) = (side % 2 == 1, side == 0 && self.problem.has_axis());
        if let Some(reading) = self.readings.get(&key) {
            let formula = match reading.exchange {
                Some(_) => format!("{key}_rate*({key} - theta)"),
                None => key.clone(),
            };
            return Some(Given { what: key, is_neumann: reading.is_traction, formula });
        }
        let pace = if case.re > 0.0 && case.re_st > 0.0 { "re_st/re" } else { "1" };
        let formula = match key.as_str() {
            _ if is_end && case.sides != Sides::Open => return None,
            "top_u" if self.readings.get("top_y").is_none() => {
                if case.wall == Wall::Cos { "cos(omega*t)" } else { "sin(omega*t)" }.into()
            }
            "top_v" => format!("{pace}*diff(high, t)"),
            "bottom_v" => format!("{pace}*diff(low, t)"),
            _ => "0".into(),
        };
        let is_neumann = unknown == Temp || (unknown == U && (is_end || is_axis));
        Some(Given { what: if is_axis { AXIS.into() } else { key }, is_neumann, formula })
    }

    /// Joined ends need the same value and flux at both, and a pinned seam needs v = 0. The
    /// check of u takes in v.
    fn seam(&mut self, unknown: Unknown, has_pressure: bool) -> Option<Flaw> {
        let (case, own) = (self.problem.case(), unknown as usize);
        if case.sides == Sides::Open {
            return None;
        }
        let mut alike = vec![NAMES[own].into(), FLUXES[own][0].to_owned()];
        if unknown == U {
            alike.push("v".into());
            alike.extend((case.sides == Sides::Periodic).then(|| FLUXES[own][1].into()));
            alike.extend(has_pressure.then(|| "p".into()));
        }
        let (places, mut probe) = (self.fluid.on_side(3), probe(&mut self.scope, &alike));
        let mut tallies: Vec<_> = alike.iter().map(|_| self.tally(unknown)).collect();
        for &event in &self.inside {
            tallies.iter_mut().zip(probe.at(event)).for_each(|(tally, size)| tally.widen(size));
        }
        for &[x, y, t] in &places {
            let (left, right) = (probe.at([x, y, t]), probe.at([case.lx, y, t]));
            for (n, tally) in tallies.iter_mut().enumerate() {
                tally.add(&[left[n], -right[n]], [x, y, t]);
            }
        }
        tallies.iter().find_map(|tally| tally.flaw(JOINED_ENDS)).or_else(|| {
            let is_pinned = unknown == U && case.sides == Sides::PeriodicPinned;
            let flaw = self.balance(V, "v = 0 at the joined ends", &["v".into()], &places);
            flaw.filter(|_| is_pinned)
        })
    }

    /// Integrates the pressure that momentum asks for round the boundary. It must be the same at
    /// joined ends, and one level must suit all the normal tractions.
    fn pressure_drop(&mut self) -> Option<Flaw> {
        let case = self.problem.case();
        let terms = [U, V].map(|unknown| self.terms(unknown));
        let mut gradient = probe(&mut self.scope, &terms.concat());
        let mut pushes = [0, 1, 2, 3].map(|side| {
            let normal = [V, U][side % 2];
            let is_straight = self.readings.get(&format!("{}_y", SIDES[side].0)).is_none();
            let given = self.given(side, normal).filter(|it| it.is_neumann && is_straight)?;
            let mut terms = condition_terms(side, normal, &given);
            terms.pop();
            Some((given.what, probe(&mut self.scope, &terms)))
        });
        let is_joined = case.sides != Sides::Open;
        let last_side = pushes.iter().rposition(Option::is_some).or(is_joined.then_some(0))?;
        for t in [0.13, 0.71].map(|share| self.fluid.time(share)) {
            let (mut pressure, mut size, mut doubt, mut level) = (0.0, self.speed, 0.0, None);
            let mut is_unbroken = is_joined;
            for (side, push) in pushes.iter_mut().enumerate().take(last_side + 1) {
                let mut event = self.fluid.round(side, 0.0, t);
                for n in 0..PLACES_ON_A_SIDE {
                    let end = self.fluid.round(side, (n + 1) as f64 / PLACES_ON_A_SIDE as f64, t);
                    let [work, effort, error] = work(&mut gradient, terms[0].len(), event, end);
                    (pressure, size, doubt) = (pressure - work, size + effort, doubt + error);
                    event = end;
                    // In a body the solution need not hold, so the pressure is lost there.
                    if self.fluid.is_covered(event) {
                        (level, is_unbroken) = (None, false);
                        continue;
                    }
                    let Some((key, push)) = push else { continue };
                    let values = push.at(event);
                    let outward = if side == 1 || side == 2 { 1.0 } else { -1.0 };
                    let offset = outward * values.iter().sum::<f64>() - pressure;
                    size = size.max(values.iter().map(|value| value.abs()).sum());
                    let miss = (offset - *level.get_or_insert(offset)).abs();
                    if miss > doubt + allowance(size) {
                        return Some(Flaw::new(key, miss, event));
                    }
                }
                if side == 0 && is_unbroken && pressure.abs() > doubt + allowance(size) {
                    return Some(Flaw::new(EQUATIONS[0], pressure.abs() / case.lx, event));
                }
            }
        }
        None
    }

    fn remedy(&mut self, stated: &[Unknown]) -> Vec<(String, String)> {
        let problem = self.problem;
        let has_seam = |unknown: &&Unknown| **unknown != V;
        let must_part = stated.iter().filter(has_seam).any(|&it| self.seam(it, true).is_some());
        let mut parts = if problem.has_axis() { vec!["top"] } else { vec!["bottom", "top"] };
        if must_part || problem.case().sides == Sides::Open {
            parts.extend(["left", "right"]);
        }
        parts.extend(problem.formula("bodies").map(|_| "body"));

        let sources = stated.iter().filter(|unknown| unknown.missing(problem).is_none());
        let mut edits: Vec<(String, String)> =
            sources.map(|unknown| (unknown.source_key().into(), "manufactured".into())).collect();
        for part in parts {
            let suffixes = stated.iter().map(|&unknown| SUFFIXES[unknown as usize]);
            edits.extend(suffixes.map(|it| (format!("{part}_{it}"), format!("exact_{it}"))));
        }
        edits.retain(|(key, text)| problem.formula(key) != Some(text));
        edits.extend(must_part.then(|| ("sides".into(), "open".into())));
        edits
    }

    fn tally(&self, unknown: Unknown) -> Tally {
        Tally::new(if unknown == Temp { self.warmth } else { self.speed })
    }

    fn balance(
        &mut self,
        of: Unknown,
        what: &str,
        terms: &[String],
        places: &[Event],
    ) -> Option<Flaw> {
        let (mut probe, mut tally) = (probe(&mut self.scope, terms), self.tally(of));
        places.iter().for_each(|&event| tally.add(&probe.at(event), event));
        tally.flaw(what)
    }
}

/// The terms of a side's condition. The last of a traction's along x or y is the pressure's.
fn condition_terms(side: usize, unknown: Unknown, given: &Given) -> Vec<String> {
    let (own, normal) = (unknown as usize, SIDES[side].1);
    let mut terms = vec![format!("-({})", given.formula)];
    if given.is_neumann {
        terms.extend((0..2).map(|n| format!("{}*({})", FLUXES[own][n], normal[n])));
        terms.extend(normal.get(own).map(|part| format!("-p*({part})")));
    } else {
        terms.push(NAMES[own].into());
    }
    terms
}

fn probe(scope: &mut Scope, texts: &[String]) -> Probe {
    let read = |text: &String| scope.read(text).expect("these formulas are our own");
    let trees: Vec<_> = texts.iter().map(read).collect();
    scope.probe(&trees)
}
