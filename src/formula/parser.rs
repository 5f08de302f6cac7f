//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! formula = sum { ("<" | "≤" | ">" | "≥" | "≡" | "≠") sum }
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = ("+" | "-") signed | power
//! power   = atom [ "^" signed ]
//! atom    = number | name | function arguments | "(" formula ")" | "|" formula "|"
//! ```
//!
//! A product may leave out its `*`. Where that allows two readings, both are offered.

mod misreadings;

use std::ops::Range;

use super::names::Name;
use super::operations::Operation::{self, *};
use super::tokens::{Kind, Token};
use super::tree::{Binding, Tree};
use super::{Fault, MAX_NESTING};

type Parsed = Result<Tree, Fault>;

/// The tree, and the first of its [`misreadings`]. The text is as it was given.
pub fn parse(
    tokens: &[Token],
    text: &[char],
    known: &[Name],
) -> Result<(Tree, Option<Fault>), Fault> {
    let mut parser = Parser {
        tokens,
        text,
        known,
        next: 0,
        nesting: 0,
        is_between_bars: false,
        misreading: None,
    };
    let tree = parser.formula()?;
    match parser.peek() {
        None => {
            parser.check_vector();
            Ok((tree, parser.misreading))
        }
        Some(Kind::Sign(')' | ']' | '}')) => parser.fault("This bracket was never opened."),
        Some(_) => parser.unexpected(),
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    text: &'a [char],
    known: &'a [Name],
    next: usize,
    nesting: usize,
    is_between_bars: bool,
    misreading: Option<Fault>,
}

impl<'a> Parser<'a> {
    fn formula(&mut self) -> Parsed {
        let (first, mut rest) = (self.sum()?, Vec::new());
        while let Some(sign) = self.take("<≤>≥≡≠") {
            let comparison = match sign {
                '<' => Less,
                '≤' => AtMost,
                '>' => Greater,
                '≥' => AtLeast,
                '≡' => Equal,
                _ => Unequal,
            };
            rest.push((comparison, self.sum()?));
        }
        Ok(if rest.is_empty() { first } else { Tree::Comparison(Box::new(first), rest) })
    }

    fn sum(&mut self) -> Parsed {
        let mut tree = self.product()?;
        while let Some(sign) = self.take("+-") {
            tree = Tree::binary(if sign == '+' { Add } else { Subtract }, tree, self.product()?);
        }
        Ok(tree)
    }

    fn product(&mut self) -> Parsed {
        let start = self.next;
        let mut tree = self.signed()?;
        loop {
            tree = match self.take("*/") {
                Some('*') => Tree::binary(Multiply, tree, self.signed()?),
                Some(_) => self.quotient(start, tree)?,
                None if self.is_at_factor() => Tree::binary(Multiply, tree, self.power()?),
                None => return Ok(tree),
            };
        }
    }

    fn quotient(&mut self, start: usize, above: Tree) -> Parsed {
        let below = self.signed()?;
        if self.is_at_factor() {
            return self
                .ambiguous_reach(start, below, |below| Tree::binary(Divide, above.clone(), below));
        }
        Ok(Tree::binary(Divide, above, below))
    }

    fn signed(&mut self) -> Parsed {
        match self.take("+-") {
            Some('-') => Ok(Tree::unary(Negate, self.nested(Self::signed)?)),
            Some(_) => self.nested(Self::signed),
            None => self.power(),
        }
    }

    fn power(&mut self) -> Parsed {
        let start = self.next;
        let base = self.atom()?;
        if let Some(exponent) = self.take_raised() {
            return Ok(Tree::binary(Power, base, exponent));
        }
        if self.take("^").is_none() {
            return Ok(base);
        }
        let (first, exponent) = (self.next, self.nested(Self::signed)?);
        self.check_powers(start, first);
        // x^2y is a monomial, but e^2x and 2^-kt could be either.
        let is_exponential = matches!(&base, Tree::Number(_)) || base.is_name(&["e", "E"]);
        let is_monomial = !is_exponential && exponent.plain_number().is_some();
        let is_closed = matches!(self.tokens[self.next - 1].kind, Kind::Sign(_));
        if self.is_at_factor() && self.touches(self.next) && !is_monomial && !is_closed {
            return self.ambiguous_reach(start, exponent, |exponent| {
                Tree::binary(Power, base.clone(), exponent)
            });
        }
        Ok(Tree::binary(Power, base, exponent))
    }

    fn atom(&mut self) -> Parsed {
        let start = self.next;
        let kind = match self.peek() {
            Some(Kind::Sign('(' | '[' | '{')) => return self.bracketed(Self::formula),
            Some(Kind::Sign('|')) => {
                let content = self.bracketed(Self::formula)?;
                self.check_bars(start, &content);
                return Ok(Tree::unary(Abs, content));
            }
            Some(kind @ (Kind::Number(_) | Kind::Name(_) | Kind::Function(_))) => kind,
            Some(kind @ Kind::Sign('√' | '∛')) => kind,
            _ => return self.fault("A number, a name or a bracket is missing here."),
        };
        self.next += 1;
        match kind {
            Kind::Number(value) => Ok(Tree::Number(*value)),
            Kind::Function(function) => self.call(start, *function),
            Kind::Name(name) if name == "re" && self.is_at("([{") => {
                Fault::at(self.since(start), "re(…) is ambiguous: write re*(…) or real(…).")
            }
            Kind::Name(name) => {
                if name == "re" {
                    self.check_real_part(start);
                }
                Ok(Tree::Name(name.clone()))
            }
            sign => self.radical(start, if *sign == Kind::Sign('√') { Sqrt } else { Cbrt }),
        }
    }

    /// The sign √ has no bar, to show how far it reaches.
    fn radical(&mut self, start: usize, root: Operation) -> Parsed {
        let (is_closed, radicand) = (self.is_at("([{"), self.nested(Self::atom)?);
        if !is_closed && self.is_at_factor() && self.touches(self.next) {
            return self.ambiguous_reach(start, radicand, |all| Tree::unary(root, all));
        }
        if !is_never_negative(&radicand)
            && let Some(exponent) = self.exponent(Self::signed)?
        {
            let inside = Tree::unary(root, Tree::binary(Power, radicand.clone(), exponent.clone()));
            let outside = Tree::binary(Power, Tree::unary(root, radicand), exponent);
            return self.ambiguous(start, &inside.to_string(), &outside.to_string());
        }
        Ok(Tree::unary(root, radicand))
    }

    fn exponent(&mut self, read: fn(&mut Self) -> Parsed) -> Result<Option<Tree>, Fault> {
        match self.take("^") {
            Some(_) => self.nested(read).map(Some),
            None => Ok(self.take_raised()),
        }
    }

    /// Takes `sin(x)`, and a textbook's `sin²(x)` and `cos ωt`.
    fn call(&mut self, start: usize, function: Operation) -> Parsed {
        let exponent = self.exponent(|parser| match parser.take("-") {
            Some(_) => Ok(Tree::unary(Negate, parser.atom()?)),
            None => parser.atom(),
        })?;
        let name = function.name();
        if exponent.as_ref().is_some_and(|exponent| !matches!(exponent, Tree::Number(1.0..))) {
            let mut message = format!("Put this power after the bracket: {name}(…)^(…).");
            if Operation::later_function(&format!("a{name}")).is_some() {
                message += &format!(" For the inverse function, write a{name}(…).");
            }
            return Fault::at(self.since(start), message);
        }
        let mut arguments = if self.is_at("([{") {
            self.bracketed(|parser| parser.arguments(function))?
        } else {
            vec![self.bare_argument(start, function)?]
        };
        let wanted = match function {
            Diff if !spell_out_orders(&mut arguments) => {
                Some("a formula and then x, y or t: diff(f, x), diff(f, x, y) or diff(f, x, 2)")
            }
            _ => values_wanted(function, arguments.len()),
        };
        if let Some(wanted) = wanted {
            return Fault::at(self.since(start), format!("{name} takes {wanted}."));
        }
        self.check_commas(start, function);
        let call = Tree::Apply(function, arguments);
        Ok(exponent.into_iter().fold(call, |call, exponent| Tree::binary(Power, call, exponent)))
    }

    fn arguments(&mut self, function: Operation) -> Result<Vec<Tree>, Fault> {
        let (mut arguments, mut doubtful_comma) = (vec![self.formula()?], None);
        while self.take(",").is_some() {
            let comma = self.next - 1;
            if let [before, _, after, ..] = &self.tokens[comma - 1..]
                && let (Kind::Number(whole), Kind::Number(part)) = (&before.kind, &after.kind)
                && whole.fract() == 0.0
                && self.touches(comma)
                && self.touches(comma + 1)
            {
                // The width puts back the zeros of 0,05.
                let part = format!("{part:0width$}", width = after.place.len());
                doubtful_comma = Some((before.place.start..after.place.end, *whole, part));
            }
            arguments.push(self.formula()?);
        }
        // With no more than it needs, a decimal comma would leave too few.
        let fewest = if function == Where { 3 } else { 2 };
        if let Some((place, whole, part)) = doubtful_comma.filter(|_| arguments.len() > fewest) {
            let (name, readings) = (function.name(), format!("{whole}.{part} or {whole}, {part}"));
            return Fault::at(
                place,
                format!("{whole},{part} in {name} is ambiguous: write {readings}."),
            );
        }
        Ok(arguments)
    }

    /// The numbers and names after a function that has no bracket.
    fn bare_argument(&mut self, start: usize, function: Operation) -> Parsed {
        let is_plain = |kind: Option<&Kind>| matches!(kind, Some(Kind::Name(_) | Kind::Number(_)));
        let name = function.name();
        if !is_plain(self.peek()) || function.takes_a_list() {
            return Fault::at(self.since(start), format!("{name} needs a bracket: {name}(x)."));
        }
        let mut factors = vec![(self.next, self.nested(Self::power)?)];
        while is_plain(self.peek()) && self.is_at_factor() {
            factors.push((self.next, self.nested(Self::power)?));
        }
        self.check_factors(start, function, &factors);
        let argument = product_of(&factors);
        let after = self.tokens.get(self.next + 1).map(|token| &token.kind);
        if self.is_at("([{") || (self.is_at("*/") && is_plain(after)) {
            let operation = if self.take("*/") == Some('/') { Divide } else { Multiply };
            let factor = self.nested(Self::power)?;
            let inside = Tree::binary(operation, argument.clone(), factor.clone());
            let outside = Tree::binary(operation, Tree::unary(function, argument), factor);
            return self.ambiguous(
                start,
                &Tree::unary(function, inside).to_string(),
                &outside.to_string(),
            );
        }
        Ok(argument)
    }

    fn bracketed<T>(&mut self, inside: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let place = self.place();
        let closer = match self.take("([{|") {
            Some('(') => ")",
            Some('[') => "]",
            Some('{') => "}",
            _ => "|",
        };
        let outer = std::mem::replace(&mut self.is_between_bars, closer == "|");
        let content = self.nested(inside);
        self.is_between_bars = outer;
        let is_last = self.peek().is_none()
            && !content.as_ref().is_err_and(|f| f.place.start < self.text.len());
        if is_last || (content.is_ok() && self.is_at(")]}") && !self.is_at(closer)) {
            return Fault::at(
                place,
                format!("This bracket is never closed: a \"{closer}\" is missing."),
            );
        }
        let content = content?;
        self.take(closer).map_or_else(|| self.unexpected(), |_| Ok(content))
    }

    fn nested<T>(&mut self, inside: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.nesting == MAX_NESTING {
            return self.fault(format!("A formula may be nested at most {MAX_NESTING} deep."));
        }
        self.nesting += 1;
        let content = inside(self);
        self.nesting -= 1;
        content
    }

    /// The factors that follow may belong to `operand`, or stand outside what `wrap` makes of it.
    fn ambiguous_reach(
        &mut self,
        start: usize,
        operand: Tree,
        wrap: impl Fn(Tree) -> Tree,
    ) -> Parsed {
        let narrow = wrap(operand.clone()).held(Binding::Power);
        let (mut wide, mut rest) = (operand, String::new());
        while self.is_at_factor() {
            let factor = self.nested(Self::power)?;
            rest += &format!("*{}", factor.held(Binding::Signed));
            wide = Tree::binary(Multiply, wide, factor);
        }
        self.ambiguous(start, &wrap(wide).to_string(), &(narrow + &rest))
    }

    fn ambiguous(&self, start: usize, one: &str, other: &str) -> Parsed {
        Fault::at(self.since(start), format!("This is ambiguous: write {one} or {other}."))
    }

    fn unexpected<T>(&self) -> Result<T, Fault> {
        match self.peek() {
            Some(Kind::Sign('=')) => {
                self.fault("Write only the right-hand side, with no \"=\". To compare, write ==.")
            }
            Some(Kind::Sign(',')) => {
                self.fault("A comma belongs only between a function's values, as in min(x, y).")
            }
            Some(Kind::Number(_)) => self.fault("An operator is missing before this: *, or ^."),
            _ => self.fault("An operator is missing before this."),
        }
    }

    fn fault<T>(&self, message: impl Into<String>) -> Result<T, Fault> {
        Fault::at(self.place(), message)
    }

    fn peek(&self) -> Option<&'a Kind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    fn place(&self) -> Range<usize> {
        let end = self.text.len();
        self.tokens.get(self.next).map_or(end..end, |token| token.place.clone())
    }

    /// The place of the tokens taken since `start`.
    fn since(&self, start: usize) -> Range<usize> {
        self.tokens[start].place.start..self.tokens[self.next - 1].place.end
    }

    /// Whether a token follows the one before it with no space.
    fn touches(&self, index: usize) -> bool {
        self.tokens[index].place.start <= self.tokens[index - 1].place.end
    }

    fn is_at(&self, signs: &str) -> bool {
        matches!(self.peek(), Some(&Kind::Sign(sign)) if signs.contains(sign))
    }

    /// Whether a factor follows with no `*`. A number never does: `x 2` is more likely a slip.
    fn is_at_factor(&self) -> bool {
        matches!(self.peek(), Some(Kind::Name(_) | Kind::Function(_)))
            || self.is_at("([{√∛")
            || (self.is_at("|") && !self.is_between_bars)
    }

    fn take(&mut self, signs: &str) -> Option<char> {
        let &Kind::Sign(sign) = self.peek().filter(|_| self.is_at(signs))? else { return None };
        self.next += 1;
        Some(sign)
    }

    fn take_raised(&mut self) -> Option<Tree> {
        let &Kind::Raised(exponent) = self.peek()? else { return None };
        self.next += 1;
        let size = Tree::Number(exponent.abs());
        Some(if exponent < 0.0 { Tree::unary(Negate, size) } else { size })
    }
}

