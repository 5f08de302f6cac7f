//! A quick way to local coordinates: each of many small bins remembers those of its centre, and
//! their gradients.

use std::cell::OnceCell;

use crate::galerkin::Domain;
use crate::mesh::{Location, Point};

const BINS_PER_CELL: usize = 32;
const MOST_BINS: usize = 1 << 16;

/// The velocity is continuous, so a cell's polynomial is nearly right a little beyond its edge.
const REACH: f32 = 1.2;

struct LinearMap {
    cell: u32,
    s: [f32; 2],
    /// Of s₁ and s₂, per width and height of a bin.
    gradients: [[f32; 2]; 2],
}

pub struct Bins {
    bins: [usize; 2],
    bins_per_length: [f64; 2],
    /// Each is found when it is first wanted. A centre in a body has none.
    maps: Vec<OnceCell<Option<LinearMap>>>,
}

impl Bins {
    /// For a domain that reaches from the origin to `size`.
    pub fn new(domain: &Domain, size: [f64; 2]) -> Self {
        let count = (BINS_PER_CELL * domain.cells().len()).clamp(MOST_BINS / 8, MOST_BINS) as f64;
        let bins = [size[0] / size[1], size[1] / size[0]]
            .map(|aspect| (count * aspect).sqrt().clamp(8.0, count / 8.0) as usize);
        Self {
            bins,
            bins_per_length: [0, 1].map(|k| bins[k] as f64 / size[k]),
            maps: (0..bins[0] * bins[1]).map(|_| OnceCell::new()).collect(),
        }
    }

    #[inline]
    pub fn find(&self, domain: &Domain, point: Point) -> Option<Location> {
        let [x, y] = [point[0] * self.bins_per_length[0], point[1] * self.bins_per_length[1]];
        let [i, j] = [(x as usize).min(self.bins[0] - 1), (y as usize).min(self.bins[1] - 1)];
        let map = self.maps[j * self.bins[0] + i].get_or_init(|| self.linearise(domain, [i, j]));
        if let Some(LinearMap { cell, s, gradients }) = map {
            let [dx, dy] = [(x - i as f64) as f32 - 0.5, (y - j as f64) as f32 - 0.5];
            let near = |k: usize| s[k] + gradients[k][0] * dx + gradients[k][1] * dy;
            let [s1, s2] = [near(0), near(1)];
            if s1.abs() < REACH && s2.abs() < REACH {
                let s = [s1.into(), s2.into()];
                return Some(Location { cell: *cell as usize, s, is_inside: true });
            }
        }
        domain.find(point)
    }

    fn linearise(&self, domain: &Domain, bin: [usize; 2]) -> Option<LinearMap> {
        let per_length = self.bins_per_length;
        let Location { cell, s, .. } =
            domain.find([0, 1].map(|k| (bin[k] as f64 + 0.5) / per_length[k]))?;
        let gradients = domain.metric(cell, s).gradients.map(|gradient| {
            let [x, y] = gradient.to_array();
            [(x / per_length[0]) as f32, (y / per_length[1]) as f32]
        });
        Some(LinearMap { cell: cell as u32, s: s.map(|s| s as f32), gradients })
    }
}
