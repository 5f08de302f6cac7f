//! The indented channel of oomph-lib (Matthias Heil, Andrew Hazel and others). Its columns have
//! three widths, which no case can ask for.

use std::path::Path;
use std::{env, fs, io};

use crate::Problem;
use crate::physics::Physics;
use crate::simulation::{Meshing, Simulation};

fn solved(element: &str) -> Simulation {
    let top = "1 - 0.4 (x > 0.5) (x < 1.2) sin(π (x - 0.5)/0.7)";
    let numbers = [("nx", "23"), ("lx", "2.7"), ("re", "100"), ("re_st", "0"), ("sides", "open")];
    let formulas = [("element", element), ("top_y", top), ("left_u", "y (1 - y)")];
    let problem = Problem::default().with_text(&[&numbers[..], &formulas].concat()).unwrap();
    let physics = Physics::new(&problem).unwrap();
    let mut meshing = Meshing::new(problem.case(), &physics.shape).unwrap();
    meshing.move_columns(|x| match x / 2.7 * 23.0 {
        column @ ..3.0 => column * 0.5 / 3.0,
        column @ ..15.0 => 0.5 + (column - 3.0) * 0.7 / 12.0,
        column => 1.2 + (column - 15.0) * 1.5 / 8.0,
    });
    let mut simulation = Simulation::on(meshing, &problem, physics).unwrap();
    simulation.advance().unwrap();
    simulation
}

/// x, y, u, v and p at 5 × 5 points of each cell.
fn rows(simulation: &Simulation) -> Vec<[f64; 5]> {
    let flow = simulation.present();
    let row = |n: usize| {
        let (cell, s) = (n / 25, [n % 5, n / 5 % 5].map(|k| k as f64 / 2.0 - 1.0));
        let ([x, y], [u, v]) = (flow.domain.position(cell, s), flow.velocity_in(cell, s));
        [x, y, u, v, flow.pressure_in(cell, s)]
    };
    (0..25 * flow.domain.cells().len()).map(row).collect()
}

fn share_of_tolerance(ours: &[f64; 5], theirs: &[f64; 5]) -> f64 {
    // The pressure gets 2e-8 of its peak more, and that is about 10.
    let share = |k: usize| {
        (ours[k] - theirs[k]).abs() / (2e-7 * (1 + k / 4) as f64 + 1e-5 * theirs[k].abs())
    };
    (0..5).map(share).fold(0.0, f64::max)
}

#[test]
fn the_indented_channel_matches_the_published_results() {
    let ours = [rows(&solved("th")), rows(&solved("cr"))].concat();
    assert!(
        share_of_tolerance(&ours[24], &[0.166667, 0.1, 0.0958715, -0.00397982, 9.57113]) <= 1.0
    );

    let Some(folder) = env::var_os("RAYLEIGH_REFERENCE") else {
        return println!("skipped: RAYLEIGH_REFERENCE is unset");
    };
    let file = fs::File::open(Path::new(&folder).join("indented-results.dat.gz")).unwrap();
    let text = io::read_to_string(flate2::read::GzDecoder::new(file)).unwrap();
    let numbers: Vec<f64> = text.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    let theirs = numbers.as_chunks::<5>().0;
    assert_eq!(theirs.len(), ours.len());
    // The file lists the cells of each of the three stretches together.
    let by_place = |rows: &[[f64; 5]]| {
        let mut cells: Vec<_> = rows.chunks(25).map(<[_]>::to_vec).enumerate().collect();
        cells.sort_by_key(|(n, cell)| (n / 230, [0, 1].map(|k| (cell[12][k] * 1e3 + 0.25) as i64)));
        cells.into_iter().flat_map(|(_, cell)| cell).collect::<Vec<_>>()
    };
    let shares = by_place(&ours).into_iter().zip(by_place(theirs));
    let worst = shares.map(|(a, b)| share_of_tolerance(&a, &b)).fold(0.0, f64::max);
    println!("indented channel: {worst:.3} of the tolerance");
    assert!(worst <= 1.0);
}
