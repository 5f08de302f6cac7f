//! The pairs of velocity and pressure elements that a problem may choose.

use serde::{Deserialize, Serialize};

use super::ElementKind;
use super::setting::{Setting, Spellings};

/// The velocity's element and the pressure's. The first two satisfy the inf-sup condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum ElementPair {
    /// Biquadratic velocity, and a continuous bilinear pressure.
    #[serde(rename = "taylor-hood")]
    TaylorHood,
    /// Biquadratic velocity, and a discontinuous linear pressure.
    #[serde(rename = "crouzeix-raviart")]
    CrouzeixRaviart,
    /// Bilinear velocity, and a pressure that is constant in each cell.
    #[serde(rename = "q1-p0")]
    Q1P0,
    /// Both bilinear and continuous.
    #[serde(rename = "q1-q1")]
    Q1Q1,
    /// Both biquadratic and continuous.
    #[serde(rename = "q2-q2")]
    Q2Q2,
}

/// In the order of `ElementPair::ALL`.
const SPELLINGS: Spellings = &[
    &["taylor-hood", "th", "q2-q1"],
    &["crouzeix-raviart", "cr", "q2-p1"],
    &["q1-p0"],
    &["q1-q1"],
    &["q2-q2"],
];

impl ElementPair {
    pub const ALL: &[Self] =
        &[Self::TaylorHood, Self::CrouzeixRaviart, Self::Q1P0, Self::Q1Q1, Self::Q2Q2];

    /// The value of the key `element`.
    pub fn name(self) -> &'static str {
        SPELLINGS[self as usize][0]
    }

    /// Its name in a sentence.
    pub fn title(self) -> &'static str {
        ["Taylor–Hood", "Crouzeix–Raviart", "Q1–P0", "Q1–Q1", "Q2–Q2"][self as usize]
    }

    /// Whether it satisfies the inf-sup condition.
    pub fn is_stable(self) -> bool {
        matches!(self, Self::TaylorHood | Self::CrouzeixRaviart)
    }

    pub fn has_continuous_pressure(self) -> bool {
        !matches!(self, Self::CrouzeixRaviart | Self::Q1P0)
    }

    /// What the key `element` of a problem accepts, as a phrase.
    pub fn accepts() -> String {
        Setting::Choice(SPELLINGS).accepts()
    }

    pub(crate) fn read(text: &str) -> Result<Self, String> {
        let name = Setting::Choice(SPELLINGS).read("element", &text.replace('–', "-"))?;
        Ok(*Self::ALL.iter().find(|pair| pair.name() == name).expect("each spelling has its pair"))
    }
}

impl From<ElementKind> for ElementPair {
    fn from(kind: ElementKind) -> Self {
        match kind {
            ElementKind::TaylorHood => Self::TaylorHood,
            ElementKind::CrouzeixRaviart => Self::CrouzeixRaviart,
        }
    }
}
