"""A plate as coordinates, for setting it out with a tape."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from sunplate.design.calendars import from_date
from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.dials.analemmatic import Ellipse
from sunplate.dials.families.hours import crossing_day, hour_angle_deg
from sunplate.dials.plate import Plate
from sunplate.dials.shepherd import facing_the_sun
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import floats


class Spot(NamedTuple):
    kind: str
    value: str
    date: dt.date | None
    x_mm: float
    y_mm: float


def chosen_dates(sun: LocalSun) -> list[dt.date]:
    """Every fifth day of each month, and the solstices."""
    fifths = (d for d in sun.year.days() if from_date(sun.year.calendar, d)[2] in range(1, 30, 5))
    return sorted({*fifths, *map(sun.date_of, sun.solstice_days)})


def _hour_spots(design: Design, sun: LocalSun, plate: Plate) -> Iterator[Spot]:
    dates = chosen_dates(sun)
    days = floats([sun.day_of(date) for date in dates])
    by_edge = plate.fin is not None and plate.fin.is_style and not design.has_eights
    seen = sun.airless_at if by_edge else sun.at
    for value, line in plate.joined("hour").items():
        instants = crossing_day(design, sun, days, read_clock(value))
        directions = seen(instants)
        if design.type == "shepherd":
            directions = facing_the_sun(directions, days / sun.year.length_days)
        points = plate.shadow_mm(directions)
        on_plate = shapely.contains_xy(plate.field, points[:, 0], points[:, 1])
        for date, instant, (x, y), shown in zip(dates, instants, points.tolist(), on_plate, strict=True):
            if shown and plate.half in ("both", sun.half_of(instant)):
                yield Spot("hour", value, date, x, y)
        if by_edge:
            yield from (
                Spot("hour-end", value, None, x, y) for x, y in shapely.get_coordinates(line).tolist()
            )


def _ellipse_spots(design: Design, sun: LocalSun, plate: Plate) -> Iterator[Spot]:
    ellipse, dates = Ellipse.of(design), {*chosen_dates(sun), *design.marked_days}
    for line in plate.of_kind("hour"):
        yield Spot(
            "hour",
            line.value,
            None,
            *ellipse.marker_mm(hour_angle_deg(design, sun, read_clock(line.value))).tolist(),
        )
    for tick in plate.ticks:
        if tick.date in dates:
            yield Spot("stand", tick.date.isoformat(), tick.date, *tick.point_mm)
    for kind, x_mm in (("focus", ellipse.focus_mm), ("peg", ellipse.half_axis_mm)):
        yield from (
            Spot(kind, name, None, way * ellipse.north * x_mm, 0.0)
            for name, way in (("west", -1), ("east", 1))
        )


def spots(design: Design, sun: LocalSun, plate: Plate) -> Iterator[Spot]:
    """Hour lines by date; every other line by enough of its points to draw it to a thousandth of the plate."""
    if design.type == "analemmatic":
        yield from _ellipse_spots(design, sun, plate)
        return
    yield Spot("foot", f"{plate.height_mm:g}", None, 0.0, 0.0)
    for centre in plate.fin.centres_mm if plate.fin else ():
        yield Spot("centre", "", None, *centre.tolist())
    yield from _hour_spots(design, sun, plate)
    tolerance_mm = float(np.sqrt(plate.edge.area)) / 2000
    for line in plate.lines:
        if line.kind not in ("hour", "minute"):
            date = line.dates[0] if line.kind == "date" else None
            for x, y in shapely.get_coordinates(line.geometry.simplify(tolerance_mm)).tolist():
                yield Spot(line.kind, line.value, date, x, y)
    for x, y in shapely.get_coordinates(plate.edge.simplify(tolerance_mm))[:-1].tolist():
        yield Spot("plate", "", None, x, y)
