"""Arrows, and the compass rose."""

from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, moved, turned
from sunplate.pages.ornament.motifs import star

_OTHER_POINTS = 0.78
"""Of the north point's length."""


def arrowhead(tip: Any, toward: Any, length_mm: float) -> Polygon:
    barbs = np.array([(0, 0), (-1, 0.3), (-0.78, 0), (-1, -0.3)]) * length_mm
    return Polygon(turned(barbs, float(np.degrees(np.arctan2(toward[1], toward[0])))) + np.asarray(tip))


def arrow(
    artist: Artist, tail: Any, tip: Any, pen: str, head_mm: float, role: str = "ornament", **marks: str
) -> list[Item]:
    toward = np.subtract(tip, tail)
    neck = np.asarray(tip) - toward / np.hypot(*toward) * 0.7 * head_mm
    colour = artist.template.pens[pen]["colour"]
    return [
        artist.draw(role, [tail, neck], pen, **marks),
        artist.draw(role, arrowhead(tip, toward, head_mm), fill=colour),
    ]


def compass_rose(artist: Artist, radius_mm: float, north: Any) -> list[Item]:
    """`north` is true north's direction on the page. The letter stays upright."""
    turn_deg = float(np.degrees(np.arctan2(-north[0], north[1])))
    items: list[Item] = [artist.disc("ornament", (0, 0), 0.58 * radius_mm, "gilt")]
    if artist.template.ornament["flourishes"]:
        items.append(artist.disc("ornament", (0, 0), 0.64 * radius_mm, "gilt"))
        # North has the longest point, so that the rose tells the way without its letter.
        points = shapely.get_coordinates(star(4, _OTHER_POINTS * radius_mm, 0.2 * radius_mm))[:-1]
        long = Polygon([(0, radius_mm), *points[1:]])
        shades = [Polygon([(0, 0), long.exterior.coords[n], points[n - 1]]) for n in range(0, 8, 2)]
        short = Polygon(turned(shapely.get_coordinates(star(4, 0.54 * radius_mm, 0.17 * radius_mm)), 45))
        items += [
            artist.draw("ornament", short.difference(long), fill="gilt"),
            artist.draw("ornament", long, "fine"),
            artist.draw("ornament", shapely.union_all(shades), fill="ink"),
        ]
    else:
        items.append(artist.draw("ornament", arrowhead((0, radius_mm), (0, 1), 1.5 * radius_mm), fill="ink"))
    letter: list[Item] = [artist.text(artist.words.say("plate.north_letter"), "heading", kind="north-label")]
    reach = (
        radius_mm
        + 0.62 * artist.em("heading")
        + 0.25 * abs(north[0]) * (letter[0].bounds[2] - letter[0].bounds[0])
    )
    return moved(items, 0, 0, turn_deg) + anchored(letter, north[0] * reach, north[1] * reach)
