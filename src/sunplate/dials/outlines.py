"""The four plate shapes, and the field inside each that lines are clipped to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from sunplate.design.typed.lengths import Size
from sunplate.sky.vectors import Floats, Points, stack

_ROUND_WITHIN_MM = 0.005


def ellipse_points(half_width_mm: float, half_height_mm: float) -> Points:
    """An ellipse about the origin, with a corner at each end of each axis."""
    radius_mm = max(half_width_mm, half_height_mm, 1.0)
    count = 4 * int(np.ceil(np.pi / 4 / np.sqrt(2 * _ROUND_WITHIN_MM / radius_mm)) + 1)
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return stack(half_width_mm * np.cos(angles), half_height_mm * np.sin(angles))


def reach_mm(field: Polygon, thickness_mm: float = 0.0) -> float:
    """A little more than the longest shadow that ends on `field`, from a foot at the origin."""
    return 1.02 * float(np.hypot(*shapely.get_coordinates(field).T).max()) + thickness_mm


@dataclass(frozen=True)
class Outline:
    """A plate's shape, with the lower left of its bounding box at the origin."""

    shape: str
    size_mm: Size
    ring: bool = False
    """Whether the border is wide enough to be a ring of numerals."""
    inner: Polygon | None = None
    """The field, where it is not an even border inside the edge."""

    @property
    def scale(self) -> float:
        """How large the plate is beside the default one; borders, pens and lettering follow it."""
        width, height = self.size_mm
        return min(float(np.sqrt(width * height)) / 212, min(width, height) / 120)

    @property
    def border_mm(self) -> float:
        """The band between the field and the edge, which holds the numerals of clipped lines."""
        return max((17.5 if self.ring else 13.5) * self.scale, min(6.0, 0.16 * min(self.size_mm)))

    @cached_property
    def edge(self) -> Polygon:
        width, height = self.size_mm
        if self.shape == "rectangle":
            return shapely.box(0, 0, width, height)
        if self.shape == "octagon":
            cut = min(width, height) / (2 + np.sqrt(2))
            right, top = width - cut, height - cut
            lower = [(0, cut), (cut, 0), (right, 0), (width, cut)]
            return Polygon([*lower, (width, top), (right, height), (cut, height), (0, top)])
        return Polygon(ellipse_points(width / 2, height / 2) + np.array([width / 2, height / 2]))

    @cached_property
    def field(self) -> Polygon:
        return self.inner or self.edge.buffer(-self.border_mm, join_style="mitre")

    @cached_property
    def walls(self) -> tuple[Points, Floats]:
        """The field as a few half-planes, normal · point ≤ offset, that lie just inside it."""
        ring = self.field.simplify(min(self.size_mm) / 400)
        corners = shapely.get_coordinates(shapely.orient_polygons(ring))
        sides = np.diff(corners, axis=0)
        normals = stack(sides[:, 1], -sides[:, 0]) / np.hypot(*sides.T)[:, None]
        return normals, np.einsum("ij,ij->i", normals, corners[:-1])
