//! The table of the keys that hold formulas.

use crate::words::same_name;

/// A key whose value is a formula in x, y and t.
#[derive(Debug)]
#[non_exhaustive]
pub struct FormulaKey {
    pub name: &'static str,
    /// A phrase for a help text or a label.
    pub meaning: &'static str,
    /// What holds when it is not set.
    pub unset: &'static str,
}

/// Makes the table, and from the same names the TypeScript type.
macro_rules! table {
    ($(($name:literal, $meaning:literal, $unset:literal)),+ $(,)?) => {
        /// In the order that files, links and help texts list them.
        pub static FORMULA_KEYS: &[FormulaKey] =
            &[$(FormulaKey { name: $name, meaning: $meaning, unset: $unset }),+];

        pub(super) const COUNT: usize = [$($name),+].len();

        #[cfg(target_arch = "wasm32")]
        #[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
        const TYPE: &str = concat!("export type FormulaKey =", $(" | \"", $name, "\"",)+ ";");
    };
}

table![
    ("define", "Names for the other formulas: k = 2*pi/lx; a = 0.1", "none"),
    ("top_u", "u at y = 1: a formula, traction(FORMULA) or free", "the oscillating wall"),
    ("top_v", "v at y = 1, likewise", "0"),
    ("bottom_u", "u at y = 0, likewise", "0"),
    ("bottom_v", "v at y = 0, likewise", "0"),
    ("left_u", "u at x = 0, likewise; for open sides only", "free"),
    ("left_v", "v at x = 0, likewise; for open sides only", "0"),
    ("right_u", "u at x = lx, likewise; for open sides only", "free"),
    ("right_v", "v at x = lx, likewise; for open sides only", "0"),
    ("force_x", "The body force along x", "0"),
    ("force_y", "The body force along y", "0"),
    ("initial_u", "Added to u at the start", "0"),
    ("initial_v", "Added to v at the start", "0"),
    ("exact_u", "The exact solution's u", "none"),
    ("exact_v", "The exact solution's v", "none"),
    ("exact_p", "The exact solution's pressure", "none"),
];

impl FormulaKey {
    /// The key of this name, whatever its letter case and with `-` for `_`.
    pub fn find(name: &str) -> Option<&'static FormulaKey> {
        position(name).map(|index| &FORMULA_KEYS[index])
    }
}

pub(super) fn position(name: &str) -> Option<usize> {
    let exact = FORMULA_KEYS.iter().position(|key| key.name == name);
    exact.or_else(|| FORMULA_KEYS.iter().position(|key| same_name(key.name, name)))
}
