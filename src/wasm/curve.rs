//! A formula that someone lays over a plot.

use num_complex::Complex64;
use wasm_bindgen::prelude::*;

use crate::Problem;
use crate::formula::{Fault, Probe, Scope, Tree, Wording, as_real};
use crate::physics::Readings;

#[wasm_bindgen]
pub struct Curve {
    text: String,
    /// The real and the imaginary part.
    parts: Probe,
}

#[wasm_bindgen]
impl Curve {
    /// A formula in `variable`, which may begin with `value =`. Any variable but x, y and t is
    /// given to `at` in the place of t.
    #[wasm_bindgen(constructor)]
    pub fn new(case: &str, text: &str, variable: &str, value: &str) -> Result<Curve, JsError> {
        let scope = scope_for(&Problem::from_json(case)?, variable);
        let label = value.to_lowercase().replace('_', "");
        let read = || -> Result<Self, Fault> {
            let tree = scope.read_with(text, Wording { labels: &[&label, "f"], keywords: &[] })?;
            let mut aside = scope.aside(&[("f", &tree)]);
            let parts = [aside.read("real(f)")?, aside.read("imag(f)")?];
            aside.check_size(0..0)?;
            Ok(Self { text: tree.to_string(), parts: aside.probe(&parts) })
        };
        read().map_err(|fault| JsError::new(&fault.message))
    }

    /// The formula as it was read.
    pub fn text(&self) -> String {
        self.text.clone()
    }

    /// A value for each x, y and t in `places`. One that is not real is NaN.
    pub fn at(&mut self, places: &[f64]) -> Vec<f64> {
        let value = |&place| {
            let parts = self.parts.at(place);
            as_real(Complex64::new(parts[0], parts[1])).unwrap_or(f64::NAN)
        };
        places.as_chunks().0.iter().map(value).collect()
    }
}

/// The case's names. Along any variable but x, y and t, only those that cannot depend on it.
fn scope_for(problem: &Problem, variable: &str) -> Scope {
    let readings = Readings::of(problem);
    if ["x", "y", "t"].contains(&variable) {
        return readings.scope;
    }
    let case = problem.case();
    let mut numbers = vec![("omega", case.omega), ("lx", case.lx)];
    // A sweep of Re takes ReSt with it.
    if variable != "re" {
        numbers.extend([("re", case.re), ("re_st", case.re_st)]);
    }
    let defined = readings.definitions.iter();
    numbers.extend(defined.filter_map(|it| Some((it.name.as_str(), it.tree.plain_number()?))));
    numbers.retain(|(name, _)| *name != variable);
    let mut scope = Scope::new(&numbers);
    scope.bind(variable, &Tree::Name("t".into()));
    scope.bind("t", &Tree::Number(f64::NAN));
    scope
}
