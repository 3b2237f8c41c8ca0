"""Positions as programs write them: links, WKT, GeoJSON, ISO 6709 and NMEA.

Each reader takes tidied text, and gives None for text of another form.
"""

import re
from collections.abc import Mapping
from functools import reduce
from operator import xor
from typing import Any
from urllib.parse import unquote

from sunplate.design.errors import InputError
from sunplate.design.typed.angles import Position, read_latitude, read_longitude, unpacked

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
WKT_START = r'"?(?:srid=(\d+); ?)?((?:multi)?(?:point|linestring|polygon)) ?(?:zm?|m)? ?\('
_WKT_NUMBER = r"[+-]?[\d.]+(?:e[+-]?\d+)?"
_WGS_84 = "4326"
_ISO_6709 = (
    r"([+-])((?:\d\d){1,3}(?:\.\d+)?)([+-])(\d(?:\d\d){1,3}(?:\.\d+)?)"
    r"(?:[+-]\d+(?:\.\d+)?)?(?:crs([\w:]+))?/?"
)
_NMEA_FIELDS = r"(\d{4}\.\d+) ?, ?([ns]) ?, ?(\d{4,5}\.\d+) ?, ?([ew])"
_NO_FIX = rf",v,{_NMEA_FIELDS}|{_NMEA_FIELDS},(?:0,|[\d.]*,v)"
"""RMC's status comes before the position; GGA's quality and GLL's status come after it."""


def read_link(text: str) -> Position | None:
    if not text.startswith(("geo:", "http", "www.")):
        return None
    for pattern in _LINKS:
        if match := re.search(pattern, unquote(text)):
            return read_latitude(match[1]), read_longitude(match[2])
    raise InputError("the link holds no coordinates; copy the two numbers, like 35.69, 51.39")


def _longitude_first(x: object, y: object, notation: str) -> Position:
    try:
        return read_latitude(y), read_longitude(x)
    except InputError:
        raise InputError(
            f"a {notation} point is a longitude to ±180 and then a latitude to ±90, in degrees; "
            "check their order, and that they are not a map's metres"
        ) from None


def read_wkt(text: str) -> Position | None:
    """`Point(lon lat)`, as Wikidata and databases give it. A height is ignored."""
    start = re.match(WKT_START, text)
    if not start:
        return None
    if start[1] not in (None, _WGS_84):
        raise InputError(f"SRID {start[1]} is not known; export the point in WGS 84, which is SRID {_WGS_84}")
    point = re.fullmatch(
        rf' ?({_WKT_NUMBER}) ({_WKT_NUMBER})(?: {_WKT_NUMBER}){{0,2}} ?\)"?(?:\^\^\S+)?', text[start.end() :]
    )
    if start[2] != "point" or not point:
        raise InputError(
            "this WKT is not one point; write Point(longitude latitude), like Point(51.39 35.69)"
        )
    return _longitude_first(point[1], point[2], "WKT")


def read_table(table: Mapping[Any, Any]) -> Position:
    """A GeoJSON point, alone or as the one feature; or a table of `lat` and `lon`."""
    features = table.get("features")
    if isinstance(features, list) and len(features) == 1 and isinstance(features[0], Mapping):
        table = features[0]
    if isinstance(table.get("geometry"), Mapping):
        table = table["geometry"]
    point = table.get("coordinates")
    if str(table.get("type")).lower() == "point" and isinstance(point, list | tuple) and len(point) in (2, 3):
        return _longitude_first(point[0], point[1], "GeoJSON")
    lats = [table[key] for key in ("lat", "latitude") if key in table]
    lons = [table[key] for key in ("lon", "lng", "long", "longitude") if key in table]
    if len(lats) == len(lons) == 1:
        return read_latitude(lats[0]), read_longitude(lons[0])
    raise InputError('this is not one GeoJSON point; write {"type": "Point", "coordinates": [51.39, 35.69]}')


def read_json(text: str) -> Position | None:
    if not re.match(r"\{ ?[\"'}]", text):
        return None
    import json

    try:
        table = json.loads(text.replace("'", '"'))
    except (ValueError, RecursionError):
        raise InputError(
            "this is not whole JSON; copy all of the point, and put it in single quotes"
        ) from None
    return read_table(table)


def read_iso_6709(text: str) -> Position | None:
    """`+48.8584+002.2945/`, or with minutes and seconds run on: `+485130+0021740/`. A height is ignored."""
    match = re.fullmatch(_ISO_6709, text)
    if not match:
        return None
    if match[5] and not re.search(f"wgs_?84|{_WGS_84}", match[5]):
        raise InputError(
            f"the reference system {match[5][:20].upper()} is not known; give the point in WGS 84"
        )
    return read_latitude(match[1] + unpacked(match[2], 2)), read_longitude(match[3] + unpacked(match[4], 3))


def check_nmea_sum(typed: str) -> None:
    """A sentence may end in the exclusive or of its characters. It counts their case, so this takes it as typed."""
    sentence = re.fullmatch(r"\s*\$([ -~]*)\*([0-9A-Fa-f]{2})\s*", typed)
    if sentence and reduce(xor, sentence[1].encode(), 0) != int(sentence[2], 16):
        raise InputError("the NMEA sentence does not match its checksum; copy it again, or take the next one")


def read_nmea(text: str) -> Position | None:
    """A satellite receiver's `4851.504,N,00217.670,E`, alone or in its sentence."""
    fields = re.search(rf"(?:^|,){_NMEA_FIELDS}(?:,|$)", text)
    if not fields and not re.match(r"\$[a-z]{5},", text):
        return None
    if not fields or re.search(_NO_FIX, text):
        raise InputError("the NMEA sentence holds no fix; take a GGA, RMC or GLL made under open sky")
    # Some receivers drop the longitude's leading zero.
    whole, _, decimals = fields[3].partition(".")
    return read_latitude(fields[1] + fields[2]), read_longitude(f"{whole:0>5}.{decimals}{fields[4]}")
