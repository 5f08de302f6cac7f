//! Meshes for a channel with bodies in it. docs/bodies.md tells the method.
//!
//! `fluid_boundary` says what bounds the fluid, and `sizes` how finely to follow it. Patches of
//! twice the cells' size then cover the fluid: `layers` round bodies, the `background` grid, and a
//! `triangulation` in between, whose triangles `recombination` pairs up. Splitting every patch
//! leaves only quadrilaterals. A curved body that stands alone gets an `o_grid` instead.

mod aerofoil;
mod background;
mod body;
mod boundary_edges;
mod channel;
mod curve;
mod faults;
mod finish;
mod fluid_boundary;
mod front;
mod grid;
mod joukowski;
mod layers;
mod o_grid;
mod patch_mesh;
mod plane;
mod recombination;
mod sizes;
mod solid;
#[cfg(test)]
mod tests;
mod triangulation;

pub use aerofoil::{Section, Spline};
pub use body::Body;
pub use solid::{Solid, solids};

use super::{Boundary, Mesh, Point};
use channel::Channel;
use front::Front;
use grid::Grid;
use patch_mesh::PatchMesh;

use fluid_boundary::FluidBoundary;
use sizes::{Fit, Sizes};

pub const MOST_BODIES: usize = 50;
/// Of all polygons together.
pub const MOST_CORNERS: usize = 400;
/// Tries at a mesh, each finer where the last one was tangled.
const MOST_TRIES: usize = 6;

/// A channel, the bodies in it, and how finely to mesh what is left.
pub struct Region<'a> {
    pub lx: f64,
    pub nx: usize,
    pub ny: usize,
    pub grading: f64,
    pub is_periodic: bool,
    /// For each x: [bottom, top]. It is called with many x at once. The walls do not cross.
    pub walls: &'a dyn Fn(&[f64]) -> Vec<[f64; 2]>,
    pub bodies: &'a [Body],
    pub most_cells: usize,
}

/// Why a region has no mesh.
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeFault {
    /// By its place in the list.
    pub body: Option<usize>,
    /// Whole sentences, which name the body.
    pub message: String,
    /// Whether the ends fail to match, so that separate ones would mend it.
    pub is_at_seam: bool,
}

/// The least and greatest [x, level] of a part of the channel.
type Block = [Point; 2];

/// Why one try gave no mesh.
enum Failure {
    TooManyCells,
    /// This body's O-grid does not fit.
    OGrid(usize),
    /// The mesh must be finer at each of these segments.
    Tangled(Vec<[Point; 2]>),
}

/// A conforming mesh of the fluid. If it is periodic, each node at x = lx has a partner.
pub fn mesh(region: &Region) -> Result<Mesh, ShapeFault> {
    region.check_bodies()?;
    let channel = Channel::new(region);
    let boundary = FluidBoundary::new(&channel)?;
    let fit = |body| {
        if boundary.of_body(body).all(|piece| grid::line_of(&channel, piece).is_some()) {
            return Fit::Grid;
        }
        o_grid::block(&channel, &boundary, &Sizes::new(&channel, 1.0), body)
            .map_or(Fit::Layers, |(block, spacing)| Fit::OGrid { block, spacing })
    };
    let mut fits: Vec<Fit> = (0..region.bodies.len()).map(fit).collect();
    let (mut tangles, mut tries, mut scale) = (Vec::new(), 1, 1.0);
    loop {
        let mut sizes = Sizes::new(&channel, scale);
        sizes.follow(&boundary, &fits)?;
        tangles.iter().for_each(|&tangle| sizes.untangle(tangle));
        match try_mesh(&channel, &boundary, &fits, &mut sizes) {
            Ok(mesh) => return Ok(mesh),
            Err(Failure::OGrid(body)) => fits[body] = Fit::Layers,
            // Layers send no fine rows and columns across the channel.
            Err(Failure::TooManyCells) if fits.iter().any(|&fit| fit != Fit::Layers) => {
                fits.fill(Fit::Layers);
            }
            Err(Failure::TooManyCells) => return Err(sizes.too_many_cells()),
            Err(Failure::Tangled(more)) if tries == MOST_TRIES => {
                return Err(region.no_mesh(more[0][0]));
            }
            Err(Failure::Tangled(more)) => {
                tangles.extend(more);
                scale *= if tries > 1 { 0.8 } else { 1.0 };
                tries += 1;
            }
        }
    }
}

fn try_mesh(
    channel: &Channel,
    boundary: &FluidBoundary,
    fits: &[Fit],
    sizes: &mut Sizes,
) -> Result<Mesh, Failure> {
    let region = channel.region;
    let grid = Grid::new(channel, boundary, fits, sizes)?;
    let mut patch_mesh = cover(boundary, fits, &grid, sizes)?;
    patch_mesh.split();
    // The first cell of each O-grid, and its body.
    let mut first_cells = Vec::new();
    for o_grid in &std::mem::take(&mut patch_mesh.o_grids) {
        first_cells.push([patch_mesh.patches.len(), o_grid.body]);
        if !o_grid.lay(region, &mut patch_mesh) {
            return Err(Failure::OGrid(o_grid.body));
        }
        if patch_mesh.patches.len() > region.most_cells {
            break;
        }
        o_grid.outline.iter().for_each(|&point| patch_mesh.is_movable[point] = true);
    }
    if patch_mesh.patches.len() > region.most_cells {
        return Err(Failure::TooManyCells);
    }
    patch_mesh.boundary_edges.iter().for_each(|edge| patch_mesh.is_movable[edge.ends[0]] = false);
    patch_mesh.smooth(4);
    let mesh = finish::finish(patch_mesh, region);
    finish::check(&mesh, &first_cells)?;
    Ok(mesh)
}

/// Covers the fluid with patches, but for the blocks of the O-grids.
#[inline(never)]
fn cover<'a>(
    boundary: &FluidBoundary<'a>,
    fits: &[Fit],
    grid: &Grid,
    sizes: &Sizes,
) -> Result<PatchMesh<'a>, Failure> {
    let mut points = boundary.corners.clone();
    let boundary_edges = boundary_edges::divide(boundary, fits, grid, sizes, &mut points)?;
    let edges = boundary_edges.iter().map(|edge| edge.ends).collect();
    let mut front = Front { points, edges, patches: Vec::new() };
    let has_layers = |name| matches!(name, Boundary::Body(body) if fits[body] == Fit::Layers);
    let bases =
        boundary_edges.iter().filter(|edge| has_layers(edge.name)).map(|edge| edge.ends).collect();
    layers::lay_layers(&mut front, bases, grid, sizes);
    let (o_grids, misfits) = background::lay_grid(&mut front, fits, grid, sizes)?;
    let first_free = front.patches.len();
    let scattered = triangulation::scatter(&mut front, misfits, grid, sizes)?;
    triangulation::triangulate(&mut front, scattered)?;

    let Front { points, patches, .. } = front;
    let mut is_movable = vec![false; points.len()];
    patches[first_free..].iter().flatten().for_each(|&point| is_movable[point] = true);
    boundary_edges.iter().for_each(|edge| is_movable[edge.ends[0]] = false);
    o_grids.iter().flat_map(|it| &it.outline).for_each(|&point| is_movable[point] = false);
    let mut patch_mesh = PatchMesh { points, is_movable, patches, boundary_edges, o_grids };
    patch_mesh.recombine(first_free);
    Ok(patch_mesh)
}
