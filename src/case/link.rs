//! Cases in the page's address: `version=1&element=crouzeix-raviart&start=impulsive`.

use super::link_repair::formulas::{Origin, encode, mendings, unguarded, with_comparisons};
use super::text::{AnyKey, Draft, given_twice};
use super::{FORMULA_KEYS, KEYS, Problem, Vocabulary, link_repair, version};
use crate::physics::{Physics, Readings};
use crate::problem::stirs;
use crate::words::{quote, same_name, trim};

/// 64 kB, which holds any valid case.
pub const MAX_LINK_BYTES: usize = 64 * 1024;

/// For a link that says it has formulas: the longest address that Chromium opens.
const MAX_FORMULA_LINK_BYTES: usize = 2048 * 1024;

const MAX_PROBLEMS: usize = 8;

/// All that could be read from a link.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProblemLink {
    /// Always valid.
    pub problem: Problem,
    pub view: Vec<(String, String)>,
    /// A message for each part that was left out, or that had two readings.
    pub faults: Vec<String>,
    /// One for each formula of an older link that had to be put in brackets.
    pub notes: Vec<String>,
    /// The id of the gallery's flow that the link began with, if it named one.
    pub flow: Option<&'static str>,
    /// The keys and texts of the formulas that were left out, for the user to mend.
    pub refused_formulas: Vec<(&'static str, String)>,
}

impl Problem {
    /// The version and each key that differs from its default, with no leading `#`. It never
    /// names a flow of the gallery, so it does not change when that is tuned.
    pub fn to_link(&self) -> String {
        let mut link = format!("version={}", self.version());
        let default = Problem::default();
        let keys = KEYS.iter().filter_map(|key| Vocabulary::Problem.find(key.name));
        for key in keys.filter(|key| key.text(self) != key.text(&default)) {
            link += &format!("&{}={}", key.name(), key.text(self));
        }
        for key in FORMULA_KEYS {
            link.extend(
                self.formula(key.name).map(|text| format!("&{}={}", key.name, encode(text))),
            );
        }
        link
    }

    /// Keeps what is good in a link and names the rest. `view_keys` are passed through.
    pub fn from_link(text: &str, view_keys: &[&str]) -> ProblemLink {
        read_link(text, view_keys, Vocabulary::Problem)
    }
}

pub(crate) fn read_link(text: &str, view_keys: &[&str], vocabulary: Vocabulary) -> ProblemLink {
    let mut faults = Vec::new();
    let text = trim(text);
    let mut text = text.strip_prefix('#').unwrap_or(text);
    let has_formulas = vocabulary == Vocabulary::Problem
        && ["version=2", "version=3", "version=4"].iter().any(|it| text.contains(it));
    let limit = if has_formulas { MAX_FORMULA_LINK_BYTES } else { MAX_LINK_BYTES };
    if text.len() > limit {
        text = whole_parts_that_fit(text, limit);
        faults.push(format!("The link is longer than {} kB. Its end was left out.", limit / 1024));
    }
    let is_key = |name: &str| {
        version::is_key(name)
            || vocabulary.is_flow(name)
            || vocabulary.find(name).is_some()
            || view_keys.iter().any(|key| same_name(key, name))
    };
    let parts = link_repair::parts(text, &is_key);

    let mut reader = Reader::new(view_keys, vocabulary, Origin::of(&parts));
    reader.with_comparisons = link_repair::parts(&with_comparisons(text), &is_key);
    for stage in Stage::ALL {
        let parts = parts.iter().filter(|part| Stage::of(part, vocabulary) == stage);
        faults.extend(parts.filter_map(|part| reader.read(part).err()));
    }
    if faults.len() > MAX_PROBLEMS {
        let more = faults.split_off(MAX_PROBLEMS - 1).len();
        faults.push(format!("{more} more parts of the link were left out."));
    }
    faults.extend(std::iter::from_fn(|| reader.drop_conflicting_key()));

    if let Some((_, given)) = reader.first_texts.iter().find(|(key, _)| *key == "define")
        && reader.base.merged_definitions(given) != *given
    {
        faults.extend(reader.draft.problem.unused_definition(given, &reader.base));
    }

    let Reader { draft, view, notes, refused_formulas, .. } = reader;
    ProblemLink { flow: draft.flow, problem: draft.problem, view, faults, notes, refused_formulas }
}

