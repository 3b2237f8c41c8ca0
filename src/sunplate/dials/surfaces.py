"""Surfaces that a shadow falls on: each turns sun directions into plate points."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from sunplate.sky.frames import north_pole
from sunplate.sky.vectors import Floats, Points, Vectors, floats, unit


@dataclass(frozen=True)
class Plane:
    """A plate's orientation: the azimuth of its outward normal, and its tilt from lying flat."""

    facing_deg: float
    tilt_deg: float

    @cached_property
    def axes(self) -> Vectors:
        """Rows: the plate's x (right), y (up) and outward normal, in east-north-up."""
        facing, tilt = np.radians([self.facing_deg, self.tilt_deg])
        normal = floats([np.sin(tilt) * np.sin(facing), np.sin(tilt) * np.cos(facing), np.cos(tilt)])
        x = floats([-np.cos(facing), np.sin(facing), 0.0])
        return floats([x, np.cross(normal, x), normal])

    @property
    def is_flat(self) -> bool:
        return self.tilt_deg == 0

    def to_plate(self, directions: Vectors) -> Vectors:
        return directions @ self.axes.T

    def polar_axis(self, lat_deg: float) -> Vectors:
        """The Earth's axis in plate coordinates, pointing out of the face."""
        axis = self.to_plate(north_pole(lat_deg))
        return axis if axis[2] >= 0 else -axis


def shadow_mm(sun: Vectors, plane: Plane, height_mm: float) -> Points:
    """Where the nodus' shadow falls, from the foot. NaN where the Sun is behind the plate, or in its plane."""
    seen = plane.to_plate(sun)
    front = np.where(seen[..., 2:] > 1e-15, seen[..., 2:], np.nan)
    return -height_mm * seen[..., :2] / front


class Surface(Protocol):
    """All that the tracer needs of a dial."""

    @property
    def finest_rad(self) -> float:
        """A turn of the Sun too small to move its shadow by a micrometre or two."""

    def project(self, sun: Vectors) -> tuple[Points, Floats]:
        """Shadow points, and how well lit each is: negative in the dark, in units of a sine."""


@dataclass(frozen=True)
class NodusSurface:
    """A plane under a point. Shadows longer than `reach_mm` miss the plate, and count as dark."""

    plane: Plane
    height_mm: float
    reach_mm: float
    squash: float = 1.0
    """Under two crossed wires, the lower one's height over the upper one's: it scales y."""

    @property
    def _lowest_sine(self) -> float:
        return float(self.height_mm / np.hypot(self.height_mm, self.reach_mm / self.squash))

    @property
    def finest_rad(self) -> float:
        return 2e-3 * self._lowest_sine**2 / self.height_mm

    def project(self, sun: Vectors) -> tuple[Points, Floats]:
        points = shadow_mm(sun, self.plane, self.height_mm) * [1, self.squash]
        return points, sun @ self.plane.axes[2] - self._lowest_sine

    def toward_sun(self, points_mm: Points) -> Vectors:
        """The direction from each plate point through the nodus."""
        rays = np.column_stack([-points_mm / [1, self.squash], np.full(len(points_mm), self.height_mm)])
        return unit(rays @ self.plane.axes)
