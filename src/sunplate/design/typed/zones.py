"""Time zones: IANA names in any letter case, and offsets from UTC."""

import re
from functools import cache
from pathlib import Path

import tzdata

from sunplate.design.errors import InputError, nearest, quoted
from sunplate.design.typed.text import tidy

# The packaged database, never the system's, so that every machine draws the same dial.
DATABASE = Path(tzdata.__file__).parent

_SHARED_ABBREVIATIONS = {
    "ist": "India, Ireland or Israel; name the zone: Asia/Kolkata, Europe/Dublin or Asia/Jerusalem",
    "cst": "the central US, China or Cuba; name the zone: America/Chicago, Asia/Shanghai or America/Havana",
    "bst": "Britain or Bangladesh; name the zone: Europe/London or Asia/Dhaka",
    "pst": "the Pacific coast or the Philippines; name the zone: America/Los_Angeles or Asia/Manila",
    "ast": "Atlantic Canada or Arabia; name the zone: America/Halifax or Asia/Riyadh",
}


@cache
def _names() -> dict[str, str]:
    return {name.lower(): name for name in (DATABASE / "zones").read_text("utf-8").split()}


def format_offset(offset_s: float) -> str:
    """`UTC+03:30`; seconds appear only in the local mean times of old."""
    minutes, seconds = divmod(round(abs(offset_s)), 60)
    tail = f":{seconds:02}" if seconds else ""
    return f"UTC{'-' if offset_s < 0 else '+'}{minutes // 60:02}:{minutes % 60:02}{tail}"


def offset_seconds(value: object) -> int | None:
    """The offset that `value` spells, east positive, or None when it is not an offset."""
    text = tidy(value).replace(" ", "").strip("()")
    match = re.fullmatch(
        r"(?:utc|gmt|ut)?([+-]?)(\d{1,2})(?:[:h]?([0-5]\d)(?::([0-5]\d))?|[.,](\d{1,6}))?h?", text
    )
    if not match:
        return None
    sign, hours, minutes, seconds, fraction = match.groups()
    if fraction in ("3", "30", "45"):
        decimal = f"{sign}{hours}:{round(float('.' + fraction) * 60)}"
        raise InputError(
            f"{quoted(value)} could be {sign}{hours}:{fraction:0<2} or {decimal}; write it with a colon"
        )
    total = round(float(f"{hours}.{fraction or 0}") * 3600) + int(minutes or 0) * 60 + int(seconds or 0)
    if total > 16 * 3600:
        raise InputError(f"{quoted(value)} is over 16 hours from UTC; write an offset like +3:30")
    return -total if sign == "-" else total


def read_zone(value: object) -> str:
    """An IANA name as the database spells it, or `UTC±HH:MM`."""
    value = getattr(value, "key", value)  # a ZoneInfo
    if (offset_s := offset_seconds(value)) is not None:
        return format_offset(offset_s)
    key = re.sub(r" ?[/\\] ?", "/", tidy(value)).replace(" ", "_")
    if key in ("z", "ut", "utc", "gmt"):
        return "UTC"
    if key in _SHARED_ABBREVIATIONS:
        raise InputError(f"{key.upper()} could be {_SHARED_ABBREVIATIONS[key]}")
    names = _names()
    if key in names:
        return names[key]
    cities = [name for low, name in names.items() if low.endswith("/" + key)]
    if len({(DATABASE / "zoneinfo" / name).read_bytes() for name in cities}) == 1:
        return cities[0]
    if cities:
        raise InputError(f"{quoted(value)} could be {' or '.join(cities)}; write the one you mean")
    if re.fullmatch("[a-z]{1,3}[sdt]t|[a-z]{2}t|mez|mesz|msk", key):
        raise InputError(
            f"{key.upper()} is an abbreviation; name the zone, like Europe/Berlin, or leave it out to have it found"
        )
    guess = nearest(key, names, 0.7)
    hint = (
        f"did you mean {names[guess]}?" if guess else "write a name like Asia/Tehran or an offset like +3:30"
    )
    raise InputError(f"{quoted(value)} is not a time zone; {hint}")
