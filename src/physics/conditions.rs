//! Boundary conditions: their kinds, their keys, and the rules that they must keep together.

use super::{Function, Physics, Reading, Shape};
use crate::element::Field;
use crate::mesh::{Boundary, Mesh, Side};
use crate::problem::{Problem, Refusal, Sides};

/// What a boundary says of one nodal field.
#[derive(Clone)]
pub(crate) enum Condition {
    /// Its value.
    Dirichlet(Function),
    /// Its flux: that component of (−p I + ∇u + ∇uᵀ)·n, or ∂θ/∂n, with n pointing out.
    Neumann(Function),
    /// ∂θ/∂n = coefficient · (ambient − θ)
    Robin { coefficient: Function, ambient: Function },
    /// Nothing: the side is a periodic seam.
    Periodic,
}

impl From<&Reading> for Condition {
    fn from(reading: &Reading) -> Self {
        let function = reading.function.clone();
        match reading.exchange.clone() {
            Some(coefficient) => Self::Robin { coefficient, ambient: function },
            None if reading.is_traction => Self::Neumann(function),
            None => Self::Dirichlet(function),
        }
    }
}

impl Boundary {
    /// The key of its condition on a nodal field.
    pub fn key(self, field: Field) -> &'static str {
        let keys = match self {
            Self::Side(Side::Bottom) => ["bottom_u", "bottom_v", "bottom_w", "bottom_temp"],
            Self::Side(Side::Top) => ["top_u", "top_v", "top_w", "top_temp"],
            Self::Side(Side::Left) => ["left_u", "left_v", "left_w", "left_temp"],
            Self::Side(Side::Right) => ["right_u", "right_v", "right_w", "right_temp"],
            Self::Body(_) => ["body_u", "body_v", "body_w", "body_temp"],
        };
        keys[field as usize]
    }
}

impl From<Side> for Boundary {
    fn from(side: Side) -> Self {
        Self::Side(side)
    }
}

impl Side {
    /// The keys of its conditions on u and on v.
    pub fn keys(self) -> [&'static str; 2] {
        Field::IN_PLANE.map(|field| Boundary::Side(self).key(field))
    }
}

impl Physics {
    /// Who sets a field at a node that several boundaries share, the winner first: a body, then the
    /// v = 0 of a pinned seam, then the ends for u and the walls for the rest. So no wall leaks.
    pub fn precedence(&self, field: Field) -> [Boundary; 5] {
        use Side::{Bottom, Left, Right, Top};
        let is_periodic = matches!(self.condition(Left, Field::U), Condition::Periodic);
        let [a, b, c, d] = match field == Field::U || is_periodic {
            true => [Right, Left, Top, Bottom],
            false => [Top, Bottom, Right, Left],
        }
        .map(Boundary::Side);
        [Boundary::Body(0), a, b, c, d]
    }

    pub(super) fn check_conditions(&self, problem: &Problem) -> Result<(), Refusal> {
        self.check_walls_do_not_slip()?;
        check_sides(problem)?;
        self.check_is_held(problem)?;
        let mut present = Boundary::KINDS.to_vec();
        present.truncate(if self.shape.bodies.is_empty() { 4 } else { 5 });
        self.check_temperature_is_fixed(problem, &present)
    }

    /// Refuses what only the mesh can tell.
    pub fn check_on(&self, problem: &Problem, mesh: &Mesh) -> Result<(), Refusal> {
        let present: Vec<Boundary> = mesh.boundary.iter().map(|edge| edge.name).collect();
        self.check_temperature_is_fixed(problem, &present)
    }

    /// An annulus must keep clear of its axis.
    pub fn check_radii(&self, mesh: &Mesh, t: f64) -> Result<(), Refusal> {
        let is_annulus = self.is_axisymmetric && self.shape.is_typed(Side::Bottom);
        let Some([x, y]) = mesh.points.iter().take_while(|_| is_annulus).find(|it| it[1] <= 0.0)
        else {
            return Ok(());
        };
        let reason = format!(
            "In a pipe y is the radius, so bottom_y must be above 0. It is {y:.4} at x = {x:.4}, \
             t = {}. For a pipe with no inner wall, leave bottom_y unset.",
            t as f32
        );
        Err(Refusal::of(&["bottom_y", "geometry"], reason))
    }

