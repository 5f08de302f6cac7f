//! The escapes of addresses (`%26`), HTML (`&amp;`), JSON (`\u0026`) and Markdown (`\&`).

use super::MAX_LAYERS;

const ENTITIES: [(&str, char); 8] = [
    ("amp", '&'),
    ("equals", '='),
    ("quot", '"'),
    ("apos", '\''),
    ("lt", '<'),
    ("gt", '>'),
    ("nbsp", ' '),
    ("shy", ' '),
];
const LONGEST_ENTITY: usize = 10;

/// The byte of the `%26` that the text begins with.
pub(super) fn escaped_byte(text: &[u8]) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let [b'%', high, low, ..] = *text else { return None };
    Some((16 * digit(high)? + digit(low)?) as u8)
}

/// A `%` that begins no escape stays as it is, and so shows in the message about its part.
pub(super) fn percent_decode(text: &str) -> String {
    let mut decoded = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let Some(&first) = rest.first() {
        let (byte, length) = escaped_byte(rest).map_or((first, 1), |byte| (byte, 3));
        decoded.push(byte);
        rest = &rest[length..];
    }
    String::from_utf8_lossy(&decoded).into_owned()
}

pub(super) fn decode_fully(text: &str) -> String {
    (0..MAX_LAYERS).fold(text.to_owned(), |text, _| percent_decode(&text))
}

/// Undoes every escape but those of addresses.
pub(super) fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text.chars();
    while let Some(mut c) = rest.next() {
        // One escape may give the start of the next, as in `&amp;amp;`.
        while let Some((meant, after)) = match c {
            '&' => entity(rest.as_str()),
            '\\' => backslashed(rest.as_str()),
            _ => None,
        } {
            (c, rest) = (meant, after.chars());
        }
        plain.push(c);
    }
    plain
}

/// What `amp;`, `#38;` or `#x26;` stands for, and the text after it.
fn entity(text: &str) -> Option<(char, &str)> {
    let (name, after) = word(text, &|word| word.ends_with(';') || word.ends_with("%3b"))?;
    let name = percent_decode(&name);
    let name = name.strip_suffix(';')?;
    let meant = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(digits), _) => numbered(digits, 16)?,
        (_, Some(digits)) => numbered(digits, 10)?,
        _ => ENTITIES.iter().find(|(known, _)| *known == name)?.1,
    };
    Some((meant, after))
}

/// What `u0026` or `_` stands for after a backslash, and the text after it.
fn backslashed(text: &str) -> Option<(char, &str)> {
    if let Some(sign) = text.trim_start().chars().next().filter(char::is_ascii_punctuation) {
        return Some((sign, &text.trim_start()[1..]));
    }
    let (code, after) = word(text, &|word| word.len() == "u0026".len())?;
    Some((numbered(code.strip_prefix('u')?, 16)?, after))
}

/// The first few characters, in lower case and without spaces, and the text after them.
fn word<'a>(text: &'a str, is_whole: &dyn Fn(&str) -> bool) -> Option<(String, &'a str)> {
    let mut word = String::new();
    for (at, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()).take(LONGEST_ENTITY) {
        word.push(c.to_ascii_lowercase());
        if is_whole(&word) {
            return Some((word, &text[at + c.len_utf8()..]));
        }
    }
    None
}

fn numbered(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
