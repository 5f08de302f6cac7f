//! Scalar fields to colour the channel with. They are sampled cell by cell, so jumps survive.

use serde::Deserialize;

use crate::Simulation;
use crate::element::Field;
use crate::element::line::{Three, weighted_sum};
use crate::element::shape::{quadratic_slopes, quadratics};
use crate::element::square::{self, Nine, ZEROS};
use crate::galerkin::{Flow, Form};
use crate::measure::norms;
use crate::physics::{Function, Places};
use crate::simd::{cross, pair};

/// A mesh with more cells than its columns and rows gets about this many samples at most.
const MOST_SAMPLES: f64 = 26_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Scalar {
    U,
    V,
    /// The velocity round a pipe's axis.
    Swirl,
    Temperature,
    Speed,
    Vorticity,
    /// Less its mean, since the two elements pin its level at different points.
    Pressure,
    /// The distance of the velocity from the exact solution, or from rest if there is none.
    Error,
    /// The net flux out of each cell.
    Flux,
    /// Each cell's Péclet number.
    Peclet,
    /// The body force, typed or manufactured.
    ForceX,
    ForceY,
}

impl Scalar {
    /// Smaller values are within the solver's own error, and would only show a false pattern.
    fn noise(self) -> f64 {
        match self {
            Self::U | Self::V | Self::Swirl | Self::Temperature | Self::Speed | Self::Error => 1e-8,
            Self::Vorticity | Self::Pressure | Self::Peclet => 1e-6,
            Self::Flux | Self::ForceX | Self::ForceY => 1e-10,
        }
    }
}

/// How many samples a cell gets along s₁ and along s₂, its edges included.
pub fn counts(simulation: &Simulation) -> [usize; 2] {
    let (case, cells) = (simulation.case(), simulation.cells().len());
    let most = (MOST_SAMPLES / cells as f64).sqrt().clamp(3.0, 9.0) as usize;
    match [case.nx, case.ny].map(count_among) {
        _ if simulation.has_bodies() => [most; 2],
        counts if cells > case.nx * case.ny => counts.map(|count| count.min(most)),
        counts => counts,
    }
}

/// The same, for each of so many cells in a line.
pub fn count_among(cells: usize) -> usize {
    (96 / cells + 1).clamp(3, 9)
}

/// Evenly spaced, from −1 to 1.
pub fn local_coordinates(count: usize) -> Vec<f64> {
    (0..count).map(|n| 2.0 * n as f64 / (count - 1) as f64 - 1.0).collect()
}

/// The field's samples, cell after cell, with s₁ running fastest. Given the flow's `difference`
/// from the exact velocity, it is the field of that.
pub fn in_cells(simulation: &Simulation, field: Scalar, difference: Option<&[f64]>) -> Vec<f32> {
    let (whole, t) = (simulation.present(), simulation.time());
    let difference =
        difference.filter(|_| !matches!(field, Scalar::Error | Scalar::Flux | Scalar::Peclet));
    let flow = Flow { values: difference.unwrap_or(whole.values), ..whole };
    let [along, across] = counts(simulation).map(local_coordinates);
    let parts = functions_for(simulation, field, difference.is_some());
    let places = match parts.iter().all(Function::is_zero) {
        true => Places::scattered(&[]),
        false => flow.domain.tensor_places(&along, &across),
    };
    let mut exact = parts.each_ref().map(|part| part.at_places(&places));
    let [first, second, third] = exact.each_mut().map(|table| table.at_time(t));
    let mean_pressure = match field {
        Scalar::Pressure => {
            norms::pressure_offset(flow, parts[0].at_places(flow.domain.gauss_places()).at_time(t))
        }
        _ => 0.0,
    };
    let samples = Vec::with_capacity(flow.domain.cells().len() * along.len() * across.len());
    let mut sample = Sampler { samples, along: &along, noise: field.noise() };

    let form = Form::new(simulation.case(), simulation.physics());
    let has_swirl = flow.space.has(Field::W);
    // The field that is wanted besides u and v. It is zero if the flow lacks it.
    let other = if field == Scalar::Temperature { Field::Temperature } else { Field::W };
    for cell in flow.domain.cells() {
        let (velocities, points) = (flow.cell_velocities(cell), flow.domain.mesh.offsets(cell));
        let of_cell = match field {
            Scalar::Flux => flow.net_flux(cell),
            Scalar::Peclet => cell_peclet(&form, flow, cell),
            _ => 0.0,
        };
        let others = flow.in_cells(other, [cell; 2]);
        for &s2 in &across {
            let line = across_cell(&velocities, quadratics(s2));
            let other_line = across_cell(&others, quadratics(s2));
            let other = |s1| weighted_sum(other_line, quadratics(s1)).to_array()[0];
            let velocity = |s1| weighted_sum(line, quadratics(s1));
            match field {
                Scalar::U => sample.each(|_, s1| velocity(s1).to_array()[0]),
                Scalar::V => sample.each(|_, s1| velocity(s1).to_array()[1]),
                Scalar::Swirl | Scalar::Temperature => sample.each(|_, s1| other(s1)),
                Scalar::Speed | Scalar::Error => sample.each(|n, s1| {
                    let difference = velocity(s1) - pair(first.nth(n), second.nth(n));
                    let swirl = if has_swirl { other(s1) - third.nth(n) } else { 0.0 };
                    ((difference * difference).reduce_add() + swirl * swirl).sqrt()
                }),
                Scalar::Vorticity => {
                    let slopes = across_cell(&velocities, quadratic_slopes(s2));
                    let way = across_cell(&points, quadratics(s2));
                    let way_slopes = across_cell(&points, quadratic_slopes(s2));
                    // The circulation round a small piece of the cell, over its area.
                    sample.each(|_, s1| {
                        let (shapes, rates) = (quadratics(s1), quadratic_slopes(s1));
                        let [x1, x2] = [weighted_sum(way, rates), weighted_sum(way_slopes, shapes)];
                        let [u1, u2] = [weighted_sum(line, rates), weighted_sum(slopes, shapes)];
                        (u1 * x2 - u2 * x1).reduce_add() / cross(x1, x2)
                    });
                }
                Scalar::Pressure => sample
                    .each(|n, s1| flow.pressure_in(cell, [s1, s2]) - first.nth(n) - mean_pressure),
                Scalar::Flux | Scalar::Peclet => sample.each(|_, _| of_cell),
                Scalar::ForceX | Scalar::ForceY => sample.each(|n, _| first.nth(n)),
            }
        }
    }
    sample.samples
}

