"""A drawing as areas that a 0.4 mm nozzle can lay down or leave out."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from sunplate.drawing.model import GROUNDS, Drawing, Item, paths_of

NARROWEST_MM = 0.5
_SWELL_MM = 0.17  # on each side of lettering, which brings its hairlines to a nozzle's width


@dataclass(frozen=True)
class Upright:
    """A solid that stands on the face: `profile` swept through `thickness_mm`, or without one, turned on a lathe.

    The rows of `axes` are the profile's x, the sweep's direction, and the profile's y.
    """

    profile: BaseGeometry
    at_mm: tuple[float, float]
    axes: Any
    thickness_mm: float | None = None


def _strokes(item: Item) -> list[BaseGeometry]:
    assert item.pen is not None
    lines: list[Any] = [
        shapely.LineString(np.vstack([points, points[:1]]) if closed else points)
        for points, closed in paths_of(item.geometry)
    ]
    width_mm = max(1.8 * item.pen.width_mm, NARROWEST_MM)
    if item.pen.dash_mm:
        dash_mm, gap_mm = item.pen.dash_mm[0], max(item.pen.dash_mm[-1], width_mm + 0.6)
        lines = [
            substring(line, at, at + dash_mm)
            for line in lines
            for at in np.arange(0, line.length, dash_mm + gap_mm)
        ]
    return [line.buffer(width_mm / 2, quad_segs=3) for line in lines]


def relief_area(drawing: Drawing) -> BaseGeometry:
    areas: list[BaseGeometry] = []
    for item in drawing.items:
        if item.role not in (*GROUNDS, "grid", "cut") and item.marks.get("id") != "foot":
            areas += (
                _strokes(item)
                if item.pen
                else [item.geometry.buffer(_SWELL_MM, quad_segs=2)] * bool(item.fill)
            )
    return shapely.union_all(areas)
