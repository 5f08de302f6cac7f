//! What to simulate, as plain data: the numbers, the formulas' texts, and the tables of their keys.
//!
//! `physics` gives a problem its meaning, and `case` reads and writes it.

mod case;
mod equations;
pub(crate) mod formulas;
mod keys;
mod pair;
mod refusal;
mod setting;
pub(crate) mod stirs;

pub use case::{Case, ElementKind, Sides, Start, Stir, Wall};
pub(crate) use equations::{Heat, Stabilisation};
pub use formulas::{FORMULA_KEYS, FormulaKey, MAX_ROUNDS};
pub use keys::{KEYS, Key};
pub use pair::ElementPair;
pub(crate) use refusal::Refusal;
use serde::ser::{Serialize, SerializeMap, Serializer};
pub use stirs::MAX_STIRS;

/// The limit on nx·ny, and on the cells of the final mesh.
pub const MAX_ELEMENTS: usize = 10_000;

/// The numbers of a [`Case`], and the formulas that [`FORMULA_KEYS`] lists. Files and links hold
/// both side by side. With no formulas it is the case's own flow, the oscillating wall.
///
/// ```
/// use rayleigh_channel::Problem;
///
/// let poiseuille = Problem::default().with_text(&[
///     ("top_u", "0"),
///     ("force_x", "8"),
///     ("exact_u", "4y(1 - y)"),
/// ])?;
/// let outcome = poiseuille.simulate()?;
/// assert!(outcome.trace.iter().all(|row| row.l2_error.is_some_and(|error| error < 1e-9)));
/// # Ok::<(), rayleigh_channel::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    pub(crate) case: Case,
    pub(crate) formulas: Formulas,
    /// The element, if it is one that a `Case` cannot name.
    other_element: Option<ElementPair>,
}

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const TYPE: &str = r#"
export interface Settings {
    adapt?: number;
    pe?: number;
    pe_st?: number;
    ra?: number;
    up?: number;
    geometry?: "plane" | "axisymmetric";
    stabilise?: "none" | "supg" | "pspg" | "supg-pspg";
    steady?: boolean;
    mode?: number;
}
export type Problem = Omit<Case, "element"> & { element: ElementPair } & Settings
    & { [Key in Exclude<FormulaKey, keyof Settings>]?: string };
"#;

/// Where the exact solution of a problem's flow comes from. That of its temperature is
/// `exact_temp`, or unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExactSource {
    /// The `exact_` keys of the velocity and the pressure.
    Typed,
    /// The oscillating wall's theory, in a channel or a round pipe, since nothing else drives or
    /// shapes the flow.
    Tutorial,
    Unknown,
}

/// The texts as typed, in the order of the table. An empty one is not set.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formulas(pub [String; formulas::COUNT]);

impl Default for Formulas {
    fn default() -> Self {
        Self([const { String::new() }; formulas::COUNT])
    }
}

/// One flat object: the case's keys, then those that are set.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("element", &self.element())?;
        macro_rules! write_all_of_case {
            ($($field:ident),+) => {
                let Case { element: _, $($field),+ } = &self.case;
                $(map.serialize_entry(stringify!($field), $field)?;)+
            };
        }
        write_all_of_case! {
            start, nx, ny, lx, grading, re, re_st, omega, wall, dt, steps, bdf, sides, vortex,
            position_history, stirs
        }
        for (key, text) in FORMULA_KEYS.iter().zip(&self.formulas.0) {
            match key.setting {
                _ if text.is_empty() => {}
                Some(setting) => setting.write(&mut map, key.name, text)?,
                None => map.serialize_entry(key.name, text)?,
            }
        }
        map.end()
    }
}

impl From<Case> for Problem {
    fn from(case: Case) -> Self {
        Self { case, ..Self::default() }
    }
}

impl Problem {
    /// Its numbers. They are the whole problem only if it [has no formulas](Self::has_formulas).
    /// Ask [`element`](Self::element) for the element: a `Case` can name only the stable pairs.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// The same formulas with other numbers. It is validated when it is run. An element that a
    /// `Case` cannot name stays, unless `case.element` was changed.
    pub fn with_case(&self, case: Case) -> Self {
        let other_element = self.other_element.filter(|_| case.element == self.case.element);
        Self { case, other_element, ..self.clone() }
    }

    pub fn element(&self) -> ElementPair {
        self.other_element.unwrap_or(self.case.element.into())
    }

    /// The same problem with another element. It is validated when it is run.
    pub fn with_element(&self, element: ElementPair) -> Self {
        let mut problem = self.clone();
        problem.other_element = Some(element).filter(|element| !element.is_stable());
        problem.case.element = match element.has_continuous_pressure() {
            true => ElementKind::TaylorHood,
            false => ElementKind::CrouzeixRaviart,
        };
        problem
    }

    /// The text of one of the [`FORMULA_KEYS`], if it is set.
    pub fn formula(&self, key: &str) -> Option<&str> {
        Some(self.formulas.0[formulas::position(key)?].as_str()).filter(|text| !text.is_empty())
    }

    /// Whether it holds anything that its [`Case`] does not.
    pub fn has_formulas(&self) -> bool {
        self.version() > 1
    }

    /// Whether it sets a key that shapes the channel or its mesh.
    pub fn has_shape(&self) -> bool {
        self.set_keys().any(|key| key.version == 3)
    }

    /// The oldest format that can hold it, so that older releases open all that they can.
    pub(crate) fn version(&self) -> u32 {
        let of_element = if self.other_element.is_some() { 4 } else { 1 };
        self.set_keys().map(|key| key.version).fold(of_element, u32::max)
    }

    /// Whether there is a flow to compare with: a typed one, or the tutorial's.
    pub fn has_exact_solution(&self) -> bool {
        self.exact_source() != ExactSource::Unknown
    }

    pub(crate) fn exact_source(&self) -> ExactSource {
        let sets_any = |prefixes: &[&str]| {
            let mut of_flow = self.set_keys().filter(|key| !key.name.ends_with("_temp"));
            of_flow.any(|key| prefixes.iter().any(|prefix| key.name.starts_with(prefix)))
        };
        if sets_any(&["exact_"]) {
            ExactSource::Typed
        } else if sets_any(&["top_", "bottom_", "left_", "right_", "force_", "bodies"])
            || self.heat_numbers().ra != 0.0
        {
            ExactSource::Unknown
        } else {
            ExactSource::Tutorial
        }
    }

    /// The rounds of adaptation that it asks for, if it sets `adapt`.
    pub fn rounds(&self) -> Option<usize> {
        self.formula("adapt")?.parse().ok()
    }

    pub(crate) fn set_stirs(&mut self, stirs: &[Stir]) {
        self.case.stirs = stirs.to_vec();
    }

    fn set_keys(&self) -> impl Iterator<Item = &'static FormulaKey> {
        let keys = FORMULA_KEYS.iter().zip(&self.formulas.0);
        keys.filter(|(_, text)| !text.is_empty()).map(|(key, _)| key)
    }
}
