"""Compose one plate: lines first, then numerals, captions and panels in the room that is left."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from shapely import Polygon

from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, Text
from sunplate.drawing.placement import Clearings, Space
from sunplate.pages import ornament
from sunplate.pages.dial import captions, facts, families, lines, numerals, panels, ring
from sunplate.pages.dial.arrange import arrange
from sunplate.pages.dial.inscription import facts_inscription
from sunplate.pages.dial.panels import Panel
from sunplate.sky.local import LocalSun


@dataclass(frozen=True)
class PlateArt:
    """Items in millimetres from the foot, and the panels that found no room."""

    items: list[Item]
    left_over: list[Panel]


class GnomonArt(NamedTuple):
    """What a kind of dial puts on its plate about how it is built."""

    words: Sequence[str]
    footprint: list[Item]


def _hour_numerals(
    artist: Artist, space: Space, design: Design, plate: Plate
) -> tuple[list[Text], list[Text]]:
    """Standard time at the lines' outer ends. Summer time at their inner ends, when that is summer's side."""
    hours = numerals.hour_targets(plate, design.step)
    side = numerals.outer_side(hours)

    def summer(artist: Artist, line: numerals.Target) -> Text:
        text = artist.words.hour(read_clock(line.value) + summer_min)
        return artist.text(text, "summer_numeral", role="numerals", kind="summer-label", value=line.value)

    if plate.has_ring:
        spots = partial(ring.numeral_spots, artist, plate)
        attempts = [(None, 1.0), (None, 0.85), (None, 0.7), *numerals.at_ends(1)]
        return numerals.number_lines(artist, space, hours, numerals.hour_numeral, attempts, spots), []
    placed = numerals.number_lines(artist, space, hours, numerals.hour_numeral, numerals.at_ends(side, -side))
    placed = numerals.first_and_repeats(
        placed + numerals.for_strayed_halves(artist, space, plate, placed, side)
    )
    summer_min = design.site.zone_in(design.calendar_year).summer_s // 60
    distinct = artist.em("summer_numeral") < 0.8 * artist.em("numeral") and not design.lines
    summers_side = (side < 0) == (design.site.lat >= 0)
    if summer_min == 60 and design.time in ("clock", "zone") and distinct and summers_side:
        small = numerals.number_lines(
            artist, space.copy(), hours, summer, numerals.at_ends(-side, anywhere=False)
        )
        if len(small) >= 0.75 * len(hours):
            space.add(small)
            return placed, small
    return placed, []


def _inscriptions(artist: Artist, design: Design, build_words: Sequence[str], inside: Polygon) -> list[Item]:
    words = artist.words
    above = words.join(words.site(design.site), facts.time_system(words, design))
    below = words.join(*build_words)
    both = [facts_inscription(artist, inside, above, 1), facts_inscription(artist, inside, below, -1)]
    return both[0] + both[1] if all(both) else []


def _compose(
    artist: Artist, design: Design, sun: LocalSun, plate: Plate, gnomon: GnomonArt, *, crowded: bool
) -> PlateArt:
    edge = plate.edge
    rules, inside = ornament.border(artist, edge)
    drawn = lines.lines(artist, plate, design.step) + captions.tick_marks(artist, plate.ticks)
    drawn += ring.minute_ring(artist, plate) if plate.has_ring else [lines.sunlit_rim(artist, plate)]
    drawn += gnomon.footprint + lines.foot_mark(artist, plate)
    inscribed = _inscriptions(artist, design, gnomon.words, inside) if crowded else []
    space = Space(inside)
    space.add(drawn + inscribed)
    standard, summer = _hour_numerals(artist, space, design, plate)
    labels = captions.tick_labels(artist, space, plate.ticks) + families.labels(artist, space, design, plate)
    named, unnamed = captions.date_captions(
        artist, space, plate.of_kind("declination", "date", "horizon"), plate.sunlit
    )
    key = panels.legend(artist, design, sun, plate, unnamed, bool(summer))
    for pen, texts in families.legend_rows(artist, design, sun, plate).items():
        key.add(pen, *texts)
    wanted = [
        p
        for p in panels.panels(artist, design, sun, plate, key, gnomon.words)
        if not (inscribed and p.name == "facts")
    ]
    blocks, left_over = arrange(artist, Clearings(space, plate.sunlit), wanted, edge.bounds)
    if crowded and left_over:
        space.add(blocks)
        squeezed, left_over = arrange(artist, Clearings(space), left_over, edge.bounds)
        blocks += squeezed
    items = [
        *lines.ground(artist, plate),
        *rules,
        *drawn,
        *standard,
        *summer,
        *labels,
        *named,
        *inscribed,
        *blocks,
    ]
    return PlateArt(items, left_over)


def compose(artist: Artist, design: Design, sun: LocalSun, plate: Plate, gnomon: GnomonArt) -> PlateArt:
    """Where the shadow leaves no room for the plate's facts, they go round the rim and panels go between lines."""
    art = _compose(artist, design, sun, plate, gnomon, crowded=False)
    if any(panel.name in ("facts", "bearing", "correction") for panel in art.left_over):
        art = _compose(artist, design, sun, plate, gnomon, crowded=True)
    return art
