"""How the observer's motion displaces a body: the Earth's round the Sun, and the site's round the axis."""

import erfa
import numpy as np

from sunplate.design.site import Site
from sunplate.sky import frames
from sunplate.sky.timescales import J2000_JD
from sunplate.sky.vectors import Floats, floats, norm, unit


def without_annual_aberration(intermediate: Floats, tt_days: Floats) -> Floats:
    """The unit direction that an apparent place would have from an Earth at rest. Component first."""
    heliocentric, barycentric, _ = erfa.ufunc.epv00(J2000_JD, tt_days)
    velocity = erfa.rxp(erfa.c2i00b(J2000_JD, tt_days), barycentric["v"] / erfa.DC)
    seen = unit(np.moveaxis(intermediate, 0, -1))
    natural = erfa.ab(seen, -velocity, norm(heliocentric["p"]), np.sqrt(1 - norm(velocity) ** 2))
    return np.moveaxis(floats(natural), -1, 0)


def diurnal_aberration_arcsec(altitude_deg: Floats, azimuth_deg: Floats, site: Site) -> Floats:
    """The shift toward the east point: 0.32″ cos φ on the meridian."""
    _, north, up = np.moveaxis(frames.horizon_vectors(altitude_deg, azimuth_deg), -1, 0)
    return floats(frames.spin_over_c(site) * np.hypot(north, up) * erfa.DR2AS)
