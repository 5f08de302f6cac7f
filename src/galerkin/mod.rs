//! The discretisation in space, on any mesh.
//!
//! A [`Domain`] is the mesh at one time, a [`Space`] numbers the degrees of freedom on it, and a
//! [`Flow`] reads a vector of those as fields. `form` has the equations at a point, and `assembly`
//! integrates them into a residual and a Jacobian. `dirichlet` and `loads` have what is given.

mod assembly;
mod balance;
mod constraints;
mod dirichlet;
mod domain;
mod dual;
mod flow;
pub mod form;
pub mod kernel;
mod loads;
mod reactions;
mod space;

pub use assembly::{CellMatrix, Derivative, Equations};
pub use dirichlet::Dirichlet;
pub use domain::Domain;
pub use flow::Flow;
pub use form::Form;
pub use loads::{LoadTables, Loads};
pub use reactions::{Reaction, Reactions};
pub use space::{Dof, Space};
