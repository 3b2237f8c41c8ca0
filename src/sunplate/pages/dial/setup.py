"""The sheet that goes with a plate: how to make the gnomon, set the dial up and read it."""

from collections.abc import Sequence

from sunplate.design.dial import Design
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, Item, bounds_of, size_of
from sunplate.pages.dial import correction, facts
from sunplate.pages.dial.panels import Panel
from sunplate.pages.flow import Flow
from sunplate.pages.north import add_true_north
from sunplate.pages.tiles import true_scale_pages
from sunplate.sky.local import LocalSun


def start_sheet(artist: Artist, design: Design, key: str = "setup.title") -> Flow:
    words = artist.words
    flow = Flow(artist, design.paper, facts.title(words, design))
    flow.masthead(words.say(key), words.join(words.site(design.site), facts.time_system(words, design)))
    return flow


def placing(artist: Artist, plate: Plate) -> str:
    lie = "flat" if plate.plane.is_flat else "wall" if plate.plane.tilt_deg == 90 else "slope"
    return artist.words.say(
        f"setup.{lie}", facing=float(plate.plane.facing_deg), tilt=float(plate.plane.tilt_deg)
    )


def reading(artist: Artist, design: Design) -> str:
    how = "eights" if design.has_eights else "straight"
    return artist.words.say(f"setup.read_{design.gnomon}_{how}")


def add_true_scale(flow: Flow, heading: str, note: str, figure: list[Item]) -> list[Drawing]:
    """Put `figure` on the sheet, or else give it pages of its own."""
    width_mm, height_mm = size_of(figure)
    if not flow.holds(figure):
        flow.heading(heading)
        flow.paragraph(f"{note} {flow.artist.words.say('gnomon.overleaf')}".strip())
        left, bottom, right, top = bounds_of(figure)
        box = (left - 2, bottom - 2, right + 2, top + 2)
        return true_scale_pages(flow.artist, figure, box, flow.paper, flow.title)
    if width_mm < 0.6 * flow.width_mm:
        flow.beside(
            heading, lambda room_mm: flow.artist.paragraph(note, "body", room_mm), figure, true_scale=True
        )
    else:
        flow.heading(heading, height_mm + 14)
        flow.paragraph(note)
        flow.add(figure, centred=True, true_scale=True)
    return []


def add_reference(
    flow: Flow, design: Design, sun: LocalSun, left_over: Sequence[Panel], *, north: bool
) -> None:
    """The corrections, true north, and what the plate had no room for."""
    artist = flow.artist
    if not design.has_eights:
        flow.heading(artist.words.say("correction.title"), 34)
        flow.paragraph(correction.explanation(artist, design))
        flow.add(correction.correction_table(artist, design, sun, flow.width_mm), 3)
    if north:
        add_true_north(flow, sun)
    for panel in left_over:
        if panel.name not in ("bearing", "correction"):
            flow.add(panel.draw(artist, min(panel.widths_mm[0], flow.width_mm)), 7, centred=True)
