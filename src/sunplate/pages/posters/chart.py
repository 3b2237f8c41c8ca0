"""The `chart` view: declination against the equation of time, as a calendar."""

from dataclasses import dataclass

import numpy as np
import shapely

from sunplate.drawing.model import Bounds, Item
from sunplate.pages.axes import Axes, Span, round_values
from sunplate.pages.posters.labels import Labels, callout
from sunplate.pages.posters.loop import Loop, day_ticks, name_months, number_days, ribbon
from sunplate.pages.posters.sheet import Note, inset
from sunplate.pages.posters.view import View
from sunplate.sky.vectors import Floats, Points

_RIBBON_MM = 2.2


def padded(low: float, high: float, share: float) -> Span:
    margin = share * (high - low) if high - low > 1e-6 else 1.0
    return low - margin, high + margin


def scale_values(span: Span, most: int) -> list[float]:
    return [value for value in round_values(*span, most) if span[0] <= value <= span[1]]


@dataclass(frozen=True)
class Chart(View):
    def notes(self) -> list[Note]:
        curve, (slow, fast), values = self.curve, self.swings, self.swing_words()
        if curve.nodes:
            node = curve.nodes[0]
            crossing = self.note(
                "node",
                self.degrees(node.angle_deg),
                first=self.when(node.northward.day),
                second=self.when(node.southward.day),
                declination=self.degrees(node.northward.declination_deg, signed=True),
            )
        else:
            crossing = self.note("no_node", self.words.number(0), **values)
        ticks = self.say("daily") if self.tick_days == 1 else self.say("ticks", count=self.tick_days)
        return [
            self.note("tilt", self.degrees(2 * curve.tropic_deg), ticks, **values),
            self.note("time", self.minutes(fast.eot_min - slow.eot_min), self.planet_units(), **values),
            crossing,
        ]

    def _frame(self, axes: Axes) -> tuple[list[Item], list[Item]]:
        """The rules, and the lettering round them."""
        artist, words, (left, bottom, right, top), u = self.artist, self.words, axes.box, self.artist.scale
        scales = axes.levels(
            artist, scale_values(axes.y_span, 14), lambda v: self.degrees(v, 2, signed=True), "poster_scale"
        )
        scales += axes.uprights(
            artist, scale_values(axes.x_span, 12), lambda v: words.number(v, 2, signed=True), "poster_scale"
        )
        y, room = bottom - 3.4 * artist.em("poster_scale"), 0.3 * (right - left)
        captions: list[Item] = [
            artist.squeezed(self.say("behind"), "poster_arc", room, left, y, 0, colour="behind"),
            artist.squeezed(self.say("x_axis"), "poster_facts", 1.2 * room, (left + right) / 2, y),
            artist.squeezed(self.say("ahead"), "poster_arc", room, right, y, 1, colour="ahead"),
            artist.text(self.say("y_axis"), "poster_facts", right + 4 * u, (bottom + top) / 2, angle_deg=90),
        ]
        rules = [item for item in scales if item.role == "grid"]
        return rules, [item for item in scales if item.role != "grid"] + captions

    def _landmarks(self, labels: Labels, loop: Loop) -> list[Item]:
        artist, curve, words = self.artist, self.curve, self.words
        marks: list[Item] = []

        def mark(kind: str, day: float, name: str, detail: str, colour: str, toward: Points) -> None:
            point, value = loop.at(day), self.key_of(day)
            marks.append(
                artist.disc(
                    "landmarks", point, 1.05 * artist.scale, "poster_ring", "poster", kind=kind, value=value
                )
            )
            block = callout(artist, name, detail, colour, kind=f"{kind}-label", value=value)
            labels.beside(block, point, toward, 6, 20, 180, colour)

        for moment in curve.extrema:
            colour, text = (
                "ahead" if moment.eot_min > 0 else "behind",
                self.minutes(moment.eot_min, signed=True),
            )
            outward = loop.outward(moment.day)
            mark("extremum", moment.day, text, self.when(moment.day), colour, outward)
        for node in curve.nodes:
            dates = words.join(*(self.when(m.day, short=True) for m in (node.northward, node.southward)))
            mark("node", node.northward.day, self.say("node_name"), dates, "ink", np.array([-1.0, 0.0]))
        for moment in curve.zeros:
            mark(
                "zero",
                moment.day,
                self.say("zero_name"),
                self.when(moment.day),
                "soft",
                loop.outward(moment.day) + np.array([0.9, 0]),
            )
        return marks

    def picture(self, box: Bounds) -> list[Item]:
        artist, curve, u = self.artist, self.curve, self.artist.scale
        tropic = curve.tropic_deg
        axes = Axes(
            inset(box, 8 * u, 3.7 * artist.em("poster_scale"), 6 * u, 0),
            padded(*curve.range_min, 0.22),
            padded(-tropic, tropic, 0.1),
        )

        def place(days: Floats) -> Points:
            return axes.at(*self.sun.declination_and_eot(days)[::-1])

        loop, frame = Loop(place, curve.days), shapely.box(*axes.box)
        ticks = day_ticks(artist, self, loop, self.daily, _RIBBON_MM * u / 2)
        body = [loop.line.buffer(_RIBBON_MM * u / 2, quad_segs=2), *(tick.geometry for tick in ticks)]
        labels = Labels(artist, frame, body)
        landmarks = self._landmarks(labels, loop)
        number_days(labels, self, loop, self.daily, 3)
        name_months(labels, self, loop, 5, frame, -1)
        for event in self.events:
            name = artist.text(event.name, "poster_arc", kind="event-label", value=event.key)
            point, way = loop.at(event.day), loop.outward(event.day)
            if any(labels.beside([name], point, side * way, 5, 14, 60, "soft") for side in (-1, 1)):
                landmarks.append(
                    artist.disc("landmarks", point, 0.5 * u, fill="poster", kind="event", value=event.key)
                )
        rules, lettering = self._frame(axes)
        return [
            artist.draw("tint", loop.lobes, fill="wash"),
            *labels.parted(rules),
            artist.draw("grid", frame, "gilt", id="frame"),
            *ticks,
            *ribbon(artist, loop, self.months, _RIBBON_MM * u),
            *loop.arrows(artist, self.sun.days_at_longitude([40, 140, 195, 350]), frame, "poster"),
            *labels.items,
            *landmarks,
            *lettering,
        ]
