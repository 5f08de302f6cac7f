//! ψ at a point: the flux between it and the lower left corner, along the bottom and then
//! straight up. Nothing flows through a body on the way.
//!
//! In a pipe it is Stokes's stream function, with u = (1/y) ∂ψ/∂y.

use super::Place;
use super::outline::{edge_points, zero_between};
use crate::Simulation;
use crate::element::quadrature::{GAUSS_POINTS, GAUSS_WEIGHTS};
use crate::mesh::{Boundary, Mesh, Point, Side};

pub struct StreamFunction<'a> {
    run: &'a Simulation,
    /// The last x that was asked for, and ψ at each height there that parts two cells.
    upright: (f64, Vec<(f64, f64)>),
}

impl<'a> StreamFunction<'a> {
    pub fn of(run: &'a Simulation) -> Self {
        Self { run, upright: (f64::NAN, Vec::new()) }
    }

    pub fn at(&mut self, [x, y]: Point) -> f64 {
        let x = x.clamp(0.0, self.run.case().lx);
        if self.upright.0 != x {
            let heights = self.run.present().domain.mesh.heights_at(x);
            let mut known = (heights.first().copied().unwrap_or(y), self.along_bottom(x));
            let next = |height| {
                known = (height, known.1 + self.up(x, [known.0, height]));
                known
            };
            self.upright = (x, heights.into_iter().map(next).collect());
        }
        let known = &self.upright.1;
        let below = known.get(known.partition_point(|&(height, _)| height <= y).saturating_sub(1));
        below.map_or(f64::NAN, |&(height, psi)| psi + self.up(x, [height, y]))
    }

    fn up(&self, x: f64, span: [f64; 2]) -> f64 {
        gauss(span, |y| self.flux([x, y], [0.0, 1.0]))
    }

    fn along_bottom(&self, x: f64) -> f64 {
        let mesh = &self.run.present().domain.mesh;
        let edges = mesh.boundary.iter().filter(|edge| edge.name == Boundary::Side(Side::Bottom));
        let through = |points: [Point; 3]| {
            let at = |along| Mesh::along_edge(&points, along);
            let is_whole = points[2][0] <= x;
            let end = if is_whole { 1.0 } else { zero_between([-1.0, 1.0], |s| x - at(s).0[0]) };
            gauss([-1.0, end], |along| self.flux(at(along).0, at(along).1))
        };
        edges.map(|edge| edge_points(mesh, edge)).filter(|it| it[0][0] < x).map(through).sum()
    }

    /// u dy − v dx
    fn flux(&self, point: Point, [dx, dy]: Point) -> f64 {
        let [u, v] = Place::in_mesh(self.run.present(), point).map_or([0.0; 2], |it| it.velocity());
        (u * dy - v * dx) * if self.run.problem().is_axisymmetric() { point[1] } else { 1.0 }
    }
}

fn gauss([from, to]: [f64; 2], integrand: impl Fn(f64) -> f64) -> f64 {
    let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
    let terms = GAUSS_POINTS.iter().zip(GAUSS_WEIGHTS);
    half * terms.map(|(s, weight)| weight * integrand(middle + half * s)).sum::<f64>()
}
