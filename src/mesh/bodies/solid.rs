//! The solids that the fluid meets, once bodies are joined and cut off at the channel's sides.

use super::channel::Channel;
use super::fluid_boundary::{FluidBoundary, Piece};
use super::plane::{Bounds, bisect, minus};
use super::{Region, ShapeFault};
use crate::mesh::{Boundary, Point, Side};

/// A lower solid is flat.
const FLAT: f64 = 1e-6;

/// One unbroken part of the fluid's boundary that belongs to bodies.
pub struct Solid {
    /// Points along it, with the fluid on their left.
    pub surface: Vec<Point>,
    /// The D of its force coefficients: an aerofoil's chord, or else its extent across the stream.
    pub diameter: f64,
    pub meets_end: bool,
    /// Or takes a wall's place.
    pub meets_wall: bool,
}

pub fn solids(region: &Region) -> Result<Vec<Solid>, ShapeFault> {
    region.check_bodies()?;
    let channel = Channel::new(region);
    let pieces = FluidBoundary::new(&channel)?.pieces;
    let side_of = |k: usize| match pieces[k].name {
        Boundary::Side(side) => Some(side),
        Boundary::Body(_) => None,
    };
    // Those that start from a side are followed first. The rest are closed loops.
    let from_sides = (0..pieces.len()).filter_map(|k| Some((Some(side_of(k)?), pieces[k].next)));
    let (mut is_seen, mut solids) = (vec![false; pieces.len()], Vec::new());
    for (before, mut k) in from_sides.chain((0..pieces.len()).map(|k| (None, k))) {
        let mut own = Vec::new();
        while side_of(k).is_none() && !std::mem::replace(&mut is_seen[k], true) {
            own.push(&pieces[k]);
            k = pieces[k].next;
        }
        if !own.is_empty() {
            solids.push(solid(region, &own, [before, side_of(k)]));
        }
    }
    Ok(solids)
}

/// `sides` are those at which the pieces start and end.
fn solid(region: &Region, pieces: &[&Piece], sides: [Option<Side>; 2]) -> Solid {
    let surface: Vec<Point> = pieces.iter().flat_map(|piece| piece.trace.clone()).collect();
    let diameter = match (pieces[0].name, sides) {
        (name @ Boundary::Body(body), [None, None]) if pieces.iter().all(|it| it.name == name) => {
            region.bodies[body].diameter()
        }
        _ => {
            let tips = pieces.iter().flat_map(|piece| [-1.0, 1.0].map(|up| tip(piece, up)));
            let Bounds { low, high } = Bounds::of(&tips.chain(surface.clone()).collect::<Vec<_>>());
            let [length, height] = minus(high, low);
            if height < FLAT { length } else { height }
        }
    };
    let meets = |side| sides.contains(&Some(side));
    let (left, right) = (meets(Side::Left), meets(Side::Right));
    let meets_wall = meets(Side::Bottom) || meets(Side::Top) || (left && right);
    Solid { surface, diameter, meets_end: left || right, meets_wall }
}

/// A piece's highest point if `up` is 1, and its lowest if it is −1.
fn tip(piece: &Piece, up: f64) -> Point {
    let height = |k: &usize| up * piece.trace[*k][1];
    let steps = piece.trace.len() - 1;
    let best = (0..=steps).max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(0);
    let [from, to] = [best.saturating_sub(1), steps.min(best + 1)].map(|k| k as f64 / steps as f64);
    piece.at(bisect(from, to, &|share| up * piece.direction(share)[1] < 0.0))
}
