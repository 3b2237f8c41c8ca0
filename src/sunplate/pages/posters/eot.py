"""The `eot` view: the equation of time, over the two waves that add up to it, all to one scale."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from sunplate.drawing.model import Bounds, Item
from sunplate.pages.axes import Axes, round_values
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.sheet import Note, inset
from sunplate.pages.posters.swings import Swings
from sunplate.sky.vectors import Floats

_HEAD_MM, _MONTHS_MM = 8.5, 4.6
_PARTS = ("orbit", "tilt")


@dataclass(frozen=True)
class Eot(Swings):
    def _part(self, number: int) -> Callable[[Floats], Floats]:
        return lambda days: self.sun.parts_min(days)[number]

    def _reach_min(self, number: int) -> float:
        return float(np.abs(self._part(number)(self.curve.days)).max())

    def notes(self) -> list[Note]:
        values, (slow, fast) = self.swing_words(), self.swings
        distances = self.sun.distance_au(self.curve.days)
        nearer = self.words.number(100 * (1 - distances.min() / distances.max()), 1)
        orbit, tilt = (self.words.figures("±") + self.minutes(self._reach_min(n)) for n in (0, 1))
        return [
            self.note("sum", self.minutes(fast.eot_min - slow.eot_min), self.planet_units(), **values),
            self.note("orbit", orbit, nearer=nearer, perihelion=self.when(self.sun.perihelion_day)),
            self.note("tilt", tilt, **values),
        ]

    def _month_strip(self, axes: Axes, y: float) -> list[Item]:
        artist, u = self.artist, self.artist.scale
        items: list[Item] = []
        for month in self.months:
            left, right = axes.at([month.first_day, month.last_day], 0)[:, 0].tolist()
            cell = shapely.box(left + 0.15 * u, y - _MONTHS_MM * u, right - 0.15 * u, y)
            x, across = ((left + right) / 2, 0.5) if self.design.is_real else (left + 0.7 * u, 0.0)
            name = artist.squeezed(
                month.short_name,
                "poster_month",
                right - left - u,
                x,
                cell.centroid.y,
                across,
                middle=True,
                colour="poster",
                kind="month-label",
            )
            items += [
                artist.draw("tint", cell, fill=month.colour),
                *[name] * (name.run.advance_mm < right - left),
            ]
        return items

    def _rules(self, axes: Axes, step: float) -> list[Item]:
        low, high = axes.y_span
        values = step * np.arange(np.ceil(low / step), np.floor(high / step) + 1) + 0.0
        uprights = [axes.at(month.first_day, axes.y_span) for month in self.months]
        levels = axes.levels(
            self.artist, values.tolist(), lambda v: self.words.number(v, 2, signed=True), "poster_scale"
        )
        return [self.artist.draw("grid", [*uprights, axes.at(axes.x_span[1], axes.y_span)], "grid"), *levels]

    def _sum(self, axes: Axes, step: float) -> list[Item]:
        artist, days = self.artist, self.curve.days
        labels = Labels(artist, shapely.box(*axes.box), [self.taken(axes.at)])
        landmarks = self.landmarks(labels, axes.at)
        left, bottom, right, top = inset(axes.box, *[2 * artist.scale] * 4)
        for key, x, y, across in (("ahead", left, top, 0), ("behind", right, bottom, 1)):
            for way in (0, 1):
                x_mm = (x, left + right - x)[way]
                text = artist.text(
                    self.say(key),
                    "poster_arc",
                    x_mm,
                    y - (y == top) * 2 * artist.scale,
                    abs(across - way),
                    colour=key,
                )
                if labels.put([text]):
                    break
        return [
            *labels.parted(self._rules(axes, step)),
            *self.filled(axes.at, self.eot_min),
            artist.draw("curves", axes.at(days, self.eot_min(days)), "poster_curve", kind="eot", value="sum"),
            *labels.items,
            *landmarks,
        ]

    def _wave(self, axes: Axes, step: float, number: int) -> list[Item]:
        artist, days, key = self.artist, self.curve.days, _PARTS[number]
        line = shapely.LineString(axes.at(days, self._part(number)(days)))
        left, _, right, top = axes.box
        heading = artist.text(
            self.say(f"{key}_wave"),
            "poster_heading",
            (left + right) / 2,
            top + 2 * artist.scale,
            colour=f"{key}_part",
        )
        labels = Labels(artist, shapely.box(*axes.box), [line, shapely.LineString(axes.at(axes.x_span, 0))])
        marks: list[Item] = []
        for event in self.events:
            if (event.key == "perihelion") == (key == "orbit") and event.day >= 0:
                point = axes.at(event.day, self._part(number)(np.asarray(event.day)))
                marks.append(artist.disc("landmarks", point, 0.7 * artist.scale, fill=f"{key}_part"))
                name = artist.text(
                    event.name, "poster_arc", colour="ink", kind="event-label", value=event.key
                )
                rising = self._part(number)(np.asarray(event.day + 0.01 * self.sun.period_days)) > 0
                labels.beside([name], point, (-1 if rising else 1, 1), 1.2, 5, 180)
        return [
            *labels.parted(self._rules(axes, step) + self.filled(axes.at, self._part(number), f"{key}_part")),
            artist.draw("curves", line, f"poster_{key}", kind="eot", value=key),
            heading,
            *labels.items,
            *marks,
        ]

    def picture(self, box: Bounds) -> list[Item]:
        u, (low, high) = self.artist.scale, self.curve.range_min
        whole = max(high - low, self._reach_min(0), self._reach_min(1), 1.0)
        reaches = [max(1.08 * self._reach_min(n), 0.15 * whole) for n in (0, 1)]
        spans = [(low - 0.22 * whole, high + 0.22 * whole), *((-reach, reach) for reach in reaches)]
        left, bottom, right, top = inset(box, 7 * u, 0, 0, 0)
        mm_per_min = (top - bottom - (2 * _HEAD_MM + _MONTHS_MM + 1) * u) / sum(b - a for a, b in spans)
        step = round_values(0, whole, 9)[1]
        items: list[Item] = []
        for number, span in enumerate(spans):
            floor = top - mm_per_min * (span[1] - span[0])
            axes = Axes((left, floor, right, top), (0, self.sun.period_days), span)
            if number:
                items += self._wave(axes, step, number - 1)
            else:
                items += self._sum(axes, step) + self._month_strip(axes, floor - u)
            top = floor - (_HEAD_MM + (0 if number else _MONTHS_MM + 1)) * u
        return items
