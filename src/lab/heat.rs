//! What the pictures show of the temperature: the kinds of side, and the scales of Nusselt numbers.

use serde::Serialize;

use super::channel::{StraightChannel, height_of};
use super::sides::{self, SideKind};
use crate::Simulation;
use crate::element::Field;
use crate::galerkin::Flow;
use crate::measure::nusselt::CrossSection;
use crate::mesh::{Boundary, Location, Point, Side};
use crate::physics::{Condition, Function, Places};

/// The four sides in the order of their numbers, and a body that stands for all.
const BOUNDARIES: [Boundary; 5] = [
    Boundary::Side(Side::Bottom),
    Boundary::Side(Side::Right),
    Boundary::Side(Side::Top),
    Boundary::Side(Side::Left),
    Boundary::Body(0),
];

/// A given temperature that changes is looked at this many times in the run.
const SAMPLED_TIMES: usize = 200;

/// A smaller difference of temperature is the solver's own error.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ThermalKind {
    /// A Dirichlet condition.
    Fixed,
    /// A Neumann condition that is not zero.
    Flux,
    /// A Robin condition.
    Exchange,
    Insulated,
}

/// The arrays are for the bottom, the right, the top, the left and the bodies.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HeatLayout {
    /// Nothing for a seam, an axis or a boundary that is not there.
    pub kinds: [Option<ThermalKind>; 5],
    /// The least and the most temperature that is fixed on a boundary, if any is.
    pub given: Option<[f64; 2]>,
    /// Nothing, if no two given temperatures differ.
    pub nusselt: Option<NusseltScales>,
}

/// A boundary's Nusselt number is its heat, times `lengths`, over `areas` and `difference`.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NusseltScales {
    /// Between the hottest and the coldest boundary or surroundings. If those are all alike, the
    /// temperature at the start counts too.
    pub difference: f64,
    /// The gap for a side, but the channel's length for a closed end, and a body's diameter.
    pub lengths: [f64; 5],
    /// At t = 0. In the plane they are lengths.
    pub areas: [f64; 5],
    /// The Nusselt number of a unit of heat.
    pub per_heat: [f64; 5],
}

impl HeatLayout {
    pub fn new(simulation: &Simulation, channel: &StraightChannel) -> Option<Self> {
        let (physics, domain) = (simulation.physics(), simulation.first_domain());
        physics.heat?;
        let (mut kinds, mut areas) = ([None; 5], [0.0; 5]);
        let (mut fixed, mut surroundings) = (None, None);
        for (n, name) in BOUNDARIES.into_iter().enumerate() {
            let edges = domain.mesh.boundary.iter().filter(|edge| edge.name.is_like(name));
            areas[n] = edges.clone().flat_map(|it| domain.edge_points(it)).map(|it| it.area).sum();
            let nodes = edges.flat_map(|edge| domain.mesh.nodes_of(edge));
            let points: Vec<Point> = nodes.map(|point| domain.mesh.points[point]).collect();
            kinds[n] = match physics.condition(name, Field::Temperature) {
                _ if areas[n] <= 0.0 => None,
                Condition::Periodic => None,
                Condition::Neumann(flux) if flux.is_zero() => Some(ThermalKind::Insulated),
                Condition::Neumann(_) => Some(ThermalKind::Flux),
                Condition::Dirichlet(given) => {
                    fixed = widened(fixed, values_of(given, &points, simulation));
                    Some(ThermalKind::Fixed)
                }
                Condition::Robin { ambient, .. } => {
                    surroundings = widened(surroundings, values_of(ambient, &points, simulation));
                    Some(ThermalKind::Exchange)
                }
            };
        }

        let width = |range: Option<[f64; 2]>| range.map(|[a, b]| b - a).filter(|&it| it > ROUNDING);
        let outside = widened(fixed, surroundings.into_iter().flatten());
        let difference = width(outside).or_else(|| {
            let has_start = outside.is_some() && !simulation.problem().is_steady();
            let initial = physics.initial(Field::Temperature);
            let start = has_start.then(|| values_of(initial, &domain.mesh.points, simulation))?;
            width(widened(outside, start))
        });
        let nusselt = difference.map(|difference| {
            let lengths = lengths(simulation, channel);
            let per_heat = |n: usize| kinds[n].map_or(0.0, |_| lengths[n] / areas[n] / difference);
            NusseltScales { difference, lengths, areas, per_heat: std::array::from_fn(per_heat) }
        });
        Some(Self { kinds, given: fixed, nusselt })
    }
}

