"""Days of DE421's Sun at a site, by the watch of someone who lives there. Nothing here uses sunplate."""

import datetime as dt
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
import shapely

from tests.support import de421

YEAR = 2027
DAY_MIN = 1440
# A shadow's track is taken as straight between samples this far apart.
STEP_MIN = 3
# Lower than this, refraction and the length of the shadow spoil any dial with straight lines.
LOWEST_SUN_DEG = 8
POLAR_CIRCLE_DEG = 66.6


class Site(NamedTuple):
    lat: float
    lon: float
    zone: str
    name: str = ""

    @property
    def options(self):
        return f"--lat {self.lat} --lon {self.lon} --tz {self.zone} --year {YEAR}"

    def utc(self, watch):
        return np.datetime64(watch - watch.replace(tzinfo=ZoneInfo(self.zone)).utcoffset())

    @property
    def sunny_months(self):
        """At the arctic site the Sun stays too low on four of the twelve days."""
        return 8 if abs(self.lat) > POLAR_CIRCLE_DEG else 12

    @property
    def fitted_months(self):
        """A nodus is fitted to a noon Sun over 14°, which the arctic site has on seven."""
        return 7 if abs(self.lat) > POLAR_CIRCLE_DEG else 12

    def __str__(self):
        return self.name


# None lies on its zone's meridian, so that a forgotten longitude shows.
BERLIN = Site(52.5, 13.4, "Europe/Berlin", "Berlin")
MADRID = Site(40.4, -3.7, "Europe/Madrid", "Madrid")
MELBOURNE = Site(-37.8, 145.0, "Australia/Melbourne", "Melbourne")
JOHANNESBURG = Site(-26.2, 28.05, "Africa/Johannesburg", "Johannesburg")
LIMA = Site(-12.05, -77.05, "America/Lima", "Lima")
SINGAPORE = Site(1.35, 103.8, "Asia/Singapore", "Singapore")
TROMSO = Site(69.65, 18.95, "Europe/Oslo", "Tromso")


class Day(NamedTuple):
    """The watch's minutes from midnight, and the Sun's east-north-up direction then; NaN while it is low."""

    date: dt.date
    is_summer_time: bool
    watch: np.ndarray
    sun: np.ndarray

    def crossings(self, track, lines):
        """Whenever a shadow is on one of the lines: which line, and the watch's minutes.

        `track` is where the shadow is at each of the day's times, or NaN.
        """
        samples = np.flatnonzero(np.isfinite(track).all(axis=1))
        found = []
        for run in np.split(samples, np.flatnonzero(np.diff(samples) > 1) + 1):
            if len(run) > 1 and lines:
                path = shapely.linestrings(track[run])
                travelled = np.cumsum([0, *np.linalg.norm(np.diff(track[run], axis=0), axis=1)])
                met, which = shapely.get_coordinates(shapely.intersection(path, lines), return_index=True)
                times = np.interp(path.project(shapely.points(met)), travelled, self.watch[run])
                found += zip(which, times.tolist(), strict=True)
        return found


@cache
def days_at(site, day_of_month=11):
    """One day of each month. The printed tables have the 1st, 11th and 21st, and no clock changes then."""
    watch = np.arange(0, DAY_MIN + 1, STEP_MIN)
    midnights = [dt.datetime(YEAR, month, day_of_month) for month in range(1, 13)]
    starts = np.array([site.utc(midnight) for midnight in midnights])
    suns = de421.sun(de421.later(starts[:, None], 60 * watch), site.lat, site.lon)
    suns[suns[..., 2] < np.sin(np.radians(LOWEST_SUN_DEG))] = np.nan
    return [
        Day(midnight.date(), bool(midnight.replace(tzinfo=ZoneInfo(site.zone)).dst()), watch, sun)
        for midnight, sun in zip(midnights, suns, strict=True)
    ]
