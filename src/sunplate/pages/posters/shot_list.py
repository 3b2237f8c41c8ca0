"""A photographer's list of dates and times, with a box to tick for each."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Item
from sunplate.pages.posters.palette import wash


class Shot(NamedTuple):
    date: str
    time: str
    shifted: bool
    """Whether the clocks are off standard time that day."""
    up: bool


def row_mm(artist: Artist) -> float:
    return 1.2 * artist.words.leading * artist.em("poster_detail")


def column_mm(artist: Artist, shots: Sequence[Shot]) -> float:
    """The least that holds the longest row."""
    longest = max((f"{shot.date} {shot.time}" for shot in shots), key=len)
    return artist.width_mm(longest, "poster_detail") + 3.4 * artist.em("poster_detail")


def _row(artist: Artist, shot: Shot, first: float, last: float, y: float) -> list[Item]:
    """From x = `first` to `last`, in reading order. A day without a Sun gets a dash for a box."""
    em, side = artist.em("poster_detail"), artist.start
    step = em if last > first else -em
    x, half = first + 0.7 * step, 0.32 * em
    tick_box = shapely.box(x - half, y - half, x + half, y + half)
    colour = "ink" if shot.up else wash(artist, "ink", 0.5)
    hue = "ahead" if shot.shifted and shot.up else colour
    return [
        artist.draw("list", tick_box if shot.up else [(x - half, y), (x + half, y)], "footprint"),
        artist.text(
            shot.date, "poster_detail", x + 0.9 * step, y, side, middle=True, colour=colour, kind="shot-label"
        ),
        artist.text(
            shot.time,
            "poster_detail",
            last - 0.4 * step,
            y,
            1 - side,
            middle=True,
            colour=hue,
            kind="clock-label",
        ),
    ]


def columns(artist: Artist, shots: Sequence[Shot], box: Bounds, count: int) -> list[Item]:
    left, bottom, right, top = box
    rows, gutter = math.ceil(len(shots) / count), artist.em("poster_detail")
    count = math.ceil(len(shots) / rows)
    pitch, high = (right - left + gutter) / count, min((top - bottom) / rows, 2 * row_mm(artist))
    items: list[Item] = []
    bands = []
    for n, shot in enumerate(shots):
        column, row = divmod(n, rows)
        x, y = left + pitch * (count - 1 - column if artist.start else column), top - (row + 0.5) * high
        first, last = (x, x + pitch - gutter)[:: -1 if artist.start else 1]
        items += _row(artist, shot, first, last, y)
        bands += [shapely.box(x, y - high / 2, x + pitch - gutter, y + high / 2)] * (row % 2 == 0)
    return [artist.draw("tint", shapely.MultiPolygon(bands), fill="wash"), *items]


def pages(artist: Artist, shots: Sequence[Shot], box: Bounds) -> list[list[Item]]:
    """Evenly over as few pages as hold them."""
    count = min(int((box[2] - box[0]) / column_mm(artist, shots)), 8)
    most = count * int((box[3] - box[1]) / row_mm(artist))
    each = math.ceil(len(shots) / math.ceil(len(shots) / most))
    return [columns(artist, shots[n : n + each], box, count) for n in range(0, len(shots), each)]
