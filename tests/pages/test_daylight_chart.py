"""The daylight poster and the almanac's chart, read back from their SVGs and held to DE421."""

import datetime as dt
from dataclasses import dataclass
from functools import cache, reduce
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import shapely

from tests.support import de421, events
from tests.support.svg import Page

SITES = {
    "munich": (48.14, 11.58, "Europe/Berlin"),
    "tromso": (69.65, 18.95, "Europe/Oslo"),
    "sydney": (-33.87, 151.21, "Australia/Sydney"),
    "lulea": (65.58, 22.15, "Europe/Stockholm"),
    "oulu": (65.01, 25.47, "Europe/Helsinki"),
}
STAR = "table star --ra {} --dec {}".format(*events.SIRIUS)
TOLERANCE_MM = 0.012
"""Outlines are simplified to 0.01 mm, and written to the micrometre."""


@dataclass
class Chart:
    page: Page
    days_run_down: bool
    first_hour: int

    def points(self, clocks):
        """Where each reading of the clock belongs: on the middle of its day's strip. Those off the year are dropped."""
        start = dt.datetime(2027, 1, 1, self.first_hour)
        days, along = np.divmod([(clock - start) / dt.timedelta(days=1) for clock in clocks], 1)
        across = (days + 0.5) / 365
        x, down = (along, across) if self.days_run_down else (across, along)
        left, bottom, right, top = self.page.by_id("frame").box.bounds
        points = shapely.points(left + x * (right - left), top - down * (top - bottom))
        return points[(days >= 0) & (days < 365)]

    def band(self, level):
        (band,) = (
            mark for mark in self.page.marks if mark["kind"] in ("light", "sky") and mark["value"] == level
        )
        return reduce(
            shapely.symmetric_difference, (shapely.make_valid(shapely.Polygon(ring)) for ring in band.paths)
        )


@pytest.fixture
def chart(cli):
    def call(command, site):
        lat, lon, zone = SITES[site]
        status, _, err = cli(f"{command} --lat {lat} --lon {lon} --tz {zone} --year 2027 -o a.svg")
        assert status == 0, err
        return Chart(Page("a.svg"), command.startswith("poster"), 12 if command.startswith(STAR) else 0)

    return call


def on_the_clock(times, site):
    zone = ZoneInfo(SITES[site][2])
    return [time.replace(tzinfo=dt.UTC).astimezone(zone).replace(tzinfo=None) for time in times.tolist()]


@cache
def by_de421(site, body="sun", raised_deg=0.0):
    """Clock times: of every rising and setting, and of half hours well up and well down."""
    lat, lon, _ = SITES[site]

    def height_deg(times):
        return events.height_deg(body, de421.instants(times), lat, lon) - raised_deg

    grid = np.arange("2026-12-31", "2028-01-02", 30, dtype="datetime64[m]").astype("datetime64[us]")
    heights = height_deg(grid)
    crossed = np.flatnonzero(np.diff(heights > 0))
    early, late = grid[crossed], grid[crossed + 1]
    for _ in range(12):  # from half an hour to half a second
        middle = early + (late - early) / 2
        is_past = (height_deg(middle) > 0) != (heights[crossed] > 0)
        early, late = np.where(is_past, early, middle), np.where(is_past, middle, late)
    return [on_the_clock(times, site) for times in (early, grid[heights > 0.1], grid[heights < -0.1])]


def hold_to_de421(chart, site, raised_deg=0.0):
    crossings, up, down = (chart.points(clocks) for clocks in by_de421(site, raised_deg=raised_deg))
    day = chart.band("day")
    assert len(crossings) > 450
    assert shapely.distance(day.boundary, crossings).max() < TOLERANCE_MM
    assert shapely.dwithin(day, up, TOLERANCE_MM).all()
    assert not shapely.contains(day, down).any()


@pytest.mark.parametrize("site", ["munich", "tromso", "sydney"])
@pytest.mark.parametrize("command", ["poster daylight --paper a4", "table sun", STAR])
def test_the_day_ends_at_every_sunrise_and_sunset(chart, command, site):
    """Every site changes its clocks, and Tromsø has a midnight Sun and a polar night."""
    hold_to_de421(chart(command, site), site)


@pytest.mark.parametrize("site", ["lulea", "oulu"])
@pytest.mark.parametrize("command", ["poster daylight --paper a4", "table sun"])
def test_twilight_on_the_night_that_the_clocks_change(chart, command, site):
    """On 28 March dawn comes before the clocks go forward, at 02:00 in Luleå and 03:00 in Oulu."""
    drawn = chart(command, site)
    crossings, _, _ = by_de421(site, raised_deg=-18 + 50 / 60)
    about = [clock for clock in crossings if dt.datetime(2027, 3, 26) < clock < dt.datetime(2027, 3, 30)]
    assert len(about) == 8
    assert shapely.distance(drawn.band("astronomical").boundary, drawn.points(about)).max() < TOLERANCE_MM


def test_the_almanacs_day_follows_its_horizon(chart):
    hold_to_de421(chart("table sun --horizon 5 --month 3", "munich"), "munich", raised_deg=5 + 50 / 60)


def test_a_stars_horizon_does_not_move_the_suns(chart):
    hold_to_de421(chart(f"{STAR} --horizon 5", "munich"), "munich")


def test_a_stars_curves_are_on_the_night_that_they_belong_to(chart):
    drawn = chart(STAR, "sydney")
    crossings, _, _ = by_de421("sydney", events.SIRIUS)
    curves = drawn.page.lines("event")
    points = drawn.points([clock for clock in crossings if clock.year == 2027])
    assert shapely.distance(curves["rise"].union(curves["set"]), points).max() < TOLERANCE_MM
