"""The `camera` view: the picture that a plan should give, and its shot list."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from sunplate.drawing.model import Bounds, Drawing, Item
from sunplate.pages.posters import shot_list
from sunplate.pages.posters.backdrop import SKY, Backdrop
from sunplate.pages.posters.camera_plan import CameraPlan
from sunplate.pages.posters.labels import Labels
from sunplate.pages.posters.loop import name_events
from sunplate.pages.posters.palette import blend
from sunplate.pages.posters.sheet import inset, lay_out
from sunplate.pages.posters.skyscape import Projection, aim_mark, runs
from sunplate.sky import frames
from sunplate.sky.vectors import Floats, Points, Vectors, floats

_STRAIGHT_MM = 1e6
"""The radius of a horizon that a lens draws straight, at A4."""
_MOST_BESIDE = 62
_FOUR_WAYS = ((1, 0), (0, 1), (-1, 0), (0, -1))


@dataclass(frozen=True)
class Camera(CameraPlan):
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
