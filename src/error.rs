/// Why a case was refused, or why its run stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    /// Bad input. The text names the key and what it accepts.
    #[error("{0}")]
    InvalidCase(String),

    #[error(
        "The solver did not converge in step {step} (t = {}). \
         Try a smaller dt than {dt}, a lower Re or a finer mesh.", *time as f32
    )]
    NotConverged { step: usize, time: f64, dt: f64 },

    #[error("There is not enough memory to solve this step. Try a coarser mesh or a smaller dt.")]
    OutOfMemory,
}
