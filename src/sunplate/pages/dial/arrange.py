"""Put a plate's panels into the clearings that no shadow reaches."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Item, bounds_of, stacked
from sunplate.drawing.placement import Clearings
from sunplate.pages import ornament
from sunplate.pages.dial.panels import Panel

_SHRINKS = (1.0, 0.85, 0.7, 0.55)


@dataclass(frozen=True)
class _Layout:
    blocks: dict[str, list[Item]]
    taken: Any
    shrink: float

    @property
    def names(self) -> list[str]:
        return [name for joined in self.blocks for name in joined.split("+")]

    def middle(self, name: str) -> Any:
        box = bounds_of(next(block for joined, block in self.blocks.items() if name in joined.split("+")))
        return np.add(box[:2], box[2:]) / 2


def _joined(panels: Sequence[Panel], upper: str, lower: str) -> list[Panel]:
    """The same panels with two of them as one column."""
    by_name = {panel.name: panel for panel in panels}
    top, under = by_name[upper], by_name[lower]

    def draw(artist: Artist, width_mm: float) -> list[Item]:
        return stacked([top.draw(artist, width_mm), under.draw(artist, width_mm)], 4.5 * artist.scale)

    both = Panel(f"{upper}+{lower}", draw, top.widths_mm, top.wish)
    return [both if panel is top else panel for panel in panels if panel is not under]


def _lay_out(artist: Artist, ground: Clearings, panels: Sequence[Panel], frame: Bounds) -> _Layout:
    """The panels as large as they all fit, or else as many as do."""
    corner, size = np.array(frame[:2]), np.subtract(frame[2:], frame[:2])
    before = ground.taken
    layouts = []
    for largest in _SHRINKS:
        ground.taken = before.copy()
        blocks = {}
        for panel in panels:
            for shrink, width_mm in ((s * largest, w) for s in _SHRINKS[:3] for w in panel.widths_mm):
                smaller = artist.scaled(shrink)
                # Lettering stops shrinking at 6 pt, so the column that it is set in must stop too.
                block = panel.draw(smaller, width_mm * max(smaller.scale, 0.7 * (panel.name != "bearing")))
                if spot := ground.place(block, corner + size * panel.wish, artist.scale):
                    blocks[panel.name] = spot
                    break
        layouts.append(_Layout(blocks, ground.taken, largest))
        if len(blocks) == len(panels):
            break
    ground.taken = before
    return max(layouts, key=lambda layout: ("facts" in layout.names, len(layout.names)))


def _emblem(artist: Artist, ground: Clearings, wish: Any) -> list[Item]:
    """A sun in line with `wish`, as large as the room that is left allows."""
    for radius_mm in (15, 11, 8):
        taken = ground.taken.copy()
        spot = ground.place(
            ornament.sun_emblem(artist, radius_mm * artist.scale), wish, 3 * artist.scale, pull=30
        )
        if spot and abs(sum(bounds_of(spot)[::2]) / 2 - wish[0]) < 2 * ground.cell_mm:
            return spot
        ground.taken = taken
    return []


def arrange(
    artist: Artist, ground: Clearings, panels: Sequence[Panel], frame: Bounds
) -> tuple[list[Item], list[Panel]]:
    """The panels' items, and the panels that fit nowhere.

    Panels go to their own corners where they can. Where that scatters them, two are joined in a column.
    """
    layout = _lay_out(artist, ground, panels, frame)
    placed, height_mm = set(layout.names), frame[3] - frame[1]
    join = None
    if {"title", "facts"} <= placed and layout.middle("facts")[1] > layout.middle("title")[
        1
    ] - 0.2 * height_mm:
        join = "title", "facts"
    elif {"facts", "legend"} <= placed and abs(layout.middle("facts") - layout.middle("legend"))[
        1
    ] > 0.07 * height_mm:
        join = "facts", "legend"
    if join:
        tidier = _lay_out(artist, ground, _joined(panels, *join), frame)
        if len(tidier.names) >= len(placed) and tidier.shrink >= 0.8 * layout.shrink:
            layout = tidier
    items = [item for block in layout.blocks.values() for item in block]
    if artist.template.ornament["flourishes"] and "title" in layout.names:
        ground.taken = layout.taken
        items += _emblem(artist, ground, layout.middle("title"))
    return items, [panel for panel in panels if panel.name not in layout.names]
