"""What every view knows: its Sun, its calendar, and how to speak of both."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from sunplate.design.calendars import from_date
from sunplate.design.poster import PosterDesign
from sunplate.design.site import Site
from sunplate.design.typed.lengths import Size
from sunplate.design.typed.zones import format_offset
from sunplate.drawing.artist import Artist
from sunplate.drawing.cutter import for_cutter
from sunplate.drawing.language import Language
from sunplate.drawing.model import Bounds, Drawing, Item
from sunplate.pages import paper
from sunplate.pages.axes import round_values
from sunplate.pages.posters.palette import season_colour
from sunplate.pages.posters.sheet import Note, Wording, lay_out, scale_for
from sunplate.sky.analemma import Analemma, Moment
from sunplate.sky.kepler import KeplerSun
from sunplate.sky.vectors import Floats, floats
from sunplate.sky.year_sun import GREENWICH, RealSun, sun_of

Row = dict[str, object]
_MOST_DAILY_TICKS = 750


class Month(NamedTuple):
    """A month; where there is no calendar, a round number of days, named at its start."""

    first_day: float
    last_day: float
    name: str
    short_name: str
    named_at_day: float
    colour: str


class Event(NamedTuple):
    key: str
    name: str
    day: float


def _unbroken(value: object) -> object:
    """A date or a measure stays on one line."""
    short = isinstance(value, str) and value.count(" ") == 1
    return str(value).replace(" ", "\u00a0") if short else value


@dataclass(frozen=True)
class View(ABC):
    """A view's own phrases are in the language files' section `poster_<view>`."""

    design: PosterDesign

    @abstractmethod
    def notes(self) -> list[Note]: ...

    @abstractmethod
    def picture(self, box: Bounds) -> list[Item]: ...

    def check(self) -> None:  # noqa: B027
        """Refuse what cannot be drawn."""

    def summary(self) -> dict[str, str]:
        return {}

    def warnings(self) -> list[str]:
        return []

    def subtitle(self) -> str:
        return self.say("subtitle")

    def rows(self) -> list[Row]:
        days = self.daily
        declination, eot = self.sun.declination_and_eot(days)
        centre, reduction = self.sun.parts_min(days)
        columns = {"longitude_deg": self.sun.longitude_deg(days), "declination_deg": declination}
        return self.dated_rows(days, **columns, eot_min=eot, centre_min=centre, reduction_min=reduction)

    # The page

    @property
    def is_landscape(self) -> bool:
        return False

    @property
    def size_mm(self) -> Size:
        if not isinstance(self.design.paper, str):
            return self.design.paper
        short, long = paper.sheet_mm(self.design.paper)
        return (long, short) if self.is_landscape else (short, long)

    @cached_property
    def artist(self) -> Artist:
        return Artist.of(self.design).scaled(scale_for(paper.sheet_mm(self.design.paper)))

    @cached_property
    def words(self) -> Language:
        return Artist.of(self.design).words

    @property
    def title(self) -> str:
        return self.say("title") if self.design.title is None else self.design.title

    def wording(self, notes: list[Note]) -> Wording:
        return Wording(self.title, self.subtitle(), self.words.join(*self.facts()), notes)

    def finished(self, items: list[Item]) -> list[Item]:
        template = self.artist.template
        if template.machine["cutter"]:
            return for_cutter(template, [item for item in items if item.role != "paper"])
        return items

    def page(self, items: list[Item]) -> Drawing:
        ground = self.artist.draw("paper", shapely.box(0, 0, *self.size_mm), fill="poster")
        return Drawing(*self.size_mm, self.finished([ground, *items]), self.title)

    def pages(self) -> list[Drawing]:
        sheet = lay_out(self.artist, self.size_mm, self.wording(self.notes()))
        return [self.page(self.picture(sheet.box) + sheet.items)]

    def workpieces(self) -> list[Drawing]:
        """For a machine."""
        return self.pages()[:1]

    # The Sun and its calendar

    @cached_property
    def sun(self) -> RealSun | KeplerSun:
        return sun_of(self.design, self.design.refraction)

    @cached_property
    def curve(self) -> Analemma:
        return Analemma(self.sun)

    @property
    def site(self) -> Site:
        return self.design.site or GREENWICH

    @property
    def equator_deg(self) -> float:
        """The azimuth of the equator's side of the sky."""
        return 180.0 if self.site.lat >= 0 else 0.0

    @property
    def swings(self) -> tuple[Moment, Moment]:
        """When the Sun is furthest behind the clock, and furthest ahead."""
        ranked = sorted(self.curve.extrema or [self.curve.moment(0)], key=lambda moment: moment.eot_min)
        return ranked[0], ranked[-1]

    @cached_property
    def tick_days(self) -> float:
        """One, unless the year is too long for a tick a day."""
        period = self.sun.period_days
        return 1.0 if period <= _MOST_DAILY_TICKS else round_values(0, period, 600)[1]

    @cached_property
    def daily(self) -> Floats:
        """The instant of each tick: noon, on a real day."""
        return floats(np.arange(0, self.sun.period_days, self.tick_days) + 0.5 * self.design.is_real)

    def number_in_month(self, day: float) -> int:
        """Of a real day, its number in the month; of any other, its tick's number."""
        date = self.sun.date_of(int(day) + 0.5)
        return from_date(self.design.calendar, date)[2] if date else round(day / self.tick_days)

    @cached_property
    def months(self) -> list[Month]:
        period, year, words = self.sun.period_days, self.design.calendar_year, self.words
        if self.design.is_real:
            firsts = [float((start - year.first).days) for start in year.month_starts()]
            names = [(words.month(start), words.month(start, short=True)) for start in year.month_starts()]
        else:
            firsts = [day for day in round_values(0, period, 16) if day < 0.975 * period]
            names = [(words.say("poster.day", day=day), words.number(day)) for day in firsts]
        return [
            Month(first, last, *name, middle if self.design.is_real else first, self.colour_on(middle))
            for (first, last), name in zip(pairwise([*firsts, period]), names, strict=True)
            for middle in [(first + last) / 2]
        ]

    def colour_on(self, day: float) -> str:
        return season_colour(Artist.of(self.design), float(self.sun.longitude_deg(day)), self.site.lat)

    @cached_property
    def events(self) -> list[Event]:
        """Solstices and equinoxes, named for the site's hemisphere, and perihelion."""
        keys = ["spring_equinox", "summer_solstice", "autumn_equinox", "winter_solstice"]
        days = self.sun.days_at_longitude((np.arange(4) * 90 + 180 * (self.site.lat < 0)) % 360).tolist()
        found = [(keys[n], days[n]) for n in (1, 3, 0, 2)] if self.curve.tropic_deg else []
        if isinstance(self.sun, RealSun) or self.sun.eccentricity:
            found.append(("perihelion", self.sun.perihelion_day))
        return [Event(key, self.words.say(f"poster.{key}"), day) for key, day in found]

    def key_of(self, day: float) -> str:
        """A day as marks give it: its ISO date, or its number."""
        date = self.sun.date_of(day)
        return date.isoformat() if date else f"{day:.8g}"

    def dated_rows(self, days: Floats, **columns: NDArray[Any]) -> list[Row]:
        cells = zip(days.tolist(), *(column.tolist() for column in columns.values()), strict=True)
        return [
            ({"date": self.date_key(day)} if self.design.is_real else {"day": day})
            | dict(zip(columns, values, strict=True))
            for day, *values in cells
        ]

    def date_key(self, day: float) -> str:
        """The same, by standard time: a Sun at 23:30 keeps its date when summer time carries the clock past it."""
        return self.key_of(int(day) + 0.5 if self.design.is_real else day)

    # Words

    def say(self, key: str, **values: object) -> str:
        return self.words.say(f"poster_{self.design.view.replace('-', '_')}.{key}", **values)

    def note(self, key: str, figure: str, *more: str, **values: object) -> Note:
        """The phrases `key` and `key_text`, and any `more` sentences."""
        values = {name: _unbroken(value) for name, value in values.items()}
        text = " ".join(filter(None, [self.say(f"{key}_text", **values), *more]))
        return Note(figure, self.say(key, **values), text)

    def when(self, day: float, *, short: bool = False) -> str:
        date = self.sun.date_of(day)
        return self.words.day(date, short=short) if date else self.words.say("poster.day", day=round(day))

    def minutes(self, value: float, *, signed: bool = False) -> str:
        return self.words.say("poster.minutes", value=self.words.number(value, 1, signed=signed))

    def degrees(self, value: float, decimals: int = 1, *, signed: bool = False) -> str:
        return self.words.number(value, decimals, signed=signed, unit="°")

    def swing_words(self) -> dict[str, str]:
        slow, fast = self.swings
        return {
            "fast": self.words.number(fast.eot_min, 1),
            "fast_day": self.when(fast.day),
            "slow": self.words.number(-slow.eot_min, 1),
            "slow_day": self.when(slow.day),
            "shape": self.words.say(f"poster.{self.curve.shape}"),
            "tilt": self.degrees(self.sun.obliquity_deg, 2),
        }

    def orbit_facts(self, sun: KeplerSun, without: str | None = None) -> list[str]:
        values = {
            "eccentricity": self.words.number(sun.eccentricity, 4),
            "obliquity": self.degrees(sun.obliquity_deg, 2),
            "perihelion": self.degrees(sun.perihelion_deg),
        }
        return [self.words.say(f"poster.{key}_is", value=v) for key, v in values.items() if key != without]

    def facts(self) -> list[str]:
        design, words = self.design, self.words
        place = words.site(design.site) if design.site else ""
        if isinstance(self.sun, RealSun):
            offset = format_offset(self.site.zone_in(design.calendar_year).standard_s)
            where = [place, words.figures(offset)] if place else [words.say("poster.earth")]
            return [*where, words.number(design.year)]
        name = words.say(f"poster.{design.planet or 'earth'}")
        name = words.say("poster.altered", planet=name) if design.is_altered else name
        return [name, place if design.stands_on_the_ground else "", *self.orbit_facts(self.sun)]

    def planet_units(self) -> str:
        return "" if self.design.is_real else self.words.say("poster.units")
