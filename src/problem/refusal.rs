//! Why a problem cannot be run, with the keys that are to blame.

use std::cell::RefCell;

use crate::Error;
use crate::formula::Fault;
use crate::words::quote;

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub keys: Vec<&'static str>,
    /// It names the keys, and can stand alone.
    pub message: String,
    /// For a formula that cannot be read: the fault, to be shown beside the text.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page shows it"))]
    pub fault: Option<Fault>,
}

impl Refusal {
    pub fn of(keys: &[&'static str], message: String) -> Self {
        Self { keys: keys.to_vec(), message, fault: None }
    }

    pub fn in_formula(key: &'static str, text: &str, fault: Fault) -> Self {
        let rest: String = text.chars().skip(fault.place.start).take(60).collect();
        let place = if rest.is_empty() {
            "at its end".to_owned()
        } else {
            format!("at character {} ({})", fault.place.start + 1, quote(&rest))
        };
        let message = format!("In {key}, {place}: {}", fault.message);
        Self { keys: vec![key], message, fault: Some(fault) }
    }
}

thread_local! {
    /// The variants of `Error` were released with no room for keys, so the newest error's wait here.
    static NEWEST: RefCell<Option<(Error, Refusal)>> = const { RefCell::new(None) };
}

impl Error {
    pub(crate) fn because_of(self, cause: Refusal) -> Self {
        NEWEST.set(Some((self.clone(), cause)));
        self
    }

    /// The keys to blame, if this is the last error with a cause that this thread made.
    pub(crate) fn cause(&self) -> Option<Refusal> {
        NEWEST.with_borrow(|newest| Some(newest.as_ref().filter(|it| it.0 == *self)?.1.clone()))
    }

    /// Its text. That of a step which has only just failed also says what was seen in the flow.
    pub fn explained(&self) -> String {
        self.cause().map_or_else(|| self.to_string(), |cause| cause.message)
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::InvalidCase(refusal.message.clone()).because_of(refusal)
    }
}
