"""A year's days and nights by the clock, with the prayer times or a star's hours drawn over them."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.almanac.days import Days, Row
from sunplate.almanac.sun import TWILIGHTS_DEG, SolarDays
from sunplate.almanac.tables import table_rows
from sunplate.design.almanac import SUN_HORIZON_DEG, TableOptions
from sunplate.design.calendars import Year
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of
from sunplate.pages.almanac.tones import SKIES, sky_colour
from sunplate.pages.axes import Axes
from sunplate.pages.legend import Legend, Swatch
from sunplate.sky.frames import half_arc_deg
from sunplate.sky.sun import declination_and_eot
from sunplate.sky.vectors import Floats, floats

# Each curve: the column, and a pen whose dashes tell it from the others.
_CURVES = {
    "sun": {"noon": "date"},
    "star": {"rise": "dec_jun", "transit": "mark", "set": "jun_dec"},
    "prayer": {"fajr": "jun_dec", "dhuhr": "date", "asr": "prayer", "maghrib": "temporal", "isha": "qibla"},
}
_BREAK_H = 1.5


@dataclass(frozen=True)
class _Sky:
    """A year in the chart's own units: days across, and hours of the clock."""

    bands: dict[str, BaseGeometry]
    curves: dict[str, BaseGeometry]


def _band(days: Floats, noon_h: Floats, half_h: Floats) -> BaseGeometry:
    """The hours within `half_h` of noon, and the same a day earlier and later."""
    half_h = np.where(half_h >= 12, 13.0, half_h)
    outline = np.vstack(
        [np.column_stack([days, noon_h - half_h]), np.column_stack([days, noon_h + half_h])[::-1]]
    )
    return shapely.union_all(
        [shapely.Polygon(outline + np.array([0, shift])).buffer(0) for shift in (-24, 0, 24, 48)]
    )


def _hour(time: dt.datetime | None) -> float:
    return np.nan if time is None else time.hour + time.minute / 60 + time.second / 3600


def _curve(days: Floats, hours: Floats) -> BaseGeometry:
    """Broken where the event is missing or leaps, and repeated so that it runs on through midnight."""
    known = np.isfinite(hours)
    points = np.column_stack([days[known], np.unwrap(hours[known], period=24)])
    steps = np.abs(np.diff(points, axis=0))
    runs = np.split(points, 1 + np.flatnonzero((steps[:, 0] > 1.5) | (steps[:, 1] > _BREAK_H)))
    shifts = [np.array([0, shift]) for shift in (-48, -24, 0, 24, 48)]
    return shapely.MultiLineString([run + shift for run in runs if len(run) > 1 for shift in shifts])


@lru_cache(maxsize=2)
def _sky(options: TableOptions, year: Year) -> _Sky:
    whole = replace(options, year=year.number, month=None, from_=None, to=None)
    days = Days.between(whole.first, whole.last, options.tzinfo)
    across = floats([(date - whole.first).days + 0.5 for date in days.dates])
    across[[0, -1]] = 0, year.length_days
    noons = SolarDays(options.place, days).noons
    noon_h, declination_deg = 12 + days.past_midday_min(noons) / 60, declination_and_eot(noons)[0]
    horizon_deg = SUN_HORIZON_DEG if options.kind == "star" else options.horizon_deg
    altitudes_deg = {**dict(reversed(TWILIGHTS_DEG.items())), "day": horizon_deg}
    rows = table_rows(whole)
    return _Sky(
        {
            name: _band(across, noon_h, half_arc_deg(declination_deg, altitude_deg, options.place.lat) / 15)
            for name, altitude_deg in altitudes_deg.items()
        },
        {name: _curve(across, floats([_hour(row[name]) for row in rows])) for name in _CURVES[options.kind]},
    )


def _legend(artist: Artist, kind: str) -> Legend:
    """The prayers' own lines mark the twilights that matter there, so their legend leaves the skies out."""
    legend, say = Legend(), artist.words.say
    for name, pen in _CURVES[kind].items():
        legend.add(pen, say(f"almanac_columns.{name}"))
    if kind != "prayer":
        for sky in SKIES:
            legend.add(Swatch(_colour(artist, kind, sky)), say(f"almanac_chart.{sky}"))
    return legend


def _colour(artist: Artist, kind: str, sky: str) -> str | None:
    """On the Sun's page the skies are the subject. On the others they are a ground for lines, and pale."""
    return sky_colour(artist, sky, pale=kind != "sun")


def _marked(artist: Artist, axes: Axes, year: Year, rows: Sequence[Row]) -> list[Item]:
    """A frame round the page's own days."""
    first, last = (rows[0]["date"] - year.first).days, (rows[-1]["date"] - year.first).days + 1
    (left, top), (right, bottom) = axes.at([first, last], axes.y_span[::-1])
    reach = 0.6 * artist.scale
    return [artist.draw("curves", shapely.box(left, bottom - reach, right, top + reach), "hour")]


def daylight_chart(
    artist: Artist,
    options: TableOptions,
    year: Year,
    marked: Sequence[Row],
    width_mm: float,
    height_mm: float,
) -> list[Item]:
    """Time runs down the page: from midnight, or for a star from noon, so that its night is whole."""
    sky, em, key = (
        _sky(options, year),
        artist.em("tick"),
        _legend(artist, options.kind).draw_rows(artist, width_mm),
    )
    first_h = 12 * (options.kind == "star")
    foot_mm = size_of(key)[1] + 2.6 * em
    axes = Axes(
        (1.5 * em, foot_mm, width_mm, height_mm - 0.4 * em), (0, year.length_days), (first_h + 24, first_h)
    )
    frame = shapely.box(*axes.box)

    def placed(geometry: BaseGeometry) -> BaseGeometry:
        return (
            shapely.transform(geometry, lambda points: axes.at(*points.T)).intersection(frame).simplify(0.01)
        )

    pale = options.kind != "sun"
    items: list[Item] = [artist.draw("tint", frame, fill=sky_colour(artist, "night", pale=pale))]
    for name, band in sky.bands.items():
        if not (area := placed(band)).is_empty:
            colour = sky_colour(artist, name, pale=pale)
            items.append(
                artist.draw("tint", area, None if colour else "fine", colour, kind="sky", value=name)
            )
    step = 2 if axes.box[3] - axes.box[1] > 22 * em else 3 if axes.box[3] - axes.box[1] > 11 * em else 6
    hours = range(first_h, first_h + 25, step)
    items += axes.months(artist, year)
    items += axes.levels(artist, hours, lambda hour: artist.words.number(hour - 24 * (hour > 24)))
    for name, pen in _CURVES[options.kind].items():
        if not (curve := placed(sky.curves[name])).is_empty:
            items.append(artist.draw("curves", curve, pen, kind="event", value=name))
    items.append(artist.draw("curves", frame, "fine"))
    items += _marked(artist, axes, year, marked) if marked else []
    return items + anchored(key, width_mm / 2, 0, 0.5, 0)
