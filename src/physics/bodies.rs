//! The text of `bodies`, read: shapes such as `circle(1, 0.5, r)`, parted by `;` or new lines.

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod pasted;
mod table;

use std::ops::Range;

use crate::formula::{Fault, Scope};
use crate::mesh::Point;
use crate::mesh::bodies::{Body, MOST_BODIES, MOST_CORNERS, Section, Spline};
use crate::words::{is_dash, is_invisible, narrow, nearest, quote};
use table::Source;

/// Characters in the whole text.
const MOST_CHARACTERS: usize = 10_000;

const DECIMAL_COMMAS: &str = "These commas could be decimal ones. Write decimals with a point, as \
                              in 0.5, and put a space after each comma between numbers.";

/// Each shape's name, and its arguments.
const SHAPES: [(&str, &str); 5] = [
    ("circle", "x, y, r"),
    ("ellipse", "x, y, a, b, degrees"),
    ("box", "x0, y0, x1, y1"),
    ("polygon", "x, y, x, y, x, y, …"),
    ("aerofoil", "2412, x, y, chord, degrees"),
];

/// What people may call a shape, and its place in `SHAPES`.
const OTHER_NAMES: [(&str, usize); 9] = [
    ("cylinder", 0),
    ("disc", 0),
    ("oval", 1),
    ("rectangle", 2),
    ("square", 2),
    ("step", 2),
    ("triangle", 3),
    ("naca", 4),
    ("wing", 4),
];

/// A value, and its place in the text.
type Argument = (f64, Range<usize>);

/// Places are in characters, for an editor that drags a body by rewriting its text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BodyReading {
    pub body: Body,
    pub name: &'static str,
    pub place: Range<usize>,
    /// An aerofoil's table of points stands here as their count.
    pub arguments: Vec<Argument>,
    /// Whether its points are a table, and not a list of formulas.
    pub has_table: bool,
}

/// With one kind of space, tab and line break.
fn plain_letters(text: &str) -> Vec<char> {
    let plain = |c: char| match narrow(c) {
        '\r' | '\n' => '\n',
        c if c != '\t' && (c.is_whitespace() || is_invisible(c)) => ' ',
        c => c,
    };
    text.chars().map(plain).collect()
}

pub(crate) fn read(text: &str, scope: &mut Scope) -> Result<Vec<BodyReading>, Fault> {
    let text = Text(plain_letters(text));
    if text.0.len() > MOST_CHARACTERS {
        let message = format!("The bodies may have at most {MOST_CHARACTERS} characters.");
        return fault(MOST_CHARACTERS..MOST_CHARACTERS + 1, message);
    }
    let (mut readings, mut corners, mut at) = (Vec::new(), 0, 0);
    loop {
        at = text.skip(at, |c| c.is_whitespace() || c == ';');
        if at == text.0.len() {
            return Ok(readings);
        }
        let reading = text.body(at, scope)?;
        corners += if let Body::Polygon(points) = &reading.body { points.len() } else { 0 };
        if readings.len() == MOST_BODIES {
            return fault(reading.place, format!("There may be at most {MOST_BODIES} bodies."));
        } else if corners > MOST_CORNERS {
            let message = format!("All polygons together may have at most {MOST_CORNERS} corners.");
            return fault(reading.place, message);
        }
        at = text.skip(reading.place.end, |c| matches!(c, ' ' | '\t'));
        if !matches!(text.0.get(at), None | Some(';' | '\n')) {
            return fault(at..at + 1, "After a body comes a \";\" or a new line.");
        }
        readings.push(reading);
    }
}

fn fault<T>(place: Range<usize>, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { message: message.into(), place })
}

/// In plain letters.
struct Text(Vec<char>);

impl Text {
    fn skip(&self, start: usize, belongs: fn(char) -> bool) -> usize {
        start + self.0[start..].iter().take_while(|&&c| belongs(c)).count()
    }

    fn spelt(&self, place: &Range<usize>) -> String {
        self.0[place.clone()].iter().map(|&c| if c == '\t' { ' ' } else { c }).collect()
    }

