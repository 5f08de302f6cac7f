//! The discretisation in space: mesh, elements, numbering and the weak form.

pub mod assembly;
mod conditions;
pub(crate) mod convection;
pub mod element;
mod flow;
pub mod kernel;
pub(crate) mod line;
mod loads;
mod mesh;
pub mod quadrature;
pub mod shape;
mod space;
pub mod weak_form;

pub(crate) use conditions::Conditions;
pub use flow::Flow;
pub(crate) use loads::Loads;
pub use mesh::{Cell, Mesh};
pub use space::{Quantity, Site, Space};
