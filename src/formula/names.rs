//! What a typed word means: a name, several names run together, a function, or a slip.
//!
//! The meanings of format version 2 are tried first, so that nothing added later changes them.

use super::operations::{FUNCTIONS, LATER_FUNCTIONS, Operation};
use super::spelling::folded;
use super::tokens::{Kind, Token};
use super::{Fault, dialects};
use crate::words::{near, quote};

/// Other spellings, which count unless they are defined as something else.
const SYNONYMS: [(&str, &str); 4] =
    [("rest", "re_st"), ("im", "imag"), ("sgn", "sign"), ("heaviside", "step")];

/// Longer words are not tried as products.
const LONGEST_PRODUCT: usize = 12;

#[derive(Clone)]
pub struct Name {
    pub spelling: String,
    folded: String,
    pub step: usize,
    /// Whether it was given to a formula in x, y or t.
    pub is_field: bool,
    /// Whether it was given to a comparison.
    pub is_condition: bool,
}

impl Name {
    pub fn new(spelling: &str, step: usize) -> Self {
        Self {
            spelling: spelling.into(),
            folded: folded(spelling),
            step,
            is_field: false,
            is_condition: false,
        }
    }
}

/// The names or the function that a word stands for, each with the letters that stood for it.
type Meaning<'a> = Vec<(Kind, &'a str)>;

/// Replaces each word by what it stands for. A slip may also be for a `keyword`.
pub fn resolve(tokens: Vec<Token>, known: &[Name], keywords: &[&str]) -> Result<Vec<Token>, Fault> {
    let (mut resolved, mut spellings) = (Vec::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let meaning = match token.word() {
            None => vec![(token.kind.clone(), "")],
            Some(word) => match meaning(word, known) {
                Some(meaning) => meaning,
                None => {
                    let is_called = tokens.get(at + 1).is_some_and(|next| next.is_any("("));
                    let message = unknown(word, is_called, known, keywords);
                    return Fault::at(token.place.clone(), message);
                }
            },
        };
        for (kind, spelling) in meaning {
            resolved.push(Token { kind, place: token.place.clone() });
            spellings.push(spelling);
        }
    }
    check_letter_case(&resolved, &spellings)?;
    Ok(resolved)
}

/// Whether a word had a meaning in format version 2.
pub fn is_released(word: &str, known: &[Name]) -> bool {
    released_meaning(word, known).is_some()
}

pub fn function(word: &str, known: &[Name]) -> Option<Operation> {
    match meaning(word, known)?[..] {
        [(Kind::Function(function), _)] => Some(function),
        _ => None,
    }
}

/// Why a name cannot be defined. The first `built_in` of those known are not definitions.
pub fn objection(name: &str, known: &[Name], built_in: usize, reserved: &[&str]) -> Option<String> {
    let lower = folded(name);
    let (own, defined) = known.split_at(built_in);
    // T or Ω is a new quantity, but Re = 100 would only seem to set the case's number.
    // And e may be taken over: it is a courtesy, and a likely name.
    let is_new = name == "e" || name == "Omega" || (name.len() == 1 && name != lower);
    let is_taken = defined.iter().any(|known| known.spelling == name)
        || (own.iter().any(|known| known.folded == lower) && !is_new)
        || reserved.contains(&lower.as_str())
        || Operation::function(&lower).is_some();
    is_taken.then(|| format!("{name} already has a meaning. Choose another name."))
}

fn meaning<'a>(word: &'a str, known: &[Name]) -> Option<Meaning<'a>> {
    released_meaning(word, known).or_else(|| {
        // With A defined, Asin is no way to write the inverse sine.
        let is_scaled = word.starts_with('A')
            && known.iter().any(|name| name.spelling == "A")
            && Operation::function(&word[1..]).is_some();
        let lower = folded(word);
        let later = |word: &str| Operation::later_function(word).map(Kind::Function);
        let other = |word: &String| later(&folded(word)).or_else(|| single(word, known));
        let kind = later(&lower).or_else(|| dialects::synonyms(word).iter().find_map(other));
        Some(vec![(kind.filter(|_| !is_scaled)?, word)])
    })
}

fn released_meaning<'a>(word: &'a str, known: &[Name]) -> Option<Meaning<'a>> {
    let lower = folded(word);
    let synonym = || single(SYNONYMS.iter().find(|(other, _)| *other == lower)?.1, known);
    if let Some(kind) = single(word, known).or_else(synonym) {
        return Some(vec![(kind, word)]);
    }
    let mut products = Vec::new();
    if word.len() <= LONGEST_PRODUCT {
        find_products(&lower, known, &mut Vec::new(), &mut products);
    }
    let mut rest = word;
    let factors = products.pop().filter(|_| products.is_empty())?.into_iter().map(|factor| {
        let spelling;
        (spelling, rest) = rest.split_at(factor.len());
        Some((single(spelling, known)?, spelling))
    });
    factors.collect()
}

