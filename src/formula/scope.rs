//! Names, and the steps that they stand for.

use std::f64::consts::{E, PI};
use std::ops::Range;

use num_complex::Complex64;

use super::bessel::MAX_ORDER;
use super::names::{self, Name};
use super::operations::{Operation, as_real};
use super::steps::Steps;
pub(super) use super::steps::{Formula, Source, Step};
use super::tokens::{self, Kind, Token};
use super::{
    Fault, MAX_DEFINITIONS, MAX_DEFINITIONS_LENGTH, MAX_DERIVATIVE_STEPS, MAX_LENGTH, Tree, Varies,
    ambiguities, dialects, parser,
};

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page shows it"))]
#[derive(Clone)]
pub(crate) struct Definition {
    pub name: String,
    pub tree: Tree,
    /// Where its formula stands in the list, in characters.
    pub place: Range<usize>,
}

/// The caller's words round a formula.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wording<'a> {
    /// What may stand before an `=` at its start, in lower case and without `_`.
    pub labels: &'a [&'a str],
    /// An unknown name may be a slip for one of these.
    pub keywords: &'a [&'a str],
}

#[derive(Clone)]
pub(crate) struct Scope {
    steps: Steps,
    /// A later one hides an earlier.
    names: Vec<Name>,
    /// How many of them it began with.
    built_in: usize,
}

impl Scope {
    /// Knows x, y, t, pi, i and e, and the given constants.
    pub fn new(constants: &[(&str, f64)]) -> Self {
        let mut steps = Steps::new();
        let fixed = [("x", 0), ("y", 1), ("t", 2), ("i", steps.constant(Complex64::I))];
        let mut names = Vec::from(fixed.map(|(name, step)| Name::new(name, step)));
        for &(name, value) in [("pi", PI), ("e", E)].iter().chain(constants) {
            names.push(Name::new(name, steps.number(value)));
        }
        Self { steps, built_in: names.len(), names }
    }

    pub fn read(&self, text: &str) -> Result<Tree, Fault> {
        self.read_with(text, Wording::default())
    }

    pub fn read_with(&self, text: &str, wording: Wording) -> Result<Tree, Fault> {
        let (tokens, text) = self.formula_tokens(text, wording.labels)?;
        self.parse(tokens, &text, wording.keywords)
    }

    /// The value of a formula that must be real, finite, and free of x, y and t.
    pub fn constant(&self, text: &str) -> Result<f64, Fault> {
        let Formula(steps) = self.clone().compile(&self.read(text)?);
        let whole = 0..text.chars().count();
        let Source::Constant(value) = steps[steps.len() - 1].source else {
            return Fault::at(whole, "This must be a constant: it cannot depend on x, y or t.");
        };
        match as_real(value) {
            _ if !value.is_finite() => Fault::at(whole, "This is not finite."),
            Some(value) => Ok(value),
            None => Fault::at(whole, "This is not real. Use real(…) or imag(…)."),
        }
    }

    /// Reads a formula, or `wrapper(FORMULA)`, or the word `bare` for `wrapper(0)`. It tells
    /// whether the text was one of the last two.
    pub fn read_wrapped(
        &self,
        text: &str,
        wrapper: &str,
        bare: &str,
        labels: &[&str],
    ) -> Result<(Tree, bool), Fault> {
        let (mut tokens, text) = self.formula_tokens(text, labels)?;
        let begins_with = |word: &str| tokens.first().is_some_and(|it| it.is_word(word));
        if begins_with(bare) && tokens.len() == 1 {
            return Ok((Tree::Number(0.0), true));
        }
        let is_wrapped = begins_with(wrapper) && tokens::is_one_bracket(&tokens[1..]);
        let formula = tokens.split_off(usize::from(is_wrapped));
        Ok((self.parse(formula, &text, &[wrapper, bare])?, is_wrapped))
    }

