//! What comes before and after a link: its page's address, trackers' tags and punctuation.

use super::escapes::{decode_fully, unescape};
use super::wrapping::squeeze;
use super::{IsKey, starts_with_key};

const TAG_PREFIXES: &str = "utm_ mtm_ pk_ mc_ ml_ hsa_ gad_ oly_ vero_ ref_ _";
const TAGS: &str = "gbraid wbraid igshid igsh mibextid mkt_tok srsltid si usp ref trk s_cid";

const STOPS: &str = ".,;:!?…。、，．；：！？،؟।";
/// Each opening mark, then its closing one. Languages differ on which way quotes face.
const PAIRS: &str = "()[]{}<>«»»«‹›“”„“‘’（）「」『』【】《》\"\"''``";
const MOST_MARKS: usize = 8;

/// The link in a whole address: its fragment, or else its query if that holds a key.
pub(super) fn without_address<'a>(text: &'a str, is_key: IsKey) -> &'a str {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || PAIRS.contains(c));
    let head = &text[..text.find(['#', '?', '=', '&']).unwrap_or(text.len())];
    let rest = &text[head.len()..];
    let is_address = rest.starts_with(['#', '?']) || squeeze(head).contains("://");
    if !is_address || decode_fully(&squeeze(head)).contains(['=', '#']) {
        return text;
    }
    let (before, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let query = before.split_once('?').map_or("", |(_, query)| query);
    let holds_a_key = |text: &str| {
        let text = unescape(&decode_fully(&squeeze(text)));
        text.split(['&', '?', '#']).any(|part| starts_with_key(part, is_key))
    };
    if holds_a_key(query) && !holds_a_key(fragment) {
        query
    } else {
        fragment.trim_start_matches(['#', '?', '!', '/'])
    }
}

/// Whether this is a name that mailers and social sites add, to count clicks.
pub(super) fn is_tag(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    TAG_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix))
        || TAGS.split(' ').any(|tag| name == tag)
        || name.ends_with("clid")
        || name.ends_with("clkid")
}

/// Drops the end of the sentence from a link's last part. A bracket that closes one of the part's
/// own, as in `sin(x)`, stays.
pub(super) fn drop_punctuation(part: &mut String) {
    for _ in 0..MOST_MARKS {
        part.truncate(part.trim_end().trim_end_matches("**").len());
        match part.chars().next_back() {
            Some(last) if STOPS.contains(last) || closes_nothing(last, part) => part.pop(),
            _ => return,
        };
    }
}

fn closes_nothing(last: char, part: &str) -> bool {
    let mut pairs = PAIRS.chars().zip(PAIRS.chars().skip(1)).step_by(2);
    let Some((opening, _)) = pairs.find(|&(_, closing)| closing == last) else { return false };
    let text = decode_fully(&squeeze(part));
    let count = |mark: char| text.matches(mark).count();
    if opening == last { count(last) % 2 == 1 } else { count(last) > count(opening) }
}
