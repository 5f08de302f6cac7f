//! Where in the complex plane an eigenvalue may still be hidden.
//!
//! After m steps from v₁, Arnoldi's next vector is p(T) v₁, where p(θ) = Π (θ − θⱼ) / Π hⱼ₊₁,ⱼ has
//! the Ritz values as its roots. If θ is an eigenvalue of T, with a unit left eigenvector w, then
//!
//! ```text
//! |p(θ)| |w·v₁| = |w·vₘ₊₁| ≤ 1.
//! ```
//!
//! A random v₁ of n entries has |w·v₁| > ε / √n, but for a chance of ε. So there is no eigenvalue
//! where |p| > √n / ε, however far from normal T may be.

use num_complex::Complex64;

/// ε. The true risk is far less: |w·vₘ₊₁| is far below 1, and for a wave, whose w·v₁ is complex,
/// the chance is about ε².
const RISK: f64 = 1e-2;

/// Of θ. So near to a Ritz value, p is small because of the eigenvalue that is known to be there.
const ISLAND: f64 = 1e-4;

/// The sizes of a rectangle, over its distance from the shift, at which p is taken to be smooth
/// across it, and at which it is split no further.
const SMOOTH: f64 = 0.5;
const FINEST: [f64; 2] = [0.03, 0.1];

/// What one run of Arnoldi's method rules out.
pub struct Certificate {
    shift: Complex64,
    /// The roots of p.
    pub thetas: Vec<Complex64>,
    /// ln Π |θ − θⱼ|² must exceed this.
    threshold: f64,
    /// The Ritz values σ that are not accounted for. No rectangle that holds one is ruled out.
    pub unconverged: Vec<Complex64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    /// The corners at the bottom left and the top right.
    pub low: Complex64,
    pub high: Complex64,
}

impl Rectangle {
    fn nearest_to(&self, point: Complex64) -> Complex64 {
        let Self { low, high } = self;
        Complex64::new(point.re.clamp(low.re, high.re), point.im.clamp(low.im, high.im))
    }

    /// How far it is above a point of the real axis or to the right of it, whichever is more.
    pub fn distance(&self, from: f64) -> f64 {
        self.low.im.max(self.low.re - from)
    }

    /// The part to the right of a line.
    pub fn right_of(mut self, line: f64) -> Option<Self> {
        self.low.re = self.low.re.max(line);
        (self.low.re < self.high.re).then_some(self)
    }

    fn halves(self, is_side_by_side: bool) -> [Self; 2] {
        let (middle, [mut first, mut second]) = ((self.low + self.high) / 2.0, [self; 2]);
        if is_side_by_side {
            (first.high.re, second.low.re) = (middle.re, middle.re);
        } else {
            (first.high.im, second.low.im) = (middle.im, middle.im);
        }
        [first, second]
    }
}

impl Certificate {
    pub fn new(
        shift: Complex64,
        thetas: Vec<Complex64>,
        subdiagonal: impl Iterator<Item = f64>,
        size: usize,
    ) -> Self {
        let leading: f64 = subdiagonal.map(f64::ln).sum();
        let threshold = 2.0 * (leading + ((size as f64).sqrt() / RISK).ln());
        Self { shift, thetas, threshold, unconverged: Vec::new() }
    }

    fn excludes(&self, point: Complex64) -> bool {
        if point == self.shift {
            return true;
        }
        let theta = (self.shift - point).inv();
        let factor =
            |root: &Complex64| (theta - root).norm_sqr().max(ISLAND * ISLAND * root.norm_sqr());
        let logarithm = |roots: &[Complex64]| roots.iter().map(factor).product::<f64>().ln();
        self.thetas.chunks(8).map(logarithm).sum::<f64>() > self.threshold
    }

    /// Adds to `left` the parts of a rectangle that are not ruled out.
    pub fn remainder(&self, rectangle: Rectangle, left: &mut Vec<Rectangle>) {
        let Rectangle { low, high } = rectangle;
        let size = high - low;
        // Round the shift itself, the scale is that of the nearest root.
        let nearest_root = self.thetas.iter().map(Complex64::norm_sqr).fold(0.0, f64::max);
        let distance = (rectangle.nearest_to(self.shift) - self.shift).norm();
        let scale = distance.max(nearest_root.sqrt().recip()).max(1e-9 * self.shift.norm());

        if size.re.max(size.im) <= SMOOTH * scale {
            let corners = [low, high, low + size.re, high - size.re];
            let excluded = corners.into_iter().filter(|&corner| self.excludes(corner)).count();
            if excluded == corners.len() && self.excludes_inside(rectangle) {
                return;
            }
            if excluded == 0 || (size.re <= FINEST[0] * scale && size.im <= FINEST[1] * scale) {
                return left.push(rectangle);
            }
        }
        let before = left.len();
        let halves = rectangle.halves(size.re / FINEST[0] > size.im / FINEST[1]);
        halves.into_iter().for_each(|half| self.remainder(half, left));
        // If both halves are left whole, one rectangle will do.
        let is_whole = |(a, b): (&Rectangle, Rectangle)| a.low == b.low && a.high == b.high;
        if left.len() == before + 2 && left[before..].iter().zip(halves).all(is_whole) {
            left.truncate(before);
            left.push(rectangle);
        }
    }

    /// |p| dips only towards its roots, so those places are tried that are nearest to one.
    fn excludes_inside(&self, rectangle: Rectangle) -> bool {
        let reach = (rectangle.high - rectangle.low).norm_sqr() / 4.0;
        let roots = self.thetas.iter().map(|theta| self.shift - theta.inv());
        let places = roots.map(|root| (root, rectangle.nearest_to(root)));
        self.unconverged.iter().all(|&value| rectangle.nearest_to(value) != value)
            && places
                .filter(|(root, place)| (root - place).norm_sqr() <= reach)
                .all(|(_, place)| self.excludes(place))
    }
}
