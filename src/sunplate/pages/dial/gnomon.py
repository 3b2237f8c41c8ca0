"""The gnomon's template, true to scale: dimensioned for a workshop, or bare for a cutter."""

import numpy as np

from sunplate.design.dial import Design
from sunplate.dials.gnomon import Fin
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, bounds_of
from sunplate.pages import dimensions
from sunplate.pages.dial.footprint import is_slotted

_SHORTEST_DIMENSION_MM, _CLEAR_OF_LABELS_MM = 8.0, 3.0


def part(artist: Artist, design: Design, plate: Plate) -> list[Item]:
    """The cutter's path, which lies outside the gnomon by half the kerf, and a mark over the foot."""
    fin = plate.fin
    assert fin is not None
    outline = fin.with_tabs(plate.edge) if is_slotted(artist, design) else fin.profile
    if design.kerf:
        outline = outline.buffer(design.kerf / 2, join_style="mitre")
    items: list[Item] = [artist.draw("cut", outline, "cut", kind="gnomon")]
    if fin.is_style:
        plumb = artist.draw("gnomon", [(0, 0), (0, fin.height_mm)]).geometry.intersection(fin.profile)
        items.append(artist.draw("gnomon", plumb, "fine"))
    return items


def _overall(artist: Artist, fin: Fin, side_mm: float, over_mm: float) -> list[Item]:
    """The style's run and its tip's height, from which it can be set out without the template."""
    (first_mm, _), (tip_mm, top_mm) = fin.low, fin.tip
    guides = [[(side_mm - 1, top_mm), fin.tip], [(side_mm - 1, 0), (first_mm, 0)]]
    items = dimensions.height(artist, 0, top_mm, side_mm, -1)
    if tip_mm - first_mm > _SHORTEST_DIMENSION_MM:
        guides += [[end, (end[0], over_mm + 1)] for end in (fin.low, fin.tip)]
        items += dimensions.width(artist, first_mm, tip_mm, over_mm)
    return [artist.draw("dimensions", guides, "guide"), *items]


def template(artist: Artist, design: Design, plate: Plate) -> list[Item]:
    fin = plate.fin
    assert fin is not None
    say, height_mm = artist.words.say, fin.height_mm
    items: list[Item] = [artist.draw("tint", fin.profile, fill="sunlit"), *part(artist, design, plate)]
    left, bottom, right, top = bounds_of(items)
    guides = [
        [(0, height_mm), (right + 6, height_mm)],
        [(fin.feet[-1][1], 0), (right + 6, 0)],
        [(0, height_mm), (0, bottom - 5)],
    ]
    items.append(artist.draw("dimensions", guides, "guide"))
    items.append(artist.disc("dimensions", (0, height_mm), 0.4, fill="jun_dec", kind="nodus"))
    items += dimensions.height(artist, 0, height_mm, right + 5)
    if fin.low[0] < -1e-6:
        items += dimensions.width(artist, fin.low[0], 0, bottom - 4)
    nodus = artist.text(say("gnomon.nodus"), "caption", kind="dimension-label")
    items += anchored([nodus], -1.5, height_mm + 1.8, 1, 0)
    if fin.is_style:
        turn = np.radians(np.linspace(0, fin.slope_deg, 24))
        arc = fin.low + 0.3 * height_mm * np.column_stack([np.cos(turn), np.sin(turn)])
        items.append(artist.draw("dimensions", arc, "footprint"))
        angle = artist.text(artist.words.number(fin.slope_deg, 2, unit="°"), "note", kind="angle-label")
        items += anchored([angle], left - 2, min(fin.low[1], height_mm - 3) + 0.8, 1, 0)
        items += _overall(artist, fin, bounds_of(items)[0] - _CLEAR_OF_LABELS_MM, max(top, height_mm + 5) + 6)
    return items
