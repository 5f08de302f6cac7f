//! Case files.

use std::fmt;

use serde::Serialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::text::given_twice;
use super::{Problem, Stir, Vocabulary, encoding, version};
use crate::Error;
use crate::number::parse_number;
use crate::problem::stirs;
use crate::words::{quote, same_name, trim};

/// 1 MB. A reader need fetch only one byte more to have a larger file refused.
pub const MAX_FILE_BYTES: usize = 1_000_000;

/// An object's members in order, repeats included, with their values not yet read.
type Members<'a> = Vec<(String, &'a RawValue)>;

impl Problem {
    /// Reads a JSON object of keys, or the `case` member of a result.
    pub fn from_json(text: &str) -> Result<Problem, Error> {
        Problem::default().with_json(text, Vocabulary::Problem)
    }

    /// Reads a case file in whichever Unicode encoding it was saved.
    pub fn from_file_bytes(bytes: &[u8]) -> Result<Problem, Error> {
        Problem::default().with_file_bytes(bytes)
    }

    /// This problem with the keys that a case file gives.
    pub fn with_file_bytes(&self, bytes: &[u8]) -> Result<Problem, Error> {
        self.with_bytes(bytes, Vocabulary::Problem)
    }

    /// The same, with a note for each formula of an older file that had to be put in brackets.
    pub fn with_file_and_notes(&self, bytes: &[u8]) -> Result<(Problem, Vec<String>), Error> {
        parse(&decode(bytes)?, self, Vocabulary::Problem)
    }

    pub(crate) fn with_json(&self, text: &str, vocabulary: Vocabulary) -> Result<Problem, Error> {
        check_size(text.len())?;
        Ok(parse(text, self, vocabulary)?.0)
    }

    pub(crate) fn with_bytes(
        &self,
        bytes: &[u8],
        vocabulary: Vocabulary,
    ) -> Result<Problem, Error> {
        Ok(parse(&decode(bytes)?, self, vocabulary)?.0)
    }

    /// The text of a case file: the format's version, every number, and the formulas that are set.
    pub fn to_file_text(&self) -> String {
        #[derive(Serialize)]
        struct File<'a> {
            version: u32,
            #[serde(flatten)]
            problem: &'a Problem,
        }
        let file = File { version: self.version(), problem: self };
        serde_json::to_string_pretty(&file).expect("a case holds only text and numbers") + "\n"
    }
}

fn decode(bytes: &[u8]) -> Result<String, Error> {
    check_size(bytes.len())?;
    encoding::decode(bytes).ok_or_else(|| {
        let message = "The case file is not UTF-8 or UTF-16 text. Save it as JSON, in UTF-8.";
        Error::InvalidCase(message.to_owned())
    })
}

fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_FILE_BYTES {
        return Err(Error::InvalidCase(
            "A case file may be at most 1 MB. This is larger.".to_owned(),
        ));
    }
    Ok(())
}

fn parse(
    text: &str,
    base: &Problem,
    vocabulary: Vocabulary,
) -> Result<(Problem, Vec<String>), Error> {
    let members = case_members(text, vocabulary).map_err(Error::InvalidCase)?;
    let texts: Result<Vec<_>, _> =
        members.iter().filter_map(|member| as_pair(member, vocabulary)).collect();
    let texts = texts.map_err(Error::InvalidCase)?;
    let pairs: Vec<_> = texts.iter().map(|(name, text)| (*name, text.as_str())).collect();
    let (mut problem, base) =
        (base.edited(&pairs, vocabulary)?, base.base_for(&pairs, vocabulary)?);
    let finished = |problem: Problem| problem.with_definitions_of(&base)?.validated();
    match finished(problem.clone()) {
        Err(_) if is_from_older_release(text) => {
            let notes = problem.bracket_misread_formulas(&|_| true);
            Ok((finished(problem)?, notes))
        }
        outcome => Ok((outcome?, Vec::new())),
    }
}

/// Whether it names an older version, or is a result, which names none. Other text without a
/// version is being written by hand.
fn is_from_older_release(text: &str) -> bool {
    members(without_marks(text)).unwrap_or_default().iter().any(|(name, value)| {
        same_name(name, "case")
            || (version::is_key(name) && version::predates_refusals(&as_text(value)))
    })
}

