//! From the split patch mesh to a mesh of nine-node cells, checked.

use super::patch_mesh::{EdgeMap, PatchMesh, least_sine};
use super::plane::{cross, minus, mix, times, unit};
use super::{Failure, Region};
use crate::mesh::{Boundary, BoundaryEdge, CELL_EDGES, Constraint, Mesh, Point, Side};

/// The least Jacobian in a cell, as a share of its greatest.
const LEAST_JACOBIAN: f64 = 0.01;
/// An O-grid with a more skewed corner gives way to layers.
const LEAST_SINE_IN_O_GRID: f64 = 0.25;

#[inline(never)]
pub fn finish(mut patch_mesh: PatchMesh, region: &Region) -> Mesh {
    let mut mesh = Mesh::default();
    for (ring, centre) in patch_mesh.add_middles() {
        // As in the rectangle, s₁ runs as nearly along x as it can.
        let run = |k: usize| {
            unit(minus(patch_mesh.points[ring[(k + 2) % 8]], patch_mesh.points[ring[k]]))[0]
        };
        let first =
            [2, 4, 6].into_iter().fold(0, |best, k| if run(k) > run(best) { k } else { best });
        let node = |k: usize| if k == 8 { centre } else { ring[(first + k) % 8] };
        mesh.cells.push([0, 1, 2, 7, 8, 3, 6, 5, 4].map(node));
    }
    mesh.points = patch_mesh.points;
    let mut halves = EdgeMap::new(mesh.points.len());
    for (k, edge) in patch_mesh.boundary_edges.iter().enumerate() {
        halves.set(edge.ends, k);
    }
    for (cell, nodes) in mesh.cells.iter().enumerate() {
        for (edge, [a, b, _]) in CELL_EDGES.into_iter().enumerate() {
            if let Some(k) = halves.get([nodes[a], nodes[b]]) {
                mesh.boundary.push(BoundaryEdge {
                    cell,
                    edge,
                    name: patch_mesh.boundary_edges[k].name,
                });
            }
        }
    }
    drop_unused_points(&mut mesh);
    snap_sides(&mut mesh, region);

    mesh
}

/// `O-grided` holds the first cell of each O-grid, and its body. They come after all other cells.
#[inline(never)]
pub fn check(mesh: &Mesh, first_cells: &[[usize; 2]]) -> Result<(), Failure> {
    let mut tangles = Vec::new();
    for (cell, nodes) in mesh.cells.iter().enumerate() {
        let points = nodes.map(|k| mesh.points[k]);
        let is_valid = is_valid(points);
        if let Some(&[_, body]) = first_cells.iter().rfind(|&&[first, _]| first <= cell) {
            if !is_valid || least_sine(&[0, 2, 8, 6].map(|k| points[k])) < LEAST_SINE_IN_O_GRID {
                return Err(Failure::OGrid(body));
            }
        } else if !is_valid {
            tangles.push([points[0], points[8]]);
        }
    }
    if tangles.is_empty() { Ok(()) } else { Err(Failure::Tangled(tangles)) }
}

fn drop_unused_points(mesh: &mut Mesh) {
    let (mut places, mut points) = (vec![usize::MAX; mesh.points.len()], Vec::new());
    for node in mesh.cells.as_flattened_mut() {
        if places[*node] == usize::MAX {
            places[*node] = points.len();
            points.push(mesh.points[*node]);
        }
        *node = places[*node];
    }
    mesh.points = points;
}

/// Puts the sides' nodes exactly on them, and constrains the right end of a periodic channel.
fn snap_sides(mesh: &mut Mesh, region: &Region) {
    let (left, right) = (nodes_on(mesh, Side::Left), nodes_on(mesh, Side::Right));
    left.iter().for_each(|&node| mesh.points[node][0] = 0.0);
    right.iter().for_each(|&node| mesh.points[node][0] = region.lx);
    snap_wall(mesh, region, Side::Bottom);
    snap_wall(mesh, region, Side::Top);
    for (&node, &partner) in right.iter().zip(&left).filter(|_| region.is_periodic) {
        mesh.points[node][1] = mesh.points[partner][1];
        mesh.constraints.push(Constraint::Periodic { node, partner });
    }
}

fn snap_wall(mesh: &mut Mesh, region: &Region, wall: Side) {
    let nodes = nodes_on(mesh, wall);
    let places: Vec<f64> = nodes.iter().map(|&node| mesh.points[node][0]).collect();
    if !nodes.is_empty() {
        for (&node, heights) in nodes.iter().zip(&(region.walls)(&places)) {
            mesh.points[node][1] = heights[usize::from(wall == Side::Top)];
        }
    }
}

/// From the lowest up.
fn nodes_on(mesh: &Mesh, side: Side) -> Vec<usize> {
    let edges = mesh.boundary.iter().filter(|edge| edge.name == Boundary::Side(side));
    let mut nodes: Vec<usize> = edges.flat_map(|edge| mesh.nodes_of(edge)).collect();
    nodes.sort_unstable_by(|&a, &b| mesh.points[a][1].total_cmp(&mesh.points[b][1]));
    nodes.dedup();
    nodes
}

/// The Jacobian is bicubic, and lies between the least and greatest of its Bézier coefficients.
fn is_valid(mut net: [Point; 9]) -> bool {
    for (stride, starts) in [(1, [0, 3, 6]), (3, [0, 1, 2])] {
        for k in starts {
            let chord = mix(net[k], net[k + 2 * stride], 0.5);
            net[k + stride] = mix(chord, net[k + stride], 2.0);
        }
    }
    let mut coefficients = [0.0; 16];
    for [i, j] in (0..6).map(|k| [k % 2, k / 2]) {
        let along = times([1.0, 2.0, 1.0][j], minus(net[3 * j + i + 1], net[3 * j + i]));
        for [k, l] in (0..6).map(|k| [k / 2, k % 2]) {
            let across = times([1.0, 2.0, 1.0][k], minus(net[3 * l + k + 3], net[3 * l + k]));
            let binomials = [1.0, 3.0, 3.0, 1.0][i + k] * [1.0, 3.0, 3.0, 1.0][j + l];
            coefficients[4 * (j + l) + i + k] += cross(along, across) / binomials;
        }
    }
    let greatest = coefficients.into_iter().fold(0.0, f64::max);
    coefficients.iter().all(|&coefficient| coefficient > LEAST_JACOBIAN * greatest)
}
