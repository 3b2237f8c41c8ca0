"""The sheet for measuring a wall: a millimetre grid about the pin's foot, and a table for the readings."""

from sunplate.design.wall import WallReadings
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Drawing, Item
from sunplate.pages import ornament, paper
from sunplate.pages.flow import Flow

_FINE_MM, _BOLD_MM, _NUMBERED_MM = 2, 10, 20
"""The spacing of the grid's lines, and of its figures."""
_ABOVE_WALL_PIN_MM = 20
"""Shadows on a wall fall below the pin, so it stands near the top."""
_FIGURES_LEFT_MM, _FIGURES_BELOW_MM, _ARROWS_MM = 9.0, 5.0, 6.0
"""The margins round the grid."""
_PAST_GRID_MM, _ARROWHEAD_MM, _RING_MM = 4.0, 3.0, 1.6
_USUAL_PIN_MM = 50
_FEWEST_READINGS, _MOST_READINGS = 6, 18
_EXAMPLE = 'sunplate wall --lat … --lon … --height … --shadow "2027-05-03T10:15,-42.5,-88"'
_SIDEWAYS_EXAMPLE = 'sunplate wall --lat … --lon … --height … --tilt 90 --shadow "2027-05-03T10:15,-42.5"'


def _whole_squares_mm(room_mm: float) -> int:
    return _BOLD_MM * int(room_mm / _BOLD_MM)


def _multiples(first_mm: int, last_mm: int, step_mm: int) -> range:
    return range(-(-first_mm // step_mm) * step_mm, last_mm + 1, step_mm)


def _grid(artist: Artist, width_mm: float, height_mm: float, *, flat: bool) -> tuple[list[Item], Bounds]:
    """About the pin's foot; and the box that holds it."""
    words = artist.words
    right = _whole_squares_mm(width_mm / 2 - _BOLD_MM)
    top = _whole_squares_mm(height_mm / 2 - _BOLD_MM) if flat else _ABOVE_WALL_PIN_MM
    left, bottom = -right, top - _whole_squares_mm(height_mm - _FIGURES_BELOW_MM - _BOLD_MM)
    items: list[Item] = []
    for step_mm, pen in ((_FINE_MM, "grid"), (_BOLD_MM, "footprint")):
        uprights = [[(x, bottom), (x, top)] for x in _multiples(left, right, step_mm)]
        levels = [[(left, y), (right, y)] for y in _multiples(bottom, top, step_mm)]
        items.append(artist.draw("grid", uprights + levels, pen))
    em = artist.em("tick")
    for x in _multiples(left, right, _NUMBERED_MM):
        items.append(artist.text(words.number(x, signed=True), "tick", x, bottom - em, middle=True))
    for y in _multiples(bottom, top, _NUMBERED_MM):
        items.append(artist.text(words.number(y, signed=True), "tick", left - em / 2, y, 1, middle=True))
    items += ornament.arrow(artist, (left, 0), (right + _PAST_GRID_MM, 0), "hour", _ARROWHEAD_MM)
    items += ornament.arrow(artist, (0, bottom), (0, top + _PAST_GRID_MM), "hour", _ARROWHEAD_MM)
    way = words.say("wall.y_flat" if flat else "plate.up")
    items.append(artist.text(way, "note", _ARROWHEAD_MM, top + em / 2, 0))
    items.append(artist.disc("gnomon", (0, 0), _RING_MM, "gnomon", id="foot"))
    return items, (left - _FIGURES_LEFT_MM, bottom - _FIGURES_BELOW_MM, right + _ARROWS_MM, top + _ARROWS_MM)


def _instructions(artist: Artist, readings: WallReadings, title: str) -> list[Drawing]:
    words, flow = artist.words, Flow(artist, readings.paper, title)
    flow.masthead(title, words.site(readings.site) if readings.site else "")
    height = words.length(readings.height or _USUAL_PIN_MM)
    flow.steps([words.say(f"wall.{step}", height=height) for step in ("hang", "pin", "mark", "run")])
    flow.add(flow.artist.paragraph(_EXAMPLE, "note", flow.width_mm, 0.5, own_words=False))
    if readings.tilt in (None, 90):
        flow.paragraph(words.say("wall.sideways"))
        flow.add(flow.artist.paragraph(_SIDEWAYS_EXAMPLE, "note", flow.width_mm, 0.5, own_words=False))
    header = [words.say(key) for key in ("worksheet.date", "worksheet.watch", "wall.x", "wall.y")]
    flow.form(header, _FEWEST_READINGS, _MOST_READINGS)
    return flow.pages()


def measuring_sheet(readings: WallReadings) -> list[Drawing]:
    artist = Artist.of(readings)
    title = artist.words.say("wall.title")
    wide_size_mm = paper.default_plate_sizes(readings.paper, "rectangle")[0]
    grid, box = _grid(artist, *wide_size_mm, flat=readings.tilt == 0)
    page_mm = paper.sheet_mm(readings.paper)[::-1]
    return [
        paper.true_scale_page(artist, grid, box, readings.paper, page_mm, title),
        *_instructions(artist, readings, title),
    ]
