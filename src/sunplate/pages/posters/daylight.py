"""The `daylight` view: every day of the year as a line from midnight to midnight."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.almanac.year_of_light import LEVELS_DEG, YearOfLight, year_of_light
from sunplate.design.typed.times import format_clock
from sunplate.drawing.model import Bounds, Item, anchored
from sunplate.pages.axes import Axes
from sunplate.pages.legend import Legend, Swatch
from sunplate.pages.posters.labels import Labels, callout
from sunplate.pages.posters.lines import runs
from sunplate.pages.posters.palette import blend
from sunplate.pages.posters.sheet import Note, inset
from sunplate.pages.posters.view import Row, View
from sunplate.sky import timescales
from sunplate.sky.vectors import Floats, Mask
from sunplate.sky.year_sun import RealSun

_LEVELS = ("night", *reversed(LEVELS_DEG))
_EXTREMES = ("earliest_sunset", "latest_sunrise", "earliest_sunrise", "latest_sunset")


def _longest_run(days: Mask) -> list[int]:
    """The longest stretch of true days, which may run over the year's end."""
    doubled = np.tile(days, 2)
    stretches = [list(group) for kept, group in groupby(range(len(doubled)), doubled.__getitem__) if kept]
    return [day % len(days) for day in max(stretches, key=len, default=[])[: len(days)]]


