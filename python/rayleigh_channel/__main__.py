"""The program `rayleigh-channel`, which is also `python -m rayleigh_channel`."""

import signal
import sys

from . import _native


def main() -> None:
    # Python's own handler would hold Ctrl-C back until the program had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.run_program(["rayleigh-channel", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
