//! The table of the keys that a problem adds to a case: formulas, and a few settings.

use super::setting::Setting;
use crate::words::same_name;

/// A key that a [`Problem`](super::Problem) adds to a case. Most hold one formula in x, y and t.
#[derive(Debug)]
#[non_exhaustive]
pub struct FormulaKey {
    pub name: &'static str,
    /// A phrase for a help text or a label.
    pub meaning: &'static str,
    /// What holds when it is not set.
    pub unset: &'static str,
    /// The format version that brought it.
    pub(crate) version: u32,
    /// What it accepts, if that is not free text.
    pub(crate) setting: Option<Setting>,
}

/// Makes the table, and from the same names a TypeScript type for each version's keys.
macro_rules! table {
    ($($version:literal as $type:literal: [
        $(($name:literal, $meaning:literal, $unset:literal $(, $setting:expr)?)),+ $(,)?
    ]),+ $(,)?) => {
        /// In the order that files, links and help texts list them.
        pub static FORMULA_KEYS: &[FormulaKey] = &[$($(FormulaKey {
            name: $name,
            meaning: $meaning,
            unset: $unset,
            version: $version,
            setting: table!(@optional $($setting)?),
        }),+),+];

        pub(crate) const COUNT: usize = [$($($name),+),+].len();

        #[cfg(target_arch = "wasm32")]
        #[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
        const TYPE: &str = concat!(
            $("export type ", $type, " =", $(" | \"", $name, "\"",)+ ";\n",)+
            "export type FormulaKey =", $(" | ", $type,)+ ";"
        );
    };
    (@optional) => { None };
    (@optional $setting:expr) => { Some($setting) };
}

const PECLET: Setting = Setting::Number { min: 0.0, max: 1e6 };
const GEOMETRY: Setting = Setting::Choice(&[&["plane"], &["axisymmetric"]]);
const STABILISATION: Setting =
    Setting::Choice(&[&["none"], &["supg"], &["pspg"], &["supg-pspg", "pspg-supg"]]);

table![
    2 as "FlowKey": [
        ("define", "Names for the other formulas: k = 2*pi/lx; a = 0.1", "none"),
        ("top_u", "u on the upper wall: a formula, traction(FORMULA) or free", "the oscillating wall"),
        ("top_v", "v on the upper wall, likewise", "0"),
        ("bottom_u", "u on the lower wall, likewise", "0"),
        ("bottom_v", "v on the lower wall, likewise", "0"),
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
    ],
    3 as "ShapeKey": [
        ("top_y", "Where the upper wall is: a formula in x and t", "1"),
        ("bottom_y", "Where the lower wall is, likewise", "0"),
        ("bodies", "Solid shapes: circle(1, 0.5, 0.1); box(2, 0, 3, 0.4)", "none"),
        ("body_u", "u on the bodies' surfaces", "0"),
        ("body_v", "v on the bodies' surfaces", "0"),
        ("refine", "How often to split the cells at each place: a formula in x and y", "0"),
        ("splits", "Cells split by hand: x, y, level; x, y, level", "none"),
        ("adapt", "Rounds of solve, estimate and refine: a whole number from 0 to 10", "0",
            Setting::Count { max: MAX_ROUNDS }),
    ],
    4 as "FieldKey": [
        ("pe", "The Péclet number; the Prandtl number is pe / re", "re", PECLET),
        ("pe_st", "Pe times St, which multiplies ∂θ/∂t", "pe · re_st / re", PECLET),
        ("ra", "The Rayleigh number", "0", Setting::Number { min: -1e9, max: 1e9 }),
        ("up", "The way that warm fluid rises, in degrees from the x axis", "90; in a pipe, 0",
            Setting::Number { min: -360.0, max: 360.0 }),
        ("top_temp", "θ on the upper wall: a formula, flux(F), exchange(B, F) or insulated",
            "insulated"),
        ("bottom_temp", "θ on the lower wall, likewise", "insulated"),
        ("left_temp", "θ at x = 0, likewise; for open sides only", "insulated"),
        ("right_temp", "θ at x = lx, likewise; for open sides only", "insulated"),
        ("body_temp", "θ on the bodies' surfaces, likewise", "insulated"),
        ("heat_source", "The source of heat in the fluid", "0"),
        ("initial_temp", "Added to θ at the start", "0"),
        ("added_temp", "Dabs of warmth on the way: t, x, y, rise; t, x, y, rise", "none"),
        ("exact_temp", "The exact solution's θ", "none"),
        ("geometry", "plane, or axisymmetric for a pipe about the x axis", "plane", GEOMETRY),
        ("top_w", "The swirl on a pipe's wall: a formula, traction(FORMULA) or free", "0"),
        ("bottom_w", "The swirl on an annulus's inner wall, likewise", "0"),
        ("left_w", "The swirl at x = 0, likewise; for open sides only", "0"),
        ("right_w", "The swirl at x = lx, likewise; for open sides only", "0"),
        ("body_w", "The swirl on the bodies' surfaces, likewise", "0"),
        ("force_w", "The body force round the axis", "0"),
        ("initial_w", "Added to the swirl at the start", "0"),
        ("exact_w", "The exact solution's swirl", "none"),
        ("stabilise", "none, supg, pspg or supg-pspg; in the plane only", "none", STABILISATION),
        ("steady", "Whether to solve once, without the time derivatives", "false", Setting::Switch),
        ("mode", "Start from the steady flow and this eigenmode; 1 is the least stable", "0",
            Setting::Count { max: 30 }),
        ("length_scale", "The D of the coefficients: a constant formula", "chosen by the lab"),
        ("speed_scale", "The U of the coefficients: a constant formula", "chosen by the lab"),
    ],
];

/// The limit on `adapt`.
pub const MAX_ROUNDS: usize = 10;

impl FormulaKey {
    /// The key of this name, whatever its letter case and with `-` for `_`.
    pub fn find(name: &str) -> Option<&'static FormulaKey> {
        position(name).map(|index| &FORMULA_KEYS[index])
    }

    /// What it accepts, as a phrase, if it holds a number or a choice and not a formula.
    pub fn accepts(&self) -> Option<String> {
        self.setting.map(Setting::accepts)
    }
}

pub(crate) fn position(name: &str) -> Option<usize> {
    let exact = FORMULA_KEYS.iter().position(|key| key.name == name);
    exact.or_else(|| {
        let name = if same_name("stabilize", name) { "stabilise" } else { name };
        FORMULA_KEYS.iter().position(|key| same_name(key.name, name))
    })
}
