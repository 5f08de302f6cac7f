//! What a typed word means: a name, several names run together, or a slip.

use super::Fault;
use super::operations::{FUNCTIONS, Operation};
use super::tokens::{Kind, Token};
use crate::words::{nearest, quote};

/// Other spellings, which count unless they are defined as something else.
const SYNONYMS: [(&str, &str); 4] =
    [("rest", "re_st"), ("im", "imag"), ("sgn", "sign"), ("heaviside", "step")];

/// Longer words are not tried as products.
const LONGEST_PRODUCT: usize = 12;

/// Replaces each word by the known names that it stands for. A slip may also be for a `keyword`.
pub fn resolve(tokens: Vec<Token>, known: &[&str], keywords: &[&str]) -> Result<Vec<Token>, Fault> {
    let mut resolved = Vec::new();
    for token in tokens {
        let Kind::Name(word) = &token.kind else {
            resolved.push(token);
            continue;
        };
        let Some(names) = meaning(word, known) else {
            return Fault::at(token.place, unknown(word, &[known, keywords].concat()));
        };
        let named = |name: &str| Token { kind: Kind::Name(name.into()), ..token.clone() };
        resolved.extend(names.into_iter().map(named));
    }
    Ok(resolved)
}

fn meaning<'a>(word: &'a str, known: &[&'a str]) -> Option<Vec<&'a str>> {
    let is_known = |name| known.contains(&name) || Operation::function(name).is_some();
    if is_known(word) {
        return Some(vec![word]);
    }
    if let Some(&(_, name)) = SYNONYMS.iter().find(|(other, name)| *other == word && is_known(name))
    {
        return Some(vec![name]);
    }
    let mut products = Vec::new();
    if word.len() <= LONGEST_PRODUCT {
        find_products(word, known, &mut Vec::new(), &mut products);
    }
    products.pop().filter(|_| products.is_empty())
}

/// `kx` is k·x. But nobody writes a name twice, or `e` or a late `i`, to mean a product.
fn find_products<'a>(
    rest: &str,
    known: &[&'a str],
    factors: &mut Vec<&'a str>,
    products: &mut Vec<Vec<&'a str>>,
) {
    if rest.is_empty() {
        return products.push(factors.clone());
    }
    for &name in known {
        let is_unlikely =
            factors.contains(&name) || name == "e" || (name == "i" && !factors.is_empty());
        if let Some(rest) = rest.strip_prefix(name).filter(|_| !is_unlikely && products.len() < 2) {
            factors.push(name);
            find_products(rest, known, factors, products);
            factors.pop();
        }
    }
}

fn unknown(word: &str, known: &[&str]) -> String {
    if word == "log" {
        return "log is ambiguous: write ln(x) or ln(x)/ln(10).".into();
    }
    let candidates = known.iter().copied().chain(FUNCTIONS.map(|(name, _)| name));
    let guess = nearest(word, candidates).unwrap_or_default();
    format!("Unknown name {}. The nearest known one is {guess}.", quote(word))
}
