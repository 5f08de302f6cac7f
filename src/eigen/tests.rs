//! The search against a dense solve of the whole spectrum, which knows nothing of shifts or
//! certificates.

use nalgebra::{DMatrix, Schur};
use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Pencil, rightmost};
use crate::simulation::steady_case;
use crate::{Problem, Simulation};

fn pencil_of(text: &str) -> Option<Pencil> {
    let pairs: Vec<_> = text.split_whitespace().map(|it| it.split_once('=').unwrap()).collect();
    let problem = steady_case(&Problem::default().with_text(&pairs).unwrap()).unwrap();
    Some(Simulation::of(&problem).ok()?.pencil())
}

/// Every finite eigenvalue with Im σ ≥ 0, from right to left.
fn whole_spectrum(pencil: &Pencil) -> Vec<Complex64> {
    let size = pencil.dissection.order.len();
    let (mut jacobian, mut mass) = (DMatrix::zeros(size, size), DMatrix::zeros(size, size));
    for cell in &pencil.cells {
        for (a, &row) in cell.dofs.iter().enumerate() {
            for (b, &column) in cell.dofs.iter().enumerate() {
                jacobian[(row, column)] += cell.jacobian[(a, b)];
                mass[(row, column)] += cell.mass[(a, b)];
            }
        }
    }
    let free: Vec<_> = (0..size).filter(|&dof| pencil.dissection.is_free(dof)).collect();
    let [jacobian, mass] = [jacobian, mass].map(|it| it.select_rows(&free).select_columns(&free));
    let massive: Vec<_> = (0..free.len()).filter(|&n| mass[(n, n)] > 0.0).collect();
    let shift = 0.77 * pencil.typical_rate;
    let operator = (jacobian + shift * &mass).lu().solve(&mass.select_columns(&massive)).unwrap();
    let schur = Schur::try_new(operator.select_rows(&massive), 1e-15, 100 * size).unwrap();
    let thetas = schur.complex_eigenvalues();
    let finite = thetas.iter().filter(|theta| theta.norm() * shift > 1e-7);
    let mut values: Vec<_> = finite.map(|theta| shift - theta.inv()).collect();
    values.retain(|value| value.im > -1e-9 * value.norm());
    values.sort_by(|a, b| b.re.total_cmp(&a.re));
    values
}

/// False if the case has no steady flow.
fn check(text: &str, counts: &[usize]) -> bool {
    let Some(pencil) = pencil_of(text) else { return false };
    let whole = whole_spectrum(&pencil);
    let farthest = whole.iter().map(|value| value.re.max(value.im)).fold(0.0, f64::max);
    assert!(farthest < pencil.radius, "{text}: {farthest} is beyond {}", pencil.radius);
    for &count in counts {
        let spectrum = rightmost(&pencil, count, 12_000, &mut |_| Ok(())).unwrap();
        let found: Vec<_> = spectrum.pairs.iter().map(|pair| pair.value).collect();
        let context = format!("{text}: {found:.7?} for {:.7?}", &whole[..count.min(whole.len())]);
        assert!(spectrum.is_finished && found.len() == count.min(whole.len()), "{context}");
        let mut unused = whole.clone();
        for (value, expected) in found.iter().zip(&whole) {
            let tolerance = 1e-6 * expected.norm().max(1.0);
            assert!((value.re - expected.re).abs() < tolerance, "{context}");
            let same = unused.iter().position(|other| (other - value).norm() < tolerance);
            unused.remove(same.unwrap_or_else(|| panic!("{context}")));
        }
    }
    true
}

const BOX: &str = "sides=open top_u=0 left_u=0 right_u=0";

