//! How NumPy, SymPy, MATLAB, C++, LaTeX, Desmos and Word write formulas, put into our own tokens.
//!
//! No other module knows of them. A word that means something in the scope is left alone.

use std::collections::VecDeque;
use std::f64::consts::E;
use std::ops::Range;

use super::Fault;
use super::names::{self, Name};
use super::operations::Operation;
use super::spelling::{capital, folded};
use super::tokens::{Kind, SIGNS, Token, bracket_length};

/// What may stand before a `.` or `::`.
const LIBRARIES: &str =
    "np numpy jnp torch math cmath std sp sym sympy scipy special ufl dolfin df";

/// Each word, then ours for it.
const SYNONYMS: &str = "power pow fabs abs absolute abs fmin min fmax max minimum min maximum max \
    ceiling ceil conjugate conj signum sign cosec csc cosech csch tg tan ctg cot arctg atan \
    derivative diff conditional where if where ifelse where log_10 log10 log_2 log2 log_e ln \
    m_pi pi dolfin_pi pi \
    alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ \
    kappa κ lambda λ mu μ nu ν xi ξ rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ";

/// LaTeX's commands that only set the type.
const TYPESETTING: &str = "left right big bigl bigr bigg biggl biggr quad qquad displaystyle \
    textstyle mathrm mathit mathbf text textrm operatorname";

#[rustfmt::skip]
const COMMAND_SIGNS: [(&str, char); 15] = [
    ("cdot", '*'), ("times", '*'), ("ast", '*'), ("div", '/'), ("lt", '<'), ("gt", '>'),
    ("le", '≤'), ("leq", '≤'), ("ge", '≥'), ("geq", '≥'), ("ne", '≠'), ("neq", '≠'),
    ("vert", '|'), ("lvert", '|'), ("rvert", '|'),
];

const CASES: &str = "For cases, write where(y < 0.5, a, b).";
pub const LOGIC: &str =
    "Multiply conditions for \"and\", as in (x > 0)*(y < 1). Take their max for \"or\".";
const DERIVATIVE: &str = "For a derivative, write diff(f, x).";

/// What to write for words that are not read.
const WORD_HINTS: [(&str, &str); 16] = [
    ("piecewise begin cases else select", CASES),
    ("and or not logical_and logical_or", LOGIC),
    ("partial grad nabla laplacian", DERIVATIVE),
    ("fmod rem remainder bmod", "Write mod(a, b), which has the sign of b."),
    ("rational", "Write a fraction as 1/2."),
    ("round", "Write floor(x + 0.5)."),
    ("clip clamp", "Write min(max(x, a), b)."),
    ("sinc", "Write sin(x)/x or sin(pi*x)/(pi*x)."),
    ("sind cosd tand deg", "Angles are in radians: write sin(30*pi/180)."),
    ("j0 j1 j_0 j_1 jn jv cyl_bessel_j", "For the Bessel function Jₙ(z), write besselj(n, z)."),
    ("i0 i1 i_0 i_1 iv cyl_bessel_i", "For the Bessel function Iₙ(z), write besseli(n, z)."),
    ("exp2 exp10", "For a power of 2 or 10, write 2^x or 10^x. For e², write exp(2)."),
    ("expm1", "Write exp(x) - 1."),
    ("log1p", "Write ln(1 + x)."),
    ("lg", "Write log10(x) or log2(x)."),
    ("int integral integrate sum", "Write out its result: sums and integrals are not taken."),
];

const SIGN_HINTS: [(&str, &str); 8] = [
    ("‾¯\u{305}", "Bars and accents are not read. For a root, write sqrt(…)."),
    ("?:", CASES),
    ("&∧∨", LOGIC),
    ("'′∂∇", DERIVATIVE),
    ("%", "For a remainder, write mod(a, b)."),
    ("°", "Angles are in radians: write 30*pi/180."),
    (";", "A field holds one formula. Names go in the definitions."),
    ("@", "Write only what follows @(x, y, t)."),
];

fn lists(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|each| each == word)
}

/// Other spellings of a word, the likeliest first.
pub fn synonyms(word: &str) -> Vec<String> {
    let (lower, words) = (folded(word), SYNONYMS.split_whitespace().collect::<Vec<_>>());
    let mut others = Vec::new();
    for pair in words.chunks(2) {
        let other = match pair {
            [theirs, ours] if *theirs == lower => ours,
            [spelt_out, letter] if *letter == lower && !lower.is_ascii() => spelt_out,
            _ => continue,
        };
        // Delta is Δ, and not δ.
        let is_capital = !word.starts_with(&lower[..lower.ceil_char_boundary(1)]);
        let (first, rest) = other.split_at(other.ceil_char_boundary(1));
        others.push(if is_capital { capital(first) + rest } else { (*other).into() });
    }
    let area = lower.strip_prefix("ar").filter(|_| lower.ends_with('h'));
    for function in lower.strip_prefix("arc").into_iter().chain(area) {
        others.push(format!("a{}", function.replace("cosec", "csc")));
    }
    // U₀ for U0, and the other way round.
    others.push(word.replace('_', ""));
    let digit = word.find(|c: char| c.is_ascii_digit());
    others.extend(digit.map(|at| [&word[..at], &word[at..]].join("_")));
    others
}

