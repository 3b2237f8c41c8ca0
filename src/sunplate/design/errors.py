"""The one exception that sunplate raises on purpose, and helpers that word it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The input was refused. The message names the cause and the mend."""


@contextmanager
def about(subject: object) -> Iterator[None]:
    """Put `subject` (a flag, a file, a row) in front of any refusal raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def quoted(value: object) -> str:
    """What was typed, short and free of control characters, for a message."""
    if isinstance(value, int) and abs(value) > 10**30:
        return "that number"
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "that list"
    text = str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return "'" + "".join(c if c.isprintable() else " " for c in text) + "'"


def nearest(word: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """The known word most like `word`."""
    import difflib

    return next(iter(difflib.get_close_matches(word[:80], list(known), 1, cutoff)), None)
