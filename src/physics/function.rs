//! Real functions of x, y and t, and their values on a grid.

use std::rc::Rc;

use num_complex::Complex64;

use crate::case::Refusal;
use crate::formula::{Formula, Grid, Varies, as_real};

/// Given a time, it hands over a row for each y: a value for each x, or one if x does not matter.
pub(super) type Rows = Box<dyn FnMut(f64, &mut dyn FnMut(&[Complex64]))>;

/// Prepares the rows for some x and some y.
type Rule = dyn Fn(&[f64], &[f64]) -> Rows;

/// The default is zero everywhere.
#[derive(Clone, Default)]
pub(crate) struct Function {
    /// The key that a bad value is blamed on.
    key: &'static str,
    pub varies: Varies,
    rule: Option<Rc<Rule>>,
}

impl Function {
    pub(super) fn new(
        key: &'static str,
        varies: Varies,
        rule: impl Fn(&[f64], &[f64]) -> Rows + 'static,
    ) -> Self {
        Self { key, varies, rule: Some(Rc::new(rule)) }
    }

    pub(super) fn of_formula(key: &'static str, formula: Formula) -> Self {
        let function = Self::new(key, formula.varies(), move |x, y| {
            let mut grid = Grid::new(&formula, x, y);
            Box::new(move |t, take| grid.evaluate(t, take))
        });
        let is_zero = function.varies == Varies::default() && function.at([0.0; 2], 0.0) == 0.0;
        if is_zero { Self::default() } else { function }
    }

    pub fn is_zero(&self) -> bool {
        self.rule.is_none()
    }

    /// Its values at every crossing of these x and y, once the table is given a time.
    pub fn on(&self, x: &[f64], y: &[f64]) -> Table {
        let width = if self.varies.x { x.len() } else { 1 };
        let height = if self.varies.y { y.len() } else { 1 };
        Table {
            rows: self.rule.as_ref().map(|rule| rule(&x[..width], &y[..height])),
            values: vec![0.0; width * height],
            strides: [usize::from(self.varies.x), if self.varies.y { width } else { 0 }],
            x: x.to_vec(),
            y: y.to_vec(),
            key: self.key,
            varies: self.varies,
            time: None,
            first_bad: None,
        }
    }

    /// One value, or NaN if it has none there. For many, a table is far faster.
    pub fn at(&self, [x, y]: [f64; 2], t: f64) -> f64 {
        self.on(&[x], &[y]).at_time(t).get(0, 0)
    }
}

pub(crate) struct Table {
    rows: Option<Rows>,
    values: Vec<f64>,
    strides: [usize; 2],
    x: Vec<f64>,
    y: Vec<f64>,
    key: &'static str,
    varies: Varies,
    time: Option<f64>,
    /// The index and value of the first that is not finite or not real.
    first_bad: Option<(usize, Complex64)>,
}

impl Table {
    /// Brings the values to a time. Those that are not finite or not real are NaN.
    #[inline(never)]
    pub fn at_time(&mut self, t: f64) -> &Self {
        let is_current = self.time.replace(t).is_some_and(|time| time == t || !self.varies.t);
        if let Some(rows) = self.rows.as_mut().filter(|_| !is_current) {
            let (mut values, mut first_bad) = (self.values.iter_mut().enumerate(), None);
            rows(t, &mut |row| {
                for (&z, (index, value)) in row.iter().zip(&mut values) {
                    *value = as_real(z).filter(|real| real.is_finite()).unwrap_or_else(|| {
                        first_bad.get_or_insert((index, z));
                        f64::NAN
                    });
                }
            });
            self.first_bad = first_bad;
        }
        self
    }

    /// The same, but a value that is not finite or not real is refused.
    pub fn checked_at(&mut self, t: f64) -> Result<&Self, Refusal> {
        match self.at_time(t).first_bad {
            Some((index, value)) => Err(self.refusal(index, value, t)),
            None => Ok(self),
        }
    }

    /// The value at the `i`th x and the `j`th y.
    #[inline(always)]
    pub fn get(&self, i: usize, j: usize) -> f64 {
        self.values[i * self.strides[0] + j * self.strides[1]]
    }

    /// The `n`th value of a table that has only one x, or only one y.
    pub fn along(&self, n: usize) -> f64 {
        self.get(n.min(self.x.len() - 1), n.min(self.y.len() - 1))
    }

    pub fn varies(&self) -> Varies {
        self.varies
    }

    #[inline(never)]
    fn refusal(&self, index: usize, value: Complex64, t: f64) -> Refusal {
        let width = if self.varies.x { self.x.len() } else { 1 };
        let [x, y, t] = [self.x[index % width], self.y[index / width], t].map(|at| at as f32);
        let (key, place) = (self.key, format!("at x = {x}, y = {y}, t = {t}"));
        let mut reason = if value.is_finite() {
            let (re, im) = (value.re as f32, value.im as f32);
            format!("{key} is not real {place}: it is {re}{im:+}i. Use real(…) or imag(…).")
        } else {
            format!("{key} is not finite {place}.")
        };
        if t < 0.0 {
            reason += " An exact start needs it before t = 0, and an impulsive one does not.";
        }
        Refusal::of(&[key], reason)
    }
}
