//! What only the crate can test of the solver.

mod indented;
mod kernels;
mod measures;
