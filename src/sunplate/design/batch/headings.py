"""What a column's heading says it holds, in the words and units that other people's lists use."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from sunplate.design import settings
from sunplate.design.dial import Design
from sunplate.design.typed.text import tidy

TOWNS = ("site", "town", "city", "place")
REGIONS = ("state", "country")
PERSONS = ("first_name", "last_name", "surname", "pupil", "student")
AXES = ("lat", "lon")

# The words of other languages are model-translated.
_WORDS = {
    "lat": "latitude breite breitengrad geographische_breite latitud latitudine breedtegraad szerokość "
    "szerokość_geograficzna enlem широта γεωγραφικό_πλάτος عرض_جغرافیایی خط_العرض अक्षांश 緯度 纬度 위도",
    "lon": "longitude lng long länge längengrad geographische_länge longitud longitudine lengtegraad długość "
    "długość_geograficzna boylam долгота γεωγραφικό_μήκος طول_جغرافیایی خط_الطول देशांतर 経度 经度 경도",
    "name": "names full_name nom nombre nome naam nazwa imię imię_i_nazwisko jméno isim ad_soyad имя название фио "
    "όνομα نام الاسم اسم नाम 名前 氏名 姓名 名称 이름",
    "tz": "timezone time_zone",
    "elevation": "elev ele altitude alt",
    "point": "coordinates coordinate coord coords coordinate_location geometry geom the_geom wkt gps "
    "lat_lon lat_long lat_lng latlon latlong latlng latitude_longitude geo_point location position",
    "town": "town_name village municipality ort stadt ville ciudad cidade città miasto şehir город πόλη شهر",
    "city": "city_name",
    "place": "place_name",
    "state": "state_name state_code province region",
    "country": "country_name country_code land pays país kraj ülke страна کشور",
    "first_name": "firstname given_name forename vorname prénom",
    "last_name": "lastname family_name nachname",
    "label": "school",
}
_UNITS = {
    "mm": "mm millimetres millimeters",
    "cm": "cm centimetres centimeters",
    "m": "m metres meters masl",
    "in": "in inch inches",
    "ft": "ft feet",
    "deg": "d deg degs degree degrees dd dms decimal dec",
    "rad": "rad radians",
    "min": "min mins minute minutes",
    "sec": "sec secs second seconds",
    "side": "dir direction hem hemi hemisphere ref ns ew",
    "n": "n north",
    "s": "s south",
    "e": "e east",
    "w": "w west",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
LENGTHS = ("mm", "cm", "m", "in", "ft")
_FILLERS = re.compile(r"_(?:wgs_?84|a?m?sl|a_s_l|above_sea_level)$|_in(?=_)")
_SIDES = {"ns": "lat", "n_s": "lat", "ew": "lon", "e_w": "lon"}


class Meaning(NamedTuple):
    """`role` is an option or one of the roles above; `unit` may also be a part of an angle."""

    role: str = ""
    unit: str = ""
    loose: bool = False
    """Found in a longer heading, as in "School latitude"; it gives way to a plain one."""


def key_of(heading: str) -> str:
    """Lower-case words with underscores between, and no accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200].replace("İ", "I"))
    letters = unicodedata.normalize("NFD", tidy(unicodedata.normalize("NFKC", spaced)[:400]))
    return "_".join(re.findall(r"[^\W_]+", "".join(c for c in letters if unicodedata.category(c)[0] != "M")))


@cache
def option_names() -> list[str]:
    return ["name", *settings.setting_names(Design)]


@cache
def _roles() -> dict[str, str]:
    others = {key_of(word): role for role, words in _WORDS.items() for word in words.split()}
    return others | {name: name for name in (*option_names(), *TOWNS, *REGIONS, *PERSONS, "point", "label")}


def unit_of(heading: str) -> str:
    """The unit that a heading ends in, if any."""
    words = _FILLERS.sub("", key_of(heading)).split("_")
    return _UNIT_OF.get(words[-1], "") if len(words) > 1 else ""


def bare_part(heading: str) -> str:
    """The part of an angle that a heading such as "min" names, for the coordinate to its left."""
    part = _UNIT_OF.get(key_of(heading), "")
    return part if part in ("min", "sec", "side") else ""


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    key, roles = _FILLERS.sub("", key_of(heading)), _roles()
    if role := roles.get(key) or roles.get(key.replace("_", "")):
        return Meaning(role)
    if key in _SIDES:
        return Meaning(_SIDES[key], "side")
    words = re.sub(r"^(lat|long?)(d|m|s|deg|min|sec|dir|ns|ew)$", r"\1_\2", key).split("_")
    units = []
    while len(words) > 1 and words[-1] in _UNIT_OF:
        units.append(_UNIT_OF[words.pop()])
    # In "degrees west" the last word is the one that matters; "N/S" is a column of sides.
    unit = "side" if set(units) in ({"n", "s"}, {"e", "w"}) else units[0] if units else ""
    if role := roles.get("_".join(words)):
        return Meaning(role, unit)
    if len(words) in (2, 3) and roles.get(words[-1]) in AXES:
        return Meaning(roles[words[-1]], unit, loose=True)
    if len(words) in (2, 3) and words[-1] in ("name", "label"):
        return Meaning("label", loose=True)
    return Meaning()
