//! From typed or pasted characters to numbers, names and signs.

use std::ops::Range;

use super::Fault;
use crate::words::{is_dash, is_invisible, narrow};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(f64),
    /// In lower case.
    Name(String),
    /// A power that was written small, as in y².
    Raised(f64),
    /// One of `+ - * / ^ , | =`, a bracket, or `√`.
    Sign(char),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Range<usize>,
}

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// One character for each of the text's, so that places still hold.
pub fn plain_spelling(text: &str) -> Vec<char> {
    let plain = |c: char| match c {
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        '\r' => '\n',
        // Greek capitals, and the italic letters that come from a copied equation.
        'Α'..='Ω' => shifted(c, 'Α', 'α'),
        '𝑎'..='𝑧' => shifted(c, '𝑎', 'a'),
        '𝛼'..='𝜔' => shifted(c, '𝛼', 'α'),
        'ℎ' => 'h',
        c if is_dash(c) => '-',
        c if is_invisible(c) || (c.is_whitespace() && c != '\n') => ' ',
        c => c.to_ascii_lowercase(),
    };
    text.chars().map(narrow).map(plain).collect()
}

fn shifted(c: char, from: char, to: char) -> char {
    char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c)
}

/// The tokens of a part of a text that has its plain spelling.
pub fn read(text: &[char], part: Range<usize>) -> Result<Vec<Token>, Fault> {
    let text = &text[..part.end];
    let mut tokens: Vec<Token> = Vec::new();
    // For each open bracket, whether commas part the arguments of a function in it.
    let mut lists = Vec::new();
    let mut start = part.start;
    while let Some(&first) = text.get(start) {
        let (kind, end) = match (first, text.get(start + 1)) {
            (' ' | '\n', _) | ('\\', Some('a'..='z')) => {
                start += 1;
                continue;
            }
            ('0'..='9', _) | ('.', Some('0'..='9')) => {
                number(text, start, lists.last() != Some(&true))?
            }
            ('a'..='z' | '_', _) => {
                let end = run(text, start, |c| c.is_ascii_alphanumeric() || c == '_');
                (Kind::Name(text[start..end].iter().collect()), end)
            }
            ('π', _) => (Kind::Name("pi".into()), start + 1),
            ('ω', _) => (Kind::Name("omega".into()), start + 1),
            ('α'..='ω', _) => (Kind::Name(first.into()), start + 1),
            ('*', Some('*')) => (Kind::Sign('^'), start + 2),
            ('½', _) if !text[..start].last().is_some_and(char::is_ascii_digit) => {
                (Kind::Number(0.5), start + 1)
            }
            (c, _) if "+-*/^,|=()[]{}√".contains(c) => (Kind::Sign(c), start + 1),
            _ => raised(text, start)?,
        };
        match kind {
            Kind::Sign('(' | '[' | '{') => lists.push(tokens.last().is_some_and(takes_a_list)),
            Kind::Sign(')' | ']' | '}') => drop(lists.pop()),
            _ => {}
        }
        tokens.push(Token { kind, place: start..end });
        start = end;
    }
    Ok(tokens)
}

/// Whether the first token opens a bracket that no token before the last closes.
pub fn is_one_bracket(tokens: &[Token]) -> bool {
    let depths = tokens.iter().scan(0, |depth, token| {
        *depth += match token.kind {
            Kind::Sign('(' | '[' | '{') => 1,
            Kind::Sign(')' | ']' | '}') => -1,
            _ => 0,
        };
        Some(*depth)
    });
    tokens.len() > 1 && depths.take(tokens.len() - 1).all(|depth| depth > 0)
}

fn takes_a_list(token: &Token) -> bool {
    matches!(&token.kind, Kind::Name(name) if matches!(name.as_str(), "min" | "max" | "mod"))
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
        ['e', '0'..='9', ..] => digits(end + 1),
        ['e', '+' | '-', '0'..='9', ..] => digits(end + 2),
        _ => end,
    };
    match spelt(start..end).replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((Kind::Number(value), end)),
        _ => Fault::at(start..end, "This number is too large."),
    }
}

fn raised(text: &[char], start: usize) -> Result<(Kind, usize), Fault> {
    let digit = |c: &char| RAISED_DIGITS.iter().position(|digit| digit == c);
    let (sign, first) = if text[start] == '⁻' { (-1.0, start + 1) } else { (1.0, start) };
    let end = run(text, first, |c| digit(&c).is_some()).min(first + 9);
    if end == first {
        let shown = if text[start].is_control() { '�' } else { text[start] };
        return Fault::at(start..start + 1, format!("\"{shown}\" has no meaning in a formula."));
    }
    let size = text[first..end].iter().filter_map(digit).fold(0, |size, digit| 10 * size + digit);
    Ok((Kind::Raised(sign * size as f64), end))
}
