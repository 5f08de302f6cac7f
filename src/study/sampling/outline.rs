//! A part of the boundary as one curve, measured by its arc length s.

use super::Place;
use crate::element::Field;
use crate::galerkin::Flow;
use crate::mesh::{Boundary, BoundaryEdge, Mesh, Point, Side};

/// Each edge is cut into this many pieces, along which s is taken to grow evenly.
const PIECES: usize = 12;

/// Of the whole length.
const ROUNDING: f64 = 1e-9;

/// Part of an edge, between two values of the edge's own coordinate.
#[derive(Clone, Copy)]
struct Piece {
    edge: BoundaryEdge,
    span: [f64; 2],
    ends: [Point; 2],
    length: f64,
}

/// An unbroken run of pieces, with the s at which each starts.
pub struct Arc(Vec<(f64, Piece)>);

/// On a side, s grows with x, or else with y, and goes on beneath any body that covers it. On
/// bodies it runs clockwise, from the front of each.
pub struct Outline {
    pub arcs: Vec<Arc>,
    pub length: f64,
    ends: [Point; 2],
}

/// A place on the boundary.
#[derive(Clone, Copy)]
pub struct WallPlace<'a> {
    pub place: Place<'a>,
    /// Towards growing s.
    pub tangent: Point,
    /// Out of the fluid.
    pub normal: Point,
}

impl WallPlace<'_> {
    /// The fluid's pull on the wall, towards growing s.
    pub fn shear(&self) -> f64 {
        -(self.flux(Field::U) * self.tangent[0] + self.flux(Field::V) * self.tangent[1])
    }

    /// ∂θ/∂n: the heat that is conducted into the fluid.
    pub fn heat_flux(&self) -> Option<f64> {
        self.place.flow.space.has(Field::Temperature).then(|| self.flux(Field::Temperature))
    }

    fn flux(&self, field: Field) -> f64 {
        self.place.flow.normal_flux(field, self.place.cell, self.place.s, self.normal)
    }
}

/// A stretch of wall along which the shear has one sign.
pub struct Stretch {
    /// Of the greatest size.
    pub shear: f64,
    /// The s at which the sign changes, unless the arc ends first.
    pub end: Option<f64>,
}

impl Outline {
    /// `corners` are where the side begins and ends, whether or not the fluid reaches them.
    pub fn of_side(mesh: &Mesh, side: Side, corners: [Point; 2]) -> Self {
        let mut chains = chains(mesh, &|name| name == Boundary::Side(side));
        if matches!(side, Side::Top | Side::Left) {
            for chain in &mut chains {
                chain.reverse();
                chain.iter_mut().for_each(|piece| _ = (piece.span.reverse(), piece.ends.reverse()));
            }
        }
        Self::joining(chains, 1 - side.normal(), Some(corners))
    }

    /// Of one body, by its place in the list, or else of all.
    pub fn of_bodies(mesh: &Mesh, only: Option<usize>) -> Self {
        let is_wanted = |name| matches!(name, Boundary::Body(n) if only.is_none_or(|it| it == n));
        let mut chains = chains(mesh, &is_wanted);
        for chain in chains.iter_mut().filter(|it| it[0].ends[0] == it[it.len() - 1].ends[1]) {
            let front = tip(chain.iter().map(|piece| piece.ends[0]), -1.0);
            let off = |n: &usize| distance(chain[*n].ends[0], front);
            let first = (0..chain.len()).min_by(|a, b| off(a).total_cmp(&off(b)));
            chain.rotate_left(first.unwrap_or(0));
        }
        Self::joining(chains, 0, None)
    }

