"""Read a finished dial as a person would: a shadow against the drawn lines."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.dials.analemmatic import Ellipse
from sunplate.dials.families.hours import hour_angle_deg
from sunplate.dials.plate import Plate
from sunplate.dials.shepherd import facing_the_sun
from sunplate.dials.style import EdgeSurface
from sunplate.dials.surfaces import NodusSurface
from sunplate.dials.tracer import Line
from sunplate.sky.frames import hour_angle_vectors
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Mask, Points, Vectors, floats, wrap


@dataclass(frozen=True)
class Reader:
    """One hour line on some days. `suns` are the directions at which the shadow is meant to be on it."""

    design: Design
    sun: LocalSun
    plate: Plate
    line: Line
    days: Floats
    suns: Vectors

    def readable(self) -> Mask:
        """The days on which the shadow is on the plate, and this is the line to read."""
        points = self._shadow_mm(self.suns)
        inside: Any = shapely.contains_xy(self.plate.field, *points.T)
        if self.plate.has_ring:  # The style's edge is read, wherever its notch falls.
            inside = (self.suns[:, 2] > 0) & (self.suns @ self.plate.plane.axes[2] > 0.01)
        return np.asarray(inside & [self.line.half in ("", self.sun.half_of(day + 0.5)) for day in self.days])

    def ahead_min(self, suns: Vectors, stretch: float = 1.0) -> Floats:
        """How far past the line the shadow reads under `suns`, with the gnomon `stretch` times too tall."""
        middle = self._middle
        unshifted = middle.project(suns)[0]
        shift = np.nan_to_num(self._shadow_mm(self.suns) - middle.project(self.suns)[0])
        points = unshifted * stretch + shift
        lit = np.isfinite(points).all(axis=1)
        nearest = np.full_like(points, np.nan)
        nearest[lit] = shapely.get_coordinates(
            shapely.shortest_line(self.line.geometry, shapely.points(points[lit]))
        )[::2]
        return 4 * wrap(self._hour_angle_deg(points - shift) - self._hour_angle_deg(nearest - shift))

    @property
    def _middle(self) -> NodusSurface:
        surface = self.plate.surfaces[0]
        middle = surface.middle if isinstance(surface, EdgeSurface) else surface
        assert isinstance(middle, NodusSurface)
        return middle

    def _shadow_mm(self, suns: Vectors) -> Points:
        return self.plate.shadow_mm(suns)

    def _hour_angle_deg(self, points: Points) -> Floats:
        south, west = hour_angle_vectors([0, 90], 0, self.sun.site.lat)
        rays = self._middle.toward_sun(points)
        return floats(np.degrees(np.arctan2(rays @ west, rays @ south)))

    @property
    def _meant_deg(self) -> float:
        return float(wrap(hour_angle_deg(self.design, self.sun, read_clock(self.line.value))))


class ShepherdReader(Reader):
    def _shadow_mm(self, suns: Vectors) -> Points:
        return self.plate.shadow_mm(facing_the_sun(suns, self.days / self.sun.year.length_days))

    def ahead_min(self, suns: Vectors, stretch: float = 1.0) -> Floats:
        """A shadow longer than noon's is read as noon."""
        x_mm, y_mm = self._shadow_mm(suns).T
        drawn = shapely.get_coordinates(self.line.geometry)
        drawn_mm = np.interp(x_mm, *drawn[np.argsort(drawn[:, 0])].T)
        lat, dec = np.radians(self.sun.site.lat), np.radians(self.sun.declination_and_eot(self.days)[0])
        sines = np.sin(np.arctan2(-floats([y_mm * stretch, drawn_mm]), self.plate.height_mm))
        read, meant = np.arccos(
            np.clip((sines - np.sin(lat) * np.sin(dec)) / (np.cos(lat) * np.cos(dec)), -1, 1)
        )
        return floats(4 * np.degrees(read - meant) * -np.sign(self.suns[:, 0]))


class AnalemmaticReader(Reader):
    def readable(self) -> Mask:
        """Not when the shadow runs along the ellipse, as it can in the tropics."""
        ellipse, hour = Ellipse.of(self.design), np.radians(self._meant_deg)
        ahead = floats(
            [ellipse.north * ellipse.half_axis_mm * np.cos(hour), -ellipse.minor_mm * np.sin(hour)]
        )
        x, y, up = self.plate.plane.to_plate(self.suns).T
        return np.asarray((up > 0) & (np.abs(x * ahead[1] - y * ahead[0]) > 0.05 * ellipse.half_axis_mm))

    def ahead_min(self, suns: Vectors, stretch: float = 1.0) -> Floats:
        """Where the line of the shadow cuts the ellipse. Its length does not matter."""
        ellipse = Ellipse.of(self.design)
        stand_mm = floats(
            [self.plate.ticks[min(int(day), len(self.plate.ticks) - 1)].point_mm[1] for day in self.days]
        )
        x, y, _ = self.plate.plane.to_plate(suns).T
        # a sin H · y − (b cos H − stand) · x = 0
        p, q = ellipse.north * ellipse.half_axis_mm * y, ellipse.minor_mm * x
        swing = np.arcsin(np.clip(-stand_mm * x / np.maximum(np.hypot(p, q), 1e-9), -1, 1))
        roots = wrap(np.degrees(np.arctan2(q, p) + floats([swing, np.pi - swing])) - self._meant_deg)
        return floats(4 * np.where(np.abs(roots[0]) < np.abs(roots[1]), *roots))


def reader_class(design: Design) -> type[Reader]:
    return {"shepherd": ShepherdReader, "analemmatic": AnalemmaticReader}.get(design.type, Reader)
