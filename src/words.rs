//! Comparing and quoting the words that people write.

const LONGEST_QUOTE: usize = 40;

/// Drops white space, and the invisible marks that come along with copied text.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

/// Soft hyphens, zero-width characters and marks of direction.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// A hyphen, or any character that typesetting puts in its place.
pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}')
}

/// The ASCII character for a full-width form, as East Asian keyboards type them.
pub(crate) fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        c => c,
    }
}

/// Whether two names differ only in letter case and in what joins their words.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    let fold = |c: char| match narrow(c) {
        c if c == ' ' || is_dash(c) => '_',
        c => c.to_ascii_lowercase(),
    };
    trim(a).chars().map(fold).eq(trim(b).chars().map(fold))
}

/// The text in quotes, made fit for a one-line message.
pub(crate) fn quote(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LONGEST_QUOTE).collect();
    let cut = if chars.next().is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

/// The first of the candidates that the fewest slips of the hand would turn into `word`.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: Vec<char> =
        word.chars().take(LONGEST_QUOTE).map(|c| c.to_ascii_lowercase()).collect();
    candidates.min_by_key(|candidate| slips(&word, candidate))
}

/// The nearest, if one slip would do, or two in a long word. A short word is near to too much.
pub(crate) fn near<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters: Vec<char> = word.chars().map(|c| c.to_ascii_lowercase()).collect();
    let is_near = |candidate: &&str| match letters.len() {
        ..2 | LONGEST_QUOTE.. => false,
        2 => slips(&letters, candidate) <= 1 && candidate.starts_with(letters[0]),
        length => slips(&letters, candidate) <= 1 + usize::from(length > 5),
    };
    nearest(word, candidates.filter(is_near))
}

/// The edit distance, with a swap of two neighbours as one edit.
fn slips(a: &[char], b: &str) -> usize {
    let b: Vec<char> = b.chars().take(2 * LONGEST_QUOTE).map(|c| c.to_ascii_lowercase()).collect();
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            let changed = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = changed.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && [a[i - 2], a[i - 1]] == [b[j - 1], b[j - 2]] {
                row[j] = row[j].min(rows[i - 2][j - 2] + 1);
            }
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// "a, b and c", or with another last word.
pub(crate) fn listed<'a>(words: impl IntoIterator<Item = &'a str>, last_joint: &str) -> String {
    match &words.into_iter().collect::<Vec<_>>()[..] {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {last_joint} {last}", first.join(", "))
        }
        words => words.concat(),
    }
}
