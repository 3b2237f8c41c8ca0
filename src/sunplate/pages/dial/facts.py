"""What a plate says about itself, as sentences."""

from sunplate.design.dial import Design
from sunplate.design.typed.zones import format_offset
from sunplate.dials.plate import Plate
from sunplate.drawing.language import Language
from sunplate.sky.local import LocalSun


def title(words: Language, design: Design) -> str:
    return words.say(design.title_key) if design.title is None else design.title


def time_system(words: Language, design: Design) -> str:
    offset = format_offset(design.site.zone_in(design.calendar_year).standard_s)
    return words.join(words.say(f"time.{design.time}", offset=offset), words.number(design.year))


def orientation(words: Language, plate: Plate) -> str:
    angles = words.say(
        "plate.orientation", facing=float(plate.plane.facing_deg), tilt=float(plate.plane.tilt_deg)
    )
    return words.join(words.say(f"plate.{plate.face}"), angles) if plate.face else angles


def half_year(words: Language, sun: LocalSun, half: str, *, seasons: bool) -> str:
    june, december = (words.day(sun.date_of(day), short=not seasons) for day in sun.solstice_days)
    first, last = (december, june) if half == "dec-jun" else (june, december)
    span = words.say("legend.span", first=first, last=last)
    if not seasons or abs(sun.site.lat) < sun.obliquity_deg:
        return span
    lengthening = (half == "dec-jun") == (sun.site.lat >= 0)
    return words.say("legend.winter_spring" if lengthening else "legend.summer_autumn", span=span)


def summer_time(words: Language, design: Design, *, numerals: bool) -> str:
    """Empty where the clocks never change."""
    minutes = design.site.zone_in(design.calendar_year).summer_s // 60
    if not minutes:
        return ""
    shift = words.say("legend.one_hour") if minutes == 60 else words.say("units.minutes", value=minutes)
    return words.say("legend.summer_numerals" if numerals else "legend.summer_add", shift=shift)
