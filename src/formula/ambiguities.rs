//! What the grammar would read, but most likely not as it was meant.

use super::Fault;
use super::names::Name;
use super::spelling::unstyled;
use super::tokens::{Kind, Token, bracket_length};
use crate::number::format_number;

/// The minus of typeset text, which nobody types.
const MINUS: char = '\u{2212}';

/// The words of the tokens have been looked up. The text is as it was given.
pub fn check(tokens: &[Token], text: &[char], known: &[Name]) -> Result<(), Fault> {
    for at in 0..tokens.len() {
        let (before, rest) = tokens.split_at(at);
        let ambiguity = index(rest)
            .or_else(|| call(rest, known))
            .or_else(|| broken_exponent(rest, text))
            .or_else(|| fallen_exponent(before, rest, text));
        if let Some((length, message)) = ambiguity {
            return Fault::at(rest[0].place.start..rest[length - 1].place.end, message);
        }
    }
    copied_by_pieces(tokens, text)
}

/// How many tokens are ambiguous, and what to write.
type Ambiguity = Option<(usize, String)>;

/// `x[1]` is y to some programs and x to others.
fn index(tokens: &[Token]) -> Ambiguity {
    let [name, open, index, close, ..] = tokens else { return None };
    let (name, index) = (name.word()?, index.whole_number().filter(|_| close.depth() < 0)?);
    let message = match name {
        "x" if open.is_any("[") => {
            "Coordinates take no index. For x[0] and x[1], counted from 0, write x and y.".into()
        }
        "x" if open.is_any("(") && index <= 3.0 => {
            "Coordinates take no index. For x(1) and x(2), counted from 1, write x and y.".into()
        }
        _ if open.is_any("[") => {
            format!("Names take no index. For a product, write {name}*{}.", format_number(index))
        }
        _ => return None,
    };
    Some((4, message))
}

/// With g = x², `g(y)` looks like a call. A bracket round a sum is one that a product needs.
fn call(tokens: &[Token], known: &[Name]) -> Ambiguity {
    let name = tokens[0].word().filter(|_| tokens.get(1).is_some_and(|next| next.is_any("(")))?;
    known.iter().rfind(|known| known.spelling == name).filter(|known| known.is_field)?;
    let length = bracket_length(&tokens[1..])?;
    let mut depth = 0;
    let is_sum = tokens[1..=length].windows(2).any(|pair| {
        depth += pair[0].depth();
        depth == 1 && pair[1].is_any("+-<≤>≥≡≠") && !pair[0].is_any("(*/^,")
    });
    let advice = format!("Write {name} alone for its value, or {name}*(…) for a product");
    (!is_sum)
        .then(|| (length + 1, format!("{name} is not a function, and takes no values. {advice}.")))
}

/// `1e- 3`, `1e -3` and `1 e-3` are a number with a space in it, more likely than e − 3.
fn broken_exponent(tokens: &[Token], text: &[char]) -> Ambiguity {
    let [mantissa, e, sign, power, ..] = tokens else { return None };
    let (Kind::Number(size), exponent) = (&mantissa.kind, power.whole_number()?) else {
        return None;
    };
    let gaps = [(mantissa, e), (e, sign), (sign, power)].map(|(one, next)| !one.touches(next));
    let is_lopsided = gaps[1] != gaps[2] || (gaps[0] && !gaps[1]);
    let is_e = e.is_word("e") && e.place.len() == 1 && text[mantissa.place.end - 1] != '½';
    let (size, sign) = (format_number(*size), ["+", "-"].into_iter().find(|it| sign.is_any(it))?);
    let readings = format!("{size}e{sign}{exponent} or {size}*e {sign} {exponent}");
    (is_e && is_lopsided).then(|| (4, format!("This is ambiguous: write {readings}.")))
}

/// Plain text keeps no superscripts: 10⁻³ is pasted as `10−3`, 10³ as `103` and e⁻ᵗ as `e−t`.
fn fallen_exponent(before: &[Token], tokens: &[Token], text: &[char]) -> Ambiguity {
    let follows_times = before.last().is_some_and(|last| last.is_any("*"));
    let is_scientific = matches!(before, [.., Token { kind: Kind::Number(_), .. }, times]
        if follows_times && !text[times.place.start].is_ascii());
    let lost = |length, power: String, other: String| {
        Some((length, format!("A power may have been lost in pasting: write {power} or {other}.")))
    };
    let base = &tokens[0];
    if let Some(whole @ 102.0..=109.0) = base.whole_number()
        && is_scientific
        && base.place.len() == 3
    {
        return lost(1, format!("10^{}", whole - 100.0), format!("{whole}.0"));
    }
    let [_, sign, power, ..] = tokens else { return None };
    if !sign.is_any("-") || !sign.touches(power) {
        return None;
    }
    let is_typeset = text[sign.place.start] == MINUS && base.touches(sign);
    if base.kind == Kind::Number(10.0)
        && (is_scientific || (is_typeset && (before.is_empty() || follows_times)))
    {
        let power = power.whole_number()?;
        return lost(3, format!("10^-{power}"), format!("10 - {power}"));
    }
    lost(3, "e^(-…)".into(), "e - …".into()).filter(|_| is_typeset && base.word() == Some("e"))
}

/// A browser copies typeset mathematics as one symbol to a line, with no sign of a power or bar.
fn copied_by_pieces(tokens: &[Token], text: &[char]) -> Result<(), Fault> {
    let [first, _, .., last] = tokens else { return Ok(()) };
    let place = first.place.start..last.place.end;
    let is_on_a_new_line = |pair: &[Token]| {
        text.get(pair[0].place.end..pair[1].place.start).is_some_and(|gap| gap.contains(&'\n'))
    };
    if text[place.clone()].iter().any(|&c| unstyled(c).is_some())
        && tokens.windows(2).all(is_on_a_new_line)
    {
        let cause =
            "This was copied from typeset mathematics, and may have lost powers or fractions";
        return Fault::at(place, format!("{cause}. Write it on one line, with ^ and /."));
    }
    Ok(())
}