    /// Conditions are along x and y, and on such a wall neither of those is along it.
    fn check_walls_do_not_slip(&self) -> Result<(), Refusal> {
        let is_mixed = |wall| self.prescribes(wall, Field::U) != self.prescribes(wall, Field::V);
        let is_curved = |wall| self.shape.is_curved(Boundary::Side(wall));
        let Some(wall) = Side::WALLS.into_iter().find(|&wall| is_mixed(wall) && is_curved(wall))
        else {
            return Ok(());
        };
        let ([u, v], height) = (wall.keys(), Shape::key(wall));
        let reason = format!(
            "A curved or moving wall cannot be a slip wall. With this {height}, {u} and {v} must \
             both be velocities, or both be tractions."
        );
        Err(Refusal::of(&[u, v, height], reason))
    }

    /// With no inertia, a motion that strains nothing must be stopped by the conditions.
    fn check_is_held(&self, problem: &Problem) -> Result<(), Refusal> {
        let has_inertia = problem.case().re_st > 0.0 && !problem.is_steady();
        let has_bodies = !self.shape.bodies.is_empty();
        let holders = |field| -> Vec<Side> {
            Side::ALL.into_iter().filter(|&side| self.prescribes(side, field)).collect()
        };
        let is_axis = |side: &Side| *side == Side::Bottom && problem.has_axis();
        let spins = self.fields.has(Field::W)
            && holders(Field::W).iter().all(is_axis)
            && !(has_bodies && self.prescribes(Boundary::Body(0), Field::W));
        let (motion, fields) = match (&holders(Field::U)[..], &holders(Field::V)[..]) {
            _ if has_inertia => return Ok(()),
            _ if spins => ("spinning about the axis. Prescribe w on a side", &[Field::W][..]),
            _ if has_bodies => return Ok(()),
            ([], _) => ("moving along x. Prescribe u on a side", &Field::IN_PLANE[..]),
            // A ring of fluid cannot move outwards without stretching.
            _ if self.is_axisymmetric => return Ok(()),
            (_, []) => ("moving along y. Prescribe v on a side", &Field::IN_PLANE[..]),
            ([Side::Bottom | Side::Top], [Side::Left | Side::Right]) => {
                ("turning about a corner. Prescribe one more velocity", &Field::IN_PLANE[..])
            }
            _ => return Ok(()),
        };
        let sides = Side::ALL.into_iter().map(Boundary::Side);
        let mut keys: Vec<_> =
            sides.flat_map(|side| fields.iter().map(move |&it| side.key(it))).collect();
        let (key, cause, cure) = match problem.is_steady() {
            true => ("steady", "The flow is steady", "turn steady off"),
            false => ("re_st", "With re_st = 0 each step is steady", "raise re_st"),
        };
        keys.push(key);
        let reason = format!("{cause}, but nothing holds the fluid from {motion}, or {cure}.");
        Err(Refusal::of(&keys, reason))
    }

    /// A steady temperature that only fluxes bound could have any constant added to it.
    fn check_temperature_is_fixed(
        &self,
        problem: &Problem,
        present: &[Boundary],
    ) -> Result<(), Refusal> {
        let is_steady = self.heat.is_some_and(|heat| heat.pe_st == 0.0 || problem.is_steady());
        let fixes = |&name: &Boundary| match self.condition(name, Field::Temperature) {
            Condition::Dirichlet(_) => true,
            Condition::Robin { coefficient, .. } => !coefficient.is_zero(),
            Condition::Neumann(_) | Condition::Periodic => false,
        };
        if !is_steady || present.iter().any(fixes) {
            return Ok(());
        }
        let reason = "The temperature is steady, but nothing fixes its level. Prescribe top_temp or \
                      another side's, or give one an exchange(B, F).";
        Err(Refusal::of(
            &Boundary::KINDS.map(|name| name.key(Field::Temperature)),
            reason.to_owned(),
        ))
    }
}

fn check_sides(problem: &Problem) -> Result<(), Refusal> {
    let mut keys = [Side::Left, Side::Right].into_iter().flat_map(Side::keys);
    match keys.find(|key| problem.formula(key).is_some()) {
        Some(key) if problem.case().sides != Sides::Open => Err(Refusal::of(
            &[key, "sides"],
            format!("{key} needs sides: open. Periodic ends are joined, and take no condition."),
        )),
        _ => Ok(()),
    }
}
