"""Whole runs of a command, from start to exit."""

import os
import subprocess
import sys
import time
from pathlib import Path

SUNPLATE = [str(Path(sys.executable).with_name("sunplate"))]
DEFAULT_DIAL = [*SUNPLATE, "dial", "--lat", "35.7", "--lon", "51.42", "--tz", "+3:30"]


def run(command, folder):
    """Seconds, and the peak memory in MB of the largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def times_as_long(command, other, folder):
    """The best of three each. Taking turns lets a busy machine slow both alike."""
    mine, theirs = zip(*((run(command, folder)[0], run(other, folder)[0]) for _ in range(3)), strict=True)
    return min(mine) / min(theirs)
