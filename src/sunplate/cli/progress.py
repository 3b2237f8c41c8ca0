"""A progress bar on stderr, for a job that turns out to be long. Pipes and files get none."""

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

Step = TypeVar("Step")
PATIENCE_S = 0.4


def with_progress(steps: Sequence[Step], doing: str, /) -> Iterator[Step]:
    """Each of `steps`. The bar, and the import of rich, wait until the job has outlasted a moment."""
    deadline = time.monotonic() + PATIENCE_S
    for done, step in enumerate(steps):
        if time.monotonic() >= deadline and sys.stderr.isatty():
            yield from _with_bar(steps, done, doing)
            return
        yield step


def _with_bar(steps: Sequence[Step], done: int, doing: str) -> Iterator[Step]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(doing, total=len(steps), completed=done)
        for step in steps[done:]:
            yield step
            bar.advance(task)
