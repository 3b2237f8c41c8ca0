"""The equation of time as areas either side of its zero: warm where the Sun is ahead, cool where behind."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from sunplate.drawing.model import Item
from sunplate.pages.posters.labels import Labels, callout
from sunplate.pages.posters.palette import wash
from sunplate.pages.posters.view import View
from sunplate.sky.vectors import Floats, Points, floats

Place = Callable[[ArrayLike, ArrayLike], Points]
"""From days and minutes to the page."""


def side_colour(minutes: float) -> str:
    return "ahead" if minutes > 0 else "behind"


@dataclass(frozen=True)
class Swings(View):
    def eot_min(self, days: ArrayLike) -> Floats:
        return self.sun.declination_and_eot(days)[1]

    def filled(
        self, place: Place, minutes_at: Callable[[Floats], Floats], colour: str | None = None
    ) -> list[Item]:
        """A wash from zero to the curve, and a bar for each day. Without `colour` the two sides differ."""
        artist, days, daily = self.artist, self.curve.days, self.daily
        minutes, daily_minutes = minutes_at(days), minutes_at(daily)
        items: list[Item] = []
        for side in (1, -1):
            hue = colour or side_colour(side)
            rim = place(days, side * np.maximum(side * minutes, 0))
            outline = shapely.Polygon([*rim, *place(days[::-1], 0.0)])
            area = shapely.make_valid(outline, method="structure", keep_collapsed=False)
            here = side * daily_minutes > 0
            bars = np.stack([place(daily[here], 0.0), place(daily[here], daily_minutes[here])], axis=1)
            items.append(artist.draw("tint", area, fill=wash(artist, hue, 0.14 if colour else 0.3)))
            items.append(
                artist.draw(
                    "days", list(bars), "poster_bar", colour=wash(artist, hue, 0.45 if colour else 0.9)
                )
            )
        return items

    def landmarks(self, labels: Labels, place: Place) -> list[Item]:
        """Each extremum with its value, and each zero with its date."""
        artist, u = self.artist, self.artist.scale
        items: list[Item] = []
        for moment in self.curve.extrema:
            point, value, colour = (
                place(moment.day, moment.eot_min),
                self.key_of(moment.day),
                side_colour(moment.eot_min),
            )
            away = (
                place(moment.day, moment.eot_min + (0.01 if self.curve.is_maximum(moment) else -0.01)) - point
            )
            items.append(artist.disc("landmarks", point, 0.9 * u, fill=colour, kind="extremum", value=value))
            text = self.minutes(moment.eot_min, signed=True)
            block = callout(artist, text, self.when(moment.day), colour, kind="extremum-label", value=value)
            if not labels.beside(block, point, away, 1.4, 4, 45):
                labels.beside(block, point, away, 4, 36, 180, colour)
        for moment in self.curve.zeros:
            point, value = place(moment.day, 0.0), self.key_of(moment.day)
            items.append(
                artist.disc("landmarks", point, 0.8 * u, "poster_ring", "poster", kind="zero", value=value)
            )
            label = artist.text(
                self.when(moment.day, short=True), "poster_date", kind="zero-label", value=value
            )
            labels.beside([label], point, place(moment.day, 0.01) - point, 3, 12, 180, "ink")
        return items

    def taken(self, place: Place) -> BaseGeometry:
        """The curve and its areas, which labels keep off."""
        days = self.curve.days
        rim, zero = place(days, self.eot_min(days)), place(days, 0.0)
        cells = shapely.convex_hull(
            shapely.multipoints(floats([rim[:-1], rim[1:], zero[1:], zero[:-1]]).swapaxes(0, 1))
        )
        return shapely.GeometryCollection(shapely.get_parts(cells).tolist())
