//! The discretisation in space: mesh, elements, numbering and the weak form.

pub mod assembly;
pub mod element;
mod flow;
pub mod kernel;
pub(crate) mod line;
mod mesh;
pub mod quadrature;
pub mod shape;
mod space;
pub mod weak_form;

pub use flow::Flow;
pub use mesh::{Cell, Mesh};
pub use space::{Quantity, Site, Space};