    fn body(&self, start: usize, scope: &Scope) -> Result<BodyReading, Fault> {
        let word = start..self.skip(start, char::is_alphabetic);
        let (name, parameters) = self.shape(&word)?;
        let open = self.skip(word.end, char::is_whitespace);
        if !matches!(self.0.get(open), Some('(' | '[' | '{')) {
            return fault(word, format!("Its numbers go in brackets: {name}({parameters})."));
        }
        let typed = self.with_formulas(start, open, (name, parameters), scope);
        let Some(close) = self.closing(open).filter(|_| name == "polygon") else { return typed };
        let place = start..close + 1;
        match (typed, table::read(&self.0, open + 1..close, Source::Polygon)) {
            (Ok(typed), Some(Ok(table))) if typed.arguments.len() != table.len() => {
                let message = format!(
                    "This could be {} corners, or {} with subtractions. Put a comma after each \
                     number, or a space after each minus that subtracts.",
                    table.len() / 2,
                    typed.arguments.len() / 2
                );
                fault(place, message)
            }
            (Err(_), Some(table)) => match table? {
                few if few.len() < 6 => fault(place, "A polygon needs three or more corners."),
                arguments => {
                    let body = Body::Polygon(points_of(&arguments));
                    Ok(BodyReading { body, name, place, arguments, has_table: true })
                }
            },
            (typed, _) => typed,
        }
    }

