"""An analemma on the page: which way is out of it, its months as a ribbon, and its days as ticks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.ornament import arrowhead
from sunplate.pages.posters.labels import Labels, callout
from sunplate.pages.posters.view import Month, View
from sunplate.sky.vectors import Floats, Points, floats, norm


@dataclass(frozen=True)
class Loop:
    """`place` takes instants of the year to the page; `days` lead once round."""

    place: Callable[[Floats], Points]
    days: Floats

    def at(self, day: ArrayLike) -> Points:
        return self.place(np.atleast_1d(floats(day))).reshape(*np.shape(day), 2)

    @cached_property
    def points(self) -> Points:
        return self.at(self.days)

    @cached_property
    def line(self) -> shapely.LineString:
        return shapely.LineString([*self.points, self.points[0]])

    @cached_property
    def lobes(self) -> BaseGeometry:
        area = shapely.make_valid(shapely.Polygon(self.points), method="structure", keep_collapsed=False)
        shapely.prepare(area)
        return area

    def heading(self, day: ArrayLike) -> Points:
        step = 2e-4 * np.ptp(self.days)
        change = self.at(floats(day) + step) - self.at(floats(day) - step) + [1e-12, 0]
        return floats(change / norm(change)[..., None])

    def outward(self, day: ArrayLike) -> Points:
        across = self.heading(day)[..., ::-1] * [-1, 1]
        probe = self.at(day) + 2e-4 * self.line.length * across
        inside = np.asarray(shapely.contains_xy(self.lobes, *probe.T))
        return floats(np.where(inside[..., None], -across, across))

    def stretch(self, first_day: float, last_day: float) -> shapely.LineString:
        between = self.days[(self.days > first_day) & (self.days < last_day)]
        return shapely.LineString(self.at(np.concatenate([[first_day], between, [last_day]])))

    def arrows(self, artist: Artist, days: Floats, within: BaseGeometry, colour: str = "ink") -> list[Item]:
        """Arrowheads on the line, the way that the Sun travels."""
        length_mm = 1.9 * artist.scale
        heads = [
            (day, arrowhead(point + way * length_mm / 2, way, length_mm))
            for day, point, way in zip(days.tolist(), self.at(days), self.heading(days), strict=True)
        ]
        return [
            artist.draw("figure", head, fill=colour, kind="direction", value=f"{day:.2f}")
            for day, head in heads
            if within.contains(head)
        ]


def ribbon(artist: Artist, loop: Loop, months: list[Month], width_mm: float) -> list[Item]:
    """Each month's stretch in its colour."""
    return [
        artist.draw("ribbon", band, fill=month.colour, kind="month", value=str(number))
        for number, month in enumerate(months, 1)
        for band in [loop.stretch(month.first_day, month.last_day).buffer(width_mm / 2, cap_style="flat")]
    ]


def day_ticks(artist: Artist, view: View, loop: Loop, days: Floats, base_mm: float = 0.0) -> list[Item]:
    """Outward from the line: longer on every fifth day and the first of a month. Each starts on its day's point."""
    u = artist.scale
    items: list[Item] = []
    for day, point, way in zip(days.tolist(), loop.at(days), loop.outward(days), strict=True):
        number = view.number_in_month(day)
        length = 2.8 if number == 1 and view.design.is_real else 1.7 if number % 5 == 0 else 0.9
        ends = [point, point + way * (base_mm + length * u)]
        items.append(artist.draw("ticks", ends, "poster_tick", kind="tick", value=view.date_key(day)))
    return items


def name_months(
    labels: Labels, view: View, loop: Loop, start: float, shown: BaseGeometry, first: int = 1
) -> None:
    """Beside each month's middle, if that is `shown`: `first` outside the loop (1) or inside (−1)."""
    days = floats([month.named_at_day for month in view.months])
    for month, point, way in zip(view.months, loop.at(days), loop.outward(days), strict=True):
        if not shapely.contains_xy(shown, *point):
            continue
        for name, side in product((month.name, month.short_name), (first, -first)):
            label = labels.artist.text(name, "poster_month", colour=month.colour, kind="month-label")
            near, leader = (
                (start if side > 0 else 1.8, None) if view.design.is_real else (start, month.colour)
            )
            if labels.beside([label], point, side * way, near, start + 3, 30, leader):
                break


def number_days(labels: Labels, view: View, loop: Loop, days: Floats, start: float) -> None:
    """The 10th and 20th of each month."""
    days = floats(
        [day for day in days.tolist() if view.design.is_real and view.number_in_month(day) in (10, 20)]
    )
    for day, point, way in zip(days.tolist(), loop.at(days), loop.outward(days), strict=True):
        label = labels.artist.text(
            view.words.number(view.number_in_month(day)), "poster_scale", kind="day-label"
        )
        labels.beside([label], point, way, start, start + 0.6, 15)


def name_events(labels: Labels, view: View, loop: Loop, within: BaseGeometry, start: float = 7) -> list[Item]:
    """Solstices, equinoxes and perihelion: a ring on each, and its name at the end of a leader."""
    artist = labels.artist
    rings: list[Item] = []
    for event in view.events:
        point = loop.at(event.day)
        if shapely.contains_xy(within, *point):
            rings.append(
                artist.disc("events", point, 1.3 * artist.scale, "poster_ring", kind="event", value=event.key)
            )
            block = callout(artist, event.name, view.when(event.day), kind="event-label", value=event.key)
            labels.beside(block, point, loop.outward(event.day), start, start + 18, 120, "ink")
    return rings
