"""Words along the date lines, and the dated ticks on the noon figure-eight."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.design.dial import Design
from sunplate.design.typed.times import format_clock
from sunplate.dials.plate import Plate
from sunplate.dials.quarters import quarters
from sunplate.dials.ticks import Tick
from sunplate.dials.tracer import Line
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text, size_of
from sunplate.drawing.placement import Space, upright
from sunplate.pages.dial.facts import sign_glyph
from sunplate.pages.dial.lines import half_pen
from sunplate.sky.local import LocalSun

# A caption reads best level, on a straight stretch, over its line, toward the left, and out of the shadow's way.
_SLOPE_COST, _BEND_COST, _UNDERNEATH_COST, _RIGHT_HAND_COST, _BUSY_COST = 1 / 45, 3.0, 0.3, 0.05, 2.0
_GAPS_FROM_THE_LINE = (2.2, 5.0)
"""The second clears the quarter-hour marks."""
_MOST_BEND = 0.6
"""In heights of the caption, how far its line may bow away from it."""
_CLEARLY_NEARER = 1.15
_TICK_MM, _LEAST_TICK_MM = 1.5, 0.7
_TICKS_APART, _CROWDED_TICKS = 0.9, 0.5
"""In lengths of a tick: how far apart most should be, and how near any may be."""
_QUARTER, _HALF_HOUR = 0.75, 1.25
"""In lengths of a tick."""


def _signs(line: Line) -> str:
    """The signs that the Sun enters on the days of a line of constant declination."""
    if line.kind != "declination":
        return ""
    # It enters one about the 21st of each month, and Aries in March.
    return " ".join(sign_glyph((date.month - 3) % 12) for date in line.dates)


def _wordings(artist: Artist, line: Line, briefly: bool) -> list[str]:
    """From the fullest to the shortest."""
    words = artist.words
    names = words.join(*(words.say(name) for name in line.names if name != "legend.mark"))
    days, short = (words.join(*(words.day(date, short=s) for date in line.dates)) for s in (False, True))
    if line.caption:
        return [words.join(line.caption, days), words.join(line.caption, short), line.caption]
    if line.kind != "declination":
        return [names] if names else [short] if briefly else [days, short]
    is_season = line.names[0].startswith("seasons.")
    wordings = [words.join(names, days), words.join(names, short), names, short] if is_season else [names]
    return wordings[-1:] if briefly else wordings


def _labels(artist: Artist, line: Line, briefly: bool) -> Iterator[Text]:
    """Each wording after the line's signs; then the shortest without them; then the signs alone."""
    colour = artist.template.pens["mark"]["colour"] if "legend.mark" in line.names else None
    label = partial(artist.text, style="caption", colour=colour, kind=f"{line.kind}-label", value=line.value)
    wordings, signs = _wordings(artist, line, briefly), "" if artist.stout else _signs(line)
    if not signs:
        yield from map(label, wordings)
        return
    for wording in wordings:
        plain, signed = label(wording).run, label(f"{signs} {wording}")
        # The signs are pictures, and no part of the words that a search or a screen reader finds.
        yield replace(signed, run=replace(signed.run, text=plain.text, visual=plain.visual))
    yield from map(label, (wordings[-1], signs))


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
            for side, gaps in itertools.product((1, -1), _GAPS_FROM_THE_LINE):
                rise = side * (height / 2 + gaps * gap_mm + np.maximum(side * sag, 0))
                centres = (a + b) / 2 + normal * rise[:, None]
                cost = _SLOPE_COST * np.abs(angles) + _BEND_COST * np.abs(sag) / height
                cost += _UNDERNEATH_COST * (side < 0) + _RIGHT_HAND_COST * (centres[:, 0] > 0)
                if busy is not None:
                    cost += _BUSY_COST * shapely.contains_xy(busy, *centres.T)
                spots.append(np.column_stack([cost, centres, angles])[np.abs(sag) < _MOST_BEND * height])
    if not spots:
        return None
    rows = np.concatenate(spots)
    rows = rows[np.argsort(rows[:, 0], kind="stable")]

    def accept(box: Any) -> bool:
        return not len(others) or bool(
            shapely.distance(box.centroid, others).min() > _CLEARLY_NEARER * geometry.distance(box.centroid)
        )

    return space.place(label, rows[:, 1:3], gap_mm, rows[:, 3], accept)


def date_captions(
    artist: Artist, space: Space, lines: Sequence[Line], sunlit: BaseGeometry, *, briefly: bool = False
) -> tuple[list[Item], list[Line]]:
    """The captions, and the marked days that found no room for theirs."""
    items: list[Item] = []
    unnamed = []
    for line in sorted(lines, key=lambda line: not line.caption):
        others = [other.geometry for other in lines if other is not line and not line.caption]
        for label in _labels(artist, line, briefly):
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
    every = next((n for n in (1, 5, 10) if n * usual_mm >= _TICKS_APART * length_mm), 0)
    items: list[Item] = []
    for tick, point, pace_mm in zip(ticks, points, np.append(day_mm, day_mm[-1]), strict=False):
        first = tick.day_of_month == 1
        minor = every and (tick.day_of_month - 1) % every == 0 and (every == 1 or tick.day_of_month < 30)
        if first or (minor and every * pace_mm >= _CROWDED_TICKS * length_mm):
            ends = [point, point + np.array(tick.outward) * length_mm * (1 if first else 0.5)]
            colour = artist.template.pens[half_pen(tick.half)]["colour"]
            items.append(
                artist.draw("ticks", ends, "tick", colour=colour, kind="tick", value=tick.date.isoformat())
            )
    return items


def _tick_mm(artist: Artist) -> float:
    return max(_TICK_MM * artist.scale, _LEAST_TICK_MM)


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


def quarter_marks(artist: Artist, design: Design, sun: LocalSun, plate: Plate) -> list[Item]:
    """Along each date line. Where a line serves two days, each has its own side, and its half-year's colour."""
    items: list[Item] = []
    length_mm = _tick_mm(artist)
    for line in plate.of_kind("declination", "date"):
        is_shared = design.has_eights and len(line.dates) > 1
        for date in line.dates if is_shared else line.dates[:1]:
            marks = quarters(design, sun, plate, line, date)
            reach = ((0, 1) if marks.half == "dec-jun" else (0, -1)) if is_shared else (-0.6, 0.6)
            colour = artist.template.pens[half_pen(marks.half) if is_shared else "date"]["colour"]
            for time, point, way, apart_mm in zip(*marks[2:], strict=True):
                is_half = time % 30 == 0
                if apart_mm * (2 if is_half else 1) >= _TICKS_APART * length_mm:
                    ends = point + np.outer(reach, way) * length_mm * (_HALF_HOUR if is_half else _QUARTER)
                    value, day = format_clock(int(time)), date.isoformat()
                    items.append(
                        artist.draw(
                            "ticks", ends, "tick", colour=colour, kind="quarter", value=value, date=day
                        )
                    )
    return items
