//! Comparing with the solved cases of an independent solver.

use std::fs;

use rayleigh_channel::case::Sides;
use rayleigh_channel::solve::Method;
use rayleigh_channel::{Outcome, Problem, Simulation};
use serde_json::Value;

use super::{gap, largest, reference_folder};

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

fn columns(result: &Value) -> Vec<String> {
    result["nodes"].as_object().unwrap().keys().cloned().collect()
}

/// A refined mesh may list its cells and nodes in any order. This lists the cells by position,
/// and the nodes cell by cell.
fn in_cell_order(result: &Value) -> Value {
    let mut result = result.clone();
    if result["case"]["refine"].is_null() {
        return result;
    }
    let cells: Vec<[usize; 9]> = serde_json::from_value(result["cells"].clone()).unwrap();
    let [x, y] = ["x", "y"].map(|key| numbers(&result["nodes"][key]));
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&cell| [&x, &y].map(|at| (at[cells[cell][4]] * 1e6).round() as i64));
    for key in columns(&result) {
        let values = numbers(&result["nodes"][&key]);
        let count = [values.len() as f64];
        let listed = order.iter().flat_map(|&cell| cells[cell].map(|node| values[node]));
        result["nodes"][key] = listed.chain(count).collect();
    }
    result["cell_pressure"] =
        order.iter().map(|&cell| result["cell_pressure"][cell].clone()).collect();
    result["cells"] = Value::Null;
    result
}

fn assert_agrees(outcome: &Outcome, expected: &Value, name: &str, levels_differ: bool) {
    let [result, expected] =
        &[&serde_json::to_value(outcome).unwrap(), expected].map(in_cell_order);
    let pressure = numbers(&expected["cell_pressure"]);
    let pressure_scale = largest(pressure.clone()).max(1.0);
    let nodes = |key: &str| gap(&numbers(&result["nodes"][key]), &numbers(&expected["nodes"][key]));
    assert_eq!(columns(result), columns(expected), "{name}");
    let mut velocity_gap = largest(columns(result).into_iter().map(|key| nodes(&key)));
    let mut ours = numbers(&result["cell_pressure"]);
    let level = if levels_differ { ours[0] - pressure[0] } else { 0.0 };
    ours.iter_mut().for_each(|it| *it -= level);
    let mut pressure_gap = gap(&ours, &pressure) / pressure_scale;

    let [rows, expected_rows] = [result, expected].map(|it| it["trace"].as_array().unwrap());
    assert_eq!(rows.len(), expected_rows.len());
    for (row, expected) in rows.iter().zip(expected_rows) {
        let [row, expected] = [row, expected].map(|row| row.as_object().unwrap());
        assert!(row.keys().eq(expected.keys()), "{name}: {row:?}");
        for (key, value) in row {
            assert_eq!(value.is_null(), expected[key].is_null(), "{name}: {key}");
            let miss =
                (value.as_f64().unwrap_or(0.0) - expected[key].as_f64().unwrap_or(0.0)).abs();
            if key == "pressure_error" {
                pressure_gap = pressure_gap.max(miss / pressure_scale);
            } else {
                velocity_gap = velocity_gap.max(miss);
            }
        }
    }
    println!("{name}: velocity {velocity_gap:.1e}, pressure {pressure_gap:.1e}");
    assert!(
        expected["cells"].is_null()
            || !outcome.problem.has_shape()
            || result["cells"] == expected["cells"]
    );
    assert_eq!(expected["unknowns"], outcome.unknowns, "{name}");
    let looseness = if name.starts_with("chequerboard") { 100.0 } else { 1.0 };
    assert!(velocity_gap < 1e-8 * looseness && pressure_gap < 1e-6 * looseness, "{name}");
}

/// Solves each file in a folder of the reference data, by both methods. In `fields`, an enclosed
/// flow's pressure has another level.
pub fn assert_folder_agrees(name: &str) {
    let Some(folder) = reference_folder() else { return };
    let files: Vec<_> = fs::read_dir(folder.join(name)).unwrap().collect();
    let is_fields = name == "fields";
    assert_eq!(files.len(), if is_fields { 15 } else { 12 });
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        let bytes = fs::read(&path).unwrap();
        let problem = Problem::from_file_bytes(&bytes).unwrap();
        let is_pushed = problem.case().sides == Sides::Open && problem.formula("right_u").is_none();
        for method in [Method::Fast, Method::Newton] {
            let outcome = Simulation::of(&problem).unwrap().with_method(method).outcome().unwrap();
            let name = format!("{} {method:?}", path.file_name().unwrap().display());
            assert_agrees(
                &outcome,
                &serde_json::from_slice(&bytes).unwrap(),
                &name,
                is_fields && !is_pushed,
            );
        }
    }
}
