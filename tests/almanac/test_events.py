"""Whole years of events against DE421, and the days that are not ordinary."""

import datetime as dt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunplate.almanac.events import Track
from sunplate.almanac.tables import table_rows
from sunplate.api.events import find_events
from sunplate.design.almanac import TableOptions
from sunplate.design.errors import InputError
from sunplate.design.site import Site
from sunplate.design.star import Star
from sunplate.sky.moon import moon_au
from sunplate.sky.sun import sun_au
from tests.support import de421, events

COLUMNS = {
    "sun": ("sunrise", "noon", "sunset"),
    "moon": ("moonrise", "transit", "moonset"),
    "star": ("rise", "transit", "set"),
}
TEHRAN, LONDON = Site(35.7, 51.42, "Asia/Tehran"), Site(51.5, -0.12, "Europe/London")
TROMSO, SVALBARD = Site(70, 19, "Europe/Oslo"), Site(78, 15.6, "Arctic/Longyearbyen")
SITES = [
    Site(-0.2, -78.5, "-5"),
    Site(-33.9, 151.2, "Australia/Sydney"),
    TEHRAN,
    LONDON,
    Site(59.3, 18.1, "Europe/Stockholm"),
]


def rows_of(kind, site, **options):
    return table_rows(TableOptions(kind=kind, site=site, **options))


def year_of(kind, site, star=events.SIRIUS):
    place = {"ra": star[0], "dec": star[1]} if kind == "star" else {}
    rows = rows_of(kind, site, year=2027, **place)
    return [events.instants(rows, name, f"{name}_2") for name in COLUMNS[kind]]


@pytest.mark.parametrize("site", SITES, ids=str)
@pytest.mark.parametrize(
    ("kind", "most_s", "day_h"), [("sun", 1, 24), ("star", 1, 23.934), ("moon", 3, 24.84)]
)
def test_a_year_below_60_degrees(site, kind, most_s, day_h):
    body = events.SIRIUS if kind == "star" else kind
    rises, transits, sets = year_of(kind, site)
    worst_s = np.abs(events.transit_late_s(body, transits, site.lat, site.lon)).max()
    for times, way in ((rises, 1), (sets, -1)):
        late_s, rate = events.crossing_late_s(body, times, site.lat, site.lon)
        worst_s = max(worst_s, np.abs(late_s).max())
        assert (np.sign(rate) == way).all()
    print(f"worst {worst_s:.2f} s")
    assert worst_s < most_s
    for times in (rises, transits, sets):
        assert abs(len(times) - 365 * 24 / day_h) < 1.5
        assert np.abs(np.diff(times) / np.timedelta64(1, "h") - day_h).max() < 2


@pytest.mark.parametrize("site", [TROMSO, SVALBARD], ids=str)
@pytest.mark.parametrize("kind", COLUMNS)
def test_none_is_missing_or_invented_in_the_arctic(site, kind):
    star = (88.8, 7.4)
    body = star if kind == "star" else kind
    rises, _, sets = year_of(kind, site, star)
    grid, t = events.half_hours()
    height_deg = events.height_deg(body, t, site.lat, site.lon)
    risen = np.searchsorted(rises, grid) - np.searchsorted(sets, grid) - (height_deg > 0)
    assert len(set(risen[np.abs(height_deg) > 0.005])) == 1
    for times, way in ((rises, 1), (sets, -1)):
        late_s, rate = events.crossing_late_s(body, times, site.lat, site.lon)
        assert np.abs(late_s * rate).max() < 0.005 and (np.sign(rate) == way).all()


@pytest.mark.parametrize("site", [TROMSO, SVALBARD], ids=str)
@pytest.mark.parametrize(("body", "most_s"), [("sun", 0.05), ("moon", 10)])
def test_unrounded_times_in_the_arctic(site, body, most_s):
    found = find_events(body, site, np.datetime64("2027-01-01"), np.datetime64("2028-01-01"))
    late_s, _ = events.crossing_late_s(body, np.concatenate([found.rises, found.sets]), site.lat, site.lon)
    print(f"worst {np.abs(late_s).max():.3f} s")
    assert len(late_s) > 200 and np.abs(late_s).max() < most_s


@settings(max_examples=60)
@given(
    st.sampled_from([sun_au, moon_au]),
    st.floats(-90, 90) | st.floats(85, 90),
    st.floats(-180, 180),
    st.floats(-140_000, 140_000),
    st.floats(-20, 30),
)
def test_crossings_account_for_every_change_of_side(body, lat, lon, start, altitude_deg):
    track = Track(body, Site(lat, lon, "UTC"), start, start + 20)
    rises, sets = track.crossings(altitude_deg)
    grid = np.linspace(start, start + 20, 2000)
    height_deg = track.altitude_deg(grid) - altitude_deg
    risen = np.searchsorted(rises, grid) - np.searchsorted(sets, grid) - (height_deg > 0)
    assert len(set(risen[np.abs(height_deg) > 0.005])) <= 1
    assert (np.abs(track.altitude_deg(np.concatenate([rises, sets])) - altitude_deg) < 1e-5).all()


