"""Sky and land behind a figure. The horizon is a circle on the page, with the sky inside it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.posters.palette import blend, sky_colour
from sunplate.sky.vectors import Floats, Points, floats, norm

_BANDS = 128
"""The sky's gradient is flat bands, which every exporter can write; so many that the eye sees no steps."""
_BAND_EXPONENT = 1.25
"""Over 1, so that bands are thinnest near the horizon, where the colour changes fastest."""
_BAND_STRIDE = 5
"""A band's edge is hardly visible, so it keeps only one in so many of the horizon's points."""
_CIRCLE_POINTS, _ARC_POINTS = 901, 301
_RIDGES_MM = ((3.2, 1.1), (7.5, 1.6), (13.0, 2.1), (20.0, 2.6))
"""From far to near: how far each ridge lies under the horizon, and the height of its longest wave."""
_WAVES = ((131.0, 1.0), (59.0, 0.55), (27.0, 0.22), (11.0, 0.07))
"""Wavelengths in millimetres at A4, and relative heights. The lengths are prime, so that no hill repeats."""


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
            return np.linspace(-np.pi, np.pi, _CIRCLE_POINTS)
        corners = np.arctan2(x, -y)
        return floats(np.linspace(corners.min(), corners.max(), _ARC_POINTS))

    def _within(self, radius_mm: float | Floats, stride: int = 1) -> BaseGeometry:
        """The part of the frame inside a radius, which may differ from angle to angle."""
        angles = self._angles[::stride]
        rim = self.centre + np.column_stack([radius_mm * np.sin(angles), -radius_mm * np.cos(angles)])
        is_whole_circle = angles[0] == -np.pi
        outline = rim[:-1] if is_whole_circle else [*rim, self.centre]
        return shapely.Polygon(outline).intersection(self.frame)

    @cached_property
    def sky(self) -> BaseGeometry:
        return self._within(self.radius_mm)

    @cached_property
    def _depth_mm(self) -> float:
        """From the horizon to the highest sky in the frame."""
        return max(self.radius_mm - float(self.frame.distance(shapely.Point(self.centre))), 1e-6)

    def colour_at(self, point: Points) -> str:
        above_horizon_mm = self.radius_mm - norm(point - self.centre)
        return sky_colour(self.artist, float(above_horizon_mm / self._depth_mm))

    def _ridge(self, number: int) -> BaseGeometry:
        """Hills lie wholly under the horizon, so that they hide no Sun that is up."""
        scale = self.artist.scale
        drop_mm, height_mm = _RIDGES_MM[number]
        swell = np.zeros_like(self._angles)
        for wavelength_mm, share in _WAVES:
            # A whole number of waves, so that a ridge which runs all the way round meets itself.
            count = round(2 * np.pi * self.radius_mm / (wavelength_mm * scale))
            phase = (number + 1) * wavelength_mm  # any will do that differs from ridge to ridge
            swell += share * np.sin(count * self._angles + phase)
        return self.frame.difference(self._within(self.radius_mm + scale * (drop_mm + swell * height_mm)))

    def items(self) -> list[Item]:
        draw = self.artist.draw
        items: list[Item] = [draw("tint", self.frame, fill="land_far")]
        for height in np.linspace(0, 1, _BANDS, endpoint=False) ** _BAND_EXPONENT:
            band = (
                self._within(self.radius_mm - height * self._depth_mm, _BAND_STRIDE) if height else self.sky
            )
            items.append(draw("tint", band, fill=sky_colour(self.artist, float(height))))
        for number in range(len(_RIDGES_MM)):
            colour = blend(self.artist, ("land_far", "land_near"), (number + 1) / len(_RIDGES_MM))
            items.append(draw("tint", self._ridge(number), fill=colour))
        return items

    @cached_property
    def horizon(self) -> BaseGeometry:
        angles = self._angles
        rim = self.centre + self.radius_mm * np.column_stack([np.sin(angles), -np.cos(angles)])
        return shapely.LineString(rim).intersection(self.frame)
