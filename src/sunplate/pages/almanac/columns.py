"""The table of a month's days, and that of a year's sampled days."""

import datetime as dt
from collections.abc import Sequence

from sunplate.almanac.days import Row
from sunplate.almanac.moon import QUARTERS
from sunplate.design.almanac import TableOptions
from sunplate.design.calendars import from_date
from sunplate.drawing.artist import Artist
from sunplate.drawing.language import Language
from sunplate.drawing.model import Item, bounds_of, moved, size_of
from sunplate.pages.almanac import wording
from sunplate.pages.almanac.tones import moon_face
from sunplate.pages.table import table
from sunplate.sky.vectors import floats

_PRAYERS = ("fajr", "sunrise", "dhuhr", "asr", "sunset", "maghrib", "isha")
MONTH_COLUMNS = {
    "sun": (
        *("dawn_civil", "sunrise", "noon", "sunset", "dusk_civil", "day_length_h"),
        *("sunrise_azimuth_deg", "sunset_azimuth_deg", "noon_altitude_deg", "correction_min"),
    ),
    "moon": ("phase", "illuminated", "moonrise", "transit", "moonset", "moonset_delay_min", "correction_min"),
    "star": ("rise", "transit", "set", "rise_azimuth_deg", "set_azimuth_deg", "transit_altitude_deg"),
    "prayer": _PRAYERS,
}
YEAR_COLUMNS = {
    "sun": ("sunrise", "sunset"),
    "moon": (),
    "star": ("rise", "transit", "set"),
    "prayer": _PRAYERS,
}
_SHARES = {"phase": 1.9, "illuminated": 0.7}
_WEEK_STARTS = {"gregorian": 0, "persian": 5}
_TALLEST_ROW_EM = 2.6


def _cell(words: Language, kind: str, row: Row, name: str) -> str:
    value = row[name]
    if isinstance(value, dt.datetime):
        text = wording.event(words, row, name)
        return f"({text})" if name in (row.get("estimated") or "").split() else text
    if name in ("moonrise", "moonset") and row["note"]:
        return words.say("almanac.up" if row["note"] == "always up" else "almanac.down")
    if value is None:
        return wording.ABSENT
    if name == "phase":
        if not row["phase_time"]:
            return ""
        return f"{words.say('almanac_phases.' + value.replace(' ', '_'))} {wording.clock(words, row['phase_time'])}"
    if name == "illuminated":
        return wording.decimal(words, 100 * value, 0, "%")
    if name == "day_length_h":
        return wording.duration(words, 60 * value)
    if name == "correction_min":
        return (
            wording.duration(words, round(value) % 1440)
            if kind == "moon"
            else wording.decimal(words, value, 1, signed=True)
        )
    return wording.decimal(words, value, 1, "°") if name.endswith("_deg") else wording.decimal(words, value)


def _heads(words: Language, kind: str, names: Sequence[str]) -> list[str]:
    return [
        words.say(f"almanac_columns.{kind + '_' if name == 'correction_min' else ''}{name}") for name in names
    ]


def _fitted(
    artist: Artist,
    header: list[str],
    cells: list[list[str]],
    shares: list[float],
    width_mm: float,
    height_mm: float,
) -> tuple[list[Item], list[float]]:
    """A table at most `height_mm` tall, and the heights of its rows' upper edges and of its foot."""
    head_mm = size_of(table(artist, header, [], width_mm, shares=shares))[1]
    row_mm = min((height_mm - head_mm) / len(cells), _TALLEST_ROW_EM * artist.em("note"))
    items = table(artist, header, cells, width_mm, row_mm, shares)
    return items, [-head_mm - n * row_mm for n in range(len(cells) + 1)]