fn widened(range: Option<[f64; 2]>, values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    values.into_iter().filter(|value| value.is_finite()).fold(range, |range, value| {
        Some(range.map_or([value; 2], |[least, most]| [least.min(value), most.max(value)]))
    })
}

/// At some points, all through the run.
fn values_of(function: &Function, points: &[Point], simulation: &Simulation) -> Vec<f64> {
    let (case, mut table) = (simulation.case(), function.at_places(&Places::scattered(points)));
    let last = if function.varies.t { case.steps.min(SAMPLED_TIMES) } else { 0 };
    let mut values = Vec::new();
    for sample in 0..=last {
        let table = table.at_time(case.dt * (case.steps * sample / last.max(1)) as f64);
        values.extend((0..points.len()).map(|n| table.nth(n)));
    }
    values
}

fn lengths(simulation: &Simulation, channel: &StraightChannel) -> [f64; 5] {
    let walls = channel.walls(simulation, simulation.first_domain());
    let gaps: Vec<f64> = walls.chunks(2).map(|both| both[1] - both[0]).collect();
    let gap =
        gaps.windows(2).map(|it| (it[0] + it[1]) / 2.0).sum::<f64>() / (gaps.len() - 1) as f64;
    let physics = simulation.physics();
    let end = |kind| match kind {
        SideKind::Wall | SideKind::SlidingWall | SideKind::SlipWall => simulation.case().lx,
        _ => gap,
    };
    let [_, right, _, left] = sides::kinds(simulation);
    let diameter = physics.shape.bodies.iter().map(|body| body.diameter()).fold(0.0, f64::max);
    [gap, end(right), gap, end(left), diameter]
}

/// The upper wall's own Nusselt number at one x, if the wall is straight and not insulated.
pub fn local_nusselt(simulation: &Simulation, channel: &StraightChannel, x: f64) -> Option<f64> {
    let (flow, physics, top) = (simulation.present(), simulation.physics(), Side::Top);
    let is_insulated = matches!(
        physics.condition(top, Field::Temperature), Condition::Neumann(flux) if flux.is_zero()
    );
    if is_insulated || simulation.has_bodies() || physics.shape.is_curved(top.into()) {
        return None;
    }
    let (line, walls) =
        (channel.upright_line(x), channel.walls_at(simulation, flow.domain, &[x])[0]);
    let [u, temperature] = [Field::U, Field::Temperature].map(|field| line.values(flow, field));
    let y: Vec<f64> = line.along.iter().map(|&share| height_of(walls, share)).collect();
    let mut section = CrossSection::default();
    for middle in (1..y.len()).step_by(2) {
        for (n, simpson) in (middle - 1..).zip([1.0 / 6.0, 4.0 / 6.0, 1.0 / 6.0]) {
            let area = simpson * (y[middle + 1] - y[middle - 1]) * flow.domain.girth(y[n]);
            section.add(area, u[n], temperature[n]);
        }
    }
    let Location { cell, s, .. } = channel.domain.locate([x, 1.0]);
    let flux = flow.gradient_in(Field::Temperature, cell, s)[1];
    section.nusselt(walls[1] - walls[0], *temperature.last()?, flux)
}

/// The mean on each body's surface. Insulated bodies have none.
pub fn body_temperatures(simulation: &Simulation, flow: Flow) -> Vec<f64> {
    let physics = simulation.physics();
    let condition = physics.condition(Boundary::Body(0), Field::Temperature);
    if matches!(condition, Condition::Neumann(flux) if flux.is_zero()) {
        return Vec::new();
    }
    let mean = |body| {
        let mesh = &flow.domain.mesh;
        let edges = mesh.boundary.iter().filter(|edge| edge.name == Boundary::Body(body));
        let at_middle = |edge| flow.point_value(Field::Temperature, mesh.nodes_of(edge)[1]);
        edges.clone().map(at_middle).sum::<f64>() / edges.count() as f64
    };
    (0..physics.shape.bodies.len()).map(mean).collect()
}
