import numpy as np
import pytest
from skyfield.framelib import ecliptic_frame

from sunplate.almanac.seasons import APSIDES, TURNS
from sunplate.almanac.tables import table_rows
from sunplate.design.almanac import TableOptions
from sunplate.design.site import Site
from tests.support import de421, events


def rows_of(**options):
    return table_rows(TableOptions(kind="seasons", **options))


def test_against_de421():
    rows = rows_of(from_="2018-01-01", to="2027-12-31")
    turns, apsides = ([row for row in rows if row["event"] in names] for names in (TURNS, APSIDES))
    assert [row["event"] for row in turns + apsides] == [*TURNS * 10, *APSIDES * 10]
    earth, sun = de421.ephemeris()["earth"], de421.ephemeris()["sun"]

    def past_quarter(t):
        return (earth.at(t).observe(sun).apparent().frame_latlon(ecliptic_frame)[1].degrees + 45) % 90 - 45

    def outward(t):
        place = (earth - sun).at(t)
        return (place.position.au * place.velocity.au_per_d).sum(axis=0)

    assert np.abs(events.late_s(past_quarter, events.instants(turns, "time"))[0]).max() < 2
    assert np.abs(events.late_s(outward, events.instants(apsides, "time"))[0]).max() < 60


def test_the_seasons_follow_the_hemisphere():
    rows = rows_of(site=Site(-33.9, 18.4, "+2"), year=2027)
    assert [row["season"] for row in rows if row["season"]] == ["autumn", "winter", "spring", "summer"]


@pytest.mark.parametrize("year", range(1403, 1408))
def test_a_persian_year_opens_with_its_equinox(year):
    rows = rows_of(year=year, calendar="persian", zone="Asia/Tehran")
    assert [row["event"] for row in rows if row["length_days"]] == list(TURNS)


@pytest.mark.parametrize("year", [1600, 2400])
def test_the_ends_of_the_range(year):
    assert sum(row["length_days"] or 0 for row in rows_of(year=year)) == pytest.approx(365.242, abs=0.02)
