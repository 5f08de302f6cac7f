//! Choosing the shifts, until the rightmost eigenvalues are found and no other can be hidden.

use num_complex::Complex64;

use super::arnoldi::{Arnoldi, RitzPair};
use super::found::{CLOSE, Eigenpair, Found};
use super::pencil::Pencil;
use super::region::{Certificate, Rectangle};
use super::vector::Vector;
use crate::Error;

/// Of a run with a real shift, and with a complex one. Beyond, a new shift is cheaper.
const MOST_STEPS: [usize; 2] = [240, 140];

/// A run is reviewed after so many steps, and then whenever it has grown by a fifth.
const FIRST_REVIEW: usize = 20;

/// The first shift is this much larger when no slow eigenvalues have to be told apart.
const LEADING_ONLY: f64 = 1.6;

const MOST_ATTEMPTS: usize = 4;

/// Of max(1, |σ|). An eigenvalue whose error lies between these is improved by inverse iteration.
const POLISHED: [f64; 2] = [1e-7, 0.1];
const POLISHING_STEPS: usize = 20;

/// About what an easy search takes, for telling its progress.
const USUAL_STEPS: f64 = 200.0;

pub struct Spectrum {
    /// From right to left.
    pub pairs: Vec<Eigenpair>,
    /// Up to this frequency, there is no other eigenvalue to the right of the last.
    pub frequency_limit: f64,
    /// Whether that is beyond every frequency that the matrices can have.
    pub is_finished: bool,
    pub factorisations: usize,
    pub solves: usize,
}

impl Spectrum {
    /// What is in doubt, if the search did not finish.
    pub fn shortfall(&self) -> Option<String> {
        (!self.is_finished).then(|| {
            format!(
                "The search for eigenvalues did not finish. Some may be missing, most likely at \
                 frequencies above {}. Try a lower Re, or fewer eigenvalues.",
                self.frequency_limit as f32
            )
        })
    }
}

/// The `count` eigenvalues of greatest real part, of those with Im σ ≥ 0. The search gives up after
/// about `most_solves`. `progress` is told a share from 0 to 1, and may stop it with an error.
pub fn rightmost(
    pencil: &Pencil,
    count: usize,
    most_solves: usize,
    progress: &mut dyn FnMut(f64) -> Result<(), Error>,
) -> Result<Spectrum, Error> {
    let corner = Complex64::new(pencil.radius, pencil.radius);
    let mut search = Search {
        pencil,
        count,
        progress,
        found: Found::default(),
        hidden: vec![Rectangle { low: f64::NEG_INFINITY.into(), high: corner }],
        waiting: Vec::new(),
        reach: pencil.typical_rate,
        seed: 0,
        runs: 0,
        solves: 0,
        is_exhausted: pencil.size() == 0,
    };
    let mut is_finished = false;
    while !is_finished && search.solves < most_solves {
        is_finished = !search.next_run()?;
    }
    let frequency_limit = search.cleared_distance().min(pencil.radius);
    let is_finished = is_finished && search.unconfirmed().next().is_none();
    search.polish()?;
    let mut pairs = search.found.0;
    pairs.truncate(count);
    let highest = pairs.iter().map(|pair| pair.value.im).fold(frequency_limit, f64::max);
    Ok(Spectrum {
        pairs,
        frequency_limit: if is_finished { highest } else { frequency_limit },
        is_finished,
        factorisations: search.runs,
        solves: search.solves,
    })
}

struct Search<'a> {
    pencil: &'a Pencil,
    count: usize,
    progress: &'a mut dyn FnMut(f64) -> Result<(), Error>,
    found: Found,
    /// Where a wanted eigenvalue may still be.
    hidden: Vec<Rectangle>,
    /// The certificates of runs that ended before there was a line to apply them at.
    waiting: Vec<Certificate>,
    /// How far from its shift the next run is expected to rule eigenvalues out.
    reach: f64,
    seed: u64,
    runs: usize,
    solves: usize,
    /// Whether a run has seen every distinct eigenvalue. There may be fewer than are wanted.
    is_exhausted: bool,
}

enum Goal {
    /// To leave nothing hidden within a distance (the second) of a point on the real axis.
    Clear(f64, f64),
    /// To converge to these again.
    Confirm(Vec<Complex64>),
}

/// What a run would add, if it ended now.
struct Review {
    certificate: Certificate,
    converged: Vec<RitzPair>,
    /// The growth of the last eigenvalue that is wanted, once there are enough.
    line: Option<f64>,
}

