//! A formula as it was read, and its spelling beyond doubt.

use std::fmt;

use super::operations::Operation;
use crate::case::format_number;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tree {
    /// Never negative: a minus is an operation.
    Number(f64),
    Name(String),
    Apply(Operation, Vec<Tree>),
}

/// How tightly a tree holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Sum,
    Product,
    Signed,
    Power,
    Atom,
}

impl Tree {
    pub(super) fn unary(operation: Operation, operand: Self) -> Self {
        Self::Apply(operation, vec![operand])
    }

    pub(super) fn binary(operation: Operation, left: Self, right: Self) -> Self {
        Self::Apply(operation, vec![left, right])
    }

    /// Its value, if it is just a number, with or without a minus.
    pub fn plain_number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Apply(Operation::Negate, operands) => Some(-operands[0].plain_number()?),
            _ => None,
        }
    }

    pub(super) fn binding(&self) -> Binding {
        match self {
            Self::Apply(Operation::Add | Operation::Subtract, _) => Binding::Sum,
            Self::Apply(Operation::Multiply | Operation::Divide, _) => Binding::Product,
            Self::Apply(Operation::Negate, _) => Binding::Signed,
            Self::Apply(Operation::Power, _) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// Its spelling, in brackets if it binds less tightly than `least`.
    pub(super) fn held(&self, least: Binding) -> String {
        if self.binding() < least { format!("({self})") } else { self.to_string() }
    }
}

/// Reads back as the same tree.
impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        use Binding::{Atom, Product, Signed, Sum};
        let (operation, operands) = match self {
            Self::Number(value) => return formatter.write_str(&format_number(*value)),
            Self::Name(name) => return formatter.write_str(name),
            Self::Apply(operation, operands) => (operation, operands),
        };
        let between = |left, sign, right| operands[0].held(left) + sign + &operands[1].held(right);
        formatter.write_str(&match operation {
            Operation::Add => between(Sum, " + ", Product),
            Operation::Subtract => between(Sum, " - ", Product),
            Operation::Multiply => between(Product, "*", Signed),
            Operation::Divide => between(Product, "/", Signed),
            Operation::Power => between(Atom, "^", Signed),
            Operation::Negate => "-".to_owned() + &operands[0].held(Signed),
            function => {
                let arguments: Vec<_> = operands.iter().map(Self::to_string).collect();
                format!("{}({})", function.name(), arguments.join(", "))
            }
        })
    }
}
