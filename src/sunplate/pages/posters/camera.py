"""The `camera` view: a photographer's plan, with the picture to expect and the shot list."""

import datetime as dt
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from sunplate.design.poster import SENSORS
from sunplate.drawing.model import Bounds, Drawing, Item
from sunplate.pages.posters import shot_list
from sunplate.pages.posters.backdrop import SKY, Backdrop
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.loop import name_events
from sunplate.pages.posters.palette import blend
from sunplate.pages.posters.sheet import Note, inset, lay_out
from sunplate.pages.posters.skyscape import Projection, Skyscape, aim_mark, runs
from sunplate.pages.posters.view import Row
from sunplate.sky import frames, timescales
from sunplate.sky.aim import Aim
from sunplate.sky.framing import Framing, frame_figure
from sunplate.sky.vectors import Floats, Points, Vectors, floats
from sunplate.sky.year_sun import RealSun

_STRAIGHT_MM = 1e6
"""The radius of a horizon that a lens draws straight, at A4."""
_MOST_BESIDE = 62
_FOUR_WAYS = ((1, 0), (0, 1), (-1, 0), (0, -1))


@dataclass(frozen=True)
class Camera(Skyscape):
    @property
    def usual_every_days(self) -> int:
        return 7

    @property
    def has_lens(self) -> bool:
        return self.design.projection == "lens"

    @cached_property
    def days(self) -> Floats:
        return self.figure.instants(self.whole_days)

    @cached_property
    def directions(self) -> Vectors:
        return self.figure.at(self.days)

    @cached_property
    def framing(self) -> Framing:
        path = np.vstack([self.figure.path, self.directions])
        sensor_mm = self.design.sensor or SENSORS["full-frame"]
        return frame_figure(path[path[:, 2] >= 0], sensor_mm, self.design.focal_length, self.equator_deg)

    @cached_property
    def aim(self) -> Aim:
        """The orthographic picture looks at where the equator meets the meridian."""
        return self.framing.aim if self.has_lens else Aim(self.equator_deg, 90 - abs(self.site.lat))

    def _clock(self, day: float) -> dt.datetime | None:
        if isinstance(self.sun, RealSun):
            return timescales.to_datetime(self.sun.local.start_days + day, self.site.tzinfo)
        return None

    @cached_property
    def shots(self) -> list[shot_list.Shot]:
        shots = []
        for day, up in zip(self.days.tolist(), self.directions[:, 2].tolist(), strict=True):
            clock = self._clock(day)
            minutes = clock.hour * 60 + clock.minute + clock.second / 60 if clock else self.figure.minutes
            shifted = abs(minutes - self.figure.minutes) > 0.5
            shots.append(
                shot_list.Shot(self.when(day, short=True), self.words.clock(minutes), shifted, up >= 0)
            )
        return shots

    def rows(self) -> list[Row]:
        altitude, azimuth = frames.altitude_azimuth_deg(*self.directions.T)
        columns = {"altitude_deg": altitude, "azimuth_deg": azimuth, "up": altitude >= 0}
        if self.has_lens:
            x, y = self.framing.focal_mm * self.aim.gnomonic(self.directions).T
            half_x, half_y = np.divide(self.framing.frame_mm, 2)
            columns |= {"x_mm": x, "y_mm": y, "in_frame": (np.abs(x) <= half_x) & (np.abs(y) <= half_y)}
        else:
            columns |= {
                "x_east": self.directions[:, 0],
                "y_north": self.directions @ frames.north_pole(self.site.lat),
            }
        rows = self.dated_rows(self.days, **columns)
        for n, day in enumerate(self.days.tolist()):
            if clock := self._clock(day):
                timing: Row = {"date": clock.date(), "clock": clock.time().isoformat(), "time": clock}
                rows[n] = timing | rows[n] | timing
        return [{"shot": number} | row for number, row in enumerate(rows, 1)]

    def summary(self) -> dict[str, str]:
        if not self.has_lens:
            return {}
        framing, held = self.framing, "upright" if self.framing.is_upright else "level"
        return {
            "Aim": f"azimuth {self.aim.azimuth_deg:g}°, altitude {self.aim.altitude_deg:g}°, camera {held}",
            "Lens": f"{framing.focal_mm:g} mm; the figure {'fits' if framing.fits else 'does not fit'} the frame",
        }

    def warnings(self) -> list[str]:
        if not self.has_lens or self.framing.fits:
            return []
        longest = math.floor(self.framing.longest_mm)
        mend = f"give --focal-length {longest} or less" if longest else "no lens holds it; use the sky view"
        return [f"the figure does not fit the frame at {self.framing.focal_mm:g} mm; {mend}."]

    def subtitle(self) -> str:
        return self.say(
            "subtitle" if self.has_lens else "subtitle_orthographic", time=self.time_words(self.figure)
        )

    def _lens_note(self) -> Note:
        framing, words = self.framing, self.words
        longest = math.floor(framing.longest_mm)
        verdict = "fits" if framing.fits else "too_long" if longest else "no_lens"
        wide, high = framing.field_deg
        return self.note(
            "lens",
            words.length(framing.focal_mm),
            self.say(verdict, longest=words.length(longest)),
            "" if framing.shows_horizon else self.say("no_horizon"),
            width=framing.frame_mm[0],
            height=framing.frame_mm[1],
            wide=self.degrees(wide, 0),
            high=self.degrees(high, 0),
        )

    def notes(self) -> list[Note]:
        words, aim = self.words, self.aim
        angles = {"azimuth": self.degrees(aim.azimuth_deg), "altitude": self.degrees(aim.altitude_deg)}
        if self.has_lens:
            held = self.say("upright" if self.framing.is_upright else "level")
            first = [self.note("aim", words.join(*angles.values()), held, **angles), self._lens_note()]
        else:
            east_deg = (180 - self.figure.mean_hour_angle_deg) % 360 - 180
            side = words.say("poster.east" if east_deg >= 0 else "poster.west").lower()
            first = [
                self.note("sphere", angles["altitude"], **angles),
                self.note("aside", self.degrees(abs(east_deg)), side=side),
            ]
        shifted = next((shot.time for shot in self.shots if shot.shifted), "")
        shots = self.note(
            "shots",
            words.number(sum(shot.up for shot in self.shots)),
            self.say("summer", time=shifted) if shifted else "",
            "" if all(shot.up for shot in self.shots) else self.say("dark"),
            self.say("safety"),
            every=self.every_words(),
        )
        return [*first, shots]

    def _figure(self, labels: Labels, project: Projection, window: shapely.Polygon) -> list[Item]:
        loop = self.loop(self.figure, project)
        labels.space.obstacles.append(loop.line.buffer(1.3 * self.artist.scale, quad_segs=2))
        rings = name_events(labels, self, loop, window, 10)
        self.date_months(labels, self.figure, loop)
        self.arrows(labels, loop)
        return [*self.trail(self.figure, loop, window), *rings]

    def _through_lens(self, box: Bounds) -> list[Item]:
        """The frame fills `box`, unless Suns fall outside it: then the view draws back to show them."""
        artist, aim, framing, u = self.artist, self.aim, self.framing, self.artist.scale
        window, (low, high) = shapely.box(*box), floats(box).reshape(2, 2)
        origin, half = (low + high) / 2, np.divide(framing.frame_mm, 2 * framing.focal_mm)
        reach = np.abs(aim.gnomonic(self.figure.path[self.figure.path[:, 2] >= 0])).max(axis=0)
        shown = half if framing.fits else np.maximum(half, np.minimum(1.2 * reach, 4))
        scale = float(((high - low) / 2 / shown).min())
        frame = shapely.box(*(origin - scale * half), *(origin + scale * half))

        def project(directions: Vectors) -> Points:
            return origin + scale * aim.gnomonic(directions)

        drop_mm = min(scale * np.tan(np.radians(min(aim.altitude_deg, 89))), high[1] - low[1])
        backdrop = Backdrop(
            artist, window, origin + floats([0, _STRAIGHT_MM * u - drop_mm]), _STRAIGHT_MM * u
        )
        cross = artist.draw(
            "aim", [origin + u * floats([[1.2], [3.4]]) * way for way in _FOUR_WAYS], "poster_ring"
        )
        labels = Labels(artist, window.buffer(-u), [cross.geometry, backdrop.horizon, frame.exterior])
        figure = self._figure(labels, project, window)
        ticks = self.compass(labels, project, lambda seen: aim.depth(seen) > 0.1)
        suns = self.suns(
            self.figure,
            project,
            lambda seen: scale / np.maximum(aim.depth(seen), 0.1) ** 1.5,
            window,
            backdrop.colour_at,
        )
        thirds = [
            origin + scale * half * floats([[t, -1], [t, 1]])[:, ::way]
            for t in (-1 / 3, 1 / 3)
            for way in (1, -1)
        ]
        return [
            *backdrop.items(),
            *labels.parted(
                [
                    artist.draw(
                        "grid",
                        shapely.MultiLineString(thirds).intersection(backdrop.sky),
                        "grid",
                        colour="sky_line",
                    )
                ]
            ),
            artist.draw("horizon", backdrop.horizon, "poster_ring", kind="horizon"),
            *ticks,
            *figure,
            *suns,
            cross,
            aim_mark(artist, origin, "gnomonic", aim.azimuth_deg, aim.altitude_deg, scale),
            artist.draw("ornament", frame, "border", colour="ink", id="frame"),
            *labels.items,
        ]

    def _on_sphere(self, box: Bounds) -> list[Item]:
        artist, aim, (low, high) = self.artist, self.aim, floats(box).reshape(2, 2)
        origin, scale = (low + high) / 2, float((high - low).min() / 2 - 3 * artist.scale)
        turn, window = np.linspace(-90, 90, 181), shapely.box(*box)
        globe = shapely.Point(origin).buffer(scale, quad_segs=90)

        def project(directions: Vectors) -> Points:
            return origin + scale * aim.orthographic(directions)

        def line(hour_deg: float | Floats, declination_deg: float | Floats) -> shapely.MultiLineString:
            directions = frames.hour_angle_vectors(hour_deg, declination_deg, self.site.lat)
            return runs(project(directions), directions[:, 2] >= 0)

        def above(altitude_deg: float) -> shapely.Geometry:
            ring = frames.horizon_vectors(altitude_deg, 2 * turn)
            rim = floats([[np.cos(a), np.sin(a)] for a in np.radians(2 * turn)]) @ aim.axes[:2]
            edge = np.vstack([ring[aim.depth(ring) >= 0], rim[rim[:, 2] >= np.sin(np.radians(altitude_deg))]])
            return shapely.MultiPoint(project(edge)).convex_hull

        bands = [
            artist.draw("tint", above(altitude), fill=blend(artist, SKY, (altitude / 90) ** 0.72))
            for altitude in np.arange(0, 90, 1.5).tolist()
        ]
        horizon = shapely.LineString(project(frames.horizon_vectors(0, turn + aim.azimuth_deg)))
        labels = Labels(artist, window, [horizon, globe.exterior])
        figure = self._figure(labels, project, window)
        ticks = self.compass(labels, project, lambda seen: aim.depth(seen) > 0.01)
        lines = [
            artist.draw("grid", line(hour, turn), "grid", colour="sky_line") for hour in range(-75, 90, 15)
        ]
        lines += [
            artist.draw("arcs", line(turn, side * self.curve.tropic_deg), "poster_arc") for side in (-1, 0, 1)
        ]

        def sky_at(point: Points) -> str:
            x, y = (point - origin) / scale
            up = floats([x, y, np.sqrt(max(1 - x * x - y * y, 0))]) @ aim.axes[:, 2]
            return blend(artist, SKY, float(np.arcsin(np.clip(up, 0, 1)) * 2 / np.pi) ** 0.72)

        return [
            artist.draw("tint", globe, fill="land_near"),
            *bands,
            *labels.parted(lines),
            artist.draw("horizon", horizon, "poster_ring", kind="horizon"),
            *ticks,
            *figure,
            *self.suns(self.figure, project, lambda seen: np.full(len(seen), scale), window, sky_at, 0.7),
            aim_mark(artist, origin, "orthographic", aim.azimuth_deg, aim.altitude_deg, scale),
            artist.draw("ornament", globe, "gilt", id="frame"),
            *labels.items,
        ]

    def picture(self, box: Bounds) -> list[Item]:
        """An upright frame has the list beside it, and any other under it. A long list has its own pages."""
        artist, u = self.artist, self.artist.scale
        listed = self.shots if len(self.shots) <= _MOST_BESIDE else []
        aspect = self.framing.frame_mm[0] / self.framing.frame_mm[1] if self.has_lens else 1.0
        width, height = box[2] - box[0], box[3] - box[1]
        items: list[Item] = []
        if listed and aspect < 1:
            side_mm = max(width - height * aspect, 2 * shot_list.column_mm(artist, listed) + 6 * u)
            high_mm = max((width - side_mm) / aspect, math.ceil(len(listed) / 2) * shot_list.row_mm(artist))
            spare_mm = max(height - high_mm, 0) / 2
            items = shot_list.columns(
                artist, listed, inset(box, width - side_mm + 6 * u, spare_mm, 0, spare_mm), 2
            )
            box = inset(box, 0, 0, side_mm, 0)
        elif listed:
            count = min(int(width / shot_list.column_mm(artist, listed)), 6)
            least_mm = math.ceil(len(listed) / count) * shot_list.row_mm(artist)
            list_mm = float(np.clip(height - width / aspect - 5 * u, least_mm, 1.9 * least_mm))
            items = shot_list.columns(artist, listed, inset(box, 0, 0, 0, height - list_mm), count)
            box = inset(box, 0, list_mm + 5 * u, 0, 0)
        room = floats([box[2] - box[0], box[3] - box[1]])
        spare_x, spare_y = (room - min(room[0] / aspect, room[1]) * floats([aspect, 1])) / 2
        if not self.has_lens:
            return self._on_sphere(box) + items
        return self._through_lens(inset(box, spare_x, spare_y, spare_x, spare_y)) + items

    def pages(self) -> list[Drawing]:
        pages = super().pages()
        if len(self.shots) > _MOST_BESIDE:
            sheet = lay_out(
                self.artist, self.size_mm, self.wording(self.notes())._replace(title=self.say("list"))
            )
            pages += [
                self.page(part + sheet.items) for part in shot_list.pages(self.artist, self.shots, sheet.box)
            ]
        return pages
