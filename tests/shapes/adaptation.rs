//! Adaptation: what it gains, how well it knows its own error, and how it ends.

use rayleigh_channel::{Adaptation, Outcome, Round};

use crate::cli::Scratch;
use crate::support::{ELEMENTS, problem, run};

/// The steady flow whose stream function is a bump of this sharpness at this place.
fn eddy([x, y, sharpness]: [f64; 3]) -> String {
    format!(
        "sides=periodic top_u=0 re_st=0 steps=1 start=impulsive \
         define=s=exp(-{sharpness}(sin(π(x-{x}))^2/π^2+(y-{y})^2))/20 \
         exact_u=diff(s,y) exact_v=-diff(s,x) force_x=manufactured force_y=manufactured"
    )
}

fn outcome(text: &str) -> Outcome {
    problem(text).simulate().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The rounds up to the first whose error is no more than `goal`.
fn rounds_to_reach(text: &str, goal: f64) -> Vec<Round> {
    let mut adaptation = Adaptation::of(&problem(&format!("{text} adapt=10"))).unwrap();
    while adaptation.rounds().last().is_none_or(|round| round.l2_error > Some(goal)) {
        assert!(!adaptation.is_finished(), "{text}: {:?}", adaptation.rounds());
        adaptation.advance().unwrap();
    }
    adaptation.rounds().to_vec()
}

fn assert_adaptation_pays(place: [f64; 3], element: &str) {
    let flow = format!("{} element={element}", eddy(place));
    let uniform = run(&format!("{flow} nx=64 ny=64"));
    let rounds = rounds_to_reach(&format!("{flow} nx=8 ny=8"), uniform.figures().l2_error.unwrap());
    let ratios: Vec<f64> = rounds.iter().map(|it| it.estimate / it.l2_error.unwrap()).collect();
    let last = rounds[rounds.len() - 1];
    println!(
        "eddy {place:?}, {element}: {:.2e} with {} unknowns, against {:.2e} with {}; \
         estimate over error {ratios:.2?}",
        last.l2_error.unwrap(),
        last.unknowns,
        uniform.figures().l2_error.unwrap(),
        uniform.unknowns()
    );
    assert!(8 * last.unknowns <= uniform.unknowns());
    assert!((0.7..1.4).contains(&ratios[ratios.len() - 1]));
}

#[test]
fn an_eddy_needs_an_eighth_of_a_uniform_meshs_unknowns() {
    assert_adaptation_pays([0.04, 0.4, 400.0], "th");
    assert_adaptation_pays([0.61, 0.55, 600.0], "cr");
}

#[test]
#[ignore = "long"]
fn so_do_eddies_anywhere() {
    for n in 1..=12 {
        let [x, y, size] = [0.755, 0.570, 0.382].map(|step| (f64::from(n) * step).fract());
        let place = [x, 0.3 + 0.4 * y, 400.0 + 600.0 * size].map(|it| (it * 100.0).round() / 100.0);
        ELEMENTS.into_iter().for_each(|element| assert_adaptation_pays(place, element));
    }
}

#[test]
fn the_lids_corners_do_not_swallow_every_round() {
    let cavity = "sides=open re=100 re_st=0 steps=1 nx=8 ny=8 left_u=0 right_u=0 top_u=1";
    let away_from_corners = |rounds: usize| {
        let Outcome { nodes, cells, .. } = outcome(&format!("{cavity} adapt={rounds}"));
        let is_away = |cell: &&[usize; 9]| {
            let (x, y) = (nodes.x[cell[4]], nodes.y[cell[4]]);
            x.min(1.0 - x).hypot(1.0 - y) > 0.125
        };
        cells.unwrap().iter().filter(is_away).count()
    };
    let counts = [0, 1, 2, 3, 4, 5].map(away_from_corners);
    println!("cavity, cells away from the lid's corners: {counts:?}");
    assert!(counts.windows(2).all(|pair| pair[1] > pair[0]) && counts[5] > 2 * counts[0]);
}

/// Schäfer and Turek's benchmark 2D-1 has the coefficient 5.579535.
#[test]
fn adapting_round_the_cylinder_brings_its_drag_towards_the_published_one() {
    let cylinder = "sides=open lx=2.2/0.41 top_u=0 left_u=6y(1-y) re=82 re_st=0 steps=1 \
                    bodies=circle(0.2/0.41,0.2/0.41,0.05/0.41) nx=24 ny=6 adapt=4";
    let miss = |round: &Round| (2.0 * round.drag.unwrap() / 20.0 / 5.579535 - 1.0).abs();
    let misses: Vec<f64> = outcome(cylinder).rounds.unwrap().iter().map(miss).collect();
    println!("cylinder, the drag's relative error in each round: {misses:.6?}");
    assert!(misses[4] < 3e-5 && misses[4] < misses[0] / 5.0);
}

#[test]
fn the_estimate_covers_the_whole_run() {
    // The stir has died away by the last step.
    let text = "sides=periodic top_u=0 nx=6 ny=6 re_st=1 steps=30 stirs=0_0.25_0.5_1_0 adapt=1";
    let Outcome { nodes, cells, trace, .. } = outcome(text);
    assert!(trace[30].energy.unwrap() < 1e-6 * trace[0].energy.unwrap());
    let is_fine = |cell: &&[usize; 9]| nodes.x[cell[2]] - nodes.x[cell[0]] < 0.1;
    let fine: Vec<f64> =
        cells.unwrap().iter().filter(is_fine).map(|cell| nodes.x[cell[4]]).collect();
    assert!(!fine.is_empty() && fine.iter().all(|&x| !(0.67..0.83).contains(&x)), "{fine:?}");
}

#[test]
fn rounds_end_early_at_the_limit_or_when_asked_and_say_so() {
    let ending = |outcome: Outcome| (outcome.rounds.unwrap().len(), outcome.stopped_early);
    assert_eq!(ending(outcome("adapt=2 steps=2")), (3, None));
    assert_eq!(ending(outcome("adapt=0 steps=0")), (1, None));

    let (rounds, why) = ending(outcome("nx=100 ny=90 steps=0 adapt=3"));
    assert!(rounds == 1 && why.unwrap().contains("the limit of 10000 cells"));
    let (rounds, why) = ending(outcome("top_u=0 force_x=8 exact_u=4y(1-y) steps=2 adapt=3"));
    assert!(rounds == 1 && why.unwrap().contains("exactly"));

    let mut adaptation = Adaptation::of(&problem("adapt=5 steps=4")).unwrap();
    (0..6).for_each(|_| adaptation.advance().unwrap());
    adaptation.stop();
    let stopped = adaptation.finish().unwrap().outcome().unwrap();
    assert_eq!(stopped.nodes, outcome("adapt=1 steps=4").nodes);
    assert_eq!(ending(stopped), (2, Some("Adaptation was stopped after round 1.".to_owned())));
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupt_makes_the_program_finish_on_the_newest_mesh() {
    use std::process::Stdio;

    let scratch = Scratch::new();
    let mut program = scratch.command("run --adapt 10 --steps 400 --nx 2 --ny 2");
    let child = program.stdout(Stdio::piped()).spawn().unwrap();
    let catches_interrupts = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.split("SigCgt:").nth(1).unwrap().split_whitespace().next().unwrap();
        u64::from_str_radix(mask, 16).unwrap() & 2 != 0 || status.contains("zombie")
    };
    while !catches_interrupts() {
        std::thread::yield_now();
    }
    // SAFETY: it signals only the child that this test started, and has not yet reaped.
    unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
    let output = child.wait_with_output().unwrap();
    let summary = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && summary.contains("Adaptation was stopped"), "{summary}");
    assert!(summary.contains("Step 400"));
}

#[test]
fn rounds_keep_their_cells_valid_beside_a_wall_that_bends_sharply() {
    for wall in ["1+0.5sin(4πx) steps=1 adapt=3", "1+0.5sin(4πx)sin(20t) steps=3 adapt=2"] {
        let found = outcome(&format!("sides=periodic force_x=1 top_y={wall}"));
        assert_eq!(found.stopped_early, None, "{wall}");
        let rounds = found.rounds.unwrap();
        assert!(rounds[rounds.len() - 1].estimate < rounds[0].estimate, "{rounds:?}");
    }
}