@dataclass(frozen=True)
class Daylight(View):
    @cached_property
    def light(self) -> YearOfLight:
        return year_of_light(self.sun, self.site)

    def _day(self, row: int) -> float:
        """The middle of a row, as an instant of the year."""
        return (row + 0.5) * self.sun.period_days / len(self.light)

    def _instant(self, days: float, row: int) -> dt.datetime | str | None:
        if np.isnan(days):
            return None
        if isinstance(self.sun, RealSun):
            return timescales.to_datetime(self.sun.local.start_days + days, self.site.tzinfo)
        return format_clock(round((days - row) * 1440) % 1440)

    def rows(self) -> list[Row]:
        light, twilights = self.light, list(LEVELS_DEG)[1:]
        columns = {f"dawn_{level}": light.begins(level) for level in twilights[::-1]}
        columns |= {"sunrise": light.begins("day"), "noon": light.noons, "sunset": light.ends("day")}
        columns |= {f"dusk_{level}": light.ends(level) for level in twilights}
        rows = self.dated_rows(np.array([self._day(row) for row in range(len(light))]))
        return [
            row
            | {name: self._instant(float(days[n]), n) for name, days in columns.items()}
            | {"day_length_h": float(light.lengths_h[n])}
            for n, row in enumerate(rows)
        ]

    @cached_property
    def extremes(self) -> dict[str, tuple[int, float]]:
        """Each one's row and clock hour. They are judged in standard time, so that no clock change makes one."""
        light, found = self.light, {}
        for key in _EXTREMES:
            instants = light.begins("day") if key.endswith("sunrise") else light.ends("day")
            if not np.isnan(instants).all():
                pick = np.nanargmin if key.startswith("earliest") else np.nanargmax
                row = int(pick(instants - np.arange(len(light))))
                days_on, hour = divmod(float(light.on_the_clock_h(instants)[row]), 24)
                found[key] = (row + int(days_on)) % len(light), hour
        return found

    @cached_property
    def polar(self) -> dict[str, list[int]]:
        lengths = self.light.lengths_h
        return {"polar_day": _longest_run(lengths >= 24), "polar_night": _longest_run(lengths <= 0)}

    def _length_note(self, key: str, polar: str, row: int) -> Note:
        if rows := self.polar[polar]:
            days = round(len(rows) * self.sun.period_days / len(self.light))
            figure = self.say("one_day") if days == 1 else self.say("days", count=days)
            return self.note(
                polar, figure, first=self.when(self._day(rows[0])), last=self.when(self._day(rows[-1]))
            )
        hours, minutes = divmod(round(60 * float(self.light.lengths_h[row])), 60)
        times = (self.light.on_the_clock_h(at("day"))[row] for at in (self.light.begins, self.light.ends))
        rise, fall = (None if np.isnan(hour) else self.words.clock(60 * hour) for hour in times)
        both = self.say("rise_and_set", rise=rise, set=fall) if rise and fall else ""
        return self.note(
            key, self.say("length", hours=hours, minutes=minutes), both, day=self.when(self._day(row))
        )

    def notes(self) -> list[Note]:
        lengths, extremes = self.light.lengths_h, self.extremes
        notes = [
            self._length_note("longest", "polar_day", int(lengths.argmax())),
            self._length_note("shortest", "polar_night", int(lengths.argmin())),
        ]
        shifts = self.say("shifts") if np.ptp(self.light.ahead_days) else self.planet_units()
        if self.polar["polar_night"] or not {"earliest_sunset", "latest_sunrise"} <= set(extremes):
            return [
                *notes,
                self.note("total", self.words.number(100 * lengths.mean() / 24, unit="%"), shifts),
            ]
        first, second = (self._day(extremes[key][0]) for key in _EXTREMES[:2])
        period = self.sun.period_days
        apart = self.say("days", count=round(abs((second - first + period / 2) % period - period / 2)))
        return [*notes, self.note("apart", apart, shifts, sunset=self.when(first), sunrise=self.when(second))]

    def _area(self, axes: Axes, level: str) -> BaseGeometry:
        """A strip for each stretch of each day, slanted to meet the next day's unless the clocks jump between."""
        light = self.light
        stretches = [light.stretches_h(level, row) for row in range(len(light))]

        def edge(row: int, other: int) -> Floats:
            alike = 0 <= other < len(light) and light.ahead_days[row] == light.ahead_days[other]
            if (
                alike
                and stretches[row].shape == stretches[other].shape
                and np.abs(stretches[row] - stretches[other]).max(initial=0) < 2
            ):
                return (stretches[row] + stretches[other]) / 2
            return stretches[row]

        strips = [
            np.column_stack([[a[0], b[0], c[0], c[1], b[1], a[1]], row + np.array([0, 0.5, 1, 1, 0.5, 0])])
            for row in range(len(light))
            for a, b, c in zip(edge(row, row - 1), stretches[row], edge(row, row + 1), strict=True)
        ]
        area = shapely.union_all(shapely.polygons(strips)) if strips else shapely.Polygon()
        return shapely.transform(area, lambda points: axes.at(*points.T)).simplify(0.01)

    def _scales(self, axes: Axes) -> tuple[list[Item], list[Item]]:
        """The rules, and the hours and months round them."""
        artist, u, (left, bottom, _, top) = self.artist, self.artist.scale, axes.box
        per_day = len(self.light) / self.sun.period_days
        rules = [axes.at(hour, axes.y_span) for hour in range(2, 24, 2)]
        rules += [axes.at(axes.x_span, month.first_day * per_day) for month in self.months[1:]]
        lettering: list[Item] = [
            artist.text(
                self.words.clock(60 * hour),
                "poster_scale",
                axes.at(hour, 0)[0],
                y,
                middle=True,
                kind="hour-label",
            )
            for hour in range(2, 24, 2)
            for y in (top + 2.4 * u, bottom - 2.6 * u)
        ]
        for month in self.months:
            y = axes.at(0, month.named_at_day * per_day)[1]
            name = artist.squeezed(
                month.short_name,
                "poster_month",
                10 * u,
                left - 2.8 * u,
                y,
                1,
                middle=True,
                colour=month.colour,
                kind="month-label",
            )
            ends = axes.at(0, [month.first_day * per_day, month.last_day * per_day])[:, 1]
            bar = shapely.box(left - 1.7 * u, ends[1] + 0.15 * u, left - 0.7 * u, ends[0] - 0.15 * u)
            lettering += [name, artist.draw("tint", bar, fill=month.colour)]
        return [artist.draw("grid", rules, "grid")], lettering

    def _legend(self, width_mm: float) -> list[Item]:
        legend = Legend(role="legend")
        for level in reversed(_LEVELS):
            legend.add(Swatch(f"light_{level}", outline="edge"), self.say(level))
        return legend.draw_rows(self.artist, width_mm, "poster_scale", "ink")

    def _annotate(self, axes: Axes, by_day: Labels, by_night: Labels) -> list[Item]:
        artist, words, light = self.artist, self.words, self.light
        inks = ((by_day, "on_day"), (by_night, "on_night"))
        marks: list[Item] = []

        def name(
            key: str,
            detail: str,
            hour: float,
            row: float,
            toward: tuple[float, float],
            *,
            dark: bool,
            leader: bool,
        ) -> None:
            for labels, ink in inks[:: -1 if dark else 1]:
                block = callout(artist, self.say(key), detail, ink, kind="event-label", value=key)
                start, reach = (4, 22) if leader else (0.8, 40)
                if labels.beside(
                    block, axes.at(hour, row), toward, start, reach, 90, ink if leader else None
                ):
                    return

        for key, rows in self.polar.items():
            if len(rows) > 8:
                span = words.say(
                    "legend.span", first=self.when(self._day(rows[0])), last=self.when(self._day(rows[-1]))
                )
                row = rows[len(rows) // 2 if rows[0] < rows[-1] else len(rows) // 4]
                name(
                    key,
                    span,
                    7 if key == "polar_day" else 5,
                    row,
                    (-1, 0),
                    dark=key == "polar_night",
                    leader=False,
                )
        for key, (row, hour) in self.extremes.items():
            marks.append(
                artist.disc(
                    "landmarks",
                    axes.at(hour, row + 0.5),
                    0.85 * artist.scale,
                    "poster_ring",
                    "sun",
                    kind=key.replace("_", "-"),
                    value=self.key_of(self._day(row)),
                )
            )
            detail = words.join(self.when(self._day(row), short=True), words.clock(60 * hour))
            name(key, detail, hour, row + 0.5, (1 if hour < 12 else -1, 0), dark=False, leader=True)
        for row in (np.flatnonzero(np.diff(light.ahead_days)) + 1).tolist():
            key = "forward" if light.ahead_days[row] > light.ahead_days[row - 1] else "back"
            marks.append(
                artist.draw(
                    "landmarks",
                    axes.at(axes.x_span, row),
                    "poster_hidden",
                    colour="gilt",
                    kind="clock-change",
                    value=self.key_of(self._day(row)),
                )
            )
            name(key, self.when(self._day(row)), 0.3, row, (1, 0.9), dark=True, leader=False)
        return marks

    def picture(self, box: Bounds) -> list[Item]:
        artist, u, light = self.artist, self.artist.scale, self.light
        axes = Axes(inset(box, 12 * u, 9.5 * u, 0, 4 * u), (0, 24), (len(light), 0))
        frame = shapely.box(*axes.box)
        areas = {"night": frame} | {level: self._area(axes, level) for level in _LEVELS[1:]}
        noon_h = light.on_the_clock_h(light.noons) % 24
        noon = runs(
            axes.at(noon_h, np.arange(len(light)) + 0.5), np.abs(np.diff(noon_h, prepend=noon_h[0])) < 0.4
        )
        by_day = Labels(artist, areas["day"], [noon])
        by_night = Labels(artist, frame.difference(areas["civil"]), [noon])
        marks = self._annotate(axes, by_day, by_night)
        label = artist.text(self.say("noon"), "poster_arc", colour="on_day", kind="noon-label")
        by_day.along(label, noon, axes.at(12, 0.36 * len(light)), 1.3)
        rules, lettering = self._scales(axes)
        items: list[Item] = [
            artist.draw("tint", area, fill=f"light_{level}", kind="light", value=level)
            for level, area in areas.items()
        ]
        lines: list[Item] = []
        for level, darker in zip(_LEVELS, (*_LEVELS[1:], None), strict=True):
            band = areas[level].difference(areas[darker]) if darker else areas[level]
            colour = blend(artist, (f"light_{level}", "on_day" if level == "day" else "on_night"), 0.16)
            lines.append(artist.draw("grid", rules[0].geometry.intersection(band), "grid", colour=colour))
            if level != "night":
                edge = areas[level].boundary.difference(frame.exterior.buffer(0.02))
                lines.append(
                    artist.draw("edges", edge, "grid", colour=colour, kind="light-edge", value=level)
                )
        lines.append(artist.draw("curves", noon, "poster_arc", colour="gilt", kind="noon"))
        return [
            *items,
            *by_day.parted(by_night.parted(lines)),
            artist.draw("ornament", frame, "gilt", id="frame"),
            *by_day.items,
            *by_night.items,
            *marks,
            *lettering,
            *anchored(self._legend(axes.box[2] - axes.box[0]), frame.centroid.x, axes.box[1] - 7.8 * u),
        ]
