"""Starts the minbox command of a wheel.

The command lies inside the package, where it finds the reader programs. This module lies outside
it, so that starting the command does not import NumPy.
"""

import os
import signal
import sys


def main() -> None:
    command = os.path.join(os.path.dirname(__file__), "minbox", "minbox")
    if sys.platform == "win32":  # where exec would return to the shell at once
        import subprocess

        sys.exit(subprocess.call([command + ".exe", *sys.argv[1:]]))
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(command, [command, *sys.argv[1:]])
