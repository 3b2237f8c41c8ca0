"""A star's apparent place, through ERFA: proper motion, the Sun's gravity, aberration, precession, nutation."""

from functools import lru_cache

import erfa
import numpy as np

from sunplate.design.star import Star
from sunplate.sky.interpolation import NodeTable
from sunplate.sky.timescales import J2000_JD
from sunplate.sky.vectors import Floats, Vectors, floats

_FAR_AU = 1e9  # too far for any parallax


@lru_cache(maxsize=8)
def star_au(star: Star) -> NodeTable:
    """The star's geocentric apparent place in the intermediate frame, by days of TT."""
    ra, dec = np.radians([star.ra, star.dec])
    motion = star.pm_ra * erfa.DMAS2R / np.cos(dec), star.pm_dec * erfa.DMAS2R

    def intermediate_au(tt_days: Floats) -> Vectors:
        heliocentric, barycentric, _ = erfa.ufunc.epv00(J2000_JD, tt_days)
        earth = erfa.apcg(J2000_JD, tt_days, barycentric, heliocentric["p"])
        earth["bpn"] = erfa.c2i00b(J2000_JD, tt_days)
        return floats(_FAR_AU * erfa.s2c(*erfa.atciq(ra, dec, *motion, 0.0, 0.0, earth)))

    return NodeTable(intermediate_au, spacing_days=2.0)
