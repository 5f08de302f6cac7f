//! The rounds of adaptation that come before a run, with their progress and a way to end them.

use std::sync::atomic::{AtomicBool, Ordering};

use super::failure::Failure;
use super::terminal;
use crate::{Adaptation, Problem, Simulation};

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The run on the last mesh. The first Ctrl-C makes the newest mesh the last, and a second ends
/// the program.
pub fn adapted(problem: &Problem) -> Result<Simulation, Failure> {
    let mut adaptation = Adaptation::of(problem)?;
    if adaptation.is_finished() {
        return Ok(adaptation.finish()?);
    }
    catch_interrupt(true);
    let (rounds, steps) = (problem.rounds().unwrap_or(0), adaptation.simulation().last_step());
    while !adaptation.is_finished() {
        let (round, cells) = (adaptation.round(), adaptation.simulation().cells().len());
        let label =
            format!("Round {} of {rounds}, {cells} cells (Ctrl-C keeps this mesh)", round + 1);
        let progress = terminal::progress_bar(label, steps);
        while adaptation.round() == round && !adaptation.is_finished() {
            if IS_INTERRUPTED.load(Ordering::Relaxed) {
                adaptation.stop();
            } else {
                adaptation.advance()?;
                progress.inc(1);
            }
        }
    }
    catch_interrupt(false);
    Ok(adaptation.finish()?)
}

#[cfg(unix)]
fn catch_interrupt(catches: bool) {
    extern "C" fn note(_: libc::c_int) {
        IS_INTERRUPTED.store(true, Ordering::Relaxed);
        catch_interrupt(false);
    }
    let note: extern "C" fn(libc::c_int) = note;
    // SAFETY: the handler only stores a flag and calls `signal`, and both are safe in a handler.
    unsafe {
        libc::signal(
            libc::SIGINT,
            if catches { note as libc::sighandler_t } else { libc::SIG_DFL },
        );
    }
}

#[cfg(not(unix))]
fn catch_interrupt(_: bool) {}
