//! A run's channel, straightened: a *place* in it is (x, η), with η the share of the local gap.
//!
//! There the walls are level and never move, so whatever is located once stays located. A cell has
//! the same number and local coordinates as in the true mesh.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::bins::Bins;
use super::line::Line;
use super::scalars;
use super::stream::Paths;
use crate::Simulation;
use crate::galerkin::{Domain, Space};
use crate::measure::fields::{self, Joint};
use crate::mesh::{Boundary, Grid, HANGING_SHARES, Location, Mesh, Point};

/// The walls are drawn through this many even intervals.
const WALL_INTERVALS: usize = 384;

/// Moving walls are looked at this many times, to find how far they go.
const SAMPLED_TIMES: usize = 160;

/// The share of the gap, beside a side or a body, where a layer or a corner may dwarf the rest.
const SIDE_LAYER: f64 = 0.12;

pub struct StraightChannel {
    pub domain: Rc<Domain>,
    /// Where arrows are drawn. Without bodies, these are the mesh's first points.
    pub stations: Grid,
    /// Whether the mesh is just the stations' columns and rows.
    pub is_structured: bool,
    pub is_periodic: bool,
    /// The lowest and the highest y of the whole run.
    pub bounds: [f64; 2],
    pub samples_per_cell: [usize; 2],
    bins: OnceCell<Bins>,
    centre_lines: OnceCell<[Line; 2]>,
    last_line: Cell<Option<(f64, Rc<Line>)>>,
    station_locations: OnceCell<Vec<Option<Location>>>,
    paths: OnceCell<Paths>,
    interior: OnceCell<Vec<f32>>,
    joints: OnceCell<Vec<Joint>>,
}

impl StraightChannel {
    pub fn new(simulation: &Simulation) -> Self {
        let (case, mesh) = (simulation.case(), &simulation.first_domain().mesh);
        let mut cells = [case.nx, case.ny];
        if simulation.has_bodies() {
            cells = [case.nx.max((8.0 * case.lx.clamp(1.0, 3.0)) as usize), case.ny.max(8)];
        }
        let stations = Grid::graded(cells, case.lx, case.grading);
        let is_structured = !simulation.has_bodies() && mesh.cells.len() == case.nx * case.ny;
        let (domain, bounds) = if simulation.meshing().walls.are_plain() {
            (simulation.state.domain.clone(), [0.0, 1.0])
        } else {
            let grid = is_structured.then(|| stations.clone());
            (Domain::new(straightened(simulation), Vec::new(), grid).into(), bounds(simulation))
        };
        Self {
            domain,
            is_structured,
            stations,
            is_periodic: mesh.is_periodic(),
            bounds,
            samples_per_cell: scalars::counts(simulation),
            bins: OnceCell::new(),
            centre_lines: OnceCell::new(),
            last_line: Cell::new(None),
            station_locations: OnceCell::new(),
            paths: OnceCell::new(),
            interior: OnceCell::new(),
            joints: OnceCell::new(),
        }
    }

    /// The length, and the straightened gap.
    #[inline(always)]
    pub fn size(&self) -> [f64; 2] {
        [self.stations.lx, 1.0]
    }

    /// The length over the height.
    pub fn aspect(&self) -> f64 {
        self.stations.lx / (self.bounds[1] - self.bounds[0])
    }

    /// A place beyond the seam comes in at the other end, and one beyond a side goes to the side.
    #[inline(always)]
    pub fn within(&self, [mut x, y]: Point) -> Point {
        let lx = self.stations.lx;
        if self.is_periodic && !(0.0..=lx).contains(&x) {
            x -= lx * (x / lx).floor();
        }
        [x.max(0.0).min(lx), y.max(0.0).min(self.size()[1])]
    }

    /// Nothing, in a body.
    pub fn find(&self, place: Point) -> Option<Location> {
        self.domain.find(self.within(place))
    }

    /// The same to about a hundredth of a cell, and several times as fast.
    #[inline(always)]
    pub fn find_roughly(&self, place: Point) -> Option<Location> {
        if self.is_structured {
            return Some(self.domain.locate(self.within(place)));
        }
        let bins = self.bins.get_or_init(|| Bins::new(&self.domain, self.size()));
        bins.find(&self.domain, self.within(place))
    }

    /// The lower and the upper wall's height at each x, as `domain` has them.
    pub fn walls_at(&self, simulation: &Simulation, domain: &Domain, x: &[f64]) -> Vec<[f64; 2]> {
        let walls = &simulation.meshing().walls;
        if walls.are_plain() || simulation.has_bodies() {
            return heights(simulation, x, 0.0);
        }
        let height = |place| {
            let Location { cell, s, .. } = self.domain.locate(place);
            domain.position(cell, s)[1]
        };
        x.iter().map(|&x| [height([x, 0.0]), height([x, 1.0])]).collect()
    }

    /// The same at evenly spaced x, from end to end.
    pub fn walls(&self, simulation: &Simulation, domain: &Domain) -> Vec<f64> {
        let intervals = if simulation.meshing().walls.are_plain() { 1 } else { WALL_INTERVALS };
        self.walls_at(simulation, domain, &evenly(self.stations.lx, intervals)).into_flattened()
    }

