//! The matrices J and M, as the sums of their cells' parts.
//!
//! The iterations see only the degrees of freedom that have mass. The pressure follows from those,
//! and leaving it out turns its infinite eigenvalues into simple zeros of the operator. Each is
//! scaled by the root of its mass, so that a vector's length is about that of its field.

use std::rc::Rc;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::vector::Vector;
use crate::Error;
use crate::solve::Failure;
use crate::solve::frontal::{Dissection, Entry, Factors};

/// The mean of the rows' rates, over the shift at which wakes and jets converge soonest.
const MEAN_RATE_PER_SHIFT: f64 = 5.5;

pub struct CellPencil {
    pub dofs: Vec<usize>,
    pub jacobian: DMatrix<f64>,
    pub mass: DMatrix<f64>,
}

/// What the matrices do not show, in units of one over time.
pub struct Rates {
    /// At which the largest eddies diffuse away.
    pub diffusion: f64,
    /// The most that fields without mass can add to a growth rate or a frequency.
    pub massless: f64,
}

pub struct Pencil {
    pub(super) cells: Vec<CellPencil>,
    pub(super) dissection: Rc<Dissection>,
    /// For each entry of a vector: its degree of freedom, and what it is multiplied by there.
    coordinates: Vec<(usize, f64)>,
    /// M by rows, from those entries to the same degrees of freedom.
    mass_entries: Vec<(u32, f64)>,
    mass_row_ends: Vec<usize>,
    /// No growth rate or frequency is greater.
    pub(super) radius: f64,
    /// A shift that suits most flows.
    pub(super) typical_rate: f64,
}

impl Pencil {
    pub fn new(
        cells: Vec<CellPencil>,
        dissection: Rc<Dissection>,
        is_temperature: &dyn Fn(usize) -> bool,
        rates: Rates,
    ) -> Self {
        let mut masses = vec![0.0; dissection.order.len()];
        for CellPencil { dofs, mass, .. } in &cells {
            let free = dofs.iter().enumerate().filter(|&(_, &dof)| dissection.is_free(dof));
            free.for_each(|(a, &dof)| masses[dof] += mass[(a, a)]);
        }
        let scale = |&mass: &f64| if mass > 0.0 { mass.sqrt().recip() } else { 0.0 };
        let scales: Vec<f64> = masses.iter().map(scale).collect();
        let (row_rates, balance) = row_rates(&cells, &scales, is_temperature);
        let mean_rate = row_rates.iter().zip(&masses).map(|(rate, mass)| rate * mass).sum::<f64>()
            / masses.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let typical_rate = mean_rate / MEAN_RATE_PER_SHIFT + rates.diffusion;
        let fastest = row_rates.into_iter().fold(0.0, f64::max) + rates.massless;

        let scaled = |dof| (dof, scales[dof] * if is_temperature(dof) { balance } else { 1.0 });
        let mut pencil = Self {
            coordinates: (0..scales.len()).filter(|&dof| scales[dof] > 0.0).map(scaled).collect(),
            cells,
            dissection,
            mass_entries: Vec::new(),
            mass_row_ends: Vec::new(),
            radius: fastest.max(4.0 * typical_rate),
            typical_rate,
        };
        pencil.assemble_mass();
        pencil
    }

    fn assemble_mass(&mut self) {
        let mut places = vec![None; self.dissection.order.len()];
        for (place, &(dof, scale)) in self.coordinates.iter().enumerate() {
            places[dof] = Some((place as u32, scale));
        }
        let mut rows = vec![Vec::<(u32, f64)>::new(); self.size()];
        for CellPencil { dofs, mass, .. } in &self.cells {
            let own = || dofs.iter().enumerate().filter_map(|(a, &dof)| Some((a, places[dof]?)));
            for (a, (row, _)) in own() {
                let row = &mut rows[row as usize];
                for (b, (column, scale)) in own().filter(|&(b, _)| mass[(a, b)] != 0.0) {
                    match row.iter_mut().find(|entry| entry.0 == column) {
                        Some(entry) => entry.1 += mass[(a, b)] * scale,
                        None => row.push((column, mass[(a, b)] * scale)),
                    }
                }
            }
        }
        for row in rows {
            self.mass_entries.extend(row);
            self.mass_row_ends.push(self.mass_entries.len());
        }
    }

    pub(super) fn size(&self) -> usize {
        self.coordinates.len()
    }

