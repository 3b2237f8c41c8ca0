"""The shepherd's dial: a wrap for a cylinder, read by the length of a level gnomon's shadow."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import MultiLineString

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import format_size
from sunplate.design.typed.times import format_clock
from sunplate.dials.families.hours import crossing_day, hour_angle_deg
from sunplate.dials.fitting import round_down
from sunplate.dials.outlines import Outline
from sunplate.dials.plate import Plate
from sunplate.dials.surfaces import Plane
from sunplate.dials.tracer import Family, Line, trace
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Ints, Points, Vectors, floats, stack

_CAN_MM = 66.0
_HIGHEST_DEG = 79.0  # A gnomon short enough for a higher Sun would crowd all the other hours.
_LAST_LATITUDE_DEG = 89.0
_SEAM = 1e-9


@dataclass(frozen=True)
class Cylinder:
    """The wrap, unrolled. It is turned to face the Sun, so in its own frame the Sun's azimuth is the date."""

    circumference_mm: float
    length_mm: float
    depth_mm: float

    @property
    def highest_deg(self) -> float:
        """The Sun's altitude at which the shadow leaves the wrap."""
        return math.degrees(math.atan2(self.depth_mm, self.length_mm))

    @property
    def finest_rad(self) -> float:
        return 2e-3 / max(self.circumference_mm, self.length_mm + self.depth_mm**2 / self.length_mm)

    def project(self, sun: Vectors) -> tuple[Points, Floats]:
        east, north, up = np.moveaxis(sun, -1, 0)
        level = np.maximum(np.hypot(east, north), 1e-9)
        x_mm = np.arctan2(east, north) / (2 * np.pi) % 1 * self.circumference_mm
        return stack(x_mm, -self.length_mm * up / level), level - 0.9 * math.cos(
            math.radians(self.highest_deg)
        )


def facing_the_sun(sun: Vectors, share_of_year: Floats) -> Vectors:
    """The Sun in the frame of a cylinder that is set to that date."""
    level = np.hypot(sun[..., 0], sun[..., 1])
    turn = 2 * np.pi * np.clip(share_of_year, _SEAM, 1 - _SEAM)
    return stack(level * np.sin(turn), level * np.cos(turn), sun[..., 2])


def _sizes_mm(design: Design) -> tuple[float, float]:
    """The cylinder's diameter and the wrap's height."""
    width, height = design.size or (0.0, 0.0)
    diameter = design.diameter or (width / math.pi if width != height else _CAN_MM)
    if width != height and abs(width - math.pi * diameter) > 0.05:
        raise InputError(
            f"--size {format_size((width, height))} does not go round --diameter {diameter:g} mm; "
            "give --size one length, the wrap's height"
        )
    return diameter, height or max(round(1.6 * diameter), 60.0)


def _hour_family(design: Design, sun: LocalSun) -> Family:
    times, days = floats(design.times_min()), sun.year.length_days

    def directions(which: Ints, day: Floats) -> Vectors:
        instant = crossing_day(design, sun, day, times[which])
        return facing_the_sun(sun.seen(sun.airless_at(instant, day)), day / days)

    afternoon = np.sin(np.radians(hour_angle_deg(design, sun, times))) > 1e-9
    names = [("shepherd.afternoon" if late else "shepherd.morning",) for late in afternoon]
    lines = [Line("hour", format_clock(time), names=name) for time, name in zip(times, names, strict=True)]
    return Family(lines, directions, 0, days, 123)


def _date_lines(design: Design, sun: LocalSun, surface: Cylinder) -> list[Line]:
    year = sun.year
    marked = design.marked_days
    lines = []
    for date in sorted({*year.month_starts(), *marked}):
        x_mm = surface.circumference_mm * sun.day_of(date) / year.length_days
        upright = MultiLineString([[(x_mm, 0), (x_mm, -surface.depth_mm)]])
        names = ("legend.mark",) * (date in marked)
        lines.append(Line("date", date.isoformat(), "", (date,), names, marked.get(date, ""), upright))
    return lines


def shepherd_dial(design: Design, sun: LocalSun) -> tuple[Design, tuple[Plate, ...]]:
    """The foot is the wrap's upper left corner: the gnomon's level, on the year's first day."""
    if abs(sun.site.lat) > _LAST_LATITUDE_DEG:
        raise InputError(
            "this near the pole the Sun's height hardly changes in a day, so a shepherd's dial cannot tell the "
            "hour; use --type horizontal"
        )
    diameter, height = _sizes_mm(design)
    around = math.pi * diameter
    band = min(max(0.1 * height, 9.0), 0.4 * height)
    highest_deg = min(90 - abs(sun.site.lat) + sun.obliquity_deg + 0.1, _HIGHEST_DEG)
    length = design.height or round_down(0.97 * (height - band) / math.tan(math.radians(highest_deg)))
    surface = Cylinder(around, length, height - band)
    outline = Outline(
        "rectangle", (around + min(8.0, 0.1 * around), height), inner=shapely.box(0, band, around, height)
    )
    plate = Plate(outline, Plane(180, 90), length, (0.0, height), surfaces=(surface,))
    hours = trace(_hour_family(design, sun), surface, plate.field.buffer(1e-6, join_style="mitre"))
    if not hours:
        raise InputError("no hour's shadow falls on the wrap; widen --hours, or leave --height out")
    days = np.linspace(0, sun.year.length_days, 184)
    noons = surface.project(
        facing_the_sun(sun.at_hour_angle(0, sun.declination_and_eot(days)[0]), days / days[-1])
    )[0]
    swept = shapely.Polygon([(0, 1), *np.minimum(noons, [np.inf, 0]), (around, 1)]).intersection(plate.field)
    sunlit = shapely.MultiPolygon([part for part in shapely.get_parts(swept) if part.area])
    plate = replace(plate, lines=(*hours, *_date_lines(design, sun, surface)), sunlit=sunlit)
    return replace(design, diameter=diameter, size=(height, height), height=length), (plate,)
