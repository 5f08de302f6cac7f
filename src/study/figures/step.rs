//! The figures of one step, beyond those of the trace's row.

use std::cell::OnceCell;

use super::reversed_flow;
use crate::element::Field;
use crate::element::quadrature::{self, GAUSS_POINTS, GAUSS_WEIGHTS};
use crate::measure::coefficients::{Coefficients, ForceScale};
use crate::measure::fields;
use crate::measure::nusselt::CrossSection;
use crate::mesh::bodies::Body;
use crate::mesh::{Boundary, Point, Side};
use crate::physics::{Function, Places};
use crate::study::sampling::outline::{WallPlace, heights};
use crate::study::sampling::{Place, Surface, walls_at};
use crate::study::theory::lubrication;
use crate::{Figures, Simulation};

/// The exact solution is differenced over this share of a cell's size.
const DIFFERENCE: f64 = 1e-4;

pub struct Step<'a> {
    pub run: &'a Simulation,
    /// As shares of the channel's length, and of the gap there.
    probe: [f64; 2],
    row: OnceCell<Figures>,
    scale: OnceCell<Option<ForceScale>>,
}

impl<'a> Step<'a> {
    pub fn of(run: &'a Simulation, probe: [f64; 2]) -> Self {
        Self { run, probe, row: OnceCell::new(), scale: OnceCell::new() }
    }

    pub fn row(&self) -> &Figures {
        self.row.get_or_init(|| self.run.figures())
    }

    pub fn coefficients(&self) -> Option<Coefficients> {
        self.scale.get_or_init(|| ForceScale::of(self.run.problem()).ok()?).as_ref()?.coefficients
    }

    fn probe_point(&self) -> Point {
        let x = self.probe[0] * self.run.case().lx;
        let [bottom, top] = walls_at(self.run, x);
        [x, bottom + self.probe[1] * (top - bottom)]
    }

    pub fn at_probe(&self, field: Field) -> Option<f64> {
        Place::in_fluid(self.run, self.probe_point())?.value(field)
    }

    /// u at the probe, and the exact u there.
    pub fn probe(&self) -> [Option<f64>; 2] {
        let computed = self.at_probe(Field::U);
        [computed, computed.and(self.run.exact_velocity(self.probe_point())).map(|[u, _]| u)]
    }

