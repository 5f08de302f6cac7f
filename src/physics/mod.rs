//! What drives a flow, and what it is compared with.
//!
//! The solver, the measurements and the pictures ask a [`Physics`] for conditions, loads and an
//! exact solution. Behind each [`Function`] stands a typed formula, or the tutorial's own.

mod bodies;
mod conditions;
pub(crate) mod dabs;
mod function;
mod reading;
mod shape;
mod splits;
mod tutorial;

pub(crate) use conditions::Condition;
pub(crate) use function::{Function, Places, Table};
pub(crate) use reading::{Reading, Readings};
pub(crate) use shape::Shape;
pub(crate) use splits::DEEPEST;

use crate::element::{self, Element, Field, Fields};
use crate::exact::Exact;
use crate::mesh::{Boundary, Side};
use crate::problem::{
    ElementPair, ExactSource, Heat, Problem, Refusal, Sides, Stabilisation, Start,
};

/// The keys of each nodal field's source, and of what is added to it at the start.
const SOURCE_KEYS: [&str; 4] = ["force_x", "force_y", "force_w", "heat_source"];
const INITIAL_KEYS: [&str; 4] = ["initial_u", "initial_v", "initial_w", "initial_temp"];

/// The flow's.
#[derive(Clone)]
pub(crate) struct ExactSolution {
    pub velocity: [Function; 2],
    pub swirl: Function,
    pub pressure: Option<Function>,
    /// The flow that grows into this one from rest, where that is known too.
    pub from_rest: Option<[Function; 2]>,
}

impl ExactSolution {
    /// The best that is known of the flow from this start.
    pub fn after(&self, start: Start) -> &[Function; 2] {
        self.from_rest.as_ref().filter(|_| start == Start::Impulsive).unwrap_or(&self.velocity)
    }
}

/// All that is given for one nodal field.
#[derive(Clone)]
struct Given {
    /// In the order of `Boundary::KINDS`.
    conditions: [Condition; 5],
    source: Function,
    initial: Function,
}

#[derive(Clone)]
pub(crate) struct Physics {
    pub element: &'static Element,
    pub fields: Fields,
    pub heat: Option<Heat>,
    pub stabilisation: Stabilisation,
    pub is_axisymmetric: bool,
    /// In the order of `Field::NODAL`.
    given: [Given; 4],
    /// Whether the lower and the upper wall carry the fluid on them up and down.
    is_following: [bool; 2],
    /// The fluid's velocity there, over the wall's.
    following_pace: f64,
    pub shape: Shape,
    pub dabs: Vec<dabs::Dab>,
    pub exact: Option<ExactSolution>,
    exact_temperature: Option<Function>,
}

impl Physics {
    /// The tutorial's, with the problem's formulas in their places.
    pub fn new(problem: &Problem) -> Result<Self, Refusal> {
        let mut physics = Self::without_formulas(problem);
        if !problem.has_formulas() {
            return Ok(physics);
        }
        let mut readings = Readings::of(problem);
        if !readings.refusals.is_empty() {
            return Err(readings.refusals.remove(0));
        }
        physics.shape = Shape::read(problem, &mut readings)?;
        if problem.formula("top_y").is_some() {
            physics.given[0].conditions[Side::Top as usize] =
                Condition::Dirichlet(Function::default());
        }
        physics.is_following = Side::WALLS
            .map(|wall| physics.shape.is_moving(wall) && readings.get(wall.keys()[1]).is_none());
        let function = |key| readings.get(key).map(|reading| reading.function.clone());
        let or_zero = |key| function(key).unwrap_or_default();
        for (field, given) in Field::NODAL.into_iter().zip(&mut physics.given) {
            for (name, condition) in Boundary::KINDS.into_iter().zip(&mut given.conditions) {
                if let Some(reading) = readings.get(name.key(field)) {
                    *condition = reading.into();
                }
            }
            given.source = or_zero(SOURCE_KEYS[field as usize]);
            given.initial = or_zero(INITIAL_KEYS[field as usize]);
        }
        physics.exact = match problem.exact_source() {
            ExactSource::Typed => Some(ExactSolution {
                velocity: ["exact_u", "exact_v"].map(or_zero),
                swirl: or_zero("exact_w"),
                pressure: function("exact_p"),
                from_rest: None,
            }),
            ExactSource::Tutorial => physics.exact,
            ExactSource::Unknown => None,
        };
        physics.dabs = dabs::read(problem.formula("added_temp").unwrap_or_default())?;
        physics.exact_temperature = function("exact_temp");
        physics.check_conditions(problem).map(|()| physics)
    }

