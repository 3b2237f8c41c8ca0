"""A year's days and nights by the clock, with the prayer times or a star's hours drawn over them."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import shapely

from sunplate.almanac.days import Row
from sunplate.almanac.tables import table_rows
from sunplate.almanac.year_of_light import YearOfLight, real_year_of_light
from sunplate.design.almanac import SUN_HORIZON_DEG, TableOptions
from sunplate.design.calendars import Year
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of
from sunplate.pages.almanac.tones import sky_colour
from sunplate.pages.daylight_chart import SKIES, DaylightChart
from sunplate.pages.legend import Legend, Swatch
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, floats

# Each curve: the column, and a pen whose dashes tell it from the others.
_CURVES = {
    "sun": {"noon": "date"},
    "star": {"rise": "dec_jun", "transit": "mark", "set": "jun_dec"},
    "prayer": {"fajr": "jun_dec", "dhuhr": "date", "asr": "prayer", "maghrib": "temporal", "isha": "qibla"},
}
_DIRECT_SUN_CURVES = {"first_sun": "dec_jun", "last_sun": "jun_dec"}
_LEAP_H = 1.5
"""A curve runs on through a change of the clocks, but not where a prayer's rule gives way to another."""
_SCALE_MARGIN_EM, _FOOT_EM, _HEAD_EM = 1.5, 2.6, 0.4
_TALL_CHART_EM, _MIDDLING_CHART_EM = 22, 11
"""The least heights at which there is room to number every second hour, and every third."""
_MARK_OVERHANG_MM = 0.6


def _pens(options: TableOptions) -> dict[str, str]:
    return _CURVES[options.kind] | (_DIRECT_SUN_CURVES if options.has_direct_sun else {})


@lru_cache(maxsize=2)
def _light(options: TableOptions, year: Year) -> YearOfLight:
    """Kept for the next month's page. A star's --horizon is the star's own, and does not move the Sun's."""
    horizon_deg = SUN_HORIZON_DEG if options.kind == "star" else options.horizon_deg
    return real_year_of_light(LocalSun(options.place, year), horizon_deg)


@lru_cache(maxsize=2)
def _events(options: TableOptions, year: Year) -> dict[str, Floats]:
    """Each curve's instants over the whole year, in days from its first midnight as the clocks run."""
    rows = table_rows(replace(options, year=year.number, month=None, from_=None, to=None))
    midnight = dt.datetime.combine(year.first, dt.time())
    events = {}
    for name in _pens(options):
        # Once a year a star rises twice on one date.
        times = [row.get(column) for row in rows for column in (name, f"{name}_2")]
        events[name] = floats(
            [(time.replace(tzinfo=None) - midnight) / dt.timedelta(days=1) for time in times if time]
        )
    return events


def _legend(artist: Artist, options: TableOptions) -> Legend:
    """The prayers' own lines mark the twilights that matter there, so their legend leaves the skies out."""
    legend, say, kind = Legend(), artist.words.say, options.kind
    for name, pen in _pens(options).items():
        legend.add(pen, say(f"almanac_columns.{name}"))
    if kind != "prayer":
        for sky in reversed(SKIES):
            legend.add(Swatch(_colour(artist, kind, sky)), say(f"almanac_chart.{sky}"))
    return legend


def _colour(artist: Artist, kind: str, sky: str) -> str | None:
    """On the Sun's page the skies are the subject. On the others they are a ground for lines, and pale."""
    return sky_colour(artist, sky, pale=kind != "sun")


def _skies(artist: Artist, chart: DaylightChart, kind: str) -> list[Item]:
    """A template that fills nothing has the bands in outline."""
    items: list[Item] = []
    for sky, area in chart.areas.items():
        colour = _colour(artist, kind, sky)
        if sky == "night":
            items.append(artist.draw("tint", area, fill=colour))
        elif not area.is_empty:
            items.append(artist.draw("tint", area, None if colour else "fine", colour, kind="sky", value=sky))
    return items


def _hour_step(height_em: float) -> int:
    if height_em > _TALL_CHART_EM:
        return 2
    return 3 if height_em > _MIDDLING_CHART_EM else 6


def _hours(artist: Artist, chart: DaylightChart) -> list[Item]:
    _, bottom, _, top = chart.box
    step = _hour_step((top - bottom) / artist.em("tick"))
    hours = range(chart.first_hour, chart.first_hour + 24 + 1, step)
    return chart.axes.levels(
        artist, hours, lambda hour: artist.words.number(hour - 24 if hour > 24 else hour)
    )


def _curves(artist: Artist, chart: DaylightChart, options: TableOptions, year: Year) -> list[Item]:
    items: list[Item] = []
    for name, pen in _pens(options).items():
        curve = chart.curve(_events(options, year)[name], _LEAP_H)
        if not curve.is_empty:
            items.append(artist.draw("curves", curve, pen, kind="event", value=name))
    return items


def _marked(artist: Artist, chart: DaylightChart, year: Year, rows: Sequence[Row]) -> Item:
    """A frame round the page's own days."""
    first, last = (rows[0]["date"] - year.first).days, (rows[-1]["date"] - year.first).days
    left, top = chart.at(chart.first_hour, first)
    right, bottom = chart.at(chart.first_hour + 24, last + 1)
    overhang_mm = _MARK_OVERHANG_MM * artist.scale
    return artist.draw("curves", shapely.box(left, bottom - overhang_mm, right, top + overhang_mm), "hour")


def daylight_chart(
    artist: Artist,
    options: TableOptions,
    year: Year,
    marked: Sequence[Row],
    width_mm: float,
    height_mm: float,
) -> list[Item]:
    """Time runs down the page: from midnight, or for a star from noon, so that its night is whole."""
    em = artist.em("tick")
    legend = _legend(artist, options).draw_rows(artist, width_mm)
    _, legend_mm = size_of(legend)
    box = (_SCALE_MARGIN_EM * em, legend_mm + _FOOT_EM * em, width_mm, height_mm - _HEAD_EM * em)
    chart = DaylightChart(_light(options, year), box, first_hour=12 if options.kind == "star" else 0)
    items = [
        *_skies(artist, chart, options.kind),
        *chart.axes.months(artist, year),
        *_hours(artist, chart),
        *_curves(artist, chart, options, year),
        artist.draw("curves", chart.frame, "fine", id="frame"),
    ]
    if marked:
        items.append(_marked(artist, chart, year, marked))
    return items + anchored(legend, width_mm / 2, 0, 0.5, 0)
