//! The inf-sup constant of an element pair on a mesh, and how it changes as the mesh is refined.

use nalgebra::DMatrix;
use serde::Serialize;

use super::pressure_modes::{Mode, PressureModes, pressure_modes};
use super::{cell_points, unsolved};
use crate::problem::ElementPair;
use crate::study::{Options, Progress, Study, json};
use crate::{Error, Problem, Simulation};

pub(in crate::study) const STUDY: Study = Study { name: "inf-sup", options: &["modes"], run };

pub(in crate::study) const SERIES: Study =
    Study { name: "inf-sup-series", options: &["elements", "on_square"], run: run_series };

const MOST_CELLS: usize = 1024;

/// Of the spurious ones.
const MOST_MODES_DRAWN: usize = 12;

/// A series has squares with so many cells each way, or the case with these multiples of nx and ny.
const SQUARES: [usize; 4] = [2, 4, 8, 16];
const MULTIPLES: [f64; 4] = [0.25, 0.5, 1.0, 2.0];

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct InfSup {
    case: Problem,
    cells: usize,
    /// The root of the mean area of a cell.
    spacing: f64,
    /// How many pressures, besides a constant, no velocity feels.
    spurious: usize,
    /// Over all other pressures. None if there are no others.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    constant: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modes: Option<InfSupModes>,
}

/// Each has the pressure at each cell's nine nodes, and a greatest size of 1.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct InfSupModes {
    /// The x and y of those nodes.
    cell_points: Vec<f32>,
    /// The one that gives the constant. It is empty if there is none.
    worst: Vec<f32>,
    spurious: Vec<Vec<f32>>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct InfSupSeries {
    case: Problem,
    /// Mesh after mesh, from the coarsest, with each element on each.
    points: Vec<InfSup>,
}

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let with_modes = options.get("modes", "true or false")?.unwrap_or(false);
    Ok(json(&inf_sup(case, with_modes, progress)?))
}

fn inf_sup(case: &Problem, with_modes: bool, progress: &mut Progress) -> Result<InfSup, Error> {
    // Adapting only adds cells, so a mesh that is too fine is refused before any round is run.
    case.validate_numbers()?;
    let mut run = checked(Simulation::of_valid_case(case)?)?;
    if case.rounds().unwrap_or(0) > 0 {
        run = checked(progress.part([0.0, 0.5], |it| unsolved(case, it))??)?;
    }
    let PressureModes { spurious, least } =
        progress.part([0.5, 1.0], |it| pressure_modes(&run, it))??;
    let domain = run.first_domain();
    let area = domain.integral(&|cell, n| {
        let per_radius = domain.metrics[cell][n].per_radius;
        if domain.is_axisymmetric() { per_radius / std::f64::consts::TAU } else { 1.0 }
    });
    Ok(InfSup {
        case: case.clone(),
        cells: domain.cells().len(),
        spacing: (area / domain.cells().len() as f64).sqrt(),
        spurious: spurious.len(),
        constant: least.as_ref().map(|(eigenvalue, _)| eigenvalue.sqrt()),
        modes: with_modes.then(|| InfSupModes {
            cell_points: cell_points(domain),
            worst: least.map_or_else(Vec::new, |(_, mode)| scaled(mode.as_flattened())),
            spurious: untangled(&spurious[..spurious.len().min(MOST_MODES_DRAWN)]),
        }),
    })
}

fn checked(run: Simulation) -> Result<Simulation, Error> {
    match run.first_domain().cells().len() {
        ..=MOST_CELLS => Ok(run),
        cells => Err(Error::InvalidCase(format!(
            "inf-sup is for up to {MOST_CELLS} cells, but this mesh has {cells}. Lower nx and ny."
        ))),
    }
}

/// Any sum of spurious modes is one too. These are the sums that are most like a chequerboard,
/// and then most like stripes: they are what a textbook draws.
fn untangled(modes: &[Mode]) -> Vec<Vec<f32>> {
    if modes.is_empty() {
        return Vec::new();
    }
    let bends = |p: &[f64; 9]| {
        [p[0] - p[2] - p[6] + p[8], p[0] - p[1] + p[6] - p[7], p[0] - p[3] + p[2] - p[5]]
    };
    let likeness = |a: usize, b: usize| -> f64 {
        let cells = modes[a].iter().map(bends).zip(modes[b].iter().map(bends));
        cells.map(|(a, b)| a[0] * b[0] + 0.2 * a[1] * b[1] + 0.1 * a[2] * b[2]).sum()
    };
    let eigen = DMatrix::from_fn(modes.len(), modes.len(), likeness).symmetric_eigen();
    let mut order: Vec<usize> = (0..modes.len()).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    let sum = |k: usize| {
        let weights = eigen.eigenvectors.column(k);
        let at = |n: usize| modes.iter().zip(&weights).map(|(it, w)| w * it[n / 9][n % 9]).sum();
        scaled(&(0..9 * modes[0].len()).map(at).collect::<Vec<f64>>())
    };
    order.into_iter().map(sum).collect()
}

fn scaled(values: &[f64]) -> Vec<f32> {
    let peak =
        values.iter().fold(0.0, |peak: f64, &it| if it.abs() > peak.abs() { it } else { peak });
    values.iter().map(|value| (value / peak) as f32).collect()
}

fn run_series(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let is_short = |names: &Vec<String>| (1..=5).contains(&names.len());
    let elements = options.get_if("elements", "a list of 1 to 5 elements", is_short)?;
    let elements =
        elements.unwrap_or_else(|| ElementPair::ALL.iter().map(|it| it.name().into()).collect());
    let on_square = options.get("on_square", "true or false")?.unwrap_or(false);
    let (base, mut counts) = if on_square {
        (Problem::default().with_text(&[("sides", "open")])?, SQUARES.map(|n| [n; 2]).to_vec())
    } else {
        let own = [case.case().nx, case.case().ny];
        let times = |factor: f64| own.map(|n| (n as f64 * factor).ceil() as usize);
        (case.with_text(&[("adapt", ""), ("stabilise", "")])?, MULTIPLES.map(times).to_vec())
    };
    counts.dedup();

    let mut result = InfSupSeries { case: case.clone(), points: Vec::new() };
    let (total, mut refusal) = (counts.len() * elements.len(), None);
    for k in 0..total {
        let [nx, ny] = counts[k / elements.len()].map(|count| count.to_string());
        let keys = [("nx", &*nx), ("ny", &*ny), ("element", &*elements[k % elements.len()])];
        let span = [k, k + 1].map(|k| k as f64 / total as f64);
        match progress.part(span, |it| inf_sup(&base.with_text(&keys)?, false, it))? {
            Ok(point) => result.points.push(point),
            Err(error) => refusal = refusal.or(Some(error)),
        }
        progress.publish(&result);
    }
    refusal.filter(|_| result.points.is_empty()).map_or_else(|| Ok(json(&result)), Err)
}
