"""The `sky` view: the figure over the site's horizon, or a fan of them across the day."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.design.typed.times import format_clock
from sunplate.drawing.model import Bounds, Item
from sunplate.drawing.placement import footprint
from sunplate.pages.posters.backdrop import Backdrop
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.loop import Loop, name_events
from sunplate.pages.posters.sheet import Note, inset
from sunplate.pages.posters.skyscape import Projection, Skyscape, aim_mark, runs
from sunplate.pages.posters.view import Row
from sunplate.sky.aim import Aim
from sunplate.sky.frames import altitude_azimuth_deg, horizon_vectors
from sunplate.sky.vectors import Floats, Points, Vectors, floats, unit

_WIDEST_DEG = 112.0
"""From the line of sight. A wider scene is drawn as the whole sky, looking straight up."""
_FAN_DEPTH_DEG = 9.0


@dataclass(frozen=True)
class Sky(Skyscape):
    @property
    def is_fan(self) -> bool:
        return len(self.figures) > 1

    @cached_property
    def _subject(self) -> Vectors:
        """What the picture must hold. A fan may lose what lies deep under the horizon."""
        directions = np.concatenate([figure.path for figure in self.figures])
        return floats(
            directions[directions[:, 2] > -np.sin(np.radians(_FAN_DEPTH_DEG if self.is_fan else 50))]
        )

    @cached_property
    def aim(self) -> Aim:
        """Low, so that the horizon is only gently bowed."""
        middle = sum(figure.middle for figure in self.figures) + horizon_vectors(0, self.equator_deg) * 1e-6
        azimuth_deg = Aim.toward(unit(middle), self.equator_deg).azimuth_deg
        if self.is_fan and self.asked[0].mean_hour_angle_deg * self.asked[-1].mean_hour_angle_deg < 0:
            azimuth_deg = self.equator_deg
        _, up, forward = (self._subject @ Aim(azimuth_deg, 0).axes.T).T
        top_deg = float(np.degrees(np.arctan2(np.abs(up), forward)).max())
        aim = Aim(azimuth_deg, 6.0 if self.is_fan and top_deg < 95 else float(np.clip(0.36 * top_deg, 6, 50)))
        if aim.depth(self._subject).min() < np.cos(np.radians(_WIDEST_DEG)):
            return Aim(self.equator_deg, 90.0)
        return aim

    @cached_property
    def _extent(self) -> tuple[Floats, Floats]:
        around = [0.0, 90.0, 180.0, 270.0] if self.aim.altitude_deg == 90 else [self.aim.azimuth_deg]
        if self.is_fan:  # East and west, where the Suns come near them.
            east = self._subject[:, 0]
            around += [azimuth for azimuth, side in ((90.0, 1), (270.0, -1)) if (side * east).max() > 0.9]
        points = self.aim.stereographic(np.vstack([self._subject, horizon_vectors(0.0, around)]))
        return points.min(axis=0), points.max(axis=0)

    @property
    def is_landscape(self) -> bool:
        wide, high = self._extent[1] - self._extent[0]
        return bool(wide > 1.45 * high)

    def subtitle(self) -> str:
        if not self.is_fan:
            return self.say("subtitle", time=self.time_words(self.figure))
        first, last = self.figures[0], self.figures[-1]
        return self.say("subtitle_fan", first=self.words.clock(first.minutes), last=self.time_words(last))

    def notes(self) -> list[Note]:
        words, figure, (slow, fast) = self.words, self.figure, self.swings
        altitudes = np.degrees(np.arcsin(figure.path[:, 2]))
        heights = {"low": self.degrees(altitudes.min(), 0), "high": self.degrees(altitudes.max(), 0)}
        up = np.concatenate([each.at(each.instants(self.whole_days))[:, 2] >= 0 for each in self.figures])
        size = words.number(120 * np.degrees(figure.radius_rad(self.whole_days)).mean(), 0, unit="′")
        return [
            self.note(
                "length",
                self.degrees(2 * self.curve.tropic_deg),
                time=words.clock(figure.minutes),
                **heights,
                **self.swing_words(),
            ),
            self.note(
                "width", self.minutes(fast.eot_min - slow.eot_min), self.planet_units(), **self.swing_words()
            ),
            self.note(
                "suns",
                words.number(up.sum()),
                self.say("enlarged" if self.enlarges_suns else "true_size", size=size),
                "" if up.all() else self.say("below"),
                self.say("looking_up") if self.aim.altitude_deg == 90 else "",
                every=self.every_words(),
            ),
        ]

    def rows(self) -> list[Row]:
        rows = []
        for figure in self.figures:
            days = figure.instants(self.whole_days)
            altitude, azimuth = altitude_azimuth_deg(*figure.at(days).T)
            dated = self.dated_rows(days, altitude_deg=altitude, azimuth_deg=azimuth, up=altitude >= 0)
            rows += [{"time": format_clock(figure.minutes)} | row for row in dated]
        return rows

    def _fitted(self, box: Bounds) -> tuple[Points, float]:
        """The line of sight's place on the page, and the millimetres to a radian there."""
        u, (low, high) = self.artist.scale, self._extent
        margins = (
            (9, 9, 9, 9)
            if self.aim.altitude_deg == 90
            else (13, 13, 13, 13)
            if self.is_fan
            else (24, 21, 24, 20)
        )
        room = floats(inset(box, *(u * margin for margin in margins))).reshape(2, 2)
        scale = float(((room[1] - room[0]) / np.maximum(high - low, 0.1)).min())
        spare = room[1] - room[0] - scale * (high - low)
        return room[0] + spare * [0.5, 0.5 if self.aim.altitude_deg == 90 else 0.3] - scale * low, scale

    def _sky_lines(self, labels: Labels, project: Projection, backdrop: Backdrop) -> list[Item]:
        """The day's arcs at the solstices and equinoxes, and faint circles of altitude and azimuth."""
        artist, words, turn = self.artist, self.words, np.linspace(-180, 180, 721)
        left, bottom, right, top = backdrop.frame.bounds

        def line(directions: Vectors) -> BaseGeometry:
            keep = (directions[:, 2] > -0.01) & (self.aim.depth(directions) > -0.9)
            return shapely.line_merge(runs(project(directions), keep).intersection(backdrop.sky))

        items: list[Item] = []
        summer = self.curve.tropic_deg * (1 if self.site.lat >= 0 else -1)
        for key, declination in {"summer": summer, "winter": -summer, "equinox": 0.0}.items():
            if summer or key == "equinox":
                arc = line(self.figure.day_arc(turn, declination))
                items.append(artist.draw("arcs", arc, "poster_arc", kind="day-arc", value=key))
                name = artist.text(self.say(f"{key}_arc"), "poster_arc", kind="arc-label")
                labels.along(name, arc, (left + 0.84 * (right - left), (bottom + top) / 2), 0.85)
        for altitude in range(15, 90, 15):
            circle = line(horizon_vectors(altitude, turn + self.aim.azimuth_deg))
            items.append(artist.draw("grid", circle, "grid", colour="sky_line"))
            label = artist.text(words.number(altitude, unit="°"), "poster_scale", kind="altitude-label")
            labels.along(label, circle, (left + 0.1 * (right - left), bottom))
        for azimuth in range(0, 360, 45):
            items.append(
                artist.draw("grid", line(horizon_vectors(turn[360:511], azimuth)), "grid", colour="sky_line")
            )
        return items

    def _name_times(self, labels: Labels, loops: list[Loop]) -> None:
        """Past each figure's summer end, or its winter end."""
        summer, winter = self.sun.days_at_longitude([90, 270][:: 1 if self.site.lat >= 0 else -1])
        for figure, loop in zip(self.figures, loops, strict=True):
            text = self.words.clock(figure.minutes)
            rivals = [other.line for other in loops if other is not loop]
            for style, end in product(("poster_name", "poster_date"), (summer, winter)):
                label = self.artist.text(text, style, kind="time-label", value=format_clock(figure.minutes))
                if labels.beside([label], loop.at(end), loop.outward(end), 2, 5, rivals=rivals):
                    labels.space.obstacles.append(footprint(labels.items[-1]).buffer(self.artist.scale))
                    break

    def picture(self, box: Bounds) -> list[Item]:
        artist, aim, frame = self.artist, self.aim, shapely.box(*box)
        origin, scale = self._fitted(box)

        def project(directions: Vectors) -> Points:
            return origin + scale * aim.stereographic(directions)

        tilt = np.radians(aim.altitude_deg)
        backdrop = Backdrop(
            artist, frame, origin + floats([0, 2 * scale / np.tan(tilt)]), 2 * scale / np.sin(tilt)
        )
        loops = [self.loop(figure, project) for figure in self.figures]
        glow = float(np.clip(scale / (100 * artist.scale), 0.45, 1.2))
        drawn: list[Item] = []
        for figure, loop in zip(self.figures, loops, strict=True):
            drawn += self.trail(figure, loop, frame)
            drawn += self.suns(
                figure,
                project,
                lambda seen: scale * aim.stereographic_scale(seen),
                frame,
                backdrop.colour_at,
                glow,
            )
        bodies = [loop.line.buffer(1.3 * glow * artist.scale, quad_segs=2) for loop in loops]
        labels = Labels(artist, frame.buffer(-artist.scale), [*bodies, backdrop.horizon])
        main = loops[self.figures.index(self.figure)]
        if self.is_fan:
            self._name_times(labels, loops)
        ticks = self.compass(labels, project, lambda seen: aim.depth(seen) > -0.9)
        if len(loops) <= 3:
            drawn += name_events(labels, self, main, frame, 12)
        if len(loops) <= 13:
            self.date_months(labels, self.figure, main)
        self.arrows(labels, main)
        lines = self._sky_lines(labels, project, backdrop)
        return [
            *backdrop.items(),
            *labels.parted(lines[::-1]),
            artist.draw("horizon", backdrop.horizon, "poster_ring", kind="horizon"),
            *ticks,
            *drawn,
            aim_mark(artist, origin, "stereographic", aim.azimuth_deg, aim.altitude_deg, scale),
            artist.draw("ornament", frame, "gilt", id="frame"),
            *labels.items,
        ]
