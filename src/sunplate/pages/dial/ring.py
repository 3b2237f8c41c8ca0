"""The ring round a style's dial: minute marks inside the field's edge, and numerals outside it."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.design.typed.times import read_clock
from sunplate.dials.plate import MINUTE_MARK_MM, Plate
from sunplate.dials.tracer import Line, only_lines
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages import ornament
from sunplate.pages.dial.numerals import Target
from sunplate.sky.vectors import floats, norm

_DEPTHS_MM = {30: 7.0, 15: 4.6, 5: MINUTE_MARK_MM}


def minute_ring(artist: Artist, plate: Plate) -> list[Item]:
    """Marks every five minutes, as far as they stay apart; longer ones at the quarters and the half."""
    field, scale = plate.field, artist.scale
    inner = {every: field.buffer(-depth * scale, join_style="mitre") for every, depth in _DEPTHS_MM.items()}
    band = field.difference(inner[5]).intersection(_fan(plate).buffer(0.01))
    items: list[Item] = [artist.draw("ring", band, "fine")]
    minutes, hours = plate.of_kind("minute"), {line.value for line in plate.of_kind("hour")}
    ends = np.array([line.geometry.geoms[0].coords[-1] for line in minutes]).reshape(-1, 2)
    pace_mm = norm(floats(np.gradient(ends, axis=0))) if len(ends) > 1 else np.zeros(len(ends))
    for line, end, apart_mm in zip(minutes, ends, pace_mm, strict=True):
        every = next(every for every in _DEPTHS_MM if read_clock(line.value) % every == 0)
        if line.value in hours or apart_mm * every / 5 < 0.7:
            continue
        pieces = only_lines(line.geometry.difference(inner[every])).geoms
        if marks := [
            piece for piece in pieces if np.hypot(*(piece.coords[-1] - end)) < 1e-3 + 2 * plate.thickness_mm
        ]:
            items.append(
                artist.draw("ring", shapely.MultiLineString(marks), "tick", kind="minute", value=line.value)
            )
            if every == 30 and artist.template.ornament["flourishes"]:
                star = artist.draw("ring", ornament.star(4, 1.3 * scale, 0.45 * scale), fill="gilt")
                x, y = marks[0].coords[0]
                items.append(star.moved(x, y, float(np.degrees(np.arctan2(*line.heading[::-1])))))
    return items


def numeral_spots(artist: Artist, plate: Plate, line: Target) -> Any:
    """On the middle of the ring: where the line points, and from there back toward the line's end."""
    middle = plate.field.buffer(
        (plate.outline.border_mm - 3.1 * artist.scale) / 2, join_style="mitre"
    ).exterior
    end = line.end(1)
    ahead = shapely.LineString([end, end + line.heading * 5 * plate.outline.border_mm]).intersection(middle)
    square = shapely.get_coordinates(shapely.shortest_line(shapely.Point(end), middle))[1]
    aimed = square if ahead.is_empty else shapely.get_coordinates(ahead)[0]
    return aimed + np.linspace(0, 1, 5)[:, None] * (square - aimed)


def _fan(plate: Plate) -> BaseGeometry:
    """The sector that the style's shadow sweeps."""
    lines = plate.of_kind("minute")
    reach_mm = plate.edge.length

    def ray(line: Line) -> list[Any]:
        points = shapely.get_coordinates(line.geometry)
        return [points[0], points[-1] + reach_mm * np.array(line.heading)]

    return shapely.union_all(
        [
            shapely.MultiPoint(ray(a) + ray(b)).convex_hull
            for a, b in pairwise([*lines, *lines[:1]])
            if (read_clock(b.value) - read_clock(a.value)) % 1440 == 5
        ]
    )
