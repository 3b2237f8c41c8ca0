"""What a tropical analemmatic dial says of its hard season, against DE421."""

import datetime as dt
import re

import numpy as np
import pytest

from tests.support import de421
from tests.support.printed import clock_minutes, month_and_day
from tests.support.svg import words_after

SITES = [(13.07, 80.27), (-12.05, -77.04), (21.3, -157.86), (-6.2, 106.8)]


def day_of_year(day):
    return dt.date(2027, *month_and_day(day)).timetuple().tm_yday - 1


@pytest.mark.parametrize(("lat", "lon"), SITES)
def test_the_season_is_when_the_noon_sun_is_on_the_poles_side(cli, lat, lon):
    _, _, messages = cli(f"dial --lat {lat} --lon {lon} --year 2027 --type analemmatic --time solar -o a.svg")
    words = words_after("a.svg").replace("\u00a0", " ")
    first, last = re.search(r"From (\d+ \w+) to (\d+ \w+) the date lies outside", words).groups()
    assert f"from {first} to {last} the gnomon stands outside" in " ".join(messages.split())
    assert f"points back to it, toward true {'south' if lat > 0 else 'north'}" in words
    poleward = de421.sun(de421.at_solar_time(12, lat, lon), lat, lon)[:, 1] * np.sign(lat)
    said = (np.arange(365) - day_of_year(first)) % 365 <= (day_of_year(last) - day_of_year(first)) % 365
    # On a day at either end the Sun may pass within a fifth of a degree of the zenith.
    assert np.abs(poleward[said != (poleward > 0)]).max(initial=0) < np.radians(0.2)

    # The cuts change places when the Sun's bearing turns back. The sheet gives it to ten minutes.
    solstice = "2027-06-21" if lat > 0 else "2027-12-22"
    minutes = np.arange(6 * 60, 18 * 60)
    suns = de421.sun(de421.at_solar_time(minutes / 60, lat, lon, first=solstice, count=1), lat, lon)[:, 0]
    from_pole = np.arctan2(suns[:, 0], suns[:, 1] * np.sign(lat))
    turns = re.search(r"about (\d+:\d+) and (\d+:\d+) on the dial", words).groups()
    expected = minutes[[np.argmax(from_pole), np.argmin(from_pole)]]
    assert list(map(clock_minutes, turns)) == pytest.approx(expected, abs=6)


def test_no_warning_outside_the_tropics(cli):
    _, _, messages = cli("dial --lat 25 --lon 55 --year 2027 --type analemmatic -o a.svg")
    assert "tropics" not in messages and "outside the ellipse" not in words_after("a.svg")