    /// In the order of their starts along an axis.
    fn joining(mut chains: Vec<Vec<Piece>>, axis: usize, corners: Option<[Point; 2]>) -> Self {
        chains.sort_by(|a, b| a[0].ends[0][axis].total_cmp(&b[0].ends[0][axis]));
        let (mut s, mut last, mut arcs) = (0.0, corners.map(|[first, _]| first), Vec::new());
        for chain in chains {
            s += last.map_or(0.0, |last| distance(last, chain[0].ends[0]));
            last = corners.map(|_| chain[chain.len() - 1].ends[1]);
            let placed = chain.into_iter().map(|piece| {
                s += piece.length;
                (s - piece.length, piece)
            });
            arcs.push(Arc(placed.collect()));
        }
        let ends = corners.unwrap_or_default();
        Self { arcs, length: s + last.map_or(0.0, |last| distance(last, ends[1])), ends }
    }

    /// The ends of each part of a side that bodies cover.
    pub fn gaps(&self) -> Vec<[Point; 2]> {
        let ends = self.arcs.iter().flat_map(|arc| [arc.first().1, arc.last().1]);
        let points: Vec<Point> =
            [self.ends[0]].into_iter().chain(ends).chain([self.ends[1]]).collect();
        points.as_chunks().0.to_vec()
    }

    /// The place on a wall at this x, unless a body covers it.
    pub fn at_x<'a>(&self, flow: Flow<'a>, x: f64) -> Option<WallPlace<'a>> {
        let short_of = |s| x - self.at(flow, s).map_or_else(|point| point, |it| it.place.point)[0];
        self.at(flow, zero_between([0.0, self.length], short_of)).ok()
    }

    /// The place at `s`; or, where a body covers the side, only the point.
    pub fn at<'a>(&self, flow: Flow<'a>, s: f64) -> Result<WallPlace<'a>, Point> {
        let slack = ROUNDING * self.length;
        let next = self.arcs.partition_point(|arc| arc.last().0 + slack < s);
        let (end, to) = match self.arcs.get(next) {
            Some(arc) if arc.first().0 - slack <= s => return Ok(arc.at(flow, s)),
            Some(arc) => arc.first(),
            None => (self.length, self.ends[1]),
        };
        let (start, from) =
            next.checked_sub(1).map_or((0.0, self.ends[0]), |n| self.arcs[n].last());
        Err([0, 1].map(|k| from[k] + (to[k] - from[k]) * (s - start) / (end - start)))
    }
}

impl Arc {
    /// The s and the point at which it starts.
    pub fn first(&self) -> (f64, Point) {
        (self.0[0].0, self.0[0].1.ends[0])
    }

    pub fn last(&self) -> (f64, Point) {
        let (start, piece) = &self.0[self.0.len() - 1];
        (start + piece.length, piece.ends[1])
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.0.iter().map(|(_, piece)| piece.ends[0]).chain([self.last().1])
    }

    pub fn at<'a>(&self, flow: Flow<'a>, s: f64) -> WallPlace<'a> {
        let (start, piece) = self.0[self.0.partition_point(|&(start, _)| start <= s).max(1) - 1];
        let [from, to] = piece.span;
        let along = from + (to - from) * ((s - start) / piece.length).clamp(0.0, 1.0);
        let (point, [dx, dy]) =
            Mesh::along_edge(&edge_points(&flow.domain.mesh, &piece.edge), along);
        let size = distance([dx, dy], [0.0; 2]);
        let [dx, dy] = [dx / size, dy / size];
        let local = [[along, -1.0], [1.0, along], [-along, 1.0], [-1.0, -along]][piece.edge.edge];
        WallPlace {
            place: Place { flow, cell: piece.edge.cell, s: local, point },
            tangent: if to > from { [dx, dy] } else { [-dx, -dy] },
            normal: [dy, -dx],
        }
    }

    /// From its start to its end. The shear is looked at three times on each edge, and a sign
    /// that only one of those has is not resolved by the mesh.
    pub fn stretches(&self, flow: Flow) -> Vec<Stretch> {
        let shear = |s| self.at(flow, s).shear();
        let noise = 1e-13 * crate::simd::largest(flow.velocities());
        let stations =
            self.0.iter().skip(PIECES / 6).step_by(PIECES / 3).map(|&(s, _)| (s, shear(s)));
        let stations: Vec<(f64, f64)> = stations.filter(|(_, shear)| shear.abs() > noise).collect();
        let has_one_sign = |a: &(f64, f64), b: &(f64, f64)| (a.1 > 0.0) == (b.1 > 0.0);
        let resolved = stations.chunk_by(has_one_sign).filter(|run| run.len() > 1);
        let resolved: Vec<(f64, f64)> = resolved.flatten().copied().collect();
        let runs: Vec<_> = resolved.chunk_by(has_one_sign).collect();
        let stretch = |(n, run): (usize, &&[(f64, f64)])| {
            let (last, sign) = (run[run.len() - 1].0, run[0].1.signum());
            Stretch {
                shear: sign * run.iter().fold(0.0, |most, (_, shear)| shear.abs().max(most)),
                end: runs
                    .get(n + 1)
                    .map(|next| zero_between([last, next[0].0], |s| sign * shear(s))),
            }
        };
        runs.iter().enumerate().map(stretch).collect()
    }
}