impl Search<'_> {
    /// False if there is nothing more to do.
    fn next_run(&mut self) -> Result<bool, Error> {
        if self.found.0.len() < self.count && !self.is_exhausted {
            // A real shift serves frequencies up to a few times its size. A smaller one is surer
            // to find something.
            let first = self.pencil.typical_rate * if self.count == 1 { LEADING_ONLY } else { 1.0 };
            let shift = first / 4_f64.powi(self.runs.min(5) as i32);
            let goal = Goal::Clear(0.0, if self.runs == 0 { f64::INFINITY } else { 0.0 });
            self.run(shift.into(), &goal)?;
            let cleared = self.cleared_distance();
            self.reach = if cleared > shift { cleared } else { shift / 2.0 };
        } else if self.cleared_distance().is_finite() {
            self.clear_next_band()?;
        } else {
            return self.confirm();
        }
        Ok(true)
    }

    /// Works outward from the real axis, in bands that widen while that goes well.
    fn clear_next_band(&mut self) -> Result<(), Error> {
        let (line, near) = (self.line().unwrap_or(0.0), self.cleared_distance());
        let end = near + 2.0 * self.reach;
        let band = || self.hidden.iter().filter(|it| it.distance(line) < end);
        let far = band().map(|it| it.high.im.max(it.high.re - line)).fold(0.0, f64::max).min(end);
        let is_right = band().any(|it| it.low.re - line >= near && it.distance(line) <= near);
        let half = (far - near) / 2.0;
        // A real shift costs a quarter as much, and serves a band that is wide for its distance.
        let (shift, goal) = if half >= 0.7 * near && near > 0.0 {
            (Complex64::from(line + half.max(1.2 * near)), far.max(20.0 * near))
        } else if is_right {
            (Complex64::from(line + near + half), far)
        } else {
            (Complex64::new(line + half / 2.0, near + 0.8 * half), far)
        };
        let steps = self.run(shift, &Goal::Clear(line, goal))?;
        self.reach = match (self.cleared_distance() - near) / (far - near) {
            1.0.. if steps < MOST_STEPS[1] / 3 => 2.0 * self.reach,
            1.0.. if steps < MOST_STEPS[1] / 2 => 1.3 * self.reach,
            1.0.. => self.reach,
            share => half * share.clamp(0.3, 0.8),
        };
        Ok(())
    }

    /// A second copy of the last eigenvalue would not be listed, so that needs no confirming.
    fn unconfirmed(&self) -> impl Iterator<Item = usize> {
        let wanted = self.found.0.iter().enumerate().take(self.count - 1);
        wanted.filter(|(_, pair)| !pair.is_confirmed && !pair.is_blurred).map(|(index, _)| index)
    }

    /// First tries for them all with one real shift, and then for one at a time.
    fn confirm(&mut self) -> Result<bool, Error> {
        let (mut chosen, pairs): (Vec<_>, _) = (self.unconfirmed().collect(), &mut self.found.0);
        chosen.retain(|&index| pairs[index].attempts < MOST_ATTEMPTS);
        let Some(attempts) = chosen.iter().map(|&index| pairs[index].attempts).min() else {
            return Ok(false);
        };
        chosen.retain(|&index| pairs[index].attempts == attempts);
        chosen.truncate(if attempts == 0 { self.count } else { 1 });
        chosen.iter().for_each(|&index| pairs[index].attempts += 1);
        let values: Vec<_> = chosen.iter().map(|&index| pairs[index].value).collect();
        let least = 1e-3 * self.pencil.typical_rate;
        let shift = if attempts == 0 {
            let first = pairs[0].value.re;
            let spread = values.iter().map(|value| (value - first).norm()).fold(least, f64::max);
            Complex64::from(first + 0.4 * spread.max(first - pairs[pairs.len() - 1].value.re))
        } else {
            values[0] + least * attempts as f64
        };
        self.run(shift, &Goal::Confirm(values))?;
        Ok(true)
    }

    /// Gives the number of steps that it took.
    fn run(&mut self, shift: Complex64, goal: &Goal) -> Result<usize, Error> {
        self.runs += 1;
        let most = MOST_STEPS[usize::from(shift.im != 0.0)];
        let Some(operator) = self.pencil.shifted(shift)? else {
            self.solves += most;
            return Ok(most);
        };
        let mut arnoldi = Arnoldi::new(operator, self.random_vector());
        loop {
            let length = (arnoldi.steps() * 6 / 5).clamp(FIRST_REVIEW, most);
            while arnoldi.steps() < length && !arnoldi.is_exhausted() {
                arnoldi.step();
                self.count_solve()?;
            }
            let is_last = length == most || arnoldi.is_exhausted();
            match self.review(&arnoldi) {
                Some(review) if is_last || self.meets(goal, &review, shift) => {
                    self.absorb(&mut arnoldi, review);
                    break;
                }
                None if is_last => break,
                _ => {}
            }
        }
        Ok(arnoldi.steps())
    }

    fn review(&self, arnoldi: &Arnoldi) -> Option<Review> {
        let (mut certificate, shift) = (arnoldi.certificate()?, arnoldi.operator.shift);
        let mut growths: Vec<f64> = self.found.0.iter().map(|pair| pair.value.re).collect();
        let mut converged = Vec::new();
        for value in arnoldi.ritz_values(&certificate) {
            let margin = CLOSE * (shift - value).norm();
            let is_left = growths.get(self.count - 1).is_some_and(|line| value.re + margin < *line);
            if is_left || value.im < -margin {
                continue;
            }
            let Some(pair) = arnoldi.converged(value) else {
                certificate.unconverged.push(value);
                continue;
            };
            if !self.found.0.iter().any(|known| known.is_near(value, pair.error, shift)) {
                growths.insert(growths.partition_point(|&growth| growth > value.re), value.re);
            }
            converged.push(pair);
        }
        Some(Review { certificate, converged, line: growths.get(self.count - 1).copied() })
    }

    fn meets(&self, goal: &Goal, review: &Review, shift: Complex64) -> bool {
        match goal {
            &Goal::Clear(centre, distance) => review.line.is_some_and(|line| {
                let is_in_band = |it: &&Rectangle| it.distance(centre) < distance;
                let band = self.hidden.iter().filter(is_in_band);
                !remainder(band, line, &review.certificate).iter().any(|it| is_in_band(&it))
            }),
            Goal::Confirm(values) => values.iter().all(|value| {
                let margin = CLOSE * (shift - value).norm();
                let is_same = |pair: &RitzPair| (pair.value - value).norm() <= margin + pair.error;
                review.converged.iter().any(is_same)
            }),
        }
    }

    fn absorb(&mut self, arnoldi: &mut Arnoldi, review: Review) {
        let Review { mut certificate, converged, .. } = review;
        for ritz in converged {
            let vector = arnoldi.ritz_vector(&ritz);
            match Eigenpair::checked(&mut arnoldi.operator, ritz.value, ritz.error, vector) {
                Some(pair) => self.found.admit(pair, arnoldi.operator.shift, self.runs),
                None => certificate.unconverged.push(ritz.value),
            }
        }
        self.is_exhausted |= arnoldi.is_exhausted();
        self.waiting.push(certificate);
        if let Some(line) = self.line() {
            for certificate in self.waiting.drain(..) {
                self.hidden = remainder(self.hidden.iter(), line, &certificate);
            }
        }
    }

    /// The growth of the last eigenvalue that is wanted, once there are enough.
    fn line(&self) -> Option<f64> {
        let last = self.found.0.last().filter(|_| self.is_exhausted);
        self.found.0.get(self.count - 1).or(last).map(|pair| pair.value.re)
    }

    /// From the foot of that line to the nearest place where an eigenvalue may be hidden.
    fn cleared_distance(&self) -> f64 {
        match self.line() {
            Some(line) => {
                self.hidden.iter().map(|it| it.distance(line)).fold(f64::INFINITY, f64::min)
            }
            None if self.is_exhausted => f64::INFINITY,
            None => 0.0,
        }
    }

    /// A mode that is swept downstream is tiny upstream, where sums of basis vectors lose its
    /// digits. Inverse iteration forms no such sums.
    fn polish(&mut self) -> Result<(), Error> {
        for index in 0..self.count.min(self.found.0.len()) {
            let Eigenpair { value, error, ref vector, .. } = self.found.0[index];
            let (scale, mut vector) = (value.norm().max(1.0), vector.clone());
            if !(POLISHED[0]..POLISHED[1]).contains(&(error / scale)) {
                continue;
            }
            self.runs += 1;
            let Some(mut operator) = self.pencil.shifted(value + 0.1 * error)? else { continue };
            let (mut better, mut changes) = (value, [f64::INFINITY; 2]);
            for _ in 0..POLISHING_STEPS {
                let mut next = operator.apply(&vector);
                let newer = operator.shift - vector.dot(&next).inv();
                next.normalise();
                (vector, changes, better) = (next, [changes[1], (newer - better).norm()], newer);
                self.count_solve()?;
                if changes[0].max(changes[1]) < 1e-10 * scale {
                    break;
                }
            }
            let (left, moved) = (10.0 * changes[0].max(changes[1]), (better - value).norm());
            // It may have gone over to a neighbour.
            let is_own = |other: &Eigenpair| (better - other.value).norm() >= 0.5 * moved;
            if left < error && moved < 10.0 * error && self.found.0.iter().all(is_own) {
                let error = left.max(1e-12 * scale);
                if let Some(pair) = Eigenpair::checked(&mut operator, better, error, vector) {
                    self.found.0[index] = Eigenpair { is_confirmed: true, ..pair };
                }
            }
        }
        self.found.sort();
        Ok(())
    }

    fn count_solve(&mut self) -> Result<(), Error> {
        self.solves += 1;
        (self.progress)(self.solves as f64 / (self.solves as f64 + USUAL_STEPS / 2.0))
    }

    /// Steele, Lea and Flood's SplitMix64. Every search starts alike, so that results repeat.
    fn random_vector(&mut self) -> Vector {
        let mut entry = || {
            self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let bits = (self.seed ^ (self.seed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
            (bits ^ (bits >> 31)) as i64 as f64
        };
        Vector::real((0..self.pencil.size()).map(|_| entry()).collect())
    }
}

fn remainder<'a>(
    hidden: impl Iterator<Item = &'a Rectangle>,
    line: f64,
    certificate: &Certificate,
) -> Vec<Rectangle> {
    let mut left = Vec::new();
    hidden.filter_map(|it| it.right_of(line)).for_each(|it| certificate.remainder(it, &mut left));
    left
}
