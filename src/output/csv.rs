//! Tables for spreadsheets: true norms, at full precision. Every line ends with its line break.
//! A figure that the flow does not have leaves its cell empty.

use crate::Simulation;
use crate::case::format_number;
use crate::element::Field;

/// For a case without formulas.
pub const TRACE_HEADER: &str = "t,l2_error,l2_norm\n";
pub(super) const PROFILE_HEADER: &str = "y,u,v,u_exact\n";

pub(super) const FORMULA_TRACE_HEADER: &str = "t,l2_error,l2_norm,energy,pressure_error\n";
pub(super) const FORMULA_PROFILE_HEADER: &str = "y,u,v,u_exact,v_exact\n";

pub(super) const BODY_TRACE_HEADER: &str = "t,l2_error,l2_norm,energy,pressure_error,drag,lift\n";

/// For a case with heat or swirl.
pub(super) const FIELD_TRACE_HEADER: &str = "t,l2_error,l2_norm,energy,pressure_error,drag,lift,\
    torque,temp_error,heat_top,heat_bottom,heat_left,heat_right,heat_body\n";
pub(super) const FIELD_PROFILE_HEADER: &str = "y,u,v,u_exact,v_exact,w,w_exact,temp,temp_exact\n";

fn has_further_fields(simulation: &Simulation) -> bool {
    simulation.problem().has_swirl() || simulation.problem().has_temperature()
}

/// The line that names the columns of `trace_line`.
pub fn trace_header(simulation: &Simulation) -> &'static str {
    match simulation.problem().has_formulas() {
        true if has_further_fields(simulation) => FIELD_TRACE_HEADER,
        true if simulation.has_bodies() => BODY_TRACE_HEADER,
        true => FORMULA_TRACE_HEADER,
        false => TRACE_HEADER,
    }
}

/// The present step's line of the trace.
pub fn trace_line(simulation: &Simulation) -> String {
    let row = simulation.figures();
    let mut values = vec![Some(row.t), row.l2_error, row.l2_norm, row.energy, row.pressure_error];
    values.extend(super::further_figures(&row).map(|(_, value)| value.flatten()));
    line(trace_header(simulation), &values)
}

/// The velocity and the temperature across the gap at this x, with a header, and a line for each
/// row of nodes that it crosses. Inside a body there are none.
pub fn profile(simulation: &Simulation, x: f64) -> String {
    let header = match simulation.problem().has_formulas() {
        true if has_further_fields(simulation) => FIELD_PROFILE_HEADER,
        true => FORMULA_PROFILE_HEADER,
        false => PROFILE_HEADER,
    };
    let mut text = header.to_owned();
    let flow = simulation.present();
    for y in flow.domain.mesh.heights_at(x) {
        let exact =
            |field| Some(simulation.physics().exact_of(field)?.at([x, y], simulation.time()));
        let [u, v] = flow.velocity_at([x, y]).map(Some);
        let [exact_u, exact_v, exact_w, exact_temp] = Field::NODAL.map(exact);
        let (w, temp) = (simulation.swirl_at([x, y]), simulation.temperature_at([x, y]));
        text += &line(header, &[Some(y), u, v, exact_u, exact_v, w, exact_w, temp, exact_temp]);
    }
    text
}

/// As many of the values as the header has columns.
fn line(header: &str, values: &[Option<f64>]) -> String {
    let cell = |(_, value): (&str, &Option<f64>)| {
        value.filter(|value| value.is_finite()).map(format_number).unwrap_or_default()
    };
    header.split(',').zip(values).map(cell).collect::<Vec<_>>().join(",") + "\n"
}