/// Where a function that is positive at the first of two places stops being so, by bisection.
pub fn zero_between([mut from, mut to]: [f64; 2], function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..40 {
        let middle = (from + to) / 2.0;
        if function(middle) > 0.0 { from = middle } else { to = middle }
    }
    to
}

/// The point that lies furthest along x if `way` is 1, or against it if −1. Of a flat face, it is
/// the middle.
pub fn tip(points: impl Iterator<Item = Point> + Clone, way: f64) -> Point {
    let furthest = points.clone().fold(f64::NEG_INFINITY, |most, [x, _]| most.max(way * x));
    let [low, high] = heights(points.filter(|[x, _]| way * x > furthest - ROUNDING));
    [way * furthest, (low + high) / 2.0]
}

/// The least and the greatest y.
pub fn heights(points: impl Iterator<Item = Point>) -> [f64; 2] {
    points.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], [_, y]| [low.min(y), high.max(y)])
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn edge_points(mesh: &Mesh, edge: &BoundaryEdge) -> [Point; 3] {
    mesh.nodes_of(edge).map(|node| mesh.points[node])
}

/// The wanted edges, joined end to end with the fluid on their left.
fn chains(mesh: &Mesh, is_wanted: &dyn Fn(Boundary) -> bool) -> Vec<Vec<Piece>> {
    let count = mesh.points.len();
    let (mut starting_at, mut is_end) = (vec![None; count], vec![false; count]);
    for edge in mesh.boundary.iter().filter(|edge| is_wanted(edge.name)) {
        let [start, _, end] = mesh.nodes_of(edge);
        (starting_at[start], is_end[end]) = (Some(edge), true);
    }
    // Those with a loose end are followed first. The rest are closed.
    let starts = (0..count).filter(|&node| !is_end[node]).chain(0..count);
    let follow = |mut node: usize| {
        let mut chain = Vec::new();
        while let Some(&edge) = starting_at[node].take() {
            chain.extend(pieces_of(mesh, edge));
            node = mesh.nodes_of(&edge)[2];
        }
        chain
    };
    starts.map(follow).filter(|chain| !chain.is_empty()).collect()
}

fn pieces_of(mesh: &Mesh, edge: BoundaryEdge) -> impl Iterator<Item = Piece> {
    let points = edge_points(mesh, &edge);
    (0..PIECES).map(move |n| {
        let span = [n, n + 1].map(|n| 2.0 * n as f64 / PIECES as f64 - 1.0);
        let (_, [dx, dy]) = Mesh::along_edge(&points, (span[0] + span[1]) / 2.0);
        let ends = span.map(|along| match along {
            -1.0 => points[0],
            1.0 => points[2],
            _ => Mesh::along_edge(&points, along).0,
        });
        Piece { edge, span, ends, length: distance([dx, dy], [0.0; 2]) * (span[1] - span[0]) }
    })
}
