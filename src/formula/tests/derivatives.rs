use super::*;

fn value(text: &str, point: [f64; 3]) -> Complex64 {
    let mut scope = scope();
    let tree = scope.read(text).unwrap();
    at(&scope.compile(&tree), point)
}

#[test]
fn every_function_agrees_with_its_difference_quotient() {
    let functions = FUNCTIONS.iter().chain(&LATER_FUNCTIONS).filter(|(name, _)| *name != "diff");
    let mut texts = vec!["x^y^t/(x - t) - x".to_owned(), "(-x)^2.5 + 2^(i*x)".into()];
    for (name, function) in functions {
        let more = if *name == "where" { ", x^2, y" } else { ", 0.37 + x*y" };
        let more = if function.takes_a_list() { more } else { "" };
        let arguments = ["x*y + t/4", "3x + t^2", "-2y - x^2", "x^2 + 0.4 + i*y*t"];
        texts.extend(arguments.map(|argument| match function {
            Operation::BesselJ | Operation::BesselI => format!("{name}(1, {argument})"),
            _ => format!("{name}({argument}{more})"),
        }));
    }
    for text in texts.into_iter().filter(|text| value(text, POINT).is_finite()) {
        for text in [format!("diff({text}, x)"), text] {
            for (axis, name) in ["x", "y", "t"].into_iter().enumerate() {
                let moved = |by: f64| {
                    let mut point = POINT;
                    point[axis] += by;
                    value(&text, point)
                };
                let quotient = (moved(1e-6) - moved(-1e-6)) / 2e-6;
                let exact = value(&format!("diff({text}, {name})"), POINT);
                let miss = (exact - quotient).norm();
                assert!(miss < 1e-7 * (1.0 + exact.norm()), "{text}, {name}: {exact}, {quotient}");
            }
        }
    }
}

#[test]
fn powers_and_cases_have_derivatives_where_their_parts_do_not() {
    for (text, expected) in [
        ("diff(y^2, y, 2)", 2.0),
        ("diff(y^2, y, 4)", 0.0),
        ("diff(y^0 + y^1, y)", 1.0),
        ("diff(y^(2 + x), x)", 0.0),
        ("diff(abs(y)^3, y, y)", 0.0),
        ("diff((x^2 + y^2)^1.5, x, x)", 0.0),
        ("diff(sqrt(max(y - 1, 0)), y, y)", 0.0),
        ("diff(where(y > 0, ln(y), 3y), y)", 3.0),
        ("diff(sqrt(x) + y, y)", 1.0),
    ] {
        assert_eq!(value(text, [0.0; 3]), expected.into(), "{text}");
    }
}

#[test]
fn a_derivative_costs_a_multiple_of_its_formula() {
    let steps = |depth: usize| {
        let nested = (1..=depth).map(|n| format!("; a{n} = sin(a{0})*a{0} + y", n - 1));
        let mut scope = scope();
        scope.define(&("a0 = x".to_owned() + &nested.collect::<String>()), &[]).unwrap();
        let tree = scope.read(&format!("diff(diff(a{depth}, x), y)")).unwrap();
        scope.compile(&tree).0.len()
    };
    assert!(steps(190) < 190 * 30 && steps(190) < 2 * steps(95) + 50);
    assert_value("diff(sin(2x), x, 40)/2^40", (2.0 * POINT[0]).sin());
}

#[test]
fn endless_differentiation_is_refused() {
    let again = (1..MAX_DEFINITIONS).map(|n| format!("; a{n} = diff(tan(a{}), x)", n - 1));
    let fault = scope().define(&("a0 = x".to_owned() + &again.collect::<String>()), &[]).err();
    assert!(fault.unwrap().message.contains("at most 200000 operations"));
}
