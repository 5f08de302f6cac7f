//! What has two readings, although releases up to format version 3 took one without a word.
//!
//! The parser notes the first of these and reads on as they did, so that a stored case can still
//! be opened with that reading.

use super::*;
use crate::formula::dialects::LOGIC;
use crate::formula::spelling::plain;
use crate::formula::tokens::is_one_bracket;

/// Textbooks write a product after these with no bracket, as in cos 2πt.
const TAKE_PRODUCTS: [Operation; 15] =
    [Sin, Cos, Tan, Cot, Sec, Csc, Sinh, Cosh, Tanh, Coth, Sech, Csch, Exp, Erf, Erfc];

const LATEX_SPACES: [&str; 5] = ["\\,", "\\:", "\\;", "\\ ", "quad"];

impl Parser<'_> {
    /// `sin πy e⁻ˣ`: which of the `factors` are in the argument?
    pub(super) fn check_factors(&mut self, start: usize, function: Operation, factors: &[Factor]) {
        let is_root = matches!(function, Sqrt | Cbrt);
        let whole = Tree::unary(function, product_of(factors));
        let variable = factors.iter().position(|(_, factor)| self.is_variable(factor));
        let may_end_before = |&index: &usize| {
            let (first, factor) = &factors[index];
            let follows_variable = variable.is_some_and(|variable| variable < index);
            let is_set_apart = match (self.touches(*first), &factors[index - 1]) {
                (true, _) => false,
                _ if follows_variable || !TAKE_PRODUCTS.contains(&function) => true,
                (_, (_, Tree::Number(_))) => false,
                (_, (_, last)) if last.is_name(&["pi", "omega", "i"]) => false,
                // A space that was not needed to part two words is there to say something.
                (_, &(last, _)) => {
                    let gap = self.tokens[first - 1].place.end..self.tokens[*first].place.start;
                    let gap = self.spelt(gap);
                    LATEX_SPACES.iter().any(|space| gap.contains(space))
                        || (index > 1 && self.touches(last))
                        || !self.spelt(self.tokens[last].place.clone()).is_ascii()
                }
            };
            let is_exponential = matches!(factor, Tree::Apply(Power, parts)
                if parts[0].is_name(&["e", "E"]) || self.is_variable(&parts[1]));
            is_root || is_set_apart || is_exponential
        };
        if let Some(end) = (1..factors.len()).find(may_end_before) {
            let short = Tree::unary(function, product_of(&factors[..end]));
            let rest = product_of(&factors[end..]);
            self.note_readings(start, &format!("{short}*{rest}"), &whole.to_string());
        } else if !is_root {
            self.check_what_follows(start, function, product_of(factors));
        } else if let (_, Tree::Apply(Power, parts)) = &factors[0]
            && !is_never_negative(&parts[0])
        {
            let root = Tree::unary(function, parts[0].clone());
            let outside = Tree::binary(Power, root, parts[1].clone());
            self.note_readings(start, &whole.to_string(), &outside.to_string());
        }
    }

    /// `sin πx/(2a)` and `cos 2√y`: the argument may go on.
    fn check_what_follows(&mut self, start: usize, function: Operation, argument: Tree) {
        let is_root_or_modulus = |token: &Token| {
            token.is_any("√∛|") || matches!(token.kind, Kind::Function(Sqrt | Cbrt | Abs))
        };
        let is_constant = !self.is_variable(&argument);
        let may_go_on = match &self.tokens[self.next..] {
            [sign, next, ..] if sign.is_any("/") => {
                is_root_or_modulus(next) || !matches!(next.kind, Kind::Function(_))
            }
            [sign, next, ..] if sign.is_any("*") => {
                is_constant && (is_root_or_modulus(next) || next.depth() > 0)
            }
            [next, ..] if self.is_at_factor() && is_root_or_modulus(next) => {
                is_constant || (next.is_any("√∛") && self.touches(self.next))
            }
            _ => false,
        };
        if may_go_on {
            let (name, sign) = (function.name(), if self.is_at("/") { '/' } else { '*' });
            let readings =
                [format!("{name}({argument}{sign}…)"), format!("{name}({argument}){sign}…")];
            self.note_readings(start, &readings[0], &readings[1]);
        }
    }

    /// `heaviside(t-1,1)`: elsewhere these take a second value, and programs have no decimal comma.
    pub(super) fn check_commas(&mut self, start: usize, function: Operation) {
        let is_from_library = matches!(self.text[..self.tokens[start].place.start],
            [.., 'a'..='z' | 'A'..='Z', '.'] | [.., ':', ':']);
        if is_from_library || matches!(function, Step | Atan | Acot) {
            let name = function.name();
            let wanted = values_wanted(function, 2);
            let advice =
                wanted.map(|wanted| format!("{name} takes {wanted}. ")).unwrap_or_default();
            self.note_decimal_comma(start + 1..self.next, &advice);
        }
    }

    /// `(1,0)`, as a whole formula, looks like a vector. `traction(0,5)` does not.
    pub(super) fn check_vector(&mut self) {
        let mut before = self.text[..self.tokens[0].place.start].iter().rev();
        if is_one_bracket(self.tokens)
            && !before.find(|c| !c.is_whitespace()).is_some_and(|c| c.is_alphabetic())
        {
            self.note_decimal_comma(
                0..self.tokens.len(),
                "A key holds one component of a vector. ",
            );
        }
    }

    /// `(a)|(b)|(c)`: the bars round `content` may be a program's "or".
    pub(super) fn check_bars(&mut self, start: usize, content: &Tree) {
        let is = |index: usize, signs| self.tokens.get(index).is_some_and(|it| it.is_any(signs));
        let parts_brackets = |bar: usize| bar > 0 && is(bar - 1, ")") && is(bar + 1, "(");
        let is_condition = match content {
            Tree::Comparison(..) => true,
            Tree::Name(name) => self.named(name).is_some_and(|name| name.is_condition),
            _ => false,
        };
        let is_doubled = start > 0 && is(start - 1, "|") && is(self.next, "|");
        let are_between_brackets = match is_doubled {
            true => start > 1 && is(start - 2, ")") && is(self.next + 1, "("),
            false => parts_brackets(start) && parts_brackets(self.next - 1),
        };
        if is_condition || are_between_brackets {
            let message =
                format!("\"|\" is not read as \"or\". {LOGIC} For a modulus, write abs(…).");
            self.note(self.since(start), message);
        }
    }

    /// `y.^2.^3` is MATLAB's, whose powers group from the left. The exponent begins at `exponent`.
    pub(super) fn check_powers(&mut self, start: usize, exponent: usize) {
        let mut depth = 0;
        let is_second_power = |token: &Token| {
            depth += token.depth();
            depth == 0 && token.is_any("^") && self.text[token.place.start] == '^'
        };
        if self.tokens[exponent..self.next].iter().any(is_second_power)
            && self.spelt(self.since(start)).contains(".^")
        {
            let cause = "Powers group from the left in MATLAB, and from the right here";
            self.note(self.since(start), format!("{cause}: write (a^b)^c or a^(b^c)."));
        }
    }

    /// `\Re e^{iπ}` and `Re exp(iωt)`, where `re` has just been taken.
    pub(super) fn check_real_part(&mut self, start: usize) {
        let place = self.since(start);
        let before = self.spelt(place.start.saturating_sub(16)..place.start);
        let is_operator = before.ends_with('\\') || before.ends_with("operatorname{");
        let is_before_phase = matches!(&self.tokens[self.next..], [first, rest @ ..]
            if (first.is_word("e") || first.kind == Kind::Function(Exp))
                && rest.iter().take(5).any(|token| token.is_word("i")));
        if self.is_at_factor() && (is_operator || is_before_phase) {
            self.note(place, "Re is ambiguous here: write real(…) or re*….".into());
        }
    }

    /// Notes a number with a comma that stands directly in the bracket that these tokens are.
    fn note_decimal_comma(&mut self, bracket: Range<usize>, advice: &str) {
        let mut depth = 0;
        let number = self.tokens[bracket].iter().find_map(|token| {
            depth += token.depth();
            let spelt = (depth == 1 && matches!(token.kind, Kind::Number(_)))
                .then(|| self.spelt(token.place.clone()).chars().map(plain).collect::<String>())?;
            spelt.contains(',').then(|| (token.place.clone(), spelt))
        });
        if let Some((place, spelt)) = number {
            let decimal = spelt.replace(',', ".");
            let message = format!("{spelt} is ambiguous. {advice}For a decimal, write {decimal}.");
            self.note(place, message);
        }
    }

    fn note_readings(&mut self, start: usize, one: &str, other: &str) {
        self.note(self.since(start), format!("This is ambiguous: write {one} or {other}."));
    }

    fn note(&mut self, place: Range<usize>, message: String) {
        self.misreading.get_or_insert(Fault { message, place });
    }

    fn is_variable(&self, tree: &Tree) -> bool {
        tree.parts().into_iter().any(|part| match part {
            Tree::Name(name) if self.named(name).is_some_and(|name| name.is_field) => true,
            _ => part.is_name(&["x", "y", "t"]),
        })
    }

    fn named(&self, spelling: &str) -> Option<&Name> {
        self.known.iter().rfind(|name| name.spelling == spelling)
    }

    /// Tokens that stand for one piece of text share its place, so a gap may run backwards.
    fn spelt(&self, place: Range<usize>) -> String {
        self.text.get(place).unwrap_or_default().iter().collect()
    }
}
