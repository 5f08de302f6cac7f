//! The Stokes operator's system for each wavenumber.
//!
//! A *line* is the nx copies of one degree of freedom along the channel, such as u at the mid-side nodes of
//! one row. A wave exp(iθx/h) on every line gives forces of the same wave, so each θ has its own
//! system with one unknown for each line. The cells are mirror-symmetric, which makes that system
//! real once the lines that change sign in the mirror are multiplied by i.

use std::f64::consts::TAU;

use super::banded::{LANES, Pattern, Reals};
use super::{has_free_level, is_wall_velocity};
use crate::element::{DofKind, Field};
use crate::galerkin::CellMatrix;
use crate::mesh::GridCell;
use crate::rectangle::{Lattice, LatticeDof};

/// Lines sort into an order of elimination that needs no pivoting: upwards, a row's interior
/// first, and each pressure after the velocities that it constrains.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    stage: (usize, u8),
    field: Field,
    kind: DofKind,
    pub is_mid_cell: bool,
}

impl Line {
    /// Every line but those of the walls' prescribed velocities, in order of elimination.
    #[inline(never)]
    pub fn all(lattice: &Lattice) -> Vec<Line> {
        let first_cells = (0..lattice.mesh.ny).map(|row| GridCell { column: 0, row });
        let dofs =
            first_cells.flat_map(|cell| lattice.dofs_of(cell)).map(|dof| lattice.describe(dof));
        let mut lines: Vec<Line> =
            dofs.filter(|&dof| !is_wall_velocity(lattice, dof)).map(Line::through).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    pub fn through(LatticeDof { field, kind, i, j }: LatticeDof) -> Self {
        let stage = match (field, kind) {
            (Field::Pressure, DofKind::Value) => (j.div_ceil(2), 3),
            (Field::Pressure, _) => (j / 2, 1),
            _ => (j / 2, if j % 2 == 1 { 0 } else { 2 }),
        };
        Self { stage, field, kind, is_mid_cell: i % 2 == 1 }
    }

    pub fn is_odd(self) -> bool {
        self.field == Field::U || self.kind == DofKind::SlopeX
    }
}

/// One of a cell's degrees of freedom.
#[derive(Clone, Copy)]
struct Member {
    local: usize,
    /// Its column of nodes in the cell, 0 to 2.
    column: usize,
    line: usize,
    is_odd: bool,
}

/// An entry that joins nodes d columns apart adds its multiple of cos(θd/2), or of ±sin(θd/2)
/// between an odd line and an even one. These are the multiples of each, for d = 0, 1, 2.
type Harmonics = [[f64; 2]; 3];

/// The factors for θ = 2πk/nx, with k up to nx/2, in groups of `LANES`.
#[inline(never)]
pub fn factorise(
    lattice: &Lattice,
    lines: &[Line],
    row_matrices: &[CellMatrix],
) -> (Pattern, Vec<Vec<Reals>>) {
    let rows: Vec<_> = (0..lattice.mesh.ny).map(|row| members(lattice, lines, row)).collect();
    let groups = rows.iter().map(|members| members.iter().map(|member| member.line).collect());
    let pattern = Pattern::new(lines.len(), groups);
    let mut harmonics = vec![Harmonics::default(); pattern.entry_count()];
    for (members, matrix) in rows.iter().zip(row_matrices) {
        add_cell(&mut harmonics, &pattern, members, matrix);
    }

    let (nx, last) = (lattice.mesh.nx, lines.len() - 1);
    let group_factors = |group: usize| {
        let mut matrices = vec![[0.0; LANES]; harmonics.len()];
        for lane in 0..LANES {
            // A spare lane repeats the last wavenumber.
            let k = (group * LANES + lane).min(nx / 2);
            evaluate(&harmonics, TAU * k as f64 / nx as f64, lane, &mut matrices);
            if k == 0 && has_free_level(lattice) {
                // The pressure level is free. An infinite pivot holds the last line at zero.
                matrices[pattern.slot(last, last)][lane] = f64::INFINITY;
            }
        }
        pattern.factorise(&mut matrices);
        matrices
    };
    let factors = (0..(nx / 2 + 1).div_ceil(LANES)).map(group_factors).collect();
    (pattern, factors)
}

/// The degrees of freedom of a row's first cell, less those that a wall prescribes.
#[inline(never)]
fn members(lattice: &Lattice, lines: &[Line], row: usize) -> Vec<Member> {
    let velocity_columns = (0..9 * lattice.fields.nodal().count()).map(|local| local % 3);
    let columns =
        velocity_columns.chain(lattice.space.element.pressure.iter().map(|shape| shape.node[0]));
    let member = |(local, (dof, column)): (usize, (usize, usize))| {
        let line = lines.binary_search(&Line::through(lattice.describe(dof))).ok()?;
        Some(Member { local, column, line, is_odd: lines[line].is_odd() })
    };
    lattice
        .dofs_of(GridCell { column: 0, row })
        .zip(columns)
        .enumerate()
        .filter_map(member)
        .collect()
}

#[inline(never)]
fn add_cell(
    harmonics: &mut [Harmonics],
    pattern: &Pattern,
    members: &[Member],
    matrix: &CellMatrix,
) {
    for a in members {
        for b in members.iter().filter(|b| b.line <= a.line) {
            let entry = matrix[(a.local, b.local)];
            let [cos, sin] =
                &mut harmonics[pattern.slot(a.line, b.line)][a.column.abs_diff(b.column)];
            if a.is_odd == b.is_odd {
                *cos += entry;
            } else {
                *sin += if a.is_odd == (b.column > a.column) { entry } else { -entry };
            }
        }
    }
}

#[inline(never)]
fn evaluate(harmonics: &[Harmonics], theta: f64, lane: usize, matrices: &mut [Reals]) {
    let waves = [0.0, 0.5, 1.0].map(|half_distance| (half_distance * theta).sin_cos());
    for (entry, multiples) in matrices.iter_mut().zip(harmonics) {
        entry[lane] =
            multiples.iter().zip(waves).map(|(m, (sin, cos))| m[0] * cos + m[1] * sin).sum();
    }
}