pub fn hint_for(word: &str) -> Option<&'static str> {
    WORD_HINTS.iter().find(|(words, _)| lists(words, word)).map(|&(_, hint)| hint)
}

/// Whether a bracket after these tokens holds a function's arguments, parted by commas.
pub fn opens_list(before: &[Token], known: &[Name]) -> bool {
    let before = match before {
        [before @ .., slash, left] if slash.is_any("\\") && left.is_word("left") => before,
        _ => before,
    };
    let word = match before {
        [.., open, word, close] if open.is_any("{") && close.is_any("}") => word,
        [.., word] => word,
        [] => return false,
    };
    word.word().and_then(|word| names::function(word, known)).is_some_and(Operation::takes_a_list)
}

/// Drops the `u =` or `u(x, y) =` that a formula was copied with, if it is one of the `labels`.
/// Any other might set something else than was meant, as `p = 0` would in the field for u.
pub fn right_hand_side(mut tokens: Vec<Token>, labels: &[&str]) -> Result<Vec<Token>, Fault> {
    let label = tokens.first().and_then(Token::word);
    let length = label.map_or(0, |_| 1 + bracket_length(&tokens[1..]).unwrap_or(0));
    if !tokens.get(length).is_some_and(|token| token.is_any("=")) {
        return Ok(tokens);
    }
    match (label, labels.first()) {
        (Some(label), _) if labels.contains(&folded(label).replace('_', "").as_str()) => {}
        (None, _) => {}
        (Some(label), Some(own)) => {
            let message = format!("This gives {own}, not {label}. Write only its right-hand side.");
            return Fault::at(tokens[0].place.clone(), message);
        }
        _ => return Ok(tokens),
    }
    Ok(tokens.split_off(length + 1))
}

/// Leaves only the signs that the grammar takes.
pub fn translate(tokens: Vec<Token>, known: &[Name]) -> Result<Vec<Token>, Fault> {
    let mut translator = Translator { done: Vec::new(), rest: tokens.into(), known };
    translator.drop_delimiters();
    while let Some(token) = translator.rest.pop_front() {
        match token.kind {
            Kind::Name(_) => translator.word(token)?,
            Kind::Sign('\\') => translator.command(token)?,
            Kind::Sign(sign) => translator.sign(sign, token)?,
            _ => translator.done.push(token),
        }
    }
    Ok(translator.done)
}

struct Translator<'a> {
    done: Vec<Token>,
    rest: VecDeque<Token>,
    known: &'a [Name],
}

