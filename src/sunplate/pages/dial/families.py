"""The look of the families that `--lines` adds: pens, labels and legend entries."""

from dataclasses import replace
from functools import partial

from sunplate.design.dial import Design
from sunplate.dials.plate import Plate
from sunplate.dials.tracer import Line
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text
from sunplate.drawing.placement import Space
from sunplate.pages.dial import captions, facts, numerals
from sunplate.pages.dial.lines import family_pen
from sunplate.sky.local import LocalSun


def _number(kind: str, artist: Artist, line: numerals.Target) -> Text:
    value = line.value.partition(" ")[0]
    text = artist.words.number(int(value), unit="°" if kind in ("azimuth", "altitude") else "")
    colour = artist.template.pens[kind]["colour"]
    return artist.text(text, "column", colour=colour, kind=f"{kind}-label", value=value)


def _fixed(label: Text, *_: object) -> Text:
    return label


def _name(artist: Artist, line: Line) -> str:
    name = artist.words.say(line.names[0])
    return (
        artist.words.say("lines.hours", name=name, hours=f"{line.hours_from:+}") if line.hours_from else name
    )


def labels(artist: Artist, space: Space, design: Design, plate: Plate) -> list[Item]:
    """Numbers stand at a line's inner end, away from the hours' numerals; names lie along their lines."""
    items: list[Item] = []
    for kind in sorted(design.lines, key=lambda kind: kind not in ("prayer", "qibla")):
        lines = plate.of_kind(kind)
        if kind in ("prayer", "qibla"):
            for line in lines:
                colour = artist.template.pens[family_pen(line)]["colour"]
                label = artist.text(
                    _name(artist, line), "tick", colour=colour, kind=f"{kind}-label", value=line.value
                )
                others = [other.geometry for other in lines if other is not line]
                if placed := captions.along(space, label, line.geometry, others):
                    items.append(placed)
                else:  # Too many lines cross it: name it at an end.
                    targets = numerals.targets([line])
                    items += numerals.number_lines(
                        artist, space, targets, partial(_fixed, label), [(-1, 0.9), (1, 0.9)]
                    )
        elif lines:
            targets = numerals.targets(
                [replace(line, value=f"{line.value} {line.half}", half="") for line in lines]
            )
            side = numerals.outer_side(targets)
            ways = (0, -side, side) if kind in ("sidereal", "altitude") else (-side, side, 0)
            attempts = [(way, size) for size in (0.95, 0.7) for way in ways]
            items += numerals.number_lines(artist, space, targets, partial(_number, kind), attempts)
    return items


def legend_rows(artist: Artist, design: Design, sun: LocalSun, plate: Plate) -> dict[str, tuple[str, str]]:
    """For each pen in use, what it means at length and in short."""
    words, rows = artist.words, {}
    for line in plate.of_kind(*design.lines):
        pen = family_pen(line)
        if line.kind == "sidereal":
            text = words.join(
                words.say("lines.sidereal"), facts.half_year(words, sun, line.half, seasons=False)
            )
            rows[pen] = text, text
        else:
            rows[pen] = words.say(f"lines.{pen}_means"), words.say(f"lines.{pen}")
    return rows
