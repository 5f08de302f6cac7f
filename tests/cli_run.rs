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

/// The number that follows these words.
fn number_after(text: &str, words: &str) -> f64 {
    let rest = text.split_once(words).unwrap_or_else(|| panic!("no {words} in {text}")).1;
    rest.trim_start().split([' ', ',', ')', '\n']).next().unwrap().parse().unwrap()
}

#[test]
fn coefficients_stand_beside_forces() {
    let printed = Scratch::new().succeed("run --flow cylinder --re 82 --steady");
    assert!(printed.starts_with("Taylor–Hood, steady, ") && printed.contains("\nSteady flow: "));
    // Schäfer and Turek's benchmark 2D-1.
    assert!((number_after(&printed, "(Cd") / 5.5795 - 1.0).abs() < 0.01, "{printed}");
    assert!((number_after(&printed, "drag") / 55.795 - 1.0).abs() < 0.01, "{printed}");
    assert!(printed.contains(" (Cl 0.0"), "{printed}");
}

#[test]
fn a_study_prints_a_table_or_csv_or_json() {
    let scratch = Scratch::new();
    let study = "converge --refine space --elements cr --steps 4 --refine 0";
    let json: Value = serde_json::from_str(&scratch.succeed(&format!("{study} --json"))).unwrap();
    let runs = json["series"][0]["runs"].as_array().unwrap();
    assert_eq!(json["case"]["refine"], "0");

    let csv = scratch.succeed(&format!("{study} --figures l2_error --csv"));
    let lines: Vec<_> = csv.lines().collect();
    assert_eq!(lines[0], "element,refined,has_floor,spacing,cells,unknowns,l2_error");
    assert_eq!(lines.len(), 1 + runs.len());
    assert_eq!(
        lines[1].rsplit(',').next().unwrap().parse().ok(),
        runs[0]["figures"]["l2_error"].as_f64()
    );
    let with_commas = scratch.succeed(&format!("{study} --figures l2_error --csv --decimal-comma"));
    assert_eq!(with_commas, csv.replace(',', ";").replace('.', ","));

    let text = scratch.succeed("converge --refine space");
    assert!((number_after(&text, "l2_error: slope") - 3.0).abs() < 0.05, "{text}");
    scratch.fail(&format!("{study} --figures drag"), 2, "no figure \"drag\". It has");
}

/// u = g y (1 − y) / 2
const POISEUILLE: &str = "--top-u 0 --define g=12 --force-x g --re-st 0 --steps 1";

/// The numbers under this heading.
fn column(csv: &str, name: &str) -> Vec<f64> {
    let mut lines = csv.lines().map(|line| line.split(','));
    let place = lines.next().unwrap().position(|heading| heading == name).unwrap();
    let numbers = lines.map(|mut cells| cells.nth(place).unwrap().parse().unwrap_or(f64::NAN));
    numbers.map(|number: f64| (number * 1e6).round() / 1e6).collect()
}

#[test]
fn measure_gives_figures_and_samples() {
    let measure = |flags: &str| Scratch::new().succeed(&format!("measure {POISEUILLE} {flags}"));
    assert_eq!(measure("--figures flow_rate --wall sin"), "flow_rate  1\n");
    assert_eq!(column(&measure("--wall bottom --count 3 --csv"), "shear"), [6.0; 3]);
    assert_eq!(column(&measure("--line 0.5,0,0.5,1 --count 3 --csv"), "u"), [0.0, 1.5, 0.0]);
    assert_eq!(column(&measure("--points 0,1/2;1,0.25 --csv"), "u"), [1.5, 1.125]);
}

#[test]
fn a_sweep_takes_a_list_or_a_range_and_outlives_a_bad_point() {
    let scratch = Scratch::new();
    let sweep = |flags: &str| format!("sweep {POISEUILLE} {flags}");
    for (values, rates) in [
        ("-12,6,24", [-1.0, 0.5, 2.0]),
        ("36:12:3", [3.0, 2.0, 1.0]),
        ("12:48:3:log", [1.0, 2.0, 4.0]),
    ] {
        let csv = scratch.succeed(&sweep(&format!("--key g --values {values} --csv")));
        assert_eq!(column(&csv, "flow_rate"), rates);
        assert_eq!(column(&csv, "g"), rates.map(|rate| 12.0 * rate));
    }
    let text = scratch.succeed(&sweep("--key lx --values -1,2 --figures flow_rate"));
    assert!(
        text.starts_with("lx  flow_rate\n-1          -\n 2          1\nFailed at lx = -1: "),
        "{text}"
    );

    for (flags, code, words) in [
        ("--key re --values 10:10:100", 2, "FROM:TO:COUNT"),
        ("--key re --values 0:0.1:1", 2, "FROM:TO:COUNT"),
        ("--key re --values 0,05", 2, "with a point"),
        ("--key re", 2, "--values"),
        ("--key lx --values -1", 1, "Every point"),
    ] {
        let output = scratch.command(&sweep(flags)).output().unwrap();
        let told = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(code) && told.contains(words), "{flags}: {told}");
    }
}

#[test]
fn stability_and_onset_give_the_known_answers() {
    let scratch = Scratch::new();
    let square = "stability --flow cavity --top-u 0 --re 0 --re-st 1 --nx 8 --ny 8 --count 1 --csv";
    assert!((column(&scratch.succeed(square), "growth")[0] + 52.3447).abs() < 0.1);
    let layer = "--sides periodic --lx 2 --nx 8 --ny 6 --top-u 0 --re 1 --re-st 1 --bottom-temp 1";
    let text =
        scratch.succeed(&format!("onset {layer} --top-temp 0 --key ra --from 1500 --to 2e3"));
    assert!((number_after(&text, "value") - 1707.92).abs() < 8.0, "{text}");
}

#[test]
fn inf_sup_and_matrices_show_the_method_s_insides() {
    let scratch = Scratch::new();
    let text = scratch.succeed("inf-sup --flow cavity --element q1-p0 --nx 4 --ny 4");
    assert_eq!([number_after(&text, "spurious"), number_after(&text, "constant")], [1.0, 0.367598]);
    assert!(scratch.succeed("matrices --steps 1 --out new/folder").contains("jacobian.mtx"));
    let file = scratch.read("new/folder/jacobian.mtx");
    assert!(
        file.starts_with("%%MatrixMarket matrix coordinate real") && file.contains("\n415 415 ")
    );
}
