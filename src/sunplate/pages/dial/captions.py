"""Words along the date lines, and the dated ticks on the noon figure-eight."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.dials.ticks import Tick
from sunplate.dials.tracer import Line
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text, size_of
from sunplate.drawing.placement import Space, upright
from sunplate.pages.dial.lines import half_pen


def _wordings(artist: Artist, line: Line) -> list[str]:
    """From the fullest to the shortest."""
    words = artist.words
    names = words.join(*(words.say(name) for name in line.names if name != "legend.mark"))
    days, short = (words.join(*(words.day(date, short=s) for date in line.dates)) for s in (False, True))
    if line.caption:
        return [words.join(line.caption, days), words.join(line.caption, short), line.caption]
    if line.kind == "declination" and line.names[0].startswith("seasons."):
        return [words.join(names, days), words.join(names, short), names, short]
    return [names] if names else [days, short]


def along(
    space: Space,
    label: Text,
    geometry: BaseGeometry,
    others: Sequence[BaseGeometry] = (),
    busy: BaseGeometry | None = None,
) -> Text | None:
    """Set `label` along a straight stretch of a line, nearer it than `others`, and outside `busy` if it can."""
    width, height = size_of([label])
    gap_mm = 0.16 * label.run.size_mm
    spots: list[Any] = []
    for part in shapely.get_parts(geometry):
        if part.length > width:
            middles = np.linspace(width / 2, part.length - width / 2, 60)
            a, middle, b = (
                shapely.get_coordinates(part.interpolate(middles + d * width / 2)) for d in (-1, 0, 1)
            )
            angles = upright(np.degrees(np.arctan2(*(b - a).T[::-1])))
            normal = np.column_stack([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
            sag = np.einsum("ij,ij->i", middle - (a + b) / 2, normal)
            for side in (1, -1):
                rise = side * (height / 2 + 2.2 * gap_mm + np.maximum(side * sag, 0))
                centres = (a + b) / 2 + normal * rise[:, None]
                # Level, straight and toward the left of the plate reads best.
                cost = (
                    np.abs(angles) / 45
                    + 3 * np.abs(sag) / height
                    + (side < 0) * 0.3
                    + (centres[:, 0] > 0) * 0.05
                )
                if busy is not None:
                    cost += 2 * shapely.contains_xy(busy, *centres.T)
                spots.append(np.column_stack([cost, centres, angles])[np.abs(sag) < 0.6 * height])
    if not spots:
        return None
    rows = np.concatenate(spots)
    rows = rows[np.argsort(rows[:, 0], kind="stable")]

    def accept(box: Any) -> bool:
        return not len(others) or bool(
            shapely.distance(box.centroid, others).min() > 1.15 * geometry.distance(box.centroid)
        )

    return space.place(label, rows[:, 1:3], gap_mm, rows[:, 3], accept)


def date_captions(
    artist: Artist, space: Space, lines: Sequence[Line], sunlit: BaseGeometry
) -> tuple[list[Item], list[Line]]:
    """The captions, and the marked days that found no room for theirs."""
    items: list[Item] = []
    unnamed = []
    for line in sorted(lines, key=lambda line: not line.caption):
        others = [other.geometry for other in lines if other is not line and not line.caption]
        colour = artist.template.pens["mark"]["colour"] if "legend.mark" in line.names else None
        for wording in _wordings(artist, line):
            label = artist.text(
                wording, "caption", colour=colour, kind=f"{line.kind}-label", value=line.value
            )
            if placed := along(space, label, line.geometry, others, sunlit):
                items.append(placed)
                break
        else:
            unnamed += [line] * bool(line.caption)
    return items, unnamed


def tick_marks(artist: Artist, ticks: Sequence[Tick]) -> list[Item]:
    """The first of each month; and every tenth, fifth or single day where the days lie far enough apart."""
    if not ticks:
        return []
    points = np.array([tick.point_mm for tick in ticks])
    day_mm = np.hypot(*np.diff(points, axis=0).T) if len(ticks) > 1 else np.zeros(1)
    length_mm = _tick_mm(artist)
    usual_mm = sorted(day_mm)[len(day_mm) // 2]  # np.median would load numpy.ma
    every = next((n for n in (1, 5, 10) if n * usual_mm >= 0.9 * length_mm), 0)
    items: list[Item] = []
    for tick, point, pace_mm in zip(ticks, points, np.append(day_mm, day_mm[-1]), strict=False):
        first = tick.day_of_month == 1
        minor = every and (tick.day_of_month - 1) % every == 0 and (every == 1 or tick.day_of_month < 30)
        if first or (minor and every * pace_mm >= 0.5 * length_mm):
            ends = [point, point + np.array(tick.outward) * length_mm * (1 if first else 0.5)]
            colour = artist.template.pens[half_pen(tick.half)]["colour"]
            items.append(
                artist.draw("ticks", ends, "tick", colour=colour, kind="tick", value=tick.date.isoformat())
            )
    return items


def _tick_mm(artist: Artist) -> float:
    return max(1.5 * artist.scale, 0.7)


def tick_labels(artist: Artist, space: Space, ticks: Sequence[Tick]) -> list[Item]:
    """The month's name at the tick of its first day."""
    firsts = [tick for tick in ticks if tick.day_of_month == 1]
    items: list[Item] = []
    for tick in firsts:
        colour = artist.template.pens[half_pen(tick.half)]["colour"]
        name = artist.words.month(tick.date, short=True)
        label = artist.text(name, "tick", colour=colour, kind="tick-label", value=tick.date.isoformat())
        tip = np.array(tick.point_mm) + np.array(tick.outward) * _tick_mm(artist)
        em = label.run.size_mm
        if placed := space.place_near(label, tip, tick.outward, 0.17 * em, 0.9 * em, spread_deg=60):
            items.append(placed)
    return items
