//! Programs and files that were written for a released version keep working.

#[path = "support/cli.rs"]
mod cli;

use cli::Scratch;
use rayleigh_channel::Problem;
use serde_json::Value;

/// The compiler is the test: nothing in here is run.
#[allow(dead_code, deprecated, clippy::all)]
mod interface {
    fn any<T>() -> T {
        unreachable!()
    }

    macro_rules! function {
        ($($name:ident)::+($($argument:ty),*) $(-> $result:ty)?) => {
            const _: fn() = || {
                let _ $(: $result)? = $($name)::+($(any::<$argument>()),*);
            };
        };
    }

    macro_rules! constant {
        ($name:path: $type:ty) => {
            const _: fn() = || {
                let _: $type = $name;
            };
        };
    }

    macro_rules! same_type {
        ($one:ty, $other:ty) => {
            const _: fn(Vec<$one>) -> Vec<$other> = |values| values;
        };
    }

    macro_rules! implements {
        ($type:ty: $($bound:path),+) => {
            const _: fn() = || {
                fn check<T: $($bound +)+>() {}
                check::<$type>();
            };
        };
    }

    macro_rules! some_fields {
        ($name:ident { $($field:ident: $type:ty),+ $(,)? }) => {
            const _: fn() = || {
                $(let _: $type = any::<$name>().$field;)+
            };
        };
    }

    macro_rules! all_fields {
        ($name:ident { $($field:ident: $type:ty),+ $(,)? }) => {
            some_fields!($name { $($field: $type),+ });
            const _: fn() = || {
                let _ = $name { $($field: any::<$type>()),+ };
            };
        };
    }

    macro_rules! all_variants {
        ($name:ident { $($variant:ident $({ $($field:tt: $type:ty),+ })?),+ $(,)? }) => {
            const _: fn($name) -> $name = |value| match value {
                $($name::$variant { .. } => $name::$variant { $($($field: any::<$type>()),+)? },)+
            };
        };
    }

    mod version_1 {
        use super::any;
        include!("fixtures/version-1/api.rs");
    }

    mod version_2 {
        use super::any;
        include!("fixtures/version-2/api.rs");
    }

    mod version_3 {
        use super::any;
        include!("fixtures/version-3/api.rs");
    }
}

/// Each version's results. The first of versions 1 and 2 has every key that they knew.
const RESULTS: [&str; 3] = [
    include_str!("fixtures/version-1/results.json"),
    include_str!("fixtures/version-2/results.json"),
    include_str!("fixtures/version-3/results.json"),
];

fn stored(results: &str) -> Vec<Value> {
    serde_json::from_str(results).unwrap()
}

/// All that was stored is there, to the promised accuracy. There may be more beside it.
fn assert_holds(actual: &Value, stored: &Value, name: &str) {
    match stored {
        Value::Object(members) => {
            members.iter().for_each(|(name, stored)| assert_holds(&actual[name], stored, name));
        }
        Value::Array(items) if name == "cell_pressure" => {
            let numbers = |list: &Value| serde_json::from_value::<Vec<f64>>(list.clone()).unwrap();
            let scale = numbers(stored).iter().fold(1.0, |peak, p| p.abs().max(peak));
            assert_eq!(numbers(actual).len(), items.len());
            for (actual, stored) in numbers(actual).iter().zip(numbers(stored)) {
                assert!((actual - stored).abs() <= 1e-6 * scale, "p is {actual}, not {stored}");
            }
        }
        Value::Array(items) => {
            assert_eq!(actual.as_array().map(Vec::len), Some(items.len()), "{name}");
            items.iter().enumerate().for_each(|(n, stored)| assert_holds(&actual[n], stored, name));
        }
        Value::Number(number) => {
            let gap = actual.as_f64().zip(number.as_f64()).map(|(a, b)| (a - b).abs());
            let tolerance = if name == "pressure_error" { 1e-6 } else { 1e-8 };
            assert!(gap.is_some_and(|gap| gap <= tolerance), "{name} is {actual}, not {stored}");
        }
        _ => assert_eq!(actual, stored, "{name}"),
    }
}

#[test]
fn stored_cases_give_their_stored_results() {
    let scratch = Scratch::new();
    for stored in RESULTS.into_iter().flat_map(stored) {
        scratch.write("result.json", &stored.to_string());
        let actual = serde_json::from_str(&scratch.succeed("run result.json --json")).unwrap();
        assert_holds(&actual, &stored, "the result");
    }
}

#[test]
fn every_key_is_still_a_flag() {
    let link = include_str!("fixtures/link-version-1.txt").trim();
    let flags = link.split('&').skip(1).map(|part| {
        let (name, value) = part.split_once('=').unwrap();
        format!(" --{}={value}", name.replace('_', "-"))
    });
    let printed = Scratch::new().succeed(&format!("run --json{}", flags.collect::<String>()));
    assert_holds(&serde_json::from_str(&printed).unwrap(), &stored(RESULTS[0])[0], "the result");
}

#[test]
fn every_formula_key_is_still_a_flag() {
    let stored = &stored(RESULTS[1])[0];
    let keys = stored["case"].as_object().unwrap().iter().filter(|(name, _)| *name != "stirs");
    let flags = keys.map(|(name, value)| {
        let text = value.as_str().map_or(value.to_string(), str::to_owned);
        format!("--{}={text}", name.replace('_', "-"))
    });
    let output = Scratch::new().command("run --json").args(flags).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_holds(&serde_json::from_slice(&output.stdout).unwrap(), stored, "the result");
}

/// The mesh round a body is not promised, so the release's forces hold only as well as its mesh did.
#[test]
fn a_file_and_a_link_with_every_shape_key_open_unchanged() {
    let file = include_str!("fixtures/case-version-3.json");
    let link = include_str!("fixtures/link-version-3.txt").trim();
    let (problem, linked) = (Problem::from_json(file).unwrap(), Problem::from_link(link, &[]));
    assert_eq!((&linked.problem, linked.faults.len()), (&problem, 0));
    assert_eq!((problem.to_file_text().as_str(), problem.to_link().as_str()), (file, link));

    let last = *problem.simulate().unwrap().trace.last().unwrap();
    let figures = [last.energy, last.drag.flatten(), last.lift.flatten()];
    for (figure, released) in figures.into_iter().zip([0.553238, 21.7654, -3.78649]) {
        assert!((figure.unwrap() / released - 1.0).abs() < 2e-3, "{figure:?}, not {released}");
    }
}
