"""What the sky, camera and shadow views share: figures at clock times, and Suns along them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.design.errors import InputError
from sunplate.design.typed.times import format_clock
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.ornament import arrowhead
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.loop import Loop
from sunplate.pages.posters.palette import blend
from sunplate.pages.posters.view import View
from sunplate.sky.figure import Figure
from sunplate.sky.frames import horizon_vectors
from sunplate.sky.vectors import Floats, Mask, Points, Vectors, floats

Projection = Callable[[Vectors], Points]
COMPASS = ("north", "north_east", "east", "south_east", "south", "south_west", "west", "north_west")
_SMALLEST_SUN_RAD = np.radians(0.12)
_MOST_SUNS = 1000
_ARROW_TRIES = np.array([0, -6, 6, -12, 12, -20, 20]) / 360
_GLOW = ((1.5, 0.1), (1.0, 0.22), (0.6, 0.42), (0.28, 0.7))
"""Rings round a Sun: how far each reaches past its edge in millimetres at A4, and its strength."""


def runs(points: Points, keep: Mask) -> shapely.MultiLineString:
    """The stretches of a line whose points are kept."""
    pieces = np.split(np.arange(len(points)), np.flatnonzero(np.diff(keep)) + 1)
    return shapely.MultiLineString([points[piece] for piece in pieces if len(piece) > 1 and keep[piece[0]]])


def hours_when(figure: Figure, works: Callable[[Figure], bool]) -> str:
    """Advice: the whole hours that would do, as the best of them and their span."""
    tried = [replace(figure, minutes=60.0 * hour) for hour in range(24)]
    good = [each.minutes for each in tried if works(each)]
    if not good:
        return ""
    ends = [m for m in good if (m - 60) % 1440 not in good], [m for m in good if (m + 60) % 1440 not in good]
    return f"give --at from {format_clock((ends[0] or good)[0])} to {format_clock((ends[1] or good)[-1])}"


@dataclass(frozen=True)
class TimedView(View):
    """A view of the Sun at `--at`."""

    @cached_property
    def asked(self) -> list[Figure]:
        return [Figure(self.curve, self.site, minutes) for minutes in self.design.times_min]

    @cached_property
    def figures(self) -> list[Figure]:
        return [figure for figure in self.asked if figure.is_ever_up]

    @property
    def figure(self) -> Figure:
        """The highest."""
        return max(self.figures, key=lambda figure: float(figure.middle[2]))

    def check(self) -> None:
        if not self.figures:
            times = " or ".join(format_clock(figure.minutes) for figure in self.asked)
            mend = hours_when(self.asked[0], lambda figure: figure.is_ever_up) or "move nearer the equator"
            raise InputError(f"the Sun is never up at {times} at {self.site}; {mend}")

    def warnings(self) -> list[str]:
        dark = [format_clock(figure.minutes) for figure in self.asked if not figure.is_ever_up]
        return [f"the Sun is never up at {', '.join(dark)}, so that is left out."] if dark else []

    def time_words(self, figure: Figure) -> str:
        key = "poster.standard_time" if self.design.is_real else "poster.mean_time"
        return self.words.say(key, time=self.words.clock(figure.minutes))


@dataclass(frozen=True)
class Skyscape(TimedView):
    """A view with a Sun every few days."""

    @property
    def usual_every_days(self) -> int:
        return 5

    @property
    def every_days(self) -> float:
        usual = self.usual_every_days * self.sun.period_days / 365.25
        return self.design.every or max(float(f"{round(usual):.2g}"), 1.0)

    @cached_property
    def whole_days(self) -> Floats:
        return floats(np.arange(0, self.sun.period_days, self.every_days))

    def check(self) -> None:
        super().check()
        period = self.sun.period_days
        if not period / _MOST_SUNS <= self.every_days < period:
            raise InputError(
                f"--every {self.every_days:g} does not give 2 to {_MOST_SUNS} Suns in a year of {period:g} days; "
                f"give {np.ceil(period / _MOST_SUNS):g} to {period // 2:g}"
            )

    def every_words(self) -> str:
        key = "poster.every_day" if self.every_days == 1 else "poster.every_days"
        return self.words.say(key, count=self.every_days)

    @property
    def enlarges_suns(self) -> bool:
        """From the outer planets the Sun is too small to print."""
        return bool(self.figure.radius_rad(self.whole_days).min() < _SMALLEST_SUN_RAD)

    def loop(self, figure: Figure, project: Projection) -> Loop:
        return Loop(lambda days: project(figure.at(days)), figure.days)

    def trail(self, figure: Figure, loop: Loop, frame: BaseGeometry) -> list[Item]:
        """The figure's line, dotted where it is under the horizon."""
        up, value = figure.path[:, 2] >= 0, format_clock(figure.minutes)
        near_down = ~(up & np.roll(up, 1) & np.roll(up, -1)) & ~up.all()
        return [
            self.artist.draw(
                "figure", runs(loop.points, keep).intersection(frame), pen, kind=kind, value=value
            )
            for keep, pen, kind in (
                (up, "poster_trail", "analemma"),
                (near_down, "poster_hidden", "analemma-below"),
            )
        ]

    def suns(
        self,
        figure: Figure,
        project: Projection,
        mm_per_rad: Callable[[Vectors], Floats],
        frame: BaseGeometry,
        sky_at: Callable[[Points], str],
        glow: float = 1.0,
    ) -> list[Item]:
        """Discs of true size in a glow. One that is under the horizon is an empty ring, or in a crowd left out."""
        artist, days = self.artist, figure.instants(self.whole_days)
        directions = figure.at(days)
        crowded = len(self.figures) > 3
        points, reach_mm = project(directions), glow * artist.scale
        radii = np.maximum(figure.radius_rad(days), _SMALLEST_SUN_RAD) * mm_per_rad(directions)
        shown = np.flatnonzero(
            shapely.contains(
                frame, shapely.buffer(shapely.points(points), radii + 1.5 * reach_mm, quad_segs=2)
            )
        )
        skies = {n: sky_at(points[n]) for n in shown if directions[n, 2] >= 0}
        items: list[Item] = [
            artist.disc(
                "tint", points[n], radii[n] + reach * reach_mm, fill=blend(artist, (sky, "glow"), strength)
            )
            for reach, strength in _GLOW[:: 2 if crowded else 1]
            for n, sky in skies.items()
        ]
        for n in skies if crowded else shown:
            pen, fill, kind = (None, "sun_disc", "sun") if n in skies else ("poster_ring", None, "sun-below")
            marks = {"kind": kind, "value": self.date_key(days[n]), "time": format_clock(figure.minutes)}
            items.append(artist.disc("suns", points[n], float(radii[n]), pen, fill, **marks))
        return items

    def arrows(self, labels: Labels, loop: Loop) -> None:
        """Beside the line, the way that the Sun travels, on each of its four long stretches that has room."""
        u, period = self.artist.scale, self.sun.period_days
        for day in (
            self.sun.days_at_longitude([55, 145, 205, 325])[:, None] + period * _ARROW_TRIES
        ).tolist():
            for middle in day:
                pace_mm = float(np.hypot(*(loop.at(middle + period / 720) - loop.at(middle - period / 720))))
                days = middle + np.linspace(-1, 1, 9) * min(3.2 * u / max(pace_mm, 1e-9), 14) * period / 360
                points = loop.at(days) + 2.7 * u * loop.outward(days)
                shaft = shapely.LineString(points[:-1])
                if not 3 * u < shaft.length < 1.1 * np.hypot(*(points[-2] - points[0])):
                    continue
                head = arrowhead(points[-1], points[-1] - points[-3], 1.9 * u)
                marks = {"kind": "direction", "value": self.key_of(middle)}
                if labels.draw(
                    [
                        self.artist.draw("figure", shaft, "poster_ring", **marks),
                        self.artist.draw("figure", head, fill="ink"),
                    ]
                ):
                    break

    def date_months(self, labels: Labels, figure: Figure, loop: Loop) -> None:
        """The first of each month, at the end of a short leader."""
        days = figure.instants([month.first_day for month in self.months])
        for month, point, way in zip(self.months, loop.at(days), loop.outward(days), strict=True):
            text = self.when(month.first_day + 0.5 * self.design.is_real, short=True)
            label = self.artist.text(
                text, "poster_date", kind="date-label", value=self.date_key(month.first_day)
            )
            labels.beside([label], point, way, 3.4, 7, 45, "ink")

    def compass(self, labels: Labels, project: Projection, ahead: Callable[[Vectors], Mask]) -> list[Item]:
        """Along the horizon, on the land's side: a tick every 5°, the eight winds, and azimuths between."""
        artist, azimuths = self.artist, np.arange(0, 360, 5)
        directions = horizon_vectors(0.0, azimuths)
        points = project(directions)
        down = project(horizon_vectors(-0.1, azimuths)) - points
        down /= np.maximum(np.hypot(*down.T), 1e-12)[:, None]
        shown = np.flatnonzero(ahead(directions) & shapely.contains_xy(labels.space.within, *points.T))
        for n in sorted(shown, key=lambda n: (azimuths[n] % 90 > 0, azimuths[n] % 45 > 0)):
            if azimuths[n] % 45 == 0:
                style = "poster_name" if azimuths[n] % 90 else "poster_compass"
                name = self.words.say(f"poster.{COMPASS[azimuths[n] // 45]}")
                label = artist.text(name, style, kind="compass-label", value=str(azimuths[n]))
                tries = ((1, 5, 0), (1, 9, 45), (-1, 9, 45), (1, 30, 15))
                any(
                    labels.beside([label], points[n], way * down[n], 2.2, far, wide)
                    for way, far, wide in tries
                )
            elif azimuths[n] % 15 == 0:
                label = artist.text(
                    self.degrees(azimuths[n]), "poster_scale", colour="ink", kind="azimuth-label"
                )
                labels.beside([label], points[n], down[n], 2.0, 2.1, 0)
        lengths = artist.scale * np.where(azimuths % 15, 0.8, 1.7)
        ticks = shapely.MultiLineString([[points[n], points[n] + down[n] * lengths[n]] for n in shown])
        return [artist.draw("horizon", ticks.intersection(labels.space.within), "poster_tick")]


def aim_mark(
    artist: Artist, at: Points, projection: str, azimuth_deg: float, altitude_deg: float, mm: float
) -> Item:
    """Inkless: where the line of sight meets the page, and all that is needed to read directions back."""
    numbers = {"azimuth": azimuth_deg, "altitude": altitude_deg, "scale": mm}
    marks = {name: f"{number:.6f}" for name, number in numbers.items()}
    return artist.disc("figure", at, 0.1, None, None, id="aim", projection=projection, **marks)
