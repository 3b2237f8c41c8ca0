"""A dial for each row of a spreadsheet, on all cores."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

from sunplate.almanac.tables import Progress, silently
from sunplate.api.dial import DIAL_FORMATS, check_outputs, make_dial, precheck
from sunplate.api.results import FileName, Files
from sunplate.design import batch, limits, settings
from sunplate.design.decoding import is_utf8
from sunplate.design.dial import Design
from sunplate.design.errors import InputError, about, quoted
from sunplate.design.files import read_design_bytes
from sunplate.design.typed.text import choice
from sunplate.export.writing import make_folder, write_all


@dataclass
class _Outcome:
    fault: str = ""
    files: list[tuple[Path, bytes]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    pages: int = 0


@dataclass(frozen=True)
class BatchResult:
    written: list[Path]
    warnings: list[str]
    columns: dict[str, str] = field(default_factory=dict)
    """For each option, the headings of the columns that gave it."""
    sheet: str = ""
    towns: list[str] = field(default_factory=list)
    """Those that were taken for the names of sites, each with its region and country."""


def columns_in_words(columns: Mapping[str, str]) -> str:
    return ", ".join(f"{name.replace('_', '-')} from {headings}" for name, headings in columns.items())


def _check(job: tuple[Design, Path]) -> _Outcome:
    try:
        precheck(job[0])
    except InputError as error:
        return _Outcome(str(error))
    return _Outcome()


def _make(job: tuple[Design, Path]) -> _Outcome:
    try:
        dial = make_dial(job[0])
        return _Outcome(
            "", list(dial.files(job[1])), dial.warnings, len(dial.pages) if job[1].suffix == ".pdf" else 0
        )
    except InputError as error:
        return _Outcome(str(error))


@contextmanager
def _mapper(jobs: int) -> Iterator[Callable[..., Iterator[Any]]]:
    """Workers are started afresh, which is the one way that every system has. Ctrl-C is the parent's to handle."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(cores, jobs // 3, 60)
    if workers < 2:
        yield map
        return
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)


def _rows_in_words(numbers: list[int]) -> str:
    """Like `row 2`, or `rows 2-30, 35`."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    spans = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"{'rows' if len(numbers) > 1 else 'row'} {spans}"


def _refuse(sites: Path, listing: batch.Listing, faults: dict[int, str]) -> None:
    """A row's fault may lie in how the file was understood, so that is said too."""
    if not faults:
        return
    understood = [f"Columns: {columns_in_words(listing.columns)}."] * bool(listing.columns)
    understood += [text[0].upper() + text[1:] for text in (*listing.warnings, listing.doubt) if text]
    which = "this row" if len(faults) == 1 else "these rows"
    where = f" of the sheet {quoted(listing.sheet)}" if listing.sheet else ""
    lines = "".join(f"\n  row {number}: {fault}" for number, fault in sorted(faults.items()))
    raise InputError(
        " ".join([f"{sites}: nothing was written.", *understood, f"Mend {which}{where}:{lines}"])
    )


def _saved(
    path: Path, encoding: str | None, overrides: Mapping[str, object], warnings: list[str]
) -> settings.Settings:
    """`encoding` is meant for the list first of all, so a design that is in UTF-8 stays so."""
    with about(path):
        if encoding and is_utf8(read_design_bytes(path)):
            encoding = "utf-8"
    return settings.read_settings(Design, path, encoding, overrides, warnings.extend)


def _targets(rows: Sequence[batch.Row], output: Path, format: str | None) -> tuple[bool, list[Path]]:
    """Whether all go into one PDF, and each row's file."""
    with about("--format"):
        ending = choice(*DIAL_FORMATS)((format or "pdf").lstrip("."))
    given = "" if output.is_dir() else output.suffix.lower()[1:]
    if given in DIAL_FORMATS and (given, ending) != ("pdf", "pdf"):
        raise InputError(
            f"only PDF holds many dials in one file; give -o a folder and --format {ending if format else given}"
        )
    if given == "pdf":
        _check_book(2 * len(rows))
    return given == "pdf", [output / f"{stem}.{ending}" for stem in batch.file_stems(rows)]


def _check_book(pages: int) -> None:
    if pages > limits.PAGES:
        raise InputError(
            f"one PDF would be past the limit of {limits.PAGES} pages; give -o a folder, or split the list"
        )


def make_batch(
    sites: FileName,
    output: FileName,
    design: FileName | None = None,
    format: str | None = None,
    progress: Progress = silently,
    *,
    column: Mapping[str, str] | Iterable[str] | None = None,
    ignore: Iterable[str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    **overrides: object,
) -> BatchResult:
    """Write every row's dial into the folder or the one PDF `output`: all of them, or none."""
    sites, output = Path(sites), Path(output)
    warnings: list[str] = []
    choices = batch.Choices.typed(column, ignore, sheet, encoding)
    saved = _saved(Path(design), encoding, overrides, warnings) if design else {}
    with settings.language_of(saved, overrides):
        listing = batch.read_listing(sites, choices, saved | settings.plain(overrides))
    rows = listing.rows
    warnings += [f"{sites}: {listing.doubt}"] * bool(listing.doubt) + listing.warnings
    one_pdf, paths = _targets(rows, output, format)
    jobs: dict[int, tuple[Design, Path]] = {}
    faults: dict[int, str] = {}
    warned: dict[str, list[int]] = {}
    if overrides.get("title") and any("name" in row.cells for row in rows):
        warnings.append("a row's name is its title, in place of --title; --motto adds a line to every dial.")
    for row, path in zip(rows, paths, strict=True):
        try:
            jobs[row.number] = batch.row_design(row, sites.parent, saved, overrides), path
            check_outputs(jobs[row.number][0], [path])
        except InputError as error:
            faults[row.number] = str(error)

    def files(outcomes: Iterator[_Outcome]) -> Files:
        pages = 0
        for number, outcome in zip(progress(list(jobs), "Drawing"), outcomes, strict=True):
            faults.update({number: outcome.fault} if outcome.fault else {})
            for warning in outcome.warnings:
                warned.setdefault(warning, []).append(number)
            _check_book(pages := pages + outcome.pages * one_pdf)
            yield from outcome.files
        _refuse(sites, listing, faults)

    with _mapper(len(jobs)) as mapped:
        checked = zip(progress(list(jobs), "Checking"), mapped(_check, jobs.values()), strict=True)
        _refuse(
            sites, listing, {number: outcome.fault for number, outcome in checked if outcome.fault} | faults
        )
        made = files(mapped(_make, jobs.values()))
        if one_pdf:
            from sunplate.export.binding import bound_pdf

            written = write_all([(output, bound_pdf(data for _, data in made))])
        else:
            with make_folder(output):
                written = write_all(made)
    warnings += [f"{_rows_in_words(numbers)}: {warning}" for warning, numbers in warned.items()]
    towns = dict.fromkeys(str(each.site.match.town) for each, _ in jobs.values() if each.site.match)
    return BatchResult(written, warnings, listing.columns, listing.sheet, list(towns))
