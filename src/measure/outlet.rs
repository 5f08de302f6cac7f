//! Fluid that comes back in where the flow leaves.

use crate::galerkin::Flow;
use crate::mesh::{Boundary, Side};

/// The fastest inflow through a side, as a share of the fastest outflow. It is 0 unless more
/// fluid leaves there than enters.
pub(crate) fn backflow(flow: Flow, side: Side) -> f64 {
    let (mesh, name) = (&flow.domain.mesh, Boundary::Side(side));
    let outward = if matches!(side, Side::Right | Side::Top) { 1.0 } else { -1.0 };
    let (mut net, mut most_out, mut most_in) = (0.0, 0.0_f64, 0.0_f64);
    for edge in mesh.boundary.iter().filter(|edge| edge.name == name) {
        let points = mesh.nodes_of(edge);
        let [a, b, c] = points.map(|point| outward * flow.point_velocity(point)[side.normal()]);
        let [from, _, to] = points.map(|point| mesh.points[point]);
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        net += (a + 4.0 * b + c) * length * flow.domain.girth((from[1] + to[1]) / 2.0);
        (most_out, most_in) = (most_out.max(a.max(b).max(c)), most_in.max(-a.min(b).min(c)));
    }
    if net > 0.0 { most_in / most_out } else { 0.0 }
}
