//! What a pasted text or a dropped file holds, if it is the points of one body.

use serde::Serialize;

use super::table::{self, Source};
use super::{plain_letters, points_of};
use crate::mesh::Point;
use crate::mesh::bodies::Spline;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum PastedKind {
    /// Of unit chord, from the tail round the nose.
    Aerofoil,
    /// A polygon in the channel's units, perhaps.
    Table,
    /// A polygon from SVG, turned the right way up. Its units are the drawing's own.
    Drawing,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PastedBody {
    pub kind: PastedKind,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number][]"))]
    pub points: Vec<Point>,
}

/// None if the text is something else, such as a case or a typed shape.
pub fn read(text: &str) -> Result<Option<PastedBody>, String> {
    if let Some(corners) = drawing(text)? {
        // SVG's y points down.
        let points = corners.into_iter().map(|[x, y]| [x, -y]).collect();
        return Ok(Some(PastedBody { kind: PastedKind::Drawing, points }));
    }
    let letters = plain_letters(text);
    let is_typed = |shape: &(&str, _)| text.trim_start().starts_with(&format!("{}(", shape.0));
    let numbers = table::read(&letters, 0..letters.len(), Source::File);
    let few = text.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|it| !it.is_empty());
    let Some(numbers) = numbers.filter(|_| few.count() >= 6 && !super::SHAPES.iter().any(is_typed))
    else {
        return Ok(None);
    };
    let points = points_of(&numbers.map_err(|fault| fault.message)?);
    Ok(Some(match Spline::through(&points) {
        Ok(spline) if has_a_standard_chord(&points) => {
            PastedBody { kind: PastedKind::Aerofoil, points: spline.points }
        }
        _ => PastedBody { kind: PastedKind::Table, points },
    }))
}

/// Aerofoils are listed from a nose at the origin, to x = 1 or 100.
fn has_a_standard_chord(points: &[Point]) -> bool {
    // The first may be Lednicer's counts.
    let chord = points[1..].iter().map(|point| point[0]).fold(0.0, f64::max);
    let is_nose = |&[x, y]: &Point| x.abs() < 0.01 * chord && y.abs() < 0.06 * chord;
    [1.0, 100.0].iter().any(|it| (chord / it - 1.0).abs() < 0.02) && points.iter().any(is_nose)
}

/// The corners of SVG's `<polygon>`, `<polyline>` or `<path>`.
fn drawing(text: &str) -> Result<Option<Vec<Point>>, String> {
    let polygons = attributes(text, "points").map(|points| format!("M{points}"));
    let paths: Vec<String> = polygons.chain(attributes(text, "d").map(str::to_owned)).collect();
    let is_turned = |it: &str| ["rotate", "skew", "matrix", "scale"].iter().any(|w| it.contains(w));
    match &paths[..] {
        [] if !text.contains("<svg") => Ok(None),
        [_] if attributes(text, "transform").any(is_turned) => {
            Err("This drawing has a transform. Apply it to the points in the drawing program."
                .into())
        }
        [path] => corners(path).map(Some),
        _ => Err(format!("A drawing must hold one polygon or path, but this has {}.", paths.len())),
    }
}

/// The value of each attribute with this name.
fn attributes<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    text.match_indices(name).filter_map(move |(at, _)| {
        let starts_word = text[..at].chars().next_back().is_none_or(char::is_whitespace);
        let value = text[at + name.len()..].trim_start().strip_prefix('=')?.trim_start();
        let quote = value.chars().next().filter(|c| starts_word && matches!(c, '"' | '\''))?;
        value[1..].split(quote).next()
    })
}

