//! Real functions of x, y and t, and tables of their values.

use std::rc::Rc;

use num_complex::Complex64;

use crate::formula::{Formula, Grid, Varies, as_real};
use crate::problem::Refusal;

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
    /// Only a formula can vary with both x and y.
    formula: Option<Rc<Formula>>,
}

/// The points at which a function is wanted, in order.
#[derive(Clone)]
pub(crate) struct Places {
    x: Rc<[f64]>,
    y: Rc<[f64]>,
    /// For each point, the index of its x and of its y. Without these, point n is (xₙ, yₙ).
    crossings: Option<Rc<[[u32; 2]]>>,
}

impl Places {
    pub fn scattered(points: &[[f64; 2]]) -> Self {
        let [x, y] = [0, 1].map(|k| points.iter().map(|point| point[k]).collect());
        Self { x, y, crossings: None }
    }

    /// Points that share their x and their y, so that much of a formula need not be repeated.
    pub fn crossings(x: Vec<f64>, y: Vec<f64>, crossings: Vec<[u32; 2]>) -> Self {
        Self { x: x.into(), y: y.into(), crossings: Some(crossings.into()) }
    }
}

impl Function {
    pub(super) fn new(
        key: &'static str,
        varies: Varies,
        rule: impl Fn(&[f64], &[f64]) -> Rows + 'static,
    ) -> Self {
        Self { key, varies, rule: Some(Rc::new(rule)), formula: None }
    }

    pub(super) fn of_formula(key: &'static str, formula: Formula) -> Self {
        let formula = Rc::new(formula);
        let shared = formula.clone();
        let function =
            Self::new(key, formula.varies(), move |x, y| rows_of(Grid::new(&shared, x, y)));
        let function = Self { formula: Some(formula), ..function };
        let is_zero = function.varies == Varies::default() && function.at([0.0; 2], 0.0) == 0.0;
        if is_zero { Self::default() } else { function }
    }

    pub(super) fn constant(key: &'static str, value: f64) -> Self {
        Self::new(key, Varies::default(), move |_, _| {
            Box::new(move |_, take| take(&[value.into()]))
        })
    }

    /// `scale` times the rate of change of a function of x and t, by a central difference.
    pub(super) fn rate(&self, scale: f64) -> Self {
        let function = self.clone();
        Self::new(self.key, self.varies, move |x, y| {
            let mut table = function.on(x, y);
            Box::new(move |t, take| {
                let delay = (t / 2.0).min(1e-5);
                let before = table.at_time(t - delay).values.clone();
                let changes = table.at_time(t + delay).values.iter().zip(before);
                let rate =
                    |(after, before)| Complex64::from(scale * (after - before) / (2.0 * delay));
                take(&changes.map(rate).collect::<Vec<_>>());
            })
        })
    }

    /// Its formula with all derivatives worked out, if that is short enough to read.
    #[cfg(target_arch = "wasm32")]
    pub fn expanded(&self) -> Option<crate::formula::Tree> {
        match &self.formula {
            Some(formula) => formula.expanded(),
            None => self.is_zero().then_some(crate::formula::Tree::Number(0.0)),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.rule.is_none()
    }

    /// Its values at every crossing of these x and y, once the table is given a time.
    pub fn on(&self, x: &[f64], y: &[f64]) -> Table {
        self.at_places(&Places::crossings(x.to_vec(), y.to_vec(), Vec::new()))
    }

    /// Its values at these points, likewise.
    pub fn at_places(&self, places: &Places) -> Table {
        let (Places { x, y, crossings }, varies) = (places, self.varies);
        let width = if varies.x { x.len() } else { 1 };
        let height = if varies.y { y.len() } else { 1 };
        let (rows, count, strides) = match &self.formula {
            Some(formula) if crossings.is_none() && (varies.x || varies.y) => {
                (Some(rows_of(Grid::scattered(formula, x, y))), x.len(), [1, 0])
            }
            _ => {
                let strides = match crossings {
                    Some(_) => [usize::from(varies.x), usize::from(varies.y) * width],
                    None => [usize::from(varies.x || varies.y), 0],
                };
                let [x, y] = [&x[..width.min(x.len())], &y[..height.min(y.len())]];
                (self.rule.as_ref().map(|rule| rule(x, y)), width * height, strides)
            }
        };
        let (values, places, key) = (vec![0.0; count], places.clone(), self.key);
        Table { rows, values, strides, places, key, varies, time: None, first_bad: None }
    }

    /// One value, or NaN if it has none there. For many, a table is far faster.
    pub fn at(&self, [x, y]: [f64; 2], t: f64) -> f64 {
        self.on(&[x], &[y]).at_time(t).get(0, 0)
    }
}

fn rows_of(mut grid: Grid) -> Rows {
    Box::new(move |t, take| grid.evaluate(t, take))
}

pub(crate) struct Table {
    rows: Option<Rows>,
    values: Vec<f64>,
    strides: [usize; 2],
    places: Places,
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

    /// The value at the `n`th of its places.
    #[inline(always)]
    pub fn nth(&self, n: usize) -> f64 {
        match &self.places.crossings {
            Some(crossings) => self.get(crossings[n][0] as usize, crossings[n][1] as usize),
            None => self.get(n, 0),
        }
    }

    /// The values at a cell's Gauss points, if those are its places.
    #[inline(always)]
    pub fn in_cell(&self, cell: usize) -> [f64; 9] {
        let [along, across] = self.strides;
        let (first, up) = match &self.places.crossings {
            _ if self.values.len() == 1 => return [self.values[0]; 9],
            Some(crossings) => {
                let [i, j] = crossings[9 * cell];
                (i as usize * along + j as usize * across, across)
            }
            None => (9 * cell, 3),
        };
        let mut values = [0.0; 9];
        for (b, row) in values.as_chunks_mut::<3>().0.iter_mut().enumerate() {
            let line = &self.values[first + b * up..];
            *row = if along == 0 { [line[0]; 3] } else { [line[0], line[1], line[2]] };
        }
        values
    }

    /// Whether a value differs between two times by more than this share of the largest, or of 1.
    pub fn changes(&mut self, [first, second]: [f64; 2], share: f64) -> bool {
        let before = self.at_time(first).values.clone();
        let allowed = share * before.iter().fold(1.0, |peak, value| value.abs().max(peak));
        before.iter().zip(&self.at_time(second).values).any(|(a, b)| (a - b).abs() > allowed)
    }

    pub fn key(&self) -> &'static str {
        self.key
    }

    pub fn varies(&self) -> Varies {
        self.varies
    }

    fn refusal(&self, index: usize, value: Complex64, t: f64) -> Refusal {
        let Places { x, y, crossings } = &self.places;
        let width = if self.varies.x { x.len() } else { 1 };
        let [i, j] = if crossings.is_some() { [index % width, index / width] } else { [index; 2] };
        let [x, y, t] = [x[i], y[j], t].map(|at| at as f32);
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
