//! A run's figures at its last step, and its fields at some places.

use serde::Serialize;

use super::figures::{self, PROBE};
use super::sampling::{Path, Samples, Surface};
use super::{Named, Options, Progress, Study, json};
use crate::mesh::Boundary;
use crate::physics::Physics;
use crate::solve::Work;
use crate::{Error, Problem, Simulation};

pub(super) const STUDY: Study =
    Study { name: "measure", options: &["points", "line", "wall", "count", "probe"], run };

const COUNT: usize = 101;
const MOST_PLACES: usize = 100_000;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Measurement {
    case: Problem,
    /// All that the flow has. One that has no value in this run is null.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number | null>"))]
    figures: Named<Option<f64>>,
    /// The force on each body, in the order of `bodies`, if there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    bodies: Vec<BodyForce>,
    /// If places were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "Samples"))]
    samples: Option<Named<Vec<f64>>>,
    /// If a steady flow is not the one that grows from creeping flow.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    work: Work,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct BodyForce {
    drag: f64,
    lift: f64,
}

impl BodyForce {
    /// A run's start has none.
    pub fn on_each(run: &Simulation) -> Vec<Self> {
        let bodies = (0..run.physics().shape.bodies.len()).map(Boundary::Body);
        bodies
            .filter_map(|body| run.force_on(body))
            .map(|[drag, lift]| Self { drag, lift })
            .collect()
    }
}

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const TYPE: &str = r#"
/**
 * Columns of equal length. A place outside the fluid gives null.
 */
export interface Samples {
    x: number[];
    y: number[];
    u: (number | null)[];
    v: (number | null)[];
    p: (number | null)[];
    vorticity: (number | null)[];
    psi: (number | null)[];
    w?: (number | null)[];
    temp?: (number | null)[];
    s?: number[];
    shear?: (number | null)[];
    heat_flux?: (number | null)[];
}
"#;

fn run(case: &Problem, options: &Options, progress: &mut Progress) -> Result<String, Error> {
    let (path, probe) = (path_of(options, case)?, probe_of(options)?);
    let accepts = format!("a whole number from 2 to {MOST_PLACES}");
    let is_count =
        |&count: &f64| count.fract() == 0.0 && (2.0..=MOST_PLACES as f64).contains(&count);
    let count = options.get_if("count", &accepts, is_count)?;
    if count.is_some() && !matches!(path, Some(Path::Line(_) | Path::Wall(_))) {
        let reason = "count is the number of places on a line or a wall, so it needs one of those.";
        return Err(Error::InvalidCase(reason.to_owned()));
    }

    let mut run = progress.start(case)?;
    let figures = figures::of_run(&mut run, probe, progress)?;
    let samples = path.map(|path| {
        let samples = Samples::along(&path, count.map_or(COUNT, |count| count as usize), &run);
        Named(samples.names().into_iter().map(|name| (name, samples.column(name))).collect())
    });
    Ok(json(&Measurement {
        case: case.clone(),
        figures,
        bodies: BodyForce::on_each(&run),
        samples,
        warning: run.warning(),
        work: run.work(),
    }))
}

fn path_of(options: &Options, case: &Problem) -> Result<Option<Path>, Error> {
    let accepts = format!("a list of up to {MOST_PLACES} places, each [x, y]");
    let points = options.get_if("points", &accepts, |it: &Vec<_>| it.len() <= MOST_PLACES)?;
    let line = options.get::<[f64; 4]>("line", "four numbers: [x0, y0, x1, y1]")?;
    match (points, line, options.get::<String>("wall", Surface::ACCEPTS)?) {
        (None, None, None) => Ok(None),
        (Some(points), None, None) => Ok(Some(Path::Points(points))),
        (None, Some([x0, y0, x1, y1]), None) => Ok(Some(Path::Line([[x0, y0], [x1, y1]]))),
        (None, None, Some(wall)) => {
            Ok(Some(Path::Wall(Surface::read(&wall, &Physics::new(case)?)?)))
        }
        _ => Err(Error::InvalidCase("Give only one of points, line and wall.".to_owned())),
    }
}

pub(super) fn probe_of(options: &Options) -> Result<[f64; 2], Error> {
    let accepts = "two numbers from 0 to 1: shares of the length, and of the gap";
    let is_inside = |probe: &[f64; 2]| probe.iter().all(|share| (0.0..=1.0).contains(share));
    Ok(options.get_if("probe", accepts, is_inside)?.unwrap_or(PROBE))
}
