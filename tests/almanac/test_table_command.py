import csv
import datetime as dt
import io
import json
import sys

import pytest

from sunplate.cli import progress

TEHRAN = "--lat 35.7 --lon 51.42 --tz Asia/Tehran"


@pytest.mark.parametrize(
    ("kind", "columns"),
    [
        ("sun", "date dawn_astronomical dawn_nautical dawn_civil sunrise noon sunset dusk_civil"),
        ("moon", "date moonrise transit moonset moonset_delay_min illuminated correction_min"),
        ("prayer", "date fajr sunrise dhuhr asr sunset maghrib isha"),
        ("star --ra 1h --dec 5", "date rise transit set"),
        ("seasons", "event time length_days"),
    ],
)
def test_the_formats_agree(cli, kind, columns):
    line = f"table {kind} {TEHRAN} --from 2027-03-01 --to 2027-03-31"
    rows = json.loads(cli(line, "--format", "json")[1])
    cells = list(csv.DictReader(io.StringIO(cli(line, "--format", "csv")[1])))
    assert cells == [
        {name: "" if value is None else str(value) for name, value in row.items()} for row in rows
    ]
    assert " ".join(rows[0]).startswith(columns) and columns in " ".join(cli(line)[1].split())


def test_a_persian_month(cli):
    rows = json.loads(cli(f"table sun {TEHRAN} --calendar persian --year 1406 --month Mehr --format json")[1])
    assert (len(rows), rows[0]["date"], rows[0]["persian_date"]) == (30, "2027-09-23", "1406-07-01")


@pytest.mark.parametrize(("dec", "words"), [(90, "circumpolar"), (60, "circumpolar"), (-70, "never up")])
def test_a_star_that_never_crosses_the_horizon(cli, dec, words):
    assert words in cli(f"table star {TEHRAN} --ra 2h --dec {dec} --from 2027-01-01")[1].splitlines()[1]


def test_missing_twilight_names_the_mend(cli):
    assert "--high-latitude" in cli("table prayer --lat 60 --lon 10 --tz +1 --from 2027-06-21")[2]


def test_the_seasons_take_a_zone_without_a_site(cli):
    assert "2027-03-20T23:54" in cli("table seasons --year 2027 --tz Asia/Tehran")[1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sun --from 2027-03-02 --to 2027-03-01", "before --from"),
        ("sun --from 2027-02-30", "not a day"),
        ("sun --from 1900-01-01 --to 2100-01-01", "200 years"),
        ("sun --from 1900-01-01 --to 1950-06-01 -o a.pdf", "500 pages"),
        ("sun --to 2027-01-01", "needs --from"),
        ("sun --from 2027-01-01 --year 2026", "--year"),
        ("sun --from 2027-01-01 --month 3", "--month"),
        ("sun --month 13", "1 to 12"),
        ("sun --month Mehr", "Gregorian"),
        ("sun --horizon 100", "--horizon"),
        ("sun --method mwl", "table prayer"),
        ("sun --template night", "printed page"),
        ("sun --paper fit -o a.pdf", "a5"),
        ("star --ra 1h --dec 100", "declination 100"),
        ("star", "--ra and --dec"),
        ("seasons --horizon 1", "--horizon"),
        ("seasons --from 2027-02-01", "widen"),
        ("prayer --fajr-angle -18", "positive"),
        ("prayer --isha-angle 3", "Maghrib"),
        ("prayer --isha-angle 15 --isha-minutes 90", "keep one"),
        ("prayer --horizon -5", "--maghrib-angle"),
        ("mon", "did you mean moon"),
    ],
)
def test_refusals(refused, line, words):
    refused(f"table {line} {TEHRAN}", words)


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_is_only_for_a_terminal(monkeypatch, capsys, terminal):
    monkeypatch.setattr(progress, "PATIENCE_S", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    assert list(progress.with_progress(range(3), "Counting")) == [0, 1, 2]
    out, err = capsys.readouterr()
    assert not out and ("Counting" in err) == terminal


def test_days_without_a_year(cli):
    site = "--lat 0 --lon 0 --tz UTC --format json"
    rows = json.loads(cli(f"table sun {site} --from '21 June' --to 06-23 --year 2030")[1])
    assert [row["date"] for row in rows] == ["2030-06-21", "2030-06-22", "2030-06-23"]
    before = dt.datetime.now(dt.UTC).date().isoformat()
    (row,) = json.loads(cli(f"table sun {site} --from today")[1])
    day, _, time = json.loads(cli(f"where sun {site} --when 15:00")[1])["time"].partition("T")
    assert before <= row["date"] <= day <= dt.datetime.now(dt.UTC).date().isoformat()
    assert time == "15:00:00+00:00"