    /// The body whose arguments are formulas, in the bracket that opens at `open`.
    fn with_formulas(
        &self,
        start: usize,
        open: usize,
        (name, parameters): (&'static str, &str),
        scope: &Scope,
    ) -> Result<BodyReading, Fault> {
        let (mut places, end) = self.arguments(open)?;
        let (place, count) = (start..end, places.len());

        let fits = |count: usize| match name {
            "polygon" => count >= 6 && count.is_multiple_of(2),
            _ => count == parameters.split(',').count(),
        };
        let decimal_commas = self.possible_decimal_commas(&places);
        if decimal_commas > 0 && fits(count - decimal_commas) {
            return fault(open..end, DECIMAL_COMMAS);
        }
        if !fits(count) {
            let wanted = match name {
                "polygon" => "an x and a y for each of three or more corners".into(),
                _ => format!("{} numbers", parameters.split(',').count()),
            };
            return fault(
                place,
                format!("{name}({parameters}) takes {wanted}, but here has {count}."),
            );
        }
        let spline = if name == "aerofoil" { self.section_table(&places[0])? } else { None };
        let mut arguments = Vec::new();
        arguments.extend(spline.as_ref().map(|it| (it.points.len() as f64, places.remove(0))));
        for place in places {
            match scope.constant(&self.spelt(&place)) {
                Ok(value) => arguments.push((value, place)),
                Err(Fault { message, place: Range { start, end } }) => {
                    return fault(place.start + start..place.start + end, message);
                }
            }
        }
        let has_table = spline.is_some();
        Ok(BodyReading { body: body(name, &arguments, spline)?, name, place, arguments, has_table })
    }

    /// The section that an aerofoil's first argument gives as `points(…)`, if it does.
    fn section_table(&self, place: &Range<usize>) -> Result<Option<Spline>, Fault> {
        let word = place.start..self.skip(place.start, char::is_alphabetic);
        let open = self.skip(word.end, char::is_whitespace);
        if self.spelt(&word) == "points" && self.closing(open) == Some(place.end - 1) {
            let Some(numbers) = table::read(&self.0, open + 1..place.end - 1, Source::File) else {
                return fault(word, "points(…) takes plain numbers: an x and a y for each point.");
            };
            return Spline::through(&points_of(&numbers?)).map(Some).or_else(|it| fault(word, it));
        }
        // As a formula, the name 64-012 would be the section 0052.
        let name = &self.0[place.clone()];
        let is_in_name = |&c: &char| c.is_ascii_digit() || is_dash(c) || "()_ Aa".contains(c);
        let has_mark = name.iter().any(|&c| is_dash(c)) || name[1..].contains(&'A');
        if name[0].is_ascii_digit() && name.iter().all(is_in_name) && has_mark {
            let message = "Only NACA's four-digit sections, such as 2412, are known by name. For \
                           any other, paste its file of points, or give them as points(…).";
            return fault(place.clone(), message);
        }
        Ok(None)
    }

    /// The place of the bracket that closes the one at `open`.
    fn closing(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        let close = (open..self.0.len()).find(|&at| {
            depth += i32::from("([{".contains(self.0[at])) - i32::from(")]}".contains(self.0[at]));
            depth <= 0
        });
        close.filter(|&close| close > open)
    }

    fn shape(&self, place: &Range<usize>) -> Result<(&'static str, &'static str), Fault> {
        let word = self.spelt(place).to_ascii_lowercase().replace("airfoil", "aerofoil");
        if let Some(shape) = SHAPES.into_iter().find(|shape| shape.0 == word) {
            return Ok(shape);
        }
        if word.is_empty() {
            let message =
                "A body starts with its shape: circle, ellipse, box, polygon or aerofoil.";
            return fault(place.start..place.start + 1, message);
        }
        let names = SHAPES.iter().map(|shape| shape.0).zip(0..).chain(OTHER_NAMES);
        let meant = nearest(&word, names.clone().map(|(name, _)| name));
        let shape = names.into_iter().find(|(name, _)| Some(*name) == meant).map_or(0, |it| it.1);
        let (name, parameters) = SHAPES[shape];
        let message = format!(
            "Unknown shape {}. Did you mean {name}({parameters})? The shapes are circle, ellipse, \
             box, polygon and aerofoil.",
            quote(&word)
        );
        fault(place.clone(), message)
    }

    /// The places of the arguments in the bracket that opens here, and the place just past it.
    fn arguments(&self, open: usize) -> Result<(Vec<Range<usize>>, usize), Fault> {
        let (mut places, mut depth) = (Vec::new(), 0);
        let mut start = self.skip(open + 1, char::is_whitespace);
        for (at, &c) in self.0.iter().enumerate().skip(open) {
            match c {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                // Else the pair (0,5) would be read as the formula 0.5.
                ',' if depth == 2 && self.is_in_bare_bracket(start, at) => {
                    let message = "List the numbers without brackets round each point, and write \
                                   decimals with a point.";
                    return fault(start..at + 1, message);
                }
                ';' if depth > 1 => {}
                ';' if self.0[self.skip(at + 1, char::is_whitespace)..]
                    .first()
                    .is_some_and(|c| !c.is_alphabetic()) =>
                {
                    let message =
                        "Commas part a body's numbers, and decimals take a point: 0.5, 1.";
                    return fault(at..at + 1, message);
                }
                ';' => break,
                _ => {}
            }
            if depth == 0 || (depth, c) == (1, ',') {
                let blank =
                    self.0[start..at].iter().rev().take_while(|c| c.is_whitespace()).count();
                if start < at {
                    places.push(start..at - blank);
                } else if c == ',' {
                    return fault(at..at + 1, "A number is missing before this comma.");
                }
                if depth == 0 {
                    return Ok((places, at + 1));
                }
                start = self.skip(at + 1, char::is_whitespace);
            }
        }
        fault(open..open + 1, "This bracket is never closed.")
    }

    /// Whether `at` lies in a bracket that opens at `start`.
    fn is_in_bare_bracket(&self, start: usize, at: usize) -> bool {
        let mut depth = 0;
        self.0[start..at].iter().all(|c| {
            depth += i32::from("([{".contains(*c)) - i32::from(")]}".contains(*c));
            depth > 0
        })
    }

    /// How many commas stand tight between digits, if decimals could all be written so.
    fn possible_decimal_commas(&self, places: &[Range<usize>]) -> usize {
        let (mut count, mut is_fraction) = (0, false);
        for pair in places.windows(2) {
            let is_tight = pair[0].end + 1 == pair[1].start
                && [pair[0].end - 1, pair[1].start].iter().all(|&k| self.0[k].is_ascii_digit());
            if is_tight && is_fraction {
                return 0;
            }
            (count, is_fraction) = (count + usize::from(is_tight), is_tight);
        }
        if places.iter().any(|place| self.0[place.clone()].contains(&'.')) { 0 } else { count }
    }
}

fn points_of(numbers: &[Argument]) -> Vec<Point> {
    numbers.as_chunks().0.iter().map(|[x, y]| [x.0, y.0]).collect()
}

/// The arguments are as many as the shape takes.
fn body(name: &str, arguments: &[Argument], spline: Option<Spline>) -> Result<Body, Fault> {
    let point = |k: usize| [arguments[k].0, arguments[k + 1].0];
    let size = |k: usize, what: &str| match arguments[k].clone() {
        (value, _) if value > 0.0 => Ok(value),
        (_, place) => fault(place, format!("{what} must be greater than 0.")),
    };
    Ok(match name {
        "circle" => Body::Circle { centre: point(0), radius: size(2, "The radius")? },
        "ellipse" => Body::Ellipse {
            centre: point(0),
            half_axes: [size(2, "A half-axis")?, size(3, "A half-axis")?],
            degrees: arguments[4].0,
        },
        "box" => Body::Box { from: point(0), to: point(2) },
        "polygon" => Body::Polygon(points_of(arguments)),
        _ => Body::Aerofoil {
            section: match spline {
                Some(spline) => Section::Table(spline),
                None => Section::Naca(naca_digits(arguments[0].clone())?),
            },
            nose: point(1),
            chord: size(3, "The chord")?,
            degrees: arguments[4].0,
        },
    })
}

fn naca_digits((value, place): Argument) -> Result<u16, Fault> {
    let digits = value.round() as u16;
    if (f64::from(digits) - value).abs() > 1e-9 || digits > 9999 {
        fault(place, "An aerofoil starts with a NACA number of four digits, such as 0012 or 2412.")
    } else if digits.is_multiple_of(100) {
        fault(place, "The last two digits are the thickness in per cent, and cannot be 00.")
    } else if digits >= 1000 && digits % 1000 < 100 {
        fault(place, "The second digit places the camber, in tenths of the chord, and cannot be 0.")
    } else {
        Ok(digits)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn readings(text: &str) -> Result<Vec<BodyReading>, Fault> {
        read(text, &mut Scope::new(&[("r", 0.25)]))
    }

    fn bodies(text: &str) -> Vec<Body> {
        readings(text).unwrap().into_iter().map(|reading| reading.body).collect()
    }

    fn part(text: &str, place: &Range<usize>) -> String {
        text.chars().skip(place.start).take(place.len()).collect()
    }

    #[test]
    fn reads_every_shape() {
        let text = "circle(1, 1/2, r); ellipse(1, 2, 3, 4, -5)\nbox(0,0,1,max(0,5))\n\
                    polygon(0,0, 1,0, 1,1); aerofoil(2412, 1, 2, 3, 4)";
        let expected = [
            Body::Circle { centre: [1.0, 0.5], radius: 0.25 },
            Body::Ellipse { centre: [1.0, 2.0], half_axes: [3.0, 4.0], degrees: -5.0 },
            Body::Box { from: [0.0, 0.0], to: [1.0, 5.0] },
            Body::Polygon(vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]),
            Body::Aerofoil {
                section: Section::Naca(2412),
                nose: [1.0, 2.0],
                chord: 3.0,
                degrees: 4.0,
            },
        ];
        assert_eq!(bodies(text), expected);
        assert_eq!(bodies(" ;\n"), []);
    }

    #[test]
    fn forgives_spelling() {
        for text in [
            "AirFoil (0012, 1, 0.5, 1, −5);",
            "\r\naerofoil(12,\r\n  1, .5,\n  1, -5,\n)\n",
            "\u{feff}aerofoil（12，1，0.5，1，-5）；",
            "aerofoil[12, 1, 2r, 1, -5]",
        ] {
            assert_eq!(bodies(text), bodies("aerofoil(12, 1, 0.5, 1, -5)"), "{text}");
        }
    }

    #[test]
    fn a_polygon_takes_points_as_other_programs_write_them() {
        let expected = [Body::Polygon(vec![[1.0, 0.2], [1.5, -0.25], [2.0, 0.5], [1.0, 1.0]])];
        for points in [
            "1\t0.2\r\n1.5\t-0.25\r\n2\t0.5\r\n1\t1\r\n",
            "x\ty\n1\t0,2\n1,5\t−0,25\n2\t0,5\n1\t1",
            "\"x\",\"y\"\n1,0.2\n1.5,-2.5E-1\n2,.5\n1,1",
            "1;0,2\n1,5;-0,25\n2;0,5\n1;1",
            "1,\"0,2\"\n\"1,5\",\"-0,25\"\n2,\"0,5\"\n1,1",
            "1,0.2 1.5,-0.25\n2,0.5 1,1",
            "1 0.2, 1.5 -0.25, 2 0.5, 1 1",
            "\"1 0.2 1.5 -0.25 2 0.5 1 1\"",
            "[(1, 0.2), (1.5, -0.25), (2, 0.5), (1, 1)]",
            "[1 0.2; 1.5 -0.25; 2 0.5; 1 1]",
        ] {
            assert_eq!(bodies(&format!("polygon({points})")), expected, "{points}");
        }
        let whole = "polygon(0,0\n1,0\n2,1\n3,1\n3,2\n0,2); box(0, 0, 1, 1)";
        assert_eq!(readings(whole).unwrap()[0].arguments.len(), 12);
        let either = readings("polygon(1 -1, 2 -1, 3 -2, 2 -3, 1 -3, 0 -2)").unwrap_err();
        assert!(either.message.contains("6 corners, or 3"));
    }

    #[test]
    fn an_aerofoil_takes_its_file_in_place_of_its_digits() {
        let file = "Plain (10%)\n5. 5.\n\n0 0\n.05 .03\n.3 .05\n.7 .03\n1 0\n\n\
                    0 0\n.05 -.03\n.3 -.05\n.7 -.03\n1 0\n";
        let wing = &bodies(&format!("aerofoil(points({file}), 1, 0.5, 2r, 0)"))[0];
        assert!(wing.contains([1.15, 0.524]) && !wing.contains([1.15, 0.526]));
        assert_eq!(
            bodies("aerofoil(2400 + 48r, 1, 1, 1, 0)"),
            bodies("aerofoil(2412, 1, 1, 1, 0)")
        );
    }

    #[test]
    fn names_in_arguments_keep_their_case() {
        let mut scope = Scope::new(&[]);
        scope.define("r = 0.1; R = 0.3", &[]).unwrap();
        let circle = Body::Circle { centre: [1.0, 0.3], radius: 0.1 };
        assert_eq!(read("CIRCLE(1, R, r)", &mut scope).unwrap()[0].body, circle);
    }

    #[test]
    fn places_count_characters() {
        let text = "box(π, 0, 4, 1);  Circle( 2π ,\n½, r )";
        let circle = &readings(text).unwrap()[1];
        assert_eq!(part(text, &circle.place), "Circle( 2π ,\n½, r )");
        let arguments: Vec<_> = circle.arguments.iter().map(|it| part(text, &it.1)).collect();
        assert_eq!(arguments, ["2π", "½", "r"]);
    }

    #[test]
    fn faults_name_the_cause_and_the_place() {
        for (text, words, place) in [
            ("naca 2412", "aerofoil(2412, x, y, chord, degrees)", "naca"),
            ("NACA0012(1, 0.5, 1, 0)", "aerofoil(2412,", "NACA"),
            ("cirlce(1, 1, 1)", "mean circle(x, y, r)", "cirlce"),
            ("rect(0, 0, 1, 1); ", "Unknown shape", "rect"),
            ("circle 1 2 3", "in brackets", "circle"),
            ("(1, 2, 3)", "starts with its shape", "("),
            ("circle(1, 2)", "takes 3 numbers, but here has 2", "circle(1, 2)"),
            ("polygon(0, 0, 1, 1)", "three or more corners", "polygon(0, 0, 1, 1)"),
            ("circle(1, 2, 3; box(0, 0, 1, 1)", "never closed", "("),
            ("circle(1, , 3)", "missing", ","),
            ("circle(1, 2, 3), box(0, 0, 1, 1)", "\";\" or a new line", ","),
            ("circle(1, 2, 1 + q)", "Unknown name", "q"),
            ("circle(1, 2t, 1)", "constant", "2t"),
            ("circle(1, 2, -r)", "greater than 0", "-r"),
            ("circle(0,5, 0,5, 0,1)", "decimal", "(0,5, 0,5, 0,1)"),
            ("circle(0,5; 0,5; 0,1)", "decimals take a point", ";"),
            ("polygon(1,2, 0,2, 1,8, 0,2, 1,5, 0,7)", "decimal", "(1,2, 0,2, 1,8, 0,2, 1,5, 0,7)"),
            (
                "polygon((0,0), (1,0), (2,1), (3,1), (3,2), (0,2))",
                "decimal",
                "(0,0), (1,0), (2,1), (3,1), (3,2), (0,2)",
            ),
            ("polygon((0,r), (1,0), (2,1))", "without brackets", "(0,"),
            ("polygon(1,2 0,2 1,8 0,2 1,5 0,7)", "decimal", "1,2 0,2 1,8 0,2 1,5 0,7"),
            ("polygon(1 2 2 1\n0 0 1 1)", "two columns", "1 2 2 1\n0 0 1 1"),
            ("polygon(1,1,0\n2,2,0\n3,2,1\n4,1,1)", "two columns", "1,1,0\n2,2,0\n3,2,1\n4,1,1"),
            ("polygon(y,x\n1,0\n2,0\n2,1)", "x must come before", "y,x\n1,0\n2,0\n2,1"),
            ("polygon(r, q,\n1, 0,\n2, 0,\n2, 1)", "Unknown name", "q"),
            ("polygon(1 0, 2 0)", "three or more", "polygon(1 0, 2 0)"),
            ("aerofoil(64-012, 1, 1, 1, 0)", "known by name", "64-012"),
            ("aerofoil(2412–63, 1, 1, 1, 0)", "known by name", "2412–63"),
            ("aerofoil(65(2)-015, 1, 1, 1, 0)", "known by name", "65(2)-015"),
            ("aerofoil(64A010, 1, 1, 1, 0)", "known by name", "64A010"),
            ("aerofoil(points(1 0, 0 0, 1 0), 1, 1, 1, 0)", "round its nose", "points"),
            ("aerofoil(23012, 1, 1, 1, 0)", "four digits", "23012"),
            ("aerofoil(0.5, 1, 1, 1, 0)", "four digits", "0.5"),
            ("aerofoil(2400, 1, 1, 1, 0)", "thickness", "2400"),
            ("aerofoil(2012, 1, 1, 1, 0)", "camber", "2012"),
        ] {
            let fault = readings(text).unwrap_err();
            assert!(fault.message.contains(words), "{text}: {}", fault.message);
            assert_eq!(part(text, &fault.place), place, "{text}");
        }
    }

    #[test]
    fn limits_are_stated() {
        let message = |text: String| readings(&text).unwrap_err().message;
        assert_eq!(bodies(&"circle(1, 1, 1);".repeat(MOST_BODIES)).len(), MOST_BODIES);
        assert!(message("circle(1, 1, 1);".repeat(MOST_BODIES + 1)).contains("50 bodies"));
        assert!(message(format!("polygon({})", "1, 1, ".repeat(401))).contains("400 corners"));
        assert!(message(" ".repeat(MOST_CHARACTERS + 1)).contains("10000 characters"));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1851),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn any_text_is_read_or_has_a_fault_inside_it(
            text in "((circle|box|polygon|aerofoil|aerofoil\\(points)\\(([0-9rπ(). ,;\t\"\n-]{0,3},?){0,7}\\)?[;\n ]?){1,3}"
        ) {
            if let Err(Fault { place, .. }) = readings(&text) {
                prop_assert!(place.start <= place.end && place.end <= text.chars().count() + 1);
            }
        }
    }
}
