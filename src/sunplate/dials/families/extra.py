"""The families that `--lines` asks for."""

from collections.abc import Callable

from sunplate.design.dial import Design
from sunplate.dials.families import bearings, counts, prayer
from sunplate.dials.tracer import Family
from sunplate.sky.local import LocalSun


def extra_families(design: Design, sun: LocalSun, half: str) -> list[Family]:
    makers: dict[str, Callable[[], Family]] = {
        "italian": lambda: counts.italian(sun),
        "babylonian": lambda: counts.babylonian(sun),
        "temporal": lambda: counts.temporal(sun),
        "sidereal": lambda: counts.sidereal(sun, half),
        "azimuth": lambda: bearings.azimuth(sun),
        "altitude": lambda: bearings.altitude(sun),
        "prayer": lambda: prayer.prayer(design, sun),
        "qibla": lambda: prayer.qibla(sun),
    }
    return [makers[name]() for name in design.lines]
