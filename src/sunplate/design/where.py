"""The options of `where`: one body at one instant."""

import datetime as dt
import re
from dataclasses import dataclass, field

from sunplate.design import limits
from sunplate.design.errors import InputError, about
from sunplate.design.options import flag, option, options_of
from sunplate.design.presentation import calendar_option
from sunplate.design.site import Site, check_site
from sunplate.design.star import StarOptions
from sunplate.design.typed.instants import read_instant
from sunplate.design.typed.lengths import length_between
from sunplate.design.typed.numbers import number_between
from sunplate.design.typed.text import choice, read_switch, read_text, tidy

BODIES = ("sun", "moon", "star")


def _read_when(value: object) -> str:
    return value.isoformat() if isinstance(value, dt.datetime) else read_text(value)


@dataclass(frozen=True, kw_only=True)
class WhereOptions(StarOptions):
    """`when` is typed text or a datetime; `instant` is what it came to on the site's clocks."""

    body: str
    site: Site
    when: str = option(
        "now",
        _read_when,
        "Like 2027-05-03T10:15, or 15:00 for today, on the site's clocks unless it ends in an offset or Z.",
        "Time",
        "TIME",
    )
    delta_t: float | None = option(
        None, number_between(-86_400, 86_400), "TT − UT1 in seconds. Default: modelled.", "Time", "SECONDS"
    )
    dut1: float = option(0.0, number_between(-1, 1), "UT1 − UTC in seconds. Default: 0.", "Time", "SECONDS")
    rod: float = option(
        1000.0,
        length_between(0.1, limits.LARGEST_PLATE_MM),
        "The height of the upright rod whose shadow is given. Default: 1 m.",
        "Sky",
        "LENGTH",
    )
    refraction: bool = option(True, read_switch, "Allow for the air's bending of light.", "Sky")
    calendar: str = calendar_option("The calendar of the typed date.")
    instant: dt.datetime = field(init=False, repr=False)

    def __post_init__(self) -> None:
        check_site(self.site)
        self._settle("body", choice(*BODIES)(self.body))
        super().__post_init__()
        with about("--when"):
            zone = self.site.tzinfo
            when = self.when
            if match := re.fullmatch(r"(?:today,? )?(\d{1,2}:\d\d.{0,8}|\d{1,2} ?[ap]m|noon)", tidy(when)):
                when = f"{dt.datetime.now(zone).date()} {match[1]}"
            self._settle("instant", read_instant(when, zone, self.calendar).astimezone(zone))
        if self.body == "star":
            _ = self.star
        elif name := next(filter(self.given, options_of(StarOptions)), None):
            raise InputError(
                f"{flag(name)} does not go with where {self.body}; leave it out, or use where star"
            )
