"""The bifilar dial: the time is read where the shadows of two level wires cross."""

import math

import numpy as np

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.dials.fitting import Shadows

_LOWEST_RATIO = 0.05


def wire_ratio(design: Design) -> float:
    """The east-west wire's height over the north-south wire's; 1 on any other dial.

    At the sine of the latitude the hour lines are evenly spaced (H. Michnik, 1922).
    """
    if design.type != "bifilar":
        return 1.0
    ratio = design.wire_ratio or math.sin(math.radians(abs(design.site.lat)))
    if ratio < _LOWEST_RATIO:
        raise InputError(
            "within 3° of the equator, equal hour angles would lay one wire on the plate; give --wire-ratio 0.5"
        )
    return ratio


def under_wires(shadows: Shadows, ratio: float) -> Shadows:
    """A pin's shadows as the wires cast them, with room for the stretch of upper wire that does the casting."""
    wire = shadows.useful * [0, ratio - 1]
    return Shadows(
        np.vstack([shadows.useful * [1, ratio], wire]), np.vstack([shadows.heart * [1, ratio], wire])
    )
