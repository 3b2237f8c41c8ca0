"""Lettering on a picture: each label finds a clear spot near its point, or is left out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Shape, Text, anchored, bounds_of, size_of, stacked
from sunplate.drawing.placement import Space, footprint, upright


def callout(artist: Artist, name: str, detail: str, colour: str | None = None, **marks: Any) -> list[Item]:
    """A name over a line of detail."""
    lines: list[list[Item]] = [
        [artist.text(name, "poster_name", colour=colour, **marks)],
        [artist.text(detail, "poster_detail", colour=colour, kind="detail-label")] if detail else [],
    ]
    return stacked(lines, 0.9 * artist.scale)


class Labels:
    """Distances given to it are millimetres at A4."""

    def __init__(self, artist: Artist, within: BaseGeometry, obstacles: Iterable[BaseGeometry] = ()) -> None:
        self.artist = artist
        self.space = Space(within, obstacles)
        self.items: list[Item] = []
        self._gap_mm = 0.55 * artist.scale

    def _keep(self, block: list[Item]) -> None:
        self.items += block
        self.space.obstacles.append(shapely.box(*bounds_of(block)))

    def put(self, block: list[Item]) -> bool:
        """Where it already stands."""
        area = shapely.box(*bounds_of(block)).buffer(self._gap_mm, join_style="mitre")
        if clear := bool(self.space.clear(np.array([area]))[0]):
            self._keep(block)
        return clear

    def draw(self, shapes: list[Item]) -> bool:
        """Lines and areas, where they already stand."""
        areas = shapely.buffer([shape.geometry for shape in shapes], self._gap_mm / 2)
        if clear := bool(self.space.clear(areas).all()):
            self.items += shapes
            self.space.add(shapes)
        return clear

    def beside(
        self,
        block: list[Item],
        point: Any,
        toward: Any,
        start: float,
        reach: float,
        spread_deg: int = 60,
        leader: str | None = None,
        rivals: Sequence[BaseGeometry] = (),
    ) -> bool:
        """Between `start` and `reach` from `point`, as nearly `toward` as it can, and nearer it than any of `rivals`.

        `leader` is a line's colour.
        """
        u, point = self.artist.scale, np.asarray(point)
        turns = np.radians(np.arange(-spread_deg, spread_deg + 1, 15))[:, None]
        steps = np.linspace(start, reach, 7) * u
        ways = np.exp(1j * (np.arctan2(toward[1], toward[0]) + turns)) * np.ones_like(steps)
        ends = (ways * steps).ravel()
        order = np.argsort((steps + np.abs(turns) * 0.7 * (reach - start) * u).ravel(), kind="stable")
        half = np.array(size_of(block)) / 2 + self._gap_mm
        way = np.column_stack([ways.ravel().real, ways.ravel().imag])
        tips = point + np.column_stack([ends.real, ends.imag])
        # The block hangs from the tip by its nearest side, or by a corner.
        centres = tips + half * np.clip(1.8 * way / np.abs(way).max(axis=1)[:, None], -1, 1)
        boxes = shapely.box(*(centres - half).T, *(centres + half).T)[order]
        lettered = [footprint(item) for item in self.items if isinstance(item, Text)] if leader else []
        for n in order[self.space.clear(boxes)]:
            if shapely.dwithin(shapely.Point(centres[n]), rivals, np.hypot(*(centres[n] - point))).any():
                continue
            line = shapely.LineString([point + 1.3 * u * way[n], tips[n] - 0.2 * u * way[n]])
            if lettered and shapely.dwithin(line, lettered, self._gap_mm).any():
                continue
            self._keep(anchored(block, *centres[n]))
            if leader:
                self.items.append(self.artist.draw("leaders", line, "poster_leader", colour=leader))
                self.space.obstacles.append(line)
            return True
        return False

    def along(self, label: Text, line: BaseGeometry, wish: Any, lift: float = 0.0) -> bool:
        """On a line, or `lift` label heights over it, as near `wish` as there is room."""
        width, height = size_of([label])
        spots = []
        for part in shapely.get_parts(line):
            if part.length > 1.3 * width:
                middles = np.linspace(0.6 * width, part.length - 0.6 * width, 50)
                a, middle, b = (
                    shapely.get_coordinates(part.interpolate(middles + d * width / 2)) for d in (-1, 0, 1)
                )
                angles = upright(np.degrees(np.arctan2(*(b - a).T[::-1])))
                normal = np.column_stack([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
                spots.append(np.column_stack([middle + lift * height * normal, angles]))
        if not spots:
            return False
        rows = np.concatenate(spots)
        rows = rows[np.argsort(np.hypot(*(rows[:, :2] - wish).T), kind="stable")]
        if placed := self.space.place(label, rows[:, :2], 2 * self._gap_mm, rows[:, 2]):
            self.items.append(placed)
        return placed is not None

    def parted(self, items: Iterable[Item]) -> list[Item]:
        """Background lines, with gaps where the lettering stands."""
        boxes = [footprint(item) for item in self.items if isinstance(item, Text)]
        gaps = shapely.union_all(shapely.buffer(boxes, self._gap_mm, join_style="mitre"))
        return [
            replace(item, geometry=item.geometry.difference(gaps))
            if boxes and isinstance(item, Shape) and not item.fill
            else item
            for item in items
        ]
