//! Numbers as people type them.

use std::f64::consts::PI;

use crate::words::{is_dash, narrow, quote, trim};

enum Fault {
    NotANumber,
    /// It has two readings, each spelt here beyond doubt.
    Ambiguous(String, String),
}

/// Reads `0.025`, `0,025`, `1e3`, `−2`, `10 000`, `1/40`, `2π`, `2*pi` or `pi/2`.
///
/// A lone point is always the decimal mark. What could mean two things, as `1,000` and `1/2pi`
/// can, is refused with both readings. The result is finite.
pub fn parse_number(text: &str) -> Result<f64, String> {
    let text = trim(text);
    let reason = match fallen_power(text).and_then(|()| quotient(&plain_spelling(text))) {
        // Adding zero turns −0 into 0.
        Ok(value) if value.is_finite() => return Ok(value + 0.0),
        Ok(_) => "is not a finite number".to_owned(),
        Err(Fault::NotANumber) => "is not a number".to_owned(),
        Err(Fault::Ambiguous(one, other)) => format!("is ambiguous: write {one} or {other}"),
    };
    Err(format!("{} {reason}", quote(text)))
}

/// The fewest digits that read back as exactly this number.
pub fn format_number(value: f64) -> String {
    if value == 0.0 || (1e-4..1e6).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// Plain text keeps no superscripts, so 2×10³ is pasted as `2×103`.
fn fallen_power(text: &str) -> Result<(), Fault> {
    let Some((size, scale)) = text.split_once('×') else { return Ok(()) };
    let (size, scale) = (size.trim(), scale.trim());
    match scale.strip_prefix("10") {
        Some(power) if matches!(power.as_bytes(), [b'2'..=b'9']) => {
            Err(Fault::Ambiguous(format!("{size}e{power}"), format!("{size}*{scale}")))
        }
        _ => Ok(()),
    }
}

fn plain_spelling(text: &str) -> String {
    let plain = |c: char| match c {
        '×' => '*',
        '’' => '\'',
        c if is_dash(c) => '-',
        c if c.is_whitespace() => ' ',
        c => c.to_ascii_lowercase(),
    };
    let text: String = text.chars().map(narrow).map(plain).collect();
    text.replace('π', "pi")
}

fn quotient(text: &str) -> Result<f64, Fault> {
    let Some((above, below)) = text.split_once('/') else {
        return product(text);
    };
    let value = product(above)? / product(below)?;
    let below = below.trim();
    if below != "pi" && (below.contains('*') || below.contains("pi")) {
        // 1/2pi: is π above the line or below it?
        let (first, rest) = below.split_at(below.find('*').or(below.find("pi")).unwrap_or(0));
        let other = product(above)? / product(first)? * product(rest.trim_start_matches('*'))?;
        return Err(Fault::Ambiguous(format_number(value), format_number(other)));
    }
    Ok(value)
}

fn product(text: &str) -> Result<f64, Fault> {
    text.split('*').map(factor).product()
}

fn factor(text: &str) -> Result<f64, Fault> {
    let text = text.trim();
    let (sign, size) = match text.strip_prefix('-') {
        Some(size) => (-1.0, size),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let minus = if sign < 0.0 { "-" } else { "" };
    let size = match size.trim_start().strip_suffix("pi") {
        Some("") => PI,
        Some(multiple) => decimal(minus, multiple.trim_end())? * PI,
        None => decimal(minus, size.trim_start())?,
    };
    Ok(sign * size)
}

/// An unsigned number, with either decimal mark and perhaps with its thousands grouped.
fn decimal(minus: &str, text: &str) -> Result<f64, Fault> {
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let (whole, fraction) = split_at_decimal_mark(mantissa);
    let digits = ungroup(whole).ok_or(Fault::NotANumber)?;
    let read = |text: String| text.parse::<f64>().map_err(|_| Fault::NotANumber);
    let value = read(format!("{digits}.{fraction}{exponent}"))?;

    let comma_could_group =
        mantissa[whole.len()..].starts_with(',') && is_leading_group(whole) && fraction.len() == 3;
    if comma_could_group {
        let grouped = format_number(read(format!("{digits}{fraction}{exponent}"))?);
        let point = if value.fract() == 0.0 && value < 1e6 { ".0" } else { "" };
        return Err(Fault::Ambiguous(
            format!("{minus}{grouped}"),
            format!("{minus}{}{point}", format_number(value)),
        ));
    }
    Ok(value)
}

/// The decimal mark is the last point or comma, unless it repeats: then it groups thousands.
fn split_at_decimal_mark(mantissa: &str) -> (&str, &str) {
    match mantissa.rfind(['.', ',']) {
        Some(at) if !mantissa[..at].contains(&mantissa[at..=at]) => {
            (&mantissa[..at], &mantissa[at + 1..])
        }
        _ => (mantissa, ""),
    }
}

/// The bare digits of `1000000`, `1,000,000`, `1.000.000`, `1 000 000` or `1'000'000`.
fn ungroup(whole: &str) -> Option<String> {
    let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let mut groups = whole.split(mark);
    let well_grouped = matches!(mark, ',' | '.' | ' ' | '\'')
        && groups.next().is_some_and(is_leading_group)
        && groups.all(|group| group.len() == 3 && is_digits(group));
    well_grouped.then(|| whole.replace(mark, ""))
}

fn is_leading_group(text: &str) -> bool {
    (1..=3).contains(&text.len()) && is_digits(text) && !text.starts_with('0')
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
