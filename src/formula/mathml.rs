//! A formula set as mathematics, so that one sees how it was read.

use super::operations::Operation;
use super::tree::{Binding, Tree};
use crate::case::format_number;

impl Tree {
    /// One MathML element. Names hold only letters, digits and `_`, so nothing needs escaping.
    pub fn to_mathml(&self) -> String {
        use Binding::{Atom, Power, Product, Signed, Sum};
        let (operation, operands) = match self {
            Self::Number(value) => return tag("mn", &format_number(*value)),
            Self::Name(name) => return tag("mi", symbol(name)),
            Self::Apply(operation, operands) => (operation, operands),
        };
        let part = |index: usize, least: Binding| {
            let (operand, text) = (&operands[index], operands[index].to_mathml());
            // A fraction's bar holds it together, and a sign after an operator reads badly.
            let is_fraction = matches!(operand, Self::Apply(Operation::Divide, _));
            let is_held = operand.binding() >= least || (is_fraction && least < Atom);
            if is_held { text } else { fenced("(", &text, ")") }
        };
        let between = |left, sign, right| part(0, left) + &tag("mo", sign) + &part(1, right);
        match operation {
            Operation::Add => tag("mrow", &between(Sum, "+", Product)),
            Operation::Subtract => tag("mrow", &between(Sum, "−", Product)),
            Operation::Multiply => tag("mrow", &between(Product, "⋅", Power)),
            Operation::Negate => tag("mrow", &(tag("mo", "−") + &part(0, Signed))),
            Operation::Divide => tag("mfrac", &(part(0, Sum) + &part(1, Sum))),
            Operation::Power => tag("msup", &(part(0, Atom) + &part(1, Sum))),
            Operation::Sqrt => tag("msqrt", &part(0, Sum)),
            Operation::Abs => fenced("|", &part(0, Sum), "|"),
            function => {
                let arguments: Vec<_> = operands.iter().map(Self::to_mathml).collect();
                let list = fenced("(", &arguments.join("<mo>,</mo>"), ")");
                tag("mrow", &(tag("mi", function.name()) + &list))
            }
        }
    }
}

fn symbol(name: &str) -> &str {
    match name {
        "pi" => "π",
        "omega" => "ω",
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
