mod bessel;
mod derivatives;
mod misreadings;
mod reading;

use std::f64::consts::{E, PI};

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::operations::{FUNCTIONS, LATER_FUNCTIONS, Operation};
use super::*;

const POINT: [f64; 3] = [0.3, 0.7, 1.1];

fn scope() -> Scope {
    Scope::new(&[("re", 10.0), ("re_st", 20.0), ("omega", 3.0), ("k", 2.0)])
}

fn at(formula: &Formula, [x, y, t]: [f64; 3]) -> Complex64 {
    let mut value = Complex64::ZERO;
    Grid::new(formula, &[x], &[y]).evaluate(t, &mut |row| value = row[0]);
    value
}

fn value_in(mut scope: Scope, text: &str) -> Complex64 {
    let tree = scope.read(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
    at(&scope.compile(&tree), POINT)
}

fn assert_value(text: &str, expected: impl Into<Complex64>) {
    let (value, expected) = (value_in(scope(), text), expected.into());
    assert!((value - expected).norm() <= 1e-13 * expected.norm().max(1e-2), "{text}: {value}");
}

#[test]
fn reads_what_people_type() {
    for (typed, read) in [
        ("2pi", "2*pi"),
        ("4y(1-y)", "4*y*(1 - y)"),
        ("Y**2", "y^2"),
        ("−π·y²", "-pi*y^2"),
        ("cos ωt", "cos(omega*t)"),
        ("sin πx cos πy", "sin(pi*x)*cos(pi*y)"),
        ("sin²(πy)", "sin(pi*y)^2"),
        ("1000 x³y²", "1000*x^3*y^2"),
        ("x^3y^2", "x^3*y^2"),
        ("e^{iωt}sinh(ky)", "e^(i*omega*t)*sinh(k*y)"),
        ("√(iω ReSt)", "sqrt(i*omega*re_st)"),
        ("2|x-|y||", "2*abs(x - abs(y))"),
        ("0,5y", "0.5*y"),
        ("max(0,1-y)", "max(0, 1 - y)"),
        ("min(x, sin(0,5))", "min(x, sin(0.5))"),
        ("1E-3 × [x ÷ 2]", "0.001*(x/2)"),
        ("\\sin(2\\pi 𝑥)", "sin(2*pi*x)"),
        ("２ｘ\u{a0}+\u{200b}y⁻¹", "2*x + y^-1"),
    ] {
        assert_eq!(scope().read(typed).map(|tree| tree.to_string()), Ok(read.into()), "{typed}");
    }
}

#[test]
fn powers_bind_tightly_and_group_from_the_right() {
    assert_value("-2^2", -4.0);
    assert_value("2^3^2", 512.0);
    assert_value("2^-1*4", 2.0);
    assert_value("8/4/2 - 3 - 2", -4.0);
}

#[test]
fn functions_have_their_stated_values() {
    assert_value("step(0) + 2step(-1e-300)", 1.0);
    assert_value("mod(-1, 3) + 10mod(1, -3)", -18.0);
    assert_value("sign(0) + sign(-3) + min(3, 2, 4) + max(x, y)", 1.7);
    assert_value("sqrt(-4)", Complex64::new(0.0, 2.0));
    assert_value("sqrt(-(4 + 0*i))", Complex64::new(0.0, 2.0));
    assert_value("ln(-e)", Complex64::new(1.0, PI));
    assert_value("(-8)^(1/3)", Complex64::new(1.0, 3f64.sqrt()));
    assert_value("(-2)^3 + abs(3 + 4i) + imag(i^i) + 0^(1 + i)", -3.0);
    assert_value("sin(i) + cos(i)/i", Complex64::new(0.0, -1.0 / E));
    assert_value("tan(1 + i) - sin(1 + i)/cos(1 + i) + 1", 1.0);
    assert_value("erfc(y/0) + erf(0.5)", 0.520_499_877_813_046_5);
}

#[test]
fn a_thin_layer_does_not_overflow() {
    assert_value("abs(sinh(600(1 + i))/sinh(601(1 + i)))", 1.0 / E);
    assert_value("tanh(1e4(1 + i))", 1.0);
}

#[test]
fn the_complex_error_function_has_its_derivative_everywhere() {
    assert_value("erf(1 + i)", Complex64::new(1.316_151_281_697_947_7, 0.190_453_469_237_834_7));
    assert_value("erfc(2 + 1e-30i)", libm::erfc(2.0));
    for z in ["(1.5 + 0.2i)", "(-1.5 + 3i)", "(4 - 4i)", "(0.1 + 5i)"] {
        let slope = value_in(scope(), &format!("(erf({z} + 1e-5) - erf({z} - 1e-5))/2e-5"));
        let expected = value_in(scope(), &format!("2/sqrt(pi)*exp(-{z}^2)"));
        assert!((slope / expected - 1.0).norm() < 1e-7, "{z}");
    }
}

#[test]
fn a_fault_has_its_cause_and_place() {
    for (text, place, words) in [
        ("2*omgea", 2..7, "The nearest known one is omega"),
        ("sinn(x)", 0..4, "is sin"),
        ("yy", 0..2, "is y"),
        ("sin(x*(1 - y)", 3..4, "never closed"),
        ("(1 + ", 0..1, "never closed"),
        ("(x]", 0..1, "never closed"),
        ("x)", 1..2, "never opened"),
        ("x + ", 4..4, "missing"),
        ("x 2", 2..3, "operator is missing"),
        ("π + $", 4..5, "\"$\" has no meaning"),
        ("1e999", 0..5, "too large"),
        ("sin(x, y)", 0..9, "one value"),
        ("mod(x)", 0..6, "two values"),
        ("sin⁻¹(x)", 0..5, "after the bracket"),
        ("y = 2", 2..3, "right-hand side"),
        ("1 + 1/2x", 4..8, "write 1/(2*x) or (1/2)*x"),
        ("min(y,0,05)", 6..10, "write 0.05 or 0, 05"),
        ("1,000x", 0..5, "write 1000 or 1.000"),
        ("e^2x", 0..4, "write e^(2*x) or e^2*x"),
        ("sin x/2", 0..7, "write sin(x/2) or sin(x)/2"),
        ("√2x", 0..3, "write sqrt(2*x) or sqrt(2)*x"),
        ("Re(i)", 0..2, "re*(…) or real(…)"),
        ("log(x)", 0..3, "ln(x)"),
    ] {
        let fault = scope().read(text).unwrap_err();
        assert!(fault.place == place && fault.message.contains(words), "{text}: {fault:?}");
    }
}

#[test]
fn definitions_use_the_earlier_ones() {
    let mut scope = scope();
    let definitions = scope.define("a = -0.5;\r\nκ = 2a\n  + 3\ne = κ²;", &[]).unwrap();
    let read =
        definitions.iter().map(|d| (d.name.as_str(), d.tree.plain_number(), d.place.clone()));
    assert!(read.eq([("a", Some(-0.5), 4..8), ("κ", None, 15..23), ("e", None, 28..30)]));
    assert_eq!(value_in(scope, "e + a"), 3.5.into());

    for (text, words) in [
        ("a = b; b = 1", "Unknown name \"b\""),
        ("a = a", "Unknown name \"a\""),
        ("a = 1; a = 2", "already has a meaning"),
        ("Re = 1", "already has a meaning"),
        ("x = 1", "already has a meaning"),
        ("sin = 1", "already has a meaning"),
        ("free = 1", "already has a meaning"),
        ("a = 1, b = 2", "between two definitions"),
        ("f(x) = 1", "A definition is a name"),
    ] {
        let fault = self::scope().define(text, &["free"]).err().unwrap();
        assert!(fault.message.contains(words), "{text}: {fault:?}");
    }
}

#[test]
fn nested_definitions_cost_a_step_each() {
    let doublings = (1..MAX_DEFINITIONS).map(|n| format!("; a{n} = a{0} + a{0}", n - 1));
    let text = "a0 = x".to_owned() + &doublings.collect::<String>();
    let mut scope = scope();
    scope.define(&text, &[]).unwrap();
    let formula = scope.compile(&Tree::Name("a199".into()));
    assert_eq!(formula.0.len(), MAX_DEFINITIONS);
    assert_eq!(at(&formula, POINT).re, POINT[0] * 2f64.powi(199));
    assert!(self::scope().define(&(text + "; b = 1"), &[]).err().unwrap().message.contains("200"));
}

#[test]
fn limits_are_stated_and_hold() {
    let longest = "+x".repeat(MAX_LENGTH / 2);
    assert_value(&longest, (0..MAX_LENGTH / 2).fold(0.0, |sum, _| sum + POINT[0]));
    let deepest = "(".repeat(MAX_NESTING) + "x" + &")".repeat(MAX_NESTING);
    assert_value(&deepest, POINT[0]);
    for (text, words) in [
        (longest + "x", "at most 20000 characters"),
        (format!("({deepest})"), "at most 64 deep"),
        ("-".repeat(1000) + "x", "at most 64 deep"),
        ("x^".repeat(900) + "x", "at most 64 deep"),
        ("√".repeat(1000) + "x", "at most 64 deep"),
    ] {
        assert!(scope().read(&text).unwrap_err().message.contains(words));
    }
}

#[test]
fn a_step_is_taken_only_as_often_as_it_can_change() {
    let due = |text| {
        let mut scope = scope();
        let tree = scope.read(text).unwrap();
        let mut grid = Grid::new(&scope.compile(&tree), &[0.5; 100], &[0.5; 10]);
        let first = grid.operations_due();
        grid.evaluate(0.0, &mut |_| {});
        [first, grid.operations_due()]
    };
    assert_eq!(due("sqrt(i*omega*re_st)"), [1, 0]);
    assert_eq!(due("sin(x)*cos(y)"), [200 + 20 + 1000, 0]);
    assert_eq!(due("exp(t)*sin(x*y)")[1], 2 + 1000);
}

fn trees() -> impl Strategy<Value = Tree> {
    use Operation::{Add, Divide, Max, Min, Mod, Multiply, Negate, Power, Subtract};
    let names = prop::sample::select(&["x", "y", "t", "i", "pi", "e", "re", "re_st"][..]);
    let leaves = prop_oneof![
        1 => (0.0..3.0).prop_map(Tree::Number),
        1 => prop::num::f64::POSITIVE.prop_map(Tree::Number),
        4 => names.prop_map(|name| Tree::Name(name.into())),
    ];
    let functions = FUNCTIONS.map(|(_, function)| function);
    let later = LATER_FUNCTIONS.map(|(_, function)| function);
    let later = later.into_iter().filter(|function| !function.takes_a_list());
    let functions: Vec<_> = functions.into_iter().chain(later).collect();
    let operators = [Add, Subtract, Multiply, Divide, Power, Negate];
    leaves.prop_recursive(5, 30, 2, move |inner| {
        let operation = prop_oneof![
            prop::sample::select(operators.to_vec()),
            prop::sample::select(functions.clone())
        ];
        (operation, inner.clone(), inner).prop_map(|(operation, a, b)| match operation {
            Add | Subtract | Multiply | Divide | Power | Min | Max | Mod => {
                Tree::binary(operation, a, b)
            }
            _ => Tree::unary(operation, a),
        })
    })
}

fn texts() -> impl Strategy<Value = String> {
    let piece = "x|y|t|i|e|k|re|pi|sin|min|mod|erf|a=|[0-9]{1,3}|[-+*/^(),.;=|²⁻√ω\\[\\]{} \n]|[()]|\
        \\\\(frac|sqrt|left|right|cdot|mathrm|,)?|[{}]|\\{[1y]\\}|np\\.|diff|pow|[<>_Tᵗ₀$]";
    let pieces = prop::collection::vec(prop::string::string_regex(piece).unwrap(), 0..12);
    prop_oneof![4 => pieces.prop_map(|pieces| pieces.concat()), 1 => any::<String>()]
}

fn seeded() -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(2000, |text| text.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1851), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_gives_a_value_or_a_fault_with_a_place(text in texts()) {
        let mut scope = scope();
        let faults = match scope.read(&text) {
            Ok(tree) => {
                at(&scope.compile(&tree), POINT);
                prop_assert_eq!(scope.read(&tree.to_string()), Ok(tree));
                None
            }
            Err(fault) => {
                let former = scope.version_3_reading(&Vec::from_iter(text.chars()), "");
                prop_assert!(former.is_none_or(|it| it.contains('=') || scope.read(&it).is_ok()));
                Some(fault)
            }
        };
        for Fault { message, place } in faults.into_iter().chain(scope.define(&text, &[]).err()) {
            prop_assert!(message.ends_with('.'));
            prop_assert!(place.start <= place.end && place.end <= text.chars().count());
        }
    }

    #[test]
    fn a_printed_tree_reads_back(tree in trees()) {
        let mathml = tree.to_mathml();
        prop_assert_eq!(2 * mathml.matches("</").count(), mathml.matches('<').count());
        prop_assert_eq!(scope().read(&tree.to_string()), Ok(tree));
    }

    #[test]
    fn a_grid_gives_the_value_at_each_of_its_points(tree in trees()) {
        let formula = scope().compile(&tree);
        let (x, y) = ([0.0, 0.4, 2.0], [0.25, 1.0]);
        let mut grid = Grid::new(&formula, &x, &y);
        for t in [0.5, -1.0] {
            let mut rows = Vec::new();
            grid.evaluate(t, &mut |row| rows.push(row.to_vec()));
            for (i, j) in (0..6).map(|n| (n % 3, n / 3)) {
                let (staged, alone) = (rows[j][i % rows[j].len()], at(&formula, [x[i], y[j], t]));
                prop_assert!(staged == alone || (staged.is_nan() && alone.is_nan()));
            }
        }
    }
}
