//! The channel's shape as a problem gives it: its walls, its bodies, and where its cells are split.

use super::splits::{self, Split};
use super::{Function, Readings, bodies};
use crate::formula::Varies;
use crate::mesh::bodies::Body;
use crate::mesh::{Boundary, Side};
use crate::problem::{Problem, Refusal};

/// The default is the plain rectangle.
#[derive(Clone, Default)]
pub(crate) struct Shape {
    /// The height of the lower and of the upper wall, where it is typed.
    walls: [Option<Function>; 2],
    pub bodies: Vec<Body>,
    pub refine: Function,
    pub splits: Vec<Split>,
}

impl Shape {
    pub(super) fn read(problem: &Problem, readings: &mut Readings) -> Result<Self, Refusal> {
        let function = |key| readings.get(key).map(|reading| reading.function.clone());
        let mut shape = Self {
            walls: Side::WALLS.map(|wall| function(Self::key(wall))),
            bodies: Vec::new(),
            refine: function("refine").unwrap_or_default(),
            splits: splits::read(problem.formula("splits").unwrap_or_default())
                .map_err(|reason| Refusal::of(&["splits"], reason))?,
        };
        shape.bodies.extend(Self::typed_bodies(problem, readings)?.into_iter().map(|it| it.body));
        shape.check().map(|()| shape)
    }

    /// The bodies, with their places in the text.
    pub fn typed_bodies(
        problem: &Problem,
        readings: &mut Readings,
    ) -> Result<Vec<bodies::BodyReading>, Refusal> {
        let text = problem.formula("bodies").unwrap_or_default();
        bodies::read(text, &mut readings.scope)
            .map_err(|fault| Refusal::in_formula("bodies", text, fault))
    }

    /// The body that a pasted text holds, if it is a table of points or a drawing.
    #[cfg(target_arch = "wasm32")]
    pub fn pasted_body(text: &str) -> Result<Option<bodies::pasted::PastedBody>, String> {
        bodies::pasted::read(text)
    }

    fn check(&self) -> Result<(), Refusal> {
        for (wall, key) in Side::WALLS.map(|wall| (wall, Self::key(wall))) {
            if self.varies(wall).y {
                let reason =
                    format!("{key} is a wall's height, so it may hold x and t, but not y.");
                return Err(Refusal::of(&[key], reason));
            }
            if self.is_moving(wall) && !self.bodies.is_empty() {
                let reason = format!(
                    "Bodies cannot go with a moving wall. Take t out of {key}, or remove the bodies."
                );
                return Err(Refusal::of(&[key, "bodies"], reason));
            }
        }
        if self.refine.varies.t {
            let reason = "A run has one mesh, so refine may hold x and y, but not t.";
            return Err(Refusal::of(&["refine"], reason.to_owned()));
        }
        Ok(())
    }

    /// The key of a wall's height.
    pub fn key(wall: Side) -> &'static str {
        if wall == Side::Top { "top_y" } else { "bottom_y" }
    }

    /// A wall's height, as a function of x and t.
    pub fn wall(&self, wall: Side) -> Function {
        let plain = || Function::constant(Self::key(wall), f64::from(wall == Side::Top));
        self.walls[wall as usize].clone().unwrap_or_else(plain)
    }

    pub fn is_typed(&self, wall: Side) -> bool {
        self.walls[wall as usize].is_some()
    }

    pub fn is_moving(&self, side: Side) -> bool {
        self.varies(side).t
    }

    /// Whether a boundary may be other than a fixed line along x or y.
    pub fn is_curved(&self, name: Boundary) -> bool {
        match name {
            Boundary::Side(side) => self.varies(side) != Varies::default(),
            Boundary::Body(_) => !self.bodies.is_empty(),
        }
    }

    /// Whether the two are known to give one mesh. Formulas are not compared.
    pub fn is_surely(&self, other: &Self) -> bool {
        let is_plain = |it: &Self| {
            it.refine.is_zero()
                && it.splits.is_empty()
                && !Side::WALLS.iter().any(|&wall| it.is_typed(wall))
        };
        is_plain(self) && is_plain(other) && self.bodies == other.bodies
    }

    fn varies(&self, side: Side) -> Varies {
        let wall = self.walls.get(side as usize).and_then(Option::as_ref);
        wall.map(|height| height.varies).unwrap_or_default()
    }
}
