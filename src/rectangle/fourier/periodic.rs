//! The Stokes operator with periodic sides, solved wavenumber by wavenumber.
//!
//! It transforms each line along x, solves the systems of `waves`, and transforms back.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::banded::{Complexes, LANES, Pattern, Reals};
use super::transform::{Factor, Transform};
use super::waves::{self, Line};
use crate::galerkin::CellMatrix;
use crate::rectangle::Lattice;
use crate::simd::{Pair, pair};

pub struct Periodic {
    nx: usize,
    /// The degrees of freedom of each signal. Two lines share one complex transform, as its real
    /// and imaginary parts.
    dofs: Vec<[u32; 2]>,
    /// For each line, its kind in `shifts`.
    shift_of: Vec<usize>,
    /// For each wavenumber and each kind of line: from transform to amplitude, and back.
    shifts: Vec<[[Factor; 2]; 8]>,
    /// With open sides, each value at x = lx and the value at x = 0 that stands in for it.
    ends: Vec<(usize, usize)>,
    pattern: Pattern,
    /// For each group of `LANES` wavenumbers.
    factors: Vec<Vec<Reals>>,
    amplitudes: Vec<Complexes>,
    transform: Transform,
    /// A row for each column of cells, or each wavenumber, with an entry for each two lines.
    signals: Vec<Pair>,
}

impl Periodic {
    #[inline(never)]
    pub fn new(lattice: &Lattice, row_matrices: &[CellMatrix]) -> Self {
        let nx = lattice.mesh.nx;
        let lines = Line::all(lattice);
        let (dofs, ends) = number_lines(lattice, &lines);
        let (pattern, factors) = waves::factorise(lattice, &lines, row_matrices);

        // Mid-cell lines lie half a cell along, and odd ones carry the factor i. The second
        // line of a transform carries one more i.
        let shift = |k: usize, kind: u8| {
            let [is_mid_cell, is_odd, is_second] =
                [kind & 1, kind >> 1 & 1, kind >> 2].map(f64::from);
            let turns = is_mid_cell * k as f64 / (2 * nx) as f64 + (is_odd + is_second) / 4.0;
            let phase = Complex64::cis(TAU * turns);
            [Factor::new(phase.conj() / (2 * nx) as f64), Factor::new(phase)]
        };
        let shifts = (0..=nx / 2).map(|k| std::array::from_fn(|kind| shift(k, kind as u8)));
        let shift_of = lines.iter().enumerate().map(|(n, line)| {
            usize::from(line.is_mid_cell) + 2 * usize::from(line.is_odd()) + 4 * (n % 2)
        });

        Self {
            nx,
            shift_of: shift_of.collect(),
            shifts: shifts.collect(),
            amplitudes: vec![[Pair::ZERO; LANES]; factors.len() * lines.len()],
            signals: vec![Pair::ZERO; dofs.len()],
            dofs,
            ends,
            pattern,
            factors,
            transform: Transform::new(nx),
        }
    }

    /// Solves in place, leaving the walls' entries alone. Where pressures may differ by a
    /// constant, it gives the one whose topmost line has zero mean.
    pub fn solve(&mut self, vector: &mut [f64]) {
        for &(right, left) in &self.ends {
            vector[left] += vector[right];
        }
        // An odd count of lines leaves the last transform's second half without values.
        for (signal, &[first, second]) in self.signals.iter_mut().zip(&self.dofs) {
            *signal = pair(vector[first as usize], *vector.get(second as usize).unwrap_or(&0.0));
        }
        self.transform.apply(&mut self.signals);
        self.separate_lines();
        for (factors, amplitudes) in
            self.factors.iter().zip(self.amplitudes.chunks_mut(self.pattern.size()))
        {
            self.pattern.solve(factors, amplitudes);
        }
        self.join_lines();
        self.transform.apply(&mut self.signals);
        for (signal, &[first, second]) in self.signals.iter().zip(&self.dofs) {
            vector[first as usize] = signal.as_array_ref()[0];
            if let Some(value) = vector.get_mut(second as usize) {
                *value = signal.as_array_ref()[1];
            }
        }
        for &(right, left) in &self.ends {
            vector[right] = vector[left];
        }
    }

    /// If Z is the transform of a + ib, that of a is (Zₖ + Z̄₋ₖ)/2 and that of ib is (Zₖ − Z̄₋ₖ)/2.
    #[inline(never)]
    fn separate_lines(&mut self) {
        let (nx, lines) = (self.nx, self.pattern.size());
        let row = |k: usize| &self.signals[k % nx * lines.div_ceil(2)..][..lines.div_ceil(2)];
        for (k, shifts) in self.shifts.iter().enumerate() {
            let amplitudes = self.amplitudes[k / LANES * lines..][..lines].chunks_mut(2);
            let transforms = row(k).iter().zip(row(nx - k));
            for ((two, kinds), (&forward, &backward)) in
                amplitudes.zip(self.shift_of.chunks(2)).zip(transforms)
            {
                let mirrored = backward * pair(1.0, -1.0);
                two[0][k % LANES] = shifts[kinds[0]][0].times(forward + mirrored);
                if let ([_, second], &[_, kind]) = (two, kinds) {
                    second[k % LANES] = shifts[kind][0].times(forward - mirrored);
                }
            }
        }
    }

    /// It puts wavenumber k in row −k, so that the same transform takes it back.
    #[inline(never)]
    fn join_lines(&mut self) {
        let (nx, lines) = (self.nx, self.pattern.size());
        for (k, shifts) in self.shifts.iter().enumerate() {
            let [ahead, behind] = [k, (nx - k) % nx].map(|row| row * lines.div_ceil(2));
            let amplitudes = self.amplitudes[k / LANES * lines..][..lines].chunks(2);
            for (n, (two, kinds)) in amplitudes.zip(self.shift_of.chunks(2)).enumerate() {
                let first = shifts[kinds[0]][1].times(two[0][k % LANES]);
                let second = match (two, kinds) {
                    ([_, second], &[_, kind]) => shifts[kind][1].times(second[k % LANES]),
                    _ => Pair::ZERO,
                };
                self.signals[ahead + n] = (first - second) * pair(1.0, -1.0);
                self.signals[behind + n] = first + second;
            }
        }
    }
}

/// The fields `dofs` and `ends` of [`Periodic`].
#[inline(never)]
fn number_lines(lattice: &Lattice, lines: &[Line]) -> (Vec<[u32; 2]>, Vec<(usize, usize)>) {
    let width = lines.len().div_ceil(2);
    let (mut dofs, mut ends) = (vec![[u32::MAX; 2]; width * lattice.mesh.nx], Vec::new());
    for dof in lattice.dofs() {
        let described = lattice.describe(dof);
        let Ok(line) = lines.binary_search(&Line::through(described)) else { continue };
        match dofs.get_mut(described.i / 2 * width + line / 2) {
            Some(place) => place[line % 2] = dof as u32,
            None => ends.push((dof, dofs[line / 2][line % 2] as usize)),
        }
    }
    (dofs, ends)
}
