use super::*;

fn scope() -> Scope {
    let mut scope = super::scope();
    scope.define("α = 0.2; h = 3; a = x > 0; b = y > 0; c = t > 1; g = x^2", &[]).unwrap();
    scope
}

#[test]
fn each_is_refused_with_what_to_write_and_keeps_its_former_reading() {
    let mut wrong = Vec::new();
    for (text, hint, former) in [
        ("sin πy e⁻ˣ", "write sin(pi*y)*e^-x or sin(pi*y*e^-x)", "sin(pi*y*e^-x)"),
        ("\\sin\\pi y\\,e^{-x}", "write sin(pi*y)*e^-x or", "sin(pi*y*e^-x)"),
        ("cos πe^t", "write cos(pi)*e^t or", "cos(pi*e^t)"),
        ("cos ωt y²", "write cos(omega*t)*y^2 or", "cos(omega*t*y^2)"),
        ("sin g k", "write sin(g)*k or", "sin(g*k)"),
        ("sin α y", "write sin(α)*y or", "sin(α*y)"),
        ("\\sin\\alpha\\,y", "write sin(α)*y or", "sin(α*y)"),
        ("cosh kh y", "write cosh(k*h)*y or", "cosh(k*h*y)"),
        ("\\ln 2 t", "write ln(2)*t or ln(2*t)", "ln(2*t)"),
        ("\\sqrt\\pi y", "write sqrt(pi)*y or sqrt(pi*y)", "sqrt(pi*y)"),
        ("\\sqrt 2y", "write sqrt(2)*y or", "sqrt(2*y)"),
        ("\\sqrt t^2", "write sqrt(t^2) or sqrt(t)^2", "sqrt(t^2)"),
        ("sin πx/(2h)", "write sin(pi*x/…) or sin(pi*x)/…", "sin(pi*x)/(2*h)"),
        ("sin pi*(x - t)", "write sin(pi*…) or sin(pi)*…", "sin(pi)*(x - t)"),
        ("cos 2√y", "write cos(2*…) or", "cos(2)*sqrt(y)"),
        ("sin π|x|", "write sin(pi*…) or", "sin(pi)*abs(x)"),
        ("np.heaviside(t-1,1)", "step takes one value", "step(t - 1.1)"),
        ("Heaviside(t - 1,1/2)", "For a decimal, write 1.1", "step(t - 1.1/2)"),
        ("math.log(y+1,10)", "ln(a)/ln(b)", "ln(y + 1.1)"),
        ("std::sqrt(0,5)", "write 0.5", "sqrt(0.5)"),
        ("atan(y-1,2)", "atan2(y, x)", "atan(y - 1.2)"),
        ("(1,0)", "one component", "1"),
        ("(x)|(y)|(t)", "max for \"or\"", "x*abs(y)*t"),
        ("(x>0)|(y>0)|(t>1)", "max for \"or\"", "(x > 0)*abs(y > 0)*(t > 1)"),
        ("(x)||(y)||(t)", "max for \"or\"", "x*abs(abs(y))*t"),
        ("a | b | c", "max for \"or\"", "a*abs(b)*c"),
        ("y.^2.^3", "(a^b)^c or a^(b^c)", "y^(2^3)"),
        ("2.^-y.^2", "(a^b)^c or a^(b^c)", "2^(-y^2)"),
        ("\\Re e^{i\\pi}", "real(…) or re*…", "re*e^(i*pi)"),
        ("\\operatorname{Re} y", "real(…) or re*…", "re*y"),
        ("Re exp(2πi)", "real(…) or re*…", "re*exp(2*pi*i)"),
        ("$u = sin x y$", "", "u = sin(x*y)"),
        ("traction(sin x y)", "", "traction(sin(x*y))"),
    ] {
        let refusal = scope().read(text).map_err(|fault| fault.message);
        let reading = scope().version_3_reading(&Vec::from_iter(text.chars()), "traction");
        if !refusal.as_ref().is_err_and(|it| it.contains(hint)) || reading != Some(former.into()) {
            wrong.push((text, refusal.map(|tree| tree.to_string()), reading));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn their_neighbours_with_one_reading_are_read() {
    for (text, read) in [
        ("e⁻ˣ sin πy", "e^-x*sin(pi*y)"),
        ("\\sin 2\\pi x\\cos\\omega\\,t", "sin(2*pi*x)*cos(omega*t)"),
        ("\\sin k x + \\cos\\alpha y + sin xy", "sin(k*x) + cos(α*y) + sin(x*y)"),
        ("exp i ω t", "exp(i*omega*t)"),
        ("sinh ky/sinh k", "sinh(k*y)/sinh(k)"),
        ("sin πx·(1 - y)", "sin(pi*x)*(1 - y)"),
        ("|sin π| + \\sqrt 2\\sqrt y", "abs(sin(pi)) + sqrt(2)*sqrt(y)"),
        ("exp(-0,5t) + (0,5)", "exp(-0.5*t) + 0.5"),
        ("np.maximum(y-1,0)", "max(y - 1, 0)"),
        ("(1 - y)|x|(1 + y) + g|g|", "(1 - y)*abs(x)*(1 + y) + g*abs(g)"),
        ("2.**3.**y + 2^3^y + (y.^2).^3", "2^(3^y) + 2^(3^y) + (y^2)^3"),
        ("Re y + 1/\\Re + Re e^-t", "re*y + 1/re + re*e^-t"),
    ] {
        assert_eq!(scope().read(text).map(|tree| tree.to_string()), Ok(read.into()), "{text}");
        assert_eq!(scope().version_3_reading(&Vec::from_iter(text.chars()), ""), None);
    }
    assert!(scope().read_wrapped("traction(0,5)", "traction", "free", &[]).is_ok());
}

#[test]
fn a_hint_leads_to_the_formula_that_was_meant() {
    for (text, hint) in [
        ("\\cos2\\pi y", "in brackets: cos(2…)."),
        ("\\sqrt2", "in brackets: sqrt(2…)."),
        ("sinh2y", "in brackets: sinh(2y…)."),
        ("sinx", "in brackets: sin(x…)."),
        ("sin2(y)", "sin(2…). For a power, write sin(…)^2."),
        ("\\pi2", "pi^2. For a product, pi*2."),
        ("x0", "The coordinates are x and y."),
        ("np.exp2(y)", "For e², write exp(2)."),
        ("np.expm1(y)", "exp(x) - 1."),
    ] {
        let message = scope().read(text).unwrap_err().message;
        assert!(message.ends_with(hint), "{text}: {message}");
    }
}
