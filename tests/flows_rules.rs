//! What the formula keys mean, what is refused, and how they are stored.

#![allow(deprecated)]

#[path = "support/cli.rs"]
mod cli;
mod support;

use std::fs;

use cli::Scratch;
use rayleigh_channel::case::GALLERY;
use rayleigh_channel::{Case, Error, Problem, Simulation, simulate};
use serde_json::{Value, json};
use support::{gap, largest, problem, run, try_problem};

fn refusal(text: &str) -> String {
    match try_problem(text).and_then(|problem| problem.simulate()) {
        Err(Error::InvalidCase(message)) => message,
        other => panic!("{text} was not refused: {:?}", other.map(drop)),
    }
}

#[test]
fn a_refusal_names_the_key_and_the_place() {
    for (text, words) in [
        (
            "top_u=cos(omgea*t)",
            r#"In top_u, at character 5 ("omgea*t)"): Unknown name "omgea". The nearest known one is omega."#,
        ),
        ("force_x=2*(x", "In force_x, at character 3 (\"(x\"): This bracket is never closed"),
        ("exact_v=x+", "In exact_v, at its end"),
        ("define=a=1;b=c", "In define, at character 7"),
        ("top_u=tracton(1)", "The nearest known one is traction."),
        ("top_u=traction(1)+2", "traction can only be a side's whole condition"),
        ("force_x=free", "free can only be a side's whole condition"),
        ("top_u=exact_u", "exact_u is not set"),
        ("exact_u=y force_x=exact_p", "exact_p is not set"),
        ("exact_u=y exact_v=exact_u", "exact_u cannot be used in define or in the exact solution"),
        ("define=free=1", "free already has a meaning"),
        ("bottom_u=1/(x-0.5)", "bottom_u is not finite at x = 0.5, y = 0, t = 0.025."),
        ("top_u=sqrt(1-t)", "top_u is not real at x = 0, y = 1, t = 1.025: it is 0+0.158"),
        ("initial_v=ln(y)", "initial_v is not finite at x = 0, y = 0, t = 0."),
        ("exact_u=y*sqrt(t)", "t = -0.025: it is 0+0.0079"),
        ("exact_p=i", "exact_p is not real"),
        ("left_u=1", "left_u needs sides: open"),
        (
            "sides=open left_u=1 right_u=0.9",
            "the net flux in is 0.1, of 1.9 across the whole boundary",
        ),
        ("top_v=step(t-1)", "at t = 1 the net flux out is 1, of 1 across"),
        ("re_st=0 top_u=free bottom_u=free", "nothing holds the fluid from moving along x"),
        ("re_st=0 sides=periodic top_v=free bottom_v=free", "moving along y"),
        (
            "re_st=0 sides=open top_u=free top_v=free bottom_v=free right_v=free",
            "turning about a corner",
        ),
        ("flow=cavty", "The nearest is cavity."),
        ("flow=cavity flow=entry", "flow is given twice"),
        ("top_u=1 top_u=2", "top_u is given twice"),
        ("topu=1", "The nearest is top_u."),
    ] {
        let message = refusal(text);
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn a_bad_value_leaves_the_run_at_its_last_good_step() {
    let mut simulation = Simulation::of(&problem("force_x=1/(t-0.05)")).unwrap();
    simulation.advance().unwrap();
    let before = simulation.figures();
    assert!(matches!(simulation.advance(), Err(Error::InvalidCase(_))));
    assert_eq!(simulation.figures(), before);
}

#[test]
fn balanced_formulas_are_accepted_however_coarse_the_mesh() {
    for flow in [
        "left_u=step(0.013-abs(y-0.31)) right_u=0.026",
        "left_u=1 right_u=1.015",
        "left_u=cos(omega*t) right_u=sin(omega*t+pi/2) steps=12",
        "left_u=sin(pi) right_u=0",
    ] {
        let energy = run(&format!("sides=open nx=2 ny=2 {flow}")).figures().energy;
        assert!(energy.unwrap().is_finite());
    }
}

#[test]
fn the_side_that_a_component_crosses_wins_a_corner() {
    let corners = |text: &str| {
        let simulation = run(&format!("nx=2 ny=2 steps=1 {text}"));
        [0, 4].map(|i| simulation.flow().node_velocity(i, 4))
    };
    // The lid's formula has no value at the corner that it loses.
    assert_eq!(corners("sides=open top_u=x/x left_u=0"), [[0.0, 0.0], [1.0, 0.0]]);
    assert_eq!(corners("sides=open top_u=0 top_v=x+2 left_v=y/(1-y)"), [[0.0, 2.0], [0.0, 3.0]]);
    assert_eq!(corners("top_u=2+x top_v=cos(2πx)"), [[2.0, 0.0]; 2]);
    assert_eq!(corners("sides=periodic top_u=2+x top_v=cos(2πx)"), [[2.0, 1.0]; 2]);
}

#[test]
fn no_corner_leaks_and_what_the_nodes_leave_over_is_spread_evenly() {
    let fluxes =
        |text| run(&format!("element=cr sides=open nx=2 ny=2 steps=1 {text}")).net_fluxes();
    assert!(largest(fluxes("left_u=0 right_u=0 right_v=y")) < 1e-12);
    // Simpson's rule takes h⁴ f⁗ / 180 too much of the inflow, and there are four cells.
    let share = 0.25_f64.powi(4) * 120.0 / 180.0 / 4.0;
    assert!(gap(&fluxes("left_u=5y^4 right_u=1"), &[-share; 4]) < 1e-12);
}

#[test]
fn a_traction_acts_along_the_outward_normal() {
    let shear = run("re_st=0 steps=1 top_u=0 bottom_u=traction(3)");
    assert!((shear.flow().velocity_at([0.3, 0.0])[0] - 3.0).abs() < 1e-9);
    let pushed =
        "sides=open re_st=0 steps=1 top_u=0 left_u=traction(8) exact_u=4y(1-y) exact_p=8-8x";
    let figures = run(pushed).figures();
    assert!(figures.l2_error.unwrap() < 1e-9 && figures.pressure_error.unwrap() < 1e-7);
}

#[test]
fn the_exact_solution_is_the_tutorials_until_a_side_or_force_is_set() {
    let norm = |text: &str| run(&format!("steps=0 {text}")).figures().l2_norm;
    assert_eq!(norm("define=a=1 initial_u=y"), norm(""));
    assert_eq!(
        [norm("force_y=0"), norm("exact_p=1"), norm("top_u=1 exact_v=2").map(f64::round)],
        [None, Some(0.0), Some(2.0)]
    );
    assert_eq!(run("steps=0 top_u=1 start=exact").figures().energy, Some(0.0));
    for numbers in ["re_st=0", "re_st=0.1 wall=sin", "re_st=1e6"] {
        let cancelled = run(&format!("steps=0 initial_u=-exact_u {numbers}"));
        assert!(largest(cancelled.flow().values.iter().copied()) < 1e-12, "{numbers}");
    }
}

#[test]
fn the_tutorial_typed_as_formulas_is_the_tutorial() {
    let typed = "define=κ=√(iω·ReSt) top_u=cos(ωt) exact_u=real(e^(iωt)sinh(κy)/sinh(κ))";
    let (typed, own) = (problem(typed).simulate().unwrap(), simulate(&Case::default()).unwrap());
    assert!(gap(&typed.nodes.u, &own.nodes.u) < 1e-12);
    assert!((typed.trace[80].l2_error.unwrap() - own.trace[80].l2_error).abs() < 1e-12);
    let bare = Problem::default().simulate().unwrap();
    assert_eq!(serde_json::to_string(&bare).unwrap(), serde_json::to_string(&own).unwrap());
}

#[test]
fn only_a_case_with_formulas_is_version_2() {
    let tutorial = Problem::flow("tutorial").unwrap();
    assert_eq!(
        (tutorial.to_link(), tutorial.to_file_text()),
        ("version=1".into(), Case::default().to_file_text())
    );

    let typed = Problem::from_json(r#"{"Top-U": 1, "force_x": "8 * (1 + t)", "nx": 2}"#).unwrap();
    assert_eq!(typed.to_link(), "version=2&nx=2&top_u=1&force_x=8%20%2A%20%281%20%2B%20t%29");
    let file: Value = serde_json::from_str(&typed.to_file_text()).unwrap();
    assert_eq!(
        [&file["version"], &file["top_u"], &file["top_v"]],
        [&json!(2), &json!("1"), &Value::Null]
    );
    assert!(Case::from_json(&typed.to_file_text()).unwrap_err().to_string().contains("Problem"));
    for (file, words) in
        [(r#"{"version": 5}"#, "newer"), (r#"{"top_u": null}"#, "a formula in quotes")]
    {
        assert!(Problem::from_json(file).unwrap_err().to_string().contains(words));
    }
}

#[test]
fn the_longest_formulas_fit_in_a_link() {
    let longest = "π+".repeat(999) + "π";
    let keys = [
        "top_u",
        "bottom_u",
        "force_x",
        "force_y",
        "initial_u",
        "initial_v",
        "exact_u",
        "exact_v",
        "exact_p",
    ];
    let problem = Problem::default().with_text(&keys.map(|key| (key, longest.as_str()))).unwrap();
    assert_eq!(Problem::from_link(&problem.to_link(), &[]).problem, problem);
}

#[test]
fn the_gallery_is_the_folder_and_is_stored_whole() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/flows")).unwrap();
    assert_eq!(folder.count(), GALLERY.len());
    for flow in GALLERY {
        let link = Problem::from_link(&format!("#nx=3&flow={}", flow.id.to_uppercase()), &[]);
        assert_eq!((link.flow, link.faults.len()), (Some(flow.id), 0));
        assert_eq!(link.problem, flow.problem().with_text(&[("nx", "3")]).unwrap());
        assert!(
            !link.problem.to_link().contains("flow=")
                && !link.problem.to_file_text().contains("\"flow\"")
        );
        for start in ["exact", "impulsive"] {
            run(&format!("flow={} start={start} steps=2", flow.id));
        }
    }
}

#[test]
fn a_link_keeps_what_is_good_and_hands_back_a_bad_formula() {
    let link = Problem::from_link("top_u=a*sin(t)+1&force_x=sinn(x)&left_u=1&define=a=2&nx=3", &[]);
    assert_eq!(link.problem, problem("top_u=a*sin(t)+1 define=a=2 nx=3"));
    assert_eq!(link.refused_formulas, [("force_x", "sinn(x)".into()), ("left_u", "1".into())]);
    assert_eq!(link.faults.len(), 2);

    let broken = Problem::from_link("flow=cylinder&define=size=-1&nx=9", &[]);
    assert_eq!(broken.problem, problem("flow=cylinder nx=9"));
    assert!(broken.faults[0].contains("was left out"), "{:?}", broken.faults);
}

#[test]
fn changing_one_definition_keeps_the_flow_s_others() {
    let step = Problem::flow("step").unwrap();
    for (given, merged) in [
        ("rise=0.5", "rise=0.5; h = rise/(1 + rise)"),
        ("a=4;rise=1/a", "a=4; rise=1/a; h = rise/(1 + rise)"),
        ("h=rise/4", "rise = 1; h=rise/4"),
        ("h=0.3;rise=h", "h=0.3;rise=h"),
    ] {
        let link = Problem::from_link(&format!("flow=step&define={given}"), &[]);
        assert_eq!((link.problem.formula("define"), &link.faults[..]), (Some(merged), &[][..]));
        let file = format!(r#"{{"flow": "step", "define": "{given}"}}"#);
        assert_eq!(Problem::from_json(&file).unwrap(), link.problem);
        assert_eq!(step.with_changes(&[("define", given)]).unwrap(), link.problem);
    }
    let slip = "define sets Rise, which no formula uses. The flow defines rise, h.";
    assert_eq!(step.with_changes(&[("define", "Rise=2")]).unwrap_err().to_string(), slip);
    assert_eq!(Problem::from_link("flow=step&define=Rise=2", &[]).faults, [slip]);
    // The editor's field holds them all.
    assert!(step.with_text(&[("define", "rise=0.5")]).is_err());

    let printed = Scratch::new()
        .succeed("run --flow still-water --define g=2 --define a=g --force-x a --steps 1 --json");
    assert_eq!(Problem::from_json(&printed).unwrap().formula("define"), Some("g=2; a=g"));
}

#[test]
fn a_stored_formula_that_is_now_refused_opens_as_it_was_read_and_says_so() {
    let keys = r#""sides": "periodic", "steps": 1, "define": "k = 2;\ng = sin πy e⁻ˣ; c = 1",
        "top_u": "traction(np.heaviside(t-1,1))", "exact_u": "g", "force_x": "cos exact_u y",
        "bodies": "circle(0.5, 0.5, \\sqrt 2 k^-5)""#;
    let stored = format!(r#"{{"version": 3, {keys}}}"#);
    let (opened, notes) = Problem::default().with_file_and_notes(stored.as_bytes()).unwrap();
    let bracketed = [
        ("define", "k = 2;\ng = sin(pi*y*e^-x); c = 1"),
        ("top_u", "traction(step(t - 1.1))"),
        ("force_x", "cos(exact_u*y)"),
        ("bodies", "circle(0.5, 0.5, sqrt(2*k^-5))"),
    ];
    for ((key, text), note) in bracketed.into_iter().zip(&notes) {
        assert_eq!(opened.formula(key), Some(text));
        assert!(note.starts_with(&format!("In {key}, ")), "{note}");
    }
    assert_eq!(notes.len(), 4);
    for newer in [format!("{{{keys}}}"), format!(r#"{{"version": 4, {keys}}}"#)] {
        assert!(Problem::from_json(&newer).unwrap_err().to_string().contains("ambiguous"));
    }

    let keys = "define=g%3Dy.%5E2.%5E3&force_x=sin%20g%20y%2B1";
    for version in ["version=2&", ""] {
        let link = Problem::from_link(&format!("{version}{keys}"), &[]);
        assert_eq!(link.problem.formula("define"), Some("g = y^(2^3)"));
        assert_eq!(link.problem.formula("force_x"), Some("sin(g*y) + 1"));
        assert_eq!((link.faults.len(), link.notes.len()), (0, 2));
    }
    assert_eq!(Problem::from_link(&format!("version=4&{keys}"), &[]).refused_formulas.len(), 2);

    let scratch = Scratch::new();
    scratch.write("old.json", r#"{"version": 2, "steps": 1, "force_x": "sin πy e⁻ˣ"}"#);
    let output = scratch.command("run old.json").output().unwrap();
    let told = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && told.contains("read it: sin(pi*y*e^-x)."), "{told}");
}

#[test]
fn flags_change_a_file_and_a_file_changes_a_flow() {
    let scratch = Scratch::new();
    scratch.write("case.json", r#"{"nx": 3, "ny": 3, "top_u": "2"}"#);
    let printed = scratch
        .succeed("run case.json --flow cavity --ny 4 --steps 1 --Top_U -x --right-u= --json");
    let result: Value = serde_json::from_str(&printed).unwrap();
    let keys = ["nx", "ny", "top_u", "left_u", "right_u"].map(|key| result["case"][key].clone());
    assert_eq!(json!(keys), json!([3, 4, "-x", "0", null]));
    assert!(result["trace"][1]["l2_error"].is_null() && result["trace"][1]["energy"].is_f64());

    scratch.write("result.json", &printed);
    assert_eq!(scratch.succeed("run result.json --json"), printed);
    scratch.fail("run --top-u 1/2x", 2, "write 1/(2*x) or (1/2)*x");
    scratch.fail("run --top-u 1/(1-t) --out out", 2, "t = 1");
    assert!(!scratch.path("out").exists());
}

#[test]
fn the_files_hold_only_what_the_flow_has() {
    let scratch = Scratch::new();
    scratch.succeed("run --flow taylor-green --steps 1 --out out");
    assert!(scratch.read("out/channel1.vtu").contains("exact_pressure"));
    // At t = 0, x = 1/16 and y = 1/16.
    assert_eq!(
        scratch.read("out/exact_soln0.dat").lines().nth(7),
        Some("0.0625 0.0625 0.191342 -0.191342 ")
    );
    assert_eq!(
        Problem::from_json(&scratch.read("out/case.json")),
        try_problem("flow=taylor-green steps=1")
    );

    let summary = scratch.succeed("run --flow cavity --nx 2 --ny 2 --steps 1 --out out");
    assert!(
        summary.contains("kinetic energy") && !summary.contains("L2") && !summary.contains("exact")
    );
    assert!(scratch.names("out").iter().all(|name| !name.starts_with('e')));
    assert!(
        scratch
            .read("out/trace.csv")
            .starts_with("t,l2_error,l2_norm,energy,pressure_error\n0,,,0,\n")
    );
    let files = scratch.contents("out").into_values().flatten().collect::<String>();
    assert!(!files.to_lowercase().contains("nan") && !files.contains("exact_velocity"));
}

/// The fixtures use every formula key, and are never edited. The figures are that release's, with
/// its `right_v` kept off the upper corner, where it let the wall leak.
#[test]
fn what_version_2_stored_still_gives_the_same_flow() {
    let problem = Problem::from_json(include_str!("fixtures/case-version-2.json")).unwrap();
    let link = Problem::from_link(include_str!("fixtures/link-version-2.txt"), &[]);
    assert_eq!((&link.problem, link.faults), (&problem, vec![]));
    let last = *problem.simulate().unwrap().trace.last().unwrap();
    let figures = [last.l2_error, last.l2_norm, last.energy].map(Option::unwrap);
    assert!(gap(&figures, &[0.889_037_438_1, 0.308_498_190_6, 0.489_575_748_7]) < 1e-8);
    assert!((last.pressure_error.unwrap() - 7.471_714_9).abs() < 1e-6);
}
