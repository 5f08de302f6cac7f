//! A problem's formulas, read: which names each key may use, and what the words `traction`, `flux`,
//! `exchange` and `manufactured` mean.

#[cfg(any(test, target_arch = "wasm32"))]
mod check;
mod equations;
mod exchange;

use std::cell::RefCell;

use equations::Unknown;

use super::{Function, tutorial};
use crate::formula::{Definition, Fault, Scope, Tree, Varies, Wording};
use crate::problem::{ExactSource, FORMULA_KEYS, Problem, Refusal, Wall};

const EXACT_KEYS: [&str; 5] = ["exact_u", "exact_v", "exact_p", "exact_w", "exact_temp"];
const RESERVED: [&str; 5] = ["exact_u", "exact_v", "exact_p", "traction", "free"];
const MANUFACTURED: &str = "manufactured";
const SCALE_KEYS: [&str; 2] = ["length_scale", "speed_scale"];
/// These keys hold something other than one formula, and have readers of their own.
const LIST_KEYS: [&str; 4] = ["define", "bodies", "splits", "added_temp"];

#[derive(Clone)]
pub(crate) struct Reading {
    pub key: &'static str,
    /// For a traction, what stands inside `traction(…)`. For a manufactured source, the
    /// equation's terms in u, v, w, θ and p, which are not names of the scope.
    pub tree: Tree,
    /// Whether it is a Neumann or a Robin condition: a traction, a flux or an exchange.
    pub is_traction: bool,
    /// The B of `exchange(B, F)`. Then `tree` and `function` are its F.
    pub exchange: Option<Function>,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub exchange_tree: Option<Tree>,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub is_manufactured: bool,
    pub function: Function,
}

impl Reading {
    fn new(key: &'static str, tree: Tree, function: Function) -> Self {
        let (is_traction, exchange, exchange_tree, is_manufactured) = Default::default();
        Self { key, tree, is_traction, exchange, exchange_tree, is_manufactured, function }
    }
}

#[derive(Clone)]
pub(crate) struct Readings {
    /// It knows the case's numbers and the definitions.
    pub scope: Scope,
    pub definitions: Vec<Definition>,
    pub formulas: Vec<Reading>,
    /// The exact solution, typed or implied, in the order of `EXACT_KEYS`.
    solution: [Option<Tree>; 5],
    /// One for each key that could not be read.
    pub refusals: Vec<Refusal>,
}

thread_local! {
    /// A problem is validated, run and checked in turn. Each of those needs the same readings.
    static NEWEST: RefCell<Option<(Problem, Readings)>> = const { RefCell::new(None) };
}

impl Readings {
    /// They share their compiled formulas with the last ones, if those were of the same problem.
    pub fn of(problem: &Problem) -> Self {
        let known = NEWEST.take().filter(|(last, _)| last == problem);
        let (problem, readings) =
            known.unwrap_or_else(|| (problem.clone(), Self::compiled(problem)));
        NEWEST.set(Some((problem, readings.clone())));
        readings
    }

    /// Stops after a bad definition or exact solution, since the rest may use their names.
    fn compiled(problem: &Problem) -> Self {
        #[cfg(test)]
        tests::COMPILATIONS.set(tests::COMPILATIONS.get() + 1);
        let case = problem.case();
        let mut numbers =
            vec![("re", case.re), ("re_st", case.re_st), ("omega", case.omega), ("lx", case.lx)];
        // In an older case, "ra" may stand for r times a.
        let is_free = |name: &str| problem.version() >= 4 && !defines(problem, name);
        let heat = problem.heat_numbers();
        let of_heat = [("pe", heat.pe), ("pe_st", heat.pe_st), ("ra", heat.ra)];
        numbers.extend(of_heat.into_iter().filter(|(name, _)| is_free(name)));
        let scope = Scope::new(&numbers);
        let (definitions, formulas, solution, refusals) = Default::default();
        let mut readings = Self { scope, definitions, formulas, solution, refusals };
        match readings.scope.define(problem.formula("define").unwrap_or_default(), &RESERVED) {
            Ok(definitions) => readings.definitions = definitions,
            Err(fault) => readings.refuse("define", problem, fault),
        }
        if !readings.refusals.is_empty() {
            return readings;
        }
        let exact = EXACT_KEYS.map(|key| readings.read(key, problem));
        if !readings.refusals.is_empty() {
            return readings;
        }

        let implied = |key| match (key, problem.exact_source()) {
            ("exact_p" | "exact_temp", _) | (_, ExactSource::Unknown) => None,
            ("exact_u", ExactSource::Tutorial) if problem.is_axisymmetric() => {
                let part = if case.wall == Wall::Cos { "real" } else { "imag" };
                let k = "sqrt(i*omega*re_st)";
                Some(format!("{part}(exp(i*omega*t)*besseli(0, {k}*y)/besseli(0, {k}))"))
            }
            ("exact_u", ExactSource::Tutorial) => Some(tutorial::periodic_formula(case)),
            _ => Some("0".to_owned()),
        };
        for (n, (key, tree)) in EXACT_KEYS.into_iter().zip(exact).enumerate() {
            let tree = tree.or_else(|| readings.scope.read(&implied(key)?).ok());
            if let Some(tree) = tree.as_ref().filter(|_| RESERVED.contains(&key) || is_free(key)) {
                readings.scope.bind(key, tree);
            }
            readings.solution[n] = tree;
        }
        for key in FORMULA_KEYS.iter().filter(|key| key.setting.is_none()).map(|key| key.name) {
            if !LIST_KEYS.contains(&key) && !EXACT_KEYS.contains(&key) {
                readings.read(key, problem);
            }
        }
        readings
    }

