"""What the gazetteer costs a run."""

import subprocess
import sys
from tempfile import TemporaryDirectory

from tests.bench.runs import DEFAULT_DIAL, SUNPLATE, times_as_long
from tests.bench.timing import report

TO_SVG = ["-o", "a.svg"]
NAMES = ("Tehran", "تهران", "San Jose, California")
# In a new process, so that nothing is unpacked yet. London's is among the fullest parts of the gazetteer.
NEAREST = """
import time, sunplate.design.site, sunplate.design.places.nearby
start = time.process_time()
sunplate.design.site.Site(51.5, -0.12, "UTC").nearby
print(time.process_time() - start)
"""


def main():
    with TemporaryDirectory() as folder:
        for name in NAMES:
            times = times_as_long(
                [*SUNPLATE, "dial", "--site", name, *TO_SVG], [*DEFAULT_DIAL, *TO_SVG], folder
            )
            report(f"--site {name}", f"{times:.2f} times the default dial", 1.4)
    seconds = min(float(subprocess.check_output([sys.executable, "-c", NEAREST])) for _ in range(5))
    report("The nearest town, the first time", f"{1000 * seconds:.1f} ms", "10 ms")
