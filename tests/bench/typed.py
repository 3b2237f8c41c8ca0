"""The slowest that a reader of typed text can be made, by repeating pieces up to the longest text."""

import time
from contextlib import suppress
from itertools import product

from sunplate.design import limits
from sunplate.design.errors import InputError
from sunplate.design.poster import read_sensor
from sunplate.design.typed import angles, coordinates, lengths

_READERS = (
    *(coordinates.read_coordinates, coordinates.is_position, angles.read_longitude, angles.read_facing),
    *(angles.read_declining, lengths.read_size, lengths.read_point, read_sensor),
)
_STARTS = ("", "Point(", '{"a":', "$GPGGA,", "31U ", "+", "lat ", "http")
_PIECES = (
    "1",
    "1 ",
    "1,",
    "1.",
    "1°",
    "1d",
    "1N 1E/",
    "1 nord ",
    "[",
    " (a",
    "1 x",
    "1ft",
    "lat ",
    "с. ",
    "1O",
)


def slowest() -> tuple[float, str]:
    """Seconds of CPU time, and the case."""
    cases = []
    for read, start, piece in product(_READERS, _STARTS, _PIECES):
        text = (start + piece * limits.TEXT_CHARACTERS)[: limits.TEXT_CHARACTERS - 1] + "!"
        began = time.process_time()
        with suppress(InputError):
            read(text)
        cases.append((time.process_time() - began, f"{read.__name__}({text[:20]!r}...)"))
    return max(cases)


def main() -> None:
    seconds, case = slowest()
    print(f"slowest reading: {1000 * seconds:.0f} ms of CPU time, {case}")
