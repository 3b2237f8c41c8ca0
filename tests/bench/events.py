"""A year of sunrises, noons and sunsets beside skyfield's almanac; how the cost grows; and the errors."""

import numpy as np
from skyfield import almanac

from sunplate.almanac.tables import table_rows
from sunplate.api.events import find_events
from sunplate.design.almanac import TableOptions
from sunplate.design.site import Site
from sunplate.sky.sun import sun_au
from tests.bench.timing import report, seconds
from tests.support import de421, events

SITE = Site(35.7, 51.42, "Asia/Tehran")
SITES = ((-0.2, -78.5), (35.7, 51.42), (-33.9, 151.2), (51.5, -0.12), (59.3, 18.1))


def _cold_s(work, years):
    """With no node of the ephemeris remembered."""
    sun_au.forget()
    return seconds(lambda: work(years))


def _events(years):
    find_events("sun", SITE, np.datetime64("2027-01-01"), np.datetime64(f"{2027 + years}-01-01"))


def _table(years):
    table_rows(TableOptions(kind="sun", site=SITE, from_="2027-01-01", to=f"{2026 + years}-12-31"))


def _skyfield():
    start, stop = (de421.timescale().utc(year) for year in (2027, 2028))
    for find in (almanac.find_risings, almanac.find_transits, almanac.find_settings):
        find(de421.observer(SITE.lat, SITE.lon), de421.ephemeris()["sun"], start, stop)


def _worst_s(kind, body, names, **star):
    worst = []
    for lat, lon in SITES:
        rows = table_rows(TableOptions(kind=kind, site=Site(lat, lon, "UTC"), year=2027, **star))
        worst += [
            events.crossing_late_s(body, events.instants(rows, *names[:2]), lat, lon)[0],
            events.transit_late_s(body, events.instants(rows, names[2]), lat, lon),
        ]
    return np.abs(np.concatenate(worst)).max()


def main():
    for what, work, target in (
        ("Sunrises, noons and sunsets", _events, "3 times"),
        ("The table, with six twilights", _table, "none"),
    ):
        # Taking turns lets a busy machine slow all three alike.
        rounds = [(seconds(_skyfield), _cold_s(work, 1), _cold_s(work, 10)) for _ in range(9)]
        theirs, year, decade = np.min(rounds, axis=0)
        report(
            f"{what}: a year against skyfield",
            f"{year:.4f} s, {theirs:.4f} s: {theirs / year:.1f} times",
            target,
        )
        report(
            f"{what}: ten years against one", f"{decade:.3f} s: {decade / year:.1f} times", "12 times at most"
        )
    ra, dec = events.SIRIUS
    for what, worst_s, target in (
        ("the Sun's", _worst_s("sun", "sun", ("sunrise", "sunset", "noon")), "2 s"),
        ("a star's", _worst_s("star", events.SIRIUS, ("rise", "set", "transit"), ra=ra, dec=dec), "2 s"),
        ("the Moon's", _worst_s("moon", "moon", ("moonrise", "moonset", "transit")), "6 s"),
    ):
        report(f"Worst of {what} events by DE421, 2027, five sites", f"{worst_s:.2f} s", target)
