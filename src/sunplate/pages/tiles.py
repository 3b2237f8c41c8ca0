"""A true-scale picture on paper: one page if it fits, and tiles if it does not. It is never shrunk."""

import numpy as np
import shapely

from sunplate.design import limits
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size, format_size
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Bounds, Drawing, Item, anchored, moved, size_of
from sunplate.drawing.tiling import OVERLAP_MM, Tiling, cropped
from sunplate.pages import paper as papers
from sunplate.pages.flow import Flow

_NAME_STRIP_MM = 5.5


def _tiling(box: Bounds, paper: str | Size) -> tuple[Tiling, Size]:
    """The tiling and page that need the fewest sheets, upright when it makes no difference."""
    spare = papers.RULER_STRIP_MM + papers.MARGIN_MM
    (short, long), page = papers.printable_mm(paper), papers.sheet_mm(paper)
    ways = [
        (Tiling(box, (short - spare, long - spare - _NAME_STRIP_MM)), page),
        (Tiling(box, (long - spare, short - spare - _NAME_STRIP_MM)), (page[1], page[0])),
    ]
    return min(ways, key=lambda way: len(way[0]))


def page_count(size_mm: Size, paper: str | Size) -> int:
    if paper == "fit" or papers.page_for(size_mm, paper):
        return 1
    return len(_tiling((0, 0, *size_mm), paper)[0]) + 1


def check_page_count(count: int, what: str) -> None:
    if count > limits.PAGES:
        raise InputError(
            f"{what} needs {count} pages, past the limit of {limits.PAGES}; give a larger --paper, "
            "--paper fit, or write a .csv of its coordinates"
        )


def _name(artist: Artist, row: int, column: int) -> str:
    return artist.words.say("tiles.name", row=row + 1, column=column + 1)


def _registration(artist: Artist, tiling: Tiling, row: int, column: int) -> list[Item]:
    x, y = tiling.corner(row, column)
    return [
        artist.disc("registration", (x, y), 2.2, "fine", kind="registration", value=f"{row},{column}"),
        artist.draw("registration", [[(x - 4, y), (x + 4, y)], [(x, y - 4), (x, y + 4)]], "fine"),
    ]


def _overview(
    artist: Artist, items: list[Item], tiling: Tiling, paper: str | Size, title: str
) -> list[Drawing]:
    words = artist.words
    left, bottom, right, top = tiling.box
    flow = Flow(artist, paper, title)
    flow.masthead(
        words.say("tiles.title"),
        words.say(
            "tiles.size",
            width=words.length(right - left),
            height=words.length(top - bottom),
            rows=tiling.rows,
            columns=tiling.columns,
        ),
    )
    factor = min(flow.width_mm / (right - left), 0.62 * flow.height_mm / (top - bottom), 0.6)
    figure = artist.picture([item for item in items if item.marks.get("kind", "")[-5:] != "label"], factor)
    for row, column in tiling:
        cell = shapely.box(*np.multiply(tiling.cell(row, column), factor))
        figure.append(artist.draw("map", cell, "valley"))
        name: list[Item] = [artist.text(words.figures(f"{row + 1}–{column + 1}"), "tick", kind="map-label")]
        x0, y0, x1, y1 = cell.bounds
        if size_of(name)[0] + 1.4 < x1 - x0 and y1 - y0 > 3.5:
            figure += anchored(name, x0 + 0.8, y1 - 0.8, 0, 1)
    flow.add(figure, 7, centred=True, true_scale=True)
    flow.heading(words.say("tiles.joining"))
    flow.steps([words.say(f"tiles.{step}") for step in ("check", "trim", "tape", "measure")])
    return flow.pages()


def true_scale_pages(
    artist: Artist, items: list[Item], box: Bounds, paper: str | Size, title: str
) -> list[Drawing]:
    size = (box[2] - box[0], box[3] - box[1])
    if paper == "fit":
        return [Drawing(*size, moved(items, -box[0], -box[1]), title)]
    if page_mm := papers.page_for(size, paper):
        return [papers.true_scale_page(artist, items, box, paper, page_mm, title)]
    check_page_count(page_count(size, paper), f"a drawing of {format_size(size)}")
    tiling, page_mm = _tiling(box, paper)
    pages = _overview(artist, items, tiling, paper, title)
    for row, column in tiling:
        left, bottom, right, top = tiling.cell(row, column, OVERLAP_MM / 2)
        tile = cropped(items, shapely.box(left, bottom, right, top))
        tile.append(artist.draw("registration", shapely.box(*tiling.cell(row, column)), "guide"))
        for down, across in ((0, 0), (0, 1), (1, 0), (1, 1)):
            tile += _registration(artist, tiling, row + down, column + across)
        name = artist.text(
            _name(artist, row, column), "heading", kind="tile-label", value=f"{row + 1}-{column + 1}"
        )
        tile += anchored([name], (left + right) / 2, top + 0.6, 0.5, 0)
        pages.append(
            papers.true_scale_page(
                artist, tile, (left, bottom, right, top + _NAME_STRIP_MM), paper, page_mm, title
            )
        )
    return pages
