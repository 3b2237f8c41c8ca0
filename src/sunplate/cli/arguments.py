"""Mend what a shell does to a place or a bearing that is typed or pasted without quotes."""

import re
from itertools import takewhile

from sunplate.design.errors import InputError
from sunplate.design.typed.angles import NORTH_WORD

_MOST_PIECES = 32
"""Wikipedia's three forms, with a space after every number and word."""
_FILE_NAME = r"(?i).*\.(toml|csv|tsv|txt|xlsx?|ods)"


def _may_end_position(piece: str) -> bool:
    """A view's name or a file's may follow the position, and is not part of it."""
    from sunplate.design.typed.coordinates import has_words

    return not has_words(piece) or bool(re.search(r"[\d)}]\W*$|\^\^", piece))


def with_facing_joined(arguments: list[str]) -> list[str]:
    """`--facing 195 magnetic` or `--facing=195 mag` as one value."""
    joined: list[str] = []
    for piece in arguments:
        after_facing = joined[-2:-1] == ["--facing"] or (joined and joined[-1].startswith("--facing="))
        if after_facing and NORTH_WORD.fullmatch(piece.lower()):
            joined[-1] += f" {piece}"
        else:
            joined.append(piece)
    return joined


def with_site_joined(arguments: list[str]) -> list[str]:
    """`--site 48.14, 11.58` or `--site Cape Town` as one value.

    A bad position is joined too, so that its refusal is about all of it.
    """
    if "--site" not in arguments:
        return arguments
    from sunplate.design.places.either import is_town
    from sunplate.design.typed.coordinates import is_position
    from sunplate.design.typed.grids import SHORT_PLUS_CODE

    def is_loose(piece: str) -> bool:
        return not piece.startswith(("--", "-o", "-h")) and not re.fullmatch(_FILE_NAME, piece)

    start = arguments.index("--site") + 1
    pieces = list(takewhile(is_loose, arguments[start : start + _MOST_PIECES]))
    for count in range(len(pieces), 1, -1):
        joined, last = " ".join(pieces[:count]), pieces[count - 1]
        # Maps put a town's name after a short Plus code. A view's name is in lower case.
        ends_in_town = re.match(SHORT_PLUS_CODE, joined.lower()) and not last.islower()
        try:
            if ends_in_town or (is_position(joined) and _may_end_position(last)) or is_town(joined):
                return [*arguments[:start], joined, *arguments[start + count :]]
        except InputError:  # too long a text
            continue
    return arguments
