"""A latitude and longitude in one piece of text, as maps give them."""

import re
from urllib.parse import unquote

from sunplate.design.errors import InputError, quoted
from sunplate.design.typed.angles import (
    format_latitude,
    format_longitude,
    read_latitude,
    read_longitude,
    tidy_angle,
)
from sunplate.design.typed.text import tidy

_DECIMAL = r"([+-]?\d+(?:\.\d+)?)"
# A dropped pin comes before the middle of the view, which the same link may also hold.
_LINKS = (
    rf"!3d{_DECIMAL}!4d{_DECIMAL}",
    rf"mlat={_DECIMAL}&mlon={_DECIMAL}",
    rf"[?&](?:q|query|ll|coordinate)={_DECIMAL}, ?{_DECIMAL}",
    rf"^geo: ?{_DECIMAL}, ?{_DECIMAL}(?:,[\d.-]+)?(?:;.*|\?z=.*)?$",
    rf"@{_DECIMAL},{_DECIMAL}",
    rf"map=[\d.]+/{_DECIMAL}/{_DECIMAL}",
)
_LAT, _LON = r"lat(?:itude)?\b\.? ?[:=]?", r"(?:longitude|long|lon|lng)\b\.? ?[:=]?"


def _pair(first: str, second: str) -> tuple[float, float]:
    if re.search(r"(?<!\d)e|e(?![\d+-])|w", first) or re.search("[ns]", second):
        first, second = second, first
    return read_latitude(first), read_longitude(second)


def _splits(text: str) -> list[tuple[int, str, str]]:
    """Every way to cut `text` in two, each with how lopsided it is."""
    cuts = list(re.finditer(r" ?[;/|] ?", text)) or re.finditer(
        r" ?, ?| |(?<=[nsew°'\"])(?=[\dnsew+-])|(?<=\d)(?=[nsew+])", text
    )
    halves = [(text[: cut.start()], text[cut.end() :]) for cut in cuts]

    def numbers(half: str) -> int:
        return len(re.findall(r"\d+(?:[.,]\d+)?", half))

    def lopsided(a: str, b: str) -> int:
        letters = [len(re.findall("[nsew]", half)) for half in (a, b)]
        return abs(numbers(a) - numbers(b)) + abs(letters[0] - letters[1])

    return sorted((lopsided(a, b), a, b) for a, b in halves if numbers(a) and numbers(b))


def read_coordinates(value: object) -> tuple[float, float]:
    """Latitude and longitude. Either may come first when letters or names say which is which."""
    if isinstance(value, list | tuple) and len(value) == 2:
        return read_latitude(value[0]), read_longitude(value[1])
    text = tidy(value).strip("()[]<> ")
    if text.startswith(("geo:", "http", "www.")):
        for pattern in _LINKS:
            if match := re.search(pattern, unquote(text)):
                return _pair(match[1], match[2])
        raise InputError("the link holds no coordinates; copy the two numbers, like 35.69, 51.39")
    named = [re.search(rf"{name} ?(.+?)[ ,;]*(?:{_LAT}|{_LON}|$)", text) for name in (_LAT, _LON)]
    if named[0] and named[1]:
        return read_latitude(named[0][1]), read_longitude(named[1][1])

    readings: dict[tuple[float, float], int] = {}
    refusals: list[InputError] = []
    splits = _splits(tidy_angle(value).strip("()[]<> "))
    for lopsided, first, second in splits:
        if lopsided > splits[0][0] and refusals and not readings:
            break  # The natural cut is wrong: say so, rather than settle for an odd one.
        try:
            readings.setdefault(_pair(first, second), lopsided)
        except InputError as error:
            refusals.append(error)
    best = [pair for pair, lopsided in readings.items() if lopsided == min(readings.values())]
    if len(best) == 1:
        return best[0]
    if best:
        both = " or ".join(format_coordinates(*pair) for pair in best[:2])
        raise InputError(f"{quoted(value)} could be {both}; put a semicolon between the two")
    if refusals:
        raise refusals[0]
    raise InputError(f"{quoted(value)} is not a latitude and a longitude; write both, like 35.69, 51.39")


def is_position(value: object) -> bool:
    """Whether `value` is meant as a position, however badly written, and not as a town's name.

    Names hold digits too (Paris 15, 6th of October City), but never two numbers and so few words.
    """
    if not isinstance(value, str):
        return True
    text = tidy_angle(value)
    if text.startswith(("geo:", "http", "www.", "{", "$")) or re.search(r"\d ?°|\w\w\+\w\w|\d[.,]\d", text):
        return True
    return bool(re.search(r"\d", text)) and not re.search(
        r"[^\W\d]{3}", re.sub(f"{_LAT}|{_LON}|point", "", text)
    )


def format_coordinates(lat_deg: float, lon_deg: float) -> str:
    return f"{format_latitude(lat_deg)} {format_longitude(lon_deg)}"
