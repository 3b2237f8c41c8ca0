import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import sunplate
from sunplate.sky import timescales
from tests.support import de421

TEHRAN = sunplate.Site(35.7, 51.42)


def vectors(position):
    return de421.vectors(position.altitude_deg, position.azimuth_deg)


@pytest.mark.parametrize(
    ("lat", "lon", "elevation"), [(35.7, 51.42, 1200), (-33.9, 151.2, 0), (0, -78, 2800), (89.9, 0, 0)]
)
def test_within_a_twentieth_of_an_arcsecond_of_de421(lat, lon, elevation):
    seconds = np.random.default_rng(1).uniform(0, 149 * 365.25 * 86400 - 1e5, 1500)
    times = de421.later(np.datetime64("1901-01-01"), seconds)
    t = de421.instants(times, 40.0, quick=False)
    alt, az, _ = (
        de421.observer(lat, lon, elevation).at(t).observe(de421.ephemeris()["sun"]).apparent().altaz()
    )
    ours = sunplate.sun_position(times, sunplate.Site(lat, lon, "UTC", elevation), delta_t_s=40.0)
    worst = de421.arcsec(vectors(ours), de421.vectors(alt.degrees, az.degrees)).max()
    print(f"worst {worst:.4f} arcsec")
    assert worst < 0.05


def test_refraction_agrees_with_skyfield_down_to_the_horizon():
    times = de421.later(np.datetime64("2027-06-01"), np.arange(0, 86400, 60))
    theirs = de421.sun(times, 35.7, 51.42)
    ours = vectors(sunplate.sun_position(times, TEHRAN, refraction=True))
    assert de421.arcsec(ours, theirs)[theirs[:, 2] > 0].max() < 0.2


def test_thin_air_refracts_less():
    time = np.datetime64("2027-06-01T02:00")
    sea, peak = (
        sunplate.sun_position(time, site, True).altitude_deg - sunplate.sun_position(time, site).altitude_deg
        for site in (TEHRAN, sunplate.Site(35.7, 51.42, elevation=3000))
    )
    assert peak / sea == pytest.approx(0.742, abs=0.01)  # the standard atmosphere's density ratio


def test_dut1_and_delta_t_take_arrays():
    times = np.array(["2027-03-01T08:00", "2027-09-01T08:00"], "datetime64[s]")
    shifted = sunplate.sun_position(de421.later(times, [0.5, -0.8]), TEHRAN, delta_t_s=70)
    given = sunplate.sun_position(times, TEHRAN, delta_t_s=[70, 70], dut1_s=[0.5, -0.8])
    assert de421.arcsec(vectors(shifted), vectors(given)).max() < 1e-4


def test_aware_datetimes_and_any_shape():
    local = dt.datetime(2027, 3, 1, 11, 30, tzinfo=ZoneInfo("Asia/Tehran"))
    grid = sunplate.sun_position(np.full((2, 3), np.datetime64("2027-03-01T08:00")), TEHRAN)
    assert grid.azimuth_deg.shape == (2, 3)
    assert sunplate.sun_position(local, TEHRAN).azimuth_deg == pytest.approx(grid.azimuth_deg[0, 0])
    assert sunplate.sun_position([], TEHRAN).altitude_deg.shape == (0,)


@pytest.mark.parametrize(
    ("times", "words"),
    [
        ([dt.datetime(2027, 1, 1)], "no time zone"),
        (np.datetime64("NaT", "s"), "NaT"),
        (np.datetime64("1500"), "1600"),
        (["x"], "instant"),
    ],
)
def test_bad_times_are_refused(times, words):
    with pytest.raises(sunplate.InputError, match=words):
        sunplate.sun_position(times, TEHRAN)


def test_equation_of_time_in_smart():
    assert sunplate.equation_of_time_min(np.datetime64("1975-03-09T21:46:22")) * 60 == pytest.approx(
        -636, abs=0.5
    )
    assert sunplate.equation_of_time_min(np.datetime64("2027-11-03")) == pytest.approx(16.45, abs=0.05)


def test_delta_t_follows_the_observed_values():
    from skyfield.api import load

    years = np.arange(1900, 2025)
    t = load.timescale().utc(years, 7, 2)
    assert np.abs(timescales.modelled_delta_t_s(t.ut1 - 2451545) - t.delta_t).max() < 1.5


@pytest.mark.parametrize("year", [1600, 1750, 2200, 2400])
def test_far_years_agree_with_nrels_algorithm(year):
    from pvlib import spa

    times = np.datetime64(f"{year}-01-01T00:00") + np.arange(0, 525_000, 1777).astype("timedelta64[m]")
    ours = sunplate.sun_position(times, sunplate.Site(35.7, 51.42, "+3:30"), delta_t_s=100)
    seconds = (times - np.datetime64("1970-01-01")) / np.timedelta64(1, "s")
    *_, altitude, azimuth, _ = spa.solar_position_numpy(seconds, 35.7, 51.42, 0, 1010, 10, 100, 0.5667, 1)
    apart = de421.arcsec(de421.vectors(ours.altitude_deg, ours.azimuth_deg), de421.vectors(altitude, azimuth))
    print(f"{year}: {apart.max():.2f} arcseconds")
    assert apart.max() < 2
