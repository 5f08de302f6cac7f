//! Why the program stopped, and the exit code that says so.

use std::fmt::Display;
use std::path::Path;

use crate::Error;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Arguments that do not fit, with the usage.
    #[error("{}", .0.render().to_string().trim_end())]
    Usage(clap::Error),
    #[error("error: {0}")]
    BadInput(String),
    /// The solve failed, or its results could not be written.
    #[error("error: {0}")]
    Run(String),
}

impl Failure {
    pub fn cannot_write(path: &Path, why: impl Display) -> Self {
        Self::Run(format!("Cannot write {path:?}: {why}."))
    }

    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Usage(_) | Self::BadInput(_) => 2,
            Self::Run(_) => 1,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidCase(message) => Self::BadInput(message),
            other => Self::Run(other.explained()),
        }
    }
}
