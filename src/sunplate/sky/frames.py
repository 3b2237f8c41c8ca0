"""From the equator's frame to a site's horizon."""

from functools import lru_cache

import erfa
import numpy as np
from numpy.typing import ArrayLike

from sunplate.design.site import Site
from sunplate.sky.vectors import Floats, Vectors, floats, stack

_SPIN_RAD_PER_S = 7.292115e-5
_WGS84 = 1


@lru_cache(maxsize=64)
def _observer(lat_deg: float, elevation_m: float) -> tuple[float, float, float]:
    """Distance from the Earth's axis and from the equator's plane in au, and speed east over c."""
    from_axis_m, _, from_equator_m = erfa.gd2gc(_WGS84, 0.0, np.radians(lat_deg), elevation_m)
    return from_axis_m / erfa.DAU, from_equator_m / erfa.DAU, _SPIN_RAD_PER_S * from_axis_m / erfa.CMPS


def topocentric(body_au: Floats, rotation_rad: Floats, site: Site) -> tuple[Floats, Floats, Floats]:
    """East, north and up components of a body seen from `site`, with parallax and diurnal aberration.

    `body_au` is the geocentric apparent place in the intermediate (CIRS) frame, component first.
    """
    from_axis_au, from_equator_au, speed = _observer(site.lat, site.elevation)
    angle = rotation_rad + np.radians(site.lon)
    cos, sin = np.cos(angle), np.sin(angle)
    x, y, z = body_au
    outward = x * cos + y * sin - from_axis_au
    east = y * cos - x * sin
    polar = z - from_equator_au
    east = east + speed * np.sqrt(outward * outward + east * east + polar * polar)
    sin_lat, cos_lat = np.sin(np.radians(site.lat)), np.cos(np.radians(site.lat))
    return east, polar * cos_lat - outward * sin_lat, polar * sin_lat + outward * cos_lat


def altitude_azimuth_deg(east: Floats, north: Floats, up: Floats) -> tuple[Floats, Floats]:
    """The horizon coordinates of a vector of any length."""
    altitude_deg = np.degrees(np.arctan2(up, np.sqrt(east * east + north * north)))
    return altitude_deg, 180 + np.degrees(np.arctan2(-east, -north))


def hour_angle_declination_deg(
    east: Floats, north: Floats, up: Floats, lat_deg: float
) -> tuple[Floats, Floats]:
    """The hour angle (west positive, within ±180°) and declination of a vector of any length."""
    sin_lat, cos_lat = np.sin(np.radians(lat_deg)), np.cos(np.radians(lat_deg))
    outward, polar = up * cos_lat - north * sin_lat, up * sin_lat + north * cos_lat
    return np.degrees(np.arctan2(-east, outward)), np.degrees(np.arctan2(polar, np.hypot(east, outward)))


def horizon_vectors(altitude_deg: ArrayLike, azimuth_deg: ArrayLike) -> Vectors:
    altitude, azimuth = np.radians(altitude_deg), np.radians(azimuth_deg)
    return stack(np.cos(altitude) * np.sin(azimuth), np.cos(altitude) * np.cos(azimuth), np.sin(altitude))


def hour_angle_vectors(hour_angle_deg: ArrayLike, declination_deg: ArrayLike, lat_deg: float) -> Vectors:
    """East-north-up directions of points at an hour angle (west positive) and declination."""
    hour, dec, lat = np.radians(hour_angle_deg), np.radians(declination_deg), np.radians(lat_deg)
    outward = np.cos(dec) * np.cos(hour)
    return stack(
        -np.cos(dec) * np.sin(hour),
        np.sin(dec) * np.cos(lat) - outward * np.sin(lat),
        np.sin(dec) * np.sin(lat) + outward * np.cos(lat),
    )


def north_pole(lat_deg: float) -> Vectors:
    """The direction of the north celestial pole."""
    return floats([0.0, np.cos(np.radians(lat_deg)), np.sin(np.radians(lat_deg))])
