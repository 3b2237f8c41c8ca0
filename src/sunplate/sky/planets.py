"""The planets' mean orbits, and the Sun that each one sees.

Elements and their rates: E. M. Standish, Keplerian Elements for Approximate Positions of the Major Planets
(JPL), table 1, fitted to 1800-2050. Poles: the reports of the IAU Working Group on Cartographic Coordinates
and Rotational Elements (Archinal and others; 2009 for Mars, 2015 for the rest), at J2000.
"""

from functools import cache

import erfa
import numpy as np

from sunplate.design.orbit import Elements
from sunplate.sky.kepler import KeplerSun, eccentric_anomaly_rad
from sunplate.sky.timescales import J2000_JD
from sunplate.sky.vectors import Vectors, floats, stack, unit

_CENTURY_DAYS = 36525.0
_J2000_OBLIQUITY_RAD = float(erfa.obl06(J2000_JD, 0.0))
_PRECESSION_DEG_PER_CENTURY = 5028.796 / 3600

# In the order of `Elements`: at J2000, and the change in a century. The Earth's are its barycentre's with the Moon.
_ELEMENTS = {
    "earth": (
        (1.00000261, 0.01671123, -0.00001531, 0.0, 102.93768193, 100.46457166),
        (0.00000562, -0.00004392, -0.01294668, 0.0, 0.32327364, 35999.37244981),
    ),
    "mars": (
        (1.52371034, 0.09339410, 1.84969142, 49.55953891, -23.94362959, -4.55343205),
        (0.00001847, 0.00007882, -0.00813131, -0.29257343, 0.44441088, 19140.30268499),
    ),
    "jupiter": (
        (5.20288700, 0.04838624, 1.30439695, 100.47390909, 14.72847983, 34.39644051),
        (-0.00011607, -0.00013253, -0.00183714, 0.20469106, 0.21252668, 3034.74612775),
    ),
    "saturn": (
        (9.53667594, 0.05386179, 2.48599187, 113.66242448, 92.59887831, 49.95424423),
        (-0.00125060, -0.00050991, 0.00193609, -0.28867794, -0.41897216, 1222.49362201),
    ),
    "uranus": (
        (19.18916464, 0.04725744, 0.77263783, 74.01692503, 170.95427630, 313.23810451),
        (-0.00196176, -0.00004397, -0.00242939, 0.04240589, 0.40805281, 428.48202785),
    ),
    "neptune": (
        (30.06992276, 0.00859048, 1.77004347, 131.78422574, 44.96476227, -55.12002969),
        (0.00026291, 0.00005105, 0.00035372, -0.00508664, -0.32241464, 218.45945325),
    ),
}
# Right ascension and declination of the pole that each spins anticlockwise about.
_POLES_DEG = {
    "mars": (317.68143, 52.88650),
    "jupiter": (268.056595, 64.495303),
    "saturn": (40.589, 83.537),
    "uranus": (257.311 - 180, 15.175),  # opposite the IAU's north, about which it spins backward
    "neptune": (299.334, 42.950),  # with its periodic term
}


def elements_of(planet: str, tt_days: float = 0.0) -> Elements:
    at_epoch, rates = floats(_ELEMENTS[planet])
    return Elements(*(at_epoch + rates * tt_days / _CENTURY_DAYS).tolist())


def _orbit_axes(elements: Elements) -> Vectors:
    """Rows, on ecliptic axes: toward perihelion, a quarter turn on from it, and the orbit's pole."""
    node, tilt, perihelion = np.radians(
        [elements.node_deg, elements.inclination_deg, elements.perihelion_deg]
    )
    return floats(erfa.rz(perihelion - node, erfa.rx(tilt, erfa.rz(node, np.eye(3)))))


def to_equatorial(ecliptic: Vectors) -> Vectors:
    return floats(ecliptic @ erfa.rx(_J2000_OBLIQUITY_RAD, np.eye(3)))


def heliocentric_au(elements: Elements) -> Vectors:
    """The planet from the Sun, on ecliptic axes."""
    e = elements.eccentricity
    angle = eccentric_anomaly_rad(np.radians(elements.mean_longitude_deg - elements.perihelion_deg), e)
    in_plane = stack(np.cos(angle) - e, np.sqrt(1 - e * e) * np.sin(angle), 0.0)
    return elements.axis_au * in_plane @ _orbit_axes(elements)


@cache
def planet_sun(planet: str) -> KeplerSun:
    """Obliquity and perihelion follow from the pole and the orbit. They are rounded to what lasts a few decades."""
    if planet == "earth":
        return KeplerSun()
    elements = elements_of(planet)
    pole = to_equatorial(_orbit_axes(elements)) @ erfa.s2c(*np.radians(_POLES_DEG[planet]))
    equinox = unit(np.cross(pole, [0.0, 0.0, 1.0]))
    # At perihelion the Sun is seen opposite the first axis.
    perihelion_deg = 180 - np.degrees(np.arctan2(equinox[1], equinox[0]))
    return KeplerSun(
        round(elements.eccentricity, 4),
        round(float(np.degrees(np.arccos(pole[2]))), 2),
        round(float(perihelion_deg), 1),
        round(360 * _CENTURY_DAYS / _ELEMENTS[planet][1][5], 2),
    )


def mean_earth_sun(tt_days: float) -> KeplerSun:
    """The ellipse nearest the real Earth's path at an instant, from the equinox of date."""
    elements, rates = elements_of("earth", tt_days), Elements(*_ELEMENTS["earth"][1])
    return KeplerSun(
        elements.eccentricity,
        float(np.degrees(erfa.obl06(J2000_JD, tt_days))),
        elements.perihelion_deg + 180 + _PRECESSION_DEG_PER_CENTURY * tt_days / _CENTURY_DAYS,
        360 * _CENTURY_DAYS / (rates.mean_longitude_deg - rates.perihelion_deg),
    )
