//! In an enclosed flow, what enters must leave. This holds the formulas to that, whatever the mesh.

use super::{Condition, Edge, Function, Physics, Table};
use crate::case::Refusal;

/// The share of all that crosses the boundary by which inflow and outflow may differ.
const TOLERANCE: f64 = 0.01;
const ROUNDING: f64 = 1e-11;

/// Each side is summed in this many strips. Before a refusal it is summed again in far more, in
/// case a narrow jet with sharp edges was only measured badly.
const STRIPS: usize = 256;
const FINE_STRIPS: usize = 1 << 16;

pub(crate) struct Balance {
    lx: f64,
    /// Each edge that fluid may cross, with its normal velocity.
    crossed: Vec<(Edge, Function)>,
    tables: Vec<Table>,
}

impl Balance {
    /// `None` if the flow is not enclosed, or nothing crosses its boundary.
    pub fn new(physics: &Physics, lx: f64) -> Option<Self> {
        let crossing = |edge: Edge| match physics.condition(edge, edge.normal()) {
            Condition::Velocity(speed) if !speed.is_zero() => Some((edge, speed.clone())),
            _ => None,
        };
        let crossed: Vec<_> = Edge::ALL.into_iter().filter_map(crossing).collect();
        if crossed.is_empty() || !physics.is_enclosed() {
            return None;
        }
        Some(Self { tables: tabulate(&crossed, lx, STRIPS), crossed, lx })
    }

    pub fn is_steady(&self) -> bool {
        self.crossed.iter().all(|(_, speed)| !speed.varies.t)
    }

    /// `speed` is the size of the prescribed velocities, by which rounding is judged.
    #[inline(never)]
    pub fn check(&mut self, t: f64, speed: f64) -> Result<(), Refusal> {
        let Self { lx, ref crossed, ref mut tables } = *self;
        let rounding = ROUNDING * speed.max(1.0) * (1.0 + lx);
        let is_balanced = |[net, total]: [f64; 2]| net.abs() <= rounding.max(TOLERANCE * total);
        if is_balanced(flux(crossed, tables, lx, STRIPS, t)?) {
            return Ok(());
        }
        let [net, total] =
            flux(crossed, &mut tabulate(crossed, lx, FINE_STRIPS), lx, FINE_STRIPS, t)?;
        if is_balanced([net, total]) {
            return Ok(());
        }
        let keys: Vec<_> = crossed.iter().map(|(edge, _)| edge.keys()[edge.normal()]).collect();
        let figure = |flux: f64| format!("{flux:.3e}").parse::<f32>().unwrap_or(f32::NAN);
        let reason = format!(
            "The flow is enclosed, so what enters must leave. But at t = {} the net flux {} is {}, \
             of {} across the whole boundary. Balance {}, or make an outlet free.",
            t as f32,
            if net < 0.0 { "in" } else { "out" },
            figure(net.abs()),
            figure(total),
            keys.join(" and "),
        );
        Err(Refusal::of(&keys, reason))
    }
}

fn length(edge: Edge, lx: f64) -> f64 {
    [1.0, lx][edge.normal()]
}

fn tabulate(crossed: &[(Edge, Function)], lx: f64, strips: usize) -> Vec<Table> {
    let table = |(edge, speed): &(Edge, Function)| {
        let width = length(*edge, lx) / strips as f64;
        let middles: Vec<_> = (0..strips).map(|n| (n as f64 + 0.5) * width).collect();
        edge.tabulate(speed, &middles, lx)
    };
    crossed.iter().map(table).collect()
}

/// ∮ u·n and ∮ |u·n|, by the midpoint rule.
fn flux(
    crossed: &[(Edge, Function)],
    tables: &mut [Table],
    lx: f64,
    strips: usize,
    t: f64,
) -> Result<[f64; 2], Refusal> {
    let (mut net, mut total) = (0.0, 0.0);
    for (&(edge, _), table) in crossed.iter().zip(tables) {
        let (table, width) = (table.checked_at(t)?, length(edge, lx) / strips as f64);
        for share in (0..strips).map(|n| table.along(n) * width) {
            net += if edge.is_far() { share } else { -share };
            total += share.abs();
        }
    }
    Ok([net, total])
}
