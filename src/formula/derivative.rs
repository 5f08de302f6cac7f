//! Exact derivatives, by the chain rule on steps.
//!
//! Each step's derivative is made once, from a few new steps, so a derivative costs a fixed
//! multiple of its formula however deeply that is nested. A jump counts as flat.

use std::f64::consts::FRAC_2_SQRT_PI;

use num_complex::Complex64;

use super::MAX_DERIVATIVE_STEPS;
use super::operations::Operation::{self, *};
use super::steps::{Source, Steps};

impl Steps {
    /// `axis` is 0, 1 or 2, for x, y or t. Past the limit on steps, the result is NaN.
    pub fn derivative(&mut self, result: usize, axis: usize) -> usize {
        let before = self.list.len();
        // A stack of our own, since a long sum is a long chain of steps.
        let mut pending = vec![result];
        while let Some(&index) = pending.last() {
            if self.spent + self.list.len() - before > MAX_DERIVATIVE_STEPS {
                break;
            }
            let step = self.list[index];
            let slope = match (self.slopes[index][axis], step.source) {
                (Some(slope), _) => slope,
                _ if ![step.varies.x, step.varies.y, step.varies.t][axis] => self.number(0.0),
                (_, Source::Apply(operation, [a, b])) => {
                    match (self.slopes[a][axis], self.slopes[b][axis]) {
                        (Some(da), Some(db)) => self.rule(operation, index, [a, b], [da, db]),
                        (da, _) => {
                            pending.push(if da.is_none() { a } else { b });
                            continue;
                        }
                    }
                }
                _ => self.number(1.0),
            };
            self.slopes[index][axis] = Some(slope);
            pending.pop();
        }
        self.spent += self.list.len() - before;
        self.slopes[result][axis].unwrap_or_else(|| self.number(f64::NAN))
    }

    /// The derivative of f = operation(a, b), given those of a and b.
    fn rule(
        &mut self,
        operation: Operation,
        f: usize,
        [a, b]: [usize; 2],
        [da, db]: [usize; 2],
    ) -> usize {
        // Writes arithmetic on steps as (a Add (Sin b)).
        macro_rules! step {
            (($function:ident $a:tt)) => {{
                let a = step!($a);
                self.tidy($function, a, a)
            }};
            (($a:tt $operation:ident $b:tt)) => {{
                let (a, b) = (step!($a), step!($b));
                self.tidy($operation, a, b)
            }};
            ($number:literal) => {
                self.number($number)
            };
            ($step:ident) => {
                $step
            };
        }
        if self.is(da, 0.0) && self.is(db, 0.0) {
            return da;
        }
        match operation {
            Add | Subtract => step!((da operation db)),
            Negate | Real | Imag | Conj => step!((operation da)),
            Multiply | Gate => step!(((da operation b) Add (a operation db))),
            Divide => step!(((da Subtract (f Multiply db)) Divide b)),
            // The gates keep y^2, y^0 and max(y, 0)^0.5 from 0·∞ where the base is 0.
            Power => {
                let by_base = step!((da Gate (b Gate (a Power (b Subtract 1.0)))));
                step!((by_base Add (db Gate (f Gate (Ln a)))))
            }
            Sqrt => step!((da Gate (0.5 Divide f))),
            Cbrt => step!((da Gate (1.0 Divide (3.0 Multiply (f Multiply f))))),
            Exp => step!((f Multiply da)),
            Ln => step!((da Divide a)),
            Sin => step!(((Cos a) Multiply da)),
            Cos => step!((Negate ((Sin a) Multiply da))),
            Tan => step!(((1.0 Add (f Multiply f)) Multiply da)),
            Sinh => step!(((Cosh a) Multiply da)),
            Cosh => step!(((Sinh a) Multiply da)),
            Tanh => step!(((1.0 Subtract (f Multiply f)) Multiply da)),
            Asin => step!((da Divide (Sqrt (1.0 Subtract (a Multiply a))))),
            Acos => step!((Negate (da Divide (Sqrt (1.0 Subtract (a Multiply a)))))),
            Atan => step!((da Divide (1.0 Add (a Multiply a)))),
            Asinh => step!((da Divide (Sqrt (1.0 Add (a Multiply a))))),
            Acosh => step!((da Divide ((Sqrt (a Add 1.0)) Multiply (Sqrt (a Subtract 1.0))))),
            Atanh => step!((da Divide (1.0 Subtract (a Multiply a)))),
            Atan2 => {
                let square = step!(((a Multiply a) Add (b Multiply b)));
                step!((((b Multiply da) Subtract (a Multiply db)) Divide square))
            }
            Erf | Erfc => {
                let sign = if operation == Erf { 1.0 } else { -1.0 };
                let scale = self.number(sign * FRAC_2_SQRT_PI);
                step!(((scale Multiply (Exp (Negate (a Multiply a)))) Multiply da))
            }
            BesselJ | BesselI => {
                let below = step!(((a Subtract 1.0) operation b));
                let above = step!(((a Add 1.0) operation b));
                let join = if operation == BesselJ { Subtract } else { Add };
                step!(((0.5 Multiply (below join above)) Multiply db))
            }
            // |a| changes with the part of da that lies along a, and a's direction with the rest.
            Abs => step!((Real ((Conj (Direction a)) Multiply da))),
            Direction => {
                let i = self.constant(Complex64::I);
                step!(((Imag ((Conj f) Multiply da)) Gate ((i Multiply f) Divide (Abs a))))
            }
            Min => step!((((a AtMost b) Gate da) Add ((a Greater b) Gate db))),
            Max => step!((((a AtLeast b) Gate da) Add ((a Less b) Gate db))),
            Mod => step!((da Subtract ((Floor (a Divide b)) Multiply db))),
            Sign | Step | Floor | Ceil | Less | AtMost | Equal | Unequal => step!(0.0),
            _ => unreachable!("the others are expressed by these, and are never steps"),
        }
    }

    /// Like `binary`, but it leaves out the terms that are 0 and the factors that are 1.
    fn tidy(&mut self, operation: Operation, a: usize, b: usize) -> usize {
        match operation {
            Add if self.is(a, 0.0) => b,
            Add | Subtract if self.is(b, 0.0) => a,
            Multiply | Gate | Divide if self.is(a, 0.0) => a,
            Multiply | Gate if self.is(b, 0.0) || self.is(a, 1.0) => b,
            Multiply | Gate | Divide | Power if self.is(b, 1.0) => a,
            Power if self.is(b, 0.0) => self.number(1.0),
            Gate if self.value(a).is_some() => self.binary(Multiply, a, b),
            // In one order, so that ab and ba are one step.
            Add | Multiply => self.binary(operation, a.min(b), a.max(b)),
            _ => self.binary(operation, a, b),
        }
    }

    fn is(&self, step: usize, number: f64) -> bool {
        self.value(step) == Some(number.into())
    }
}
