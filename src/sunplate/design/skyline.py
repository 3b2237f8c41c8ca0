"""What stands round a site: its skyline, and the eaves over a wall."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from sunplate.design import limits
from sunplate.design.errors import InputError, quoted
from sunplate.design.typed.lengths import length_between
from sunplate.design.typed.numbers import format_number, read_number

_LONGEST_EAVES_MM = 100_000.0


@dataclass(frozen=True)
class Skyline:
    """Hills, trees and roofs, as points that straight lines join round the whole circle."""

    points: tuple[tuple[float, float], ...]
    """Azimuth from 0 to 360, clockwise from true north, and altitude; in degrees, by rising azimuth."""
    notes: tuple[str, ...] = field(default=(), compare=False)
    """Warnings of what was assumed in reading it."""

    @classmethod
    def of(cls, points: Iterable[tuple[float, float]], notes: tuple[str, ...] = ()) -> "Skyline":
        """In any order. Two points of one azimuth keep theirs, and make an upright edge."""
        turned = [(azimuth if azimuth == 360 else azimuth % 360, altitude) for azimuth, altitude in points]
        if not 0 < len(turned) <= limits.SKYLINE_POINTS:
            raise InputError(
                f"a skyline has from 1 to {limits.SKYLINE_POINTS} points, and this has {len(turned)}"
            )
        if wild := [altitude for _, altitude in turned if not -90 <= altitude <= 90]:
            raise InputError(f"the altitude {wild[0]:g} is outside ±90; write each point as azimuth:altitude")
        return cls(tuple(sorted(turned, key=lambda point: point[0])), notes)

    @cached_property
    def _hash(self) -> int:
        return hash(self.points)

    def __hash__(self) -> int:
        return self._hash

    def __str__(self) -> str:
        return ",".join(":".join(format_number(angle, 6) for angle in point) for point in self.points)


def read_skyline(value: object) -> Skyline:
    if isinstance(value, Skyline):
        return value
    pairs = (
        value
        if isinstance(value, list | tuple)
        else [pair.split(":") for pair in re.split("[,;]", str(value))]
    )
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise InputError(f"{quoted(value)} is not a skyline; write azimuth:altitude, like 90:12,180:5,270:20")
    return Skyline.of((read_number(azimuth), read_number(altitude)) for azimuth, altitude in pairs)


def read_eaves(value: object) -> tuple[float, float]:
    """How far they reach out from the wall, and how far they are over the plate's top."""
    parts = value if isinstance(value, list | tuple) else str(value).split(",")
    if len(parts) != 2:
        raise InputError(f"{quoted(value)} is not two lengths; write DEPTH,ABOVE, like 60cm,40cm")
    return length_between(1, _LONGEST_EAVES_MM)(parts[0]), length_between(0, _LONGEST_EAVES_MM)(parts[1])