impl Translator<'_> {
    /// The `$…$`, `\(…\)` or quotes round a formula, and the `;` after it.
    fn drop_delimiters(&mut self) {
        loop {
            let last = self.rest.len().saturating_sub(1);
            let (front, back) = if self.is(last, ";") && !self.is(last.saturating_sub(1), "\\") {
                (0, 1)
            } else if last > 1
                && ["$", "\"“”", "`"].iter().any(|it| self.is(0, it) && self.is(last, it))
            {
                (1, 1)
            } else if last > 3 && self.is(0, "\\") && self.is(1, "([") && self.is(last - 1, "\\") {
                (2, 2)
            } else {
                return;
            };
            self.rest.truncate(last + 1 - back);
            self.skip(front);
        }
    }

    fn sign(&mut self, sign: char, token: Token) -> Result<(), Fault> {
        match sign {
            // MATLAB's .*, ./ and .^, and the := of a definition.
            '.' if self.is(0, "*/^") && token.touches(&self.rest[0]) => {}
            ':' if self.is(0, "=") => {}
            '/' if self.is(0, "/") => {
                return Fault::at(token.place, "\"//\" is not read. Write a/b, or floor(a/b).");
            }
            '|' if self.is(0, "|") && self.is_or(&token) => {
                return Fault::at(token.place, format!("\"||\" is not read. {LOGIC}"));
            }
            '√' if self.has_index() => return self.root(token),
            _ if SIGNS.contains(sign) => self.done.push(token),
            _ => return Err(meaningless(sign, token.place)),
        }
        Ok(())
    }

    /// Two bars between comparisons, and not the ends of |x||y|.
    fn is_or(&self, bar: &Token) -> bool {
        let compares = |token: &Token| token.is_any("<≤>≥≡≠");
        bar.touches(&self.rest[0])
            && !self.done.iter().any(|token| token.is_any("|"))
            && self.done.iter().any(compares)
    }

    fn word(&mut self, mut token: Token) -> Result<(), Fault> {
        let mut word = token.word().unwrap_or_default().to_owned();
        let reach =
            if self.is(0, ":") && self.is(1, ":") { 2 } else { usize::from(self.is(0, ".")) };
        let member = self.rest.get(reach).and_then(Token::word).map(folded);
        if let Some(member) = member.filter(|_| reach > 0 && lists(LIBRARIES, &folded(&word))) {
            self.skip(reach);
            // A library's own words have one meaning, whatever is defined here.
            match (member.as_str(), names::function(&member, &[])) {
                ("log", _) => self.rest[0].kind = Kind::Function(Operation::Ln),
                ("e", _) => self.rest[0].kind = Kind::Number(E),
                (_, Some(function)) => self.rest[0].kind = Kind::Function(function),
                _ => {}
            }
            return Ok(());
        }
        if folded(&word) == "sqrt" && self.has_index() {
            return self.root(token);
        }
        if word.ends_with('_') && !self.is_taken(&word) {
            self.join_subscript(&mut word, &mut token.place);
        }
        let last = self.done.last_mut().filter(|last| last.touches(&token));
        match last {
            _ if names::is_released(&word, self.known) => {}
            Some(Token { kind: Kind::Name(stem), place }) if word.starts_with('_') => {
                (*stem, place.end) = (format!("{stem}{word}"), token.place.end);
                return Ok(());
            }
            // Python's 2j.
            Some(Token { kind: Kind::Number(_), .. }) if word == "j" => word = "i".into(),
            _ => {}
        }
        self.done.push(Token { kind: Kind::Name(word), ..token });
        Ok(())
    }

    /// `U_{max}` is the name `U_max`.
    fn join_subscript(&mut self, word: &mut String, place: &mut Range<usize>) {
        let Some(length) = self.group(0, "{") else { return };
        let mut index = String::new();
        for token in self.rest.range(1..length - 1) {
            match (token.word(), token.whole_number()) {
                (Some(word), _) if !lists(TYPESETTING, word) => index += word,
                (_, Some(number)) => index += &number.to_string(),
                (word, _) if word.is_some() || token.is_any("\\{}") => {}
                _ => return,
            }
        }
        *word += &index;
        place.end = self.rest[length - 1].place.end;
        self.skip(length);
    }

    /// What follows a backslash.
    fn command(&mut self, slash: Token) -> Result<(), Fault> {
        let Some(next) = self.rest.front().filter(|next| slash.touches(next)).cloned() else {
            return Ok(());
        };
        let Some(word) = next.word() else {
            match next.kind {
                Kind::Sign(',' | ';' | ':' | '!' | '\\') => self.skip(1),
                Kind::Sign('{' | '}' | '|') => {}
                _ => return Err(meaningless('\\', slash.place)),
            }
            return Ok(());
        };
        let is_value = |token: &Token| {
            matches!(token.kind, Kind::Name(_) | Kind::Number(_)) || token.is_any("({\\")
        };
        let after_index = self.group(1, "[").and_then(|length| self.rest.get(1 + length));
        if folded(word) == "sqrt" && after_index.is_some_and(is_value) {
            self.skip(1);
            return self.root(next);
        }
        if self.is_taken(word) {
            return Ok(());
        }
        // A command ends with its letters, as in \cdot2.
        let (name, digits) =
            word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
        let name = folded(name);
        if let Some(&(_, sign)) = COMMAND_SIGNS.iter().find(|(command, _)| *command == name) {
            self.skip(1);
            self.emit(&sign.to_string(), &(next.place.start..next.place.end - digits.len()));
            return self.reread(digits, &next);
        }
        if lists("frac dfrac tfrac cfrac", &name) {
            self.skip(1);
            return self.fraction(next.clone(), digits.is_empty());
        }
        if lists(TYPESETTING, &folded(word)) {
            self.skip(1);
            if self.is(0, "|") && lists("left right", &name) {
                self.skip(1);
                if name == "left" {
                    self.emit("{", &next.place);
                    self.done.push(Token { kind: Kind::Function(Operation::Abs), ..next.clone() });
                }
                self.emit(if name == "left" { "{" } else { "}}" }, &next.place);
            } else if self.group(0, "{") == Some(3) {
                self.rest.remove(2);
                self.skip(1);
            }
        }
        Ok(())
    }

    /// Reads again the digits that were taken for the end of a command's name. They may go on.
    fn reread(&mut self, digits: &str, command: &Token) -> Result<(), Fault> {
        let mut text: Vec<char> = digits.chars().collect();
        let start = command.place.end - text.len();
        if let Some(Token { kind: Kind::Number(part @ ..1.0), place }) = self.rest.front()
            && place.start == command.place.end
            && !text.is_empty()
        {
            text.extend(part.to_string().chars().skip(1));
            self.skip(1);
        }
        for token in super::tokens::read(&text, 0, &|_| false)?.into_iter().rev() {
            self.rest.push_front(Token { place: start..command.place.end, ..token });
        }
        Ok(())
    }

    /// `\frac{a}{b}` becomes `{{a}/{b}}`.
    fn fraction(&mut self, command: Token, is_bare: bool) -> Result<(), Fault> {
        let above = self.group(0, "{").filter(|_| is_bare);
        let Some((above, below)) = above.and_then(|above| Some((above, self.group(above, "{")?)))
        else {
            return Fault::at(command.place, "Put both parts in braces: \\frac{1}{2}.");
        };
        let end = above + below;
        let place = command.place.start..self.rest[end - 1].place.end;
        let is_whole = |token: &Token| token.whole_number().is_some();
        let is_function = |token: &Token| {
            token.word().and_then(|word| names::function(word, self.known)).is_some()
        };
        let (follows_function, follows_whole) = match &self.done[..] {
            [.., function, power, _] if power.is_any("^") => (is_function(function), false),
            [.., last] => (is_function(last), is_whole(last)),
            [] => (false, false),
        };
        if follows_whole && end == 6 && is_whole(&self.rest[1]) && is_whole(&self.rest[4]) {
            return Fault::at(place, "This is ambiguous: put + or \\cdot before the fraction.");
        }
        let next = self.rest.range(end..).find(|token| !token.is_any("\\,;"));
        let is_factor = |token: &Token| match token.word() {
            Some(word) => self.is_taken(word) && !is_function(token),
            None => token.is_any("(^"),
        };
        if follows_function && next.is_some_and(is_factor) {
            return Fault::at(place, "This is ambiguous: put the function's value in brackets.");
        }
        self.insert(end, "}");
        self.insert(above, "/");
        self.emit("{", &command.place);
        Ok(())
    }

    /// Whether `[n]{…}` follows.
    fn has_index(&self) -> bool {
        self.group(0, "[").is_some_and(|length| self.is(length, "{"))
    }

    /// `\sqrt[n]{a}` becomes `{{a}^{1/[n]}}`, or the real cube root.
    fn root(&mut self, command: Token) -> Result<(), Fault> {
        let index = self.group(0, "[").unwrap_or(0);
        let Some(radicand) = self.group(index, "{(") else {
            return Fault::at(command.place, "Put the root's value in braces: \\sqrt[3]{8}.");
        };
        let index: Vec<_> = self.rest.drain(..index).collect();
        self.emit("{", &command.place);
        if index.len() == 3 && index[1].kind == Kind::Number(3.0) {
            self.done.push(Token { kind: Kind::Function(Operation::Cbrt), ..command });
            self.insert(radicand, "}");
            return Ok(());
        }
        self.insert(radicand, "^{/}}");
        let place = self.rest[radicand].place.clone();
        for token in index.into_iter().rev() {
            self.rest.insert(radicand + 3, Token { place: place.clone(), ..token });
        }
        self.rest.insert(radicand + 2, Token { kind: Kind::Number(1.0), place });
        Ok(())
    }

    fn is_taken(&self, word: &str) -> bool {
        names::is_released(word, self.known)
    }

    fn is(&self, index: usize, signs: &str) -> bool {
        self.rest.get(index).is_some_and(|token| token.is_any(signs))
    }

    /// The length of the bracket that one of `openers` opens at this index.
    fn group(&self, index: usize, openers: &str) -> Option<usize> {
        self.is(index, openers).then(|| bracket_length(self.rest.range(index..)))?
    }

    fn skip(&mut self, count: usize) {
        self.rest.drain(..count);
    }

    fn emit(&mut self, signs: &str, place: &Range<usize>) {
        self.done.extend(
            signs.chars().map(|sign| Token { kind: Kind::Sign(sign), place: place.clone() }),
        );
    }

    /// The signs take the place of the token before them.
    fn insert(&mut self, index: usize, signs: &str) {
        for sign in signs.chars().rev() {
            let place = self.rest[index - 1].place.clone();
            self.rest.insert(index, Token { kind: Kind::Sign(sign), place });
        }
    }
}

fn meaningless(sign: char, place: Range<usize>) -> Fault {
    let shown = if sign.is_control() { '�' } else { sign };
    let mut message = format!("\"{shown}\" has no meaning in a formula.");
    if let Some((_, hint)) = SIGN_HINTS.iter().find(|(signs, _)| signs.contains(sign)) {
        message = format!("{message} {hint}");
    }
    Fault { message, place }
}
