//! Arnoldi's method for T = (J + sM)⁻¹ M, whose eigenvalues are θ = 1 / (s − σ).

use num_complex::Complex64;

use super::hessenberg::Hessenberg;
use super::pencil::ShiftInvert;
use super::region::Certificate;
use super::vector::Vector;

/// Of θ: a Ritz value has converged when its error is less.
const TOLERANCE: f64 = 1e-9;

/// Of the norm of T: what is less is rounding.
const ROUNDING: f64 = 1e-14;

/// Of the norm of T. A smaller θ is 0, which stands for the constraint's infinite eigenvalues.
const LEAST_THETA: f64 = 1e-9;

/// A vector that is further than this from orthogonal to the basis is orthogonalised again.
const SKEW: f64 = 1e-11;

pub struct Arnoldi<'a> {
    pub operator: ShiftInvert<'a>,
    basis: Vec<Vector>,
    /// The sum of the basis: one product with it tests orthogonality to all.
    sum: Vector,
    hessenberg: Hessenberg,
}

/// An eigenvalue σ to which the method has converged.
pub struct RitzPair {
    pub value: Complex64,
    /// An estimate, of the truncation and of the rounding.
    pub error: f64,
    /// Its eigenvector's coordinates in the basis.
    coordinates: Vec<Complex64>,
}

impl<'a> Arnoldi<'a> {
    /// The certificate holds only if the start is random.
    pub fn new(operator: ShiftInvert<'a>, mut start: Vector) -> Self {
        start.normalise();
        Self { operator, sum: start.clone(), basis: vec![start], hessenberg: Hessenberg::default() }
    }

    pub fn steps(&self) -> usize {
        self.hessenberg.columns.len()
    }

    /// Whether the basis spans an invariant subspace, so that more steps would add nothing.
    pub fn is_exhausted(&self) -> bool {
        let is_rounding = |column: &Vec<Complex64>| {
            let [length, last] =
                [column.iter().map(|it| it.l1_norm()).sum(), column[self.steps()].re];
            last <= ROUNDING * length
        };
        self.steps() == self.sum.re.len() || self.hessenberg.columns.last().is_some_and(is_rounding)
    }

    pub fn step(&mut self) {
        let mut next = self.operator.apply(&self.basis[self.steps()]);
        let mut column = vec![Complex64::ZERO; self.basis.len()];
        for _ in 0..2 {
            // The newest vectors hold the most, so they go first.
            for (entry, unit) in column.iter_mut().zip(&self.basis).rev() {
                *entry += next.project_out(unit);
            }
            if self.sum.dot(&next).norm() <= SKEW * next.norm() {
                break;
            }
        }
        column.push(next.normalise().into());
        self.hessenberg.columns.push(column);
        self.sum.add_scaled(Complex64::ONE, &next);
        self.basis.push(next);
    }

    /// What the steps so far show. `None` if the dense eigenproblem could not be solved.
    pub fn certificate(&self) -> Option<Certificate> {
        let (thetas, subdiagonal) = (self.hessenberg.eigenvalues()?, self.hessenberg.subdiagonal());
        Some(Certificate::new(self.operator.shift, thetas, subdiagonal, self.sum.re.len()))
    }

    /// The finite Ritz values σ, from right to left.
    pub fn ritz_values(&self, certificate: &Certificate) -> Vec<Complex64> {
        let least = LEAST_THETA * self.hessenberg.norm();
        let finite = certificate.thetas.iter().filter(|theta| theta.norm() > least);
        let mut values: Vec<_> = finite.map(|theta| self.operator.shift - theta.inv()).collect();
        values.sort_by(|a, b| b.re.total_cmp(&a.re));
        values
    }

    /// The pair of this Ritz value, if it has converged.
    pub fn converged(&self, value: Complex64) -> Option<RitzPair> {
        let (theta, norm) = ((self.operator.shift - value).inv(), self.hessenberg.norm());
        let vector = self.hessenberg.eigenvector(theta);
        let residual = self.hessenberg.subdiagonal().next_back()? * vector.entries.last()?.norm();
        let truncation = residual * vector.condition;
        // The basis holds only a random share of the left eigenvector, and so hides ill condition.
        let rounding =
            4.0 * f64::EPSILON * norm * vector.condition * (self.sum.re.len() as f64).sqrt();
        (truncation <= TOLERANCE * theta.norm() || residual <= ROUNDING * norm).then(|| RitzPair {
            value,
            error: (truncation + rounding) / theta.norm_sqr(),
            coordinates: vector.entries,
        })
    }

    pub fn ritz_vector(&self, pair: &RitzPair) -> Vector {
        let mut vector = Vector::real(vec![0.0; self.sum.re.len()]);
        for (&coordinate, unit) in pair.coordinates.iter().zip(&self.basis) {
            vector.add_scaled(coordinate, unit);
        }
        vector
    }
}
