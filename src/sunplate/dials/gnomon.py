"""The gnomon as a thing to cut out: a fin that stands square to the plate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from sunplate.dials.planes import Plane
from sunplate.sky.frames import hour_angle_vectors
from sunplate.sky.vectors import Points, Vectors, floats, unit


@dataclass(frozen=True)
class Fin:
    """In its own plane, u runs along the plate from the foot and z out of it. The nodus is at u = 0.

    The top edge runs from `low` to `tip`. It is the style, or for a pin it ends at the nodus.
    """

    along: tuple[float, float]
    """The plate's direction of growing u: the substyle."""
    height_mm: float
    thickness_mm: float
    low: tuple[float, float]
    tip: tuple[float, float]
    is_style: bool

    @property
    def raised(self) -> bool:
        """Whether the style stands on supports, for want of a centre on the plate."""
        return self.low[1] > 0

    @property
    def slope_deg(self) -> float:
        return float(np.degrees(np.arctan2(*self.rise[::-1])))

    @property
    def rise(self) -> Points:
        """The top edge's direction in u and z."""
        return unit(np.subtract(self.tip, self.low))

    @property
    def top(self) -> Vectors:
        """The normal of the top edge's face, in plate coordinates."""
        return self.to_plate(self.rise[::-1] * [-1, 1])

    @property
    def axes(self) -> Vectors:
        """Rows: u, the fin's normal and z, in plate coordinates."""
        x, y = self.along
        return floats([(x, y, 0), (-y, x, 0), (0, 0, 1)])

    def to_plate(self, profile: ArrayLike, aside_mm: float = 0.0) -> Vectors:
        """Points of the profile, on the fin's middle plane or `aside_mm` from it."""
        return floats(floats(profile) @ self.axes[[0, 2]] + aside_mm * self.axes[1])

    @property
    def feet(self) -> list[tuple[float, float]]:
        """The stretches of u on which it stands."""
        first, last = self.low[0], self.tip[0]
        if self.raised:
            leg = 0.2 * (last - first)
            return [(first, first + leg), (last - leg, last)]
        return [(first, max(0.35 * last, first + 0.45 * self.tip[1]) if self.is_style else 0.0)]

    @property
    def notch_mm(self) -> float:
        return min(max(0.04 * self.height_mm, 1.2), 0.08 * self.height_mm)

    @property
    def notch(self) -> Polygon:
        """A square on its corner, about the nodus. Half of it bites the style."""
        ahead, under = self.notch_mm * self.rise, self.notch_mm * self.rise[::-1] * [1, -1]
        return Polygon(floats([ahead, under, -ahead, -under]) + floats([0, self.height_mm]))

    @cached_property
    def profile(self) -> Polygon:
        """The outline to cut from a sheet."""
        if not self.is_style:
            return Polygon([self.low, (0, 0), self.tip])
        tip, heel = floats(self.tip), floats([self.feet[-1][1], 0])
        t = np.linspace(0, 1, 49)[:, None]
        if self.raised:
            (first, left), (right, _) = self.feet
            crown = 0.72 * min(self.height_mm, self.low[1] + 0.1 * self.height_mm)
            arch = (
                (left + right) / 2 - (right - left) / 2 * np.cos(np.pi * t),
                crown * np.sin(np.pi * t) ** 0.6,
            )
            body = Polygon([self.low, (first, 0), *np.hstack(arch).round(9), heel, tip])
        else:
            inward = (tip - heel)[::-1] * [-1, 1]
            body = Polygon([self.low, *(heel + t * (tip - heel) + 0.3 * t * (1 - t) ** 1.6 * inward)])
        return max(shapely.get_parts(body.difference(self.notch)), key=lambda part: part.area)  # type: ignore[no-any-return]

    def _on_plate(self, first: float, last: float) -> BaseGeometry:
        line = shapely.LineString(self.to_plate([(first, 0), (last, 0)])[:, :2])
        return line.buffer(self.thickness_mm / 2, cap_style="flat") if self.thickness_mm else line

    @property
    def footprint(self) -> list[BaseGeometry]:
        return [self._on_plate(*foot) for foot in self.feet]

    @property
    def centres_mm(self) -> list[Points]:
        """Where the style's edges meet the plate."""
        sides = sorted({-self.thickness_mm / 2, self.thickness_mm / 2})
        return [self.to_plate(self.low, side)[:2] for side in sides if self.is_style and not self.raised]

    @property
    def _tenons(self) -> list[tuple[float, float]]:
        return [(0.8 * first + 0.2 * last, 0.2 * first + 0.8 * last) for first, last in self.feet]

    def slots(self, kerf_mm: float) -> list[BaseGeometry]:
        """The cutter's paths in the plate: inside the true slot by half the kerf."""
        return [self._on_plate(*span).buffer(-kerf_mm / 2, join_style="mitre") for span in self._tenons]

    def with_tabs(self, kerf_mm: float) -> BaseGeometry:
        """The cutter's path round the fin and its tabs, which are as deep as the sheet is thick."""
        tabs = [shapely.box(first, -self.thickness_mm, last, 0) for first, last in self._tenons]
        whole = shapely.union_all([self.profile, *tabs])
        return whole.buffer(kerf_mm / 2, join_style="mitre", mitre_limit=20)


def room_mm(area: Polygon, direction: ArrayLike) -> float:
    """How far `area` reaches from the foot in a direction; without limit when the foot is outside it."""
    if not shapely.contains_xy(area, 0, 0):
        return np.inf
    return float(area.intersection(shapely.LineString(np.outer([0, 1e6], floats(direction)))).length)


def fin_for(
    kind: str,
    plane: Plane,
    lat_deg: float,
    height_mm: float,
    thickness_mm: float,
    edge: Polygon,
    field: Polygon,
) -> Fin:
    axis = plane.polar_axis(lat_deg)
    cos, sin = float(np.hypot(*axis[:2])), float(axis[2])
    # A style that is square to the plate has no substyle: its fin hides in the noon shadow.
    along = axis[:2] / cos if cos > 1e-9 else -unit(plane.to_plate(hour_angle_vectors(0, 0, lat_deg))[:2])
    if kind == "pin":
        base_mm = max(min(0.75 * height_mm, 0.9 * room_mm(edge, -along)), 0.1 * height_mm)
        return Fin(tuple(along.tolist()), height_mm, thickness_mm, (-base_mm, 0.0), (0.0, height_mm), False)

    def beyond_nodus(wanted_mm: float, sign: int) -> tuple[float, float]:
        reach = sign * max(min(wanted_mm, room_mm(field, sign * along) / max(cos, 1e-9)), 0.15 * height_mm)
        return reach * cos, height_mm + reach * sin

    centre_mm = -height_mm * cos / max(sin, 1e-12)
    if shapely.contains_xy(edge, *(centre_mm * along)) or sin > 0.7:
        low, wanted_mm = (centre_mm, 0.0), max(0.55 * height_mm, min(np.sqrt(field.area) / 8, 2 * height_mm))
    else:
        low, wanted_mm = beyond_nodus(0.7 * height_mm, -1), 0.7 * height_mm
    return Fin(tuple(along.tolist()), height_mm, thickness_mm, low, beyond_nodus(wanted_mm, 1), True)
