"""Sky and land behind a figure. The horizon is a circle on the page, with the sky inside it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.posters.palette import blend
from sunplate.sky.vectors import Floats, Points, floats, norm

SKY = ("sky_low", "sky_middle", "sky_high")
_BANDS = 128
_RIDGES_MM = (3.2, 7.5, 13.0, 20.0)
_WAVES = ((131.0, 1.0), (59.0, 0.55), (27.0, 0.22), (11.0, 0.07))
"""A ridge's wavelengths in millimetres at A4, and their heights."""


@dataclass(frozen=True)
class Backdrop:
    artist: Artist
    frame: shapely.Polygon
    centre: Points
    radius_mm: float

    @cached_property
    def _angles(self) -> Floats:
        """Round the centre from straight down: all the way, or as far as the frame reaches."""
        x, y = (shapely.get_coordinates(self.frame) - self.centre).T
        if y.max() >= 0:
            return np.linspace(-np.pi, np.pi, 901)
        corners = np.arctan2(x, -y)
        return floats(np.linspace(corners.min(), corners.max(), 301))

    def _within(self, radius_mm: float | Floats, every: int = 1) -> BaseGeometry:
        angles = self._angles[::every]
        rim = self.centre + np.column_stack([radius_mm * np.sin(angles), -radius_mm * np.cos(angles)])
        whole = angles[0] == -np.pi
        return shapely.Polygon(rim[:-1] if whole else [*rim, self.centre]).intersection(self.frame)

    @cached_property
    def sky(self) -> BaseGeometry:
        return self._within(self.radius_mm)

    @cached_property
    def _depth_mm(self) -> float:
        return max(self.radius_mm - float(self.frame.distance(shapely.Point(self.centre))), 1e-6)

    def colour_at(self, point: Points) -> str:
        return self._colour(float((self.radius_mm - norm(point - self.centre)) / self._depth_mm))

    def _colour(self, height: float) -> str:
        return blend(self.artist, SKY, max(height, 0) ** 0.72)

    def _ridge(self, number: int) -> BaseGeometry:
        """Hills lie wholly under the horizon, so that they hide no Sun that is up."""
        u, drop_mm = self.artist.scale, _RIDGES_MM[number]
        swell = sum(
            height
            * np.sin(round(2 * np.pi * self.radius_mm / (length * u)) * self._angles + (number + 1) * length)
            for length, height in _WAVES
        )
        return self.frame.difference(
            self._within(self.radius_mm + u * (drop_mm + swell * (1.1 + 0.5 * number)))
        )

    def items(self) -> list[Item]:
        draw = self.artist.draw
        items: list[Item] = [draw("tint", self.frame, fill="land_far")]
        for height in np.linspace(0, 1, _BANDS, endpoint=False) ** 1.25:
            band = self._within(self.radius_mm - height * self._depth_mm, 5) if height else self.sky
            items.append(draw("tint", band, fill=self._colour(float(height))))
        for number in range(len(_RIDGES_MM)):
            colour = blend(self.artist, ("land_far", "land_near"), (number + 1) / len(_RIDGES_MM))
            items.append(draw("tint", self._ridge(number), fill=colour))
        return items

    @cached_property
    def horizon(self) -> BaseGeometry:
        angles = self._angles
        rim = self.centre + self.radius_mm * np.column_stack([np.sin(angles), -np.cos(angles)])
        return shapely.LineString(rim).intersection(self.frame)
