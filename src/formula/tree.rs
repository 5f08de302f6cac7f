//! A formula as it was read, and its spelling beyond doubt.

use std::fmt;

use super::operations::Operation::{self, *};
use crate::number::format_number;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tree {
    /// Never negative: a minus is an operation.
    Number(f64),
    Name(String),
    Apply(Operation, Vec<Tree>),
    /// A sum or a product, taken from the left. It is flat, so that a long one is not deep.
    Chain(Box<Tree>, Vec<(Operation, Tree)>),
    /// `a < b`, or `a < b < c`, which holds if both its parts do.
    Comparison(Box<Tree>, Vec<(Operation, Tree)>),
}

/// How tightly a tree holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Comparison,
    Sum,
    Product,
    Signed,
    Power,
    Atom,
}

impl Binding {
    fn of(operation: Operation) -> Self {
        match operation {
            Add | Subtract => Self::Sum,
            Multiply | Divide => Self::Product,
            Negate => Self::Signed,
            Power => Self::Power,
            _ => Self::Atom,
        }
    }
}

impl Tree {
    pub(super) fn unary(operation: Operation, operand: Self) -> Self {
        Self::Apply(operation, vec![operand])
    }

    pub(super) fn binary(operation: Operation, left: Self, right: Self) -> Self {
        let binding = Binding::of(operation);
        match left {
            _ if binding > Binding::Product => Self::Apply(operation, vec![left, right]),
            Self::Chain(first, mut rest) if Binding::of(rest[0].0) == binding => {
                rest.push((operation, right));
                Self::Chain(first, rest)
            }
            _ => Self::Chain(Box::new(left), vec![(operation, right)]),
        }
    }

    /// Its value, if it is just a number, with or without a minus.
    pub fn plain_number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Apply(Negate, operands) => Some(-operands[0].plain_number()?),
            _ => None,
        }
    }

    fn is_signed_power(&self) -> bool {
        match self {
            Self::Apply(Negate, operands) => operands[0].is_signed_power(),
            _ => self.binding() == Binding::Power,
        }
    }

    pub fn uses(&self, name: &str) -> bool {
        self.parts().into_iter().any(|part| part.is_name(&[name]))
    }

    pub(super) fn is_name(&self, names: &[&str]) -> bool {
        matches!(self, Self::Name(name) if names.contains(&name.as_str()))
    }

    /// Itself and all its parts, in the order that they are written.
    pub(super) fn parts(&self) -> Vec<&Self> {
        let (mut parts, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            parts.push(tree);
            match tree {
                Self::Number(_) | Self::Name(_) => {}
                Self::Apply(_, operands) => pending.extend(operands.iter().rev()),
                Self::Chain(first, rest) | Self::Comparison(first, rest) => {
                    pending.extend(rest.iter().rev().map(|(_, operand)| operand));
                    pending.push(first);
                }
            }
        }
        parts
    }

    pub(super) fn binding(&self) -> Binding {
        match self {
            Self::Apply(operation, _) => Binding::of(*operation),
            Self::Chain(_, rest) => Binding::of(rest[0].0),
            Self::Comparison(..) => Binding::Comparison,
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
        formatter.write_str(&match self {
            Self::Number(value) => format_number(*value),
            Self::Name(name) => name.clone(),
            Self::Chain(first, rest) | Self::Comparison(first, rest) => {
                let mut text = first.held(if self.binding() == Product { Product } else { Sum });
                for (operation, operand) in rest {
                    let (sign, least) = match operation {
                        Add => (" + ", Product),
                        Subtract => (" - ", Product),
                        Multiply => ("*", Signed),
                        Divide => ("/", Signed),
                        Less => (" < ", Sum),
                        AtMost => (" <= ", Sum),
                        Greater => (" > ", Sum),
                        AtLeast => (" >= ", Sum),
                        Equal => (" == ", Sum),
                        _ => (" != ", Sum),
                    };
                    text = text + sign + &operand.held(least);
                }
                text
            }
            Self::Apply(Power, parts) => {
                // Programs differ on how a^b^c groups.
                let least = if parts[1].is_signed_power() { Atom } else { Signed };
                parts[0].held(Atom) + "^" + &parts[1].held(least)
            }
            Self::Apply(Negate, parts) => "-".to_owned() + &parts[0].held(Signed),
            Self::Apply(function, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                format!("{}({})", function.name(), arguments.join(", "))
            }
        })
    }
}
