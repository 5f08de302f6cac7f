//! Dirichlet conditions: a field's values, given at the nodes of the boundary.

use super::balance::Balance;
use super::{Domain, Space};
use crate::element::Field;
use crate::mesh::Point;
use crate::physics::{Condition, Physics, Places, Table};
use crate::problem::Refusal;

/// The values that one boundary gives to one field.
struct Part {
    field: Field,
    dofs: Vec<usize>,
    table: Table,
    /// What each takes from the motion of its wall, if it follows that.
    from_wall: Vec<f64>,
}

pub struct Dirichlet {
    parts: Vec<Part>,
    /// Dropped once steady conditions have passed it.
    balance: Option<Balance>,
}

impl Dirichlet {
    pub fn new(physics: &Physics, domain: &Domain, space: &Space) -> Self {
        let (mesh, mut parts) = (&domain.mesh, Vec::new());
        for field in space.fields.nodal() {
            for name in physics.precedence(field) {
                let Condition::Dirichlet(given) = physics.condition(name, field) else { continue };
                // A formula is not even evaluated at a corner that it loses.
                let owned = space.dirichlet.iter().filter(|it| it.1.is_like(name));
                let described = owned.map(|&(dof, _)| (dof, space.describe(dof)));
                let (dofs, points): (Vec<usize>, Vec<usize>) = described
                    .filter(|(_, it)| it.field == field)
                    .map(|(dof, it)| (dof, space.point_of[it.node]))
                    .unzip();
                if dofs.is_empty() {
                    continue;
                }
                let places: Vec<Point> = points.iter().map(|&point| mesh.points[point]).collect();
                let pace = physics.following_pace(name, field).filter(|_| domain.is_moving());
                let rising = |&point: &usize| Some(pace? * domain.velocities[point][1]);
                let from_wall = points.iter().filter_map(rising).collect();
                let table = given.at_places(&Places::scattered(&places));
                parts.push(Part { field, dofs, table, from_wall });
            }
        }
        Self { parts, balance: Balance::new(physics, domain, space) }
    }

    /// Writes the values of time `t` into a solution vector.
    #[inline(never)]
    pub fn impose(&mut self, t: f64, values: &mut [f64]) -> Result<(), Refusal> {
        let mut speed: f64 = 0.0;
        for Part { field, dofs, table, from_wall } in &mut self.parts {
            let (table, can_cross) = (table.checked_at(t)?, Field::IN_PLANE.contains(field));
            for (n, &dof) in dofs.iter().enumerate() {
                values[dof] = table.nth(n) + from_wall.get(n).unwrap_or(&0.0);
                speed = speed.max(f64::from(can_cross) * values[dof].abs());
            }
        }
        if let Some(balance) = &mut self.balance {
            balance.check(t, speed)?;
        }
        self.balance.take_if(|balance| balance.is_steady());
        Ok(())
    }

    pub fn tables(&mut self) -> impl Iterator<Item = &mut Table> {
        self.parts.iter_mut().map(|part| &mut part.table)
    }
}