    /// Reads `a = 1; b = 2a`, with semicolons or line breaks, and learns those names. The
    /// `reserved` ones cannot be defined.
    pub fn define(&mut self, text: &str, reserved: &[&str]) -> Result<Vec<Definition>, Fault> {
        let text = within_limit(text, MAX_DEFINITIONS_LENGTH, "A list of definitions")?;
        let mut definitions = Vec::new();
        for part in statements(&text) {
            let mut tokens = self.tokens(&text[..part.end], part.start)?;
            let (name, place) = match &tokens[..] {
                [] => continue,
                [
                    Token { kind: Kind::Name(name), place },
                    Token { kind: Kind::Sign('='), .. },
                    ..,
                ] => (name.clone(), place.clone()),
                _ => {
                    let rule = "A definition is a name, \"=\" and a formula";
                    return Fault::at(part, format!("{rule}, with no arguments: g = sin(pi*x)."));
                }
            };
            if definitions.len() == MAX_DEFINITIONS {
                return Fault::at(
                    place,
                    format!("There may be at most {MAX_DEFINITIONS} definitions."),
                );
            }
            if part.len() > MAX_LENGTH {
                return too_long(part.start, MAX_LENGTH, "A definition");
            }
            if let Some(why) = names::objection(&name, &self.names, self.built_in, reserved) {
                return Fault::at(place, why);
            }
            let formula = tokens.split_off(2);
            if let Some(second) = formula.iter().find(|token| token.kind == Kind::Sign('=')) {
                return Fault::at(second.place.clone(), "Put a \";\" between two definitions.");
            }
            let ends = formula.first().zip(formula.last());
            let place =
                ends.map_or(part.clone(), |(first, last)| first.place.start..last.place.end);
            let tree = self.parse(formula, &text[..part.end], &[])?;
            self.bind(&name, &tree);
            self.check_size(place.clone())?;
            definitions.push(Definition { name, tree, place });
        }
        Ok(definitions)
    }

    /// Gives a name to a tree that this scope has read.
    pub fn bind(&mut self, name: &str, tree: &Tree) {
        let step = self.add(tree);
        let is_field = self.steps.list[step].varies != Varies::default();
        let mut name = Name::new(name, step);
        (name.is_field, name.is_condition) = (is_field, matches!(tree, Tree::Comparison(..)));
        self.names.push(name);
    }

    /// A scope for formulas of our own, where no definition can hide a word. It has only the
    /// names that this began with, and the given ones.
    pub fn aside(&self, named: &[(&str, &Tree)]) -> Self {
        let mut aside = self.clone();
        let steps: Vec<_> = named.iter().map(|(_, tree)| aside.add(tree)).collect();
        aside.names.truncate(self.built_in);
        aside.names.extend(named.iter().zip(steps).map(|(it, step)| Name::new(it.0, step)));
        aside
    }

    /// The formula of a tree that this scope has read.
    pub fn compile(&mut self, tree: &Tree) -> Formula {
        let result = self.add(tree);
        self.steps.leading_to(&[result]).0
    }

