//! A formula's steps written out again, as a sum of products with like terms gathered.
//!
//! Derivatives are only ever made as steps. This is how a person can see one.

use super::{Formula, Source};
use crate::formula::Tree;
use crate::formula::operations::Operation::{self, *};

/// A longer formula would not be read.
const MOST_TERMS: usize = 24;
const LONGEST_FACTOR: usize = 120;

/// Higher powers of a sum are left in brackets.
const HIGHEST_POWER: f64 = 4.0;

/// What is left of terms that cancel, as a share of them.
const ROUNDING: f64 = 1e-12;

/// A number, times factors with whole powers. They are in order, so that like terms are equal.
#[derive(Clone)]
struct Term {
    coefficient: f64,
    factors: Vec<(Tree, i32)>,
}

#[derive(Clone, Default)]
struct Sum(Vec<Term>);

impl Formula {
    /// With numbers of six figures. Nothing, if it is too long or not real throughout.
    pub fn expanded(&self) -> Option<Tree> {
        let mut sums: Vec<Sum> = Vec::new();
        for step in &self.0 {
            let name = |name: &str| Sum::factor(Tree::Name(name.into()));
            let sum = match step.source {
                Source::Constant(value) if value.im != 0.0 || !value.is_finite() => None,
                Source::Constant(value) => Some(Sum::number(value.re)),
                Source::X => name("x"),
                Source::Y => name("y"),
                Source::T => name("t"),
                Source::Apply(operation, [a, b]) => Sum::of(operation, &sums[a], &sums[b]),
            };
            sums.push(sum.filter(|sum| sum.0.len() <= MOST_TERMS)?);
        }
        sums.last().map(Sum::tree)
    }
}

impl Sum {
    fn number(coefficient: f64) -> Self {
        Self::default().plus(Term { coefficient, factors: Vec::new() })
    }

    fn factor(tree: Tree) -> Option<Self> {
        let is_short = tree.to_string().len() <= LONGEST_FACTOR;
        is_short.then(|| Self(vec![Term { coefficient: 1.0, factors: vec![(tree, 1)] }]))
    }

    fn of(operation: Operation, a: &Self, b: &Self) -> Option<Self> {
        let added = |b: Self| b.0.into_iter().fold(a.clone(), Self::plus);
        let applied = |operands: &[&Self]| {
            Self::factor(Tree::Apply(operation, operands.iter().map(|it| it.tree()).collect()))
        };
        match operation {
            Add => Some(added(b.clone())),
            Subtract => Some(added(b.times(&Self::number(-1.0)))),
            Negate => Some(a.times(&Self::number(-1.0))),
            Multiply | Gate => Some(a.times(b)),
            Divide => Some(a.times(&b.power(-1.0)?)),
            Power => b.whole_number().map_or_else(|| applied(&[a, b]), |power| a.power(power)),
            // No constant is complex, so only a root or a logarithm could make it so.
            Real | Conj => Some(a.clone()),
            _ if operation.name().is_empty() => None,
            _ if operation.takes_a_list() => applied(&[a, b]),
            _ => applied(&[a]),
        }
    }

    fn whole_number(&self) -> Option<f64> {
        let [Term { coefficient, factors }] = &self.0[..] else { return None };
        let is_whole = coefficient.fract() == 0.0 && coefficient.abs() < 100.0;
        (factors.is_empty() && is_whole).then_some(*coefficient)
    }

    fn plus(mut self, term: Term) -> Self {
        let size = term.coefficient.abs();
        let like = self.0.iter().position(|it| it.factors == term.factors);
        let place = like.unwrap_or(self.0.len());
        match like {
            Some(place) => self.0[place].coefficient += term.coefficient,
            None => self.0.push(term),
        }
        if self.0[place].coefficient.abs() <= ROUNDING * size {
            self.0.remove(place);
        }
        self
    }

    fn times(&self, other: &Self) -> Self {
        let products = self.0.iter().flat_map(|a| other.0.iter().map(|b| a.times(b)));
        products.fold(Self::default(), Self::plus)
    }

