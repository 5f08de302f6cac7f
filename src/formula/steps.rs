//! Formulas as steps of arithmetic.
//!
//! A step is made once, and all its uses share it. So definitions that each use the last one
//! twice cost as many steps as they have signs, not an exponential number.

#[cfg(any(test, target_arch = "wasm32"))]
mod expansion;

use std::collections::HashMap;
use std::f64::consts::{LN_2, LN_10};

use num_complex::Complex64;

use super::operations::Operation::{self, *};

/// What a value depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Varies {
    pub x: bool,
    pub y: bool,
    pub t: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Constant(Complex64),
    X,
    Y,
    T,
    /// The operands are earlier steps. An operation of one operand names it twice.
    Apply(Operation, [usize; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub source: Source,
    pub varies: Varies,
}

/// The steps that one formula needs, its result last.
#[derive(Clone, Debug)]
pub(crate) struct Formula(pub(super) Vec<Step>);

impl Formula {
    pub fn varies(&self) -> Varies {
        self.0[self.0.len() - 1].varies
    }
}

/// The steps of many formulas. The first three are x, y and t.
#[derive(Clone)]
pub(super) struct Steps {
    pub list: Vec<Step>,
    made: HashMap<[u64; 3], usize>,
    /// For each step, the steps of its derivatives along x, y and t, once they are made.
    pub slopes: Vec<[Option<usize>; 3]>,
    /// How many steps were made for derivatives.
    pub spent: usize,
}

impl Steps {
    pub fn new() -> Self {
        let mut steps = Self { list: vec![], made: HashMap::new(), slopes: vec![], spent: 0 };
        for (axis, source) in [Source::X, Source::Y, Source::T].into_iter().enumerate() {
            let varies = Varies { x: axis == 0, y: axis == 1, t: axis == 2 };
            steps.push([u64::MAX, axis as u64, 0], Step { source, varies });
        }
        steps
    }

    pub fn constant(&mut self, value: Complex64) -> usize {
        let step = Step { source: Source::Constant(value), varies: Varies::default() };
        self.push([0, value.re.to_bits(), value.im.to_bits()], step)
    }

    pub fn number(&mut self, value: f64) -> usize {
        self.constant(value.into())
    }

    pub fn value(&self, step: usize) -> Option<Complex64> {
        if let Source::Constant(value) = self.list[step].source { Some(value) } else { None }
    }

    pub fn unary(&mut self, operation: Operation, a: usize) -> usize {
        self.binary(operation, a, a)
    }

    /// An operation on constants is done at once, and one that others can express is expressed.
    pub fn binary(&mut self, operation: Operation, a: usize, b: usize) -> usize {
        if let Some(step) = self.expressed(operation, a, b) {
            return step;
        }
        if let Some((a, b)) = self.value(a).zip(self.value(b)) {
            return self.constant(operation.apply(a, b));
        }
        let [first, second] = [a, b].map(|step| self.list[step].varies);
        let varies =
            Varies { x: first.x || second.x, y: first.y || second.y, t: first.t || second.t };
        let step = Step { source: Source::Apply(operation, [a, b]), varies };
        self.push([1 + operation as u64, a as u64, b as u64], step)
    }

    /// `yes` where the condition is not 0, and `no` elsewhere. The other need not be finite.
    pub fn choice(&mut self, condition: usize, yes: usize, no: usize) -> usize {
        let zero = self.number(0.0);
        let [yes, no] = [(Unequal, yes), (Equal, no)].map(|(test, value)| {
            let holds = self.binary(test, condition, zero);
            self.binary(Gate, holds, value)
        });
        self.binary(Add, yes, no)
    }

    pub fn reciprocal(&mut self, a: usize) -> usize {
        let one = self.number(1.0);
        self.binary(Divide, one, a)
    }

    /// The steps that lead to some results, and where in them each result is.
    pub fn leading_to(&self, results: &[usize]) -> (Formula, Vec<usize>) {
        let count = results.iter().max().map_or(0, |last| last + 1);
        let mut is_needed = vec![false; count];
        results.iter().for_each(|&result| is_needed[result] = true);
        for index in (0..count).rev() {
            if let (true, Source::Apply(_, [a, b])) = (is_needed[index], self.list[index].source) {
                (is_needed[a], is_needed[b]) = (true, true);
            }
        }
        let (mut steps, mut renumbered) = (Vec::new(), vec![0; count]);
        for index in (0..count).filter(|&index| is_needed[index]) {
            let mut step = self.list[index];
            if let Source::Apply(_, operands) = &mut step.source {
                *operands = operands.map(|operand| renumbered[operand]);
            }
            renumbered[index] = steps.len();
            steps.push(step);
        }
        (Formula(steps), results.iter().map(|&result| renumbered[result]).collect())
    }

    fn expressed(&mut self, operation: Operation, a: usize, b: usize) -> Option<usize> {
        let plain = match operation {
            Cot => Tan,
            Sec => Cos,
            Csc => Sin,
            Coth => Tanh,
            Sech => Cosh,
            Csch => Sinh,
            Acot => Atan,
            Asec => Acos,
            Acsc => Asin,
            Acoth => Atanh,
            Asech => Acosh,
            Acsch => Asinh,
            other => other,
        };
        Some(match operation {
            Cot | Sec | Csc | Coth | Sech | Csch => {
                let below = self.unary(plain, a);
                self.reciprocal(below)
            }
            Acot | Asec | Acsc | Acoth | Asech | Acsch => {
                let argument = self.reciprocal(a);
                self.unary(plain, argument)
            }
            Log10 | Log2 => {
                let scale = self.number(if operation == Log2 { LN_2 } else { LN_10 });
                let natural = self.unary(Ln, a);
                self.binary(Divide, natural, scale)
            }
            Hypot => {
                let [a, b] = [a, b].map(|side| self.binary(Multiply, side, side));
                let sum = self.binary(Add, a, b);
                self.unary(Sqrt, sum)
            }
            Greater => self.binary(Less, b, a),
            AtLeast => self.binary(AtMost, b, a),
            Diff => self.derivative(a, b),
            _ => return None,
        })
    }

    fn push(&mut self, key: [u64; 3], step: Step) -> usize {
        *self.made.entry(key).or_insert_with(|| {
            self.list.push(step);
            self.slopes.push([None; 3]);
            self.list.len() - 1
        })
    }
}
