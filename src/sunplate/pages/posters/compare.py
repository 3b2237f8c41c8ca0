"""The `compare` view: small analemmas side by side, over the planets or as one number changes."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from sunplate.design.orbit import PLANETS
from sunplate.drawing.model import Bounds, Item
from sunplate.pages.axes import round_values
from sunplate.pages.posters.palette import blend, season_colour
from sunplate.pages.posters.sheet import Note, inset
from sunplate.pages.posters.view import Row, View
from sunplate.sky.analemma import Analemma
from sunplate.sky.kepler import KeplerSun
from sunplate.sky.planets import planet_sun
from sunplate.sky.vectors import Floats, Points, floats, stack
from sunplate.sky.year_sun import kepler_sun

_USUAL_VALUES = {
    "eccentricity": (0, 0.008, 0.0167, 0.03, 0.045, 0.06, 0.09, 0.13),
    "obliquity": (0, 5, 10, 15, 20, 23.44, 30, 40),
    "perihelion": tuple(range(0, 360, 45)),
}
_FIELDS = {"eccentricity": "eccentricity", "obliquity": "obliquity_deg", "perihelion": "perihelion_deg"}
_DOTS = 48
_CAPTION_MM, _GAP_MM = 14.0, 3.0


class Panel(NamedTuple):
    key: str
    name: str
    sun: KeplerSun
    curve: Analemma

    def degrees_at(self, days: Floats) -> Points:
        """The equation of time and the declination, both as angles."""
        declination, eot = self.sun.declination_and_eot(days)
        return stack(eot / 4, declination)

    @property
    def extent_deg(self) -> Floats:
        return floats([np.ptp(self.curve.range_min) / 4, 2 * self.curve.tropic_deg])


@dataclass(frozen=True)
class Compare(View):
    @cached_property
    def panels(self) -> list[Panel]:
        vary, words = self.design.vary, self.words
        if vary is None:
            named = [(name, words.say(f"poster.{name}"), planet_sun(name)) for name in PLANETS]
        else:
            base, unit = kepler_sun(self.design), "" if vary == "eccentricity" else "°"
            named = [
                (f"{value:g}", words.number(value, 4, unit=unit), replace(base, **{_FIELDS[vary]: value}))
                for value in self.design.values or _USUAL_VALUES[vary]
            ]
        return [Panel(key, name, sun, Analemma(sun)) for key, name, sun in named]

    @property
    def title(self) -> str:
        usual = self.say(f"title_{self.design.vary or 'planets'}")
        return usual if self.design.title is None else self.design.title

    def subtitle(self) -> str:
        return self.say(f"subtitle_{self.design.vary or 'planets'}")

    def facts(self) -> list[str]:
        if self.design.vary is None:
            return [self.say("own_scale")]
        return [*self.orbit_facts(kepler_sun(self.design), self.design.vary), self.say("one_scale")]

    def notes(self) -> list[Note]:
        eights = sum(panel.curve.shape == "eight" for panel in self.panels)
        widest = max(self.panels, key=lambda panel: float(panel.extent_deg[0]))
        return [
            self.note("eights", self.say("share", count=eights, total=len(self.panels))),
            self.note("widest", self.minutes(4 * widest.extent_deg[0]), name=widest.name),
            self.note("dots", self.words.number(_DOTS)),
        ]

    def rows(self) -> list[Row]:
        rows: list[Row] = []
        for panel in self.panels:
            days = np.arange(360) * panel.sun.period_days / 360
            columns = zip(
                days, panel.sun.longitude_deg(days), *panel.sun.declination_and_eot(days), strict=True
            )
            names = ("day", "longitude_deg", "declination_deg", "eot_min")
            head: Row = {self.design.vary or "planet": panel.key, "shape": panel.curve.shape}
            rows += [head | dict(zip(names, map(float, values), strict=True)) for values in columns]
        return rows

    def _caption(self, panel: Panel, box: Bounds) -> list[Item]:
        artist, words, u = self.artist, self.words, self.artist.scale
        x, y, room = (box[0] + box[2]) / 2, box[1], box[2] - box[0]
        low, high = panel.curve.range_min
        span = self.say("range", low=words.number(low, signed=True), high=words.number(high, signed=True))
        lines = [words.join(self.say(panel.curve.shape), span)]
        if self.design.vary is None:
            lines.append(words.join(*self.orbit_facts(panel.sun, "perihelion")))
        pitch = 1.05 * words.leading * artist.em("poster_detail")
        return [
            artist.squeezed(
                panel.name, "poster_compass", room, x, y - 5 * u, kind="panel-label", value=panel.key
            ),
            *(
                artist.squeezed(line, "poster_detail", room, x, y - 5.5 * u - n * pitch, colour="soft")
                for n, line in enumerate(lines, 1)
            ),
        ]

    def _scale_bar(self, box: Bounds, mm_per_deg: float) -> list[Item]:
        artist, u = self.artist, self.artist.scale
        degrees = round_values(0, 0.1 * (box[2] - box[0]) / mm_per_deg, 2)[1]
        x, y, length = box[0] + 2.5 * u, box[1] + 2.5 * u, degrees * mm_per_deg
        bar = [(x, y + 0.8 * u), (x, y), (x + length, y), (x + length, y + 0.8 * u)]
        label = artist.text(self.degrees(degrees, 3), "poster_scale", x, y + 1.7 * u, 0, colour="on_night")
        return [artist.draw("scale", bar, "poster_tick", colour="on_night"), label]

    def _tile(self, panel: Panel, box: Bounds, mm_per_deg: float) -> list[Item]:
        artist, u, (low, high) = self.artist, self.artist.scale, floats(box).reshape(2, 2)
        origin = (low + high) / 2 + [-mm_per_deg * sum(panel.curve.range_min) / 8, 1.5 * u]

        def place(days: Floats) -> Points:
            return floats(origin + mm_per_deg * panel.degrees_at(days))

        line, days = place(panel.curve.days), np.arange(_DOTS) * panel.sun.period_days / _DOTS
        cross = [
            [(low[0], origin[1]), (high[0], origin[1])],
            [(origin[0], low[1] + 7 * u), (origin[0], high[1])],
        ]
        lobes = shapely.make_valid(shapely.Polygon(line), method="structure", keep_collapsed=False)
        colours = [season_colour(artist, longitude) for longitude in panel.sun.longitude_deg(days).tolist()]
        items: list[Item] = [
            artist.draw("tint", shapely.box(*box), fill="tile"),
            artist.draw("tint", lobes, fill=blend(artist, ("tile", "sky_line"), 0.09)),
            artist.draw("grid", cross, "grid", colour=blend(artist, ("tile", "on_night"), 0.18)),
            artist.draw("figure", line, "poster_trail", colour="gilt", kind="analemma", value=panel.key),
            *(
                artist.disc("suns", point, 0.78 * u, fill=blend(artist, (colour, "#ffffff"), 0.3))
                for point, colour in zip(place(days), colours, strict=True)
            ),
        ]
        if panel.sun.eccentricity:
            items.append(
                artist.draw("suns", shapely.Point(line[0]).buffer(1.5 * u), "poster_ring", colour="on_night")
            )
        return items + self._scale_bar(box, mm_per_deg)

    def picture(self, box: Bounds) -> list[Item]:
        u, count = self.artist.scale, len(self.panels)
        rows = math.ceil(count / 4)
        columns = math.ceil(count / rows)
        caption_mm = u * (_CAPTION_MM - 3.5 * bool(self.design.vary)) * (self.words.leading / 1.28) ** 0.6
        pitch = floats([(box[2] - box[0] + _GAP_MM * u) / columns, (box[3] - box[1] + _GAP_MM * u) / rows])
        tiles = []
        for n in range(count):
            row, column = divmod(n, columns)
            left = box[0] + pitch[0] * (columns - 1 - column if self.artist.start else column)
            cell = (left, box[3] - (row + 1) * pitch[1], left + pitch[0], box[3] - row * pitch[1])
            tiles.append(inset(cell, 0, caption_mm + _GAP_MM * u, _GAP_MM * u, 0))
        room = pitch - [(_GAP_MM + 8) * u, caption_mm + (_GAP_MM + 13) * u]
        scales = [float((room / np.maximum(panel.extent_deg, 0.5)).min()) for panel in self.panels]
        return [
            item
            for panel, tile, scale in zip(self.panels, tiles, scales, strict=True)
            for item in self._tile(panel, tile, min(scales) if self.design.vary else scale)
            + self._caption(panel, tile)
        ]