    /// The oscillating wall, with each other condition as it is when its key is unset.
    fn without_formulas(problem: &Problem) -> Self {
        use Condition::{Dirichlet, Neumann, Periodic};
        let (case, zero) = (problem.case(), Function::default);
        let (exact, is_axisymmetric) = (Exact::new(case), problem.is_axisymmetric());
        let given = Field::NODAL.map(|field| {
            let solid =
                if field == Field::Temperature { Neumann(zero()) } else { Dirichlet(zero()) };
            let (bottom, top) = match field {
                Field::U if problem.has_axis() => {
                    (Neumann(zero()), Dirichlet(tutorial::wall(exact)))
                }
                Field::U => (solid.clone(), Dirichlet(tutorial::wall(exact))),
                _ => (solid.clone(), solid.clone()),
            };
            let end = match (case.sides, field) {
                (Sides::Open, Field::U) => Neumann(zero()),
                (Sides::Open, _) | (Sides::PeriodicPinned, Field::V) => solid.clone(),
                _ => Periodic,
            };
            Given {
                conditions: [bottom, top, end.clone(), end, solid],
                source: zero(),
                initial: zero(),
            }
        });
        let extras =
            [(Field::W, problem.has_swirl()), (Field::Temperature, problem.has_temperature())];
        let has_both = case.re > 0.0 && case.re_st > 0.0;
        Self {
            element: match problem.element() {
                ElementPair::TaylorHood => &element::TAYLOR_HOOD,
                ElementPair::CrouzeixRaviart => &element::CROUZEIX_RAVIART,
                ElementPair::Q1P0 => &element::Q1_P0,
                ElementPair::Q1Q1 => &element::Q1_Q1,
                ElementPair::Q2Q2 => &element::Q2_Q2,
            },
            fields: extras
                .into_iter()
                .filter(|it| it.1)
                .fold(Fields::PLANE_FLOW, |all, it| all.with(it.0)),
            heat: problem.heat(),
            stabilisation: problem.stabilisation(),
            is_axisymmetric,
            given,
            is_following: [false; 2],
            // ReSt ∂/∂t + Re u·∇ follows the fluid, unless one of its terms is missing.
            following_pace: if has_both { case.re_st / case.re } else { 1.0 },
            shape: Shape::default(),
            dabs: Vec::new(),
            exact: Some(ExactSolution {
                velocity: [tutorial::periodic(case, is_axisymmetric), zero()],
                swirl: zero(),
                pressure: None,
                from_rest: (!is_axisymmetric).then(|| [tutorial::from_rest(exact), zero()]),
            }),
            exact_temperature: None,
        }
    }

    /// Whether the continuity equation has a penalty, as that of an unstable pair does without PSPG.
    pub fn is_penalised(&self) -> bool {
        !self.element.is_inf_sup_stable && !self.stabilisation.pspg
    }

    /// The exact solution of one of the problem's fields, if it is known.
    pub fn exact_of(&self, field: Field) -> Option<&Function> {
        match field {
            _ if !self.fields.has(field) => None,
            Field::U | Field::V => Some(&self.exact.as_ref()?.velocity[field as usize]),
            Field::W => Some(&self.exact.as_ref()?.swirl),
            Field::Temperature => self.exact_temperature.as_ref(),
            Field::Pressure => self.exact.as_ref()?.pressure.as_ref(),
        }
    }

    /// The same, if the run starts on it.
    pub fn start_of(&self, field: Field, start: Start) -> Option<&Function> {
        self.exact_of(field).filter(|_| start == Start::Exact)
    }

    /// The body force on a velocity, or the source of heat.
    pub fn source(&self, field: Field) -> &Function {
        &self.given[field as usize].source
    }

    /// What is added to a nodal field at the start.
    pub fn initial(&self, field: Field) -> &Function {
        &self.given[field as usize].initial
    }

    pub fn condition(&self, name: impl Into<Boundary>, field: Field) -> &Condition {
        let place = if let Boundary::Side(side) = name.into() { side as usize } else { 4 };
        &self.given[field as usize].conditions[place]
    }

    /// Whether a boundary has a Dirichlet condition for a field.
    pub fn prescribes(&self, name: impl Into<Boundary>, field: Field) -> bool {
        matches!(self.condition(name, field), Condition::Dirichlet(_))
    }

    /// The formula for u (0) or v (1) on a boundary, if it is prescribed there.
    pub fn velocity_on(&self, name: Boundary, component: usize) -> Option<&Function> {
        match self.condition(name, Field::IN_PLANE[component]) {
            Condition::Dirichlet(velocity) => Some(velocity),
            _ => None,
        }
    }

    /// If that field is the v of a wall that carries the fluid with it: v over the wall's ẏ.
    pub fn following_pace(&self, name: Boundary, field: Field) -> Option<f64> {
        let is_wall = |k: usize| self.is_following[k] && name == Boundary::Side(Side::WALLS[k]);
        (field == Field::V && (0..2).any(is_wall)).then_some(self.following_pace)
    }

    /// The part of a boundary's prescribed velocity that may cross it, if any, and its keys.
    pub fn crossing_velocity(&self, name: Boundary) -> Option<(Vec<&'static str>, [Function; 2])> {
        let (mut keys, mut velocity) = (Vec::new(), <[Function; 2]>::default());
        for (k, field) in Field::IN_PLANE.into_iter().enumerate() {
            let (key, function) = match (name, self.following_pace(name, field)) {
                (Boundary::Side(wall), Some(pace)) => {
                    (Shape::key(wall), self.shape.wall(wall).rate(pace))
                }
                (Boundary::Side(side), _) if k != side.normal() && !self.shape.is_curved(name) => {
                    continue;
                }
                _ => (name.key(field), self.velocity_on(name, k).cloned().unwrap_or_default()),
            };
            keys.extend((!function.is_zero()).then_some(key));
            velocity[k] = function;
        }
        (!keys.is_empty()).then_some((keys, velocity))
    }

    /// Whether a prescribed velocity can cross the boundary. At a corner, a side's own can cross
    /// its neighbour, if that is curved.
    pub fn may_be_crossed(&self) -> bool {
        let slides = |name| (0..2).any(|k| self.velocity_on(name, k).is_some_and(|u| !u.is_zero()));
        let crosses = |name| self.crossing_velocity(name).is_some();
        let has_bends = Boundary::KINDS.into_iter().any(|name| self.shape.is_curved(name));
        Boundary::KINDS.into_iter().any(|name| crosses(name) || (has_bends && slides(name)))
    }

    /// Whether the normal traction on a side is given, which sets the level of the pressure.
    pub fn is_pushed(&self, side: Side) -> bool {
        matches!(self.condition(side, Field::IN_PLANE[side.normal()]), Condition::Neumann(_))
    }
}
