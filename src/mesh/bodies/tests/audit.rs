//! Checks a mesh against its region, by other means than the mesher's.

use std::collections::BTreeMap;

use super::super::plane::{cross, distance, foot, plus, sides, times};
use super::super::{Body, Region};
use crate::mesh::{Boundary, CELL_EDGES, Constraint, Mesh, Point, Side};

pub fn audit(region: &Region, mesh: &Mesh) {
    assert!(mesh.cells.len() <= region.most_cells);
    for cell in 0..mesh.cells.len() {
        for k in 0..49 {
            let s = [k % 7, k / 7].map(|step| f64::from(step) / 3.0 - 1.0);
            assert!(jacobian(mesh, cell, s) > 0.0, "cell {cell} is folded at {s:?}");
        }
    }
    check_conforms(mesh);
    check_boundary(region, mesh);
    check_seam(region, mesh);
    let (area, expected) = (area(mesh), area_by_strips(region));
    assert!((area - expected).abs() < 2e-3 * region.lx, "area {area} for {expected}");
}

fn jacobian(mesh: &Mesh, cell: usize, s: [f64; 2]) -> f64 {
    let values = s.map(|s| [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]);
    let slopes = s.map(|s| [s - 0.5, -2.0 * s, s + 0.5]);
    let [mut along, mut across] = [[0.0; 2]; 2];
    for (k, &node) in mesh.cells[cell].iter().enumerate() {
        along = plus(along, times(slopes[0][k % 3] * values[1][k / 3], mesh.points[node]));
        across = plus(across, times(values[0][k % 3] * slopes[1][k / 3], mesh.points[node]));
    }
    cross(along, across)
}

/// Gauss's two-point rule is exact for a bicubic.
pub fn area(mesh: &Mesh) -> f64 {
    let s = (1.0_f64 / 3.0).sqrt();
    let of_cell = |cell| [[s, s], [s, -s], [-s, s], [-s, -s]].map(|s| jacobian(mesh, cell, s));
    (0..mesh.cells.len()).flat_map(of_cell).sum()
}

/// Adds up the fluid parts of thin upright strips.
fn area_by_strips(region: &Region) -> f64 {
    let width = region.lx / 2000.0;
    let places: Vec<f64> = (0..2000).map(|k| (f64::from(k) + 0.4321) * width).collect();
    let outlines: Vec<_> = region.bodies.iter().map(Body::outline).collect();
    let mut area = 0.0;
    for (&x, [bottom, top]) in places.iter().zip((region.walls)(&places)) {
        // Each height at which the strip enters or leaves a solid.
        let mut changes = vec![(bottom, -1), (top, 1)];
        for [a, b] in outlines.iter().flat_map(|outline| sides(outline)) {
            if (a[0] < x) != (b[0] < x) {
                let y = a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]);
                changes.push((y, if a[0] < x { 1 } else { -1 }));
            }
        }
        changes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut solids = 1;
        for pair in changes.windows(2) {
            solids += pair[0].1;
            area += if solids == 0 { (pair[1].0 - pair[0].0) * width } else { 0.0 };
        }
    }
    area
}

fn nodes_of(mesh: &Mesh, cell: usize, edge: usize) -> [usize; 3] {
    CELL_EDGES[edge].map(|k| mesh.cells[cell][k])
}

fn check_conforms(mesh: &Mesh) {
    let mut edges = BTreeMap::new();
    for cell in 0..mesh.cells.len() {
        for edge in 0..4 {
            assert!(edges.insert(nodes_of(mesh, cell, edge), (cell, edge)).is_none());
        }
    }
    let is_alone = |&(&[a, b, c], _): &(&[usize; 3], _)| !edges.contains_key(&[c, b, a]);
    let mut alone: Vec<_> = edges.iter().filter(is_alone).map(|(_, &place)| place).collect();
    let mut named: Vec<_> = mesh.boundary.iter().map(|edge| (edge.cell, edge.edge)).collect();
    alone.sort();
    named.sort();
    assert_eq!(alone, named, "the boundary is just the edges that no other cell has");

    let (mut is_used, mut is_outer) =
        (vec![false; mesh.points.len()], vec![false; mesh.points.len()]);
    mesh.cells.as_flattened().iter().for_each(|&node| is_used[node] = true);
    assert!(!is_used.contains(&false));
    for (cell, edge) in named {
        nodes_of(mesh, cell, edge).into_iter().for_each(|node| is_outer[node] = true);
    }
    // Else Taylor–Hood's pressure may be singular there.
    let has_inner_corner = |nodes: &[usize; 9]| [0, 2, 6, 8].iter().any(|&k| !is_outer[nodes[k]]);
    assert!(mesh.cells.iter().all(has_inner_corner));
}

fn check_boundary(region: &Region, mesh: &Mesh) {
    for edge in &mesh.boundary {
        let points = nodes_of(mesh, edge.cell, edge.edge).map(|node| mesh.points[node]);
        for point @ [x, y] in points {
            match edge.name {
                Boundary::Side(Side::Left) => assert_eq!(x, 0.0),
                Boundary::Side(Side::Right) => assert_eq!(x, region.lx),
                Boundary::Side(wall) => {
                    assert!((y - (region.walls)(&[x])[0][wall as usize]).abs() < 1e-12)
                }
                Boundary::Body(body) => {
                    let miss = miss(&region.bodies[body], point);
                    assert!(miss < 1e-6, "{point:?} is {miss} off body {body}");
                }
            }
        }
        // No corner of a polygon is cut off.
        if let Boundary::Body(body) = edge.name
            && !region.bodies[body].is_curved()
        {
            let is_along = |side| points.iter().all(|&it| distance(foot(side, it), it) < 1e-6);
            assert!(sides(&region.bodies[body].corners()).any(is_along));
        }
    }
}

/// How far a point is from a body's outline.
pub fn miss(body: &Body, point: Point) -> f64 {
    if body.is_curved() {
        return distance(body.at(body.turn_of(point)), point);
    }
    sides(&body.corners()).map(|side| distance(foot(side, point), point)).fold(f64::MAX, f64::min)
}

fn check_seam(region: &Region, mesh: &Mesh) {
    let mut pairs = Vec::new();
    for constraint in &mesh.constraints {
        let Constraint::Periodic { node, partner } = *constraint else { panic!("a hanging node") };
        assert_eq!(mesh.points[node], plus(mesh.points[partner], [region.lx, 0.0]));
        pairs.push((node, partner));
    }
    let partners = BTreeMap::from_iter(pairs);
    assert_eq!(partners.is_empty(), !region.is_periodic);
    let on = |side| {
        let edges = mesh.boundary.iter().filter(move |edge| edge.name == Boundary::Side(side));
        edges.map(|edge| nodes_of(mesh, edge.cell, edge.edge))
    };
    if region.is_periodic {
        assert_eq!(on(Side::Left).count(), on(Side::Right).count());
        for [a, b, c] in on(Side::Right) {
            assert!(on(Side::Left).any(|left| left == [c, b, a].map(|node| partners[&node])));
        }
    }
}
