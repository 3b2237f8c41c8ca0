"""Sidereal time, and coordinates counted from the true equinox of date."""

import erfa
import numpy as np

from sunplate.sky.frames import equatorial_to_ecliptic
from sunplate.sky.timescales import J2000_JD, rotation_angle_rad
from sunplate.sky.vectors import Floats, floats


def greenwich_sidereal_h(ut1_days: Floats, tt_days: Floats) -> tuple[Floats, Floats]:
    """Mean and apparent sidereal time (IAU 2006)."""
    mean_rad = erfa.gmst06(J2000_JD, ut1_days, J2000_JD, tt_days)
    apparent_rad = mean_rad + erfa.ee00b(J2000_JD, tt_days)
    return np.degrees(mean_rad) / 15 % 24, np.degrees(apparent_rad) / 15 % 24


def true_obliquity_deg(tt_days: Floats) -> Floats:
    return floats(np.degrees(erfa.obl06(J2000_JD, tt_days) + erfa.nut00b(J2000_JD, tt_days)[1]))


def equatorial_deg(intermediate: Floats, tt_days: Floats) -> tuple[Floats, Floats]:
    """Right ascension and declination of date, of a vector in the intermediate frame, component first."""
    x, y, z = intermediate
    # Sidereal time less the rotation angle is the same whatever UT1 is taken for both.
    origins_deg = 15 * greenwich_sidereal_h(tt_days, tt_days)[1] - np.degrees(rotation_angle_rad(tt_days))
    return (np.degrees(np.arctan2(y, x)) + origins_deg) % 360, np.degrees(np.arctan2(z, np.hypot(x, y)))


def ecliptic_deg(intermediate: Floats, tt_days: Floats) -> tuple[Floats, Floats]:
    """Ecliptic longitude and latitude of date, likewise."""
    return equatorial_to_ecliptic(*equatorial_deg(intermediate, tt_days), true_obliquity_deg(tt_days))