    fn power(&self, power: f64) -> Option<Self> {
        match &self.0[..] {
            [Term { coefficient, factors }] => {
                let raised = |(tree, own): &(Tree, i32)| {
                    Some((
                        tree.clone(),
                        own.checked_mul(power as i32).filter(|it| it.abs() < 1000)?,
                    ))
                };
                let factors = factors.iter().map(raised).collect::<Option<_>>()?;
                Some(Self(vec![Term { coefficient: coefficient.powf(power), factors }]))
            }
            _ if (1.0..=HIGHEST_POWER).contains(&power) => {
                let more =
                    |sum: Self, _| Some(sum.times(self)).filter(|it| it.0.len() <= MOST_TERMS);
                (1..power as usize).try_fold(self.clone(), more)
            }
            _ => Self::factor(self.tree())?.power(power),
        }
    }

    fn tree(&self) -> Tree {
        let Some((first, rest)) = self.0.split_first() else { return Tree::Number(0.0) };
        rest.iter().fold(first.tree(first.coefficient < 0.0), |sum, term| {
            Tree::binary(if term.coefficient < 0.0 { Subtract } else { Add }, sum, term.tree(false))
        })
    }
}

impl Term {
    fn times(&self, other: &Self) -> Self {
        let mut factors = self.factors.clone();
        for (tree, power) in &other.factors {
            match factors.iter_mut().find(|(own, _)| own == tree) {
                Some((_, own)) => *own = own.saturating_add(*power),
                None => factors.push((tree.clone(), *power)),
            }
        }
        factors.retain(|&(_, power)| power != 0);
        // x, y and t come before functions of them.
        factors
            .sort_unstable_by_key(|(tree, _)| (!matches!(tree, Tree::Name(_)), tree.to_string()));
        Self { coefficient: self.coefficient * other.coefficient, factors }
    }

    /// Its size, with or without a minus before it.
    fn tree(&self, has_minus: bool) -> Tree {
        let size = format!("{:.5e}", self.coefficient.abs()).parse().unwrap_or(f64::NAN);
        let raised = |(tree, power): &(Tree, i32)| match power.unsigned_abs() {
            1 => tree.clone(),
            power => Tree::binary(Power, tree.clone(), Tree::Number(power.into())),
        };
        let mut above: Vec<_> = self.factors.iter().filter(|it| it.1 > 0).map(raised).collect();
        if size != 1.0 || above.is_empty() {
            above.insert(0, Tree::Number(size));
        }
        let first = above.remove(0);
        let first = if has_minus { Tree::unary(Negate, first) } else { first };
        let product = above.into_iter().fold(first, |all, it| Tree::binary(Multiply, all, it));
        let below = self.factors.iter().filter(|it| it.1 < 0).map(raised);
        below.fold(product, |all, it| Tree::binary(Divide, all, it))
    }
}

#[cfg(test)]
mod tests {
    use crate::formula::Scope;

    fn expanded(text: &str) -> Option<String> {
        let mut scope = Scope::new(&[]);
        let tree = scope.read(text).unwrap();
        scope.compile(&tree).expanded().map(|tree| tree.to_string())
    }

    #[test]
    fn derivatives_are_those_worked_by_hand() {
        for (text, by_hand) in [
            ("10diff(y^2*cos(t), t) - diff(y^2*cos(t), y, y)", "-10*y^2*sin(t) - 2*cos(t)"),
            ("diff(sin(pi*x)*exp(2y), x, x)", "-9.8696*exp(2*y)*sin(3.14159*x)"),
            ("diff(sin(x)*exp(y), x, x) + diff(sin(x)*exp(y), y, y)", "0"),
            ("diff(4/y, y)", "-4/y^2"),
            ("diff(ln(1 + x), x)", "1/(1 + x)"),
            ("(x + y)^2 - 2x*y", "x^2 + y^2"),
        ] {
            assert_eq!(expanded(text).as_deref(), Some(by_hand), "{text}");
        }
    }

    #[test]
    fn a_long_or_complex_formula_is_not_written_out() {
        for text in ["((1 + x + y + t)^4)^4", "real(exp(i*t))", "x < y"] {
            assert_eq!(expanded(text), None, "{text}");
        }
    }
}
