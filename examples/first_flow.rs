//! From a mesh to an answer: flow through a pipe, against Hagen and Poiseuille.
//!
//!     cargo run --release --example first_flow

use rayleigh_channel::{Error, Problem, Simulation};

fn main() -> Result<(), Error> {
    let problem = Problem::default().with_text(&[
        // The mesh: 2 × 8 nine-node cells, turned about the x axis. Its two ends are joined.
        ("geometry", "axisymmetric"),
        ("nx", "2"),
        ("ny", "8"),
        ("sides", "periodic"),
        // The element: biquadratic velocity and bilinear pressure, a pair that is inf-sup stable.
        ("element", "taylor-hood"),
        // A Dirichlet condition on the wall, and a load: a pressure gradient, as a body force.
        ("top_u", "0"),
        ("force_x", "4"),
        // The time-stepper: BDF2, from rest.
        ("start", "impulsive"),
        ("re_st", "1"),
        ("dt", "0.05"),
        ("steps", "40"),
        // What the flow should settle to.
        ("exact_u", "1 - y^2"),
    ])?;

    // This makes the mesh, and numbers the degrees of freedom (src/galerkin/space.rs).
    let mut simulation = Simulation::of(&problem)?;
    println!("{} cells, {} unknowns", simulation.cells().len(), simulation.unknowns());

    // A step integrates the weak form (src/galerkin/form.rs) into a residual, and corrects the
    // flow until that is zero (src/solve/step.rs).
    println!("{:>5} {:>14} {:>10}", "t", "u on the axis", "L2 error");
    while simulation.step() < simulation.last_step() {
        simulation.advance()?;
        if simulation.step() % 5 == 0
            && let Some([u, _]) = simulation.velocity_at([0.5, 0.0])
            && let Some(error) = simulation.figures().l2_error
        {
            // The elements hold a parabola exactly, so this error is all transient. It dies like
            // exp(−5.78 t): 5.78 is the square of the first zero of the Bessel function J₀.
            println!("{:5.2} {u:14.6} {error:10.2e}", simulation.time());
        }
    }
    Ok(())
}
