"""Ruled tables."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import shapely

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of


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
    """From x = 0 and down from y = 0, its columns in reading order. `boxes` rules cells to write in."""
    shares = shares or [1.0] * len(header)
    em = artist.em("note")
    row_mm = row_mm or 1.65 * em
    edges = [width_mm * share / sum(shares) for share in accumulate(shares, initial=0.0)]
    edges = [width_mm - edge for edge in edges] if artist.start else edges
    middles = [(a + b) / 2 for a, b in pairwise(edges)]
    widths = [abs(a - b) - 0.4 * em for a, b in pairwise(edges)]
    heads = [
        artist.paragraph(text, "column", room, 0.5, kind="column-label")
        for text, room in zip(header, widths, strict=True)
    ]
    head_mm = max(size_of(head)[1] for head in heads) + 1.1 * em
    bottom = -head_mm - row_mm * len(rows)
    bands = [
        shapely.box(0, y - row_mm, width_mm, y)
        for n in range(1, len(rows), 2)
        for y in [-head_mm - n * row_mm]
    ]
    items: list[Item] = [] if boxes else [artist.draw("tint", shapely.MultiPolygon(bands), fill="sunlit")]
    if boxes:
        across = [[(0, y), (width_mm, y)] for n in range(1, len(rows)) for y in [-head_mm - n * row_mm]]
        items.append(
            artist.draw("ornament", across + [[(x, 0), (x, bottom)] for x in edges[1:-1]], "footprint")
        )
    items.append(artist.draw("ornament", [[(0, y), (width_mm, y)] for y in (0, -head_mm, bottom)], "gilt"))
    for head, x in zip(heads, middles, strict=True):
        items += anchored(head, x, -head_mm / 2)
    for n, row in enumerate(rows):
        y = -head_mm - (n + 0.5) * row_mm
        for text, x, room in zip(row, middles, widths, strict=False):
            if text:
                items.append(artist.squeezed(text, "note", room, x, y, middle=True, kind="cell-label"))
    return items
