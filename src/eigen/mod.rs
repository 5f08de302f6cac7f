//! The rightmost eigenvalues of (J + σM) z = 0, without being told where they are.
//!
//! Each *run* is Arnoldi's method with one shift, from a random start. It finds some eigenvalues
//! (`found`), and rules out others in some part of the plane (`region`). Runs are added until
//! nothing can be hidden to the right of the last eigenvalue that is wanted (`search`).

mod arnoldi;
mod found;
mod hessenberg;
mod pencil;
mod region;
mod search;
#[cfg(test)]
mod tests;
mod vector;

pub use found::Eigenpair;
pub use pencil::{CellPencil, Pencil, Rates};
pub use search::{Spectrum, rightmost};
pub use vector::Vector;
