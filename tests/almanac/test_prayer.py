import csv
import datetime as dt
import io

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import sunplate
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
        (row,) = rows_of(CAIRO, "2027-04-10", **options)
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
    assert rows_of(OSLO, "2027-12-21", method="isna", high_latitude=rule) == rows_of(
        OSLO, "2027-12-21", method="isna"
    )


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
    # A polar day or night of a few minutes is shorter than a method's margins.
    margins_min = METHODS[method].margins_min if abs(lat) > 60 else {}
    times = [row[name] - dt.timedelta(minutes=margins_min.get(name, 0)) for name in ORDER if row[name]]
    assert times == sorted(times) and row["dhuhr"].date() == date


def printed(cli, options):
    status, out, err = cli(f"table prayer {options} --format csv")
    assert status == 0, err
    return list(csv.DictReader(io.StringIO(out))), err


def minutes_late(instant, clock):
    time = dt.datetime.fromisoformat(instant)
    return (time - dt.datetime.combine(time, dt.time.fromisoformat(clock), time.tzinfo)).total_seconds() / 60


def test_a_rule_limits_a_twilight_that_does_end(cli):
    rows, _ = printed(
        cli,
        "--lat 52.5186 --lon 13.4092 --from 2019-05-18 --to 2019-05-23 --method mwl --high-latitude seventh-of-night",
    )
    for row, fajr in zip(rows, ("03:57", "03:56"), strict=False):
        assert abs(minutes_late(row["fajr"], fajr)) < 0.5 and row["estimated"] == "fajr isha"


@pytest.mark.parametrize("rule", ["seventh-of-night", "angle-based"])
def test_limited_times_never_leap(rule):
    rows = rows_of(OSLO, "2027-04-01", "2027-09-30", method="mwl", high_latitude=rule)
    for name in ("fajr", "isha"):
        steps_min = np.diff([row[name].timestamp() for row in rows]) / 60 - 1440
        assert np.abs(steps_min).max() < 6


def test_isha_is_later_in_ramadan(cli):
    makkah = "--lat 21.427 --lon 39.829 --method umm-al-qura"
    rows, err = printed(cli, f"{makkah} --from 2027-02-07 --to 2027-03-09")
    waits = [
        dt.datetime.fromisoformat(row["isha"]) - dt.datetime.fromisoformat(row["maghrib"]) for row in rows
    ]
    assert [wait.seconds / 60 for wait in waits] == [90, *[120] * 29, 90] and err == ""
    assert rows[8]["isha"].startswith("2027-02-15T20:18")
    assert "1924 to 2077" in printed(cli, f"{makkah} --from 2090-01-01")[1]


# Official timetables, as quoted in the test data of Adhan (github.com/batoulapps/adhan-js).
PLACES = {
    "turkey": "--lat 39.9394 --lon 32.8197",
    "dubai": "--lat 25.2631 --lon 55.2972",
    "qatar": "--lat 25.2839 --lon 51.5288",
    "singapore": "--lat 1.3708 --lon 103.8015",
}
OFFICIAL = [
    ("turkey", "2019-01-01", "06:33 08:03 12:57 15:20 17:40 19:05"),
    ("turkey", "2019-04-01", "05:01 06:27 12:58 16:31 19:19 20:39"),
    ("turkey", "2019-07-01", "03:21 05:16 12:57 16:55 20:28 22:15"),
    ("turkey", "2019-10-01", "05:14 06:37 12:44 16:02 18:40 19:58"),
    ("dubai", "2018-01-01", "05:42 07:01 12:25 15:24 17:44 19:03"),
    ("dubai", "2018-06-01", "04:00 05:25 12:19 15:43 19:08 20:33"),
    ("dubai", "2018-10-01", "04:54 06:08 12:11 15:35 18:09 19:23"),
    ("qatar", "2016-01-01", "04:58 06:19 11:37 14:35 16:56 18:26"),
    ("qatar", "2016-04-01", "04:09 05:26 11:38 15:06 17:51 19:21"),
    ("qatar", "2016-07-01", "03:18 04:47 11:38 15:01 18:29 19:59"),  # in Ramadan
    ("singapore", "2020-01-01", "05:44 07:07 13:10 16:34 19:10 20:25"),
    ("singapore", "2020-02-15", "05:58 07:17 13:20 16:38 19:22 20:32"),
    ("singapore", "2020-03-29", "05:49 07:06 13:11 16:15 19:13 20:22"),
]


@pytest.mark.parametrize(("method", "date", "clocks"), OFFICIAL)
def test_official_timetables(cli, method, date, clocks):
    (row,), err = printed(cli, f"{PLACES[method]} --from {date} --method {method}")
    names = [name for name in ORDER if name != "sunset"]
    late = [minutes_late(row[name], clock) for name, clock in zip(names, clocks.split(), strict=True)]
    assert max(map(abs, late)) < 2 and err == "", late


