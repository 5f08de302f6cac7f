//! A formula set as mathematics, so that one sees how it was read.

use super::operations::Operation::{self, *};
use super::tree::{Binding, Tree};
use crate::number::format_number;

/// In one product. Any further division is set on the line.
const MOST_FRACTIONS: usize = 8;

impl Tree {
    /// One MathML element. Names hold only letters, digits and `_`, so nothing needs escaping.
    pub fn to_mathml(&self) -> String {
        use Binding::{Atom, Signed, Sum};
        let (operation, operands) = match self {
            Self::Number(value) => return tag("mn", &format_number(*value)),
            Self::Name(name) => return tag("mi", symbol(name)),
            Self::Chain(first, rest) => return chain(first, rest),
            Self::Comparison(first, rest) => return fenced("(", &chain(first, rest), ")"),
            Self::Apply(operation, operands) => (*operation, operands),
        };
        let part = |index: usize, least: Binding| operands[index].set(least);
        match operation {
            Negate => tag("mrow", &(tag("mo", "−") + &part(0, Signed))),
            Power => tag("msup", &(part(0, Atom) + &part(1, Sum))),
            Sqrt => tag("msqrt", &part(0, Sum)),
            Cbrt => tag("mroot", &(part(0, Sum) + "<mn>3</mn>")),
            Abs => fenced("|", &part(0, Sum), "|"),
            Diff => derivative(&operands[0], &operands[1..]),
            BesselJ | BesselI => {
                let letter = tag("mi", if operation == BesselJ { "J" } else { "I" });
                let name = tag("msub", &(letter + &part(0, Sum)));
                tag("mrow", &(name + &fenced("(", &part(1, Sum), ")")))
            }
            function => {
                let arguments: Vec<_> = operands.iter().map(Self::to_mathml).collect();
                let list = fenced("(", &arguments.join("<mo>,</mo>"), ")");
                // As "asin" it would pass for a·sin.
                let name = match function.name().strip_prefix('a') {
                    Some(inverted) if function != Atan2 => format!("arc{inverted}"),
                    _ => function.name().into(),
                };
                tag("mrow", &(tag("mi", &name) + &list))
            }
        }
    }

    /// In brackets, if it binds less tightly than `least`.
    fn set(&self, least: Binding) -> String {
        let is_held = match self {
            Self::Comparison(..) => true,
            // A fraction's bar holds it together.
            Self::Chain(_, rest) if rest[rest.len() - 1].0 == Divide => {
                least < Binding::Atom && (rest.len() <= MOST_FRACTIONS || least <= Binding::Product)
            }
            Self::Apply(Diff, _) => least < Binding::Atom,
            _ => self.binding() >= least,
        };
        if is_held { self.to_mathml() } else { fenced("(", &self.to_mathml(), ")") }
    }
}

fn chain(first: &Tree, rest: &[(Operation, Tree)]) -> String {
    let is_scaled = rest[0].0 == Multiply;
    let mut links = vec![("", first.set(if is_scaled { Binding::Product } else { Binding::Sum }))];
    let mut fractions = 0;
    for (operation, operand) in rest {
        if *operation == Divide && fractions < MOST_FRACTIONS {
            fractions += 1;
            links = vec![("", tag("mfrac", &(row(&links) + &operand.set(Binding::Sum))))];
            continue;
        }
        // A sign after an operator reads badly, so it is bracketed.
        let (sign, least) = match operation {
            Add => ("+", Binding::Product),
            Subtract => ("−", Binding::Product),
            Multiply => ("⋅", Binding::Power),
            Divide => ("/", Binding::Atom),
            Less => ("&lt;", Binding::Sum),
            AtMost => ("≤", Binding::Sum),
            Greater => ("&gt;", Binding::Sum),
            AtLeast => ("≥", Binding::Sum),
            Equal => ("=", Binding::Sum),
            _ => ("≠", Binding::Sum),
        };
        links.push((sign, operand.set(least)));
    }
    row(&links)
}

/// Operands, each after its sign, halved again and again: browsers limit the depth of elements.
fn row(links: &[(&str, String)]) -> String {
    match links.split_at(links.len() / 2) {
        ([], [(_, only)]) => only.clone(),
        (left, right) => tag("mrow", &(row(left) + &tag("mo", right[0].0) + &row(right))),
    }
}

/// ∂²f/∂x∂y, or ∂/∂x (…) if f is more than a name.
fn derivative(of: &Tree, axes: &[Tree]) -> String {
    const PARTIAL: &str = "<mi mathvariant=\"normal\">∂</mi>";
    let raised = |base: String, order: usize| match order {
        1 => base,
        _ => tag("msup", &(base + &tag("mn", &order.to_string()))),
    };
    let along = |same: &[Tree]| PARTIAL.to_owned() + &raised(same[0].to_mathml(), same.len());
    let below = tag("mrow", &axes.chunk_by(|a, b| a == b).map(along).collect::<String>());
    let above = raised(PARTIAL.into(), axes.len());
    match of {
        Tree::Name(_) => tag("mfrac", &(tag("mrow", &(above + &of.to_mathml())) + &below)),
        _ => tag("mrow", &(tag("mfrac", &(above + &below)) + &fenced("(", &of.to_mathml(), ")"))),
    }
}

fn symbol(name: &str) -> &str {
    match name {
        "pi" => "π",
        "omega" => "ω",
        "Omega" => "Ω",
        "re" => "Re",
        "re_st" => "ReSt",
        name => name,
    }
}

fn tag(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

fn fenced(open: &str, content: &str, close: &str) -> String {
    tag("mrow", &(tag("mo", open) + content + &tag("mo", close)))
}
