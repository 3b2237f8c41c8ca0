"""A finished plate: its outline and lines, in millimetres from the foot."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import MultiLineString, MultiPolygon, Polygon
from shapely.affinity import translate

from sunplate.dials.gnomon import Fin
from sunplate.dials.outlines import Outline
from sunplate.dials.surfaces import Plane, Surface
from sunplate.dials.ticks import Tick
from sunplate.dials.tracer import Line
from sunplate.sky.vectors import Points, Vectors


@dataclass(frozen=True)
class Plate:
    outline: Outline
    plane: Plane
    height_mm: float
    foot_mm: tuple[float, float]
    """From the lower left of the plate's bounding box."""
    face: str = ""
    """`upper` or `lower` on an equatorial dial."""
    half: str = "both"
    lines: tuple[Line, ...] = ()
    ticks: tuple[Tick, ...] = ()
    sunlit: Polygon | MultiPolygon = Polygon()  # noqa: RUF009
    """The part of the field that the shadow visits."""
    surfaces: tuple[Surface, ...] = ()
    """What cast the lines: one, or one for each edge of a thick style."""
    fin: Fin | None = None

    @property
    def has_ring(self) -> bool:
        """Whether the hour lines run from a centre to a ring of numerals."""
        return self.outline.ring and self.fin is not None and not self.fin.raised

    @property
    def thickness_mm(self) -> float:
        return self.fin.thickness_mm if self.fin else 0.0

    def shadow_mm(self, sun: Vectors) -> Points:
        """Where the shadow that is read falls, on the plate or beside it. NaN in the dark."""
        result = np.full((*sun.shape[:-1], 2), np.nan)
        for surface in self.surfaces:
            points, light = surface.project(sun)
            result = np.where(((light >= 0) & (sun[..., 2] >= 0))[..., None], points, result)
        return result

    @property
    def design_foot_mm(self) -> tuple[float, float]:
        """The foot as a design gives it: on the upper face, which a lower face mirrors."""
        x_mm, y_mm = self.foot_mm
        return (round(self.outline.size_mm[0] - x_mm, 9) if self.face == "lower" else x_mm), y_mm

    @property
    def edge(self) -> Polygon:
        return translate(self.outline.edge, -self.foot_mm[0], -self.foot_mm[1])

    @property
    def field(self) -> Polygon:
        return translate(self.outline.field, -self.foot_mm[0], -self.foot_mm[1])

    def of_kind(self, *kinds: str) -> list[Line]:
        return [line for line in self.lines if line.kind in kinds]

    def joined(self, kind: str) -> dict[str, MultiLineString]:
        """The lines of one kind by value, with their half-years together."""
        parts: dict[str, list[shapely.LineString]] = {}
        for line in self.of_kind(kind):
            parts.setdefault(line.value, []).extend(line.geometry.geoms)
        return {value: MultiLineString(pieces) for value, pieces in parts.items()}
