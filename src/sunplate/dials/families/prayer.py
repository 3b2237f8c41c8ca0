"""Prayer lines, and the qibla."""

import numpy as np

from sunplate.almanac.prayer import asr_altitude_deg, qibla_deg
from sunplate.design.almanac import SUN_HORIZON_DEG
from sunplate.design.dial import Design
from sunplate.dials.families.bearings import along_azimuths
from sunplate.dials.families.counts import by_declination, hour_angle_at_deg
from sunplate.dials.tracer import Family, Line
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Ints

# Maghrib, Isha and Fajr fall when there is no shadow, so their lines are whole hours before or after them.
_HOURS = {"dhuhr": (0,), "asr": (0,), "maghrib": (-1, -2, -3), "isha": (-2, -3, -4), "fajr": (2, 3, 4)}


def prayer(design: Design, sun: LocalSun) -> Family:
    rule, lat = design.rule, sun.site.lat
    rows = [(number, name, hours) for number, name in enumerate(_HOURS) for hours in _HOURS[name]]
    lines = [
        Line("prayer", f"{name}{hours:+}" if hours else name, names=(f"lines.{name}",), hours_from=hours)
        for _, name, hours in rows
    ]
    events, shifts_h = np.array([(number, hours) for number, _, hours in rows]).T

    def hour_angle_deg(which: Ints, dec: Floats) -> Floats:
        maghrib = hour_angle_at_deg(-rule.maghrib_deg if rule.maghrib_deg else SUN_HORIZON_DEG, dec, lat)
        isha = (
            maghrib + (rule.isha_after_min or 0) / 4
            if rule.isha_deg is None
            else hour_angle_at_deg(-rule.isha_deg, dec, lat)
        )
        asr = hour_angle_at_deg(asr_altitude_deg(90 - np.abs(lat - dec), design.asr), dec, lat)
        angles = [0 * dec, asr, maghrib, isha, -hour_angle_at_deg(-rule.fajr_deg, dec, lat)]
        return np.choose(events[which], angles) + 15.0 * shifts_h[which]  # type: ignore[no-any-return]

    return by_declination(sun, lines, hour_angle_deg)


def qibla(sun: LocalSun) -> Family:
    lines = [Line("qibla", way, names=(f"lines.qibla_{way}",)) for way in ("toward", "away")]
    return along_azimuths(sun, lines, qibla_deg(sun.site) + np.array([0, 180]))
