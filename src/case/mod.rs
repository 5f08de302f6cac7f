//! Reading and writing problems: case files, links, typed text and the gallery.
//!
//! [`KEYS`] says what each key of a [`Case`] means and accepts, and [`FORMULA_KEYS`] those that a
//! [`Problem`] adds. Case files, links, flags and typed fields are all read through those tables.

#[cfg(target_arch = "wasm32")]
pub(crate) mod any_json;
mod definitions;
mod encoding;
mod gallery;
mod json;
mod limits;
mod link;
mod link_repair;
mod misread;
mod text;
mod version;

pub use gallery::{GALLERY, GalleryFlow};
pub use json::MAX_FILE_BYTES;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use json::members;
pub(crate) use link::read_link;
pub use link::{MAX_LINK_BYTES, ProblemLink};
pub(crate) use text::Vocabulary;
pub use version::{
    FIELD_FORMAT_VERSION, FORMAT_VERSION, FORMULA_FORMAT_VERSION, SHAPE_FORMAT_VERSION,
};

#[allow(deprecated)]
pub use crate::attic::case::Link;
pub use crate::number::{format_number, parse_number};
pub(crate) use crate::problem::Refusal;
pub use crate::problem::{
    Case, ElementKind, ElementPair, FORMULA_KEYS, FormulaKey, KEYS, Key, MAX_ELEMENTS, MAX_ROUNDS,
    MAX_STIRS, Problem, Sides, Start, Stir, Wall,
};
