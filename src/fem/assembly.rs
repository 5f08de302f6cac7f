//! Sums the cells' equations into those of the whole channel.

use faer::sparse::Triplet;

use super::Flow;
use super::weak_form::Equations;

/// Fills in one residual for every value of the flow, pinned or not.
pub fn residual(equations: &Equations, flow: Flow, residual: &mut [f64]) {
    residual.fill(0.0);
    for cell in flow.space.mesh.cells() {
        let local = equations.cell_residual(flow, cell);
        for (number, share) in flow.space.values_of(cell).zip(&local) {
            residual[number] += share;
        }
    }
}

/// The Jacobian's entries, with repeats to be summed. A pinned value has the row and column of
/// the identity.
pub fn jacobian(equations: &Equations, flow: Flow) -> Vec<Triplet<u32, u32, f64>> {
    let space = flow.space;
    let entry = |row: usize, column: usize, value| Triplet::new(row as u32, column as u32, value);
    let mut is_free = vec![true; space.value_count()];
    let mut entries = Vec::new();
    for number in space.pinned() {
        is_free[number] = false;
        entries.push(entry(number, number, 1.0));
    }
    let is_pressure = |number| number >= space.velocity_count();
    entries.reserve_exact(space.cell_pressures.len() * 18 * (18 + 2 * space.element.len()));
    for cell in space.mesh.cells() {
        let local = equations.cell_jacobian(flow, cell);
        let free: Vec<_> = space.values_of(cell).enumerate().filter(|&(_, n)| is_free[n]).collect();
        for &(b, column) in &free {
            for &(a, row) in &free {
                if !(is_pressure(row) && is_pressure(column)) {
                    entries.push(entry(row, column, local[(a, b)]));
                }
            }
        }
    }
    entries
}