    /// Several trees, to be evaluated together.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn probe(&mut self, trees: &[Tree]) -> super::Probe {
        let results: Vec<_> = trees.iter().map(|tree| self.add(tree)).collect();
        super::Probe::new(self.steps.leading_to(&results))
    }

    /// Blames a place if the derivatives made so far have run over their limit.
    pub fn check_size(&self, place: Range<usize>) -> Result<(), Fault> {
        if self.steps.spent <= MAX_DERIVATIVE_STEPS {
            return Ok(());
        }
        let limit = format!("Derivatives may take at most {MAX_DERIVATIVE_STEPS} operations");
        Fault::at(place, limit + ". Differentiate less often, or a shorter formula.")
    }

    /// If a formula is refused now, but format version 3 read it: that reading, with brackets. A
    /// leading `name =` is kept, and so is a `wrapper(…)`.
    pub fn version_3_reading(&self, text: &[char], wrapper: &str) -> Option<String> {
        let mut tokens = self.tokens(text, 0).ok()?;
        let mut label = String::new();
        if let Some(sign) = tokens.iter().position(|token| token.is_any("=")) {
            // A label that stands in quotes or dollars would leave them open.
            if let [Token { kind: Kind::Name(name), .. }] = &tokens[..sign] {
                label = format!("{name} = ");
            }
            tokens.drain(..=sign);
        }
        let is_wrapped = tokens.first()?.is_word(wrapper) && tokens::is_one_bracket(&tokens[1..]);
        let formula = tokens.split_off(usize::from(is_wrapped));
        let (tree, Some(_)) = self.parse_as_version_3(formula, text, &[]).ok()? else {
            return None;
        };
        // A definition may hide a function that was reached as np.floor, say.
        let spelt = Some(tree.to_string()).filter(|it| self.read(it).as_ref() == Ok(&tree))?;
        Some(if is_wrapped { format!("{label}{wrapper}({spelt})") } else { label + &spelt })
    }

    fn parse(&self, tokens: Vec<Token>, text: &[char], keywords: &[&str]) -> Result<Tree, Fault> {
        let (tree, misreading) = self.parse_as_version_3(tokens, text, keywords)?;
        misreading.map_or(Ok(tree), Err)
    }

    fn parse_as_version_3(
        &self,
        tokens: Vec<Token>,
        text: &[char],
        keywords: &[&str],
    ) -> Result<(Tree, Option<Fault>), Fault> {
        let tokens = names::resolve(tokens, &self.names, keywords)?;
        ambiguities::check(&tokens, text, &self.names)?;
        let (tree, misreading) = parser::parse(&tokens, text, &self.names)?;
        self.check_orders(&tree, &tokens)?;
        Ok((tree, misreading))
    }

    /// The order of a Bessel function may be any formula whose value is one whole number.
    fn check_orders(&self, tree: &Tree, tokens: &[Token]) -> Result<(), Fault> {
        use Operation::{BesselI, BesselJ};
        let calls = tokens.iter().filter(|it| matches!(it.kind, Kind::Function(BesselJ | BesselI)));
        let orders = tree.parts().into_iter().filter_map(|part| match part {
            Tree::Apply(BesselJ | BesselI, operands) => Some(&operands[0]),
            _ => None,
        });
        let is_order = |n: f64| (n - n.round()).abs() < 1e-12 && n.abs() <= MAX_ORDER.into();
        let mut trial = None;
        // From the last, so that an order inside another is checked before it is used.
        for (call, order) in calls.zip(orders).collect::<Vec<_>>().into_iter().rev() {
            let trial = trial.get_or_insert_with(|| self.clone());
            let step = trial.add(order);
            if !trial.steps.value(step).and_then(as_real).is_some_and(is_order) {
                let rule = format!("a whole number from -{MAX_ORDER} to {MAX_ORDER}");
                let message = format!("A Bessel function's first value is its order: {rule}.");
                return Fault::at(call.place.clone(), message);
            }
        }
        Ok(())
    }

    /// The tokens from `start` to the end of the text, in our own dialect.
    fn tokens(&self, text: &[char], start: usize) -> Result<Vec<Token>, Fault> {
        let opens_list = |before: &[Token]| dialects::opens_list(before, &self.names);
        dialects::translate(tokens::read(text, start, &opens_list)?, &self.names)
    }

    fn formula_tokens(
        &self,
        text: &str,
        labels: &[&str],
    ) -> Result<(Vec<Token>, Vec<char>), Fault> {
        let text = within_limit(text, MAX_LENGTH, "A formula")?;
        Ok((dialects::right_hand_side(self.tokens(&text, 0)?, labels)?, text))
    }

    fn add(&mut self, tree: &Tree) -> usize {
        match tree {
            Tree::Number(value) => self.steps.number(*value),
            Tree::Name(name) => {
                let named = self.names.iter().rfind(|known| known.spelling == *name);
                named.expect("the names were resolved in reading").step
            }
            Tree::Chain(first, rest) => {
                let mut result = self.add(first);
                for (operation, operand) in rest {
                    let operand = self.add(operand);
                    result = self.steps.binary(*operation, result, operand);
                }
                result
            }
            Tree::Comparison(first, rest) => {
                let (mut left, mut all) = (self.add(first), self.steps.number(1.0));
                for (operation, operand) in rest {
                    let right = self.add(operand);
                    let holds = self.steps.binary(*operation, left, right);
                    (left, all) = (right, self.steps.binary(Operation::Multiply, all, holds));
                }
                all
            }
            Tree::Apply(operation, operands) => {
                let operands: Vec<_> = operands.iter().map(|operand| self.add(operand)).collect();
                match (*operation, &operands[..]) {
                    (Operation::Where, &[test, yes, no]) => self.steps.choice(test, yes, no),
                    (operation, &[only]) => self.steps.unary(operation, only),
                    (operation, all) => {
                        all[1..].iter().fold(all[0], |a, &b| self.steps.binary(operation, a, b))
                    }
                }
            }
        }
    }
}

fn within_limit(text: &str, limit: usize, what: &str) -> Result<Vec<char>, Fault> {
    match text.chars().nth(limit) {
        Some(_) => too_long(0, limit, what),
        None => Ok(text.chars().collect()),
    }
}

fn too_long<T>(start: usize, limit: usize, what: &str) -> Result<T, Fault> {
    Fault::at(
        start + limit..start + limit + 1,
        format!("{what} may have at most {limit} characters."),
    )
}

/// Parts a list at semicolons, and at each line break before a line with its own `=`.
pub(crate) fn statements(text: &[char]) -> Vec<Range<usize>> {
    let text: Vec<char> = text.iter().copied().map(super::spelling::plain).collect();
    // The = of a comparison defines nothing.
    let defines = |at: usize| {
        text[at] == '=' && !"<>=!~".contains(text[at - 1]) && text.get(at + 1) != Some(&'=')
    };
    let begins_definition =
        |at: usize| (at..text.len()).take_while(|&at| !matches!(text[at], ';' | '\n')).any(defines);
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, &c) in text.iter().enumerate() {
        // LaTeX's \; is a space.
        if (c == ';' && !text[..at].ends_with(&['\\'])) || (c == '\n' && begins_definition(at + 1))
        {
            parts.push(start..at);
            start = at + 1;
        }
    }
    parts.push(start..text.len());
    parts
}
