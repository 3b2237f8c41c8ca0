"""The sheet that goes with a plate: how to make the gnomon, set the dial up and read it."""

from collections.abc import Sequence

from sunplate.design.dial import Design
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing
from sunplate.pages.dial import facts
from sunplate.pages.dial.panels import Panel
from sunplate.pages.flow import Flow
from sunplate.sky.local import LocalSun


def _steps(artist: Artist, design: Design, plate: Plate) -> list[str]:
    say = artist.words.say
    x_mm, y_mm = map(artist.words.length, plate.foot_mm)
    lie = "flat" if plate.plane.is_flat else "wall" if plate.plane.tilt_deg == 90 else "slope"
    return [
        say(f"setup.{design.gnomon}", height=artist.words.length(plate.height_mm), x=x_mm, y=y_mm),
        say(f"setup.{lie}", facing=float(plate.plane.facing_deg), tilt=float(plate.plane.tilt_deg)),
        say("setup.no_compass"),
        say("setup.read_eights" if design.has_eights else "setup.read_straight"),
    ]


def setup_pages(
    artist: Artist, design: Design, sun: LocalSun, plate: Plate, left_over: Sequence[Panel]
) -> list[Drawing]:
    words = artist.words
    flow = Flow(artist, design.paper, facts.title(words, design))
    flow.masthead(
        words.say("setup.title"), words.join(words.site(design.site), facts.time_system(words, design))
    )
    flow.steps(_steps(artist, design, plate))
    for panel in left_over:
        flow.add(panel.draw(artist, min(panel.widths_mm[0], flow.width_mm)), 7, centred=True)
    return flow.pages()
