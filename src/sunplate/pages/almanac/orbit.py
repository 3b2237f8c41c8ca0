"""The seasons as a wheel: the Earth's orbit from the north, inside a ring of the year's days."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from sunplate.almanac.days import Days, Row
from sunplate.almanac.seasons import APSIDES, TURNS
from sunplate.design.almanac import TableOptions
from sunplate.design.calendars import Year
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, moved, stacked
from sunplate.pages import ornament
from sunplate.pages.almanac import wording
from sunplate.pages.almanac.tones import tint
from sunplate.pages.table import table
from sunplate.sky.kepler import KeplerSun
from sunplate.sky.seasons import sun_longitude_deg
from sunplate.sky.timescales import DAY_S, midnight_days
from sunplate.sky.vectors import Floats, Points, floats, stack

_EQUINOX_AT_DEG = 135.0  # puts the four turns in the page's corners, where there is room to name them
_COLOURS = {"spring": "mark", "summer": "sun", "autumn": "jun_dec", "winter": "dec_jun"}
_ORBIT, _RING = 0.76, 0.87  # of the wheel's radius
_SPOKE = ((0.17, _RING + 0.025), (1.0, 1.05))  # it passes behind the months' names


def _at(longitude_deg: ArrayLike, radius_mm: ArrayLike) -> Points:
    angle = np.radians(floats(longitude_deg) + _EQUINOX_AT_DEG)
    return stack(floats(radius_mm) * np.cos(angle), floats(radius_mm) * np.sin(angle))


def _on_orbit(longitude_deg: ArrayLike, radius_mm: float) -> Points:
    nearer = 1 + KeplerSun.eccentricity * np.cos(np.radians(floats(longitude_deg) - KeplerSun.perihelion_deg))
    return _at(longitude_deg, _ORBIT * radius_mm / nearer)


def _along(artist: Artist, text: str, style: str, longitude_deg: float, radius_mm: float, kind: str) -> Item:
    """Lettering that follows the ring, and is never upside down."""
    x, y = _at(longitude_deg, radius_mm)
    angle_deg = longitude_deg + _EQUINOX_AT_DEG + (-90 if y >= 0 else 90)
    return artist.text(text, style, x, y, middle=True, angle_deg=angle_deg, kind=kind)


def _ring(artist: Artist, options: TableOptions, year: Year, radius_mm: float) -> list[Item]:
    dates = year.days()
    days = Days.between(dates[0], dates[-1], options.tzinfo)
    longitudes: Floats = np.unwrap(sun_longitude_deg(days.midnights), period=360)
    firsts = [days.dates.index(start) for start in year.month_starts() if start in days.dates]
    inner = _RING * radius_mm
    ticks = [_at(each, [inner, inner + 1.3 * artist.scale]) for each in longitudes[:-1]]
    items: list[Item] = [
        artist.draw("ornament", ticks, "rim"),
        artist.draw("ornament", [_at(longitudes[n], [inner, radius_mm]) for n in firsts], "fine"),
        artist.disc("ornament", (0, 0), inner, "fine"),
        artist.disc("ornament", (0, 0), radius_mm, "fine"),
        artist.disc("ornament", (0, 0), radius_mm + 0.9 * artist.scale, "gilt"),
    ]
    middle_mm = (inner + radius_mm) / 2 + 0.5 * artist.scale
    for first, last in zip(firsts, [*firsts[1:], -1], strict=True):
        name, middle_deg = artist.words.month(days.dates[first]), (longitudes[first] + longitudes[last]) / 2
        items.append(_along(artist, name, "heading", middle_deg, middle_mm, "month-label"))
    return items


def _name(artist: Artist, row: Row) -> str:
    """By the season that it begins, where a site tells the hemisphere."""
    return artist.words.say(
        "almanac_seasons." + (f"{row['season']}_begins" if row["season"] else row["event"])
    )


def _when(artist: Artist, time: dt.datetime) -> str:
    return artist.words.join(artist.words.day(time.date()), wording.clock(artist.words, time))


def _season(artist: Artist, row: Row, radius_mm: float) -> list[Item]:
    words, quarter = artist.words, TURNS.index(row["event"])
    start_deg, gap_mm = 90.0 * quarter, 1.6 * artist.scale
    sector = shapely.Polygon([(0, 0), *_on_orbit(np.linspace(start_deg, start_deg + 90, 61), radius_mm)])
    colour = tint(artist, _COLOURS[row["season"] or list(_COLOURS)[quarter]], 0.16)
    name = words.say(f"almanac_seasons.{row['season']}") if row["season"] else ""
    length = words.say("almanac_seasons.days", days=wording.decimal(words, row["length_days"], 2))
    label = stacked(
        [[artist.text(text, style)] for text, style in ((name, "motto"), (length, "body")) if text], gap_mm
    )
    event = _name(artist, row)
    caption = stacked(
        [[artist.text(event, "heading")], [artist.text(_when(artist, row["time"]), "note")]], gap_mm
    )
    earth = _on_orbit(start_deg, radius_mm)
    x, y = _at(start_deg, 1.07 * radius_mm)
    return [
        artist.draw("tint", sector, fill=colour, kind="season", value=row["event"]),
        artist.draw("ornament", list(_at(start_deg, floats(_SPOKE) * radius_mm)), "gilt"),
        artist.disc("bodies", earth, 0.035 * radius_mm, "fine", "dec_jun"),
        *anchored(label, *_at(start_deg + 45, 0.5 * radius_mm)),
        *anchored(caption, x, y, 0.5 - 0.42 * np.sign(x), float(y < 0)),
    ]


def _apsis(artist: Artist, row: Row, radius_mm: float) -> list[Item]:
    longitude_deg = float(
        sun_longitude_deg(midnight_days(dt.date(1970, 1, 1)) + row["time"].timestamp() / DAY_S)
    )
    name = _name(artist, row)
    return [
        artist.disc("bodies", _on_orbit(longitude_deg, radius_mm), 0.013 * radius_mm, fill="jun_dec"),
        _along(artist, name, "caption", longitude_deg, 0.82 * radius_mm, "label"),
    ]


def wheel(
    artist: Artist, options: TableOptions, year: Year, rows: Sequence[Row], width_mm: float, height_mm: float
) -> list[Item]:
    radius_mm = min(0.44 * width_mm, 0.49 * height_mm)
    items = _ring(artist, options, year, radius_mm) + ornament.sun_emblem(artist, 0.15 * radius_mm)
    items.append(artist.draw("ornament", _on_orbit(np.linspace(0, 360, 241), radius_mm), "gnomon"))
    for longitude_deg in range(45, 360, 90):
        tip, before = _on_orbit([longitude_deg + 1, longitude_deg - 2], radius_mm)
        items.append(
            artist.draw("ornament", ornament.arrowhead(tip, tip - before, 3 * artist.scale), fill="ink")
        )
    for row in rows:
        items += (_apsis if row["event"] in APSIDES else _season)(artist, row, radius_mm)
    return moved(items, width_mm / 2, 0)


def events_table(artist: Artist, rows: Sequence[Row], width_mm: float) -> list[Item]:
    words = artist.words
    header = [
        words.say(f"almanac_columns.{name}")
        for name in ("event", "date", "time", "length_days", "distance_au")
    ]
    cells = [
        [
            _name(artist, row),
            words.day(row["time"].date()),
            wording.clock(words, row["time"]),
            wording.decimal(words, row["length_days"], 2),
            wording.decimal(words, row["distance_au"], 5),
        ]
        for row in rows
    ]
    return table(artist.scaled(1.15), header, cells, width_mm, 6.6 * artist.scale, (1.3, 1, 0.7, 1.2, 1.2))
