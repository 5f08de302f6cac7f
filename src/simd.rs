//! Arithmetic on two numbers at once: (u, v), or the parts of a complex number.

pub use wide::f64x2 as Pair;

#[inline(always)]
pub fn pair(first: f64, second: f64) -> Pair {
    Pair::from([first, second])
}

/// (a₀, b₀) and (a₁, b₁): the columns of the matrix whose rows are `a` and `b`.
#[inline(always)]
pub fn transpose(a: Pair, b: Pair) -> (Pair, Pair) {
    let ([a0, a1], [b0, b1]) = (a.to_array(), b.to_array());
    (pair(a0, b0), pair(a1, b1))
}

#[inline(always)]
pub fn swapped(a: Pair) -> Pair {
    let [first, second] = a.to_array();
    pair(second, first)
}

/// Σ aᵢ bᵢ, in four independent sums so that the additions overlap.
#[inline(never)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [Pair::ZERO; 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum += pair(a[2 * k], a[2 * k + 1]) * pair(b[2 * k], b[2 * k + 1]);
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (sums[0] + sums[1] + sums[2] + sums[3]).reduce_add() + rest
}

/// y += scale · x, as far as the shorter goes.
#[inline(never)]
pub fn add_scaled(y: &mut [f64], scale: f64, x: &[f64]) {
    let length = y.len().min(x.len());
    let ((y_blocks, y_rest), (x_blocks, x_rest)) =
        (y[..length].as_chunks_mut::<8>(), x[..length].as_chunks::<8>());
    for (y, x) in y_blocks.iter_mut().zip(x_blocks) {
        for k in 0..4 {
            let sum = pair(y[2 * k], y[2 * k + 1]) + pair(x[2 * k], x[2 * k + 1]) * scale;
            [y[2 * k], y[2 * k + 1]] = sum.to_array();
        }
    }
    for (y, x) in y_rest.iter_mut().zip(x_rest) {
        *y += scale * x;
    }
}

/// y += Σ scale · x, in one pass over y. No x is shorter than y.
#[inline(never)]
pub fn add_combination(y: &mut [f64], terms: &[(f64, &[f64])]) {
    let (blocks, rest) = y.as_chunks_mut::<16>();
    for (n, y) in blocks.iter_mut().enumerate() {
        let mut sums = [Pair::ZERO; 8];
        for k in 0..8 {
            sums[k] = pair(y[2 * k], y[2 * k + 1]);
        }
        for &(scale, x) in terms {
            let x = &x.as_chunks::<16>().0[n];
            for k in 0..8 {
                sums[k] += pair(x[2 * k], x[2 * k + 1]) * scale;
            }
        }
        for k in 0..8 {
            [y[2 * k], y[2 * k + 1]] = sums[k].to_array();
        }
    }
    terms.iter().for_each(|&(scale, x)| add_scaled(rest, scale, &x[16 * blocks.len()..]));
}

/// max |xᵢ|, or infinity if any entry is not finite.
#[inline(never)]
pub fn largest(x: &[f64]) -> f64 {
    let (blocks, rest) = x.as_chunks::<4>();
    let (mut peaks, mut totals) = ([Pair::ZERO; 2], [Pair::ZERO; 2]);
    for block in blocks {
        for k in 0..2 {
            let size = pair(block[2 * k], block[2 * k + 1]).abs();
            peaks[k] = peaks[k].fast_max(size);
            // A maximum may drop a NaN, but a sum keeps it.
            totals[k] += size;
        }
    }
    if !((totals[0] + totals[1]).reduce_add() + rest.iter().sum::<f64>()).is_finite() {
        return f64::INFINITY;
    }
    let peaks = peaks[0].fast_max(peaks[1]).to_array();
    peaks.iter().chain(rest).fold(0.0, |peak, x| x.abs().max(peak))
}

/// The signed area of the parallelogram from `a` to `b`.
#[inline(always)]
pub fn cross(a: Pair, b: Pair) -> f64 {
    let [first, second] = (a * swapped(b)).to_array();
    first - second
}