    /// Along the middle of the gap, and up the middle of the length.
    pub fn centre_lines(&self) -> &[Line; 2] {
        let lines = || [Line::level(self), Line::upright(self, self.stations.lx / 2.0)];
        self.centre_lines.get_or_init(lines)
    }

    /// The last one is kept, since the probe seldom moves.
    pub fn upright_line(&self, x: f64) -> Rc<Line> {
        let known = self.last_line.take().filter(|(at, _)| *at == x);
        let line = known.map_or_else(|| Line::upright(self, x).into(), |(_, line)| line);
        self.last_line.set(Some((x, line.clone())));
        line
    }

    /// With x running fastest.
    pub fn station_locations(&self) -> &[Option<Location>] {
        let Grid { x, y, .. } = &self.stations;
        let locate = |n: usize| self.find([x[n % x.len()], y[n / x.len()]]);
        self.station_locations.get_or_init(|| (0..x.len() * y.len()).map(locate).collect())
    }

    pub fn paths(&self, simulation: &Simulation) -> &Paths {
        self.paths.get_or_init(|| Paths::new(self, simulation))
    }

    pub fn joints(&self, space: &Space) -> &[Joint] {
        self.joints.get_or_init(|| fields::joints(&self.domain.mesh, space))
    }

    /// The area of each sample's cell, or 0 if the sample is in a layer on a side or a body.
    pub fn interior(&self) -> &[f32] {
        self.interior.get_or_init(|| {
            let (mesh, lx) = (&self.domain.mesh, self.stations.lx);
            let margin = SIDE_LAYER * lx.min(1.0);
            let surface: Vec<Point> = body_edges(mesh).map(|[_, middle, _]| middle).collect();
            let [along, across] = self.samples_per_cell.map(scalars::local_coordinates);
            let mut interior = Vec::new();
            for cell in self.domain.cells() {
                let ([x, y], area) =
                    (mesh.centre(cell), self.domain.metrics[cell][4].volume as f32);
                let is_clear =
                    |at: &Point| (at[0] - x).powi(2) + (at[1] - y).powi(2) > margin * margin;
                let is_clear = surface.iter().all(is_clear);
                for s in across.iter().flat_map(|&s2| along.iter().map(move |&s1| [s1, s2])) {
                    let [x, y] = self.domain.position(cell, s);
                    let is_between_ends = self.is_periodic || (margin..lx - margin).contains(&x);
                    let is_inside =
                        is_clear && is_between_ends && (margin..1.0 - margin).contains(&y);
                    interior.push(if is_inside { area } else { 0.0 });
                }
            }
            interior
        })
    }
}

/// The three points of each edge that lies on a body.
pub fn body_edges(mesh: &Mesh) -> impl Iterator<Item = [Point; 3]> {
    let edges = mesh.boundary.iter().filter(|edge| matches!(edge.name, Boundary::Body(_)));
    edges.map(|edge| mesh.nodes_of(edge).map(|point| mesh.points[point]))
}

/// From 0 to `end`, both included.
pub fn evenly(end: f64, intervals: usize) -> Vec<f64> {
    (0..=intervals).map(|n| end * (n as f64 / intervals as f64)).collect()
}

/// The y of a share of the gap between two walls.
pub fn height_of([bottom, top]: [f64; 2], share: f64) -> f64 {
    bottom + share * (top - bottom)
}

/// By the walls' formulas.
fn heights(simulation: &Simulation, x: &[f64], t: f64) -> Vec<[f64; 2]> {
    simulation.meshing().walls.at(x, t).unwrap_or_else(|_| vec![[0.0, 1.0]; x.len()])
}

fn straightened(simulation: &Simulation) -> Mesh {
    let mut mesh = simulation.first_domain().mesh.clone();
    let x: Vec<f64> = mesh.points.iter().map(|point| point[0]).collect();
    for ([_, y], [bottom, top]) in mesh.points.iter_mut().zip(heights(simulation, &x, 0.0)) {
        *y = (*y - bottom) / (top - bottom);
    }
    // A hanging node has to stay on its coarse edge, or the mesh would have cracks.
    for (node, edge) in simulation.first_domain().mesh.hanging_nodes() {
        mesh.points[node][1] = (0..3).map(|k| HANGING_SHARES[k] * mesh.points[edge[k]][1]).sum();
    }
    mesh
}

fn bounds(simulation: &Simulation) -> [f64; 2] {
    let (case, walls) = (simulation.case(), &simulation.meshing().walls);
    let x = evenly(case.lx, WALL_INTERVALS / 2);
    let [[_, mut lowest], [_, mut highest]] = simulation.first_domain().mesh.bounds();
    for sample in 0..=if walls.are_moving() { SAMPLED_TIMES.min(case.steps) } else { 0 } {
        // Uneven strides, so that a long run is not seen at the same phase each time.
        let share = (sample as f64 - (0.618 * sample as f64).fract()) / (SAMPLED_TIMES - 1) as f64;
        let step = (share.min(1.0) * case.steps as f64).round();
        let t = case.dt * if case.steps > SAMPLED_TIMES { step } else { sample as f64 };
        let Ok(heights) = walls.at(&x, t) else { break };
        if walls.check_gaps(&x, &heights, t).is_err() {
            break;
        }
        for [bottom, top] in heights {
            (lowest, highest) = (lowest.min(bottom), highest.max(top));
        }
    }
    [lowest, highest]
}
