import datetime as dt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunplate.almanac.prayer import qibla_deg
from sunplate.almanac.tables import table_rows
from sunplate.design.almanac import TableOptions
from sunplate.design.prayer import ASR_RULES, METHODS
from sunplate.design.site import Site
from tests.support import de421, events

CAIRO, OSLO = Site(30.04, 31.24, "Africa/Cairo"), Site(59.91, 10.75, "Europe/Oslo")
ORDER = ("fajr", "sunrise", "dhuhr", "asr", "sunset", "maghrib", "isha")


def rows_of(site, first="2027-02-10", last=None, **options):
    return table_rows(TableOptions(kind="prayer", site=site, from_=first, to=last, **options))


def altitudes_deg(rows, name, site=CAIRO):
    return (
        events.seen("sun", de421.instants(events.instants(rows, name)), site.lat, site.lon).altaz()[0].degrees
    )


@pytest.mark.parametrize(
    ("method", "depressions_deg"),
    [
        ("tehran", (17.7, 4.5, 14)),
        ("jafari", (16, 4, 14)),
        ("mwl", (18, 50 / 60, 17)),
        ("isna", (15, 50 / 60, 15)),
        ("egypt", (19.5, 50 / 60, 17.5)),
        ("karachi", (18, 50 / 60, 18)),
        ("umm-al-qura", (18.5, 50 / 60)),
    ],
)
def test_methods(method, depressions_deg):
    rows = rows_of(CAIRO, method=method)
    for name, depression_deg in zip(("fajr", "maghrib", "isha"), depressions_deg, strict=False):
        assert altitudes_deg(rows, name) == pytest.approx(-depression_deg, abs=0.003)


def test_isha_by_minutes_or_by_a_free_angle():
    for options, minutes in (({"method": "makkah"}, 90), ({"isha_minutes": 120}, 120)):
        (row,) = rows_of(CAIRO, **options)
        assert row["isha"] - row["maghrib"] == dt.timedelta(minutes=minutes)
    assert altitudes_deg(rows_of(CAIRO, method="makkah", isha_angle=12), "isha") == pytest.approx(
        -12, abs=0.003
    )


@pytest.mark.parametrize(
    ("asr", "shadows", "rods"), [("standard", 1, 1), ("hanafi", 1, 2), ("double-noon", 2, 0)]
)
def test_the_shadow_at_asr(asr, shadows, rods):
    rows = rows_of(CAIRO, "2027-01-01", "2027-07-01", asr=asr)
    noon, later = (1 / np.tan(np.radians(altitudes_deg(rows, name))) for name in ("dhuhr", "asr"))
    assert later == pytest.approx(shadows * noon + rods, abs=5e-4)


@pytest.mark.parametrize(("lat", "lon"), [(35.7, 51.42), (40.7, -74), (-33.9, 151.2), (61.2, -149.9)])
def test_walking_along_the_qibla_reaches_the_kaaba(lat, lon):
    def place(lat, lon):
        return de421.vectors(lat, 90 - lon)

    here, kaaba, bearing = (
        place(lat, lon),
        place(21.4225, 39.8262),
        np.radians(qibla_deg(Site(lat, lon, "UTC"))),
    )
    heading = np.cos(bearing) * place(lat + 90, lon) + np.sin(bearing) * place(0, lon + 90)
    arc = np.arccos(here @ kaaba)
    assert np.cos(arc) * here + np.sin(arc) * heading == pytest.approx(kaaba, abs=1e-9)


def test_a_twilight_that_does_not_occur_is_empty():
    (row,) = rows_of(OSLO, "2027-06-21")
    assert (row["fajr"], row["isha"], row["estimated"]) == (None, None, None) and row["maghrib"]


@pytest.mark.parametrize(
    ("rule", "part"), [("middle-of-night", 1 / 2), ("seventh-of-night", 1 / 7), ("angle-based", 15 / 60)]
)
def test_high_latitude_rules(rule, part):
    today, tomorrow = rows_of(OSLO, "2027-06-10", "2027-06-11", method="isna", high_latitude=rule)
    twilight_s = part * (tomorrow["sunrise"] - today["sunset"]).total_seconds()
    assert (today["isha"] - today["sunset"]).total_seconds() == pytest.approx(twilight_s, abs=1.5)
    assert (tomorrow["sunrise"] - tomorrow["fajr"]).total_seconds() == pytest.approx(twilight_s, abs=1.5)
    assert today["estimated"] == "fajr isha"
    assert rows_of(OSLO, high_latitude=rule) == rows_of(OSLO)


@settings(max_examples=60)
@given(
    st.floats(-80, 80),
    st.floats(-180, 180),
    st.dates(dt.date(1600, 1, 1), dt.date(2400, 12, 31)),
    st.sampled_from(list(METHODS)),
    st.sampled_from(ASR_RULES),
    st.sampled_from(["none", "middle-of-night", "seventh-of-night", "angle-based"]),
)
def test_the_times_come_in_order(lat, lon, date, method, asr, rule):
    (row,) = rows_of(Site(lat, lon, f"{round(lon / 15):+}"), date, method=method, asr=asr, high_latitude=rule)
    times = [row[name] for name in ORDER if row[name]]
    assert times == sorted(times) and row["dhuhr"].date() == date
