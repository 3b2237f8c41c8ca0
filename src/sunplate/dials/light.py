"""Sunlight: its rays, and the one test of whether it shines on a point."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sunplate.sky.vectors import Floats, Ints, Mask, Vectors, dot, floats

UP = floats([0, 0, 1])


@dataclass(frozen=True)
class Rays:
    """Directions toward the Sun as it is seen, each with its day."""

    toward: Vectors
    days: Floats
    """From 0, the year's first. A dial that is set by the date is set to this."""

    @classmethod
    def of(cls, toward: Vectors, days: ArrayLike = np.nan) -> "Rays":
        """Without days, for a line that serves many dates. Only a fixed dial can cast those."""
        return cls(toward, np.broadcast_to(floats(days), toward.shape[:-1]))

    def __len__(self) -> int:
        return len(self.days)

    def __getitem__(self, which: Mask | Ints) -> "Rays":
        return Rays(self.toward[which], self.days[which])


def sunlight(toward_sun: Vectors, normals: Vectors = UP, lowest_sine: float = 0.0) -> Floats:
    """How far the Sun is clear of the horizon and of the back of a face, as a sine: negative in the dark.

    Light that meets the face lower than `lowest_sine` counts as none.
    """
    return np.minimum(toward_sun[..., 2], dot(toward_sun, normals) - lowest_sine)


def shines(toward_sun: Vectors, normals: Vectors = UP, lowest_sine: float = 0.0) -> Mask:
    """Whether the Sun shines on a face with those normals; without them, on open ground."""
    return sunlight(toward_sun, normals, lowest_sine) >= 0
