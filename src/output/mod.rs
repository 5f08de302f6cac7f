//! Result files, as bytes. The program saves them and the page offers them for download.

pub mod csv;
mod decimal_comma;
mod exact;
mod kinds;
mod recorder;
mod six_figures;
mod tecplot;
mod vtk;

use serde::Deserialize;

pub use decimal_comma::with_decimal_commas;
pub use kinds::FileKind;
pub use recorder::Recorder;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    /// The tutorial's own files.
    Tecplot,
    Csv,
    /// A time series for ParaView.
    Vtk,
}

impl Format {
    pub const ALL: [Format; 3] = [Format::Tecplot, Format::Csv, Format::Vtk];

    pub fn name(self) -> &'static str {
        match self {
            Format::Tecplot => "tecplot",
            Format::Csv => "csv",
            Format::Vtk => "vtk",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputFile {
    /// A bare name, with no folder.
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The geometry and the element, for a file that would else pass for a plane flow with a stable pair.
fn label(simulation: &crate::Simulation) -> Option<String> {
    let problem = simulation.problem();
    let geometry = if problem.is_axisymmetric() { "axisymmetric" } else { "plane" };
    let stabilise = problem.formula("stabilise").map(|terms| format!(", stabilise: {terms}"));
    let (element, stabilise) = (problem.element().name(), stabilise.unwrap_or_default());
    (problem.version() >= 4).then(|| format!("geometry: {geometry}, element: {element}{stabilise}"))
}

/// The figures of bodies, swirl and heat, by name: whether the flow has each, and then this step.
fn further_figures(row: &crate::Figures) -> [(&'static str, Option<Option<f64>>); 9] {
    [
        ("drag", row.drag),
        ("lift", row.lift),
        ("torque", row.torque),
        ("temp_error", row.temp_error.map(Some)),
        ("heat_top", row.heat_top),
        ("heat_bottom", row.heat_bottom),
        ("heat_left", row.heat_left),
        ("heat_right", row.heat_right),
        ("heat_body", row.heat_body),
    ]
}

/// Appends a line to a `String`, which cannot fail.
macro_rules! push_line {
    ($text:expr, $($format:tt)*) => {{
        use std::fmt::Write;
        let _ = writeln!($text, $($format)*);
    }};
}
use push_line;
