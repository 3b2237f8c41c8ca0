"""Angles: decimal or sexagesimal degrees, hemispheres and bearings."""

import re

from sunplate.design.errors import InputError, quoted
from sunplate.design.typed.numbers import read_number, tidy_number, within

_SIDES = {
    "n": "north|nord|norte|شمالی|شمال",
    "s": "south|süd|sud|sur|جنوبی|جنوب",
    "w": "west|ouest|oeste|غربی|غرب",
    "e": "east|ost|este|est|شرقی|شرق",
}
_UNITS = {"°": "degrees?|deg|درجه", "'": "minutes?|min|دقیقه", '"': "seconds?|sec|ثانیه"}
_WORDS = _UNITS | _SIDES
_WORD = re.compile("|".join(f"({words})" for words in _WORDS.values()))
_NUMBER = r"(\d+(?:[.,]\d*)?|[.,]\d+)"
_SEXAGESIMAL = re.compile(
    rf"{_NUMBER}(?: ?° ?| ?[:-] ?(?=\d)| |$)(?:{_NUMBER}(?: ?' ?| ?[:-] ?(?=\d)| |$))?(?:{_NUMBER} ?\"?)?",
)
COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905


def tidy_angle(value: object) -> str:
    """`tidy`, with hemisphere words as letters and unit words as signs."""
    text = tidy_number(value)
    text = _WORD.sub(lambda match: list(_WORDS)[(match.lastindex or 1) - 1], text)
    # In 35d41m21s the s is seconds; anywhere else it is south.
    text = re.sub(rf"(?<=\d) ?[d°] ?{_NUMBER} ?m ?{_NUMBER} ?s", "°\\1'\\2\"", text)
    text = re.sub(rf"(?<=\d) ?[d°] ?{_NUMBER} ?m", "°\\1'", text)
    return re.sub(r"(?<=\d)(?:d|o(?= ?\d| ?[nsew]))", "°", text)


def read_angle(value: object) -> float:
    """Signed degrees, with or without minutes and seconds."""
    text = tidy_angle(value)
    body = re.sub(r"^[+-] ?", "", text)
    match = _SEXAGESIMAL.fullmatch(body)
    if not match:
        try:
            return read_number(text, thousands=False)
        except InputError:
            raise InputError(f"{quoted(value)} is not a number; write 35.69 or 35°41'21\"") from None
    given = [part for part in match.groups() if part is not None]
    if any(re.search(r"[.,]\d", part) for part in given[:-1]):
        raise InputError(f"{quoted(value)} has decimals before its last part; write 35.69 or 35°41.4'")
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups())
    for name, part in (("minutes", minutes), ("seconds", seconds)):
        if part >= 60:
            raise InputError(f"{quoted(value)} has {name} over 59; for a decimal fraction write 35.61")
    return (-1 if text.startswith("-") else 1) * (degrees + minutes / 60 + seconds / 3600) + 0.0


def _read_with_side(value: object, sides: str, other: str) -> tuple[float, bool]:
    """The signed angle, and whether a letter gave its sign."""
    text = tidy_angle(value)
    if re.fullmatch(r"o ?\d.*|.*[\d°'\"] ?o", text):
        raise InputError(f"the O in {quoted(value)} could be east (Ost) or west (ouest); write E or W")
    match = re.fullmatch(r"([nsew])\.? ?([^a-z]+)|([^a-z]+?) ?([nsew])\.?", text)
    if not match:
        return read_angle(value), False
    letter, body = match[1] or match[4], match[2] or match[3]
    if letter not in sides:
        raise InputError(f"{letter.upper()} belongs to a {other}; are latitude and longitude swapped?")
    if body.startswith("-") or (body.startswith("+") and letter == sides[1]):
        raise InputError(f"{quoted(value)} has a sign and a letter, both given; keep only one")
    return read_angle(body) * (1 if letter == sides[0] else -1) + 0.0, True


def read_latitude(value: object) -> float:
    """Degrees north."""
    degrees, _ = _read_with_side(value, "ns", "longitude")
    if abs(degrees) > 90:
        raise InputError(f"latitude {degrees:g} is outside ±90; are latitude and longitude swapped?")
    return degrees


def read_longitude(value: object) -> float:
    """Degrees east, from −180 to 180. Longitudes counted east to 360 are wrapped."""
    degrees, lettered = _read_with_side(value, "ew", "latitude")
    if not -180 <= degrees <= 360:
        mend = "count west only to 180" if lettered and degrees < 0 else "give -180 to 180, east positive"
        raise InputError(f"longitude {degrees:g} is outside ±180; {mend}")
    return round(degrees - 360, 12) if degrees > 180 else degrees


def read_facing(value: object) -> float:
    """An azimuth from 0 up to 360: degrees, a compass point (`SSW`) or a bearing (`S15W`)."""
    text = tidy_angle(value)
    point = re.sub("[ -]", "", text)
    if point in COMPASS:
        return COMPASS.index(point) * 22.5
    if bearing := re.fullmatch(r"([ns]) ?(\d[^a-z]*?) ?([ew])", text):
        turn = within(read_angle(bearing[2]), 0, 90, "°") * (1 if bearing[3] == "e" else -1)
        return (turn if bearing[1] == "n" else 180 - turn) % 360
    try:
        degrees = read_angle(value)
    except InputError:
        raise InputError(f"{quoted(value)} is not a direction; write 195, SSW or S15W") from None
    if degrees < 0:
        raise InputError(
            f"{degrees:g} could be {degrees % 360:g} (from north) or {(180 + degrees) % 360:g} (from south); "
            "give 0 to 360, clockwise from true north"
        )
    return within(degrees, 0, 360, "°") % 360


def read_tilt(value: object) -> float:
    """0 lying flat, 90 a wall, 180 a ceiling."""
    return within(read_angle(value), 0, 180, "°")


def format_sexagesimal(degrees: float) -> str:
    """The angle's size to the nearest arcsecond; seconds are left off when zero."""
    minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
    return f"{minutes // 60}°{minutes % 60:02}′" + (f"{seconds:02}″" if seconds else "")


def format_latitude(degrees: float) -> str:
    return f"{format_sexagesimal(degrees)} {'N' if degrees >= 0 else 'S'}"


def format_longitude(degrees: float) -> str:
    return f"{format_sexagesimal(degrees)} {'E' if degrees >= 0 else 'W'}"
