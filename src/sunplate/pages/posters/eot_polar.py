"""The `eot-polar` view: the year as a wheel. Zero is a circle, so no value is folded through the centre."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from sunplate.drawing.model import Bounds, Item, moved
from sunplate.drawing.placement import upright
from sunplate.pages.axes import round_values
from sunplate.pages.ornament import sun_emblem
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.sheet import Note
from sunplate.pages.posters.swings import Swings
from sunplate.sky.vectors import Points, floats, stack

_HUB, _RIM_MM = 0.21, 7.5


@dataclass(frozen=True)
class Wheel:
    """The year runs clockwise from the top."""

    centre: Points
    period_days: float

    def at(self, day: ArrayLike, radius_mm: ArrayLike) -> Points:
        angle = 2 * np.pi * floats(day) / self.period_days
        return self.centre + stack(radius_mm * np.sin(angle), radius_mm * np.cos(angle))


@dataclass(frozen=True)
class EotPolar(Swings):
    def notes(self) -> list[Note]:
        (slow, fast), values = self.swings, self.swing_words()
        days = (self.when(zero.day).replace(" ", "\u00a0") for zero in self.curve.zeros)
        dates = self.words.say("poster.comma").join(days)
        return [
            self.note("outside", self.minutes(fast.eot_min, signed=True), **values),
            self.note("inside", self.minutes(slow.eot_min, signed=True), **values),
            self.note(
                "zero", self.minutes(0), self.say("zeros", dates=dates) if dates else "", self.planet_units()
            ),
        ]

    def _rim(self, wheel: Wheel, outer_mm: float) -> list[Item]:
        artist, u = self.artist, self.artist.scale
        inner_mm, gap_days = outer_mm - _RIM_MM * u, wheel.period_days / 2400
        items: list[Item] = []
        for month in self.months:
            days = np.linspace(month.first_day + gap_days, month.last_day - gap_days, 31)
            cell = shapely.Polygon([*wheel.at(days, outer_mm), *wheel.at(days[::-1], inner_mm)])
            room_mm = 0.8 * float(np.hypot(*(wheel.at(days[0], inner_mm) - wheel.at(days[-1], inner_mm))))
            text = (
                month.name
                if self.design.is_real
                else self.say("span", first=month.first_day, last=round(month.last_day))
            )
            name = artist.squeezed(
                text,
                "poster_month",
                room_mm,
                *wheel.at(days[15], outer_mm - 0.55 * _RIM_MM * u),
                middle=True,
                angle_deg=float(upright(-360 * days[15] / wheel.period_days)),
                colour="poster",
                kind="month-label",
            )
            items += [
                artist.draw("tint", cell, fill=month.colour),
                *[name] * (name.run.advance_mm <= room_mm),
            ]
        lengths = [(1.0 if self.number_in_month(day) % 5 else 1.8) * u for day in self.daily.tolist()]
        ticks = np.stack(
            [
                wheel.at(self.daily, inner_mm - 0.4 * u),
                wheel.at(self.daily, inner_mm - floats(lengths) - 0.4 * u),
            ],
            1,
        )
        return [*items, artist.draw("ticks", list(ticks), "poster_tick", colour="soft")]

    def picture(self, box: Bounds) -> list[Item]:
        artist, u, (low, high) = self.artist, self.artist.scale, floats(box).reshape(2, 2)
        wheel, outer_mm = Wheel((low + high) / 2, self.sun.period_days), float((high - low).min() / 2)
        field_mm = outer_mm - (_RIM_MM + 2.6) * u
        least, most = self.curve.range_min
        whole = max(most - least, 1.0)
        span = min(least, 0) - 0.17 * whole, max(most, 0) + 0.25 * whole

        def radius_mm(minutes: ArrayLike) -> Points:
            return field_mm * (_HUB + (1 - _HUB) * (floats(minutes) - span[0]) / (span[1] - span[0]))

        def place(day: ArrayLike, minutes: ArrayLike) -> Points:
            return wheel.at(day, radius_mm(minutes))

        days, round_days = self.curve.days, np.linspace(0, wheel.period_days, 361)
        hub = shapely.Point(wheel.centre).buffer(0.8 * _HUB * field_mm)
        labels = Labels(
            artist, shapely.Point(wheel.centre).buffer(field_mm, quad_segs=32), [self.taken(place), hub]
        )
        landmarks = self.landmarks(labels, place)
        rules: list[Item] = [
            artist.draw("grid", [place(month.first_day, span) for month in self.months], "grid")
        ]
        quiet_day = self.curve.zeros[len(self.curve.zeros) // 4].day if self.curve.zeros else 0.0
        for value in round_values(*span, 11):
            if span[0] <= value <= span[1]:
                ring = artist.draw(
                    "grid",
                    place(round_days, value),
                    "grid" if value else "poster_ring",
                    kind="ring",
                    value=f"{value:g}",
                )
                label = artist.text(
                    self.words.number(value, 2, signed=True), "poster_scale", kind="scale-label"
                )
                labels.along(label, ring.geometry, place(quiet_day, value))
                rules.append(ring)
        return [
            *self.filled(place, self.eot_min),
            *labels.parted(rules),
            artist.draw("curves", place(days, self.eot_min(days)), "poster_curve", kind="eot", value="sum"),
            *moved(sun_emblem(artist, 0.76 * _HUB * field_mm), *wheel.centre),
            *self._rim(wheel, outer_mm),
            *labels.items,
            *landmarks,
        ]