def month_table(
    artist: Artist, options: TableOptions, rows: Sequence[Row], width_mm: float, height_mm: float
) -> list[Item]:
    words, names, kind = artist.words, MONTH_COLUMNS[options.kind], options.kind
    faces = kind == "moon"
    header = [words.say("almanac_columns.day"), "", *[""] * faces]
    shares = [0.5, 0.85, *[0.4] * faces, *(_SHARES.get(name, 1.0) for name in names)]
    cells = [
        [
            words.number(from_date(options.calendar, row["date"])[2]),
            words.say(f"almanac_weekdays.day{row['date'].isoweekday()}"),
            *[""] * faces,
            *(_cell(words, kind, row, name) for name in names),
        ]
        for row in rows
    ]
    items, edges = _fitted(artist, header + _heads(words, kind, names), cells, shares, width_mm, height_mm)
    starts = [
        n for n, row in enumerate(rows) if n and row["date"].weekday() == _WEEK_STARTS[options.calendar]
    ]
    items.append(artist.draw("ornament", [[(0, edges[n]), (width_mm, edges[n])] for n in starts], "rim"))
    x = abs(artist.start * width_mm - width_mm * (sum(shares[:2]) + shares[2] / 2) / sum(shares))
    row_mm = edges[0] - edges[1]
    for row, top in zip(rows if faces else (), edges, strict=False):
        radius_mm = min(0.38 * row_mm, 0.7 * artist.em("note"))
        items += moon_face(
            artist,
            row["illuminated"],
            is_waxing(row),
            options.place.lat,
            radius_mm,
            floats([x, top - row_mm / 2]),
        )
    return items


def is_waxing(row: Row) -> bool:
    return bool(
        row["phase"].startswith(("waxing", "first")) or (row["phase"] == "new" and row["age_days"] < 2)
    )


def sampled(options: TableOptions, rows: Sequence[Row]) -> list[Row]:
    """The 1st, 11th and 21st of each month; all of a span too short for that."""
    picked = [row for row in rows if from_date(options.calendar, row["date"])[2] in (1, 11, 21)]
    return list(rows) if len(rows) <= 36 else picked


def sampled_table(
    artist: Artist, options: TableOptions, rows: Sequence[Row], width_mm: float, height_mm: float
) -> list[Item]:
    """Two tables side by side, each with half of `rows`."""
    words, kind = artist.words, options.kind
    names, gap_mm = YEAR_COLUMNS[kind], 4 * artist.scale
    header = [words.say("almanac_columns.date"), *_heads(words, kind, names)]
    cells = [
        [words.day(row["date"], short=True), *(_cell(words, kind, row, name) for name in names)]
        for row in rows
    ]
    shares = [(1.75 if artist.start else 1.25) if kind == "prayer" else 1.1, *[1.0] * len(names)]
    half, half_mm = (len(cells) + 1) // 2, (width_mm - gap_mm) / 2
    cells += [[]] * (2 * half - len(cells))
    small = artist.scaled(0.88) if kind == "prayer" else artist
    items: list[Item] = []
    for n in (0, 1):
        part = _fitted(small, header, cells[n * half : (n + 1) * half], shares, half_mm, height_mm)[0]
        items += moved(part, abs(n - artist.start) * (half_mm + gap_mm), -bounds_of(part)[3])
    return items


def quarters_table(artist: Artist, rows: Sequence[Row], width_mm: float, height_mm: float) -> list[Item]:
    """A line for each lunation: when the Moon is new, at first quarter, full and at last quarter."""
    words, cells, column = artist.words, list[list[str]](), len(QUARTERS)
    for row in rows:
        if row["phase_time"]:
            cells += [[""] * len(QUARTERS)] * (QUARTERS.index(row["phase"]) <= column)
            column = QUARTERS.index(row["phase"])
            cells[-1][column] = words.join(
                words.day(row["date"], short=True), wording.clock(words, row["phase_time"])
            )
    header = [words.say("almanac_phases." + name.replace(" ", "_")) for name in QUARTERS]
    return _fitted(artist, header, cells or [[]], [1.0] * len(QUARTERS), width_mm, height_mm)[0]