/// |a| h / 2k at its largest, for momentum or heat. The advecting velocity is a, the cell's length
/// along it is h, and the velocity's degree is k.
fn cell_peclet(form: &Form, flow: Flow, cell: usize) -> f64 {
    let fluid = square::values(&flow.cell_velocities(cell));
    let mesh = square::values(&flow.domain.cell_velocities(cell).unwrap_or(ZEROS));
    let mut largest: f64 = 0.0;
    for (n, metric) in flow.domain.metrics[cell].iter().enumerate() {
        for it in [form.momentum, form.heat] {
            let a = fluid.as_flattened()[n] * it.advection - mesh.as_flattened()[n] * it.storage;
            // s runs over a length of 2, so this is 2|a| / h.
            let [s1, s2] = metric.gradients.map(|gradient| (a * gradient).reduce_add());
            let rate = (s1 * s1 + s2 * s2).sqrt().max(f64::MIN_POSITIVE);
            largest = largest.max((a * a).reduce_add() / rate);
        }
    }
    largest / flow.space.element.degree as f64
}

/// The given functions that a field's samples need: an exact solution to take away, or a force.
fn functions_for(simulation: &Simulation, field: Scalar, is_difference: bool) -> [Function; 3] {
    let physics = simulation.physics();
    let exact = |field| physics.exact_of(field).cloned().unwrap_or_default();
    let only = |function| [function, Function::default(), Function::default()];
    match field {
        Scalar::Error => [Field::U, Field::V, Field::W].map(exact),
        Scalar::Pressure if is_difference => only(exact(Field::Pressure)),
        Scalar::ForceX => only(physics.source(Field::U).clone()),
        Scalar::ForceY => only(physics.source(Field::V).clone()),
        _ => Default::default(),
    }
}

/// Takes the samples of one line across one cell.
struct Sampler<'a> {
    samples: Vec<f32>,
    along: &'a [f64],
    noise: f64,
}

impl Sampler<'_> {
    /// `value_at` is given the sample's number, and its s₁.
    fn each(&mut self, value_at: impl Fn(usize, f64) -> f64) {
        let (first, noise) = (self.samples.len(), self.noise);
        // A force need have no value on a cell's edge, where the solver never asks for one.
        let cleaned = |value: f64| {
            if (noise..f64::from(f32::MAX)).contains(&value.abs()) { value as f32 } else { 0.0 }
        };
        let line = self.along.iter().enumerate();
        self.samples.extend(line.map(|(n, &s1)| cleaned(value_at(first + n, s1))));
    }
}

#[inline(always)]
fn across_cell(nodal: &Nine, weights: [f64; 3]) -> Three {
    let column = |i: usize| weighted_sum([nodal[0][i], nodal[1][i], nodal[2][i]], weights);
    [column(0), column(1), column(2)]
}

pub fn largest_of(samples: &[f32]) -> f32 {
    // The bits of sizes sort as the sizes do, and integers compare four at a time.
    f32::from_bits(samples.iter().fold(0, |peak, value| value.abs().to_bits().max(peak)))
}

/// The largest size, and the root mean square, of the samples that have some weight.
pub fn sizes_of(samples: &[f32], weights: &[f32]) -> [f32; 2] {
    let (mut peak, mut squares, mut total) = (0, 0.0, f32::MIN_POSITIVE);
    for (&value, &weight) in samples.iter().zip(weights) {
        peak = peak.max(value.abs().to_bits() * u32::from(weight > 0.0));
        (squares, total) = (squares + weight * value * value, total + weight);
    }
    [f32::from_bits(peak), (squares / total).sqrt()]
}
