use super::*;
use crate::case::GALLERY;

/// A flow that is free of divergence, and periodic over lx = 1.
const SWIRL: &str = "lx=1&define=psi = sin(2pi*x)*exp(y)*cos(t)&exact_u=diff(psi, y)\
    &exact_v=-diff(psi, x)&exact_p=y*cos(2pi*x)";

fn problem(keys: &str) -> Problem {
    let pairs: Vec<_> = keys.split('&').filter_map(|part| part.split_once('=')).collect();
    Problem::default().with_text(&pairs).unwrap()
}

fn verdict(problem: &Problem) -> Verdict {
    Readings::of(problem).verdict(problem)
}

fn flaws(problem: &Problem) -> String {
    verdict(problem).flaws.into_iter().map(|flaw| flaw.what).collect::<Vec<_>>().join(", ")
}

fn followed(problem: &Problem) -> Problem {
    let remedy = verdict(problem).remedy;
    let pairs: Vec<_> = remedy.iter().map(|(key, text)| (key.as_str(), text.as_str())).collect();
    problem.with_text(&pairs).unwrap()
}

#[test]
fn the_gallery_s_solutions_pass() {
    for flow in GALLERY {
        for numbers in ["", "&re_st=1000", "&re_st=0.5&re=3&steps=3"] {
            let problem = problem(&format!("flow={}{numbers}", flow.id));
            assert_eq!(flaws(&problem), "", "{}{numbers}: {:?}", flow.id, verdict(&problem));
        }
    }
}

#[test]
fn what_a_solution_fails_is_named() {
    const PARABOLA: &str = "top_u=0&exact_u=4y(1-y)";
    const PUSHED: &str = "top_u=0&exact_u=4y(1-y)&sides=open&lx=2";
    for (keys, expected) in [
        (format!("{PARABOLA}&force_x=8"), ""),
        (format!("{PARABOLA}&force_x=8.001"), "momentum along x"),
        (format!("{PARABOLA}&force_x=16y"), "momentum"),
        (format!("{PARABOLA}&force_x=8&force_y=y^2"), ""),
        (format!("{PARABOLA}&force_x=8&force_y=y^2&exact_p=0"), "momentum along y"),
        (format!("{PARABOLA}&exact_p=-8x"), "the joined ends"),
        (PARABOLA.into(), "momentum along x"),
        ("exact_u=4y(1-y)&force_x=8".into(), "top_u"),
        (format!("{PUSHED}&left_u=traction(16)"), ""),
        (format!("{PUSHED}&left_u=traction(15)"), "left_u"),
        (format!("{PUSHED}&left_u=traction(16)&exact_p=16-8x"), ""),
        (format!("{PUSHED}&left_u=exact_u&exact_p=-8x"), "right_u"),
        (format!("{PUSHED}&left_u=exact_u&left_v=free"), "left_v"),
        ("top_u=traction(1)&exact_u=y".into(), ""),
        ("flow=taylor-green&exact_p=".into(), ""),
        ("flow=taylor-green&lx=3".into(), "the joined ends"),
        ("flow=taylor-green&sides=periodic-pinned".into(), "v = 0 at the joined ends"),
    ] {
        assert_eq!(flaws(&problem(&keys)), expected, "{keys}");
    }
    let Flaw { miss, at: [_, y, _], .. } = verdict(&problem("top_u=0.75&exact_u=y")).flaws[0];
    assert_eq!((miss, y), (0.25, 1.0));
    assert!(flaws(&problem("exact_u=x*y")).starts_with("continuity, momentum"));
    assert!(verdict(&problem("flow=taylor-green&exact_p=0")).is_pressure_alone);
    assert!(!verdict(&problem("flow=taylor-green&force_x=y")).is_pressure_alone);
}

#[test]
fn the_remedy_leaves_no_flaw_and_parts_the_ends_only_if_it_must() {
    for (keys, sides) in [
        (format!("{SWIRL}&sides=periodic"), Sides::Periodic),
        (format!("{SWIRL}&sides=periodic-pinned"), Sides::Open),
        ("exact_u=x*y&exact_v=-y^2/2".into(), Sides::Open),
    ] {
        let followed = followed(&problem(&keys));
        assert_eq!((flaws(&followed), followed.case().sides), (String::new(), sides), "{keys}");
        assert_eq!(verdict(&followed).remedy, []);
    }
}

