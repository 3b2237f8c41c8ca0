"""The sheet for measuring a wall: a millimetre grid about the pin's foot, and a table for the readings."""

import numpy as np

from sunplate.design.wall import WallReadings
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, Item
from sunplate.pages import ornament, paper
from sunplate.pages.flow import Flow
from sunplate.pages.table import table


def _grid(
    artist: Artist, width_mm: float, height_mm: float, *, flat: bool
) -> tuple[list[Item], tuple[float, float, float, float]]:
    half = 10 * int(width_mm / 20 - 1)
    above = 10 * int(height_mm / 20 - 1) if flat else 20
    below = 10 * int(height_mm / 10 - 1.5) - above
    items: list[Item] = []
    for step, pen in ((2, "grid"), (10, "footprint")):
        lines = [[(x, -below), (x, above)] for x in range(-half, half + 1, step)]
        items.append(
            artist.draw(
                "grid", lines + [[(-half, y), (half, y)] for y in range(-below, above + 1, step)], pen
            )
        )
    for x in range(-(half // 20) * 20, half + 1, 20):
        items.append(artist.text(artist.words.number(x, signed=True), "tick", x, -below - 3.5))
    for y in range(-(below // 20) * 20, above + 1, 20):
        items.append(artist.text(artist.words.number(y, signed=True), "tick", -half - 1, y, 1, middle=True))
    items += ornament.arrow(artist, (-half, 0), (half + 4, 0), "hour", 3) + ornament.arrow(
        artist, (0, -below), (0, above + 4), "hour", 3
    )
    items.append(
        artist.text(artist.words.say("wall.y_flat" if flat else "plate.up"), "note", 3, above + 1.5, 0)
    )
    items.append(artist.disc("gnomon", np.zeros(2), 1.6, "gnomon", id="foot"))
    return items, (-half - 9, -below - 5, half + 5, above + 6)


def measuring_sheet(readings: WallReadings) -> list[Drawing]:
    artist = Artist.of(readings)
    words, title = artist.words, artist.words.say("wall.title")
    sizes = paper.default_plate_sizes(readings.paper, "rectangle")
    grid, box = _grid(artist, *sizes[0], flat=readings.tilt == 0)
    page_mm = paper.sheet_mm(readings.paper)[::-1]
    flow = Flow(artist, readings.paper, title)
    flow.masthead(title, words.site(readings.site) if readings.site else "")
    height = words.length(readings.height or 50)
    flow.steps([words.say(f"wall.{step}", height=height) for step in ("hang", "pin", "mark", "run")])
    flow.add(
        artist.paragraph(
            'sunplate wall --lat … --lon … --height … --shadow "2027-05-03T10:15,-42.5,-88"',
            "note",
            flow.width_mm,
            0.5,
            own_words=False,
        )
    )
    header = [words.say(key) for key in ("worksheet.date", "worksheet.watch", "wall.x", "wall.y")]
    flow.add(table(artist, header, [[]] * 10, flow.width_mm, 0.04 * flow.height_mm, boxes=True), 7)
    return [paper.true_scale_page(artist, grid, box, readings.paper, page_mm, title), *flow.pages()]
