"""Day, twilight and night on every day of a year.

Instants are days from the first midnight, in standard time. A Kepler Sun's year is sampled by a fixed
number of days, each with its declination held still, in local mean time and without air.
"""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sunplate.almanac.events import sun_crossings, sun_transits
from sunplate.design.site import Site
from sunplate.sky.kepler import KeplerSun
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, floats
from sunplate.sky.year_sun import RealSun

DEPRESSIONS_DEG = {"day": 50 / 60, "civil": 6.0, "nautical": 12.0, "astronomical": 18.0}
_SAMPLED_DAYS = 360
_MARGIN_DAYS = 2


@dataclass(frozen=True)
class YearOfLight:
    noons: Floats
    """One for each day."""
    ahead_days: Floats
    """How far each day's clocks are ahead of standard time."""
    spans: dict[str, Floats]
    """For each level of light, rows of first and last instants at which it is at least that bright."""

    def __len__(self) -> int:
        return len(self.noons)

    def begins(self, level: str) -> Floats:
        """In the half day before each noon, or NaN."""
        starts = np.append(-np.inf, self.spans[level][:, 0])
        found = starts[np.searchsorted(starts, self.noons + 0.02) - 1]
        return np.where(found > self.noons - 0.5, found, np.nan)

    def ends(self, level: str) -> Floats:
        stops = np.append(self.spans[level][:, 1], np.inf)
        found = stops[np.searchsorted(stops, self.noons - 0.02)]
        return np.where(found < self.noons + 0.5, found, np.nan)

    @cached_property
    def lengths_h(self) -> Floats:
        """Of sunlight, within twelve hours of each noon."""
        starts, stops = self.spans["day"].T
        noons = self.noons[:, None]
        lit = np.minimum(stops, noons + 0.5) - np.maximum(starts, noons - 0.5)
        return floats(np.round(24 * np.maximum(lit, 0).sum(axis=1), 9))

    def on_the_clock_h(self, instants: Floats) -> Floats:
        """One instant a day, in hours from that day's midnight as its clocks run."""
        return 24 * (instants + self.ahead_days - np.arange(len(self)))

    def stretches_h(self, level: str, day: int) -> Floats:
        """The first and last hours of each bright stretch between a day's two midnights."""
        hours = np.clip(24 * (self.spans[level] + self.ahead_days[day] - day), 0, 24)
        return floats(hours[hours[:, 1] > hours[:, 0]])


def _real_spans(sun: LocalSun, depression_deg: float) -> Floats:
    first, last = -_MARGIN_DAYS, sun.year.length_days + _MARGIN_DAYS
    rises, sets = sun_crossings(sun.site, sun.start_days + first, sun.start_days + last, -depression_deg)
    edges = np.sort(np.append(rises, sets)) - sun.start_days
    if sun.airless_at(first)[2] > -np.sin(np.radians(depression_deg)):
        edges = np.append(first, edges)
    return floats(np.append(edges, [last] * (len(edges) % 2)).reshape(-1, 2))


def _real(sun: LocalSun) -> YearOfLight:
    dates, standard_s = sun.year.days(), sun.site.zone_in(sun.year).standard_s
    transits = sun_transits(sun.site, sun.start_days - 1, sun.start_days + len(dates) + 1) - sun.start_days
    first = int(np.argmin(np.abs(transits - 0.5)))
    offsets = [dt.datetime.combine(date, dt.time(12), sun.site.tzinfo).utcoffset() for date in dates]
    ahead_s = floats([(offset or dt.timedelta()).total_seconds() - standard_s for offset in offsets])
    spans = {level: _real_spans(sun, depression) for level, depression in DEPRESSIONS_DEG.items()}
    return YearOfLight(transits[first : first + len(dates)], (ahead_s / 86400 + 0.5) % 1 - 0.5, spans)


def _merged(starts: Floats, stops: Floats) -> Floats:
    spans: list[list[float]] = []
    for start, stop in sorted(zip(starts.tolist(), stops.tolist(), strict=True)):
        if spans and start <= spans[-1][1]:
            spans[-1][1] = max(stop, spans[-1][1])
        elif stop > start:
            spans.append([start, stop])
    return floats(spans).reshape(-1, 2)


def _kepler(sun: KeplerSun, lat_deg: float) -> YearOfLight:
    rows = np.arange(-_MARGIN_DAYS, _SAMPLED_DAYS + _MARGIN_DAYS) + 0.5
    declination_deg, eot_min = sun.declination_and_eot(rows * sun.period_days / _SAMPLED_DAYS)
    noons, lat, declination = rows - eot_min / 1440, np.radians(lat_deg), np.radians(declination_deg)
    spans = {}
    for level, depression_deg in (DEPRESSIONS_DEG | {"day": 0.0}).items():
        lift = -np.sin(np.radians(depression_deg)) - np.sin(lat) * np.sin(declination)
        cosine = lift / np.maximum(np.cos(lat) * np.cos(declination), 1e-12)
        half = np.arccos(np.clip(cosine, -1, 1)) / (2 * np.pi)
        # A Sun that does not set shines on to the next day's, however far noon drifts meanwhile.
        half = np.where(cosine <= -1, 0.5 + np.abs(np.gradient(eot_min)) / 1440 + 1e-6, half)
        spans[level] = _merged(noons - half, noons + half)
    return YearOfLight(noons[_MARGIN_DAYS:-_MARGIN_DAYS], np.zeros(_SAMPLED_DAYS), spans)


def year_of_light(sun: RealSun | KeplerSun, site: Site) -> YearOfLight:
    return _real(sun.local) if isinstance(sun, RealSun) else _kepler(sun, site.lat)
