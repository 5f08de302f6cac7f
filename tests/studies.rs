//! The studies, through their one entry point, against theory and published figures.

mod support;

#[path = "studies/converge.rs"]
mod converge;
#[path = "studies/measure.rs"]
mod measure;
#[path = "studies/method.rs"]
mod method;
#[path = "studies/stability.rs"]
mod stability;
#[path = "studies/sweep.rs"]
mod sweep;

use rayleigh_channel::{Error, Problem, study};
use serde_json::{Value, json};

fn try_study(name: &str, case: &Problem, options: Value) -> Result<Value, Error> {
    let result = study::run(name, case, &options.to_string(), &mut |_| true)?;
    Ok(serde_json::from_str(&result).unwrap())
}

fn study(name: &str, case: &Problem, options: Value) -> Value {
    try_study(name, case, options).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn refusal(name: &str, case: &Problem, options: Value) -> String {
    try_study(name, case, options).unwrap_err().to_string()
}

/// A column of samples, with NaN for null.
fn column(result: &Value, name: &str) -> Vec<f64> {
    let values = result["samples"][name].as_array().unwrap_or_else(|| panic!("no column {name}"));
    values.iter().map(|value| value.as_f64().unwrap_or(f64::NAN)).collect()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    let is_near = value.as_f64().is_some_and(|value| (value - expected).abs() <= tolerance);
    assert!(is_near, "{value} is not {expected} ± {tolerance}");
}

#[test]
fn bad_names_and_options_are_refused_by_name() {
    for (name, options, words) in [
        ("convergence", json!({}), "no study \"convergence\". There are "),
        ("converge", json!({"refined": 1}), "no option \"refined\". It has refine and elements"),
        ("converge", json!({"refine": "both"}), "refine accepts space or time, not \"both\""),
        ("converge", json!({"elements": ["p1"]}), "element accepts"),
        ("converge", json!([1]), "are a JSON object"),
    ] {
        let message = refusal(name, &Problem::default(), options);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn progress_rises_to_one_and_can_stop_a_study() {
    let (case, options) = (Problem::default(), r#"{"refine": "space"}"#);
    let (mut shares, mut runs) = (Vec::new(), Vec::new());
    let hear = &mut |share| {
        shares.push(share);
        true
    };
    let count = &mut |json: &str| {
        let partial: Value = serde_json::from_str(json).unwrap();
        runs.push(partial["series"][0]["runs"].as_array().unwrap().len());
    };
    study::run_with_partial_results("converge", &case, options, hear, count).unwrap();
    assert!(shares.is_sorted_by(|a, b| *a <= b + 1e-12));
    assert_eq!((shares[0], shares[shares.len() - 1]), (0.0, 1.0));
    assert_eq!(runs, [0, 1, 2, 3, 4, 5]);

    let mut calls = 0;
    let stopped = study::run("converge", &case, options, &mut |_| {
        calls += 1;
        calls < 10
    });
    assert_eq!((stopped.unwrap_err().to_string().as_str(), calls), ("The study was stopped.", 10));
}
