"""The nodus: the point in space whose shadow is traced. Which point that is may depend on the Sun."""

from dataclasses import dataclass

import numpy as np

from sunplate.sky.vectors import Floats, Vectors, dot, floats, unit

# Rounding must not make the two edges of a style take turns while the Sun is exactly in its plane.
_TIE = 1e-12


@dataclass(frozen=True)
class Nodus:
    """A plain point: the end of a pin or pointer, or the notch in a thin style."""

    point: Vectors

    def at(self, toward_sun: Vectors) -> Vectors:
        """The point that casts the shadow under each Sun."""
        return self.point

    def part(self, toward_sun: Vectors) -> Floats:
        """A number that changes where the casting passes to another part, and the shadow jumps."""
        return np.zeros(toward_sun.shape[:-1])

    def behind(self, spots: Vectors, toward_sun: Vectors) -> Vectors:
        """Where a Sun near `toward_sun` must stand to put the shadow on each spot."""
        return unit(self.at(toward_sun) - spots)


@dataclass(frozen=True)
class TwoEdges(Nodus):
    """The notch across a thick style, whose two top edges take turns to cast."""

    aside: Vectors
    """From the middle to one edge."""
    top: Vectors
    """The normal of the face between the edges."""

    def at(self, toward_sun: Vectors) -> Vectors:
        return self.point + self.part(toward_sun)[..., None] * self.aside

    def part(self, toward_sun: Vectors) -> Floats:
        """While the Sun lights the top face, the edge away from it casts; otherwise the edge toward it."""
        return np.where(dot(toward_sun, self.aside) * dot(toward_sun, self.top) < _TIE, 1.0, -1.0)


@dataclass(frozen=True)
class Crossing(Nodus):
    """Two threads, one through `point` and one under it. Their shadows cross where a ray meets both."""

    along: Vectors
    lower_point: Vectors
    lower_along: Vectors

    def at(self, toward_sun: Vectors) -> Vectors:
        past_lower = np.cross(self.lower_along, toward_sun)
        slope = dot(past_lower, self.along)
        slide = dot(past_lower, self.lower_point - self.point) / np.where(slope == 0, np.nan, slope)
        return floats(self.point + slide[..., None] * self.along)

    def behind(self, spots: Vectors, toward_sun: Vectors) -> Vectors:
        """A spot and a thread span a plane, and the ray lies in both such planes."""
        upper = np.cross(self.along, self.point - spots)
        lower = np.cross(self.lower_along, self.lower_point - spots)
        ray = unit(np.cross(upper, lower))
        return floats(ray * np.sign(dot(ray, self.point - spots))[..., None])