    /// Factorises J + sM. `None` if that is singular.
    pub(super) fn shifted(&self, shift: Complex64) -> Result<Option<ShiftInvert<'_>>, Error> {
        let factors = if shift.im == 0.0 {
            self.factorise(&|j, m| j + shift.re * m).map(Shifted::Real)
        } else {
            self.factorise(&|j, m| j + shift * m).map(Shifted::Complex)
        };
        match factors {
            Ok(factors) => Ok(Some(ShiftInvert { pencil: self, shift, factors })),
            Err(Failure::OutOfMemory) => Err(Error::OutOfMemory),
            Err(_) => Ok(None),
        }
    }

    fn factorise<T: Entry>(
        &self,
        entry: &impl Fn(f64, f64) -> T::Exact,
    ) -> Result<Factors<T>, Failure> {
        let mut factors = Factors::new(&self.dissection)?;
        let matrix_of =
            |cell: usize| self.cells[cell].jacobian.zip_map(&self.cells[cell].mass, entry);
        factors.factorise(&matrix_of)?;
        Ok(factors)
    }

    /// M x, for every degree of freedom.
    #[inline(never)]
    fn mass_times(&self, x: &[f64]) -> Vec<f64> {
        let (mut product, mut start) = (vec![0.0; self.dissection.order.len()], 0);
        for (&(dof, _), &end) in self.coordinates.iter().zip(&self.mass_row_ends) {
            let row = self.mass_entries[start..end].iter();
            product[dof] = row.map(|&(column, entry)| entry * x[column as usize]).sum();
            start = end;
        }
        product
    }

    /// ‖(J + σM) z‖, over the same with the sizes of all terms added.
    pub(super) fn residual(&self, value: Complex64, mode: &Vector) -> f64 {
        let mut rows = vec![(Complex64::ZERO, 0.0); self.dissection.order.len()];
        for CellPencil { dofs, jacobian, mass } in &self.cells {
            let columns =
                jacobian.as_slice().chunks(dofs.len()).zip(mass.as_slice().chunks(dofs.len()));
            for (&column, (jacobian, mass)) in dofs.iter().zip(columns) {
                let z = mode.at(column);
                for (&row, (j, m)) in dofs.iter().zip(jacobian.iter().zip(mass)) {
                    let term = (j + value * m) * z;
                    rows[row] = (rows[row].0 + term, rows[row].1 + term.l1_norm());
                }
            }
        }
        let free = rows.iter().enumerate().filter(|&(dof, _)| self.dissection.is_free(dof));
        let [residual, terms] = free.fold([0.0; 2], |[residual, terms], (_, (sum, size))| {
            [residual + sum.norm_sqr(), terms + size * size]
        });
        (residual / terms).sqrt()
    }
}

/// Gershgorin's bound for each row, on the part of J that is not diffusion: mostly speed over cell
/// size. Buoyancy and the temperature's gradient count by their geometric mean, as they do in a
/// gravity wave. It also gives the scale of the temperature at which those two are equal.
fn row_rates(
    cells: &[CellPencil],
    scales: &[f64],
    is_temperature: &dyn Fn(usize) -> bool,
) -> (Vec<f64>, f64) {
    let (mut rates, mut couplings) = (vec![0.0; scales.len()], [0.0; 2]);
    for CellPencil { dofs, jacobian, .. } in cells {
        let kinds: Vec<bool> = dofs.iter().map(|&dof| is_temperature(dof)).collect();
        for (a, b) in (0..dofs.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let scale = scales[dofs[a]] * scales[dofs[b]];
            let [there, back] = [jacobian[(a, b)] * scale, jacobian[(b, a)] * scale];
            let rate = if kinds[a] == kinds[b] {
                (there - back).abs() / 2.0
            } else {
                couplings[usize::from(kinds[a])] += there.abs();
                couplings[usize::from(kinds[b])] += back.abs();
                (there * back).abs().sqrt()
            };
            rates[dofs[a]] += rate;
            rates[dofs[b]] += rate;
        }
    }
    let [buoyancy, gradient] = couplings;
    let balance = if buoyancy > 0.0 { (gradient / buoyancy).sqrt().clamp(1e-4, 1e4) } else { 1.0 };
    (rates, balance)
}

/// The operator T = (J + sM)⁻¹ M.
pub struct ShiftInvert<'a> {
    pub pencil: &'a Pencil,
    pub shift: Complex64,
    factors: Shifted,
}

enum Shifted {
    Real(Factors<f64>),
    Complex(Factors<Complex64>),
}

impl ShiftInvert<'_> {
    pub fn apply(&mut self, x: &Vector) -> Vector {
        let coordinates = &self.pencil.coordinates;
        self.solve(x).map(|z| coordinates.iter().map(|&(dof, scale)| z[dof] / scale).collect())
    }

    /// T x, for every degree of freedom.
    pub fn solve(&mut self, x: &Vector) -> Vector {
        let mut z = x.map(|x| self.pencil.mass_times(x));
        match &mut self.factors {
            Shifted::Real(factors) => {
                let parts = [&mut z.re, &mut z.im].into_iter().filter(|part| !part.is_empty());
                parts.for_each(|part| factors.substitute(part));
            }
            Shifted::Complex(factors) => {
                let mut entries: Vec<_> = (0..z.re.len()).map(|dof| z.at(dof)).collect();
                factors.substitute(&mut entries);
                (z.re, z.im) = entries.iter().map(|entry| (entry.re, entry.im)).unzip();
            }
        }
        z
    }
}
