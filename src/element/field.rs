//! The fields that a problem may solve for.

use serde::{Deserialize, Serialize};

/// In the order in which a solution vector holds them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Field {
    #[default]
    U,
    V,
    /// The swirl: the velocity about a pipe's axis.
    W,
    #[serde(rename = "temp")]
    Temperature,
    #[serde(rename = "p")]
    Pressure,
}

impl Field {
    pub const ALL: [Self; 5] = [Self::U, Self::V, Self::W, Self::Temperature, Self::Pressure];

    /// Those that live at the velocity's nodes, and have a rate of change and boundary conditions.
    pub const NODAL: [Self; 4] = [Self::U, Self::V, Self::W, Self::Temperature];

    /// The velocity along x and along y.
    pub const IN_PLANE: [Self; 2] = [Self::U, Self::V];

    /// Those that the flow in the plane carries, and that push it in return.
    pub const SCALARS: [Self; 2] = [Self::W, Self::Temperature];
}

/// A set of fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fields(u8);

impl Fields {
    /// Those that every problem has.
    pub const PLANE_FLOW: Self = Self::only(Field::U).with(Field::V).with(Field::Pressure);

    pub const fn only(field: Field) -> Self {
        Self(1 << field as u8)
    }

    pub const fn with(self, field: Field) -> Self {
        Self(self.0 | Self::only(field).0)
    }

    pub const fn without(self, field: Field) -> Self {
        Self(self.0 & !Self::only(field).0)
    }

    #[inline(always)]
    pub const fn has(self, field: Field) -> bool {
        self.0 >> field as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Field> + Clone {
        Field::ALL.into_iter().filter(move |&field| self.has(field))
    }

    pub fn nodal(self) -> impl Iterator<Item = Field> + Clone {
        self.without(Field::Pressure).iter()
    }
}
