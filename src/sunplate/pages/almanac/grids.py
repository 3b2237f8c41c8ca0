"""A whole year at a glance, a cell for each day: sunrises and sunsets, or the Moon's face."""

from collections.abc import Sequence

import shapely

from sunplate.almanac.days import Row
from sunplate.design.almanac import TableOptions
from sunplate.design.calendars import Year, from_date
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.almanac import wording
from sunplate.pages.almanac.columns import is_waxing
from sunplate.pages.almanac.tones import moon_face
from sunplate.sky.vectors import floats


def sun_grid(
    artist: Artist, year: Year, rows: Sequence[Row], width_mm: float, height_mm: float
) -> list[Item]:
    """Months across and days down."""
    words, em, small = artist.words, artist.em("tick"), artist.scaled(0.96)
    days_mm, head_mm = 2 * em, 3.5 * em
    month_mm, row_mm = (width_mm - days_mm) / 12, (height_mm - head_mm) / 31

    def x(months: float) -> float:
        return abs(artist.start * width_mm - days_mm - months * month_mm)

    def y(day: float) -> float:
        return -head_mm - (day - 0.5) * row_mm

    bands = [shapely.box(0, y(day + 0.5), width_mm, y(day - 0.5)) for day in range(2, 32, 2)]
    items: list[Item] = [
        artist.draw("tint", shapely.MultiPolygon(bands), fill="sunlit"),
        artist.draw(
            "ornament", [[(0, level), (width_mm, level)] for level in (0, -head_mm, -height_mm)], "gilt"
        ),
        artist.draw("ornament", [[(x(n), 0), (x(n), -height_mm)] for n in range(12)], "rim"),
    ]
    for day in range(1, 32):
        items.append(
            artist.text(
                words.number(day), "tick", x(-days_mm / month_mm / 2), y(day), middle=True, colour="dates"
            )
        )
    for n, start in enumerate(year.month_starts()):
        items.append(
            artist.squeezed(
                words.month(start), "column", 0.92 * month_mm, x(n + 0.5), -1.5 * em, kind="month-label"
            )
        )
        for part, key in ((0.27, "rise"), (0.73, "set")):
            text = words.say(f"almanac_columns.short_{key}")
            items.append(
                artist.squeezed(text, "small", 0.44 * month_mm, x(n + part), -2.85 * em, kind="column-label")
            )
    for row in rows:
        _, month, day = from_date(year.calendar, row["date"])
        if row["note"]:
            text = words.say("almanac.polar_day" if row["note"] == "always up" else "almanac.polar_night")
            items.append(
                small.squeezed(
                    text, "caption", 0.9 * month_mm, x(month - 0.5), y(day), middle=True, kind="cell-label"
                )
            )
            continue
        for part, name, colour in ((0.27, "sunrise", "ink"), (0.73, "sunset", "dec_jun")):
            text, at = wording.event(words, row, name), (x(month - 1 + part), y(day))
            items.append(
                small.squeezed(
                    text, "tick", 0.45 * month_mm, *at, middle=True, colour=colour, kind="cell-label"
                )
            )
    return items


def phase_grid(
    artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row], width_mm: float
) -> list[Item]:
    """Days across and months down. The full Moon is ringed."""
    words, em, starts = artist.words, artist.em("tick"), year.month_starts()
    names_mm = max(artist.width_mm(words.month(start, short=True), "column") for start in starts) + 0.6 * em
    cell_mm = (width_mm - names_mm) / 31

    def x(day: float) -> float:
        return abs(artist.start * width_mm - names_mm - (day - 0.5) * cell_mm)

    items: list[Item] = [
        artist.text(words.number(day), "tick", x(day), -0.25 * cell_mm, colour="dates")
        for day in range(1, 32)
    ]
    for month, start in enumerate(starts, 1):
        at = artist.start * width_mm, -1.08 * month * cell_mm
        items.append(
            artist.text(
                words.month(start, short=True), "column", *at, artist.start, middle=True, kind="month-label"
            )
        )
    for row in rows:
        _, month, day = from_date(year.calendar, row["date"])
        centre = floats([x(day), -1.08 * month * cell_mm])
        items += moon_face(
            artist, row["illuminated"], is_waxing(row), options.place.lat, 0.39 * cell_mm, centre
        )
        if row["phase"] == "full":
            items.append(artist.disc("moon", centre, 0.5 * cell_mm, "date"))
    return items
