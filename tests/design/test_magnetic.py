"""The compass' error, against the test values that NOAA's NCEI publishes with WMM2025."""

import pytest

from sunplate.design.calendars import Year
from sunplate.design.magnetic import declination_at, magnetic_declination
from sunplate.design.site import Site

# Year, height in km, latitude, longitude, declination, and the level part of the field in nT.
PUBLISHED = [
    (2025.0, 0, 80, 0, 1.28, 6523),
    (2025.0, 0, 0, 120, -0.16, 39678),
    (2025.0, 0, -80, -120, 68.78, 16898),
    (2025.0, 100, 80, 0, 0.85, 6217),
    (2025.0, 100, 0, 120, -0.15, 37689),
    (2025.0, 100, -80, -120, 68.21, 15917),
    (2027.5, 0, 80, 0, 2.59, 6508),
    (2027.5, 0, 0, 120, -0.24, 39702),
    (2027.5, 0, -80, -120, 68.49, 16908),
    (2027.5, 100, 80, 0, 2.16, 6201),
    (2027.5, 100, 0, 120, -0.23, 37712),
    (2027.5, 100, -80, -120, 67.93, 15927),
    (2028.5, 65, 48, 148, -9.55, 23694),
    (2029.0, 50, 87, -154, -73.48, 907),
    (2029.5, 66, -21, 32, -14.63, 16100),
    (2029.5, 63, 88, 26, 36.52, 2540),
]


@pytest.mark.parametrize(("when", "height_km", "lat", "lon", "east_deg", "level_nt"), PUBLISHED)
def test_the_published_values(when, height_km, lat, lon, east_deg, level_nt):
    found = declination_at(lat, lon, 1000 * height_km, when)
    print(f"off by {abs(found.east_deg - east_deg):.4f}")
    # They are given to two decimals.
    assert found.east_deg == pytest.approx(east_deg, abs=0.0051)
    assert found.zone == ("blackout" if level_nt < 2000 else "caution" if level_nt < 6000 else "usual")
    assert found.uncertainty_deg == pytest.approx((0.26**2 + (5417 / level_nt) ** 2) ** 0.5, rel=0.001)


def test_a_year_is_taken_at_its_middle():
    site = Site(80, 0, "UTC")
    assert magnetic_declination(site, Year(2027)).east_deg == pytest.approx(2.59, abs=0.0051)
    # The middle of 1406 is 0.22 of a year later, and the published drift is 0.53° a year.
    assert magnetic_declination(site, Year(1406, "persian")).east_deg == pytest.approx(2.706, abs=0.01)


@pytest.mark.parametrize("lat", [-90, 48, 90])
def test_there_is_a_value_in_the_models_years_only(lat):
    known = [year for year in range(2020, 2035) if magnetic_declination(Site(lat, 11, "UTC"), Year(year))]
    assert known == [2025, 2026, 2027, 2028, 2029]
