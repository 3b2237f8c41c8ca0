"""300 rows in one run, beside a run for each."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.bench.runs import SUNPLATE, run
from tests.bench.timing import report

SITES = [(f"Site {n}", f"{30 + n / 10:g}", f"{n / 10:g}") for n in range(300)]


def main():
    with TemporaryDirectory() as folder:
        figures = {}
        for count in (30, 300):
            rows = [("name", "lat", "lon"), *SITES[:count]]
            Path(folder, "sites.csv").write_text("\n".join(map(",".join, rows)))
            figures[count] = run([*SUNPLATE, "batch", "sites.csv", "-o", f"out{count}"], folder)
        singly = sum(
            run(
                [*SUNPLATE, "dial", "--title", name, "--lat", lat, "--lon", lon, "-o", "a.pdf"], folder
            ).seconds
            for name, lat, lon in SITES
        )
    few_mb, many_mb, seconds = figures[30].peak_mb, figures[300].peak_mb, figures[300].seconds
    report("300 rows against 300 runs", f"{seconds:.0f} s, {singly:.0f} s: {seconds / singly:.2f}", "0.33")
    report(
        "Peak memory, 300 rows against 30",
        f"{many_mb:.0f} MB, {few_mb:.0f} MB: {many_mb / few_mb:.2f}",
        "1.5",
    )
