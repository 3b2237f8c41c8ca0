"""Skyline files: where each format counts its azimuths from, and which site it names."""

import json
import re
from contextlib import suppress
from pathlib import PurePath

from sunplate.design.errors import InputError
from sunplate.design.skyline.columns import Columns, find_columns
from sunplate.design.skyline.points import Skyline, Source, check_count
from sunplate.design.skyline.typed import read_degrees
from sunplate.design.typed.angles import Position, read_latitude, read_longitude

_COORDINATE = r"\b[^\d\n+-]{0,30}([+-]?\d+(?:[.,]\d+)?(?: ?°)?(?: ?[NSEW]\b)?)"
_LATITUDE = re.compile(r"(?i)\blat(?:itude)?" + _COORDINATE)
_LONGITUDE = re.compile(r"(?i)\blon(?:g|gitude)?" + _COORDINATE)
_STATED_ZERO = re.compile(
    r"(?i)\b0°? ?= ?([ns])(?:orth|outh)?\b|\b([ns])(?:orth|outh)? ?= ?0\b|from (north|south)"
)
_ANTICLOCKWISE = re.compile(r"(?i)(?:anti|counter)[ -]?clockwise|\bccw\b")


def _pvgis_json(text: str, name: str) -> Skyline:
    check_count(text.count('"H_hor"') - 1)  # It stands once more, in the legend.
    try:
        document = json.loads(text)
        pairs = [(point["A"], point["H_hor"]) for point in document["outputs"]["horizon_profile"]]
    except (ValueError, RecursionError):
        raise InputError("this JSON is broken or cut short; download it again") from None
    except (KeyError, TypeError):
        raise InputError(
            "this JSON has no outputs.horizon_profile of A and H_hor; in PVGIS, download the horizon itself"
        ) from None
    site = None
    with suppress(KeyError, TypeError, InputError):
        location = document["inputs"]["location"]
        site = read_latitude(location["latitude"]), read_longitude(location["longitude"])
    points = [(read_degrees(azimuth), read_degrees(altitude)) for azimuth, altitude in pairs]
    return Skyline.of(points, Source(name, "south", says_zero=True, site=site))


def _site_in(preamble: str) -> Position | None:
    lat, lon = _LATITUDE.search(preamble), _LONGITUDE.search(preamble)
    with suppress(InputError):
        return (read_latitude(lat[1]), read_longitude(lon[1])) if lat and lon else None
    return None


def _stated_zero(table: Columns) -> str | None:
    if table.headings == ("A", "H_hor"):  # PVGIS
        return "south"
    if stated := _STATED_ZERO.search(table.headings[0]):
        return "north" if stated[stated.lastindex or 0][0] in "nN" else "south"
    return "north" if table.lettered else None


def _likely_zero(table: Columns, name: str) -> str:
    """Astronomers' programs count 0 to 360 from north, and solar engineers' −180 to 180 from south."""
    azimuths, ending = [azimuth for azimuth, _ in table.points], PurePath(name).suffix.lower()
    if table.heights_only or max(azimuths) > 180 or ending == ".hrz":
        return "north"
    return "south" if min(azimuths) < 0 or ending == ".hor" else "north"


def from_text(text: str, name: str) -> Skyline:
    if text.lstrip().startswith("{"):
        return _pvgis_json(text, name)
    table = find_columns(text)
    if _ANTICLOCKWISE.search(table.preamble):
        raise InputError("it says that its azimuths run anticlockwise; save it with clockwise ones")
    site = _site_in(table.preamble)
    if zero := _stated_zero(table):
        return Skyline.of(table.points, Source(name, zero, says_zero=True, site=site))
    zero = _likely_zero(table, name)
    doubt = (
        f"has only heights, which are taken to be {360 / len(table.points):.4g}° apart, clockwise from north"
        if table.heights_only
        else f"is taken to count its azimuths clockwise from {zero}"
    )
    return Skyline.of(table.points, Source(name, zero, site=site, doubt=doubt))
