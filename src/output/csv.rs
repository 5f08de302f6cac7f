//! Tables for spreadsheets: true norms, at full precision. Every line ends with its line break.

use crate::Simulation;
use crate::case::format_number;

pub const TRACE_HEADER: &str = "t,l2_error,l2_norm\n";
pub(super) const PROFILE_HEADER: &str = "y,u,v,u_exact\n";

/// The present step's line of the trace.
pub fn trace_line(simulation: &Simulation) -> String {
    let row = simulation.trace_row();
    line([row.t, row.l2_error, row.l2_norm])
}

/// The velocity across the gap at this x, with a header, and a line for each row of nodes.
pub fn profile(simulation: &Simulation, x: f64) -> String {
    let flow = simulation.flow();
    let mut text = PROFILE_HEADER.to_owned();
    for &y in &simulation.mesh().y {
        let [u, v] = flow.velocity_at([x, y]);
        text += &line([y, u, v, simulation.exact_u(y)]);
    }
    text
}

fn line<const N: usize>(values: [f64; N]) -> String {
    values.map(format_number).join(",") + "\n"
}
