"""A user's SVG as geometry, and as nothing else: millimetres at the file's own size, y up, lower left at 0, 0.

`markup` reads the XML within the limits, `figures` places its shapes with the help of `styles`, `viewport` and
`curves`, and `ink` or `outline` makes one area of them. They are imported on use, and svgelements with them.
"""

from functools import lru_cache
from pathlib import Path
from typing import Any

from shapely import MultiPolygon, Polygon
from shapely.affinity import translate

from sunplate.design import limits
from sunplate.design.errors import about
from sunplate.design.files import read_bytes


@lru_cache(maxsize=16)
def _area_and_notes(data: bytes, as_art: bool) -> tuple[Any, tuple[str, ...]]:
    """Kept by the file's bytes, since fitting a dial asks for the same file many times."""
    from sunplate.dials.artwork import figures, ink, markup, outline

    picture = figures.picture_of(markup.parse(data))
    area, notes = ink.inked_area(picture) if as_art else outline.plate_area(picture)
    left, bottom, _, _ = area.bounds
    return translate(area, -left, -bottom), (*picture.notes, *notes)


def _read(path: str | Path, *, as_art: bool) -> tuple[Any, tuple[str, ...]]:
    with about(path):
        return _area_and_notes(read_bytes(Path(path), limits.SVG_BYTES), as_art)


def read_outline(path: str | Path) -> Polygon:
    """A plate: the largest shape that the file fills or draws round, less the holes in it."""
    plate: Polygon = _read(path, as_art=False)[0]
    return plate


def read_art(path: str | Path) -> MultiPolygon:
    """What a drawing inks: fills by their rule and strokes by their width, less what white covers."""
    art: MultiPolygon = _read(path, as_art=True)[0]
    return art


def assumptions(path: str | Path, *, as_art: bool = False) -> list[str]:
    """Warnings, each with the file's name, of what `read_outline` assumed or left out; or `read_art`, with `as_art`."""
    return [f"{path}: {note}." for note in _read(path, as_art=as_art)[1]]
