"""Paper sizes, the check rulers, and a true-scale picture on its page."""

import shapely

from sunplate.design.typed.lengths import PAPERS, Size
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Drawing, Item, Shape, anchored, moved, size_of

RULER_STRIP_MM = 14.5
"""Along the left and bottom edges: the printer's margin and a ruler."""
MARGIN_MM = 5.5
"""Along the other two."""
_RULER_MM = 100
_A4_AND_LETTER: Size = (210.0, 279.4)


def sheet_mm(paper: str | Size) -> Size:
    """The paper's short and long sides. Pages that `fit` does not cover are A4."""
    short, long = sorted(PAPERS.get(paper, PAPERS["a4"]) if isinstance(paper, str) else paper)
    return short, long


def printable_mm(paper: str | Size) -> Size:
    """The part of the paper to design for, so that an A4 page also prints on Letter and the reverse."""
    return _A4_AND_LETTER if paper in ("a4", "letter", "fit") else sheet_mm(paper)


def default_plate_sizes(paper: str | Size, shape: str) -> list[Size]:
    """The largest plate for the paper, in whole 5 mm: wide first, then tall."""
    short, long = (5.0 * ((side - 2 * RULER_STRIP_MM) // 5) for side in printable_mm(paper))
    return [(short, short)] if shape in ("circle", "octagon") else [(long, short), (short, long)]


def page_for(size_mm: Size, paper: str | Size) -> Size | None:
    """The paper turned so that a picture of that size and the rulers fit, if they do."""
    short, long = sheet_mm(paper)
    turns = [(long, short), (short, long)]
    for page in turns if size_mm[0] > size_mm[1] else turns[::-1]:
        if all(
            side + RULER_STRIP_MM + MARGIN_MM <= room + 1e-6 for side, room in zip(size_mm, page, strict=True)
        ):
            return page
    return None


def safe_corner_mm(page_mm: Size, paper: str | Size) -> Size:
    """The lower left of the part that survives being centred on the other of A4 and Letter."""
    short, long = printable_mm(paper)
    width, height = (long, short) if page_mm[0] > page_mm[1] else (short, long)
    return (page_mm[0] - width) / 2, (page_mm[1] - height) / 2


def _ruler(artist: Artist, axis: str) -> list[Item]:
    ticks = [
        [(mm, 0), (mm, 2.6 if mm % 10 == 0 else 1.8 if mm % 5 == 0 else 1)] for mm in range(_RULER_MM + 1)
    ]
    items: list[Item] = [
        artist.draw("rulers", [(0, 0), (_RULER_MM, 0)], "ruler", kind="ruler", value=axis),
        artist.draw("rulers", ticks, "ruler"),
    ]
    for mm in (0, 50, _RULER_MM):
        text = artist.words.length(mm) if mm == _RULER_MM else artist.words.number(mm)
        items += anchored(
            [artist.text(text, "small", role="rulers", kind="ruler-label")], mm, 3.2, mm / _RULER_MM, 0
        )
    return items


def check_rulers(artist: Artist, page_mm: Size, corner_mm: Size) -> list[Item]:
    """100 mm along each axis, since a copier may stretch one more than the other."""
    left, bottom = corner_mm
    start = RULER_STRIP_MM + 0.5
    items = moved(_ruler(artist, "x"), left + start, bottom + 6.5)
    items += moved(_ruler(artist, "y"), left + 12, bottom + start, 90)
    room_mm = page_mm[0] - 2 * left - start - _RULER_MM - MARGIN_MM - 3
    for key in ("page.print_and_check", "page.print"):
        note: list[Item] = [artist.text(artist.words.say(key), "small", role="rulers", kind="print-label")]
        if size_of(note)[0] <= room_mm:
            break
    if size_of(note)[0] > room_mm:  # The narrowest paper: between the ruler's figures.
        return items + anchored(note, left + start + _RULER_MM / 4, bottom + 9.7, 0.5, 0)
    return items + anchored(note, left + start + _RULER_MM + 3, bottom + 6.2, 0, 0)


def paper_colour(artist: Artist, page_mm: Size) -> list[Item]:
    sheet: Shape = artist.draw("paper", shapely.box(0, 0, *page_mm), fill="paper")
    return [sheet] if sheet.fill else []


def true_scale_page(
    artist: Artist, items: list[Item], box: Bounds, paper: str | Size, page_mm: Size, title: str
) -> Drawing:
    """`items`, which lie in `box`, in the middle of the page or as near it as the rulers allow."""
    left, bottom, right, top = box
    size = (right - left, top - bottom)
    corner = list(safe_corner_mm(page_mm, paper))
    origin = []
    for axis in (0, 1):
        last = page_mm[axis] - MARGIN_MM - size[axis]
        clear_of_rulers = min(corner[axis] + RULER_STRIP_MM, last)
        origin.append(max((page_mm[axis] - size[axis]) / 2, clear_of_rulers))
        corner[axis] = min(corner[axis], origin[axis] - RULER_STRIP_MM)
    placed = moved(items, origin[0] - left, origin[1] - bottom)
    rulers = check_rulers(artist, page_mm, (corner[0], corner[1]))
    return Drawing(*page_mm, paper_colour(artist, page_mm) + placed + rulers, title)
