"""Tables of three days a month, for the setting-up sheet."""

import datetime as dt
from collections.abc import Callable

from sunplate.design.dial import Design
from sunplate.dials.families.hours import correction_min
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.table import table
from sunplate.sky.local import LocalSun


def by_month(artist: Artist, sun: LocalSun, width_mm: float, cell: Callable[[dt.date], str]) -> list[Item]:
    """A value for the 1st, 11th and 21st of each month."""
    words, starts = artist.words, sun.year.month_starts()
    header = [words.say("correction.day"), *(words.month(start, short=True) for start in starts)]
    rows = [[words.number(n + 1), *(cell(start + dt.timedelta(n)) for start in starts)] for n in (0, 10, 20)]
    return table(
        artist.scaled(min(1, width_mm / 172) * (0.9 if artist.start else 1)),
        header,
        rows,
        width_mm,
        shares=[0.7, *[1] * 12],
    )


def correction_table(artist: Artist, design: Design, sun: LocalSun, width_mm: float) -> list[Item]:
    def cell(date: dt.date) -> str:
        return artist.words.number(float(correction_min(design, sun, sun.day_of(date))), signed=True)

    return by_month(artist, sun, width_mm, cell)