fn case_members(text: &str, vocabulary: Vocabulary) -> Result<Members<'_>, String> {
    const EXPECTED: &str = r#"A case is a JSON object, such as {"nx": 8, "start": "impulsive"}"#;
    let text = without_marks(text);
    if trim(text).is_empty() {
        return Err(format!("{EXPECTED}. This is empty."));
    }
    if trim(text).starts_with("```") {
        return Err(format!("{EXPECTED}. Remove the ``` lines around it."));
    }
    if !trim(text).starts_with(['{', '/', '#']) {
        return Err(format!("{EXPECTED}, not {}.", quote(trim(text))));
    }
    let outer = members(text).map_err(|error| syntax_fault("The case", text, &error))?;
    if outer.iter().any(|(name, value)| same_name(name, "lesson") && value.get().starts_with('{')) {
        return Err("This is a lesson, not a case. Drop it on the lab's page.".to_owned());
    }
    check_version(&outer, vocabulary)?;

    let mut cases = outer.iter().filter(|(name, _)| same_name(name, "case"));
    let Some(&(_, case)) = cases.next() else {
        return Ok(outer);
    };
    if let Some((_, second)) = cases.find(|(_, other)| other.get() != case.get()) {
        return Err(given_twice("case", case.get(), second.get()));
    }
    if let Some(key) = outer.iter().find_map(|(name, _)| vocabulary.find(name)) {
        return Err(format!("{} stands beside \"case\". Move it inside.", key.name()));
    }
    let inner =
        members(case.get()).map_err(|_| format!("{EXPECTED}, not {}.", quote(case.get())))?;
    check_version(&inner, vocabulary)?;
    Ok(inner)
}

/// Leading line breaks stay, so that an error's line number is right.
pub(super) fn without_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}'])
}

/// Shows the text at the fault, which names the key in a file with one key to a line.
pub(super) fn syntax_fault(subject: &str, text: &str, error: &serde_json::Error) -> String {
    const BYTES_BEFORE: usize = 24;
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let start = line.floor_char_boundary(error.column().saturating_sub(BYTES_BEFORE));
    let near = trim(&line[start..]);
    let hint = if near.contains("//") || near.contains("/*") || near.contains('#') {
        " JSON has no comments."
    } else if near.contains(['\'', '‘', '“', '”', '„']) {
        " JSON needs straight double quotes."
    } else {
        ""
    };
    format!("{subject} is not valid JSON: {error}, near {}.{hint}", quote(near))
}

/// This comes before the keys: a newer file's unknown keys are not the news.
fn check_version(members: &Members, vocabulary: Vocabulary) -> Result<(), String> {
    let mut versions = members.iter().filter(|(name, _)| version::is_key(name));
    versions.try_for_each(|(_, value)| version::check(&as_text(value), vocabulary))
}

/// A key and its value as typed text, unless the member says nothing of the flow. `about` is
/// for people: the gallery's files have their titles there.
fn as_pair<'a>(
    (name, value): &'a (String, &RawValue),
    vocabulary: Vocabulary,
) -> Option<Result<(&'a str, String), String>> {
    if version::is_key(name) || (vocabulary == Vocabulary::Problem && same_name(name, "about")) {
        return None;
    }
    let text = match vocabulary.find(name) {
        Some(key) if key.is_formula() && value.get().starts_with(['[', '{', 'n', 't', 'f']) => Err(
            format!("{name} accepts a number or a formula in quotes, not {}.", quote(value.get())),
        ),
        Some(key) if key.is_stirs() && value.get().starts_with('[') => {
            let list = serde_json::from_str::<Vec<&RawValue>>(value.get()).unwrap_or_default();
            let list: Result<Vec<_>, _> = list.into_iter().enumerate().map(read_stir).collect();
            list.map(|list| stirs::to_text(&list))
        }
        _ => Ok(as_text(value)),
    };
    Some(text.map(|text| (name.as_str(), text)))
}

fn read_stir((index, value): (usize, &RawValue)) -> Result<Stir, String> {
    let fault = |why: String| stirs::fault(index, &why);
    let members = members(value.get()).map_err(|_| {
        fault(format!("{} is not an object of t, x, y, u and v", quote(value.get())))
    })?;

    let mut texts: [Option<String>; 5] = Default::default();
    for (name, value) in members {
        let place = stirs::PARTS
            .iter()
            .position(|(part, ..)| same_name(part, &name))
            .ok_or_else(|| fault(format!("{} is not one of t, x, y, u and v", quote(&name))))?;
        let text = as_text(value);
        let first = texts[place].get_or_insert_with(|| text.clone());
        if parse_number(first) != parse_number(&text) {
            return Err(fault(format!("{} is given twice", stirs::PARTS[place].0)));
        }
    }
    if let Some(place) = texts.iter().position(Option::is_none) {
        return Err(fault(format!("{} is missing", stirs::PARTS[place].0)));
    }
    stirs::from_parts(index, texts.each_ref().map(|text| text.as_deref().unwrap_or_default()))
}

/// A string's content, or any other value as written: so `8` and `"8"` are the same.
fn as_text(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

/// Reading into a map would silently keep only the last of two members with one name.
pub(crate) fn members(text: &str) -> serde_json::Result<Members<'_>> {
    struct InOrder;

    impl<'a> Visitor<'a> for InOrder {
        type Value = Members<'a>;

        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("an object")
        }

        fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }

    let mut reader = serde_json::Deserializer::from_str(text);
    let members = reader.deserialize_map(InOrder)?;
    reader.end()?;
    Ok(members)
}
