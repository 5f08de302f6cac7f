//! Reading `exchange(B, F)`, the Robin condition ∂θ/∂n = B (F − θ).

use std::ops::Range;

use crate::formula::{Fault, Scope, Tree};

const WORD: &str = "exchange";

/// B and F; or nothing, if the text is not one `exchange(…)`.
pub(super) fn read(scope: &Scope, text: &str) -> Option<Result<[Tree; 2], Fault>> {
    let is_word = text.get(..WORD.len()).is_some_and(|word| word.eq_ignore_ascii_case(WORD));
    if !is_word || !text[WORD.len()..].trim_start().starts_with('(') || !text.ends_with(')') {
        return None;
    }
    let text: Vec<char> = text.chars().collect();
    let inside = text.iter().position(|&c| c == '(')? + 1..text.len() - 1;
    let (mut depth, mut outermost) = (0_usize, Vec::new());
    for at in inside.clone() {
        match text[at] {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ if depth == 0 => outermost.push(at),
            _ => {}
        }
    }
    // With a semicolon between them, the two may have decimal commas.
    let separator = if outermost.iter().any(|&at| text[at] == ';') { ';' } else { ',' };
    outermost.retain(|&at| text[at] == separator);
    let [between] = outermost[..] else {
        let message = "exchange takes two formulas, as in exchange(5, 0): the Biot number, and \
                       the temperature outside.";
        return Some(Err(Fault { message: message.into(), place: 0..text.len() }));
    };
    let part = |part: Range<usize>| {
        scope.read(&text[part.clone()].iter().collect::<String>()).map_err(|mut fault| {
            fault.place = fault.place.start + part.start..fault.place.end + part.start;
            fault
        })
    };
    Some(part(inside.start..between).and_then(|rate| Ok([rate, part(between + 1..inside.end)?])))
}
