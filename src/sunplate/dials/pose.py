"""How a dial is held: fixed, or with its gnomon moved by the date, or turned to the Sun."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sunplate.dials.light import Rays
from sunplate.sky.vectors import Floats, Vectors, floats, stack


def turned_about_vertical(vectors: Vectors, anticlockwise_deg: ArrayLike) -> Vectors:
    cos, sin = np.cos(np.radians(anticlockwise_deg)), np.sin(np.radians(anticlockwise_deg))
    east, north, up = np.moveaxis(vectors, -1, 0)
    return stack(east * cos - north * sin, east * sin + north * cos, up)


@dataclass(frozen=True)
class Pose:
    """A model holds its gnomon as it is before any move. With no field given, nothing moves."""

    shifts_mm: Vectors | None = None
    """Where the gnomon stands on each day of the year."""
    turn_deg_per_day: float = 0.0
    """How the gnomon is turned about the vertical through the origin, anticlockwise from above."""
    sunward_deg: float | None = None
    """The azimuth, before the gnomon is turned, of the part of it that the holder points at the Sun."""

    @property
    def follows_the_sun(self) -> bool:
        return self.sunward_deg is not None

    @property
    def is_fixed(self) -> bool:
        return self.shifts_mm is None and not self.turn_deg_per_day and not self.follows_the_sun

    def seen(self, rays: Rays) -> Vectors:
        """The Sun in the dial's own frame."""
        if self.sunward_deg is None:
            return rays.toward
        east, north, up = np.moveaxis(rays.toward, -1, 0)
        azimuth = np.radians(self.sunward_deg - self.turn_deg_per_day * rays.days)
        level = np.hypot(east, north)
        return stack(level * np.sin(azimuth), level * np.cos(azimuth), up)

    def placed(self, points: Vectors, days: Floats) -> Vectors:
        """Points of the gnomon, where they stand on those days."""
        if self.turn_deg_per_day:
            points = turned_about_vertical(points, self.turn_deg_per_day * days)
        if self.shifts_mm is not None:
            points = points + self.shifts_mm[np.clip(days.astype(int), 0, len(self.shifts_mm) - 1)]
        return floats(points)
