"""Worked cases. The first six are from Smart's Spherical Astronomy, recomputed by DE421."""

import datetime as dt

import numpy as np
import pytest

from sunplate.almanac.tables import table_rows
from sunplate.api.where import locate
from sunplate.design.almanac import TableOptions
from sunplate.design.site import Site
from sunplate.design.where import WhereOptions

GREENWICH = Site(51.48, 0, "UTC")
WEST = Site(48.5, -15 * (8 + 13 / 60 + 40.2 / 3600), "UTC")
KHORASAN = Site("35°30′N", "58°40′E", "Asia/Tehran")


def day(kind, site, date, **options):
    return table_rows(TableOptions(kind=kind, site=site, from_=date, **options))[0]


def off_s(time, expected):
    """Both are rounded to the second, so they may differ by one."""
    return abs(
        (
            time - dt.datetime.combine(time.date(), dt.time.fromisoformat(expected), time.tzinfo)
        ).total_seconds()
    )


def sun_at(when):
    return locate(WhereOptions(body="sun", site=GREENWICH, when=when)).data


def test_mean_sidereal_time():
    seconds = 3600 * sun_at("1931-02-24T08:47:38.52")["greenwich_mean_sidereal_time_h"]
    assert seconds == pytest.approx(19 * 3600 + 43.1, abs=0.05)


def test_equation_of_time():
    assert 60 * sun_at("1975-03-09T21:46:22")["eot_min"] == pytest.approx(-636, abs=0.5)


def test_transits():
    assert off_s(day("sun", WEST, "1975-01-04")["noon"], "20:18:34") <= 1
    assert off_s(day("moon", WEST, "1975-05-25")["transit"], "08:16:09") <= 1


def test_lengths_of_the_seasons():
    lengths = [row["length_days"] for row in table_rows(TableOptions(kind="seasons", year=1975))]
    assert list(filter(None, lengths)) == pytest.approx([92.77, 93.64, 89.83, 89.00], abs=0.0051)


def test_constant_of_aberration():
    """The Sun's aberration is the constant times a(1 − e²)/r, whose mean over the true anomaly is 1."""
    seen = [sun_at(f"2027-{month:02}-{date:02}T12:00") for month in range(1, 13) for date in (1, 16)]
    constants = [one["annual_aberration_arcsec"] * one["distance_au"] / (1 - 0.0167**2) for one in seen]
    assert np.mean(constants) == pytest.approx(20.496, abs=0.002)


def test_a_day_in_khorasan():
    row = day("prayer", KHORASAN, "2014-11-22", fajr_angle=18, horizon=0)
    times = {
        "fajr": "04:48:20",
        "sunrise": "06:21:49",
        "dhuhr": "11:21:23",
        "sunset": "16:20:39",
        "maghrib": "16:44:44",
    }
    assert all(off_s(row[name], time) <= 1 for name, time in times.items())


def test_a_star_rises_in_summer_time():
    rise = day("star", KHORASAN, "2014-09-07", ra="6h45m", dec="-16°44′", horizon=0)["rise"]
    assert off_s(rise, "03:06:48") <= 1 and rise.isoformat().endswith("+04:30")


@pytest.mark.parametrize(("year", "span_min"), [(2015, (30.9, 71.3)), (2025, (22.1, 79.0))])
def test_the_real_moons_delays(year, span_min):
    rows = table_rows(TableOptions(kind="moon", site=Site(35.5, 51.4, "Asia/Tehran"), year=year))
    delays = [row["moonset_delay_min"] for row in rows if row["moonset"]]
    assert (min(delays), max(delays)) == pytest.approx(span_min, abs=0.06)
    assert np.mean(delays) == pytest.approx(50.5, abs=0.5)
