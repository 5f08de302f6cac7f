/// Why a case was refused, or why its run stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    /// Bad input. The text names the key and what it accepts.
    #[error("{0}")]
    InvalidCase(String),

    /// If the solve was steady, `dt` is infinite.
    #[error("{}", not_converged(*step, *time, *dt))]
    NotConverged { step: usize, time: f64, dt: f64 },

    #[error("There is not enough memory to solve this step. Try a coarser mesh or a smaller dt.")]
    OutOfMemory,
}

fn not_converged(step: usize, time: f64, dt: f64) -> String {
    let time = time as f32;
    if dt.is_finite() {
        format!(
            "The solver did not converge in step {step} (t = {time}). \
             Try a smaller dt than {dt}, a lower Re or a finer mesh."
        )
    } else {
        format!(
            "The steady solve did not converge in step {step} (t = {time}). \
             Try a lower Re or a finer mesh, or follow the flow in time: it may never settle."
        )
    }
}
