//! The rows of a matrix: the degrees of freedom that are neither fixed nor constrained, in order.

use serde::Serialize;

use crate::element::{DofKind, Field, Fields};
use crate::galerkin::{Dof, Domain, Space};

pub struct Unknowns {
    /// The degree of freedom of each.
    pub dofs: Vec<usize>,
    /// The inverse of that.
    places: Vec<Option<usize>>,
}

/// What some degrees of freedom stand for, and where they are.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct UnknownLabels {
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#"("u" | "v" | "w" | "temp" | "p")[]"#))]
    field: Vec<&'static str>,
    /// Only Crouzeix–Raviart's pressure has slopes.
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#"("value" | "slope-x" | "slope-y")[]"#))]
    kind: Vec<&'static str>,
    x: Vec<f64>,
    y: Vec<f64>,
}

impl Unknowns {
    pub fn new(space: &Space, dofs: Vec<usize>) -> Self {
        let mut places = vec![None; space.dof_count()];
        dofs.iter().enumerate().for_each(|(place, &dof)| places[dof] = Some(place));
        Self { dofs, places }
    }

    /// Those of these fields, one field after another.
    pub fn by_field(space: &Space, fields: Fields) -> Self {
        let mut is_fixed = vec![false; space.dof_count()];
        space.fixed().for_each(|dof| is_fixed[dof] = true);
        let field = |dof: usize| space.describe(dof).field;
        let is_unknown =
            |&dof: &usize| fields.has(field(dof)) && !is_fixed[dof] && !space.constraints.has(dof);
        let mut dofs: Vec<usize> = (0..space.dof_count()).filter(is_unknown).collect();
        dofs.sort_by_key(|&dof| (field(dof), space.describe(dof).node));
        Self::new(space, dofs)
    }

    pub fn count(&self) -> usize {
        self.dofs.len()
    }

    pub fn place_of(&self, dof: usize) -> Option<usize> {
        self.places[dof]
    }

    /// Their entries of a vector over all degrees of freedom.
    pub fn gather(&self, values: &[f64]) -> Vec<f64> {
        self.dofs.iter().map(|&dof| values[dof]).collect()
    }

    /// The inverse, with zeros elsewhere.
    pub fn scatter(&self, values: &[f64]) -> Vec<f64> {
        self.places.iter().map(|place| place.map_or(0.0, |place| values[place])).collect()
    }
}

impl UnknownLabels {
    pub fn of(dofs: &[usize], domain: &Domain, space: &Space) -> Self {
        let mut labels = Self::default();
        for &dof in dofs {
            let Dof { field, kind, node } = space.describe(dof);
            let [x, y] = domain.mesh.points[space.point_of[node]];
            labels.field.push(name_of(field));
            labels.kind.push(match kind {
                DofKind::Value => "value",
                DofKind::SlopeX => "slope-x",
                DofKind::SlopeY => "slope-y",
            });
            labels.x.push(x);
            labels.y.push(y);
        }
        labels
    }

    pub fn to_csv(&self) -> String {
        let row = |n: usize| {
            let Self { field, kind, x, y } = self;
            format!("{},{},{},{},{}\n", n + 1, field[n], kind[n], x[n], y[n])
        };
        ["row,field,kind,x,y\n".to_owned()].into_iter().chain((0..self.x.len()).map(row)).collect()
    }
}

pub fn name_of(field: Field) -> &'static str {
    ["u", "v", "w", "temp", "p"][field as usize]
}
