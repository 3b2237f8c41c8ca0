"""The real delays from one moonset to the next, against the model's."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
import shapely

from sunplate.almanac.days import Row
from sunplate.design.calendars import Year, from_date
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of
from sunplate.pages.almanac.sheet import key_row, stroke, swatch
from sunplate.pages.axes import Axes, round_values
from sunplate.sky.vectors import Floats, floats

_MODELS = {"first_order_min": "curve", "second_order_min": "jun_dec"}
_BOUNDS = ("model_least_min", "model_most_min")
_LONGEST_STEP_DAYS = 2.5


def _series(rows: Sequence[Row], name: str, first: dt.date) -> Floats:
    """Day and minutes, for each row that has the figure."""
    points = [((row["date"] - first).days + 0.5, row[name]) for row in rows if row[name] is not None]
    return floats(points).reshape(-1, 2)


def _runs(points: Floats) -> list[Floats]:
    runs = np.split(points, 1 + np.flatnonzero(np.diff(points[:, 0]) > _LONGEST_STEP_DAYS))
    return [run for run in runs if len(run) > 1]


def _key(artist: Artist, dot: list[Item], modelled: bool, width_mm: float) -> list[Item]:
    say = artist.words.say
    models = [(stroke(artist, pen), say(f"almanac_chart.{name}")) for name, pen in _MODELS.items()]
    bounds = (swatch(artist, "sunlit"), say("almanac_chart.bounds"))
    real = say("almanac_chart.real" if modelled else "almanac_chart.real_only")
    return key_row(artist, [(dot, real), *([*models, bounds] if modelled else [])], width_mm)


def _day_numbers(artist: Artist, axes: Axes, rows: Sequence[Row]) -> list[Item]:
    xs, y = axes.at(np.arange(len(rows)) + 0.5, 0)[:, 0], axes.box[1] - 1.25 * artist.em("tick")
    numbers = [artist.words.number(from_date(artist.words.calendar, row["date"])[2]) for row in rows]
    return [
        artist.text(number, "tick", x, y, kind="scale-label") for number, x in zip(numbers, xs, strict=True)
    ]


def delay_chart(
    artist: Artist, rows: Sequence[Row], year: Year | None, width_mm: float, height_mm: float
) -> list[Item]:
    """Across a `year`, or without one across just the days of `rows`."""
    words, em = artist.words, artist.em("tick")
    first = year.first if year else rows[0]["date"]
    series = {name: _series(rows, name, first) for name in ("moonset_delay_min", *_MODELS, *_BOUNDS)}
    minutes = np.concatenate([points[:, 1] for points in series.values()])
    least, most = (minutes.min(), minutes.max()) if minutes.size else (0, 100)
    values = round_values(least, most, max(3, int(height_mm / (2.6 * em))))
    radius_mm, lines = (0.36 if year else 0.65) * artist.scale, artist.scaled(0.55 if year else 0.9)
    key = _key(
        artist,
        [artist.disc("curves", (0, 0), radius_mm, fill="ink")],
        bool(len(series[_BOUNDS[0]])),
        width_mm,
    )
    box = (2 * em, size_of(key)[1] + 2.6 * em, width_mm, height_mm - 2.1 * em)
    axes = Axes(box, (0, year.length_days if year else len(rows)), (values[0], values[-1]))
    heading = words.say("almanac_chart.delay")
    items: list[Item] = [artist.text(heading, "column", width_mm / 2, height_mm - em, kind="heading-label")]
    for low, high in zip(*(_runs(series[name]) for name in _BOUNDS), strict=True):
        band = shapely.Polygon(axes.at(*np.vstack([low, high[::-1]]).T))
        items.append(artist.draw("tint", band, "rim", "sunlit", kind="delay-bounds"))
    items += axes.months(artist, year) if year else _day_numbers(artist, axes, rows)
    items += axes.levels(artist, values, words.number)
    for name, pen in _MODELS.items():
        if runs := [axes.at(*run.T) for run in _runs(series[name])]:
            items.append(lines.draw("curves", runs, pen, kind="delay-model", value=name))
    real = axes.at(*series["moonset_delay_min"].T)
    items += [artist.disc("curves", point, radius_mm, fill="ink", kind="delay") for point in real]
    items.append(artist.draw("curves", shapely.box(*box), "fine"))
    return items + anchored(key, width_mm / 2, 0, 0.5, 0)
