//! The command line. The flags of a case come from the library's table of keys.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::Case;
use crate::case::{ElementPair, FORMULA_KEYS, FormulaKey, GALLERY, KEYS, Key};
use crate::output::Format;
use crate::words::listed;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::case::CaseOptions;
use super::failure::Failure;
use super::study_flags::{self, StudyOptions, study_options};

const USAGE: &str = "\
rayleigh-channel [LONG IMPULSIVE]
       rayleigh-channel COMMAND [CASE.json] [OPTIONS]";

const DRIVER_HELP: &str = "\
Without a command, this is the driver of oomph-lib's tutorial. It solves with both elements and
writes RESLT_CR/ and RESLT_TH/ in the present folder. No arguments means 1 0.";

const SWITCHES: &str = "  LONG       1 for 80 steps, 0 for 5
  IMPULSIVE  1 to start from rest, 0 to start on the exact solution";

const RUN_HELP: &str = "\
Numbers may be written as 0.025, 0,025, 1/40 or 2pi. Put a formula in quotes; an empty
one unsets that of the file or the flow.

Examples:
  rayleigh-channel run --start impulsive --re-st 50
  rayleigh-channel run case.json --ny 20 --json > result.json
  rayleigh-channel run --element cr --sides periodic --vortex 1 --out results
  rayleigh-channel run --flow taylor-green --element cr
  rayleigh-channel run --top-u 0 --force-x 8 --exact-u '4y(1-y)'

Exit code: 0 for success, 1 for a failed solve or write, 2 for bad input.";

pub enum Request {
    /// The help or the version.
    Show(String),
    Driver {
        long: bool,
        impulsive: bool,
    },
    Run(RunOptions),
    Study(StudyOptions),
}

pub struct RunOptions {
    pub case: CaseOptions,
    pub json: bool,
    pub out: Option<PathBuf>,
    pub formats: Vec<Format>,
    pub has_decimal_commas: bool,
}

pub fn parse(arguments: Vec<OsString>) -> Result<Request, Failure> {
    let matches = match command().try_get_matches_from(arguments.into_iter().map(usual_spelling)) {
        Ok(matches) => matches,
        Err(help) if !help.use_stderr() => return Ok(Request::Show(help.render().to_string())),
        Err(mut error) => {
            // This tip would have a misspelt flag passed as the name of a case file.
            error.remove(ContextKind::Suggested);
            return Err(Failure::Usage(error));
        }
    };
    match matches.subcommand() {
        Some(("run", run)) => Ok(Request::Run(run_options(run))),
        Some((name, study)) => Ok(Request::Study(study_options(name, study, case_options(study)))),
        None => driver_request(&matches),
    }
}

fn command() -> Command {
    Command::new("rayleigh-channel")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .override_usage(USAGE)
        .after_help(format!("{DRIVER_HELP}\n{SWITCHES}"))
        .args_conflicts_with_subcommands(true)
        .arg(Arg::new("switches").num_args(1..).allow_negative_numbers(true).hide(true))
        .subcommand(run_command())
        .subcommands(study_flags::commands(with_case))
}

fn run_command() -> Command {
    let formats = PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(|name| {
        let named = |format: &Format| format.name().eq_ignore_ascii_case(&name);
        Format::ALL.into_iter().find(named).ok_or("no such format")
    });
    let command = Command::new("run")
        .about("Solve one case, given by a file, by flags or by both")
        .after_help(RUN_HELP)
        .arg(
            Arg::new("json")
                .long("json")
                .action(ArgAction::SetTrue)
                .help("Print the whole result as JSON, in place of the summary"),
        )
        .arg(
            Arg::new("out")
                .long("out")
                .value_name("DIR")
                .value_parser(value_parser!(PathBuf))
                .help("Write result files into this folder, replacing an earlier run's"),
        )
        .arg(
            Arg::new("format")
                .long("format")
                .value_name("LIST")
                .requires("out")
                .action(ArgAction::Append)
                .value_delimiter(',')
                .ignore_case(true)
                .value_parser(formats)
                .help("Write only these formats, such as csv,vtk"),
        )
        .arg(
            Arg::new("decimal-comma")
                .long("decimal-comma")
                .requires("out")
                .action(ArgAction::SetTrue)
                .help("Write CSV as 0,5;1,5, for a spreadsheet whose decimal mark is a comma"),
        );
    with_case(command)
}

