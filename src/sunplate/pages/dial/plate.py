"""Compose one plate: lines first, then numerals, captions and panels in the room that is left."""

from dataclasses import dataclass

from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text
from sunplate.drawing.placement import Clearings, Space
from sunplate.pages import ornament
from sunplate.pages.dial import captions, lines, numerals, panels
from sunplate.pages.dial.arrange import arrange
from sunplate.pages.dial.panels import Panel
from sunplate.sky.local import LocalSun


@dataclass(frozen=True)
class PlateArt:
    """Items in millimetres from the foot, and the panels that found no room."""

    items: list[Item]
    left_over: list[Panel]


def _hour_numerals(
    artist: Artist, space: Space, design: Design, plate: Plate
) -> tuple[list[Text], list[Text]]:
    """Standard time at the lines' outer ends. Summer time at their inner ends, when that is summer's side."""
    hours = numerals.targets(
        [line for line in plate.of_kind("hour") if not lines.is_subdivision(line, design.step)]
    )
    hours = hours or numerals.targets(plate.of_kind("hour"))
    side = numerals.outer_side(hours)

    def standard(artist: Artist, line: numerals.Target) -> Text:
        text = artist.words.hour(read_clock(line.value))
        return artist.text(text, "numeral", role="numerals", kind="hour-label", value=line.value)

    def summer(artist: Artist, line: numerals.Target) -> Text:
        text = artist.words.hour(read_clock(line.value) + summer_min)
        return artist.text(text, "summer_numeral", role="numerals", kind="summer-label", value=line.value)

    placed = numerals.number_lines(artist, space, hours, standard, (side, -side))
    summer_min = design.site.zone_in(design.calendar_year).summer_s // 60
    if summer_min == 60 and design.time in ("clock", "zone") and (side < 0) == (design.site.lat >= 0):
        small = numerals.number_lines(artist, space.copy(), hours, summer, (-side,), anywhere=False)
        if len(small) >= 0.75 * len(hours):
            space.add(small)
            return placed, small
    return placed, []


def compose(artist: Artist, design: Design, sun: LocalSun, plate: Plate) -> PlateArt:
    artist = artist.scaled(plate.outline.scale)
    edge = plate.edge
    rules, inside = ornament.border(artist, edge)
    drawn = lines.lines(artist, plate, design.step) + captions.tick_marks(artist, plate.ticks)
    drawn += lines.foot_mark(artist, plate)
    rim = lines.sunlit_rim(artist, plate)
    space = Space(inside)
    space.add([*drawn, rim])
    standard, summer = _hour_numerals(artist, space, design, plate)
    labels = captions.tick_labels(artist, space, plate.ticks)
    named, unnamed = captions.date_captions(
        artist, space, plate.of_kind("declination", "date", "horizon"), plate.sunlit
    )
    key = panels.legend(artist, design, sun, plate, unnamed, bool(summer))
    blocks, left_over = arrange(
        artist, Clearings(space, plate.sunlit), panels.panels(artist, design, plate, key), edge.bounds
    )
    return PlateArt(
        [*lines.ground(artist, plate), *rules, rim, *drawn, *standard, *summer, *labels, *named, *blocks],
        left_over,
    )
