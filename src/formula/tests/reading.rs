//! What is typed or pasted, with the value that its writer meant at x = 0.3, y = 0.7, t = 1.1.

use super::*;

const X: f64 = POINT[0];
const Y: f64 = POINT[1];
const T: f64 = POINT[2];
const PARABOLA: f64 = 4.0 * Y * (1.0 - Y);

/// Whatever stands before the last `;;` is the definitions.
fn read(text: &str) -> Result<Complex64, Fault> {
    let (definitions, text) = text.rsplit_once(";;").unwrap_or(("", text));
    let mut scope = Scope::new(&[("re", 10.0), ("re_st", 20.0), ("omega", 3.0)]);
    scope.define(definitions, &[])?;
    let tree = scope.read_with(text, Wording { labels: &["u"], keywords: &[] })?;
    tree.to_mathml();
    Ok(at(&scope.compile(&tree), POINT))
}

fn assert_values(table: &[(&str, f64)]) {
    let is_right =
        |&&(text, meant): &&(&str, f64)| read(text).is_ok_and(|z| (z - meant).norm() < 1e-12);
    let wrong: Vec<_> =
        table.iter().filter(|row| !is_right(row)).map(|row| (row, read(row.0))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn assert_refusals(table: &[(&str, &str)]) {
    let is_right =
        |&&(text, words): &&(&str, &str)| read(text).is_err_and(|it| it.message.contains(words));
    let wrong: Vec<_> =
        table.iter().filter(|row| !is_right(row)).map(|row| (row, read(row.0))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_version_2_read_reads_the_same() {
    assert_values(&[
        ("COS(OMEGA*T)", (3.0 * T).cos()),
        ("4Y - 4y^2", PARABOLA),
        ("4y[1-y]", PARABOLA),
        ("w = 4y;; w(1-y)", PARABOLA),
        ("a = 2;; a(y) + A", 2.0 * Y + 2.0),
        ("pow = 2; diff = 3; cot = 5;; pow(0,5) + diff(y) + cot y", 1.0 + 8.0 * Y),
        ("c = 2; o = 3;; cot(y)", 6.0 * T * Y),
        ("left = 2; frac = 3; np = 4; j = 5;; \\left(y) + \\frac{1}{2} + np + 2j", 2.0 * Y + 20.0),
        ("e = 2;; E^y", 2f64.powf(Y)),
        ("Δ = 2;; δ", 2.0),
        ("a = 2;; a𝑥𝑦", 2.0 * X * Y),
        ("2e - 3 + 1*10-3 + 2 × 10 − 3", 2.0 * E + 21.0),
        ("√y² + sqrt[y](2)", Y + 2.0 * Y.sqrt()),
        ("mod(0.3, 0.1)", 0.3 - 0.2),
    ]);
}

#[test]
fn the_exact_spelling_of_a_name_wins() {
    assert_values(&[
        ("T = 2;; sin(2*pi*t/T)", (PI * T).sin()),
        ("E = 2;; e^y + E", Y.exp() + 2.0),
        ("h = 1; H = 4;; h/H + Hy", 0.25 + 4.0 * Y),
        ("Ω = 5;; Ω + ω", 8.0),
        ("δ = 1; Δ = 2; u0 = 4; U0 = 8;; \\Delta + U₀", 10.0),
        ("I = 2;; I*i*i", -2.0),
    ]);
    assert_refusals(&[
        ("sin(2*pi*t/T)", "Define T"),
        ("cos(ωT) + t", "Define T"),
        ("h = 2;; h/H", "Define H"),
        ("ab = 1; Ab = 2;; AB", "write ab or Ab"),
        ("A = 2;; Asin(y)", "write A*sin"),
    ]);
}

#[test]
fn what_has_two_readings_is_refused_with_what_to_write() {
    assert_refusals(&[
        ("4*x[1]*(1-x[1])", "write x and y"),
        ("x(2)", "write x and y"),
        ("a = 1;; a[0]", "write a*0"),
        ("1×10−3", "write 10^-3 or 10 - 3"),
        ("2.5·10-3", "write 10^-3"),
        ("10−3", "write 10^-3"),
        ("2×103", "write 10^3"),
        ("e−t", "e^(-…)"),
        ("4y2", "write y^2"),
        ("2\n𝑦\n−\n1", "on one line"),
        ("1e- 3", "write 1e-3 or 1*e - 3"),
        ("1e -3", "write 1e-3"),
        ("1 E+3", "write 1e+3"),
        ("g = x^2;; g(y)", "g*(…)"),
        ("g = x^2;; g\\left(2y\\right)", "g*(…)"),
        ("√(y-1)²", "write sqrt((y - 1)^2) or sqrt(y - 1)^2"),
        ("√t^2", "ambiguous"),
        ("\\sqrt[3]8", "braces"),
        ("2\\frac{1}{2}", "ambiguous"),
        ("\\sin\\frac{\\pi}{2}y", "ambiguous"),
        ("sin^-1(y)", "asin(…)"),
        ("p = 0", "gives u, not p"),
    ]);
}

#[test]
fn other_programs_formulas_are_read() {
    assert_values(&[
        ("np.sin(np.pi*y) + math.log(y)", (PI * Y).sin() + Y.ln()),
        ("e = 2;; np.e + np.power(2,3) + np.real(np.exp(1j*t))", E + 8.0 + T.cos()),
        ("std::pow(y,2)*M_PI + fabs(-y);", PI * Y * Y + Y),
        ("4*y.*(1-y).^2./2", 2.0 * Y * (1.0 - Y).powi(2)),
        ("Abs(y - 1)*Max(0, y)**2 + E**(I*pi)", (1.0 - Y) * Y * Y - 1.0),
        ("$\\frac{y}{2}$", Y / 2.0),
        ("\\(\\dfrac{1}{\\frac{2}{y}}x\\)", X * Y / 2.0),
        ("4y\\left(1-y\\right)", PARABOLA),
        ("2\\cdot y\\,\\times\\;3\\cdot2.5", 15.0 * Y),
        ("\\sin^{2}{\\left(\\pi y \\right)}", (PI * Y).sin().powi(2)),
        ("\\sin\\frac{y}{2}+\\mathrm{e}^{-t}", (Y / 2.0).sin() + (-T).exp()),
        ("\\operatorname{mod}\\left(7,4\\right)\\left|x\\left|-y\\right|\\right|", 3.0 * X * Y),
        ("\\sqrt[3]{-8} + \\sqrt[4]{16}y + ∛27", 1.0 + 2.0 * Y),
        ("U_{0} = 2; α = 3; nu = 4;; U₀ + U0 + \\alpha + ν + Re_{St}", 31.0),
        ("u = 4y(1-y)", PARABOLA),
        ("u(x, y) = yˆ2", Y * Y),
        ("𝐔 = 2; μ = 3; φ = 4;; 𝑈𝒚 + µ + 𝜙 + х", 2.0 * Y + 7.0 + X),
        ("e⁻ᵗ + 2×10⁻³ + y⁽¹⁺¹⁾ + ¼", (-T).exp() + 0.252 + Y * Y),
        ("(y > 0.5) + 2(x >= 1) + 4(0 < x ≤ 0.3) + 8(t == 1) + 16(t != 1)", 21.0),
        ("a = 1 +\n(y >= 0);; where(y < 0.5, ln(0), a)", 2.0),
    ]);
}

#[test]
fn the_later_functions_have_their_values() {
    assert_values(&[
        ("asin(0.5) + arccos(0.5) + atan(1)", 0.75 * PI),
        ("asinh(0.75) + arcosh(1.25) + artanh(0.6)", 3.0 * 2f64.ln()),
        ("cot(pi/4) + sec(pi/3) + cosec(pi/6)", 5.0),
        ("coth(ln(2)) + sech(ln(2)) + csch(ln(2))", 5.0 / 3.0 + 0.8 + 4.0 / 3.0),
        ("acot(1) + asec(2) + acsc(2)", 0.75 * PI),
        ("acoth(5/3) + asech(0.8) + acsch(4/3)", 3.0 * 2f64.ln()),
        ("sin(asin(2)) + cos(acos(3 + i)) + tan(atan(1 - i))", 6.0),
        ("sinh(asinh(2i)) + cosh(acosh(-3)) + tanh(atanh(2 - 2i))", -1.0),
        ("atan2(-0, -1) + hypot(3, 4) + log10(1000) + log2(8)", PI + 11.0),
        ("floor(-0.5) + ceil(0.5) + conj(i)*i", 1.0),
        ("mod(1e17, 3)", 1.0),
    ]);
    assert_eq!(read("mod(1.7, 0.1)"), Ok(0.0.into()));
    assert_eq!(read("mod(-1.7, -0.1)"), Ok(0.0.into()));
}

#[test]
fn what_is_not_read_has_a_hint_that_helps() {
    assert_refusals(&[
        ("Piecewise((1, y < 0.5), (0, True))", "where(y < 0.5, a, b)"),
        ("y > 0.5 ? 1 : 0", "where(y < 0.5, a, b)"),
        ("(x > 0) & (y < 1)", "Multiply conditions"),
        ("x > 0 || y < 1", "Multiply conditions"),
        ("y % 2", "mod(a, b)"),
        ("\\frac12", "braces"),
        ("ysin(x)", "y*sin(…)"),
        ("gamma(y)", "has not been defined"),
        ("J₀(y)", "besselj(n, z)"),
        ("scipy.special.iv(0, y)", "besseli(n, z)"),
        ("nu*y", "has not been defined"),
        ("diff(y, 2)", "diff(f, x)"),
        ("atan(y, x)", "atan2(y, x)"),
    ]);
}

#[test]
fn the_longest_formulas_need_little_stack() {
    let read_all = || {
        for link in ["+x", "*y", "/t", "<x", "+\\frac{x}{2}"] {
            let chain = link.repeat((MAX_LENGTH - 20) / link.len());
            assert!(read(&format!("diff(1{chain}, x)")).is_ok(), "{link}");
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(read_all).unwrap().join().unwrap();
}

#[test]
fn a_number_s_lost_exponent_is_noticed_too() {
    let read = crate::number::parse_number;
    assert!(read("2×103").unwrap_err().contains("write 2e3 or 2*103"));
    assert!(read("1×10−3").is_err() && read("1e- 3").is_err());
    assert_eq!(read("2×100"), Ok(200.0));
}
