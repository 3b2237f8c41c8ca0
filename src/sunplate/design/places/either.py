"""What `--site` takes: a position, or a town's name. A position never opens the index of names."""

from typing import TYPE_CHECKING

from sunplate.design.errors import InputError
from sunplate.design.typed.coordinates import is_position, read_coordinates

if TYPE_CHECKING:
    from sunplate.design.places.named import Match


def read_place(value: object) -> "tuple[float, float] | Match":
    if is_position(value):
        try:
            return read_coordinates(value)
        except InputError:
            # A few names look like positions, as does one with a latitude to tell it from its namesakes.
            if not (isinstance(value, str) and is_town(value)):
                raise
    from sunplate.design.places.named import read_town

    return read_town(value)


def is_town(text: str) -> bool:
    """Whether one town or more has that name."""
    from sunplate.design.places.named import is_known

    return any(map(str.isalpha, text)) and is_known(text)
