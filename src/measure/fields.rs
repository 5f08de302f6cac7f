//! The jumps of a discontinuous pressure between cells.

#[allow(deprecated)]
pub use crate::attic::fields::*;
use crate::galerkin::{Flow, Space};
use crate::mesh::{CELL_EDGES, Mesh};

/// One end of an edge between two cells: each cell, with that point's place in it.
pub(crate) type Joint = [(usize, usize); 2];

/// The places where the pressure may jump most. A continuous one has none.
pub(crate) fn joints(mesh: &Mesh, space: &Space) -> Vec<Joint> {
    let mut joints = Vec::new();
    let is_continuous = space.element.has_continuous_pressure();
    for cells in if is_continuous { Vec::new() } else { space.edges() } {
        for (&(cell, edge), &(other, _)) in
            cells.iter().flat_map(|a| cells.iter().map(move |b| (a, b)))
        {
            for end in [CELL_EDGES[edge][0], CELL_EDGES[edge][2]] {
                let place = mesh.cells[other].iter().position(|&it| it == mesh.cells[cell][end]);
                // A fine cell's corner may be the middle of a coarse edge, which has an odd place.
                let place = place.filter(|place| cell < other || place % 2 == 1);
                joints.extend(place.map(|place| [(cell, end), (other, place)]));
            }
        }
    }
    joints
}

/// The largest difference between two neighbours' pressures.
pub(crate) fn largest_jump(flow: Flow, joints: &[Joint]) -> f64 {
    let at = |(cell, place): (usize, usize)| {
        flow.pressure_in(cell, [(place % 3) as f64 - 1.0, (place / 3) as f64 - 1.0])
    };
    joints.iter().fold(0.0, |peak, &[one, other]| (at(one) - at(other)).abs().max(peak))
}
