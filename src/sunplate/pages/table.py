"""Ruled tables."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import shapely

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of

ROW_EM = 1.65
_CELL_PADDING_EM, _HEAD_PADDING_EM = 0.4, 1.1
"""Across a cell and up the header, both sides together."""


def _stripes(artist: Artist, row_edges: Sequence[float], width_mm: float) -> Item:
    """Every other row is tinted, to lead the eye across."""
    rows = list(pairwise(row_edges))
    bands = [shapely.box(0, bottom, width_mm, top) for top, bottom in rows[1::2]]
    return artist.draw("tint", shapely.MultiPolygon(bands), fill="sunlit")


def _boxes(
    artist: Artist, row_edges: Sequence[float], column_edges: Sequence[float], width_mm: float
) -> Item:
    across = [[(0.0, y), (width_mm, y)] for y in row_edges[1:-1]]
    down = [[(x, 0.0), (x, row_edges[-1])] for x in column_edges[1:-1]]
    return artist.draw("ornament", across + down, "grid")


def table(
    artist: Artist,
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    width_mm: float,
    row_mm: float = 0.0,
    shares: Sequence[float] = (),
    *,
    boxes: bool = False,
) -> list[Item]:
    """From x = 0 and down from y = 0, its columns in reading order.

    `shares` are the columns' relative widths. `boxes` rules cells to write in. A row may be shorter than the header.
    """
    shares = shares or [1.0] * len(header)
    em = artist.em("note")
    row_mm = row_mm or ROW_EM * em
    edges = [width_mm * share / sum(shares) for share in accumulate(shares, initial=0.0)]
    if artist.words.right_to_left:
        edges = [width_mm - edge for edge in edges]
    middles = [(a + b) / 2 for a, b in pairwise(edges)]
    widths = [abs(a - b) - _CELL_PADDING_EM * em for a, b in pairwise(edges)]
    heads = [
        artist.paragraph(text, "column", room, 0.5, kind="column-label")
        for text, room in zip(header, widths, strict=True)
    ]
    head_mm = max(size_of(head)[1] for head in heads) + _HEAD_PADDING_EM * em
    row_edges = [-head_mm - n * row_mm for n in range(len(rows) + 1)]
    rules = [[(0, y), (width_mm, y)] for y in (0, -head_mm, row_edges[-1])]
    items = [
        _boxes(artist, row_edges, edges, width_mm) if boxes else _stripes(artist, row_edges, width_mm),
        artist.draw("ornament", rules, "gilt"),
    ]
    for head, x in zip(heads, middles, strict=True):
        items += anchored(head, x, -head_mm / 2)
    for n, row in enumerate(rows):
        y = -head_mm - (n + 0.5) * row_mm
        for text, x, room in zip(row, middles, widths, strict=False):
            if text:
                items.append(artist.squeezed(text, "note", room, x, y, middle=True, kind="cell-label"))
    return items
