//! The Stokes operator with periodic sides, solved wavenumber by wavenumber.
//!
//! It transforms each line along x, solves the systems of `waves`, and transforms back.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;
use rustfft::Fft;

use super::banded::{Complexes, LANES, Pattern, Reals};
use super::waves::{self, Line};
use crate::fem::Space;
use crate::fem::weak_form::CellMatrix;
use crate::simd::{Pair, pair, swapped};

/// A complex factor, laid out so that multiplying takes two products and a sum.
#[derive(Clone, Copy)]
struct Factor(Pair, Pair);

impl Factor {
    fn new(z: Complex64) -> Self {
        Self(Pair::splat(z.re), pair(-z.im, z.im))
    }

    fn times(self, z: Pair) -> Pair {
        self.0 * z + self.1 * swapped(z)
    }
}

pub struct Periodic {
    nx: usize,
    /// The numbers of the values on each two lines. They share one complex transform, as its
    /// real and imaginary parts.
    numbers: Vec<[u32; 2]>,
    /// For each line, its row of `shifts`.
    shift_of: Vec<usize>,
    /// For each kind of line and each wavenumber: from transform to amplitude, and back.
    shifts: Vec<Vec<[Factor; 2]>>,
    /// With open sides, each value at x = lx and the value at x = 0 that stands in for it.
    ends: Vec<(usize, usize)>,
    pattern: Pattern,
    /// For each group of `LANES` wavenumbers.
    factors: Vec<Vec<Reals>>,
    amplitudes: Vec<Complexes>,
    transforms: [Arc<dyn Fft<f64>>; 2],
    signals: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl Periodic {
    #[inline(never)]
    pub fn new(space: &Space, row_matrices: &[CellMatrix]) -> Self {
        let nx = space.mesh.nx;
        let lines = Line::all(space);
        let (numbers, ends) = number_lines(space, &lines);
        let (pattern, factors) = waves::factorise(space, &lines, row_matrices);

        // Mid-cell lines lie half a cell along, and odd ones carry the factor i. The second
        // line of a transform carries one more i.
        let shifts = (0..8).map(|kind| {
            let [is_mid_cell, is_odd, is_second] =
                [kind & 1, kind >> 1 & 1, kind >> 2].map(f64::from);
            let shift = |k: usize| {
                let turns = is_mid_cell * k as f64 / (2 * nx) as f64 + (is_odd + is_second) / 4.0;
                let phase = Complex64::cis(TAU * turns);
                [Factor::new(phase.conj() / (2 * nx) as f64), Factor::new(phase)]
            };
            (0..=nx / 2).map(shift).collect()
        });
        let shift_of = lines.iter().enumerate().map(|(n, line)| {
            usize::from(line.is_mid_cell) + 2 * usize::from(line.is_odd()) + 4 * (n % 2)
        });

        // The general planner would bring the scalar transforms into the download as well.
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        let mut planner = rustfft::FftPlannerWasmSimd::new().expect("SIMD is compiled in");
        #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
        let mut planner = rustfft::FftPlanner::new();
        let transforms = [planner.plan_fft_forward(nx), planner.plan_fft_inverse(nx)];
        let scratch =
            transforms[0].get_inplace_scratch_len().max(transforms[1].get_inplace_scratch_len());
        Self {
            nx,
            shift_of: shift_of.collect(),
            shifts: shifts.collect(),
            amplitudes: vec![[Pair::ZERO; LANES]; factors.len() * lines.len()],
            signals: vec![Complex64::ZERO; numbers.len()],
            scratch: vec![Complex64::ZERO; scratch],
            numbers,
            ends,
            pattern,
            factors,
            transforms,
        }
    }

    /// Solves in place, leaving the walls' entries alone. Where pressures may differ by a
    /// constant, it gives the one whose topmost line has zero mean.
    pub fn solve(&mut self, vector: &mut [f64]) {
        for &(right, left) in &self.ends {
            vector[left] += vector[right];
        }
        // An odd count of lines leaves the last transform's second half without values.
        let read = |number: u32| vector.get(number as usize).copied().unwrap_or(0.0);
        for (signal, &[first, second]) in self.signals.iter_mut().zip(&self.numbers) {
            *signal = Complex64::new(read(first), read(second));
        }
        self.transforms[0].process_with_scratch(&mut self.signals, &mut self.scratch);
        self.separate_lines();
        for (factors, amplitudes) in
            self.factors.iter().zip(self.amplitudes.chunks_mut(self.pattern.size()))
        {
            self.pattern.solve(factors, amplitudes);
        }
        self.join_lines();
        self.transforms[1].process_with_scratch(&mut self.signals, &mut self.scratch);
        for (signal, &[first, second]) in self.signals.iter().zip(&self.numbers) {
            vector[first as usize] = signal.re;
            if let Some(value) = vector.get_mut(second as usize) {
                *value = signal.im;
            }
        }
        for &(right, left) in &self.ends {
            vector[right] = vector[left];
        }
    }

    /// If Z is the transform of a + ib, that of a is (Zₖ + Z̄₋ₖ)/2 and that of ib is (Zₖ − Z̄₋ₖ)/2.
    #[inline(never)]
    fn separate_lines(&mut self) {
        let lines = self.pattern.size();
        for (line, &shift) in self.shift_of.iter().enumerate() {
            let signal = &self.signals[line / 2 * self.nx..][..self.nx];
            let mirror = if line % 2 == 0 { pair(1.0, -1.0) } else { pair(-1.0, 1.0) };
            for (group, shifts) in self.shifts[shift].chunks(LANES).enumerate() {
                let amplitudes = &mut self.amplitudes[group * lines + line];
                for (lane, (amplitude, [shift, _])) in amplitudes.iter_mut().zip(shifts).enumerate()
                {
                    let k = group * LANES + lane;
                    let (forward, backward) =
                        (signal[k], signal[if k == 0 { 0 } else { self.nx - k }]);
                    *amplitude = shift.times(as_pair(forward) + mirror * as_pair(backward));
                }
            }
        }
    }

    #[inline(never)]
    fn join_lines(&mut self) {
        let lines = self.pattern.size();
        let transforms = self.signals.chunks_mut(self.nx).zip(self.shift_of.chunks(2));
        for (n, (signal, shifts)) in transforms.enumerate() {
            for k in 0..=self.nx / 2 {
                let part = |half: usize| match shifts.get(half) {
                    Some(&shift) => {
                        let amplitude =
                            self.amplitudes[k / LANES * lines + 2 * n + half][k % LANES];
                        self.shifts[shift][k][1].times(amplitude)
                    }
                    None => Pair::ZERO,
                };
                let (first, second) = (part(0), part(1));
                if k > 0 {
                    signal[self.nx - k] = as_complex((first - second) * pair(1.0, -1.0));
                }
                signal[k] = as_complex(first + second);
            }
        }
    }
}

fn as_pair(z: Complex64) -> Pair {
    pair(z.re, z.im)
}

fn as_complex(z: Pair) -> Complex64 {
    let [re, im] = z.to_array();
    Complex64::new(re, im)
}

/// The fields `numbers` and `ends` of [`Periodic`].
#[inline(never)]
fn number_lines(space: &Space, lines: &[Line]) -> (Vec<[u32; 2]>, Vec<(usize, usize)>) {
    let nx = space.mesh.nx;
    let mut numbers = vec![[u32::MAX; 2]; lines.len().div_ceil(2) * nx];
    let mut ends = Vec::new();
    for (number, &site) in space.sites.iter().enumerate() {
        let Ok(line) = lines.binary_search(&Line::through(site)) else { continue };
        let along = &mut numbers[line / 2 * nx..][..nx];
        match along.get_mut(site.i / 2) {
            Some(place) => place[line % 2] = number as u32,
            None => ends.push((number, along[0][line % 2] as usize)),
        }
    }
    (numbers, ends)
}
