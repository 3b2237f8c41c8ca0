"""The `shadow` view: a noon mark. The figure-eight that a pin's shadow draws on a floor or wall, true to scale."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from sunplate.design import limits
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size, format_size
from sunplate.design.typed.times import format_clock
from sunplate.dials.planes import Plane
from sunplate.dials.surfaces import Surface
from sunplate.dials.tracer import Family, Line, trace
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Drawing, Item, anchored, moved
from sunplate.pages import ornament, paper, tiles
from sunplate.pages.layout import inset, lay_out, scale_for
from sunplate.pages.notes import Note
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.loop import Loop, day_ticks, name_events, name_months, number_days, ribbon
from sunplate.pages.posters.skyscape import TimedView, hours_when
from sunplate.pages.posters.view import Row
from sunplate.sky.figure import Figure
from sunplate.sky.vectors import Floats, Mask, Points, Vectors, floats

_GRAZING_DEG = 10.0
"""Light lower than this over the surface throws too long a shadow to draw."""
_LEAST_DEG = 1.0
_SIDE_MM, _END_MM = 30.0, 17.0
"""Room for lettering round the figure, at A4."""
_NARROWEST_MM = 200.0


@dataclass(frozen=True)
class Layout:
    artist: Artist
    size_mm: Size
    height_mm: float


@dataclass(frozen=True)
class Shadow(TimedView):
    @cached_property
    def plane(self) -> Plane:
        design = self.design
        return Plane(self.equator_deg if design.facing is None else design.facing, design.tilt or 0.0)

    def _best_light(self, figure: Figure) -> float:
        """The sine of the Sun's greatest height over the surface, while it is up."""
        return float(np.where(figure.path[:, 2] > 0, figure.path @ self.plane.axes[2], -1).max())

    def _is_lit(self, figure: Figure) -> bool:
        return self._best_light(figure) > math.sin(math.radians(_LEAST_DEG))

    def check(self) -> None:
        super().check()
        if not self._is_lit(self.figure):
            hours = hours_when(self.figure, self._is_lit)
            raise InputError(
                f"the Sun never lights a surface facing {self.plane.facing_deg:g}°, tilted {self.plane.tilt_deg:g}°, "
                f"at {format_clock(self.figure.minutes)}; {hours + ', or ' if hours else ''}change --facing or --tilt"
            )
        if self.design.height and max(self.layout.size_mm) > limits.LARGEST_PLATE_MM:
            raise InputError(
                f"--height {self.design.height:g} needs {format_size(self.layout.size_mm)}, past the limit of 50 m; "
                "give a lower one"
            )

    @cached_property
    def _lowest_sine(self) -> float:
        return min(math.sin(math.radians(_GRAZING_DEG)), self._best_light(self.figure) / 2)

    def _falls(self, directions: Vectors) -> Mask:
        return np.asarray((directions[..., 2] >= 0) & (directions @ self.plane.axes[2] >= self._lowest_sine))

    def _unit_shadow(self, directions: Vectors) -> Points:
        """Of a pin one high. Where there is none it stays finite, so that the loop keeps an inside."""
        seen = self.plane.to_plate(directions)
        return floats(-seen[..., :2] / np.maximum(seen[..., 2:], self._lowest_sine / 2))

    @cached_property
    def _extent(self) -> Floats:
        """The lower left and upper right of the unit pin's figure and foot."""
        suns = np.vstack([self.figure.path[self._falls(self.figure.path)], self.figure.at(self.days)])
        points = np.vstack([self._unit_shadow(suns), [0, 0]])
        return floats([points.min(axis=0), points.max(axis=0)])

    def _room_mm(self, artist: Artist, size_mm: Size, height_mm: float) -> Floats:
        box = lay_out(artist, size_mm, self.wording(self._notes(height_mm))).box
        return floats([box[2] - box[0], box[3] - box[1]]) - 2 * artist.scale * floats([_SIDE_MM, _END_MM])

    @cached_property
    def layout(self) -> Layout:
        """A pin that fills the paper; or for a given pin, the paper if that holds it, or a plate that does."""
        extent, plain = np.maximum(np.ptp(self._extent, axis=0), 0.05), Artist.of(self.design)
        size_mm = paper.default_plate_sizes(self.design.paper, "rectangle")[1]
        artist = plain.scaled(scale_for(size_mm))
        most_mm = float((self._room_mm(artist, size_mm, 888.0) / extent).min())
        if (height_mm := self.design.height) is None:
            step = min(10 ** math.floor(math.log10(most_mm) - 1), 5)
            return Layout(artist, size_mm, round(most_mm // step * step, 6))
        if height_mm <= most_mm:
            return Layout(artist, size_mm, height_mm)
        wide, high = extent * height_mm
        artist = plain.scaled(round(max(artist.scale, math.sqrt(max(wide, high) / 250)), 2))
        spare = 1e5 - self._room_mm(artist, (1e5 - 1, 1e5), height_mm)
        width_mm = math.ceil(max(wide + spare[0], _NARROWEST_MM * artist.scale))
        tall_mm = 1e5 - self._room_mm(artist, (width_mm, 1e5), height_mm)[1]
        return Layout(artist, (width_mm, math.ceil(high + tall_mm)), height_mm)

    @cached_property
    def days(self) -> Floats:
        """Those whose shadow is drawn."""
        days = self.figure.instants(np.floor(self.daily))
        return days[self._falls(self.figure.at(days))]

    def rows(self) -> list[Row]:
        x, y = self.layout.height_mm * self._unit_shadow(self.figure.at(self.days)).T
        return self.dated_rows(self.days, x_mm=x, y_mm=y)

    def summary(self) -> dict[str, str]:
        plane, layout = self.plane, self.layout
        return {
            "Plate": f"{format_size(layout.size_mm)}, facing {plane.facing_deg:g}°, tilt {plane.tilt_deg:g}°",
            "Gnomon": f"pin, height {layout.height_mm:g} mm",
        }

    def warnings(self) -> list[str]:
        if missed := len(self.daily) - len(self.days):
            return [
                f"{missed} of {len(self.daily)} days have no mark: the Sun is down, behind the surface or grazing it."
            ]
        return []

    @property
    def title(self) -> str:
        usual = self.say("title" if self.figure.minutes == 720 else "title_timed")
        return usual if self.design.title is None else self.design.title

    def subtitle(self) -> str:
        return self.say("subtitle", time=self.time_words(self.figure))

    def facts(self) -> list[str]:
        facing, tilt = self.plane.facing_deg, self.plane.tilt_deg
        return [*super().facts(), self.words.say("plate.orientation", facing=float(facing), tilt=float(tilt))]

    def _notes(self, height_mm: float) -> list[Note]:
        words, plane = self.words, self.plane
        aiming = self.say(
            "flat" if plane.is_flat else "slope", facing=float(plane.facing_deg), tilt=float(plane.tilt_deg)
        )
        summer_s = self.site.zone_in(self.design.calendar_year).summer_s * self.design.is_real
        summer = self.say("summer", time=words.clock(self.figure.minutes + summer_s / 60)) if summer_s else ""
        missed = self.say("missed") if len(self.days) < len(self.daily) else ""
        return [
            self.note("pin", words.length(height_mm), aiming),
            self.note("clock", words.clock(self.figure.minutes), summer),
            self.note("calendar", words.number(len(self.days)), missed, self.planet_units()),
        ]

    def notes(self) -> list[Note]:
        return self._notes(self.layout.height_mm)

    def _traced(self, family: Family, field: shapely.Polygon) -> list[Line]:
        height_mm = self.layout.height_mm
        reach_mm = height_mm * math.sqrt(1 / self._lowest_sine**2 - 1)
        return trace(family, Surface.under_pin(self.plane, height_mm, reach_mm), field)

    def _date_lines(self, field: shapely.Polygon) -> list[Item]:
        """The shadow's path through the day, at the solstices and equinoxes and between."""
        artist, tropic = self.layout.artist, self.curve.tropic_deg
        declinations = np.unique(
            np.degrees(np.arcsin(np.sin(np.radians(tropic)) * np.sin(np.radians(np.arange(-90, 91, 30)))))
        )
        lines = [Line("declination", f"{value:.2f}") for value in declinations]
        family = Family(lines, lambda which, hour: self.figure.day_arc(hour, declinations[which]), -180, 180)
        return [
            artist.draw("dates", line.geometry, "gilt" if main else "grid", kind=line.kind, value=line.value)
            for line in self._traced(family, field)
            for main in [line.value in (lines[0].value, lines[-1].value, "0.00")]
        ]

    def _meridian(self, field: shapely.Polygon) -> list[Item]:
        """The line of true noon."""
        family = Family(
            [Line("meridian", "")], lambda _, declination: self.figure.day_arc(0.0, declination), -90, 90
        )
        return [
            self.layout.artist.draw("dates", line.geometry, "guide", kind="meridian")
            for line in self._traced(family, field)
        ]

    def _pin_on_its_side(self, labels: Labels, loop: Loop, field: shapely.Polygon) -> list[Item]:
        """The pin laid flat, true to length, with its rays to the seasons' marks: a gauge to cut it by."""
        artist, height_mm = labels.artist, self.layout.height_mm
        tip, u = floats([-height_mm, 0]), artist.scale
        if not field.contains(shapely.Point(tip).buffer(5 * u)):
            return []
        pin = artist.draw("gnomon", [(0, 0), tip], "border", colour="ink", kind="pin")
        items: list[Item] = [pin, artist.disc("gnomon", tip, 1.1 * u, fill="sun")]
        labels.space.add(items)
        labels.beside([artist.text(self.say("gauge"), "poster_arc")], tip / 2, (0, -1), 1.2, 3, 180)
        days = floats([event.day for event in self.events[:3]])
        ends = loop.at(days[self._falls(self.figure.at(days))])
        if len(ends) and np.abs(ends[:, 0]).max() < 0.3 * height_mm:
            beam = shapely.MultiPoint([tip, *ends]).convex_hull.buffer(0)
            items.insert(0, artist.draw("tint", beam, fill="sunlit"))
            items.insert(1, artist.draw("dates", [[tip, end] for end in ends], "poster_arc", colour="gilt"))
        return items

    def _pointer(self, labels: Labels, field: shapely.Polygon) -> None:
        """True north on a floor, and up on anything else, in the first corner that is free."""
        artist, u = labels.artist, labels.artist.scale
        if self.plane.is_flat:
            block = ornament.compass_rose(artist, 8 * u, self.plane.axes[:2, 1])
        else:
            block = ornament.arrow(artist, (0, 0), (0, 14 * u), "curve", 3.5 * u)
            block.append(artist.text(self.words.say("plate.up"), "poster_arc", 0, 15.5 * u, kind="up-label"))
        left, bottom, right, top = inset(field.bounds, *[3 * u] * 4)
        for across, up in ((1, 0), (1, 1), (0, 1), (0, 0)):
            if labels.put(anchored(block, (left, right)[across], (bottom, top)[up], across, up)):
                return

    def picture(self, box: Bounds) -> list[Item]:
        artist, height_mm, u = self.layout.artist, self.layout.height_mm, self.layout.artist.scale
        (low, high), extent = floats(box).reshape(2, 2), self._extent * height_mm
        foot = (low + high) / 2 - extent.mean(axis=0)
        if (wanted := low[0] + height_mm + 7 * u) + extent[1, 0] + _SIDE_MM * u <= high[0]:
            foot[0] = max(foot[0], wanted)
        field = shapely.box(*(low - foot), *(high - foot))
        loop = Loop(lambda days: height_mm * self._unit_shadow(self.figure.at(days)), self.figure.days)
        whole = Family(
            [Line("hour", format_clock(self.figure.minutes))],
            lambda _, day: self.figure.at(day),
            self.figure.days[0],
            self.figure.days[-1],
            367,
        )
        lines = self._traced(whole, field)
        shown = shapely.union_all([line.geometry for line in lines]).buffer(0.8 * u, quad_segs=3)
        bands = ribbon(artist, loop, self.months, 1.3 * u)
        bands = [artist.draw("ribbon", band.geometry.intersection(shown), fill=band.fill) for band in bands]
        ticks = day_ticks(artist, self, loop, self._ticked(loop), 0.65 * u)
        cross = artist.draw("gnomon", [[(-3 * u, 0), (3 * u, 0)], [(0, -3 * u), (0, 3 * u)]], "gnomon")
        labels = Labels(artist, field, [shown, cross.geometry, *(tick.geometry for tick in ticks)])
        pin = self._pin_on_its_side(labels, loop, field)
        here = artist.text(self.say("foot"), "poster_arc", colour="ink", kind="foot-label")
        labels.beside([here], (0, 0), (1, -0.6), 5, 26, 180, "ink")
        self._pointer(labels, field)
        name_months(labels, self, loop, 3.6, shown)
        rings = name_events(labels, self, loop, shown, 12)
        number_days(labels, self, loop, self._ticked(loop), 2.6)
        items = [
            *labels.parted(self._date_lines(field) + self._meridian(field) + pin),
            *ticks,
            *bands,
            *(
                artist.draw("hours", line.geometry, "fine", kind=line.kind, value=line.value)
                for line in lines
            ),
            *rings,
            cross,
            artist.disc("gnomon", (0, 0), 1.2 * u, "gnomon", id="foot", height=f"{height_mm:g}"),
            *labels.items,
        ]
        return moved(items, *foot)

    def _ticked(self, loop: Loop) -> Floats:
        """Every day where there is room between them; elsewhere every fifth, or only the first of a month."""
        numbers = np.array([self.number_in_month(day) for day in self.days.tolist()], dtype=int)
        pace_mm = np.hypot(
            *(loop.at(self.days + self.tick_days / 2) - loop.at(self.days - self.tick_days / 2)).T
        )
        room = pace_mm / (0.45 * self.layout.artist.scale)
        first = (numbers == 1) & self.design.is_real
        return floats(self.days[first | (room >= 1) | ((numbers % 5 == 0) & (room >= 0.2))])

    def _plate(self) -> list[Item]:
        artist, size_mm = self.layout.artist, self.layout.size_mm
        sheet = lay_out(artist, size_mm, self.wording(self.notes()))
        plate = artist.draw("plate", shapely.box(0, 0, *size_mm), "edge", "plate", id="plate")
        return self.finished([plate, *self.picture(sheet.box), *sheet.items])

    def _on(self, sheet: str | Size) -> list[Drawing]:
        size_mm = self.layout.size_mm
        tiles.check_page_count(tiles.page_count(size_mm, sheet), f"a noon mark of {format_size(size_mm)}")
        return tiles.true_scale_pages(
            Artist.of(self.design), self._plate(), (0, 0, *size_mm), sheet, self.title
        )

    def pages(self) -> list[Drawing]:
        return self._on(self.design.paper)

    def workpieces(self) -> list[Drawing]:
        return self._on("fit")
