//! Formulas in links that forms, mail and people make.

use rayleigh_channel::Problem;

/// The force of the link's case, and the link's alerts.
fn open(link: &str) -> (String, String) {
    let link = Problem::from_link(link, &[]);
    (link.problem.formula("force_x").unwrap_or_default().into(), link.faults.join(" "))
}

fn link_of(force: &str) -> String {
    Problem::default().with_text(&[("force_x", force)]).unwrap().to_link()
}

#[test]
fn a_sign_with_one_reading_opens_with_no_alert() {
    for (link, meant) in [
        ("force_x=1+sin(pi*x)", "1+sin(pi*x)"),
        ("force_x=2*y+1", "2*y+1"),
        ("force_x=1+y", "1+y"),
        ("force_x=x+y&top_u=sin(t)", "x+y"),
        ("force_x=1e+3", "1e+3"),
        ("force_x=2+*+y", "2 * y"),
        ("force_x=2+y+%2B+x", "2 y + x"),
        ("force_x=4+y+%281+-+y%29", "4 y (1 - y)"),
        ("force_x=cos+t", "cos t"),
        ("force_x=(y%20%3E%20x)", "(y > x)"),
        ("force_x=%28y+%3E+0.5%29", "(y > 0.5)"),
        ("force_x=(y>0.5)", "(y>0.5)"),
        ("version=2&force_x=1%3E%200%2Ay", "10*y"),
        ("version=2&force_x=1e- 3%2Acos%20t", "1e-3*cos t"),
        ("version=2&force_x=1e%20-3", "1e-3"),
        ("version=2&force_x=1%20e%2B3", "1e+3"),
    ] {
        assert_eq!(open(link), (meant.into(), String::new()), "{link}");
    }
}

#[test]
fn a_sign_with_two_readings_is_never_guessed_in_silence() {
    for (link, read, words) in [
        ("force_x=sin%282+pi+t%29", "sin(2 pi t)", "read as a space"),
        ("force_x=2+y&top_u=sin%28t%29", "2 y", "read as a space"),
        ("force_x=2+y", "2+y", "read as a plus"),
        ("force_x=1%2F2+x", "1/2+x", "read as a plus"),
        ("force_x=1%2F2+x+%2B+1", "", "ambiguous"),
        ("force_x=(y>%20x)", "(y> x)", "read as a comparison"),
        ("force_x=2*y+", "", "missing"),
        ("force_x=a%20sin(y)", "", "Unknown name"),
    ] {
        let (force, alerts) = open(link);
        assert!(force == read && alerts.contains(words), "{link}: {force}: {alerts}");
    }
}

#[test]
fn our_own_links_keep_every_sign_wherever_a_reply_breaks_them() {
    for force in ["(y > x) + (t >= 1)", "2\\,y\\left\\{1+x\\right\\}", "\"y\"", "1e-3*y + 2e+1"] {
        let link = link_of(force);
        assert_eq!(open(&link), (force.into(), String::new()));
        for (before, after) in (1..link.len()).map(|at| link.split_at(at)) {
            let quoted = format!("{before}\n> {after}");
            assert_eq!(open(&quoted).0.replace(' ', ""), force.replace(' ', ""), "{quoted}");
        }
    }
}

#[test]
fn the_longest_formulas_fit_in_a_link_and_a_file() {
    let longest = "+π".repeat(10_000);
    let define = format!("a={};b={}", &longest[6..], &longest[6..]);
    let keys = ["top_u", "bottom_u", "force_x", "force_y", "initial_u", "exact_u", "exact_p"];
    let mut pairs = Vec::from(keys.map(|key| (key, longest.as_str())));
    pairs.push(("define", &define));
    let problem = Problem::default().with_text(&pairs).unwrap();
    assert!(Problem::from_link(&problem.to_link(), &[]).problem == problem);
    assert!(Problem::from_file_bytes(problem.to_file_text().as_bytes()).unwrap() == problem);
}

#[test]
fn a_shape_s_keys_are_mended_or_handed_back() {
    for bodies in ["circle%280.5%2C+0.5%2C+0.1%29", "circle(0.5, 0.5, 1e- 1)", "cir cle(.5,.5,.1)"]
    {
        let link = Problem::from_link(&format!("version=3&bodies={bodies}"), &[]);
        assert!(link.faults.is_empty() && link.problem.has_shape(), "{bodies}: {:?}", link.faults);
    }
    let link = Problem::from_link("version=3&bodies=circle(1)&splits=a&adapt=99&nx=3", &[]);
    let keys: Vec<_> = link.refused_formulas.iter().map(|(key, _)| *key).collect();
    assert_eq!((keys, link.problem.case().nx), (vec!["adapt", "bodies", "splits"], 3));
}
