//! The native program: the tutorial's driver, `run` for any case, and the studies.

mod adapt;
mod arguments;
mod case;
mod driver;
mod earlier_results;
mod failure;
mod results_folder;
mod run;
mod solve;
mod study;
mod study_flags;
mod table;
mod terminal;

use std::ffi::OsString;

use arguments::Request;
use failure::Failure;

/// Gives the exit code. The first argument is the program's name.
pub fn main(arguments: Vec<OsString>) -> u8 {
    survive_file_size_limit();
    match arguments::parse(arguments).and_then(serve) {
        Ok(()) => 0,
        Err(failure) => {
            terminal::complain(&failure);
            failure.exit_code()
        }
    }
}

fn serve(request: Request) -> Result<(), Failure> {
    match request {
        Request::Show(text) => terminal::print(&text),
        Request::Driver { long, impulsive } => driver::run(long, impulsive),
        Request::Run(options) => run::run(&options),
        Request::Study(options) => study::run(&options),
    }
}

/// Turns passing `ulimit -f` into a write error like a full disk's, in place of sudden death.
fn survive_file_size_limit() {
    // SAFETY: ignoring a signal installs no handler, so it is safe whatever else is running.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}
