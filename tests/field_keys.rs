//! The keys of format version 4: how they are read, what they manufacture, and what files hold of them.

use std::f64::consts::PI;

use rayleigh_channel::case::ElementPair;
use rayleigh_channel::output::{FileKind, Format, Recorder};
use rayleigh_channel::{Case, Error, Problem, Simulation};
use serde_json::{Value, json};

fn read(case: Value) -> Result<Problem, String> {
    Problem::from_json(&case.to_string()).map_err(|error| error.to_string())
}

#[test]
fn every_key_comes_back_from_a_file_and_from_a_link_with_its_type() {
    let annulus = json!({
        "sides": "open", "geometry": "axisymmetric", "bottom_y": "0.5", "element": "q2-q2",
        "pe": 0.7, "pe_st": 2.5, "ra": -1e9, "up": 180.0, "steady": false, "mode": 2,
        "top_temp": "exchange(4, sin(t))", "bottom_temp": "flux(1 + x)", "left_temp": "pe*y",
        "right_temp": "insulated", "body_temp": "exact_temp", "heat_source": "ra/pe_st",
        "initial_temp": "x", "exact_temp": "y", "top_w": "free", "bottom_w": "exact_w",
        "left_w": "y", "right_w": "traction(2)", "body_w": "traction(1)", "force_w": "1",
        "initial_w": "y", "exact_w": "y", "length_scale": "lx/2", "speed_scale": "2",
    });
    let plane =
        json!({ "element": "q1-q1", "stabilise": "supg-pspg", "omega": 0.0, "steady": true });
    for case in [annulus, plane, json!({ "element": "q1-p0" })] {
        let problem = read(case.clone()).unwrap();
        let file: Value = serde_json::from_str(&problem.to_file_text()).unwrap();
        assert_eq!(file["version"], 4);
        for (key, value) in case.as_object().unwrap() {
            assert_eq!(&file[key], value, "{key}");
        }
        assert_eq!(read(file).unwrap(), problem);
        let link = Problem::from_link(&problem.to_link(), &[]);
        assert!(problem.to_link().starts_with("version=4&"));
        assert_eq!((link.problem, link.faults), (problem, vec![]));
    }
}

#[test]
fn other_spellings_need_no_newer_version() {
    assert_eq!(read(json!({ "element": "Q2-Q1" })).unwrap().to_link(), "version=1");
    let problem = read(json!({ "element": "q2-p1" })).unwrap();
    assert_eq!(problem.to_link(), "version=1&element=crouzeix-raviart");
    let problem = read(json!({ "stabilize": "SUPG" })).unwrap();
    assert_eq!(problem.to_link(), "version=4&stabilise=supg");
}

