"""What every poster has: a border, a masthead, room for the picture, and notes under it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from sunplate.design.typed.lengths import PAPERS, Size
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Item, anchored, bounds_of, moved, size_of
from sunplate.pages import ornament

# Lengths on a poster are millimetres at A4, times the artist's scale.
_EDGE_MM, _MARGIN_MM, _GUTTER_MM = 4.5, 15.0, 7.0
_SHRINKING = 0.92
"""Lettering grows a little slower than the paper, so a large poster gives more of itself to the picture."""


class Note(NamedTuple):
    """A number set large, what it is, and a few lines about it."""

    figure: str
    heading: str
    text: str


class Wording(NamedTuple):
    title: str
    subtitle: str
    facts: str
    notes: Sequence[Note]


@dataclass(frozen=True)
class Sheet:
    items: list[Item]
    box: Bounds
    """The room that is left for the picture."""


def scale_for(size_mm: Size) -> float:
    ratio = min(side / a4 for side, a4 in zip(sorted(size_mm), PAPERS["a4"], strict=True))
    return round(min(ratio, ratio**_SHRINKING), 3)


def inset(box: Bounds, left: float, bottom: float, right: float, top: float) -> Bounds:
    return box[0] + left, box[1] + bottom, box[2] - right, box[3] - top


def _title(artist: Artist, title: str, width_mm: float, most_mm: float) -> list[Item]:
    """On one line if a little squeezing will do; otherwise wrapped, and as large as fits."""
    if "\n" not in title and artist.width_mm(title, "poster_title") < 1.5 * width_mm:
        return [artist.squeezed(title, "poster_title", width_mm, kind="title-label")]
    for factor in (0.66, 0.5, 0.36, 0.2):
        text = title if factor > 0.4 else title.replace("\n", " ")
        lines = artist.scaled(factor).paragraph(
            text, "poster_title", width_mm, 0.5, own_words=False, kind="title-label"
        )
        if size_of(lines)[1] <= most_mm:
            break
    return lines


def _masthead(artist: Artist, wording: Wording, width_mm: float) -> list[Item]:
    """Centred on x = 0, down from y = 0."""
    u = artist.scale
    blocks = [
        (_title(artist, wording.title, width_mm, 20 * u) if wording.title else [], 3.6),
        (artist.paragraph(wording.subtitle, "poster_subtitle", width_mm, 0.5, kind="subtitle-label"), 2.6),
        (artist.paragraph(wording.facts, "poster_facts", width_mm, 0.5, kind="facts-label"), 0.0),
    ]
    items: list[Item] = []
    top = 0.0
    for block, gap_mm in blocks:
        if block:
            items += anchored(block, 0, top, 0.5, 1)
            top -= size_of(block)[1] + gap_mm * u
    return items


def _note(artist: Artist, note: Note, width_mm: float, level: bool) -> list[Item]:
    """From x = 0, under a rule at y = 0. In a wide column the heading stands `level` with the figure."""
    u, side = artist.scale, artist.start
    roomy = artist.words.leading / 1.28
    x, y = side * width_mm, -1.6 * u - 0.78 * artist.em("poster_figure")
    figure = artist.squeezed(note.figure, "poster_figure", width_mm * (0.5 if level else 1), x, y, side)
    taken = figure.run.advance_mm + 2.5 * u if level else 0.0
    y -= 0 if level else 1.75 * roomy**1.5 * artist.em("poster_heading")
    heading = artist.squeezed(note.heading, "poster_heading", width_mm - taken, abs(x - taken), y, side)
    text = artist.paragraph(note.text, "poster_text", width_mm, kind="note-label")
    y -= (1.6 if level else 1.5) * roomy ** (1.5 if level else 1) * artist.em("poster_text")
    return [artist.draw("ornament", [(0, 0), (width_mm, 0)], "gilt"), figure, heading, *moved(text, 0, y)]


def _notes(artist: Artist, notes: Sequence[Note], width_mm: float, level: bool) -> list[Item]:
    gutter_mm = _GUTTER_MM * artist.scale
    pitch_mm = (width_mm + gutter_mm) / len(notes)
    return [
        item
        for n, note in enumerate(notes[::-1] if artist.start else notes)
        for item in moved(_note(artist, note, pitch_mm - gutter_mm, level), n * pitch_mm, 0)
    ]


def lay_out(artist: Artist, size_mm: Size, wording: Wording) -> Sheet:
    u, (width, height) = artist.scale, size_mm
    margin, edge = _MARGIN_MM * u, _EDGE_MM * u
    room_mm = width - 2 * margin
    border, _ = ornament.border(artist, shapely.box(edge, edge, width - edge, height - edge))
    head = moved(_masthead(artist, wording, room_mm - 8 * u), width / 2, height - margin - u)
    notes = _notes(artist, wording.notes, room_mm, width > height)
    notes = moved(notes, margin, margin - bounds_of(notes)[1])
    box = (margin, bounds_of(notes)[3] + 5.5 * u, width - margin, bounds_of(head)[1] - 5.5 * u)
    return Sheet([*border, *head, *notes], box)
