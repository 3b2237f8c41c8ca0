"""All that a page needs to cast a dial's shadow by itself, as plain lists and numbers."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.design.zones import offset_on_s
from sunplate.dials.bifilar import wire_ratio
from sunplate.dials.plate import Plate
from sunplate.sky.local import LocalSun
from sunplate.sky.refraction import refraction_deg
from sunplate.sky.vectors import floats


def _plate(design: Design, plate: Plate) -> dict[str, Any]:
    fin = plate.fin
    data = {
        "axes": plate.plane.axes.round(10).tolist(),
        "height": plate.height_mm,
        "foot": plate.foot_mm,
        "size": plate.outline.size_mm,
        "half": plate.half,
        "edge": shapely.get_coordinates(plate.edge.simplify(0.1)).round(2).tolist(),
        "field": shapely.get_coordinates(plate.field.simplify(0.1)).round(2).tolist(),
        "ring": plate.has_ring,
    }
    if fin and (fin.is_style or fin.thickness_mm or design.kit):
        profile = shapely.get_coordinates(fin.profile.exterior.simplify(0.05))
        data["fin"] = [
            fin.to_plate(profile, side * fin.thickness_mm / 2).round(3).tolist() for side in (-1, 1)
        ]
        data["aside"] = (fin.axes[1] * fin.thickness_mm / 2 * fin.is_style).tolist()
        data["top"] = fin.top.tolist()
    if design.type == "analemmatic":
        data["stands"] = [round(tick.point_mm[1], 3) for tick in plate.ticks]
    return data


def simulation(design: Design, sun: LocalSun, plates: Sequence[Plate]) -> dict[str, Any]:
    """The Sun is sampled at each standard midnight, from two days before the year to two after."""
    site, dates = sun.site, sun.year.days()
    standard_s = site.zone_in(sun.year).standard_s
    declination_deg, eot_min = sun.declination_and_eot(np.arange(-2.5, len(dates) + 2))
    altitudes_deg = floats([*np.arange(-1, 6, 0.1), *np.arange(6, 20, 0.5), *range(20, 91, 2)]).round(1)
    return {
        "type": design.type,
        "time": design.time,
        "latitude": site.lat,
        "lagMinutes": sun.lag_min,
        "standardMinutes": standard_s / 60,
        "summerMinutes": [round((offset_on_s(site.tzinfo, date) - standard_s) / 60) for date in dates],
        "dates": [date.isoformat() for date in dates],
        "halves": [sun.half_of(day + 0.5) for day in range(len(dates))],
        "declination": declination_deg.round(5).tolist(),
        "equationOfTime": eot_min.round(4).tolist(),
        "altitudes": altitudes_deg.tolist(),
        "refraction": (refraction_deg(altitudes_deg, site.elevation) * design.refraction).round(5).tolist(),
        "squash": wire_ratio(design),
        "plates": [_plate(design, plate) for plate in plates],
    }
