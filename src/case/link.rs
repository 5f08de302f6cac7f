//! Cases in the page's address: `version=1&element=crouzeix-raviart&start=impulsive`.

use super::text::{Draft, given_twice};
use super::words::{quote, same_name, trim};
use super::{Case, FORMAT_VERSION, KEYS, Key, keys, link_repair, stirs, version};

/// 64 kB, which holds any valid case.
pub const MAX_LINK_BYTES: usize = 64 * 1024;

const MAX_PROBLEMS: usize = 8;

/// All that could be read from a link.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// Always valid.
    pub case: Case,
    /// The caller's own keys, under the caller's spelling, with their values as text.
    pub view: Vec<(String, String)>,
    /// A message for each part that was left out.
    pub problems: Vec<String>,
}

impl Case {
    /// The version and each key that differs from its default, with no leading `#`.
    pub fn to_link(&self) -> String {
        let mut link = format!("version={FORMAT_VERSION}");
        for key in KEYS.iter().filter(|key| !is_default(key, self)) {
            link += &format!("&{}={}", key.name, key.text(self));
        }
        link
    }

    /// Keeps what is good in a link and names the rest. `view_keys` are passed through.
    pub fn from_link(text: &str, view_keys: &[&str]) -> Link {
        let mut reader = Reader { draft: Draft::new(Case::default()), view_keys, view: Vec::new() };
        let mut problems = Vec::new();

        let text = trim(text);
        let mut text = text.strip_prefix('#').unwrap_or(text);
        if text.len() > MAX_LINK_BYTES {
            text = whole_parts_that_fit(text);
            problems.push("The link is longer than 64 kB. Its end was left out.".to_owned());
        }
        let is_key = |name: &str| {
            version::is_key(name)
                || Key::find(name).is_some()
                || view_keys.iter().any(|key| same_name(key, name))
        };
        let parts = link_repair::parts(text, &is_key);
        problems.extend(parts.iter().filter_map(|part| reader.read(part).err()));
        if problems.len() > MAX_PROBLEMS {
            let more = problems.split_off(MAX_PROBLEMS - 1).len();
            problems.push(format!("{more} more parts of the link were left out."));
        }
        problems.extend(std::iter::from_fn(|| reader.drop_conflicting_key()));

        Link { case: reader.draft.case, view: reader.view, problems }
    }
}

struct Reader<'a> {
    draft: Draft,
    view_keys: &'a [&'a str],
    view: Vec<(String, String)>,
}

impl Reader<'_> {
    fn read(&mut self, part: &str) -> Result<(), String> {
        let cut_short =
            || format!("{} has no value. The link may have been cut short.", quote(part));
        let (name, value) = part.split_once('=').ok_or_else(cut_short)?;
        if version::is_key(name) {
            return link_repair::read_value(value, &mut version::check);
        }
        if let Some(name) = self.view_keys.iter().find(|key| same_name(key, name)) {
            return self.read_view(name, link_repair::decode(value));
        }
        match keys::known(name)? {
            key if key.is_stirs() => self.read_stirs(key, value),
            _ if value.is_empty() => Err(cut_short()),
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
    fn read_stirs(&mut self, key: &'static Key, value: &str) -> Result<(), String> {
        let mut whole = Vec::new();
        let outcome = link_repair::read_value(value, &mut |text| {
            let read = || stirs::from_text(trim(text));
            whole = read().map_while(Result::ok).collect();
            read().find_map(Result::err).map_or(Ok(()), Err)
        });
        self.draft.set(key, &stirs::to_text(&whole))?;
        outcome
    }

    /// Resets the last-given key of a conflict, if there is one, and says so.
    fn drop_conflicting_key(&mut self) -> Option<String> {
        let Draft { case, given } = &mut self.draft;
        let conflict = case.conflict()?;
        let key = given
            .iter()
            .rfind(|key| conflict.keys.contains(&key.name) && !is_default(key, case))?;
        let dropped = key.text(case);
        key.set(case, &key.text(&Case::default())).ok()?;
        Some(format!("{}={dropped} was left out. {}", key.name, conflict.message))
    }
}

fn is_default(key: &Key, case: &Case) -> bool {
    key.text(case) == key.text(&Case::default())
}

/// A cut inside a number would change its value, so cut between keys or between stirs.
fn whole_parts_that_fit(text: &str) -> &str {
    let fits = &text[..text.floor_char_boundary(MAX_LINK_BYTES)];
    &fits[..fits.rfind(['&', stirs::BETWEEN_STIRS]).unwrap_or(0)]
}
