"""The drawings of the steps: the model itself, seen from a corner."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from sunplate.dials.kit import SIDES, PaperGnomon, Stand
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Shape, anchored, moved, size_of
from sunplate.pages import ornament
from sunplate.sky.frames import horizon_vectors
from sunplate.sky.vectors import Vectors, floats, unit


def scissors(artist: Artist) -> list[Item]:
    """Pointing right, with the hinge at the origin."""
    items: list[Item] = []
    for side in SIDES:
        blade = shapely.Polygon(np.array([(-3, -1.4), (-0.3, 0.6), (7, 2.2), (0.6, -0.5)]) * [1, side])
        items += [
            artist.draw("figure", blade, fill="ink"),
            artist.disc("figure", (-4.3, -2 * side), 1.5, "hour"),
        ]
    return items


@dataclass(frozen=True)
class Sketcher:
    """Each method draws one step within `size_mm`."""

    artist: Artist
    plate: Plate
    art: list[Item]
    size_mm: tuple[float, float]

    @cached_property
    def gnomon(self) -> PaperGnomon:
        return PaperGnomon.of(self.plate)

    def _fitted(self, items: list[Item], share: float = 1.0) -> list[Item]:
        factor = share * min(
            room / max(side, 1e-6) for room, side in zip(self.size_mm, size_of(items), strict=True)
        )
        return self.artist.picture(items, factor)

    def _face(self, corners: Vectors, view: Vectors, fill: str) -> Shape:
        return self.artist.draw("figure", shapely.Polygon(corners @ view[:2].T), "fine", fill)

    def _gnomon(self, view: Vectors, bent_deg: float, open_deg: float = 0.0) -> list[Item]:
        """The far half first, and in each half the faces that lie flat first."""
        near = 1 if self.gnomon.fin.axes[1] @ view[2] > 0 else -1
        fills = {"fin-tab": "plate", "wing-tab": "plate", "wing": "gilt" if bent_deg else "sun", "fin": "sun"}
        wing_in_front = self.gnomon.fin.axes[0] @ view[2] > 0
        order = [(name, -near) for name in fills] + [("fin", near), ("fin-tab", near), ("wing-tab", near)]
        order.insert(len(order) if wing_in_front else -2, ("wing", near))
        return [
            self._face(self.gnomon.folded(name, side, bent_deg, open_deg), view, fills[name])
            for name, side in order
        ]

    @cached_property
    def _bench_view(self) -> Vectors:
        along, aside, up = self.gnomon.fin.axes
        return _view(-0.62 * along - 0.8 * aside + 0.62 * up, up)

    def _model(self, view: Vectors, lift_mm: float = 0.0) -> list[Item]:
        def seen(item: Item) -> Shape:
            return Shape(
                role="figure",
                geometry=shapely.transform(item.geometry, lambda p: p @ view[:2, :2].T),
                pen=item.pen,
                fill=item.fill,
            )

        face = [self.artist.draw("figure", self.plate.edge, "fine", "plate")]
        lines = (item for item in self.art if item.role in ("tint", "hours", "dates", "numerals"))
        return [*map(seen, [*face, *lines]), *moved(self._gnomon(view, 90), *(lift_mm * view[:2, 2]))]

    def cut(self, net: list[Item]) -> list[Item]:
        piece = self._fitted([item for item in net if item.role in ("tint", "cut", "folds")], 0.85)
        return anchored(piece, 0, 0, 0, 0.5) + moved(scissors(self.artist), -6, -4, 20)

    def halve(self) -> list[Item]:
        return self._fitted(self._gnomon(self._bench_view, 0, 22), 0.9)

    def snip(self) -> list[Item]:
        fin = self.gnomon.fin
        half = shapely.union_all([shapely.Polygon(points) for points in self.gnomon.faces.values()])
        notch = fin.notch.buffer(0.03 * fin.height_mm, join_style="mitre")
        nodus = self.artist.disc("figure", (0, fin.height_mm), 1e-3)
        piece, spot = self._fitted(
            [self.artist.draw("figure", half.difference(notch), "fine", "sun"), nodus], 0.75
        )
        x, y = spot.bounds[:2] + 9 * fin.rise[::-1] * [-1, 1]
        return [piece, *moved(scissors(self.artist), x, y, fin.slope_deg - 90)]

    def bend(self) -> list[Item]:
        return self._fitted(self._gnomon(self._bench_view, 90), 0.9)

    def glue(self) -> list[Item]:
        lift_mm = 1.1 * self.plate.height_mm
        drop = np.outer([0.9 * lift_mm, 0.05 * lift_mm], self._bench_view[:2, 2])
        arrow = ornament.arrow(self.artist, drop[0], drop[1], "curve", 0.35 * lift_mm)
        return self._fitted(self._model(self._bench_view, lift_mm) + arrow)

    @cached_property
    def _outdoor_view(self) -> Vectors:
        plane = self.plate.plane
        toward = horizon_vectors(max(38 - plane.tilt_deg / 2.5, -20), plane.facing_deg + 38)
        return _view(plane.to_plate(toward), plane.to_plate(floats([0, 0, 1])))

    def prop(self, stand: Stand) -> list[Item]:
        plane, (left, bottom, right, _) = self.plate.plane, self.plate.edge.bounds
        up = plane.to_plate(floats([0, 0, 1]))
        back = np.cross(up, [1, 0, 0])
        view = _view(floats([1, 0, 0]) - 0.45 * back + 0.3 * up, up)
        cheek = (stand.cheek - stand.cheek[3]) @ floats([back, up])
        far, near = (self._face(cheek + floats([x, bottom, 0]), view, "sun") for x in (left, right))
        return self._fitted([far, near, *self._model(view)])

    def aim(self) -> list[Item]:
        view, plane = self._outdoor_view, self.plate.plane
        upright = 60 < plane.tilt_deg < 120
        model = anchored(self._fitted(self._model(view), 0.85), 0, 0, 1)
        way = unit(view[:2] @ plane.to_plate(floats([0, 0, 1] if upright else [0, 1, 0])))
        name = self.artist.text(
            self.artist.words.say("plate.up" if upright else "plate.north_letter"), "caption"
        )
        middle = floats([5, 0])
        arrow = ornament.arrow(self.artist, middle - 6 * way, middle + 6 * way, "curve", 3, "figure")
        return model + arrow + anchored([name], 5, 7, 0.5, 0)

    def read(self, sun: Vectors) -> list[Item]:
        view, fin = self._outdoor_view, self.gnomon.fin
        seen = self.plate.plane.to_plate(sun)
        corners = fin.to_plate(self.gnomon.faces["fin"])
        shade = shapely.make_valid(
            shapely.Polygon((corners - np.outer(corners[:, 2] / seen[2], seen))[:, :2])
        )
        shadow = shapely.transform(shade.intersection(self.plate.edge), lambda p: p @ view[:2, :2].T)
        nodus = fin.to_plate([0, fin.height_mm])
        reach_mm = float(np.sqrt(self.plate.edge.area))
        ray = floats([nodus - seen * nodus[2] / seen[2], nodus + 0.42 * reach_mm * seen]) @ view[:2].T
        model = self._model(view)
        model.insert(-len(SIDES) * len(self.gnomon.faces), self.artist.draw("figure", shadow, fill="soft"))
        star = moved(ornament.sun_emblem(self.artist, 0.12 * reach_mm), *ray[1])
        return self._fitted([*model, self.artist.draw("figure", ray, "gilt"), *star])


def _view(toward_eye: Any, up: Any) -> Vectors:
    """Rows: the picture's right, its up, and the way to the eye."""
    eye = unit(floats(toward_eye))
    right = unit(np.cross(up, eye))
    return floats([right, np.cross(eye, right), eye])
