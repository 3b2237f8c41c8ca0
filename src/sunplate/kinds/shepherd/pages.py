"""The shepherd's wrap, its gnomon and its instructions."""

from functools import cached_property, partial

import numpy as np
import shapely

from sunplate.design.typed.times import read_clock
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, Item, Text
from sunplate.drawing.placement import Clearings, Space
from sunplate.kinds.shepherd.model import highest_sun_deg, lid_profile
from sunplate.pages import dimensions
from sunplate.pages.axes import Axes
from sunplate.pages.dial import captions, facts, lines, numerals, panels, setup
from sunplate.pages.dial.arrange import arrange
from sunplate.pages.dial.document import Document
from sunplate.pages.dial.plate import PlateArt
from sunplate.sky.vectors import Points, floats

_PENS = {"shepherd.morning": "dec_jun", "shepherd.afternoon": "jun_dec"}
_ASIDE_DAYS = 35
_UNDER_LID_MM = 2.0
_PIVOT_MM, _POINTER_LINE_SHARE = 0.8, 0.8
"""The lid's middle line stops short of the point, where the cutting lines are too close for a third."""


class ShepherdDocument(Document):
    def gnomon_words(self, plate: Plate) -> str:
        words = self.artist.words
        across = words.length(self.design.diameter or 0)
        return words.say("plate.shepherd", height=words.length(plate.height_mm), across=across)

    @property
    def _limit(self) -> str:
        """Empty when the shadow never leaves the wrap."""
        highest_deg = highest_sun_deg(self.plates[0])
        if highest_deg >= min(90, 90 - abs(self.sun.site.lat) + self.sun.obliquity_deg):
            return ""
        return self.artist.words.say("shepherd.limit", angle=int(highest_deg))

    @property
    def _shares_curves(self) -> bool:
        """In solar time the Sun is as high at each afternoon hour as at a morning one."""
        return self.design.time == "solar"

    @property
    def _pens(self) -> dict[str, str]:
        return {
            line.value: "dec_jun" if self._shares_curves else _PENS[line.names[0]]
            for line in self.plates[0].of_kind("hour")
        }

    def _calendar(self, artist: Artist) -> list[Item]:
        """A line every ten days as far down as the shadow goes, and under the field a scale of days."""
        plate, year = self.plates[0], self.sun.year
        left, bottom, right, _ = plate.field.bounds
        band_mm = bottom - plate.edge.bounds[1]
        scale = Axes((left, bottom - 0.3 * band_mm, right, bottom), (0, year.length_days), (0, 1))
        starts = [self.sun.day_of(start) for start in year.month_starts()]
        ticks = [
            scale.at(start + days, [1, 0.5 if days else -0.4]) for start in starts for days in range(0, 30, 5)
        ]
        tenths = shapely.MultiLineString(
            [[(x, 0), (x, bottom)] for s in starts for x in scale.at([s + 10, s + 20], 0)[:, 0]]
        )
        items: list[Item] = [
            artist.draw("grid", tenths.intersection(plate.sunlit), "grid"),
            artist.draw("ticks", [*ticks, scale.at(scale.x_span, 1)], "tick"),
            *(item for item in scale.months(artist, year, "note") if isinstance(item, Text)),
        ]
        return items

    def _spots_about(self, day: float, em_mm: float, line: numerals.Target) -> Points:
        """Over the line and then under it, so that two numerals seldom share a gap; nearest to that day first."""
        year_days = self.sun.year.length_days
        points = numerals.alongside(line, em_mm, 161).reshape(-1, 2)
        away_days = np.abs(points[:, 0] / self.plates[0].field.bounds[2] * year_days - day % year_days)
        under = np.arange(len(points)) % 2
        order = np.lexsort((away_days, under))
        return floats(points[order[away_days[order] < _ASIDE_DAYS]])

    def _numerals(self, artist: Artist, space: Space) -> list[Text]:
        """In solar time an afternoon hour shares its curve, and so its label, with a morning one."""
        plate, words = self.plates[0], artist.words
        pens = self._pens
        targets = numerals.hour_targets(plate, self.design.step)
        times = {read_clock(target.value) for target in targets}
        twins = {t: 1440 - t for t in times if 1440 - t in times and t != 720 and self._shares_curves}

        def label(artist: Artist, line: numerals.Target) -> Text:
            time = read_clock(line.value)
            text = words.join(*(words.hour(t) for t in (time, twins.get(time)) if t is not None))
            colour = artist.template.pens[pens[line.value]]["colour"]
            return artist.text(
                text, "numeral", colour=colour, role="numerals", kind="hour-label", value=line.value
            )

        targets = [line for line in targets if twins.get(read_clock(line.value), 1440) > 720]
        midsummer = self.sun.solstice_days[int(self.sun.site.lat < 0)]
        sizes = [(None, 0.62), (None, 0.5), (None, 0.35)]
        placed: list[Text] = []
        # Twice, on either side of midsummer, where the curves lie farthest apart.
        for day in (midsummer - _ASIDE_DAYS, midsummer + _ASIDE_DAYS):
            spots = partial(self._spots_about, day, 0.55 * artist.em("numeral"))
            placed += numerals.number_lines(artist, space, targets, label, sizes, spots)
        rest = [line for line in targets if all(text.marks["value"] != line.value for text in placed)]
        placed += numerals.number_lines(
            artist, space, rest, label, [(0, 0.62), (0, 0.5), (0, 0.35)], others=targets
        )
        return numerals.first_and_repeats(placed)

    @cached_property
    def arts(self) -> list[PlateArt]:
        plate, design = self.plates[0], self.design
        artist = self.artist.scaled(1.25 * plate.outline.scale)
        words, hours = artist.words, plate.of_kind("hour")
        pens = self._pens
        curves: list[Item] = [
            artist.draw(
                "hours",
                line.geometry,
                "subdivision" if lines.is_subdivision(line, design.step) else pens[line.value],
                colour=artist.template.pens[pens[line.value]]["colour"],
                kind="hour",
                value=line.value,
            )
            for line in hours
        ]
        dates = plate.of_kind("date")
        space = Space(plate.field.buffer(-0.5), [line.geometry.intersection(plate.sunlit) for line in dates])
        space.add(curves)
        numbers = self._numerals(artist, space)
        named, unnamed = captions.date_captions(
            artist, space, [line for line in dates if line.names], plate.sunlit
        )
        key = panels.legend(artist, design, self.sun, plate, unnamed, False)
        for name in sorted({line.names[0] for line in hours}, reverse=True):
            key.add(_PENS[name], "" if self._shares_curves else words.say(name))
        key.add(None, self._limit)
        wanted = panels.panels(artist, design, self.sun, plate, key, [self.gnomon_words(plate)])
        blocks, left_over = arrange(artist, Clearings(space, plate.sunlit), wanted, plate.field.bounds)
        calendar = self._calendar(artist)
        margin_mm = 4 * artist.scale
        lettered = (
            shapely.union_all([shapely.box(*item.bounds) for item in blocks]).buffer(margin_mm) - plate.sunlit
        )
        for line in dates:
            pen = "mark" if line.names else "rim"
            calendar.append(artist.draw("grid", line.geometry - lettered - plate.sunlit, "grid"))
            shown = line.geometry - lettered if line.names else line.geometry & plate.sunlit.buffer(1e-3)
            calendar.append(artist.draw("dates", shown, pen, kind="date", value=line.value))
        tab = artist.draw("tint", shapely.box(plate.field.bounds[2], *plate.edge.bounds[1:]), fill="glue")
        foot = artist.disc("gnomon", (0, 0), 0.5, id="foot", height=f"{plate.height_mm:.10g}")
        return [
            PlateArt(
                [*lines.ground(artist, plate), tab, *calendar, *curves, foot, *numbers, *named, *blocks],
                left_over,
            )
        ]

    def parts(self) -> list[list[Item]]:
        """A lid with a pointer. It turns on a pin through its middle."""
        radius, length = (self.design.diameter or 0) / 2, self.plates[0].height_mm
        lid = lid_profile(radius, length)
        artist = self.artist
        return [
            [
                artist.draw("tint", lid, fill="sunlit"),
                artist.draw("cut", lid, "cut", kind="gnomon"),
                artist.draw("gnomon", [(0, 0), (radius + _POINTER_LINE_SHARE * length, 0)], "fine"),
                artist.disc("gnomon", (0, 0), _PIVOT_MM, "gnomon", kind="pivot"),
            ]
        ]

    def _steps(self) -> list[str]:
        words, design = self.artist.words, self.design
        across = words.length(design.diameter or 0)
        making = [words.say(f"shepherd.{key}", across=across) for key in ("wrap", "lid", "turn")]
        reading = words.say("shepherd.read_shared" if self._shares_curves else "shepherd.read")
        if not design.has_eights:
            reading = f"{reading} {words.say('shepherd.correct')}"
        cautions = [words.say("shepherd.noon"), self._limit, facts.summer_time(words, design, numerals=False)]
        return [*making, reading, *filter(None, cautions)]

    def instructions(self) -> list[Drawing]:
        artist, words = self.artist, self.artist.words
        radius, length = (self.design.diameter or 0) / 2, self.plates[0].height_mm
        flow = setup.start_sheet(artist, self.design)
        setup.add_picture(flow, self.model, [art.items for art in self.arts])
        flow.steps(self._steps())
        figure = self.parts()[0] + dimensions.width(artist, radius, radius + length, -radius - _UNDER_LID_MM)
        extra = setup.add_true_scale(flow, words.say("gnomon.title"), words.say("shepherd.note"), figure)
        setup.add_reference(flow, self.design, self.sun, self.left_over, north=False)
        return flow.pages() + extra
