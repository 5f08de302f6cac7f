//! Meshes for a channel with bodies in it. docs/bodies.md tells the method.
//!
//! The `shore` bounds the fluid, and `sizes` says how finely to follow it. Patches of twice the
//! cells' size then cover the fluid: `rings` round bodies, the `plain` grid, and a `fill` of
//! triangles in between, which `tidy` pairs up. Splitting every patch leaves only quadrilaterals.
//! A curved body that stands alone gets a `collar` instead, which needs no fill.
//!
//! Small functions are marked `inline(never)` where that shrinks the wasm.

mod body;
mod channel;
mod collar;
mod curve;
mod faults;
mod fill;
mod finish;
mod front;
mod grid;
mod patchwork;
mod plain;
mod plane;
mod rim;
mod rings;
mod shore;
mod sizes;
mod solid;
#[cfg(test)]
mod tests;
mod tidy;
mod unfolding;

pub use body::Body;
pub use solid::{Solid, solids};

use super::{Boundary, Mesh, Point};
use channel::Channel;
use front::Front;
use grid::Grid;
use patchwork::Patchwork;

use shore::Shore;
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
}

/// The least and greatest [x, level] of a part of the channel.
type Stretch = [Point; 2];

/// Why one try gave no mesh.
enum Failure {
    TooManyCells,
    /// This body's collar does not fit.
    Collar(usize),
    /// The mesh must be finer at each of these segments.
    Tangled(Vec<[Point; 2]>),
}

/// A conforming mesh of the fluid. If it is periodic, each node at x = lx has a partner.
pub fn mesh(region: &Region) -> Result<Mesh, ShapeFault> {
    region.check_bodies()?;
    let channel = Channel::new(region);
    let shore = Shore::new(&channel)?;
    let fit = |body| {
        if shore.of_body(body).all(|piece| grid::line_of(&channel, piece).is_some()) {
            return Fit::Grid;
        }
        collar::block(&channel, &shore, &Sizes::new(&channel, 1.0), body)
            .map_or(Fit::Rings, |(block, spacing)| Fit::Collar { block, spacing })
    };
    let mut fits: Vec<Fit> = (0..region.bodies.len()).map(fit).collect();
    let (mut tangles, mut tries, mut caution) = (Vec::new(), 1, 1.0);
    loop {
        let mut sizes = Sizes::new(&channel, caution);
        sizes.follow(&shore, &fits)?;
        tangles.iter().for_each(|&tangle| sizes.untangle(tangle));
        match try_mesh(&channel, &shore, &fits, &mut sizes) {
            Ok(mesh) => return Ok(mesh),
            Err(Failure::Collar(body)) => fits[body] = Fit::Rings,
            // Rings send no fine rows and columns across the channel.
            Err(Failure::TooManyCells) if fits.iter().any(|&fit| fit != Fit::Rings) => {
                fits.fill(Fit::Rings);
            }
            Err(Failure::TooManyCells) => return Err(sizes.too_many_cells()),
            Err(Failure::Tangled(more)) if tries == MOST_TRIES => {
                return Err(region.no_mesh(more[0][0]));
            }
            Err(Failure::Tangled(more)) => {
                tangles.extend(more);
                caution *= if tries > 1 { 0.8 } else { 1.0 };
                tries += 1;
            }
        }
    }
}

fn try_mesh(
    channel: &Channel,
    shore: &Shore,
    fits: &[Fit],
    sizes: &mut Sizes,
) -> Result<Mesh, Failure> {
    let region = channel.region;
    let grid = Grid::new(channel, shore, fits, sizes)?;
    let mut patchwork = cover(shore, fits, &grid, sizes)?;
    patchwork.split();
    // The first cell of each collar, and its body.
    let mut collared = Vec::new();
    for collar in &std::mem::take(&mut patchwork.collars) {
        collared.push([patchwork.patches.len(), collar.body]);
        if !collar.lay(region, &mut patchwork) {
            return Err(Failure::Collar(collar.body));
        }
        if patchwork.patches.len() > region.most_cells {
            break;
        }
        collar.outline.iter().for_each(|&point| patchwork.is_loose[point] = true);
    }
    if patchwork.patches.len() > region.most_cells {
        return Err(Failure::TooManyCells);
    }
    patchwork.rim.iter().for_each(|edge| patchwork.is_loose[edge.ends[0]] = false);
    patchwork.smooth(4);
    let mesh = finish::finish(patchwork, region);
    finish::check(&mesh, &collared)?;
    Ok(mesh)
}

/// Covers the fluid with patches, but for the blocks of the collars.
fn cover<'a>(
    shore: &Shore<'a>,
    fits: &[Fit],
    grid: &Grid,
    sizes: &Sizes,
) -> Result<Patchwork<'a>, Failure> {
    let mut points = shore.corners.clone();
    let rim = rim::rim(shore, fits, grid, sizes, &mut points)?;
    let edges = rim.iter().map(|edge| edge.ends).collect();
    let mut front = Front { points, edges, patches: Vec::new() };
    let has_rings = |name| matches!(name, Boundary::Body(body) if fits[body] == Fit::Rings);
    let bases = rim.iter().filter(|edge| has_rings(edge.name)).map(|edge| edge.ends).collect();
    rings::lay_rings(&mut front, bases, grid, sizes);
    let (collars, misfits) = plain::lay_grid(&mut front, fits, grid, sizes)?;
    let first_free = front.patches.len();
    let scattered = fill::scatter(&mut front, misfits, grid, sizes)?;
    fill::triangulate(&mut front, scattered)?;

    let Front { points, patches, .. } = front;
    let mut is_loose = vec![false; points.len()];
    patches[first_free..].iter().flatten().for_each(|&point| is_loose[point] = true);
    rim.iter().for_each(|edge| is_loose[edge.ends[0]] = false);
    collars.iter().flat_map(|it| &it.outline).for_each(|&point| is_loose[point] = false);
    let mut patchwork = Patchwork { points, is_loose, patches, rim, collars };
    patchwork.tidy(first_free);
    Ok(patchwork)
}
