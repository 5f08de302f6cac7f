//! The one table of figures: each one's name, its label, the flows that have it, and its value.

use super::trace::Signal::{Computed, Exact};
use super::{Figure, Source, Step, Subject, Trace, reversed_flow};
use crate::case::{FORMULA_KEYS, Sides};
use crate::element::Field;
use crate::measure::norms;
use crate::measure::wake::Cycle;
use crate::mesh::Side;
use crate::mesh::bodies::Body;
use crate::problem::ExactSource;
use crate::simd::largest;
use crate::study::theory::lubrication;

/// In the order in which they are offered.
#[rustfmt::skip]
pub static FIGURES: &[Figure] = &[
    step("t", "Time", always, |it| Some(it.run.time())),

    // Forces
    step("drag_coefficient", "Drag coefficient", has_coefficients,
        |it| Some(it.row().drag?? * it.coefficients()?.per_force)).in_lessons("drag"),
    step("lift_coefficient", "Lift coefficient", |it| has_coefficients(it) && is_plane(it),
        |it| Some(it.row().lift?? * it.coefficients()?.per_force)).in_lessons("lift"),
    step("drag", "Drag force", has_bodies, |it| it.row().drag?).in_lessons("drag_force"),
    step("lift", "Lift force", has_bodies, |it| it.row().lift?).in_lessons("lift_force"),
    step("torque", "Torque on the bodies", |it| has_bodies(it) && (is_plane(it) || has_swirl(it)),
        |it| it.torque()),
    step("body_reynolds", "Reynolds number on the body", has_coefficients,
        |it| Some(it.coefficients()?.reynolds)),
    cycle("strouhal", "Strouhal number",
        |cycle, it| Some(cycle.frequency * it.coefficients()?.per_frequency)),
    cycle("peak_drag_coefficient", "Peak drag coefficient",
        |cycle, it| Some(cycle.peak_drag * it.coefficients()?.per_force)).in_lessons("peakDrag"),
    cycle("peak_lift_coefficient", "Peak lift coefficient",
        |cycle, it| Some(cycle.peak_lift * it.coefficients()?.per_force)).in_lessons("peakLift"),

    step("force_x_top", "Force along x on the top", always,
        |it| Some(it.run.force_on(Side::Top.into())?[0])),
    step("force_y_top", "Force along y on the top", is_plane,
        |it| Some(it.run.force_on(Side::Top.into())?[1])),
    step("force_x_bottom", "Force along x on the bottom", has_bottom,
        |it| Some(it.run.force_on(Side::Bottom.into())?[0])),
    step("force_y_bottom", "Force along y on the bottom", is_plane,
        |it| Some(it.run.force_on(Side::Bottom.into())?[1])),
    step("torque_top", "Torque on the outer wall", has_swirl,
        |it| it.run.moment_on(Side::Top.into(), [0.0; 2])),
    step("torque_bottom", "Torque on the inner wall", |it| has_swirl(it) && has_bottom(it),
        |it| it.run.moment_on(Side::Bottom.into(), [0.0; 2])),

    // Heat that is conducted into the fluid
    step("heat_top", "Heat through the top", has_heat, |it| it.row().heat_top?),
    step("heat_bottom", "Heat through the bottom", |it| has_heat(it) && has_bottom(it),
        |it| it.row().heat_bottom?),
    step("heat_left", "Heat through the left end", |it| has_heat(it) && has_ends(it),
        |it| it.row().heat_left?),
    step("heat_right", "Heat through the right end", |it| has_heat(it) && has_ends(it),
        |it| it.row().heat_right?),
    step("heat_body", "Heat from the bodies", |it| has_heat(it) && has_bodies(it),
        |it| it.row().heat_body?),

    // Distance from the exact solution
    step("l2_error", "L2 error", has_exact, |it| it.row().l2_error).in_lessons("error"),
    step("h1_error", "H1 error", has_exact, |it| it.h1_error()),
    step("l2_norm", "L2 norm of the exact solution", has_exact, |it| it.row().l2_norm),
    step("pressure_error", "Pressure's error", |it| it.case.formula("exact_p").is_some(),
        |it| it.row().pressure_error).in_lessons("pressureError"),
    step("temp_error", "Temperature's error", |it| it.case.formula("exact_temp").is_some(),
        |it| it.row().temp_error),
    step("discretisation_error", "Numerical error", is_tutorial_from_rest,
        |it| Some(it.run.discretisation_error())).in_lessons("discretisation"),
    trace("decay_rate", "Measured decay rate", may_differ_from_exact, Trace::decay_rate)
        .in_lessons("decayRate"),
    step("exact_decay_rate", "π² / ReSt", is_tutorial_from_rest,
        |it| Some(it.run.exact().transient_decay_rate())).in_lessons("exactDecayRate"),
    trace("growth_rate", "Measured growth rate", may_differ_from_exact, Trace::growth_rate)
        .in_lessons("growthRate"),

    // Along the channel
    step("pressure_drop", "Pressure drop, end to end", has_ends,
        |it| Some(it.pressure_drop())).in_lessons("pressureDrop"),
    step("lubrication_drop", "Pressure drop by lubrication theory", |it| lubrication::suits(it.case),
        |it| it.lubrication_drop()).in_lessons("lubricationDrop"),
    step("flow_rate", "Flow rate", always, |it| Some(it.flow_rate())),
    step("mean_flow_rate", "Mean flux", |it| Side::WALLS.iter().any(|&wall| it.physics.shape.is_moving(wall)),
        |it| Some(it.mean_flow_rate())).in_lessons("meanFlux"),
    step("reattachment", "Reattachment on the bottom", has_floor,
        |it| reversed_flow::reattachment(it.run)),
    step("wake_length", "Wake length", has_bodies, |it| it.wake_length()),
    step("eddy_length", "Eddy's length / step's height",
        |it| matches!(it.physics.shape.bodies[..], [Body::Box { .. }]),
        |it| it.eddy_length()).in_lessons("eddyLength"),

    // At the probe
    step("probe_u", "u at the probe", always, |it| it.at_probe(Field::U)),
    step("probe_temp", "Temperature at the probe", has_heat, |it| it.at_probe(Field::Temperature)),
    step("wall_shear", "Wall shear at the probe's x", always, |it| it.wall_shear()),
    step("nusselt", "Nusselt number at the probe's x", has_heated_top, |it| it.nusselt()),
    trace("swing", "Swing at the probe", oscillates, |it| Some(it.swing(Computed)?.amplitude)),
    trace("exact_swing", "Exact swing", |it| oscillates(it) && has_exact(it),
        |it| Some(it.swing(Exact)?.amplitude)).in_lessons("exactSwing"),
    trace("lag", "Lag behind the wall", oscillates, |it| it.lag(Computed)),
    trace("exact_lag", "Exact lag", |it| oscillates(it) && has_exact(it), |it| it.lag(Exact))
        .in_lessons("exactLag"),
    step("layer_thickness", "Layer thickness δ", oscillates,
        |it| Some(it.run.exact().layer_thickness())).in_lessons("thickness"),

    // The whole flow
    step("energy", "Kinetic energy", always,
        |it| it.row().energy.or_else(|| Some(norms::energy(it.run.present())))),
    step("largest_u", "Largest u", always, |it| it.largest_u()).in_lessons("fastest"),
    step("peak_velocity", "Largest |u| or |v|", is_typed,
        |it| Some(largest(it.run.present().velocities()))).in_lessons("current"),
    step("least_centre_u", "Least u on the centre line", is_typed_rectangle,
        |it| it.least_centre_u()).in_lessons("backflow"),
    step("largest_centre_v", "Largest |v| at mid-height", is_typed_rectangle,
        |it| it.largest_centre_v()).in_lessons("wave"),
    step("peak_pressure", "Largest |p|", is_typed, |it| Some(it.peak_pressure()))
        .in_lessons("pressure"),

    // The method
    step("peak_jump", "Largest jump in pressure", |it| !it.case.element().has_continuous_pressure(),
        |it| Some(it.peak_jump())).in_lessons("jump"),
    step("peak_flux", "Worst leak from a cell", is_typed, |it| Some(largest(&it.run.net_fluxes())))
        .in_lessons("flux"),
    step("unknowns", "Unknowns", always, |it| Some(it.run.unknowns() as f64)),
    step("cell_count", "Cells", always, |it| Some(it.run.cells().len() as f64))
        .in_lessons("cellCount"),

    // A sweep adds these, if it is asked for `stability`.
    elsewhere("growth", "Growth rate of the least stable mode"),
    elsewhere("frequency", "Frequency of the least stable mode"),

    // These tell of a picture or a chart, so only the page has them.
    elsewhere("hanging", "Hanging nodes"),
    elsewhere("topRow", "Top row's height"),
    elsewhere("nodesPerCell", "Nodes per cell"),
    elsewhere("pressuresPerCell", "Pressures per cell"),
    elsewhere("estimate", "Estimate"),
    elsewhere("spaceOrder", "Order in space"),
    elsewhere("timeOrder", "Order in time"),
    elsewhere("cells", "Cells that share it"),
    elsewhere("lowest", "Its lowest value"),
    elsewhere("transient", "True start-up flow"),
    elsewhere("disturbance", "Disturbance"),
    elsewhere("pushLag", "Lag behind the push"),
    elsewhere("counterFlow", "Corner eddy's flux / main eddy's"),
    elsewhere("publishedBackflow", "Ghia, Ghia and Shin's"),
    elsewhere("orszagRate", "Orszag's"),
];

