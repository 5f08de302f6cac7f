//! Parts the boundary into the edges of patches.

use super::Failure;
use super::curve::Curve;
use super::fluid_boundary::{FluidBoundary, Piece};
use super::grid::{Grid, line_of};
use super::plane::{distance, equal_shares, length, minus, mix};
use super::sizes::{Fit, SLACK, Sizes};
use crate::mesh::{Boundary, Point, Side};

/// An edge on the boundary, with the fluid on its left.
#[derive(Clone, Copy)]
pub struct CurveEdge<'a> {
    pub ends: [usize; 2],
    pub name: Boundary,
    pub curve: Curve<'a>,
    pub span: [f64; 2],
}

/// Adds to `points`, which start as the boundary's corners. O-grids make their own edges.
#[inline(never)]
pub fn divide<'a>(
    boundary: &FluidBoundary<'a>,
    fits: &[Fit],
    grid: &Grid,
    sizes: &Sizes,
    points: &mut Vec<Point>,
) -> Result<Vec<CurveEdge<'a>>, Failure> {
    let region = grid.channel.region;
    let mut edges = Vec::new();
    for piece in &boundary.pieces {
        let shares = match piece.name {
            Boundary::Body(body) => match fits[body] {
                Fit::OGrid { .. } => continue,
                Fit::Layers => evenly(piece, grid, sizes),
                Fit::Grid => by_grid(piece, grid, sizes),
            },
            Boundary::Side(Side::Right) if region.is_periodic => {
                let left = boundary.across_seam(piece).map_or(piece, |k| &boundary.pieces[k]);
                by_grid(left, grid, sizes).iter().rev().map(|share| 1.0 - share).collect()
            }
            Boundary::Side(_) => by_grid(piece, grid, sizes),
        };
        let mut last = (piece.ends[0], piece.span[0]);
        for k in 0..=shares.len() {
            let next = shares.get(k).map_or((piece.ends[1], piece.span[1]), |&share| {
                points.push(piece.at(share));
                (points.len() - 1, piece.t(share))
            });
            let (ends, span) = ([last.0, next.0], [last.1, next.1]);
            edges.push(CurveEdge { ends, span, name: piece.name, curve: piece.curve });
            last = next;
        }
        // Each edge has two cells, and few cells have two edges on the boundary.
        if 2 * edges.len() > region.most_cells {
            return Err(Failure::TooManyCells);
        }
    }
    Ok(edges)
}

/// The inner shares that give each edge the wanted size.
fn evenly(piece: &Piece, grid: &Grid, sizes: &Sizes) -> Vec<f64> {
    let (mut share, mut count) = (0.0, 0.0);
    let mut measured = vec![[share, count]];
    let (mut point, mut wanted) = (piece.at(0.0), grid.wanted(sizes, piece.at(0.0)));
    while share < 1.0 && measured.len() < 20 * grid.channel.region.most_cells {
        let [x, y] = piece.direction(share);
        share = piece.advance(share, 0.4 / length([x / wanted[0], y / wanted[1]]));
        let (next, wanted_next) = (piece.at(share), grid.wanted(sizes, piece.at(share)));
        let ([x, y], [width, height]) = (minus(next, point), mix(wanted, wanted_next, 0.5));
        count += length([x / width, y / height]);
        measured.push([share, count]);
        (point, wanted) = (next, wanted_next);
    }
    equal_shares(&measured, if piece.ends[0] == piece.ends[1] { 6 } else { 1 })
}

/// The inner shares where the grid's lines arrive, and more where the sources ask for them.
fn by_grid(piece: &Piece, grid: &Grid, sizes: &Sizes) -> Vec<f64> {
    let is_upright = matches!(line_of(grid.channel, piece), Some((0, _)));
    let axis = usize::from(is_upright);
    let ends = [0.0, 1.0].map(|share| piece.at(share));
    let [from, to] = ends.map(|end| grid.channel.levelled(end)[axis]);
    let lines = &grid.lines[axis];
    let mut shares = Vec::new();
    for k in 1..lines.len() - 1 {
        let share = (lines[k] - from) / (to - from);
        let spacing = (lines[k] - lines[k - 1]).min(lines[k + 1] - lines[k]);
        if share.min(1.0 - share) * (to - from).abs() > 0.4 * spacing {
            shares.push(share);
        }
    }
    if to > from {
        shares.reverse();
    }
    shares.insert(0, 1.0);
    // `shares` is a stack of those still ahead.
    let (mut done, mut last) = (Vec::new(), 0.0);
    while let Some(&next) = shares.last() {
        let middle = (last + next) / 2.0;
        let is_long = distance(piece.at(last), piece.at(next)) > SLACK * sizes.at(piece.at(middle));
        if is_long && next - last > 1e-9 && done.len() <= grid.channel.region.most_cells {
            shares.push(middle);
        } else {
            done.extend(shares.pop());
            last = next;
        }
    }
    done.pop();
    done
}
