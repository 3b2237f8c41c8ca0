"""The season in which a tropical dial's gnomon stands outside the ellipse, past the noon marker.

The shadow's line then cuts the row of markers twice. Around noon the nearer cut tells the time, and early and late
the farther one. They change places where the line is a tangent, which is when the Sun's bearing turns back.
"""

import datetime as dt
import math
from typing import NamedTuple

import numpy as np

from sunplate.dials.families.hours import dial_min
from sunplate.dials.model import Model
from sunplate.kinds.analemmatic.model import Ellipse
from sunplate.sky.vectors import floats

_ROUND_MIN = 10
"""The change is too gradual to be seen more closely."""


class OutsideSeason(NamedTuple):
    first: dt.date
    last: dt.date
    """In the south it comes earlier in the year than `first`."""
    morning_turn_min: int
    afternoon_turn_min: int
    """The dial's times at which the cuts change places at the solstice. On other days they are nearer noon."""


def outside_season(model: Model) -> OutsideSeason | None:
    """None outside the tropics."""
    ellipse, ticks = Ellipse.of(model.design), model.plates[0].ticks
    stands_mm = floats([tick.point_mm[1] for tick in ticks])
    outside = stands_mm > ellipse.minor_mm
    if not outside.any():
        return None
    first, last = (ticks[int(np.argmax(outside & ~np.roll(outside, way)))].date for way in (1, -1))
    # A tangent from (0, y) touches the ellipse where cos H = b / y.
    turn_deg = math.degrees(math.acos(ellipse.minor_mm / stands_mm.max()))
    turns_min = dial_min(
        model.design, model.sun, floats([-turn_deg, turn_deg]), floats([stands_mm.argmax()] * 2)
    )
    morning, afternoon = (_ROUND_MIN * round(float(minutes) / _ROUND_MIN) for minutes in turns_min)
    return OutsideSeason(first, last, morning, afternoon)