type Name = &'static str;
type Rule = fn(&Subject) -> bool;

const fn figure(name: Name, label: Name, is_had_by: Rule, source: Source) -> Figure {
    Figure { name, label, in_lessons: name, is_had_by, source }
}

const fn step(name: Name, label: Name, rule: Rule, value: fn(&Step) -> Option<f64>) -> Figure {
    figure(name, label, rule, Source::Step(value))
}

const fn trace(name: Name, label: Name, rule: Rule, value: fn(&Trace) -> Option<f64>) -> Figure {
    figure(name, label, rule, Source::Trace(value))
}

const fn cycle(name: Name, label: Name, value: fn(&Cycle, &Step) -> Option<f64>) -> Figure {
    figure(name, label, |it| has_coefficients(it) && is_unsteady(it), Source::Cycle(value))
}

const fn elsewhere(name: Name, label: Name) -> Figure {
    figure(name, label, |_| false, Source::Elsewhere)
}

impl Figure {
    const fn in_lessons(self, in_lessons: Name) -> Self {
        Self { in_lessons, ..self }
    }
}

fn always(_: &Subject) -> bool {
    true
}

fn is_typed(it: &Subject) -> bool {
    it.case.has_formulas()
}

fn is_typed_rectangle(it: &Subject) -> bool {
    is_typed(it) && ["top_y", "bottom_y", "bodies"].iter().all(|key| it.case.formula(key).is_none())
}

