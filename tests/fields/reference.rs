//! Against an independent solver, and the files of oomph-lib (Matthias Heil, Andrew Hazel and others).

use std::{fs, io};

use flate2::read::GzDecoder;
use rayleigh_channel::{Problem, Simulation};

use crate::support::solved::assert_folder_agrees;
use crate::support::{largest, reference_folder};

/// Six columns at 25 points of a cell.
type Zone = Vec<[f64; 6]>;

fn published(name: &str) -> Option<Vec<Zone>> {
    let file = fs::File::open(reference_folder()?.join(name)).unwrap();
    let row = |line: &str| {
        let numbers: Vec<f64> = line.split_whitespace().map(|it| it.parse().unwrap()).collect();
        numbers.try_into().unwrap()
    };
    let text = io::read_to_string(GzDecoder::new(file)).unwrap();
    let zones = text.split("ZONE").skip(1);
    Some(zones.map(|zone| zone.lines().skip(1).take(25).map(row).collect()).collect())
}

fn solved(name: &str, changes: &[(&str, &str)]) -> Simulation {
    let file = fs::read(reference_folder().unwrap().join("fields").join(name)).unwrap();
    let problem = Problem::from_file_bytes(&file).unwrap().with_text(changes).unwrap();
    let mut simulation = Simulation::of(&problem).unwrap();
    while simulation.step() < simulation.last_step() {
        simulation.advance().unwrap();
    }
    simulation
}

/// A pressure that may jump is read from inside its cell, along the parabola that it makes on the
/// way out from the centre.
fn pressure(simulation: &Simulation, centre: [f64; 2], point: [f64; 2]) -> f64 {
    let at = |share: f64| {
        simulation.pressure_at([0, 1].map(|k| centre[k] + share * (point[k] - centre[k]))).unwrap()
    };
    3.0 * (at(2.0 / 3.0) - at(1.0 / 3.0)) + at(0.0)
}

/// The largest difference as a share of 5e-7 + 1e-5 |value| + 1e-7 of the column's peak, after the
/// median difference in pressure is taken away. `ours` is given a place and its cell's centre.
fn worst_share(
    theirs: &[Zone],
    (spacing, pressure_column): ([f64; 2], usize),
    ours: impl Fn([f64; 2], [f64; 2]) -> [f64; 6],
) -> f64 {
    let place = |row: &[f64; 6]| [0, 1].map(|k| (row[k] / spacing[k]).round() * spacing[k]);
    let with_ours = |zone: &Zone| -> Vec<_> {
        zone.iter().map(|row| (ours(place(row), place(&zone[12])), *row)).collect()
    };
    let rows: Vec<_> = theirs.iter().flat_map(with_ours).collect();
    let mut offsets: Vec<f64> =
        rows.iter().map(|(a, b)| a[pressure_column] - b[pressure_column]).collect();
    offsets.sort_by(f64::total_cmp);
    largest((2..6).flat_map(|k| {
        let peak = largest(rows.iter().map(|(_, b)| b[k]));
        let offset = if k == pressure_column { offsets[offsets.len() / 2] } else { 0.0 };
        rows.iter()
            .map(move |(a, b)| (a[k] - offset - b[k]) / (5e-7 + 1e-5 * b[k].abs() + 1e-7 * peak))
    }))
}

#[test]
fn all_reference_fields_agree_by_both_methods() {
    assert_folder_agrees("fields");
}

#[test]
fn boussinesq_convection_matches_the_published_results() {
    let Some(theirs) = published("boussinesq-results.dat.gz") else { return };
    let simulation = solved("boussinesq-cr.json", &[]);
    let share = worst_share(&theirs[64..], ([3.0 / 32.0, 1.0 / 32.0], 4), |at, centre| {
        let [u, v] = simulation.velocity_at(at).unwrap();
        [
            at[0],
            at[1],
            u,
            v,
            pressure(&simulation, centre, at),
            simulation.temperature_at(at).unwrap(),
        ]
    });
    println!("Boussinesq convection: {share:.3} of the tolerance");
    assert!(share <= 1.0);
}

#[test]
fn counter_rotating_disks_match_the_published_results() {
    let Some(theirs) = published("disks-results.dat.gz") else { return };
    for (element, theirs) in ["th", "cr"].into_iter().zip(theirs.chunks(36 * 36)) {
        let changes = [("re", "301"), ("nx", "36"), ("ny", "36"), ("element", element)];
        let simulation = solved("disks-th.json", &changes);
        let share = worst_share(theirs, ([1.0 / 144.0; 2], 5), |[y, x], [centre_y, centre_x]| {
            let ([u, v], w) =
                (simulation.velocity_at([x, y]).unwrap(), simulation.swirl_at([x, y]).unwrap());
            [y, x, v, u, w, pressure(&simulation, [centre_x, centre_y], [x, y])]
        });
        println!("counter-rotating disks, {element}: {share:.3} of the tolerance");
        assert!(share <= 1.0);
    }
}
