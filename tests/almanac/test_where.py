import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skyfield.api import Star as CatalogueStar
from skyfield.framelib import ecliptic_frame
from skyfield.trigonometry import position_angle_of

from sunplate.api.where import moon_position, star_position
from sunplate.design.site import Site
from sunplate.design.star import Star
from sunplate.sky import frames
from tests.support import de421, events

PLACE = "--lat -33.9 --lon 18.4 --tz +2"
NOW = de421.instants(np.datetime64("2027-05-03T11:15"))[0]


@pytest.mark.parametrize(
    ("body", "typed", "most_arcsec"),
    [("sun", "sun", 0.1), ("moon", "moon", 15), (events.SIRIUS, "star --ra 101.28716 --dec -16.71612", 0.1)],
)
def test_every_frame_against_de421(cli, body, typed, most_arcsec):
    data = json.loads(cli(f"where {typed} {PLACE} --when 2027-05-03T13:15 --format json")[1])
    astrometric = de421.ephemeris()["earth"].at(NOW).observe(events.target(body))
    centre, here = astrometric.apparent(), events.seen(body, NOW, -33.9, 18.4)
    latitude, longitude, _ = centre.frame_latlon(ecliptic_frame)
    ra, dec, _ = centre.radec("date")
    (altitude, azimuth, _), (hour, local_dec, _) = here.altaz(), here.hadec()
    wanted = {
        "ecliptic_longitude_deg": longitude.degrees,
        "ecliptic_latitude_deg": latitude.degrees,
        "right_ascension_deg": 15 * ra.hours,
        "declination_deg": dec.degrees,
        "hour_angle_deg": (15 * (NOW.gast - ra.hours) + 18.4 + 180) % 360 - 180,
        "topocentric_hour_angle_deg": 15 * hour.hours,
        "topocentric_declination_deg": local_dec.degrees,
        "airless_altitude_deg": altitude.degrees,
        "azimuth_deg": azimuth.degrees,
    }
    assert {name: data[name] for name in wanted} == pytest.approx(wanted, abs=most_arcsec / 3600)
    assert data["altitude_deg"] == pytest.approx(
        here.altaz(10, 1010)[0].degrees, abs=(most_arcsec + 2) / 3600
    )
    assert data["annual_aberration_arcsec"] == pytest.approx(
        centre.separation_from(astrometric).arcseconds(), abs=0.02
    )
    assert (
        data["julian_date"],
        data["greenwich_mean_sidereal_time_h"],
        data["greenwich_apparent_sidereal_time_h"],
    ) == pytest.approx((NOW.ut1, NOW.gmst, NOW.gast), abs=1e-6)
    pole = type(altitude)(degrees=-33.9), type(altitude)(degrees=0)
    assert data["parallactic_angle_deg"] % 360 == pytest.approx(
        -position_angle_of((altitude, azimuth), pole).degrees % 360, abs=0.01
    )
    assert data["shadow_length_mm"] == pytest.approx(
        1000 / np.tan(np.radians(data["altitude_deg"])), abs=0.01
    )


def test_a_stars_rates_and_diurnal_aberration(cli):
    data = json.loads(
        cli(f"where star --ra 6h45m --dec -16.7 {PLACE} --when 2027-05-03T13:15 --format json")[1]
    )
    lat, altitude, azimuth = np.radians([-33.9, data["airless_altitude_deg"], data["azimuth_deg"]])
    turn = 360 / 1436.0682
    assert data["altitude_rate_deg_per_min"] == pytest.approx(turn * np.cos(lat) * np.sin(azimuth), abs=1e-5)
    across = np.sin(lat) - np.cos(lat) * np.cos(azimuth) * np.tan(altitude)
    assert data["azimuth_rate_deg_per_min"] == pytest.approx(turn * across, abs=1e-5)
    from_east = np.arccos(np.cos(altitude) * np.sin(azimuth))
    assert data["diurnal_aberration_arcsec"] == pytest.approx(
        0.32 * np.cos(lat) * np.sin(from_east), abs=0.002
    )


def test_positions_over_a_decade_with_proper_motion():
    site, times = Site(35.7, 51.42, "UTC"), np.arange("2017", "2028", 997, dtype="datetime64[h]")
    t = de421.instants(times)
    arcturus = CatalogueStar(
        ra_hours=14.261, dec_degrees=19.1824, ra_mas_per_year=-1093, dec_mas_per_year=-2000
    )
    for ours, body, most_arcsec in (
        (star_position(times, site, Star("14.261h", 19.1824, -1093, -2000)), arcturus, 0.1),
        (moon_position(times, site), events.target("moon"), 15),
    ):
        altitude, azimuth, _ = de421.observer(35.7, 51.42).at(t).observe(body).apparent().altaz()
        theirs = de421.vectors(altitude.degrees, azimuth.degrees)
        assert de421.arcsec(de421.vectors(ours.altitude_deg, ours.azimuth_deg), theirs).max() < most_arcsec


def test_pollux_as_meeus_has_it():
    ecliptic = frames.equatorial_to_ecliptic(116.328942, 28.026183, 23.4392911)
    assert ecliptic == pytest.approx((113.215630, 6.684170), abs=1e-6)


@settings(max_examples=50)
@given(st.floats(0, 360), st.floats(-90, 90), st.floats(-90, 90), st.floats(0, 24))
def test_conversions_go_both_ways(around, up, lat, sidereal_h):
    hour = frames.right_ascension_to_hour_angle(around, sidereal_h)
    for back_around, back_up in (
        frames.ecliptic_to_equatorial(*frames.equatorial_to_ecliptic(around, up)),
        frames.horizon_to_hour_angle(*frames.hour_angle_to_horizon(around, up, lat), lat),
        (frames.hour_angle_to_right_ascension(hour, sidereal_h), up),
    ):
        assert de421.arcsec(de421.vectors(back_up, back_around), de421.vectors(up, around)) < 1e-6


def test_text_at_night(cli):
    status, out, _ = cli(f"where sun {PLACE} --when 2027-05-03T23:00")
    assert status == 0 and "Apparent solar time" in out and out.split("Shadow length")[1].split()[0] == "none"


@pytest.mark.parametrize(
    "typed", ["6h45m", "6:45:00", "'6 45 0'", "6.75h", "101.25", "101.25d", "101°15′", "6h45m00.0s"]
)
def test_ways_to_type_a_right_ascension(typed):
    assert Star(typed.strip("'"), 0).ra == pytest.approx(101.25)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("star --ra 1h --dec 100", "declination 100"),
        ("star --ra 25h --dec 0", "24 h"),
        ("star --ra 6.75 --dec 0", "hours or degrees"),
        ("star --ra 1h", "--dec"),
        ("sun --ra 1h", "--ra does not go"),
        ("mars", "sun, moon, star"),
        ("sun --when 2027-02-30T10:00", "not a day"),
        ("sun --when 2500-01-01T10:00", "limit"),
    ],
)
def test_refusals(refused, line, words):
    refused(f"where {line} {PLACE}", words)