    fn wall_at_probe(&self, wall: Side) -> Option<WallPlace<'a>> {
        Surface::Side(wall).outline(self.run).at_x(self.run.present(), self.probe_point()[0])
    }

    /// On the bottom, or on a pipe's wall.
    pub fn wall_shear(&self) -> Option<f64> {
        let wall = if self.run.problem().has_axis() { Side::Top } else { Side::Bottom };
        Some(self.wall_at_probe(wall)?.shear())
    }

    /// That of the top, at the probe's x.
    pub fn nusselt(&self) -> Option<f64> {
        let (flow, x, wall) =
            (self.run.present(), self.probe_point()[0], self.wall_at_probe(Side::Top)?);
        let mut section = CrossSection::default();
        for ends in flow.domain.mesh.heights_at(x).windows(2) {
            let (middle, half) = ((ends[0] + ends[1]) / 2.0, (ends[1] - ends[0]) / 2.0);
            for (s, weight) in GAUSS_POINTS.into_iter().zip(GAUSS_WEIGHTS) {
                let y = middle + half * s;
                let Some(place) = Place::in_mesh(flow, [x, y]) else { continue };
                let area = weight * half * flow.domain.girth(y);
                section.add(area, place.velocity()[0], place.value(Field::Temperature)?);
            }
        }
        let [bottom, top] = walls_at(self.run, x);
        section.nusselt(top - bottom, wall.place.value(Field::Temperature)?, wall.heat_flux()?)
    }

    /// On all the bodies: anticlockwise about their centroid, or in a pipe about the axis.
    pub fn torque(&self) -> Option<f64> {
        let (bodies, centre) = (0..self.run.physics().shape.bodies.len(), self.centroid());
        bodies.map(|body| self.run.moment_on(Boundary::Body(body), centre)).sum()
    }

    /// Of the solid that lies in the channel, by Green's theorem, going clockwise round it.
    fn centroid(&self) -> Point {
        let mut segments: Vec<[Point; 2]> = Vec::new();
        let arcs = Surface::Bodies(None).outline(self.run).arcs;
        for arc in &arcs {
            segments.extend(arc.points().zip(arc.points().skip(1)).map(<[Point; 2]>::from));
        }
        let meets_a_side = arcs.iter().any(|arc| arc.first().1 != arc.last().1);
        for side in Side::ALL.into_iter().filter(|_| meets_a_side) {
            let is_clockwise = matches!(side, Side::Top | Side::Left);
            let gaps = Surface::Side(side).outline(self.run).gaps().into_iter();
            segments.extend(gaps.map(|[a, b]| if is_clockwise { [a, b] } else { [b, a] }));
        }
        let sum = |weight: &dyn Fn(Point, Point) -> f64| -> f64 {
            segments.iter().map(|&[a, b]| (a[0] * b[1] - b[0] * a[1]) * weight(a, b)).sum()
        };
        [0, 1].map(|k| sum(&|a, b| a[k] + b[k]) / sum(&|_, _| 3.0))
    }

    /// ‖∇(u − U)‖
    pub fn h1_error(&self) -> Option<f64> {
        let (flow, physics) = (self.run.present(), self.run.physics());
        let locals: Vec<_> = quadrature::square().map(|(s, _)| s).collect();
        let place = |cell, n: usize| Place {
            flow,
            cell,
            s: locals[n],
            point: flow.domain.position(cell, locals[n]),
        };
        let places: Vec<Place> =
            (0..9 * flow.domain.cells().len()).map(|n| place(n / 9, n % 9)).collect();
        let mut squares = vec![0.0; places.len()];
        for field in physics.fields.nodal().filter(|&field| field != Field::Temperature) {
            let function = physics.exact_of(field)?;
            for axis in 0..2 {
                let slopes = self.slopes(function, &places, axis);
                for ((square, place), slope) in squares.iter_mut().zip(&places).zip(slopes) {
                    *square += (place.gradient(field)[axis] - slope).powi(2);
                }
            }
            // Going round a pipe's axis, the directions of v and w turn.
            if physics.is_axisymmetric && field != Field::U {
                let points: Vec<Point> = places.iter().map(|place| place.point).collect();
                let exact = self.values_of(function, &points);
                for ((square, place), exact) in squares.iter_mut().zip(&places).zip(exact) {
                    *square += ((place.value(field)? - exact) / place.point[1]).powi(2);
                }
            }
        }
        Some(flow.domain.integral(&|cell, n| squares[9 * cell + n]).sqrt())
    }

    /// A function's derivative along an axis, by a central difference that stays in the cell.
    fn slopes(&self, function: &Function, places: &[Place], axis: usize) -> Vec<f64> {
        let reach = |place: &Place| {
            let corners = [-1.0, 1.0].map(|s| place.flow.domain.position(place.cell, [s, s]));
            DIFFERENCE * (corners[1][0] - corners[0][0]).hypot(corners[1][1] - corners[0][1])
        };
        let reaches: Vec<f64> = places.iter().map(reach).collect();
        let [before, after] = [-1.0, 1.0].map(|way| {
            let mut points: Vec<Point> = places.iter().map(|place| place.point).collect();
            points.iter_mut().zip(&reaches).for_each(|(point, reach)| point[axis] += way * reach);
            self.values_of(function, &points)
        });
        (0..places.len()).map(|n| (after[n] - before[n]) / (2.0 * reaches[n])).collect()
    }

    fn values_of(&self, function: &Function, points: &[Point]) -> Vec<f64> {
        let mut table = function.at_places(&Places::scattered(points));
        let table = table.at_time(self.run.time());
        (0..points.len()).map(|n| table.nth(n)).collect()
    }

    /// The integral over the open part of an end.
    fn over_end(&self, end: Side, integrand: impl Fn(&Place) -> f64) -> f64 {
        let flow = self.run.present();
        let edges = flow.domain.mesh.boundary.iter().filter(|edge| edge.name == end.into());
        let terms = edges.flat_map(|edge| {
            let place = |s, point| Place { flow, cell: edge.cell, s, point };
            flow.domain.edge_points(edge).map(|it| integrand(&place(it.s, it.position)) * it.area)
        });
        terms.sum()
    }

    pub fn flow_rate(&self) -> f64 {
        self.over_end(Side::Left, |place| place.velocity()[0]) + 0.0
    }

    /// The flow rate, averaged along the channel.
    pub fn mean_flow_rate(&self) -> f64 {
        let flow = self.run.present();
        let u = |cell, n: usize| flow.velocity_in(cell, [n % 3, n / 3].map(|k| GAUSS_POINTS[k]))[0];
        flow.domain.integral(&u) / self.run.case().lx
    }

    pub fn pressure_drop(&self) -> f64 {
        let mean = |end| self.over_end(end, |place| place.pressure()) / self.over_end(end, |_| 1.0);
        mean(Side::Left) - mean(Side::Right)
    }

    pub fn lubrication_drop(&self) -> Option<f64> {
        lubrication::drop(self.run, self.mean_flow_rate())
    }

    pub fn wake_length(&self) -> Option<f64> {
        reversed_flow::wake_length(self.run, if self.mean_flow_rate() < 0.0 { -1.0 } else { 1.0 })
    }

    /// Behind a single box, in its heights.
    pub fn eddy_length(&self) -> Option<f64> {
        let [Body::Box { .. }] = self.run.physics().shape.bodies[..] else { return None };
        let outline = Surface::Bodies(None).outline(self.run);
        let [low, high] = heights(outline.arcs.first()?.points());
        Some(self.wake_length()? / (high - low))
    }

    /// The least u at the rows of nodes, half-way along the channel.
    pub fn least_centre_u(&self) -> Option<f64> {
        let (flow, x) = (self.run.present(), self.run.case().lx / 2.0);
        let heights = flow.domain.mesh.heights_at(x).into_iter();
        heights.filter_map(|y| Some(Place::in_mesh(flow, [x, y])?.velocity()[0])).reduce(f64::min)
    }

    /// The largest |v| at the columns of nodes, half-way across the gap.
    pub fn largest_centre_v(&self) -> Option<f64> {
        let (case, flow) = (self.run.case(), self.run.present());
        let size = |column: usize| {
            let x = case.lx * (column as f64 / (2 * case.nx) as f64);
            let [bottom, top] = walls_at(self.run, x);
            Some(Place::in_mesh(flow, [x, (bottom + top) / 2.0])?.velocity()[1].abs())
        };
        (0..=2 * case.nx).filter_map(size).reduce(f64::max)
    }

    pub fn largest_u(&self) -> Option<f64> {
        self.run.present().velocities().iter().step_by(2).copied().reduce(f64::max)
    }

    /// At the cells' corners.
    pub fn peak_pressure(&self) -> f64 {
        let flow = self.run.present();
        let corners =
            |cell| [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(|s| (cell, s));
        let pressures =
            flow.domain.cells().flat_map(corners).map(|(cell, s)| flow.pressure_in(cell, s));
        pressures.fold(0.0, |peak, p| p.abs().max(peak))
    }

    pub fn peak_jump(&self) -> f64 {
        let flow = self.run.present();
        fields::largest_jump(flow, &fields::joints(&flow.domain.mesh, flow.space))
    }
}
