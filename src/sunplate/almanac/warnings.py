"""What a table had to assume or leave empty, and what to give instead."""

import math

from sunplate.almanac.days import Row
from sunplate.almanac.prayer import in_ramadan
from sunplate.design import zone_warnings
from sunplate.design.almanac import REFRACTED_HORIZON_DEG, SUN_HORIZON_DEG, TableOptions
from sunplate.design.facing import facing_notes
from sunplate.design.prayer import TIMES

_DIP_DEG_PER_ROOT_M = 2.08 / 60
"""The dip of a sea horizon, with the added refraction of a ray that comes from below the level."""
_NOTICEABLE_HEIGHT_M = 30
"""From here the dip is worth about a minute."""
_LAST_LATITUDE_WITH_NIGHTS_DEG = 65


def _of_height(options: TableOptions) -> list[str]:
    height_m = options.place.elevation
    if options.horizon is not None or height_m < _NOTICEABLE_HEIGHT_M:
        return []
    # --horizon is for a body's centre, and the Moon's disc is about as wide as the Sun's.
    level_deg = REFRACTED_HORIZON_DEG if options.kind == "star" else SUN_HORIZON_DEG
    return [
        "--elevation does not lower the horizon: rising and setting are as at sea level or on a plain. "
        f"On a peak {height_m:.0f} m above all around it, give "
        f"--horizon {level_deg - _DIP_DEG_PER_ROOT_M * math.sqrt(height_m):.2f}."
    ]


def _of_blanks(options: TableOptions, rows: list[Row]) -> list[str]:
    blank = [row for row in rows if not all(row[name] for name in TIMES)]
    has_rule, site = options.given("high_latitude"), options.place
    twilit = 0 if has_rule else sum(all((row["sunrise"], row["asr"], row["sunset"])) for row in blank)
    warnings = []
    if twilit:
        warnings.append(
            f"twilight lasts all night on {twilit} of these days, so Fajr or Isha is left empty. "
            "--high-latitude chooses a rule for them."
        )
    if polar := len(blank) - twilit:
        lat = math.copysign(_LAST_LATITUDE_WITH_NIGHTS_DEG, site.lat)
        rule = "" if has_rule else " --high-latitude seventh-of-night"
        mend = f"For those of the nearest latitude that has day and night, give --lat {lat:g} --tz {site.tz}{rule}."
        warnings.append(
            f"the Sun does not both rise and set on {polar} of these days (midnight sun or polar night), so "
            f"some times are left empty. {mend if abs(site.lat) > abs(lat) else 'Give a --horizon nearer to 0.'}"
        )
    return warnings


def _of_ramadan(options: TableOptions) -> list[str]:
    minutes = options.rule.ramadan_isha_after_min
    if not minutes or None not in (in_ramadan(options.first), in_ramadan(options.last)):
        return []
    return [
        "the Umm al-Qura calendar runs from 1924 to 2077, so outside it Isha is not put later in Ramadan; "
        f"for those days give --isha-minutes {minutes:g}."
    ]


def _of_shade(options: TableOptions) -> list[str]:
    site = options.place
    if options.kind != "sun":
        return site.unused_shade(f"table {options.kind}")
    if site.eaves and options.facing is None:
        side = "south" if site.lat >= 0 else "north"
        return [
            f"the wall under the eaves is taken to face {side}, toward the equator; if not, give --facing."
        ]
    return facing_notes(options.facing)


def table_warnings(options: TableOptions, rows: list[Row]) -> list[str]:
    if options.site is None:
        return zone_warnings.of_history(options.zone, options.calendar_year)
    warnings = options.site.warnings(options.calendar_year, real_clocks=True) + _of_shade(options)
    if options.kind != "seasons":
        warnings += _of_height(options)
    if options.kind == "prayer":
        warnings += options.method_warnings(options.zone) + _of_blanks(options, rows) + _of_ramadan(options)
    return warnings
