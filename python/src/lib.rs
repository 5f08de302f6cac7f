//! `rayleigh_channel._native`: the solver for Python. Cases, options and results cross as JSON.

#![cfg(feature = "extension")]

use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayleigh_channel::case::GALLERY;
use rayleigh_channel::{Error, Problem, program, study};

/// How often Python hears of progress, and may be interrupted.
const PULSE: Duration = Duration::from_millis(100);

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("FLOWS", GALLERY.iter().map(|flow| flow.id).collect::<Vec<_>>())?;
    module.add_function(wrap_pyfunction!(read_case, module)?)?;
    module.add_function(wrap_pyfunction!(link, module)?)?;
    module.add_function(wrap_pyfunction!(run_study, module)?)?;
    module.add_function(wrap_pyfunction!(run_program, module)?)
}

/// The case file that several give, each changing those before it, and the notes on reading them.
#[pyfunction]
fn read_case(files: Vec<Vec<u8>>) -> PyResult<(String, Vec<String>)> {
    let (mut problem, mut notes) = (Problem::default(), Vec::new());
    for file in files {
        let (changed, more) = problem.with_file_and_notes(&file).map_err(exception)?;
        problem = changed;
        notes.extend(more);
    }
    Ok((problem.to_file_text(), notes))
}

#[pyfunction]
fn link(case: &str) -> PyResult<String> {
    Ok(Problem::from_json(case).map_err(exception)?.to_link())
}

/// The study has a thread of its own, so that Ctrl-C need not wait for a long solve. An interrupted
/// one ends when it next reports its progress.
#[pyfunction]
fn run_study(
    py: Python,
    name: String,
    case: &str,
    options: String,
    on_progress: &Bound<PyAny>,
) -> PyResult<String> {
    let problem = Problem::from_json(case).map_err(exception)?;
    let shared = Arc::new((AtomicU64::new(0), AtomicBool::new(true)));
    let (sender, mut receiver) = mpsc::channel();
    let solvers_copy = Arc::clone(&shared);
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let (share, is_wanted) = &*solvers_copy;
        let result = study::run(&name, &problem, &options, &mut |done| {
            share.store(done.to_bits(), Relaxed);
            is_wanted.load(Relaxed)
        });
        // Only the thread that failed can explain the failure.
        sender.send(result.map_err(exception))
    })?;
    let (share, is_wanted) = &*shared;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PULSE)) {
            Ok(result) => return result,
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(_) => return Err(PyRuntimeError::new_err("The solver crashed. This is a bug.")),
        }
        py.check_signals()
            .and_then(|()| on_progress.call1((f64::from_bits(share.load(Relaxed)),)))
            .inspect_err(|_| is_wanted.store(false, Relaxed))?;
    }
}

/// Gives the exit code.
#[pyfunction]
fn run_program(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| program::main(arguments))
}

fn exception(error: Error) -> PyErr {
    match error {
        Error::InvalidCase(message) => PyValueError::new_err(message),
        Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
        other => PyRuntimeError::new_err(other.explained()),
    }
}