def test_days_with_no_moonrise_or_two():
    assert sum(row["moonrise"] is None for row in rows_of("moon", TEHRAN, year=2027)) in (12, 13)
    rows = rows_of("moon", TROMSO, year=2027)
    twice = [row for row in rows if row["moonrise_2"]]
    assert twice and all(row["moonrise"].date() == row["moonrise_2"].date() == row["date"] for row in twice)
    assert {row["note"] for row in rows} == {None, "always up", "never up"}


def test_the_days_that_the_clocks_change():
    rows = {row["date"].isoformat(): row for row in rows_of("sun", LONDON, year=2027)}
    for eve, day, shift_min in (("2027-03-27", "2027-03-28", 60), ("2027-10-30", "2027-10-31", -60)):
        assert rows[day]["sunrise"].utcoffset() - rows[eve]["sunrise"].utcoffset() == dt.timedelta(
            minutes=shift_min
        )
        assert rows[day]["correction_min"] - rows[eve]["correction_min"] == pytest.approx(shift_min, abs=0.5)
        assert rows[day]["day_length_h"] == pytest.approx(rows[eve]["day_length_h"], abs=0.1)


def test_a_day_of_25_hours_holds_a_star_twice():
    (row,) = rows_of("star", LONDON, from_="2027-10-31", ra="2h", dec=10)
    assert (row["transit"].isoformat()[11:13], row["transit_2"].isoformat()[11:13]) == ("00", "23")
    assert row["transit_2"].timestamp() - row["transit"].timestamp() == pytest.approx(86164, abs=1)


def test_a_skipped_date_has_no_row():
    rows = rows_of("sun", Site(-13.8, -171.8, "Pacific/Apia"), from_="2011-12-29", to="2011-12-31")
    assert [(row["date"].day, row["noon"].day) for row in rows] == [(29, 29), (31, 31)]


def test_a_sunset_after_midnight_stays_with_its_day():
    (row,) = rows_of("sun", Site(64.15, -21.94, "UTC"), from_="2027-06-21")
    assert row["sunset"].day == 22 and 21 < row["day_length_h"] < 21.3 and row["dusk_civil"] is None


@pytest.mark.parametrize("lat", [90, -90, 78])
def test_polar_days_add_up(lat):
    rows = rows_of("sun", Site(lat, 0, "UTC"), year=2027)
    up = (
        events.height_deg(
            "sun", de421.instants(np.arange("2027", "2028", 197, dtype="datetime64[m]")), lat, 0
        )
        > 0
    )
    assert sum(row["day_length_h"] for row in rows) / 24 == pytest.approx(365 * up.mean(), abs=1)
    assert all(row["day_length_h"] == 24 * (row["note"] == "always up") for row in rows if row["note"])


def test_twilights_azimuths_and_a_raised_horizon():
    (row,) = rows_of("sun", TEHRAN, from_="2027-05-03", horizon=3)
    wanted = {"sunrise": 3, "sunset": 3, "dawn_civil": -6, "dusk_nautical": -12, "dawn_astronomical": -18}
    for name, altitude_deg in wanted.items():
        altitude, azimuth, _ = events.seen(
            "sun", de421.instants(events.instants([row], name)), 35.7, 51.42
        ).altaz()
        assert altitude.degrees[0] == pytest.approx(altitude_deg, abs=0.002)
        assert azimuth.degrees[0] == pytest.approx(
            row.get(f"{name}_azimuth_deg", azimuth.degrees[0]), abs=0.01
        )


def test_a_long_table_has_no_seams():
    rows = rows_of("moon", TEHRAN, from_="2020-01-01", to="2024-12-31")
    assert rows[1495:1505] == rows_of("moon", TEHRAN, from_=rows[1495]["date"], to=rows[1504]["date"])


@pytest.mark.parametrize("kind", COLUMNS)
def test_the_arrays_hold_the_tables_events(kind):
    body = Star(*events.SIRIUS) if kind == "star" else kind
    found = find_events(body, LONDON, np.datetime64("2027-01-01"), dt.datetime(2028, 1, 1, tzinfo=dt.UTC))
    for exact, rounded in zip((found.rises, found.transits, found.sets), year_of(kind, LONDON), strict=True):
        assert np.abs(exact - rounded).max() <= np.timedelta64(500, "ms")


@pytest.mark.parametrize(
    ("start", "stop", "words"), [("2028", "2027", "swap"), ("1800", "2100", "200 years")]
)
def test_a_span_that_cannot_be_searched(start, stop, words):
    with pytest.raises(InputError, match=words):
        find_events("sun", LONDON, np.datetime64(start), np.datetime64(stop))