#[test]
fn a_manufactured_force_is_the_one_worked_by_hand() {
    let problem = problem(
        "re=3&re_st=5&define=diff = 2; u = 7&exact_u=t*x^2*y&exact_v=x*y^2&exact_p=x*y\
         &force_x=Manufactured&force_y=manufactured",
    );
    let (readings, [x, y, t]) = (Readings::of(&problem), [0.3, 0.7, 1.1]);
    let (u, v) = (t * x * x * y, x * y * y);
    let by_hand = [
        5.0 * x * x * y + 3.0 * (u * 2.0 * t * x * y + v * t * x * x) + y - 4.0 * t * y - 2.0 * y,
        3.0 * (u * y * y + v * 2.0 * x * y) + x - 4.0 * x - 2.0 * t * x,
    ];
    for (key, by_hand) in ["force_x", "force_y"].into_iter().zip(by_hand) {
        assert!((readings.get(key).unwrap().function.at([x, y], t) - by_hand).abs() < 1e-13);
    }
}

#[test]
fn a_manufactured_flow_converges_at_third_order() {
    let [coarse, fine] = [8, 16].map(|n| {
        let keys = format!("{SWIRL}&sides=periodic&re=1&re_st=0&steps=1&nx={n}&ny={n}");
        followed(&problem(&keys)).simulate().unwrap().trace[1].l2_error.unwrap()
    });
    assert!((2.8..3.3).contains(&(coarse / fine).log2()), "{coarse} {fine}");
}

