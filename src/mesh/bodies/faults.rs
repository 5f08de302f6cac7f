//! Why a region may have no mesh, in words, and the checks on each body alone.

use super::channel::Channel;
use super::plane::{Bounds, distance, foot, minus, segments_cross, sides};
use super::{Body, MOST_BODIES, MOST_CORNERS, Region, ShapeFault};
use crate::mesh::{Boundary, Point, Side};

/// The thinnest gap and the smallest body.
pub const THINNEST: f64 = 1e-3;
/// The shortest part of an outline.
pub const SHORTEST: f64 = 1e-5;
/// Beyond this, rounding would blur the outlines.
const FARTHEST: f64 = 1e4;
/// A wall with a greater slope is to blame for trouble beside it.
const STEEP: f64 = 8.0;

impl Region<'_> {
    /// `rest` follows the body's name.
    pub(super) fn fault(&self, body: usize, rest: &str) -> ShapeFault {
        let message = format!("Body {} ({}) {rest}", body + 1, self.bodies[body].name());
        ShapeFault { body: Some(body), message, is_at_seam: false }
    }

    /// `rest` follows the name of the body that is nearest to `point`, unless a steep wall is nearer.
    pub(super) fn fault_near(&self, point: Point, rest: &str) -> ShapeFault {
        let mut nearest = (f64::MAX, None);
        for (index, body) in self.bodies.iter().enumerate() {
            for side in sides(&body.outline()) {
                let away = distance(foot(side, point), point);
                nearest = if away < nearest.0 { (away, Some(index)) } else { nearest };
            }
        }
        if let Some(fault) = self.steep_wall(point[0], nearest.0) {
            return fault;
        }
        match nearest.1 {
            Some(body) => self.fault(body, rest),
            None => {
                ShapeFault { body: None, message: format!("The channel {rest}"), is_at_seam: false }
            }
        }
    }

    /// The nearest part of a wall that is too steep, within `reach` of `x`.
    fn steep_wall(&self, x: f64, reach: f64) -> Option<ShapeFault> {
        let heights = Channel::new(self).heights;
        let step = self.lx / (heights.len() - 1) as f64;
        let away = |k: usize| (k as f64 * step - x).abs();
        let near = (1..heights.len()).filter(|&k| away(k) < reach);
        let slope =
            |&(k, wall): &(usize, usize)| (heights[k][wall] - heights[k - 1][wall]).abs() / step;
        let (k, wall) = near
            .flat_map(|k| [(k, 0), (k, 1)])
            .filter(|place| slope(place) > STEEP)
            .min_by(|a, b| away(a.0).total_cmp(&away(b.0)))?;
        let message = format!(
            "{} jumps, or is too steep to mesh, near x = {:.2}. Smooth it, or make the step with a \
             box among the bodies.",
            ["bottom_y", "top_y"][wall],
            k as f64 * step
        );
        Some(ShapeFault { body: None, message, is_at_seam: false })
    }

    pub(super) fn thin_gap(&self, between: [Boundary; 2], point: Point) -> ShapeFault {
        let (body, other) = match between {
            [Boundary::Body(a), Boundary::Body(b)] => (a.max(b), Boundary::Body(a.min(b))),
            [Boundary::Body(body), other] | [other, Boundary::Body(body)] => (body, other),
            _ => return self.no_mesh(point),
        };
        let other = match other {
            Boundary::Body(other) if other == body => "itself".into(),
            Boundary::Body(other) => format!("body {} ({})", other + 1, self.bodies[other].name()),
            Boundary::Side(Side::Bottom) => "the bottom wall".into(),
            Boundary::Side(Side::Top) => "the top wall".into(),
            Boundary::Side(Side::Left) => "the left end".into(),
            Boundary::Side(Side::Right) => "the right end".into(),
        };
        let rest = format!(
            "and {other} leave a gap too thin to mesh, near {}. Leave at least {THINNEST}, or \
             let them overlap more.",
            spelt(point)
        );
        self.fault(body, &rest)
    }

    pub(super) fn no_mesh(&self, point: Point) -> ShapeFault {
        let rest = format!(
            "leaves a sliver of fluid too thin to mesh, near {}. Move it a little.",
            spelt(point)
        );
        self.fault_near(point, &rest)
    }

    /// `finest` is where the cells are smallest.
    pub(super) fn too_many_cells(&self, finest: Point) -> ShapeFault {
        let rest = format!(
            "takes the mesh past the limit of {} cells. Lower nx and ny, widen narrow gaps, or \
             use fewer bodies.",
            self.most_cells
        );
        self.fault_near(finest, &rest)
    }

    pub(super) fn check_bodies(&self) -> Result<(), ShapeFault> {
        let mut corners = 0;
        for (index, body) in self.bodies.iter().enumerate() {
            corners += if let Body::Polygon(points) = body { points.len() } else { 0 };
            let rest = if index == MOST_BODIES {
                format!("is one too many: there may be at most {MOST_BODIES} bodies.")
            } else if corners > MOST_CORNERS {
                format!("has too many corners: all polygons together may have {MOST_CORNERS}.")
            } else if let Some(flaw) = flaw(body) {
                flaw
            } else {
                continue;
            };
            return Err(self.fault(index, &rest));
        }
        Ok(())
    }
}

fn flaw(body: &Body) -> Option<String> {
    let outline = body.corners();
    if !outline.as_flattened().iter().all(|value| value.abs() <= FARTHEST) {
        return Some(format!("is too large or too far away: keep it within ±{FARTHEST}."));
    }
    let Bounds { low, high } = Bounds::of(&outline);
    let [width, height] = minus(high, low);
    let least = match *body {
        Body::Circle { radius, .. } => 2.0 * radius,
        Body::Ellipse { half_axes: [a, b], .. } => 2.0 * a.min(b),
        Body::Aerofoil { ref section, chord, .. } => chord * section.thickness() / 100.0,
        _ => width.min(height),
    };
    if outline.len() < 3 || least < THINNEST * (1.0 - 1e-9) {
        return Some(format!("is too small or too thin: it must be at least {THINNEST} across."));
    }
    let all: Vec<_> = sides(&outline).filter(|_| !body.is_curved()).collect();
    for (k, &side) in all.iter().enumerate() {
        for &other in &all[..k] {
            let touches = |side: [Point; 2], end| distance(foot(side, end), end) < SHORTEST / 10.0;
            let meets = [[side, other], [other, side]]
                .iter()
                .any(|&[a, b]| a[1] != b[0] && touches(a, b[0]));
            if meets || segments_cross(side, other) {
                let [from, to] = side.map(spelt);
                return Some(format!("crosses or touches itself, between {from} and {to}."));
            }
        }
    }
    None
}

pub fn spelt(point: Point) -> String {
    let [x, y] = point.map(|value| (value * 1e3).round() / 1e3 + 0.0);
    format!("({x}, {y})")
}
