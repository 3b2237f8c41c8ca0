"""Mend what a shell does to coordinates that are pasted without quotes."""

from contextlib import suppress
from itertools import takewhile

from sunplate.design.errors import InputError

_MOST_PIECES = 8


def with_site_joined(arguments: list[str]) -> list[str]:
    """`--site 48.14, 11.58` as one value: the longest run of pieces that reads as a place."""
    if "--site" not in arguments:
        return arguments
    from sunplate.design.typed.coordinates import read_coordinates

    start = arguments.index("--site") + 1
    following = arguments[start : start + _MOST_PIECES]
    pieces = list(takewhile(lambda piece: not piece.startswith(("--", "-o", "-h")), following))
    for count in range(len(pieces), 1, -1):
        with suppress(InputError):
            read_coordinates(joined := " ".join(pieces[:count]))
            return [*arguments[:start], joined, *arguments[start + count :]]
    return arguments
