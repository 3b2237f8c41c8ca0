"""Judge events by DE421. Nothing here uses sunplate."""

from functools import cache

import numpy as np
from skyfield.api import Star

from tests.support import de421

MOON_RADIUS_KM = 1737.4
SIRIUS = (101.28716, -16.71612)


def target(body):
    """`sun`, `moon`, or a star's right ascension and declination in degrees."""
    return (
        de421.ephemeris()[body] if isinstance(body, str) else Star(ra_hours=body[0] / 15, dec_degrees=body[1])
    )


def seen(body, t, lat, lon):
    return de421.observer(lat, lon).at(t).observe(target(body)).apparent(())


def height_deg(body, t, lat, lon):
    """Above the usual altitude of rising and setting."""
    altitude, _, distance = seen(body, t, lat, lon).altaz()
    radius_deg = np.degrees(MOON_RADIUS_KM / distance.km) if body == "moon" else 16 / 60 * (body == "sun")
    return altitude.degrees + 34 / 60 + radius_deg


def instants(rows, *names):
    """Every instant in those columns, in order, as datetime64."""
    stamps = sorted(row[name].timestamp() for row in rows for name in names if row.get(name))
    return np.array(stamps, dtype=np.int64).astype("datetime64[s]")


def late_s(function, times):
    """How long after the zero of `function(t)` each instant is, and the function's change in a second."""
    before, after = np.split(function(de421.instants(de421.later(times, [[-1], [1]]))), 2)
    return (before + after) / (after - before), (after - before) / 2


def crossing_late_s(body, times, lat, lon):
    return late_s(lambda t: height_deg(body, t, lat, lon), times)


def transit_late_s(body, times, lat, lon):
    return late_s(lambda t: seen(body, t, lat, lon).hadec()[0].hours, times)[0]


@cache
def half_hours():
    """Of 2027, less a day at each end."""
    times = np.arange("2027-01-02", "2027-12-31", 30, dtype="datetime64[m]")
    return times, de421.instants(times)