/// What a function takes, if that is not `count` values.
fn values_wanted(function: Operation, count: usize) -> Option<&'static str> {
    Some(match (function, count) {
        (Min | Max, ..2) => "two values or more",
        (Mod | Power | Atan2 | Hypot, 1 | 3..) => "two values",
        (BesselJ | BesselI, 1 | 3..) => "two values: its order, and then its argument",
        (Where, ..=2 | 4..) => "three values: where(y < 0.5, a, b)",
        (Atan, 2) => "one value. For the angle of a point, write atan2(y, x)",
        (Ln, 2) => "one value. For the logarithm of a to the base b, write ln(a)/ln(b)",
        (Step, 2) => "one value, and step(0) is 1",
        _ if function.takes_a_list() || count == 1 => return None,
        _ => "one value",
    })
}

/// Of these, the power of the root is the root of the power.
fn is_never_negative(tree: &Tree) -> bool {
    matches!(tree, Tree::Number(_) | Tree::Apply(Abs, _))
        || tree.is_name(&["x", "y", "pi", "re", "re_st", "omega", "lx"])
}

/// A factor of an argument that has no bracket, after the index of its first token.
type Factor = (usize, Tree);

fn product_of(factors: &[Factor]) -> Tree {
    let trees = factors.iter().map(|(_, tree)| tree.clone());
    trees.reduce(|a, b| Tree::binary(Multiply, a, b)).expect("there is a factor")
}

/// Turns the arguments of `diff(f, x, 2)` into those of `diff(f, x, x)`, if they are in order.
fn spell_out_orders(arguments: &mut Vec<Tree>) -> bool {
    let mut axis = None;
    for argument in arguments.split_off(1) {
        match (argument, axis.take()) {
            (Tree::Number(order @ 1.0..=64.0), Some(axis)) if order.fract() == 0.0 => {
                arguments.extend(std::iter::repeat_n(axis, order as usize - 1));
            }
            (name, _) if name.is_name(&["x", "y", "t"]) => {
                arguments.push(name.clone());
                axis = Some(name);
            }
            _ => return false,
        }
    }
    arguments.len() > 1
}
