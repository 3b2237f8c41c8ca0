"""Read a list of sites from a CSV file, as spreadsheets save it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from sunplate.design import files, limits, settings
from sunplate.design.dial import Design
from sunplate.design.errors import InputError, about, nearest, quoted
from sunplate.design.typed.text import tidy

_ALIASES = {
    **dict.fromkeys(("latitude", "عرض_جغرافیایی"), "lat"),
    **dict.fromkeys(("longitude", "lng", "long", "طول_جغرافیایی"), "lon"),
    **dict.fromkeys(("timezone", "time_zone"), "tz"),
    "coordinates": "site",
    "نام": "name",
}
_NAMING = ("first_name", "last_name", "surname", "pupil", "student", "place", "city", "town")
"""Without a `name` column, these make the name between them."""
_NO_SLIPS = ("date", *_NAMING)
_LINES_ABOVE_HEADER = 50
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)")


@dataclass(frozen=True)
class Row:
    """`number` is the one that the spreadsheet shows. `fault` says why the cells do not match the header."""

    number: int
    cells: dict[str, str]
    fault: str = ""
    ignored: tuple[str, ...] = ()
    """Its columns that are not options."""


def _column(heading: str) -> str:
    name = files.key_name(re.sub(r"\((?:°|deg\w*)\)", "", tidy(heading[:200]))).strip("_")
    return _ALIASES.get(name, name)


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    return enumerate(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1)


def _find_header(text: str, known: list[str]) -> tuple[str, int, list[str]]:
    """The delimiter and the early row that between them name the most columns."""
    top = "\n".join(line[:20_000] for line in text.split("\n", _LINES_ABOVE_HEADER)[:_LINES_ABOVE_HEADER])
    tries = [
        (delimiter, number, cells[:200])
        for delimiter in ",;\t|"
        for number, cells in _records(top, delimiter)
    ]
    scores = [sum(_column(cell) in (*known, *_NAMING) for cell in cells) for *_, cells in tries]
    if not any(scores):
        raise InputError("no row names the columns; start with a header such as name,lat,lon")
    return tries[scores.index(max(scores))]


def _columns(header: list[str], known: list[str]) -> list[str]:
    """A column that is nearly an option is taken for a slip; any other unknown one for the sheet's own notes."""
    columns = [_column(cell) for cell in header]
    for heading, name in zip(header, columns, strict=True):
        if name not in (*known, *_NO_SLIPS) and (guess := nearest(name, known, 0.78)):
            raise InputError(
                f"the column {quoted(heading)} is not known; did you mean {guess.replace('_', '-')}?"
            )
        if name in known and columns.count(name) > 1:
            raise InputError(f"the column {quoted(heading)} is given twice; keep one")
    return columns


def _row(number: int, cells: list[str], columns: list[str], known: list[str]) -> Row:
    filled = [
        (name, cell.strip()) for name, cell in zip_longest(columns, cells, fillvalue="") if cell.strip()
    ]
    named = {name: cell for name, cell in filled if name in known}
    naming = () if "name" in columns else _NAMING
    if parts := [cell for name, cell in filled if name in naming]:
        named["name"] = " ".join(parts)
    fault = ""
    if not all(name for name, _ in filled):
        fault = "a cell has no column; put a value with a comma in it between quotes"
    elif named.get("name", "").lower() in ("total", "sum", "average"):
        fault = "this is a sum of the other rows, not a place; delete it"
    return Row(number, named, fault, tuple(name for name, _ in filled if name not in (*known, *naming)))


def read_rows(path: Path) -> list[Row]:
    known = ["name", *settings.setting_names(Design)]
    with about(path):
        text = files.decode(files.read_bytes(path, limits.BATCH_BYTES))
        rows = []
        try:
            delimiter, first, header = _find_header(text, known)
            columns = _columns(header, known)
            for number, cells in _records(text, delimiter):
                if number <= first or not "".join(cells).strip():
                    continue
                rows.append(_row(number, cells, columns, known))
                if len(rows) > limits.BATCH_ROWS:
                    raise InputError(f"the file is past the limit of {limits.BATCH_ROWS:,} rows; split it")
        except csv.Error as error:
            raise InputError(f"this is not CSV ({error}); is a quote left open?") from None
        if not rows:
            raise InputError("there is no row under the header; add one for each dial")
    return rows


def row_design(row: Row, folder: Path, saved: settings.Settings, flags: settings.Settings) -> Design:
    """A row overrides the flags, and they the design file. Its name is its title unless it has one."""
    if row.fault:
        raise InputError(row.fault)
    cells = dict(row.cells)
    name = cells.pop("name", None)
    with settings.language_of(saved, flags):
        own = settings.plain(settings.beside(cells, folder))
    if "lat" in own or "lon" in own:
        # The design file's site, and what was fitted to it, belong to another place.
        moved = ("lat", "lon", "tz", "elevation", *(("height", "foot") if "lat" in saved else ()))
        saved = {key: value for key, value in saved.items() if key not in moved}
    return settings.build(Design, saved, flags, {"title": name}, own)


def file_stems(rows: Iterable[Row]) -> list[str]:
    """Names that any file system takes, distinct even without case, and never another's NAME-2."""
    stems: list[str] = []
    counts: dict[str, int] = {}
    for row in rows:
        name = unicodedata.normalize("NFKC", row.cells.get("name", ""))
        kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in name)
        stem = (
            "-".join(kept.split()).encode()[:120].decode(errors="ignore").rstrip("-") or f"row_{row.number}"
        )
        stem = re.sub(r"-(?=\d+$)", "_", stem) + "_" * bool(_DEVICES.fullmatch(stem))
        key = stem.casefold()
        counts[key] = counts.get(key, 0) + 1
        stems.append(stem if counts[key] == 1 else f"{stem}~{counts[key]}")
    return stems
