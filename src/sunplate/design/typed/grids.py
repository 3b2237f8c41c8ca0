"""Positions on a grid: Plus codes, UTM and MGRS. Each reader gives None for text of another form."""

import re

from sunplate.design.errors import InputError
from sunplate.design.typed.angles import Position, format_coordinates

_PLUS_DIGIT = "[2-9cfghjmpqrvwx]"
_FULL_PLUS_CODE = rf"(?:\S*plus\.codes/)?((?:{_PLUS_DIGIT}|0){{8}}\+\w*)(?:,? \D*)?"
# It must hold a letter, since 3525+52 could be anything.
SHORT_PLUS_CODE = rf"(?=\d*[a-z]|\d+\+\d*[a-z])(?:{_PLUS_DIGIT}{{2}}){{2,3}}\+{_PLUS_DIGIT}{{2,7}}\b"

_ZONE = r"(?:(?:utm|mgrs|usng):? ?)?(?:zone ?)?(\d\d?) ?"
_METRES = r"(?:[.,]\d+)?"
_UTM = (
    rf"{_ZONE}(north|south|[a-z])?[ ,;:]+(?:e:? ?)?(0?\d{{6}}{_METRES}) ?m? ?e?"
    rf"[ ,;]+(?:n:? ?)?(\d{{1,8}}{_METRES}) ?m? ?n?"
)
_MGRS = rf"{_ZONE}([c-x]) ?([a-z])([a-z]) ?(\d{{1,10}})(?: (\d{{1,5}}))?"
_BANDS = "cdefghjklmnpqrstuvwx"
"""Of 8° of latitude each, from 80° S. The last has 12°."""
_BAND_SLACK_DEG = 0.1
"""Maps carry a band's letter a little past its edge."""
_COLUMNS, _ROWS = "abcdefghjklmnpqrstuvwxyz", "abcdefghjklmnpqrstuv"
_SQUARE_M, _EQUATOR_TO_POLE_M = 100_000, 10_000_000
_FARTHEST_M = 9_400_000
_DECIMALS = 7
"""Of a degree: a centimetre."""


def read_plus_code(text: str) -> Position | None:
    """The middle of the code's cell."""
    if short := re.match(SHORT_PLUS_CODE, text):
        raise InputError(
            f"{short[0].upper()} is a short Plus code, which recurs all over the Earth; give the full one, "
            "with eight characters before the + like 8FW4V75V+9R, or the latitude and longitude"
        )
    match = re.fullmatch(_FULL_PLUS_CODE, text)
    if not match:
        return None
    from openlocationcode import openlocationcode

    code = match[1].upper()
    if not openlocationcode.isFull(code):
        raise InputError(f"{code[:20]} is not a valid Plus code; copy it again, like 8FW4V75V+9R")
    if "0" in code:
        raise InputError(f"the Plus code {code} is a whole region; give one without zeros, like 8FW4V75V+9R")
    cell = openlocationcode.decode(code)
    return round(cell.latitudeCenter, _DECIMALS), round(cell.longitudeCenter, _DECIMALS)


def _from_utm(zone: int, easting_m: float, northing_m: float, *, northern: bool) -> Position | None:
    """None past the grid's ends, at 80° S and 84° N."""
    import utm

    if not 1 <= zone <= 60:
        raise InputError(f"there is no UTM zone {zone}; zones run from 1 to 60")
    if not _SQUARE_M <= easting_m <= 9 * _SQUARE_M or northing_m > _EQUATOR_TO_POLE_M:
        raise InputError(
            "a UTM easting is 100000 to 900000 and a northing 0 to 10000000; give them in that order"
        )
    # Nearer the pole than this, the projection's series gives nonsense and not an error.
    if (northing_m if northern else _EQUATOR_TO_POLE_M - northing_m) > _FARTHEST_M:
        return None
    lat, lon = map(float, utm.to_latlon(easting_m, northing_m, zone, northern=northern))
    if not -80 - _BAND_SLACK_DEG <= lat <= 84 + _BAND_SLACK_DEG:
        return None
    return round(lat, _DECIMALS) + 0.0, round(lon, _DECIMALS) + 0.0


def _in_band(zone: int, band: str, easting_m: float, northing_m: float) -> Position | None:
    """None if that northing is in another band."""
    if band not in _BANDS:
        raise InputError(f"UTM has no band {band.upper()}; its letters are C to X, without I and O")
    place = _from_utm(zone, easting_m, northing_m, northern=band >= "n")
    south_deg = -80 + 8 * _BANDS.index(band)
    north_deg = south_deg + (12 if band == "x" else 8)
    return place if place and south_deg - _BAND_SLACK_DEG <= place[0] <= north_deg + _BAND_SLACK_DEG else None


def read_utm(text: str) -> Position | None:
    """The zone's letter is a band of latitude to some programs, and a hemisphere to others.

    They agree on N. Band S lies north of the equator, so an S is taken only where the northing rules that band out.
    """
    match = re.fullmatch(_UTM, text)
    if not match:
        return None
    zone, letter = int(match[1]), match[2]
    easting_m, northing_m = (float(part.replace(",", ".")) for part in match.groups()[2:])
    north, south = (_from_utm(zone, easting_m, northing_m, northern=side) for side in (True, False))
    if letter is None:
        readings = {"north": north, "south": south}
    elif letter == "s":
        readings = {"band S": _in_band(zone, letter, easting_m, northing_m), "south": south}
    elif letter in ("n", "north", "south"):
        readings = {letter: south if letter == "south" else north}
    else:
        readings = {letter: _in_band(zone, letter, easting_m, northing_m)}
    found = {name: place for name, place in readings.items() if place}
    if len(found) > 1:
        both = " or ".join(f"{format_coordinates(*place)} ({name})" for name, place in found.items())
        raise InputError(f"this UTM position could be {both}; write the zone as {zone} north or {zone} south")
    if not found:
        raise InputError(
            f"the northing {northing_m:.0f} is not in the UTM zone {zone} {(letter or '').upper()}; "
            "check the letter, and that the easting comes first"
        )
    return next(iter(found.values()))


def read_mgrs(text: str) -> Position | None:
    """The middle of the reference's square, in the lettering that goes with WGS 84."""
    match = re.fullmatch(_MGRS, text)
    if not match:
        return None
    zone, band, column, row = int(match[1]), match[2], match[3], match[4]
    digits = match[5] + (match[6] or "")
    count, odd = divmod(len(digits), 2)
    if odd or count > 5 or (match[6] and len(match[6]) != count):
        raise InputError("an MGRS reference has as many digits north as east, like 31U DQ 48252 11955")
    # Three zones share out the columns' letters. Rows repeat every 2,000 km, and even zones start theirs at F.
    columns = _COLUMNS[8 * ((zone - 1) % 3) :][:8]
    if column in columns and row in _ROWS:
        east_m, north_m = (
            (int(part) + 0.5) * _SQUARE_M / 10**count for part in (digits[:count], digits[count:])
        )
        easting_m = (columns.index(column) + 1) * _SQUARE_M + east_m
        first_row = (_ROWS.index(row) - (0 if zone % 2 else _ROWS.index("f"))) % len(_ROWS)
        for edge_m in range(first_row * _SQUARE_M, _EQUATOR_TO_POLE_M, len(_ROWS) * _SQUARE_M):
            if place := _in_band(zone, band, easting_m, edge_m + north_m):
                return place
    raise InputError(
        f"the MGRS zone {zone}{band.upper()} has no square {(column + row).upper()}; check the letters"
    )
