//! The eigenpairs found so far, each as often as it has independent eigenvectors.
//!
//! One run of Arnoldi's method sees only one eigenvector of a double eigenvalue, but a random one.
//! So an eigenvalue is *confirmed* when a later run, from another start, brings no new vector.

use num_complex::Complex64;

use super::pencil::ShiftInvert;
use super::vector::Vector;

/// Of the distance from the shift. Eigenvalues so close are told apart by their vectors.
pub const CLOSE: f64 = 1e-5;

/// Of σ. Rounding alone splits a double real eigenvalue into a pair with less of a frequency.
const NO_FREQUENCY: f64 = 1e-9;

/// A unit vector that is nearer than this to a subspace lies in it.
const DEPENDENT: f64 = 1e-4;

/// The most that ‖(J + σM) z‖ may be, relative to its terms.
const RESIDUAL: f64 = 1e-8;

pub struct Eigenpair {
    /// σ, with Im σ ≥ 0.
    pub value: Complex64,
    /// An estimate of its error.
    pub error: f64,
    /// z, for every degree of freedom.
    pub mode: Vector,
    /// The same in the operator's coordinates, of length 1.
    pub(super) vector: Vector,
    /// Whether it is known too roughly for its vector to tell it from another.
    pub(super) is_blurred: bool,
    pub(super) is_confirmed: bool,
    /// How many runs have set out to confirm it.
    pub(super) attempts: usize,
    /// The last run that came upon it.
    pub(super) run: usize,
}

impl Eigenpair {
    /// `None` if its residual shows that it is no eigenpair.
    pub(super) fn checked(
        operator: &mut ShiftInvert,
        mut value: Complex64,
        error: f64,
        mut vector: Vector,
    ) -> Option<Self> {
        let distance = (operator.shift - value).norm();
        let scale = distance.max(value.norm());
        let is_real = value.im.abs() <= (10.0 * error).clamp(NO_FREQUENCY * scale, CLOSE * scale);
        if is_real {
            (value.im, vector) = (0.0, vector.real_combination());
        }
        vector.normalise();
        let mut mode = operator.solve(&vector).times(operator.shift - value);
        if is_real {
            mode.im.clear();
        }
        let residual = operator.pencil.residual(value, &mode);
        (residual <= RESIDUAL).then_some(Self {
            value,
            error,
            mode,
            vector,
            is_blurred: error > 0.1 * CLOSE * distance,
            is_confirmed: false,
            attempts: 0,
            run: 0,
        })
    }

    pub(super) fn is_near(&self, value: Complex64, error: f64, shift: Complex64) -> bool {
        (self.value - value).norm() <= CLOSE * (shift - value).norm() + 3.0 * (self.error + error)
    }
}

/// From right to left.
#[derive(Default)]
pub(super) struct Found(pub Vec<Eigenpair>);

impl Found {
    pub fn admit(&mut self, pair: Eigenpair, shift: Complex64, run: usize) {
        let mut pair = Eigenpair { run, ..pair };
        let mut near: Vec<_> =
            self.0.iter_mut().filter(|it| it.is_near(pair.value, pair.error, shift)).collect();
        let apart = |other: &Eigenpair| (other.value - pair.value).norm();
        near.sort_by(|a, b| apart(a).total_cmp(&apart(b)));
        if pair.is_blurred || near.iter().any(|it| it.is_blurred) {
            // Then each of one run's values is matched with at most one of another's.
            near.retain(|it| it.run != run);
            near.truncate(1);
        } else if is_independent(&pair.vector, near.iter().map(|it| &it.vector)) {
            near.clear();
        }
        for known in &mut near {
            known.is_confirmed |= known.run != run;
        }
        match &mut near[..] {
            [] if pair.value.im >= 0.0 => self.0.push(pair),
            [known] if pair.error < known.error && pair.value.im >= 0.0 => {
                (pair.is_confirmed, pair.attempts) = (known.is_confirmed, known.attempts);
                **known = pair;
            }
            [known] => known.run = run,
            _ => {}
        }
        self.sort();
    }

    pub fn sort(&mut self) {
        self.0.sort_by(|a, b| b.value.re.total_cmp(&a.value.re));
    }
}

fn is_independent<'a>(unit: &'a Vector, others: impl Iterator<Item = &'a Vector>) -> bool {
    let (mut basis, mut remainder) = (Vec::<Vector>::new(), 0.0);
    for mut vector in others.chain([unit]).cloned() {
        for earlier in &basis {
            vector.project_out(earlier);
        }
        remainder = vector.normalise();
        basis.push(vector);
    }
    remainder > DEPENDENT
}