@pytest.mark.parametrize(
    "adjust",
    [
        "dhuhr=+5,maghrib=-7.5",
        "Maghrib = −7,5; Zuhr: 5 min",
        ["dhuhr+5", "maghrib=-7.5"],
        {"dhuhr": 5, "maghrib": -7.5},
    ],
)
@pytest.mark.parametrize("method", ["turkey", "qatar"])
def test_an_adjustment_moves_its_own_time_only(method, adjust):
    (plain,), (moved,) = rows_of(CAIRO, method=method), rows_of(CAIRO, method=method, adjust=adjust)
    assert [(moved[name] - plain[name]).total_seconds() / 60 for name in ORDER] == [0, 0, 5, 0, 0, -7.5, 0]


@pytest.mark.parametrize(
    ("adjust", "words"),
    [
        ("5", "dhuhr=+5"),
        ("lunch=5", "dhuhr"),
        ("asr=1,asr=2", "twice"),
        ("asr=500", "120"),
        ("asr=", "dhuhr=+5"),
    ],
)
def test_bad_adjustments(refused, adjust, words):
    refused(f"table prayer --lat 30 --lon 31 --adjust {adjust}", "--adjust", words)


@pytest.mark.parametrize(
    ("options", "words", "mend"),
    [
        ("prayer --lat 21.427 --lon 39.829", "--method umm-al-qura", "--method tehran"),
        ("prayer --lat 69.65 --lon 18.95 --method mwl", "midnight sun", None),
        (
            "prayer --lat 69.65 --lon 18.95 --method mwl --high-latitude angle-based",
            "--lat 65",
            "--lat 65 --tz Europe/Oslo",
        ),
        ("prayer --lat 35.95 --lon 52.11 --elevation 5609", "--horizon -3.43", "--horizon -3.43"),
        ("sun --lat 35.95 --lon 52.11 --elevation 5609", "--horizon -3.43", "--horizon -3.43"),
    ],
)
def test_what_is_assumed_is_said_in_one_line(cli, options, words, mend):
    status, _, err = cli(f"table {options} --from 2027-06-21")
    assert status == 0 and err.count("\n") == 1 and words in err
    if mend:
        line = options.replace("--lat 69.65", "")
        assert cli(f"table {line} --from 2027-06-21 {mend}")[::2] == (0, "")


@pytest.mark.parametrize(
    ("site", "date", "rules"),
    [
        (Site(39.94, 32.82), "2027-04-20", {"method": "turkey", "adjust": "fajr=-10,isha=8"}),
        (Site(52.52, 13.41), "2027-06-01", {"method": "mwl", "high_latitude": "seventh-of-night"}),
        (Site(21.43, 39.83), "2027-02-15", {"method": "umm-al-qura", "isha_minutes": 120}),
    ],
)
def test_a_dials_prayer_lines_agree_with_the_table(tmp_path, site, date, rules):
    """DE421's shadow at each tabled time is on its line, to the 45 s by which the Sun's drift in a day can move it."""
    design = sunplate.Design(
        site=site, year=2027, lines="prayer", size=300, height=15, foot=(150, 150), **rules
    )
    sunplate.make_dial(design).save(design=tmp_path / "saved.toml")
    lines = sunplate.make_dial(sunplate.load_design(tmp_path / "saved.toml")).plates[0].joined("prayer")
    (row,) = rows_of(site, date, **rules)
    for name, hours in (("dhuhr", 0), ("asr", 0), ("maghrib", -3), ("isha", -4), ("fajr", 4)):
        about = [{name: row[name] + dt.timedelta(hours=hours, seconds=seconds)} for seconds in (-45, 45)]
        seen = events.seen("sun", de421.instants(events.instants(about, name)), site.lat, site.lon)
        altitude, azimuth, _ = seen.altaz(temperature_C=10, pressure_mbar=1010)
        reach_mm = -15 / np.tan(altitude.radians)
        path = shapely.LineString(
            np.column_stack([reach_mm * np.sin(azimuth.radians), reach_mm * np.cos(azimuth.radians)])
        )
        assert path.intersects(lines[f"{name}{hours:+}" if hours else name]), name


def test_a_dial_says_what_it_assumed_of_prayers():
    def warnings(**rules):
        design = sunplate.Design(site=Site(21.43, 39.83), year=2027, lines="prayer", **rules)
        return " ".join(sunplate.make_dial(design).warnings)

    assert "--method umm-al-qura" in warnings() and "--method" not in warnings(method="tehran")
    assert "--isha-minutes 120" in warnings(method="umm-al-qura")
