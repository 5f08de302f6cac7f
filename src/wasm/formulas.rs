//! What the editor shows: how each formula was read, and what is wrong with it.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::{json, pairs};
use crate::case::{Refusal, Vocabulary};
use crate::physics::Readings;
use crate::{Problem, Simulation};

#[derive(Serialize, Tsify)]
pub struct FormulaReport {
    /// The edited case, if it can be run.
    #[tsify(type = "Problem | null")]
    case: Option<Problem>,
    faults: Vec<FormulaFault>,
    formulas: Vec<FormulaReading>,
    definitions: Vec<DefinitionReading>,
}

#[derive(Serialize, Tsify)]
pub struct FormulaFault {
    /// The keys to blame, the likeliest first.
    keys: Vec<String>,
    /// With a `place`, this does not name the key.
    message: String,
    /// The faulty part of the first key's text, in code points, after any leading space.
    place: Option<[usize; 2]>,
}

#[derive(Serialize, Tsify)]
pub struct FormulaReading {
    key: String,
    /// Whether it is a Neumann or a Robin condition: a traction, a flux or an exchange.
    is_traction: bool,
    /// For `exchange(B, F)`: B, as text and as MathML. The rest is then of F.
    exchange: Option<[String; 2]>,
    is_manufactured: bool,
    /// A manufactured source worked out, as text and as MathML, if it is short enough.
    expanded: Option<[String; 2]>,
    /// For a traction, these two are of what stands inside `traction(…)`.
    text: String,
    mathml: String,
}

#[derive(Serialize, Tsify)]
pub struct DefinitionReading {
    name: String,
    text: String,
    mathml: String,
    /// Its value, if it is a plain number.
    number: Option<f64>,
    /// Its formula's part of the text of `define`, as for a fault.
    place: [usize; 2],
}

#[derive(Serialize, Tsify)]
pub struct ExactVerdict {
    /// Empty if the typed exact solution solves the case, or if there is none.
    flaws: Vec<ExactFlaw>,
    /// What could not be checked, each with the reason.
    unchecked: Vec<String>,
    /// Its derivatives ran over their limit, so there may be more flaws.
    is_too_long: bool,
    /// The velocity would be right with another pressure.
    is_pressure_alone: bool,
    /// The keys and texts that make the force and the sides follow the solution.
    remedy: Vec<(String, String)>,
}

#[derive(Serialize, Tsify)]
pub struct ExactFlaw {
    /// What is not satisfied: a phrase, or a side's key.
    what: String,
    /// The largest miss that was found, and its x, y and t.
    miss: f64,
    at: [f64; 3],
    /// Whether it is the temperature's, and not the flow's.
    is_of_heat: bool,
}

impl From<Refusal> for FormulaFault {
    fn from(Refusal { keys, message, fault }: Refusal) -> Self {
        Self {
            keys: keys.into_iter().map(String::from).collect(),
            place: fault.as_ref().map(|fault| [fault.place.start, fault.place.end]),
            message: fault.map_or(message, |fault| fault.message),
        }
    }
}

/// The `FormulaReport` of a case with each of `keys` set from its typed text. With `tries_values`
/// it also evaluates what the start and the first step need.
#[wasm_bindgen(js_name = readFormulas)]
pub fn read_formulas(
    case: &str,
    keys: Vec<String>,
    texts: Vec<String>,
    tries_values: bool,
) -> Result<String, JsError> {
    let problem = Problem::from_json(case)?.edited(&pairs(&keys, &texts), Vocabulary::Problem)?;
    let Readings { definitions, formulas, mut refusals, .. } = Readings::of(&problem);
    if refusals.is_empty() {
        let tried = || tries_values.then(|| Simulation::of_valid_case(&problem).err())?;
        refusals.extend(problem.conflict().or_else(tried));
    }
    let formulas = formulas.into_iter().map(|reading| FormulaReading {
        key: reading.key.into(),
        is_traction: reading.is_traction,
        exchange: reading.exchange_tree.map(|rate| [rate.to_string(), rate.to_mathml()]),
        is_manufactured: reading.is_manufactured,
        expanded: reading
            .is_manufactured
            .then(|| reading.function.expanded().map(|tree| [tree.to_string(), tree.to_mathml()]))
            .flatten(),
        text: reading.tree.to_string(),
        mathml: reading.tree.to_mathml(),
    });
    let definitions = definitions.into_iter().map(|definition| DefinitionReading {
        name: definition.name,
        text: definition.tree.to_string(),
        mathml: definition.tree.to_mathml(),
        number: definition.tree.plain_number(),
        place: [definition.place.start, definition.place.end],
    });
    json(&FormulaReport {
        case: refusals.is_empty().then_some(problem),
        faults: refusals.into_iter().map(FormulaFault::from).collect(),
        formulas: formulas.collect(),
        definitions: definitions.collect(),
    })
}

/// The `ExactVerdict` of a case.
#[wasm_bindgen(js_name = checkExact)]
pub fn check_exact(case: &str) -> Result<String, JsError> {
    let problem = Problem::from_json(case)?;
    let verdict = Readings::of(&problem).verdict(&problem);
    let flaws = verdict.flaws.into_iter();
    json(&ExactVerdict {
        flaws: flaws
            .map(|it| ExactFlaw {
                what: it.what,
                miss: it.miss,
                at: it.at,
                is_of_heat: it.is_of_heat,
            })
            .collect(),
        unchecked: verdict.unchecked,
        is_too_long: verdict.is_too_long,
        is_pressure_alone: verdict.is_pressure_alone,
        remedy: verdict.remedy,
    })
}

/// Whether a case's flow has an exact solution. No formula is read to tell.
#[wasm_bindgen(js_name = hasExactSolution)]
pub fn has_exact_solution(keys: Vec<String>, texts: Vec<String>) -> Result<bool, JsError> {
    Ok(Problem::default().edited(&pairs(&keys, &texts), Vocabulary::Problem)?.has_exact_solution())
}