fn is_plane(it: &Subject) -> bool {
    !it.case.is_axisymmetric()
}

fn is_unsteady(it: &Subject) -> bool {
    !it.case.is_steady() && it.case.case().steps > 1
}

fn has_bodies(it: &Subject) -> bool {
    !it.physics.shape.bodies.is_empty()
}

fn has_ends(it: &Subject) -> bool {
    it.case.case().sides == Sides::Open
}

fn has_bottom(it: &Subject) -> bool {
    !it.case.has_axis()
}

fn has_swirl(it: &Subject) -> bool {
    it.case.has_swirl()
}

fn has_heat(it: &Subject) -> bool {
    it.case.has_temperature()
}

fn has_heated_top(it: &Subject) -> bool {
    it.case.formula("top_temp").is_some_and(|text| text != "insulated")
}

fn has_coefficients(it: &Subject) -> bool {
    it.has_coefficients
}

fn has_exact(it: &Subject) -> bool {
    it.physics.exact.is_some()
}

/// A bottom that the fluid sticks to.
fn has_floor(it: &Subject) -> bool {
    is_typed(it) && has_bottom(it) && it.physics.prescribes(Side::Bottom, Field::U)
}

fn starts_from_rest(it: &Subject) -> bool {
    it.case.case().start == crate::case::Start::Impulsive && is_unsteady(it)
}

fn is_tutorial_from_rest(it: &Subject) -> bool {
    it.case.exact_source() == ExactSource::Tutorial && is_plane(it) && starts_from_rest(it)
}

fn may_differ_from_exact(it: &Subject) -> bool {
    let case = it.case.case();
    let is_added = ["initial_u", "initial_v"].iter().any(|key| it.case.formula(key).is_some());
    let is_disturbed = is_added || case.vortex != 0.0 || !case.stirs.is_empty();
    has_exact(it) && (starts_from_rest(it) || (is_disturbed && is_unsteady(it)))
}

/// Whether the tutorial's wall, or a formula, drives it at the frequency ω.
fn oscillates(it: &Subject) -> bool {
    let has_the_wall = ["top_u", "top_y"].iter().all(|key| it.case.formula(key).is_none());
    let mut texts = FORMULA_KEYS.iter().filter_map(|key| it.case.formula(key.name));
    let uses_omega = texts.any(|text| text.contains("omega") || text.contains('ω'));
    it.case.case().omega > 0.0 && is_unsteady(it) && (has_the_wall || uses_omega)
}
