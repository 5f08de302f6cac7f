use rayleigh_channel::Problem;
use serde_json::{Value, json};

use crate::support::problem;
use crate::{assert_near, refusal, study};

fn rows(case: &Problem, key: &str, values: &[f64]) -> Vec<Value> {
    let result = study("sweep", case, json!({"key": key, "values": values}));
    result["rows"].as_array().unwrap().clone()
}

#[test]
fn a_point_equals_the_same_case_run_alone_with_its_strouhal_number_kept() {
    let cavity = |numbers: &str| {
        problem(&format!("sides=open top_u=1 left_u=0 right_u=0 nx=4 ny=4 steps=5 {numbers}"))
    };
    let swept = rows(&cavity("re=10 re_st=5"), "re", &[20.0, 80.0]);
    assert_eq!(
        swept[1]["figures"],
        study("measure", &cavity("re=80 re_st=40"), json!({}))["figures"]
    );
}

#[test]
fn so_does_a_steady_one_that_starts_from_the_point_before() {
    let cylinder = |changes: &[(&str, &str)]| {
        let coarse = [("steady", "true"), ("lx", "2"), ("nx", "8"), ("ny", "4"), ("re", "40")];
        Problem::flow("cylinder").unwrap().with_text(&coarse).unwrap().with_text(changes).unwrap()
    };
    for (key, values, alone) in [
        ("re", [40.0, 80.0], ("re", "80")),
        ("size", [1.0, 1.5], ("define", "size = 1.5; nudge = 2")),
    ] {
        let swept = &rows(&cylinder(&[]), key, &values)[1]["figures"];
        let alone = &study("measure", &cylinder(&[alone]), json!({}))["figures"];
        for name in ["drag_coefficient", "pressure_drop", "wake_length", "energy"] {
            let expected = alone[name].as_f64().unwrap();
            assert_near(&swept[name], expected, 1e-6 * expected);
        }
    }
}

#[test]
fn a_defined_name_or_a_key_that_holds_a_number_can_be_swept() {
    let case = problem("top_u=0 define=α=1;g=2;push=g*α force_x=push re_st=0 steps=1 nx=1 ny=2");
    for (row, g) in rows(&case, "g", &[-6.0, 0.1 + 0.2]).iter().zip([-6.0, 0.1 + 0.2]) {
        assert_eq!(row["value"], g);
        assert_near(&row["figures"]["flow_rate"], g / 12.0, 1e-9);
    }
    assert_near(&rows(&case, "top_u", &[3.0])[0]["figures"]["flow_rate"], 2.0 / 12.0 + 1.5, 1e-9);

    for (key, words) in [
        ("push", "gives push a formula"),
        ("force_x", "holds a formula here"),
        ("element", "does not hold a number"),
        ("reynolds", "numbers are α, g, nx"),
    ] {
        let message = refusal("sweep", &case, json!({"key": key, "values": [1]}));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_point_that_fails_has_its_reason_and_the_rest_go_on() {
    let swept = rows(&problem("steps=2"), "ny", &[2.0, 2.5, 4.0]);
    assert!(swept[1]["error"].as_str().unwrap().contains("ny accepts a whole number"));
    assert!(swept[1].get("figures").is_none() && swept[2].get("error").is_none());
    assert_eq!(swept[2]["figures"]["cell_count"], 20.0);
}

#[test]
fn a_sweep_has_from_1_to_200_values() {
    for values in [json!([]), json!(vec![1; 201]), json!(["1"]), json!(null)] {
        let message = refusal("sweep", &Problem::default(), json!({"key": "re", "values": values}));
        assert!(message.contains("values"), "{message}");
    }
}
