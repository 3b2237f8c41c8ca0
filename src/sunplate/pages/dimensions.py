"""Dimension lines, as on a workshop drawing."""

import numpy as np

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored
from sunplate.pages.ornament import arrowhead


def _rule(artist: Artist, a: tuple[float, float], b: tuple[float, float]) -> list[Item]:
    span = np.subtract(b, a)
    head_mm = min(2.0, float(np.hypot(*span)) / 3)
    heads = [
        artist.draw("dimensions", arrowhead(tip, way, head_mm), fill="soft")
        for tip, way in ((a, -span), (b, span))
    ]
    return [artist.draw("dimensions", [a, b], "footprint"), *heads]


def width(artist: Artist, left: float, right: float, y: float) -> list[Item]:
    """A level dimension, with its figure underneath."""
    figure = artist.text(artist.words.length(right - left), "note", kind="dimension-label")
    return _rule(artist, (left, y), (right, y)) + anchored([figure], (left + right) / 2, y - 1.2, 0.5, 1)


def height(artist: Artist, bottom: float, top: float, x: float, side: int = 1) -> list[Item]:
    """An upright dimension, with its figure on the right (+1) or left (−1)."""
    figure = artist.text(artist.words.length(top - bottom), "note", kind="dimension-label")
    return _rule(artist, (x, bottom), (x, top)) + anchored(
        [figure], x + 1.5 * side, (bottom + top) / 2, float(side < 0)
    )
