//! What the page asks of the step on show: some figures, and a field along some cuts.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::figures::{Figure, Step};
use super::measure::BodyForce;
use super::sampling::outline::Arc;
use super::sampling::{Path, Samples, Surface};
use super::{Named, theory};
use crate::Simulation;

/// The places on each cut.
const COUNT: usize = 301;

#[derive(Deserialize, Tsify)]
pub struct SnapshotRequest {
    figures: Vec<String>,
    probe: [f64; 2],
    cuts: Vec<Cut>,
    /// The column of `Samples` that the cuts show, or `speed`.
    field: String,
}

/// A wall by its name, or a line: x0, y0, x1, y1.
#[derive(Deserialize, Tsify)]
#[serde(untagged)]
pub enum Cut {
    Wall(String),
    Line([f64; 4]),
}

#[derive(Serialize, Tsify)]
pub struct Snapshot {
    #[tsify(type = "Record<string, number | null>")]
    figures: Named<Option<f64>>,
    /// That of the request.
    field: String,
    /// Null for a wall that the flow does not have.
    #[tsify(type = "(CutSamples | null)[]")]
    cuts: Vec<Option<CutSamples>>,
    bodies: Vec<BodyForce>,
}

#[derive(Serialize, Tsify)]
pub struct CutSamples {
    x: Vec<f64>,
    y: Vec<f64>,
    s: Vec<f64>,
    #[tsify(type = "(number | null)[]")]
    values: Vec<f64>,
    /// On a wall: where the shear changes sign.
    turns: Vec<ShearTurn>,
    /// The name and the values of a classical approximation, if one suits.
    #[tsify(type = "[string, (number | null)[]] | null")]
    theory: Option<(&'static str, Vec<f64>)>,
}

#[derive(Serialize, Tsify)]
pub struct ShearTurn {
    x: f64,
    y: f64,
    s: f64,
    /// The flow leaves the wall there. If not, it attaches to it.
    separates: bool,
}

impl Snapshot {
    pub fn of(run: &Simulation, request: &SnapshotRequest) -> Self {
        let step = Step::of(run, request.probe);
        let figures = request.figures.iter().filter_map(|name| Figure::find(name));
        Self {
            figures: Named(figures.map(|figure| (figure.name, figure.at(&step))).collect()),
            field: request.field.clone(),
            cuts: request.cuts.iter().map(|cut| CutSamples::of(run, cut, &request.field)).collect(),
            bodies: BodyForce::on_each(run),
        }
    }
}

impl CutSamples {
    fn of(run: &Simulation, cut: &Cut, field: &str) -> Option<Self> {
        let path = match *cut {
            Cut::Wall(ref name) => Path::Wall(Surface::read(name, run.physics()).ok()?),
            Cut::Line([x0, y0, x1, y1]) => Path::Line([[x0, y0], [x1, y1]]),
        };
        let samples = Samples::along(&path, COUNT, run);
        let is_no_slip = matches!(path, Path::Wall(surface) if surface.is_no_slip(run));
        let arcs = samples.outline.iter().filter(|_| is_no_slip).flat_map(|it| &it.arcs);
        let turns = arcs.flat_map(|arc| ShearTurn::along(arc, run)).collect();
        let [x, y, s, values] = ["x", "y", "s", field].map(|name| samples.column(name));
        Some(Self { x, y, s, values, turns, theory: theory::along(&path, &samples, field, run) })
    }
}

impl ShearTurn {
    fn along(arc: &Arc, run: &Simulation) -> Vec<Self> {
        let flow = run.present();
        let turn = |s, separates| {
            let [x, y] = arc.at(flow, s).place.point;
            Self { x, y, s, separates }
        };
        let stretches = arc.stretches(flow).into_iter();
        let mut turns: Vec<Self> =
            stretches.filter_map(|it| Some(turn(it.end?, it.shear > 0.0))).collect();
        // A stream that clings to a body still has a stagnation point at its front and its back.
        if arc.first().1 == arc.last().1 && turns.iter().filter(|it| it.separates).count() < 2 {
            turns.clear();
        }
        turns
    }
}
