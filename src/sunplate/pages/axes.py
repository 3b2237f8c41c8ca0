"""The frame of a chart: from values to millimetres, with its months and its scale."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sunplate.design.calendars import Year
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Item
from sunplate.sky.vectors import Points, floats, stack

Span = tuple[float, float]


def round_values(low: float, high: float, most: int = 7) -> list[float]:
    """Evenly spaced round numbers that cover low to high."""
    rough = max(high - low, 1e-6) / max(most - 1, 1)
    step = next(
        s * 10 ** math.floor(math.log10(rough))
        for s in (1, 2, 5, 10)
        if s * 10 ** math.floor(math.log10(rough)) >= rough
    )
    first = math.floor(low / step + 1e-9)
    return [round(n * step, 9) + 0.0 for n in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


@dataclass(frozen=True)
class Axes:
    box: Bounds
    x_span: Span
    y_span: Span

    def at(self, x: ArrayLike, y: ArrayLike) -> Points:
        first, last = floats([self.x_span, self.y_span]).T
        return floats(
            self.box[:2] + (stack(x, y) - first) / (last - first) * np.subtract(self.box[2:], self.box[:2])
        )

    def levels(
        self, artist: Artist, values: Iterable[float], label: Callable[[float], str], style: str = "tick"
    ) -> list[Item]:
        """Level rules, labelled on the left. The rule at zero is darker."""
        items: list[Item] = []
        for value in values:
            ends = self.at(self.x_span, value)
            x = self.box[0] - 0.5 * artist.em(style)
            items.append(artist.draw("grid", ends, "grid" if value else "fine"))
            items.append(artist.text(label(value), style, x, ends[0, 1], 1, middle=True, kind="scale-label"))
        return items

    def uprights(
        self, artist: Artist, values: Iterable[float], label: Callable[[float], str], style: str = "tick"
    ) -> list[Item]:
        """Upright rules, labelled underneath."""
        items: list[Item] = []
        for value in values:
            ends = self.at(value, self.y_span)
            y = self.box[1] - 1.5 * artist.em(style)
            items.append(artist.draw("grid", ends, "grid" if value else "fine"))
            items.append(artist.text(label(value), style, ends[0, 0], y, kind="scale-label"))
        return items

    def months(self, artist: Artist, year: Year, style: str = "tick") -> list[Item]:
        """For x in days of the year. Where names have no room the months are numbered, or every other one is."""
        starts = year.month_starts()
        days = floats([*((start - year.first).days for start in starts), year.length_days])
        items: list[Item] = [artist.draw("grid", [self.at(day, self.y_span) for day in days], "grid")]
        xs = self.at((days[1:] + days[:-1]) / 2, 0)[:, 0]
        room_mm, y = 0.9 * (xs[1] - xs[0]), self.box[1] - 1.25 * artist.em(style)
        words = artist.words
        for names in (
            [words.month(start) for start in starts],
            [words.month(start, short=True) for start in starts],
            [words.number(n) for n in range(1, 13)],
            [words.number(n) * (n % 2) for n in range(1, 13)],
        ):
            if all(artist.width_mm(name, style) <= room_mm for name in names):
                break
        return items + [
            artist.text(name, style, x, y, kind="month-label")
            for name, x in zip(names, xs, strict=True)
            if name
        ]
