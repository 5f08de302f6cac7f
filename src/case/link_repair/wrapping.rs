//! What breaking a long link over several lines leaves in it.

use super::escapes::{escaped_byte, percent_decode};
use crate::words::is_invisible;

/// Drops line breaks, a reply's `> ` marks and invisible characters. Plain spaces stay, because
/// they mean something in `taylor hood` and in a formula, unless they split an escape.
pub(super) fn unwrap(text: &str) -> String {
    let text = without_quoted_printable(text);
    let mut joined = String::with_capacity(text.len());
    // The blanks and marks since the last character of the link, and whether a line ended there.
    let (mut gap, mut is_break) = (String::new(), false);
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let (c, length) = escaped_by_browser(rest).unwrap_or((first, first.len_utf8()));
        if c.is_whitespace() || c == '>' {
            is_break |= matches!(first, '\n' | '\r') || (c != '>' && gap.ends_with('>'));
            gap.push(c);
        } else if !is_invisible(c) {
            if !is_break && !splits_an_escape(&joined, rest) {
                joined += &gap;
            }
            (gap, is_break) = (String::new(), false);
            joined.push(c);
        }
        rest = &rest[length..];
    }
    if is_break { joined } else { joined + gap.trim_end() }
}

pub(super) fn squeeze(text: &str) -> String {
    text.chars().filter(|&c| !c.is_whitespace() && !is_invisible(c)).collect()
}

/// A browser percent-encodes some characters of whatever address it is given. If the text begins
/// with one: the character, and the length of its escapes.
fn escaped_by_browser(text: &str) -> Option<(char, usize)> {
    let length = 3 * escaped_byte(text.as_bytes())?.leading_ones().max(1) as usize;
    let c = percent_decode(text.get(..length)?).chars().next()?;
    let is_escaped = !c.is_ascii_graphic() || "<>\"`\\".contains(c);
    (is_escaped && c != char::REPLACEMENT_CHARACTER).then_some((c, length))
}

/// As a space does in `%3 D`, or between the two bytes of π in `%CF %80`.
fn splits_an_escape(before: &str, after: &str) -> bool {
    let goes_on = after.starts_with(|c: char| c.is_ascii_hexdigit());
    match before.as_bytes() {
        [.., b'%'] | [.., b'%', _] => goes_on,
        [.., b'%', high, _] => after.starts_with('%') && *high >= b'8',
        _ => false,
    }
}

/// The source of a mail spells `=` as `=3D`, and ends each broken line with `=`.
fn without_quoted_printable(text: &str) -> String {
    if text.split_once('=').is_some_and(|(_, value)| value.starts_with("3D")) {
        text.replace("=\r\n", "").replace("=\n", "").replace("=3D", "=")
    } else {
        text.to_owned()
    }
}
