"""How soon a workbook that is too large is refused, with the address space capped at 2 GB."""

import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.bench.runs import SUNPLATE, run
from tests.bench.timing import report

_WRITE = (
    "import sys, tests.support.workbooks as w; [w.write_oversized(f'{sys.argv[1]}/{n}') for n in w.OVERSIZED]"
)
_REFUSED = 2


def main():
    with TemporaryDirectory() as folder:
        # In another process, since a child's peak memory starts from its parent's.
        subprocess.run([sys.executable, "-c", _WRITE, folder], check=True)
        resource.setrlimit(resource.RLIMIT_AS, (2 * 2**30, 2 * 2**30))
        for path in sorted(Path(folder).iterdir()):
            took = run([*SUNPLATE, "batch", path.name, "-o", "out"], folder, _REFUSED)
            figures = f"{took.seconds:.1f} s ({took.cpu_seconds:.1f} s of CPU), {took.peak_mb:.0f} MB"
            report(f"Refusing {path.name}", figures, "2 s")