/// A part is read after those that it may depend on.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Flow,
    Plain,
    Definitions,
    Exact,
    Formulas,
}

impl Stage {
    const ALL: [Self; 5] =
        [Self::Flow, Self::Plain, Self::Definitions, Self::Exact, Self::Formulas];

    fn of(part: &str, vocabulary: Vocabulary) -> Self {
        let name = part.split('=').next().unwrap_or(part);
        match vocabulary.find(name) {
            Some(key @ AnyKey::Formula(_)) if key.name() == "define" => Self::Definitions,
            Some(key @ AnyKey::Formula(_)) if key.name().starts_with("exact") => Self::Exact,
            Some(key) if key.is_formula() => Self::Formulas,
            None if vocabulary.is_flow(name) => Self::Flow,
            _ => Self::Plain,
        }
    }
}

struct Reader<'a> {
    vocabulary: Vocabulary,
    /// What holds for a key that is left out.
    base: Problem,
    draft: Draft,
    view_keys: &'a [&'a str],
    view: Vec<(String, String)>,
    refused_formulas: Vec<(&'static str, String)>,
    notes: Vec<String>,
    /// A link that names no version may be of any age.
    may_be_older: bool,
    /// Each formula that was kept, as the link gave it.
    first_texts: Vec<(&'static str, String)>,
    origin: Origin,
    /// The link's parts, if no `>` in them is the mark of a reply.
    with_comparisons: Vec<String>,
}

impl<'a> Reader<'a> {
    fn new(view_keys: &'a [&'a str], vocabulary: Vocabulary, origin: Origin) -> Self {
        let (base, draft) = (Problem::default(), Draft::new(Problem::default()));
        Self {
            vocabulary,
            base,
            draft,
            view_keys,
            view: Vec::new(),
            refused_formulas: Vec::new(),
            notes: Vec::new(),
            may_be_older: true,
            first_texts: Vec::new(),
            origin,
            with_comparisons: Vec::new(),
        }
    }

    fn read(&mut self, part: &str) -> Result<(), String> {
        let cut_short =
            || format!("{} has no value. The link may have been cut short.", quote(part));
        let (name, value) = part.split_once('=').ok_or_else(cut_short)?;
        if version::is_key(name) {
            return link_repair::read_value(value, &mut |text| {
                self.may_be_older = version::predates_refusals(text);
                version::check(text, self.vocabulary)
            });
        }
        if let Some(name) = self.view_keys.iter().find(|key| same_name(key, name)) {
            return self.read_view(name, link_repair::decode(value));
        }
        if self.vocabulary.is_flow(name) {
            link_repair::read_value(value, &mut |id| self.draft.begin_with(id))?;
            self.base = self.draft.problem.clone();
            return Ok(());
        }
        match self.vocabulary.known(name)? {
            key if key.is_stirs() => self.read_stirs(key, value),
            // Empty text unsets a formula of the gallery's flow.
            key if value.is_empty() && self.base.formula(key.name()).is_none() => Err(cut_short()),
            key if key.is_formula() || key.name() == "adapt" => self.read_formula(key, value),
            key => link_repair::read_value(value, &mut |text| self.draft.set(key, text)),
        }
    }

    fn read_view(&mut self, name: &str, text: String) -> Result<(), String> {
        match self.view.iter().find(|(given, _)| given == name) {
            Some((_, first)) if *first != text => return Err(given_twice(name, first, &text)),
            Some(_) => {}
            None => self.view.push((name.to_owned(), text)),
        }
        Ok(())
    }

    /// Stirs are the long tail of a link, and so the likeliest part to be cut.
    fn read_stirs(&mut self, key: AnyKey, value: &str) -> Result<(), String> {
        let mut whole = Vec::new();
        let outcome = link_repair::read_value(value, &mut |text| {
            let read = || stirs::from_text(trim(text));
            whole = read().map_while(Result::ok).collect();
            read().find_map(Result::err).map_or(Ok(()), Err)
        });
        self.draft.set(key, &stirs::to_text(&whole))?;
        outcome
    }

    fn read_formula(&mut self, key: AnyKey, value: &str) -> Result<(), String> {
        let value = unguarded(value);
        // A key that is repeated without end must not be compiled each time.
        if self.refused_formulas.iter().any(|(name, _)| *name == key.name()) {
            return Ok(());
        }
        let check = |text: &str| self.completed(key, text);
        if self.draft.has(key) {
            let text = link_repair::decode(&value);
            let is_repeat = self.first_texts.contains(&(key.name(), text.clone()));
            return if is_repeat { Ok(()) } else { self.draft.set(key, &text) };
        }
        let mut compared = self.with_comparisons.iter().filter_map(|part| part.split_once('='));
        let compared = compared.find(|(name, _)| same_name(name, key.name()));
        let compared = compared.map(|(_, value)| unguarded(value));
        let (value, guess) =
            self.origin.choose(&value, compared.as_deref(), &|text| check(text).is_ok());

        let mut text = link_repair::decode(&value);
        let read = check(&text).or_else(|refusal| {
            let mut mendings = mendings(&value).into_iter();
            let mended = mendings.find_map(|it| Some((check(&it).ok()?, it)));
            let read;
            (read, text) = mended.ok_or(refusal)?;
            Ok::<_, String>(read)
        });
        let (whole, notes) =
            read.inspect_err(|_| self.refused_formulas.push((key.name(), text.clone())))?;
        self.draft.set(key, &whole)?;
        self.notes.extend(notes);
        self.first_texts.push((key.name(), text.clone()));
        guess.map_or(Ok(()), |guess| {
            Err(format!("{} is {}: its {guess}.", key.name(), quote(&text)))
        })
    }

    /// A formula's text with the flow's other definitions, and with brackets and notes if it was
    /// misread. Or else why it is refused.
    fn completed(&self, key: AnyKey, text: &str) -> Result<(String, Vec<String>), String> {
        let check = |trial: &Problem| {
            let refusals = match key.name() {
                "bodies" | "splits" | "added_temp" => Vec::from_iter(Physics::new(trial).err()),
                _ => Readings::of(trial).refusals,
            };
            let mut refusals = refusals.into_iter();
            refusals.find(|it| it.keys == [key.name()]).map_or(Ok(()), |it| Err(it.message))
        };
        let (mut trial, mut notes) = (self.draft.problem.clone(), Vec::new());
        match key.name() {
            "define" => key.set(&mut trial, &self.base.merged_definitions(text))?,
            _ => key.set(&mut trial, text)?,
        }
        match check(&trial) {
            Err(_) if self.may_be_older => {
                notes = trial.bracket_misread_formulas(&|name| name == key.name());
                check(&trial)?;
            }
            outcome => outcome?,
        }
        Ok((key.text(&trial), notes))
    }

    /// Resets the last-given key of a conflict, if there is one, and says so.
    fn drop_conflicting_key(&mut self) -> Option<String> {
        let Draft { problem, given, .. } = &mut self.draft;
        let conflict = problem.conflict()?;
        let changed: Vec<_> =
            given.iter().filter(|key| key.text(problem) != key.text(&self.base)).collect();
        // A formula of the flow's own may have been broken by a key that the conflict does not name.
        let is_the_cause = |key: &&&AnyKey| {
            let mut without = problem.clone();
            key.set(&mut without, &key.text(&self.base)).is_ok() && without.conflict().is_none()
        };
        let named = changed.iter().rfind(|key| conflict.keys.contains(&key.name()));
        let key = *named.or_else(|| changed.iter().rfind(is_the_cause)).or(changed.last())?;
        let mut dropped = key.text(problem);
        key.set(problem, &key.text(&self.base)).ok()?;
        if key.is_formula() {
            self.refused_formulas.push((key.name(), dropped.clone()));
            dropped = quote(&dropped);
        }
        Some(format!("{}={dropped} was left out. {}", key.name(), conflict.message))
    }
}

/// A cut inside a number would change its value, so cut between keys or between stirs.
fn whole_parts_that_fit(text: &str, limit: usize) -> &str {
    let fits = &text[..text.floor_char_boundary(limit)];
    &fits[..fits.rfind(['&', stirs::BETWEEN_STIRS]).unwrap_or(0)]
}
