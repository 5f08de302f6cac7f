//! The equations' terms, as formulas in an exact solution u, v, w, θ and p.
//!
//! Each equation is a list of terms whose sum is its source: a force, or a source of heat.

use super::{EXACT_KEYS, Readings};
use crate::formula::{Scope, Tree};
use crate::problem::{ExactSource, Problem};

/// A field that has an equation of its own, with a source and conditions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unknown {
    U,
    V,
    W,
    Temp,
}

impl Unknown {
    pub const ALL: [Self; 4] = [Self::U, Self::V, Self::W, Self::Temp];

    pub fn source_key(self) -> &'static str {
        ["force_x", "force_y", "force_w", "heat_source"][self as usize]
    }

    /// What its equation needs of the exact solution, and the problem does not give.
    pub fn missing(self, problem: &Problem) -> Option<&'static str> {
        let lacks_temp = problem.formula("exact_temp").is_none();
        let heat = problem.heat_numbers();
        match (self, problem.exact_source()) {
            (Self::Temp, _) if lacks_temp => Some("exact_temp"),
            (Self::Temp, ExactSource::Unknown) if heat.pe > 0.0 => Some("exact_u or exact_v"),
            (Self::Temp, _) => None,
            (Self::W, ExactSource::Tutorial | ExactSource::Unknown) => Some("exact_w"),
            (_, ExactSource::Tutorial | ExactSource::Unknown) => Some("exact_u or exact_v"),
            _ => (lacks_temp && self.buoyancy(problem).is_some()).then_some("exact_temp"),
        }
    }

    /// All its equation's terms but the pressure's and the source.
    pub fn terms(self, problem: &Problem) -> Vec<&'static str> {
        let mut terms = Vec::from(IN_THE_PLANE[self as usize]);
        if problem.is_axisymmetric() {
            terms.extend(IN_A_PIPE[self as usize]);
        }
        terms.extend((self == Self::V && problem.has_swirl()).then_some(CENTRIFUGAL));
        terms.extend(self.buoyancy(problem));
        terms
    }

    pub fn pressure_term(self) -> Option<&'static str> {
        ["diff(p, x)", "diff(p, y)"].get(self as usize).copied()
    }

    fn buoyancy(self, problem: &Problem) -> Option<&'static str> {
        let heat = problem.heat().filter(|heat| heat.ra != 0.0)?;
        (*heat.up.get(self as usize)? != 0.0).then(|| BUOYANCY[self as usize])
    }
}

/// The rate of change, advection, and the divergence of the viscous stress or of ∇θ.
#[rustfmt::skip]
const IN_THE_PLANE: [&[&str]; 4] = [
    &["re_st*diff(u, t)", "re*u*diff(u, x)", "re*v*diff(u, y)",
      "-2*diff(u, x, x)", "-diff(u, y, y)", "-diff(v, x, y)"],
    &["re_st*diff(v, t)", "re*u*diff(v, x)", "re*v*diff(v, y)",
      "-diff(v, x, x)", "-2*diff(v, y, y)", "-diff(u, x, y)"],
    &["re_st*diff(w, t)", "re*u*diff(w, x)", "re*v*diff(w, y)",
      "-diff(w, x, x)", "-diff(w, y, y)"],
    &["pe_st*diff(theta, t)", "pe*u*diff(theta, x)", "pe*v*diff(theta, y)",
      "-diff(theta, x, x)", "-diff(theta, y, y)"],
];

/// What cylindrical coordinates add, with y as the radius.
const IN_A_PIPE: [&[&str]; 4] = [
    &["-diff(u, y)/y", "-diff(v, x)/y"],
    &["-2*diff(v, y)/y", "2*v/y^2"],
    &["re*v*w/y", "-diff(w, y)/y", "w/y^2"],
    &["-diff(theta, y)/y"],
];

const CENTRIFUGAL: &str = "-re*w^2/y";
const BUOYANCY: [&str; 2] = ["-ra/pe*theta*up_x", "-ra/pe*theta*up_y"];

/// A scope that can read the terms, and that also knows the `named` trees. What is not known of
/// the solution is 0 in it.
pub(super) fn scope(readings: &Readings, problem: &Problem, named: &[(&str, &Tree)]) -> Scope {
    const NAMES: [&str; EXACT_KEYS.len()] = ["u", "v", "p", "w", "theta"];
    let (heat, zero) = (problem.heat_numbers(), Tree::Number(0.0));
    let [up_x, up_y] = heat.up;
    let numbers =
        [("pe", heat.pe), ("pe_st", heat.pe_st), ("ra", heat.ra), ("up_x", up_x), ("up_y", up_y)]
            .map(|(name, number)| (name, Tree::Number(number)));
    let solution = readings.solution.iter().map(|part| part.as_ref().unwrap_or(&zero));
    let mut all: Vec<_> = NAMES.into_iter().zip(solution).collect();
    all.extend(numbers.iter().map(|(name, number)| (*name, number)));
    all.extend(named);
    readings.scope.aside(&all)
}

/// The source under which the exact solution solves an equation.
pub(super) fn source(unknown: Unknown, problem: &Problem) -> String {
    let mut terms = unknown.terms(problem);
    terms.extend(unknown.pressure_term());
    terms.join("+").replace("+-", "-")
}
