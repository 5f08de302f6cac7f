//! Eigenvalues, onsets and runs from a mode, against dense solves and published figures.

use std::f64::consts::PI;

use rayleigh_channel::{Problem, Simulation};
use serde_json::{Value, json};

use crate::support::{problem, reference_folder};
use crate::{assert_near, refusal, study};

const BOX: &str = "sides=open top_u=0 left_u=0 right_u=0";
const BENARD: &str = "sides=open top_u=0 left_u=0 right_u=0 left_v=free right_v=free re=1 re_st=1 \
                      bottom_temp=1 top_temp=0";
const TAYLOR: &str = "geometry=axisymmetric sides=periodic lx=2 bottom_y=1 top_y=2 top_u=0 \
                      bottom_w=1 element=cr re_st=0";
const CAVITY: &str = "sides=open top_u=1 left_u=0 right_u=0 nx=8 ny=8 element=cr re=500 re_st=500";

fn eigenvalues(result: &Value) -> Vec<[f64; 2]> {
    let parts = |it: &Value| ["growth", "frequency"].map(|part| it[part].as_f64().unwrap());
    result["eigenvalues"].as_array().unwrap().iter().map(parts).collect()
}

fn onset(case: &str, key: &str, from: f64, to: f64) -> Value {
    study("onset", &problem(case), json!({"key": key, "from": from, "to": to}))
}

#[test]
fn the_reference_spectra_agree() {
    let Some(folder) = reference_folder() else { return };
    let files: Vec<_> = std::fs::read_dir(folder.join("stability")).unwrap().collect();
    assert!(files.len() >= 5);
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        let reference: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let case = Problem::from_json(&reference["case"].to_string()).unwrap();
        let result = study("stability", &case, json!({}));
        let (found, expected) = (eigenvalues(&result), eigenvalues(&reference));
        assert!(result["finished"] == true && result["warning"].is_null() && found.len() == 6);
        for ([a, b], [c, d]) in found.iter().zip(&expected) {
            let is_near = (a - c).hypot(b - d) < 1e-7 * c.hypot(*d).max(1.0);
            assert!(is_near, "{path:?}: {found:?} for {expected:?}");
        }
    }
}

#[test]
fn the_stokes_modes_of_the_square_have_their_known_rates() {
    let case = problem(&format!("{BOX} re=0 re_st=0 nx=16 ny=16"));
    let found = eigenvalues(&study("stability", &case, json!({"count": 3})));
    for (n, (known, error)) in
        [(52.344691, 2e-3), (92.124394, 0.011), (92.124394, 0.011)].iter().enumerate()
    {
        assert!((found[n][0] + known).abs() < *error && found[n][1] == 0.0, "{found:?}");
    }
}

#[test]
fn a_double_real_eigenvalue_has_no_frequency() {
    // Taylor vortices stand still, and a shift along the axis gives each a twin.
    let case =
        problem(&format!("{TAYLOR} element=th nx=12 ny=6 re=100").replace("element=cr ", ""));
    let found = eigenvalues(&study("stability", &case, json!({})));
    assert!(found.iter().all(|[_, frequency]| *frequency == 0.0), "{found:?}");
    assert!((found[0][0] - found[1][0]).abs() < 1e-9, "{found:?}");
}

#[test]
fn rates_are_per_unit_of_the_cases_time() {
    // Plane shear decays at π² / ReSt, and heat at π² / PeSt.
    for (numbers, storage) in [
        ("re=3 re_st=7", 7.0),
        ("re=3 re_st=0", 3.0),
        ("re=0 re_st=0", 1.0),
        ("re_st=0 pe_st=5", 5.0),
    ] {
        let heat = if numbers.contains("pe") { "top_temp=0 bottom_temp=0" } else { "" };
        let case = problem(&format!("sides=periodic top_u=0 nx=2 ny=12 {numbers} {heat}"));
        let result = study("stability", &case, json!({"count": 1}));
        assert_near(&result["eigenvalues"][0]["growth"], -PI * PI / storage, 1e-4);
    }
}