#[test]
#[allow(deprecated)]
fn a_case_cannot_stand_for_a_newer_element() {
    assert!(Case::from_json(r#"{"element": "q1-q1"}"#).is_err());
    let problem = read(json!({ "element": "q1-q1" })).unwrap();
    assert!(problem.has_formulas());
    let finer = problem.with_case(Case { nx: 9, ..problem.case().clone() });
    assert_eq!(finer.element(), ElementPair::Q1Q1);
    assert_eq!(problem.with_text(&[("element", "th")]).unwrap(), Problem::default());
}

#[test]
fn keys_that_cannot_go_together_are_refused_by_name() {
    let pipe = "axisymmetric";
    for (case, words) in [
        (json!({ "geometry": pipe, "bottom_u": 0 }), "bottom_u cannot be set"),
        (json!({ "geometry": pipe, "bottom_temp": 1 }), "bottom_temp cannot be set"),
        (json!({ "top_w": 1 }), "top_w needs geometry: axisymmetric"),
        (json!({ "ra": 100 }), "ra needs a temperature"),
        (json!({ "ra": 100, "top_temp": 1, "re": 0 }), "ra needs pe above 0"),
        (json!({ "geometry": pipe, "top_temp": 1, "up": 90 }), "up is 0 or 180"),
        (json!({ "geometry": pipe, "stabilise": "supg" }), "stabilise is for the plane"),
        (json!({ "element": "cr", "stabilise": "pspg" }), "continuous pressure"),
        (json!({ "element": "q1-p0", "stabilise": "supg-pspg" }), "continuous pressure"),
        (json!({ "left_temp": 1 }), "left_temp needs sides: open"),
        (json!({ "pe": -1 }), "pe accepts a number from 0 to"),
        (json!({ "mode": 1.5 }), "mode accepts a whole number"),
        (json!({ "steady": "perhaps" }), "steady accepts true or false"),
        (json!({ "length_scale": "x" }), "A scale is a number above 0"),
        (json!({ "speed_scale": 0 }), "A scale is a number above 0"),
        (json!({ "top_temp": "exchange(1)" }), "exchange takes two formulas"),
        (json!({ "top_temp": "exchange(0,5, 1)" }), "exchange takes two formulas"),
        (json!({ "top_temp": "exchange(1, zz)" }), "In top_temp, at character 13"),
        (json!({ "top_temp": "2*flux(1)" }), "flux can only be the whole condition"),
        (json!({ "top_temp": "free" }), "free is for a velocity"),
        (json!({ "top_temp": "exact_temp" }), "exact_temp is not set"),
    ] {
        let refusal = read(case.clone()).expect_err(words);
        assert!(refusal.contains(words), "{case}: {refusal}");
    }
}

#[test]
fn the_tutorials_solution_holds_until_something_else_drives_the_flow() {
    let pipe = "axisymmetric";
    for (case, is_known) in [
        (json!({ "geometry": pipe }), true),
        (json!({ "geometry": pipe, "initial_w": "y" }), true),
        (json!({ "geometry": pipe, "bottom_y": 0.5 }), false),
        (json!({ "geometry": pipe, "top_w": 1 }), false),
        (json!({ "geometry": pipe, "top_w": 1, "exact_w": "y" }), true),
        (json!({ "top_temp": 1, "ra": 0 }), true),
        (json!({ "top_temp": 1, "ra": 1 }), false),
        (json!({ "top_u": 1, "exact_temp": "y" }), false),
    ] {
        assert_eq!(read(case.clone()).unwrap().has_exact_solution(), is_known, "{case}");
    }
}

#[test]
fn a_definition_hides_the_names_of_heat() {
    let lid_speed = |mut case: Value| {
        case["steps"] = 1.into();
        *read(case).unwrap().simulate().unwrap().nodes.u.last().unwrap()
    };
    assert_eq!(lid_speed(json!({ "define": "r = 2; a = 3", "top_u": "ra" })), 6.0);
    assert_eq!(lid_speed(json!({ "define": "Pe = 2", "pe": 5, "top_u": "pe" })), 2.0);
    assert_eq!(lid_speed(json!({ "pe": 5, "re_st": 4, "top_u": "pe + pe_st + ra" })), 7.0);
}

/// The errors of the velocity and of θ, with every cell split once more each time.
fn manufactured_errors(mut case: Value, parts: &[&str], fields: &[&str]) -> Vec<[f64; 2]> {
    for (part, field) in parts.iter().flat_map(|part| fields.iter().map(move |it| (part, it))) {
        case[format!("{part}_{field}")] = format!("exact_{field}").into();
    }
    let errors = (0..3).map(|level| {
        case["refine"] = format!("{level} + (x < 0.5)").into();
        let row = read(case.clone()).unwrap().simulate().unwrap().trace.pop().unwrap();
        [row.l2_error.unwrap(), row.temp_error.unwrap()]
    });
    errors.collect()
}

#[test]
fn manufactured_heat_and_swirl_have_order_3_on_a_curved_mesh_with_hanging_nodes() {
    let shared = json!({
        "sides": "open", "nx": 4, "ny": 3, "steady": true, "re": 5, "pe": 3, "ra": 40,
        "top_y": "1 + 0.15sin(3x)", "exact_p": "x*y^2", "force_x": "manufactured",
        "force_y": "manufactured", "heat_source": "manufactured", "exact_temp": "cos(2x)*cos(2y)",
    });
    let with = |keys: Value| {
        let mut case = shared.clone();
        case.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
        case
    };
    let plane = with(json!({
        "up": 60, "define": "psi = sin(2x)*cos(y)", "exact_u": "diff(psi, y)", "exact_v": "-diff(psi, x)",
    }));
    // The swirl is the largest part of the velocity, and so of its error.
    let pipe = with(json!({
        "geometry": "axisymmetric", "element": "cr", "force_w": "manufactured",
        "exact_u": "0.2sin(2x)", "exact_v": "-0.2y*cos(2x)", "exact_w": "sin(3y)*cos(2x)",
    }));
    for errors in [
        manufactured_errors(plane, &["top", "bottom", "left", "right"], &["u", "v", "temp"]),
        manufactured_errors(pipe, &["top", "left", "right"], &["u", "v", "w", "temp"]),
    ] {
        let orders = [0, 1].map(|part| (errors[1][part] / errors[2][part]).log2());
        assert!(orders.iter().all(|order| (2.85..3.3).contains(order)), "{orders:?}: {errors:?}");
    }
}

/// Solid rotation, w = 2y and p = 2y², round θ = 1 − y². Q2–Q2 holds these, but for its penalty.
#[test]
fn every_file_holds_the_swirl_and_the_temperature() {
    let problem = read(json!({
        "geometry": "axisymmetric", "element": "q2-q2", "nx": 2, "ny": 2, "re": 1, "steady": true,
        "top_u": 0, "top_w": 2, "exact_w": "2y", "top_temp": 0, "heat_source": 4, "exact_temp": "1 - y^2",
    }));
    let simulation = Simulation::of(&problem.unwrap()).unwrap();
    let mut recorder = Recorder::new(&Format::ALL);
    let files = [recorder.record(&simulation), recorder.finish(&simulation)].concat();
    let text = |name: &str| {
        let file = files.iter().find(|file| file.name == name).expect(name);
        let text = String::from_utf8(file.bytes.clone()).unwrap();
        assert!(
            FileKind::of(name).unwrap().0.beginnings().any(|it| text.starts_with(it)),
            "{name}"
        );
        text
    };
    let rows = |text: &str| -> Vec<Vec<f64>> {
        let cell = |cell: &str| if cell.is_empty() { Some(f64::NAN) } else { cell.parse().ok() };
        text.lines().filter_map(|line| line.trim().split([' ', ',']).map(cell).collect()).collect()
    };
    let near = |a: f64, b: f64| assert!((a - b).abs() < 1e-4, "{a}, not {b}");
    for (name, width, [y, w, temp], count) in [
        ("soln0.dat", 7, [1, 4, 6], 100),
        ("exact_soln0.dat", 6, [1, 4, 5], 100),
        ("profile.csv", 9, [0, 5, 7], 5),
        ("profile.csv", 9, [0, 6, 8], 5),
        ("trace.dat", 16, [2, 14, 15], 1),
    ] {
        let rows = Vec::from_iter(rows(&text(name)).into_iter().filter(|row| row.len() == width));
        assert_eq!(rows.len(), count, "{name}");
        for row in rows {
            near(row[w], 2.0 * row[y]);
            near(row[temp], 1.0 - row[y] * row[y]);
        }
    }
    let trace = text("trace.csv");
    near(rows(&trace)[0][trace.split(',').position(|it| it == "heat_top").unwrap()], -4.0 * PI);
    assert_eq!(text("trace.dat").lines().next().unwrap().matches(',').count(), 16);

    let grid = text("channel0.vtu");
    let array = |name: &str| {
        let (_, from_name) = grid.split_once(&format!("Name=\"{name}\"")).unwrap();
        rows(from_name.split(['>', '<']).nth(1).unwrap().trim())
    };
    for prefix in ["", "exact_"] {
        let [velocity, temp] =
            ["velocity", "temperature"].map(|it| array(&format!("{prefix}{it}")));
        for (n, point) in array("position").iter().enumerate() {
            near(velocity[n][2], 2.0 * point[1]);
            near(temp[n][0], 1.0 - point[1] * point[1]);
        }
    }
    for labelled in [&grid, &text("soln0.dat")] {
        assert!(labelled.contains("geometry: axisymmetric, element: q2-q2"));
    }
    assert_eq!(&Problem::from_json(&text("case.json")).unwrap(), simulation.problem());
}

#[test]
fn a_failure_advises_only_what_can_help() {
    let failure = |case: Value| {
        let error = read(case).unwrap().simulate().unwrap_err();
        assert!(matches!(error, Error::NotConverged { .. }), "{error}");
        error.explained()
    };
    let cavity = |key: &str, value: Value| {
        failure(json!({ "flow": "cavity", "nx": 4, "ny": 4, "re": 1e6, "top_u": 1000, key: value }))
    };
    for advice in [cavity("re_st", 0.into()), cavity("steady", true.into())] {
        assert!(advice.contains("steady solve") && !advice.contains("dt"), "{advice}");
    }
    let advice = failure(json!({
        "sides": "open", "lx": 1, "nx": 6, "ny": 8, "re": 3000, "re_st": 3000, "dt": 0.05,
        "steps": 400, "top_u": 0, "left_u": "max(0, 24(y - 0.5)(1 - y))", "right_v": "free",
    }));
    assert!(advice.contains("back in through the outlet at the right"), "{advice}");
}
