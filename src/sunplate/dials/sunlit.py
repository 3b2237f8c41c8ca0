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
from sunplate.dials.season import Season
from sunplate.dials.tracer import Family, Line, trace
from sunplate.sky.frames import north_pole
from sunplate.sky.vectors import Floats, Mask, floats, unit

_WELL_LIT, _JUST_UP = np.sin(np.radians([15, 0.5]))
_FIRST_LOOK = 13
"""Declinations that are tried to see whether any day is lost, before every day is."""


def sunlit_area(season: Season, plate: Plate) -> Polygon | MultiPolygon:
    """Cut the field along the season's limits and the horizon, and keep the pieces that look at the Sun's band."""
    sun = season.sun
    surface, plane, field = plate.surface, plate.plane, plate.field
    if isinstance(surface.nodus, TwoEdges):  # Their cuts would leave gaps, so the middle stands for both.
        surface = replace(surface, nodus=Nodus(surface.nodus.point))
    limits = floats(season.declinations_deg)
    solstices = Family(
        [Line("", "")] * 2, lambda which, hour: sun.at_hour_angle(hour, limits[which]), -180, 180
    )
    cuts: list[shapely.LineString] = [field.exterior, *field.interiors]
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
    declinations = np.degrees(np.arcsin(toward @ north_pole(sun.site.lat)))
    in_band = (limits[0] < declinations) & (declinations < limits[1])
    keep = in_band & shines(toward) & shapely.contains_xy(field, *inside.T)
    area = shapely.union_all(pieces[keep])
    return area if isinstance(area, Polygon | MultiPolygon) else Polygon()


def _is_lost(season: Season, plates: Sequence[Plate], declinations_deg: Floats) -> Mask:
    suns = season.sun.at_hour_angle(np.arange(-180, 180, 2.0), declinations_deg[:, None])
    lit, read = np.zeros((2, len(suns)), dtype=bool)
    for plate in plates:
        # On any other plane, a Sun that only grazes the face all day is no loss that a lower gnomon would mend.
        lowest_sine = _JUST_UP if plate.plane.is_flat else _WELL_LIT
        lit |= shines(suns, plate.plane.normal, lowest_sine).any(axis=1)
        read |= shapely.contains_xy(plate.field, *plate.shadow_mm(suns).T).any(axis=0)
    return lit & ~read


def lost_spans(season: Season, plates: Sequence[Plate]) -> list[tuple[dt.date, dt.date]]:
    """The first and last of each run of days on which the Sun shines, yet the nodus' shadow misses the plates."""
    if not _is_lost(season, plates, season.spread_deg(_FIRST_LOOK)).any():
        return []
    dates = season.sun.year.days()
    days = np.arange(len(dates))
    lost = _is_lost(season, plates, season.sun.declination_and_eot(days)[0]) & season.has(days)
    firsts, lasts = np.flatnonzero(lost & ~np.roll(lost, 1)), np.flatnonzero(lost & ~np.roll(lost, -1))
    if not len(firsts):
        return [(dates[0], dates[-1])] if lost.any() else []
    if lasts[0] < firsts[0]:  # The last run goes on into the new year.
        lasts = np.roll(lasts, -1)
    return [(dates[first], dates[last]) for first, last in zip(firsts, lasts, strict=True)]