#[test]
fn convection_and_taylor_vortices_set_in_at_their_known_numbers() {
    let benard = onset(&format!("{BENARD} nx=12 ny=12"), "ra", 1600.0, 3000.0);
    assert_near(&benard["value"], 1708.10, 0.006);
    assert_eq!((benard["frequency"].as_f64(), benard["key"].as_str()), (Some(0.0), Some("ra")));
    assert_near(&onset(&format!("{TAYLOR} nx=16 ny=8"), "re", 70.0, 60.0)["value"], 68.21, 0.006);
}

#[test]
fn an_onset_does_not_depend_on_its_range() {
    let case = format!("{BENARD} nx=4 ny=4");
    let value = onset(&case, "ra", 0.0, 1e5)["value"].as_f64().unwrap();
    assert_near(&onset(&case, "ra", 1800.0, 1600.0)["value"], value, 1e-3);
    let scaled =
        format!("{} ra=1000 define=hot=1", case.replace("bottom_temp=1", "bottom_temp=hot"));
    assert_near(&onset(&scaled, "hot", -1.0, 3.0)["value"], value / 1000.0, 1e-6);
}

#[test]
fn the_meshs_own_mode_is_told_from_the_wave() {
    let case = problem("sides=periodic lx=pi top_u=0 force_x=8 re=20000 re_st=20000 nx=6 ny=24");
    let result = study("stability", &case, json!({"count": 2}));
    let [own, wave] = [0, 1].map(|n| &result["eigenvalues"][n]);
    assert_near(&wave["frequency"], 0.475, 0.01);
    assert!(own["frequency"].as_f64() > Some(7.0) && own["resolved"] == false, "{own}");
    assert!(wave["resolved"] == true && result["frequency_limit"].as_f64() > Some(7.0));
}

#[test]
#[ignore = "takes a minute"]
fn waves_wakes_and_jets_have_their_known_figures() {
    let poiseuille = "sides=periodic lx=pi top_u=0 force_x=8 re=20000 re_st=20000 nx=16 ny=64";
    let wave = &study("stability", &problem(poiseuille), json!({}))["eigenvalues"][0];
    assert_near(&wave["growth"], 0.007609, 1e-6);
    assert_near(&wave["frequency"], 0.474936, 1e-6);

    let stream = "sides=open top_u=0 re_st=0";
    let blocked = format!("{stream} lx=10 nx=50 ny=8 left_u=4y(1-y) bodies=circle(2.5,0.5,0.25)");
    let blocked = onset(&blocked, "re", 200.0, 300.0);
    assert_near(&blocked["value"], 248.2, 2.5);
    assert_near(&blocked["frequency"], 4.264, 0.01);

    let body = "bodies=circle(0.2/0.41,0.2/0.41,0.05/0.41)";
    let cylinder = format!("{stream} lx=2.2/0.41 nx=40 ny=10 left_u=6y(1-y) {body}");
    let cylinder = onset(&cylinder, "re", 100.0, 400.0);
    assert_near(&cylinder["value"], 199.1, 0.5);
    assert_near(&cylinder["frequency"], 6.88, 0.01);
    assert_near(&cylinder["body_reynolds"], 48.6, 0.15);
    assert_near(&cylinder["strouhal"], 6.88 / (2.0 * PI) * 0.1 / 0.41, 1e-3);

    let range = json!({"key": "re", "from": 200, "to": 300});
    let jet = study("onset", &Problem::flow("expansion").unwrap(), range);
    assert_near(&jet["value"], 242.7, 1.5);
    assert_eq!(jet["frequency"], 0.0);
}

/// The σ of a run's distance from the steady flow. A mode obeys d(n + 1) = a d(n) − b d(n − 1),
/// where exp(σ dt) is a root of z² − a z + b.
fn measured_eigenvalue(case: &str, mode: usize, dt: f64, swings: bool) -> [f64; 2] {
    let state = |run: &Simulation| -> Vec<f64> {
        let points = (0..100).map(|n| [n % 10, n / 10].map(|k| 0.05 + 0.1 * k as f64));
        points.flat_map(|point| run.velocity_at(point).unwrap()).collect()
    };
    let steady = state(&Simulation::of(&problem(&format!("{case} steady=true"))).unwrap());
    let mut run = Simulation::of(&problem(&format!("{case} mode={mode} dt={dt}"))).unwrap();
    let steps = (0.4 / dt).round() as usize;
    let [first, second, third]: [Vec<f64>; 3] = std::array::from_fn(|_| {
        let distance = state(&run).iter().zip(&steady).map(|(now, then)| now - then).collect();
        (0..steps).for_each(|_| run.advance().unwrap());
        distance
    });
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (p, q, r) = (dot(&first, &first), dot(&first, &second), dot(&second, &second));
    if !swings {
        return [(q / p).ln() / 0.4, 0.0];
    }
    let (s, t) = (dot(&first, &third), dot(&second, &third));
    let (a, b) = ((p * t - q * s) / (p * r - q * q), (q * t - r * s) / (p * r - q * q));
    [b.ln() / 0.8, (a / (2.0 * b.sqrt())).acos() / 0.4]
}