    pub fn get(&self, key: &str) -> Option<&Reading> {
        self.formulas.iter().find(|reading| reading.key == key)
    }

    fn read(&mut self, key: &'static str, problem: &Problem) -> Option<Tree> {
        let text = problem.formula(key)?;
        let reading = self.reading(key, text, problem);
        let reading = reading.map_err(|fault| self.refuse(key, problem, fault)).ok()?;
        let tree = reading.tree.clone();
        self.formulas.push(reading);
        Some(tree)
    }

    fn reading(
        &mut self,
        key: &'static str,
        text: &str,
        problem: &Problem,
    ) -> Result<Reading, Fault> {
        let labels = labels(key);
        let labels = &labels.iter().map(String::as_str).collect::<Vec<_>>();
        let words = neumann_words(key);
        if words == Some(HEAT_WORDS)
            && let Some(trees) = exchange::read(&self.scope, text)
        {
            return self.exchange(key, trees?, text);
        }
        let unknown = Unknown::ALL.into_iter().find(|unknown| unknown.source_key() == key);
        let read = if let Some([wrapper, bare]) = words {
            self.scope.read_wrapped(text, wrapper, bare, labels)
        } else {
            let keywords = unknown.map(|_| MANUFACTURED);
            let wording = Wording { labels, keywords: keywords.as_slice() };
            self.scope.read_with(text, wording).map(|tree| (tree, false))
        };
        // A definition of that name would have been read.
        if let Some(unknown) = unknown
            && read.is_err()
            && text.eq_ignore_ascii_case(MANUFACTURED)
        {
            return self.manufactured(unknown, problem);
        }
        let (tree, is_traction) = read?;
        let function = self.compile(key, &tree, text)?;
        let is_positive =
            || function.varies == Varies::default() && function.at([0.0; 2], 0.0) > 0.0;
        if SCALE_KEYS.contains(&key) && !is_positive() {
            let message = "A scale is a number above 0: it cannot depend on x, y or t.".into();
            return Err(Fault { message, place: 0..text.chars().count() });
        }
        Ok(Reading { is_traction, ..Reading::new(key, tree, function) })
    }

    fn compile(&mut self, key: &'static str, tree: &Tree, text: &str) -> Result<Function, Fault> {
        let formula = self.scope.compile(tree);
        self.scope.check_size(0..text.chars().count())?;
        Ok(Function::of_formula(key, formula))
    }

    fn exchange(
        &mut self,
        key: &'static str,
        [rate, outside]: [Tree; 2],
        text: &str,
    ) -> Result<Reading, Fault> {
        let function = self.compile(key, &outside, text)?;
        Ok(Reading {
            is_traction: true,
            exchange: Some(self.compile(key, &rate, text)?),
            exchange_tree: Some(rate),
            ..Reading::new(key, outside, function)
        })
    }

    fn manufactured(&self, unknown: Unknown, problem: &Problem) -> Result<Reading, Fault> {
        let (key, whole) = (unknown.source_key(), 0..MANUFACTURED.len());
        if let Some(missing) = unknown.missing(problem) {
            let source = if unknown == Unknown::Temp { "source of heat" } else { "force" };
            let message = format!("A manufactured {source} needs a solution: set {missing}.");
            return Err(Fault { message, place: whole });
        }
        let (mut scope, sum) =
            (equations::scope(self, problem, &[]), equations::source(unknown, problem));
        // The solution is real only to rounding, which derivatives magnify.
        let formula = scope.compile(&scope.read(&format!("real({sum})"))?);
        scope.check_size(whole)?;
        let reading = Reading::new(key, scope.read(&sum)?, Function::of_formula(key, formula));
        Ok(Reading { is_manufactured: true, ..reading })
    }

