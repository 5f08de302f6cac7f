//! The subcommands of the studies, and their flags as the options that `study::run` takes.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use serde_json::{Map, Value};

use super::case::CaseOptions;
use crate::case::parse_number;
use crate::words::quote;

/// What a flag's text becomes, or why it cannot.
type Reader = fn(&str) -> Result<Value, String>;

/// An option's name, its value's name in the help, its help, and its reader.
type Flag = (&'static str, &'static str, &'static str, Reader);

struct Subcommand {
    name: &'static str,
    about: &'static str,
    example: &'static str,
    flags: &'static [Flag],
}

const KEY: Flag = ("key", "NAME", "A key that holds a number, or a number that define names", word);

const PROBE: Flag =
    ("probe", "X,Y", "Where the probe is, in shares of the length and the gap", list);

#[rustfmt::skip]
const SUBCOMMANDS: &[Subcommand] = &[
    Subcommand {
        name: "measure",
        about: "Give a flow's figures, and its fields at points, on a line or along a wall",
        example: "--flow step --wall bottom --count 50 --csv",
        flags: &[
            ("points", "X,Y;X,Y", "Sample at these points", points),
            ("line", "X0,Y0,X1,Y1", "Sample along this line", list),
            ("count", "N", "How many samples to take along a line or a wall", number),
            PROBE,
        ],
    },
    Subcommand {
        name: "sweep",
        about: "Give a flow's figures at each value of one number",
        example: "--flow cylinder --steady --key re --values 10:100:7 --figures drag_coefficient",
        flags: &[KEY, ("values", "LIST", "10,20,50, or FROM:TO:COUNT, or FROM:TO:COUNT:log", values), PROBE],
    },
    Subcommand {
        name: "converge",
        about: "Refine the mesh and the time step, and fit the errors' orders",
        example: "--refine space --elements th,cr",
        flags: &[("elements", "LIST", "Compare these elements, such as th,cr", words)],
    },
    Subcommand {
        name: "stability",
        about: "Give the eigenvalues of the steady flow that have the greatest real part",
        example: "--flow cylinder --re 220 --count 3",
        flags: &[("count", "N", "How many eigenvalues to give", number)],
    },
    Subcommand {
        name: "onset",
        about: "Find the value of a number at which the steady flow turns unstable",
        example: "--flow cylinder --key re --from 150 --to 250",
        flags: &[KEY, ("from", "VALUE", "One end of the search", number), ("to", "VALUE", "The other", number)],
    },
    Subcommand {
        name: "inf-sup",
        about: "Give the element's inf-sup constant, and count its spurious pressure modes",
        example: "--element q1-p0 --nx 8 --ny 8",
        flags: &[],
    },
    Subcommand {
        name: "matrices",
        about: "Write the last step's matrices as Matrix Market files",
        example: "--flow cavity --steady --nx 8 --ny 8 --out matrices",
        flags: &[("step", "N", "Take them at this step, and not the last", number)],
    },
];

/// Options that share a name with a key of the case, and are told from it by these values.
const SHARED_FLAGS: [(&str, &str, &[&str], &str); 2] = [
    (
        "measure",
        "wall",
        &["top", "bottom", "left", "right", "body"],
        "Or top, bottom, left, right, body or body1, body2, …, to sample along it",
    ),
    ("converge", "refine", &["space", "time"], "Or space or time, to refine only that"),
];

pub enum Layout {
    Text,
    Csv { has_decimal_commas: bool },
    Json,
}

pub struct StudyOptions {
    pub name: String,
    pub case: CaseOptions,
    pub options: Map<String, Value>,
    pub layout: Layout,
    /// The only figures to print, unless it is empty.
    pub figures: Vec<String>,
    pub out: Option<PathBuf>,
}

/// `with_case` adds the flags of a case.
pub fn commands(with_case: fn(Command) -> Command) -> impl Iterator<Item = Command> {
    SUBCOMMANDS.iter().map(move |&Subcommand { name, about, example, flags }| {
        let flags = flags.iter().map(|&(name, value, help, read)| {
            let flag = Arg::new(name).long(name).value_name(value).help(help).value_parser(read);
            flag.allow_hyphen_values(true).required(["key", "values", "from", "to"].contains(&name))
        });
        let command = Command::new(name).about(about).args(flags).args(output_flags(name));
        let mut command =
            with_case(command).after_help(format!("Example:\n  rayleigh-channel {name} {example}"));
        for (_, key, _, help) in SHARED_FLAGS.iter().filter(|shared| shared.0 == name) {
            command = command.mut_arg(key, |flag| {
                let own = flag.get_help().map(ToString::to_string).unwrap_or_default();
                flag.help(format!("{own}\n{help}")).help_heading(None)
            });
        }
        command
    })
}

fn output_flags(study: &str) -> Vec<Arg> {
    let switch = |name, help| Arg::new(name).long(name).action(ArgAction::SetTrue).help(help);
    let mut flags = Vec::new();
    if study == "sweep" {
        flags.push(switch("stability", "Add the growth and frequency of the least stable mode"));
    }
    if ["measure", "sweep", "converge"].contains(&study) {
        let figures = Arg::new("figures").long("figures").value_name("LIST").value_delimiter(',');
        let figures = figures.action(ArgAction::Append).conflicts_with("json");
        flags.push(figures.help("Print only these figures, such as drag,lift"));
    }
    flags.push(switch("json", "Print the whole result as JSON"));
    if study == "matrices" {
        let out =
            Arg::new("out").long("out").value_name("DIR").value_parser(value_parser!(PathBuf));
        let out = out.required_unless_present("json").conflicts_with("json");
        flags.push(out.help("Write the files into this folder"));
    } else {
        flags
            .push(switch("csv", "Print the table as CSV, with every digit").conflicts_with("json"));
        flags.push(switch("decimal-comma", "Write CSV as 0,5;1,5").requires("csv"));
    }
    flags
}

pub fn study_options(name: &str, matches: &ArgMatches, mut case: CaseOptions) -> StudyOptions {
    let is_set = |flag: &str| matches!(matches.try_get_one(flag), Ok(Some(true)));
    let flags = SUBCOMMANDS.iter().filter(|it| it.name == name).flat_map(|it| it.flags);
    let given = |flag: &Flag| Some((flag.0.to_owned(), matches.get_one::<Value>(flag.0)?.clone()));
    let mut options: Map<_, _> = flags.filter_map(given).collect();
    if is_set("stability") {
        options.insert("stability".into(), true.into());
    }
    for (_, key, values, _) in SHARED_FLAGS.into_iter().filter(|shared| shared.0 == name) {
        // A second one is left to the case, which refuses it.
        let is_option = |(own, text): &(&str, String)| {
            *own == key && values.iter().any(|it| text.starts_with(it))
        };
        if let Some(place) = case.overrides.iter().position(is_option) {
            options.insert(key.into(), case.overrides.remove(place).1.into());
        }
    }
    let layout = match (is_set("json"), is_set("csv")) {
        (true, _) => Layout::Json,
        (_, true) => Layout::Csv { has_decimal_commas: is_set("decimal-comma") },
        _ => Layout::Text,
    };
    let figures = matches.try_get_many::<String>("figures").ok().flatten().into_iter().flatten();
    StudyOptions {
        name: name.to_owned(),
        case,
        options,
        layout,
        figures: figures.map(|figure| figure.trim().to_lowercase().replace('-', "_")).collect(),
        out: matches.try_get_one("out").ok().flatten().cloned(),
    }
}

fn word(text: &str) -> Result<Value, String> {
    Ok(text.into())
}

fn words(text: &str) -> Result<Value, String> {
    Ok(text.split([',', ' ']).filter(|word| !word.is_empty()).collect())
}

/// A whole one is written without a point, as a count must be.
fn number(text: &str) -> Result<Value, String> {
    let value = parse_number(text)?;
    Ok(if value == f64::from(value as i32) { (value as i32).into() } else { value.into() })
}

fn list(text: &str) -> Result<Value, String> {
    Ok(numbers(text)?.into())
}

/// Commas or spaces part them, so a decimal takes a point.
fn numbers(text: &str) -> Result<Vec<f64>, String> {
    let parts: Vec<_> =
        text.split([',', ';', ' ', '\n', '\t']).filter(|it| !it.is_empty()).collect();
    let is_fraction = |part: &&str| matches!(part.as_bytes(), [b'0', b'0'..=b'9', ..]);
    if parts.iter().any(is_fraction) || (text.contains(',') && text.contains(';')) {
        return Err("commas part the numbers here, so write a decimal with a point".into());
    }
    parts.into_iter().map(parse_number).collect()
}

fn points(text: &str) -> Result<Value, String> {
    let point = |text: &str| match numbers(text)?[..] {
        [x, y] => Ok(Value::from([x, y])),
        _ => Err(format!("{} is not an x and a y, as in 0.5,0.25", quote(text))),
    };
    text.split(';').filter(|part| !part.trim().is_empty()).map(point).collect()
}

fn values(text: &str) -> Result<Value, String> {
    const RANGE: &str = "a range is FROM:TO:COUNT, with two different ends and 2 to 200 values";
    let (from, to, count, is_logarithmic) = match text.split(':').collect::<Vec<_>>()[..] {
        [_] => return list(text),
        [from, to, count] => (from, to, count, false),
        [from, to, count, "log"] => (from, to, count, true),
        _ => return Err(RANGE.into()),
    };
    let (from, to, count) = (parse_number(from)?, parse_number(to)?, parse_number(count)?);
    if from == to || count.fract() != 0.0 || !(2.0..=200.0).contains(&count) {
        return Err(RANGE.into());
    }
    if is_logarithmic && from * to <= 0.0 {
        return Err("a logarithmic range cannot reach 0".into());
    }
    let value = |n: usize| {
        let (done, left) = (n as f64, count - 1.0 - n as f64);
        let value = match is_logarithmic {
            true => from * (to / from).powf(done / (count - 1.0)),
            false => (from * left + to * done) / (count - 1.0),
        };
        // Twelve figures hide the rounding, so that 0.3 is 0.3 and a count is whole.
        format!("{value:.11e}").parse().unwrap_or(value)
    };
    Ok((0..count as usize).map(value).collect())
}