/// Small flows of every kind, from creeping to far too fast for their meshes.
fn flows() -> impl Strategy<Value = (Vec<String>, usize)> {
    let numbers = (0.0..1.0_f64, 0.0..1.0_f64, 2..5_usize, 3..5_usize, any::<bool>(), 1..13_usize);
    numbers.prop_map(|(a, b, nx, ny, is_discontinuous, count)| {
        let (re, ra) = (10_f64.powf(1.0 + 3.0 * a), 10_f64.powf(2.5 + 2.5 * a));
        let (mild, pr, lx) = (10.0 + 250.0 * a, 10_f64.powf(2.0 * b - 1.5), 1.0 + 3.0 * b);
        let heat = format!("pe=1 pe_st=1 ra={ra} re={0} re_st={0}", 1.0 / pr);
        let flows = [
            format!("sides=periodic lx={lx} top_u={b} force_x=8 re={re} re_st={re}"),
            format!("{BOX} re={} re_st=0 bottom_u=1+{b}x", 2.0 * mild),
            format!("sides=periodic lx={lx} top_u=0 bottom_temp=1 top_temp=0 {heat}"),
            format!("{BOX} left_temp=1 right_temp=0 {heat} refine=step(0.3-x)*step(0.3-y)"),
            format!("{BOX} bottom_temp=1 top_temp=0 re=0 re_st=0 pe=1 pe_st={lx} ra={ra}"),
            format!(
                "geometry=axisymmetric sides=periodic lx={lx} bottom_y=1 top_y=2 top_u={b} \
                 bottom_w=1 top_w={} re={mild} re_st={mild}",
                b - 0.5
            ),
            format!("geometry=axisymmetric {BOX} left_w=y re={0} re_st={mild}", 2.0 * mild),
            format!(
                "sides=open lx=2 top_u=0 left_u=1 re={mild} re_st={mild} bodies=box(0.5,0,1,{})",
                0.3 + 0.2 * b
            ),
        ];
        let element = if is_discontinuous { "cr" } else { "th" };
        (flows.map(|flow| format!("{flow} nx={nx} ny={ny} element={element}")).to_vec(), count)
    })
}

fn check_flows(cases: u32) {
    let seeded =
        Config { rng_seed: RngSeed::Fixed(1883), failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new(Config { cases, max_shrink_iters: 0, ..seeded });
    let outcome = runner.run(&flows(), |(flows, count)| {
        let solved = flows.iter().filter(|flow| check(flow, &[1, count])).count();
        prop_assert!(2 * solved > flows.len());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn no_rightmost_eigenvalue_is_missed() {
    check_flows(2);
}

#[test]
#[ignore = "takes minutes"]
fn no_rightmost_eigenvalue_is_missed_in_many_flows() {
    check_flows(60);
}

#[test]
#[ignore = "slow"]
fn none_is_missed_behind_a_round_body() {
    let bump = "sides=open lx=2 nx=3 ny=3 top_u=0 left_u=6y(1-y) bodies=circle(0.7,0,0.4)";
    for re in [100, 250] {
        assert!(check(&format!("{bump} re={re} re_st={re}"), &[1, 6, 30]));
    }
}

#[test]
fn multiple_eigenvalues_are_listed_as_often_as_they_count() {
    // With Pr = 1 and no buoyancy, shear and heat decay alike; and each wave has a sine and a cosine.
    assert!(check(
        "sides=periodic top_u=0 top_temp=0 bottom_temp=0 re=1 re_st=1 nx=4 ny=3",
        &[2, 12]
    ));
    assert!(check(
        &format!("{BOX} left_temp=0 right_temp=0 top_temp=0 bottom_temp=0 nx=4 ny=4"),
        &[30]
    ));
}

#[test]
fn a_mesh_with_few_modes_gives_them_all() {
    assert!(check(&format!("{BOX} re=0 nx=2 ny=2"), &[30]));
}

#[test]
fn a_search_that_gives_up_says_so() {
    let poiseuille = "sides=periodic lx=pi top_u=0 force_x=8 re=20000 re_st=20000 nx=6 ny=24";
    let spectrum = rightmost(&pencil_of(poiseuille).unwrap(), 1, 1, &mut |_| Ok(())).unwrap();
    // The mesh's own mode, which grows fastest, has the frequency 7.38.
    assert!(!spectrum.is_finished && spectrum.frequency_limit < 7.38);
    assert!(spectrum.shortfall().unwrap().contains("did not finish"));
}
