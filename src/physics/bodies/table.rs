//! Points as other programs write them: a spreadsheet's cells, CSV, SVG, or an aerofoil's file.

use std::ops::Range;

use super::{Argument, fault};
use crate::formula::Fault;
use crate::words::is_dash;

/// What stands between two numbers. Where several do, the last of these counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Separator {
    Space,
    Semicolon,
    Line,
    Comma,
    Bracket,
}

/// What is known of a table before it is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// A list with only commas is left to be read as formulas. A heading has no digits.
    Polygon,
    /// Its first line may be any title.
    File,
}

/// Each x and y in turn. None if the text holds more than plain numbers and a heading.
pub(super) fn read(
    text: &[char],
    place: Range<usize>,
    source: Source,
) -> Option<Result<Vec<Argument>, Fault>> {
    let mut letters = text[..place.end].to_vec();
    letters[..place.start].fill(' ');
    let heading = remove_heading(&mut letters, source);
    point_decimals(&mut letters);
    let (numbers, separators) = numbers(&letters)?;
    let is_list = separators.iter().all(|&it| it == Separator::Comma);
    if source == Source::Polygon && is_list && letters[place.clone()] == text[place.clone()] {
        return None;
    }
    let reason = if heading.trim_start_matches(['"', ' ']).starts_with(['y', 'Y'])
        && heading.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case("x"))
    {
        "The column of x must come before that of y."
    } else if !are_paired(&separators) {
        "Give each point as an x and a y, in two columns, with one point to a row."
    } else if may_have_decimal_commas(&letters, &separators) {
        super::DECIMAL_COMMAS
    } else {
        return Some(Ok(numbers));
    };
    Some(fault(place, reason))
}

fn is_numeric(c: char) -> bool {
    c.is_ascii_digit() || ".eE+".contains(c) || is_dash(c)
}

/// Blanks lines that start with `#`, and the first line if it is words. It returns that line.
fn remove_heading(letters: &mut [char], source: Source) -> String {
    let is_remark = |line: &[char]| line.iter().find(|c| !c.is_whitespace()) == Some(&'#');
    for line in letters.split_mut(|&c| c == '\n').filter(|line| is_remark(line)) {
        line.fill(' ');
    }
    let mut lines = letters.split_mut(|&c| c == '\n');
    let Some(first) = lines.find(|line| line.iter().any(|c| !c.is_whitespace())) else {
        return String::new();
    };
    let words = first.iter().collect::<String>().trim().to_owned();
    let is_heading = match source {
        Source::File => words.contains(char::is_alphabetic) && numbers(first).is_none(),
        // A line of formulas would be joined to the next by a comma.
        Source::Polygon => {
            let next = lines.flat_map(|line| line.iter()).find(|c| !c.is_whitespace());
            words.contains(char::is_alphabetic)
                && !words.contains(|c: char| c.is_ascii_digit())
                && !words.ends_with(',')
                && next != Some(&',')
        }
    };
    if !is_heading {
        return String::new();
    }
    first.fill(' ');
    words
}

/// A comma is a decimal one if tabs or semicolons part two columns, or if it is inside a quoted
/// cell. It becomes a point.
fn point_decimals(letters: &mut [char]) {
    if letters.contains(&'.') {
        return;
    }
    let is_blank = |part: &[char]| part.iter().all(|c| c.is_whitespace());
    let is_number = |cell: &[char]| {
        let cell: String = cell.iter().collect();
        let cell = cell.trim().trim_matches('"');
        cell.matches(',').count() <= 1 && cell.chars().all(|c| is_numeric(c) || c == ',')
    };
    let has_columns = letters.split(|&c| c == '\n').filter(|row| !is_blank(row)).all(|row| {
        let cells = row.split(|c| matches!(c, '\t' | ';')).filter(|cell| !is_blank(cell));
        cells.clone().count() >= 2 && cells.clone().all(is_number)
    });
    let has_rows = letters.split(|&c| c == '\n').filter(|row| !is_blank(row)).count() > 1;
    for (n, part) in letters.split_mut(|&c| c == '"').enumerate() {
        if (has_columns && has_rows) || (n % 2 == 1 && is_number(part)) {
            part.iter_mut().filter(|c| **c == ',').for_each(|c| *c = '.');
        }
    }
}

fn numbers(letters: &[char]) -> Option<(Vec<Argument>, Vec<Separator>)> {
    let (mut numbers, mut separators, mut at) = (Vec::new(), Vec::new(), 0);
    for run in letters.chunk_by(|&a, &b| is_numeric(a) == is_numeric(b)) {
        let place = at..at + run.len();
        at = place.end;
        if is_numeric(run[0]) {
            let plain: String = run.iter().map(|&c| if is_dash(c) { '-' } else { c }).collect();
            numbers.push((plain.parse().ok().filter(|it: &f64| it.is_finite())?, place));
            continue;
        }
        let kinds = run.iter().map(|c| match c {
            '(' | ')' | '[' | ']' | '{' | '}' => Some(Separator::Bracket),
            ',' => Some(Separator::Comma),
            '\n' => Some(Separator::Line),
            ';' => Some(Separator::Semicolon),
            ' ' | '\t' | '"' | '\'' => Some(Separator::Space),
            _ => None,
        });
        let kind = kinds.collect::<Option<Vec<_>>>()?.into_iter().max()?;
        // An empty cell would shift all that follows it.
        if run.iter().filter(|&&c| c == ',').count() > 1 {
            return None;
        }
        if !numbers.is_empty() && at < letters.len() {
            separators.push(kind);
        }
    }
    (!numbers.is_empty()).then_some((numbers, separators))
}

/// Whether every x is parted from its y in one way, and every point from the next in another. A
/// plain list has only one way.
fn are_paired(separators: &[Separator]) -> bool {
    let Some(&inner) = separators.first().filter(|&&it| it != Separator::Line) else {
        return false;
    };
    let is_in_pairs = separators.iter().enumerate().all(|(k, &it)| (it == inner) == (k % 2 == 0));
    separators.len() % 2 == 1 && (is_in_pairs || separators.iter().all(|&it| it == inner))
}

/// As in `1,2 0,2 1,8 0,2 1,5 0,7`, which may be six points or three. A point to a line is CSV.
fn may_have_decimal_commas(letters: &[char], separators: &[Separator]) -> bool {
    let is_tight = |it: &&[char]| it[1] == ',' && it[0].is_ascii_digit() && it[2].is_ascii_digit();
    let (tight, count) = (letters.windows(3).filter(is_tight).count(), separators.len() + 1);
    let lines = separators.iter().filter(|&&it| it == Separator::Line).count() + 1;
    !letters.contains(&'.')
        && (1..=count / 2).contains(&tight)
        && 2 * lines != count
        && count - tight >= 6
        && (count - tight).is_multiple_of(2)
}
