//! `rayleigh-channel run`: what goes in, what is printed, and the exit code.

#![allow(deprecated)]

#[path = "support/cli.rs"]
mod cli;

use std::fs::File;

use cli::{Scratch, assert_one_line_failure};
use rayleigh_channel::case::KEYS;
use rayleigh_channel::{Case, simulate};
use serde_json::Value;

fn case_of(scratch: &Scratch, arguments: &str) -> Case {
    Case::from_json(&scratch.succeed(&format!("run {arguments} --json"))).unwrap()
}

#[test]
fn json_is_the_librarys_result_and_nothing_else() {
    let scratch = Scratch::new();
    scratch.write("case.json", include_str!("fixtures/case-version-1.json"));
    let printed: Value =
        serde_json::from_str(&scratch.succeed("run case.json --json --out out")).unwrap();
    let report = simulate(&Case::from_json(&scratch.read("case.json")).unwrap()).unwrap();
    assert_eq!(printed, serde_json::to_value(report).unwrap());
}

#[test]
fn flags_override_the_file_in_any_spelling() {
    let scratch = Scratch::new();
    scratch.write("case.json", "\u{feff}{\"NX\": \"3\",\r\n\"ny\": 2, \"steps\": 1}");
    assert_eq!(
        case_of(&scratch, "--ny 4 case.json --Re_St=50 --dt 1/80 --vortex -1e-1"),
        Case { nx: 3, ny: 4, steps: 1, re_st: 50.0, dt: 0.0125, vortex: -0.1, ..Case::default() }
    );
}

#[test]
fn a_decimal_comma_that_could_part_a_list_is_pointed_out() {
    let scratch = Scratch::new();
    assert_eq!(case_of(&scratch, "--steps 1 --dt 0,025 --lx 1,05").lx, 1.05);
    let output = scratch.command("run --steps 1 --re 2,5").output().unwrap();
    let told = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && told.contains("re = 2,5 is read as 2.5"), "{told}");
}

#[test]
fn a_dash_reads_standard_input() {
    let scratch = Scratch::new();
    scratch.write("case.json", r#"{"nx": 2, "steps": 0}"#);
    let input = File::open(scratch.path("case.json")).unwrap();
    let output = scratch.command("run - --json").stdin(input).output().unwrap();
    assert_eq!(Case::from_file_bytes(&output.stdout).unwrap().nx, 2);
}

#[test]
fn the_summary_is_short_and_writes_no_files() {
    let scratch = Scratch::new();
    let summary = scratch.succeed("run --start impulsive");
    assert!(summary.contains("t = 2: L2 error 2.5945"), "{summary}");
    assert_eq!(summary.lines().count(), 2);
    assert!(scratch.names("").is_empty());
}

#[test]
fn the_help_explains_every_key() {
    let help = Scratch::new().succeed("run --help");
    for key in KEYS {
        assert!(help.contains(&format!("--{} ", key.name.replace('_', "-"))), "{}", key.name);
        assert!(help.contains(key.meaning) && help.contains(&key.accepts()), "{}", key.name);
    }
}

#[test]
fn bad_input_exits_2_before_anything_is_written() {
    let scratch = Scratch::new();
    scratch.write("typo.json", r#"{"stpes": 3}"#);
    File::create(scratch.path("huge.json")).unwrap().set_len(50_000_000).unwrap();
    for (arguments, words) in [
        ("--nx 0", "nx accepts a whole number from 1 to 1000"),
        ("--re 10,20", "10,20 looks like two. For a decimal, write 10.20"),
        ("--flow step --define rise=1,10", "use `sweep`"),
        ("--re 1,000", "write 1000 or 1.0"),
        ("--nx 2 --nx 3", "nx is given twice"),
        ("--nx 1 --ny 1 --sides open", "singular"),
        ("typo.json", "\"typo.json\": Unknown key \"stpes\""),
        ("huge.json", "1 MB"),
        ("absent.json", "Cannot read \"absent.json\""),
        (".", "Cannot read \".\""),
    ] {
        scratch.fail(&format!("run {arguments} --out out"), 2, words);
    }
    assert!(!scratch.path("out").exists());
}

#[test]
fn a_misspelt_flag_is_named_with_the_likely_one() {
    let output = Scratch::new().command("run --stpes 3").output().unwrap();
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(complaint.contains("--stpes") && complaint.contains("--steps"), "{complaint}");
}

#[test]
fn a_closed_pipe_gives_one_line() {
    for arguments in ["run --steps 1 --json", "run --steps 1", "0 0", "--help"] {
        let (_, writer) = std::io::pipe().unwrap();
        let output = Scratch::new().command(arguments).stdout(writer).output().unwrap();
        assert_one_line_failure(&output, 1, "Cannot write to standard output");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_gives_one_line_or_at_least_the_exit_code() {
    let full = || File::options().write(true).open("/dev/full").unwrap();
    let scratch = Scratch::new();
    let output = scratch.command("run --steps 1 --json").stdout(full()).output().unwrap();
    assert_one_line_failure(&output, 1, "No space left");
    assert_eq!(scratch.command("run --nx 0").stderr(full()).status().unwrap().code(), Some(2));
}
