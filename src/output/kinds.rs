//! The names of result files, and how to know one again.

use super::{Format, OutputFile, csv};

/// One sort of result file: a single file, or a series with one for each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileKind {
    /// Its name, with `#` for the step in a series.
    pattern: &'static str,
    /// `None` if it comes with every format.
    pub format: Option<Format>,
    /// How it begins, where its name is one that people might give to a file of their own.
    pub opening: &'static str,
}

impl FileKind {
    pub const SOLUTION: Self = Self::new("soln#.dat", Some(Format::Tecplot), "");
    pub const EXACT_SOLUTION: Self = Self::new("exact_soln#.dat", Some(Format::Tecplot), "");
    pub const ERROR: Self = Self::new("error#.dat", Some(Format::Tecplot), "ZONE");
    pub const TECPLOT_TRACE: Self = Self::new("trace.dat", Some(Format::Tecplot), "");
    pub const CSV_TRACE: Self = Self::new("trace.csv", Some(Format::Csv), csv::TRACE_HEADER);
    pub const PROFILE: Self = Self::new("profile.csv", Some(Format::Csv), csv::PROFILE_HEADER);
    pub const VTK_GRID: Self = Self::new("channel#.vtu", Some(Format::Vtk), "");
    pub const VTK_SERIES: Self = Self::new("channel.pvd", Some(Format::Vtk), "");
    pub const CASE: Self = Self::new("case.json", None, "{\n  \"version\": 1,\n  \"element\": ");

    const ALL: [Self; 9] = [
        Self::SOLUTION,
        Self::EXACT_SOLUTION,
        Self::ERROR,
        Self::TECPLOT_TRACE,
        Self::CSV_TRACE,
        Self::PROFILE,
        Self::VTK_GRID,
        Self::VTK_SERIES,
        Self::CASE,
    ];

    const fn new(pattern: &'static str, format: Option<Format>, opening: &'static str) -> Self {
        Self { pattern, format, opening }
    }

    /// The kind and the step of a file with exactly this name. A single file has step 0.
    pub fn of(name: &str) -> Option<(Self, usize)> {
        let digits = name.trim_matches(|c: char| !c.is_ascii_digit());
        let step = digits.parse().unwrap_or(0);
        let kind = Self::ALL.into_iter().find(|kind| kind.name(step) == name)?;
        Some((kind, step))
    }

    /// Every way in which it may begin: `opening`, then as it does in each later version.
    pub fn beginnings(self) -> impl Iterator<Item = &'static str> {
        let others: &[&str] = match self {
            Self::CSV_TRACE => {
                &[csv::FORMULA_TRACE_HEADER, csv::BODY_TRACE_HEADER, csv::FIELD_TRACE_HEADER]
            }
            Self::PROFILE => &[csv::FORMULA_PROFILE_HEADER, csv::FIELD_PROFILE_HEADER],
            Self::CASE => &[
                "{\n  \"version\": 2,\n  \"element\": ",
                "{\n  \"version\": 3,\n  \"element\": ",
                "{\n  \"version\": 4,\n  \"element\": ",
            ],
            _ => &[],
        };
        std::iter::once(self.opening).chain(others.iter().copied())
    }

    pub(super) fn name(self, step: usize) -> String {
        self.pattern.replace('#', &step.to_string())
    }

    pub(super) fn file(self, step: usize, text: String) -> OutputFile {
        OutputFile { name: self.name(step), bytes: text.into_bytes() }
    }
}
