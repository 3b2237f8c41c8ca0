"""How to find true north from a shadow."""

import datetime as dt

import numpy as np

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, stacked
from sunplate.pages import ornament
from sunplate.pages.dial.correction import by_month
from sunplate.pages.flow import Flow, numbered
from sunplate.sky import timescales
from sunplate.sky.local import LocalSun


def _circle_figure(artist: Artist, north_up: bool) -> list[Item]:
    """From above: the stick, the circle, and the two shadows that reach it."""
    radius, poleward = 12.5, 1 if north_up else -1
    marks = radius * np.array([(-0.8, 0.6 * poleward), (0.8, 0.6 * poleward)])
    xs = np.linspace(-1.3, 1.3, 41)
    path = radius * np.column_stack([xs, poleward * (0.47 + 0.13 * (xs / 0.8) ** 2)])
    items: list[Item] = [
        artist.disc("figure", (0, 0), radius, "gilt", "sunlit"),
        artist.draw("figure", path, "guide"),
        artist.draw("figure", [marks[0], (0, 0), marks[1]], "border", colour="soft"),
        artist.draw("figure", marks, "fine"),
        *ornament.arrow(artist, (0, -radius - 2), (0, radius + 5), "curve", 3, "figure"),
        artist.disc("figure", (0, 0), 1.1, fill="ink"),
        *(artist.disc("figure", mark, 0.9, fill="jun_dec") for mark in marks),
    ]
    return items + anchored(
        [artist.text(artist.words.say("plate.true_north"), "caption")], 0, radius + 6, 0.5, 0
    )


def add_true_north(flow: Flow, sun: LocalSun) -> None:
    artist, words = flow.artist, flow.artist.words

    def steps(width_mm: float) -> list[Item]:
        texts = [words.say(f"north.{key}") for key in ("stick", "marks", "line")]
        return stacked(
            [numbered(artist, n, text, width_mm) for n, text in enumerate(texts, 1)], 2.4, artist.start
        )

    def noon(date: dt.date) -> str:
        day = sun.day_of(date)
        transit = sun.start_days + day + 0.5 + (sun.lag_min - float(sun.declination_and_eot(day)[1])) / 1440
        time = timescales.to_datetime(transit, sun.site.tzinfo)
        return words.clock(time.hour * 60 + time.minute + time.second / 60)

    flow.beside(words.say("north.title"), steps, _circle_figure(artist, sun.site.lat >= 0))
    quicker = artist.paragraph(words.say("north.noon"), "body", flow.width_mm)
    flow.add(stacked([quicker, by_month(artist, sun, flow.width_mm, noon)], 3, artist.start), 3, centred=True)
