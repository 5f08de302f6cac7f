//! The tutorial's driver, and two more flows, against the files of oomph-lib (Matthias Heil, Andrew Hazel and others).

#[path = "support/cli.rs"]
mod cli;

use std::path::PathBuf;
use std::{env, fs, io};

use cli::Scratch;
use flate2::read::GzDecoder;

fn reference(name: &str) -> Option<PathBuf> {
    let folder = env::var_os("RAYLEIGH_REFERENCE");
    if folder.is_none() {
        println!("skipped: RAYLEIGH_REFERENCE is unset");
    }
    Some(PathBuf::from(folder?).join(name))
}

/// Asserts the same lines, spaces and words, and numbers within 2e-7 + 1e-5 |value|.
/// Gives the largest difference as a share of that tolerance.
#[track_caller]
fn compare(ours: &str, theirs: &str) -> f64 {
    assert_eq!(ours.split('\n').count(), theirs.split('\n').count());
    let mut worst: f64 = 0.0;
    for (index, (ours, theirs)) in ours.split('\n').zip(theirs.split('\n')).enumerate() {
        let place = || format!("line {}: {ours:?} against {theirs:?}", index + 1);
        assert_eq!(ours.split(' ').count(), theirs.split(' ').count(), "{}", place());
        for (a, b) in ours.split(' ').zip(theirs.split(' ')) {
            let (Ok(a), Ok(b)) = (a.parse::<f64>(), b.parse::<f64>()) else {
                assert_eq!(a, b, "{}", place());
                continue;
            };
            let share = (a - b).abs() / (2e-7 + 1e-5 * b.abs());
            assert!(share <= 1.0, "{}", place());
            worst = worst.max(share);
        }
    }
    worst
}

fn published(name: &str) -> Option<String> {
    Some(io::read_to_string(GzDecoder::new(fs::File::open(reference(name)?).unwrap())).unwrap())
}

#[test]
fn the_four_short_runs_match_the_published_results() {
    let Some(published) = published("validation-results.dat.gz") else { return };
    let scratch = Scratch::new();
    let mut joined = String::new();
    for arguments in ["0 0", "0 1"] {
        scratch.succeed(arguments);
        for folder in ["RESLT_CR", "RESLT_TH"] {
            joined.extend((0..=5).map(|step| scratch.read(&format!("{folder}/soln{step}.dat"))));
        }
    }
    assert_eq!(joined.lines().count(), 32_520);
    println!("largest difference: {:.3} of the tolerance", compare(&joined, &published));
}

#[test]
fn the_gallerys_traction_flow_matches_the_published_results() {
    let Some(published) = published("traction-results.dat.gz") else { return };
    let scratch = Scratch::new();
    let mut joined = String::new();
    for (start, element) in
        [("exact", "cr"), ("exact", "th"), ("impulsive", "cr"), ("impulsive", "th")]
    {
        scratch.succeed(&format!(
            "run --flow traction --steps 5 --start {start} --element {element} --out out"
        ));
        joined.extend((0..=5).map(|step| scratch.read(&format!("out/soln{step}.dat"))));
    }
    println!("traction: largest difference {:.3} of the tolerance", compare(&joined, &published));
}

#[test]
fn the_driven_cavity_matches_the_published_results() {
    let Some(published) = published("cavity-results.dat.gz") else { return };
    let scratch = Scratch::new();
    let cavity = "--sides open --nx 10 --ny 10 --re 100 --re-st 0 --steps 1 \
                  --top-u 0 --bottom-u 1 --left-u 0 --right-u 0";
    let solution = |element| {
        scratch.succeed(&format!("run {cavity} --element {element} --out out"));
        scratch.read("out/soln1.dat").split("TEXT").next().unwrap().to_owned()
    };
    let joined = ["cr", "th"].map(solution).concat();
    println!("cavity: largest difference {:.3} of the tolerance", compare(&joined, &published));
}

#[test]
fn the_long_impulsive_run_matches_the_sample_files() {
    let Some(folder) = reference("files") else { return };
    let scratch = Scratch::new();
    scratch.succeed("1 1");
    for name in ["soln1.dat", "exact_soln1.dat", "error1.dat", "trace.dat"] {
        let sample = fs::read_to_string(folder.join(name)).unwrap();
        let worst = compare(&scratch.read(&format!("RESLT_TH/{name}")), &sample);
        println!("{name}: largest difference {worst:.3} of the tolerance");
    }
}

#[test]
fn figures_quoted_from_oomph_lib_are_in_their_places() {
    let scratch = Scratch::new();
    scratch.succeed("0 1");
    for folder in ["RESLT_CR", "RESLT_TH"] {
        for (name, number, quoted) in [
            ("trace.dat", 2, "0 0.5 0.7 0 0 -0.0204841 0 0.0204841 0 0.0669041 0.0669041 "),
            (
                "trace.dat",
                7,
                "0.125 0.5 0.7 0.0427341 0 0.116305 0 0.073571 0 0.00440549 0.0669187 ",
            ),
            ("soln1.dat", 1, "ZONE I=5, J=5"),
            ("soln1.dat", 1347, "0.9 1 0.987688 0 0 "),
            ("soln1.dat", 1355, "0.5 0"),
            ("exact_soln1.dat", 8, "0.05 0.025 -8.22539e-05 0 "),
            ("error1.dat", 499, "0.97746 0.95 0.46302 0 "),
        ] {
            let text = scratch.read(&format!("{folder}/{name}"));
            compare(text.lines().nth(number - 1).unwrap(), quoted);
        }
    }
}

#[test]
fn no_arguments_means_the_long_exact_run_and_a_short_run_replaces_it() {
    let scratch = Scratch::new();
    let summary = scratch.succeed("");
    assert!(summary.contains("Crouzeix–Raviart, exact start, 5 × 10 elements, 510 unknowns"));
    assert!(summary.contains("Taylor–Hood, exact start, 5 × 10 elements, 415 unknowns"));
    assert_eq!(scratch.read("RESLT_TH/trace.dat").lines().count(), 82);
    assert_eq!(scratch.names("RESLT_CR").len(), 3 * 81 + 2);

    scratch.succeed("0 0");
    assert_eq!(scratch.names("RESLT_CR").len(), 3 * 6 + 2);
}

#[test]
fn other_arguments_get_the_usage() {
    let scratch = Scratch::new();
    for arguments in ["1", "1 0 1", "2 0", "0 -1", "rum", "case.json"] {
        let output = scratch.command(arguments).output().unwrap();
        let complaint = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(complaint.contains("Usage: rayleigh-channel [LONG IMPULSIVE]"), "{complaint}");
        assert!(complaint.contains(arguments), "{complaint}");
    }
    assert!(scratch.names("").is_empty());
}

#[test]
fn neither_folder_changes_if_one_cannot_be_written() {
    let scratch = Scratch::new();
    scratch.succeed("0 0");
    let earlier = scratch.contents("RESLT_CR");
    fs::remove_dir_all(scratch.path("RESLT_TH")).unwrap();
    scratch.write("RESLT_TH", "a file");

    scratch.fail("0 1", 1, "RESLT_TH");
    assert!(scratch.contents("RESLT_CR") == earlier);
}
