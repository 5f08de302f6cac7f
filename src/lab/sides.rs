//! What kind of flow a problem's conditions make, in the terms that the pictures need.

use serde::Serialize;

use crate::Simulation;
use crate::element::Field;
use crate::formula::Varies;
use crate::mesh::{Boundary, Side};
use crate::physics::{Condition, Function, Physics};

/// In the order of the boundaries' numbers.
const SIDES: [Side; 4] = [Side::Bottom, Side::Right, Side::Top, Side::Left];

/// What a side of the channel does to the fluid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum SideKind {
    Periodic,
    /// Of a pipe.
    Axis,
    Wall,
    SlidingWall,
    SlipWall,
    /// Under a traction that is not zero.
    Pushed,
    /// Fluid may pass through it, and some of its velocity is given.
    Given,
    /// Fluid passes freely.
    Open,
}

/// Bottom, right, top and left.
pub fn kinds(simulation: &Simulation) -> [SideKind; 4] {
    use Condition::{Dirichlet, Neumann};
    let physics = simulation.physics();
    SIDES.map(|side| {
        match [side.normal(), 1 - side.normal()]
            .map(|k| physics.condition(side, Field::IN_PLANE[k]))
        {
            _ if side == Side::Bottom && simulation.problem().has_axis() => SideKind::Axis,
            [Dirichlet(through), Dirichlet(_) | Neumann(_)] if !through.is_zero() => {
                SideKind::Given
            }
            [Neumann(push), _] | [_, Neumann(push)] if !push.is_zero() => SideKind::Pushed,
            [Dirichlet(_), Dirichlet(along)] if along.is_zero() => SideKind::Wall,
            [Dirichlet(_), Dirichlet(_)] => SideKind::SlidingWall,
            [Dirichlet(_), Neumann(_)] => SideKind::SlipWall,
            [Neumann(_), Dirichlet(along)] if !along.is_zero() => SideKind::Given,
            [Neumann(_), Dirichlet(_) | Neumann(_)] => SideKind::Open,
            _ => SideKind::Periodic,
        }
    })
}

/// For each side, whether it is given a swirl.
pub fn turning(physics: &Physics) -> [bool; 4] {
    SIDES.map(
        |side| matches!(physics.condition(side, Field::W), Condition::Dirichlet(w) if !w.is_zero()),
    )
}

/// Whether buoyancy or swirl may drive a flow of its own.
fn is_driven_within(physics: &Physics) -> bool {
    physics.fields.has(Field::W) || physics.heat.is_some_and(|heat| heat.ra != 0.0)
}

/// Whether nothing that is given makes a v, or makes u vary with x.
pub fn is_parallel(physics: &Physics) -> bool {
    use Condition::{Dirichlet, Neumann, Periodic};
    let is_level = |[u, v]: [&Function; 2]| !u.varies.x && v.is_zero();
    let keeps_it = |side: Side| match Field::IN_PLANE.map(|field| physics.condition(side, field)) {
        [Periodic, _] => true,
        [Dirichlet(u) | Neumann(u), Dirichlet(v) | Neumann(v)] if side.normal() == 1 => {
            is_level([u, v])
        }
        [Neumann(push), Dirichlet(v)] => !push.varies.y && v.is_zero(),
        _ => false,
    };
    let exact = physics.exact.as_ref().map(|exact| exact.velocity.each_ref());
    let given = [Physics::source, Physics::initial]
        .map(|of| Field::IN_PLANE.map(|field| of(physics, field)));
    let is_straight = !Boundary::KINDS.into_iter().any(|name| physics.shape.is_curved(name));
    is_straight
        && !is_driven_within(physics)
        && SIDES.into_iter().all(keeps_it)
        && given.into_iter().chain(exact).all(is_level)
}

/// Whether it is parallel, and nothing disturbs it.
pub fn stays_parallel(simulation: &Simulation) -> bool {
    let case = simulation.case();
    let has_mode = simulation.problem().mode() > 0;
    is_parallel(simulation.physics()) && case.vortex == 0.0 && case.stirs.is_empty() && !has_mode
}

/// Whether it is a box with no force in it, whose lid slides at u = 1 for ever.
pub fn is_driven_cavity(simulation: &Simulation) -> bool {
    use SideKind::{SlidingWall, Wall};
    let physics = simulation.physics();
    let Condition::Dirichlet(lid) = physics.condition(Side::Top, Field::U) else { return false };
    kinds(simulation) == [Wall, Wall, SlidingWall, Wall]
        && !is_driven_within(physics)
        && lid.varies == Varies::default()
        && lid.at([0.0; 2], 0.0) == 1.0
        && Field::IN_PLANE.iter().all(|&field| physics.source(field).is_zero())
}
