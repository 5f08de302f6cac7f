//! Lines through the straightened channel, and the flow along them.

use super::channel::{StraightChannel, body_edges, evenly};
use crate::element::Field;
use crate::galerkin::Flow;
use crate::mesh::Location;

/// Where the mesh has no columns, the level line is cut into this many intervals.
const LEVEL_INTERVALS: usize = 256;

pub struct Line {
    /// The x of a level line's points, or the η of an upright one's.
    pub along: Vec<f64>,
    /// Nothing, in a body.
    locations: Vec<Option<Location>>,
}

impl Line {
    /// Along the middle of the gap.
    pub fn level(channel: &StraightChannel) -> Self {
        let along = match channel.is_structured {
            true => channel.stations.x.clone(),
            false => evenly(channel.size()[0], LEVEL_INTERVALS),
        };
        Self { locations: along.iter().map(|&x| channel.find([x, 0.5])).collect(), along }
    }

    /// Its points are on the rows of nodes, in threes that share their ends. Among bodies there
    /// are no rows, and the middle of a three may lie in a body.
    pub fn upright(channel: &StraightChannel, x: f64) -> Self {
        let domain = &channel.domain;
        let mut along = match channel.is_structured {
            true => channel.stations.y.clone(),
            false => domain.mesh.heights_at(x),
        };
        if body_edges(&domain.mesh).next().is_some() || along.len().is_multiple_of(2) {
            let pieces = along.windows(2).flat_map(|ends| [ends[0], (ends[0] + ends[1]) / 2.0]);
            along = pieces.chain(along.last().copied()).collect();
        }
        let locate = |(n, &share): (usize, &f64)| match n % 2 {
            0 => Some(domain.locate([x, share])),
            _ => channel.find([x, share]),
        };
        Self { locations: along.iter().enumerate().map(locate).collect(), along }
    }

    pub fn values(&self, flow: Flow, field: Field) -> Vec<f64> {
        self.locations.iter().map(|&location| value(flow, field, location)).collect()
    }
}

/// NaN, in a body.
pub fn value(flow: Flow, field: Field, location: Option<Location>) -> f64 {
    location.map_or(f64::NAN, |Location { cell, s, .. }| flow.value_in(field, cell, s))
}
