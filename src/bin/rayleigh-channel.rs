//! The native program. Its code is in the library, so that the Python package can bring it too.

use std::process::ExitCode;

fn main() -> ExitCode {
    rayleigh_channel::program::main(std::env::args_os().collect()).into()
}