/// Of one path of straight lines.
fn corners(path: &str) -> Result<Vec<Point>, String> {
    let is_command = |c: char| c.is_ascii_alphabetic() && !matches!(c, 'e' | 'E');
    let (mut corners, mut pen) = (Vec::new(), [0.0; 2]);
    for (command, numbers) in path.matches(is_command).zip(path.split(is_command).skip(1)) {
        let axes: &[usize] = match command {
            "M" | "m" if !corners.is_empty() => return Err("A path must be one outline.".into()),
            "M" | "m" | "L" | "l" | "Z" | "z" => &[0, 1],
            "H" | "h" => &[0],
            "V" | "v" => &[1],
            _ => return Err("This path has curves. Flatten it into straight lines first.".into()),
        };
        let numbers = path_numbers(numbers).filter(|it| it.len().is_multiple_of(axes.len()));
        let is_relative = command.chars().all(char::is_lowercase);
        for step in numbers.ok_or("This drawing's points cannot be read.")?.chunks(axes.len()) {
            for (&axis, value) in axes.iter().zip(step) {
                pen[axis] = if is_relative { pen[axis] + value } else { *value };
            }
            corners.push(pen);
        }
    }
    if corners.len() < 3 { Err("A polygon needs three corners.".into()) } else { Ok(corners) }
}

/// In SVG a sign or a second point starts a new number, as in `1-2.5.5`.
fn path_numbers(text: &str) -> Option<Vec<f64>> {
    let mut words = vec![String::new()];
    for c in text.chars() {
        let word = words.last()?;
        let is_gap = c == ',' || c.is_whitespace();
        let is_sign = matches!(c, '-' | '+') && !word.ends_with(['e', 'E']);
        if is_gap || is_sign || (c == '.' && word.contains(['.', 'e', 'E'])) {
            words.push(String::new());
        }
        words.last_mut()?.extend(Some(c).filter(|_| !is_gap));
    }
    let numbers = words.iter().filter(|word| !word.is_empty());
    numbers.map(|word| word.parse().ok().filter(|it: &f64| it.is_finite())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drawings_become_polygons_the_right_way_up() {
        let points = vec![[10.0, -20.0], [30.0, -20.0], [30.0, -0.5], [10.5, 5.0]];
        for text in [
            r#"<svg><polygon id="a" points="10,20 30,20 30,.5 10.5,-5"/></svg>"#,
            "points='10 20,30 20,30 0.5,10.5-5'",
            r#"<path d="M10 20H30V.5L10.5-5Z" transform="translate(3 4)"/>"#,
            r#"<path d="m10,20 20,0v-195e-1l-19.5-5.5z"/>"#,
        ] {
            let expected = PastedBody { kind: PastedKind::Drawing, points: points.clone() };
            assert_eq!(read(text), Ok(Some(expected)), "{text}");
        }
    }

    #[test]
    fn what_cannot_be_a_body_is_refused_or_left_alone() {
        for (text, words) in [
            (r#"<path d="M0 0C1 1 2 2 3 0z"/>"#, "curves"),
            (r#"<path d="M0 0H1V1zM2 2H3V3z"/>"#, "one outline"),
            (r#"<svg><rect width="1"/></svg>"#, "this has 0"),
            (r#"<polygon transform="rotate(9)" points="0,0 1,0 1,1"/>"#, "transform"),
            ("1 0.5 0\n2 0.5 0\n2 0.8 0\n1 0.8 0", "two columns"),
        ] {
            assert!(read(text).unwrap_err().contains(words), "{text}");
        }
        for text in ["", "0.25", "1, 2", "polygon(\n1 0\n2 0\n2 1\n)", r#"{"nx": 3}"#, "é"] {
            assert_eq!(read(text), Ok(None), "{text}");
        }
    }

    #[test]
    fn a_table_is_an_aerofoil_only_if_it_is_listed_as_one() {
        let table = |[x0, y0]: Point, chord: f64| {
            let x = [1.0, 0.8, 0.5, 0.2, 0.05, 0.0, 0.05, 0.2, 0.5, 0.8, 1.0];
            let y = [0.0, 0.03, 0.05, 0.05, 0.03, 0.0, -0.03, -0.05, -0.05, -0.03, 0.0];
            let rows = x.iter().zip(y).map(|(x, y)| (x0 + chord * x, y0 + chord * y));
            rows.fold("20-32C".to_owned(), |text, (x, y)| format!("{text}\r\n {x:.3} {y:.3}"))
        };
        let kind = |text: String| read(&text).unwrap().unwrap().kind;
        assert_eq!(kind(table([0.0; 2], 1.0)), PastedKind::Aerofoil);
        assert_eq!(kind(table([0.0; 2], 100.0)), PastedKind::Aerofoil);
        assert_eq!(kind(table([0.5, 0.5], 0.5)), PastedKind::Table);
    }
}
