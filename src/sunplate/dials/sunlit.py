"""The part of a plate that the shadow visits in a year."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from sunplate.dials.families.dates import horizon_family
from sunplate.dials.light import shines
from sunplate.dials.nodus import Nodus, TwoEdges
from sunplate.dials.plate import Plate
from sunplate.dials.tracer import Family, Line, trace
from sunplate.sky.frames import north_pole
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import floats, unit

_WELL_LIT = np.sin(np.radians(15))


def sunlit_area(sun: LocalSun, plate: Plate) -> Polygon | MultiPolygon:
    """Cut the field along the solstices and the horizon, and keep the pieces that look at the Sun's band."""
    surface, plane, field = plate.surface, plate.plane, plate.field
    if isinstance(surface.nodus, TwoEdges):  # Their cuts would leave gaps, so the middle stands for both.
        surface = replace(surface, nodus=Nodus(surface.nodus.point))
    limits = floats([-1, 1]) * sun.obliquity_deg
    solstices = Family(
        [Line("", "")] * 2, lambda which, hour: sun.at_hour_angle(hour, limits[which]), -180, 180
    )
    cuts: list[shapely.LineString] = [field.exterior]
    for family in (solstices, horizon_family(plane.facing_deg)):
        for line in trace(family, surface, None):
            for part in line.geometry.geoms:
                points = shapely.get_coordinates(part)
                # Overshoot a little, so that a solstice really crosses the horizon that it ends on.
                before, after = points[[0, -1]] + 0.05 * unit(points[[0, -1]] - points[[1, -2]])
                cuts.append(part if part.is_closed else shapely.LineString([before, *points, after]))
    pieces = shapely.get_parts(shapely.polygonize([shapely.union_all(cuts)]))
    inside = shapely.get_coordinates(shapely.point_on_surface(pieces))
    toward = surface.nodus.behind(plane.in_space(inside), plane.normal)
    in_band = np.abs(toward @ north_pole(sun.site.lat)) < np.sin(np.radians(sun.obliquity_deg))
    keep = in_band & shines(toward) & shapely.contains_xy(field, *inside.T)
    area = shapely.union_all(pieces[keep])
    return area if isinstance(area, Polygon | MultiPolygon) else Polygon()


def lost_months(sun: LocalSun, plates: Sequence[Plate]) -> list[dt.date]:
    """The middles of the months in which the Sun stands well over a pin's plate, yet its tip's shadow misses it."""
    dates = [start + dt.timedelta(14) for start in sun.year.month_starts()]
    declinations = sun.declination_and_eot([sun.day_of(date) for date in dates])[0]
    suns = sun.at_hour_angle(np.arange(-180, 180, 1.0), declinations[:, None])
    lit, read = np.zeros((2, len(dates)), dtype=bool)
    for plate in plates:
        lit |= shines(suns, plate.plane.normal, _WELL_LIT).any(axis=1)
        read |= shapely.contains_xy(plate.field, *plate.shadow_mm(suns).T).any(axis=0)
    return [date for date, lost in zip(dates, lit & ~read, strict=True) if lost]
