"""Which blocks stand on which almanac page."""

from collections.abc import Sequence
from itertools import groupby

from sunplate.almanac.days import Row
from sunplate.almanac.tables import Progress
from sunplate.design.almanac import TableOptions
from sunplate.design.calendars import Year, from_date
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, size_of
from sunplate.pages.almanac import columns, grids, orbit, wording
from sunplate.pages.almanac.daylight import daylight_chart
from sunplate.pages.almanac.delays import delay_chart
from sunplate.pages.almanac.sheet import Sheet, page_scale

_LEAST_SCALE_FOR_GRID = 0.9  # below it, 24 times of day do not fit across at the smallest type


def _sheet(
    artist: Artist, options: TableOptions, period: str, rows: Sequence[Row], shown: Sequence[str]
) -> Sheet:
    words = artist.words
    facts, notes = wording.facts(words, options, rows), wording.notes(words, options, rows, shown)
    return Sheet(artist, options.paper, wording.title(words, options), period, facts, notes)


def _month_page(artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row]) -> Drawing:
    period = wording.month_and_year(artist.words, rows[0]["date"])
    sheet = _sheet(artist, options, period, rows, columns.MONTH_COLUMNS[options.kind])
    roomy = artist.scaled(1.0 if options.kind == "sun" else 1.1)
    sheet.add(columns.month_table(roomy, options, rows, sheet.width_mm, 0.74 * sheet.room_mm))
    size_mm = sheet.width_mm, min(sheet.room_mm, 0.75 * sheet.width_mm)
    if options.kind == "moon":
        sheet.add(delay_chart(artist, rows, None, *size_mm))
    else:
        sheet.add(daylight_chart(artist, options, year, rows, *size_mm))
    return sheet.drawing()


def _daylight_year(artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row]) -> Drawing:
    daily = options.kind == "sun" and artist.scale >= _LEAST_SCALE_FOR_GRID
    rows = rows if daily else columns.sampled(options, rows)
    sheet = _sheet(
        artist, options, artist.words.number(year.number), rows, columns.YEAR_COLUMNS[options.kind]
    )
    sheet.add(
        daylight_chart(artist, options, year, (), sheet.width_mm, (0.44 if daily else 0.54) * sheet.room_mm)
    )
    if daily:
        sheet.add(grids.sun_grid(artist, year, rows, sheet.width_mm, sheet.room_mm))
    else:
        sheet.add(columns.sampled_table(artist, options, rows, sheet.width_mm, sheet.room_mm))
    return sheet.drawing()


def _moon_year(artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row]) -> Drawing:
    sheet = _sheet(artist, options, artist.words.number(year.number), rows, ())
    sheet.add(grids.phase_grid(artist, options, year, rows, sheet.width_mm))
    sheet.add(columns.quarters_table(artist, rows, sheet.width_mm, 0.48 * sheet.room_mm))
    sheet.add(delay_chart(artist, rows, year, sheet.width_mm, sheet.room_mm))
    return sheet.drawing()


def _seasons_year(artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row]) -> Drawing:
    sheet = _sheet(artist, options, artist.words.number(year.number), rows, ())
    events = orbit.events_table(artist, rows, sheet.width_mm)
    room_mm = sheet.room_mm - size_of(events)[1] - sheet.gap_mm
    wheel = orbit.wheel(artist, options, year, rows, sheet.width_mm, room_mm - 2 * sheet.gap_mm)
    spare_mm = room_mm - size_of(wheel)[1]
    sheet.add(wheel, 0.4 * spare_mm)
    sheet.add(events, 0.4 * spare_mm)
    return sheet.drawing()


def _period(options: TableOptions, row: Row) -> tuple[int, int]:
    """The year of the page that a row goes on, and its month or 0."""
    year, month, _ = from_date(options.calendar, row.get("date") or row["time"].date())
    opens_next_year = options.calendar == "persian" and row.get("event") == "march_equinox" and month == 12
    return year + opens_next_year, 0 if options.by_year else month


def almanac_pages(options: TableOptions, rows: Sequence[Row], progress: Progress) -> list[Drawing]:
    options.check_printable()
    artist = Artist.of(options).scaled(page_scale(options.paper))
    year_page = {"moon": _moon_year, "seasons": _seasons_year}.get(options.kind, _daylight_year)
    page = year_page if options.by_year else _month_page
    periods = [(year, list(own)) for (year, _), own in groupby(rows, lambda row: _period(options, row))]
    return [
        page(artist, options, Year(year, options.calendar), own) for year, own in progress(periods, "Drawing")
    ]
