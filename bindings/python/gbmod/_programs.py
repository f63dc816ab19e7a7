"""The commands that the wheel installs. Each hands the process over to the real program."""

import os
import signal
import sys


def _run(name: str) -> None:
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(os.path.join(os.path.dirname(__file__), name), [name, *sys.argv[1:]])


def gbmod() -> None:
    _run("gbmod")


def msolve() -> None:
    _run("gbmod-msolve")
