"""The words of the live preview."""

from typing import Any

from sunplate.design.dial import Design
from sunplate.drawing.language import Language
from sunplate.drawing.lettering import without_direction_marks
from sunplate.pages.dial import facts

_KEYS = (
    "date",
    "time",
    "now",
    "play",
    "pause",
    "clock",
    "dial",
    "night",
    "shade",
    "off",
    "add",
    "keys",
    "picture",
)


def preview_words(words: Language, design: Design) -> dict[str, Any]:
    return {key: words.say(f"preview.{key}") for key in _KEYS} | {
        "lang": words.lang,
        "direction": "rtl" if words.right_to_left else "ltr",
        "title": facts.title(words, design) or words.say(f"titles.{design.type}"),
        "subtitle": words.join(words.site(design.site), facts.time_system(words, design)),
        "digits": [without_direction_marks(words.number(digit)) for digit in range(10)],
        "days": [words.day(date) for date in design.calendar_year.days()],
    }
