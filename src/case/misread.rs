//! Stored formulas that are now refused as ambiguous. They open as they were read when they were
//! stored, with brackets that say so.

use std::ops::Range;

use super::{Problem, Refusal};
use crate::formula::statements;
use crate::physics::{Physics, Readings};
use crate::problem::formulas::position;
use crate::words::{narrow, quote};

/// More than a case can have in its keys and definitions.
const MOST_PIECES: usize = 300;

impl Problem {
    /// Rewrites each such formula in the keys that are `chosen`, and gives a note for each.
    pub(super) fn bracket_misread_formulas(
        &mut self,
        chosen: &dyn Fn(&str) -> bool,
    ) -> Vec<String> {
        std::iter::from_fn(|| self.bracket_one(chosen)).take(MOST_PIECES).collect()
    }

    fn bracket_one(&mut self, chosen: &dyn Fn(&str) -> bool) -> Option<String> {
        let Readings { scope, mut refusals, .. } = Readings::of(self);
        if refusals.is_empty() && chosen("bodies") && self.formula("bodies").is_some() {
            refusals.extend(Physics::new(self).err());
        }
        let (key, text, note) =
            refusals.into_iter().find_map(|Refusal { keys, fault, .. }| {
                let (&key, fault) = keys.first().filter(|key| chosen(key)).zip(fault)?;
                let text: Vec<char> = self.formula(key)?.chars().collect();
                let piece = piece_at(key, &text, fault.place.start)?;
                let reading = scope.version_3_reading(&text[piece.clone()], "traction")?;
                let [before, stored, after] =
                    [0..piece.start, piece.clone(), piece.end..text.len()]
                        .map(|part| String::from_iter(&text[part]));
                let space = &stored[..stored.len() - stored.trim_start().len()];
                let note = format!(
                    "In {key}, {} has two readings. It was opened as earlier releases read it: \
                 {reading}. Check that this is what was meant.",
                    quote(stored.trim())
                );
                Some((key, format!("{before}{space}{reading}{after}"), note))
            })?;
        self.formulas.0[position(key)?] = text;
        Some(note)
    }
}

/// The one formula of a key's text that holds this place.
fn piece_at(key: &str, text: &[char], place: usize) -> Option<Range<usize>> {
    match key {
        "define" => statements(text).into_iter().find(|statement| statement.contains(&place)),
        "bodies" => argument_at(text, place),
        _ => Some(0..text.len()),
    }
}

fn argument_at(text: &[char], place: usize) -> Option<Range<usize>> {
    let (mut depth, mut start) = (0, 0);
    for (at, c) in text.iter().copied().map(narrow).enumerate() {
        depth += i32::from("([{".contains(c));
        if depth == 1 && "([{,)]}".contains(c) && !text[..at].ends_with(&['\\']) {
            if at > place {
                return Some(start..at);
            }
            start = at + 1;
        }
        depth -= i32::from(")]}".contains(c));
    }
    None
}