#[test]
fn a_run_from_a_mode_follows_its_eigenvalue_to_second_order() {
    let hanging = "refine=step(0.3-x)*step(0.3-y)";
    for (case, mode) in
        [(CAVITY.to_owned(), 4), (format!("{BENARD} nx=4 ny=4 ra=2200 {hanging}"), 1)]
    {
        let [growth, frequency] =
            eigenvalues(&study("stability", &problem(&case), json!({})))[mode - 1];
        let errors = [0.1, 0.05].map(|dt| {
            let measured = measured_eigenvalue(&case, mode, dt, frequency > 0.0);
            (measured[0] - growth).hypot(measured[1] - frequency)
        });
        // BDF2's own error is |σ|³ dt² / 3.
        let expected = growth.hypot(frequency).powi(3) * 0.05 * 0.05 / 3.0;
        assert!((errors[1] / expected - 1.0).abs() < 0.3, "{case}: {errors:?} for {expected}");
        assert!((3.0..4.5).contains(&(errors[0] / errors[1])), "{case}: {errors:?}");
    }
}

#[test]
fn a_sweep_tells_which_points_are_stable() {
    let options = json!({"key": "ra", "values": [1500, 2000], "stability": true});
    for steady in ["true", "false"] {
        let case = problem(&format!("{BENARD} nx=4 ny=4 steps=2 steady={steady}"));
        let rows = &study("sweep", &case, options.clone())["rows"];
        let growths = [0, 1].map(|n| rows[n]["figures"]["growth"].as_f64().unwrap());
        assert!(growths[0] < 0.0 && growths[1] > 0.0 && rows[1]["figures"]["frequency"] == 0.0);
    }
}

#[test]
fn what_has_no_stability_is_refused_by_name() {
    let range = json!({"key": "re", "from": 1, "to": 2});
    for (keys, words) in [
        ("top_u=1 top_y=1+0.1sin(2pi(x-t))", "walls that keep still"),
        ("top_u=1 element=q1-q1", "Q1–Q1 has false modes"),
        ("top_u=1 stabilise=supg", "stabilise: none"),
        ("top_u=sin(t)", "top_u still changes"),
    ] {
        let case = problem(&format!("sides=periodic {keys}"));
        let from_mode = Simulation::of(&case.with_text(&[("mode", "1")]).unwrap()).err().unwrap();
        let studies =
            [refusal("stability", &case, json!({})), refusal("onset", &case, range.clone())];
        for message in studies.into_iter().chain([from_mode.to_string()]) {
            assert!(message.contains(words), "{message}");
        }
    }
    let case = problem(&format!("{BOX} nx=2 ny=2"));
    for (name, options, words) in [
        ("stability", json!({"count": 0}), "count accepts a whole number from 1 to 30"),
        ("stability", json!({"count": 31}), "count accepts"),
        ("onset", range, "stable at all 5 values of re that were tried from 1 to 2"),
        ("onset", json!({"key": "re", "from": 1}), "needs the option to"),
        ("onset", json!({"key": "re", "from": 1, "to": 1}), "to differ"),
        ("onset", json!({"key": "re", "from": 1, "to": -1}), "re accepts"),
        ("onset", json!({"key": "nx", "from": 2, "to": 8}), "nx accepts a whole number"),
    ] {
        let message = refusal(name, &case, options);
        assert!(message.contains(words), "{message}");
    }
    let too_high = Simulation::of(&case.with_text(&[("mode", "11")]).unwrap()).err().unwrap();
    assert!(too_high.to_string().contains("no mode 11"), "{too_high}");
}
