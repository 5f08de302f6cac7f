//! Comparing and quoting the words that people write.

const LONGEST_QUOTE: usize = 40;

/// Drops white space, and the invisible marks that come along with copied text.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    })
}

/// A hyphen, or any character that typesetting puts in its place.
pub(super) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}')
}

/// The ASCII character for a full-width form, as East Asian keyboards type them.
pub(super) fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        c => c,
    }
}

/// Whether two names differ only in letter case and in what joins their words.
pub(super) fn same_name(a: &str, b: &str) -> bool {
    let fold = |c: char| match narrow(c) {
        c if c == ' ' || is_dash(c) => '_',
        c => c.to_ascii_lowercase(),
    };
    trim(a).chars().map(fold).eq(trim(b).chars().map(fold))
}

/// The text in quotes, made fit for a one-line message.
pub(super) fn quote(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LONGEST_QUOTE).collect();
    let cut = if chars.next().is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}