fn with_case(command: Command) -> Command {
    let (settings, formulas): (Vec<_>, Vec<_>) =
        FORMULA_KEYS.iter().partition(|key| key.setting.is_some());
    command
        .arg(
            Arg::new("case")
                .value_name("CASE.json")
                .value_parser(value_parser!(PathBuf))
                .help("A case file, or - for standard input. Flags override it"),
        )
        .next_help_heading("The case")
        .arg(value_flag("flow", "ID").help(flow_help()))
        .args(KEYS.iter().map(key_flag))
        .args(settings.into_iter().map(setting_flag))
        .next_help_heading("Formulas in x, y and t, and the channel's shape")
        .args(formulas.into_iter().map(|key| {
            let kind = if matches!(key.name, "bodies" | "splits" | "added_temp") {
                "LIST"
            } else {
                "FORMULA"
            };
            value_flag(key.name, kind).help(format!("{}\n[default: {}]", key.meaning, key.unset))
        }))
}

fn setting_flag(key: &FormulaKey) -> Arg {
    let accepts = key.accepts().unwrap_or_default();
    let help = format!("{}\n[{accepts}; default: {}]", key.meaning, key.unset);
    let flag = value_flag(key.name, "VALUE").help(help);
    match key.name {
        "steady" => flag.num_args(0..=1).default_missing_value("true").allow_hyphen_values(false),
        _ => flag,
    }
}

fn flow_help() -> String {
    let ids: Vec<_> = GALLERY.iter().map(|flow| flow.id).collect();
    let lines: Vec<_> = ids.chunks(6).map(|ids| ids.join(", ")).collect();
    format!("A flow of the gallery, which the file and the flags change\n[{}]", lines.join(",\n "))
}

fn key_flag(key: &Key) -> Arg {
    let default = key.text(&Case::default());
    let default = if default.is_empty() { "none" } else { &default };
    let mut accepts = key.accepts();
    if key.name == "element" {
        let unstable = ElementPair::ALL.iter().filter(|pair| !pair.is_stable());
        accepts += &format!("; unstable: {}", listed(unstable.map(|pair| pair.name()), "or"));
    }
    value_flag(key.name, "VALUE").help(format!("{}\n[{accepts}; default: {default}]", key.meaning))
}

fn value_flag(key: &'static str, value: &'static str) -> Arg {
    Arg::new(key)
        .long(flag_name(key))
        .value_name(value)
        .action(ArgAction::Append)
        .allow_hyphen_values(true)
}

fn flag_name(key: &str) -> String {
    key.replace('_', "-")
}

/// Turns `--Re_St` into `--re-st`: keys are as free in their spelling here as in a case file.
fn usual_spelling(argument: OsString) -> OsString {
    let respelt = argument.to_str().and_then(|text| {
        let flag = text.strip_prefix("--")?;
        let (name, value) = flag.split_at(flag.find('=').unwrap_or(flag.len()));
        let formula = || FormulaKey::find(name).map(|key| key.name);
        let flow = || name.eq_ignore_ascii_case("flow").then_some("flow");
        let key = Key::find(name).map(|key| key.name).or_else(formula).or_else(flow)?;
        Some(format!("--{}{value}", flag_name(key)))
    });
    respelt.map_or(argument, OsString::from)
}

fn driver_request(matches: &ArgMatches) -> Result<Request, Failure> {
    let words = matches.get_many::<String>("switches").into_iter().flatten();
    let words: Vec<_> = words.map(String::as_str).collect();
    match words[..] {
        [] => Ok(Request::Driver { long: true, impulsive: false }),
        [long @ ("0" | "1"), impulsive @ ("0" | "1")] => {
            Ok(Request::Driver { long: long == "1", impulsive: impulsive == "1" })
        }
        _ => {
            let message = format!(
                "Give a command such as `run`, no arguments, or two that are each 0 or 1; not {:?}.\n\n{SWITCHES}",
                words.join(" ")
            );
            Err(Failure::Usage(command().error(ErrorKind::InvalidValue, message)))
        }
    }
}

fn case_options(matches: &ArgMatches) -> CaseOptions {
    let texts = |key: &str| matches.get_many::<String>(key).into_iter().flatten().cloned();
    let keys = KEYS.iter().map(|key| key.name).chain(FORMULA_KEYS.iter().map(|key| key.name));
    CaseOptions {
        file: matches.get_one("case").cloned(),
        flows: texts("flow").collect(),
        overrides: keys.flat_map(|key| texts(key).map(move |text| (key, text))).collect(),
    }
}

fn run_options(matches: &ArgMatches) -> RunOptions {
    RunOptions {
        case: case_options(matches),
        json: matches.get_flag("json"),
        out: matches.get_one("out").cloned(),
        formats: match matches.get_many("format") {
            Some(formats) => formats.copied().collect(),
            None => Format::ALL.to_vec(),
        },
        has_decimal_commas: matches.get_flag("decimal-comma"),
    }
}
