//! The oscillating wall and its solutions, as functions like any other.

use num_complex::Complex64;

use super::Function;
use crate::exact::Exact;
use crate::formula::{Varies, scaled_bessel_i};
use crate::problem::{Case, Wall};

const IN_TIME: Varies = Varies { x: false, y: false, t: true };
const PROFILE: Varies = Varies { y: true, ..IN_TIME };

pub fn wall(exact: Exact) -> Function {
    Function::new("top_u", IN_TIME, move |_, _| {
        Box::new(move |t, take| take(&[exact.wall_velocity(t).into()]))
    })
}

pub fn periodic(case: &Case, is_pipe: bool) -> Function {
    let (exact, k) = (Exact::new(case), Complex64::new(0.0, case.omega * case.re_st).sqrt());
    // In a pipe it is I₀(ky) / I₀(k). Both would overflow for a thin layer, unless they were scaled.
    let amplitude = move |y: f64| match is_pipe {
        true => scaled_bessel_i(0, k * y) / scaled_bessel_i(0, k) * (k.re * (y - 1.0)).exp(),
        false => exact.amplitude(y),
    };
    Function::new("exact_u", PROFILE, move |_, heights| {
        let amplitudes: Vec<_> = heights.iter().map(|&y| amplitude(y)).collect();
        Box::new(move |t, take| {
            let phase = exact.phase(t);
            amplitudes.iter().for_each(|amplitude| take(&[(phase * amplitude).re.into()]));
        })
    })
}

pub fn from_rest(exact: Exact) -> Function {
    Function::new("exact_u", PROFILE, move |_, heights| {
        let heights = heights.to_vec();
        Box::new(move |t, take| heights.iter().for_each(|&y| take(&[exact.from_rest(y, t).into()])))
    })
}

/// The time-periodic solution as text, for the formulas that name it. Like `Exact::amplitude`,
/// it avoids 0/0 for a thick layer and overflow for a thin one.
pub fn periodic_formula(case: &Case) -> String {
    let amplitude = match case.omega * case.re_st {
        ..1e-16 => "y",
        ..2.0 => "sinh(κ*y)/sinh(κ)",
        _ => "exp(κ*(y - 1))*(1 - exp(-2*κ*y))/(1 - exp(-2*κ))",
    };
    let part = if case.wall == Wall::Cos { "real" } else { "imag" };
    format!("{part}(exp(i*omega*t)*{amplitude})").replace('κ', "sqrt(i*omega*re_st)")
}