#[test]
fn manufactured_is_a_whole_force_and_can_be_hidden() {
    for (pairs, words) in [
        (&[("force_x", "manufactured")][..], "set exact_u"),
        (&[("exact_u", "y"), ("force_x", "2*manufactured")], "the whole of force_x"),
        (&[("exact_u", "y"), ("top_u", "manufactured")], "the whole of force_x"),
        (&[("exact_u", "y"), ("force_x", "manufacured")], "known one is manufactured"),
    ] {
        let message = Problem::default().with_text(pairs).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let readings = Readings::of(&problem("define=manufactured = 8&force_x=manufactured"));
    assert_eq!(readings.get("force_x").unwrap().function.at([0.0; 2], 0.0), 8.0);
}

#[test]
fn a_shaped_channel_is_checked_on_its_true_boundary_and_in_its_fluid() {
    const SHEAR: &str = "sides=open&lx=2&exact_u=y&exact_p=0&left_u=y&right_u=y";
    const SLOPE: &str = "top_y=1+0.75x";
    const DISC: &str = "top_u=1&bodies=circle(1, 0.5, 0.2)";
    const STEP: &str = "sides=open&lx=2&top_u=0.5&bodies=box(-1, -1, 3, 0.5)&left_u=y-0.5";
    for (keys, expected) in [
        (format!("{SHEAR}&{SLOPE}&top_u=1"), "top_u"),
        (format!("{SHEAR}&{SLOPE}&top_u=1+0.75x"), ""),
        (format!("{SHEAR}&{SLOPE}&top_u=traction(0.8)&top_v=traction(-0.6)"), ""),
        (format!("{SHEAR}&{SLOPE}&top_u=traction(1)&top_v=free"), "top_u, top_v"),
        (format!("{SHEAR}&top_y=1+t/9&top_u=y"), "top_v"),
        (format!("{SHEAR}&{DISC}"), "body_u"),
        (format!("{SHEAR}&{DISC}&body_u=y&force_x=(hypot(x - 1, y - 0.5) < 0.19)"), ""),
        (format!("{STEP}&exact_u=y-0.5"), ""),
    ] {
        assert_eq!(flaws(&problem(&keys)), expected, "{keys}");
    }
    let shaped = problem(&format!("{SWIRL}&top_y=1+x/5&sides=open&bodies=circle(0.5, 0.5, 0.2)"));
    assert!(flaws(&shaped).contains("body_v"));
    assert_eq!(flaws(&followed(&shaped)), "");
}

#[test]
fn a_solution_too_long_to_check_is_not_called_right() {
    let factors: String = (1..1200).map(|n| format!("*cos(x*y/{n})")).collect();
    let long = verdict(&problem(&format!(
        "define=a=t{factors}&exact_u=tan(a){factors}&exact_v=diff(a, x, y)"
    )));
    assert!(long.is_too_long && !verdict(&problem(SWIRL)).is_too_long);
}

#[test]
fn known_flows_with_heat_an_axis_or_swirl_pass_and_near_misses_are_named() {
    const PIPE: &str = "geometry=axisymmetric&top_u=0";
    const COUETTE: &str = "geometry=axisymmetric&top_u=0&bottom_y=1&top_y=2&bottom_w=1\
        &exact_w=(4/y-y)/3";
    // Between a hot wall and a cold one, with gravity along them: u'' = −(Ra / Pe) θ.
    const SLOT: &str = "top_u=0&pe=2&ra=48&up=0&top_temp=-0.5&bottom_temp=0.5\
        &exact_u=2y(1-y)(1-2y)";
    // Von Kármán's swirl without its walls: a stretched vortex in solid rotation.
    const STRETCHED: &str = "geometry=axisymmetric&sides=open&re=1&re_st=1&exact_u=2x&exact_v=-y\
        &top_u=exact_u&top_v=exact_v&top_w=exact_w&left_u=exact_u&left_v=exact_v&left_w=free\
        &right_u=exact_u&right_v=exact_v&right_w=free";
    const WARMED: &str = "top_u=0&force_x=8&pe=1&exact_temp=y(2-y)&heat_source=2&bottom_temp=0";
    for (keys, expected) in [
        (format!("{PIPE}&exact_u=1-y^2&force_x=4"), ""),
        (format!("{PIPE}&exact_u=1-y^2&force_x=2"), "momentum along x"),
        (format!("{PIPE}&exact_u=1-y^2&sides=open&left_u=traction(4)"), ""),
        (format!("{PIPE}&exact_u=1-y&force_x=1/y"), AXIS),
        (format!("{PIPE}&exact_u=0&exact_w=y&top_w=1&exact_p=re*y^2/2"), ""),
        (format!("{PIPE}&exact_u=0&exact_w=y&top_w=free&exact_p=0"), "momentum along y"),
        (format!("{PIPE}&exact_w=y^2&top_w=1"), "momentum round the axis"),
        (COUETTE.into(), ""),
        (format!("{COUETTE}&top_w=traction(-2/3)"), ""),
        (format!("{COUETTE}&top_w=free"), "top_w"),
        (format!("{STRETCHED}&exact_w=y*exp(2t)"), ""),
        (format!("{STRETCHED}&exact_w=y*exp(t)"), "momentum round the axis"),
        (format!("{SLOT}&exact_temp=0.5-y"), ""),
        (format!("{SLOT}&exact_temp=0.5-y&exact_p=0"), ""),
        (format!("{SLOT}&exact_temp=0.5-y+y(1-y)"), "momentum, the heat equation"),
        (format!("{WARMED}&exact_u=4y(1-y)"), ""),
        (format!("{WARMED}&top_temp=exchange(3, 1)"), ""),
        (format!("{WARMED}&top_temp=exchange(3, 2)"), "top_temp"),
        (format!("{WARMED}&top_temp=flux(1)"), "top_temp"),
        ("geometry=axisymmetric&exact_temp=1-y^2&heat_source=4&top_temp=flux(-2)".into(), ""),
        ("exact_temp=x&pe=0&pe_st=1".into(), JOINED_ENDS),
    ] {
        assert_eq!(flaws(&problem(&keys)), expected, "{keys}");
    }
    let bent = verdict(&problem(&format!("{SLOT}&exact_temp=0.5-y+y(1-y)"))).flaws;
    assert_eq!(bent.iter().map(|flaw| flaw.is_of_heat).collect::<Vec<_>>(), [false, true]);
    assert_eq!(verdict(&problem(SLOT)).unchecked, ["momentum along x (it needs exact_temp)"]);
    let unchecked = verdict(&problem(WARMED)).unchecked;
    assert_eq!(unchecked, ["the heat equation (it needs exact_u or exact_v)"]);
}

#[test]
fn the_remedy_makes_any_temperature_and_swirl_exact() {
    let pipe = "geometry=axisymmetric&ra=30&define=psi = y^2*cos(x + t)&exact_u=diff(psi, y)/y\
        &exact_v=-diff(psi, x)/y&exact_w=y*sin(x)&exact_temp=x*cos(y)&exact_p=x*y^2";
    for keys in [pipe, "exact_temp=x*y*t"] {
        assert_ne!(flaws(&problem(keys)), "");
        let followed = followed(&problem(keys));
        assert_eq!((flaws(&followed), verdict(&followed).remedy), (String::new(), vec![]));
    }
}
