//! In an enclosed flow, what enters must leave. This holds the formulas to that, however coarse
//! the mesh: it sums them along the boundary at far more points than the nodes.

use std::f64::consts::TAU;

use super::{Domain, Space};
use crate::mesh::{Boundary, Mesh, Point};
use crate::physics::{Function, Physics, Places, Table};
use crate::problem::Refusal;

/// The share of all that crosses the boundary by which inflow and outflow may differ.
const TOLERANCE: f64 = 0.01;
const ROUNDING: f64 = 1e-11;

/// A velocity along a curved outline crosses the cells' parabolas by less than this share of
/// itself. A wall's own velocity is known to within the second figure.
const GRAZING: f64 = 1e-4;
const CREEPING: f64 = 1e-7;

/// Each boundary is summed in at least this many strips. Before a refusal it is summed again in
/// far more, in case a narrow jet with sharp edges was only measured badly.
const STRIPS: usize = 256;
const FINE_STRIPS: usize = 1 << 16;

/// A boundary that fluid may cross.
struct Crossing {
    keys: Vec<&'static str>,
    velocity: [Function; 2],
    is_curved: bool,
    is_axisymmetric: bool,
    /// The three points of each of its edges.
    edges: Vec<[Point; 3]>,
}

/// The outward normal times the area of each strip, and the velocity at its middle.
struct Strips {
    normals: Vec<Point>,
    velocity: [Table; 2],
}

pub struct Balance {
    crossings: Vec<Crossing>,
    strips: Vec<Strips>,
}

impl Balance {
    /// `None` if the flow is not enclosed, or nothing crosses its boundary.
    pub fn new(physics: &Physics, domain: &Domain, space: &Space) -> Option<Self> {
        let (mesh, is_axisymmetric) = (&domain.mesh, domain.is_axisymmetric());
        let crossing = |name: Boundary| {
            let (keys, velocity) = physics.crossing_velocity(name)?;
            let edges = mesh.boundary.iter().filter(|edge| edge.name.is_like(name));
            let edges: Vec<_> =
                edges.map(|edge| mesh.nodes_of(edge).map(|node| mesh.points[node])).collect();
            let is_curved = physics.shape.is_curved(name);
            (!edges.is_empty()).then_some(Crossing {
                keys,
                velocity,
                is_curved,
                is_axisymmetric,
                edges,
            })
        };
        let names = Boundary::KINDS.into_iter().filter(|_| space.is_enclosed());
        let crossings: Vec<_> = names.filter_map(crossing).collect();
        (!crossings.is_empty()).then(|| Self { strips: cut(&crossings, STRIPS), crossings })
    }

    pub fn is_steady(&self) -> bool {
        self.crossings.iter().flat_map(|it| &it.velocity).all(|part| !part.varies.t)
    }

    /// `speed` is the size of the prescribed velocities, by which rounding is judged.
    #[inline(never)]
    pub fn check(&mut self, t: f64, speed: f64) -> Result<(), Refusal> {
        let Self { crossings, strips } = self;
        if imbalance(crossings, strips, t, speed)?.is_none() {
            return Ok(());
        }
        let Some([net, total]) = imbalance(crossings, &mut cut(crossings, FINE_STRIPS), t, speed)?
        else {
            return Ok(());
        };
        let keys: Vec<_> = crossings.iter().flat_map(|it| it.keys.iter().copied()).collect();
        let figure = |flux: f64| format!("{flux:.3e}").parse().unwrap_or(f32::NAN);
        let reason = format!(
            "The flow is enclosed, so what enters must leave. But at t = {} the net flux {} is {}, \
             of {} across the whole boundary. Balance {}, or make an outlet free.",
            t as f32,
            if net < 0.0 { "in" } else { "out" },
            figure(net.abs()),
            figure(total),
            keys.join(" and "),
        );
        // Joined ends enclose the flow too.
        Err(Refusal::of(&[&keys[..], &["sides"]].concat(), reason))
    }
}

fn cut(crossings: &[Crossing], fewest: usize) -> Vec<Strips> {
    let strips = |Crossing { velocity, edges, is_axisymmetric, .. }: &Crossing| {
        let count = fewest.div_ceil(edges.len());
        let (mut middles, mut normals) = (Vec::new(), Vec::new());
        for (edge, n) in edges.iter().flat_map(|edge| (0..count).map(move |n| (edge, n))) {
            let ([x, y], [dx, dy]) =
                Mesh::along_edge(edge, (2 * n + 1) as f64 / count as f64 - 1.0);
            middles.push([x, y]);
            let width = 2.0 / count as f64 * if *is_axisymmetric { TAU * y } else { 1.0 };
            normals.push([dy * width, -dx * width]);
        }
        let places = Places::scattered(&middles);
        Strips { normals, velocity: velocity.each_ref().map(|part| part.at_places(&places)) }
    };
    crossings.iter().map(strips).collect()
}

/// ∮ u·n and ∮ |u·n| by the midpoint rule, if the first is too large.
fn imbalance(
    crossings: &[Crossing],
    strips: &mut [Strips],
    t: f64,
    speed: f64,
) -> Result<Option<[f64; 2]>, Refusal> {
    let (mut net, mut total, mut noise) = (0.0, 0.0, ROUNDING * speed.max(1.0));
    for (crossing, Strips { normals, velocity: [u, v] }) in crossings.iter().zip(strips) {
        let (u, v) = (u.checked_at(t)?, v.checked_at(t)?);
        for (n, &[along, up]) in normals.iter().enumerate() {
            let (u, v, length) = (u.nth(n), v.nth(n), along.abs() + up.abs());
            let grazing =
                f64::from(crossing.is_curved) * (CREEPING + GRAZING * (u.abs() + v.abs()));
            net += u * along + v * up;
            total += (u * along + v * up).abs();
            noise += (ROUNDING * speed.max(1.0) + grazing) * length;
        }
    }
    Ok((net.abs() > noise.max(TOLERANCE * total)).then_some([net, total]))
}