/// A name's exact spelling wins. Letter case does not count otherwise, if that leaves one name.
fn single(word: &str, known: &[Name]) -> Option<Kind> {
    if known.iter().any(|name| name.spelling == word) {
        return Some(Kind::Name(word.into()));
    }
    let lower = folded(word);
    let mut alike = known.iter().filter(|name| name.folded == lower).map(|name| &name.spelling);
    match alike.next() {
        Some(first) => alike.all(|other| other == first).then(|| Kind::Name(first.clone())),
        None => Operation::function(&lower).map(Kind::Function),
    }
}

/// `kx` is k·x. But nobody writes a name twice, or `e` or a late `i`, to mean a product.
fn find_products<'a>(
    rest: &str,
    known: &'a [Name],
    factors: &mut Vec<&'a str>,
    products: &mut Vec<Vec<&'a str>>,
) {
    if rest.is_empty() && !products.contains(factors) {
        return products.push(factors.clone());
    }
    for name in known.iter().map(|name| name.folded.as_str()) {
        let is_unlikely = |factors: &[&str]| {
            factors.contains(&name) || name == "e" || (name == "i" && !factors.is_empty())
        };
        if let Some(rest) = rest.strip_prefix(name)
            && !is_unlikely(factors)
            && products.len() < 2
        {
            factors.push(name);
            find_products(rest, known, factors, products);
            factors.pop();
        }
    }
}

/// Two spellings of a name were meant as two quantities, in t beside T and in h/H.
fn check_letter_case(tokens: &[Token], spellings: &[&str]) -> Result<(), Fault> {
    let has_time = spellings.contains(&"t");
    for (at, (token, &spelling)) in tokens.iter().zip(spellings).enumerate() {
        let Some(name) = token.word().filter(|&name| name != spelling) else { continue };
        let divides = |sign: usize, other: usize| {
            tokens.get(sign).is_some_and(|sign| sign.is_any("/"))
                && spellings.get(other) == Some(&name)
        };
        let is_ratio = divides(at + 1, at + 2) || (at > 1 && divides(at - 1, at - 2));
        if (spelling == "T" && has_time) || (is_ratio && folded(spelling) == folded(name)) {
            let choice = format!("Define {spelling}, or write {name} if that is meant");
            let message = format!("{spelling} is not defined, and stands beside {name}. {choice}.");
            return Fault::at(token.place.clone(), message);
        }
    }
    Ok(())
}

fn unknown(word: &str, is_called: bool, known: &[Name], keywords: &[&str]) -> String {
    let lower = folded(word);
    if lower == "log" {
        return "log is ambiguous: write ln(x) or log10(x).".into();
    }
    let alike = known.iter().filter(|name| name.folded == lower).map(|name| name.spelling.as_str());
    if let [one, .., other] = alike.collect::<Vec<_>>()[..] {
        return format!("{word} is ambiguous: write {one} or {other}.");
    }
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let cuts =
        || word.char_indices().take(LONGEST_PRODUCT).skip(1).map(|(at, _)| word.split_at(at));
    let factor_and_function =
        cuts().find(|(a, b)| is_released(a, known) && Operation::function(&folded(b)).is_some());
    // LaTeX's \cos2\pi y, or sinx.
    let is_argument =
        |it: &str| it.starts_with(|c: char| c.is_ascii_digit()) || is_released(it, known);
    let function_and_argument =
        cuts().filter(|(a, b)| function(a, known).is_some() && is_argument(b)).last();
    let functions = FUNCTIONS.iter().chain(&LATER_FUNCTIONS).map(|&(name, _)| name);
    let names = known.iter().map(|name| name.spelling.as_str()).chain(keywords.iter().copied());
    let advice = if let Some(hint) = dialects::hint_for(&lower) {
        hint.into()
    } else if let Some((function, argument)) = function_and_argument {
        let mut advice = format!("Put the whole argument in brackets: {function}({argument}…).");
        if is_called && stem == function {
            advice += &format!(" For a power, write {function}(…)^{argument}.");
        }
        advice
    } else if stem != word && is_released(stem, known) {
        match &word[stem.len()..] {
            "0" | "1" => "It has not been defined. The coordinates are x and y.".into(),
            digits => {
                format!("For a power, write {stem}^{digits}. For a product, {stem}*{digits}.")
            }
        }
    } else if let Some((factor, function)) = factor_and_function {
        format!("For a product, write {factor}*{function}(…).")
    } else if let Some(guess) = near(word, names.chain(functions)) {
        format!("The nearest known one is {guess}.")
    } else {
        "It is not a function, and has not been defined.".into()
    };
    format!("Unknown name {}. {advice}", quote(word))
}