    /// Whether the typed exact solution solves the problem that these were read from.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn verdict(&self, problem: &Problem) -> check::Verdict {
        check::check(problem, self)
    }

    fn refuse(&mut self, key: &'static str, problem: &Problem, mut fault: Fault) {
        let text = problem.formula(key).unwrap_or_default();
        let word: String = text.chars().skip(fault.place.start).take(fault.place.len()).collect();
        // To the reader of formulas these are merely unknown.
        if fault.message.starts_with("Unknown name")
            && let Some(message) = misplaced(&word.to_ascii_lowercase(), key)
        {
            fault.message = message;
        }
        self.refusals.push(Refusal::in_formula(key, text, fault));
    }
}

/// The words of a Neumann condition: round a formula, and alone for 0.
const FLOW_WORDS: [&str; 2] = ["traction", "free"];
const HEAT_WORDS: [&str; 2] = ["flux", "insulated"];

fn neumann_words(key: &str) -> Option<[&'static str; 2]> {
    match key.split_once('_')? {
        ("top" | "bottom" | "left" | "right", "u" | "v" | "w") | ("body", "w") => Some(FLOW_WORDS),
        ("top" | "bottom" | "left" | "right" | "body", "temp") => Some(HEAT_WORDS),
        _ => None,
    }
}

/// Why a word of ours has no meaning where it stands.
fn misplaced(word: &str, key: &str) -> Option<String> {
    const ON_HEAT: &str = "insulated, flux(FORMULA) or exchange(B, F)";
    Some(match word {
        "traction" | "free" if neumann_words(key) == Some(HEAT_WORDS) => {
            format!("{word} is for a velocity. A temperature takes a formula, {ON_HEAT}.")
        }
        "traction" | "free" => {
            format!("{word} can only be a side's whole condition: free, or traction(FORMULA).")
        }
        "flux" | "insulated" | "exchange" => {
            format!("{word} can only be the whole condition on a temperature: {ON_HEAT}.")
        }
        MANUFACTURED => {
            format!("{word} can only be the whole of force_x, force_y, force_w or heat_source.")
        }
        "pe" | "pe_st" | "ra" => format!("{word} has no value without a temperature."),
        _ if !EXACT_KEYS.contains(&word) => return None,
        _ if key == "define" || EXACT_KEYS.contains(&key) => {
            format!("{word} cannot be used in define or in the exact solution.")
        }
        _ => format!("{word} is not set, so it cannot be used."),
    })
}

/// Whether `define` gives this name a meaning of its own.
fn defines(problem: &Problem, name: &str) -> bool {
    let statements = problem.formula("define").unwrap_or_default().split([';', '\n']);
    let mut names = statements.filter_map(|statement| statement.split_once('='));
    names.any(|(defined, _)| defined.trim().eq_ignore_ascii_case(name))
}

/// What a key's formula may have been copied with: `u =`, `u_top =` or `f(x, y) =` for `top_u`.
fn labels(key: &str) -> Vec<String> {
    let (part, symbol) = key.split_once('_').unwrap_or(("", key));
    let own = match part {
        "force" => vec![format!("f{symbol}")],
        "initial" => vec![symbol.into(), format!("{symbol}0")],
        "exact" => vec![symbol.into(), format!("{symbol}e"), format!("{symbol}ex")],
        _ => vec![symbol.into(), format!("{symbol}in"), format!("{symbol}wall")],
    };
    let own = match (key, symbol) {
        ("heat_source", _) => vec!["q".into()],
        (_, "temp") => [own, ["theta", "temperature"].map(String::from).into()].concat(),
        _ => own,
    };
    [own, vec![format!("{part}{symbol}"), format!("{symbol}{part}"), "f".into()]].concat()
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use crate::Problem;

    thread_local!(pub static COMPILATIONS: Cell<usize> = const { Cell::new(0) });

    #[test]
    fn formulas_are_compiled_once_from_a_file_to_its_adapted_result() {
        let file = r#"{"nx": 2, "ny": 2, "steps": 1, "adapt": 1, "force_x": "sin(y)"}"#;
        let before = COMPILATIONS.get();
        Problem::from_json(file).unwrap().simulate().unwrap();
        assert_eq!(COMPILATIONS.get() - before, 1);
    }
}
