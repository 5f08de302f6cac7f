//! The prescribed velocities: u = g(x, y, t) at the nodes of an edge.

use super::Space;
use crate::case::Refusal;
use crate::physics::{Balance, Condition, Edge, Physics, Table};

pub(crate) struct Conditions {
    /// The numbers of some values along an edge, and what they must be.
    parts: Vec<(Vec<usize>, Table)>,
    /// Dropped once steady conditions have passed it.
    balance: Option<Balance>,
}

impl Conditions {
    pub fn new(physics: &Physics, space: &Space) -> Self {
        let mesh = &space.mesh;
        let mut parts = Vec::new();
        let mut is_taken = vec![false; space.velocity_count()];
        // Backwards, so that a formula is not even evaluated at a corner that it loses.
        for (edge, component) in Edge::ALL.into_iter().rev().flat_map(|edge| [(edge, 0), (edge, 1)])
        {
            let Condition::Velocity(velocity) = physics.condition(edge, component) else {
                continue;
            };
            let (mut numbers, mut places) = (Vec::new(), Vec::new());
            for (node, place) in space.nodes_on(edge) {
                if !std::mem::replace(&mut is_taken[2 * node + component], true) {
                    numbers.push(2 * node + component);
                    places.push(place);
                }
            }
            if !numbers.is_empty() {
                parts.push((numbers, edge.tabulate(velocity, &places, mesh.lx)));
            }
        }
        Self { parts, balance: Balance::new(physics, mesh.lx) }
    }

    /// Writes the velocities of time `t` into a flow's vector.
    #[inline(never)]
    pub fn impose(&mut self, t: f64, values: &mut [f64]) -> Result<(), Refusal> {
        let mut speed: f64 = 0.0;
        for (numbers, table) in &mut self.parts {
            let table = table.checked_at(t)?;
            for (n, &number) in numbers.iter().enumerate() {
                values[number] = table.along(n);
                speed = speed.max(values[number].abs());
            }
        }
        if let Some(balance) = &mut self.balance {
            balance.check(t, speed)?;
        }
        self.balance.take_if(|balance| balance.is_steady());
        Ok(())
    }
}
