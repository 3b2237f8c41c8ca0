"""Words round the rim, for a plate whose lines leave no clearing."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text


def _inscribe(inside: Polygon, words: list[Text], side: int) -> list[Item]:
    """`words` from left to right along the top (+1) or bottom (−1) of `inside`; nothing if they are too long."""
    em = words[0].run.size_mm
    rim = shapely.orient_polygons(
        inside.convex_hull.buffer(-0.85 * em, join_style="mitre"), exterior_cw=side > 0
    )
    if rim.is_empty:
        return []
    left, bottom, right, top = rim.bounds
    lane = rim.exterior
    middle = lane.project(shapely.Point((left + right) / 2, top if side > 0 else bottom))
    widths = np.array([word.run.advance_mm + 0.28 * em for word in words])
    if widths.sum() > 0.4 * lane.length:
        return []
    items: list[Text] = []
    for word, centre, width in zip(
        words, middle + widths.cumsum() - (widths + widths.sum()) / 2, widths, strict=True
    ):
        a, m, b = shapely.get_coordinates(
            lane.interpolate((centre + np.array([-0.5, 0, 0.5]) * width) % lane.length)
        )
        if np.hypot(*(m - (a + b) / 2)) > 0.7 * em:
            return []
        x, y = (a + b + 2 * m) / 4
        items.append(word.moved(x, y, float(np.degrees(np.arctan2(*(b - a)[::-1])))))
    boxes = [shapely.Polygon(item.corners) for item in items]
    apart = not any(a.intersects(b) for a, b in pairwise(boxes))
    return [*items] if apart and shapely.contains(inside.buffer(0.3 * em), boxes).all() else []


def facts_inscription(artist: Artist, inside: Polygon, sentence: str, side: int) -> list[Item]:
    pieces = sentence.split(" ")[:: -1 if artist.start else 1]
    direction = "R" if artist.start else "L"
    words = [
        artist.text(piece, "tick", middle=True, direction=direction, kind="facts-label") for piece in pieces
    ]
    return _inscribe(inside, words, side)
