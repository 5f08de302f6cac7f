//! Where reversed flow ends: on the bottom, and behind a body.

use crate::Simulation;
use crate::mesh::{Point, Side};
use crate::study::sampling::outline::{Arc, heights, tip, zero_between};
use crate::study::sampling::{Place, Surface, walls_at};

/// The wake's line is searched in steps of this share of the body's height.
const STEP: f64 = 0.01;

/// A narrower gap is none.
const TOUCHING: f64 = 1e-6;

/// The last x at which the bottom's shear turns from negative to positive.
pub fn reattachment(run: &Simulation) -> Option<f64> {
    let (flow, outline) = (run.present(), Surface::Side(Side::Bottom).outline(run));
    outline.arcs.iter().rev().find_map(|arc| {
        let stretches = arc.stretches(flow);
        let end = stretches.iter().rev().find_map(|it| it.end.filter(|_| it.shear < 0.0))?;
        Some(arc.at(flow, end).place.point[0])
    })
}

/// Behind the last body that the stream meets. It is 0 if the flow is nowhere reversed there, and
/// nothing if the reversed flow does not end. `way` is 1 for a stream along x, and −1 against it.
pub fn wake_length(run: &Simulation, way: f64) -> Option<f64> {
    let outlet = if way > 0.0 { run.case().lx } else { 0.0 };
    let outline = Surface::Bodies(None).outline(run);
    let backs = outline.arcs.iter().map(|arc| (arc, tip(arc.points(), way)));
    let (body, [x, y]) = backs
        .filter(|(_, [x, _])| way * (outlet - x) > TOUCHING)
        .max_by(|(_, a), (_, b)| (way * a[0]).total_cmp(&(way * b[0])))?;
    let [low, high] = heights(body.points());
    match wall_behind(run, body, way) {
        Some(Side::Bottom) if run.problem().has_axis() => along_line(run, [x, 0.0], way, high),
        Some(wall) => along_wall(run, wall, x, way),
        None => along_line(run, [x, y], way, high - low),
    }
}

/// The wall that a body stands on, at its downstream end.
fn wall_behind(run: &Simulation, body: &Arc, way: f64) -> Option<Side> {
    let [first, last] = [body.first().1, body.last().1];
    let [x, y] = if way * first[0] > way * last[0] { first } else { last };
    let mut walls = Side::WALLS.into_iter().zip(walls_at(run, x));
    walls.find(|(_, height)| (height - y).abs() < TOUCHING).map(|(wall, _)| wall)
}

fn along_line(run: &Simulation, [x, y]: Point, way: f64, height: f64) -> Option<f64> {
    let backwards = |behind: f64| {
        Place::in_mesh(run.present(), [x + way * behind, y]).map(|it| -way * it.velocity()[0])
    };
    let step = STEP * height;
    // The reversed flow need not touch the body's hindmost point, but starts near it.
    let reversed = (1..=(0.5 / STEP) as usize).find(|&n| backwards(n as f64 * step) > Some(0.0));
    let Some(mut n) = reversed else { return Some(0.0) };
    while backwards(n as f64 * step)? > 0.0 {
        n += 1;
    }
    Some(zero_between([n - 1, n].map(|n| n as f64 * step), |it| backwards(it).unwrap_or(0.0)))
}

/// The corner behind a step has small eddies of its own, so the strongest reversed flow counts.
fn along_wall(run: &Simulation, wall: Side, back: f64, way: f64) -> Option<f64> {
    let (flow, outline) = (run.present(), Surface::Side(wall).outline(run));
    let arc = if way > 0.0 { outline.arcs.last() } else { outline.arcs.first() }?;
    let stretches = arc.stretches(flow);
    let reversed = (0..stretches.len()).filter(|&n| way * stretches[n].shear < 0.0);
    let size = |n: &usize| stretches[*n].shear.abs();
    let Some(strongest) = reversed.max_by(|a, b| size(a).total_cmp(&size(b))) else {
        return Some(0.0);
    };
    let end = stretches[if way > 0.0 { strongest } else { strongest.checked_sub(1)? }].end?;
    Some((way * (arc.at(flow, end).place.point[0] - back)).max(0.0))
}
