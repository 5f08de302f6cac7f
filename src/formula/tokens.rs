//! From typed or pasted characters to numbers, names and signs.

use std::ops::Range;

use super::Fault;
use super::operations::Operation;
use super::spelling::{lowered, plain, raised};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(f64),
    /// A word as it was spelt. Once it is looked up, a name as it was defined.
    Name(String),
    /// A word that was looked up.
    Function(Operation),
    /// A power that was written small, as in y².
    Raised(f64),
    /// Any other character. Those that the grammar takes are in `SIGNS`.
    Sign(char),
}

pub const SIGNS: &str = "+-*/^,|=()[]{}√∛<≤>≥≡≠";

const FRACTIONS: [(char, f64); 6] =
    [('½', 0.5), ('¼', 0.25), ('¾', 0.75), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('⅛', 0.125)];

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Range<usize>,
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        if let Kind::Name(word) = &self.kind { Some(word) } else { None }
    }

    /// In any letter case.
    pub fn is_word(&self, word: &str) -> bool {
        self.word().is_some_and(|own| own.eq_ignore_ascii_case(word))
    }

    pub fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn whole_number(&self) -> Option<f64> {
        if let Kind::Number(value) = self.kind {
            (value.fract() == 0.0).then_some(value)
        } else {
            None
        }
    }

    /// Whether the next follows it with no space.
    pub fn touches(&self, next: &Self) -> bool {
        next.place.start <= self.place.end
    }

    /// What it adds to the depth of brackets.
    pub fn depth(&self) -> isize {
        isize::from(self.is_any("([{")) - isize::from(self.is_any(")]}"))
    }
}

/// Tells from the tokens before a bracket whether commas part a function's arguments in it.
pub type OpensList<'a> = &'a dyn Fn(&[Token]) -> bool;

/// The tokens from `start` to the end of the text.
pub fn read(text: &[char], start: usize, opens_list: OpensList) -> Result<Vec<Token>, Fault> {
    let part: Vec<char> = text[start..].iter().copied().map(plain).collect();
    read_plain(&part, start, opens_list)
}

/// `offset` is the place of the first character.
fn read_plain(text: &[char], offset: usize, opens_list: OpensList) -> Result<Vec<Token>, Fault> {
    let placed = |part: Range<usize>| offset + part.start..offset + part.end;
    let mut tokens: Vec<Token> = Vec::new();
    // For each open bracket, whether it holds a list.
    let mut lists = Vec::new();
    let mut start = 0;
    while let Some(&first) = text.get(start) {
        let one = |kind| (kind, start + 1);
        let (kind, end) = match (first, text.get(start + 1)) {
            (' ' | '\n', _) => {
                start += 1;
                continue;
            }
            ('0'..='9', _) | ('.', Some('0'..='9')) => {
                number(text, start, lists.last() != Some(&true))
                    .map_err(|fault| Fault { place: placed(fault.place), ..fault })?
            }
            ('a'..='z' | 'A'..='Z' | '_', _) => {
                let end = run(text, start, |c| c.is_ascii_alphanumeric() || c == '_');
                (Kind::Name(text[start..end].iter().collect()), end)
            }
            ('π' | 'Π', _) => one(Kind::Name("pi".into())),
            ('ω', _) => one(Kind::Name("omega".into())),
            ('Ω', _) => one(Kind::Name("Omega".into())),
            ('α'..='ω' | 'Α'..='Ω', _) => one(Kind::Name(first.into())),
            ('*', Some('*')) => (Kind::Sign('^'), start + 2),
            ('<', Some('=')) => (Kind::Sign('≤'), start + 2),
            ('>', Some('=')) => (Kind::Sign('≥'), start + 2),
            ('=', Some('=')) => (Kind::Sign('≡'), start + 2),
            ('!' | '~', Some('=')) => (Kind::Sign('≠'), start + 2),
            (c, _) if c.is_ascii() => one(Kind::Sign(c)),
            (c, _) if lowered(c).is_some() => {
                let index: String = text[start..].iter().map_while(|&c| lowered(c)).collect();
                (Kind::Name(format!("_{index}")), start + index.len())
            }
            (c, _) if raised(c).is_some() => {
                let power: Vec<char> = text[start..].iter().map_while(|&c| raised(c)).collect();
                let end = start + power.len();
                match power.iter().collect::<String>().parse::<i32>() {
                    Ok(whole) => (Kind::Raised(whole.into()), end),
                    Err(_) => {
                        let place = placed(start..start + 1);
                        let sign = |sign| Token { kind: Kind::Sign(sign), place: place.clone() };
                        tokens.extend(['^', '{'].map(sign));
                        tokens.extend(read_plain(&power, offset + start, opens_list)?);
                        (Kind::Sign('}'), end)
                    }
                }
            }
            (c, _) => match FRACTIONS.iter().find(|(fraction, _)| *fraction == c) {
                Some(&(_, value)) if !text[..start].last().is_some_and(char::is_ascii_digit) => {
                    one(Kind::Number(value))
                }
                _ => one(Kind::Sign(c)),
            },
        };
        match (&kind, first) {
            (Kind::Sign(_), '(' | '[' | '{') => lists.push(opens_list(&tokens)),
            (Kind::Sign(_), ')' | ']' | '}') => drop(lists.pop()),
            _ => {}
        }
        tokens.push(Token { kind, place: placed(start..end) });
        start = end;
    }
    Ok(tokens)
}

/// How many tokens the bracket that the first one opens has, with both its ends.
pub fn bracket_length<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Option<usize> {
    let mut depth = 0;
    let last = tokens.into_iter().position(|token| {
        depth += token.depth();
        depth <= 0
    })?;
    (last > 0).then_some(last + 1)
}

/// Whether the first token opens a bracket that no token before the last closes.
pub fn is_one_bracket(tokens: &[Token]) -> bool {
    tokens.len() > 1
        && tokens[0].depth() > 0
        && bracket_length(tokens).is_none_or(|length| length == tokens.len())
}

/// Where the characters that `belongs` picks, from `start` on, come to an end.
fn run(text: &[char], start: usize, belongs: impl Fn(char) -> bool) -> usize {
    start + text[start..].iter().take_while(|&&c| belongs(c)).count()
}

fn number(text: &[char], start: usize, allows_comma: bool) -> Result<(Kind, usize), Fault> {
    let digits = |from| run(text, from, |c| c.is_ascii_digit());
    let spelt = |part: Range<usize>| text[part].iter().collect::<String>();
    let mark = digits(start);
    let mut end = match text[mark..] {
        ['.', ..] => digits(mark + 1),
        [',', '0'..='9', ..] if allows_comma => digits(mark + 1),
        _ => mark,
    };
    if end == mark + 4 && text[mark] == ',' && mark - start <= 3 && text[start] != '0' {
        let (whole, rest) = (spelt(start..mark), spelt(mark + 1..end));
        let readings = format!("write {whole}{rest} or {whole}.{rest}");
        return Fault::at(start..end, format!("{whole},{rest} is ambiguous: {readings}."));
    }
    end = match text[end..] {
        ['e' | 'E', '0'..='9', ..] => digits(end + 1),
        ['e' | 'E', '+' | '-', '0'..='9', ..] => digits(end + 2),
        _ => end,
    };
    match spelt(start..end).replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((Kind::Number(value), end)),
        _ => Fault::at(start..end, "This number is too large."),
    }
}
