"""A plan, the tape distances to set it out by, and on request its markers at true scale."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from sunplate.design.typed.lengths import Size
from sunplate.design.typed.times import read_clock
from sunplate.dials.families.hours import hour_angle_deg
from sunplate.dials.plate import Plate
from sunplate.drawing.model import Drawing, Item, anchored, bounds_of, size_of
from sunplate.kinds.analemmatic.model import Ellipse, analemmatic_model
from sunplate.kinds.analemmatic.plan import date_scale, month_names, plan
from sunplate.pages import paper as papers
from sunplate.pages.dial import numerals, setup
from sunplate.pages.dial.document import Document, Picture
from sunplate.pages.dial.plate import PlateArt
from sunplate.pages.flow import Flow
from sunplate.pages.tiles import true_scale_pages

_SCALES = [
    round(n * 10**power, 1)
    for power in range(4)
    for n in (1, 1.2, 1.5, 1.8, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)
]
_DESK_MM = 1000.0


class AnalemmaticDocument(Document):
    def gnomon_words(self, plate: Plate) -> str:
        words = self.artist.words
        measure = words.feet if self.design.units == "feet" else words.length
        return words.say("plate.analemmatic", across=measure(2 * self._ellipse.half_axis_mm))

    @property
    def _ellipse(self) -> Ellipse:
        return Ellipse.of(self.design)

    def _scale(self, paper: str | Size) -> float:
        """1 for a desk dial, which is tiled if need be; else the least that brings the plan onto the paper."""
        if paper == "fit" or 2 * self._ellipse.half_axis_mm < _DESK_MM:
            return 1
        width, height = self._ellipse.plate_mm
        return next(
            float(n) for n in _SCALES if papers.page_for((width / n, height / n), papers.printable_mm(paper))
        )

    @cached_property
    def arts(self) -> list[PlateArt]:
        return [plan(self.artist, self.design, self.model, self.build_words(self.plates[0]))]

    def _pictures(self, paper: str | Size) -> list[Picture]:
        if (scale := self._scale(paper)) == 1:
            return super()._pictures(paper)
        small = analemmatic_model(
            replace(self.design, size=(2 * self._ellipse.half_axis_mm / scale,) * 2), self.sun
        )
        note = self.artist.words.say("analemmatic.scale", scale=float(scale))
        art = plan(self.artist, self.design, small, self.build_words(self.plates[0]), note)
        # The marks on lines promise true scale.
        kept = [
            item if item.marks.get("kind", "").endswith("label") else replace(item, marks={})
            for item in art.items
        ]
        return [(kept, small.plates[0].edge.bounds)]

    def _tape(self, millimetres: float) -> str:
        words = self.artist.words
        if self.design.units == "feet":
            return words.feet(abs(millimetres))
        if 2 * self._ellipse.half_axis_mm < _DESK_MM:
            return words.length(round(abs(millimetres), 1))
        return words.say("units.m", value=f"{abs(millimetres) / 1000:.3f}")

    def _from_axis(self, y_mm: float) -> str:
        side = "north" if y_mm * self._ellipse.north >= 0 else "south"
        return self.artist.words.say(f"units.{side}", angle=self._tape(y_mm))

    def _add_tables(self, flow: Flow) -> None:
        words, ellipse, plate = self.artist.words, self._ellipse, self.plates[0]
        rows = []
        for line in plate.of_kind("hour"):
            time = read_clock(line.value)
            x, y = ellipse.marker_mm(hour_angle_deg(self.design, self.sun, time)).tolist()
            west, east = (
                float(np.hypot(x - way * ellipse.north * ellipse.half_axis_mm, y)) for way in (-1, 1)
            )
            along = words.say("units.east" if x * ellipse.north >= 0 else "units.west", angle=self._tape(x))
            rows.append([words.clock(time), self._tape(west), self._tape(east), along, self._from_axis(y)])
        flow.heading(words.say("analemmatic.markers"), 40)
        flow.table(
            [words.say(f"analemmatic.{key}") for key in ("hour", "west", "east", "along", "across")], rows
        )
        wanted = {
            *self.sun.year.month_starts(),
            *map(self.sun.date_of, self.sun.solstice_days),
            *self.design.marked_days,
        }
        cells = [[words.day(t.date), self._from_axis(t.point_mm[1])] for t in plate.ticks if t.date in wanted]
        half = (len(cells) + 1) // 2
        flow.heading(words.say("analemmatic.stands"), 45)
        header = [words.say("worksheet.date"), words.say("analemmatic.from_centre")] * 2
        flow.table(header, [a + b for a, b in zip(cells[:half], [*cells[half:], []], strict=False)])

    def _true_scale_pieces(self) -> list[Drawing]:
        artist, plate, paper = self.artist, self.plates[0], self.design.paper
        radius = min(0.06 * self._ellipse.half_axis_mm, papers.default_plate_sizes(paper, "circle")[0][0] / 2)
        large = artist.scaled(max(radius / 6.5, 0.4))
        pictures: list[list[Item]] = []
        for line in numerals.hour_targets(plate, self.design.step):
            numeral = numerals.hour_numeral(large, line)
            numeral = numerals.hour_numeral(
                large.scaled(min(1.0, 1.3 * radius / size_of([numeral])[0])), line
            )
            cross = [[(-radius, 0), (radius, 0)], [(0, -radius), (0, radius)]]
            rim = artist.disc("cut", (0, 0), radius, "cut", kind="marker", value=line.value)
            pictures.append([rim, artist.draw("ornament", cross, "guide"), *anchored([numeral], 0, 0)])
        half_width = min(0.17 * self._ellipse.half_axis_mm, 85.0)
        ladder = date_scale(artist.scaled(half_width / 10), plate, half_width, self.design.marked_days)
        pictures.append(ladder + month_names(artist.scaled(half_width / 10), plate, half_width, ladder))
        boxes = [np.add(bounds_of(items), [-2, -2, 2, 2]).tolist() for items in pictures]
        return [
            page
            for items, box in zip(pictures, boxes, strict=True)
            for page in true_scale_pages(artist, self._finished(items), box, paper, self.title)
        ]

    def instructions(self) -> list[Drawing]:
        words, ellipse = self.artist.words, self._ellipse
        figures = {
            "half": self._tape(ellipse.half_axis_mm),
            "major": self._tape(2 * ellipse.half_axis_mm),
            "minor": self._tape(2 * ellipse.minor_mm),
            "focus": self._tape(ellipse.focus_mm),
            "height": self._tape(self.plates[0].height_mm),
        }
        keys = ["pegs", "rope", "tapes", "stand"] if 2 * ellipse.half_axis_mm >= _DESK_MM else ["desk"]
        keys += ["flat"] * (abs(ellipse.lat_deg) < self.sun.obliquity_deg)
        flow = setup.start_sheet(self.artist, self.design, "analemmatic.title")
        flow.steps(
            [*(words.say(f"analemmatic.{key}", **figures) for key in keys), words.say("setup.no_compass")]
        )
        self._add_tables(flow)
        setup.add_reference(flow, self.design, self.sun, [], north=True)
        return flow.pages() + (self._true_scale_pieces() if self.design.markers else [])
