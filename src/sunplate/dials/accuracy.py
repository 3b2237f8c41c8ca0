"""How far a dial reads from the clock, and what each error of building costs."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sunplate.design import limits
from sunplate.design.calendars import Year
from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.design.typed.zones import format_offset
from sunplate.dials.families.hours import correction_min, crossing_day
from sunplate.dials.plate import Plate
from sunplate.dials.reading import Reader, reader_class
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Vectors, floats, unit

CAUSES = ("turned", "tilted", "too_tall", "printed_small", "carried")
_DAYS_OF_MONTH = (1, 8, 15, 22)
_SUN_RADIUS_RAD = np.radians(16 / 60)
_100_KM_DEG = 100 / 111.19


@dataclass(frozen=True)
class Accuracy:
    """Arrays are minutes by hour and date, NaN where the dial cannot be read."""

    hours: list[str]
    dates: list[dt.date]
    later_year: int
    error_min: Floats
    """The reading minus standard time."""
    later_error_min: Floats
    correction_min: Floats
    """By date: what the dial's own table says to add."""
    blur_min: Floats
    """How long the edge of the shadow takes to pass a line."""
    costs_min: dict[str, Floats]
    """The change in the reading, in whichever direction of the mistake costs most."""

    @property
    def mid_month(self) -> slice:
        return slice(_DAYS_OF_MONTH.index(15), None, len(_DAYS_OF_MONTH))


def _rotated(suns: Vectors, axis: Vectors, degrees: float) -> Vectors:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return floats(suns * cos + np.cross(axis, suns) * sin + np.outer(suns @ axis, axis) * (1 - cos))


def _carried(sun: LocalSun) -> list[LocalSun]:
    """100 km north, south, east and west, on the same clock."""
    site = sun.site
    east_deg = min(_100_KM_DEG / max(np.cos(np.radians(site.lat)), 1e-9), 180)
    places = [(float(np.clip(site.lat + way * _100_KM_DEG, -90, 90)), site.lon) for way in (1, -1)]
    places += [(site.lat, float(site.lon + way * east_deg) % 360) for way in (1, -1)]
    return [replace(sun, site=replace(site, lat=lat, lon=lon)) for lat, lon in places]


def _mistakes(reader: Reader, elsewhere: list[Vectors]) -> dict[str, list[Floats]]:
    suns, (across, _, _), up = reader.suns, reader.plate.plane.axes, floats([0, 0, 1])
    return {
        "turned": [
            reader.ahead_min(_rotated(suns, up, way)) for way in (1, -1) if reader.design.type != "shepherd"
        ]
        or [reader.ahead_min(suns)],
        "tilted": [
            reader.ahead_min(_rotated(suns, axis, way))
            for axis in (across, np.cross(up, across))
            for way in (1, -1)
        ],
        "too_tall": [reader.ahead_min(suns, 1 + 1 / reader.plate.height_mm)],
        "printed_small": [reader.ahead_min(suns, 1 / 0.99)],
        "carried": [reader.ahead_min(there) for there in elsewhere],
    }


def _blur_min(reader: Reader) -> Floats:
    suns = reader.suns
    level = unit(np.cross([0, 1e-9, 1], suns))
    steps = [
        reader.ahead_min(unit(suns + _SUN_RADIUS_RAD * way))
        - reader.ahead_min(unit(suns - _SUN_RADIUS_RAD * way))
        for way in (level, np.cross(suns, level))
    ]
    return floats(np.hypot(*steps))


def _later(sun: LocalSun) -> LocalSun:
    """25 years on, or as far as the Sun is computed, with the zone's offset as it is now."""
    years = min(25, limits.LAST_YEAR - sun.year.first.year)
    site = replace(sun.site, tz=format_offset(sun.site.zone_in(sun.year).standard_s))
    return replace(sun, site=site, year=Year(sun.year.number + years, sun.year.calendar))


def assess(design: Design, sun: LocalSun, plates: Sequence[Plate]) -> Accuracy:
    """Whatever the design says of refraction, the real Sun here is refracted."""
    sun = replace(sun, refraction=True)
    later, elsewhere = _later(sun), _carried(sun)
    values = sorted({line.value for plate in plates for line in plate.of_kind("hour")})
    hours = [value for value in values if value.endswith(":00")] or values[:: len(values) // 24 + 1]
    dates, later_dates = (
        [start + dt.timedelta(n - 1) for start in each.year.month_starts() for n in _DAYS_OF_MONTH]
        for each in (sun, later)
    )
    days, later_days = (
        floats([sun.day_of(date) for date in dates]),
        floats([later.day_of(date) for date in later_dates]),
    )
    tables = {name: np.full((len(hours), len(dates)), np.nan) for name in ("now", "later", "blur", *CAUSES)}
    for plate in plates:
        for line in (line for line in plate.of_kind("hour") if line.value in hours):
            minutes = read_clock(line.value)
            instants = crossing_day(design, sun, days, minutes)
            shown = reader_class(design)(design, sun, plate, line, days, sun.at(instants)).readable()
            instants, of_day = instants[shown], (instants - days)[shown]
            reader = reader_class(design)(design, sun, plate, line, days[shown], sun.at(instants))
            ahead = reader.ahead_min(reader.suns)
            then = reader.ahead_min(later.at(later_days[shown] + of_day))
            found = {
                "now": ahead + minutes - 1440 * of_day,
                "later": then + minutes - 1440 * of_day,
                "blur": _blur_min(reader),
            }
            for cause, readings in _mistakes(reader, [there.at(instants) for there in elsewhere]).items():
                found[cause] = np.fmax.reduce(np.abs(floats(readings) - ahead))
            for name, row in found.items():
                tables[name][hours.index(line.value), shown] = row
    correction = correction_min(design, sun, days) + np.zeros(len(days))
    costs = {cause: tables[cause] for cause in CAUSES}
    return Accuracy(
        hours, dates, later.year.number, tables["now"], tables["later"], correction, tables["blur"], costs
    )


def worst(minutes: Floats) -> float:
    known = np.abs(minutes[np.isfinite(minutes)])
    return float(known.max()) if known.size else 0.0


def typical(minutes: Floats) -> float:
    known = np.abs(minutes[np.isfinite(minutes)])
    return float(np.median(known)) if known.size else 0.0
