//! The classic flows. Each is a case file in `flows/`, and a name in the list here.

use super::Problem;
use crate::Error;
use crate::words::{nearest, quote, same_name};

/// One flow of the gallery.
#[derive(Debug)]
#[non_exhaustive]
pub struct GalleryFlow {
    pub id: &'static str,
    /// The text of its case file.
    pub file: &'static str,
}

macro_rules! flows {
    ($($id:literal),+ $(,)?) => {
        &[$(GalleryFlow { id: $id, file: include_str!(concat!("../../flows/", $id, ".json")) }),+]
    };
}

pub static GALLERY: &[GalleryFlow] = flows![
    "tutorial",
    "sudden-start",
    "traction",
    "womersley",
    "entry",
    "taylor-green",
    "kovasznay",
    "still-water",
    "cavity",
    "oscillating-lid",
    "shear-layer",
    "tollmien-schlichting",
    "cylinder",
    "step",
    "expansion",
    "aerofoil",
    "constriction",
    "peristalsis",
    "collapsible",
    "heated-cavity",
    "benard",
    "graetz",
    "oscillating-pipe",
    "sphere",
    "taylor-couette",
    "vortex-breakdown",
    "bearing",
    "wedge",
    "plate",
];

impl GalleryFlow {
    pub fn problem(&self) -> Problem {
        Problem::from_json(self.file).expect("the gallery's files are tested")
    }
}

impl Problem {
    /// The flow of the [`GALLERY`] that has this id.
    pub fn flow(id: &str) -> Result<Self, Error> {
        find(id).map(GalleryFlow::problem).map_err(Error::InvalidCase)
    }
}

pub(super) fn is_key(name: &str) -> bool {
    same_name(name, "flow")
}

pub(super) fn find(id: &str) -> Result<&'static GalleryFlow, String> {
    GALLERY.iter().find(|flow| same_name(flow.id, id)).ok_or_else(|| {
        let ids: Vec<_> = GALLERY.iter().map(|flow| flow.id).collect();
        let guess = nearest(id, ids.iter().copied()).unwrap_or_default();
        format!("flow accepts {}; not {}. The nearest is {guess}.", ids.join(", "), quote(id))
    })
}
