import pytest

from sunplate import Site
from sunplate.design.calendars import Year


@pytest.mark.parametrize(
    ("lat", "lon", "year", "name", "standard_h", "summer_min"),
    [
        (35.7, 51.42, 2027, "Asia/Tehran", 3.5, 0),
        (35.7, 51.42, 2014, "Asia/Tehran", 3.5, 60),
        (27.7, 85.3, 2027, "Asia/Kathmandu", 5.75, 0),
        (53.35, -6.26, 2027, "Europe/Dublin", 0, 60),
        (33.57, -7.59, 2024, "Africa/Casablanca", 1, 0),
        (-31.55, 159.08, 2027, "Australia/Lord_Howe", 10.5, 30),
        (-43.95, -176.55, 2027, "Pacific/Chatham", 12.75, 60),
        (1.87, -157.43, 2027, "Pacific/Kiritimati", 14, 0),
        (47.56, -52.71, 2027, "America/St_Johns", -3.5, 60),
        (51.5, -0.12, 2400, "Europe/London", 0, 60),
    ],
)
def test_zones_as_they_really_are(lat, lon, year, name, standard_h, summer_min):
    site = Site(lat, lon)
    zone = site.zone_in(Year(year))
    assert (site.tz, zone.standard_s / 3600, zone.summer_s / 60) == (name, standard_h, summer_min)
    assert site.warnings(Year(year)) == []


def test_at_sea_the_zone_is_nautical():
    assert Site(30, -40).tz == "UTC-03:00"
