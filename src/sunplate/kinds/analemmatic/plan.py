"""The ellipse, its markers and its date scale, drawn on a plate."""

import datetime as dt
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.dials.model import Model
from sunplate.dials.outlines import ellipse_points
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.drawing.placement import Clearings, Space
from sunplate.kinds.analemmatic.model import Ellipse
from sunplate.pages import ornament
from sunplate.pages.dial import lines, numerals, panels
from sunplate.pages.dial.arrange import arrange
from sunplate.pages.dial.plate import PlateArt


def date_scale(
    artist: Artist, plate: Plate, half_width_mm: float, marked: Mapping[dt.date, str]
) -> list[Item]:
    """A ladder with a half-year on each side."""
    ys = [tick.point_mm[1] for tick in plate.ticks]
    slab = shapely.box(-half_width_mm, min(ys), half_width_mm, max(ys))
    items: list[Item] = [
        artist.draw("tint", slab, fill="sunlit"),
        artist.draw("dates", slab.exterior, "date"),
    ]
    items.append(artist.draw("dates", [(0, min(ys)), (0, max(ys))], "gnomon"))
    for tick in plate.ticks:
        if tick.day_of_month == 1 or tick.date in marked:
            rung = np.outer([0, half_width_mm], tick.outward) + tick.point_mm
            pen = "mark" if tick.date in marked else "date"
            items.append(artist.draw("dates", rung, pen, kind="stand", value=tick.date.isoformat()))
    return items


def month_names(artist: Artist, plate: Plate, half_width_mm: float, around: list[Item]) -> list[Item]:
    """Each between its first day's rung and the next's; or else past the ladder's end, or beside it."""
    reach_mm = max(abs(tick.point_mm[1]) for tick in plate.ticks)
    space = Space(
        shapely.box(-half_width_mm, -reach_mm, half_width_mm, reach_mm).buffer(8 * artist.em("tick"))
    )
    space.add(item for item in around if item.role != "tint")
    names: list[Item] = []
    middles = [tick for tick in plate.ticks if tick.day_of_month == 15]
    for tick in sorted(middles, key=lambda tick: abs(tick.point_mm[1])):
        name = artist.text(artist.words.month(tick.date, short=True), "tick", kind="tick-label")
        y, em = tick.point_mm[1], name.run.size_mm
        outside = half_width_mm + name.run.advance_mm / 2 + 0.4 * em
        spots = [(half_width_mm / 2, abs(y))]
        spots += [(half_width_mm / 2, reach_mm + 0.7 * em)] * bool(abs(y) > 0.96 * reach_mm)
        spots += [(outside, abs(y) + lift * em) for lift in (0, 0.5, -0.5, 1, -1)]
        placed = space.place(name, np.multiply(spots, [tick.outward[0], np.sign(y)]), 0.08 * em)
        names += [placed] if placed else []
    return names


def plan(
    artist: Artist, design: Design, model: Model, build_words: Sequence[str], note: str = ""
) -> PlateArt:
    """`model` may be smaller than the design."""
    sun, plate, ellipse = model.sun, model.plates[0], Ellipse.of(model.design)
    artist = artist.scaled(plate.outline.scale)
    words, major = artist.words, ellipse.half_axis_mm
    rules, inside = ornament.border(artist, plate.edge)
    curve = shapely.LinearRing(ellipse_points(major, ellipse.minor_mm))
    floor = curve.buffer(0.07 * major)
    hours = numerals.hour_targets(plate, design.step)
    stones: list[Item] = [artist.draw("ornament", floor, "rim")]
    stones += [
        artist.disc("ornament", line.geometry.centroid.coords[0], 0.048 * major, "gilt", "plate")
        for line in hours
    ]
    for side, x in (("west", -ellipse.north * major), ("east", ellipse.north * major)):
        stones.append(
            artist.disc("ellipse", (x, 0), 0.9 * artist.scale, fill="jun_dec", kind="peg", value=side)
        )
    drawn: list[Item] = [
        artist.draw("ellipse", curve, "date", kind="ellipse"),
        *lines.lines(artist, plate, design.step),
    ]
    drawn += [
        artist.disc("ellipse", (x, 0), 0.5 * artist.scale, fill="gilt", kind="focus")
        for x in (-ellipse.focus_mm, ellipse.focus_mm)
    ]
    # In the tropics the ladder crosses the ellipse, and must leave the midday markers their room.
    crosses = max(abs(tick.point_mm[1]) for tick in plate.ticks) > ellipse.minor_mm - 0.07 * major
    half_width_mm = (0.025 if crosses else 0.17) * major
    scale = date_scale(artist, plate, half_width_mm, design.marked_days)
    space = Space(inside)
    space.add(drawn + scale + stones)
    numbers = numerals.number_lines(artist, space, hours, numerals.hour_numeral, numerals.at_ends(1, -1))
    scale += month_names(artist, plate, half_width_mm, [*scale, *drawn, *stones[1:], *numbers])
    space.add(scale)
    key = panels.legend(artist, design, sun, plate, [], False)
    for date, text in design.marked_days.items():
        key.add("mark", words.join(words.day(date), text))
    key.add(None, note)
    blocks, left_over = arrange(
        artist,
        Clearings(space, floor),
        panels.panels(artist, design, sun, plate, key, build_words),
        plate.edge.bounds,
    )
    centre = artist.disc(
        "gnomon", (0, 0), 0.5 * artist.scale, fill="ink", id="foot", height=f"{plate.height_mm:.10g}"
    )
    band = artist.draw("tint", floor, fill="sunlit")
    return PlateArt(
        [
            *lines.ground(artist, plate),
            band,
            *rules,
            stones[0],
            *scale,
            *stones[1:],
            *drawn,
            centre,
            *numbers,
            *blocks,
        ],
        left_over,
    )
