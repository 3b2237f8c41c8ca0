"""Phases, the model of the moonset's delay, and dials read by moonlight."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skyfield import almanac

from sunplate.almanac.delay import delay_factor_bounds, moonset_delay_bounds_min, moonset_delay_min
from sunplate.almanac.moon import QUARTERS
from sunplate.almanac.tables import table_rows
from sunplate.design.almanac import TableOptions
from sunplate.design.dial import Design
from sunplate.design.site import Site
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Text, size_of
from sunplate.pages.dial.moonlight import AGES_DAYS, moon_correction_min, moon_panel
from sunplate.sky.local import LocalSun
from tests.support import de421, events

MADRID = Site(40.4, -3.7, "+1")
HOUR_ANGLES_DEG = np.arange(0, 360, 0.5)


@pytest.fixture(scope="module")
def rows():
    return table_rows(TableOptions(kind="moon", site=MADRID, year=2027))


def exact_delay_min(lat_deg, inclination_deg):
    """Bisect for when a Moon on a circle, which has just set, is on the horizon again."""
    lat, eta, start = np.radians(lat_deg), np.radians(inclination_deg), np.radians(HOUR_ANGLES_DEG)
    pole = np.array([np.sin(eta), 0, np.cos(eta)])

    def zenith(minutes):
        angle = start + 2 * np.pi * minutes / 1436.0682
        return np.column_stack(
            [np.cos(lat) * np.cos(angle), np.cos(lat) * np.sin(angle), np.sin(lat) + 0 * angle]
        )

    west = np.cross(zenith(0), pole)
    low, high = np.full(start.size, 1340.0), np.full(start.size, 1640.0)
    for _ in range(30):
        middle = (low + high) / 2
        arc = (2 * np.pi * middle / (27.321662 * 1440))[:, None]
        up = ((west * np.cos(arc) + np.cross(pole, west) * np.sin(arc)) * zenith(middle)).sum(axis=1) > 0
        low, high = np.where(up, middle, low), np.where(up, high, middle)
    return low - 1440


@pytest.mark.parametrize(("inclination_deg", "span"), [(18.5, (0.722, 1.178)), (28.5, (0.538, 1.300))])
def test_bounds_of_the_factor(inclination_deg, span):
    assert delay_factor_bounds(35.5, inclination_deg) == pytest.approx(span, abs=0.0005)


def test_the_model_against_the_exact_circle():
    def worst_min(*order, **options):
        model = moonset_delay_min(35.5, 28.5, HOUR_ANGLES_DEG, *order, **options)
        return np.abs(model - exact_delay_min(35.5, 28.5)).max()

    assert (worst_min(1), worst_min(2)) == pytest.approx((6.1, 4.3), abs=0.05)
    assert worst_min(2, complete=True) < 0.7


@settings(max_examples=40)
@given(st.floats(-60, 60), st.floats(0, 29))
def test_the_bounds_are_the_models_extremes(lat, inclination_deg):
    delays = moonset_delay_min(lat, inclination_deg, HOUR_ANGLES_DEG)
    assert moonset_delay_bounds_min(lat, inclination_deg) == pytest.approx(
        (delays.min(), delays.max()), abs=0.05
    )


def test_the_model_says_nothing_where_the_moon_may_not_set():
    assert np.isnan([moonset_delay_min(70, 28, 0), *moonset_delay_bounds_min(-70, 28)]).all()


def test_the_model_follows_the_real_moon(rows):
    real, model = np.array(
        [(row["moonset_delay_min"], row["second_order_min"]) for row in rows if row["moonset"]]
    ).T
    assert np.corrcoef(real, model)[0, 1] > 0.9


def test_phases(rows):
    quarters = [row for row in rows if row["phase_time"]]
    t = de421.instants(events.instants(quarters, "phase_time"))
    wanted_deg = np.array([90 * QUARTERS.index(row["phase"]) for row in quarters])
    off_deg = (almanac.moon_phase(de421.ephemeris(), t).degrees - wanted_deg + 180) % 360 - 180
    assert len(quarters) == 49 and np.abs(off_deg).max() < 15 / 3600
    lit = almanac.fraction_illuminated(de421.ephemeris(), "moon", de421.instants(de421.daily(12, 1)))
    assert [row["illuminated"] for row in rows] == pytest.approx(lit, abs=3e-4)


def test_the_correction_turns_the_moons_noon_into_the_clocks_time(rows):
    for row in filter(lambda row: row["transit"], rows):
        time = row["transit"]
        clock_min = 60 * time.hour + time.minute + time.second / 60
        assert (720 + row["correction_min"] - clock_min + 1) % 1440 == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("time", ["clock", "mean", "zone", "solar"])
def test_a_dials_correction_holds_within_its_spread_and_needs_it(rows, time):
    design = Design(site=MADRID, year=2027, time=time)
    add_min, spread_min = moon_correction_min(design, LocalSun(MADRID, design.calendar_year))
    new = events.instants([row for row in rows if row["phase"] == "new"], "phase_time")[:-1]
    times = de421.later(new[:, None, None], 86400 * (np.array(AGES_DAYS) + np.array([[-0.5], [0], [0.5]])))
    hour_angle_h = (
        events.seen("moon", de421.instants(times), 40.4, -3.7).hadec()[0].hours.reshape(times.shape)
    )
    reading_min = 720 + 60 * hour_angle_h + (60 + 4 * 3.7) * (time in ("clock", "zone"))
    clock_min = (times - np.datetime64("2027-01-01")) / np.timedelta64(1, "m") + 60
    worst_min = np.abs((reading_min + add_min - clock_min + 720) % 1440 - 720).max(axis=(0, 1))
    assert (worst_min <= spread_min).all() and (worst_min > spread_min - 20).all()


@pytest.mark.parametrize("lang", ["en", "fa"])
@pytest.mark.parametrize("width_mm", [46, 70])
def test_the_panel_keeps_to_its_width(lang, width_mm):
    design = Design(site=MADRID, year=2027, lang=lang)
    items = moon_panel(design, LocalSun(MADRID, design.calendar_year))(Artist.of(design), width_mm)
    assert size_of(items)[0] <= width_mm + 0.01
    assert sum(isinstance(item, Text) and item.marks["kind"] == "moon-age-label" for item in items) >= 7
