"""What to add to a straight-line dial's reading: a curve for the plate, and a table for the sheet."""

import datetime as dt
from collections.abc import Callable

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.dials.families.hours import correction_min
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, stacked
from sunplate.pages.axes import Axes, round_values
from sunplate.pages.table import table
from sunplate.sky.local import LocalSun


def explanation(artist: Artist, design: Design) -> str:
    return f"{artist.words.say('correction.add')} {artist.words.say(f'correction.{design.time}')}"


def _mid_month_list(artist: Artist, design: Design, sun: LocalSun, width_mm: float) -> list[Item]:
    """For a plate with no room for the curve."""
    words, starts = artist.words, sun.year.month_starts()
    minutes = correction_min(design, sun, [sun.day_of(start) + 14 for start in starts])
    cells = [
        f"{words.month(start, short=True)}\u00a0{words.number(value, signed=True)}"
        for start, value in zip(starts, minutes, strict=True)
    ]
    text = f"{words.say(f'correction.short_{design.time}')}: {' '.join(cells)}"
    return artist.paragraph(text, "tick", width_mm, 0.5, kind="correction-label")


def curve(design: Design, sun: LocalSun) -> Callable[[Artist, float], list[Item]]:
    days = np.linspace(0, sun.year.length_days, 123)
    minutes = correction_min(design, sun, days - 0.5)

    def draw(artist: Artist, width_mm: float) -> list[Item]:
        em = artist.em("tick")
        if width_mm < 11 * em:
            return _mid_month_list(artist, design, sun, width_mm)
        height_mm = max(0.28 * width_mm, 3.6 * em)
        values = round_values(minutes.min() + 2, minutes.max() - 2, int(height_mm / (1.5 * em)) + 1)
        span = min(values[0], minutes.min()), max(values[-1], minutes.max())
        axes = Axes((2 * em, 0, width_mm, height_mm), (0, days[-1]), span)
        points = axes.at(days, minutes)
        base = axes.at(days[[-1, 0]], np.clip(0, *span))
        chart: list[Item] = [
            artist.draw("tint", shapely.make_valid(shapely.Polygon([*points, *base])), fill="sunlit")
        ]
        chart += axes.months(artist, sun.year) + axes.levels(
            artist, values, lambda v: artist.words.number(v, signed=True)
        )
        chart.append(artist.draw("correction", points, "curve", kind="correction"))
        short = artist.words.say(f"correction.short_{design.time}")
        text = explanation(artist, design) if width_mm > 22 * em else short
        words = artist.paragraph(text, "caption", width_mm + 2 * em, 0.5, kind="correction-label")
        return stacked([chart, words], 0.6 * em)

    return draw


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
