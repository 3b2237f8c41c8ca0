"""The astronomy of prayer times: the Asr's shadow and the qibla."""

import numpy as np
from numpy.typing import ArrayLike

from sunplate.design.prayer import ASR_RULES
from sunplate.design.site import Site
from sunplate.design.typed.text import choice
from sunplate.sky.vectors import Floats, floats

KAABA_LAT_DEG, KAABA_LON_DEG = 21.4225, 39.8262
# The shadow at Asr, as so many noon shadows plus so many rods.
_ASR_SHADOWS = {"standard": (1, 1), "hanafi": (1, 2), "double-noon": (2, 0)}


def asr_altitude_deg(noon_altitude_deg: ArrayLike, asr: str = "standard") -> Floats:
    """The Sun's altitude at Asr. NaN where it is not up at noon, and so casts no shadow."""
    shadows, rods = _ASR_SHADOWS[choice(*ASR_RULES)(asr)]
    noon = np.radians(floats(noon_altitude_deg))
    altitude_deg = np.degrees(np.arctan2(np.sin(noon), shadows * np.cos(noon) + rods * np.sin(noon)))
    return np.where(noon > 0, altitude_deg, np.nan)


def qibla_deg(site: Site) -> float:
    """The great-circle bearing to the Kaaba, clockwise from true north."""
    lat, kaaba, east = np.radians([site.lat, KAABA_LAT_DEG, KAABA_LON_DEG - site.lon])
    north = np.cos(lat) * np.tan(kaaba) - np.sin(lat) * np.cos(east)
    return float(np.degrees(np.arctan2(np.sin(east), north)) % 360)
