//! The Tecplot files of oomph-lib's tutorial, in its layout down to the spaces.

use super::exact::ExactInCells;
use super::push_line;
use super::six_figures::SixFigures;
use crate::element::Field;
use crate::element::quadrature::GAUSS_POINTS;
use crate::{Figures, Simulation};

const TRACE_HEADER: &str = "time,      x,         y,         u_1,       u_2,       \
    u_exact_1, u_exact_2, error_1,   error_2,   L2 error,  L2 norm,   ";

const BARE_TRACE_HEADER: &str = "time,      x,         y,         u_1,       u_2,       ";

const PLOT_POINTS: [f64; 5] = [-1.0, -0.5, 0.0, 0.5, 1.0];
const PLOT_ZONE: &str = "ZONE I=5, J=5";

/// The height of the tutorial's control node.
const CONTROL_HEIGHT: f64 = 0.7;

/// As oomph-lib's elements order them.
const COLUMNS: [Field; 5] = [Field::U, Field::V, Field::W, Field::Pressure, Field::Temperature];

/// x, y and the fields at 5 × 5 points of each element; then a label and a bar that show the time.
pub(super) fn solution(simulation: &Simulation) -> String {
    let (domain, flow) = (simulation.present().domain, simulation.present());
    let mut text = String::new();
    for cell in domain.cells() {
        push_line!(text, "{PLOT_ZONE}");
        for s in plot_points() {
            let fields = COLUMNS.into_iter().filter(|&field| flow.space.has(field));
            let values = fields.map(|field| flow.value_in(field, cell, s));
            push_row(&mut text, domain.position(cell, s).into_iter().chain(values));
        }
        text.push('\n');
    }
    if let Some(label) = super::label(simulation) {
        push_line!(text, "TEXT X=2.5,Y=90,F=HELV,HU=POINT,C=BLUE,H=14,T=\"{label}\"");
    }
    let (time, bar) = (SixFigures(simulation.time()), SixFigures(20.0 * simulation.time()));
    // The tutorial, too, has no line break between the label and the bar.
    text += &format!("TEXT X=2.5,Y=93.6,F=HELV,HU=POINT,C=BLUE,H=26,T=\"time = {time}\"");
    push_line!(text, "GEOMETRY X=2.5,Y=98,T=LINE,C=BLUE,LT=0.4\n1\n2\n 0 0\n{bar} 0");
    text
}

/// Those of u, v, w and θ that have an exact solution, if any has.
fn compared_fields(simulation: &Simulation) -> Option<Vec<Field>> {
    let is_known = |&field: &Field| simulation.physics().exact_of(field).is_some();
    Some(Vec::from_iter(Field::NODAL.into_iter().filter(is_known))).filter(|all| !all.is_empty())
}

/// x, y and the exact solution, at the same points.
pub(super) fn exact_solution(simulation: &Simulation) -> Option<String> {
    let (fields, domain) = (compared_fields(simulation)?, simulation.present().domain);
    let (exact, mut text) = (ExactInCells::new(simulation, &PLOT_POINTS), String::new());
    for cell in domain.cells() {
        push_line!(text, "{PLOT_ZONE}");
        for s in plot_points() {
            let values = fields.iter().filter_map(|&field| exact.value(field, cell, s));
            push_row(&mut text, domain.position(cell, s).into_iter().chain(values));
        }
    }
    Some(text)
}

/// x, y and the exact solution less the computed one at the Gauss points, where y runs fastest.
pub(super) fn error(simulation: &Simulation) -> Option<String> {
    let (fields, flow) = (compared_fields(simulation)?, simulation.present());
    let (exact, mut text) = (ExactInCells::new(simulation, &GAUSS_POINTS), String::new());
    for cell in flow.domain.cells() {
        push_line!(text, "ZONE");
        for s in GAUSS_POINTS.into_iter().flat_map(|s1| GAUSS_POINTS.map(|s2| [s1, s2])) {
            let error = |&field| Some(exact.value(field, cell, s)? - flow.value_in(field, cell, s));
            let errors = fields.iter().filter_map(error);
            push_row(&mut text, flow.domain.position(cell, s).into_iter().chain(errors));
        }
    }
    Some(text)
}

/// With no exact solution, only the first five of the tutorial's columns are left.
pub(super) fn trace_header(simulation: &Simulation) -> String {
    let names =
        if simulation.problem().has_exact_solution() { TRACE_HEADER } else { BARE_TRACE_HEADER };
    let further = further_columns(simulation, &simulation.figures());
    let further: String = further.map(|(name, _)| format!("{:11}", format!("{name}, "))).collect();
    format!("{names}{further}\n")
}

/// The velocity at the control node, then the **squares** of the L2 error and norm, then any
/// further columns.
pub(super) fn trace_line(simulation: &Simulation) -> String {
    let (flow, node, row) = (simulation.present(), control_node(simulation), simulation.figures());
    let ([x, y], [u, v]) = (flow.domain.mesh.points[node], flow.point_velocity(node));
    let mut values = vec![simulation.time(), x, y, u, v];
    if let Some([exact_u, exact_v]) = simulation.exact_velocity([x, y]) {
        values.extend([exact_u, exact_v, (exact_u - u).abs(), (exact_v - v).abs()]);
        values.extend([row.l2_error, row.l2_norm].into_iter().flatten().map(|norm| norm * norm));
    }
    values.extend(further_columns(simulation, &row).map(|(_, value)| value));
    let mut text = String::new();
    push_row(&mut text, values);
    text
}

/// Those that the tutorial lacks, and this flow has. A figure that a start lacks is 0 there.
fn further_columns(
    simulation: &Simulation,
    row: &Figures,
) -> impl Iterator<Item = (&'static str, f64)> + use<> {
    let (flow, node) = (simulation.present(), control_node(simulation));
    let at_node = |field| flow.space.has(field).then(|| Some(flow.point_value(field, node)));
    let columns = [("u_3", at_node(Field::W)), ("theta", at_node(Field::Temperature))];
    let columns = super::further_figures(row).into_iter().chain(columns);
    columns.filter_map(|(name, value)| Some((name, value?.unwrap_or(0.0))))
}

fn plot_points() -> impl Iterator<Item = [f64; 2]> {
    PLOT_POINTS.into_iter().flat_map(|s2| PLOT_POINTS.map(|s1| [s1, s2]))
}

/// The node that starts nearest to the tutorial's, half-way along the channel.
fn control_node(simulation: &Simulation) -> usize {
    let (points, middle) = (&simulation.first_domain().mesh.points, simulation.case().lx / 2.0);
    let distance =
        |&n: &usize| (points[n][0] - middle).abs() + (points[n][1] - CONTROL_HEIGHT).abs();
    (0..points.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

fn push_row(text: &mut String, values: impl IntoIterator<Item = f64>) {
    for value in values {
        text.push_str(&SixFigures(value).to_string());
        text.push(' ');
    }
    text.push('\n');
}
