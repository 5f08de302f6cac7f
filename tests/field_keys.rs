//! The keys of format version 4: heat, pipes, elements, stabilisation and the studies' own.

use rayleigh_channel::case::ElementPair;
use rayleigh_channel::{Case, Problem};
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
