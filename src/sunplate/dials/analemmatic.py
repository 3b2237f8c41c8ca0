"""The analemmatic dial: hour markers on an ellipse, and an upright gnomon that moves with the date."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from shapely import MultiLineString

from sunplate.design.calendars import from_date
from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.typed.times import format_clock
from sunplate.dials.families.hours import hour_angle_deg
from sunplate.dials.outlines import Outline
from sunplate.dials.plate import Plate
from sunplate.dials.surfaces import Plane
from sunplate.dials.ticks import Tick
from sunplate.dials.tracer import Line
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Points, floats, stack, unit

_PERSON_MM = 1600.0
_SHARE_OF_PLATE = 0.72


@dataclass(frozen=True)
class Ellipse:
    """Points are in plate coordinates from the centre: the nearer pole is up."""

    half_axis_mm: float
    lat_deg: float

    @classmethod
    def of(cls, design: Design) -> "Ellipse":
        assert design.size is not None
        return cls(design.size[0] / 2, design.site.lat)

    @property
    def north(self) -> int:
        """+1 where x is east and y north, −1 where both are the reverse."""
        return 1 if self.lat_deg >= 0 else -1

    @property
    def minor_mm(self) -> float:
        return self.half_axis_mm * math.sin(math.radians(abs(self.lat_deg)))

    @property
    def focus_mm(self) -> float:
        return self.half_axis_mm * math.cos(math.radians(self.lat_deg))

    @property
    def plate_mm(self) -> tuple[float, float]:
        width = 2 * self.half_axis_mm / _SHARE_OF_PLATE
        return width, max(2 * self.minor_mm + 0.2 * width, 0.72 * width)

    def marker_mm(self, hour_angle_deg: ArrayLike) -> Points:
        hour = np.radians(hour_angle_deg)
        return stack(self.north * self.half_axis_mm * np.sin(hour), self.minor_mm * np.cos(hour))

    def outward(self, hour_angle_deg: ArrayLike) -> Points:
        """The normal at a marker. It holds on the equator too, where the ellipse is a line."""
        hour = np.radians(hour_angle_deg)
        return unit(stack(self.north * self.minor_mm * np.sin(hour), self.half_axis_mm * np.cos(hour)))

    def stand_mm(self, declination_deg: ArrayLike) -> Points:
        return stack(0.0, self.north * self.focus_mm * np.tan(np.radians(declination_deg)))


def suggested_size_mm(design: Design, sun: LocalSun) -> float:
    """The major axis at which the midsummer noon shadow reaches five sixths of the way to its marker."""
    zenith_rad = math.radians(max(abs(sun.site.lat) - sun.obliquity_deg, 0))
    half_axes = min(1.2 * math.cos(math.radians(sun.obliquity_deg)) / math.cos(zenith_rad), 1.7)
    step_mm = 152.4 if design.units == "feet" else 100.0
    return round(step_mm * round(2 * half_axes * (design.person_height or _PERSON_MM) / step_mm), 1)


def analemmatic_dial(design: Design, sun: LocalSun) -> tuple[Design, tuple[Plate, ...]]:
    """Each hour's line is a small cross on its marker, and the ticks are the places to stand."""
    major_mm = design.size[0] if design.size else suggested_size_mm(design, sun)
    design = replace(design, size=(major_mm, major_mm))
    ellipse, times = Ellipse.of(design), design.times_min()
    angles = hour_angle_deg(design, sun, times)
    lit = sun.at_hour_angle(angles, ellipse.north * sun.obliquity_deg)[:, 2] > 0
    if not lit.any():
        raise InputError(f"the Sun is never up within --hours at {design.site}; widen them")
    points = ellipse.marker_mm(angles)
    outward = ellipse.outward(angles)
    hours = []
    for n in np.flatnonzero(lit):
        arm = major_mm / (250 if times[n] % 60 else 90)
        arms = [points[n] + np.outer([-arm, arm], way) for way in (outward[n], outward[n, ::-1] * [1, -1])]
        hours.append(
            Line(
                "hour",
                format_clock(times[n]),
                geometry=MultiLineString(arms),
                heading=tuple(outward[n].tolist()),
            )
        )
    dates = sun.year.days()
    stands = ellipse.stand_mm(sun.declination_and_eot(floats(range(len(dates))) + sun.lag_min / 1440)[0])
    ticks = tuple(
        Tick(
            date, from_date(design.calendar, date)[2], half, (x, y), (-1.0 if half == "dec-jun" else 1.0, 0.0)
        )
        for n, (date, (x, y)) in enumerate(zip(dates, stands.tolist(), strict=True))
        for half in [sun.half_of(n + 0.5)]
    )
    width, height = ellipse.plate_mm
    gnomon_mm = design.person_height or (_PERSON_MM if major_mm >= 2000 else round(0.45 * major_mm))
    plane = Plane(*design.orientation_deg)
    plate = Plate(
        Outline("rectangle", (width, height)),
        plane,
        gnomon_mm,
        (width / 2, height / 2),
        lines=tuple(hours),
        ticks=ticks,
    )
    return design, (plate,)
